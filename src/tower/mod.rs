//! Contact towers and their series, after sections 1 to 3 of HL.
//!
//! A tower of height t over K((z)) has coordinates phi_1, ..., phi_(t+1) and relations PHI_i = phi_(i+1), where PHI_i
//! is monic of degree d_i in phi_i. Each coordinate has a slope g_i, its weight beside z of weight 1, such that PHI_i
//! has weight d_i g_i and the *gap* g_(i+1) - d_i g_i is positive. An element is *canonical* if its degree in each
//! phi_i with i <= t is below d_i, and its valuation is the least weight in its canonical form. So phi_i^d_i in a
//! product is replaced by terms of no smaller weight, and *carries* phi_(i+1), which is heavier by the gap.
//!
//! In a *generalized* tower some relations read PHI_i = 0 instead. At a relative precision that is at most the gap,
//! the two agree.
//!
//! Levels are counted from 0 in the code, and from 1 in messages.

mod approximation;
mod canonical;
mod check;
mod division;
mod elementary;
mod initial;
mod merge;
mod plain;
mod plain_keys;
mod ring;
mod series;
#[cfg(test)]
pub mod testing;

use std::ops::Range;

use num_rational::Rational64;

pub use approximation::{Approximation, doublings};
pub use check::{MAX_HEIGHT, Slope};
pub use division::ClusteredModulus;
pub use elementary::Elementary;
pub use initial::Graded;
pub use merge::{Merged, losses};
pub use plain::Plain;
pub use plain_keys::PlainKeys;
pub use ring::{Coordinates, Relation, TriangularRing};
pub use series::{TowerSeries, two_towers};

use crate::control::{Result, bail};
use crate::field::Field;
use crate::poly::weighted::{Grading, MAX_WEIGHT, Shift, Variable, Weight, Weighted, checked_weight};

/// The bits for the exponents of a coordinate of this degree in a product with a carry, which are below twice that.
fn exponent_bits(degree: u64) -> u32 {
    (2 * degree - 1).ilog2() + 1
}

/// One relation of a tower.
#[derive(Clone, Debug)]
pub struct Level<F: Field> {
    /// phi_i. Its field has room for the exponents of a product and a carry, which are below 2 d_i.
    pub variable: Variable,
    pub degree: u64,
    /// PHI_i.
    pub polynomial: Weighted<F>,
    /// Whether PHI_i is phi_(i+1) rather than 0: the epsilon of HL.
    pub carries: bool,
}

impl<F: Field> Level<F> {
    /// The weight of PHI_i.
    pub fn weight(&self) -> Weight {
        self.variable.weight_of(self.degree)
    }
}

/// A generalized contact tower.
#[derive(Clone, Debug)]
pub struct Tower<F: Field> {
    pub field: F,
    /// The weight of z: the common denominator of the slopes.
    pub unit: Weight,
    pub levels: Vec<Level<F>>,
    /// phi_(t+1).
    pub top: Variable,
    /// Whether the last slope is infinite. Then phi_(t+1) is zero, and has the weight of PHI_t for a name.
    pub closed: bool,
    /// The relative precision to which the PHI_i are known, unless they are exact.
    pub precision: Option<Weight>,
}

impl<F: Field> Tower<F> {
    pub fn grading(&self) -> Grading<'_, F> {
        Grading { field: &self.field, unit: self.unit }
    }

    pub fn height(&self) -> usize {
        self.levels.len()
    }

    /// The coordinate of a level, or the last one.
    pub fn variable(&self, level: usize) -> Variable {
        self.levels.get(level).map_or(self.top, |level| level.variable)
    }

    pub fn variables(&self) -> impl DoubleEndedIterator<Item = Variable> + ExactSizeIterator {
        (0..self.height() + 1).map(|level| self.variable(level))
    }

    /// The product of the degrees.
    pub fn degree(&self) -> u64 {
        self.degree_of(0..self.height())
    }

    pub fn degree_of(&self, levels: Range<usize>) -> u64 {
        self.levels[levels].iter().map(|level| level.degree).product()
    }

    /// The degree of a series in the last coordinate, which its last row has.
    pub fn top_degree(&self, series: &Weighted<F>) -> Option<u64> {
        series.rows().next_back().map(|row| self.top.exponent(row.monomial))
    }

    pub fn gap(&self, level: usize) -> Weight {
        self.variable(level + 1).weight - self.levels[level].weight()
    }

    /// The weights of z and of the first `count` coordinates generate the multiples of this.
    pub fn weight_step(&self, count: usize) -> Weight {
        self.variables().take(count).fold(self.unit, |step, variable| num_integer::gcd(step, variable.weight))
    }

    /// The factor by which a coordinate multiplies the common denominator of the slopes.
    pub fn ramification(&self, level: usize) -> u64 {
        (self.weight_step(level) / self.weight_step(level + 1)) as u64
    }

    pub fn rational(&self, weight: Weight) -> Rational64 {
        Rational64::new(weight, self.unit)
    }

    /// The least weight that is not below a rational number.
    pub fn weight_from(&self, value: Rational64) -> Result<Weight> {
        let weight = num_integer::div_ceil(i128::from(*value.numer()) * i128::from(self.unit), (*value.denom()).into());
        if weight.abs() > MAX_WEIGHT.into() {
            bail!(Limit, "{value} times the common denominator of the slopes is past the limit of 2^58");
        }
        Ok(weight as Weight)
    }

    /// The number of weights that a relative precision spans.
    pub fn precision_from(&self, precision: Rational64) -> Result<Weight> {
        if precision <= 0.into() {
            bail!(Invalid, "a relative precision must be positive, and {precision} is not");
        }
        self.weight_from(precision)
    }

    /// Refuses a relative precision that is more than the tower is known to.
    pub fn require_precision(&self, precision: Weight) -> Result<()> {
        if let Some(known) = self.precision.filter(|&known| known < precision) {
            let known = self.rational(known);
            let needed = self.rational(precision);
            bail!(Precision, "the tower is known to relative precision {known}, and {needed} is needed");
        }
        Ok(())
    }

    /// The tower with PHI_i = 0 at each level whose epsilon is false.
    pub fn generalized(&self, epsilons: &[bool]) -> Result<Self> {
        if epsilons.len() != self.height() {
            bail!(Invalid, "a tower of height {0} takes {0} epsilons, not {1}", self.height(), epsilons.len());
        }
        let mut tower = self.clone();
        tower.levels.iter_mut().zip(epsilons).for_each(|(level, &epsilon)| level.carries = epsilon);
        if let Some(last) = tower.levels.last_mut() {
            last.carries &= !self.closed;
        }
        Ok(tower)
    }

    /// The tower with its polynomials known to a relative precision only.
    pub fn truncated(&self, precision: Weight) -> Self {
        let truncated = |level: &Level<F>| Level {
            polynomial: self.grading().collect(level.polynomial.rows(), level.weight() + precision),
            ..*level
        };
        let levels = self.levels.iter().map(truncated).collect();
        Self { field: self.field.clone(), levels, precision: Some(precision), ..*self }
    }

    /// For each level, whether its carry matters at a relative precision.
    pub fn epsilons(&self, precision: Weight) -> Vec<bool> {
        (0..self.height()).map(|level| self.carries_within(level, precision)).collect()
    }

    fn carries_within(&self, level: usize, precision: Weight) -> bool {
        self.levels[level].carries && self.gap(level) < precision
    }

    /// The gap of a level in the [narrowed](Self::narrowed) tower.
    pub fn narrowed_gap(&self, level: usize, precision: Weight) -> Weight {
        let gap = self.gap(level);
        if self.carries_within(level, precision) { gap } else { precision + (gap - precision).rem_euclid(self.unit) }
    }

    /// A tower with the same arithmetic at a relative precision, in which no gap reaches the precision plus 1.
    ///
    /// A level whose carry is negligible stays so when the later coordinates are scaled by powers of z. Series do not
    /// notice the scaling, since they store weights and no powers of z. In the result a level carries exactly if its
    /// gap is below the precision, so each relation may be read as PHI_i = phi_(i+1) as well.
    pub fn narrowed(&self, precision: Weight) -> Self {
        let mut tower = self.truncated(precision);
        let mut weight = self.variable(0).weight;
        for (index, level) in tower.levels.iter_mut().enumerate() {
            let nominal = level.weight();
            level.variable.weight = weight;
            let scaling = Shift::by(level.weight() - nominal);
            level.polynomial = std::mem::replace(&mut level.polynomial, Weighted::zero()).times(scaling);
            level.carries = self.carries_within(index, precision);
            weight = checked_weight((level.weight() + self.narrowed_gap(index, precision)).into());
        }
        tower.top.weight = weight;
        tower
    }
}
