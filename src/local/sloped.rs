//! Products and divisions at a relative precision, for polynomials whose roots have a valuation of at least a slope.
//!
//! The term pi^i y^j has the *weight* i + j slope, which is at most its value in any valuation below the roots. So only the
//! terms of a weight below the precision matter. A monic polynomial of the degree n has none below n slope either. The
//! digits between the two are few, and are all that is multiplied. Operands and results are stored plainly.

use std::ops::Range;

use num_rational::Rational64;

use super::base::{Base, Digits, Poly};
use super::ring::{MonicModulus, TruncatedRing};
use crate::control;
use crate::poly::dense::{self, Line, Monic, Quotient};

/// Polynomials without their terms from a weight on. Operands may have any number of digits.
pub struct SlopedRing<'a, B: Base> {
    base: &'a B,
    slope: Rational64,
    weight: i64,
    /// The ring of the results.
    pub plain: TruncatedRing<B>,
}

/// A monic polynomial with its pre-inverse, over the line of a slope.
pub struct Divisor<B: Base> {
    monic: MonicModulus<B>,
    slope: Rational64,
    degree: usize,
    /// The relative precision.
    digits: i64,
}

/// The line of the terms of a slope that have the weight of y^`degree`.
fn line_of_monomial(slope: Rational64, degree: usize) -> Line {
    Line::through((degree as i64, 0), -slope.numer(), *slope.denom())
}

/// The digits of each coefficient from a line up.
fn over_line<B: Base>(ring: &TruncatedRing<B>, a: &[Digits<B>], line: Line) -> Poly<B> {
    match line {
        Line { offset: 0, step: 0, .. } => ring.reduced(a),
        _ => ring.rescaled(a, |degree| -line.at(degree as usize)),
    }
}

impl<B: Base> Divisor<B> {
    /// A monic polynomial, ready for quotients of up to `length` coefficients at a relative precision of `digits`.
    pub fn new(base: &B, monic: &[Digits<B>], slope: Rational64, digits: i64, length: usize) -> Self {
        let degree = monic.len() - 1;
        let ring = TruncatedRing::new(base, digits);
        let line = line_of_monomial(slope, degree);
        let monic = Monic::new(&ring.integers, over_line(&ring, &monic[..degree], line), line, length);
        Self { monic, slope, degree, digits }
    }

    /// The ring of its slope below a weight.
    pub fn ring<'a>(&self, base: &'a B, weight: i64) -> SlopedRing<'a, B> {
        SlopedRing { base, slope: self.slope, weight, plain: TruncatedRing::new(base, weight) }
    }

    /// The weight that a quotient loses, rounded up.
    pub fn weight(&self) -> i64 {
        line_of_monomial(self.slope, self.degree).at(0)
    }
}

impl<B: Base> SlopedRing<'_, B> {
    /// The line of the lightest terms of a polynomial, or of the first that this ring drops. With the slope 0 it is level 0.
    fn line_below(&self, a: &[Digits<B>]) -> Line {
        let mut line = line_of_monomial(self.slope, 0);
        if line.step != 0 {
            control::work(a.len() * self.weight as usize / 8);
            let weight = |(degree, coefficient): (i128, &Digits<B>)| {
                Some(i128::from(self.plain.integers.valuation(coefficient)?) * line.unit - degree * line.step)
            };
            line.offset = (0..).zip(a).filter_map(weight).fold(i128::from(self.weight) * line.unit, i128::min);
        }
        line
    }

    /// The relative precision of a polynomial over a line.
    fn digits(&self, line: Line) -> i64 {
        self.weight - line.offset.div_euclid(line.unit) as i64
    }

    /// The inverse of [`over_line`].
    fn stored(&self, a: Poly<B>, line: Line) -> Poly<B> {
        if line.step == 0 { a } else { self.plain.rescaled(&a, |degree| line.at(degree as usize)) }
    }

    /// Some coefficients of a product. They may reach past it.
    pub fn mul_span(&self, a: &[Digits<B>], b: &[Digits<B>], span: Range<usize>) -> Poly<B> {
        let lines = [a, b].map(|factor| self.line_below(factor));
        let line = lines[0].plus(lines[1]);
        let ring = TruncatedRing::new(self.base, self.digits(line));
        let a = over_line(&ring, a, lines[0]);
        let b = over_line(&ring, b, lines[1]);
        self.stored(dense::mul_span(&ring.integers, [&a, &b], lines, span.clone()), line.from(span.start))
    }

    /// A dividend over its line, and the divisor, in the ring of the digits that matter.
    fn division(&self, a: &[Digits<B>], divisor: &Divisor<B>) -> (TruncatedRing<B>, Poly<B>, Line, MonicModulus<B>) {
        let line = self.line_below(a);
        assert!(self.digits(line) <= divisor.digits, "the divisor has the digits that the dividend needs");
        let ring = TruncatedRing::new(self.base, self.digits(line));
        let dividend = over_line(&ring, a, line);
        let monic = divisor.monic.reduced(&ring.integers, a.len().saturating_sub(divisor.degree));
        (ring, dividend, line, monic)
    }

    /// The quotient, which is right below the weight of this ring less [that of the divisor](Divisor::weight).
    pub fn quotient(&self, a: &[Digits<B>], divisor: &Divisor<B>) -> Poly<B> {
        let (ring, dividend, line, monic) = self.division(a, divisor);
        self.stored(monic.quotient(&ring.integers, &dividend, line), line.from(divisor.degree))
    }

    /// The remainder.
    pub fn rem(&self, a: &[Digits<B>], divisor: &Divisor<B>) -> Poly<B> {
        let (ring, dividend, line, monic) = self.division(a, divisor);
        self.stored(monic.div_rem(&ring.integers, dense::trimmed(&ring.integers, &dividend), line).1, line)
    }

    /// The remainder of the product of two remainders.
    pub fn mul_mod(&self, a: &[Digits<B>], b: &[Digits<B>], divisor: &Divisor<B>) -> Poly<B> {
        self.rem(&self.mul_span(a, b, 0..(a.len() + b.len()).saturating_sub(1)), divisor)
    }
}
