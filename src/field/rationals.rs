//! The field Q with its elements in lowest terms, for the algorithms that are about Q alone.

use std::borrow::Cow;
use std::ops::Range;

use super::fractions::{Fraction, lowest_terms};
use super::integers::{Profile, size, term_cost};
use super::{Cleared, Field, General, Integer, Natural, Rational};
use crate::control;
use crate::kernel::Request;

/// The field Q.
#[derive(Clone, Debug, PartialEq)]
pub struct Rationals;

impl Rationals {
    /// With a shorter factor, a common denominator saves less than it costs.
    pub const SHORTEST_CLEARED: usize = 4;

    /// The units of work in an operation on a fraction with these parts.
    #[inline]
    pub fn effort_of(numerator: &Integer, denominator: &Natural) -> usize {
        let words = size(numerator);
        let gcd = if denominator.is_one() { 0 } else { denominator.as_words().len().saturating_mul(100 + 2 * words) };
        gcd.saturating_add(term_cost(words as f64, words as f64) as usize)
    }

    /// Replaces each number of `a` by its combination with that of `b`, where the latter is not zero.
    fn combine(&self, a: &mut [Rational], b: &[Rational], combination: impl Fn(&Rational, &Rational) -> Rational) {
        for (a, b) in a.iter_mut().zip(b).filter(|(_, b)| !b.is_zero()) {
            *a = combination(a, b);
            control::work(self.effort(a) + self.effort(b));
        }
    }
}

impl Field for Rationals {
    type Elem = Rational;
    type Sum = Fraction;
    type Precomputed = Vec<Rational>;

    fn of_general(field: &General) -> Option<Self> {
        (field.is_number_field() && field.generator_name().is_none()).then_some(Self)
    }

    fn prime_field(&self) -> &Self {
        self
    }

    fn degree(&self) -> usize {
        1
    }

    fn coordinates<'a>(&self, a: &'a Rational) -> Cow<'a, [Rational]> {
        std::slice::from_ref(a).into()
    }

    fn element(&self, coordinates: &[Rational]) -> Rational {
        assert!(coordinates.len() <= 1, "more coordinates than the degree");
        coordinates.first().cloned().unwrap_or_default()
    }

    fn modulus(&self) -> Vec<Rational> {
        vec![Rational::ZERO, Rational::ONE]
    }

    fn generator_name(&self) -> Option<&str> {
        None
    }

    fn frobenius_root(&self, a: &Rational) -> Rational {
        a.clone()
    }

    fn characteristic(&self) -> Natural {
        Natural::ZERO
    }

    fn is_number_field(&self) -> bool {
        true
    }

    fn embed(&self, number: &Rational) -> Option<Rational> {
        Some(number.clone())
    }

    fn of_integer(&self, number: Integer) -> Rational {
        number.into()
    }

    #[inline]
    fn integer(&self, number: i64) -> Rational {
        number.into()
    }

    fn lift(&self, a: &Rational) -> Rational {
        a.clone()
    }

    fn random(&self, rng: &mut fastrand::Rng) -> Rational {
        Rational::from_parts(rng.i64(-9..=9).into(), rng.u64(1..=3).into())
    }

    fn add(&self, a: &Rational, b: &Rational) -> Rational {
        a + b
    }

    fn sub(&self, a: &Rational, b: &Rational) -> Rational {
        a - b
    }

    fn neg(&self, a: &Rational) -> Rational {
        -a
    }

    fn mul(&self, a: &Rational, b: &Rational) -> Rational {
        a * b
    }

    fn inv(&self, a: &Rational) -> Option<Rational> {
        (!a.is_zero()).then(|| a.inverse())
    }

    fn add_product(&self, sum: &mut Fraction, a: &Rational, b: &Rational) {
        if !a.is_zero() && !b.is_zero() {
            sum.add_product(a, b);
        }
    }

    fn reduce_sum(&self, sum: Fraction) -> Rational {
        sum.lowest_terms()
    }

    fn reduce_sums(&self, sums: impl ExactSizeIterator<Item = Fraction>) -> impl ExactSizeIterator<Item = Rational> {
        lowest_terms(sums).into_iter()
    }

    fn mul_spans(&self, a: &[Rational], b: &[Rational], spans: &[Range<usize>], out: &mut Vec<Rational>) {
        let Some(request) = Request::new(spans, a.len(), b.len()) else { return };
        // Coefficients past the spans would only swell the denominator.
        let [a, b] = [a, b].map(|factor| &factor[..factor.len().min(request.hull.end)]);
        if a.len().min(b.len()) < Self::SHORTEST_CLEARED {
            return super::mul_spans_classical(self, a, b, spans, out);
        }
        let Cleared { numerators, denominator, .. } = Cleared::new(a, 1).mul_spans(&Cleared::new(b, 1), spans);
        let fractions =
            numerators.into_iter().map(|numerator| Fraction { numerator, denominator: denominator.clone() });
        control::extend(out, lowest_terms(fractions).into_iter());
    }

    fn precompute(&self, b: &[Rational], _: usize) -> Vec<Rational> {
        control::copied(b)
    }

    fn mul_precomputed_spans(
        &self,
        a: &[Rational],
        b: &Vec<Rational>,
        spans: &[Range<usize>],
        out: &mut Vec<Rational>,
    ) {
        self.mul_spans(a, b, spans, out);
    }

    fn product_cost(&self, len: usize) -> f64 {
        // For numbers of two words. Clearing a denominator and restoring it cost a few terms for each coefficient.
        const CONVERSIONS: f64 = 2.0;
        Profile::dense(len / 2 + 1, 128).square_cost() / term_cost(2.0, 2.0) + CONVERSIONS * len as f64
    }

    fn add_slice(&self, a: &mut [Rational], b: &[Rational]) {
        self.combine(a, b, |a, b| a + b);
    }

    fn sub_slice(&self, a: &mut [Rational], b: &[Rational]) {
        self.combine(a, b, |a, b| a - b);
    }

    fn add_scaled(&self, a: &mut [Rational], b: &[Rational], factor: &Rational) {
        self.combine(a, b, |a, b| a + b * factor);
    }

    #[inline]
    fn effort(&self, a: &Rational) -> usize {
        Self::effort_of(a.numerator(), a.denominator())
    }
}
