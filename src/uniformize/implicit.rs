//! The dominant term of p(s), for the root s of an equation e.
//!
//! Nothing is chosen for s: it has the dominant term of -e_0/e_1. If terms of p cancel, s moves to its next term, and
//! then to the root r of a derivative of p. For a simple root that leaves e(r). Since p was reduced by e, the degree of
//! r is less than that of s, so for algebraic series this ends, as Euclid's algorithm does. If p and e are both
//! transcendental, s can only move term by term, until the series is ready for the method of a [`fold`](super::fold).

use super::attempt::{attempt, refuse};
use super::chart::{Cases, Chart, Dominant};
use super::cone::difference;
use super::euclid::remainders;
use super::initial::FORM_WORK;
use super::newton::{and_then, times};
use super::substitution::Substitution;
use super::symbols::{Symbol, occurring, renamed, variable};
use super::tail::Bound;
use super::term::{Conical, Term};
use crate::control;
use crate::dalgebraic::fraction::Fraction;
use crate::field::Rational;
use crate::poly::multivariate::Multivariate;

/// The terms that may cancel in a row where no algebra bounds their number.
pub const MAX_ROUNDS: usize = 12;

/// The work that following those terms may take, and less where an expansion has seen many of them cancel.
const TERMWISE_WORK: f64 = 1e9;
const HOPELESS_WORK: f64 = 1e8;

/// p and e as series in the unknown, and a bound on the Newton degree of p.
#[derive(Clone)]
struct Pair {
    series: Conical,
    equation: Conical,
    bound: Bound,
    /// Whether the root moves term by term even if p is a polynomial in it.
    is_termwise: bool,
    rounds: usize,
}

impl Chart {
    /// The dominant terms of a series whose last unknown is a root.
    #[inline(never)]
    pub fn dominant_at_root(mut self, series: &Conical, root: usize) -> Dominant {
        let equation = self.equation(root);
        let [is_algebraic, is_polynomial] = [&equation, &series.poly].map(|p| self.calls_of(p, root).is_empty());
        let degree = equation.degree(root);
        // First lower the degree in the root, or remove the root, by algebra.
        if is_algebraic && (degree == 1 || is_polynomial && series.poly.degree(root) >= degree) {
            return self.reduce(series, root, &equation);
        } else if !(is_algebraic && is_polynomial) && self.may_be_fold(&series.poly) {
            return self.dominant_by_nesting(series, root);
        } else if let Some(simpler) = self.simplified(series, root, &equation) {
            return self.dominant(&simpler);
        } else if is_polynomial
            && !is_algebraic
            && self.seems_zero(&series.poly)
            && self.vanishes_at_root(&series.poly, root)
        {
            return vec![(self, None)];
        }
        // Then try longer expansions, and follow the root on the parts that they leave open.
        let mut done = Vec::new();
        for chart in self.expand_as_needed(series, &mut done) {
            done.extend(if is_polynomial {
                chart.follow(series, root, false)
            } else {
                chart.dominant_with_calls(series, root)
            });
        }
        done
    }

    /// The dominant terms of a series that has calls of its last unknown, a root.
    #[inline(never)]
    fn dominant_with_calls(mut self, series: &Conical, root: usize) -> Dominant {
        let series = self.current(series);
        if self.seems_zero(&series.poly) {
            if self.vanishes_at_root(&series.poly, root) {
                return vec![(self, None)];
            } else if let Some((value, denominator_term)) = self.rational_value(root) {
                let (poly, degree) = self.substituted(&series.poly, &mut Substitution::new(Some((root, &value))));
                return self.dominant(&Conical { poly, term: series.term.times(&denominator_term, -degree) });
            }
            let mut done = Vec::new();
            for chart in self.expand_to_late_term(&series, &mut done) {
                done.extend(chart.follow_termwise(&series, root, HOPELESS_WORK));
            }
            return done;
        }
        self.follow_termwise(&series, root, TERMWISE_WORK)
    }

    /// The dominant terms of a series whose root moves term by term, within some work.
    fn follow_termwise(self, series: &Conical, root: usize, work: f64) -> Dominant {
        control::trial(work, || self.follow(series, root, true)).unwrap_or_else(|| refuse())
    }

    /// Whether a series with roots may have zeros in its last coordinate that only nesting finds. One that seems to be
    /// zero throughout needs algebra instead.
    fn may_be_fold(&mut self, p: &Multivariate) -> bool {
        self.run.may_nest && self.dependencies(p).coordinates.len() > 1 && !self.seems_zero(p)
    }

    /// The dominant terms of a series in several coordinates, by the method of a fold as soon as that applies.
    #[inline(never)]
    fn dominant_by_nesting(mut self, series: &Conical, root: usize) -> Dominant {
        let mut series = self.current(series);
        let mut chart = match self.dominant_at_fold(&series) {
            Ok(done) => return done,
            Err(chart) => *chart,
        };
        if let Ok(Some([poly, factor])) = attempt(FORM_WORK, || chart.without_cancelling_forms(&series.poly))
            && poly != series.poly
            && let Some(factor) = chart.uniform_at_sight(&factor)
        {
            series = chart.current(&Conical { poly, term: series.term.times(&factor, -1) });
            chart = match chart.dominant_at_fold(&series) {
                Ok(done) => return done,
                Err(chart) => *chart,
            };
        }
        let mut done = Vec::new();
        for chart in chart.expand_in_plane(&series, &mut done) {
            done.extend(chart.follow_termwise(&series, root, TERMWISE_WORK));
        }
        done
    }

    /// An equal series without the root, or of a lower degree in it, if one is evident.
    #[inline(never)]
    fn simplified(&mut self, series: &Conical, root: usize, equation: &Multivariate) -> Option<Box<Conical>> {
        let p = &series.poly;
        let term = series.term.clone();
        let [calls, own_calls] = [equation, p].map(|p| self.calls_of(p, root));
        let (poly, term) = if self.at(equation, root, Multivariate::default()).is_zero() {
            // The root is 0.
            (self.at(p, root, Multivariate::default()), term)
        } else if p.quotient(equation).is_some() {
            (Multivariate::default(), term)
        } else if let Some(call) = occurring(p).into_iter().find(|&call| {
            self.as_argument(&variable(call)).is_some_and(|argument| argument.numerator.quotient(equation).is_some())
        }) {
            // The argument of a call is a multiple of the equation, so the call is 0.
            (renamed(p, &[(call, None)]), term)
        } else if calls.is_empty() && own_calls.is_empty() {
            // Both are polynomials in the root: take the last remainder whose cofactor is uniform at sight.
            let is_uniform = |[rest, cofactor]: [Multivariate; 2]| {
                Some((rest, self.uniform_at_sight(&self.parameters.reduced(&cofactor))?))
            };
            let (poly, cofactor) = remainders(p, equation, root).into_iter().rev().find_map(is_uniform)?;
            (poly, term.times(&cofactor, -1))
        } else if let Some((poly, initial, count)) =
            calls.iter().find_map(|&call| self.without(p, call, equation, root))
        {
            (poly, term.times(&initial, -count))
        } else {
            // An equation in one call alone may make an implicit series of that call.
            let &[call] = calls.as_slice() else { return None };
            let slope = self.uniform_at_sight(&equation.derivative(call))?.exponents;
            let is_bounded = |(row, _): (&[i64], _)| self.cone.bounds(&difference(&self.row_of(row), &slope));
            if p.degree(call) == 0 || equation.degree(root) > 0 || !equation.terms().all(is_bounded) {
                return None;
            }
            let value = self.add_root(|_, own| renamed(equation, &[(call, Some(own))]));
            (renamed(p, &[(call, Some(value))]), term)
        };
        Some(Conical { term, poly }.into())
    }

    /// The dominant terms of a series, by moving the root from term to term until nothing cancels.
    #[inline(never)]
    fn follow(mut self, series: &Conical, root: usize, is_termwise: bool) -> Dominant {
        let Some(bound) = self.first_bound(&series.poly, root) else { return self.dominant_by_support(series) };
        let equation = self.equation(root);
        let equation = self.conical(equation);
        let pair = Pair { series: series.clone(), equation, bound, is_termwise, rounds: 0 };
        let mut waiting = vec![(self, pair)];
        let mut done = Vec::new();
        while let Some((mut chart, pair)) = waiting.pop() {
            // Where terms have cancelled, a tie may have freed the last coordinate.
            if pair.rounds > 0 {
                let series = chart.current(series);
                match chart.dominant_at_fold(&series) {
                    Ok(found) => {
                        done.extend(found);
                        continue;
                    }
                    Err(same) => chart = *same,
                }
            }
            for (chart, sizes) in chart.root_sizes(&pair.equation, root) {
                chart.round(&pair, root, sizes, &mut waiting, &mut done);
            }
        }
        done
    }

    /// Goes on with the remainder by the equation, or with a shorter equation where its last coefficient is zero.
    #[inline(never)]
    fn reduce(self, series: &Conical, root: usize, equation: &Multivariate) -> Dominant {
        let degree = equation.degree(root);
        let [tail, leading] = equation.split(root, degree);
        let shorter = self.conical(tail.clone());
        let initial = self.conical(leading.clone());
        let mut chart = self;
        let (rest, count) = if degree == 1 {
            let value = Fraction { numerator: -&tail, denominator: leading };
            chart.substituted(&series.poly, &mut Substitution::new(Some((root, &value))))
        } else {
            chart.remainder(&series.poly, root, equation)
        };
        let rest = Conical { poly: rest, term: series.term.clone() };
        let case = |(mut chart, term): (Self, Option<Term>)| match term {
            Some(term) => times(chart.dominant(&rest), [1, -count], &term),
            None => {
                // The leading coefficient is zero here.
                chart.symbols[root] = Symbol::Root(shorter.clone().into());
                chart.dominant(series)
            }
        };
        chart.dominant(&initial).into_iter().flat_map(case).collect()
    }

    /// The remainder of p times a power of the leading coefficient in a symbol, and the exponent.
    #[inline(never)]
    pub fn remainder(&self, p: &Multivariate, symbol: usize, equation: &Multivariate) -> (Multivariate, i64) {
        let degree = equation.degree(symbol);
        let mut rest = p.clone();
        let mut count = 0;
        let [tail, leading] = equation.split(symbol, degree);
        while let top = rest.degree(symbol)
            && top >= degree
        {
            let [lower, digit] = rest.split(symbol, top);
            let multiple = &(&digit * &Multivariate::variable(symbol, top - degree)) * &tail;
            rest = self.parameters.reduced(&(&(&lower * &leading) - &multiple));
            count += 1;
        }
        (rest, count)
    }

    /// The remainder in a call, if it has fewer calls of the root, with the leading coefficient and its exponent.
    fn without(
        &self,
        p: &Multivariate,
        call: usize,
        equation: &Multivariate,
        root: usize,
    ) -> Option<(Multivariate, Term, i64)> {
        let degree = Some(equation.degree(call)).filter(|&degree| degree > 0)?;
        let initial = self.uniform_at_sight(&equation.split(call, degree)[1])?;
        let (rest, count) = self.remainder(p, call, equation);
        let [before, after] = [p, &rest].map(|p| self.calls_of(p, root).len());
        (after < before).then_some((rest, initial, count))
    }

    /// The dominant terms of the root of an equation, unless that is zero.
    #[inline(never)]
    fn root_sizes(mut self, equation: &Conical, root: usize) -> Dominant {
        let equation = self.current(equation);
        self.coefficients(&equation, root, 1, |chart, summands| {
            let [Some(constant), Some(slope)] = [0, 1].map(|degree| summands.iter().find(|own| own.0 == degree)) else {
                return vec![(chart, None)];
            };
            and_then(chart.dominant(&constant.1), |chart, mut constant| {
                constant.coefficient = constant.coefficient.scaled(&Rational::NEG_ONE);
                let case = |(chart, slope): (Self, Term)| {
                    let size = chart.product(&constant, &slope, -1);
                    (chart, Some(size))
                };
                chart.dominant_of_nonzero(&slope.1).into_iter().map(case).collect()
            })
        })
    }

    /// The pair with a fraction, whose denominator has the dominant term `denominator_term`, in the place of the root.
    #[inline(never)]
    fn moved(&mut self, pair: &Pair, root: usize, value: &Fraction, denominator_term: &Term) -> Pair {
        let substitution = &mut Substitution::new(Some((root, value)));
        let [series, equation] = [&pair.series, &pair.equation].map(|series| {
            let Conical { term, poly } = self.current(series);
            let (poly, degree) = self.substituted(&poly, substitution);
            self.current(&Conical { term: term.times(denominator_term, -degree), poly })
        });
        Pair { series, equation, ..*pair }
    }

    /// One round for a root with the dominant term `size`, or the root 0. Each part goes to `done`, or to `waiting` if
    /// it needs another round.
    #[inline(never)]
    fn round(mut self, pair: &Pair, root: usize, size: Option<Term>, waiting: &mut Cases<Pair>, done: &mut Dominant) {
        let series = self.current(&pair.series);
        let Some(size) = size else {
            let poly = self.at(&series.poly, root, Multivariate::default());
            return done.extend(self.dominant(&Conical { poly, ..series }));
        };
        // Find the largest of the terms p_j s^j. Their sum is dominant, unless it vanishes.
        let faces = match pair.bound {
            Bound::Known(bound) => self.coefficients(&series, root, bound, |chart, all| chart.prepare(all, &size)),
            Bound::Open => self.prepare_open(&series, root, &size),
        };
        for (chart, face) in faces.into_iter().flat_map(|(chart, face)| chart.largest(face, false)) {
            if face.is_empty() {
                done.push((chart, None));
                continue;
            }
            for (chart, (multiplicity, term)) in chart.multiplicity(&face) {
                if multiplicity == 0 {
                    done.push((chart, Some(term)));
                } else {
                    chart.cancel(pair, root, &size, (multiplicity, term), waiting, done);
                }
            }
        }
    }

    /// Goes on where the largest terms cancel at s = size (1 + s'), to some multiplicity.
    #[inline(never)]
    fn cancel(
        mut self,
        pair: &Pair,
        root: usize,
        size: &Term,
        (multiplicity, derivative): (i64, Term),
        waiting: &mut Cases<Pair>,
        done: &mut Dominant,
    ) {
        // s' takes the place of the root.
        let Fraction { numerator, denominator } = self.current_term(size).value();
        let value = Fraction { numerator: &numerator * &(&Multivariate::one() + &variable(root)), denominator };
        let denominator_term = self.leading_at_sight(&value.denominator).expect("it has one monomial");
        let mut next = Pair { bound: Bound::Known(multiplicity), ..self.moved(pair, root, &value, &denominator_term) };
        if pair.is_termwise || !self.calls_of(&next.series.poly, root).is_empty() {
            next.rounds += 1;
            if next.rounds > MAX_ROUNDS {
                refuse();
            }
        } else if multiplicity == 1 || next.bound == pair.bound {
            // Move on to the root of the derivative of p of the order `multiplicity` - 1.
            let equation = self.derivative(&next.series.poly, root, multiplicity - 1);
            let (center, denominator_term) = self.solution(&equation, root);
            let numerator = &center.numerator + &(&center.denominator * &variable(root));
            let value = Fraction { numerator, ..center };
            if multiplicity == 1 {
                // At a simple root, p is like the derivative times the distance of s from that root.
                next.series = self.conical(variable(root));
                next = self.moved(&next, root, &value, &denominator_term);
                return done.extend(times(self.root_sizes(&next.equation, root), [1, 1], &derivative));
            }
            next = self.moved(&next, root, &value, &denominator_term);
        }
        waiting.push((self, next));
    }
}
