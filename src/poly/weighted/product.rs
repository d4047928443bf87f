//! The truncated product of weighted series, with no relation between the variables.
//!
//! The first factor may be a *batch*: the bits of its monomials above the last variable then number independent
//! blocks, each of which is multiplied by the second factor. Three algorithms serve, and the cheapest is taken:
//! Kronecker substitution into one fast product a block; all pairs of terms, summed in the same layout; and all pairs
//! of rows, sorted, for factors too sparse to lay out.

use std::ops::Range;

use super::factor::{Factor, Goal, block_of};
use super::kronecker::Plan;
use super::layout::Layout;
use super::row_pairs::by_row_pairs;
use super::term_pairs::sum_of_term_pairs;
use super::{Grading, Row, Variable, Weight, Weighted};
use crate::control::{self, ErrorKind};
use crate::field::Field;

/// With at most this many pairs of rows, choosing a layout costs more than it can save.
const FEW_PAIRS: usize = 12;

/// In a sum of products, first factors with at most this many terms are multiplied term by term.
const SHORT_PIECE: usize = 48;

/// Which products may serve.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Style {
    /// Quadratic in the number of monomials. Only series in z are multiplied fast.
    Classical,
    Fast,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Algorithm {
    Kronecker,
    TermPairs,
    RowPairs,
}

impl<F: Field> Grading<'_, F> {
    /// The terms of `a * b` below `bound` whose exponent of the last variable is in `degrees`.
    ///
    /// The fields of the other variables must have room for the sums of exponents. `b` is no batch.
    pub fn product(
        self,
        variables: &[Variable],
        factors: (Factor<F>, Factor<F>),
        degrees: Range<u64>,
        bound: Weight,
        style: Style,
    ) -> Weighted<F> {
        let allowed = |algorithm| style == Style::Fast || algorithm != Algorithm::Kronecker;
        self.product_by(variables, factors, degrees, bound, &allowed)
    }

    /// The sum of each row of a batch times the factor whose index comes with it, below `bound`.
    /// The rows need to ascend only within one block and one factor, and in their blocks.
    pub fn sum_of_products(
        self,
        variables: &[Variable],
        mut rows: Vec<(Row<F>, usize)>,
        factors: &[&Weighted<F>],
        bound: Weight,
    ) -> Weighted<F> {
        let goal = Goal { grading: self, variables, degrees: 0..u64::MAX, bound };
        let factors: Vec<_> = factors.iter().map(|&factor| Factor::from(factor)).collect();
        rows.retain(|&(_, index)| !factors[index].rows.is_empty());
        let a = Factor::new(rows.iter().map(|&(row, _)| row));
        let piece_of = |&(row, index): &(Row<F>, usize)| (block_of(row.monomial, goal.top()), index);
        let pieces = rows.chunk_by(|a, b| piece_of(a) == piece_of(b));
        if a.terms() <= SHORT_PIECE * pieces.count() && !a.rows.is_empty() {
            let largest = |x: Variable, factor: &Factor<F>| factor.reach(x).map_or(0, |reach| reach.largest);
            let extent = |&x: &Variable| (0, largest(x, &a) + factors.iter().map(|b| largest(x, b)).max().unwrap_or(0));
            // A factor that is zero is never chosen, and a row of another stands in for it.
            let stand_in = &factors[rows[0].1];
            let lists: Vec<_> =
                factors.iter().map(|b| if b.rows.is_empty() { &stand_in.rows[..] } else { &b.rows[..] }).collect();
            let most_positions = 4 * SHORT_PIECE * factors.iter().map(Factor::terms).max().unwrap_or(0) + 1024;
            let exponents = variables.iter().map(extent).collect();
            if let Some(sum) = sum_of_term_pairs(&goal, &a.rows, (&lists, |row| rows[row].1), exponents, most_positions)
            {
                return sum;
            }
        }
        rows.sort_by_key(|&(_, index)| index);
        let product = |alike: &[(Row<F>, usize)]| {
            let pair =
                (Factor::new(alike.iter().map(|&(row, _)| row)), Factor::new(factors[alike[0].1].rows.iter().copied()));
            self.product(variables, pair, 0..u64::MAX, bound, Style::Fast)
        };
        let products = rows.chunk_by(|a, b| a.1 == b.1).map(product);
        products.reduce(|sum, product| self.add(sum.rows(), product.rows(), bound)).unwrap_or_else(Weighted::zero)
    }

    pub(super) fn product_by(
        self,
        variables: &[Variable],
        (mut a, mut b): (Factor<F>, Factor<F>),
        degrees: Range<u64>,
        bound: Weight,
        allowed: &dyn Fn(Algorithm) -> bool,
    ) -> Weighted<F> {
        let mut goal = Goal { grading: self, variables, degrees, bound };
        let top = goal.top();
        let (Some(reach_a), Some(reach_b)) = (a.reach(top), b.reach(top)) else { return Weighted::zero() };
        goal.degrees.end = goal.degrees.end.min(reach_a.largest + reach_b.largest + 1);
        a.prune(reach_b, &goal);
        b.prune(reach_a, &goal);
        if a.rows.is_empty() || b.rows.is_empty() || goal.degrees.is_empty() {
            return Weighted::zero();
        }
        if goal.degrees.end > top.capacity() {
            control::stop(
                ErrorKind::Limit,
                format!("a degree is past the limit of {} in this tower", top.capacity() / 2 - 1),
            );
        }
        let row_pairs = a.rows.len().saturating_mul(b.rows.len());
        if row_pairs <= FEW_PAIRS && allowed(Algorithm::RowPairs) {
            return by_row_pairs(&goal, &a.rows, &b.rows);
        }

        let (extent_a, blocks) = a.extent(&goal);
        let (extent_b, _) = b.extent(&goal);
        let extent = extent_a.plus(&extent_b);
        let Some(layout) = Layout::new(self.unit, variables, &extent) else {
            return by_row_pairs(&goal, &a.rows, &b.rows);
        };

        // Costs count products of coefficients. Handling a row or a position takes a fixed time, in nanoseconds.
        let nanosecond = 1.0 / self.field.effort(&b.rows[0].coefficients[0]) as f64;
        let len = layout.len(&extent);
        let terms_a = a.terms();
        let terms_b = b.terms();
        let laid_out = blocks as f64 * (60.0 + 1.5 * layout.steps(&extent).max(len as f64)) * nanosecond;
        let row_product = self.field.product_cost(terms_a / a.rows.len() + terms_b / b.rows.len() - 1);
        let term_pairs = terms_a as f64 * terms_b as f64;
        // The blocks of a batch share the transform of the second factor.
        let share = if blocks > 1 { 0.75 } else { 1.0 };
        let costs = [
            (Algorithm::Kronecker, laid_out + blocks as f64 * share * self.field.product_cost(len)),
            (Algorithm::TermPairs, laid_out + 1.2 * term_pairs),
            (
                Algorithm::RowPairs,
                row_pairs as f64 * 25.0 * nanosecond + term_pairs.min(row_pairs as f64 * row_product),
            ),
        ];
        let cheapest =
            costs.into_iter().filter(|&(algorithm, _)| allowed(algorithm)).min_by(|a, b| a.1.total_cmp(&b.1));
        let product = match cheapest {
            Some((Algorithm::Kronecker, _)) => {
                Some(Plan { goal: &goal, layout, extent_a, extent_b, extent }.by_kronecker(&a, &b.rows, blocks, b.kept))
            }
            Some((Algorithm::TermPairs, _)) => {
                sum_of_term_pairs(&goal, &a.rows, (&[&b.rows], |_| 0), extent.exponents, usize::MAX)
            }
            _ => None,
        };
        product.unwrap_or_else(|| by_row_pairs(&goal, &a.rows, &b.rows))
    }
}
