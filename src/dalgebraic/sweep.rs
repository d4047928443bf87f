//! Merges the nodes of a program that are equal as series, from the leaves up.
//!
//! Nodes with the same expansion on a line are candidates, and a zero test of their difference decides. So an identity
//! that is made of others falls apart into small tests, and its redundant generators go before any polynomial is
//! formed.

use super::line::Line;
use super::program::{Id, Map, Node, Program};
use super::{DAlgebraicSeries, relaxed};
use crate::poly::series::significant;

/// The series with its equal nodes merged. `is_zero` may give up, which costs only the merge. A merge can hide a formal
/// identity, so it may be kept to the arguments of calls.
pub fn swept(
    series: &DAlgebraicSeries,
    len: usize,
    only_arguments: bool,
    is_zero: &mut dyn FnMut(DAlgebraicSeries) -> bool,
) -> DAlgebraicSeries {
    let source = &series.program;
    let nodes = source.needed(&[series.root], false);
    let line = Line::random(source, len, 0);
    let expansions = relaxed::expand(&line, source, &nodes, len);
    let argument = |&id: &Id| if let Node::Call(_, argument) = *source.node(id) { Some(argument) } else { None };
    let inner = source.needed(&nodes.iter().filter_map(argument).collect::<Vec<_>>(), false);
    let may_change = |id: Id| id != series.root && (!only_arguments || inner.binary_search(&id).is_ok());
    let mut first: Map<&[u64], Id> = Map::default();
    let mut merge = |program: &mut Program, id: Id, copies: &[Id]| {
        let expansion = significant(&expansions[nodes.binary_search(&id).ok()?]);
        if program.is_open(copies[id]) {
            return None;
        }
        // The candidate is the first node that had this expansion.
        let earlier = *first.entry(expansion).or_insert(copies[id]);
        if earlier == copies[id] || !may_change(id) {
            return None;
        }
        let difference = program.sub(copies[id], earlier);
        is_zero(DAlgebraicSeries::new(program, difference)).then_some(earlier)
    };
    let (program, roots) = source.rewritten(&[series.root], &mut merge);
    DAlgebraicSeries::new(&program, roots[0])
}
