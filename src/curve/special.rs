//! Primes among which are all those where Dedekind's order is not maximal. A prime too many costs only time.
//!
//! They are those whose square divides the discriminant, and its part of multiplicity 1 is never factored. Three cases
//! go another way.
//!
//! - A sparse curve of a high degree. At a singular point off the axes, every combination of f, x f_x and y f_y
//!   vanishes, and two terms can be cancelled. The resultants of such combinations are far smaller.
//! - In characteristic 0, a discriminant whose repeated part modulo one prime is small. That part is a guess, which the
//!   towers above it then prove. The rest is squarefree if its image is, and loses at most one degree.
//! - An inseparable factor. Singular points still make double roots of the resultant of f and f_y + x^k f_x.

use super::prime::{Prime, valuation, with_site};
use super::reduction::Reduction;
use super::resultant::{self, cost, resultant};
use super::{Curve, X, Y, degree_in, rows};
use crate::control::{self, Result};
use crate::factor;
use crate::field::{Field, Rational};
use crate::local::place::with_exponents;
use crate::poly::{Sparse, euclid, modular};

/// The cost of a discriminant below which no other way is tried.
const CHEAP: f64 = 20_000.0;

/// The largest degree of a guess at the repeated part.
const LARGEST_GUESS: usize = 4;

pub fn primes<F: Field>(curve: &Curve<F>) -> Result<Vec<Prime<F>>> {
    let (field, f, [f_x, f_y]) = (&curve.field, &curve.f, curve.partials());
    if curve.degree() < 2 {
        return Ok(Vec::new());
    }
    control::stage("looking for singular points");
    if curve.discriminant.get().is_none() && cost(f, &f_y) > CHEAP {
        if let Some(multiples) = by_elimination(field, f, cost(f, &f_y)) {
            return Ok(without_orders(curve, multiples));
        } else if field.characteristic().is_zero()
            && let Some(primes) = by_one_prime(curve, &f_y)?
        {
            return Ok(primes);
        }
    }
    let discriminant = curve.discriminant()?;
    if !discriminant.is_empty() {
        let mut parts = repeated_parts(field, discriminant);
        if field.characteristic().is_zero() {
            parts.retain(|(part, _)| {
                part.len() <= LARGEST_GUESS + 1 || !is_smooth_above(field, f, &f_y.add(field, &f_x), part)
            });
        }
        let factors = parts.into_iter().flat_map(|(part, order)| {
            factor::irreducible_factors(field, &part).into_iter().map(move |(factor, _)| (factor, order))
        });
        return Ok(factors.map(|(factor, order)| Prime::new(field, &factor, Some(order as i128))).collect());
    }
    let polar = |k: i64| resultant(field, f, &f_y.add(field, &with_exponents(field, &f_x, |[i, j]| [i + k, j]))).0;
    let multiple = (0..).map(polar).find(|multiple| !multiple.is_empty()).expect("each factor rules out one k at most");
    Ok(without_orders(curve, repeated_parts(field, &multiple).into_iter().map(|part| part.0).collect()))
}

/// Whether one prime shows that f keeps its degree at the roots of `part`, and misses the polar there. A symmetric
/// curve has large repeated parts that come of vertical tangents alone.
fn is_smooth_above<F: Field>(field: &F, f: &Sparse<F>, polar: &Sparse<F>, part: &[F::Elem]) -> bool {
    let is_coprime = |(reduction, [f, polar]): (Reduction, [Sparse<_>; 2])| {
        let (prime, image) = (&reduction.field, reduction.images(field, part)?);
        let ((multiple, order), leading) =
            (resultant(prime, &f, &polar), rows::dense_row(prime, &f, degree_in(&f, Y), 0));
        Some(
            (order == 0 || image[0] != 0)
                && [multiple, leading].iter().all(|other| euclid::gcd(prime, &image, other).len() == 1),
        )
    };
    Reduction::keeping(field, [f, polar], modular::primes()).find_map(is_coprime).unwrap_or(false)
}

fn repeated_parts<F: Field>(field: &F, multiple: &[F::Elem]) -> factor::Factors<F> {
    let order = multiple.iter().take_while(|c| field.is_zero(c)).count();
    let mut parts = factor::squarefree(field, &multiple[order..]);
    parts.push((rows::power_of_x(field, 1), order));
    parts.retain(|part| part.1 > 1);
    parts
}

/// x, and the factors of a and of some polynomials.
fn without_orders<F: Field>(curve: &Curve<F>, multiples: Vec<Vec<F::Elem>>) -> Vec<Prime<F>> {
    let (field, mut factors) = (&curve.field, vec![rows::power_of_x(&curve.field, 1)]);
    for multiple in multiples.iter().chain([&rows::stripped_row(field, &curve.f, curve.degree()).0]) {
        for (factor, _) in factor::irreducible_factors(field, multiple) {
            factors.extend((!factors.contains(&factor)).then_some(factor));
        }
    }
    factors.iter().map(|factor| Prime::new(field, factor, None)).collect()
}

/// The terms of f times an affine function of their exponents, without a common monomial.
fn weighted<F: Field>(field: &F, f: &Sparse<F>, weight: impl Fn([F::Elem; 2]) -> F::Elem) -> Sparse<F> {
    let top = f.term(f.len() - 1).0;
    let term = |(at, c): (&[i64], _)| field.mul(c, &weight([X, Y].map(|axis| field.integer(at[axis] - top[axis]))));
    let weighted = Sparse::new(field, 2, f.exponents().to_vec(), f.terms().map(term).collect());
    let least = [X, Y].map(|axis| weighted.column(axis).min().unwrap_or(0));
    with_exponents(field, &weighted, |[i, j]| [i - least[X], j - least[Y]])
}

/// The distinct factors of a polynomial that is not zero, apart from x and those of `known`.
fn new_factors<F: Field>(field: &F, multiple: &[F::Elem], known: &[F::Elem]) -> Vec<F::Elem> {
    let parts = factor::squarefree(field, &multiple[multiple.iter().take_while(|c| field.is_zero(c)).count()..]);
    let radical = parts.iter().fold(vec![field.one()], |product, part| euclid::mul(field, &product, &part.0));
    euclid::quotient(field, &radical, &euclid::gcd(field, &radical, known))
}

/// Polynomials whose roots hold the x of every affine singular point, apart from 0. `None` if that is not far cheaper
/// than the `rival`.
fn by_elimination<F: Field>(field: &F, f: &Sparse<F>, rival: f64) -> Option<Vec<Vec<F::Elem>>> {
    let top = f.term(f.len() - 1).0;
    let mut steps = f.terms().rev().map(|(at, _)| [X, Y].map(|axis| field.integer(at[axis] - top[axis])));
    let step = steps.find(|step| step.iter().any(|c| !field.is_zero(c)))?;
    let mut combinations = vec![
        weighted(field, f, |[i, j]| field.sub(&field.mul(&i, &step[Y]), &field.mul(&j, &step[X]))),
        weighted(field, f, |[i, j]| if field.is_zero(&step[Y]) { i } else { j }),
        weighted(field, f, |_| field.one()),
    ];
    combinations.retain(|combination| !combination.is_empty());
    combinations.sort_by_key(|combination| (degree_in(combination, Y), combination.len()));
    let (least, is_free_of_y) = (&combinations[0], degree_in(&combinations[0], Y) == 0);
    let filter = combinations.get(2).map(|last| [&combinations[usize::from(is_free_of_y)], last]);
    let own_cost = if is_free_of_y { degree_in(least, X).pow(2) as f64 } else { cost(least, &combinations[1]) };
    if least.len() > 1 && 4.0 * (own_cost + filter.map_or(0.0, |[a, b]| cost(a, b))) > rival {
        return None;
    }

    let [constant, linear] = [0, 1].map(|degree| rows::stripped_row(field, f, degree).0);
    let on_axis = euclid::gcd(field, &euclid::gcd(field, &constant, &euclid::derivative(field, &constant)), &linear);
    let multiple =
        if is_free_of_y { rows::dense_row(field, least, 0, 0) } else { resultant(field, least, &combinations[1]).0 };
    let mut off_axes = (!multiple.is_empty()).then(|| new_factors(field, &multiple, &on_axis))?;
    if let Some([a, b]) = filter.filter(|_| off_axes.len() > 1) {
        let is_coprime = |(reduction, [a, b]): (Reduction, [Sparse<_>; 2])| {
            let (prime, image) = (&reduction.field, reduction.images(field, &off_axes)?);
            Some(euclid::gcd(prime, &image, &resultant(prime, &a, &b).0).len() == 1)
        };
        let is_proved = field.characteristic().is_zero()
            && Reduction::keeping(field, [a, b], modular::primes()).find_map(is_coprime).unwrap_or(false);
        off_axes = if is_proved { vec![field.one()] } else { euclid::gcd(field, &off_axes, &resultant(field, a, b).0) };
    }
    Some(vec![on_axis, off_axes])
}

fn by_one_prime<F: Field>(curve: &Curve<F>, f_y: &Sparse<F>) -> Result<Option<Vec<Prime<F>>>> {
    let (field, f, degree) = (&curve.field, &curve.f, curve.degree() as i128);
    let Some((Reduction { field: prime, .. }, [image])) = Reduction::keeping(field, [f], modular::primes()).next()
    else {
        return Ok(None);
    };
    let discriminant @ [_, ..] = &resultant::discriminant(&prime, &image)[..] else { return Ok(None) };
    let number = |residue: &u64| {
        let (numerator, denominator) =
            modular::fraction(modular::balanced((*residue).into(), &prime.prime().into()), &prime.prime().into())?;
        field.embed(&Rational::from_parts_signed(numerator, denominator))
    };
    let guess = |(part, order): (Vec<u64>, usize)| {
        (part.len() <= LARGEST_GUESS + 1)
            .then(|| Some((part.iter().map(number).collect::<Option<Vec<_>>>()?, order as i128)))?
    };
    let Some(guesses) = repeated_parts(&prime, discriminant).into_iter().map(guess).collect::<Option<Vec<_>>>() else {
        return Ok(None);
    };

    let of_leading = curve.leading().len() as i128 - 1;
    let is_near = |bound: i128| bound <= discriminant.len() as i128;
    if !resultant::exponents(f, f_y).is_some_and(|range| is_near(range.end() - of_leading)) {
        let towers = curve.at_infinity()?;
        if !is_near((2 * degree - 2) * of_leading - 2 * towers.index() - towers.tame_discriminant()) {
            return Ok(None);
        }
    }
    let mut primes = Vec::new();
    for (part, order) in guesses {
        for (factor, _) in factor::irreducible_factors(field, &part) {
            let (prime, of_leading) =
                (Prime::new(field, &factor, Some(order)), valuation(field, &factor, f, curve.degree(), i64::MAX));
            let of_roots = with_site!(prime, site => site.skeleton(f).map(|towers| 2 * towers.index() + towers.tame_discriminant())?);
            if of_roots + (2 * degree - 2) * i128::from(of_leading) != order {
                return Ok(None);
            }
            primes.push(prime);
        }
    }
    Ok(Some(primes))
}
