//! What the variables of a polynomial stand for. All but the parameters are infinitesimal.

use std::sync::Arc;

use super::term::Conical;
use crate::dalgebraic::Kind;
use crate::dalgebraic::fraction::Fraction;
use crate::dalgebraic::program::Id;
use crate::poly::multivariate::Multivariate;

/// A function with the value 0 at 0.
#[derive(Clone, PartialEq)]
pub enum Germ {
    /// The generator of a kind, less its constant term. `Log` and `Power` are taken at 1 plus the argument.
    BuiltIn(Kind),
    /// A generator of the input's program, less its constant term. It has an argument for each variable.
    Defined(Id),
    /// The root of an equation. It is a power series only in the arguments in which that equation is.
    Implicit(Arc<ImplicitFunction>),
}

/// The small root of an equation as a function. The symbols in the equation are bound: no step changes them.
#[derive(PartialEq)]
pub struct ImplicitFunction {
    pub equation: Multivariate,
    /// The symbol that stands for the value.
    pub root: usize,
    /// The symbols that stand for the arguments.
    pub variables: Vec<usize>,
}

#[derive(Clone)]
pub enum Symbol {
    /// The current coordinate of the level with this number.
    Coordinate,
    Parameter,
    /// The root of an equation in the symbol itself, whose Newton degree is 1 at each point.
    Root(Arc<Conical>),
    /// A function of infinitesimal arguments.
    Call(Germ, Arc<[Fraction]>),
}

/// The variables that occur.
pub fn occurring(p: &Multivariate) -> Vec<usize> {
    (0..p.width()).filter(|&variable| p.exponents(variable).any(|exponent| exponent != 0)).collect()
}

pub fn variable(symbol: usize) -> Multivariate {
    Multivariate::variable(symbol, 1)
}

/// The sum of some polynomials, in a balanced tree, so that each term is merged a logarithmic number of times.
pub fn sum(mut terms: Vec<Multivariate>) -> Multivariate {
    while terms.len() > 1 {
        terms = terms.chunks(2).map(|pair| pair.get(1).map_or_else(|| pair[0].clone(), |b| &pair[0] + b)).collect();
    }
    terms.pop().unwrap_or_default()
}

/// `p` with another symbol, or with 0, in the place of some.
pub fn renamed(p: &Multivariate, images: &[(usize, Option<usize>)]) -> Multivariate {
    let width = images.iter().map(|image| image.0.max(image.1.unwrap_or(0)) + 1).max().unwrap_or(0);
    p.mapped(width, |row, c| {
        let exponents: Vec<_> = images.iter().map(|image| std::mem::take(&mut row[image.0])).collect();
        for (image, exponent) in images.iter().zip(exponents).filter(|pair| pair.1 != 0) {
            row[image.1?] += exponent;
        }
        Some(c.clone())
    })
}
