//! Products of matrices of polynomials modulo a word. Each entry is one of the [sums](super::product_sums) of products.

use super::convolution::{NOMINAL_WIDTH, transform_cost};
use super::product_sums::ProductSums;
use super::spans::float;
use super::truncated::Shape;
use super::word_product::WordProducts;
use crate::control;

/// The nanoseconds to multiply and add one value modulo one prime, and those to make room for a transform.
const VALUE_COST: f64 = 0.2;
const ALLOCATION_COST: f64 = 60.0;

/// A row of a matrix: the coefficients of each entry. It may stop short, and zero has no coefficient.
type Row = Vec<Vec<u64>>;

fn longest(rows: &[Row]) -> usize {
    rows.iter().flatten().map(Vec::len).max().unwrap_or(0)
}

impl WordProducts {
    /// The nominal nanoseconds of a product of matrices whose entries have `len` coefficients and are sums of `inner`
    /// products. It takes so many `transforms` of entries, and so many `pairs` of entries are not zero.
    pub fn matrix_cost(&self, len: usize, inner: usize, transforms: f64, pairs: f64) -> f64 {
        let shape = Shape::covering(NOMINAL_WIDTH, len.min(1 << 28));
        let for_each_prime =
            transforms * transform_cost(NOMINAL_WIDTH, shape) + pairs * VALUE_COST * float(shape.points());
        transforms * ALLOCATION_COST + float(self.primes(inner.saturating_mul(len))) * for_each_prime
    }

    /// The product of two matrices. `b` has a row for each column of `a`.
    pub fn mul_matrices(&self, a: &[Row], b: &[Row]) -> Vec<Row> {
        let len = (longest(a) + longest(b)).max(2) - 1;
        let sums = ProductSums::new(self, len, b.len().saturating_mul(longest(a).min(longest(b))));
        let transforms = |row: &Row| control::collected(row.iter().map(|entry| sums.transform(entry)));
        let of_b = control::collected(b.iter().map(transforms));
        let width = b.iter().map(Vec::len).max().unwrap_or(0);

        let product_row = |row: &Row| {
            let of_row = transforms(row);
            let entry = |column: usize| {
                let candidates = of_row.iter().zip(&of_b);
                let pairs: Vec<_> = candidates
                    .filter_map(|(own, others)| Some([own.as_ref()?, others.get(column)?.as_ref()?]))
                    .collect();
                control::work(b.len());
                sums.sum(&pairs, len)
            };
            control::collected((0..width).map(entry))
        };
        control::collected(a.iter().map(product_row))
    }
}
