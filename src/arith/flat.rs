//! Chains of operations that stay in the coordinates of one flattening.
//!
//! The valuation of a flat series cannot be read off its terms. So it keeps the lower bound that its history gives,
//! and is right to the relative precision beyond that bound.

use std::sync::Arc;

use once_cell::race::OnceBox;

use super::method::Way;
use super::operations::ClusteredSeries;
use super::{Arithmetic, Method, Options};
use crate::control::{self, Error, ErrorKind, Result};
use crate::field::Field;
use crate::flatten::{DenseFlattening, Description, Outline, Workload};
use crate::poly::weighted::Weight;
use crate::tower::{Approximation, Coordinates, Tower, TowerSeries};

/// What the model expects of a flattening that is made to be kept: a few chains, of many products each.
const CHAINS: Workload = Workload { len: 1, pairs: f64::INFINITY, uses: 4.0, products: 100.0 };

/// A flattening of the kind that HL defines, with its arithmetic.
#[derive(Debug)]
pub struct FlatArithmetic<F: Field> {
    pub arithmetic: Arithmetic<F>,
    descriptions: OnceBox<Vec<Description<F>>>,
}

/// A series in flat coordinates.
#[derive(Clone, Debug)]
pub struct FlatSeries<F: Field> {
    pub owner: Arc<FlatArithmetic<F>>,
    /// `None` for the exact zero.
    value: Option<Approximation<F>>,
}

pub fn two_flattenings() -> Error {
    Error::new(ErrorKind::Invalid, "the operands belong to two different flattenings")
}

impl<F: Field> FlatArithmetic<F> {
    /// A delta-flattening; without delta, the one that the model expects to be the fastest.
    pub fn new(tower: &Arc<Tower<F>>, precision: Weight, delta: Option<u64>) -> Result<Self> {
        let mut arithmetic = Arithmetic::new(tower, precision, Options { delta, ..Method::Flattened.into() })?;
        arithmetic.crosses_gaps = false;
        arithmetic.way = Some(arithmetic.choose(CHAINS).way);
        let flat = Self { arithmetic, descriptions: OnceBox::new() };
        if flat.dense().is_none() {
            flat.arithmetic.flattening(CHAINS).prepare();
        }
        Ok(flat)
    }

    fn dense(&self) -> Option<&DenseFlattening<F>> {
        (self.arithmetic.way == Some(Way::Dense)).then(|| self.arithmetic.dense(CHAINS))
    }

    fn coordinates(&self) -> &dyn Coordinates<F> {
        match self.dense() {
            Some(dense) => dense,
            None => self.arithmetic.flattening(CHAINS),
        }
    }

    /// The numbers of the flat levels.
    pub fn outlines(&self) -> Vec<Outline> {
        match self.dense() {
            Some(dense) => vec![dense.outline()],
            None => {
                self.arithmetic.flattening(CHAINS).runs.iter().map(|run| run.outline(&self.arithmetic.tower)).collect()
            }
        }
    }

    /// The polynomials of the flat levels.
    pub fn descriptions(&self) -> Result<&[Description<F>]> {
        let tower = &self.arithmetic.tower;
        let describe = || match self.dense() {
            Some(dense) => Ok(vec![dense.describe(tower)?]),
            None => self.arithmetic.flattening(CHAINS).describe(tower),
        };
        Ok(self.descriptions.get_or_try_init(|| describe().map(Box::new))?)
    }

    fn holding(self: &Arc<Self>, value: Option<Approximation<F>>) -> FlatSeries<F> {
        FlatSeries { owner: self.clone(), value }
    }

    pub fn enter(self: &Arc<Self>, series: &TowerSeries<F>) -> Result<FlatSeries<F>> {
        control::stage("converting");
        let operand = self.arithmetic.operand(series, "the series")?;
        Ok(self.holding(operand.map(|operand| self.arithmetic.entered(self.coordinates(), &operand))))
    }
}

impl<F: Field> FlatSeries<F> {
    fn parts(&self) -> (&Arithmetic<F>, &dyn Coordinates<F>) {
        (&self.owner.arithmetic, self.owner.coordinates())
    }

    fn require_owner(&self, other: &Self) -> Result<()> {
        if !Arc::ptr_eq(&self.owner, &other.owner) {
            return Err(two_flattenings());
        }
        Ok(())
    }

    pub fn leave(&self) -> TowerSeries<F> {
        control::stage("converting");
        let (arithmetic, flattening) = self.parts();
        self.value.clone().map_or_else(|| arithmetic.zero(), |value| arithmetic.left(flattening, value))
    }

    /// The weight below which the series is right, unless it is the exact zero.
    pub fn bound(&self) -> Option<Weight> {
        self.value.as_ref().map(|value| value.least + self.owner.arithmetic.precision)
    }

    /// The sum or the difference.
    pub fn combined(&self, other: &Self, subtract: bool) -> Result<Self> {
        self.require_owner(other)?;
        let Some(b) = &other.value else { return Ok(self.clone()) };
        let (arithmetic, flattening) = self.parts();
        let zero = Approximation::zero(b.least);
        let combine = if subtract { Approximation::sub } else { Approximation::add };
        let sum = combine(self.value.as_ref().unwrap_or(&zero), flattening.ring().grading, b, arithmetic.precision);
        Ok(self.owner.holding(Some(sum)))
    }

    pub fn mul(&self, other: &Self) -> Result<Self> {
        self.require_owner(other)?;
        control::stage("multiplying");
        let (arithmetic, flattening) = self.parts();
        let product = self.value.as_ref().zip(other.value.as_ref()).map(|(a, b)| {
            arithmetic.check_degrees(&[&a.terms, &b.terms]);
            a.mul(flattening.ring(), b, arithmetic.precision)
        });
        Ok(self.owner.holding(product))
    }

    /// Whether a series is clustered shows in contact coordinates only.
    fn as_divisor(&self) -> Result<ClusteredSeries<F>> {
        self.owner.arithmetic.divisor(&self.leave())
    }

    pub fn div_rem(&self, other: &Self) -> Result<(Self, Self)> {
        self.require_owner(other)?;
        let (arithmetic, flattening) = self.parts();
        let divisor = other.as_divisor()?;
        let Some(dividend) = self.value.clone() else { return Ok((self.clone(), self.clone())) };
        arithmetic.check_degrees(&[&dividend.terms]);
        let (quotient, remainder) = arithmetic.divide_entered(flattening, dividend, &divisor, true);
        Ok((self.owner.holding(Some(quotient)), self.owner.holding(Some(remainder))))
    }

    pub fn pre_inverse(&self) -> Result<Self> {
        let (arithmetic, flattening) = self.parts();
        let divisor = self.as_divisor()?;
        let power = arithmetic.square_of_leading_term(&divisor)?;
        Ok(self.owner.holding(Some(arithmetic.divide_entered(flattening, power, &divisor, false).0)))
    }
}
