//! Primes among which are all those where Dedekind's order is not maximal. A prime too many costs only time.
//!
//! They are those whose square divides the discriminant, and its part of multiplicity 1 is never factored. Four cases
//! go another way.
//!
//! - A sparse curve of a high degree, by [`elimination`].
//! - Over a number field, a discriminant whose repeated part modulo [`one_prime`] is small.
//! - Over a number field, a large repeated part above which the curve is smooth modulo a prime. It is dropped unfactored.
//! - An inseparable factor. Singular points still make double roots of the resultant of f and f_y + x^k f_x.

mod elimination;
mod one_prime;

use super::prime::Prime;
use super::reduction::Reduction;
use super::resultant::{cost, resultant};
use super::shape::{degree_in, stripped_coefficient};
use super::shortcuts::Shortcut;
use super::{Curve, Partials, Y};
use crate::control::{self, Result};
use crate::factor::{self, Factor};
use crate::field::Field;
use crate::local::place::with_exponents;
use crate::poly::{Sparse, Univariate, modular};

/// The cost of a discriminant below which no other way is tried.
const CHEAP: f64 = 20_000.0;

/// The largest degree of a repeated part that is cheap to factor over a number field, and to guess from one prime.
const SMALL_PART: usize = 4;

/// The index primes of a curve: those that may divide the index of Dedekind's order.
pub fn find<F: Field>(curve: &Curve<F>) -> Result<Vec<Prime<F>>> {
    if curve.degree() < 2 {
        return Ok(Vec::new());
    }
    control::stage("looking for singular points");
    let field = &curve.field;
    let f = &curve.f;
    let Partials { by_x, by_y } = curve.partials();
    let is_dear = curve.discriminant.get().is_none() && cost(f, &by_y) > CHEAP;
    if Shortcut::Elimination.is_tried(is_dear)
        && let Some(multiples) = elimination::abscissas(field, f, cost(f, &by_y))
    {
        Shortcut::Elimination.note_use();
        return Ok(without_orders(curve, &multiples));
    }
    if field.is_number_field()
        && Shortcut::OnePrime.is_tried(is_dear)
        && let Some(primes) = one_prime::primes(curve, &by_y)?
    {
        Shortcut::OnePrime.note_use();
        return Ok(primes);
    }

    let discriminant = curve.discriminant()?;
    if discriminant.is_zero() {
        // A singular point lies on every polar, and meets it twice.
        let polar =
            |k: i64| resultant(field, f, &by_y.add(field, &with_exponents(field, &by_x, |[i, j]| [i + k, j]))).rest;
        let multiple =
            (0..).map(polar).find(|multiple| !multiple.is_zero()).expect("each factor rules out one k at most");
        let parts: Vec<_> = repeated_parts(field, &multiple).into_iter().map(|part| part.polynomial).collect();
        return Ok(without_orders(curve, &parts));
    }

    // The index takes its square from the discriminant.
    let mut primes = Vec::new();
    for part in repeated_parts(field, discriminant) {
        if field.is_number_field()
            && Shortcut::SmoothPart.is_tried(part.polynomial.degree() > SMALL_PART)
            && is_smooth_above(field, f, &by_y.add(field, &by_x), &part.polynomial)
        {
            Shortcut::SmoothPart.note_use();
            continue;
        }
        for factor in factor::irreducible_factors(field, &part.polynomial) {
            primes.push(curve.prime(&factor.polynomial, Some(part.multiplicity as i128)));
        }
    }
    Ok(primes)
}

/// Whether one prime shows that f keeps its degree at the roots of `part`, and misses the polar there. A symmetric
/// curve has large repeated parts that come of vertical tangents alone.
fn is_smooth_above<F: Field>(field: &F, f: &Sparse<F>, polar: &Sparse<F>, part: &Univariate<F>) -> bool {
    let is_coprime = |(reduction, [f, polar]): (Reduction, [Sparse<_>; 2])| {
        let prime = &reduction.field;
        let image = Univariate::new(reduction.images(field, part)?);
        let meeting = resultant(prime, &f, &polar);
        let misses_zero = meeting.order == 0 || image[0] != 0;
        let leading = f.coefficient_in_y(prime, degree_in(&f, Y));
        Some(misses_zero && image.is_coprime_to(prime, &meeting.rest) && image.is_coprime_to(prime, &leading))
    };
    Reduction::keeping(field, [f, polar], modular::primes()).find_map(is_coprime).unwrap_or(false)
}

/// The squarefree parts of a multiplicity above 1. The factor x has a part of its own, the last.
fn repeated_parts<F: Field>(field: &F, multiple: &Univariate<F>) -> Vec<Factor<F>> {
    let order = multiple.valuation().expect("the polynomial is not zero");
    let mut parts = factor::squarefree(field, &multiple.shifted_down(order));
    parts.push(Factor { polynomial: Univariate::monomial(field, 1), multiplicity: order });
    parts.retain(|part| part.multiplicity > 1);
    parts
}

/// The prime x, and the factors of the leading coefficient and of some polynomials.
fn without_orders<F: Field>(curve: &Curve<F>, multiples: &[Univariate<F>]) -> Vec<Prime<F>> {
    let field = &curve.field;
    let leading = stripped_coefficient(field, &curve.f, curve.degree()).rest;
    let mut primes = vec![Univariate::monomial(field, 1)];
    for factor in multiples.iter().chain([&leading]).flat_map(|multiple| factor::irreducible_factors(field, multiple)) {
        if !primes.contains(&factor.polynomial) {
            primes.push(factor.polynomial);
        }
    }
    primes.iter().map(|prime| curve.prime(prime, None)).collect()
}
