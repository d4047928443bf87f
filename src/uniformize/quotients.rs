//! Series with exact quotients by monomials, such as sin(x)/x.
//!
//! Where no variable of a divisor is zero, such a series is a fraction. Where one is, L'Hopital's rule gives the
//! restriction of the series, whose divisors have fewer variables.

use super::chart::{Cases, Chart};
use super::symbols::occurring;
use crate::control::{self, ErrorKind};
use crate::dalgebraic::program::{Id, Node, Program, ZERO};
use crate::poly::multivariate::Multivariate;

/// The divisors of the exact quotients that some nodes need.
fn divisors<'a>(program: &'a Program, roots: &[Id]) -> Vec<&'a Multivariate> {
    let divisor = |id| if let Node::Exact(_, divisor) = program.node(id) { Some(divisor) } else { None };
    program.needed(roots, false).into_iter().filter_map(divisor).collect()
}

/// Stops the call if a series has an exact quotient that [`strata`] does not take.
pub fn check_quotients(program: &Program, root: Id) {
    let all = divisors(program, &[root]);
    if all.is_empty() {
        return;
    }
    let nodes: Vec<_> = program.needed(&[root], false).into_iter().map(|id| program.node(id)).collect();
    let argument = |node: &&Node| if let Node::Call(_, argument) = node { Some(*argument) } else { None };
    let arguments: Vec<_> = nodes.iter().filter_map(argument).collect();
    let circumstance = if nodes.iter().any(|node| matches!(node, Node::Defined(_))) {
        "together with a defined series"
    } else if !divisors(program, &arguments).is_empty() {
        "in the argument of a function"
    } else if all.iter().any(|divisor| divisor.len() > 1) {
        "unless that is a monomial times a unit: give the numerator and the denominator as two series"
    } else {
        return;
    };
    let cause = format!("a uniformization takes no quotient by a series with the constant term 0 {circumstance}");
    control::stop(ErrorKind::Unsupported, cause)
}

/// Parts of a new chart, each with nodes that equal the series on it and whose divisors vanish nowhere on it. The
/// program gains those nodes.
pub fn strata(chart: Chart, program: &mut Program, roots: &[Id]) -> Cases<Vec<Id>> {
    let mut waiting = vec![(chart, roots.to_vec())];
    let mut done = Vec::new();
    while let Some((chart, roots)) = waiting.pop() {
        let variables = divisors(program, &roots).into_iter().flat_map(occurring);
        let Some(level) = variables.filter(|&level| !chart.is_nonzero[level]).min() else {
            done.push((chart, roots));
            continue;
        };
        let source = program.clone();
        let mut images = program.all_variables();
        images[level] = ZERO;
        for (chart, is_zero) in chart.split_coordinate(level).into_iter().rev() {
            let restricted = |&root: &Id| match is_zero && !divisors(&source, &[root]).is_empty() {
                true => program.compose(&source, &[root], &images, &mut |_, _, _| None)[0],
                false => root,
            };
            waiting.push((chart, roots.iter().map(restricted).collect()));
        }
    }
    done
}
