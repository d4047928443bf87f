//! Carry-less products on AArch64.

use std::arch::aarch64::*;
use std::arch::is_aarch64_feature_detected;

use super::Carryless;
use crate::control::{Kernel, kernel_limit};

/// The instruction PMULL on words. It is optional, and Rust counts it as part of the feature `aes`.
#[derive(Clone, Copy)]
pub struct Pmull(());

impl Pmull {
    /// `None` unless both the processor and the running call allow it.
    #[inline]
    pub fn current() -> Option<Self> {
        let is_present = is_aarch64_feature_detected!("aes") && is_aarch64_feature_detected!("pmull");
        (is_present && kernel_limit() != Kernel::Portable).then_some(Self(()))
    }
}

impl Carryless for Pmull {
    /// A vector, so that a sum stays in the registers in which the products appear.
    type Wide = uint64x2_t;

    #[inline(always)]
    fn enter<R>(self, body: impl FnOnce() -> R) -> R {
        #[target_feature(enable = "aes")]
        fn compiled<R>(body: impl FnOnce() -> R) -> R {
            body()
        }
        // SAFETY: the receiver proves that the processor has these instructions.
        unsafe { compiled(body) }
    }

    #[inline(always)]
    fn zero(self) -> uint64x2_t {
        // SAFETY: as in `enter`.
        unsafe { vdupq_n_u64(0) }
    }

    #[inline(always)]
    fn add_product(self, sum: uint64x2_t, a: u64, b: u64) -> uint64x2_t {
        // SAFETY: as in `enter`.
        unsafe { veorq_u64(sum, vreinterpretq_u64_p128(vmull_p64(a, b))) }
    }

    #[inline(always)]
    fn bits(self, sum: uint64x2_t) -> u128 {
        // SAFETY: as in `enter`.
        unsafe { vreinterpretq_p128_u64(sum) }
    }
}
