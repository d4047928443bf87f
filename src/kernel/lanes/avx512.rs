//! Eight lanes, with AVX-512 F and DQ.

use std::arch::x86_64::*;

use super::{LanePrime, Lanes, MAX_WIDTH, Prime, ROUNDER, Weights, instructions};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Avx512(());

impl Avx512 {
    #[inline]
    pub fn detect() -> Option<Self> {
        (is_x86_feature_detected!("avx512f") && is_x86_feature_detected!("avx512dq")).then_some(Self(()))
    }

    #[inline(always)]
    fn padded(self, words: &[u64]) -> __m512i {
        // SAFETY: the receiver proves AVX-512, and the mask keeps a short load inside the slice.
        unsafe {
            if words.len() >= 8 {
                return _mm512_loadu_si512(words.as_ptr().cast());
            }
            _mm512_maskz_loadu_epi64(!(u8::MAX << words.len()), words.as_ptr().cast())
        }
    }

    instructions! {
        fn balanced(self, words: &[u64], p: u64) -> __m512i {
            let words = self.padded(words);
            _mm512_mask_sub_epi64(words, _mm512_cmpgt_epu64_mask(words, self.word(p / 2)), words, self.word(p))
        }
    }
}

impl Lanes for Avx512 {
    const WIDTH: usize = 8;
    type V = __m512d;
    type W = __m512i;

    #[inline(always)]
    fn enter<R>(self, body: impl FnOnce() -> R) -> R {
        #[target_feature(enable = "avx512f,avx512dq")]
        fn compiled<R>(body: impl FnOnce() -> R) -> R {
            body()
        }
        // SAFETY: the receiver proves that the processor has these features.
        unsafe { compiled(body) }
    }

    #[inline(always)]
    fn ring(self, prime: &Prime) -> LanePrime<__m512d> {
        LanePrime { q: self.splat(prime.value), reciprocal: self.splat(prime.reciprocal) }
    }

    instructions! {
        fn word(self, x: u64) -> __m512i {
            _mm512_set1_epi64(x as i64)
        }
        fn add_words(self, a: __m512i, b: __m512i) -> __m512i {
            _mm512_add_epi64(a, b)
        }
        fn mul_halves(self, a: __m512i, words: &[u64]) -> __m512i {
            _mm512_mul_epu32(a, self.padded(words))
        }
        fn upper_halves(self, a: __m512i) -> __m512i {
            _mm512_srli_epi64::<32>(a)
        }
        fn unpack(self, a: __m512i) -> [u64; MAX_WIDTH] {
            std::mem::transmute::<__m512i, [u64; MAX_WIDTH]>(a)
        }
        fn splat(self, x: f64) -> __m512d {
            _mm512_set1_pd(x)
        }
        fn add(self, a: __m512d, b: __m512d) -> __m512d {
            _mm512_add_pd(a, b)
        }
        fn sub(self, a: __m512d, b: __m512d) -> __m512d {
            _mm512_sub_pd(a, b)
        }
        fn mul_add(self, a: __m512d, b: __m512d, c: __m512d) -> __m512d {
            _mm512_fmadd_pd(a, b, c)
        }
        fn shift_rounded(self, a: __m512d, bits: u32) -> __m512d {
            let rounder = self.splat(ROUNDER);
            self.sub(_mm512_fmadd_pd(a, self.splat(1.0 / f64::from(1 << bits)), rounder), rounder)
        }
        fn mul_mod(self, a: __m512d, b: __m512d, ring: LanePrime<__m512d>) -> __m512d {
            let high = _mm512_mul_pd(a, b);
            self.add(self.reduce(high, ring), _mm512_fmsub_pd(a, b, high))
        }
        fn reduce(self, a: __m512d, ring: LanePrime<__m512d>) -> __m512d {
            let rounder = self.splat(ROUNDER);
            _mm512_fnmadd_pd(self.sub(self.mul_add(a, ring.reciprocal, rounder), rounder), ring.q, a)
        }
        fn transpose(self, rows: &mut [__m512d; MAX_WIDTH]) {
            for i in [0, 2, 4, 6] {
                let a = rows[i];
                let b = rows[i + 1];
                (rows[i], rows[i + 1]) = (_mm512_unpacklo_pd(a, b), _mm512_unpackhi_pd(a, b));
            }
            for (i, j) in [(0, 2), (1, 3), (4, 6), (5, 7), (0, 4), (1, 5), (2, 6), (3, 7)] {
                let a = rows[i];
                let b = rows[j];
                (rows[i], rows[j]) = (_mm512_shuffle_f64x2::<0x88>(a, b), _mm512_shuffle_f64x2::<0xdd>(a, b));
            }
        }
        fn narrow_words(self, words: &[u64], p: u64) -> __m512d {
            _mm512_cvtepi64_pd(self.balanced(words, p))
        }
        fn wide_words(self, words: &[u64], p: u64, ring: LanePrime<__m512d>) -> __m512d {
            let words = self.balanced(words, p);
            let mask = self.word(u32::MAX.into());
            let upper = _mm512_cvtepi64_pd(_mm512_andnot_si512(mask, words));
            self.add(self.reduce(upper, ring), _mm512_cvtepi64_pd(_mm512_and_si512(mask, words)))
        }
    }

    #[inline(always)]
    unsafe fn load(self, from: *const f64) -> __m512d {
        // SAFETY: the receiver proves AVX-512, and the caller passes eight doubles.
        unsafe { _mm512_loadu_pd(from) }
    }

    #[inline(always)]
    unsafe fn store(self, to: *mut f64, a: __m512d) {
        // SAFETY: the receiver proves AVX-512, and the caller passes room for eight doubles.
        unsafe { _mm512_storeu_pd(to, a) }
    }

    #[inline(always)]
    unsafe fn store_combined<const K: usize>(self, to: *mut u64, digits: [__m512d; K], weights: &Weights) {
        // SAFETY: the receiver proves AVX-512, and the caller passes room for eight words.
        unsafe {
            let mut ratio = _mm512_mul_pd(digits[0], self.splat(weights.ratios[0]));
            let mut sum = _mm512_cvttpd_epi64(digits[0]);
            for (i, &digit) in digits.iter().enumerate().skip(1) {
                ratio = _mm512_fmadd_pd(digit, self.splat(weights.ratios[i]), ratio);
                let term = _mm512_mullo_epi64(_mm512_cvttpd_epi64(digit), self.word(weights.values[i] as u64));
                sum = _mm512_add_epi64(sum, term);
            }
            let quotient = self.sub(self.add(ratio, self.splat(ROUNDER)), self.splat(ROUNDER));
            let fraction = self.sub(ratio, quotient);
            let p = self.word(weights.p);
            let rest = _mm512_sub_epi64(sum, _mm512_mullo_epi64(_mm512_cvttpd_epi64(quotient), p));
            let far = _mm512_cmp_pd_mask::<_CMP_GT_OQ>(_mm512_abs_pd(fraction), self.splat(0.25));
            let negative = _mm512_movepi64_mask(_mm512_mask_blend_epi64(far, rest, _mm512_castpd_si512(fraction)));
            _mm512_storeu_si512(to.cast(), _mm512_mask_add_epi64(rest, negative, rest, p));
        }
    }
}
