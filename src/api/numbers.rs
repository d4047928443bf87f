//! Conversions between the numbers of the API, which are num's, and those of the engine, and their limits.

use num_bigint::{BigInt, BigUint};
use num_rational::{BigRational, Rational64};

use crate::control::{self, ErrorKind, Result, bail};
use crate::field::{Field, Integer, Natural, Rational};
use crate::poly::MAX_NUMBER_BITS;
use crate::text::zero_denominator;

pub(super) fn import_natural(number: &BigUint) -> Natural {
    Natural::from_le_bytes(&number.to_bytes_le())
}

pub(super) fn export_natural(number: &Natural) -> BigUint {
    BigUint::from_bytes_le(&number.to_le_bytes())
}

pub(super) fn import_integer(number: &BigInt) -> Integer {
    Integer::from_le_bytes(&number.to_signed_bytes_le())
}

pub(super) fn export_integer(number: &Integer) -> BigInt {
    BigInt::from_signed_bytes_le(&number.to_le_bytes())
}

pub(super) fn export_rational(number: &Rational) -> BigRational {
    BigRational::new_raw(export_integer(number.numerator()), export_natural(number.denominator()).into())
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
    fraction.and_then(|fraction| field.embed(&fraction)).ok_or_else(zero_denominator)
}

/// The image in a field of a number of the API, whose size is checked first.
pub(super) fn import_rational<F: Field>(field: &F, number: &BigRational) -> Result<F::Elem> {
    check_bits(number.numer().bits().max(number.denom().bits()))?;
    embed_fraction(field, import_integer(number.numer()), import_integer(number.denom()))
}

/// Refuses what `Rational64::new_raw` lets through.
pub(crate) fn checked_rational(value: Rational64) -> Result<Rational64> {
    let (numerator, denominator) = value.into_raw();
    if denominator == 0 {
        bail!(Invalid, "a rational number has the denominator 0");
    } else if numerator == i64::MIN || denominator == i64::MIN {
        bail!(Limit, "a rational number is past the limit of 2^63 - 1 on its numerator and denominator");
    }
    Ok(value.reduced())
}

/// Stops the call if an index or an order does not fit.
pub(super) fn narrow(number: i128) -> i64 {
    match i64::try_from(number) {
        Ok(number) if number.unsigned_abs() <= 1 << 60 => number,
        _ => control::stop(ErrorKind::Limit, format!("the index or order {number} is past the limit of 2^60")),
    }
}
