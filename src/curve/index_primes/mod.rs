//! Primes among which are all those where Dedekind's order is not maximal. A prime too many costs only time.
//!
//! They are those whose square divides the discriminant, and its part of multiplicity 1 is never factored. Five cases
//! go another way.
//!
//! - A sparse curve of a high degree, by [`elimination`].
//! - Over a number field, a discriminant whose repeated part modulo [`one_prime`] is small.
//! - The fibres with [one double point](super::double_points). The genus needs no factors of their polynomial.
//! - A large repeated part at which a second polar misses the curve. In characteristic 2 the discriminant is a square, and a
//!   symmetric curve has several vertical tangents in one fibre. Such fibres are dropped unfactored.
//! - An inseparable factor. Singular points still make double roots of the resultant of f and f_y + x^k f_x.

mod elimination;
mod one_prime;

use std::sync::Arc;

use super::double_points::Ordinate;
use super::prime::Prime;
use super::reduction::Reduction;
use super::resultant::{cost, resultant};
use super::shape::{Stripped, degree_in, stripped_coefficient};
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

/// The fibres in which a curve may be singular.
pub struct SingularFibres<F: Field> {
    /// The primes of the fibres that are not among the double points.
    pub others: Vec<Prime<F>>,
    /// The polynomials of those with one double point, each with the order of the discriminant there.
    pub double_points: Vec<Factor<F>>,
    ordinate: Option<Arc<Ordinate<F>>>,
}

impl<F: Field> SingularFibres<F> {
    fn of_primes(others: Vec<Prime<F>>) -> Self {
        Self { others, double_points: Vec::new(), ordinate: None }
    }

    /// All their primes.
    pub fn primes(&self, field: &F) -> Vec<Prime<F>> {
        let mut primes = Vec::new();
        for part in &self.double_points {
            for mut prime in primes_of(field, part) {
                prime.double_point.clone_from(&self.ordinate);
                primes.push(prime);
            }
        }
        primes.extend_from_slice(&self.others);
        // They ascend by order and then by rank, with x last.
        if !self.double_points.is_empty() {
            let rank = |prime: &Prime<F>| {
                (field.is_zero(&prime.polynomial()[0]), prime.order, factor::rank(field, prime.polynomial()))
            };
            control::sort_by_key(&mut primes, rank);
        }
        primes
    }
}

/// The primes of a repeated part of the discriminant.
fn primes_of<F: Field>(field: &F, part: &Factor<F>) -> Vec<Prime<F>> {
    let prime = |factor: Factor<F>| Prime::new(factor.polynomial, Some(part.multiplicity as i128));
    factor::irreducible_factors(field, &part.polynomial).into_iter().map(prime).collect()
}

/// The singular fibres, if a shortcut finds them without the discriminant.
pub fn without_discriminant<F: Field>(curve: &Curve<F>) -> Result<Option<SingularFibres<F>>> {
    let field = &curve.field;
    let by_y = curve.partials().by_y;
    let rival = cost(field, &curve.f, &by_y);
    let is_dear = curve.discriminant.get().is_none() && rival > CHEAP;
    if Shortcut::Elimination.is_tried(is_dear)
        && let Some(multiples) = elimination::abscissas(field, &curve.f, rival)
    {
        Shortcut::Elimination.note_use();
        return Ok(Some(without_orders(curve, &multiples)));
    }
    if field.is_number_field()
        && Shortcut::OnePrime.is_tried(is_dear)
        && let Some(primes) = one_prime::primes(curve, &by_y)?
    {
        Shortcut::OnePrime.note_use();
        return Ok(Some(SingularFibres::of_primes(primes)));
    }
    Ok(None)
}

/// The singular fibres of a curve, with some more.
pub fn find<F: Field>(curve: &Curve<F>) -> Result<SingularFibres<F>> {
    if curve.degree() < 2 {
        return Ok(SingularFibres::of_primes(Vec::new()));
    }
    control::stage("looking for singular points");
    if let Some(fibres) = without_discriminant(curve)? {
        return Ok(fibres);
    }
    let field = &curve.field;
    let partials = curve.partials();
    if curve.discriminant()?.is_zero() {
        // A singular point lies on every polar, and meets it twice.
        let polar = |k: i64| partials.by_y.add(field, &with_exponents(field, &partials.by_x, |[i, j]| [i + k, j]));
        let mut multiples = (0..).map(|k| resultant(field, &curve.f, &polar(k)).rest);
        let multiple = multiples.find(|multiple| !multiple.is_zero()).expect("each factor rules out one k at most");
        let parts = repeated_parts(field, &factor::squarefree(field, &multiple));
        return Ok(without_orders(curve, &parts.into_iter().map(|part| part.polynomial).collect::<Vec<_>>()));
    }

    // The index takes its square from the discriminant. In characteristic 2, the double points need the second polar first.
    let mut parts = repeated_parts(field, curve.discriminant_parts()?);
    let mut fibres = SingularFibres::of_primes(Vec::new());
    let is_binary = field.characteristic() == 2u8.into();
    let pays = is_worth_a_resultant(curve, &parts)?;
    if Shortcut::DoublePoints.is_tried(pays)
        && (!is_binary
            || keep_singular(curve, &partials, &mut parts)
                && Shortcut::DoublePoints.is_tried(is_worth_a_resultant(curve, &parts)?))
        && let Some(ordinate) = Ordinate::new(curve, &partials)
    {
        for part in &mut parts {
            let polynomial = ordinate.take(curve, &partials, part);
            if !polynomial.is_constant() {
                Shortcut::DoublePoints.note_use();
                fibres.double_points.push(Factor { polynomial, multiplicity: part.multiplicity });
            }
        }
        fibres.ordinate = Some(Arc::new(ordinate));
    }
    if !is_binary && Shortcut::SmoothPart.is_tried(is_worth_a_resultant(curve, &parts)?) {
        keep_singular(curve, &partials, &mut parts);
    }
    fibres.others =
        parts.iter().filter(|part| !part.polynomial.is_constant()).flat_map(|part| primes_of(field, part)).collect();
    Ok(fibres)
}

/// Whether the residue fields of some repeated parts would cost more than one more resultant.
fn is_worth_a_resultant<F: Field>(curve: &Curve<F>, parts: &[Factor<F>]) -> Result<bool> {
    let degree = parts.iter().map(|part| part.polynomial.degree()).max().unwrap_or(0);
    let is_dear = curve.field.is_number_field()
        || (8 * curve.field.degree() * degree).saturating_mul(degree) > curve.discriminant()?.len();
    Ok(degree > SMALL_PART && is_dear)
}

/// Drops fibres in which the curve keeps its degree and misses a second polar. Returns whether f and that polar, which in
/// characteristic 2 is f_x, have a common root in all others in which it keeps its degree.
fn keep_singular<F: Field>(curve: &Curve<F>, partials: &Partials<F>, parts: &mut Vec<Factor<F>>) -> bool {
    let field = &curve.field;
    let size = |parts: &[Factor<F>]| parts.iter().map(|part| part.polynomial.degree()).sum::<usize>();
    let before = size(parts);
    let is_binary = field.characteristic() == 2u8.into();
    let polar = if is_binary { partials.by_x.clone() } else { partials.by_y.add(field, &partials.by_x) };
    let mut is_exact = false;
    if field.is_number_field() {
        parts.retain(|part| {
            part.polynomial.is_constant() || !is_smooth_above(field, &curve.f, &polar, &part.polynomial)
        });
    } else {
        let Stripped { rest, order } = resultant(field, &curve.f, &polar);
        let multiple = rest.shifted(usize::from(order > 0)).mul(field, &curve.leading());
        is_exact = !multiple.is_zero();
        parts.iter_mut().for_each(|part| part.polynomial = part.polynomial.gcd(field, &multiple));
    }
    if size(parts) < before {
        Shortcut::SmoothPart.note_use();
    }
    is_exact
}

/// Whether one prime shows that f keeps its degree at the roots of `part`, and misses the polar there.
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

/// The squarefree parts whose multiplicity is above 1. The factor x has a part of its own, the last.
fn repeated_parts<F: Field>(field: &F, parts: &[Factor<F>]) -> Vec<Factor<F>> {
    let mut repeated = Vec::new();
    let mut of_x = None;
    for Factor { polynomial, multiplicity } in parts.iter().filter(|part| part.multiplicity > 1) {
        let order = usize::from(field.is_zero(&polynomial[0]));
        if order > 0 {
            of_x = Some(Factor { polynomial: Univariate::monomial(field, 1), multiplicity: *multiplicity });
        }
        if polynomial.degree() > order {
            repeated.push(Factor { polynomial: polynomial.shifted_down(order), multiplicity: *multiplicity });
        }
    }
    repeated.extend(of_x);
    repeated
}

/// The prime x, and the factors of the leading coefficient and of some polynomials.
fn without_orders<F: Field>(curve: &Curve<F>, multiples: &[Univariate<F>]) -> SingularFibres<F> {
    let field = &curve.field;
    let leading = stripped_coefficient(field, &curve.f, curve.degree()).rest;
    let mut primes = vec![Univariate::monomial(field, 1)];
    for factor in multiples.iter().chain([&leading]).flat_map(|multiple| factor::irreducible_factors(field, multiple)) {
        if !primes.contains(&factor.polynomial) {
            primes.push(factor.polynomial);
        }
    }
    SingularFibres::of_primes(primes.into_iter().map(|prime| Prime::new(prime, None)).collect())
}
