//! Effective divisors in Mumford's form: the zeros of u(x) and y - v(x), where u divides f(x, v).
//!
//! No prime of u is special. Each has one place of the divisor above it, whose multiplicity is its exponent in u. So nearly
//! all divisors have this form, and none needs its factors. They add by Chinese remainders, and double by Newton's step.

use super::Divisor;
use crate::control::Result;
use crate::curve::places::no_such_place;
use crate::curve::{Curve, Place};
use crate::factor::{self, Factor};
use crate::field::Field;
use crate::poly::{Bivariate, Univariate};

#[derive(Clone, PartialEq)]
pub struct Mumford<F: Field> {
    /// Monic.
    pub u: Univariate<F>,
    /// Of a lower degree than u.
    pub v: Univariate<F>,
}

/// The largest factor of `a` that is prime to `b`.
pub fn coprime_part<F: Field>(field: &F, a: &Univariate<F>, b: &Univariate<F>) -> Univariate<F> {
    let mut part = a.clone();
    let mut common = part.gcd(field, b);
    while !common.is_constant() {
        part = part.divided_by(field, &common);
        common = part.gcd(field, &common.mul(field, &common));
    }
    part
}

impl<F: Field> Mumford<F> {
    pub fn zero(field: &F) -> Self {
        Self { u: Univariate::one(field), v: Univariate::ZERO }
    }

    /// The part above the primes of a factor of u.
    pub fn restricted(&self, field: &F, factor: Univariate<F>) -> Self {
        Self { v: self.v.clone().rem(field, &factor), u: factor }
    }

    /// Keeps the part whose primes do not divide a polynomial, and returns the other.
    pub fn split_off(&mut self, field: &F, polynomial: &Univariate<F>) -> Self {
        let kept = coprime_part(field, &self.u, polynomial);
        let other = self.restricted(field, self.u.divided_by(field, &kept));
        *self = self.restricted(field, kept);
        other
    }

    /// g(x, v) modulo a polynomial.
    fn value_modulo(&self, field: &F, g: &Bivariate<F>, modulus: &Univariate<F>) -> Univariate<F> {
        g.iter().rev().fold(Univariate::ZERO, |sum, row| sum.mul(field, &self.v).add(field, row).rem(field, modulus))
    }

    /// g(x, v) modulo u.
    pub fn value(&self, field: &F, g: &Bivariate<F>) -> Univariate<F> {
        self.value_modulo(field, g, &self.u)
    }

    /// The sum with a divisor above other primes. `None` if they share one.
    pub fn add(&self, field: &F, other: &Self) -> Option<Self> {
        if other.u.is_constant() {
            return Some(self.clone());
        }
        let inverse = self.u.inverse_mod(field, &other.u)?;
        let step = other.v.clone().sub(field, &self.v).mul(field, &inverse).rem(field, &other.u);
        Some(Self { u: self.u.mul(field, &other.u), v: step.mul(field, &self.u).add(field, &self.v) })
    }

    /// Twice the divisor, on the curve of f with the derivative `by_y`. `None` if a place is ramified.
    pub fn doubled(&self, field: &F, f: &Bivariate<F>, by_y: &Bivariate<F>) -> Option<Self> {
        if self.u.is_constant() {
            return Some(self.clone());
        }
        let inverse = self.value(field, by_y).inverse_mod(field, &self.u)?;
        let square = self.u.mul(field, &self.u);
        let step = self.value_modulo(field, f, &square).mul(field, &inverse).rem(field, &square);
        Some(Self { u: square, v: self.v.clone().sub(field, &step) })
    }
}

impl<F: Field> Curve<F> {
    /// On a curve of the degree 2 in y, the other points of the fibres of a divisor above a factor of its u. It is zero for any
    /// other curve or polynomial.
    pub(super) fn conjugate(&self, divisor: &Mumford<F>, factor: &Univariate<F>) -> Mumford<F> {
        let field = &self.field;
        if self.degree() != 2 || factor.is_constant() || !divisor.u.clone().rem(field, factor).is_zero() {
            return Mumford::zero(field);
        }
        let inverse = self.leading().inverse_mod(field, factor).expect("no prime is special");
        let negative = self.f.coefficient_in_y(field, 1).mul(field, &inverse).add(field, &divisor.v);
        Mumford { v: negative.neg(field).rem(field, factor), u: factor.clone() }
    }

    /// The places of a divisor in Mumford's form.
    pub(super) fn places_of(&self, divisor: &Mumford<F>) -> Result<Divisor<F>> {
        let field = &self.field;
        if divisor.u.is_constant() {
            return Ok(Divisor::default());
        }
        let by_y = Bivariate::of_sparse(field, &self.partials().by_y);
        let mut terms = Vec::new();
        for Factor { polynomial, multiplicity } in factor::irreducible_factors(field, &divisor.u) {
            let point = divisor.restricted(field, polynomial);
            let ordinate = Some(Bivariate::new(vec![point.v.neg(field), Univariate::one(field)]).to_sparse(field, 0));
            let place = if point.value(field, &by_y).is_zero() {
                let mut above = self.places_above(Some(&point.u))?.into_iter();
                above.find(|place| place.ordinate == ordinate).ok_or_else(no_such_place)?
            } else {
                Place { degree: point.u.degree(), abscissa: Some(point.u), ordinate, ramification: 1, branch: 0 }
            };
            terms.push((place, multiplicity.into()));
        }
        Ok(Divisor::new(field, terms))
    }
}
