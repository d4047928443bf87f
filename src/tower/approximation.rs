//! Arithmetic at a relative precision, on elements whose valuation is bounded rather than read off.
//!
//! In merged coordinates the least weight of a term is not the valuation, and after a cancellation the valuation is
//! not what decides the precision. So these values carry their own lower bound.

use super::TriangularRing;
use crate::field::Field;
use crate::poly::weighted::{Grading, Shift, Weight, Weighted, checked_weight};

/// An element with a valuation of at least `least`, right to some relative precision beyond that.
#[derive(Clone, Debug)]
pub struct Approximation<F: Field> {
    pub terms: Weighted<F>,
    pub least: Weight,
}

impl<F: Field> Approximation<F> {
    pub fn zero(least: Weight) -> Self {
        Self { terms: Weighted::zero(), least }
    }

    pub fn monomial(grading: Grading<F>, monomial: Shift) -> Self {
        Self { terms: grading.monomial(monomial), least: monomial.weight }
    }

    pub fn add(&self, grading: Grading<F>, other: &Self, precision: Weight) -> Self {
        let least = self.least.min(other.least);
        Self { terms: grading.add(self.terms.rows(), other.terms.rows(), least + precision), least }
    }

    pub fn sub(&self, grading: Grading<F>, other: &Self, precision: Weight) -> Self {
        let least = self.least.min(other.least);
        Self { terms: grading.sub(self.terms.rows(), other.terms.rows(), least + precision), least }
    }

    pub fn mul(&self, ring: TriangularRing<F>, other: &Self, precision: Weight) -> Self {
        let least = checked_weight((self.least + other.least).into());
        Self { terms: ring.mul(&self.terms, &other.terms, least + precision), least }
    }

    /// The same element, once its first `gain` weights are known to vanish.
    pub fn raised(self, gain: Weight) -> Self {
        Self { least: self.least + gain, ..self }
    }

    /// The inverse, by Newton's iteration u + u (1 - a u) through the [steps](doublings) from the precision of `inverse`.
    pub fn inverse(
        &self,
        grading: Grading<F>,
        mut inverse: Self,
        steps: impl Iterator<Item = (Weight, Weight)>,
        mul: impl Fn(&Self, &Self, Weight) -> Self,
    ) -> Self {
        let one = Self::monomial(grading, Shift::default());
        for (known, precision) in steps {
            let error = one.sub(grading, &mul(self, &inverse, precision), precision).raised(known);
            inverse = inverse.add(grading, &mul(&inverse, &error, precision - known), precision);
        }
        inverse
    }
}

/// The steps of a Newton iteration from precision 1: each goes from a precision to at most its double.
pub fn doublings(precision: Weight) -> impl Iterator<Item = (Weight, Weight)> {
    let halved = move |times: u32| ((precision - 1) >> times) + 1;
    (0..Weight::BITS - (precision - 1).leading_zeros()).rev().map(move |times| (halved(times + 1), halved(times)))
}
