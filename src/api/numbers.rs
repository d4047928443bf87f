//! Conversions between the numbers of the API, which are num's, and those of the engine.

use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;

use crate::control::{self, Result, bail};
use crate::field::{Field, Integer, Natural, Rational};
use crate::poly::MAX_NUMBER_BITS;

pub(crate) fn import_natural(number: &BigUint) -> Natural {
    Natural::from_le_bytes(&number.to_bytes_le())
}

pub(crate) fn export_natural(number: &Natural) -> BigUint {
    BigUint::from_bytes_le(&number.to_le_bytes())
}

pub(crate) fn import_integer(number: &BigInt) -> Integer {
    Integer::from_le_bytes(&number.to_signed_bytes_le())
}

pub(crate) fn export_rational(number: &Rational) -> BigRational {
    let numerator = BigInt::from_signed_bytes_le(&number.numerator().to_le_bytes());
    BigRational::new_raw(numerator, export_natural(number.denominator()).into())
}

/// Refuses a numerator or denominator too long to be reduced between two polls.
pub(crate) fn check_bits(bits: u64) -> Result<()> {
    if bits > MAX_NUMBER_BITS as u64 {
        bail!(Limit, "a number of {bits} bits is past the limit of {MAX_NUMBER_BITS}");
    }
    Ok(())
}

/// The image in a field of a fraction, which need not be in lowest terms.
pub(crate) fn embed_fraction<F: Field>(field: &F, numerator: Integer, denominator: Integer) -> Result<F::Elem> {
    control::work(50 + numerator.as_sign_words().1.len() * denominator.as_sign_words().1.len());
    if denominator.is_one() {
        return Ok(field.of_integer(numerator));
    }
    let fraction = (!denominator.is_zero()).then(|| Rational::from_parts_signed(numerator, denominator));
    match fraction.and_then(|fraction| field.embed(&fraction)) {
        Some(element) => Ok(element),
        None => bail!(Invalid, "the denominator is zero in the field"),
    }
}
