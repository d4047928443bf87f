//! The dominant term of p(s), for the root s of an equation e.
//!
//! Nothing is chosen for s: it has the dominant term of -e_0/e_1. If terms of p cancel, s moves to its next term, and
//! then to the root r of a derivative of p. For a simple root that leaves e(r). Since p was reduced by e, the degree of
//! r is less than that of s, so for algebraic series this ends, as Euclid's algorithm does. If p and e are both
//! transcendental, s can only move term by term.

use super::chart::{Cases, Chart};
use super::conical::{Conical, Term};
use super::newton::{Dominant, and_then, times};
use super::symbols::{Substitution, Symbol, variable};
use crate::control::{self, ErrorKind};
use crate::dalgebraic::fraction::Fraction;
use crate::field::Rational;
use crate::poly::formal::Poly;

/// The terms that may cancel in a row where no algebra bounds their number.
pub const MAX_ROUNDS: usize = 12;

pub fn refuse() -> ! {
    control::stop(
        ErrorKind::Unsupported,
        "terms keep cancelling in a series that is not algebraic, and no zero test can prove that they all do",
    )
}

/// p and e as series in the unknown, and a bound on the Newton degree of p.
#[derive(Clone)]
struct Pair {
    series: Conical,
    equation: Conical,
    bound: i64,
    rounds: usize,
}

impl Chart {
    pub fn dominant_at_root(mut self, series: Conical, root: usize, bound: i64) -> Dominant {
        let equation = self.equation(root);
        let is_polynomial = |p: &Poly| self.calls_of(p, root).is_empty();
        let (degree, is_algebraic) = (equation.degree(root), is_polynomial(&equation));
        let must_reduce =
            is_algebraic && (degree == 1 || is_polynomial(&series.poly) && series.poly.degree(root) >= degree);
        if self.at(&equation, root, Poly::default()).is_zero() {
            let poly = self.at(&series.poly, root, Poly::default());
            return self.dominant(&Conical { poly, ..series });
        } else if must_reduce {
            return self.reduce(&series, root, &equation);
        } else if !is_algebraic && series.poly.quotient(&equation).is_some() {
            return vec![(self, None)];
        }
        let equation = self.conical(equation);
        let (mut waiting, mut done) = (vec![(self, Pair { series, equation, bound, rounds: 0 })], Vec::new());
        while let Some((chart, pair)) = waiting.pop() {
            for (chart, sizes) in chart.root_sizes(&pair.equation, root) {
                chart.round(&pair, root, sizes, &mut waiting, &mut done);
            }
        }
        done
    }

    /// Goes on with the remainder by the equation, or with a shorter equation where its last coefficient is zero.
    fn reduce(self, series: &Conical, root: usize, equation: &Poly) -> Dominant {
        let degree = equation.degree(root);
        let [tail, leading] = equation.split(root, degree);
        let (shorter, initial) = (self.conical(tail.clone()), self.conical(leading.clone()));
        let (mut chart, mut rest, mut count) = (self, series.poly.clone(), 0);
        if degree == 1 {
            let value = Fraction { above: &Poly::default() - &tail, below: leading.clone() };
            (rest, count) = chart.substituted(&rest, &mut Substitution::new(Some((root, &value))));
        }
        while let top = rest.degree(root)
            && top >= degree
        {
            let [lower, digit] = rest.split(root, top);
            let multiple = &(&digit * &Poly::variable(root, top - degree)) * &tail;
            (rest, count) = (chart.parameters.reduced(&(&(&lower * &leading) - &multiple)), count + 1);
        }
        let rest = Conical { poly: rest, term: series.term.clone() };
        let case = |(mut chart, term): (Self, Option<Term>)| match term {
            Some(term) => times(chart.dominant(&rest), &term, -count),
            None => {
                chart.symbols[root] = Symbol::Root(shorter.clone().into());
                chart.dominant(series)
            }
        };
        chart.dominant(&initial).into_iter().flat_map(case).collect()
    }

    /// The dominant terms of the root of an equation, unless that is zero.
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

    /// The pair with a fraction, whose denominator has the dominant term `below`, in the place of the root.
    fn moved(&mut self, pair: &Pair, root: usize, value: &Fraction, below: &Term) -> Pair {
        let substitution = &mut Substitution::new(Some((root, value)));
        let [series, equation] = [&pair.series, &pair.equation].map(|series| {
            let Conical { term, poly } = self.current(series);
            let (poly, degree) = self.substituted(&poly, substitution);
            self.current(&Conical { term: term.times(below, -degree), poly })
        });
        Pair { series, equation, ..*pair }
    }

    fn round(mut self, pair: &Pair, root: usize, size: Option<Term>, waiting: &mut Cases<Pair>, done: &mut Dominant) {
        let series = self.current(&pair.series);
        let Some(size) = size else {
            let poly = self.at(&series.poly, root, Poly::default());
            return done.extend(self.dominant(&Conical { poly, ..series }));
        };
        let faces = self.coefficients(&series, root, pair.bound, |chart, summands| chart.prepare(summands, &size));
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

    /// Where the largest terms cancel at s = size (1 + s'), to some multiplicity.
    fn cancel(
        mut self,
        pair: &Pair,
        root: usize,
        size: &Term,
        (multiplicity, derivative): (i64, Term),
        waiting: &mut Cases<Pair>,
        done: &mut Dominant,
    ) {
        let Fraction { above, below } = self.current_term(size).value();
        let value = Fraction { above: &above * &(&Poly::one() + &variable(root)), below };
        let below = self.leading_at_sight(&value.below).expect("it has one monomial");
        let mut next = Pair { bound: multiplicity, ..self.moved(pair, root, &value, &below) };
        if !self.calls_of(&next.series.poly, root).is_empty() {
            next.rounds += 1;
            if next.rounds > MAX_ROUNDS {
                refuse();
            }
        } else if multiplicity == 1 || multiplicity == pair.bound {
            let equation = self.derivative(&next.series.poly, root, multiplicity - 1);
            let (center, below) = self.solution(&equation, root);
            let above = &center.above + &(&center.below * &variable(root));
            let value = Fraction { above, ..center };
            if multiplicity == 1 {
                next.series = self.conical(variable(root));
                next = self.moved(&next, root, &value, &below);
                return done.extend(times(self.root_sizes(&next.equation, root), &derivative, 1));
            }
            next = self.moved(&next, root, &value, &below);
        }
        waiting.push((self, next));
    }
}
