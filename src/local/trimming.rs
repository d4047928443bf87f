//! Dropping the terms of an approximation that its precision does not prove.
//!
//! A precision is a value, but polynomials are stored modulo a power of pi. So they keep terms past that value, which are
//! wrong. Over a number field each step of a lift multiplies the length of those, while the true ones stay short. In the
//! expansion by the keys each term has a value of its own, so the wrong ones can be dropped there.

use num_rational::Rational64;

use super::base::{Base, Digits, Poly};
use super::keys::InductiveValuation;
use crate::field::Field;

/// A value of the last key, and the value from which on the terms of a polynomial are wrong in that valuation.
#[derive(Clone, Copy)]
pub struct Bound {
    pub of_key: Rational64,
    pub value: Rational64,
}

/// Some levels and one more key.
#[derive(Clone)]
pub struct Trimmer<B: Base> {
    keys: InductiveValuation<B>,
    key: Poly<B>,
}

impl<B: Base> Trimmer<B> {
    /// The trimmer for a key whose value is at most `of_key`. `None` if coefficients cannot grow.
    pub fn new(keys: &InductiveValuation<B>, key: &[Digits<B>], of_key: Rational64) -> Option<Self> {
        keys.graded.base.is_number_field().then(|| Self { keys: keys.clone(), key: keys.trimmed_key(key, of_key) })
    }

    /// The polynomial without the terms that are past all of some bounds. A monic one keeps its leading term.
    pub fn trimmed(&self, polynomial: &[Digits<B>], bounds: &[Bound], is_monic: bool) -> Poly<B> {
        self.keys.trimmed(Some(&self.key), polynomial, bounds, is_monic)
    }
}

impl<B: Base> InductiveValuation<B> {
    fn trimmed(
        &self,
        key: Option<&[Digits<B>]>,
        polynomial: &[Digits<B>],
        bounds: &[Bound],
        is_monic: bool,
    ) -> Poly<B> {
        let digits = bounds.iter().map(|bound| bound.value.ceil().to_integer()).fold(1, i64::max);
        let weights = self.graded.weights();
        let ramification = self.graded.ramification();
        let mut expansion = self.coefficients(self.graded.height(), key, polynomial, digits);
        let len = polynomial.len() - usize::from(is_monic);
        for (index, coefficient) in expansion[..len].iter_mut().enumerate() {
            let of_lower_keys = Rational64::new(weights[index % weights.len()], ramification);
            let left = |bound: &Bound| {
                (bound.value - of_lower_keys - bound.of_key * (index / weights.len()) as i64).ceil().to_integer()
            };
            *coefficient = match bounds.iter().map(left).max() {
                Some(left @ 1..) => self.ring(left).reduced(std::slice::from_ref(coefficient)).remove(0),
                _ => Default::default(),
            };
        }
        let mut trimmed = self.collapse(key, &expansion, digits);
        if is_monic {
            // The conversions drop the leading power of y if its value is past the digits.
            trimmed[polynomial.len() - 1] = polynomial[polynomial.len() - 1].clone();
        }
        trimmed
    }

    /// A key of the next degree without its terms of a higher value than `value`, which change no initial form.
    pub fn trimmed_key(&self, key: &[Digits<B>], value: Rational64) -> Poly<B> {
        let ring = self.ring(value.to_integer() + 1);
        let key = ring.reduced(key);
        if !self.graded.base.is_number_field() || self.graded.height() == 0 {
            return key;
        }
        // The key is a power of the last one, plus terms of a lower degree.
        let last = &self.polynomials[self.graded.height() - 1];
        let power = ring.power(&ring.reduced(last), self.graded.radix(self.graded.height() - 1), usize::MAX);
        let ramification = self.graded.ramification();
        let bound =
            Bound { of_key: value, value: Rational64::new((value * ramification).to_integer() + 1, ramification) };
        let rest = self.trimmed(None, &ring.sub(&key, &power)[..key.len() - 1], &[bound], false);
        ring.add(&power, &rest)
    }
}
