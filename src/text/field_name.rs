//! Reads the name of a field. Whether such a field exists is for the caller to decide.

use super::names::quoted;
use super::parser::parse_from;
use crate::control::{Result, bail};
use crate::field::{Field, Natural, Owner, Rationals};

#[derive(Debug, PartialEq)]
pub enum FieldName {
    /// `Q` or `QQ`.
    Rationals,
    /// `Q(i)` or `Q(I)`, with the name of the square root of -1.
    Gaussian(String),
    /// `GF(q)`, `gf(q)` or `F_q`: the field with this many elements.
    Order(Natural),
    /// `Z/n` or `ZZ/n`: the integers modulo this number.
    Modulus(Natural),
    /// `Qp(p)` or `Q_p`: the p-adic numbers.
    PAdic(Natural),
    /// `base[generator]/(modulus)`. The modulus runs from its offset to the end of the text.
    Quotient { base: Box<FieldName>, generator: String, modulus_offset: usize },
}

/// Reads the name of a field. In brackets the number may be an expression, as in `GF(2^61-1)`.
pub fn parse_field_name(text: &str) -> Result<FieldName> {
    let text = text.trim_end();
    let name = text.trim_start();
    let after = |prefixes: &[&str]| prefixes.iter().find_map(|prefix| name.strip_prefix(prefix)).map(str::trim_start);
    let is_bracketed = |rest: &&str| rest.starts_with('(') && rest.ends_with(')');
    let is_number = |rest: &&str| is_bracketed(rest) || !rest.is_empty() && rest.bytes().all(|b| b.is_ascii_digit());
    let number = |rest: &str| {
        let field = Rationals.general();
        let constant = parse_from(&field, &[], text, text.len() - rest.len());
        let value = constant.map_err(|error| error.within("the field"))?.coefficients().first().cloned();
        let (numerator, denominator) = field.lift(&value.unwrap_or_default()).into_parts();
        match Natural::try_from(numerator) {
            Ok(number) if denominator.is_one() => Ok(number),
            _ => bail!(Invalid, "{} is not a field: it needs a prime number", quoted(name)),
        }
    };
    if matches!(name, "Q" | "QQ") {
        Ok(FieldName::Rationals)
    } else if let Some(unit @ ("(i)" | "(I)")) = after(&["QQ", "Q"]) {
        Ok(FieldName::Gaussian(unit[1..2].to_owned()))
    } else if let Some((base, rest)) = text.split_once('[') {
        let parts = rest.split_once(']').and_then(|(generator, rest)| {
            Some((generator.trim(), rest.trim_start().strip_prefix('/').map(str::trim_start).filter(is_bracketed)?))
        });
        let Some((generator, modulus)) = parts else {
            bail!(Syntax, "unknown field {}: write an extension as in Q[a]/(a^2+1)", quoted(name));
        };
        let base = Box::new(parse_field_name(base)?);
        Ok(FieldName::Quotient { base, generator: generator.to_owned(), modulus_offset: text.len() - modulus.len() })
    } else if let Some(rest) = after(&["Qp"]).filter(is_bracketed).or(after(&["Q_"]).filter(is_number)) {
        number(rest).map(FieldName::PAdic)
    } else if let Some(rest) = after(&["GF", "gf"]).filter(is_bracketed).or(after(&["F_"]).filter(is_number)) {
        number(rest).map(FieldName::Order)
    } else if let Some(rest) = after(&["Z/", "ZZ/"]).filter(is_number) {
        number(rest).map(FieldName::Modulus)
    } else {
        bail!(
            Syntax,
            "unknown field {}: expected Q, GF(q) or one such as Q[a]/(a^2+1), or Qp(p) for a local field",
            quoted(name)
        )
    }
}
