//! Powers and inverses. A dense element of the tower's algebra is converted once, and its products stay flat.
//!
//! A sparse series may stay sparse, and one with the coordinate phi_(t+1) grows in it. So each of their products picks its own
//! method.

use super::Arithmetic;
use super::method::Way;
use crate::control::{self, Result, bail};
use crate::field::Field;
use crate::poly::weighted::{Shift, Weight, checked_weight};
use crate::tower::{Approximation, Coordinates, TowerSeries, doublings};

/// Newton's iteration for an inverse takes as long as this many products.
const PRODUCTS_OF_INVERSE: f64 = 3.0;

/// A defect below this part of the precision costs Newton's iteration little.
const DEFECT_SHARE: Weight = 8;

/// A flattening that products stay in.
struct Chain<'a, F: Field> {
    coordinates: &'a dyn Coordinates<F>,
    defect: Weight,
}

/// The products of a positive power.
fn products(exponent: u64) -> f64 {
    f64::from(exponent.ilog2() + exponent.count_ones() - 1)
}

/// The products that a power takes, its inverse included, and one at least.
pub fn products_of_power(exponent: i64) -> f64 {
    let products = products(exponent.unsigned_abs().max(1));
    if exponent < 0 { products + PRODUCTS_OF_INVERSE } else { products.max(1.0) }
}

/// The power of `base` whose exponent has one more binary digit than that of `power`.
fn with_digit<T>(power: &T, base: &T, digit: u64, mul: impl Fn(&T, &T) -> T) -> T {
    let square = mul(power, power);
    if digit == 1 { mul(&square, base) } else { square }
}

impl<F: Field> Arithmetic<F> {
    /// The flattening in which so many products of series like `a` should stay, if there is one.
    fn chain(&self, a: &Approximation<F>, products: f64) -> Option<Chain<'_, F>> {
        let workload = self.workload(&[&a.terms], products);
        let carries = self.tower.epsilons(self.precision).pop().unwrap_or(false);
        // Without the coordinate of the last level, a series may lie in a smaller field.
        let last = self.tower.levels.iter().rfind(|level| level.degree > 1)?;
        let fills_tower = a.terms.degree(last.variable) > Some(0);
        if products < 2.0 || workload.len > 1 || carries || !fills_tower || self.model(workload).is_sparse() {
            return None;
        }
        let way = self.choose(workload).way;
        let defect = match way {
            Way::Runs => self.flattening(workload).defect(),
            Way::Dense => self.dense(workload).upper.defect(),
            Way::Elementary | Way::Plain => return None,
        };
        Some(Chain { coordinates: self.coordinates(way, workload), defect })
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
        Ok(self.negative_power(&base, initial, size))
    }

    /// A power of the inverse, given the initial inverse.
    fn negative_power(&self, base: &Approximation<F>, initial: Approximation<F>, size: u64) -> TowerSeries<F> {
        let Some(Chain { coordinates, defect }) = self.chain(base, products(size) + PRODUCTS_OF_INVERSE) else {
            let mul = |a: &_, b: &_, precision| self.product(a, b, precision);
            let inverse = base.inverse(self.tower.grading(), initial, doublings(self.precision), mul);
            return self.positive_power(&inverse, size);
        };
        // A flat product spans the defect however low its precision. So a flattening with a large one takes the last step only.
        let is_lossy = defect > self.precision / DEFECT_SHARE && self.precision > 1;
        let known = if is_lossy { (self.precision + 1) / 2 } else { 1 };
        let start = match is_lossy {
            true => {
                let terms = self.tower.grading().collect(base.terms.rows(), base.least + known);
                self.halved().negative_power(&Approximation { terms, least: base.least }, initial, 1).terms
            }
            false => initial.terms,
        };
        control::stage("inverting");
        let ring = coordinates.ring();
        let start = Approximation { terms: coordinates.enter(&start, known - base.least), least: -base.least };
        let steps = doublings(self.precision).filter(|&(from, _)| from >= known);
        let inverse =
            self.entered(coordinates, base).inverse(ring.grading, start, steps, |a, b, to| a.mul(ring, b, to));
        self.flat_power(coordinates, inverse.clone(), &inverse, size, size.ilog2())
    }

    /// The arithmetic at half of the precision, rounded up.
    fn halved(&self) -> &Self {
        let new = || Self::new(&self.tower, (self.precision + 1) / 2, self.options).expect("less is asked than before");
        self.halved.get_or_init(|| Box::new(new()))
    }

    /// A positive power, by the binary digits of its exponent from the first. It turns flat once that pays.
    fn positive_power(&self, base: &Approximation<F>, exponent: u64) -> TowerSeries<F> {
        let mut power = base.clone();
        for digits in (1..=exponent.ilog2()).rev() {
            let ones = (exponent & !(u64::MAX << digits)).count_ones();
            let is_constant = self.tower.top_degree(&base.terms) == Some(0);
            if is_constant && let Some(Chain { coordinates, .. }) = self.chain(&power, f64::from(digits + ones)) {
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
