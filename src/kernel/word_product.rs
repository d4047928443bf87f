//! Polynomial products modulo a word: the choice of the method, and the last step of the one by transforms.

use std::ops::Range;

use super::binary::{self, Fields};
use super::classical::{InVectors, by_words};
use super::convolution::{Convolution, NOMINAL_WIDTH, Spectrum, plan, transform_work};
use super::crt::Weights;
use super::lanes::{Path, dispatch};
use super::modulus::Modulus;
use super::primes::{MAX_PRIMES, MODULI, primes_needed};
use super::spans::{Request, collect, float};
use super::truncated::Words;
use crate::control;

// The crossovers, as nanoseconds to compare with those of `plan`. The benchmark `crossover` finds them again.
/// Up to this many terms in all, choosing a method would cost more than it could save.
const TINY_PRODUCT: usize = 24;
/// [`Method::Words`], for each term and for each coefficient.
const WORD_TERM: f64 = 0.78;
const WORD_COEFFICIENT: f64 = 2.7;
/// [`Method::Vectors`], for each vector of terms, each vector of coefficients, and each call.
const VECTOR_TERM: f64 = 0.5;
const VECTOR_COEFFICIENT: f64 = 2.5;
const VECTOR_CALL: f64 = 18.0;
/// The tests before any product.
const CALL: f64 = 12.0;
/// No product by transforms is faster than this.
const FASTEST_TRANSFORMS: f64 = 150.0;

/// Modulo 2, the length of the shorter factor from which the coefficients are packed into bits.
const SHORTEST_PACKED: usize = 48;
/// The nanoseconds to pack and unpack a coefficient.
const PACKING: f64 = 0.5;

/// A way to multiply.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Method {
    /// By the definition, a coefficient at a time.
    Words,
    /// By the definition, in vectors. Only for a modulus below 2^32 and a short factor.
    Vectors,
    /// By transforms.
    Transforms,
}

/// Multiplies polynomials whose coefficients are residues modulo a word.
#[derive(Clone, Debug)]
pub struct WordProducts {
    modulus: Modulus,
    weights: Weights,
    in_vectors: InVectors,
}

/// A factor made ready for many products.
pub struct PrecomputedWords {
    words: Vec<u64>,
    other_len: usize,
    spectrum: Option<Spectrum>,
}

impl PrecomputedWords {
    /// A factor of which nothing is prepared.
    pub fn plain(b: &[u64]) -> Self {
        Self { words: control::copied(b), other_len: 0, spectrum: None }
    }

    /// The coefficients of the factor.
    pub fn words(&self) -> &[u64] {
        &self.words
    }
}

/// [`WordProducts::mul_spans`] modulo 2.
#[inline(never)]
fn by_bits(a: &[u64], b: &[u64], spans: &[Range<usize>], request: &Request, out: &mut Vec<u64>) {
    let of_a = request.reaching(a.len(), b.len());
    let of_b = request.reaching(b.len(), a.len());
    let shift = of_a.start + of_b.start;
    let bits = Fields { stride: 1 };
    let first = bits.pack(&a[of_a]);
    let product = if std::ptr::eq(a, b) { binary::square(&first) } else { binary::mul(&first, &bits.pack(&b[of_b])) };
    control::grow(out, request.count);
    for span in spans.iter().filter(|span| !span.is_empty()) {
        binary::unpack(&product, span.start - shift..span.end - shift, out);
    }
}

impl WordProducts {
    /// Prepares the constants of a modulus.
    pub fn new(modulus: Modulus) -> Self {
        let weights = Weights::new(&modulus, &MODULI[..MAX_PRIMES - 1]);
        Self { modulus, weights, in_vectors: InVectors::new(&modulus) }
    }

    #[inline]
    pub(super) fn primes(&self, terms: usize) -> usize {
        primes_needed(terms, (self.modulus.get() / 2) as i64 as f64)
    }

    pub(super) fn words<'a>(&self, words: &'a [u64]) -> Words<'a> {
        Words { words, p: self.modulus.get() }
    }

    /// The fastest method for `n` by `m` coefficients, of which the latter may be `precomputed`, and its nanoseconds.
    #[inline]
    fn choose(&self, width: usize, n: usize, m: usize, request: &Request, precomputed: bool) -> (Method, f64) {
        let terms = request.mean_terms(n, m);
        let shorter = n.min(m);
        let mut best = (Method::Words, float(request.count) * (WORD_COEFFICIENT + WORD_TERM * terms));
        if width > 1 && shorter <= self.in_vectors.max_terms {
            let vectors = float((request.hull.len() >> width.ilog2()) + 1);
            // Vectors at the ends of the product are partly empty.
            let terms = float(shorter).min(terms + float(width));
            let cost = VECTOR_CALL + vectors * (VECTOR_COEFFICIENT + VECTOR_TERM * terms);
            if cost < best.1 {
                best = (Method::Vectors, cost);
            }
        }
        if best.1 > FASTEST_TRANSFORMS {
            let of_a = request.reaching(n, m);
            let of_b = if precomputed { 0..m } else { request.reaching(m, n) };
            let n = of_a.len();
            let m = of_b.len();
            let shift = of_a.start + of_b.start;
            let (n, m) = if precomputed || n >= m { (n, m) } else { (m, n) };
            let hull = request.hull.start - shift..request.hull.end - shift;
            let cost = float(self.primes(shorter)) * plan(width, n, m, &hull, precomputed).1;
            if cost < best.1 {
                best = (Method::Transforms, cost);
            }
        }
        best
    }

    /// The units of work for `request` of a product of `n` by `m` coefficients, whichever method computes it.
    #[inline]
    fn work(&self, n: usize, m: usize, request: &Request) -> usize {
        let shorter = n.min(m);
        if shorter <= self.in_vectors.max_terms {
            return CALL as usize + request.count * (shorter + 8) / 16;
        }
        let by_words = request.count.saturating_mul(3 + shorter / 2);
        if by_words <= FASTEST_TRANSFORMS as usize {
            return by_words;
        }
        let reaching = request.reaching(n, m).len() + request.reaching(m, n).len();
        by_words.min(transform_work(self.primes(shorter), reaching))
    }

    /// Whether a product is one of bits, when its shorter factor has `len` coefficients.
    #[inline]
    fn packs(&self, len: usize) -> bool {
        self.modulus.get() == 2 && len >= SHORTEST_PACKED
    }

    /// The nominal nanoseconds of a whole product with `len` coefficients, of factors of equal length.
    pub fn cost(&self, len: usize) -> f64 {
        if self.packs(len / 2) {
            return PACKING * float(len) + binary::cost(len / 128 + 1, len / 128 + 1);
        }
        // The cost is about linear, and a question must not run into the limit on lengths.
        let half = (len / 2 + 1).min(1 << 28);
        let cost = self.choose(NOMINAL_WIDTH, half, half, &Request::full(2 * half - 1), false).1;
        CALL + cost * float(len / 2 + 1) / float(half)
    }

    /// Appends the coefficients of `a b` whose degrees lie in `spans`, which ascend and lie within the product.
    pub fn mul_spans(&self, a: &[u64], b: &[u64], spans: &[Range<usize>], out: &mut Vec<u64>) {
        self.multiply(None, (a, b), None, spans, out);
    }

    /// [`mul_spans`](Self::mul_spans) by a given method.
    #[cfg(any(test, feature = "internals"))]
    pub fn mul_spans_by(&self, method: Method, a: &[u64], b: &[u64], spans: &[Range<usize>], out: &mut Vec<u64>) {
        self.multiply(Some(method), (a, b), None, spans, out);
    }

    /// Whether a method applies when the shorter factor has `len` coefficients.
    #[cfg(any(test, feature = "internals"))]
    pub fn allows(&self, method: Method, len: usize) -> bool {
        method != Method::Vectors || len <= self.in_vectors.max_terms
    }

    /// Prepares `b`, which is not empty, for products with at most `other_len` coefficients.
    pub fn precompute(&self, b: &[u64], other_len: usize) -> PrecomputedWords {
        let path = Path::current();
        let other_len = other_len.max(1);
        let (method, _) = self.choose(path.width(), other_len, b.len(), &Request::full(other_len + b.len() - 1), true);
        control::work(b.len());
        let spectrum = (method == Method::Transforms && !self.packs(other_len.min(b.len())))
            .then(|| Spectrum::new(path, self.primes(other_len.min(b.len())), self.words(b), other_len));
        PrecomputedWords { words: control::copied(b), other_len, spectrum }
    }

    /// [`mul_spans`](Self::mul_spans) with a precomputed factor.
    pub fn mul_precomputed_spans(&self, a: &[u64], b: &PrecomputedWords, spans: &[Range<usize>], out: &mut Vec<u64>) {
        self.multiply(None, (a, &b.words), b.spectrum.as_ref().filter(|_| a.len() <= b.other_len), spans, out);
    }

    fn multiply(
        &self,
        method: Option<Method>,
        (a, b): (&[u64], &[u64]),
        spectrum: Option<&Spectrum>,
        spans: &[Range<usize>],
        out: &mut Vec<u64>,
    ) {
        let n = a.len();
        let m = b.len();
        let Some(request) = &Request::new(spans, n, m) else { return };
        if n == 0 || m == 0 || (method.is_none() && request.count.saturating_mul(n.min(m)) <= TINY_PRODUCT) {
            control::work(request.count * (3 + n.min(m) / 2));
            return by_words(&self.modulus, a, b, spans, request.count, out);
        }
        if method.is_none() && self.packs(n.min(m)) {
            return by_bits(a, b, spans, request, out);
        }
        control::work(self.work(n, m, request));
        let path = Path::current();
        // A precomputed transform is of no use when most of its factor cannot reach the spans.
        let spectrum = spectrum.filter(|spectrum| spectrum.path() == path && 3 * request.reaching(m, n).len() > m);
        match method.unwrap_or_else(|| self.choose(path.width(), n, m, request, spectrum.is_some()).0) {
            Method::Words => by_words(&self.modulus, a, b, spans, request.count, out),
            Method::Vectors => {
                let factors = if n >= m { (a, b) } else { (b, a) };
                dispatch!(path, |lanes| self.in_vectors.multiply(lanes, factors, spans, request, out));
            }
            Method::Transforms => self.by_transforms(path, (a, b), spectrum, spans, request, out),
        }
    }

    /// Appends the coefficients in `spans` of a product over Z, reduced.
    #[inline(always)]
    pub(super) fn collect(
        &self,
        product: &mut Convolution,
        spans: &[Range<usize>],
        request: &Request,
        out: &mut Vec<u64>,
    ) {
        let batch = |asked, to| {
            let degrees = product.batch(asked);
            // SAFETY: `collect` passes room for a batch.
            unsafe { product.digits().combine(&self.weights, to) };
            degrees
        };
        // SAFETY: each batch sets the degrees that it returns, the first one asked for among them.
        unsafe { collect(spans, request, out, batch) }
    }

    #[inline(never)]
    fn by_transforms(
        &self,
        path: Path,
        (a, b): (&[u64], &[u64]),
        spectrum: Option<&Spectrum>,
        spans: &[Range<usize>],
        request: &Request,
        out: &mut Vec<u64>,
    ) {
        let primes = self.primes(a.len().min(b.len()).min(request.hull.end));
        let consume = |product: &mut Convolution| self.collect(product, spans, request, out);
        match spectrum {
            Some(b) => Convolution::of_precomputed(primes, self.words(a), b, request, consume),
            None => Convolution::of(path, primes, self.words(a), self.words(b), request, consume),
        }
    }
}
