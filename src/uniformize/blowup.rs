//! The end of the `blowup` of vdH, where the parameter of the last tie is a root of the edge's polynomial.
//!
//! A simple root ends the work. Otherwise the Newton degree falls to the multiplicity m. If it would stay,
//! Tschirnhausen's step moves to the root of the derivative of order m - 1, after which it must fall.

use super::chart::{Cases, Chart, Dominant, Step};
use super::cone::{axis, opposite};
use super::euclid::remainders;
use super::symbols::variable;
use super::tail::Bound;
use super::term::{Conical, Term};
use crate::dalgebraic::program::Map;
use crate::poly::multivariate::Multivariate;

/// A series in its last coordinate, with a bound on its Newton degree.
pub struct Round {
    pub series: Conical,
    pub level: usize,
    pub bound: Bound,
    /// Whether Tschirnhausen's step has made the coefficient below the bound zero.
    is_centered: bool,
    /// The dominant term of the coefficient at the bound, if that is known.
    pub top: Option<Term>,
    /// A form of the constant coefficient without the center.
    constant: Option<Conical>,
    /// By multiplicity, the resultant with the derivative and its cofactor. For a double root it is the discriminant,
    /// which is far smaller in these coordinates than after the steps to come.
    resultants: Map<i64, Option<[Conical; 2]>>,
}

impl Round {
    pub fn new(series: Conical, level: usize, bound: Bound) -> Self {
        Self { series, level, bound, is_centered: false, top: None, constant: None, resultants: Map::default() }
    }

    /// The coefficients, with what is known of them by construction.
    pub fn summands(&self, coefficients: &[(i64, Conical)]) -> Vec<(i64, Conical)> {
        let kept = coefficients.iter().filter(|own| !self.is_centered || Bound::Known(own.0 + 1) != self.bound);
        let known = |(degree, own): &(i64, Conical)| {
            (*degree, self.constant.as_ref().filter(|_| *degree == 0).unwrap_or(own).clone())
        };
        let top = match (self.bound, &self.top) {
            (Bound::Known(bound), Some(term)) => {
                Some((bound, Conical { term: term.clone(), poly: Multivariate::one() }))
            }
            _ => None,
        };
        top.into_iter().chain(kept.map(known)).collect()
    }

    /// The resultant of the series and its derivative of the order `multiplicity` - 1, with its cofactor. `None` if a
    /// call has the coordinate, or if Euclid's algorithm does not get that far.
    fn resultant(&mut self, chart: &Chart, multiplicity: i64) -> Option<[Conical; 2]> {
        let Conical { term, poly } = &self.series;
        let level = self.level;
        let find = || {
            if !chart.calls_of(poly, level).is_empty() {
                return None;
            }
            let derivative = (1..multiplicity).fold(poly.clone(), |p, _| p.derivative(level));
            let last = remainders(poly, &derivative, level).pop().filter(|last| last[0].degree(level) == 0)?;
            Some(last.map(|poly| Conical { term: term.clone(), poly }))
        };
        self.resultants.entry(multiplicity).or_insert_with(find).clone()
    }
}

impl Chart {
    /// Moves a new coordinate to the root of a derivative of the series.
    fn center(&mut self, round: &Round, order: i64) {
        let series = self.current(&round.series);
        let equation = self.derivative(&series.poly, round.level, order);
        let (center, denominator_term) = self.solution(&equation, round.level);
        if !center.numerator.is_zero() {
            self.shift(round.level, center, denominator_term);
        }
    }

    /// The dominant terms at a simple root of the edge's polynomial. `derivative` is the derivative of that polynomial,
    /// times the parameter.
    #[inline(never)]
    pub fn blowup_simple(mut self, round: &Round, derivative: &Term) -> Dominant {
        let Some(&Step::Tie { parameter, .. }) = self.steps.last().map(|step| &**step) else {
            unreachable!("terms of different degrees share a monomial only after a tie")
        };
        let slope =
            derivative.times(&self.term(variable(parameter).into(), opposite(&axis(self.len(), round.level))), -1);
        // Once the coordinate is measured from the root of the series, the series is like the slope times it.
        self.center(round, 0);
        let term = self.term(slope.coefficient, slope.exponents);
        self.unless_zero(&term, round.level)
    }

    /// The next rounds, at a multiple root of the edge's polynomial.
    #[inline(never)]
    pub fn blowup(mut self, round: &mut Round, multiplicity: i64) -> Cases<Round> {
        // At a root of the derivative, the resultant is the series times the cofactor. So it gives the constant
        // coefficient there, wherever the cofactor has a known dominant term.
        // Without a bound, the degree may stay.
        let stays = [Bound::Known(multiplicity), Bound::Open].contains(&round.bound);
        let is_wanted = multiplicity == 2 || stays;
        let resultant =
            is_wanted.then(|| round.resultant(&self, multiplicity)).flatten().and_then(|[resultant, cofactor]| {
                let cofactor = self.current(&cofactor);
                let leading =
                    self.leading_at_sight(&cofactor.poly).filter(|term| self.vanishes_nowhere(&term.exponents))?;
                Some((resultant, self.product(&cofactor.term, &round.series.term, -1), leading))
            });
        let condition =
            resultant.as_ref().map(|(_, _, leading)| leading.coefficient.numerator.clone()).unwrap_or_default();
        let case = |(mut chart, is_zero): (Self, bool)| {
            let constant = resultant.as_ref().filter(|_| !is_zero).map(|(resultant, scale, leading)| {
                let Conical { term, poly } = chart.current(resultant);
                Conical { term: term.times(&scale.times(leading, 1), -1), poly }
            });
            let is_centered = stays || constant.is_some();
            // Tschirnhausen's step.
            if is_centered {
                chart.center(round, multiplicity - 1);
            }
            let next = Round::new(round.series.clone(), round.level, Bound::Known(multiplicity));
            (chart, Round { is_centered, constant, ..next })
        };
        self.split_parameters(&condition).into_iter().map(case).collect()
    }
}
