//! The zeros and poles of functions.
//!
//! The zeros of a polynomial g lie above the primes of its resultant with f. Their first subresultant s1 y + s0 lies in the
//! ideal of the two. So in a fibre that is not special and in which s1 does not vanish, g has the one zero y = -s0 / s1, and
//! its order is that of the resultant. Only the other fibres need OM trees.

use super::Divisor;
use super::mumford::{Mumford, coprime_part};
use crate::control::{Result, bail};
use crate::curve::resultant::{linear_combination, resultant};
use crate::curve::shape::Stripped;
use crate::curve::{Curve, Function, Place};
use crate::factor;
use crate::field::Field;
use crate::poly::{Bivariate, Sparse, Univariate, checked_len};

/// The numerator and the denominator of a function, which are Laurent polynomials in x and y.
pub type Parts<'a, F> = [&'a Sparse<F>; 2];

/// The monic irreducible factors of a polynomial that is not zero.
pub fn primes_of<F: Field>(field: &F, polynomial: &Univariate<F>) -> impl Iterator<Item = Univariate<F>> + use<F> {
    factor::irreducible_factors(field, polynomial).into_iter().map(|factor| factor.polynomial)
}

impl<F: Field> Curve<F> {
    /// The resultant of f with a polynomial of a lower degree in y, up to a constant.
    pub(super) fn resultant_with(&self, g: &Bivariate<F>) -> Univariate<F> {
        let Stripped { rest, order } = resultant(&self.field, &self.f, &g.to_sparse(&self.field, 0));
        rest.shifted(checked_len(order.into(), "a resultant"))
    }

    /// The zeros of g that have Mumford's form, above a monic factor of its norm. They avoid the primes of `avoided`, among
    /// which are the special ones.
    pub(super) fn simple_zeros(&self, g: &Bivariate<F>, norm: &Univariate<F>, avoided: &Univariate<F>) -> Mumford<F> {
        let field = &self.field;
        let [constant, linear] = match g.degree() {
            0 => return Mumford::zero(field),
            1 => [g[0].clone(), g[1].clone()],
            _ => linear_combination(field, &self.f, &g.to_sparse(field, 0)),
        };
        let u = coprime_part(field, &coprime_part(field, norm, avoided), &linear);
        if u.is_constant() {
            return Mumford::zero(field);
        }
        let inverse = linear.rem(field, &u).inverse_mod(field, &u).expect("the common factors are removed");
        Mumford { v: constant.rem(field, &u).mul(field, &inverse).neg(field).rem(field, &u), u }
    }

    /// The part above a prime, or above infinity, of the divisor of a function that is not zero.
    pub(super) fn divisor_above(&self, function: &Function<F>, prime: Option<&Univariate<F>>) -> Result<Divisor<F>> {
        let mut terms = Vec::new();
        for place in self.places_above(prime)? {
            let order = self.with_place(&place, |local| local.valuation(function))?;
            terms.push((place, order.expect("the function is not zero").into()));
        }
        Ok(Divisor::new(&self.field, terms))
    }

    /// The divisor of the poles of x.
    pub(super) fn poles_of_abscissa(&self) -> Result<Divisor<F>> {
        let term = |place: Place<F>| (place.clone(), place.ramification.into());
        Ok(Divisor::new(&self.field, self.places_above(None)?.into_iter().map(term)))
    }

    /// The divisor of a function. Fails if that is zero.
    pub fn divisor_of(&self, function: &Function<F>) -> Result<Divisor<F>> {
        self.function_field()?;
        let field = &self.field;
        let Function { numerator, denominator } = function;
        if numerator.is_zero() {
            bail!(Invalid, "the function is zero on the curve, and has no divisor");
        }
        let mut divisor = self.divisor_above(function, None)?;
        let mut others = denominator.mul(field, &numerator[0]);
        if numerator.degree() > 0 {
            let norm = self.resultant_with(numerator).monic(field);
            let simple = self.simple_zeros(numerator, &norm, &self.special_primes()?.product.mul(field, denominator));
            divisor = divisor.plus(&self.places_of(&simple)?, 1);
            others = norm.divided_by(field, &simple.u).mul(field, denominator).mul(field, &self.leading());
        }
        for prime in primes_of(field, &others) {
            divisor = divisor.plus(&self.divisor_above(function, Some(&prime))?, 1);
        }
        Ok(divisor)
    }

    /// Two functions with a quotient, neither of which takes an inverse. Fails if the second is zero.
    fn without_inverse(&self, parts: Parts<F>) -> Result<[Function<F>; 2]> {
        let functions = self.without_poles(parts);
        if functions[1].numerator.is_zero() {
            bail!(Invalid, "the denominator is zero on the curve");
        }
        Ok(functions)
    }

    /// The divisor of a quotient. Fails if a part of it is zero on the curve.
    pub fn divisor_of_quotient(&self, parts: Parts<F>) -> Result<Divisor<F>> {
        self.function_field()?;
        let [numerator, denominator] = self.without_inverse(parts)?;
        Ok(self.divisor_of(&numerator)?.plus(&self.divisor_of(&denominator)?, -1))
    }

    /// The places at which some quotients all vanish. Fails if all are zero on the curve.
    pub fn common_zeros(&self, quotients: &[Parts<F>]) -> Result<Vec<Place<F>>> {
        self.function_field()?;
        let field = &self.field;
        let mut quotients = quotients.iter().map(|&parts| self.without_inverse(parts)).collect::<Result<Vec<_>>>()?;
        quotients.retain(|[numerator, _]| !numerator.numerator.is_zero());

        // The zeros of the simplest are the candidates.
        let size = |part: &Function<F>| (part.numerator.degree(), part.numerator.degree_in_x());
        let Some([numerator, denominator]) = quotients.iter().min_by_key(|parts| size(&parts[0]).max(size(&parts[1])))
        else {
            bail!(Invalid, "each function is zero on the whole curve, and they name no place");
        };
        let mut candidates = Vec::new();
        if numerator.numerator.degree() == 0 && denominator.numerator.degree() == 0 {
            let top = numerator.numerator[0].mul(field, &denominator.denominator);
            for prime in primes_of(field, &top) {
                candidates.extend(self.places_above(Some(&prime))?);
            }
            if top.degree() < denominator.numerator[0].degree() + numerator.denominator.degree() {
                candidates.extend(self.places_above(None)?);
            }
        } else {
            let zeros = self.divisor_of(numerator)?.plus(&self.divisor_of(denominator)?, -1).positive_part();
            candidates.extend(zeros.terms().map(|(place, _)| place.clone()));
        }

        let mut places = Vec::new();
        for place in candidates {
            let all_vanish = self.with_place(&place, |local| {
                for [numerator, denominator] in &quotients {
                    if local.valuation(numerator)? <= local.valuation(denominator)? {
                        return Ok(false);
                    }
                }
                Ok(true)
            })?;
            places.extend(all_vanish.then_some(place));
        }
        Ok(places)
    }
}
