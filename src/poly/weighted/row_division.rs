//! Schoolbook division of a batch of polynomials over K((z)), with transforms in z alone.
//!
//! A coefficient of the quotient or the remainder is that of the dividend, less a sum of products of series. Each row of the
//! quotient is transformed once, and each sum is transformed back once. So a divisor of the degree l takes 3l short
//! transforms and l^2 products of values, and no pre-inverse. For long rows and a low degree, that beats two fast products.

use num_integer::Integer;

use super::factor::block_of;
use super::linear::Builder;
use super::{Grading, Row, Variable, Weight, Weighted};
use crate::control;
use crate::field::{Field, WordField, converted};
use crate::kernel::{ProductSums, Spectrum};
use crate::poly::series::significant;

/// For rows that span fewer powers of z than this, the overhead of a transform outweighs its arithmetic.
pub const SHORTEST_TRANSFORMED_ROW: f64 = 40.0;

/// The time to divide one block, in whole products of two rows. `steps` is the length of the quotient.
pub fn row_division_products(degree: f64, steps: f64) -> f64 {
    const TRANSFORM: f64 = 0.4;
    const PAIR: f64 = 0.06;
    TRANSFORM * (2.0 * steps + degree) + PAIR * steps * degree
}

/// The field, if rows over it can be transformed.
pub fn transformed_field<F: Field>(field: &F) -> Option<WordField> {
    (field.degree() == 1).then(|| WordField::of_general(&field.general()))?
}

/// The coefficient of one power of x in a window of weights.
struct Coefficient {
    /// The least weight that it can have, from the start of the window.
    offset: Weight,
    words: Vec<u64>,
}

/// A coefficient of the divisor.
struct OfDivisor {
    offset: Weight,
    /// The transforms of it and of its product with z.
    spectra: [Option<Spectrum>; 2],
}

/// A coefficient of a quotient that is not zero.
struct OfQuotient {
    exponent: usize,
    offset: Weight,
    spectrum: Spectrum,
}

/// A clustered polynomial in x, transformed for divisions to one relative precision.
pub struct RowDivisor<'a, F: Field> {
    grading: Grading<'a, F>,
    field: &'a WordField,
    x: Variable,
    sums: ProductSums<'a>,
    precision: Weight,
    tail: Vec<OfDivisor>,
}

impl<'a, F: Field> RowDivisor<'a, F> {
    /// The divisor x^`degree` + `tail`. `field` is that of the grading.
    pub fn new(
        grading: Grading<'a, F>,
        field: &'a WordField,
        x: Variable,
        (degree, tail): (u64, &Weighted<F>),
        precision: Weight,
    ) -> Self {
        let width = Integer::div_ceil(&precision, &grading.unit) as usize;
        let sums = ProductSums::new(field.products(), 2 * width, width.saturating_mul(degree as usize));
        let mut divisor = Self { grading, field, x, sums, precision, tail: Vec::new() };
        let transformed = |Coefficient { offset, words }: Coefficient| {
            let words = significant(&words);
            // A product is *late* if the offsets of its factors add up to a whole power of z, so that both are positive.
            let late = (offset > 0 && !words.is_empty()).then(|| divisor.sums.transform(&[&[0], words].concat()));
            OfDivisor { offset, spectra: [divisor.sums.transform(words), late.flatten()] }
        };
        let coefficients = divisor.coefficients(&control::collected(tail.rows()), degree, x.weight_of(degree));
        divisor.tail = control::collected(coefficients.into_iter().map(transformed));
        divisor
    }

    /// The first `count` coefficients of a block, within the precision of the weight `least`. No term is lighter.
    fn coefficients(&self, rows: &[Row<F>], count: u64, least: Weight) -> Vec<Coefficient> {
        let unit = self.grading.unit;
        let x = self.x;
        let of_block = rows.first().map_or(0, |row| row.weight - x.weight_of(x.exponent(row.monomial)));
        let zero = |exponent: usize| {
            let offset = (of_block + x.weight_of(exponent as u64) - least).rem_euclid(unit);
            let len = Integer::div_ceil(&(self.precision - offset), &unit).max(0);
            Coefficient { offset, words: control::filled(len as usize, 0) }
        };
        let mut coefficients = control::collected((0..count as usize).map(zero));
        for row in rows.iter().filter_map(|row| row.below(least + self.precision, unit)) {
            let words = &mut coefficients[x.exponent(row.monomial) as usize].words;
            let skipped = ((row.weight - least) / unit) as usize;
            words[skipped..][..row.coefficients.len()].copy_from_slice(&converted(row.coefficients));
        }
        coefficients
    }

    /// Replaces the coefficients of a dividend by those of its remainder, and then those of its quotient times x^l.
    fn divide_block(&self, coefficients: &mut [Coefficient]) {
        // The coefficients of the quotient that still reach a lower one of the dividend.
        let mut found: Vec<OfQuotient> = Vec::new();
        for (exponent, Coefficient { offset, words }) in coefficients.iter_mut().enumerate().rev() {
            found.retain(|own| own.exponent <= exponent);
            let mut pairs = Vec::new();
            for own in &found {
                let other = &self.tail[exponent - own.exponent];
                let is_late = own.offset + other.offset > *offset;
                pairs.extend(other.spectra[usize::from(is_late)].as_ref().map(|other| [&own.spectrum, other]));
            }
            let multiple = self.sums.sum(&pairs, words.len());
            self.field.sub_slice(words, &multiple);
            if let Some(exponent) = exponent.checked_sub(self.tail.len()) {
                let spectrum = self.sums.transform(significant(words));
                found.extend(spectrum.map(|spectrum| OfQuotient { exponent, offset: *offset, spectrum }));
            }
        }
    }

    /// The quotient and the remainder of a batch, within the precision of its least weight `least`.
    pub fn divide(&self, dividend: &Weighted<F>, least: Weight) -> (Weighted<F>, Weighted<F>) {
        let x = self.x;
        let degree = self.tail.len() as u64;
        let mut quotient = Builder::new(self.grading, least + self.precision, 0);
        let mut remainder = Builder::new(self.grading, least + self.precision, 0);
        let rows = control::collected(dividend.rows());
        for rows in rows.chunk_by(|a, b| block_of(a.monomial, x) == block_of(b.monomial, x)) {
            let mut coefficients = self.coefficients(rows, x.exponent(rows[rows.len() - 1].monomial) + 1, least);
            self.divide_block(&mut coefficients);
            for (exponent, own) in (0..).zip(coefficients).filter(|(_, own)| !own.words.is_empty()) {
                let monomial = block_of(rows[0].monomial, x) | exponent << x.shift;
                let row = Row { monomial, weight: least + own.offset, coefficients: &converted(&own.words) };
                match exponent < degree {
                    true => remainder.add::<false>(row),
                    false => quotient.add::<false>(row.over(x.power(degree))),
                }
            }
        }
        (quotient.finish(), remainder.finish())
    }
}
