//! The field K((x)) of Laurent series. Polynomials over `K[x]/(x^n)` are multiplied by Kronecker substitution.

use std::ops::Range;

use super::{Line, MAX_DEGREE, Quotient, Valued, checked_valuation};
use crate::control::{self, ErrorKind};
use crate::field::Field;
use crate::poly::euclid::significant;
use crate::poly::{Sparse, univariate};

/// The most terms of a series in a computation.
const MAX_DIGITS: i64 = 1 << 26;

/// K((x)).
#[derive(Clone, Debug, PartialEq)]
pub struct Laurent<F: Field>(pub F);

/// `K[x]/(x^n)`. A residue lists its coefficients from x^0, and may stop before n.
pub struct TruncatedSeries<F: Field> {
    field: F,
    len: usize,
}

impl<F: Field> Laurent<F> {
    /// x^`shift` times a polynomial in x and y, by its coefficients in y. Stops the call past the limits.
    pub fn of_sparse(&self, sparse: &Sparse<F>, shift: i64) -> Vec<Vec<(i64, F::Elem)>> {
        let len = sparse.terms().next_back().map_or(0, |(exponents, _)| exponents[1] as usize + 1);
        if len > MAX_DEGREE + 1 {
            control::stop(ErrorKind::Limit, format!("the degree {} is past the limit of 2^22", len - 1));
        }
        let mut coefficients = control::filled(len, Vec::new());
        for (exponents, number) in sparse.terms() {
            let series = &mut coefficients[exponents[1] as usize];
            control::grow(series, 1);
            control::work(self.0.effort(number));
            series.push((checked_valuation(exponents[0] + shift), number.clone()));
        }
        coefficients
    }

    /// x^`shift` times a polynomial in y, as one in x and y.
    pub fn to_sparse(&self, coefficients: &[Vec<(i64, F::Elem)>], shift: i64) -> Sparse<F> {
        let count = coefficients.iter().map(Vec::len).sum();
        let (mut exponents, mut numbers) = (control::with_capacity(2 * count), control::with_capacity(count));
        for (degree, series) in (0..).zip(coefficients) {
            exponents.extend(series.iter().flat_map(|term| [term.0 + shift, degree]));
            numbers.extend(series.iter().map(|term| term.1.clone()));
        }
        Sparse::new(&self.0, 2, exponents, numbers)
    }
}

impl<F: Field> Valued for Laurent<F> {
    /// The exponents, ascending, with their coefficients, none of which is zero.
    type Exact = Vec<(i64, F::Elem)>;
    type Quotient = TruncatedSeries<F>;

    fn quotient(&self, digits: i64) -> TruncatedSeries<F> {
        if digits > MAX_DIGITS {
            control::stop(ErrorKind::Limit, format!("this needs series of {digits} terms, past the limit of 2^26"));
        }
        TruncatedSeries { field: self.0.clone(), len: digits as usize }
    }

    fn valuation(&self, a: &Self::Exact) -> Option<i64> {
        a.first().map(|term| term.0)
    }

    fn power(&self, exponent: i64) -> Self::Exact {
        vec![(exponent, self.0.one())]
    }

    fn add(&self, a: &Self::Exact, b: &Self::Exact) -> Self::Exact {
        let mut terms = control::with_capacity(a.len() + b.len());
        terms.extend(a.iter().chain(b));
        terms.sort_by_key(|term| term.0);
        control::work(20 * terms.len());
        let sum = |alike: &[&(i64, F::Elem)]| {
            (alike[0].0, alike.iter().fold(self.0.zero(), |sum, term| self.0.add(&sum, &term.1)))
        };
        terms.chunk_by(|a, b| a.0 == b.0).map(sum).filter(|term| !self.0.is_zero(&term.1)).collect()
    }

    fn neg(&self, a: &Self::Exact) -> Self::Exact {
        a.iter().map(|(exponent, coefficient)| (*exponent, self.0.neg(coefficient))).collect()
    }

    fn shifted(&self, a: &Self::Exact, exponent: i64) -> Self::Exact {
        a.iter().map(|(at, coefficient)| (at + exponent, coefficient.clone())).collect()
    }

    fn residue(&self, ring: &TruncatedSeries<F>, a: &Self::Exact, exponent: i64) -> Vec<F::Elem> {
        let terms = &a[..a.partition_point(|term| term.0 - exponent < ring.len as i64)];
        let mut residue = self.0.zeros(terms.last().map_or(0, |last| (last.0 - exponent) as usize + 1));
        terms.iter().for_each(|(at, coefficient)| residue[(at - exponent) as usize] = coefficient.clone());
        control::work(10 + residue.len());
        residue
    }

    fn exact(&self, _: &TruncatedSeries<F>, residue: &Vec<F::Elem>, exponent: i64) -> Self::Exact {
        control::work(10 + residue.len());
        let mut terms = control::with_capacity(residue.len());
        terms.extend((exponent..).zip(residue).filter(|(_, c)| !self.0.is_zero(c)).map(|(at, c)| (at, c.clone())));
        self.valuation(&terms).map(checked_valuation);
        terms
    }
}

impl<F: Field> TruncatedSeries<F> {
    /// A copy, with zeros up to a length.
    fn padded(&self, residue: &[F::Elem], len: usize) -> Vec<F::Elem> {
        let mut copy = control::with_capacity(len.max(residue.len()));
        copy.extend_from_slice(residue);
        copy.resize(len.max(residue.len()), self.field.zero());
        control::work(10 + copy.len());
        copy
    }
}

impl<F: Field> Quotient for TruncatedSeries<F> {
    type Residue = Vec<F::Elem>;

    fn one(&self) -> Vec<F::Elem> {
        vec![self.field.one()]
    }

    fn is_zero(&self, a: &Vec<F::Elem>) -> bool {
        self.valuation(a).is_none()
    }

    fn valuation(&self, a: &Vec<F::Elem>) -> Option<i64> {
        a.iter().position(|coefficient| !self.field.is_zero(coefficient)).map(|first| first as i64)
    }

    fn add(&self, a: &Vec<F::Elem>, b: &Vec<F::Elem>) -> Vec<F::Elem> {
        let mut sum = self.padded(a, b.len());
        self.field.add_slice(&mut sum, b);
        sum
    }

    fn sub(&self, a: &Vec<F::Elem>, b: &Vec<F::Elem>) -> Vec<F::Elem> {
        let mut difference = self.padded(a, b.len());
        self.field.sub_slice(&mut difference, b);
        difference
    }

    fn inverse(&self, unit: &Vec<F::Elem>) -> Vec<F::Elem> {
        let unit = significant(&self.field, unit);
        univariate::inverse(&self.field, unit, if unit.len() == 1 { 1 } else { self.len })
            .expect("a unit has a constant term")
    }

    fn shifted(&self, residues: &[Vec<F::Elem>], exponent: i64) -> Vec<Vec<F::Elem>> {
        let (dropped, zeros) = ((-exponent).max(0) as usize, exponent.max(0) as usize);
        let shift = |residue: &Vec<F::Elem>| {
            let rest = residue.get(dropped..).unwrap_or_default();
            let kept = significant(&self.field, &rest[..rest.len().min(self.len.saturating_sub(zeros))]);
            let mut shifted = self.padded(&[], if kept.is_empty() { 0 } else { zeros + kept.len() });
            shifted.iter_mut().skip(zeros).zip(kept).for_each(|(target, source)| target.clone_from(source));
            shifted
        };
        residues.iter().map(shift).collect()
    }

    fn mul_span(&self, factors: [&[Vec<F::Elem>]; 2], lines: [Line; 2], span: Range<usize>) -> Vec<Vec<F::Elem>> {
        // The term x^k y^j goes to the degree k + j stride. Rounding up on the lines may add one to k.
        let widths = factors.map(|factor| factor.iter().map(Vec::len).max().unwrap_or(0));
        let stride = widths[0] + widths[1] - usize::from(lines[0].unit == 1);
        let start = |line: Line, degree: usize| degree.saturating_mul(stride).saturating_add(line.at(degree) as usize);
        let [a, b] = [0, 1].map(|index| {
            let (factor, line) = (factors[index], lines[index]);
            let mut image = self.field.zeros(start(line, factor.len() - 1).saturating_add(widths[index] + 1));
            for (degree, row) in factor.iter().enumerate() {
                image[start(line, degree)..][..row.len()].clone_from_slice(row);
            }
            control::work(image.len());
            image
        });
        let (width, line, mut product) = (stride.min(self.len), lines[0].plus(lines[1]), Vec::new());
        let spans: Vec<_> = span.map(|degree| start(line, degree)..start(line, degree) + width).collect();
        self.field.mul_spans(&a, &b, &spans, &mut product);
        product.chunks(width).map(|row| self.padded(significant(&self.field, row), 0)).collect()
    }
}
