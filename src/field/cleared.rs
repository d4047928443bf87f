//! Polynomials over Q and over number fields, on one denominator.
//!
//! A gcd of two long numbers costs some twenty products. So a product of polynomials is one over Z, and what cancels in
//! all of its coefficients is found by one or two gcds.

use std::ops::Range;

use super::fractions::{Fractions, common_multiple, gcd};
use super::integers::{integer_product, report_words, size};
use super::{DivRem, Field, Integer, Natural, Rational, UnsignedAbs};
use crate::control;

impl Fractions for Rational {
    #[inline]
    fn numerators(&self) -> &[Integer] {
        std::slice::from_ref(self.numerator())
    }

    #[inline]
    fn denominator(&self) -> &Natural {
        self.denominator()
    }
}

/// A polynomial as integers on one denominator.
#[derive(Clone)]
pub struct Cleared {
    /// The coordinates of the coefficients, one after the other.
    pub numerators: Vec<Integer>,
    pub denominator: Natural,
    /// The places of each coefficient.
    pub width: usize,
}

/// The numerators of some fractions over a common denominator, and that denominator.
pub fn cleared(numbers: &[Rational]) -> (Vec<Integer>, Integer) {
    let Cleared { numerators, denominator, .. } = Cleared::new(numbers, 1);
    (numerators, denominator.into())
}

impl Cleared {
    /// The polynomial on the least common multiple of its denominators. No coefficient has more than `width` coordinates.
    pub fn new(coefficients: &[impl Fractions], width: usize) -> Self {
        // In a series the last denominators are the largest, and are often multiples of the others.
        let mut denominator = Natural::ONE;
        let mut previous = &Natural::ONE;
        for own in coefficients.iter().rev().map(Fractions::denominator) {
            if !own.is_one() && !std::ptr::eq(own, previous) && own != previous {
                denominator = common_multiple(denominator, own);
                previous = own;
            }
        }

        let mut numerators = control::with_capacity(coefficients.len().saturating_mul(width));
        let mut scaled_from = &denominator;
        let mut scale = Natural::ONE;
        control::work(2 * coefficients.len());
        for coefficient in coefficients {
            let own = coefficient.numerators();
            if own.iter().all(Integer::is_zero) {
                numerators.extend((0..width).map(|_| Integer::ZERO));
                continue;
            }
            if !std::ptr::eq(coefficient.denominator(), scaled_from) && coefficient.denominator() != scaled_from {
                scaled_from = coefficient.denominator();
                report_words(denominator.as_words().len(), scaled_from.as_words().len());
                scale = &denominator / scaled_from;
            }
            for numerator in own {
                report_words(size(numerator), scale.as_words().len());
                numerators.push(if scale.is_one() { numerator.clone() } else { numerator * &scale });
            }
            numerators.extend((own.len()..width).map(|_| Integer::ZERO));
        }
        Self { numerators, denominator, width }
    }

    /// A polynomial over Q or a number field, with as many places for a coefficient as the field has coordinates.
    pub fn of<F: Field>(field: &F, coefficients: &[F::Elem]) -> Self {
        Self::new(&super::converted::<_, super::Element>(coefficients), field.degree())
    }

    /// The number of coefficients.
    pub fn len(&self) -> usize {
        self.numerators.len() / self.width
    }

    /// Some coefficients of the product with a polynomial of the same width. That leaves room for the product of two
    /// coefficients, so that they do not overlap (Kronecker). No factor is empty.
    pub fn mul_spans(&self, other: &Self, spans: &[Range<usize>]) -> Self {
        let width = self.width;
        let stretched = control::collected(spans.iter().map(|span| span.start * width..span.end * width));
        let numerators = integer_product(&self.numerators, &other.numerators, &stretched);
        Self { numerators, denominator: &self.denominator * &other.denominator, width }
    }
}

/// Divides some numerators and their denominator by their greatest common divisor.
pub fn remove_content(numerators: &mut [Integer], denominator: &mut Natural) {
    // The two ends nearly always show the whole content.
    let mut content = denominator.clone();
    let ends =
        [numerators.iter().rfind(|number| !number.is_zero()), numerators.iter().find(|number| !number.is_zero())];
    for end in ends.into_iter().flatten() {
        if content.is_one() {
            return;
        }
        content = gcd(&end.unsigned_abs(), &content);
    }
    if content.is_one() {
        return;
    }
    let divisor = Integer::from(content.clone());
    let mut divided = 0;
    for numerator in numerators.iter_mut() {
        report_words(size(numerator), content.as_words().len());
        let (quotient, rest) = (&*numerator).div_rem(&divisor);
        if !rest.is_zero() {
            break;
        }
        *numerator = quotient;
        divided += 1;
    }

    // Otherwise the other numerators show the true content, and those that were divided get back what was too much.
    let (done, others) = numerators.split_at_mut(divided);
    if !others.is_empty() {
        let guess = content.clone();
        for numerator in others.iter() {
            if content.is_one() {
                break;
            }
            report_words(size(numerator), content.as_words().len());
            let rest = numerator.unsigned_abs() % &content;
            if !rest.is_zero() {
                content = gcd(&rest, &content);
            }
        }
        let excess = guess / &content;
        for numerator in done {
            report_words(size(numerator), excess.as_words().len());
            *numerator *= &excess;
        }
        if !content.is_one() {
            for numerator in others {
                report_words(size(numerator), content.as_words().len());
                *numerator /= &content;
            }
        }
    }
    *denominator /= content;
}
