//! Weighted series: elements of K((z))[x_1, ..., x_n], cut off at a weight.
//!
//! Weights are integers: z weighs `unit`, and each [`Variable`] has its own weight. As in section 2.3 of HL, a
//! term is stored as its weight and its monomial at z = 1, which together fix the power of z. So the size of a series
//! follows the span of its weights, and never the weights themselves: with N monomials and a span of `rho * unit`
//! there are about `N * rho` coefficients, for rho below 1 too.
//!
//! HL reads this table by homogeneous components. Here it is stored by monomials, so that successive powers of
//! z are neighbours in memory. A *row* is a monomial with a dense stretch of powers of z. Rows of zeros are left out.

mod factor;
mod kept;
mod kronecker;
mod layout;
mod linear;
mod long_division;
mod product;

mod row_division;
mod row_pairs;
mod term_pairs;
#[cfg(test)]
mod tests;

pub use factor::Factor;
pub use kept::KeptTransforms;
pub use product::Style;
pub use row_division::{SHORTEST_TRANSFORMED_ROW, row_division_products, transformed_field};

use crate::control::{self, ErrorKind};
use crate::field::Field;

/// A weight, in units such that all are integers.
pub type Weight = i64;

/// The largest size of a weight. It leaves room for the sums of a few weights that the algorithms form.
pub const MAX_WEIGHT: Weight = 1 << 58;

/// A bound that cuts off nothing.
pub const UNBOUNDED: Weight = 1 << 62;

/// The largest weight of z.
pub const MAX_UNIT: Weight = 1 << 30;

/// The exponents of the x_i, in bit fields. Later variables are more significant.
pub type Monomial = u64;

/// Inner loops gather this much work before they report it.
const REPORTED_EFFORT: usize = 1 << 14;

/// Stops the call if a weight is past the limit.
pub fn checked_weight(weight: i128) -> Weight {
    if weight.unsigned_abs() > MAX_WEIGHT as u128 {
        control::stop(
            ErrorKind::Limit,
            "a valuation times the common denominator of the slopes is past the limit of 2^58",
        );
    }
    weight as Weight
}

/// A variable: where its exponent lies in a [`Monomial`], and its weight.
#[derive(Clone, Copy, Debug)]
pub struct Variable {
    pub shift: u32,
    /// Between 1 and 63.
    pub bits: u32,
    pub weight: Weight,
}

impl Variable {
    /// One more than the largest exponent that fits.
    #[inline]
    pub fn capacity(self) -> u64 {
        1 << self.bits
    }

    /// The first bit above the exponent.
    #[inline]
    pub fn end(self) -> u32 {
        self.shift + self.bits
    }

    #[inline]
    pub fn exponent(self, monomial: Monomial) -> u64 {
        monomial.wrapping_shr(self.shift) & !u64::MAX.wrapping_shl(self.bits)
    }

    /// The weight of a power.
    pub fn weight_of(self, exponent: u64) -> Weight {
        checked_weight(i128::from(exponent) * i128::from(self.weight))
    }

    pub fn power(self, exponent: u64) -> Shift {
        Shift { monomial: exponent << self.shift, weight: self.weight_of(exponent) }
    }
}

/// A monomial, with its power of z, to multiply or divide rows by.
#[derive(Clone, Copy, Debug, Default)]
pub struct Shift {
    pub monomial: Monomial,
    pub weight: Weight,
}

impl Shift {
    /// A power of z, by its weight.
    pub fn by(weight: Weight) -> Self {
        Self { monomial: 0, weight }
    }
}

impl std::ops::Add for Shift {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self { monomial: self.monomial + other.monomial, weight: self.weight + other.weight }
    }
}

/// A monomial times a dense polynomial in z.
#[derive(Debug)]
pub struct Row<'a, F: Field> {
    pub monomial: Monomial,
    /// The weight of the first term.
    pub weight: Weight,
    pub coefficients: &'a [F::Elem],
}

impl<F: Field> Clone for Row<'_, F> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<F: Field> Copy for Row<'_, F> {}

impl<F: Field> Row<'_, F> {
    #[inline]
    pub fn times(self, shift: Shift) -> Self {
        Self { monomial: self.monomial + shift.monomial, weight: self.weight + shift.weight, ..self }
    }

    /// The row must be a multiple of the shift.
    #[inline]
    pub fn over(self, shift: Shift) -> Self {
        Self { monomial: self.monomial - shift.monomial, weight: self.weight - shift.weight, ..self }
    }

    /// The weight of the last term. The span of a row is a difference of weights, so it cannot wrap.
    #[inline(always)]
    fn last_weight(self, unit: Weight) -> Weight {
        self.weight + (self.coefficients.len() as Weight).wrapping_sub(1).wrapping_mul(unit)
    }

    /// The terms below `bound`, if there are any.
    #[inline(always)]
    fn below(mut self, bound: Weight, unit: Weight) -> Option<Self> {
        if self.weight >= bound {
            return None;
        }
        if self.last_weight(unit) >= bound {
            self.coefficients = &self.coefficients[..=((bound - 1 - self.weight) / unit) as usize];
        }
        Some(self)
    }
}

/// Rows in ascending order of monomial, then of weight.
pub trait Rows<'a, F: Field>: Iterator<Item = Row<'a, F>> {}
impl<'a, F: Field, T: Iterator<Item = Row<'a, F>>> Rows<'a, F> for T {}

/// Where a row lies in its series.
#[derive(Clone, Copy, Debug)]
struct Entry {
    monomial: Monomial,
    weight: Weight,
    start: usize,
    len: usize,
}

/// A weighted series. Its rows ascend, do not overlap, and neither begin nor end with a zero.
#[derive(Debug)]
pub struct Weighted<F: Field> {
    entries: Vec<Entry>,
    coefficients: Vec<F::Elem>,
}

impl<F: Field> Clone for Weighted<F> {
    fn clone(&self) -> Self {
        Self { entries: control::copied(&self.entries), coefficients: control::copied(&self.coefficients) }
    }
}

impl<F: Field> Weighted<F> {
    pub fn zero() -> Self {
        Self { entries: Vec::new(), coefficients: Vec::new() }
    }

    /// The series of one term, whose coefficient is not zero.
    pub fn term(Shift { monomial, weight }: Shift, coefficient: F::Elem) -> Self {
        Self { entries: vec![Entry { monomial, weight, start: 0, len: 1 }], coefficients: vec![coefficient] }
    }

    pub fn is_zero(&self) -> bool {
        self.entries.is_empty()
    }

    /// The number of coefficients stored.
    pub fn size(&self) -> usize {
        self.coefficients.len()
    }

    #[inline]
    pub fn rows(&self) -> impl DoubleEndedIterator<Item = Row<'_, F>> + ExactSizeIterator + Clone {
        self.entries.iter().map(|entry| self.row(entry))
    }

    #[inline(always)]
    fn row(&self, &Entry { monomial, weight, start, len }: &Entry) -> Row<'_, F> {
        Row { monomial, weight, coefficients: &self.coefficients[start..start.wrapping_add(len)] }
    }

    #[inline]
    pub fn monomials(&self) -> impl Iterator<Item = Monomial> {
        self.entries.iter().map(|entry| entry.monomial)
    }

    /// The least weight of a term.
    pub fn valuation(&self) -> Option<Weight> {
        self.entries.iter().map(|entry| entry.weight).min()
    }

    pub fn degree(&self, variable: Variable) -> Option<u64> {
        self.monomials().map(|monomial| variable.exponent(monomial)).max()
    }

    /// Keeps the rows whose monomial passes the test.
    pub fn filtered(mut self, keep: impl Fn(Monomial) -> bool) -> Self {
        self.entries.retain(|entry| keep(entry.monomial));
        self
    }

    pub fn times(mut self, shift: Shift) -> Self {
        for entry in &mut self.entries {
            entry.monomial += shift.monomial;
            entry.weight += shift.weight;
        }
        self
    }

    /// Drops the zeros at both ends of an entry. False if nothing is left.
    #[inline(always)]
    fn trim(entry: &mut Entry, coefficients: &[F::Elem], grading: Grading<F>) -> bool {
        let mut row = &coefficients[entry.start..][..entry.len];
        while let [rest @ .., last] = row
            && grading.field.is_zero(last)
        {
            row = rest;
        }
        while let [first, rest @ ..] = row
            && grading.field.is_zero(first)
        {
            row = rest;
            entry.weight += grading.unit;
            entry.start = entry.start.wrapping_add(1);
        }
        entry.len = row.len();
        entry.len > 0
    }
}

/// The field and the weight of z: all that the linear operations on series need.
#[derive(Debug)]
pub struct Grading<'a, F: Field> {
    pub field: &'a F,
    pub unit: Weight,
}

impl<F: Field> Clone for Grading<'_, F> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<F: Field> Copy for Grading<'_, F> {}
