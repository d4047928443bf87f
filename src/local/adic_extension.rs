//! A finite extension of Q_p as a base of the factorizer.

use super::base::{Base, Digits, Exact, KeyBasis, Poly, TruncatedIntegers};
use super::cuts;
use super::keys::InductiveValuation;
use crate::field::{Element, General};
use crate::poly::dense;
use crate::valued::{Eisenstein, Valued};

impl Base for Eisenstein {
    type Valued = Self;

    fn valued(&self) -> &Self {
        self
    }

    fn residue_field(&self) -> General {
        self.residues().clone()
    }

    fn leading_digit(&self, a: &Digits<Self>, valuation: i64) -> Element {
        Self::leading_digit(self, a, valuation)
    }

    fn unit(&self, digit: &Element) -> Digits<Self> {
        self.lift(digit)
    }

    fn last_exponent(&self, _: &Exact<Self>) -> Option<i64> {
        None
    }

    fn times_integer(&self, ring: &TruncatedIntegers<Self>, a: &Digits<Self>, factor: usize) -> Digits<Self> {
        let factor = self.element(vec![self.numbers().scaled(&factor.into(), 0)]);
        dense::scale(ring, std::slice::from_ref(a), &self.residue(ring, &factor, 0)).remove(0)
    }

    fn expand(&self, basis: &KeyBasis<Self>, polynomial: &[Digits<Self>]) -> Poly<Self> {
        cuts::expand(self, basis, polynomial)
    }

    fn collapse(&self, basis: &KeyBasis<Self>, expansion: &[Digits<Self>]) -> Poly<Self> {
        cuts::collapse(self, basis, expansion)
    }

    fn wild_shift(
        &self,
        keys: &InductiveValuation<Self>,
        key: &[Digits<Self>],
        expansion: &[Digits<Self>],
        digits: i64,
    ) -> Option<Poly<Self>> {
        Some(super::recenter::mean_of_key(keys, key.len() - 1, expansion, digits))
    }
}
