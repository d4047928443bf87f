//! Products modulo a word by the definition, with one reduction for each coefficient.
//!
//! For `p < 2^32` they run in vectors. The coefficients are balanced, and those of the short factor are cut in two at
//! 16 bits unless `p` is small, so that all sums are exact in doubles.

use std::ops::Range;

use super::crt::Weights;
use super::lanes::{Lanes, MAX_WIDTH};
use super::modulus::{Modulus, WideSum, wide};
use super::scratch::Local;
use super::spans::{BATCH, Request, collect};
use crate::control;

/// The longest short factor of a product in vectors.
const MAX_TERMS: usize = 128;
const CUT: u32 = 16;

/// Appends the coefficients of `a b` in `spans`, one at a time.
pub fn by_words(modulus: &Modulus, a: &[u64], b: &[u64], spans: &[Range<usize>], count: usize, out: &mut Vec<u64>) {
    let largest = modulus.get() - 1;
    let modulus = *modulus;
    control::grow(out, count);
    if wide(largest, largest).checked_mul(a.len().min(b.len()) as u128).is_some() {
        let reduce_sum = |sum| modulus.reduce_pair((sum >> 64) as u64, sum as u64);
        dot_products(a, b, spans, out, |sum: &mut u128, a, b| *sum = sum.wrapping_add(wide(a, b)), reduce_sum);
    } else {
        dot_products(a, b, spans, out, WideSum::add_product, |sum| modulus.reduce_sum(sum));
    }
}

#[inline(always)]
fn dot_products<S: Default>(
    a: &[u64],
    b: &[u64],
    spans: &[Range<usize>],
    out: &mut Vec<u64>,
    add_product: impl Fn(&mut S, u64, u64),
    reduce_sum: impl Fn(S) -> u64,
) {
    const REPORT: usize = 1 << 14;
    let room = out.spare_capacity_mut();
    let effort = 3 + a.len().min(b.len()) / 2;
    let mut written = 0;
    let mut unreported = 0;
    for span in spans {
        for degree in span.clone() {
            let mut sum = S::default();
            for i in (degree + 1).saturating_sub(b.len())..a.len().min(degree + 1) {
                // SAFETY: the range of `i` is that in which both indices are valid.
                unsafe { add_product(&mut sum, *a.get_unchecked(i), *b.get_unchecked(degree.wrapping_sub(i))) };
            }
            room[written].write(reduce_sum(sum));
            written += 1;
            unreported += effort;
            if unreported > REPORT {
                control::pulse(std::mem::take(&mut unreported));
            }
        }
    }
    // SAFETY: that many words were written after the old ones.
    unsafe { out.set_len(out.len() + written) };
}

/// What products in vectors need to know of a modulus.
#[derive(Clone, Copy, Debug)]
pub struct InVectors {
    weights: Weights,
    /// The longest short factor whose coefficients can stay whole, and the longest at all.
    whole_terms: usize,
    pub max_terms: usize,
}

impl InVectors {
    pub fn new(modulus: &Modulus) -> Self {
        // The sums stay below 2^51. Their terms in `Weights` stay below 2^47, since p < 2^32.
        let height = modulus.get() / 2;
        let terms = |other: u64| match modulus.get() >> 32 {
            0 => (((1 << 51) - 1) / (height * other)).min(MAX_TERMS as u64) as usize,
            _ => 0,
        };
        let weights = Weights::new(modulus, &[1 << CUT]);
        Self { weights, whole_terms: terms(height), max_terms: terms(1 << (CUT - 1)) }
    }

    /// Appends the coefficients of `long * short` in `spans`. Requires `short.len() <= self.max_terms`.
    #[inline(always)]
    pub fn multiply<L: Lanes>(
        &self,
        lanes: L,
        (long, short): (&[u64], &[u64]),
        spans: &[Range<usize>],
        request: &Request,
        out: &mut Vec<u64>,
    ) {
        assert!(short.len() <= self.max_terms);
        if short.len() <= self.whole_terms {
            in_pieces::<L, 1>(lanes, &self.weights, (long, short), spans, request, out);
        } else {
            in_pieces::<L, 2>(lanes, &self.weights, (long, short), spans, request, out);
        }
    }
}

/// The vectors of coefficients that are summed together, to hide the latency of an addition.
const GROUP: usize = 2;

#[inline(always)]
fn in_pieces<L: Lanes, const PIECES: usize>(
    lanes: L,
    weights: &Weights,
    (long, short): (&[u64], &[u64]),
    spans: &[Range<usize>],
    request: &Request,
    out: &mut Vec<u64>,
) {
    const MARGIN: usize = GROUP * MAX_WIDTH;
    let p = weights.p;
    let step = GROUP * L::WIDTH;
    let mut pieces = Local::<f64, { 2 * MAX_TERMS }>::new();
    let mut stretch = Local::<f64, { BATCH + MAX_TERMS + 3 * MARGIN }>::new();
    let pieces = pieces.as_mut_ptr();
    let stretch = stretch.as_mut_ptr();
    // SAFETY: `short` has at most `MAX_TERMS` words. A batch reads `long` at indices in `first..end`, of which there
    // are fewer than `BATCH + MAX_TERMS`, and less than a step outside them, where the margins are set to zero.
    // It sets all its degrees, rounded up to a step, which divides `BATCH`.
    unsafe {
        for i in (0..short.len()).step_by(L::WIDTH) {
            let whole = lanes.narrow_words(&short[i..], p);
            if PIECES == 1 {
                lanes.store(pieces.add(i), whole);
            } else {
                let upper = lanes.shift_rounded(whole, CUT);
                lanes.store(pieces.add(i), lanes.mul_add(upper, lanes.splat(-f64::from(1 << CUT)), whole));
                lanes.store(pieces.add(MAX_TERMS + i), upper);
            }
        }
        stretch.write_bytes(0, MARGIN);
        collect(
            spans,
            request,
            out,
            #[inline(always)]
            |asked, to| {
                let degrees = asked.start..asked.end.min(asked.start + BATCH);
                let first = (degrees.start + 1).saturating_sub(short.len());
                let end = long.len().min(degrees.end);
                for i in (first..end).step_by(L::WIDTH) {
                    lanes.store(stretch.add(MARGIN + i - first), lanes.narrow_words(&long[i..end], p));
                }
                stretch.add(MARGIN + (end - first).next_multiple_of(L::WIDTH)).write_bytes(0, MARGIN);
                for degree in degrees.clone().step_by(step) {
                    let offset = MARGIN + degree - first;
                    let mut sums = [[lanes.splat(0.0); PIECES]; GROUP];
                    for j in (degree + 1).saturating_sub(end)..short.len().min(degree + step) {
                        for (g, sums) in sums.iter_mut().enumerate() {
                            let at = offset.wrapping_add(g * L::WIDTH);
                            let x = lanes.load(stretch.add(at.wrapping_sub(j)));
                            for (k, sum) in sums.iter_mut().enumerate() {
                                *sum = lanes.mul_add(x, lanes.splat(pieces.add(k * MAX_TERMS).add(j).read()), *sum);
                            }
                        }
                    }
                    for (g, &sums) in sums.iter().enumerate() {
                        lanes.store_combined(to.add(degree - degrees.start + g * L::WIDTH), sums, weights);
                    }
                }
                control::pulse(degrees.len() * (short.len() + 8) / 16);
                degrees
            },
        );
    }
}
