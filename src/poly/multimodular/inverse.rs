//! Inverses modulo a polynomial, over Q and over number fields.
//!
//! Let A and M be the element and the modulus made integral, and R their resultant. By Cramer's rule R / A is integral, and
//! as a rule the inverse has no smaller denominator. Then those integers take a fraction of the primes that the inverse
//! itself would. But the inverse of a large element may be small. So both are sought, and a product proves either.

use super::algebra::Algebra;
use super::{ENOUGH_PRIMES, algebras, is_short, polynomial, power, times};
use crate::field::{Cleared, Element, Field, General, Integer, Natural, Rational};
use crate::poly::modular::Images;
use crate::poly::{Remainders, Univariate};

/// The images of the inverse of the numerators of an element.
#[derive(Default)]
struct Search {
    inverse: Images,
    /// R and then R / A, both times a number that clears the denominators of the powers of the generator.
    adjugate: Images,
}

impl Search {
    /// Adds the images at one prime. False if the polynomials have a common factor there, or seem to.
    fn push(&mut self, algebra: &Algebra, [element, modulus]: [&[u64]; 2], scale: &Natural) -> bool {
        let Some((inverse, mut adjugate)) = algebra.inverse_and_resultant(element, modulus) else { return false };
        adjugate.extend(algebra.scaled(&inverse, &adjugate));
        self.adjugate.push(&algebra.prime, times(&algebra.prime, &adjugate, scale));
        self.inverse.push(&algebra.prime, inverse);
        true
    }

    /// A candidate for the inverse, as a polynomial and a number to divide it by.
    fn candidate(&self, field: &General) -> Option<(Univariate<General>, Element)> {
        if let Some(numbers) = self.inverse.rationals() {
            return Some((polynomial(field, &numbers), field.one()));
        }
        let numbers: Vec<_> = self.adjugate.small_integers()?.into_iter().map(Rational::from).collect();
        let both = polynomial(field, &numbers);
        Some((both.shifted_down(1), both.coefficient(0)))
    }
}

/// The inverse of `a` modulo a polynomial of positive degree, unless they have a common factor.
pub fn inverse_mod(field: &General, a: &[Element], modulus: &[Element]) -> Option<Univariate<General>> {
    if is_short(field, a, modulus) {
        return Remainders::new(field, a, modulus).inverse();
    }
    inverse_by_primes(field, a, modulus)
}

/// [`inverse_mod`] from images, whatever the degrees.
pub fn inverse_by_primes(field: &General, a: &[Element], modulus: &[Element]) -> Option<Univariate<General>> {
    let of_field = Cleared::modulus(field);
    let [element, divisor] = [a, modulus].map(|f| Cleared::new(f, field.degree()));
    let scale = power(&of_field.denominator, (a.len() + modulus.len()) * (field.degree() - 1));
    let denominator = field.of_integer(Integer::from(element.denominator.clone()));
    let numerators = Univariate::of(a).scaled(field, &denominator);
    let modulus = Univariate::of(modulus);

    let mut search = Search::default();
    let mut is_coprime = false;
    for algebra in algebras(&of_field) {
        let Some((own, of_divisor)) = element.image(&algebra.prime).zip(divisor.image(&algebra.prime)) else {
            continue;
        };
        if !search.push(&algebra, [&own, &of_divisor], &scale) {
            if !is_coprime && !numerators.is_coprime_to(field, &modulus) {
                return None;
            }
            is_coprime = true;
            continue;
        }
        let Some(Some((multiple, factor))) = search.inverse.is_due().then(|| search.candidate(field)) else { continue };
        let excess = numerators.mul(field, &multiple).sub(field, &Univariate::constant(factor.clone()));
        if excess.exact_quotient(field, &modulus).is_some()
            && let Some(unit) = field.inv(&factor)
        {
            return Some(multiple.scaled(field, &field.mul(&unit, &denominator)));
        }
    }
    unreachable!("{ENOUGH_PRIMES}")
}
