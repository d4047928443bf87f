//! Gcds and irreducible factors over Q in any number of variables.
//!
//! A [`grading`] makes a polynomial monic in a variable t. At a point modulo a prime, a gcd is then one in t alone. A
//! factor is found over Q at one point, and reaches any other by Hensel's lifting along the line to it (Kaltofen and
//! Trager). Sparse [`interpolation`] gives a candidate from these values, and a division proves it: the degree of an
//! image bounds that of the gcd, and a factor with an irreducible image is irreducible.

mod grading;
mod interpolation;
#[cfg(test)]
mod tests;

use fastrand::Rng;
use grading::{Grading, Image, monomial_at};
use interpolation::{Values, interpolate};

use crate::control;
use crate::field::{Field, Rational, Rationals, WordField};
use crate::poly::multivariate::{Multivariate, power};
use crate::poly::{Univariate, modular};

/// The primitive gcd. That of two zeros is zero.
pub fn gcd(a: &Multivariate, b: &Multivariate) -> Multivariate {
    if a.is_zero() || b.is_zero() {
        return (a + b).primitive();
    }
    let [(of_a, a), (of_b, b)] = [a, b].map(|f| f.stripped(a.width().max(b.width())));
    let common: Vec<_> = of_a.into_iter().zip(of_b).map(|(a, b)| a.min(b)).collect();
    let (a, b) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    let mut rng = Rng::with_seed(1);
    let rest = if a.len() == 1 {
        Multivariate::one()
    } else {
        std::iter::repeat_with(|| try_gcd(&a, &b, &mut rng)).flatten().next().unwrap_or_default()
    };
    &rest * &Multivariate::monomial(&common, Rational::ONE)
}

/// The gcd of two polynomials, of which neither is a monomial or has one as a factor. `None` after bad luck.
fn try_gcd(a: &Multivariate, b: &Multivariate, rng: &mut Rng) -> Option<Multivariate> {
    let grading = &Grading::new(a, b, rng);
    // The monic gcd in t at a point, times the monomial that leads `a`.
    let gcds = |field: &WordField| -> Option<Values> {
        let a = Image::new(field, grading, a)?;
        let b = Image::new(field, grading, b)?;
        let field = field.clone();
        Some(Box::new(move |point| {
            let a = Some(a.at(&field, point)).filter(|a| a[0] != 0)?;
            let monic = Univariate::new(a).gcd(&field, &Univariate::new(b.at(&field, point)));
            Some(monic.scaled(&field, &monomial_at(&field, &grading.top, point)).into_coefficients())
        }))
    };
    // One random point bounds the degree in t. That may show the gcd to be 1, or one of the two.
    let (field, first) = modular::random_primes(rng).find_map(|field| Some((field.clone(), gcds(&field)?)))?;
    let mut point: Vec<_> = grading.weights.iter().map(|_| rng.u64(1..field.prime())).collect();
    point[grading.pivot] = 1;
    let len = first(&point)?.len();
    let is_gcd =
        |g: &Multivariate| grading.span(g) + 1 == len && [a, b].iter().all(|f| *f == g || f.quotient(g).is_some());
    if len == 1 {
        return Some(Multivariate::one());
    } else if let Some(divisor) = [a, b].into_iter().find(|f| is_gcd(f)) {
        return Some(divisor.primitive());
    }
    // Otherwise interpolate, from the points at which the gcd has that degree.
    let of_that_len = |field: &WordField| -> Option<Values> {
        let gcds = gcds(field)?;
        Some(Box::new(move |point| gcds(point).filter(|gcd| gcd.len() == len)))
    };
    interpolate(a, grading, rng, of_that_len).filter(is_gcd)
}

/// The primitive irreducible factors of a polynomial other than zero, with their multiplicities.
pub fn factors(f: &Multivariate) -> Vec<(Multivariate, usize)> {
    let (least, mut rest) = f.stripped(f.width());
    let powers = least.iter().enumerate().filter(|power| *power.1 > 0);
    let mut all: Vec<_> =
        powers.map(|(variable, &exponent)| (Multivariate::variable(variable, 1), exponent as usize)).collect();
    let mut rng = Rng::with_seed(1);
    for size in 2.. {
        if rest.len() == 1 {
            break;
        }
        for factor in some_factors(&rest, size * size, &mut rng) {
            let mut multiplicity = 0;
            while let Some(quotient) = rest.quotient(&factor) {
                rest = quotient;
                multiplicity += 1;
            }
            all.push((factor, multiplicity));
        }
    }
    all
}

/// The [`factors`] of a polynomial in some variables. They ascend by their degree in the last, then in the others, and
/// then by their terms.
pub fn sorted_factors(f: &Multivariate, variables: usize) -> Vec<(Multivariate, usize)> {
    let mut all = factors(f);
    control::sort_by_key(&mut all, |(factor, _)| {
        let degrees: Vec<_> = (0..variables).rev().map(|variable| factor.degree(variable)).collect();
        (degrees, factor.terms().map(|(row, c)| (row.to_vec(), c.clone())).collect::<Vec<_>>())
    });
    all
}

/// `f` as a polynomial in t, at a point with integer coordinates.
fn image_over_q(f: &Multivariate, grading: &Grading, point: &[i64]) -> Univariate<Rationals> {
    let mut image = Rationals.zeros(grading.span(f) + 1);
    for ((row, c), slot) in f.terms().zip(grading.slots(f)) {
        let value =
            row.iter().zip(point).fold(c.clone(), |value, (&exponent, &at)| value * power(&at.into(), exponent));
        image[slot] = Rationals.add(&image[slot], &value);
    }
    Univariate::new(image)
}

/// Irreducible factors of f: all, unless the point is unlucky. They come from a point with coordinates up to `size`.
fn some_factors(f: &Multivariate, size: i64, rng: &mut Rng) -> Vec<Multivariate> {
    let grading = &Grading::new(f, f, rng);
    let mut origin: Vec<_> = (0..f.width()).map(|_| rng.i64(1..=size) * [1, -1][rng.usize(..2)]).collect();
    origin[grading.pivot] = 1;
    let image = image_over_q(f, grading, &origin);
    if image.valuation() != Some(0) {
        return Vec::new();
    }
    if image.gcd_degree_bound(&Rationals, &image.derivative(&Rationals)) > 0 {
        // No factor is homogeneous, so none divides its own derivative in t.
        let mut slots = grading.slots(f).into_iter();
        let repeated = gcd(f, &f.mapped(0, |_, c| slots.next().map(|slot| c * Rational::from(slot))));
        return if repeated.width() == 0 {
            Vec::new()
        } else {
            some_factors(&f.quotient(&repeated).expect("a gcd divides"), size, rng)
        };
    }
    // The image is squarefree. Each of its factors is lifted to a candidate, which a division proves.
    let mut parts = super::irreducible_factors(&Rationals, &image);
    let mut found = Vec::new();
    let mut rest = f.clone();
    // The largest is what the others leave.
    parts.pop();
    for super::Factor { polynomial: part, .. } in &parts {
        let candidate = interpolate(f, grading, rng, |field| lifted(field, grading, f, &origin, part));
        let has_image = |g: &Multivariate| image_over_q(g, grading, &origin).monic(&Rationals) == *part;
        let Some((quotient, factor)) =
            candidate.and_then(|g| Some((rest.quotient(&g)?, g))).filter(|pair| has_image(&pair.1))
        else {
            return found;
        };
        rest = quotient;
        found.push(factor);
    }
    found.push(rest.primitive());
    found
}

/// The values of the factor of f that is the monic `part` at the `origin`.
fn lifted<'a>(
    field: &WordField,
    grading: &'a Grading,
    f: &'a Multivariate,
    origin: &[i64],
    part: &[Rational],
) -> Option<Values<'a>> {
    let image = Image::new(field, grading, f)?;
    let field = field.clone();
    let origin: Vec<_> = origin.iter().map(|&at| field.integer(at)).collect();
    let g0: Univariate<WordField> = part.iter().map(|c| field.embed(c)).collect::<Option<_>>()?;
    let h0 = Univariate::new(image.at(&field, &origin)).divided_by(&field, &g0);
    let inverse = h0.inverse_mod(&field, &g0)?;
    let degree = f.terms().map(|(row, _)| (row.iter().sum::<i64>() - row[grading.pivot]) as usize).max()?;
    Some(Box::new(move |point| {
        let field = &field;
        // The powers of each coordinate on the line, as polynomials in its parameter s.
        let mut powers = vec![vec![Univariate::one(field)]; origin.len()];
        let mut on_line = |row: &[i64]| {
            (0..row.len()).filter(|&at| row[at] > 0 && at != grading.pivot).fold(
                Univariate::one(field),
                |product, at| {
                    let line = Univariate::new(vec![origin[at], field.sub(&point[at], &origin[at])]);
                    let powers = &mut powers[at];
                    while powers.len() <= row[at] as usize {
                        powers.push(powers[powers.len() - 1].mul(field, &line));
                    }
                    product.mul(field, &powers[row[at] as usize])
                },
            )
        };
        control::work(degree.saturating_pow(2).saturating_mul(10));
        control::check_memory((degree + 2).saturating_mul(8 * (image.span + 1)));
        // f on the line, as a polynomial in t for each power of s.
        let mut by_order = vec![field.zeros(image.span + 1); degree + 2];
        for (row, c, slot) in &image.terms {
            for (at, value) in by_order.iter_mut().zip(on_line(row).into_coefficients()) {
                at[*slot] = field.add(&at[*slot], &field.mul(c, &value));
            }
        }
        // Hensel's lifting of f = g h, one power of s at a time.
        let mut g = vec![g0.clone()];
        let mut h = vec![h0.clone()];
        for (order, terms) in by_order.into_iter().enumerate().skip(1) {
            let mut error = Univariate::new(terms);
            (1..order).for_each(|i| error.sub_product(field, &g[i], &h[order - i]));
            let digit = error.mul(field, &inverse).rem(field, &g0);
            error.sub_product(field, &digit, &h0);
            h.push(error.divided_by(field, &g0));
            g.push(digit);
        }
        // Times the leading coefficient, a true factor ends at the degree. Its value is that at s = 1.
        let leading = on_line(&grading.top);
        let mut sum = field.zeros(g0.degree() + 1);
        let mut excess = sum.clone();
        for (i, j) in (0..leading.len()).flat_map(|i| (0..degree + 2 - i).map(move |j| (i, j))) {
            field.add_scaled(if i + j > degree { &mut excess } else { &mut sum }, &g[j], &leading[i]);
        }
        excess.iter().all(|&c| c == 0).then_some(sum)
    }))
}
