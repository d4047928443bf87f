//! Schoolbook division of a batch of polynomials over K((z)), in one pass over a dense array.
//!
//! This is Algorithm 3.2 of HL at the lowest level. In Kronecker positions each term of the divisor is a fixed
//! distance, so a coefficient of the quotient or the remainder is one dot product with those already found. It is
//! quadratic, but it needs no pre-inverse, whose terms span more weights than those of the divisor do.

use num_integer::Integer;

use super::factor::block_of;
use super::linear::Builder;
use super::row_division::{RowDivisor, SHORTEST_TRANSFORMED_ROW, row_division_products, transformed_field};
use super::{Grading, REPORTED_EFFORT, Row, Variable, Weight, Weighted};
use crate::control;
use crate::field::{COMBINED_AT_ONCE, Field};

/// A dividend whose array would have more positions than this for each of its terms is too sparse.
const POSITIONS_PER_TERM: f64 = 6.0;

/// A term of the divisor: its negated coefficient, and how far above the end of a row lies the position that it acts from.
type Term<F> = (<F as Field>::Elem, usize);

impl<F: Field> Grading<'_, F> {
    /// The quotient and the remainder of a batch by x^`degree` + `tail`, whose terms are no lighter than the leading
    /// one. Long rows go to the [division by rows](super::row_division). `None` where two fast products would take less time.
    pub fn long_division(
        self,
        x: Variable,
        dividend: &Weighted<F>,
        (degree, tail): (u64, &Weighted<F>),
        bound: Weight,
    ) -> Option<(Weighted<F>, Weighted<F>)> {
        let Self { field, unit } = self;
        let mut blocks = 0usize;
        let mut least = Weight::MAX;
        let mut top = 0;
        let mut block = u64::MAX;
        for entry in &dividend.entries {
            let previous = std::mem::replace(&mut block, block_of(entry.monomial, x));
            blocks = blocks.wrapping_add(usize::from(previous != block));
            least = least.min(entry.weight);
            top = top.max(x.exponent(entry.monomial));
        }
        let span = bound.checked_sub(least).filter(|&span| span > 0)?;
        let leading = x.power(degree);
        let steps = (top + 1).checked_sub(degree).filter(|&steps| steps > 0)?;
        let width = span as f64 / unit as f64;
        let positions = (top + 1) as f64 * width;
        if (top + 1) as f64 + positions > POSITIONS_PER_TERM * (dividend.size() / blocks + 8) as f64 {
            return None;
        }
        let useful = tail.rows().filter_map(|row| row.below(leading.weight + span, unit));
        let useful_terms: usize = useful.map(|row| row.coefficients.len()).sum();
        // The times of both ways for one block, in products of coefficients.
        let long = steps as f64 * field.combination_cost(width) * useful_terms as f64;
        let fast = field.product_cost(3 * positions as usize / 2 + 1) * 0.8 + 25.0 * (top + 1) as f64 * width.min(1.0);
        if width >= SHORTEST_TRANSFORMED_ROW {
            let by_rows =
                0.4 * row_division_products(degree as f64, steps as f64) * field.product_cost(2 * width as usize);
            // A single block would need the pre-inverse for itself alone.
            let fast = if blocks == 1 { 2.0 * fast } else { fast };
            if by_rows < fast.min(long)
                && let Some(word) = transformed_field(field)
            {
                return Some(RowDivisor::new(self, &word, x, (degree, tail), span).divide(dividend, least));
            }
        }
        if long > fast + 300.0 {
            return None;
        }

        // A term of weight m and exponent k lies at (m + k stride) / unit, less a constant. Between the rows lie the
        // zeros that stand for weights below the least.
        let useful = || self.terms(tail).filter(|(at, _)| at.weight - leading.weight < span);
        let reach = useful().map(|(at, _)| at.weight - leading.weight).max().unwrap_or(0);
        let class = x.weight.rem_euclid(unit);
        let stride = span + reach + (-class - span - reach).rem_euclid(unit);
        let longest_row = Integer::div_ceil(&span, &unit) as usize;
        let mut terms: Vec<Term<F>> = Vec::new();
        let mut first_of = control::filled(degree as usize + 1, 0);
        for (at, coefficient) in useful() {
            let exponent = x.exponent(at.monomial);
            let distance = ((degree - exponent) as Weight * stride - (at.weight - leading.weight)) / unit;
            terms.push((field.neg(coefficient), distance as usize - longest_row));
            first_of[exponent as usize + 1] += 1;
        }
        (1..first_of.len()).for_each(|exponent| first_of[exponent] += first_of[exponent - 1]);

        let mut array = field.zeros(((top + 1) as Weight * stride / unit) as usize + 1 + COMBINED_AT_ONCE);
        let mut places = control::with_capacity(top as usize + 1);
        let mut quotient = Builder::new(self, bound, blocks * steps as usize);
        let mut remainder = Builder::new(self, bound, blocks * degree as usize);
        let (whole, part) = span.div_rem(&unit);
        let advance = ((stride + class) / unit) as usize;
        let mut effort = 0usize;
        // The positions and exponents below are bounded by the length of the array, so they cannot wrap.
        for entries in dividend.entries.chunk_by(|a, b| block_of(a.monomial, x) == block_of(b.monomial, x)) {
            let first = entries[0];
            let top = x.exponent(entries[entries.len() - 1].monomial);
            let shifted = (x.exponent(first.monomial) % unit as u64) as Weight * class;
            let mut offset = (first.weight - least - shifted).rem_euclid(unit);
            let mut position = 0usize;
            let operation = field.effort(&dividend.coefficients[first.start]);
            // For each exponent: the weight, the position and the number of its terms.
            places.clear();
            places.extend((0..top + 1).map(|_| {
                let place = (least + offset, position, whole.wrapping_add(Weight::from(offset < part)) as usize);
                offset = offset.wrapping_add(class);
                let wraps = offset >= unit;
                offset = offset.wrapping_sub(if wraps { unit } else { 0 });
                position = position.wrapping_add(advance).wrapping_sub(usize::from(wraps));
                place
            }));
            for row in entries.iter().filter_map(|entry| dividend.row(entry).below(bound, unit)) {
                let (weight, position, _) = places[x.exponent(row.monomial) as usize];
                let skipped = if row.weight == weight { 0 } else { ((row.weight - weight) / unit) as usize };
                match (&mut array[position.wrapping_add(skipped)..], row.coefficients) {
                    (slots, [only]) => slots[0] = only.clone(),
                    (slots, all) => slots[..all.len()].clone_from_slice(all),
                }
            }

            for exponent in (0..top + 1).rev() {
                if top < degree {
                    break;
                }
                let (_, position, len) = places[exponent as usize];
                let acting = exponent.wrapping_add(degree).saturating_sub(top)..degree.min(exponent.wrapping_add(1));
                let terms = &terms[first_of[acting.start as usize]..first_of[acting.end as usize]];
                if len > 0 && !terms.is_empty() {
                    let (sums, sources) = array[position..].split_at_mut(longest_row);
                    field.add_combination(&mut sums[..len], sources, terms);
                    effort = effort.wrapping_add(len.wrapping_mul(terms.len()).wrapping_mul(operation));
                }
                if effort > REPORTED_EFFORT {
                    control::work(std::mem::take(&mut effort));
                }
            }

            let block = block_of(first.monomial, x);
            for (exponent, &(weight, position, len)) in (0..top + 1).zip(&places).filter(|(_, place)| place.2 > 0) {
                let monomial = block | exponent.wrapping_shl(x.shift);
                let row = Row { monomial, weight, coefficients: &array[position..][..len] };
                if exponent < degree { remainder.add::<false>(row) } else { quotient.add::<false>(row.over(leading)) }
            }
            array.fill(field.zero());
            effort += array.len();
        }
        Some((quotient.finish(), remainder.finish()))
    }
}
