//! The times of a product and a division of polynomials over a ring of flat levels, of which every method is made.
//!
//! Each takes a fixed time, and a time for each block of its batch. A *span* is the range of the weights of a series,
//! in powers of z.

use std::ops::{Add, Mul};

use super::{CALL, CostModel, ROW_PAIR};
use crate::poly::weighted::{SHORTEST_TRANSFORMED_ROW, Style, row_division_products};

/// One block of a batch.
const BLOCK: f64 = 70.0;
/// Handling one row of a factor or a product.
const ROW: f64 = 19.0;
/// Handling one coefficient, in operations of the field.
const COEFFICIENT: f64 = 1.0;
/// One pair of terms in a classical product, and in a long division, in operations of the field.
const PAIR: f64 = 1.6;
const DIVISION_PAIR: f64 = 0.7;
/// A fast product with a precomputed factor, of which a part is read, over a whole one.
const KEPT: f64 = 0.5;
/// A product of two rows in a division by rows.
const ROWS: f64 = 0.7;

/// The time of a step on a batch.
#[derive(Clone, Copy, Default)]
pub(super) struct Batch {
    pub(super) fixed: f64,
    pub(super) per_block: f64,
}

impl Batch {
    pub(super) fn of(self, blocks: f64) -> f64 {
        self.fixed + blocks * self.per_block
    }

    pub(super) fn repeated(self, times: f64) -> Self {
        Self { fixed: self.fixed * times, per_block: self.per_block * times }
    }
}

impl Add for Batch {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self { fixed: self.fixed + other.fixed, per_block: self.per_block + other.per_block }
    }
}

/// The same step on blocks that each hold this many of its own.
impl Mul<f64> for Batch {
    type Output = Self;

    fn mul(self, blocks: f64) -> Self {
        Self { per_block: self.per_block * blocks, ..self }
    }
}

/// The ring of coefficients that some flat levels make.
#[derive(Clone, Copy)]
pub(super) struct Base {
    monomials: f64,
    /// The monomials of an unreduced product.
    pub(super) unreduced: f64,
    /// 1 if its reduction carries.
    carry: f64,
    /// Reducing one coefficient.
    pub(super) reduction: Batch,
    style: Style,
    is_ground: bool,
}

impl Base {
    pub(super) fn ground(style: Style) -> Self {
        Self { monomials: 1.0, unreduced: 1.0, carry: 0.0, reduction: Batch::default(), style, is_ground: true }
    }
}

impl CostModel<'_> {
    /// The operations of the field in a dense product, interpolated between powers of 2.
    pub(super) fn fast_product(&self, len: f64) -> f64 {
        let rate = |bits: u32| {
            let rate = &self.rates[bits as usize];
            if rate.get() == 0.0 {
                rate.set(self.field.product(1 << bits) / (1u64 << bits) as f64);
            }
            rate.get()
        };
        let bits = (len as u64).clamp(1, 1 << 40).ilog2();
        let power = (1u64 << bits) as f64;
        let next = rate(bits + 1);
        len.max(1.0) * (rate(bits) + (next - rate(bits)) * (len / power - 1.0).clamp(0.0, 1.0))
    }

    fn handling(&self, monomials: f64, span: f64) -> f64 {
        monomials * (ROW * span.min(1.0) + COEFFICIENT * self.operation * span)
    }

    /// The part of the terms of a product that a pair of terms reaches. It falls below 1 at a very low precision.
    fn filled(&self, base: &Base, a: f64, b: f64, span: f64) -> f64 {
        (a * b * base.monomials.powi(2) * (span + self.grain) / ((a + b - 1.0) * base.unreduced)).min(1.0)
    }

    /// An unreduced product of polynomials with `a` and `b` coefficients over `base`, of which `wanted` are read.
    pub(super) fn product(&self, base: &Base, (a, b, wanted): (f64, f64, f64), span: f64) -> Batch {
        let monomials = (a + b - 1.0) * base.unreduced;
        let row_pairs = a * b * base.monomials * base.monomials;
        let classical = PAIR * row_pairs * span * (span + self.grain) / 2.0 + 3.0 * monomials * span;
        let fast = match base.style {
            Style::Fast => KEPT * self.fast_product(monomials * (2.0 * span - self.grain).max(span)),
            Style::Classical => row_pairs * (ROW_PAIR + KEPT * self.fast_product(2.0 * span)),
        };
        let handling =
            self.handling(a * base.monomials + self.filled(base, a, b, span) * wanted * base.unreduced, span);
        let blocks = (a * base.monomials * span).min(1.0);
        Batch { fixed: CALL, per_block: BLOCK * blocks + handling + self.operation * classical.min(fast) }
    }

    /// The same product, reduced.
    pub(super) fn mul(&self, base: &Base, (a, b, wanted): (f64, f64, f64), span: f64) -> Batch {
        self.product(base, (a, b, wanted), span) + base.reduction * (wanted * self.filled(base, a, b, span))
    }

    /// The division of a reduced polynomial with a quotient of `length` coefficients, and the time of the pre-inverse
    /// for it. The spans are those of the dividend and of the divisor.
    pub(super) fn division(
        &self,
        base: &Base,
        degree: f64,
        length: f64,
        (span, divisor_span): (f64, f64),
    ) -> (Batch, f64) {
        let wanted = length - 1.0 + base.carry;
        let mut division = self.mul(base, (length, degree, degree), span);
        let mut preparation = 0.0;
        if base.style == Style::Classical {
            let head = base.reduction * (1.0 + base.carry) + self.mul(base, (1.0, 1.0, 1.0), span).repeated(base.carry);
            division =
                (head + self.product(base, (1.0, degree, degree), span)).repeated(length) + base.reduction * degree;
        } else if wanted > 0.0 {
            division = division + self.mul(base, (length, length, wanted), span);
            // Newton's iteration, whose steps halve in size.
            let step = self.mul(base, (length, length / 2.0, length / 2.0), span);
            preparation = 4.0 * step.per_block + (2.0 * length.log2() + 4.0 * base.carry) * step.fixed;
        }
        let pairs = DIVISION_PAIR * length * self.field.combination(span) * degree * divisor_span
            + 3.0 * (length + degree) * span;
        let by_rows = row_division_products(degree, length) * self.fast_product(2.0 * span);
        let pairs =
            if self.transforms_rows && span >= SHORTEST_TRANSFORMED_ROW { pairs.min(ROWS * by_rows) } else { pairs };
        let long_division = self.operation * pairs + self.handling(length + degree, span) + length + degree;
        match base.is_ground && long_division < division.per_block {
            true => (Batch { fixed: CALL / 2.0, per_block: long_division }, 0.0),
            false => (division, preparation),
        }
    }

    /// The ring with one more flat level, and the time to prepare it.
    pub(super) fn extended(&self, base: &Base, degree: f64, carries: bool, spans: (f64, f64)) -> (Base, f64) {
        let length = degree - 1.0 + base.carry;
        let (division, preparation) =
            if length == 0.0 { (base.reduction, 0.0) } else { self.division(base, degree, length, spans) };
        let head = if base.style == Style::Fast && length > 0.0 {
            base.reduction * (length + base.carry)
        } else {
            Batch::default()
        };
        let monomials = base.monomials * degree;
        let unreduced = base.unreduced * (2.0 * degree - 1.0);
        let carry = f64::from(u8::from(carries));
        (
            Base { monomials, unreduced, carry, reduction: head + division, is_ground: false, ..*base },
            preparation + CALL,
        )
    }

    /// The ring of the levels in a range as they are, over `base`, and the time to prepare it.
    pub(super) fn unmerged(&self, base: &Base, start: usize, end: usize, span: f64) -> (Base, f64) {
        self.levels[start..end].iter().fold((*base, 0.0), |(base, time), level| {
            let (base, preparation) = self.extended(&base, level.degree, level.carries, (span, span));
            (base, time + preparation)
        })
    }
}
