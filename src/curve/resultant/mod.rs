//! Resultants in y of polynomials in x and y.
//!
//! Newton polygons bound the exponents of x that occur, and a [`deflation`] divides their number. A finite field takes
//! that many values at [`geometric`] points, or a small one at the [`orbits`] of an extension. A number field takes them
//! modulo primes, up to Hadamard's bound. Only short polynomials over a small field take [`subresultants`].

mod deflation;
mod geometric;
mod orbits;
mod request;
mod subresultants;
mod sylvester;
#[cfg(test)]
mod tests;

use std::ops::RangeInclusive;

use super::shape::{End, Stripped, Vertex, degree_in, polygon, total_degree};
use super::{X, Y};
use crate::control::{self, Result, bail};
use crate::field::{self, Cleared, Field, Integer};
use crate::local::place::{derivative, with_exponents};
use crate::poly::modular::SMALL_PRIME_BITS;
use crate::poly::multimodular::{self, Determinant, Job, Lists};
use crate::poly::series::padded;
use crate::poly::{Bivariate, Sparse, Univariate, checked_exponent, checked_len, integral};
use crate::valued::MAX_DEGREE;
use deflation::{Deflation, deflated};
use request::Request;

/// The cost from which a small field takes values in an extension.
const CHEAPEST_BY_ORBITS: f64 = 20_000.0;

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

/// The operations at each point.
fn cost_of_point<F: Field>(pair: [&Sparse<F>; 2]) -> f64 {
    pair.iter().map(|f| degree_in(f, Y) as f64 + 1.0).product::<f64>() + 50.0
}

/// About the operations in a finite field that a resultant takes.
pub fn cost<F: Field>(field: &F, a: &Sparse<F>, b: &Sparse<F>) -> f64 {
    let Some(range) = exponents(a, b) else { return 0.0 };
    let stride = deflated(field, [a, b]).map_or(1, |deflation| deflation.stride);
    ((range.end() - range.start()) / stride as i128 + 1) as f64 * cost_of_point([a, b])
}

/// About the work of a resultant over a number field.
pub fn exact_cost<F: Field>(field: &F, a: &Sparse<F>, b: &Sparse<F>) -> f64 {
    let bits = |f: &Sparse<F>| integral::length_bits(&Cleared::of(field, f.coefficients()).numerators) as f64;
    let primes = (bits(a) * degree_in(b, Y) as f64 + bits(b) * degree_in(a, Y) as f64) / SMALL_PRIME_BITS as f64 + 1.0;
    cost(field, a, b) * primes * field.degree() as f64
}

/// The resultant. Here x may divide the rest too.
pub fn resultant<F: Field>(field: &F, a: &Sparse<F>, b: &Sparse<F>) -> Stripped<F> {
    let Some(range) = exponents(a, b) else { return Stripped { rest: Univariate::ZERO, order: 0 } };
    let count = checked_len(range.end() - range.start() + 1, "a resultant");
    if degree_in(a, Y) == 0 || degree_in(b, Y) == 0 {
        let [a, b] = [a, b].map(|f| Bivariate::of_sparse(field, f));
        return Stripped { rest: subresultants::subresultant(field, a, b, 0).swap_remove(0), order: 0 };
    }
    if let Some(Deflation { pair: [a, b], stride, order }) = deflated(field, [a, b]) {
        let Stripped { rest, order: own } = resultant(field, &a, &b);
        let Some(least) = rest.valuation() else { return Stripped { rest, order: 0 } };
        let order = order + stride as i128 * (i128::from(own) + least as i128);
        return Stripped {
            rest: rest.shifted_down(least).inflated(stride),
            order: order.try_into().unwrap_or(i64::MAX),
        };
    }
    let order = i64::try_from(*range.start()).unwrap_or(i64::MAX);
    Stripped { rest: subresultant(field, [a, b], Request { index: 0, order, count }).swap_remove(0), order }
}

/// s0 and s1, where s1 y + s0 is a combination of `a` and `b` over `K[x]`. Their degrees in y are at least 2 and 1.
///
/// It is the first subresultant, or a factor away from it. So as a rule s1 does not vanish in a fibre with one common root.
pub fn linear_combination<F: Field>(field: &F, a: &Sparse<F>, b: &Sparse<F>) -> [Univariate<F>; 2] {
    // The first subresultant has n - 1 rows of a and m - 1 of b, and the columns of y^2 to y^(m + n - 2) and one more.
    let [m, n] = [a, b].map(|f| degree_in(f, Y) as i128);
    let by_degrees = (n - 1) * degree_in(a, X) as i128 + (m - 1) * degree_in(b, X) as i128;
    let by_total_degrees =
        (n - 1) * i128::from(total_degree(a)) + (m - 1) * i128::from(total_degree(b)) - (m - 1) * (n - 1) + 1;
    let count = checked_len(by_degrees.min(by_total_degrees).max(0) + 1, "a subresultant");
    let mut coefficients = subresultant(field, [a, b], Request { index: 1, order: 0, count });
    [coefficients.remove(0), coefficients.remove(0)]
}

/// The coefficients in y of a subresultant.
fn subresultant<F: Field>(field: &F, pair: [&Sparse<F>; 2], request: Request) -> Vec<Univariate<F>> {
    if field.is_number_field() {
        return by_primes(field, pair, request);
    }
    let cost = request.count as f64 * cost_of_point(pair);
    let [a, b] = pair.map(|f| Bivariate::of_sparse(field, f));
    match geometric::subresultant(field, [&a, &b], request) {
        Some(coefficients) => coefficients,
        None if cost > CHEAPEST_BY_ORBITS => orbits::subresultant(field, [&a, &b], request, cost),
        None => {
            let whole = subresultants::subresultant(field, a, b, request.index);
            whole.iter().map(|coefficient| coefficient.shifted_down(request.order as usize)).collect()
        }
    }
}

/// Twice the bits of the Euclidean norm in y of a polynomial, wherever x and the generator are on the unit circle.
fn square_bits<F: Field>(f: &Sparse<F>, cleared: &Cleared) -> usize {
    let length = |terms: std::ops::Range<usize>| {
        let numerators = &cleared.numerators[terms.start * cleared.width..terms.end * cleared.width];
        numerators.iter().map(|number| number * number.signum()).sum::<Integer>()
    };
    field::bits(&f.rows().map(|row| length(row.terms).pow(2)).sum())
}

/// A subresultant of the polynomials with some exponents and degrees in y.
struct SubresultantJob<'a> {
    exponents: [&'a [i64]; 2],
    degrees: [usize; 2],
    request: Request,
}

impl Job for SubresultantJob<'_> {
    fn run<L: Field>(&self, field: &L, mut inputs: Lists<L>) -> Option<Lists<L>> {
        let [a, b] = [0, 1].map(|index| {
            let image = Sparse::new(field, 2, self.exponents[index].to_vec(), std::mem::take(&mut inputs[index]));
            padded(Bivariate::of_sparse(field, &image).into_coefficients(), self.degrees[index] + 1)
        });
        let coefficients = geometric::subresultant(field, [&a, &b], self.request)?;
        Some(coefficients.into_iter().map(|own| padded(own.into_coefficients(), self.request.count)).collect())
    }
}

/// A subresultant over a number field.
fn by_primes<F: Field>(field: &F, pair: [&Sparse<F>; 2], request: Request) -> Vec<Univariate<F>> {
    let degrees = pair.map(|f| degree_in(f, Y));
    let rows = [degrees[1] - request.index, degrees[0] - request.index];
    let cleared = pair.map(|f| Cleared::of(field, f.coefficients()));
    let size = Determinant {
        rows: rows[0] + rows[1],
        bits: (0..2).map(|index| rows[index] * square_bits(pair[index], &cleared[index])).sum::<usize>().div_ceil(2),
        len: request.count * (request.index + 1),
        denominator: cleared[0].denominator.pow(rows[0]) * cleared[1].denominator.pow(rows[1]),
    };
    let job = SubresultantJob { exponents: pair.map(Sparse::exponents), degrees, request };
    multimodular::determinants(&field.general(), &cleared, &size, &job).iter().map(Univariate::converted).collect()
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
