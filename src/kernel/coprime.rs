//! A rational number from parts that are known to be coprime. dashu has no constructor without a gcd.

use dashu_int::{IBig, UBig};
use dashu_ratio::{RBig, Relaxed};

/// The parts are coprime, and the denominator is not zero.
pub fn from_coprime(numerator: IBig, denominator: UBig) -> RBig {
    // SAFETY: in the pinned version both types are transparent wrappers of one type. They differ only in that an `RBig`
    // is in lowest terms.
    unsafe { std::mem::transmute::<Relaxed, RBig>(Relaxed::from_parts(numerator, denominator)) }
}
