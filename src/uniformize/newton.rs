//! The dominant term of a series on each part of a chart, by Newton's polygon in its last coordinate.

use super::blowup::Round;
use super::chart::{Cases, Chart, Dominant};
use super::cone::axis;
use super::tail::Bound;
use super::term::{Conical, Term};
use crate::control;
use crate::factor::multivariate;
use crate::poly::multivariate::{Multivariate, power};

/// The work that a factorization may take for each term, and in any case. It only spares regions.
const FACTOR_WORK_PER_TERM: f64 = 1e5;
const LEAST_FACTOR_WORK: f64 = 3e7;

/// The terms in one coordinate that are looked at before any algebra.
const FIRST_LEN: usize = 6;

/// The term of each case to the power `own`, times `factor` to the power `count`.
#[inline(never)]
pub fn times(cases: Dominant, [own, count]: [i64; 2], factor: &Term) -> Dominant {
    let case = |(chart, term): (Chart, Option<Term>)| {
        let product = term.map(|term| chart.product(&chart.product(&chart.one(), &term, own), factor, count));
        (chart, product)
    };
    cases.into_iter().map(case).collect()
}

/// Goes on where a series is not zero.
pub fn and_then(cases: Dominant, mut next: impl FnMut(Chart, Term) -> Dominant) -> Dominant {
    let case = |(chart, term): (Chart, Option<Term>)| match term {
        Some(term) => next(chart, term),
        None => vec![(chart, None)],
    };
    cases.into_iter().flat_map(case).collect()
}

/// Factors with their multiplicities, up to a number.
pub fn cheap_factors(p: &Multivariate) -> Vec<(Multivariate, usize)> {
    control::trial(FACTOR_WORK_PER_TERM * p.len() as f64 + LEAST_FACTOR_WORK, || multivariate::factors(p))
        .unwrap_or_else(|| vec![(p.clone(), 1)])
}

impl Chart {
    /// The dominant terms of a series on the parts of the chart: the `uniformize` of vdH.
    pub fn dominant(self, series: &Conical) -> Dominant {
        self.unless_at_sight(series, |mut chart, mut series| {
            if !chart.implicit_calls(&series.poly).is_empty() {
                series.poly = chart.with_calls_as_roots(&series.poly, &mut Vec::new());
            }
            let mut done = Vec::new();
            for chart in chart.expand(&series, FIRST_LEN, &mut done) {
                done.extend(chart.dominant_of_product(&series));
            }
            done
        })
    }

    /// The dominant terms of a series, as products of those of its factors.
    fn dominant_of_product(self, series: &Conical) -> Dominant {
        let (unit, factors) = self.factored(series);
        let mut cases = vec![(self, Some(unit))];
        for (factor, count) in &factors {
            for (chart, product) in std::mem::take(&mut cases) {
                match product {
                    Some(product) => {
                        let found = chart.unless_at_sight(factor, Self::dominant_of_factor);
                        cases.extend(times(found, [*count, 1], &product));
                    }
                    None => cases.push((chart, None)),
                }
            }
        }
        cases
    }

    /// A series as a term, times factors with their multiplicities.
    #[inline(never)]
    fn factored(&self, series: &Conical) -> (Term, Vec<(Conical, i64)>) {
        let mut unit = series.term.clone();
        let mut number = series.poly.leading_number();
        let mut all = Vec::new();
        for (factor, count) in cheap_factors(&series.poly) {
            number /= power(&factor.leading_number(), count as i64);
            all.push((self.conical(factor), count as i64));
        }
        unit.coefficient = unit.coefficient.scaled(&number);
        (unit, all)
    }

    /// The dominant term of a series which is nowhere zero.
    pub fn dominant_of_nonzero(self, series: &Conical) -> Cases<Term> {
        let case = |(chart, term): (Self, Option<Term>)| (chart, term.expect("the series vanishes nowhere"));
        self.dominant(series).into_iter().map(case).collect()
    }

    /// The dominant terms of a quotient whose denominator is nowhere zero.
    pub fn dominant_of_quotient(self, numerator: &Conical, denominator: &Conical) -> Dominant {
        let quotient = |(chart, term): (Self, Term)| times(chart.dominant(numerator), [1, -1], &term);
        self.dominant_of_nonzero(denominator).into_iter().flat_map(quotient).collect()
    }

    /// Settles the parts on which one monomial beats the others, and leaves the rest to `otherwise`.
    fn unless_at_sight(self, series: &Conical, otherwise: fn(Self, Conical) -> Dominant) -> Dominant {
        self.stack.check();
        let mut waiting = vec![(self, series.clone())];
        let mut done = Vec::new();
        while let Some((mut chart, series)) = waiting.pop() {
            let series = chart.current(&series);
            let divides = |&level: &usize| series.poly.exponents(level).all(|exponent| exponent > 0);
            if series.poly.is_zero() {
                done.push((chart, None));
            } else if let Some(level) = (0..chart.len()).find(divides) {
                waiting.extend(chart.split_coordinate(level).into_iter().rev().map(|case| (case.0, series.clone())));
            } else if let Some(term) = chart.leading_at_sight(&series.poly) {
                for (chart, is_zero) in chart.split_parameters(&term.coefficient.numerator) {
                    if is_zero {
                        waiting.push((chart, series.clone()));
                    } else {
                        done.push((chart, Some(series.term.times(&term, 1))));
                    }
                }
            } else {
                done.extend(otherwise(chart, series));
            }
        }
        done
    }

    /// The dominant terms of a series that is not factored further, by the method that suits its last unknown.
    fn dominant_of_factor(mut self, series: Conical) -> Dominant {
        // A call of a built-in function is like a multiple of its argument.
        if let Some(argument) = self.as_argument(&series.poly) {
            let numerator = Conical { poly: argument.numerator, ..series };
            let denominator = self.conical(argument.denominator);
            return self.dominant_of_quotient(&numerator, &denominator);
        }
        let unknown = self.last_unknown(&series.poly).expect("a polynomial in the parameters is uniform at sight");
        if unknown >= self.len() {
            return self.dominant_at_root(&series, unknown);
        }
        let mut done = Vec::new();
        let open =
            if self.calls(&series.poly).is_empty() { vec![self] } else { self.expand_as_needed(&series, &mut done) };
        for mut chart in open {
            let series = chart.current(&series);
            done.extend(match chart.first_bound(&series.poly, unknown) {
                Some(bound) => chart.newton(Round::new(series, unknown, bound)),
                None => chart.dominant_by_support(&series),
            });
        }
        done
    }

    /// The dominant terms of a series that is ordinary in its last coordinate.
    #[inline(never)]
    pub fn newton(self, first: Round) -> Dominant {
        let level = first.level;
        let mut waiting = vec![(self, first)];
        let mut done = Vec::new();
        while let Some((mut chart, mut round)) = waiting.pop() {
            round.series = chart.current(&round.series);
            // Make the coefficients uniform, and polarize until the largest terms share a monomial.
            let size = chart.monomial(axis(chart.len(), level));
            let prepare = |chart: Self, summands: &[_]| chart.prepare(&round.summands(summands), &size);
            let faces = match round.bound {
                Bound::Known(bound) => {
                    let last = if round.top.is_some() { bound - 1 } else { bound };
                    chart.coefficients(&round.series, level, last, prepare)
                }
                Bound::Open => chart.prepare_open(&round.series, level, &size),
            };
            for (chart, face) in faces.into_iter().flat_map(|(chart, face)| chart.largest(face, true)) {
                // No term is left for zero, and one for a vertex. An edge cancels at the roots of its polynomial.
                match &face[..] {
                    [] => done.push((chart, None)),
                    [(_, term)] => done.extend(chart.unless_zero(term, level)),
                    _ => {
                        for (chart, (multiplicity, term)) in chart.multiplicity(&face) {
                            match multiplicity {
                                0 => done.push((chart, Some(term))),
                                1 => done.extend(chart.blowup_simple(&round, &term)),
                                _ => waiting.extend(chart.blowup(&mut round, multiplicity)),
                            }
                        }
                    }
                }
            }
        }
        done
    }

    /// The cases of a term in which one coordinate may be zero.
    pub fn unless_zero(self, term: &Term, level: usize) -> Dominant {
        let cases = if term.exponents[level] == 0 { vec![(self, false)] } else { self.split_coordinate(level) };
        cases.into_iter().map(|(chart, is_zero)| (chart, (!is_zero).then(|| term.clone()))).collect()
    }
}
