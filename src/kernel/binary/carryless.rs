//! The carry-less product of two words, which is their product as polynomials over GF(2).

/// A way to form carry-less products. A value of the type proves that the processor has it.
pub trait Carryless: Copy {
    /// A product, or a sum of products.
    type Wide: Copy;

    /// Runs `body`, which should be inlined, compiled for this instruction set.
    fn enter<R>(self, body: impl FnOnce() -> R) -> R;
    fn zero(self) -> Self::Wide;
    /// `sum + a b`.
    fn add_product(self, sum: Self::Wide, a: u64, b: u64) -> Self::Wide;
    /// The coefficients of a sum, as the bits of a number.
    fn bits(self, sum: Self::Wide) -> u128;

    /// `a b`.
    #[inline(always)]
    fn mul(self, a: u64, b: u64) -> u128 {
        self.bits(self.add_product(self.zero(), a, b))
    }
}

/// Carry-less products from those of integers.
#[derive(Clone, Copy)]
pub struct Portable;

#[cfg(not(any(target_arch = "x86_64", target_arch = "aarch64")))]
impl Portable {
    /// The native products of a processor that has no instruction for them.
    pub fn current() -> Option<Self> {
        Some(Self)
    }
}

impl Carryless for Portable {
    type Wide = u128;

    #[inline(always)]
    fn enter<R>(self, body: impl FnOnce() -> R) -> R {
        body()
    }

    #[inline(always)]
    fn zero(self) -> u128 {
        0
    }

    /// Each factor is cut in five parts that hold every fifth bit. A bit of the product of two parts is a sum of at most
    /// 13 terms, so its carries stay in the four bits above it, which are masked off.
    fn add_product(self, mut sum: u128, a: u64, b: u64) -> u128 {
        const EVERY_FIFTH: u128 = 0x2108_4210_8421_0842_1084_2108_4210_8421;
        let part = |word: u64, class: usize| u128::from(word & (EVERY_FIFTH << class) as u64);
        for class in 0..5 {
            let mut products = 0;
            for of_a in 0..5 {
                products ^= part(a, of_a).wrapping_mul(part(b, (class + 5 - of_a) % 5));
            }
            sum ^= products & (EVERY_FIFTH << class);
        }
        sum
    }

    #[inline(always)]
    fn bits(self, sum: u128) -> u128 {
        sum
    }
}

/// Evaluates an expression that is generic in its [`Carryless`] products, compiled for the best that the call allows.
macro_rules! with_carryless {
    (|$unit:ident| $body:expr) => {
        if let Some($unit) = $crate::kernel::binary::Native::current() {
            $crate::kernel::binary::Carryless::enter(
                $unit,
                #[inline(always)]
                || $body,
            )
        } else {
            let $unit = $crate::kernel::binary::Portable;
            $body
        }
    };
}
pub(crate) use with_carryless;
