//! The public field of coefficients.

use std::fmt;

use num_bigint::BigUint;

use super::numbers::{export_natural, import_natural};
use super::{Any, Family, Offered, dispatch};
use crate::control::{Result, bail, guard};
use crate::field::{self, BitTest, Field as _, General, Natural, Owner, Rationals, WordField};
use crate::fields::big_prime_field;
use crate::text;

/// The most bits in the characteristic.
const MAX_PRIME_BITS: u64 = 8192;

pub(crate) struct Fields;

impl Family for Fields {
    type Of<F: field::Field> = F;
}

/// A field of coefficients: Q, GF(p), or an [extension](Self::extension) of one of these.
///
/// Its names are `Q` and `QQ`; `GF(p)`, `gf(p)`, `F_p`, `Z/p` and `ZZ/p`; those with a modulus, such as `Q[a]/(a^2+1)`;
/// `Q(i)`; and `GF(q)` for a power q of a prime. That has the generator `a` and a default modulus, which for q up to 2^20
/// is the Conway polynomial. Extensions with the same prime field and modulus are equal, whatever the names of their
/// generators.
///
/// ```
/// use contact::Field;
///
/// let field: Field = "Z/11".parse()?;
/// assert_eq!(field, Field::prime(&11u32.into())?);
/// assert_eq!(field.to_string(), "GF(11)");
/// assert_eq!("GF(9)".parse::<Field>()?.to_string(), "GF(3)[a]/(a^2 + 2*a + 2)");
/// # Ok::<(), contact::Error>(())
/// ```
pub struct Field(pub(crate) Any<Fields>);

impl Field {
    /// The rational numbers.
    pub fn rationals() -> Self {
        Self::wrap(&Rationals.general())
    }

    /// GF(p). Fails unless `p` is a prime of at most 8192 bits.
    pub fn prime(p: &BigUint) -> Result<Self> {
        guard(|| {
            check_size(p.bits())?;
            Self::modulo(&import_natural(p))
        })
    }

    /// Zero for Q and number fields, and p for GF(p) and its extensions.
    pub fn characteristic(&self) -> BigUint {
        export_natural(&dispatch!(&self.0, field => field.characteristic()))
    }

    pub(super) fn wrap<F: Offered>(field: &F) -> Self {
        Self(field.narrowed().map_or_else(|| F::wrap(field.clone()), Any::Word))
    }

    /// The field in the instance of the engine that serves all.
    pub(super) fn general(&self) -> General {
        dispatch!(&self.0, field => field.general())
    }

    /// Q or GF(p): the smallest subfield.
    pub fn prime_field(&self) -> Self {
        dispatch!(&self.0, field => Self::wrap(field.prime_field()))
    }

    pub(super) fn if_prime(p: &Natural) -> Option<Self> {
        match u64::try_from(p) {
            Ok(0 | 1) => None,
            Ok(word) => WordField::new(word).map(|field| Self(Any::Word(field))),
            Err(_) => big_prime_field(p.clone()).map(|field| Self::wrap(&field)),
        }
    }

    pub(crate) fn modulo(p: &Natural) -> Result<Self> {
        check_size(p.bit_len() as u64)?;
        match Self::if_prime(p) {
            Some(field) => Ok(field),
            None if p.bit_len() < 2 => bail!(Invalid, "the modulus {p} is not a prime"),
            None => bail!(Invalid, "the modulus {} is composite, not a prime", abridged(p)),
        }
    }
}

pub(super) fn check_size(bits: u64) -> Result<()> {
    if bits > MAX_PRIME_BITS {
        bail!(Limit, "a modulus of {bits} bits is past the limit of {MAX_PRIME_BITS}");
    }
    Ok(())
}

pub(super) fn abridged(number: &Natural) -> String {
    let digits = number.to_string();
    if digits.len() <= 80 { digits } else { format!("{}...{}", &digits[..20], &digits[digits.len() - 20..]) }
}

impl Clone for Field {
    fn clone(&self) -> Self {
        dispatch!(&self.0, field => Self::wrap(field))
    }
}

impl PartialEq for Field {
    fn eq(&self, other: &Self) -> bool {
        dispatch!(&self.0, field => Some(field) == peel_like(field, &other.0))
    }
}

fn peel_like<'a, F: Offered>(_: &F, any: &'a Any<Fields>) -> Option<&'a F> {
    F::peel(any)
}

impl Eq for Field {}

impl fmt::Display for Field {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        dispatch!(&self.0, field => text::write_field(out, field))
    }
}

impl fmt::Debug for Field {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        fmt::Display::fmt(self, out)
    }
}
