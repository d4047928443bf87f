//! The questions about one series: whether it is zero, and its first term.
//!
//! No one knows whether an expansion or the algebra ends first. So they take turns, with budgets that grow
//! geometrically and a [`sweep`] in between.

use super::first_term::signed_power;
use super::fraction::Fraction;
use super::line::Line;
use super::program::ZERO;
use super::tower::Tower;
use super::zero_test::Tester;
use super::{DAlgebraicSeries, FIRST_LEN, Stack, Term, families, sweep, taylor};
use crate::control;
use crate::field::Rational;

/// The work of each method in its first turn.
const FIRST_TURN: f64 = 1e7;

/// The number and the budget of each turn, without end.
fn turns() -> impl Iterator<Item = (usize, f64)> {
    (0..).map(|turn| (turn, FIRST_TURN * 4f64.powi(turn as i32)))
}

/// A number, and the factors that are not evidently units with their exponents. The series is their product, times a
/// series that starts with 1.
fn factors(series: &DAlgebraicSeries) -> (Rational, Vec<(DAlgebraicSeries, i64)>) {
    let program = &series.program;
    let evident = program.evident_factors(series.root);
    let unit =
        evident.units.iter().fold(Rational::ONE, |unit, (&id, &count)| unit * signed_power(program.value(id), count));
    (unit, evident.others.iter().rev().map(|(&id, &count)| (DAlgebraicSeries::new(program, id), count)).collect())
}

/// Whether a series is zero, which it is if one of its evident factors is.
pub fn is_zero(series: &DAlgebraicSeries, stack: Stack) -> bool {
    factors(series).1.into_iter().any(|(factor, _)| Inquiry::new(factor, stack).is_zero())
}

/// The first term of a series, as the product of those of its evident factors. `None` for zero.
pub fn first_term(series: &DAlgebraicSeries, stack: Stack) -> Option<Term> {
    stack.check();
    let (unit, factors) = factors(series);
    let mut inquiries: Vec<_> =
        factors.into_iter().map(|(factor, count)| (Inquiry::new(factor, stack), count)).collect();
    if inquiries.iter_mut().any(|(inquiry, _)| inquiry.is_zero()) {
        return None;
    }
    let unit = Term::new(series.program.variables, &[], unit);
    Some(inquiries.into_iter().fold(unit, |term, (mut inquiry, count)| term.times(&inquiry.first_term(), count)))
}

/// The work so far on one series.
struct Inquiry {
    series: DAlgebraicSeries,
    stack: Stack,
    /// A bound on the least total degree.
    order: Option<usize>,
    algebra: Option<(Tester, Fraction)>,
}

impl Inquiry {
    fn new(series: DAlgebraicSeries, stack: Stack) -> Self {
        Self { series, stack, order: None, algebra: None }
    }

    /// The tester for the tower of the series, with a probe for this turn, and the series as a fraction there.
    fn algebra(&mut self, turn: usize) -> &mut (Tester, Fraction) {
        let algebra = self.algebra.get_or_insert_with(|| {
            let (program, roots) = families::untangled(&self.series.program, &[self.series.root]);
            let mut tower = Tower::new(program, &roots);
            let fraction = tower.fraction(roots[0]);
            (Tester::new(tower, self.stack), fraction)
        });
        algebra.0.set_probe(FIRST_LEN << (turn / 2).min(3), turn);
        algebra
    }

    /// A bound on the least total degree, if the expansion on a line has shown a term by this turn.
    fn order(&mut self, turn: usize) -> Option<usize> {
        let DAlgebraicSeries { program, root } = &self.series;
        self.order = self.order.or_else(|| Line::order(program, *root, FIRST_LEN << (2 * turn.min(6)), turn));
        self.order
    }

    fn is_zero(&mut self) -> bool {
        for (turn, budget) in turns() {
            if self.order(turn).is_some() {
                return false;
            }
            self.sweep(turn, budget / 4.0);
            if let Some(verdict) = self.is_zero_by_algebra(turn, budget) {
                return verdict;
            }
        }
        unreachable!("the turns never end")
    }

    /// The verdict of the zero test, unless the budget runs out.
    fn is_zero_by_algebra(&mut self, turn: usize, budget: f64) -> Option<bool> {
        if self.series.program.is_number(self.series.root) {
            return Some(self.series.root == ZERO);
        }
        control::trial(budget, || {
            let (tester, fraction) = self.algebra(turn);
            tester.is_zero(&fraction.numerator)
        })
    }

    /// Merges equal nodes, from the second turn on. The budget is that of each small test, and halves when one gives
    /// up.
    fn sweep(&mut self, turn: usize, mut budget: f64) {
        if turn == 0 {
            return;
        }
        let is_zero = &mut |difference: DAlgebraicSeries| {
            let verdict = Self::new(difference, self.stack).is_zero_by_algebra(turn, budget);
            if verdict.is_none() {
                budget /= 2.0;
            }
            verdict == Some(true)
        };
        let swept = sweep::swept(&self.series, FIRST_LEN << turn.min(3), turn == 1, is_zero);
        if swept.program.len() < self.series.program.len() {
            self.series = swept;
            self.algebra = None;
        }
    }

    /// The first term of a series that is not zero.
    fn first_term(&mut self) -> Term {
        for (turn, budget) in turns() {
            self.order(turn);
            if let Some(term) = control::trial(budget / 2.0, || self.first_term_by_expansion()).flatten() {
                return term;
            }
            self.sweep(turn, budget / 4.0);
            let by_algebra = || {
                let (tester, fraction) = self.algebra(turn);
                tester.first_term(&fraction.numerator).times(&tester.first_term(&fraction.denominator), -1)
            };
            if let Some(term) = control::trial(budget, by_algebra) {
                return term;
            }
        }
        unreachable!("the turns never end")
    }

    /// The first term, by an expansion. In several variables, the coefficients in the last one are tested one by one.
    fn first_term_by_expansion(&self) -> Option<Term> {
        let DAlgebraicSeries { program, root } = &self.series;
        let [_, .., last] = program.variables_of(*root)[..] else {
            return Some(Term::by_expansion(program, *root, self.order?));
        };
        for bits in 0..usize::BITS {
            let len = 1 << bits;
            let (program, coefficients) = taylor::coefficients(program, *root, last, len);
            // The rounds before have found the lower half to be zero.
            for (order, coefficient) in (0..).zip(coefficients).skip(len / 2) {
                if coefficient != ZERO
                    && let Some(mut term) = first_term(&DAlgebraicSeries::new(&program, coefficient), self.stack)
                {
                    term.exponents[last] = order;
                    return Some(term);
                }
            }
        }
        None
    }
}
