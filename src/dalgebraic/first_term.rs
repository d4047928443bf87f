//! The first term of a polynomial in a tower, however late it comes.
//!
//! If the series vanishes at z = 0, for its last variable z, a first term c z^(n-1) of the derivative gives c z^n / n.
//! The series has a higher order than its derivative, so that may be reduced by it. Like the gcd of the zero test, this
//! removes the generators one by one, and then a power of z leaps over the terms that no expansion would reach.

use super::expansion::expand;
use super::program::{Id, Program};
use super::tower::substituted;
use super::zero_test::{Tester, cheap_factors, gaps, pseudo_quotient};
use super::{FIRST_LEN, Term};
use crate::control::or_stop;
use crate::field::Rational;
use crate::poly::checked_exponent;
use crate::poly::multivariate::{Multivariate, power};

/// A power of a number other than zero.
pub(super) fn signed_power(base: &Rational, exponent: i64) -> Rational {
    let size = power(base, exponent.abs());
    if exponent < 0 { Rational::ONE / size } else { size }
}

impl Term {
    pub(super) fn new(variables: usize, row: &[i64], coefficient: Rational) -> Self {
        Self { exponents: row.iter().copied().chain(std::iter::repeat(0)).take(variables).collect(), coefficient }
    }

    /// The first term of a series in one variable, which has a term of at most this degree.
    pub(super) fn by_expansion(program: &Program, root: Id, order: usize) -> Self {
        let terms = expand(program, root, order + 1);
        let (row, coefficient) = terms.term(0);
        Self::new(program.variables, row, coefficient.clone())
    }

    /// The product with `other` to the power `count`.
    pub(super) fn times(mut self, other: &Self, count: i64) -> Self {
        for (own, &exponent) in self.exponents.iter_mut().zip(&other.exponents) {
            *own = or_stop(checked_exponent(i128::from(*own) + i128::from(exponent) * i128::from(count)));
        }
        self.coefficient *= signed_power(&other.coefficient, count);
        self
    }

    /// The integral in a variable.
    fn integrated(mut self, variable: usize) -> Self {
        self.exponents[variable] += 1;
        self.coefficient /= Rational::from(self.exponents[variable]);
        self
    }
}

impl Tester {
    /// The first term of a polynomial that is not zero as a series.
    pub fn first_term(&mut self, p: &Multivariate) -> Term {
        self.stack.check();
        let variables = self.tower.variables();
        let last = self.kept.saturating_sub(1);
        // What takes the first term of each polynomial to that of the one before: perhaps an integral, after a product.
        let mut p = p.clone();
        let mut steps = Vec::new();
        let mut divisors = Vec::new();
        let mut term = loop {
            // Take out the monomial factor. The rest shows its first term if it has no generator, if it is a unit, or
            // if a probe in the only variable bounds its order.
            let (shift, rest) = p.stripped(variables);
            steps.push((Term::new(variables, &shift, Rational::ONE), false));
            p = rest;
            let constant = self.tower.constant_term(&p);
            if let Some((row, c)) = p.terms().next().filter(|_| p.width() <= variables) {
                break Term::new(variables, row, c.clone());
            } else if !constant.is_zero() {
                break Term::new(variables, &[], constant);
            } else if let Some(order) = self.order(&p).filter(|_| self.kept == 1) {
                let node = self.tower.node_of(&p);
                break Term::by_expansion(&self.tower.program, node, order);
            }
            // Cheaper than a derivative: drop low terms that vanish, set the last variable to 0, or factor.
            if let Some(low) = self.vanishing_low_part(&p) {
                p = &p - &low;
                continue;
            } else if let Some(term) = self.first_term_at_zero(&p) {
                break term;
            } else if let Some(factors) = cheap_factors(&p) {
                break self.first_term_of_product(&p, &factors);
            }
            // Go on with the numerator of the derivative, reduced by the earlier polynomials and by the relations.
            // `unit` is the constant term of all that the reduction multiplies it by.
            let derivative = self.tower.derivative(&p, last);
            let denominator = self.first_term(&derivative.denominator);
            let mut unit = Rational::ONE;
            let series = std::mem::replace(&mut p, derivative.numerator);
            // A denominator that vanishes with the last variable lifts the numerator up to the earlier polynomials.
            let lift = denominator.exponents[last];
            if lift > 0 {
                divisors.clear();
            }
            if lift == 0 || self.takes_off_little(&p, &series, lift) {
                divisors.push(series);
            }
            for divisor in divisors.iter().rev().chain(self.tower.relations()) {
                let initial = self.tower.constant_term(&divisor.initial());
                if !initial.is_zero() {
                    let (rest, count) = p.pseudo_remainder(divisor);
                    p = rest;
                    unit *= power(&initial, count);
                }
            }
            let primitive = p.primitive();
            let content = Term::new(variables, &[], p.leading_number() / primitive.leading_number() / unit);
            steps.push((content.times(&denominator, -1), true));
            if lift > 0 {
                divisors.clear();
            }
            p = primitive;
        };
        // Undo the steps, from the last polynomial back to the first.
        for (factor, is_integrated) in steps.iter().rev() {
            term = term.times(factor, 1);
            if *is_integrated {
                term = term.integrated(last);
            }
        }
        term
    }

    /// Whether the multiple of `series` that a reduction takes off `p` has at least the order `lift` in the last
    /// variable. It then comes after the first term of `p`, which is that power times the derivative of the series.
    fn takes_off_little(&mut self, p: &Multivariate, series: &Multivariate, lift: i64) -> bool {
        let multiplier = pseudo_quotient(p, series);
        // A multiplier with the last generator of the series might lead back to the same question.
        multiplier.width() < series.width()
            && (self.is_zero(&multiplier) || self.first_term(&multiplier).exponents[self.kept - 1] >= lift)
    }

    /// The terms of `p` below a wide gap in the exponents of a variable, for the first gap where their sum is zero.
    fn vanishing_low_part(&mut self, p: &Multivariate) -> Option<Multivariate> {
        for variable in (0..self.kept).rev() {
            for gap in gaps(p, variable) {
                let low = p.split(variable, gap).into_iter().next()?;
                if self.is_zero(&low) {
                    return Some(low);
                }
            }
        }
        None
    }

    /// The first term of `p`, which is a number times the product of the powers of `factors`.
    fn first_term_of_product(&mut self, p: &Multivariate, factors: &[(Multivariate, usize)]) -> Term {
        let mut leading = Rational::ONE;
        for (factor, count) in factors {
            leading *= power(&factor.leading_number(), *count as i64);
        }
        let mut term = Term::new(self.tower.variables(), &[], p.leading_number() / leading);
        for (factor, count) in factors {
            term = term.times(&self.first_term(factor), *count as i64);
        }
        term
    }

    /// The first term of the series at which its last variable is 0, unless that is zero.
    fn first_term_at_zero(&mut self, p: &Multivariate) -> Option<Term> {
        let last = Some(self.kept - 1).filter(|&last| last > 0)?;
        if self.restricted.is_none() {
            let (tower, images) = self.tower.restricted(last);
            let mut tester = Self::new(tower, self.stack);
            tester.kept = last;
            if self.probe.is_some() {
                tester.set_probe(FIRST_LEN, 0);
            }
            self.restricted = Some(Box::new((tester, images)));
        }
        let (tester, images) = &mut **self.restricted.as_mut()?;
        let p = substituted(p, images);
        (!tester.is_zero(&p)).then(|| tester.first_term(&p))
    }
}
