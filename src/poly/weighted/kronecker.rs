//! The product of weighted series by one fast univariate product for each block.
//!
//! Both factors are written out in a [`Layout`] of the product, and only the wanted rows are read back. The second
//! factor is transformed once for all the blocks of a batch.

use std::ops::Range;

use super::factor::{Factor, Goal, block_of, weight_range};
use super::layout::{Extent, Layout, Origin, Wanted};
use super::{Entry, KeptTransforms, Row, Weight, Weighted};
use crate::control;
use crate::field::Field;

/// With more blocks than this, the transform of the second factor costs too little to be kept.
const FEW_BLOCKS: usize = 8;

/// A product that has a layout.
pub struct Plan<'a, F: Field> {
    pub goal: &'a Goal<'a, F>,
    pub layout: Layout,
    pub extent_a: Extent,
    pub extent_b: Extent,
    /// The extent of the product.
    pub extent: Extent,
}

/// A block of a factor, placed in a layout.
#[derive(Clone, Copy)]
struct Placed<'a, F: Field> {
    rows: &'a [Row<'a, F>],
    extent: &'a Extent,
    origin: Origin,
    largest_weight: Weight,
}

impl<F: Field> Plan<'_, F> {
    fn place<'a>(&self, rows: &'a [Row<'a, F>], extent: &'a Extent) -> Placed<'a, F> {
        let (least, largest_weight) = weight_range(rows, self.goal.grading.unit);
        let origin = self.layout.origin(extent, least, rows[0].monomial, rows[0].weight);
        Placed { rows, extent, origin, largest_weight }
    }

    #[inline]
    fn position(&self, factor: &Placed<F>, row: &Row<F>) -> usize {
        self.layout.position(factor.extent, factor.origin, row.monomial, row.weight)
    }

    /// Writes the univariate image of a block into `image`.
    fn scatter(&self, factor: &Placed<F>, image: &mut Vec<F::Elem>) {
        let len = self.layout.len(factor.extent);
        let stride = self.layout.row_stride as usize;
        image.clear();
        control::resize(image, len, self.goal.grading.field.zero());
        let mut last = 0;
        for row in factor.rows {
            let position = self.position(factor, row);
            match row.coefficients {
                [only] => image[position] = only.clone(),
                all if stride == 1 => image[position..][..all.len()].clone_from_slice(all),
                all => image[position..].iter_mut().step_by(stride).zip(all).for_each(|(at, c)| *at = c.clone()),
            }
            last = last.max(position.wrapping_add(row.coefficients.len().wrapping_sub(1).wrapping_mul(stride)));
        }
        image.truncate(last + 1);
        control::work(len + 4 * factor.rows.len());
    }

    /// Appends the wanted rows of the product of two blocks to `out`, still without their coefficients. Their first
    /// positions and lengths go to `spans`.
    fn list_rows(
        &self,
        a: &Placed<F>,
        b: &Placed<F>,
        len: usize,
        out: &mut Weighted<F>,
        spans: &mut Vec<Range<usize>>,
    ) {
        spans.clear();
        let origin = a.origin.plus(b.origin);
        let (least, extent) = self.extent.exponents[self.extent.exponents.len() - 1];
        let degrees = (self.goal.degrees.start.max(least), self.goal.degrees.end.min(least + extent + 1));
        let weights = self.goal.bound.min(a.largest_weight + b.largest_weight + 1) - origin.weight;
        if weights <= 0 || degrees.0 >= degrees.1 {
            return;
        }
        let block = block_of(a.rows[0].monomial, self.goal.top());
        let mut start = out.coefficients.len();
        let wanted = Wanted { extent: &self.extent, origin, degrees, weights, len: len as i64 };
        self.layout.for_each_row(&wanted, |monomial, weight, position, len| {
            control::grow(&mut out.entries, 1);
            control::grow(spans, 1);
            out.entries.push(Entry { monomial: block + monomial, weight, start, len });
            spans.push(position..position.wrapping_add(len));
            start = start.wrapping_add(len);
        });
        let missing = start - out.coefficients.len();
        control::grow(&mut out.coefficients, missing);
        control::work(50 + 4 * spans.len());
    }

    /// The positions of the terms of listed rows.
    fn positions(&self, spans: &[Range<usize>]) -> impl Iterator<Item = usize> {
        let stride = self.layout.row_stride as usize;
        spans.iter().flat_map(move |span| (0..span.len()).map(move |i| span.start + i * stride))
    }

    fn without_zeros(&self, mut product: Weighted<F>) -> Weighted<F> {
        let Weighted { entries, coefficients } = &mut product;
        entries.retain_mut(|entry| Weighted::trim(entry, coefficients, self.goal.grading));
        product
    }

    pub fn by_kronecker(
        &self,
        a: &Factor<F>,
        b: &[Row<F>],
        blocks: usize,
        kept: Option<&KeptTransforms<F>>,
    ) -> Weighted<F> {
        let field = self.goal.grading.field;
        let b = self.place(b, &self.extent_b);
        let mut image_a = Vec::new();
        let mut image_b = Vec::new();
        let mut hull = Vec::new();
        let mut spans = Vec::new();
        self.scatter(&b, &mut image_b);
        // Several blocks of `a` share one transform of `b`.
        let longest = self.layout.len(&self.extent_a);
        let kept = kept.filter(|_| blocks <= FEW_BLOCKS).and_then(|kept| kept.of(field, &image_b, longest));
        let own = (blocks > 1 && kept.is_none()).then(|| field.precompute(&image_b, longest));
        let precomputed = kept.or(own.as_ref());
        let mut product = Weighted::zero();
        for rows in a.blocks(self.goal.top()) {
            let a = self.place(rows, &self.extent_a);
            self.scatter(&a, &mut image_a);
            self.list_rows(&a, &b, image_a.len() + image_b.len() - 1, &mut product, &mut spans);
            if spans.is_empty() {
                continue;
            }
            let multiply = |spans: &[Range<usize>], out: &mut Vec<F::Elem>| match precomputed {
                Some(precomputed) => field.mul_precomputed_spans(&image_a, precomputed, spans, out),
                None if image_a == image_b => field.mul_spans(&image_a, &image_a, spans, out),
                None => field.mul_spans(&image_a, &image_b, spans, out),
            };
            if self.layout.ordered {
                multiply(&spans, &mut product.coefficients);
            } else {
                let (first, last) = self.positions(&spans).fold((usize::MAX, 0), |(a, b), at| (a.min(at), b.max(at)));
                hull.clear();
                multiply(std::slice::from_ref(&(first..last + 1)), &mut hull);
                self.positions(&spans).for_each(|at| product.coefficients.push(std::mem::take(&mut hull[at - first])));
            }
        }
        self.without_zeros(product)
    }
}
