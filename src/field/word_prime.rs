//! GF(p) for a prime below 2^64.

use std::ops::Range;

use super::{BigPrimeField, Field, Natural, Rational};

/// GF(p), with each element one word in `0..p`.
#[derive(Clone, Debug, PartialEq)]
pub struct WordPrimeField {
    p: u64,
}

impl WordPrimeField {
    /// `None` unless `p` is prime.
    pub fn new(p: u64) -> Option<Self> {
        Some(Self { p })
    }
    pub fn prime(&self) -> u64 {
        self.p
    }
}

impl Field for WordPrimeField {
    type Elem = u64;
    type Sum = u128;
    type Kept = Vec<u64>;

    fn characteristic(&self) -> Natural {
        self.p.into()
    }
    fn embed(&self, number: &Rational) -> Option<u64> {
        BigPrimeField::new(self.p.into())?.embed(number)?.try_into().ok()
    }
    fn integer(&self, number: i64) -> u64 {
        i128::from(number).rem_euclid(self.p.into()) as u64
    }
    fn lift(&self, a: &u64) -> Rational {
        (*a).into()
    }
    fn random(&self, rng: &mut fastrand::Rng) -> u64 {
        rng.u64(..self.p)
    }
    fn is_zero(&self, a: &u64) -> bool {
        *a == 0
    }
    fn add(&self, a: &u64, b: &u64) -> u64 {
        self.sub(a, &(self.p - b))
    }
    fn sub(&self, a: &u64, b: &u64) -> u64 {
        if a >= b { a - b } else { self.p - (b - a) }
    }
    fn neg(&self, a: &u64) -> u64 {
        self.sub(&0, a)
    }
    fn mul(&self, a: &u64, b: &u64) -> u64 {
        self.settle(u128::from(*a) * u128::from(*b))
    }
    fn inv(&self, a: &u64) -> Option<u64> {
        BigPrimeField::new(self.p.into())?.inv(&(*a).into())?.try_into().ok()
    }
    fn add_product(&self, sum: &mut u128, a: &u64, b: &u64) {
        *sum += u128::from(self.mul(a, b));
    }
    fn settle(&self, sum: u128) -> u64 {
        (sum % u128::from(self.p)) as u64
    }
    fn effort(&self, _: &u64) -> usize {
        1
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
