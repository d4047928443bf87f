//! The rational numbers.

use std::ops::Range;

use super::{Field, Natural, Rational};

/// The field Q.
#[derive(Clone, Debug, PartialEq)]
pub struct Rationals;

impl Field for Rationals {
    type Elem = Rational;
    type Sum = Rational;
    type Kept = Vec<Rational>;

    fn characteristic(&self) -> Natural {
        Natural::ZERO
    }
    fn embed(&self, number: &Rational) -> Option<Rational> {
        Some(number.clone())
    }
    fn integer(&self, number: i64) -> Rational {
        number.into()
    }
    fn lift(&self, a: &Rational) -> Rational {
        a.clone()
    }
    fn random(&self, rng: &mut fastrand::Rng) -> Rational {
        Rational::from_parts(rng.i64(-9..=9).into(), rng.u64(1..=3).into())
    }
    fn is_zero(&self, a: &Rational) -> bool {
        a.is_zero()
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
        (!a.is_zero()).then(|| Rational::ONE / a)
    }
    fn add_product(&self, sum: &mut Rational, a: &Rational, b: &Rational) {
        if !a.is_zero() && !b.is_zero() {
            *sum += a * b;
        }
    }
    fn settle(&self, sum: Rational) -> Rational {
        sum
    }
    fn effort(&self, _: &Rational) -> usize {
        100
    }

    fn mul_spans(&self, a: &[Self::Elem], b: &[Self::Elem], spans: &[Range<usize>], out: &mut Vec<Self::Elem>) {
        super::mul_spans_classical(self, a, b, spans, out);
    }
    fn keep(&self, b: &[Self::Elem], _: usize) -> Self::Kept {
        b.to_vec()
    }
    fn mul_kept_spans(&self, a: &[Self::Elem], b: &Self::Kept, spans: &[Range<usize>], out: &mut Vec<Self::Elem>) {
        self.mul_spans(a, b, spans, out);
    }
    fn product_cost(&self, len: usize) -> f64 {
        6.0 * len as f64 + 200.0
    }
}
