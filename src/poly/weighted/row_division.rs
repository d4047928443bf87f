//! Schoolbook division of a batch of polynomials over K((z)), with transforms in z alone.
//!
//! A coefficient of the quotient or the remainder is that of the dividend, less a sum of products of series. Each row of the
//! quotient is transformed once, and each sum is transformed back once. So a divisor of the degree l takes 3l short
//! transforms and l^2 products of values, and no pre-inverse. For long rows and a low degree, that beats two fast products.

use std::ops::Range;

use num_integer::Integer;

use super::linear::Builder;
use super::product::block_of;
use super::{Entry, Grading, Row, Variable, Weight, Weighted};
use crate::control;
use crate::field::{Field, WordField, converted};
use crate::kernel::{ProductSums, Spectrum};
use crate::poly::series::significant;

/// The transforms of rows that span fewer powers of z than this are mostly calls.
pub const SHORTEST_TRANSFORMED_ROW: f64 = 40.0;

/// The time of a division by rows for one block, in products of two rows. `steps` is the length of the quotient.
pub fn row_division_products(degree: f64, steps: f64) -> f64 {
    const TRANSFORM: f64 = 0.4;
    const VALUES: f64 = 0.05;
    TRANSFORM * (2.0 * steps + degree) + VALUES * steps * degree
}

/// The field, if rows over it can be transformed.
pub fn transformed_field<F: Field>(field: &F) -> Option<WordField> {
    (field.degree() == 1).then(|| WordField::of_general(&field.general()))?
}

/// The coefficient of one power of x, from the least weight that it can have.
struct Coefficient {
    weight: Weight,
    words: Vec<u64>,
}

/// A coefficient of the divisor.
struct Transformed {
    weight: Weight,
    /// The transforms of it and of its product with z.
    spectra: [Option<Spectrum>; 2],
}

impl<F: Field> Grading<'_, F> {
    /// The coefficients in x of a block, for the weights in a range. `class` is the weight of a term without its power of x.
    fn coefficients(
        self,
        x: Variable,
        rows: impl Iterator<Item = (u64, Weight, Vec<u64>)>,
        count: u64,
        class: Weight,
        weights: Range<Weight>,
    ) -> Vec<Coefficient> {
        let of_x = x.weight.rem_euclid(self.unit);
        let empty = |exponent: usize| {
            let own = (exponent as Weight % self.unit) * of_x;
            let weight = weights.start + (class + own - weights.start).rem_euclid(self.unit);
            let len = Integer::div_ceil(&(weights.end - weight), &self.unit).max(0);
            Coefficient { weight, words: control::filled(len as usize, 0) }
        };
        let mut coefficients = control::collected((0..count as usize).map(empty));
        for (exponent, weight, words) in rows {
            let target = &mut coefficients[exponent as usize];
            target.words[((weight - target.weight) / self.unit) as usize..][..words.len()].copy_from_slice(&words);
        }
        coefficients
    }

    /// The quotient and the remainder of a batch by x^`degree` + `tail`, whose terms are no lighter than the leading one.
    /// The terms of the dividend that matter have `weights`, and none is lighter.
    pub(super) fn row_division(
        self,
        field: &WordField,
        x: Variable,
        dividend: &Weighted<F>,
        (degree, tail): (u64, &Weighted<F>),
        weights: Range<Weight>,
    ) -> (Weighted<F>, Weighted<F>) {
        let unit = self.unit;
        let leading = x.power(degree);
        let span = weights.end - weights.start;
        let width = Integer::div_ceil(&span, &unit) as usize;
        let sums = ProductSums::new(field.products(), 2 * width, width.saturating_mul(degree as usize));
        let in_words = |row: Row<F>| (x.exponent(row.monomial), row.weight, converted::<_, u64>(row.coefficients));

        let of_tail = leading.weight..leading.weight + span;
        let rows = tail.rows().filter_map(|row| row.below(of_tail.end, unit)).map(in_words);
        let class = tail.rows().next().map_or(0, |row| row.weight - x.weight_of(x.exponent(row.monomial)));
        let transformed = |Coefficient { weight, words }: Coefficient| {
            let words = significant(&words);
            // A product starts one power of z into its row only if both factors start late.
            let can_be_late = weight > leading.weight && !words.is_empty();
            let late = can_be_late.then(|| sums.transform(&[&[0], words].concat())).flatten();
            Transformed { weight, spectra: [sums.transform(words), late] }
        };
        let divisor =
            control::collected(self.coefficients(x, rows, degree, class, of_tail.clone()).into_iter().map(transformed));

        let mut quotient = Builder::new(self, weights.end, 0);
        let mut remainder = Builder::new(self, weights.end, 0);
        let same_block = |a: &Entry, b: &Entry| block_of(a.monomial, x) == block_of(b.monomial, x);
        for entries in dividend.entries.chunk_by(same_block) {
            let first = entries[0];
            let count = x.exponent(entries[entries.len() - 1].monomial) + 1;
            let class = first.weight - x.weight_of(x.exponent(first.monomial));
            let rows = entries.iter().filter_map(|entry| dividend.row(entry).below(weights.end, unit)).map(in_words);
            let mut coefficients = self.coefficients(x, rows, count, class, weights.clone());
            divide(field, &sums, &mut coefficients, &divisor, leading.weight);
            for (exponent, Coefficient { weight, words }) in
                (0..).zip(coefficients).filter(|(_, at)| !at.words.is_empty())
            {
                let monomial = block_of(first.monomial, x) | exponent << x.shift;
                let row = Row { monomial, weight, coefficients: &converted(&words) };
                if exponent < degree { remainder.add::<false>(row) } else { quotient.add::<false>(row.over(leading)) }
            }
        }
        (quotient.finish(), remainder.finish())
    }
}

/// Replaces the coefficients of a dividend by those of the remainder, and then those of the quotient times x^l.
fn divide(
    field: &WordField,
    sums: &ProductSums,
    coefficients: &mut [Coefficient],
    divisor: &[Transformed],
    leading: Weight,
) {
    let degree = divisor.len();
    // The weights and the transforms of the last l coefficients of the quotient, each with its exponent in the dividend.
    let mut found: Vec<(usize, Weight, Spectrum)> = Vec::new();
    for (exponent, coefficient) in coefficients.iter_mut().enumerate().rev() {
        found.retain(|(own, ..)| *own <= exponent + degree);
        let mut pairs = Vec::new();
        for (own, weight, spectrum) in &found {
            let factor = &divisor[exponent + degree - own];
            let is_late = weight + factor.weight - leading > coefficient.weight;
            pairs.extend(factor.spectra[usize::from(is_late)].as_ref().map(|factor| [spectrum, factor]));
        }
        let multiple = sums.sum(&pairs, coefficient.words.len());
        field.sub_slice(&mut coefficient.words, &multiple);
        if exponent >= degree {
            let spectrum = sums.transform(significant(&coefficient.words));
            found.extend(spectrum.map(|spectrum| (exponent, coefficient.weight, spectrum)));
        }
    }
}
