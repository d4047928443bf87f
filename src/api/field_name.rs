//! The field that a name stands for.

use super::field::{abridged, check_size};
use super::{Field, LocalField, Polynomial, dispatch};
use crate::control::{self, Error, Result, bail, guard};
use crate::field::{BitTest, Natural};
use crate::text::{self, FieldName};
use std::str::FromStr;

impl Field {
    fn of_order(q: &Natural) -> Result<Self> {
        check_size(q.bit_len() as u64)?;
        let (root, degree) = least_root(q);
        match (degree > 1).then(|| Self::if_prime(&root)).flatten() {
            Some(prime) => prime.default_extension(degree),
            None => Self::modulo(q),
        }
    }

    /// For the name `Qp(p)[a]/(m)`, the number field of m, and Q_p. `None` for any other name.
    pub(crate) fn of_p_adic_extension(text: &str) -> Result<Option<(Self, LocalField)>> {
        let Ok(FieldName::Quotient { base, generator, modulus_offset }) = text::parse_field_name(text) else {
            return Ok(None);
        };
        let FieldName::PAdic(p) = *base else { return Ok(None) };
        let over_q = FieldName::Quotient { base: Box::new(FieldName::Rationals), generator, modulus_offset };
        Ok(Some((Self::named(over_q, text)?, LocalField::p_adic_of(p)?)))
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

/// The least number of which `number` is a power, and the exponent.
fn least_root(number: &Natural) -> (Natural, usize) {
    let mut base = number.clone();
    let mut exponent = 1;
    let mut degree = 2;
    while degree < base.bit_len() {
        control::work(100 * base.bit_len());
        let root = base.nth_root(degree);
        if root.pow(degree) == base {
            base = root;
            exponent *= degree;
        } else {
            degree = (degree + 1..).find(|&n| (2..=n.isqrt()).all(|d| n % d != 0)).unwrap_or(usize::MAX);
        }
    }
    (base, exponent)
}

impl FromStr for Field {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        guard(|| Self::named(text::parse_field_name(name)?, name))
    }
}
