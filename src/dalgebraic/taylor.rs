//! The coefficients of a series in one of its variables, as series in the others.

use std::cell::RefCell;

use super::program::{Id, Map, ONE, Program, ZERO};
use super::relaxed::{self, Coefficients};
use crate::field::Rational;
use crate::poly::multivariate::Multivariate;

/// Coefficients that are nodes of a program: series in the variables other than `variable`.
struct Nodes {
    program: RefCell<Program>,
    variable: usize,
    /// The value of each node where the variable is 0.
    starts: Map<Id, Id>,
}

impl Coefficients for Nodes {
    type Elem = Id;

    fn number(&self, number: &Rational) -> Id {
        self.program.borrow_mut().number(number.clone())
    }

    fn start(&self, _: &Program, id: Id) -> Id {
        self.starts[&id]
    }

    fn inverses(&self, _: &Program, id: Id) -> [Id; 2] {
        let mut program = self.program.borrow_mut();
        let inverse = program.over(ONE, self.starts[&id]);
        [inverse, program.sub(ZERO, inverse)]
    }

    fn variable(&self, variable: usize) -> Id {
        if variable == self.variable { ONE } else { ZERO }
    }

    fn is_zero(&self, a: &Id) -> bool {
        *a == ZERO
    }

    fn add(&self, a: &Id, b: &Id) -> Id {
        self.program.borrow_mut().add(*a, *b)
    }

    fn over(&self, a: &Id, n: usize) -> Id {
        self.program.borrow_mut().scaled(*a, Rational::from_parts(1.into(), n.into()))
    }

    fn order(&self, polynomial: &Multivariate) -> usize {
        polynomial.exponents(self.variable).min().unwrap_or(0) as usize
    }

    fn divide(&self, a: &Id, _: &Id, polynomial: &Multivariate) -> Id {
        self.program.borrow_mut().exact(*a, &polynomial.coefficients(self.variable)[0].1)
    }

    fn dot<'a>(&self, pairs: impl Iterator<Item = [&'a Id; 2]>) -> Id {
        let mut program = self.program.borrow_mut();
        let mut terms: Vec<_> = pairs.map(|[a, b]| program.mul(*a, *b)).filter(|&term| term != ZERO).collect();
        // So equal sums are one node.
        terms.sort_unstable();
        program.sum(terms)
    }
}

/// The first `len` coefficients in a variable, as nodes of a new program. They may stop at the last that is not
/// evidently zero.
pub fn coefficients(source: &Program, root: Id, variable: usize, len: usize) -> (Program, Vec<Id>) {
    let needed = source.needed(&[root], true);
    let (program, starts) = source.at_zero(&needed, variable);
    let nodes = Nodes { program: program.into(), variable, starts: needed.into_iter().zip(starts).collect() };
    let coefficients = relaxed::expand(&nodes, source, &[root], len).swap_remove(0);
    (nodes.program.into_inner(), coefficients)
}
