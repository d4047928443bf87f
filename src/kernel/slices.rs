//! Sums and multiples of vectors of residues: plain loops, which the compiler vectorises for each instruction set.

use super::lanes::{Path, dispatch};
use super::modulus::{Modulus, fold};

/// Shorter slices are not worth the choice of an instruction set.
const SHORTEST_DISPATCHED: usize = 16;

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
        let (n, factor) = (self.get(), self.multiplier(factor));
        if n >> 32 == 0 {
            // Shoup's product in half words, which vectors can multiply.
            let half = |a: u64, b: u64| u64::from(a as u32) * u64::from(b as u32);
            let product = move |b| half(b, factor.value).wrapping_sub(half(half(b, factor.quotient >> 32) >> 32, n));
            update(a, b, move |a, b| fold(a.wrapping_add(fold(product(b), n)), n));
        } else {
            crate::control::work(b.len());
            for (a, &b) in a.iter_mut().zip(b) {
                *a = self.add(*a, self.mul_by(b, factor));
            }
        }
    }
}
