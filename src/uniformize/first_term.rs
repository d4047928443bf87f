//! The first terms of series that depend on one coordinate, by expansions.

use super::chart::{Chart, Dominant};
use super::cone::{axis, scaled};
use super::expansion::Expansion;
use super::scalars::Functions;
use super::term::Conical;
use crate::control;
use crate::dalgebraic::fraction::Fraction;
use crate::poly::multivariate::Multivariate;

/// The work that an expansion may take for the square of its length.
const WORK: f64 = 1e6;

/// The most expansions whose length is taken from one modulo a prime.
const MAX_GUIDED: usize = 6;

impl Chart {
    /// The proved homogeneous parts of `p` with their weights, from an expansion of some length. They are fractions in
    /// the parameters and the coordinates `kept`, with 1 for the other coordinates. `None` if the expansion fails or
    /// takes too much work.
    #[inline(never)]
    pub fn first_coefficients(
        &self,
        p: &Multivariate,
        weights: &[i64],
        kept: &[usize],
        len: usize,
    ) -> Option<Vec<(i64, Fraction)>> {
        let mut expansion = Expansion::new(self, Functions::new(self, kept), weights, len);
        control::trial(WORK * (len * len) as f64, || {
            let (shift, jet) = expansion.of(p)?;
            let terms = (shift..).zip(jet.coefficients()).filter(|(_, c)| !c.is_zero());
            Some(terms.map(|(degree, c)| (degree, expansion.scalars.as_fraction(c))).collect())
        })?
    }

    /// As [`Self::expand`], to the lengths at which expansions modulo a prime show a term.
    #[inline(never)]
    pub fn expand_as_needed(self, series: &Conical, done: &mut Dominant) -> Vec<Self> {
        let mut waiting = vec![(self, 0, 0)];
        let mut open = Vec::new();
        while let Some((mut chart, tried, count)) = waiting.pop() {
            let poly = chart.current(series).poly;
            let needed = match chart.dependencies(&poly).coordinates[..] {
                [level] if count < MAX_GUIDED => chart.len_for_first_term(&poly, &axis(chart.len(), level)),
                _ => None,
            };
            match needed.filter(|&len| len > tried) {
                Some(len) => {
                    waiting.extend(chart.expand(series, len, done).into_iter().map(|part| (part, len, count + 1)))
                }
                None => open.push(chart),
            }
        }
        open
    }

    /// As [`Self::expand`], for a current series whose first term only a long expansion modulo a prime may show.
    #[inline(never)]
    pub fn expand_to_late_term(mut self, series: &Conical, done: &mut Dominant) -> Vec<Self> {
        let [level] = self.dependencies(&series.poly).coordinates[..] else { return vec![self] };
        match self.len_for_late_term(&series.poly, &axis(self.len(), level)) {
            Some(len) => self.expand(series, len, done),
            None => vec![self],
        }
    }

    /// Settles the parts on which an expansion of some length shows a term, and returns the others.
    pub fn expand(mut self, series: &Conical, len: usize, done: &mut Dominant) -> Vec<Self> {
        let series = self.current(series);
        let level = match self.dependencies(&series.poly).coordinates[..] {
            [level] if self.is_nonzero[level] => level,
            _ => return vec![self],
        };
        let coefficients =
            self.first_coefficients(&series.poly, &axis(self.len(), level), &[], len).unwrap_or_default();
        let mut open = vec![self];
        // A coefficient gives the dominant term where it is not zero and all before it are.
        for (degree, coefficient) in &coefficients {
            let mut rest = Vec::new();
            for (chart, is_zero) in open.into_iter().flat_map(|chart| chart.split_parameters(&coefficient.numerator)) {
                if is_zero {
                    rest.push(chart);
                } else {
                    let term = chart.term(coefficient.clone(), scaled(*degree, &axis(chart.len(), level)));
                    done.push((chart, Some(series.term.times(&term, 1))));
                }
            }
            open = rest;
        }
        open
    }
}
