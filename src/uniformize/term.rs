//! Conical series in Cartesian representation, and their terms.

use super::cone::{Row, combined};
use crate::dalgebraic::fraction::Fraction;
use crate::field::Rational;
use crate::poly::multivariate::Multivariate;

/// A Laurent monomial in the coordinates, times a fraction in the parameters that vanishes nowhere.
#[derive(Clone)]
pub struct Term {
    pub coefficient: Fraction,
    pub exponents: Row,
    /// The number of steps that the term has seen.
    pub(super) stamp: usize,
}

/// A series up to a factor 1 + o(1): a term times a polynomial in the symbols.
#[derive(Clone)]
pub struct Conical {
    pub term: Term,
    pub poly: Multivariate,
}

/// A Laurent monomial.
pub fn monomial(row: &[i64]) -> Fraction {
    let part = |sign: i64| {
        Multivariate::monomial(&row.iter().map(|entry| (sign * entry).max(0)).collect::<Row>(), Rational::ONE)
    };
    Fraction { numerator: part(1), denominator: part(-1) }
}

impl Term {
    /// The product with a power of a term that has the same stamp.
    pub fn times(&self, other: &Self, count: i64) -> Self {
        debug_assert_eq!(self.stamp, other.stamp);
        let exponents = combined(1, &self.exponents, count, &other.exponents);
        let is_plain = count == 0 || other.coefficient.numerator == other.coefficient.denominator;
        let coefficient =
            if is_plain { self.coefficient.clone() } else { self.coefficient.times(&other.coefficient.pow(count)) };
        Self { coefficient, exponents, stamp: self.stamp }
    }

    /// The term as one fraction.
    pub fn value(&self) -> Fraction {
        self.coefficient.times(&monomial(&self.exponents))
    }
}
