//! Sums and multiples of vectors of residues: plain loops, which the compiler vectorises for each instruction set.

use super::lanes::{Path, dispatch};
use super::modulus::{Modulus, Multiplier, fold};

/// Shorter slices are not worth the choice of an instruction set.
const SHORTEST_DISPATCHED: usize = 16;

/// The length of the lists of factors in [`Modulus::combine_lanes`].
pub const LANES: usize = 16;

/// The product of the lower halves of two words, which vectors can form.
#[inline(always)]
fn half(a: u64, b: u64) -> u64 {
    u64::from(a as u32).wrapping_mul(u64::from(b as u32))
}

/// Shoup's product of the lower half of `a`, modulo an `n` below 2^32.
#[inline(always)]
fn mul_half(a: u64, factor: Multiplier, n: u64) -> u64 {
    fold(half(a, factor.value).wrapping_sub(half(half(a, factor.quotient >> 32) >> 32, n)), n)
}

/// Replaces each `a[i]` by `combine(a[i], b[i])`.
#[inline(always)]
fn update(a: &mut [u64], b: &[u64], combine: impl Fn(u64, u64) -> u64 + Copy) {
    #[inline(always)]
    fn run(a: &mut [u64], b: &[u64], combine: impl Fn(u64, u64) -> u64) {
        for (a, &b) in a.iter_mut().zip(b) {
            *a = combine(*a, b);
        }
    }
    #[inline(never)]
    fn run_long(a: &mut [u64], b: &[u64], combine: impl Fn(u64, u64) -> u64 + Copy) {
        crate::control::work(b.len() / 4);
        dispatch!(Path::current(), |_lanes| run(a, b, combine));
    }
    if b.len() < SHORTEST_DISPATCHED { run(a, b, combine) } else { run_long(a, b, combine) }
}

impl Modulus {
    /// Adds `b` to the first `b.len()` residues of `a`.
    #[inline]
    pub fn add_slice(self, a: &mut [u64], b: &[u64]) {
        update(a, b, move |a, b| self.add(a, b));
    }

    /// Subtracts `b` from the first `b.len()` residues of `a`.
    #[inline]
    pub fn sub_slice(self, a: &mut [u64], b: &[u64]) {
        update(a, b, move |a, b| self.sub(a, b));
    }

    /// Adds `factor * b` to the first `b.len()` residues of `a`.
    #[inline]
    pub fn add_scaled(self, a: &mut [u64], b: &[u64], factor: u64) {
        let n = self.get();
        let factor = self.multiplier(factor);
        if n >> 32 == 0 {
            update(a, b, move |a, b| fold(a.wrapping_add(mul_half(b, factor, n)), n));
        } else {
            crate::control::work(b.len());
            for (a, &b) in a.iter_mut().zip(b) {
                *a = self.add(*a, self.mul_by(b, factor));
            }
        }
    }

    /// Multiplies each residue of `a` by `factor`.
    pub fn scale(self, a: &mut [u64], factor: u64) {
        let n = self.get();
        let factor = self.multiplier(factor);
        crate::control::work(10 + a.len() / 2);
        if n >> 32 == 0 {
            dispatch!(Path::current(), |_lanes| for a in a {
                *a = mul_half(*a, factor, n);
            });
        } else {
            a.iter_mut().for_each(|a| *a = self.mul_by(*a, factor));
        }
    }

    /// Replaces `a` by the sum of it, `b` and `c`, each times its factors, which are repeated along it. The modulus is
    /// below 2^31.
    pub fn combine_lanes(self, a: &mut [u64], [b, c]: [&[u64]; 2], factors: [&[u64; LANES]; 3]) {
        let n = self.get();
        let [of_a, of_b, of_c] = factors.map(|factors| *factors);
        let [low, high] = [1, self.reduce(1 << 32)].map(|weight| self.multiplier(weight));
        let a = a.as_chunks_mut::<LANES>().0;
        let [b, c] = [b, c].map(|other| other.as_chunks::<LANES>().0);
        dispatch!(Path::current(), |_lanes| {
            for ((a, b), c) in a.iter_mut().zip(b).zip(c) {
                let mut sums = [0; LANES];
                for lane in 0..LANES {
                    let sum = half(a[lane], of_a[lane])
                        .wrapping_add(half(b[lane], of_b[lane]))
                        .wrapping_add(half(c[lane], of_c[lane]));
                    sums[lane] = fold(mul_half(sum, low, n).wrapping_add(mul_half(sum >> 32, high, n)), n);
                }
                *a = sums;
            }
        });
    }

    /// [`combine_lanes`](Self::combine_lanes) for pairs of residues in the halves of a word. A factor is a linear map, given by
    /// its images of the lower and of the upper half. The modulus is below 2^16.
    pub fn combine_pairs(self, a: &mut [u64], [b, c]: [&[u64]; 2], maps: [[[u64; LANES]; 2]; 3]) {
        let n = self.get();
        // A sum of six products is below 2^35, and is split in two parts that each have a product with a weight.
        let [low, high] = [1, self.reduce(1 << 32)].map(|weight| self.multiplier(weight));
        let a = a.as_chunks_mut::<LANES>().0;
        let [b, c] = [b, c].map(|other| other.as_chunks::<LANES>().0);
        dispatch!(Path::current(), |_lanes| {
            for ((a, b), c) in a.iter_mut().zip(b).zip(c) {
                let mut pairs = [0; LANES];
                for lane in 0..LANES {
                    let mut sums = [0u64; 2];
                    for (pair, map) in [a[lane], b[lane], c[lane]].into_iter().zip(&maps) {
                        for (residue, image) in [(pair, map[0][lane]), (pair >> 32, map[1][lane])] {
                            sums[0] = sums[0].wrapping_add(half(residue, image));
                            sums[1] = sums[1].wrapping_add(half(residue, image >> 32));
                        }
                    }
                    let lower = fold(mul_half(sums[0], low, n).wrapping_add(mul_half(sums[0] >> 32, high, n)), n);
                    let upper = fold(mul_half(sums[1], low, n).wrapping_add(mul_half(sums[1] >> 32, high, n)), n);
                    pairs[lane] = upper << 32 | lower;
                }
                *a = pairs;
            }
        });
    }
}
