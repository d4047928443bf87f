//! Uniformization of power series in several variables (vdH).
//!
//! A point gives each variable an infinitesimal series. A [`chart`] is a set of points, with triangular coordinates in
//! a [`cone`] and with [`parameters`]. It is split until each series is zero on it, or a monomial times a unit.
//!
//! A [`conical`] series is a polynomial in [`symbols`], which name implicit series and calls of functions. vdH
//! works in the last coordinate in which a series is ordinary. This representation keeps an algebraic series ordinary
//! in its very last unknown, so [`newton`] and [`implicit`] only ever meet true coefficients, which serve as the
//! pseudo-coefficients of vdH. For other series, [`support`] proves how many of them matter.

mod blowup;
pub mod chart;
mod cone;
pub mod conical;
mod euclid;
mod expansion;
mod germs;
mod implicit;
mod newton;
mod parameters;
mod polytope;
mod support;
pub mod symbols;
mod taylor;

use chart::{Cases, Chart};
use conical::{Conical, Term};

use crate::control;
use crate::dalgebraic::fraction::Fraction;
use crate::dalgebraic::program::{Id, Program};

const STAGE: &str = "uniformizing";

/// Regions that cover each point once, with the dominant term of each node unless it is zero there.
pub fn uniformize(program: Program, roots: &[Id], limit: usize) -> Cases<Vec<Option<Term>>> {
    control::stage(STAGE);
    let mut chart = Chart::new(program, limit);
    let run = chart.run.clone();
    let point: Vec<_> = (0..chart.len()).map(|at| symbols::variable(at).into()).collect();
    // The algebraic series share their symbols, and so do the others.
    let kinds: Vec<_> = roots.iter().map(|&root| germs::is_algebraic(&run.program, root)).collect();
    let mut imported = [false, true].map(|kind| {
        let own: Vec<_> = roots.iter().zip(&kinds).filter(|pair| *pair.1 == kind).map(|pair| *pair.0).collect();
        chart.import(&run.program, &own, &point, kind).into_iter()
    });
    let values = kinds.iter().filter_map(|&kind| imported[usize::from(kind)].next());
    let conical = |Fraction { numerator, denominator }| {
        let unit = chart.leading_at_sight(&denominator).expect("a divisor is a unit");
        Conical { term: chart.one().times(&unit, -1), poly: numerator }
    };
    let all: Vec<_> = values.map(conical).collect();
    // Each series refines the regions that those before it have made.
    let mut cases = vec![(chart, Vec::new())];
    for series in &all {
        for (chart, terms) in std::mem::take(&mut cases) {
            for (chart, term) in chart.dominant(series) {
                cases.push((chart, [&terms[..], &[term]].concat()));
            }
        }
    }
    // A term that was found early is rewritten in the final coordinates of its region.
    for (chart, terms) in &mut cases {
        terms.iter_mut().flatten().for_each(|term| *term = chart.current_term(term));
    }
    cases
}
