//! The index primes over a number field, from the discriminant modulo one prime.
//!
//! A small repeated part of the image is a guess, which the towers above it then prove. The rest of the discriminant is
//! squarefree if its image is, and loses at most one degree: a repeated factor that vanished modulo the prime would cost two.

use super::{SMALL_PART, repeated_parts};
use crate::control::Result;
use crate::curve::prime::{Prime, valuation, with_completion};
use crate::curve::reduction::Reduction;
use crate::curve::{Curve, resultant};
use crate::factor::{self, Factor};
use crate::field::{Field, Integer, Rational, WordField};
use crate::poly::{Sparse, modular};

/// A part with small fractions as coefficients that has this image, if it is small.
fn guess<F: Field>(field: &F, prime: &WordField, image: &Factor<WordField>) -> Option<Factor<F>> {
    let modulus = Integer::from(prime.prime());
    let number = |residue: &u64| {
        let (numerator, denominator) = modular::fraction(modular::balanced((*residue).into(), &modulus), &modulus)?;
        field.embed(&Rational::from_parts_signed(numerator, denominator))
    };
    if image.polynomial.degree() > SMALL_PART {
        return None;
    }
    Some(Factor {
        polynomial: image.polynomial.iter().map(number).collect::<Option<_>>()?,
        multiplicity: image.multiplicity,
    })
}

/// Whether the discriminant is proved to have at most this degree, by the Newton polygons or else by the towers at infinity.
fn has_degree_at_most<F: Field>(curve: &Curve<F>, by_y: &Sparse<F>, bound: i128) -> Result<bool> {
    let of_leading = curve.leading().degree() as i128;
    if resultant::exponents(&curve.f, by_y).is_some_and(|range| range.end() - of_leading <= bound) {
        return Ok(true);
    }
    let closure = curve.at_infinity()?.closure();
    Ok((2 * curve.degree() as i128 - 2) * of_leading - 2 * closure.index() - closure.tame_discriminant() <= bound)
}

/// The primes with their orders, unless the proof fails.
pub fn primes<F: Field>(curve: &Curve<F>, by_y: &Sparse<F>) -> Result<Option<Vec<Prime<F>>>> {
    let field = &curve.field;
    let f = &curve.f;
    let Some((reduction, [image])) = Reduction::keeping(field, [f], modular::primes()).next() else { return Ok(None) };
    let prime = &reduction.field;
    let discriminant = resultant::discriminant(prime, &image);
    if discriminant.is_zero() {
        return Ok(None);
    }
    let guesses: Option<Vec<_>> = repeated_parts(prime, &factor::squarefree(prime, &discriminant))
        .iter()
        .map(|part| guess(field, prime, part))
        .collect();
    let Some(guesses) = guesses else { return Ok(None) };
    if !has_degree_at_most(curve, by_y, discriminant.degree() as i128 + 1)? {
        return Ok(None);
    }

    // The tree at each guessed prime must show the order of the discriminant that the image has there.
    let mut primes = Vec::new();
    for part in guesses {
        let order = part.multiplicity as i128;
        for Factor { polynomial, .. } in factor::irreducible_factors(field, &part.polynomial) {
            let of_leading = i128::from(valuation(field, &polynomial, f, curve.degree(), i64::MAX));
            let of_roots = with_completion!(curve.completion(&polynomial), completion => {
                let closure = completion.tree(f)?.closure();
                2 * closure.index() + closure.tame_discriminant()
            });
            if of_roots + (2 * curve.degree() as i128 - 2) * of_leading != order {
                return Ok(None);
            }
            primes.push(Prime::new(polynomial, Some(order)));
        }
    }
    Ok(Some(primes))
}
