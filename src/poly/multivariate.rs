//! Polynomials over Q in as many variables as they need, with operators. A limit on sizes stops the call.

use std::borrow::Cow;
use std::hash::{Hash, Hasher};
use std::ops::{Add, Mul, Neg, Sub};
use std::sync::Arc;

use super::{Sparse, element_power, integral};
use crate::control::{self, or_stop};
use crate::field::{self, Field, Rational, Rationals};

/// No exponent is negative, and the last variable occurs. A clone shares the terms.
#[derive(Clone, Debug, PartialEq)]
pub struct Multivariate(Arc<Sparse<Rationals>>);

impl Eq for Multivariate {}

impl Hash for Multivariate {
    fn hash<H: Hasher>(&self, state: &mut H) {
        control::work(self.len() * (20 + self.width()));
        (self.0.exponents(), self.0.coefficients()).hash(state);
    }
}

impl Default for Multivariate {
    fn default() -> Self {
        Self(Sparse::zero(0).into())
    }
}

impl From<Rational> for Multivariate {
    fn from(number: Rational) -> Self {
        Self::monomial(&[], number)
    }
}

impl From<Sparse<Rationals>> for Multivariate {
    fn from(sparse: Sparse<Rationals>) -> Self {
        let top = sparse.terms().next_back().and_then(|(row, _)| row.iter().rposition(|&exponent| exponent != 0));
        let width = top.map_or(0, |top| top + 1);
        Self(Arc::new(if width == sparse.variables() { sparse } else { sparse.resized(width) }))
    }
}

/// The exponent is not negative.
pub fn power(base: &Rational, exponent: i64) -> Rational {
    if exponent > 0 && (base.is_zero() || base.is_one()) {
        return base.clone();
    }
    control::work(exponent as usize);
    or_stop(element_power(&Rationals, base, exponent as u64))
}

impl Multivariate {
    pub fn one() -> Self {
        Rational::ONE.into()
    }

    pub fn monomial(exponents: &[i64], coefficient: Rational) -> Self {
        Sparse::monomial(&Rationals, exponents, coefficient).into()
    }

    /// A power of a variable.
    pub fn variable(variable: usize, exponent: i64) -> Self {
        let mut row = vec![0; variable + 1];
        row[variable] = exponent;
        Self::monomial(&row, Rational::ONE)
    }

    /// One more than the last variable that occurs.
    pub fn width(&self) -> usize {
        self.0.variables()
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    /// The terms in ascending order, the last variable being the most significant.
    pub fn terms(&self) -> impl DoubleEndedIterator<Item = (&[i64], &Rational)> + Clone {
        self.0.terms()
    }

    /// The coefficient of the greatest term.
    pub fn leading_number(&self) -> Rational {
        self.0.coefficients().last().cloned().unwrap_or_default()
    }

    /// The polynomial in at least as many variables as occur.
    pub fn widened(&self, width: usize) -> Cow<'_, Sparse<Rationals>> {
        if width == self.width() { Cow::Borrowed(&*self.0) } else { Cow::Owned(Sparse::clone(&self.0).resized(width)) }
    }

    /// The exponent of a variable in each term.
    pub fn exponents(&self, variable: usize) -> impl Iterator<Item = i64> + Clone {
        control::work(self.len());
        self.terms().map(move |(row, _)| row.get(variable).copied().unwrap_or(0))
    }

    /// 0 for zero.
    pub fn degree(&self, variable: usize) -> i64 {
        self.exponents(variable).max().unwrap_or(0)
    }

    /// The sum of what `change` makes of each term. It gets the exponents of `width` variables, and may change them.
    pub fn mapped(&self, width: usize, mut change: impl FnMut(&mut [i64], &Rational) -> Option<Rational>) -> Self {
        let width = width.max(self.width());
        let mut rows = control::with_capacity(self.len() * width);
        let mut coefficients = control::with_capacity(self.len());
        for (row, coefficient) in self.terms() {
            control::work(20 + width + Rationals.effort(coefficient));
            let start = rows.len();
            rows.extend_from_slice(row);
            rows.resize(start + width, 0);
            match change(&mut rows[start..], coefficient) {
                Some(coefficient) => coefficients.push(coefficient),
                None => rows.truncate(start),
            }
        }
        Sparse::new(&Rationals, width, rows, coefficients).into()
    }

    pub fn scaled(&self, factor: &Rational) -> Self {
        self.mapped(0, |_, c| Some(Rationals.mul(c, factor)))
    }

    /// The terms below a power of a variable, and the others over that power.
    pub fn split(&self, variable: usize, exponent: i64) -> [Self; 2] {
        [false, true].map(|is_high| {
            self.mapped(variable + 1, |row, c| {
                let is_kept = is_high == (row[variable] >= exponent);
                row[variable] -= if is_high { exponent } else { 0 };
                is_kept.then(|| c.clone())
            })
        })
    }

    /// The coefficients other than zero in one variable, by ascending exponent.
    pub fn coefficients(&self, variable: usize) -> Vec<(i64, Self)> {
        let mut parts = std::collections::BTreeMap::new();
        for ((row, c), exponent) in self.terms().zip(self.exponents(variable)) {
            let mut row = row.to_vec();
            row.get_mut(variable).map(std::mem::take);
            parts.entry(exponent).or_insert_with(|| Sparse::zero(self.width())).push(&Rationals, &row, c.clone());
        }
        parts.into_iter().map(|(exponent, part)| (exponent, part.into())).collect()
    }

    pub fn derivative(&self, variable: usize) -> Self {
        self.mapped(variable + 1, |row, c| {
            row[variable] -= 1;
            (row[variable] >= 0).then(|| Rationals.mul(c, &(row[variable] + 1).into()))
        })
    }

    /// The exponents of the largest monomial in the first `count` variables that divides it, and the quotient.
    pub fn stripped(&self, count: usize) -> (Vec<i64>, Self) {
        let least: Vec<_> = (0..count).map(|variable| self.exponents(variable).min().unwrap_or(0)).collect();
        let quotient = self.over_monomial(&least);
        (least, quotient)
    }

    /// The quotient by a monomial that divides it.
    pub fn over_monomial(&self, exponents: &[i64]) -> Self {
        if exponents.iter().all(|&exponent| exponent == 0) {
            return self.clone();
        }
        self.mapped(0, |row, c| {
            row.iter_mut().zip(exponents).for_each(|(own, exponent)| *own -= exponent);
            Some(c.clone())
        })
    }

    /// The multiple with coprime integers as coefficients, of which the last is positive.
    pub fn primitive(&self) -> Self {
        let integers = integral::primitive(field::cleared(self.0.coefficients()).0);
        let coefficients = integers.into_iter().map(Rational::from).collect();
        Self(Sparse::new(&Rationals, self.width(), self.0.exponents().to_vec(), coefficients).into())
    }

    pub fn pow(&self, exponent: u64) -> Self {
        or_stop(self.0.pow(&Rationals, exponent)).into()
    }

    /// `self / divisor`, if that is a polynomial. The divisor is not zero.
    pub fn quotient(&self, divisor: &Self) -> Option<Self> {
        if divisor.width() == 0 || self.is_zero() {
            return Some(self.scaled(&(Rational::ONE / divisor.leading_number())));
        }
        let divisor = (divisor.width() <= self.width()).then(|| divisor.widened(self.width()))?;
        let quotient = self.0.exact_quotient(&Rationals, &divisor)?;
        quotient.exponents().iter().all(|&exponent| exponent >= 0).then(|| quotient.into())
    }

    /// The leading coefficient in the last variable.
    pub fn initial(&self) -> Self {
        let Some(top) = self.width().checked_sub(1) else { return self.clone() };
        let [_, initial] = self.split(top, self.degree(top));
        initial
    }

    /// The remainder of `self` times a power of the divisor's initial, in the divisor's last variable, and that
    /// exponent.
    pub fn pseudo_remainder(&self, divisor: &Self) -> (Self, i64) {
        let variable = divisor.width() - 1;
        let degree = divisor.degree(variable);
        let mut rest = self.clone();
        let mut steps = 0;
        let [tail, initial] = divisor.split(variable, degree);
        loop {
            let top = rest.degree(variable);
            if top < degree {
                return (rest, steps);
            }
            let [lower, leading] = rest.split(variable, top);
            let (lower, digit) = match (initial.len() == 1).then(|| leading.quotient(&initial)).flatten() {
                Some(digit) => (lower, digit),
                None => {
                    steps += 1;
                    (&lower * &initial, leading)
                }
            };
            rest = &lower - &(&(&digit * &Self::variable(variable, top - degree)) * &tail);
        }
    }

    fn combined(
        &self,
        other: &Self,
        operation: fn(&Sparse<Rationals>, &Sparse<Rationals>) -> Sparse<Rationals>,
    ) -> Self {
        let width = self.width().max(other.width());
        control::work(200);
        operation(&self.widened(width), &other.widened(width)).into()
    }
}

impl Add for &Multivariate {
    type Output = Multivariate;

    fn add(self, other: Self) -> Multivariate {
        self.combined(other, |a, b| a.add(&Rationals, b))
    }
}

impl Sub for &Multivariate {
    type Output = Multivariate;

    fn sub(self, other: Self) -> Multivariate {
        self.combined(other, |a, b| a.sub(&Rationals, b))
    }
}

impl Neg for &Multivariate {
    type Output = Multivariate;

    fn neg(self) -> Multivariate {
        &Multivariate::default() - self
    }
}

impl Mul for &Multivariate {
    type Output = Multivariate;

    fn mul(self, other: Self) -> Multivariate {
        match [self, other] {
            [constant, other] | [other, constant] if constant.width() == 0 => other.scaled(&constant.leading_number()),
            _ => self.combined(other, |a, b| or_stop(a.mul(&Rationals, b))),
        }
    }
}
