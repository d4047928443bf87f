//! The curve of an equation with denominators: the numerator of a rational function in lowest terms.

use super::projective::AffinePart;
use super::shape::split_content;
use crate::control::{self, Result, bail};
use crate::factor::plane;
use crate::field::Field;
use crate::poly::{Sparse, checked_exponent};

/// The least exponent of each variable, in a polynomial that is not zero.
fn least_exponents<F: Field>(f: &Sparse<F>) -> Vec<i64> {
    (0..f.variables()).map(|variable| control::paced(f.column(variable)).min().unwrap_or(0)).collect()
}

/// The polynomial times the monomial that gives it these least exponents.
fn with_least_exponents<F: Field>(field: &F, f: &Sparse<F>, wanted: &[i64]) -> Result<Sparse<F>> {
    let least = least_exponents(f);
    let mut exponents = control::with_capacity(f.exponents().len());
    for (row, _) in control::paced(f.terms()) {
        for (variable, &exponent) in row.iter().enumerate() {
            exponents.push(checked_exponent(i128::from(exponent - least[variable]) + i128::from(wanted[variable]))?);
        }
    }
    Ok(Sparse::new(field, f.variables(), exponents, control::copied(f.coefficients())))
}

/// The first of two polynomials in x and y over their gcd. No variable divides either.
fn cancelled_in_plane<F: Field>(field: &F, numerator: &Sparse<F>, denominator: &Sparse<F>) -> Sparse<F> {
    let numerator = plane::exact_quotient(field, numerator, &plane::gcd(field, numerator, denominator));
    // That gcd is over K(x), and leaves the factors in x alone.
    let content = |f: &Sparse<F>| split_content(field, f).content.coefficient_in_y(field, 0);
    let of_denominator = content(denominator);
    if of_denominator.is_constant() {
        return numerator;
    }
    let common = of_denominator.gcd(field, &content(&numerator));
    plane::exact_quotient(field, &numerator, &Sparse::in_x(field, &common))
}

/// The first of two polynomials over their gcd. No variable divides either.
fn cancelled<F: Field>(field: &F, numerator: Sparse<F>, denominator: Sparse<F>) -> Result<Sparse<F>> {
    Ok(match numerator.variables() {
        _ if numerator.len() == 1 || denominator.len() == 1 => numerator,
        1 => cancelled_in_plane(field, &numerator.resized(2), &denominator.resized(2)).resized(1),
        2 => cancelled_in_plane(field, &numerator, &denominator),
        _ => {
            let numerator = AffinePart::new(field, &numerator)?.equation;
            let denominator = AffinePart::new(field, &denominator)?.equation;
            let equation = cancelled_in_plane(field, &numerator, &denominator);
            AffinePart { equation, lines_at_infinity: 0 }.homogenized(field)
        }
    })
}

/// The numerator in lowest terms of a quotient of Laurent polynomials, up to a constant. They have one or two variables,
/// or are homogeneous in three.
pub fn numerator<F: Field>(field: &F, numerator: &Sparse<F>, denominator: &Sparse<F>) -> Result<Sparse<F>> {
    if denominator.is_empty() {
        bail!(Invalid, "the denominator is zero");
    } else if numerator.is_empty() {
        return Ok(numerator.clone());
    }
    let orders = least_exponents(numerator).into_iter().zip(least_exponents(denominator));
    let orders: Vec<_> = orders.map(|(of_numerator, of_denominator)| (of_numerator - of_denominator).max(0)).collect();
    let [numerator, denominator] =
        [numerator, denominator].map(|part| with_least_exponents(field, part, &vec![0; orders.len()]));
    with_least_exponents(field, &cancelled(field, numerator?, denominator?)?, &orders)
}
