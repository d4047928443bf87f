//! What each method for a product starts from: the rows of its factors, and the part of it that is asked for.

use super::layout::Extent;
use super::{Grading, KeptTransforms, Monomial, Row, Rows, Variable, Weight, Weighted};
use crate::control;
use crate::field::Field;
use std::ops::Range;

/// The part of a product that is asked for.
pub struct Goal<'a, F: Field> {
    pub grading: Grading<'a, F>,
    pub variables: &'a [Variable],
    pub degrees: Range<u64>,
    pub bound: Weight,
}

impl<F: Field> Goal<'_, F> {
    pub fn top(&self) -> Variable {
        self.variables[self.variables.len() - 1]
    }
}

/// The rows of a factor.
pub struct Factor<'a, F: Field> {
    pub(super) rows: Vec<Row<'a, F>>,
    pub(super) kept: Option<&'a KeptTransforms<F>>,
}

/// The least weight of a factor, and the least and the largest exponent of one variable.
#[derive(Clone, Copy)]
pub(super) struct Reach {
    pub(super) weight: Weight,
    pub(super) least: u64,
    pub(super) largest: u64,
}

impl<'a, F: Field> Factor<'a, F> {
    pub fn new(rows: impl Rows<'a, F>) -> Self {
        let mut all = control::with_capacity(rows.size_hint().1.unwrap_or(0));
        rows.for_each(|row| all.push(row));
        control::work(all.len());
        Self { rows: all, kept: None }
    }

    /// A second factor that is used again and again, with the place where its transforms are kept.
    pub fn fixed(series: &'a Weighted<F>, kept: &'a KeptTransforms<F>) -> Self {
        Self { kept: Some(kept), ..series.into() }
    }

    pub(super) fn reach(&self, variable: Variable) -> Option<Reach> {
        let of_row = |row: &Row<F>| {
            let exponent = variable.exponent(row.monomial);
            Reach { weight: row.weight, least: exponent, largest: exponent }
        };
        self.rows.iter().map(of_row).reduce(|a, b| Reach {
            weight: a.weight.min(b.weight),
            least: a.least.min(b.least),
            largest: a.largest.max(b.largest),
        })
    }

    /// Drops the terms that cannot reach the wanted part of a product, given the reach of the other factor.
    pub(super) fn prune(&mut self, Reach { weight, least, largest }: Reach, goal: &Goal<F>) {
        let top = goal.top();
        let bound = goal.bound - weight;
        let useful = goal.degrees.start.saturating_sub(largest)..goal.degrees.end.saturating_sub(least);
        self.rows.retain_mut(|row| match row.below(bound, goal.grading.unit) {
            Some(clipped) if useful.contains(&top.exponent(row.monomial)) => {
                *row = clipped;
                true
            }
            _ => false,
        });
    }

    pub(super) fn blocks(&self, top: Variable) -> impl Iterator<Item = &[Row<'a, F>]> {
        self.rows.chunk_by(move |a, b| block_of(a.monomial, top) == block_of(b.monomial, top))
    }

    pub(super) fn terms(&self) -> usize {
        self.rows.iter().map(|row| row.coefficients.len()).sum()
    }

    /// An extent that holds each block, from its own least weight, and the number of blocks.
    pub(super) fn extent(&self, goal: &Goal<F>) -> (Extent, usize) {
        let range = |variable: &Variable| {
            let exponents = self.rows.iter().map(|row| variable.exponent(row.monomial));
            let (least, largest) = exponents.fold((u64::MAX, 0), |(low, high), k| (low.min(k), high.max(k)));
            (least, largest - least)
        };
        let spans = self.blocks(goal.top()).map(|block| weight_range(block, goal.grading.unit));
        let (weights, blocks) = spans.fold((0, 0), |(most, count), (low, high)| ((high - low).max(most), count + 1));
        (Extent { exponents: goal.variables.iter().map(range).collect(), weights }, blocks)
    }
}

impl<'a, F: Field> From<&'a Weighted<F>> for Factor<'a, F> {
    fn from(series: &'a Weighted<F>) -> Self {
        Self::new(series.rows())
    }
}

/// The bits of a monomial above the last variable.
#[inline]
pub fn block_of(monomial: Monomial, top: Variable) -> Monomial {
    monomial & !u64::MAX.wrapping_shr(64u32.wrapping_sub(top.shift.wrapping_add(top.bits)))
}

/// The least and the largest weight of a term in some rows.
pub fn weight_range<F: Field>(rows: &[Row<F>], unit: Weight) -> (Weight, Weight) {
    let widen = |(low, high): (Weight, Weight), row: &Row<F>| (low.min(row.weight), high.max(row.last_weight(unit)));
    rows.iter().fold((Weight::MAX, Weight::MIN), widen)
}
