//! Powers and inverses. A dense element of the tower's algebra is converted once, and its products stay flat.
//!
//! A sparse series may stay sparse, and one with the last coordinate grows in it. So each of their products picks its own
//! method.

use super::Arithmetic;
use super::choice::Way;
use crate::control::{self, Result, bail};
use crate::field::Field;
use crate::poly::weighted::{Shift, Weight, checked_weight};
use crate::tower::{Approximation, Coordinates, TowerSeries};

/// Newton's iteration for an inverse takes as long as this many products.
const PRODUCTS_OF_INVERSE: f64 = 3.0;

/// The products that a power takes, its inverse included.
pub fn products_of_power(exponent: i64) -> f64 {
    let size = exponent.unsigned_abs().max(1);
    let products = f64::from(size.ilog2() + size.count_ones() - 1);
    if exponent < 0 { products + PRODUCTS_OF_INVERSE } else { products.max(1.0) }
}

/// The power of `base` whose exponent has one more binary digit than that of `power`.
fn with_digit<T>(power: &T, base: &T, digit: u64, mul: impl Fn(&T, &T) -> T) -> T {
    let square = mul(power, power);
    if digit == 1 { mul(&square, base) } else { square }
}

impl<F: Field> Arithmetic<F> {
    /// The flattening for so many products of series like `a`, if they had better stay in one.
    fn chain(&self, a: &Approximation<F>, products: f64) -> Option<&dyn Coordinates<F>> {
        let workload = self.workload(&[&a.terms], products);
        let carries = self.tower.epsilons(self.precision).pop().unwrap_or(false);
        if products < 2.0 || workload.len > 1 || carries || self.model(workload).is_sparse() {
            return None;
        }
        let way = self.choose(workload).way;
        matches!(way, Way::Runs | Way::Dense).then(|| self.coordinates(way, workload))
    }

    /// The power n, right below n v(a) + rho. A negative one is a power of the inverse.
    pub fn pow(&self, a: &TowerSeries<F>, exponent: i64) -> Result<TowerSeries<F>> {
        if exponent == 0 {
            a.require_tower(&self.tower)?;
            return Ok(TowerSeries::exact(&self.tower, self.tower.grading().monomial(Shift::default())));
        }
        let operand = self.operand(a, if exponent < 0 { "the series to invert" } else { "the base" })?;
        let size = exponent.unsigned_abs();
        let Some(base) = operand else {
            if exponent < 0 {
                bail!(Invalid, "zero has no inverse");
            }
            return Ok(self.zero());
        };
        if exponent > 0 {
            checked_weight(i128::from(base.least) * i128::from(size));
            return Ok(self.positive_power(&base, size));
        }

        let initial = Approximation { terms: a.initial_inverse()?.terms, least: -base.least };
        checked_weight(i128::from(base.least) * i128::from(size));
        let Some(coordinates) = self.chain(&base, products_of_power(exponent)) else {
            let mul = |a: &_, b: &_, precision| self.product(a, b, precision);
            return Ok(self.positive_power(&base.inverse(self.tower.grading(), initial, self.precision, mul), size));
        };
        control::stage("inverting");
        let ring = coordinates.ring();
        let initial = Approximation { terms: coordinates.enter(&initial.terms, initial.least + 1), ..initial };
        let mul = |a: &Approximation<F>, b: &_, precision: Weight| a.mul(ring, b, precision);
        let inverse = self.entered(coordinates, &base).inverse(ring.grading, initial, self.precision, mul);
        Ok(self.flat_power(coordinates, inverse.clone(), &inverse, size, size.ilog2()))
    }

    /// A positive power, by the binary digits of its exponent from the first. It turns flat once that pays.
    fn positive_power(&self, base: &Approximation<F>, exponent: u64) -> TowerSeries<F> {
        let mut power = base.clone();
        for digits in (1..=exponent.ilog2()).rev() {
            let ones = (exponent & !(u64::MAX << digits)).count_ones();
            let is_constant = self.tower.top_degree(&base.terms) == Some(0);
            if is_constant && let Some(coordinates) = self.chain(&power, f64::from(digits + ones)) {
                let power = self.entered(coordinates, &power);
                let is_base = digits == exponent.ilog2();
                let base = if is_base || ones == 0 { power.clone() } else { self.entered(coordinates, base) };
                return self.flat_power(coordinates, power, &base, exponent, digits);
            }
            power = with_digit(&power, base, exponent >> (digits - 1) & 1, |a, b| self.product(a, b, self.precision));
        }
        self.finished(power)
    }

    /// Takes a power in flat coordinates through the last `digits` of an exponent, and converts it back.
    fn flat_power(
        &self,
        coordinates: &dyn Coordinates<F>,
        mut power: Approximation<F>,
        base: &Approximation<F>,
        exponent: u64,
        digits: u32,
    ) -> TowerSeries<F> {
        control::stage("multiplying");
        for place in (0..digits).rev() {
            power =
                with_digit(&power, base, exponent >> place & 1, |a, b| a.mul(coordinates.ring(), b, self.precision));
        }
        self.left(coordinates, power)
    }
}
