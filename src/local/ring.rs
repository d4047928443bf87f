//! Polynomials over the integers modulo a power of pi, with one precision for all coefficients.

use std::ops::Range;

use super::base::{Base, Digits, Exact, Poly, TruncatedIntegers};
use crate::control;
use crate::poly::dense::{self, Line, Monic, Quotient};
use crate::valued::Valued;

const FLAT: [Line; 2] = [Line::ZERO; 2];

/// A monic polynomial with its pre-inverse.
pub type MonicModulus<B> = Monic<TruncatedIntegers<B>>;

/// Operands must be [reduced](Self::reduced), unless a method says otherwise.
pub struct TruncatedRing<B: Base> {
    pub integers: TruncatedIntegers<B>,
}

impl<B: Base> TruncatedRing<B> {
    pub fn new(base: &B, digits: i64) -> Self {
        Self { integers: base.valued().quotient(digits.max(1)) }
    }

    /// y^`degree`.
    pub fn monomial(&self, degree: usize) -> Poly<B> {
        let mut monomial = control::filled(degree + 1, Digits::<B>::default());
        monomial[degree] = self.integers.one();
        monomial
    }

    /// y + `constant`, which is integral.
    pub fn linear(&self, base: &B, constant: &Exact<B>) -> Poly<B> {
        vec![base.valued().residue(&self.integers, constant, 0), self.integers.one()]
    }

    pub fn is_zero(&self, a: &[Digits<B>]) -> bool {
        a.iter().all(|coefficient| self.integers.is_zero(coefficient))
    }

    /// A polynomial with any number of digits, in this ring.
    pub fn reduced(&self, a: &[Digits<B>]) -> Poly<B> {
        self.shifted(a, 0)
    }

    /// A polynomial with any number of digits times pi^`exponent`, in this ring.
    pub fn shifted(&self, a: &[Digits<B>], exponent: i64) -> Poly<B> {
        self.integers.shifted(a, exponent)
    }

    /// Each coefficient, with any number of digits, times a power of pi that depends on its degree.
    pub fn rescaled(&self, a: &[Digits<B>], exponent: impl Fn(i64) -> i64) -> Poly<B> {
        let mut rescaled = control::with_capacity(a.len());
        rescaled.extend((0..).zip(a.chunks(1)).flat_map(|(degree, a)| match self.is_zero(a) {
            true => a.to_vec(),
            false => self.shifted(a, exponent(degree)),
        }));
        rescaled
    }

    pub fn add(&self, a: &[Digits<B>], b: &[Digits<B>]) -> Poly<B> {
        dense::add(&self.integers, a, b)
    }

    pub fn sub(&self, a: &[Digits<B>], b: &[Digits<B>]) -> Poly<B> {
        dense::sub(&self.integers, a, b)
    }

    pub fn mul(&self, a: &[Digits<B>], b: &[Digits<B>]) -> Poly<B> {
        dense::mul(&self.integers, [a, b], FLAT)
    }

    /// Some coefficients of a product. They may reach past it.
    pub fn mul_span(&self, a: &[Digits<B>], b: &[Digits<B>], span: Range<usize>) -> Poly<B> {
        dense::mul_span(&self.integers, [a, b], FLAT, span)
    }

    /// A power modulo y^`len`.
    pub fn power(&self, a: &[Digits<B>], exponent: usize, len: usize) -> Poly<B> {
        let product = |a: &[Digits<B>], b: &[Digits<B>]| self.mul_span(a, b, 0..len.min(a.len() + b.len() - 1));
        match exponent {
            0 => self.monomial(0),
            1 => a[..len.min(a.len())].to_vec(),
            _ => {
                let root = self.power(a, exponent / 2, len);
                let square = product(&root, &root);
                if exponent % 2 == 1 { product(&square, a) } else { square }
            }
        }
    }

    /// The polynomial over an integer that is a unit.
    pub fn over_integer(&self, base: &B, a: &[Digits<B>], divisor: usize) -> Poly<B> {
        let inverse = self.integers.inverse(&base.times_integer(&self.integers, &self.integers.one(), divisor));
        dense::scale(&self.integers, a, &inverse)
    }

    pub fn derivative(&self, base: &B, a: &[Digits<B>]) -> Poly<B> {
        a.iter()
            .enumerate()
            .skip(1)
            .map(|(degree, coefficient)| base.times_integer(&self.integers, coefficient, degree))
            .collect()
    }

    /// A monic polynomial with any number of digits, ready for quotients of up to `length` coefficients.
    pub fn divisor(&self, monic: &[Digits<B>], length: usize) -> MonicModulus<B> {
        Monic::new(&self.integers, self.reduced(&monic[..monic.len() - 1]), Line::ZERO, length)
    }

    pub fn quotient(&self, a: &[Digits<B>], divisor: &MonicModulus<B>) -> Poly<B> {
        divisor.quotient(&self.integers, a, Line::ZERO)
    }

    pub fn div_rem(&self, a: &[Digits<B>], divisor: &MonicModulus<B>) -> (Poly<B>, Poly<B>) {
        divisor.div_rem(&self.integers, a, Line::ZERO)
    }

    pub fn rem(&self, a: &[Digits<B>], divisor: &MonicModulus<B>) -> Poly<B> {
        self.div_rem(dense::trimmed(&self.integers, a), divisor).1
    }

    pub fn mul_mod(&self, a: &[Digits<B>], b: &[Digits<B>], divisor: &MonicModulus<B>) -> Poly<B> {
        divisor.mul_mod(&self.integers, [a, b], FLAT)
    }
}
