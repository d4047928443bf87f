//! Sums of products of polynomials modulo a word.
//!
//! A transform is linear, so a sum needs one inverse transform, of a sum of products of values. Each factor is transformed
//! once, however many sums it is in.

use super::convolution::{Convolution, Spectrum, transform_work};
use super::lanes::Path;
use super::spans::Request;
use super::truncated::Shape;
use super::word_product::WordProducts;
use crate::control;

/// The transforms for sums of one size.
pub struct ProductSums<'a> {
    products: &'a WordProducts,
    path: Path,
    primes: usize,
    shape: Shape,
    len: usize,
}

impl<'a> ProductSums<'a> {
    /// For sums of at most `len` coefficients, each of which has at most so many `terms`.
    pub fn new(products: &'a WordProducts, len: usize, terms: usize) -> Self {
        let path = Path::current();
        Self { products, path, primes: products.primes(terms.max(1)), shape: Shape::covering(path.width(), len), len }
    }

    /// The transform of a factor, unless that has no coefficient.
    pub fn transform(&self, factor: &[u64]) -> Option<Spectrum> {
        control::work(if factor.is_empty() { 1 } else { 50 + transform_work(self.primes, self.len) / 2 });
        let words = self.products.words(factor);
        (!factor.is_empty()).then(|| Spectrum::with_shape(self.path, self.primes, words, self.shape))
    }

    /// The first `wanted` coefficients of the sum of the products of some pairs. The list is empty if there is no pair.
    pub fn sum(&self, pairs: &[[&Spectrum; 2]], wanted: usize) -> Vec<u64> {
        let mut coefficients = Vec::new();
        if !pairs.is_empty() && wanted > 0 {
            control::work(pairs.len() * self.primes * self.len / 4 + transform_work(self.primes, self.len));
            // The inverse transform is that of a product with the constant 1.
            let sum = Spectrum::sum_of_products(pairs, self.len);
            let request = Request::full(wanted);
            let spans = std::slice::from_ref(&request.hull);
            let consume =
                |product: &mut Convolution| self.products.collect(product, spans, &request, &mut coefficients);
            Convolution::of_precomputed(self.primes, self.products.words(&[1]), &sum, &request, consume);
        }
        coefficients
    }
}
