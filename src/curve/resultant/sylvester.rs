//! Resultants and first subresultants at many points, by Euclid's algorithm without inversions.
//!
//! At nearly all points the remainders have the same degrees. So several points go in step, each in a *lane*: the
//! coefficient of y^j at the i-th of w points lies at j w + i. A point whose degree drops further is done again alone.

use std::ops::Range;

use crate::control;
use crate::field::{Field, LANES};
use crate::poly::Univariate;

/// For each coefficient of a polynomial in y, its values at some points.
pub type Values<F> = Vec<Vec<<F as Field>::Elem>>;

/// A subresultant at one point, as a fraction.
pub struct Determinant<F: Field> {
    /// The coefficients of 1 and of y. The second is zero in a resultant.
    pub numerators: [F::Elem; 2],
    pub denominator: F::Elem,
}

/// What the steps so far have contributed to the determinant of each lane.
struct Scales<'a, F: Field> {
    field: &'a F,
    is_negative: bool,
    numerators: Vec<F::Elem>,
    denominators: Vec<F::Elem>,
    /// The denominators still lack these to the power `owed`. All steps share the products that raise them.
    squares: Vec<F::Elem>,
    owed: usize,
}

/// Multiplies each product by a power of the factor in its lane.
fn scale<F: Field>(field: &F, products: &mut [F::Elem], factors: &[F::Elem], exponent: usize) {
    for (product, factor) in products.iter_mut().zip(factors) {
        *product = match exponent {
            1 => field.mul(product, factor),
            _ => field.mul(product, &field.pow(factor, &exponent.into())),
        };
    }
}

impl<F: Field> Scales<'_, F> {
    /// Divides by the `squares` to a power, which is at most the last one.
    fn divide(&mut self, squares: &[F::Elem], exponent: usize) {
        scale(self.field, &mut self.denominators, &self.squares, self.owed.saturating_sub(exponent));
        scale(self.field, &mut self.squares, squares, 1);
        self.owed = exponent;
    }

    /// The multiples of the last remainder.
    fn fractions(mut self, remainder: &[F::Elem]) -> Vec<Determinant<F>> {
        self.divide(&[], 0);
        let field = self.field;
        let width = self.numerators.len();
        let fraction = |(lane, (factor, denominator)): (usize, (F::Elem, F::Elem))| {
            let factor = if self.is_negative { field.neg(&factor) } else { factor };
            let numerator = |at: usize| remainder.get(at).map_or_else(|| field.zero(), |c| field.mul(c, &factor));
            Determinant { numerators: [numerator(lane), numerator(lane + width)], denominator }
        };
        self.numerators.into_iter().zip(self.denominators).enumerate().map(fraction).collect()
    }
}

/// Replaces `a` by the remainder of c^2 `a`, where c leads `b`, whose degree is lower by one. The squares of c are left
/// in the first of the `factors`.
fn short_remainder<F: Field>(field: &F, a: &mut Vec<F::Elem>, b: &[F::Elem], factors: &mut [Vec<F::Elem>; 4]) {
    let [squares, lower, upper, zeros] = factors;
    let width = zeros.len();
    let top = b.len() - width;
    for (lane, at) in (top..b.len()).enumerate() {
        squares[lane] = field.mul(&b[at], &b[at]);
        lower[lane] = field.sub(&field.mul(&a[at + width], &b[at - width]), &field.mul(&a[at], &b[at]));
        upper[lane] = field.neg(&field.mul(&a[at + width], &b[at]));
    }
    a.truncate(top);
    let (constants, others) = a.split_at_mut(width);
    field.combine_lanes(constants, [b, zeros], [squares, lower, upper]);
    field.combine_lanes(others, [&b[width..], b], [squares, lower, upper]);
}

/// Replaces `a` by its remainder, one lane at a time.
fn remainder<F: Field>(field: &F, a: &mut Vec<F::Elem>, b: &[F::Elem], width: usize) {
    for lane in 0..width {
        let [dividend, divisor] = [a, b].map(|f| f[lane..].iter().step_by(width).cloned().collect::<Univariate<F>>());
        let rest = dividend.rem(field, &divisor);
        a[lane..].iter_mut().step_by(width).enumerate().for_each(|(degree, place)| *place = rest.coefficient(degree));
    }
    a.truncate(b.len() - width);
}

/// The subresultants of the degree `index` at some points, one in each lane.
fn in_step<F: Field>(field: &F, values: &[Values<F>; 2], index: usize, points: Range<usize>) -> Vec<Determinant<F>> {
    let width = points.len();
    let [mut a, mut b] = values.each_ref().map(|rows| {
        let mut lanes = control::with_capacity(rows.len() * width);
        rows.iter().for_each(|row| lanes.extend_from_slice(&row[points.clone()]));
        lanes
    });
    let mut factors = [(); 4].map(|()| field.zeros(width));
    let mut strays = Vec::new();
    let [numerators, denominators, squares] = [(); 3].map(|()| vec![field.one(); width]);
    let mut scales = Scales { field, is_negative: false, numerators, denominators, squares, owed: 0 };
    while b.len() > (index + 1) * width {
        let m = a.len() / width - 1;
        let n = b.len() / width - 1;
        control::work((20 + 3 * n) * width * field.effort(&b[n * width]));
        if m >= n {
            let leading = &mut b[n * width..];
            if leading.iter().all(|c| field.is_zero(c)) {
                scale(field, &mut scales.numerators, &a[m * width..], 1);
                b.truncate(n * width);
                continue;
            }
            for (lane, c) in leading.iter_mut().enumerate().filter(|(_, c)| field.is_zero(c)) {
                strays.push(lane);
                *c = field.one();
            }
            if m == n + 1 {
                short_remainder(field, &mut a, &b, &mut factors);
                scales.divide(&factors[0], n - 1 - index);
            } else {
                remainder(field, &mut a, &b, width);
                scale(field, &mut scales.numerators, &b[n * width..], m - n + 1);
            }
        }
        scales.is_negative ^= (m - index) & (n - index) & 1 == 1;
        std::mem::swap(&mut a, &mut b);
    }
    scale(field, &mut scales.numerators, &b[index * width..], a.len() / width - 2 - index);
    let mut fractions = scales.fractions(&b);
    strays.sort_unstable();
    strays.dedup();
    for lane in strays {
        let point = points.start + lane;
        fractions[lane] = in_step(field, values, index, point..point + 1).swap_remove(0);
    }
    fractions
}

/// The subresultants of the degree `index`, 0 or 1, of two polynomials at `count` points. Their numbers of coefficients
/// give their degrees, which are at least `index`, and not both that.
pub fn determinants<F: Field>(field: &F, values: &[Values<F>; 2], index: usize, count: usize) -> Vec<Determinant<F>> {
    (0..count).step_by(LANES).flat_map(|start| in_step(field, values, index, start..count.min(start + LANES))).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::field::WordField;

    /// In the small fields degrees drop in some lanes, and sparse polynomials make them drop in all.
    #[test]
    fn each_lane_has_the_resultant_of_its_point() {
        let mut rng = fastrand::Rng::with_seed(1);
        for p in [2, 3, 17, 32003, (1 << 31) - 1, (1 << 32) - 5, (1 << 61) - 1] {
            let field = &WordField::new(p).unwrap();
            for _ in 0..60 {
                let count = rng.usize(1..3 * LANES);
                let rarity = rng.u8(1..4);
                let values = [(); 2].map(|()| {
                    let len = rng.usize(2..14);
                    let row = |degree| {
                        let range = if degree + 1 == len { 1..p } else { 0..if rng.u8(..rarity) == 0 { p } else { 1 } };
                        (0..count).map(|_| rng.u64(range.clone())).collect()
                    };
                    (0..len).map(row).collect::<Values<WordField>>()
                });
                for (point, Determinant { numerators: [numerator, _], denominator }) in
                    determinants(field, &values, 0, count).into_iter().enumerate()
                {
                    let [a, b] =
                        values.each_ref().map(|rows| rows.iter().map(|row| row[point]).collect::<Univariate<_>>());
                    assert_eq!(field.mul(&numerator, &field.inv(&denominator).unwrap()), a.resultant(field, &b));
                }
            }
        }
    }
}
