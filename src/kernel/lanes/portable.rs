//! One lane, in integer arithmetic: it needs no fused multiply-add.

use std::hint::select_unpredictable;

use super::{LanePrime, Lanes, MAX_WIDTH, Prime, ROUNDER, Weights};

#[derive(Clone, Copy)]
pub struct Portable;

#[inline(always)]
fn high(a: i64, b: i64) -> i64 {
    (i128::from(a).wrapping_mul(i128::from(b)) >> 64) as i64
}

impl Lanes for Portable {
    const WIDTH: usize = 1;
    type V = i64;
    type W = u64;

    #[inline(always)]
    fn enter<R>(self, body: impl FnOnce() -> R) -> R {
        body()
    }

    #[inline(always)]
    fn ring(self, prime: &Prime) -> LanePrime<i64> {
        LanePrime { q: prime.value as i64, reciprocal: prime.fixed_reciprocal }
    }

    #[inline(always)]
    fn word(self, x: u64) -> u64 {
        x
    }

    #[inline(always)]
    fn add_words(self, a: u64, b: u64) -> u64 {
        a.wrapping_add(b)
    }

    #[inline(always)]
    fn mul_halves(self, a: u64, words: &[u64]) -> u64 {
        words.first().map_or(0, |&b| u64::from(a as u32).wrapping_mul(u64::from(b as u32)))
    }

    #[inline(always)]
    fn upper_halves(self, a: u64) -> u64 {
        a >> 32
    }

    #[inline(always)]
    fn unpack(self, a: u64) -> [u64; MAX_WIDTH] {
        std::array::from_fn(|lane| if lane == 0 { a } else { 0 })
    }

    #[inline(always)]
    fn splat(self, x: f64) -> i64 {
        x as i64
    }

    #[inline(always)]
    fn add(self, a: i64, b: i64) -> i64 {
        a.wrapping_add(b)
    }

    #[inline(always)]
    fn sub(self, a: i64, b: i64) -> i64 {
        a.wrapping_sub(b)
    }

    #[inline(always)]
    fn mul_add(self, a: i64, b: i64, c: i64) -> i64 {
        a.wrapping_mul(b).wrapping_add(c)
    }

    #[inline(always)]
    fn shift_rounded(self, a: i64, bits: u32) -> i64 {
        (a + (1 << (bits - 1))) >> bits
    }

    #[inline(always)]
    fn mul_mod(self, a: i64, b: i64, ring: LanePrime<i64>) -> i64 {
        let product = i128::from(a).wrapping_mul(i128::from(b));
        #[cfg(test)]
        assert!(
            product.abs() <= 4 * i128::from(ring.q).pow(2),
            "outside the range in which the vector lanes are exact"
        );
        // Before rounding, the quotient is off by about 2^-11 from the shift, and |ab| / 2^110 from the reciprocal.
        let scaled = i128::from((product >> 38) as i64).wrapping_mul(i128::from(ring.reciprocal));
        let quotient = ((scaled >> 64) as i64).wrapping_add(1 << 7) >> 8;
        (product as i64).wrapping_sub(quotient.wrapping_mul(ring.q))
    }

    #[inline(always)]
    fn reduce(self, a: i64, ring: LanePrime<i64>) -> i64 {
        let quotient = high(a, ring.reciprocal).wrapping_add(1 << 45) >> 46;
        a.wrapping_sub(quotient.wrapping_mul(ring.q))
    }

    #[inline(always)]
    fn transpose(self, _: &mut [i64; MAX_WIDTH]) {}

    #[inline(always)]
    fn narrow_words(self, words: &[u64], p: u64) -> i64 {
        words.first().map_or(0, |&word| word.wrapping_sub(select_unpredictable(word > p / 2, p, 0)) as i64)
    }

    #[inline(always)]
    fn wide_words(self, words: &[u64], p: u64, ring: LanePrime<i64>) -> i64 {
        self.reduce(self.narrow_words(words, p), ring)
    }

    #[inline(always)]
    unsafe fn load(self, from: *const f64) -> i64 {
        // SAFETY: the caller passes a readable integer below 2^53.
        unsafe { from.read().to_int_unchecked() }
    }

    #[inline(always)]
    unsafe fn store(self, to: *mut f64, a: i64) {
        // SAFETY: the caller passes room for a double.
        unsafe { to.write(a as f64) }
    }

    #[inline(always)]
    unsafe fn store_combined<const K: usize>(self, to: *mut u64, digits: [i64; K], weights: &Weights) {
        let mut ratio = digits[0] as f64 * weights.ratios[0];
        let mut sum = digits[0];
        for (i, &digit) in digits.iter().enumerate().skip(1) {
            ratio += digit as f64 * weights.ratios[i];
            sum = sum.wrapping_add(digit.wrapping_mul(weights.values[i]));
        }
        let rounded = ratio + ROUNDER;
        let quotient = rounded.to_bits().wrapping_sub(ROUNDER.to_bits());
        let fraction = ratio - (rounded - ROUNDER);
        let rest = (sum as u64).wrapping_sub(quotient.wrapping_mul(weights.p));
        let negative = select_unpredictable(fraction.abs() > 0.25, fraction.to_bits(), rest) >> 63;
        // SAFETY: the caller passes room for a word.
        unsafe { to.write(rest.wrapping_add(weights.p & negative.wrapping_neg())) }
    }
}
