//! Quotients over Q and over number fields that are far smaller than the steps of a division.

use super::splitting::{Job, Lists, Verdict, reconstruct};
use crate::field::{Cleared, Element, Field, Fractions, General, Rational, size};
use crate::poly::Univariate;
use crate::poly::series::padded;

/// The quotient of two polynomials, or no result if there is a remainder.
struct ExactDivision;

impl Job for ExactDivision {
    fn run<L: Field>(&self, field: &L, inputs: Lists<L>) -> Option<Lists<L>> {
        if inputs.iter().any(|input| input.last().is_none_or(|leading| field.is_zero(leading))) {
            return None;
        }
        let quotient = Univariate::of(&inputs[0]).exact_quotient(field, &Univariate::of(&inputs[1]));
        Some(quotient.into_iter().map(Univariate::into_coefficients).collect())
    }
}

/// Whether [`exact_quotient`] beats a division term by term. It does from some degree of both the divisor and the quotient,
/// unless the whole divisor takes fewer words than a few coefficients of the dividend.
pub fn is_quotient_faster(a: &[Element], b: &[Element], shortest: usize) -> bool {
    let words = |f: &[Element]| f.iter().flat_map(Fractions::numerators).map(size).max().unwrap_or(0);
    let terms = b.len().min(a.len().saturating_sub(b.len()));
    terms >= shortest && terms * words(b) > 4 * words(a)
}

/// `a / b`, if that is a polynomial. One prime shows a remainder, and a product proves a quotient.
pub fn exact_quotient(
    field: &General,
    a: &Univariate<General>,
    b: &Univariate<General>,
) -> Option<Univariate<General>> {
    let inputs = [a, b].map(|f| Cleared::new(f, field.degree()));
    let ratio = ratio_of_denominators(field, &inputs[1], &inputs[0]);
    let judge = |lens: &[usize]| if lens.is_empty() { Verdict::Settled(None) } else { Verdict::Ranked(0) };
    let accept = |results: Vec<Univariate<General>>| {
        let quotient = results[0].scaled(field, &ratio);
        quotient.mul(field, b).sub(field, a).is_zero().then_some(Some(quotient))
    };
    reconstruct(field, &inputs, &ExactDivision, judge, accept)
}

/// The quotient of two polynomials modulo a third.
struct ModularDivision;

impl Job for ModularDivision {
    fn run<L: Field>(&self, field: &L, inputs: Lists<L>) -> Option<Lists<L>> {
        let [a, b, modulus] = [0, 1, 2].map(|index| Univariate::of(&inputs[index]));
        if modulus.len() < inputs[2].len() {
            return None;
        }
        let inverse = b.rem(field, &modulus).inverse_mod(field, &modulus)?;
        let quotient = a.rem(field, &modulus).mul(field, &inverse).rem(field, &modulus);
        Some(vec![padded(quotient.into_coefficients(), modulus.degree())])
    }
}

/// `a / b` modulo a polynomial that is prime to `b`. The time depends on the size of that, and not of the inverse of `b`.
pub fn quotient_mod(
    field: &General,
    a: &Univariate<General>,
    b: &Univariate<General>,
    modulus: &Univariate<General>,
) -> Univariate<General> {
    let inputs = [a, b, modulus].map(|f| Cleared::new(f, field.degree()));
    let ratio = ratio_of_denominators(field, &inputs[1], &inputs[0]);
    let accept = |results: Vec<Univariate<General>>| {
        let quotient = results[0].scaled(field, &ratio);
        quotient.mul(field, b).sub(field, a).exact_quotient(field, modulus).map(|_| quotient)
    };
    reconstruct(field, &inputs, &ModularDivision, |_| Verdict::Ranked(0), accept)
}

fn ratio_of_denominators(field: &General, a: &Cleared, b: &Cleared) -> Element {
    let ratio = Rational::from_parts(a.denominator.clone().into(), b.denominator.clone());
    field.embed(&ratio).expect("the characteristic is 0")
}
