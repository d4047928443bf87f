//! Inverses in an extension.
//!
//! Over GF(p) Euclid's algorithm finds them. Over Q its remainders would be far larger than the result. With A and M
//! the element and the modulus made integral, and R their resultant, R / A is an integral polynomial by Cramer's rule.
//! It is put together from its residues modulo word primes until one more changes nothing, and checked by a product.

use dashu_int::ops::Gcd;

use super::{Element, Extension};
use crate::control;
use crate::field::{Field, Integer, Natural, Rational, WordPrimeField};
use crate::poly::euclid;

/// Up to this degree over Q, Euclid's algorithm is faster than residues.
const LARGEST_EUCLIDEAN_DEGREE: usize = 5;

/// The fields of the primes below 2^62, descending.
pub fn word_primes() -> impl Iterator<Item = WordPrimeField> {
    (1..1u64 << 61).rev().filter_map(|half| WordPrimeField::new(2 * half + 1))
}

/// [`Field::inv`].
pub fn inverse<P: Field<Prime = P>>(field: &Extension<P>, a: &Element<P>) -> Option<Element<P>> {
    let (prime, modulus) = (field.prime_field(), &field.0.modulus[..]);
    match (&a[..], modulus) {
        ([], _) => None,
        ([constant], _) => Some(field.constant(prime.inv(constant)?)),
        ([a0, a1], [m0, m1, _]) => {
            let conjugate = [prime.sub(a0, &prime.mul(a1, m1)), prime.neg(a1)];
            let norm = prime.add(&prime.mul(a0, &conjugate[0]), &prime.mul(&prime.mul(a1, a1), m0));
            Some(field.scale(&conjugate, &prime.inv(&norm)?))
        }
        _ if field.degree() <= LARGEST_EUCLIDEAN_DEGREE || !field.characteristic().is_zero() => {
            Some(field.element(&euclid::inverse_mod(prime, a, modulus)?))
        }
        _ => {
            let lifted = |polynomial: &[P::Elem]| integral(polynomial.iter().map(|c| prime.lift(c)).collect());
            let embedded = |number: &Rational| prime.embed(number).expect("the prime field is Q");
            let ((numerator, denominator), (modulus, _)) = (lifted(a), lifted(modulus));
            let integral_a = field.collect(numerator.iter().map(embedded));
            let mut inverse = None;
            adjugate(&numerator, &modulus, &mut |candidate| {
                let candidate = field.collect(candidate.iter().map(|c| embedded(&c.clone().into())));
                if let [norm] = &field.mul(&candidate, &integral_a)[..] {
                    let factor = |unit| prime.mul(&unit, &embedded(&denominator.clone().into()));
                    inverse = prime.inv(norm).map(|unit| field.scale(&candidate, &factor(unit)));
                }
                inverse.is_some()
            });
            inverse
        }
    }
}

/// The polynomial times its least common denominator, and that.
fn integral(polynomial: Vec<Rational>) -> (Vec<Rational>, Natural) {
    let common = polynomial.iter().map(Rational::denominator).fold(Natural::ONE, |common, other| {
        control::work(50 + 3 * common.as_words().len() * other.as_words().len());
        other / (&common).gcd(other) * common
    });
    (polynomial.iter().map(|c| (c.numerator() * (&common / c.denominator())).into()).collect(), common)
}

/// Offers guesses of R / A until one is accepted. The polynomials are integral and coprime.
fn adjugate(a: &[Rational], modulus: &[Rational], accept: &mut dyn FnMut(&[Integer]) -> bool) {
    let (mut known, mut product) = (control::filled(modulus.len() - 1, Integer::ZERO), Integer::ONE);
    for field in word_primes() {
        let residue = |number: &Rational| field.embed(number).expect("the number is an integer");
        let [a, modulus] = [a, modulus].map(|polynomial| polynomial.iter().map(residue).collect::<Vec<_>>());
        if a.last() == Some(&0) || modulus.last() == Some(&0) {
            continue;
        }
        let Some(inverse) = euclid::inverse_mod(&field, &a, &euclid::monic(&field, &modulus)) else { continue };
        let (resultant, p) = (euclid::resultant(&field, &modulus, &a), field.prime());
        let unit = field.inv(&residue(&product.clone().into())).expect("the primes differ");
        let mut is_stable = true;
        for (degree, known) in known.iter_mut().enumerate() {
            let wanted = field.mul(inverse.get(degree).unwrap_or(&0), &resultant);
            let digit = field.mul(&field.sub(&wanted, &field.integer(&*known % p as i64)), &unit);
            control::work(20 + 8 * product.as_sign_words().1.len());
            *known += &product * if digit > p / 2 { -((p - digit) as i64) } else { digit as i64 };
            is_stable &= digit == 0;
        }
        product *= p;
        if is_stable && accept(&known) {
            return;
        }
    }
}
