//! Four lanes, in two registers of NEON.
//!
//! A modular product is a chain of five dependent operations. Two registers give the processor two such chains to
//! overlap, and a butterfly of radix 4 on pairs still fits in the 32 registers.
//!
//! NEON converts between doubles and words in one instruction, and multiplies only the halves of words. The halves of
//! four words fill one register, so a product modulo 2^64 takes four multiplications for all four lanes.

use std::arch::aarch64::*;

use super::{LanePrime, Lanes, MAX_WIDTH, Prime, ROUNDER, Weights, instructions};

/// NEON, which every AArch64 processor has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Neon;

type Doubles = [float64x2_t; 2];
type Words = [uint64x2_t; 2];

/// Applies an instruction to the first registers of its operands, and to the second ones.
macro_rules! on_both {
    ($instruction:expr, $($operand:expr),+) => {
        [$instruction($($operand[0]),+), $instruction($($operand[1]),+)]
    };
}

/// Sums of products of words modulo 2^64. Each is `low + 2^32 cross`.
#[derive(Clone, Copy)]
struct WrappedSums {
    low: Words,
    cross: uint32x4_t,
}

impl Neon {
    /// The first four words, padded with zeros.
    #[inline(always)]
    fn padded(self, words: &[u64]) -> Words {
        let four = match *words {
            [a, b, c, d, ..] => [a, b, c, d],
            [a, b, c] => [a, b, c, 0],
            [a, b] => [a, b, 0, 0],
            [a] => [a, 0, 0, 0],
            [] => [0; 4],
        };
        // SAFETY: the two loads read the four words of the array.
        unsafe { [vld1q_u64(four.as_ptr()), vld1q_u64(four.as_ptr().add(2))] }
    }

    instructions! {
        fn balanced(self, words: &[u64], p: u64) -> Words {
            let words = self.padded(words);
            let above = on_both!(vcgtq_u64, words, self.word(p / 2));
            on_both!(vsubq_u64, words, on_both!(vandq_u64, above, self.word(p)))
        }
        fn to_doubles(self, a: Words) -> Doubles {
            on_both!(vcvtq_f64_s64, on_both!(vreinterpretq_s64_u64, a))
        }
        fn nearest_words(self, a: Doubles) -> Words {
            on_both!(vreinterpretq_u64_s64, on_both!(vcvtnq_s64_f64, a))
        }
        fn packed_lower_halves(self, a: Words) -> uint32x4_t {
            vmovn_high_u64(vmovn_u64(a[0]), a[1])
        }
        fn packed_upper_halves(self, a: Words) -> uint32x4_t {
            vshrn_high_n_u64::<32>(vshrn_n_u64::<32>(a[0]), a[1])
        }
        fn add_word_product(self, sums: WrappedSums, a: Words, b: u64) -> WrappedSums {
            let lower = self.packed_lower_halves(a);
            let upper = self.packed_upper_halves(a);
            let first = vmlal_n_u32(sums.low[0], vget_low_u32(lower), b as u32);
            let second = vmlal_high_n_u32(sums.low[1], lower, b as u32);
            let cross = vmlaq_n_u32(sums.cross, lower, (b >> 32) as u32);
            WrappedSums { low: [first, second], cross: vmlaq_n_u32(cross, upper, b as u32) }
        }
        fn total(self, sums: WrappedSums) -> Words {
            let cross = [vshll_n_u32::<32>(vget_low_u32(sums.cross)), vshll_high_n_u32::<32>(sums.cross)];
            self.add_words(sums.low, cross)
        }
    }
}

impl Lanes for Neon {
    const WIDTH: usize = 4;
    type V = Doubles;
    type W = Words;

    #[inline(always)]
    fn enter<R>(self, body: impl FnOnce() -> R) -> R {
        body()
    }

    #[inline(always)]
    fn ring(self, prime: &Prime) -> LanePrime<Doubles> {
        LanePrime { q: self.splat(prime.value), reciprocal: self.splat(prime.reciprocal) }
    }

    #[inline(always)]
    fn narrow_words(self, words: &[u64], p: u64) -> Doubles {
        self.to_doubles(self.balanced(words, p))
    }

    instructions! {
        fn word(self, x: u64) -> Words {
            [vdupq_n_u64(x); 2]
        }
        fn add_words(self, a: Words, b: Words) -> Words {
            on_both!(vaddq_u64, a, b)
        }
        fn mul_halves(self, a: Words, words: &[u64]) -> Words {
            let a = self.packed_lower_halves(a);
            let b = self.packed_lower_halves(self.padded(words));
            [vmull_u32(vget_low_u32(a), vget_low_u32(b)), vmull_high_u32(a, b)]
        }
        fn upper_halves(self, a: Words) -> Words {
            on_both!(vshrq_n_u64::<32>, a)
        }
        fn unpack(self, a: Words) -> [u64; MAX_WIDTH] {
            std::mem::transmute::<[Words; 2], [u64; MAX_WIDTH]>([a, self.word(0)])
        }
        fn splat(self, x: f64) -> Doubles {
            [vdupq_n_f64(x); 2]
        }
        fn add(self, a: Doubles, b: Doubles) -> Doubles {
            on_both!(vaddq_f64, a, b)
        }
        fn sub(self, a: Doubles, b: Doubles) -> Doubles {
            on_both!(vsubq_f64, a, b)
        }
        fn mul_add(self, a: Doubles, b: Doubles, c: Doubles) -> Doubles {
            on_both!(vfmaq_f64, c, a, b)
        }
        fn shift_rounded(self, a: Doubles, bits: u32) -> Doubles {
            on_both!(vrndnq_f64, on_both!(vmulq_f64, a, self.splat(1.0 / f64::from(1 << bits))))
        }
        fn mul_mod(self, a: Doubles, b: Doubles, ring: LanePrime<Doubles>) -> Doubles {
            // One instruction gives `high - a b`, and none gives its negative.
            let high = on_both!(vmulq_f64, a, b);
            let excess = on_both!(vfmsq_f64, high, a, b);
            self.sub(self.reduce(high, ring), excess)
        }
        fn reduce(self, a: Doubles, ring: LanePrime<Doubles>) -> Doubles {
            // A product followed by `vrndnq_f64` would round twice, which the bounds do not allow for.
            let rounder = self.splat(ROUNDER);
            let quotient = self.sub(self.mul_add(a, ring.reciprocal, rounder), rounder);
            on_both!(vfmsq_f64, a, quotient, ring.q)
        }
        fn transpose(self, rows: &mut [Doubles; MAX_WIDTH]) {
            let [a, b, c, d, ..] = *rows;
            rows[0] = [vzip1q_f64(a[0], b[0]), vzip1q_f64(c[0], d[0])];
            rows[1] = [vzip2q_f64(a[0], b[0]), vzip2q_f64(c[0], d[0])];
            rows[2] = [vzip1q_f64(a[1], b[1]), vzip1q_f64(c[1], d[1])];
            rows[3] = [vzip2q_f64(a[1], b[1]), vzip2q_f64(c[1], d[1])];
        }
        fn wide_words(self, words: &[u64], p: u64, ring: LanePrime<Doubles>) -> Doubles {
            // Each part has at most 32 significant bits, and so converts exactly.
            let words = self.balanced(words, p);
            let mask = self.word(u32::MAX.into());
            let upper = self.to_doubles(on_both!(vbicq_u64, words, mask));
            let lower = self.to_doubles(on_both!(vandq_u64, words, mask));
            self.add(self.reduce(upper, ring), lower)
        }
    }

    #[inline(always)]
    unsafe fn load(self, from: *const f64) -> Doubles {
        // SAFETY: the caller passes four doubles.
        unsafe { [vld1q_f64(from), vld1q_f64(from.add(2))] }
    }

    #[inline(always)]
    unsafe fn store(self, to: *mut f64, a: Doubles) {
        // SAFETY: the caller passes room for four doubles.
        unsafe {
            vst1q_f64(to, a[0]);
            vst1q_f64(to.add(2), a[1]);
        }
    }

    #[inline(always)]
    unsafe fn store_combined<const K: usize>(self, to: *mut u64, digits: [Doubles; K], weights: &Weights) {
        // SAFETY: the processor has NEON, and the caller passes room for four words.
        unsafe {
            let mut ratio = on_both!(vmulq_f64, digits[0], self.splat(weights.ratios[0]));
            let mut sums = WrappedSums { low: self.nearest_words(digits[0]), cross: vdupq_n_u32(0) };
            for (i, &digit) in digits.iter().enumerate().skip(1) {
                ratio = self.mul_add(digit, self.splat(weights.ratios[i]), ratio);
                sums = self.add_word_product(sums, self.nearest_words(digit), weights.values[i] as u64);
            }
            let fraction = self.sub(ratio, on_both!(vrndnq_f64, ratio));
            let rest = self.total(self.add_word_product(sums, self.nearest_words(ratio), weights.p.wrapping_neg()));
            let far = on_both!(vcagtq_f64, fraction, self.splat(0.25));
            let sign = on_both!(vbslq_u64, far, on_both!(vreinterpretq_u64_f64, fraction), rest);
            let negative = on_both!(vcltzq_s64, on_both!(vreinterpretq_s64_u64, sign));
            let residues = self.add_words(rest, on_both!(vandq_u64, negative, self.word(weights.p)));
            vst1q_u64(to, residues[0]);
            vst1q_u64(to.add(2), residues[1]);
        }
    }
}
