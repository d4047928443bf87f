//! Derivatives and coefficients in one unknown, of polynomials with calls.

use super::chart::{Cases, Chart};
use super::symbols::{Symbol, sum};
use super::term::Conical;
use crate::dalgebraic::fraction::{Fraction, common_denominator};
use crate::field::Rational;
use crate::poly::multivariate::Multivariate;

/// The derivatives of a polynomial in turn, each a numerator over a power of one denominator.
pub struct Derivatives {
    /// The denominator times the derivative of each symbol that has one.
    slopes: Vec<(usize, Multivariate)>,
    pub denominator: Multivariate,
    pub numerator: Multivariate,
    pub power: i64,
    /// The unknown, and how many more derivatives are wanted, if they only serve where it is 0.
    horizon: Option<(usize, i64)>,
}

impl Derivatives {
    /// Starts at `p` itself, the derivative of the order 0 by an unknown.
    pub fn new(chart: &mut Chart, p: &Multivariate, unknown: usize) -> Self {
        let mut slopes = vec![(unknown, Fraction::from(Multivariate::one()))];
        let of_poly = |slopes: &[(usize, Fraction)], p: &Multivariate| {
            let term = |(symbol, slope): &(usize, Fraction)| slope.mul(&p.derivative(*symbol), &Multivariate::one());
            slopes.iter().map(term).fold(Fraction::from(Multivariate::default()), |sum, term| sum.add(&term))
        };
        // The arguments of a call have only smaller symbols.
        let mut waiting = std::collections::BTreeSet::from_iter(chart.calls_of(p, unknown));
        while let Some(call) = waiting.pop_first() {
            let Symbol::Call(_, arguments) = chart.symbols[call].clone() else { continue };
            // The chain rule, where an argument n / d has the derivative (n' - d' n / d) / d.
            let mut slope = Fraction::from(Multivariate::default());
            for (index, Fraction { numerator, denominator }) in arguments.iter().enumerate() {
                let second = of_poly(&slopes, denominator).mul(&-numerator, denominator);
                let inner = of_poly(&slopes, numerator).add(&second).mul(&Multivariate::one(), denominator);
                if !inner.numerator.is_zero() {
                    slope = slope.add(&inner.times(&chart.slope(call, index)));
                }
            }
            let more = [&slope.numerator, &slope.denominator].map(|p| chart.calls_of(p, unknown)).concat();
            slopes.push((call, slope));
            waiting.extend(more.into_iter().filter(|&call| slopes.iter().all(|known| known.0 != call)));
        }
        // Bring all slopes to one denominator.
        let denominator = common_denominator(slopes.iter().map(|(_, slope)| slope));
        let cleared = |(symbol, slope): (usize, Fraction)| (symbol, slope.numerator_over(&denominator));
        let slopes = slopes.into_iter().map(cleared).collect();
        Self { slopes, denominator, numerator: p.clone(), power: 0, horizon: None }
    }

    /// `p` without the terms that vanish at 0 after all derivatives that are still wanted.
    fn truncated(&self, p: &Multivariate) -> Multivariate {
        match self.horizon {
            Some((unknown, count)) if p.degree(unknown) > count => {
                p.mapped(0, |row, c| (row[unknown] <= count).then(|| c.clone()))
            }
            _ => p.clone(),
        }
    }

    /// The present derivative.
    pub fn value(&self) -> Fraction {
        Fraction::new(self.numerator.clone(), &self.denominator.pow(self.power as u64))
    }

    fn product(&self, a: &Multivariate, b: &Multivariate) -> Multivariate {
        self.truncated(&(&self.truncated(a) * &self.truncated(b)))
    }

    /// The derivative of a polynomial, times the denominator.
    fn derived(&self, p: &Multivariate) -> Multivariate {
        sum(self.slopes.iter().map(|(symbol, slope)| self.product(&p.derivative(*symbol), slope)).collect())
    }

    /// The derivative of a polynomial, unless the slope of one of its symbols has a denominator.
    fn polynomial_derivative(&self, p: &Multivariate) -> Option<Multivariate> {
        let term = |(symbol, slope): &(usize, Multivariate)| {
            Some(self.product(&p.derivative(*symbol), &slope.quotient(&self.denominator)?))
        };
        Some(sum(self.slopes.iter().filter(|own| p.degree(own.0) > 0).map(term).collect::<Option<_>>()?))
    }

    /// Goes on to the next derivative.
    pub fn advance(&mut self, chart: &Chart) {
        self.horizon = self.horizon.map(|(unknown, count)| (unknown, count - 1));
        // With D for `derived`, N / B^k has the derivative (DN - k N B') / B^(k + 1), where B' is DB / B.
        let mut numerator = self.derived(&self.numerator);
        if self.power > 0 {
            let multiple = self.numerator.scaled(&self.power.into());
            let inner = match self.polynomial_derivative(&self.denominator) {
                Some(inner) => inner,
                None => {
                    numerator = self.product(&numerator, &self.denominator);
                    self.power += 1;
                    self.derived(&self.denominator)
                }
            };
            numerator = &numerator - &self.product(&multiple, &inner);
        }
        self.numerator = numerator;
        self.power += 1;
        while self.power > 0
            && self.horizon.is_none()
            && let Some(quotient) = self.numerator.quotient(&self.denominator)
        {
            self.numerator = quotient;
            self.power -= 1;
        }
        self.numerator = chart.parameters.reduced(&self.numerator);
    }
}

impl Chart {
    /// The numerator of a derivative.
    pub fn derivative(&mut self, p: &Multivariate, unknown: usize, order: i64) -> Multivariate {
        if order == 0 {
            return p.clone();
        }
        let mut derivatives = Derivatives::new(self, p, unknown);
        (0..order).for_each(|_| derivatives.advance(self));
        derivatives.numerator
    }

    /// The coefficients up to a degree that are not evidently zero, and a denominator. Each coefficient comes as its
    /// degree, its numerator, and its power of that denominator.
    #[inline(never)]
    pub fn taylor(
        &mut self,
        p: &Multivariate,
        unknown: usize,
        bound: i64,
    ) -> (Vec<(i64, Multivariate, i64)>, Multivariate) {
        if self.calls_of(p, unknown).is_empty() {
            let low = p.coefficients(unknown).into_iter().filter(|own| own.0 <= bound);
            return (low.map(|(degree, coefficient)| (degree, coefficient, 0)).collect(), Multivariate::one());
        } else if bound <= 0 {
            let constant = Some(self.at(p, unknown, Multivariate::default())).filter(|c| bound == 0 && !c.is_zero());
            return (constant.map(|constant| (0, constant, 0)).into_iter().collect(), Multivariate::one());
        }
        let mut derivatives = Derivatives::new(self, p, unknown);
        derivatives.horizon = Some((unknown, bound));
        let denominator = self.at(&derivatives.denominator, unknown, Multivariate::default());
        let mut inverse = Rational::ONE;
        let mut all = Vec::new();
        for degree in 0..=bound {
            if degree > 0 {
                derivatives.advance(self);
                inverse /= Rational::from(degree);
            }
            let mut coefficient = self.at(&derivatives.numerator, unknown, Multivariate::default()).scaled(&inverse);
            let mut power = derivatives.power;
            while power > 0
                && let Some(quotient) = coefficient.quotient(&denominator)
            {
                coefficient = quotient;
                power -= 1;
            }
            all.extend((!coefficient.is_zero()).then_some((degree, coefficient, power)));
        }
        (all, denominator)
    }

    /// Goes on with the coefficients of a current series up to a degree. The outer ones come first, as they hide most.
    pub fn coefficients<T>(
        mut self,
        series: &Conical,
        unknown: usize,
        bound: i64,
        mut next: impl FnMut(Self, &[(i64, Conical)]) -> Cases<T>,
    ) -> Cases<T> {
        // Rewriting has moved the power of a coordinate that is not zero to the term.
        let held = series.term.exponents.get(unknown).copied().unwrap_or(0);
        let mut term = series.term.clone();
        if let Some(exponent) = term.exponents.get_mut(unknown) {
            *exponent = 0;
        }
        let (mut all, denominator) = self.taylor(&series.poly, unknown, bound);
        let last = all.len().min(1);
        all.rotate_right(last);
        let summand = |(degree, poly, power): (i64, Multivariate, i64)| {
            (degree + held, Conical { term: term.clone(), poly }, power)
        };
        let all: Vec<_> = all.into_iter().map(summand).collect();
        let denominator = self.conical(denominator);
        let case = |(mut chart, denominator_term): (Self, _)| {
            let summand = |(degree, summand, power): &(i64, Conical, i64)| {
                let Conical { term, poly } = chart.current(summand);
                (*degree, Conical { term: chart.product(&term, &denominator_term, -power), poly })
            };
            let summands: Vec<_> = all.iter().map(summand).collect();
            next(chart, &summands)
        };
        self.dominant_of_nonzero(&denominator).into_iter().flat_map(case).collect()
    }
}
