//! The conical series of a chart, and their rewriting after steps.
//!
//! A value is stamped with the number of steps that it has seen. A [`Term`] is rewritten to the dominant term of its
//! image, and a polynomial to its whole image.

use super::chart::{Chart, Step};
use super::cone::{Row, combined, difference, scaled};
use super::substitution::Substitution;
use super::symbols::variable;
use super::term::{Conical, Term, monomial};
use crate::dalgebraic::fraction::{Fraction, lowest_terms};
use crate::poly::multivariate::Multivariate;

impl Chart {
    pub fn term(&self, coefficient: Fraction, exponents: Row) -> Term {
        Term { coefficient, exponents, stamp: self.steps.len() }
    }

    pub fn monomial(&self, exponents: Row) -> Term {
        self.term(Multivariate::one().into(), exponents)
    }

    pub fn one(&self) -> Term {
        self.monomial(vec![0; self.len()])
    }

    pub fn conical(&self, poly: Multivariate) -> Conical {
        Conical { term: self.one(), poly }
    }

    /// Rewrites a term for the first step that it has not seen.
    fn advance(&self, term: &mut Term) {
        match *self.steps[term.stamp] {
            Step::Power { level, order } => term.exponents[level] = scaled(order, &[term.exponents[level]])[0],
            Step::Tie { level, ref scale, parameter } => {
                let exponent = std::mem::take(&mut term.exponents[level]);
                let factor = Term { coefficient: variable(parameter).into(), exponents: scale.clone(), ..*term };
                *term = term.times(&factor, exponent);
            }
            Step::Shift { level, .. } | Step::Zero { level } => assert_eq!(term.exponents[level], 0),
        }
        term.stamp += 1;
    }

    /// A term in the current coordinates, with its coefficient reduced by the equations.
    pub fn current_term(&self, term: &Term) -> Term {
        let mut term = term.clone();
        while term.stamp < self.steps.len() {
            self.advance(&mut term);
        }
        let old = [&term.coefficient.numerator, &term.coefficient.denominator];
        let new = old.map(|p| self.parameters.reduced(p));
        if old != new.each_ref() {
            term.coefficient = lowest_terms(&new[0], &new[1]);
        }
        term
    }

    /// The product of two terms, of which the second is raised to a power.
    pub fn product(&self, a: &Term, b: &Term, count: i64) -> Term {
        self.current_term(a).times(&self.current_term(b), count)
    }

    /// The exponents of the coordinates in a term of a polynomial.
    pub fn row_of(&self, row: &[i64]) -> Row {
        (0..self.len()).map(|level| row.get(level).copied().unwrap_or(0)).collect()
    }

    /// Moves to the term all powers that divide the polynomial, of coordinates that are not zero.
    pub fn stripped(&self, mut term: Term, poly: &Multivariate) -> Conical {
        let least = |level: usize| if self.is_nonzero[level] { poly.exponents(level).min().unwrap_or(0) } else { 0 };
        let common: Row = (0..self.len()).map(least).collect();
        term.exponents = combined(1, &term.exponents, 1, &common);
        Conical { term, poly: poly.over_monomial(&common) }
    }

    /// A series in the current coordinates, reduced by the equations.
    pub fn current(&mut self, series: &Conical) -> Conical {
        let Conical { mut term, mut poly } = series.clone();
        while let Some(step) = self.steps.get(term.stamp).cloned() {
            self.advance(&mut term);
            // The old coordinate as a fraction in the new ones, with the dominant term of its denominator.
            let (level, value, denominator_term) = match &*step {
                &Step::Power { level, order } => (level, Multivariate::variable(level, order).into(), None),
                Step::Tie { level, scale, parameter } => {
                    let Fraction { numerator, denominator } = monomial(scale);
                    let numerator = &numerator * &self.parameters.reduced(&(&variable(*parameter) + &variable(*level)));
                    let exponents = scale.iter().map(|entry| -entry.min(&0)).collect();
                    let size = Term { coefficient: Multivariate::one().into(), exponents, ..term };
                    (*level, Fraction { numerator, denominator }, Some(size))
                }
                Step::Shift { level, center, denominator_term, .. } => {
                    let numerator = &center.numerator + &(&center.denominator * &variable(*level));
                    (
                        *level,
                        Fraction { numerator, ..center.clone() },
                        Some(Term { stamp: term.stamp, ..denominator_term.clone() }),
                    )
                }
                &Step::Zero { level } => (level, Multivariate::default().into(), None),
            };
            // The substitution clears a power of that denominator, which the term makes up for.
            let degree;
            (poly, degree) = self.substituted(&poly, &mut Substitution::new(Some((level, &value))));
            term = denominator_term.map_or(term.clone(), |denominator_term| term.times(&denominator_term, -degree));
        }
        let poly = self.substituted(&poly, &mut Substitution::new(None)).0;
        self.stripped(self.current_term(&term), &poly)
    }

    /// The monomial of a polynomial that is the largest on the whole cone, and its coefficient, which may vanish.
    pub fn leading_at_sight(&self, p: &Multivariate) -> Option<Term> {
        let rows: Vec<_> = p.terms().map(|(row, _)| self.row_of(row)).collect();
        // Only a monomial of the least weight can bound all others.
        let largest = rows.iter().min_by_key(|row| self.cone.weight(row))?;
        if !rows.iter().all(|row| self.cone.bounds(&difference(row, largest))) {
            return None;
        }
        // Its coefficient is the part in the parameters alone, since all other symbols are infinitesimal.
        let coefficient = p.mapped(self.len(), |row, c| {
            let (coordinates, others) = row.split_at_mut(self.len());
            let is_plain =
                (self.len()..).zip(others).all(|(symbol, &mut exponent)| exponent == 0 || self.is_parameter(symbol));
            let is_kept = is_plain && coordinates == &largest[..];
            coordinates.fill(0);
            is_kept.then(|| c.clone())
        });
        (!coefficient.is_zero()).then(|| self.term(coefficient.into(), largest.clone()))
    }

    /// Whether a fraction is infinitesimal, term by term.
    pub fn is_small_at_sight(&self, value: &Fraction) -> bool {
        let Some(Term { exponents: size, .. }) = self.uniform_at_sight(&value.denominator) else { return false };
        value.numerator.terms().all(|(row, _)| {
            let has_small_symbol = (self.len()..row.len()).any(|symbol| row[symbol] > 0 && !self.is_parameter(symbol));
            let row = self.row_of(row);
            self.cone.bounds(&difference(&row, &size)) && (has_small_symbol || row != size)
        })
    }

    /// The value of a polynomial at the origin, which is a polynomial in the parameters.
    pub fn constant_term(&self, p: &Multivariate) -> Multivariate {
        p.mapped(0, |row, c| (0..row.len()).all(|at| row[at] == 0 || self.is_parameter(at)).then(|| c.clone()))
    }

    /// Whether a monomial has only coordinates that are not zero.
    pub fn vanishes_nowhere(&self, row: &[i64]) -> bool {
        row.iter().zip(&self.is_nonzero).all(|(&exponent, &is_nonzero)| exponent == 0 || is_nonzero)
    }

    /// The dominant term of a polynomial, if that needs no split.
    pub fn uniform_at_sight(&self, p: &Multivariate) -> Option<Term> {
        let is_nonzero = |term: &Term| {
            self.vanishes_nowhere(&term.exponents) && self.parameters.split(&term.coefficient.numerator).1.is_empty()
        };
        self.leading_at_sight(p).filter(is_nonzero)
    }
}
