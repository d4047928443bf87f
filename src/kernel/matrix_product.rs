//! Products of matrices of polynomials modulo a word.
//!
//! A transform is linear, so an entry of the product needs one inverse transform, of a sum of products of values. Each
//! entry of the factors is transformed once.

use super::convolution::{Convolution, NOMINAL_WIDTH, Spectrum, transform_cost, transform_work};
use super::lanes::Path;
use super::spans::{Request, float};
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
        let path = Path::current();
        let len = (longest(a) + longest(b)).max(2) - 1;
        let shape = Shape::covering(path.width(), len);
        let primes = self.primes(b.len().max(1).saturating_mul(longest(a).min(longest(b)).max(1)));
        let transforms = |row: &Row| {
            control::collected(row.iter().map(|entry| {
                control::work(if entry.is_empty() { 1 } else { 50 + transform_work(primes, len) / 2 });
                (!entry.is_empty()).then(|| Spectrum::with_shape(path, primes, self.words(entry), shape))
            }))
        };
        let of_b = control::collected(b.iter().map(transforms));
        let width = b.iter().map(Vec::len).max().unwrap_or(0);

        let product_row = |row: &Row| {
            let of_row = transforms(row);
            let entry = |column: usize| {
                let candidates = of_row.iter().zip(&of_b);
                let pairs: Vec<_> = candidates
                    .filter_map(|(own, others)| Some([own.as_ref()?, others.get(column)?.as_ref()?]))
                    .collect();
                control::work(b.len() + pairs.len() * primes * len / 4);
                let mut coefficients = Vec::new();
                if !pairs.is_empty() {
                    control::work(transform_work(primes, len));
                    // The inverse transform is that of a product with the constant 1.
                    let sum = Spectrum::sum_of_products(&pairs, len);
                    let request = Request::full(len);
                    let spans = std::slice::from_ref(&request.hull);
                    let consume = |product: &mut Convolution| self.collect(product, spans, &request, &mut coefficients);
                    Convolution::of_precomputed(primes, self.words(&[1]), &sum, &request, consume);
                }
                coefficients
            };
            control::collected((0..width).map(entry))
        };
        control::collected(a.iter().map(product_row))
    }
}
