//! The public element of a tower.

use std::fmt;
use std::sync::Arc;

use num_rational::Rational64;

use super::numbers::checked_rational;
use super::{Any, Family, Offered, Polynomial, Tower, dispatch};
use crate::control::{Result, bail, guard};
use crate::text::borrowed;
use crate::{field, tower};

struct AllSeries;

impl Family for AllSeries {
    type Of<F: field::Field> = tower::TowerSeries<F>;
}

/// An element of a [`Tower`], in canonical form: its degree in each phi_i with i <= t is below d_i.
/// It never changes, and a clone shares its terms.
///
/// A series is exact, or known up to terms whose weight is at least its [`precision`](Self::precision). Its size
/// follows the span of its weights, and not the slopes. Products and divisions are in
/// [`Arithmetic`](super::Arithmetic).
///
/// ```
/// use contact::{Field, Series, Tower};
///
/// let tower = Tower::parse(&Field::rationals(), "phi1^2 - z", &["3/2".parse()?])?;
/// let a = Series::parse(&tower, "phi1^3")?;
/// assert_eq!(a.to_text()?, "phi1*phi2 + z*phi1");
/// assert_eq!(a.initial_form()?.to_text()?, "z*phi1");
/// # Ok::<(), contact::Error>(())
/// ```
#[derive(Clone)]
pub struct Series(Arc<Any<AllSeries>>);

impl Series {
    /// The value of a polynomial in z, phi1, ..., phi(t+1), made canonical without truncating.
    ///
    /// It is exact, unless that takes relations which are known to a precision only.
    pub fn new(tower: &Tower, polynomial: &Polynomial) -> Result<Self> {
        guard(
            || dispatch!(&tower.0, tower => tower::TowerSeries::new(tower, polynomial.over(&tower.field)?).map(Self::wrap)),
        )
    }

    /// [`new`](Self::new) from a text.
    pub fn parse(tower: &Tower, text: &str) -> Result<Self> {
        let names = Tower::variable_names(tower.height());
        Self::new(tower, &Polynomial::parse(&tower.field(), &borrowed(&names), text)?)
    }

    /// The known terms, in the variables z, phi1, ..., phi(t+1).
    pub fn to_polynomial(&self) -> Result<Polynomial> {
        guard(|| dispatch!(&*self.0, series => Ok(Polynomial::wrap(&series.tower.field, series.to_sparse()?))))
    }

    /// The known terms as a text.
    pub fn to_text(&self) -> Result<String> {
        self.to_polynomial()?.to_text(&borrowed(&Tower::variable_names(self.tower().height())))
    }

    /// The tower that the series lies in.
    pub fn tower(&self) -> Tower {
        dispatch!(&*self.0, series => Tower::share(&series.tower))
    }

    /// The least weight that an unknown term can have. `None` if the series is exact.
    pub fn precision(&self) -> Option<Rational64> {
        dispatch!(&*self.0, series => series.bound.map(|bound| series.tower.rational(bound)))
    }

    /// The least weight of a term. `None` for the exact zero; an error if the series is zero up to its precision.
    pub fn valuation(&self) -> Result<Option<Rational64>> {
        dispatch!(&*self.0, series => Ok(series.valuation()?.map(|least| series.tower.rational(least))))
    }

    /// The degree of the known terms in phi(t+1). `None` if there are none.
    pub fn degree(&self) -> Option<u64> {
        dispatch!(&*self.0, series => series.degree())
    }

    /// The terms of least weight, as an exact series.
    pub fn initial_form(&self) -> Result<Self> {
        guard(|| dispatch!(&*self.0, series => series.initial_form().map(Self::wrap)))
    }

    /// The exact homogeneous u of the opposite valuation for which the initial form of u times the series is 1.
    /// Fails if there is none.
    pub fn initial_inverse(&self) -> Result<Self> {
        guard(|| dispatch!(&*self.0, series => series.initial_inverse().map(Self::wrap)))
    }

    /// The series known only below the weight `precision`. Fails if it is not known that far.
    pub fn truncate(&self, precision: Rational64) -> Result<Self> {
        guard(|| {
            dispatch!(&*self.0, series => {
                let bound = series.tower.weight_from(checked_rational(precision)?)?;
                if let Some(known) = series.bound.filter(|&known| known < bound) {
                    let known = series.tower.rational(known);
                    bail!(Precision, "the series is known below the weight {known}, and {precision} is needed");
                }
                Ok(Self::wrap(series.truncated(bound)))
            })
        })
    }

    /// The sum, known as far as both operands are.
    pub fn add(&self, other: &Self) -> Result<Self> {
        guard(|| dispatch!(&*self.0, series => series.combined(other.over()?, false).map(Self::wrap)))
    }

    /// The difference, known as far as both operands are.
    pub fn sub(&self, other: &Self) -> Result<Self> {
        guard(|| dispatch!(&*self.0, series => series.combined(other.over()?, true).map(Self::wrap)))
    }

    pub(super) fn wrap<F: Offered>(series: tower::TowerSeries<F>) -> Self {
        Self(Arc::new(F::wrap(series)))
    }

    /// The series, unless it is over another kind of field, and so in another tower.
    pub(super) fn over<F: Offered>(&self) -> Result<&tower::TowerSeries<F>> {
        F::peel(&self.0).ok_or_else(tower::two_towers)
    }
}

impl fmt::Debug for Series {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(&self.to_text().unwrap_or_else(|error| format!("<{error}>")))?;
        self.precision().map_or(Ok(()), |precision| write!(out, " + O(weight {precision})"))
    }
}
