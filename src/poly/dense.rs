//! Dense polynomials over a [`Quotient`] O/pi^n, which is `K[x]/(x^n)` or Z/p^n, as slices from degree 0: sums, products, and Newton's division.
//!
//! A polynomial whose coefficients lie on or above a [`Line`] is stored over that line: each coefficient without the
//! least power of pi that the line allows. So n digits are a relative precision of n, whatever the slope, and no
//! fractional power of pi is needed. The lines of the factors of a product are parallel, and add up.

use std::fmt::Debug;
use std::ops::Range;

use super::newton_lengths;
use super::series::product_len;
use crate::control;

/// A ring O/pi^n. A residue is the first n digits of an expansion in pi, so it is also a residue for any larger n.
pub trait Quotient {
    /// The default is zero.
    type Residue: Clone + Debug + Default + Send + Sync;

    fn one(&self) -> Self::Residue;
    fn is_zero(&self, a: &Self::Residue) -> bool;
    /// `None` for zero.
    fn valuation(&self, a: &Self::Residue) -> Option<i64>;
    fn add(&self, a: &Self::Residue, b: &Self::Residue) -> Self::Residue;
    fn sub(&self, a: &Self::Residue, b: &Self::Residue) -> Self::Residue;
    /// The inverse of a unit.
    fn inverse(&self, unit: &Self::Residue) -> Self::Residue;
    /// Residues of any of these rings times pi^`exponent`, without the digits that fall outside this one.
    fn shifted(&self, residues: &[Self::Residue], exponent: i64) -> Vec<Self::Residue>;
    /// Some coefficients of a product of polynomials over two parallel lines, whose slope and first values are in
    /// [0, 1). The coefficients lie within the product, and no factor is empty.
    fn mul_span(&self, factors: [&[Self::Residue]; 2], lines: [Line; 2], span: Range<usize>) -> Vec<Self::Residue>;
}

type Dense<Q> = Vec<<Q as Quotient>::Residue>;

/// The function (`offset` + `step` j) / `unit` of the degree j.
#[derive(Clone, Copy, Debug)]
pub struct Line {
    pub offset: i128,
    pub step: i128,
    pub unit: i128,
}

impl Line {
    pub const ZERO: Self = Self::level(0);

    pub const fn level(value: i64) -> Self {
        Self { offset: value as i128, step: 0, unit: 1 }
    }

    /// The line of slope `step / unit` with an integer value at a degree.
    pub fn through((degree, value): (i64, i64), step: i64, unit: i64) -> Self {
        let step = i128::from(step);
        let unit = i128::from(unit);
        Self { offset: i128::from(value) * unit - step * i128::from(degree), step, unit }
    }

    /// The value at a degree, rounded up.
    pub fn at(self, degree: usize) -> i64 {
        num_integer::div_ceil(self.from(degree).offset, self.unit) as i64
    }

    /// The line of the coefficients from a degree on.
    pub fn from(self, degree: usize) -> Self {
        Self { offset: self.offset + self.step * degree as i128, ..self }
    }

    /// The line of a product.
    pub fn plus(self, other: Self) -> Self {
        Self { offset: self.offset + other.offset, ..self }
    }

    /// The parallel line that is 0 at a degree.
    pub fn zero_at(self, degree: usize) -> Self {
        Self { offset: -self.step * degree as i128, ..self }
    }

    /// The same fractional parts, with a slope and a first value in [0, 1).
    fn fractional(self) -> Self {
        Self { offset: self.offset.rem_euclid(self.unit), step: self.step.rem_euclid(self.unit), ..self }
    }
}

/// Some coefficients of a product. They may reach past it.
pub fn mul_span<Q: Quotient>(ring: &Q, [a, b]: [&[Q::Residue]; 2], lines: [Line; 2], span: Range<usize>) -> Dense<Q> {
    let [a, b] = [a, b].map(|factor| trimmed(ring, &factor[..factor.len().min(span.end)]));
    let inside = span.start..span.end.min(product_len(a.len(), b.len()));
    let mut product =
        if inside.is_empty() { Vec::new() } else { ring.mul_span([a, b], lines.map(Line::fractional), inside) };
    control::resize(&mut product, span.len(), Q::Residue::default());
    product
}

/// `a` without the zeros at the end.
pub fn trimmed<'a, Q: Quotient>(ring: &Q, a: &'a [Q::Residue]) -> &'a [Q::Residue] {
    &a[..a.iter().rposition(|residue| !ring.is_zero(residue)).map_or(0, |last| last + 1)]
}

pub fn mul<Q: Quotient>(ring: &Q, factors: [&[Q::Residue]; 2], lines: [Line; 2]) -> Dense<Q> {
    mul_span(ring, factors, lines, 0..product_len(factors[0].len(), factors[1].len()))
}

pub fn scale<Q: Quotient>(ring: &Q, a: &[Q::Residue], factor: &Q::Residue) -> Dense<Q> {
    mul(ring, [a, std::slice::from_ref(factor)], [Line::ZERO; 2])
}

fn combine<R: Default>(a: &[R], b: &[R], operation: impl Fn(&R, &R) -> R) -> Vec<R> {
    let zero = R::default();
    let len = a.len().max(b.len());
    control::collected((0..len).map(|index| operation(a.get(index).unwrap_or(&zero), b.get(index).unwrap_or(&zero))))
}

pub fn add<Q: Quotient>(ring: &Q, a: &[Q::Residue], b: &[Q::Residue]) -> Dense<Q> {
    combine(a, b, |a, b| ring.add(a, b))
}

pub fn sub<Q: Quotient>(ring: &Q, a: &[Q::Residue], b: &[Q::Residue]) -> Dense<Q> {
    combine(a, b, |a, b| ring.sub(a, b))
}

/// The inverse modulo y^`len` of a series that starts with 1, over a line that is 0 at 0, by Newton's iteration. It has at
/// least one coefficient.
pub fn inverse_series<Q: Quotient>(ring: &Q, series: &[Q::Residue], line: Line, len: usize) -> Dense<Q> {
    let mut inverse = vec![ring.one()];
    for next in newton_lengths(1, len) {
        let known = inverse.len();
        let excess = mul_span(ring, [series, &inverse], [line; 2], known..next);
        let correction = mul_span(ring, [&inverse, &excess], [line, line.from(known)], 0..next - known);
        control::extend(&mut inverse, sub(ring, &[], &correction).into_iter());
    }
    inverse
}

/// A monic polynomial of degree d, over a line that is 0 at d, with its pre-inverse y^(d+k) quo itself.
/// The pre-inverse serves for quotients of up to k + 1 coefficients.
pub struct Monic<Q: Quotient> {
    /// The polynomial without its leading 1.
    tail: Dense<Q>,
    /// The pre-inverse, with its leading 1.
    inverse: Dense<Q>,
    line: Line,
}

impl<Q: Quotient> Monic<Q> {
    /// y^d + `tail`, over a parallel to `line`, ready for quotients of `length` coefficients.
    pub fn new(ring: &Q, tail: Dense<Q>, line: Line, length: usize) -> Self {
        let reversed: Vec<_> = std::iter::once(ring.one()).chain(tail.iter().rev().take(length).cloned()).collect();
        let mut inverse = inverse_series(ring, &reversed, Line { offset: 0, step: -line.step, ..line }, length);
        inverse.reverse();
        Self { line: line.zero_at(tail.len()), tail, inverse }
    }

    /// The divisor in a ring of fewer digits, for quotients of at most `length` coefficients.
    pub fn reduced(&self, ring: &Q, length: usize) -> Self {
        let inverse = &self.inverse[self.inverse.len().saturating_sub(length.max(1))..];
        Self { tail: ring.shifted(&self.tail, 0), inverse: ring.shifted(inverse, 0), line: self.line }
    }

    /// The quotient of a polynomial over `line`. It lies over `line.from(d)`.
    pub fn quotient(&self, ring: &Q, dividend: &[Q::Residue], line: Line) -> Dense<Q> {
        let head = dividend.get(self.tail.len()..).unwrap_or_default();
        let inverse = &self.inverse[self.inverse.len() - head.len()..];
        let degree = head.len().saturating_sub(1);
        mul_span(ring, [head, inverse], [line.from(self.tail.len()), line.zero_at(degree)], degree..degree + head.len())
    }

    /// The quotient, and the remainder with d coefficients over `line`.
    pub fn div_rem(&self, ring: &Q, dividend: &[Q::Residue], line: Line) -> (Dense<Q>, Dense<Q>) {
        let quotient = self.quotient(ring, dividend, line);
        let degree = self.tail.len();
        let multiple = mul_span(ring, [&quotient, &self.tail], [line.from(degree), self.line], 0..degree);
        (quotient, sub(ring, &dividend[..degree.min(dividend.len())], &multiple))
    }

    pub fn mul_mod(&self, ring: &Q, factors: [&[Q::Residue]; 2], lines: [Line; 2]) -> Dense<Q> {
        self.div_rem(ring, trimmed(ring, &mul(ring, factors, lines)), lines[0].plus(lines[1])).1
    }
}
