//! Factorization of polynomials over finite fields, Q and number fields.
//!
//! The [`squarefree`] parts of a polynomial in one variable are split by the method that its field owns: [`finite`],
//! [`binary`], [`rational`] or [`algebraic`]. In two variables, [`plane`] has gcds and squarefree parts, and over Q
//! [`multivariate`] has factors in any number.

pub mod algebraic;
pub mod binary;
mod degrees;
pub mod finite;
pub mod integers;
pub mod multivariate;
pub mod plane;
pub mod rational;
mod squarefree;
#[cfg(test)]
mod tests;

use fastrand::Rng;
pub use finite::default_modulus;
pub use squarefree::squarefree;

use crate::control;
use crate::extension::Adjoined;
use crate::field::{Field, General, Rational};
use crate::poly::Univariate;
use crate::poly::series::padded;

/// A monic factor of a polynomial.
#[derive(Clone, Debug, PartialEq)]
pub struct Factor<F: Field> {
    pub polynomial: Univariate<F>,
    pub multiplicity: usize,
}

/// The monic irreducible factors of `f`, which is not zero. They ascend by [`Rank`].
pub fn irreducible_factors<F: Field>(field: &F, f: &Univariate<F>) -> Vec<Factor<F>> {
    let mut factors = Vec::new();
    for part in squarefree(field, f) {
        if part.polynomial.degree() == 1 {
            factors.push(part);
            continue;
        }
        for factor in field.algorithms().split(field, &part.polynomial) {
            factors.push(Factor { polynomial: Univariate::new(factor), multiplicity: part.multiplicity });
        }
    }
    control::sort_by_key(&mut factors, |factor| rank(field, &factor.polynomial));
    factors
}

/// The place of a list of coefficients in the canonical order: the coordinates of each as numbers, from the last
/// coefficient down. Shorter lists come first.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Rank {
    len: usize,
    pub numbers: Vec<Rational>,
}

/// The rank of a polynomial.
pub fn rank<F: Field>(field: &F, coefficients: &[F::Elem]) -> Rank {
    let numbers = |coefficient: &F::Elem| {
        padded(field.coordinates(coefficient).iter().map(|coordinate| field.lift(coordinate)).collect(), field.degree())
    };
    Rank { len: coefficients.len(), numbers: coefficients.iter().rev().flat_map(numbers).collect() }
}

/// Whether `f` has a positive degree and no factor of a lower one.
pub fn is_irreducible<F: Field>(field: &F, f: &Univariate<F>) -> bool {
    match f.degree() {
        0 => false,
        1 => true,
        _ => f.is_squarefree(field) && field.algorithms().is_irreducible(field, &f.clone().monic(field)),
    }
}

/// An extension of a finite field, of a degree of at least 1. The same arguments give the same one.
pub fn finite_extension(field: &General, degree: usize) -> Adjoined {
    /// After this many reducible candidates, the next ones have a term more.
    const TRIES: usize = 8;
    let mut rng = Rng::with_seed(1);
    let mut candidate = Univariate::monomial(field, degree);
    let mut tries = 0;
    while !is_irreducible(field, &candidate) {
        control::work(100);
        candidate.update(0, |terms| terms[..degree.min(2 + tries / TRIES)].fill_with(|| field.random(&mut rng)));
        tries += 1;
    }
    Adjoined::new(field, &candidate)
}
