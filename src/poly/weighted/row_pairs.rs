//! The product of weighted series by all pairs of rows, which are sorted and then summed.
//!
//! It needs no layout, so its time follows the number of pairs however sparse the factors are.

use super::factor::Goal;
use super::linear::Builder;
use super::{Row, Weighted};
use crate::control;
use crate::field::Field;

/// The pairs of rows that are sorted at once.
const SORTED_PAIRS: usize = 1 << 16;

pub fn by_row_pairs<F: Field>(goal: &Goal<F>, a: &[Row<F>], b: &[Row<F>]) -> Weighted<F> {
    let grading = goal.grading;
    let top = goal.top();
    if a.len() > 1 && a.len().saturating_mul(b.len()) > SORTED_PAIRS {
        let (first, second) = a.split_at(a.len() / 2);
        return grading.add(by_row_pairs(goal, first, b).rows(), by_row_pairs(goal, second, b).rows(), goal.bound);
    }
    // List the pairs of rows that reach the goal, in the order of the result.
    let mut pairs = control::with_capacity(a.len() * b.len());
    for x in a {
        let wanted = |y: &&Row<F>| {
            x.weight + y.weight < goal.bound
                && goal.degrees.contains(&(top.exponent(x.monomial) + top.exponent(y.monomial)))
        };
        pairs.extend(b.iter().filter(wanted).map(|y| (x.monomial + y.monomial, x.weight + y.weight, x, y)));
    }
    control::work(a.len() * b.len() + 20 * pairs.len());
    pairs.sort_unstable_by_key(|&(monomial, weight, ..)| (monomial, weight));

    // Multiply each pair as polynomials in z, up to the bound.
    let mut sum = Builder::new(grading, goal.bound, pairs.len());
    let mut product = Vec::new();
    for (monomial, weight, x, y) in pairs {
        product.clear();
        if let ([x], [y]) = (x.coefficients, y.coefficients) {
            product.push(grading.field.mul(x, y));
        } else {
            let len = x.coefficients.len() + y.coefficients.len() - 1;
            let wanted = 0..len.min(((goal.bound - 1 - weight) / grading.unit) as usize + 1);
            grading.field.mul_spans(x.coefficients, y.coefficients, &[wanted], &mut product);
        }
        sum.add::<false>(Row { monomial, weight, coefficients: &product });
    }
    sum.finish()
}
