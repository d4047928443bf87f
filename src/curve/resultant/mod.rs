//! Resultants in y of polynomials in x and y.
//!
//! Newton polygons bound the exponents of x that occur. A finite field with enough elements takes that many values
//! at [`geometric`] points, and Q takes them modulo primes up to Hadamard's bound. The other fields take
//! [`subresultants`].

mod geometric;
mod subresultants;
mod sylvester;

use std::ops::RangeInclusive;

use super::shape::{End, Stripped, Vertex, degree_in, polygon};
use super::{X, Y};
use crate::control::{self, Result, bail};
use crate::field::{self, Cleared, Field, Integer};
use crate::local::place::{derivative, with_exponents};
use crate::poly::modular::{self, Images, PRIME_BITS};
use crate::poly::series::padded;
use crate::poly::{Bivariate, Sparse, Univariate, checked_exponent, checked_len, integral};
use crate::valued::MAX_DEGREE;

/// A lower bound on the valuation of the resultant at one end: the values of b at the roots of a, if nothing cancels.
/// `None` if y divides both.
fn least_valuation<F: Field>(a: &Sparse<F>, b: &Sparse<F>, end: End) -> Option<i128> {
    let [of_a, of_b] = [a, b].map(|f| polygon(f, end));
    if of_a[0].degree > 0 && of_b[0].degree > 0 {
        return None;
    }
    let product = |degree: i64, value: i64| i128::from(degree) * i128::from(value);
    let at_roots_of = |side: &[Vertex]| {
        control::work(5 * of_b.len());
        let length = side[1].degree - side[0].degree;
        let fall = side[0].value - side[1].value;
        of_b.iter().map(|vertex| product(length, vertex.value) + product(vertex.degree, fall)).min()
    };
    let of_leading = product(of_b.last()?.degree, of_a.last()?.value);
    let at_zero_roots = product(of_a[0].degree, of_b[0].value);
    Some(of_leading + at_zero_roots + of_a.windows(2).filter_map(at_roots_of).sum::<i128>())
}

/// The exponents of x that the resultant may have. `None` if it is evidently zero.
pub fn exponents<F: Field>(a: &Sparse<F>, b: &Sparse<F>) -> Option<RangeInclusive<i128>> {
    if a.is_empty() || b.is_empty() {
        return None;
    }
    Some(least_valuation(a, b, End::Zero)?..=-least_valuation(a, b, End::Infinity)?)
}

/// About the operations in a finite field that a resultant takes.
pub fn cost<F: Field>(a: &Sparse<F>, b: &Sparse<F>) -> f64 {
    let [m, n] = [a, b].map(|f| degree_in(f, Y) as f64 + 1.0);
    exponents(a, b).map_or(0.0, |range| (range.end() - range.start() + 1) as f64 * (m * n + 50.0))
}

/// The resultant. Here x may divide the rest too.
pub fn resultant<F: Field>(field: &F, a: &Sparse<F>, b: &Sparse<F>) -> Stripped<F> {
    let Some(range) = exponents(a, b) else { return Stripped { rest: Univariate::ZERO, order: 0 } };
    let count = checked_len(range.end() - range.start() + 1, "a resultant");
    let order = i64::try_from(*range.start()).unwrap_or(i64::MAX);
    if degree_in(a, Y) > 0 && degree_in(b, Y) > 0 && field.is_number_field() && field.degree() == 1 {
        return Stripped { rest: by_primes(field, [a, b], order, count), order };
    }
    let [a, b] = [a, b].map(|f| Bivariate::of_sparse(field, f));
    if a.degree() > 0
        && b.degree() > 0
        && field.is_finite()
        && let Some(rest) = geometric::resultant(field, [&a, &b], order, count)
    {
        return Stripped { rest, order };
    }
    Stripped { rest: subresultants::resultant(field, a, b), order: 0 }
}

/// Twice the bits of the Euclidean norm in y of a polynomial with these numerators, wherever x is on the unit circle.
fn square_bits<F: Field>(f: &Sparse<F>, numerators: &[Integer]) -> usize {
    let length = |terms: std::ops::Range<usize>| {
        numerators[terms].iter().map(|number| number * number.signum()).sum::<Integer>()
    };
    field::bits(&f.rows().map(|row| length(row.terms).pow(2)).sum())
}

/// The resultant over Q, without the factor x^`order`. That leaves at most `count` coefficients.
fn by_primes<F: Field>(field: &F, pair: [&Sparse<F>; 2], order: i64, count: usize) -> Univariate<F> {
    let degrees = pair.map(|f| degree_in(f, Y));
    let cleared = pair.map(|f| Cleared::of(field, f.coefficients()));
    let [of_a, of_b] = [0, 1].map(|index| square_bits(pair[index], &cleared[index].numerators));
    let bits = (degrees[1] * of_a + degrees[0] * of_b).div_ceil(2) + 1;
    let needed = bits / PRIME_BITS + 1;
    checked_len(count as i128 * needed as i128, "a resultant, in words,");

    let primes: Vec<_> = modular::primes().take(needed).collect();
    let image = |index: usize| {
        let prime = &primes[index];
        let [a, b] = [0, 1].map(|index| {
            let image = Sparse::new(
                prime,
                2,
                pair[index].exponents().to_vec(),
                modular::residues(prime, &cleared[index].numerators),
            );
            padded(Bivariate::of_sparse(prime, &image).into_coefficients(), degrees[index] + 1)
        });
        geometric::resultant(prime, [&a, &b], order, count).expect("a large field has an element of a large order")
    };
    let mut images = Images::default();
    for (prime, image) in primes.iter().zip(control::parallel(needed, &image)) {
        images.push(prime, image.into_coefficients());
    }
    let denominator = cleared[0].denominator.pow(degrees[1]) * cleared[1].denominator.pow(degrees[0]);
    Univariate::new(field::converted(&integral::over(images.integers(), &denominator.into())))
}

/// The discriminant in y of any polynomial in x and y, which may have negative powers of x.
pub fn laurent_discriminant<F: Field>(field: &F, f: &Sparse<F>) -> Result<Sparse<F>> {
    let degree = f.column(Y).max().unwrap_or(0);
    if degree < 1 || f.column(Y).any(|exponent| exponent < 0) {
        bail!(Invalid, "a discriminant needs a polynomial in y of a positive degree");
    } else if degree > MAX_DEGREE as i64 {
        bail!(Limit, "the degree {degree} in y is past the limit of 2^22");
    }
    // The discriminant is homogeneous of the degree 2 n - 2 in the coefficients.
    let order = f.column(X).min().unwrap_or(0);
    let power = [checked_exponent(i128::from(order) * i128::from(2 * degree - 2))?, 0];
    let stripped = discriminant(field, &with_exponents(field, f, |[i, j]| [i - order, j]));
    Sparse::in_x(field, &stripped).mul(field, &Sparse::monomial(field, &power, field.one()))
}

/// The discriminant of a polynomial of positive degree in y.
pub fn discriminant<F: Field>(field: &F, f: &Sparse<F>) -> Univariate<F> {
    control::stage("computing the discriminant");
    let degree = degree_in(f, Y);
    let slope = derivative(field, f, Y);
    let Stripped { rest, order } = resultant(field, f, &slope);
    if rest.is_zero() {
        return rest;
    }
    let whole = rest.shifted(checked_len(order.into(), "the discriminant"));
    let leading = f.coefficient_in_y(field, degree);
    // In characteristic p the derivative may have a lower degree.
    let unsigned = match degree - 1 - degree_in(&slope, Y) {
        0 => whole.divided_by(field, &leading),
        missing => whole.mul(field, &leading.pow(field, missing as u64 - 1)),
    };
    if degree % 4 < 2 { unsigned } else { unsigned.neg(field) }
}
