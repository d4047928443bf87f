//! The public flattening, and the series in its coordinates.

use std::fmt;
use std::sync::Arc;

use num_rational::Rational64;

use super::numbers::checked_rational;
use super::{Any, Family, Offered, Polynomial, Series, Tower, dispatch};
use crate::arith::{self, FlatArithmetic, two_flattenings};
use crate::control::{Result, bail, guard};
use crate::field;
use crate::flatten::{FlatteningType, Outline};

struct Flattenings;

impl Family for Flattenings {
    type Of<F: field::Field> = Arc<FlatArithmetic<F>>;
}

struct AllFlatSeries;

impl Family for AllFlatSeries {
    type Of<F: field::Field> = arith::FlatSeries<F>;
}

/// A [`Tower`] rewritten with fewer levels, for one relative precision rho. A clone is the same flattening.
///
/// Each flat level stands for a run of levels. Series are converted once, and then added, multiplied and divided as
/// [`FlatSeries`] with no conversion in between.
///
/// ```
/// use contact::{Field, Flattening, Series, Slope, Tower};
///
/// let text = "phi1^2 - z; phi2^2 - z^2*phi1; phi3^2 - z^4*phi2";
/// let tower = Tower::parse(&Field::rationals(), text, &[Slope::Infinite])?;
/// let flattening = Flattening::new(&tower, 1.into(), Some(4))?;
/// assert_eq!(flattening.levels().len(), 2);
///
/// let a = flattening.flatten(&Series::parse(&tower, "phi3")?)?;
/// assert_eq!(a.mul(&a)?.mul(&a)?.to_series()?.to_text()?, "z^4*phi2*phi3");
/// # Ok::<(), contact::Error>(())
/// ```
pub struct Flattening(Any<Flattenings>);

/// The numbers that describe one level of a [`Flattening`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct FlatLevel {
    /// How the run became one level.
    pub kind: FlatteningType,
    /// The first level of the tower in the run. Levels count from 1.
    pub first_level: usize,
    /// The last level of the tower in the run.
    pub last_level: usize,
    /// The product of the degrees in the run.
    pub degree: u64,
    /// The weight of the flat coordinate.
    pub slope: Rational64,
    /// The part of the [defect](Flattening::defect) that is due to this run.
    pub loss: Rational64,
    /// Whether the polynomial of the level is the next coordinate. Otherwise it is 0 at the precision.
    pub epsilon: bool,
}

impl Flattening {
    /// With `delta`, a delta-flattening: the first level stays, and no merged run has a degree above `delta`.
    /// Without it, the runs that a model of the costs expects to be the fastest for a few chains of a hundred products.
    ///
    /// Where the first type does not apply (a small field, or a wild, inseparable or irregular level), others serve.
    pub fn new(tower: &Tower, precision: Rational64, delta: Option<u64>) -> Result<Self> {
        guard(|| {
            dispatch!(&tower.0, tower => {
                let precision = tower.precision_from(checked_rational(precision)?)?;
                Ok(Self::share(&Arc::new(FlatArithmetic::new(tower, precision, delta)?)))
            })
        })
    }

    /// The flat levels, from the first.
    pub fn levels(&self) -> Vec<FlatLevel> {
        dispatch!(&self.0, flat => {
            let tower = &flat.arithmetic.tower;
            let epsilons = tower.epsilons(flat.arithmetic.precision);
            let describe = |run: Outline| FlatLevel {
                kind: run.kind,
                first_level: run.levels.start + 1,
                last_level: run.levels.end,
                degree: tower.degree_of(run.levels.clone()),
                slope: tower.rational(run.weight),
                loss: tower.rational(run.loss),
                epsilon: epsilons[run.levels.end - 1],
            };
            flat.outlines().into_iter().map(describe).collect()
        })
    }

    /// The most by which a series weighs less in flat coordinates than in the tower.
    pub fn defect(&self) -> Rational64 {
        dispatch!(&self.0, flat => flat.arithmetic.tower.rational(flat.outlines().iter().map(|run| run.loss).sum()))
    }

    /// The polynomial of a flat level, in z and the flat coordinates. Levels count from 1.
    ///
    /// It is monic and canonical, and vanishes in the tower to the relative precision. A tower that is known to a
    /// precision counts as the tower of its known terms.
    pub fn polynomial(&self, level: usize) -> Result<Polynomial> {
        let index = self.index_of(level)?;
        guard(|| {
            dispatch!(&self.0, flat => {
                let sparse = flat.descriptions()?[index].polynomial.clone();
                Ok(Polynomial::wrap(&flat.arithmetic.tower.field, sparse))
            })
        })
    }

    /// The coordinate of a flat level, in z and the coordinates of the tower. Levels count from 1.
    pub fn coordinate(&self, level: usize) -> Result<Polynomial> {
        let index = self.index_of(level)?;
        guard(|| {
            dispatch!(&self.0, flat => {
                let sparse = flat.descriptions()?[index].coordinate.clone();
                Ok(Polynomial::wrap(&flat.arithmetic.tower.field, sparse))
            })
        })
    }

    pub(crate) fn index_of(&self, level: usize) -> Result<usize> {
        let height = dispatch!(&self.0, flat => flat.outlines().len());
        if !(1..=height).contains(&level) {
            bail!(Invalid, "there is no level {level} in a flattening of height {height}: levels count from 1");
        }
        Ok(level - 1)
    }

    /// A series of the tower in flat coordinates. It must be exact, or known below its valuation plus rho.
    pub fn flatten(&self, series: &Series) -> Result<FlatSeries> {
        guard(|| dispatch!(&self.0, flat => flat.enter(series.over()?).map(FlatSeries::wrap)))
    }

    fn share<F: Offered>(flat: &Arc<FlatArithmetic<F>>) -> Self {
        Self(F::wrap(flat.clone()))
    }
}

impl Clone for Flattening {
    fn clone(&self) -> Self {
        dispatch!(&self.0, flat => Self::share(flat))
    }
}

impl fmt::Debug for Flattening {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.debug_struct("Flattening").field("levels", &self.levels()).finish_non_exhaustive()
    }
}

/// A series in the coordinates of a [`Flattening`]. It never changes, and a clone shares its terms.
///
/// It has a lower bound s on its valuation, and is right below the weight s + rho. A converted series starts with its
/// valuation as s. A product adds the bounds, a sum takes the lesser, and a quotient subtracts. A cancellation is not
/// noticed: it shows as a lower relative precision once the series is converted back.
#[derive(Clone)]
pub struct FlatSeries(Arc<Any<AllFlatSeries>>);

impl FlatSeries {
    /// The series in the coordinates of the tower.
    pub fn to_series(&self) -> Result<Series> {
        guard(|| Ok(dispatch!(&*self.0, a => Series::wrap(a.leave()))))
    }

    /// The weight below which the series is right. `None` for the exact zero.
    pub fn precision(&self) -> Option<Rational64> {
        dispatch!(&*self.0, a => a.bound().map(|bound| a.owner.arithmetic.tower.rational(bound)))
    }

    /// The sum.
    pub fn add(&self, other: &Self) -> Result<Self> {
        guard(|| dispatch!(&*self.0, a => a.combined(other.over()?, false).map(Self::wrap)))
    }

    /// The difference.
    pub fn sub(&self, other: &Self) -> Result<Self> {
        guard(|| dispatch!(&*self.0, a => a.combined(other.over()?, true).map(Self::wrap)))
    }

    /// The product.
    pub fn mul(&self, other: &Self) -> Result<Self> {
        guard(|| dispatch!(&*self.0, a => a.mul(other.over()?).map(Self::wrap)))
    }

    /// The quotient and the remainder by a clustered series, as in [`Arithmetic::div_rem`](super::Arithmetic::div_rem).
    pub fn div_rem(&self, divisor: &Self) -> Result<(Self, Self)> {
        guard(|| {
            dispatch!(&*self.0, a => {
                let (quotient, remainder) = a.div_rem(divisor.over()?)?;
                Ok((Self::wrap(quotient), Self::wrap(remainder)))
            })
        })
    }

    /// The pre-inverse of a clustered series, as in [`Arithmetic::pre_inverse`](super::Arithmetic::pre_inverse).
    pub fn pre_inverse(&self) -> Result<Self> {
        guard(|| dispatch!(&*self.0, a => a.pre_inverse().map(Self::wrap)))
    }

    fn wrap<F: Offered>(series: arith::FlatSeries<F>) -> Self {
        Self(Arc::new(F::wrap(series)))
    }

    fn over<F: Offered>(&self) -> Result<&arith::FlatSeries<F>> {
        F::peel(&self.0).ok_or_else(two_flattenings)
    }
}

impl fmt::Debug for FlatSeries {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.debug_struct("FlatSeries").field("precision", &self.precision()).finish_non_exhaustive()
    }
}
