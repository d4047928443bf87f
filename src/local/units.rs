//! Power series in a uniformizer T, and the values of polynomials in the keys at them.
//!
//! On a branch each key is T to its weight times a unit U_j. So a polynomial in the keys, over T to its own weight, is one
//! in the units whose coefficients are power series. Nothing cancels in its value.

use std::borrow::Cow;

use crate::control;
use crate::field::{Element, Field, General};
use crate::poly::{Univariate, newton_lengths};

/// A dense power series in T over a residue field.
pub type DenseSeries = Univariate<General>;

/// The series modulo T^`len`.
#[derive(Clone, Copy)]
pub struct Truncated<'a> {
    pub field: &'a General,
    pub len: usize,
}

impl Truncated<'_> {
    /// The product.
    pub fn mul(&self, a: &DenseSeries, b: &DenseSeries) -> DenseSeries {
        a.mul_truncated(self.field, b, self.len)
    }

    /// a b + c.
    pub fn mul_add(&self, a: &DenseSeries, b: &DenseSeries, c: &DenseSeries) -> DenseSeries {
        let summand = &c[..c.len().min(self.len)];
        let mut sum = self.mul(a, b);
        sum.update(summand.len(), |sum| self.field.add_slice(sum, summand));
        sum
    }

    /// The inverse of a unit.
    pub fn inverse(&self, unit: &DenseSeries) -> DenseSeries {
        unit.inverse_series(self.field, self.len).expect("a unit has a constant term")
    }

    /// The sum of terms with ascending exponents.
    pub fn of_terms(&self, terms: impl Iterator<Item = (i64, Element)>) -> DenseSeries {
        let mut coefficients = Vec::new();
        for (exponent, coefficient) in terms.take_while(|term| term.0 < self.len as i64) {
            control::resize(&mut coefficients, exponent as usize + 1, Element::Zero);
            coefficients[exponent as usize] = coefficient;
        }
        DenseSeries::new(coefficients)
    }

    /// The product with T^`exponent`, which is not negative.
    pub fn shifted(&self, a: &DenseSeries, exponent: i64) -> DenseSeries {
        self.of_terms((exponent..).zip(a.iter().cloned()))
    }
}

/// The inverse of a unit of which ever more terms are known.
#[derive(Clone, Default)]
pub struct GrowingInverse {
    pub series: DenseSeries,
    known: usize,
}

impl GrowingInverse {
    /// The inverse in a ring, by Newton's steps from the terms that are known.
    pub fn extend(&mut self, ring: Truncated, unit: &DenseSeries) -> DenseSeries {
        if self.known == 0 {
            *self = Self { series: ring.inverse(unit), known: ring.len };
        }
        for len in newton_lengths(self.known, ring.len) {
            let whole = Truncated { len, ..ring };
            let excess = whole.mul(unit, &self.series).shifted_down(self.known);
            let correction = Truncated { len: len - self.known, ..ring }.mul(&self.series, &excess);
            self.series.sub_assign(ring.field, &whole.shifted(&correction, self.known as i64));
            self.known = len;
        }
        self.series.truncated(ring.len)
    }
}

/// The value of a polynomial in the units, with its derivative by each.
pub struct Jet {
    pub value: DenseSeries,
    pub gradient: Vec<DenseSeries>,
}

/// The values of polynomials in the units of a tower.
#[derive(Clone, Copy)]
pub struct Evaluator<'a> {
    /// The degree in y of each key.
    pub degrees: &'a [usize],
    pub values: Truncated<'a>,
    /// The series of the gradients have at most as many terms as the values.
    pub gradients: Truncated<'a>,
}

impl Evaluator<'_> {
    /// The jet of a polynomial in the first keys, by Horner's rule in the last. `terms` has the coefficient of each product
    /// of those keys, by its degree in y.
    pub fn jet(&self, terms: &[DenseSeries], units: &[DenseSeries]) -> Jet {
        let Self { values, gradients, .. } = self;
        let field = values.field;
        let Some((unit, below)) = units.split_last() else {
            return Jet { value: terms[0].truncated(values.len), gradient: Vec::new() };
        };
        let mut value = DenseSeries::ZERO;
        let mut gradient = vec![DenseSeries::ZERO; units.len()];
        let mut previous = None;
        for (exponent, block) in terms.chunks(self.degrees[below.len()]).enumerate().rev() {
            if exponent > 0 && block.iter().all(DenseSeries::is_zero) {
                continue;
            }
            control::work(50);
            let coefficient = self.jet(block, below);

            // The sum so far is multiplied by a power of the unit, whose derivative takes part in the last entry.
            let gap = previous.replace(exponent).map_or(1, |previous| previous - exponent);
            let mut factor = Cow::Borrowed(unit);
            let mut by_unit = Cow::Borrowed(&value);
            if gap > 1 {
                let power = unit.pow_truncated(field, gap as u64 - 1, values.len);
                by_unit = Cow::Owned(gradients.mul(&value, &power).scaled(field, &field.integer(gap as i64)));
                factor = Cow::Owned(values.mul(&power, unit));
            }
            for (sum, partial) in gradient.iter_mut().zip(coefficient.gradient.iter().chain([&*by_unit])) {
                *sum = gradients.mul_add(sum, &factor, partial);
            }
            value = values.mul_add(&value, &factor, &coefficient.value);
        }
        Jet { value, gradient }
    }
}
