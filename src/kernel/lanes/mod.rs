//! Exact modular arithmetic on a few integers at once, each held in a double.
//!
//! Rounding is to nearest, as in the default floating-point environment that all Rust code assumes.
//! Let `q < 2^49 - 2^32`, let `u = 2^-53`, and let `a`, `b` be integers with `|ab| <= 4 q^2`. The product is
//!
//! ```text
//! h = fl(a b),   l = fma(a, b, -h),   k = fma(h, fl(1/q), ROUNDER) - ROUNDER,   r = fma(-k, q, h) + l.
//! ```
//!
//! Here `l = ab - h` exactly. As `|h fl(1/q)| < 2^51`, `k` is the integer nearest to it, so `|k - ab/q|` is at most
//! `1/2 + (2u + u^2) |ab| / q`. Both `h - kq` and `r = ab - kq` are then integers below 2^53, and so exact. Since
//! `(2u + u^2) q < 1/8`,
//!
//! ```text
//! |r| <= (1/2 + |ab| / 8q^2) q.
//! ```
//!
//! The reduction of `a` alone is the case `b = 1`, `l = 0`. For `|a| <= 2^63` it gives `|r| <= q/2 + 2^11`.
//! The portable lane computes `k` in integers. Its products exceed the bound by at most `q / 2^10`, which the bounds
//! on the butterflies leave room for.

#[cfg(target_arch = "x86_64")]
mod avx2;
#[cfg(target_arch = "x86_64")]
mod avx512;
#[cfg(target_arch = "aarch64")]
mod neon;
mod portable;

#[cfg(target_arch = "x86_64")]
pub use {avx2::Avx2, avx512::Avx512};

#[cfg(target_arch = "aarch64")]
pub use neon::Neon;
pub use portable::Portable;

use super::crt::Weights;
use super::primes::Prime;

/// The most lanes of any instance.
pub const MAX_WIDTH: usize = 8;

/// `3 * 2^51`. A sum with it is rounded to an integer, which shows in the low bits.
const ROUNDER: f64 = (3u64 << 51) as f64;

/// A prime in every lane.
#[derive(Clone, Copy)]
pub struct LanePrime<V> {
    q: V,
    reciprocal: V,
}

/// An instruction set. A value of the type proves that the processor has it.
pub trait Lanes: Copy {
    const WIDTH: usize;
    /// An integer in each lane.
    type V: Copy;
    /// A word in each lane.
    type W: Copy;

    /// Runs `body`, which should be inlined, compiled for this instruction set.
    fn enter<R>(self, body: impl FnOnce() -> R) -> R;

    fn ring(self, prime: &Prime) -> LanePrime<Self::V>;
    fn splat(self, x: f64) -> Self::V;
    fn add(self, a: Self::V, b: Self::V) -> Self::V;
    fn sub(self, a: Self::V, b: Self::V) -> Self::V;
    /// `a b + c`, which must be below 2^53 in size.
    fn mul_add(self, a: Self::V, b: Self::V, c: Self::V) -> Self::V;
    /// An integer nearest to `a / 2^bits`, for `|a| < 2^51`.
    fn shift_rounded(self, a: Self::V, bits: u32) -> Self::V;
    fn mul_mod(self, a: Self::V, b: Self::V, ring: LanePrime<Self::V>) -> Self::V;
    fn reduce(self, a: Self::V, ring: LanePrime<Self::V>) -> Self::V;
    /// Transposes the first `WIDTH` rows.
    fn transpose(self, rows: &mut [Self::V; MAX_WIDTH]);

    fn word(self, x: u64) -> Self::W;
    /// Sums that wrap.
    fn add_words(self, a: Self::W, b: Self::W) -> Self::W;
    /// The products of the lower halves of `a` and of the first `WIDTH` words, which are padded with zeros.
    fn mul_halves(self, a: Self::W, words: &[u64]) -> Self::W;
    fn upper_halves(self, a: Self::W) -> Self::W;
    /// The words, and zeros after them.
    fn unpack(self, a: Self::W) -> [u64; MAX_WIDTH];

    /// The first `WIDTH` words, padded with zeros, each less `p` if it is above `p/2`, and read as signed.
    /// The results must be below 2^51 in size.
    fn narrow_words(self, words: &[u64], p: u64) -> Self::V;
    /// The same numbers at any size, reduced to at most `q/2 + 2^33`.
    fn wide_words(self, words: &[u64], p: u64, ring: LanePrime<Self::V>) -> Self::V;

    /// # Safety
    /// `from` points to `WIDTH` integers below 2^53 in size.
    unsafe fn load(self, from: *const f64) -> Self::V;
    /// # Safety
    /// `to` has room for `WIDTH` doubles.
    unsafe fn store(self, to: *mut f64, a: Self::V);
    /// Stores the weighted sum of the digits modulo `p`, by the method of [`Weights`].
    ///
    /// # Safety
    /// `to` has room for `WIDTH` words.
    unsafe fn store_combined<const K: usize>(self, to: *mut u64, digits: [Self::V; K], weights: &Weights);
}

/// Defines the methods of [`Lanes`] that need nothing but the instruction set.
#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
macro_rules! instructions {
    ($(fn $name:ident($this:ident $(, $argument:ident: $kind:ty)*) $(-> $result:ty)? $body:block)*) => {$(
        #[inline(always)]
        fn $name($this $(, $argument: $kind)*) $(-> $result)? {
            // SAFETY: the receiver proves that the processor has these instructions, and none takes a pointer.
            unsafe { $body }
        }
    )*};
}
#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
use instructions;

/// The instruction set chosen for a product.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Path {
    Portable,
    #[cfg(target_arch = "x86_64")]
    Avx2(Avx2),
    #[cfg(target_arch = "x86_64")]
    Avx512(Avx512),
    #[cfg(target_arch = "aarch64")]
    Neon,
}

/// Evaluates an expression that is generic in its lanes, compiled for those of a [`Path`].
macro_rules! dispatch {
    ($path:expr, |$lanes:ident| $body:expr) => {
        match $path {
            $crate::kernel::lanes::Path::Portable => dispatch!(@ $crate::kernel::lanes::Portable, $lanes, $body),
            #[cfg(target_arch = "x86_64")]
            $crate::kernel::lanes::Path::Avx2(proof) => dispatch!(@ proof, $lanes, $body),
            #[cfg(target_arch = "x86_64")]
            $crate::kernel::lanes::Path::Avx512(proof) => dispatch!(@ proof, $lanes, $body),
            #[cfg(target_arch = "aarch64")]
            $crate::kernel::lanes::Path::Neon => dispatch!(@ $crate::kernel::lanes::Neon, $lanes, $body),
        }
    };
    (@ $proof:expr, $lanes:ident, $body:expr) => {{
        let $lanes = $proof;
        $crate::kernel::lanes::Lanes::enter($lanes, #[inline(always)] move || $body)
    }};
}
pub(super) use dispatch;

impl Path {
    /// The widest that both the processor and the running call allow.
    #[inline]
    pub fn current() -> Self {
        use crate::control::{Kernel, kernel_limit};
        match kernel_limit() {
            Kernel::Portable => None,
            #[cfg(target_arch = "x86_64")]
            Kernel::Avx2 => Avx2::detect().map(Self::Avx2),
            #[cfg(target_arch = "x86_64")]
            Kernel::Auto => Avx512::detect().map(Self::Avx512).or_else(|| Avx2::detect().map(Self::Avx2)),
            #[cfg(target_arch = "aarch64")]
            Kernel::Avx2 | Kernel::Auto => Some(Self::Neon),
            #[cfg(not(any(target_arch = "x86_64", target_arch = "aarch64")))]
            _ => None,
        }
        .unwrap_or(Self::Portable)
    }

    #[inline]
    pub fn width(self) -> usize {
        match self {
            Self::Portable => Portable::WIDTH,
            #[cfg(target_arch = "x86_64")]
            Self::Avx2(_) => Avx2::WIDTH,
            #[cfg(target_arch = "x86_64")]
            Self::Avx512(_) => Avx512::WIDTH,
            #[cfg(target_arch = "aarch64")]
            Self::Neon => Neon::WIDTH,
        }
    }
}

/// Runs `body` at every `width`-th position of `range`, and polls the budget on the way.
#[inline(always)]
pub fn sweep(range: std::ops::Range<usize>, width: usize, mut body: impl FnMut(usize)) {
    const STRETCH: usize = 1 << 13;
    let mut at = range.start;
    while at < range.end {
        if range.end.wrapping_sub(at) > STRETCH {
            crate::control::pulse(STRETCH);
        }
        let end = range.end.min(at + STRETCH);
        while at < end {
            body(at);
            at = at.wrapping_add(width);
        }
    }
}
