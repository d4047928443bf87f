//! Inverses in an extension.
//!
//! Over GF(p) Euclid's algorithm finds them. Over Q its remainders would be far larger than the result. With A and M
//! the element and the modulus made integral, and R their resultant, R / A is an integral polynomial by Cramer's rule.
//! It is put together from its images modulo primes until it stays well below their product, and checked by a product.

use super::{Element, Extension};
use crate::field::{self, Field, Integer};
use crate::poly::euclid;
use crate::poly::modular::{self, Images, PRIME_BITS};

/// Up to this degree over Q, Euclid's algorithm is faster than images.
const LARGEST_EUCLIDEAN_DEGREE: usize = 5;

/// Numbers that are this many bits shorter than the product of the primes are worth a check.
const SPARE_BITS: usize = 20;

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
            let cleared = |f: &[P::Elem]| field::cleared(&f.iter().map(|c| prime.lift(c)).collect::<Vec<_>>());
            let number = |integer: &Integer| prime.embed(&integer.clone().into()).expect("the prime field is Q");
            let element = |integers: &[Integer]| field.collect(integers.iter().map(number));
            let ((numerators, denominator), (modulus, _)) = (cleared(a), cleared(modulus));
            let integral = element(&numerators);
            adjugates(numerators, modulus).find_map(|guess| {
                let guess = element(&guess);
                let [resultant] = &field.mul(&guess, &integral)[..] else { return None };
                Some(field.scale(&guess, &prime.mul(&number(&denominator), &prime.inv(resultant)?)))
            })
        }
    }
}

/// Guesses of R / A, which are right from some point on. The polynomials are coprime.
fn adjugates(a: Vec<Integer>, modulus: Vec<Integer>) -> impl Iterator<Item = Vec<Integer>> {
    let mut images = Images::default();
    modular::primes().filter_map(move |field| {
        let [a, modulus] = [&a, &modulus].map(|polynomial| modular::residues(&field, polynomial));
        if a.last() == Some(&0) || modulus.last() == Some(&0) {
            return None;
        }
        let inverse = euclid::inverse_mod(&field, &a, &euclid::monic(&field, &modulus))?;
        images.push(&field, euclid::scaled(&field, &inverse, &euclid::resultant(&field, &modulus, &a)));
        let guess = images.is_due().then(|| images.integers())?;
        guess.iter().all(|c| field::bits(c) + SPARE_BITS <= PRIME_BITS * images.count()).then_some(guess)
    })
}
