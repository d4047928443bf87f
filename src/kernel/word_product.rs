//! Polynomial products modulo a word: the choice of the method, and the last step of the one by transforms.

use std::ops::Range;

use super::classical::{InVectors, by_words};
use super::convolution::{Convolution, Spectrum, Window, plan};
use super::crt::Weights;
use super::lanes::{Lanes, Path, dispatch};
use super::modulus::Modulus;
use super::primes::{MAX_PRIMES, MODULI, primes_needed};
use super::spans::{BATCH, Request, collect, float};
use super::truncated::Words;
use crate::control;

// The crossovers, as nanoseconds to compare with those of `plan`. The benchmark `crossover` finds them again.
/// Up to this many terms in all, choosing a method would cost more than it could save.
const TINY_PRODUCT: usize = 16;
const WORD_TERM: f64 = 0.35;
const WORD_COEFFICIENT: f64 = 2.0;
const VECTOR_TERM: f64 = 0.5;
const VECTOR_COEFFICIENT: f64 = 4.0;
const VECTOR_CALL: f64 = 20.0;
/// A kept factor shorter than this is never worth a transform.
const SHORTEST_TRANSFORMED: usize = 8;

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
pub struct KeptWords {
    words: Vec<u64>,
    other_len: usize,
    spectrum: Option<Spectrum>,
}

impl WordProducts {
    /// Prepares the constants of a modulus.
    pub fn new(modulus: Modulus) -> Self {
        let weights = Weights::new(&modulus, &MODULI[..MAX_PRIMES - 1]);
        Self { modulus, weights, in_vectors: InVectors::new(&modulus) }
    }

    #[inline]
    fn primes(&self, terms: usize) -> usize {
        primes_needed(terms, (self.modulus.get() / 2) as i64 as f64)
    }

    fn words<'a>(&self, words: &'a [u64]) -> Words<'a> {
        Words { words, p: self.modulus.get() }
    }

    /// The fastest method for `n` by `m` coefficients, of which the latter may be `kept`, and its nanoseconds.
    #[inline]
    fn choose(&self, path: Path, n: usize, m: usize, request: &Request, kept: bool) -> (Method, f64) {
        let (terms, shorter) = (request.mean_terms(n, m), n.min(m));
        let mut best = (Method::Words, float(request.count) * (WORD_COEFFICIENT + WORD_TERM * terms));
        if path.width() > 1 && shorter <= self.in_vectors.max_terms {
            let vectors = float((request.hull.len() >> path.width().ilog2()) + 1);
            let cost = VECTOR_CALL + vectors * (VECTOR_COEFFICIENT + VECTOR_TERM * terms);
            if cost < best.1 {
                best = (Method::Vectors, cost);
            }
        }
        if shorter >= SHORTEST_TRANSFORMED {
            let (of_a, of_b) = (request.reaching(n, m), if kept { 0..m } else { request.reaching(m, n) });
            let (n, m, shift) = (of_a.len(), of_b.len(), of_a.start + of_b.start);
            let (n, m) = if kept || n >= m { (n, m) } else { (m, n) };
            let hull = request.hull.start - shift..request.hull.end - shift;
            let cost = float(self.primes(shorter)) * plan(path, n, m, &hull, kept).1;
            if cost < best.1 {
                best = (Method::Transforms, cost);
            }
        }
        best
    }

    /// The nanoseconds of a whole product with `len` coefficients, of factors of equal length.
    pub fn cost(&self, len: usize) -> f64 {
        // The cost is about linear, and a question must not run into the limit on lengths.
        let half = (len / 2 + 1).min(1 << 28);
        let cost = self.choose(Path::current(), half, half, &Request::full(2 * half - 1), false).1;
        cost * float(len / 2 + 1) / float(half)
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
    pub fn keep(&self, b: &[u64], other_len: usize) -> KeptWords {
        let (path, other_len) = (Path::current(), other_len.max(1));
        let (method, _) = self.choose(path, other_len, b.len(), &Request::full(other_len + b.len() - 1), true);
        let spectrum = (method == Method::Transforms)
            .then(|| Spectrum::new(path, self.primes(other_len.min(b.len())), self.words(b), other_len));
        let mut words = control::with_capacity(b.len());
        words.extend_from_slice(b);
        KeptWords { words, other_len, spectrum }
    }

    /// [`mul_spans`](Self::mul_spans) with a kept factor.
    pub fn mul_kept_spans(&self, a: &[u64], b: &KeptWords, spans: &[Range<usize>], out: &mut Vec<u64>) {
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
        let (n, m) = (a.len(), b.len());
        let Some(request) = &Request::new(spans, n, m) else { return };
        if n == 0 || m == 0 || (method.is_none() && n.saturating_mul(m) <= TINY_PRODUCT) {
            return by_words(&self.modulus, a, b, spans, request.count, out);
        }
        let path = Path::current();
        // A kept transform is of no use when most of its factor cannot reach the spans.
        let spectrum = spectrum.filter(|spectrum| spectrum.path() == path && 3 * request.reaching(m, n).len() > m);
        match method.unwrap_or_else(|| self.choose(path, n, m, request, spectrum.is_some()).0) {
            Method::Words => by_words(&self.modulus, a, b, spans, request.count, out),
            Method::Vectors => {
                let factors = if n >= m { (a, b) } else { (b, a) };
                dispatch!(path, |lanes| self.in_vectors.multiply(lanes, factors, spans, request, out));
            }
            Method::Transforms => self.by_transforms(path, (a, b), spectrum, spans, request, out),
        }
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
        let (primes, weights) = (self.primes(a.len().min(b.len()).min(request.hull.end)), &self.weights);
        let consume = |product: &mut Convolution| {
            let batch = |asked: Range<usize>, to| {
                let window = product.window(asked.start);
                // SAFETY: the window is fresh, with these lanes and primes, and `collect` passes room for a batch.
                dispatch!(path, |lanes| unsafe {
                    match primes {
                        1 => finish::<_, 1>(lanes, window, weights, asked, to),
                        2 => finish::<_, 2>(lanes, window, weights, asked, to),
                        3 => finish::<_, 3>(lanes, window, weights, asked, to),
                        _ => finish::<_, 4>(lanes, window, weights, asked, to),
                    }
                })
            };
            // SAFETY: `finish` sets the degrees that it returns, and the window contains the first one asked for.
            unsafe { collect(spans, request, out, batch) }
        };
        match spectrum {
            Some(b) => Convolution::of_kept(primes, self.words(a), b, request, consume),
            None => Convolution::of(path, primes, self.words(a), self.words(b), request, consume),
        }
    }
}

/// Writes a batch of coefficients that starts with the vector of the first degree asked for, and returns its degrees.
///
/// # Safety
/// The window is valid, has `K` rows made with these lanes, and contains that degree. `to` has room for a batch.
#[inline(always)]
unsafe fn finish<L: Lanes, const K: usize>(
    lanes: L,
    window: &Window,
    weights: &Weights,
    asked: Range<usize>,
    to: *mut u64,
) -> Range<usize> {
    let (residues, weights) = (window.residues, *weights);
    let first = (asked.start - window.origin) / L::WIDTH * L::WIDTH;
    let len = (asked.end.min(window.degrees.end) - window.origin - first).min(BATCH);
    for i in (0..len).step_by(L::WIDTH) {
        // SAFETY: the rows are set up to a multiple of the width, which also divides `BATCH`.
        unsafe { lanes.store_combined(to.add(i), residues.digits::<L, K>(lanes, first + i), &weights) };
    }
    control::work(len);
    window.origin + first..window.origin + first + len
}
