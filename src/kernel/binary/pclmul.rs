//! Carry-less products on x86-64.

use std::arch::x86_64::*;

use super::Carryless;
use crate::control::{Kernel, kernel_limit};

/// The instruction PCLMULQDQ.
#[derive(Clone, Copy)]
pub struct Pclmul(());

impl Pclmul {
    /// `None` unless both the processor and the running call allow it.
    #[inline]
    pub fn current() -> Option<Self> {
        let is_present = is_x86_feature_detected!("pclmulqdq") && is_x86_feature_detected!("avx2");
        (is_present && kernel_limit() != Kernel::Portable).then_some(Self(()))
    }
}

impl Carryless for Pclmul {
    type Wide = __m128i;

    #[inline(always)]
    fn enter<R>(self, body: impl FnOnce() -> R) -> R {
        #[target_feature(enable = "pclmulqdq,avx2")]
        fn compiled<R>(body: impl FnOnce() -> R) -> R {
            body()
        }
        // SAFETY: the receiver proves that the processor has these instructions.
        unsafe { compiled(body) }
    }

    #[inline(always)]
    fn zero(self) -> __m128i {
        // SAFETY: as in `enter`.
        unsafe { _mm_setzero_si128() }
    }

    #[inline(always)]
    fn add_product(self, sum: __m128i, a: u64, b: u64) -> __m128i {
        // SAFETY: as in `enter`.
        unsafe {
            let product = _mm_clmulepi64_si128::<0>(_mm_cvtsi64_si128(a as i64), _mm_cvtsi64_si128(b as i64));
            _mm_xor_si128(sum, product)
        }
    }

    #[inline(always)]
    fn bits(self, sum: __m128i) -> u128 {
        // SAFETY: as in `enter`.
        let [low, high] = unsafe { [_mm_cvtsi128_si64(sum), _mm_extract_epi64::<1>(sum)] };
        u128::from(high as u64) << 64 | u128::from(low as u64)
    }
}
