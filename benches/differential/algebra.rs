//! Plain operations on polynomials, by their definitions, from which the checks are made.

use std::collections::BTreeMap;

use contact::{BigInt, BigRational, BigUint, Field, LocalField, Order, Polynomial};

use crate::case::{Outcome, Stop};

pub const XY: &[&str] = &["x", "y"];
pub const Y: &[&str] = &["y"];

/// The place of a variable among the exponents of a term, which start with that of the generator of an extension.
fn column(f: &Polynomial, variable: usize) -> usize {
    variable + usize::from(f.field().generator().is_some())
}

/// The polynomial in some number of variables whose terms are those of f after a change. `None` drops a term.
fn with_terms(
    f: &Polynomial,
    variables: usize,
    change: impl Fn(Vec<i64>, BigRational) -> Option<(Vec<i64>, BigRational)>,
) -> Outcome<Polynomial> {
    let terms = f.terms().filter_map(|(exponents, coefficient)| change(exponents.into_owned(), coefficient));
    Ok(Polynomial::from_terms(&f.field(), variables, terms)?)
}

/// An integer, in the ring of f.
pub fn integer(f: &Polynomial, value: i64) -> Outcome<Polynomial> {
    let exponents = vec![0; column(f, f.variables())];
    Ok(Polynomial::from_terms(&f.field(), f.variables(), [(exponents, BigInt::from(value).into())])?)
}

/// The same polynomial, with further variables after its own.
pub fn widened(f: &Polynomial, variables: usize) -> Outcome<Polynomial> {
    let len = column(f, variables);
    with_terms(f, variables, |mut exponents, coefficient| {
        exponents.resize(len, 0);
        Some((exponents, coefficient))
    })
}

pub fn is_zero(f: &Polynomial) -> bool {
    f.terms().next().is_none()
}

/// The degree in a variable. That of zero is -1.
pub fn degree(f: &Polynomial, variable: usize) -> i64 {
    let column = column(f, variable);
    f.terms().map(|(exponents, _)| exponents[column]).max().unwrap_or(-1)
}

/// The least exponent of a variable. That of zero is `i64::MAX`.
pub fn order(f: &Polynomial, variable: usize) -> i64 {
    let column = column(f, variable);
    f.terms().map(|(exponents, _)| exponents[column]).min().unwrap_or(i64::MAX)
}

/// The exponents of the variables in each term.
pub fn support(f: &Polynomial) -> Vec<Vec<i64>> {
    let first = column(f, 0);
    f.terms().map(|(exponents, _)| exponents[first..].to_vec()).collect()
}

pub fn total_degree(f: &Polynomial) -> i64 {
    support(f).iter().map(|exponents| exponents.iter().sum()).max().unwrap_or(-1)
}

/// The form of the same degree in one more variable.
pub fn homogenized(f: &Polynomial) -> Outcome<Polynomial> {
    let first = column(f, 0);
    let degree = total_degree(f);
    with_terms(f, f.variables() + 1, |mut exponents, coefficient| {
        exponents.push(degree - exponents[first..].iter().sum::<i64>());
        Some((exponents, coefficient))
    })
}

/// The terms of a total degree below a bound.
pub fn truncated(f: &Polynomial, bound: i64) -> Outcome<Polynomial> {
    let first = column(f, 0);
    with_terms(f, f.variables(), |exponents, coefficient| {
        (exponents[first..].iter().sum::<i64>() < bound).then_some((exponents, coefficient))
    })
}

pub fn derivative(f: &Polynomial, variable: usize) -> Outcome<Polynomial> {
    let column = column(f, variable);
    with_terms(f, f.variables(), |mut exponents, coefficient| {
        let exponent = exponents[column];
        exponents[column] -= 1;
        Some((exponents, coefficient * BigInt::from(exponent)))
    })
}

/// The coefficient of a power of the last variable, as a polynomial in the others.
pub fn coefficient(f: &Polynomial, power: i64) -> Outcome<Polynomial> {
    with_terms(f, f.variables() - 1, |mut exponents, coefficient| {
        (exponents.pop() == Some(power)).then_some((exponents, coefficient))
    })
}

/// The leading coefficient in the last variable, in the ring of f.
pub fn leading_coefficient(f: &Polynomial) -> Outcome<Polynomial> {
    widened(&coefficient(f, degree(f, f.variables() - 1))?, f.variables())
}

/// f at one polynomial for each of its variables, by Horner's rule. `reduce` is applied after each step.
pub fn substituted_with(
    f: &Polynomial,
    images: &[Polynomial],
    reduce: &dyn Fn(Polynomial) -> Outcome<Polynomial>,
) -> Outcome<Polynomial> {
    let (last, others) = images.split_last().expect("there is a variable");
    let mut value = integer(last, 0)?;
    for power in (0..=degree(f, others.len())).rev() {
        let own = coefficient(f, power)?;
        let own =
            if others.is_empty() { widened(&own, last.variables())? } else { substituted_with(&own, others, reduce)? };
        value = reduce(value.mul(last)?.add(&own)?)?;
    }
    Ok(value)
}

/// f at one polynomial for each of its variables. It has no negative exponent.
pub fn substituted(f: &Polynomial, images: &[Polynomial]) -> Outcome<Polynomial> {
    substituted_with(f, images, &Ok)
}

/// f at some polynomials, modulo a polynomial in one variable.
pub fn substituted_modulo(f: &Polynomial, images: &[Polynomial], modulus: &Polynomial) -> Outcome<Polynomial> {
    substituted_with(f, images, &|value| Ok(value.div_rem(modulus)?.1))
}

/// f at the polynomials of some texts.
pub fn substituted_texts(f: &Polynomial, names: &[&str], texts: &[impl AsRef<str>]) -> Outcome<Polynomial> {
    let images = texts.iter().map(|text| Polynomial::parse(&f.field(), names, text.as_ref()));
    substituted(f, &images.collect::<Result<Vec<_>, _>>()?)
}

/// The dimension of the span of some polynomials, by Gaussian elimination on their last terms.
pub fn rank(polynomials: Vec<Polynomial>) -> Outcome<usize> {
    let mut pivots = BTreeMap::new();
    for mut f in polynomials {
        while let Some(monomial) = support(&f).pop() {
            let leading = monomial.iter().rev().try_fold(f.clone(), |own, &power| coefficient(&own, power))?;
            f = f.div_exact(&widened(&leading, f.variables())?)?;
            let Some(pivot) = pivots.get(&monomial) else {
                pivots.insert(monomial, f);
                break;
            };
            f = f.sub(pivot)?;
        }
    }
    Ok(pivots.len())
}

/// The exponent of p in an integer other than zero.
fn exponent_of(p: &BigUint, number: &BigInt) -> i64 {
    let mut rest = number.magnitude().clone();
    let mut exponent = 0;
    while &rest % p == BigUint::ZERO {
        rest /= p;
        exponent += 1;
    }
    exponent
}

/// The least valuation of a coefficient of an exact polynomial over a local field. That of zero is `i64::MAX`.
pub fn gauss_valuation(field: &LocalField, f: &Polynomial) -> i64 {
    let Some(p) = field.prime() else { return order(f, 0) };
    let valuations = f.terms().map(|(_, own)| exponent_of(&p, own.numer()) - exponent_of(&p, own.denom()));
    valuations.min().unwrap_or(i64::MAX)
}

/// Whether a polynomial in one variable has no repeated root.
pub fn is_separable(f: &Polynomial) -> Outcome<bool> {
    Ok(degree(&f.gcd(&derivative(f, 0)?)?, 0) == 0)
}

/// An order that must not be infinite.
pub fn finite(order: Order) -> Outcome<i64> {
    match order {
        Order::Finite(order) => Ok(order),
        _ => Err(Stop::Differs(format!("an element other than zero has the order {order}"))),
    }
}

/// Whether the characteristic is 0, or above a bound.
pub fn has_characteristic_above(field: &Field, bound: i64) -> bool {
    let p = field.characteristic();
    p == BigUint::ZERO || BigInt::from(p) > bound.into()
}
