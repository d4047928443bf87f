//! The public field of coefficients.

use std::fmt;
use std::str::FromStr;

use num_bigint::BigUint;

use super::numbers::{export_natural, import_natural};
use super::{Any, Family, Offered, Polynomial, dispatch};
use crate::control::{self, Error, Result, bail, guard};
use crate::field::{self, BitTest, Field as _, General, Natural, Owner, Rationals, WordField};
use crate::fields::big_prime_field;
use crate::text::{self, FieldName};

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

    fn if_prime(p: &Natural) -> Option<Self> {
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

    fn of_order(q: &Natural) -> Result<Self> {
        check_size(q.bit_len() as u64)?;
        let (root, degree) = least_root(q);
        match (degree > 1).then(|| Self::if_prime(&root)).flatten() {
            Some(prime) => prime.default_extension(degree),
            None => Self::modulo(q),
        }
    }

    /// For the name `Qp(p)[a]/(m)`, the number field of m, and Q_p. `None` for any other name.
    pub(crate) fn of_p_adic_extension(text: &str) -> Result<Option<(Self, super::LocalField)>> {
        let Ok(FieldName::Quotient { base, generator, modulus_offset }) = text::parse_field_name(text) else {
            return Ok(None);
        };
        let FieldName::PAdic(p) = *base else { return Ok(None) };
        let over_q = FieldName::Quotient { base: Box::new(FieldName::Rationals), generator, modulus_offset };
        Ok(Some((Self::named(over_q, text)?, super::LocalField::p_adic_of(p)?)))
    }

    /// The field of a name that was read from `text`.
    fn named(name: FieldName, text: &str) -> Result<Self> {
        match name {
            FieldName::Rationals => Ok(Self::rationals()),
            FieldName::Gaussian(unit) => {
                Self::extension(&Polynomial::parse(&Self::rationals(), &["t"], "t^2 + 1")?, &unit)
            }
            FieldName::Order(q) => Self::of_order(&q),
            FieldName::Modulus(p) => Self::modulo(&p),
            FieldName::PAdic(p) => {
                bail!(Unsupported, "the p-adic field Qp({}) is no field of coefficients: use Q or GF(p)", abridged(&p))
            }
            FieldName::Quotient { base, .. } if matches!(*base, FieldName::PAdic(_)) => {
                bail!(
                    Unsupported,
                    "an extension of Q_p is a p-adic field that serves only for the factors of an exact polynomial"
                )
            }
            FieldName::Quotient { base, generator, modulus_offset } => {
                let base = Self::named(*base, text)?;
                let names = [generator.as_str()];
                if base.generator().is_some() {
                    bail!(Unsupported, "a modulus is over Q or GF(p), not over {base}");
                }
                text::check_names(&names)?;
                let modulus = dispatch!(&base.0, base => {
                    text::parse_from(base, &names, text, modulus_offset).map(|modulus| Polynomial::wrap(base, modulus))
                });
                Self::extension(&modulus.map_err(|error| error.within("the modulus"))?, &generator)
            }
        }
    }
}

fn check_size(bits: u64) -> Result<()> {
    if bits > MAX_PRIME_BITS {
        bail!(Limit, "a modulus of {bits} bits is past the limit of {MAX_PRIME_BITS}");
    }
    Ok(())
}

/// The least number of which `number` is a power, and the exponent.
fn least_root(number: &Natural) -> (Natural, usize) {
    let mut base = number.clone();
    let mut exponent = 1;
    let mut degree = 2;
    while degree < base.bit_len() {
        control::work(100 * base.bit_len());
        let root = base.nth_root(degree);
        if root.pow(degree) == base {
            (base, exponent) = (root, exponent * degree);
        } else {
            degree = (degree + 1..).find(|&n| (2..=n.isqrt()).all(|d| n % d != 0)).unwrap_or(usize::MAX);
        }
    }
    (base, exponent)
}

fn abridged(number: &Natural) -> String {
    let digits = number.to_string();
    if digits.len() <= 80 { digits } else { format!("{}...{}", &digits[..20], &digits[digits.len() - 20..]) }
}

impl FromStr for Field {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        guard(|| Self::named(text::parse_field_name(name)?, name))
    }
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
