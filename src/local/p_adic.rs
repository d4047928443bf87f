//! Q_p as a base of the factorizer.

use super::base::{Base, Exact, ExactGcds, KeyBasis, Part, Poly, TruncatedIntegers};
use super::cuts;
use super::keys::InductiveValuation;
use crate::field::{Element, Field, General, Rational, Rationals};
use crate::kernel::Limbs;
use crate::poly::Univariate;
use crate::valued::PAdic;
use crate::{control, factor};

/// Q_p with its residue field.
#[derive(Clone)]
pub struct Adic {
    pub field: PAdic,
    pub residues: General,
}

impl Adic {
    fn rationals(&self, polynomial: &[Exact<Self>]) -> Univariate<Rationals> {
        let numbers = polynomial.iter().map(|coefficient| self.field.rational(coefficient, 0));
        Univariate::new(control::collected(numbers))
    }

    pub fn exacts(&self, polynomial: &[Rational]) -> Vec<Exact<Self>> {
        control::collected(polynomial.iter().map(|coefficient| self.field.scaled(coefficient, 0)))
    }
}

impl Base for Adic {
    type Valued = PAdic;

    fn valued(&self) -> &PAdic {
        &self.field
    }

    fn residue_field(&self) -> General {
        self.residues.clone()
    }

    fn leading_digit(&self, a: &Limbs, valuation: i64) -> Element {
        self.residues.of_integer(self.field.leading_digit(a, valuation).into())
    }

    fn unit(&self, digit: &Element) -> Limbs {
        self.field.lift(&self.residues, digit).swap_remove(0)
    }

    fn last_exponent(&self, _: &Exact<Self>) -> Option<i64> {
        None
    }

    fn times_integer(&self, ring: &TruncatedIntegers<Self>, a: &Limbs, factor: usize) -> Limbs {
        ring.mul(a, &ring.of_number(factor.into()))
    }

    fn expand(&self, basis: &KeyBasis<Self>, polynomial: &[Limbs]) -> Poly<Self> {
        cuts::expand(self, basis, polynomial)
    }

    fn collapse(&self, basis: &KeyBasis<Self>, expansion: &[Limbs]) -> Poly<Self> {
        cuts::collapse(self, basis, expansion)
    }

    fn wild_shift(
        &self,
        keys: &InductiveValuation<Self>,
        key: &[Limbs],
        expansion: &[Limbs],
        digits: i64,
    ) -> Option<Poly<Self>> {
        Some(super::recenter::mean_of_key(keys, key.len() - 1, expansion, digits))
    }
}

impl ExactGcds for Adic {
    fn squarefree(&self, polynomial: &[Exact<Self>]) -> Vec<Part<Exact<Self>>> {
        let part = |factor::Factor { polynomial, multiplicity }| Part {
            coefficients: self.exacts(&polynomial),
            multiplicity,
            separable: true,
        };
        factor::squarefree(&Rationals, &self.rationals(polynomial)).into_iter().map(part).collect()
    }

    fn common_factor(&self, a: &[Exact<Self>], b: &[Exact<Self>]) -> [Vec<Exact<Self>>; 3] {
        let [a, b] = [a, b].map(|polynomial| self.rationals(polynomial));
        let common = a.gcd(&Rationals, &b);
        let [a, b] = [a, b].map(|multiple| multiple.divided_by(&Rationals, &common));
        [common, a, b].map(|polynomial| self.exacts(&polynomial))
    }
}
