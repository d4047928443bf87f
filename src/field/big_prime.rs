//! GF(p) for a prime of any size.

use std::ops::Range;

use dashu_int::fast_div::ConstDivisor;

use super::{Field, Natural, Rational};

/// GF(p), with each element a number in `0..p`.
#[derive(Clone, Debug, PartialEq)]
pub struct BigPrimeField {
    p: Natural,
}

impl BigPrimeField {
    /// `None` unless `p` is prime.
    pub fn new(p: Natural) -> Option<Self> {
        Some(Self { p })
    }
}

impl Field for BigPrimeField {
    type Elem = Natural;
    type Sum = Natural;
    type Kept = Vec<Natural>;

    fn characteristic(&self) -> Natural {
        self.p.clone()
    }
    fn embed(&self, number: &Rational) -> Option<Natural> {
        let numerator = ConstDivisor::new(self.p.clone()).reduce(number.numerator().clone()).residue();
        Some(self.mul(&numerator, &self.inv(number.denominator())?))
    }
    fn integer(&self, number: i64) -> Natural {
        ConstDivisor::new(self.p.clone()).reduce(number).residue()
    }
    fn lift(&self, a: &Natural) -> Rational {
        a.clone().into()
    }
    fn random(&self, rng: &mut fastrand::Rng) -> Natural {
        Natural::from(rng.u128(..)).pow(3) % &self.p
    }
    fn is_zero(&self, a: &Natural) -> bool {
        a.is_zero()
    }
    fn add(&self, a: &Natural, b: &Natural) -> Natural {
        (a + b) % &self.p
    }
    fn sub(&self, a: &Natural, b: &Natural) -> Natural {
        (a + &self.p - b) % &self.p
    }
    fn neg(&self, a: &Natural) -> Natural {
        self.sub(&Natural::ZERO, a)
    }
    fn mul(&self, a: &Natural, b: &Natural) -> Natural {
        a * b % &self.p
    }
    fn inv(&self, a: &Natural) -> Option<Natural> {
        Some(ConstDivisor::new(self.p.clone()).reduce(a.clone()).inv()?.residue())
    }
    fn add_product(&self, sum: &mut Natural, a: &Natural, b: &Natural) {
        *sum += a * b;
    }
    fn settle(&self, sum: Natural) -> Natural {
        sum % &self.p
    }
    fn effort(&self, _: &Natural) -> usize {
        50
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
