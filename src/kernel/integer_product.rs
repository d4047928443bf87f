//! Products of polynomials over Z, by Kronecker segmentation.
//!
//! A coefficient is cut into digits of at most 63 bits, each with the sign of the whole: it is a polynomial in
//! `y = 2^bits`. With `x = y^stride` and a stride that holds the product of two such polynomials, one product over
//! words gives all digits of all coefficients, and carrying turns them into integers. The digits are chosen so that the
//! stride times the number of primes is least: small integers are one digit each, under one prime.

use std::ops::Range;

use super::convolution::{Convolution, NOMINAL_WIDTH, Spectrum, plan, transform_work};
use super::crt::mul_add;
use super::lanes::Path;
use super::primes::{MODULI, capacity};
use super::spans::{Request, float};
use super::truncated::Words;
use crate::control::{self, ErrorKind};

/// Three primes take digits of almost a word, so a fourth would gain nothing.
const MOST_PRIMES: usize = 3;
/// The nanoseconds to cut, recombine and carry one digit of a product.
const DIGIT_COST: f64 = 9.0;
/// The nanoseconds of the allocations of a product.
const CALL_COST: f64 = 100.0;

/// An integer as the kernel reads it.
pub trait Signed {
    /// Whether it is negative, and its magnitude in words from the least.
    fn sign_and_words(&self) -> (bool, impl Iterator<Item = u64>);
}

/// How the coefficients of two factors are cut.
#[derive(Clone, Copy, Debug)]
pub struct Segmentation {
    bits: u32,
    /// The digits of a coefficient of each factor.
    digits: [usize; 2],
    primes: usize,
}

/// The second factor of a [`Segmentation`], transformed.
pub struct PrecomputedIntegers {
    segmentation: Segmentation,
    other_len: usize,
    spectrum: Spectrum,
}

impl Segmentation {
    /// The segmentation for factors with coefficients of at most `heights` bits. The shorter factor has `terms` terms.
    pub fn new(heights: [usize; 2], terms: usize) -> Self {
        let heights = heights.map(|height| height.max(1));
        let candidates = (1..=MOST_PRIMES).filter_map(|primes| {
            let room = capacity(primes) / float(terms.max(1));
            // Two digits must fit the exponent of `room`.
            let room_bits = ((room.to_bits() >> 52) as usize).saturating_sub(1023);
            let most = (room_bits / 2).max(room_bits.saturating_sub(heights[0].min(heights[1])));
            (1..=most.min(63)).rev().find_map(|bits| {
                let [a, b] = heights.map(|height| (1u64 << height.min(bits)) as f64);
                let digits = heights.map(|height| height.div_ceil(bits));
                (a * b * float(digits[0].min(digits[1])) <= room).then_some(Self { bits: bits as u32, digits, primes })
            })
        });
        candidates.min_by_key(|cut| cut.stride().saturating_mul(2 * cut.primes + 1)).unwrap_or_else(|| too_long())
    }

    fn stride(&self) -> usize {
        self.digits[0] + self.digits[1] - 1
    }

    /// The nominal nanoseconds for `request` of a product of `n` by `m` coefficients, of which the latter may be
    /// `precomputed`. Infinite past the limit on lengths.
    pub fn cost(&self, n: usize, m: usize, request: &Request, precomputed: bool) -> f64 {
        let stride = self.stride();
        if float(n + m) * float(stride) > f64::from(u32::MAX) {
            return f64::INFINITY;
        }
        let hull = request.hull.start * stride..request.hull.end * stride;
        let (n, m) = if precomputed || n >= m { (n, m) } else { (m, n) };
        let transforms = plan(NOMINAL_WIDTH, n * stride, m * stride, &hull, precomputed).1;
        CALL_COST + float(self.primes) * transforms + DIGIT_COST * float(request.count * stride)
    }

    /// The number of digits from the first to the last of `len` coefficients of the factor `which`.
    fn packed_len(&self, len: usize, which: usize) -> usize {
        let before_last = (len - 1).checked_mul(self.stride());
        before_last.and_then(|before| before.checked_add(self.digits[which])).unwrap_or_else(|| too_long())
    }

    fn pack(&self, coefficients: &[impl Signed], which: usize) -> Vec<u64> {
        let mut packed = control::filled(self.packed_len(coefficients.len(), which), 0);
        for (slot, coefficient) in packed.chunks_mut(self.stride()).zip(coefficients) {
            let (negative, mut words) = coefficient.sign_and_words();
            let mut pending = 0u128;
            let mut pending_bits = 0;
            for digit in &mut slot[..self.digits[which]] {
                if pending_bits < self.bits {
                    let word = words.next();
                    if word.is_none() && pending == 0 {
                        break;
                    }
                    pending |= u128::from(word.unwrap_or(0)) << pending_bits;
                    pending_bits += 64;
                }
                let magnitude = pending as u64 & ((1 << self.bits) - 1);
                *digit = if negative { magnitude.wrapping_neg() } else { magnitude };
                pending >>= self.bits;
                pending_bits -= self.bits;
            }
            control::work(2 * slot.len());
        }
        control::work(transform_work(self.primes, packed.len()));
        packed
    }

    fn digit_request(&self, request: &Request) -> Request {
        let stride = self.stride();
        Request { hull: request.hull.start * stride..request.hull.end * stride, count: request.count * stride }
    }

    /// Passes `emit` the sign and the words of each coefficient of `a b` in `spans`. No factor is empty.
    pub fn mul_spans<T: Signed>(&self, a: &[T], b: &[T], spans: &[Range<usize>], emit: &mut dyn FnMut(bool, &[u64])) {
        let Some(request) = Request::new(spans, a.len(), b.len()) else { return };
        let path = Path::current();
        let first = self.pack(a, 0);
        let second = (!std::ptr::eq(a, b) || self.digits[0] != self.digits[1]).then(|| self.pack(b, 1));
        let a = signed(&first);
        let b = signed(second.as_ref().unwrap_or(&first));
        let request = self.digit_request(&request);
        Convolution::of(path, self.primes, a, b, &request, |product| self.unpack(product, spans, emit));
    }

    /// Prepares `b`, which is not empty, as the second factor of products with at most `other_len` coefficients.
    pub fn precompute(&self, b: &[impl Signed], other_len: usize) -> PrecomputedIntegers {
        let packed = self.pack(b, 1);
        let spectrum = Spectrum::new(Path::current(), self.primes, signed(&packed), self.packed_len(other_len, 0));
        PrecomputedIntegers { segmentation: *self, other_len, spectrum }
    }

    fn unpack(&self, product: &mut Convolution, spans: &[Range<usize>], emit: &mut dyn FnMut(bool, &[u64])) {
        let stride = self.stride();
        let mut carrier = Carrier::new(self.bits, stride);
        let mut ready = 0..0;
        for degree in spans.iter().cloned().flatten() {
            // Most coefficients are far shorter than the longest, so zeros are passed on only if a digit follows.
            let mut next = degree * stride;
            for place in degree * stride..(degree + 1) * stride {
                if !ready.contains(&place) {
                    ready = product.batch(place..usize::MAX);
                    control::pulse(ready.len() * DIGIT_COST as usize);
                }
                let digit: [i64; MOST_PRIMES] = std::array::from_fn(|i| product.digits().get(i, place - ready.start));
                if digit.iter().any(|&part| part != 0) {
                    (next..place).for_each(|_| carrier.push([0; MOST_PRIMES]));
                    carrier.push(digit);
                    next = place + 1;
                }
            }
            control::work(stride * DIGIT_COST as usize);
            carrier.finish(emit);
        }
    }
}

impl PrecomputedIntegers {
    /// How it was cut.
    pub fn segmentation(&self) -> &Segmentation {
        &self.segmentation
    }

    /// Whether it serves a factor of `len` coefficients in the running call.
    pub fn serves(&self, len: usize) -> bool {
        len <= self.other_len && self.spectrum.path() == Path::current()
    }

    /// [`Segmentation::mul_spans`] with a first factor that this one serves.
    pub fn mul_spans(
        &self,
        a: &[impl Signed],
        request: &Request,
        spans: &[Range<usize>],
        emit: &mut dyn FnMut(bool, &[u64]),
    ) {
        assert!(a.len() <= self.other_len);
        let cut = &self.segmentation;
        let spectrum = &self.spectrum;
        let packed = cut.pack(a, 0);
        let request = cut.digit_request(request);
        let unpack = |product: &mut Convolution| cut.unpack(product, spans, emit);
        Convolution::of_precomputed(spectrum.primes(), signed(&packed), spectrum, &request, unpack);
    }
}

fn signed(words: &[u64]) -> Words<'_> {
    Words { words, p: 0 }
}

fn too_long() -> ! {
    control::stop(ErrorKind::Limit, "a product has too many digits")
}

/// Sums the digits of one coefficient into words, in two's complement.
struct Carrier {
    bits: u32,
    words: Vec<u64>,
    /// The bits that do not fill a word yet.
    pending: u128,
    pending_bits: u32,
    /// What is left over for the next digit: below 2^147, as its low word and the rest.
    carry: (u64, i128),
}

impl Carrier {
    fn new(bits: u32, stride: usize) -> Self {
        Self { bits, words: control::with_capacity(stride + 5), pending: 0, pending_bits: 0, carry: (0, 0) }
    }

    #[inline]
    fn append(&mut self, value: u64, bits: u32) {
        self.pending |= u128::from(value) << self.pending_bits;
        self.pending_bits += bits;
        if self.pending_bits >= 64 {
            self.words.push(self.pending as u64);
            self.pending >>= 64;
            self.pending_bits -= 64;
        }
    }

    /// Takes the next digit, `v0 + q0 (v1 + q1 v2)`.
    #[inline]
    fn push(&mut self, [v0, v1, v2]: [i64; MOST_PRIMES]) {
        let q0 = i128::from(MODULI[0]);
        let q1 = i128::from(MODULI[1]);
        let upper = mul_add(q1, v2.into(), v1.into());
        let low = mul_add(q0, (upper as u64).into(), i128::from(self.carry.0) + i128::from(v0));
        let high = mul_add(q0, upper >> 64, self.carry.1.wrapping_add(low >> 64));
        let low = low as u64;
        self.append(low & ((1 << self.bits) - 1), self.bits);
        self.carry = (low >> self.bits | (high as u64) << (64 - self.bits), high >> self.bits);
    }

    /// Emits the coefficient, and starts the next.
    fn finish(&mut self, emit: &mut dyn FnMut(bool, &[u64])) {
        let (low, high) = self.carry;
        if self.words.is_empty() && self.pending == 0 && self.carry == (0, 0) {
            self.pending_bits = 0;
            return emit(false, &[]);
        }
        // The bits that stay pending after the last word only repeat the sign.
        for word in [low, high as u64, (high >> 64) as u64, (high >> 127) as u64] {
            self.append(word, 64);
        }
        if high < 0 {
            let mut carry = true;
            for word in &mut self.words {
                (*word, carry) = (!*word).overflowing_add(u64::from(carry));
            }
        }
        let len = self.words.iter().rposition(|&word| word != 0).map_or(0, |last| last + 1);
        emit(high < 0, &self.words[..len]);
        self.words.clear();
        self.pending = 0;
        self.pending_bits = 0;
        self.carry = (0, 0);
    }
}
