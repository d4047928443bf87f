//! The public Newton function.

use num_rational::BigRational;

use super::numbers::{export_rational, import_rational};
use crate::control::{self, Result, bail, guard};
use crate::field::Rationals;
use crate::valued::Newton;

/// The largest abscissa of a point.
const MAX_ABSCISSA: u64 = 1 << 48;

/// A convex, piecewise affine function with its vertices at integers, and infinite outside them.
///
/// The Newton polygon of a polynomial is one: the lower convex hull of the points (i, v(a_i)). A side of slope -s and
/// length m stands for m roots of valuation s. The operations bound the polygons of results from below.
///
/// ```
/// use contact::{BigRational, NewtonFunction};
///
/// let point = |at: u64, value: i32| (at, BigRational::from_integer(value.into()));
/// let f = NewtonFunction::hull([point(0, 3), point(1, 5), point(2, 0)])?;
/// assert_eq!(f.product(&f)?.vertices(), [point(0, 6), point(4, 0)]);
/// # Ok::<(), contact::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct NewtonFunction(pub(super) Newton);

impl NewtonFunction {
    /// The lower convex hull of points in any order, whose abscissas are at most 2^48.
    pub fn hull(points: impl IntoIterator<Item = (u64, BigRational)>) -> Result<Self> {
        guard(|| {
            let mut imported = Vec::new();
            for (at, value) in points {
                control::grow(&mut imported, 1);
                let value = import_rational(&Rationals, &value)?;
                imported.push((at.min(MAX_ABSCISSA + 1) as i64, value));
            }
            Self::within_limit(Newton::hull(imported))
        })
    }

    fn within_limit(function: Newton) -> Result<Self> {
        if function.vertices().last().is_some_and(|&(at, _)| at as u64 > MAX_ABSCISSA) {
            bail!(Limit, "an abscissa of a Newton function is past the limit of 2^48");
        }
        Ok(Self(function))
    }

    /// The vertices, from left to right. There are none if the function is infinite everywhere.
    pub fn vertices(&self) -> Vec<(u64, BigRational)> {
        self.0.vertices().iter().map(|(at, value)| (*at as u64, export_rational(value))).collect()
    }

    /// The hull of the minimum of both: a bound for a sum.
    pub fn sum(&self, other: &Self) -> Result<Self> {
        guard(|| Ok(Self(self.0.sum(&other.0))))
    }

    /// The sides of both, merged by slope: the polygon of a product.
    pub fn product(&self, other: &Self) -> Result<Self> {
        guard(|| Self::within_limit(self.0.product(&other.0)))
    }

    /// A bound for the quotient by a polynomial with the polygon `divisor`.
    pub fn quotient(&self, divisor: &Self) -> Result<Self> {
        guard(|| Ok(Self(self.0.quotient(divisor.finite()?))))
    }

    /// A bound for the remainder by a polynomial with the polygon `divisor`.
    pub fn remainder(&self, divisor: &Self) -> Result<Self> {
        guard(|| Ok(Self(self.0.remainder(divisor.finite()?))))
    }

    fn finite(&self) -> Result<&Newton> {
        if self.0.vertices().is_empty() {
            bail!(Invalid, "the divisor is zero: its Newton function has no vertex");
        }
        Ok(&self.0)
    }
}
