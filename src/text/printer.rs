//! Prints Laurent polynomials, greatest term first, in a form that PARI/GP, Sage and the parser read back.

use std::cmp::Reverse;
use std::fmt::{self, Write};

use crate::control;
use crate::field::{Field, Integer, Natural};
use crate::poly::Sparse;

/// Where a term stands in a text, from its exponents.
pub type TermKey<'a> = &'a dyn Fn(&[i64]) -> [i128; 2];

/// The exponents and the coefficient of each term, in the order of the text.
type Terms<'a, 'b, F> = &'a mut dyn Iterator<Item = (&'b [i64], &'b <F as Field>::Elem)>;

/// A text that grows under the budget.
struct Output(Vec<u8>);

impl Write for Output {
    fn write_str(&mut self, piece: &str) -> fmt::Result {
        control::work(10 + piece.len());
        control::grow(&mut self.0, piece.len());
        self.0.extend_from_slice(piece.as_bytes());
        Ok(())
    }
}

/// Names in the form that the reader and the printer take.
pub fn borrowed(names: &[String]) -> Vec<&str> {
    names.iter().map(String::as_str).collect()
}

/// What stands before the size of a term in a sum.
#[inline]
pub fn sign_of_term(is_first: bool, is_negative: bool) -> &'static str {
    match (is_first, is_negative) {
        (true, false) => "",
        (true, true) => "-",
        (false, false) => " + ",
        (false, true) => " - ",
    }
}

/// Appends a term, which may start with a minus sign, to a sum.
pub fn push_term(sum: &mut String, term: &str) {
    let size = term.strip_prefix('-');
    sum.extend([sign_of_term(sum.is_empty(), size.is_some()), size.unwrap_or(term)]);
}

/// The text of a polynomial, such as `-3/2*z^(-1)*phi1 + (a + 1)*z + a`. Numbers in GF(p) lie in `0..p`.
pub fn print_polynomial<F: Field>(field: &F, names: &[&str], polynomial: &Sparse<F>) -> String {
    print_terms(field, names, &mut polynomial.terms().rev())
}

/// The text of a polynomial whose terms ascend by a key of their exponents, and otherwise stand as they usually do.
pub fn print_ascending<F: Field>(field: &F, names: &[&str], polynomial: &Sparse<F>, key: TermKey) -> String {
    let mut terms = control::collected((0..polynomial.len()).rev().map(|index| (key(polynomial.term(index).0), index)));
    control::sort_by_key(&mut terms, |&(key, index)| (key, Reverse(index)));
    print_terms(field, names, &mut terms.iter().map(|&(_, index)| polynomial.term(index)))
}

fn print_terms<F: Field>(field: &F, names: &[&str], terms: Terms<F>) -> String {
    let mut out = Output(Vec::new());
    write_polynomial(&mut out, field, names, terms).expect("writing to memory does not fail");
    if out.0.is_empty() { "0".to_owned() } else { String::from_utf8(out.0).expect("only text was written") }
}

/// The name of a field, such as `Q`, `GF(7)` or `GF(3)[a]/(a^2 + 1)`.
pub fn write_field<F: Field>(out: &mut impl Write, field: &F) -> fmt::Result {
    let p = field.characteristic();
    if p.is_zero() { out.write_str("Q") } else { write!(out, "GF({p})") }?;
    let Some(generator) = field.generator_name() else { return Ok(()) };
    write!(out, "[{generator}]/(")?;
    write_terms(out, field.prime_field(), true, generator, &field.modulus(), (&[], &[]))?;
    out.write_str(")")
}

fn write_polynomial<F: Field>(out: &mut Output, field: &F, names: &[&str], terms: Terms<F>) -> fmt::Result {
    let prime = field.prime_field();
    let generator = field.generator_name().unwrap_or_default();
    for (index, (row, coefficient)) in terms.enumerate() {
        control::work(row.len() + field.effort(coefficient));
        let coordinates = field.coordinates(coefficient);
        let is_sum = coordinates.iter().filter(|c| !prime.is_zero(c)).nth(1).is_some();
        if is_sum && row.iter().any(|&exponent| exponent != 0) {
            out.write_str(if index == 0 { "(" } else { " + (" })?;
            write_terms(out, prime, true, generator, &coordinates, (&[], &[]))?;
            out.write_str(")")?;
            write_powers(out, "*", names.iter().copied().zip(row.iter().copied()))?;
        } else {
            write_terms(out, prime, index == 0, generator, &coordinates, (names, row))?;
        }
    }
    Ok(())
}

/// A polynomial in the generator times a monomial, term by term. Unless it `is_first`, it continues a sum.
fn write_terms<P: Field>(
    out: &mut impl Write,
    prime: &P,
    mut is_first: bool,
    generator: &str,
    coordinates: &[P::Elem],
    (names, row): (&[&str], &[i64]),
) -> fmt::Result {
    for (power, number) in coordinates.iter().enumerate().rev().filter(|(_, number)| !prime.is_zero(number)) {
        let (numerator, denominator) = prime.lift(number).into_parts();
        out.write_str(sign_of_term(is_first, numerator < Integer::ZERO))?;
        is_first = false;
        let (_, numerator) = numerator.into_parts();
        let powers = [(generator, power as i64)].into_iter().chain(names.iter().copied().zip(row.iter().copied()));
        let mut separator = "";
        if !numerator.is_one() || !denominator.is_one() || powers.clone().all(|(_, exponent)| exponent == 0) {
            write_natural(out, &numerator)?;
            if !denominator.is_one() {
                out.write_str("/")?;
                write_natural(out, &denominator)?;
            }
            separator = "*";
        }
        write_powers(out, separator, powers)?;
    }
    Ok(())
}

/// A product of powers. `separator` stands before the first.
fn write_powers<'a>(
    out: &mut impl Write,
    mut separator: &str,
    powers: impl Iterator<Item = (&'a str, i64)>,
) -> fmt::Result {
    for (name, exponent) in powers.filter(|&(_, exponent)| exponent != 0) {
        out.write_str(std::mem::replace(&mut separator, "*"))?;
        out.write_str(name)?;
        match exponent {
            1 => {}
            ..=0 => write!(out, "^({exponent})")?,
            _ => write!(out, "^{exponent}")?,
        }
    }
    Ok(())
}

fn write_natural(out: &mut impl Write, number: &Natural) -> fmt::Result {
    match u64::try_from(number) {
        Ok(word) => write!(out, "{word}"),
        Err(_) => write!(out, "{number}"),
    }
}
