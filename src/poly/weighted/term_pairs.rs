//! Sums of products of weighted series, by all pairs of terms.
//!
//! The pairs are summed in a [`Layout`] of the result, and reduced in the field once. Only pairs below the bound are
//! formed, so the layout needs no room for the others.

use super::factor::{Goal, block_of, weight_range};
use super::layout::{Extent, Layout, Wanted};
use super::{Entry, REPORTED_EFFORT, Row, Weight, Weighted};
use crate::control;
use crate::field::Field;

/// This many steps in listing the rows of a layout count as one of its positions.
const STEPS_PER_POSITION: usize = 16;

/// The sum of each row of a batch `a` times its own factor: `factors[choice(i)]` for row i, which is not empty.
/// `exponents` holds all the products. `None` if no layout is found, or if it has more than `most_positions`.
pub fn sum_of_term_pairs<F: Field>(
    goal: &Goal<F>,
    a: &[Row<F>],
    (factors, choice): (&[&[Row<F>]], impl Fn(usize) -> usize),
    exponents: Vec<(u64, u64)>,
    most_positions: usize,
) -> Option<Weighted<F>> {
    let field = goal.grading.field;
    let unit = goal.grading.unit;
    let top = goal.top();
    let weights_of: Vec<_> = factors.iter().map(|rows| weight_range(rows, unit)).collect();
    // The rows of each block, and the weights that its products reach below the bound.
    let mut blocks = Vec::new();
    let mut start = 0;
    for rows in a.chunk_by(|a, b| block_of(a.monomial, top) == block_of(b.monomial, top)) {
        let reach = |(index, row): (usize, &Row<F>)| {
            let (low, high) = weights_of[choice(index)];
            (row.weight + low, row.last_weight(unit) + high)
        };
        let (low, high) = (start..).zip(rows).map(reach).reduce(|a, b| (a.0.min(b.0), a.1.max(b.1)))?;
        control::grow(&mut blocks, 1);
        blocks.push((start..start + rows.len(), low, goal.bound.min(high + 1) - low));
        start += rows.len();
    }
    blocks.retain(|&(_, _, weights)| weights > 0);
    let extent = Extent { exponents, weights: blocks.iter().map(|(_, _, weights)| weights - 1).max().unwrap_or(0) };
    let layout = Layout::new(unit, goal.variables, &extent)?;
    let len = layout.len(&extent);
    let stride = layout.row_stride as isize;
    if len.max(layout.steps(&extent) as usize / STEPS_PER_POSITION) > most_positions {
        return None;
    }

    // Of each factor: its lightest term, and by ascending weight all terms, with their distances from that one.
    let list = |(rows, &weights): (&&[Row<'_, F>], &(Weight, Weight))| {
        let mut terms = control::with_capacity(rows.iter().map(|row| row.coefficients.len()).sum());
        // A term that is farther from the least one than the layout spans is beyond the bound in every pair.
        let first = *rows.iter().min_by_key(|row| row.weight)?;
        for row in rows.iter().filter_map(|row| row.below(weights.0 + extent.weights + 1, unit)) {
            control::work(20 + row.coefficients.len());
            let distance = layout.distance(first.monomial, row.monomial, row.weight - first.weight);
            for (i, coefficient) in (0..).zip(row.coefficients).filter(|(_, c)| !field.is_zero(c)) {
                terms.push((row.weight + i as Weight * unit, distance + i * stride, coefficient.clone()));
            }
        }
        terms.sort_unstable_by_key(|term| term.0);
        Some((first.monomial, weights.0, terms))
    };
    let factors: Vec<_> = factors.iter().zip(&weights_of).map(list).collect::<Option<_>>()?;

    let (least, count) = extent.exponents[extent.exponents.len() - 1];
    let degrees = (goal.degrees.start.max(least), goal.degrees.end.min(least + count + 1));
    let mut sums = control::filled(len, F::Sum::default());
    let mut product = Weighted::zero();
    if degrees.0 >= degrees.1 {
        return Some(product);
    }
    for (indices, low, weights) in blocks {
        let row = a[indices.start];
        let (monomial, weight, _) = &factors[choice(indices.start)];
        let block = block_of(row.monomial, top);
        let first_pair =
            |row: &Row<F>, monomial, weight: Weight| (row.monomial - block + monomial, row.weight + weight);
        let (monomial, weight) = first_pair(&row, *monomial, *weight);
        let origin = layout.origin(&extent, low, monomial, low + (weight - low) % unit);
        let mut effort = len;
        for index in indices {
            let row = &a[index];
            let (monomial, weight, terms) = &factors[choice(index)];
            let (monomial, weight) = first_pair(row, *monomial, *weight);
            if weight >= goal.bound {
                continue;
            }
            let mut position = layout.position(&extent, origin, monomial, weight) as isize;
            let mut room = goal.bound - row.weight;
            for x in row.coefficients {
                if !field.is_zero(x) {
                    for (_, distance, y) in terms.iter().take_while(|term| term.0 < room) {
                        field.add_product(&mut sums[position.wrapping_add(*distance) as usize], x, y);
                    }
                    effort += terms.len() * field.effort(x);
                    if effort > REPORTED_EFFORT {
                        control::work(std::mem::take(&mut effort));
                    }
                }
                position += stride;
                room -= unit;
            }
        }
        let wanted = Wanted { extent: &extent, origin, degrees, weights, len: len as i64 };
        layout.for_each_row(&wanted, |monomial, weight, position, len| {
            let Weighted { entries, coefficients } = &mut product;
            let mut entry = Entry { monomial: block + monomial, weight, start: coefficients.len(), len };
            control::grow(coefficients, len);
            coefficients
                .extend((0..len).map(|i| field.reduce_sum(std::mem::take(&mut sums[position + i * stride as usize]))));
            if Weighted::trim(&mut entry, coefficients, goal.grading) {
                control::grow(entries, 1);
                entries.push(entry);
            }
            coefficients.truncate(entry.start + entry.len);
        });
        if degrees != (least, least + count + 1) {
            sums.fill(F::Sum::default());
        }
        control::work(effort + 50);
    }
    Some(product)
}
