//! Power series in t that know their precision.

use super::scalars::Scalars;
use crate::control;

/// c_0 + c_1 t + ... + O(t^precision).
pub struct Jet<S: Scalars> {
    /// At most `precision` of them, of which the last is not zero.
    coefficients: Vec<S::Elem>,
    precision: usize,
}

impl<S: Scalars> Clone for Jet<S> {
    fn clone(&self) -> Self {
        Self { coefficients: control::copied(&self.coefficients), precision: self.precision }
    }
}

impl<S: Scalars> Jet<S> {
    pub fn new(mut coefficients: Vec<S::Elem>, precision: usize) -> Self {
        control::work(50 + 5 * coefficients.len());
        coefficients.truncate(precision);
        coefficients.truncate(coefficients.iter().rposition(|c| !S::is_zero(c)).map_or(0, |last| last + 1));
        Self { coefficients, precision }
    }

    pub fn zero(precision: usize) -> Self {
        Self { coefficients: Vec::new(), precision }
    }

    /// The coefficients up to the last that is not zero.
    pub fn coefficients(&self) -> &[S::Elem] {
        &self.coefficients
    }

    pub fn precision(&self) -> usize {
        self.precision
    }

    /// The degree of the first term, or the precision if there is none.
    pub fn valuation(&self) -> usize {
        self.coefficients.iter().position(|c| !S::is_zero(c)).unwrap_or(self.precision)
    }

    /// The jet with these terms and another precision. A higher one reads them as an exact polynomial.
    pub fn with_precision(self, precision: usize) -> Self {
        Self::new(self.coefficients, precision)
    }

    /// The series modulo t^len.
    pub fn truncated(&self, len: usize) -> Self {
        Self::new(control::copied(&self.coefficients[..len.min(self.coefficients.len())]), len.min(self.precision))
    }

    /// The product with t^exponent, modulo t^len.
    pub fn shifted_up(&self, exponent: usize, len: usize) -> Self {
        let mut coefficients = control::filled(exponent.min(len), S::Elem::default());
        coefficients.extend_from_slice(&self.coefficients);
        Self::new(coefficients, self.precision.saturating_add(exponent).min(len))
    }

    /// The quotient by t^exponent, for an exponent that is at most the valuation.
    pub fn shifted_down(&self, exponent: usize) -> Self {
        Self::new(control::copied(self.coefficients.get(exponent..).unwrap_or_default()), self.precision - exponent)
    }

    fn zipped(&self, other: &Self, operation: impl Fn(&S::Elem, &S::Elem) -> S::Elem) -> Self {
        let precision = self.precision.min(other.precision);
        let len = self.coefficients.len().max(other.coefficients.len()).min(precision);
        let zero = S::Elem::default();
        let entry =
            |at| operation(self.coefficients.get(at).unwrap_or(&zero), other.coefficients.get(at).unwrap_or(&zero));
        Self::new(control::collected((0..len).map(entry)), precision)
    }

    pub fn add(&self, scalars: &S, other: &Self) -> Self {
        self.zipped(other, |a, b| scalars.add(a, b))
    }

    pub fn sub(&self, scalars: &S, other: &Self) -> Self {
        self.zipped(other, |a, b| scalars.sub(a, b))
    }

    /// The product modulo t^len.
    pub fn mul(&self, scalars: &S, other: &Self, len: usize) -> Self {
        let [i, j] = [self, other].map(Self::valuation);
        let precision = len.min(self.precision + j).min(other.precision + i);
        if self.coefficients.is_empty() || other.coefficients.is_empty() || i + j >= precision {
            return Self::zero(precision);
        }
        let a = &self.coefficients[i..];
        let b = &other.coefficients[j..];
        let mut coefficients = control::filled(i + j, S::Elem::default());
        for degree in 0..(a.len() + b.len() - 1).min(precision - i - j) {
            let first = (degree + 1).saturating_sub(b.len());
            let last = degree.min(a.len() - 1);
            coefficients.push(scalars.convolution(&a[first..=last], &b[degree - last..=degree - first]));
        }
        Self::new(coefficients, precision)
    }

    /// The quotient by a series whose constant term vanishes nowhere.
    pub fn over(&self, scalars: &mut S, divisor: &Self) -> Option<Self> {
        let (first, rest) = divisor.coefficients.split_first().filter(|(first, _)| !S::is_zero(first))?;
        let inverse = scalars.inverse(first)?;
        let precision = self.precision.min(divisor.precision + self.valuation());
        let len = if rest.is_empty() { self.coefficients.len().min(precision) } else { precision };
        let zero = S::Elem::default();
        let mut quotient = control::with_capacity(len);
        for degree in 0..len {
            let count = degree.min(rest.len());
            let known = scalars.convolution(&quotient[degree - count..], &rest[..count]);
            let error = scalars.sub(self.coefficients.get(degree).unwrap_or(&zero), &known);
            quotient.push(scalars.mul(&error, &inverse));
        }
        Some(Self::new(quotient, precision))
    }
}
