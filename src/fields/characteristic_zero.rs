//! What Q and number fields share: their algorithms, which work modulo primes, and rational numbers on one denominator.

use std::sync::Arc;

use crate::field::{Algorithms, Cleared, Element, Field, General, Integer, Natural, converted, remove_content, report};
use crate::poly::{Division, Univariate, integral, multimodular};
use crate::{control, factor};

/// From this degree of both the divisor and the quotient, an exact division is faster modulo primes.
const SHORTEST_MODULAR_QUOTIENT_OVER_Q: usize = 48;
const SHORTEST_MODULAR_QUOTIENT: usize = 16;

/// The algorithms of Q and of number fields: gcds modulo primes, and factors by lifting and lattices, or by norms.
pub struct CharacteristicZero;

impl Algorithms<General> for CharacteristicZero {
    fn gcd(&self, field: &General, a: &[Element], b: &[Element]) -> Vec<Element> {
        multimodular::gcd(field, a, b).into_coefficients()
    }

    fn gcd_degree_bound(&self, field: &General, a: &[Element], b: &[Element]) -> usize {
        multimodular::gcd_degree_bound(field, a, b)
    }

    fn inverse_mod(&self, field: &General, a: &[Element], modulus: &[Element]) -> Option<Vec<Element>> {
        multimodular::inverse_mod(field, a, modulus).map(Univariate::into_coefficients)
    }

    fn resultant(&self, field: &General, a: &[Element], b: &[Element]) -> Element {
        multimodular::resultant(field, a, b)
    }

    /// Term by term or modulo primes, since the inverse series of `b` has far larger coefficients than an exact quotient.
    fn exact_quotient(&self, field: &General, a: &[Element], b: &[Element]) -> Option<Vec<Element>> {
        let is_over_q = field.degree() == 1;
        let crossover = if is_over_q { SHORTEST_MODULAR_QUOTIENT_OVER_Q } else { SHORTEST_MODULAR_QUOTIENT };
        if multimodular::is_quotient_faster(a, b, crossover) {
            return multimodular::exact_quotient(field, &Univariate::of(a), &Univariate::of(b))
                .map(Univariate::into_coefficients);
        } else if is_over_q {
            return quotient_over_integers(a, b);
        }
        let Division { quotient, remainder } = Univariate::of(a).div_rem_classical(field, &Univariate::of(b));
        remainder.is_zero().then(|| quotient.into_coefficients())
    }

    fn split(&self, field: &General, f: &[Element]) -> Vec<Vec<Element>> {
        if field.degree() == 1 {
            let factors =
                factor::rational::split(&control::collected(f.iter().map(|coefficient| field.lift(coefficient))));
            return factors.iter().map(|factor| converted(factor)).collect();
        }
        factor::algebraic::split(field, &Univariate::of(f)).into_iter().map(Univariate::into_coefficients).collect()
    }
}

/// An exact quotient over Q. By Gauss's lemma, a primitive divisor leaves an integral quotient.
fn quotient_over_integers(a: &[Element], b: &[Element]) -> Option<Vec<Element>> {
    let [a, b] = [a, b].map(|f| Cleared::new(f, 1));
    let leading = b.numerators.last()?.clone();
    let divisor = integral::primitive(b.numerators);
    let (sign, content) = (leading / divisor.last()?).into_parts();
    let scale = Integer::from_parts(sign, b.denominator);
    let mut quotient = integral::exact_quotient(&a.numerators, &divisor)?;
    if !scale.is_one() {
        for coefficient in &mut quotient {
            report(coefficient, &scale);
            *coefficient *= &scale;
        }
    }
    let mut elements = Vec::new();
    share(quotient, a.denominator * content, &mut elements);
    Some(elements)
}

/// A number on a shared denominator.
pub fn over(numerator: Integer, denominator: &Arc<Natural>) -> Element {
    match numerator {
        _ if numerator.is_zero() => Element::Zero,
        _ if denominator.is_one() => Element::Rational(numerator.into()),
        _ => Element::Shared(numerator, denominator.clone()),
    }
}

/// Appends some quotients, on their least common denominator.
pub fn share(mut numerators: Vec<Integer>, mut denominator: Natural, out: &mut Vec<Element>) {
    remove_content(&mut numerators, &mut denominator);
    let denominator = Arc::new(denominator);
    control::extend(out, numerators.into_iter().map(|numerator| over(numerator, &denominator)));
}
