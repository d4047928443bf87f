//! Four lanes, with AVX2 and FMA.

use std::arch::x86_64::*;

use super::{LanePrime, Lanes, MAX_WIDTH, Prime, ROUNDER, Weights, instructions};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Avx2(());

impl Avx2 {
    #[inline]
    pub fn detect() -> Option<Self> {
        (is_x86_feature_detected!("avx2") && is_x86_feature_detected!("fma")).then_some(Self(()))
    }

    #[inline(always)]
    fn padded(self, words: &[u64]) -> __m256i {
        // SAFETY: the receiver proves AVX2, and the mask keeps a short load inside the slice.
        unsafe {
            if words.len() >= 4 {
                return _mm256_loadu_si256(words.as_ptr().cast());
            }
            let mask = _mm256_cmpgt_epi64(self.word(words.len() as u64), _mm256_setr_epi64x(0, 1, 2, 3));
            _mm256_maskload_epi64(words.as_ptr().cast(), mask)
        }
    }

    instructions! {
        fn balanced(self, words: &[u64], p: u64) -> __m256i {
            let words = self.padded(words);
            let top = 1 << 63;
            let above = _mm256_cmpgt_epi64(_mm256_xor_si256(words, self.word(top)), self.word((p / 2) ^ top));
            _mm256_sub_epi64(words, _mm256_and_si256(above, self.word(p)))
        }
        fn to_doubles(self, a: __m256i) -> __m256d {
            self.sub(_mm256_castsi256_pd(_mm256_add_epi64(a, self.word(ROUNDER.to_bits()))), self.splat(ROUNDER))
        }
        fn to_words(self, a: __m256d) -> __m256i {
            _mm256_sub_epi64(_mm256_castpd_si256(self.add(a, self.splat(ROUNDER))), self.word(ROUNDER.to_bits()))
        }
        fn add_word_product(self, sum: __m256i, a: __m256i, b: u64) -> __m256i {
            let low = self.word(b);
            let high = self.word(b >> 32);
            let cross = _mm256_add_epi64(_mm256_mul_epu32(a, high), _mm256_mul_epu32(_mm256_srli_epi64::<32>(a), low));
            _mm256_add_epi64(_mm256_add_epi64(sum, _mm256_mul_epu32(a, low)), _mm256_slli_epi64::<32>(cross))
        }
    }
}

impl Lanes for Avx2 {
    const WIDTH: usize = 4;
    type V = __m256d;
    type W = __m256i;

    #[inline(always)]
    fn enter<R>(self, body: impl FnOnce() -> R) -> R {
        #[target_feature(enable = "avx2,fma")]
        fn compiled<R>(body: impl FnOnce() -> R) -> R {
            body()
        }
        // SAFETY: the receiver proves that the processor has these features.
        unsafe { compiled(body) }
    }

    #[inline(always)]
    fn ring(self, prime: &Prime) -> LanePrime<__m256d> {
        LanePrime { q: self.splat(prime.value), reciprocal: self.splat(prime.reciprocal) }
    }

    #[inline(always)]
    fn narrow_words(self, words: &[u64], p: u64) -> __m256d {
        self.to_doubles(self.balanced(words, p))
    }

    instructions! {
        fn word(self, x: u64) -> __m256i {
            _mm256_set1_epi64x(x as i64)
        }
        fn add_words(self, a: __m256i, b: __m256i) -> __m256i {
            _mm256_add_epi64(a, b)
        }
        fn mul_halves(self, a: __m256i, words: &[u64]) -> __m256i {
            _mm256_mul_epu32(a, self.padded(words))
        }
        fn upper_halves(self, a: __m256i) -> __m256i {
            _mm256_srli_epi64::<32>(a)
        }
        fn unpack(self, a: __m256i) -> [u64; MAX_WIDTH] {
            std::mem::transmute::<[__m256i; 2], [u64; MAX_WIDTH]>([a, self.word(0)])
        }
        fn splat(self, x: f64) -> __m256d {
            _mm256_set1_pd(x)
        }
        fn add(self, a: __m256d, b: __m256d) -> __m256d {
            _mm256_add_pd(a, b)
        }
        fn sub(self, a: __m256d, b: __m256d) -> __m256d {
            _mm256_sub_pd(a, b)
        }
        fn mul_add(self, a: __m256d, b: __m256d, c: __m256d) -> __m256d {
            _mm256_fmadd_pd(a, b, c)
        }
        fn shift_rounded(self, a: __m256d, bits: u32) -> __m256d {
            let rounder = self.splat(ROUNDER);
            self.sub(_mm256_fmadd_pd(a, self.splat(1.0 / f64::from(1 << bits)), rounder), rounder)
        }
        fn mul_mod(self, a: __m256d, b: __m256d, ring: LanePrime<__m256d>) -> __m256d {
            let high = _mm256_mul_pd(a, b);
            self.add(self.reduce(high, ring), _mm256_fmsub_pd(a, b, high))
        }
        fn reduce(self, a: __m256d, ring: LanePrime<__m256d>) -> __m256d {
            let rounder = self.splat(ROUNDER);
            _mm256_fnmadd_pd(self.sub(self.mul_add(a, ring.reciprocal, rounder), rounder), ring.q, a)
        }
        fn transpose(self, rows: &mut [__m256d; MAX_WIDTH]) {
            let a = _mm256_unpacklo_pd(rows[0], rows[1]);
            let b = _mm256_unpackhi_pd(rows[0], rows[1]);
            let c = _mm256_unpacklo_pd(rows[2], rows[3]);
            let d = _mm256_unpackhi_pd(rows[2], rows[3]);
            (rows[0], rows[1]) = (_mm256_permute2f128_pd::<0x20>(a, c), _mm256_permute2f128_pd::<0x20>(b, d));
            (rows[2], rows[3]) = (_mm256_permute2f128_pd::<0x31>(a, c), _mm256_permute2f128_pd::<0x31>(b, d));
        }
        fn wide_words(self, words: &[u64], p: u64, ring: LanePrime<__m256d>) -> __m256d {
            // Each half becomes the mantissa of a power of two. The upper one is first made positive by adding 2^63.
            const UPPER: f64 = (1u128 << 84) as f64;
            const LOWER: f64 = (1u64 << 52) as f64;
            let words = self.balanced(words, p);
            let upper = _mm256_xor_si256(_mm256_srli_epi64::<32>(words), self.word(UPPER.to_bits() | 1 << 31));
            let upper = self.sub(_mm256_castsi256_pd(upper), self.splat(UPPER + (1u64 << 63) as f64));
            let lower = _mm256_castsi256_pd(_mm256_blend_epi32::<0xaa>(words, self.word(LOWER.to_bits())));
            self.add(self.reduce(upper, ring), self.sub(lower, self.splat(LOWER)))
        }
    }

    #[inline(always)]
    unsafe fn load(self, from: *const f64) -> __m256d {
        // SAFETY: the receiver proves AVX2, and the caller passes four doubles.
        unsafe { _mm256_loadu_pd(from) }
    }

    #[inline(always)]
    unsafe fn store(self, to: *mut f64, a: __m256d) {
        // SAFETY: the receiver proves AVX2, and the caller passes room for four doubles.
        unsafe { _mm256_storeu_pd(to, a) }
    }

    #[inline(always)]
    unsafe fn store_combined<const K: usize>(self, to: *mut u64, digits: [__m256d; K], weights: &Weights) {
        // SAFETY: the receiver proves AVX2 and FMA, and the caller passes room for four words.
        unsafe {
            let mut ratio = _mm256_mul_pd(digits[0], self.splat(weights.ratios[0]));
            let mut sum = self.to_words(digits[0]);
            for (i, &digit) in digits.iter().enumerate().skip(1) {
                ratio = _mm256_fmadd_pd(digit, self.splat(weights.ratios[i]), ratio);
                sum = self.add_word_product(sum, self.to_words(digit), weights.values[i] as u64);
            }
            let fraction = self.sub(ratio, self.sub(self.add(ratio, self.splat(ROUNDER)), self.splat(ROUNDER)));
            let rest = self.add_word_product(sum, self.to_words(ratio), weights.p.wrapping_neg());
            let far = _mm256_cmp_pd::<_CMP_GT_OQ>(_mm256_andnot_pd(self.splat(-0.0), fraction), self.splat(0.25));
            let sign = _mm256_castpd_si256(_mm256_blendv_pd(_mm256_castsi256_pd(rest), fraction, far));
            let correction = _mm256_and_si256(_mm256_cmpgt_epi64(self.word(0), sign), self.word(weights.p));
            _mm256_storeu_si256(to.cast(), _mm256_add_epi64(rest, correction));
        }
    }
}
