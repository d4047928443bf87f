//! The public irreducible factors over a complete field, and what is computed on their branches.

use std::fmt;
use std::sync::Arc;

use num_rational::Rational64;

use super::branches::{Branches, Engine, OfferedBase, OverSeries};
use super::numbers::checked_rational;
use super::{Any, LocalFactor, LocalField, LocalPolynomial, Order, Polynomial, PuiseuxSeries, Tower, dispatch};
use crate::control::{Result, bail, guard};
use crate::local::{Adic, Base, Factorization, Separation};
use crate::valued::{Laurent, PAdic, checked_valuation};

/// The irreducible factors of a [`LocalPolynomial`], with the work that found them. It keeps each lift that a
/// method finishes, and a clone shares them.
///
/// A factor is also called a *branch*, and is named by its index in [`factors`](Self::factors). Each method that takes
/// a precision lifts the factors as far as it needs, and fails if an inexact input does not prove that much.
///
/// ```
/// use contact::LocalPolynomial;
///
/// let f = LocalPolynomial::parse(&"Q".parse()?, &["x", "y"], "(y^2 - x^3)*(y - 1) + x^5")?;
/// let factors = f.factor(4)?;
/// assert_eq!(factors.factors()[1].ramification, 2);
/// assert_eq!(factors.lift(6)?.factors()[0].polynomial.to_text(&["x", "y"])?, "y + x^5 - 1");
/// assert_eq!(factors.puiseux(1, 3)?.to_text(&["b", "x"])?, "x^(3/2) + O(x^3)");
/// # Ok::<(), contact::Error>(())
/// ```
#[derive(Clone)]
pub struct LocalFactors {
    field: LocalField,
    precision: i64,
    factors: Arc<Vec<LocalFactor>>,
    engine: Arc<Engine>,
}

/// Evaluates `$body` with `$branches` bound to what an [`Engine`] holds.
macro_rules! with_branches {
    ($engine:expr, $branches:ident => $body:expr) => {
        match $engine {
            Engine::Series(any) => dispatch!(any, $branches => $body),
            Engine::Adic($branches) => $body,
        }
    };
}

/// Evaluates `$body` with `$base` bound to the factorizer's form of a [`LocalField`].
macro_rules! with_base {
    ($field:expr, $base:ident => $body:expr) => {
        match $field.prime.clone().map(PAdic::new) {
            Some(field) => {
                let $base = Adic { field, residues: $field.residue_field()?.general() };
                $body
            }
            None => dispatch!($field.coefficients().0, field => {
                let $base = Laurent(field);
                $body
            }),
        }
    };
}

impl LocalPolynomial {
    /// The irreducible factors over the field, monic and right modulo pi^`precision`. Factors free of y are dropped.
    ///
    /// Fails for zero. An inexact polynomial must determine its factors that far, and so can have no repeated one
    /// other than a power of y. The [`Model`](crate::Model) plays no part.
    pub fn factor(&self, precision: i64) -> Result<LocalFactors> {
        guard(|| {
            let field = self.field();
            let precision = checked_valuation(precision);
            with_base!(field, base => LocalFactors::new(Arc::new(OfferedBase::wrap(Branches::new(base, self)?)), &field, precision))
        })
    }

    /// Whether there is one factor, of multiplicity 1. The work stops at the first split, and nothing is lifted.
    pub fn is_irreducible(&self) -> Result<bool> {
        guard(|| with_base!(self.field(), base => Factorization::is_irreducible(&base, self.over(base.valued()))))
    }
}

impl LocalFactors {
    fn new(engine: Arc<Engine>, field: &LocalField, precision: i64) -> Result<Self> {
        let factors = Arc::new(with_branches!(&*engine, branches => branches.lift(precision))?);
        Ok(Self { field: field.clone(), precision, factors, engine })
    }

    /// The factors, by ascending degree and then multiplicity. A constant has none.
    pub fn factors(&self) -> &[LocalFactor] {
        &self.factors
    }

    /// The factors are right modulo pi to this power.
    pub fn precision(&self) -> i64 {
        self.precision
    }

    /// The same factors in the same order, to another precision. It grows nothing, and shares all lifts with this value.
    pub fn lift(&self, precision: i64) -> Result<Self> {
        guard(|| Self::new(Arc::clone(&self.engine), &self.field, precision))
    }

    /// Precisions at which the factors, and the series of their roots, can be told apart.
    ///
    /// ```
    /// use contact::LocalPolynomial;
    ///
    /// let factors = LocalPolynomial::parse(&"Q".parse()?, &["x", "y"], "(y^2 - x^3)^2 - x^5*y")?.factor(0)?;
    /// let separation = factors.separation()?;
    /// assert_eq!((separation.factors, separation.series), (7, 2));
    /// # Ok::<(), contact::Error>(())
    /// ```
    pub fn separation(&self) -> Result<Separation> {
        guard(|| with_branches!(&*self.engine, own => own.factorization.separation(own.factorization.addresses())))
    }

    /// The cluster picture of the roots, by the orbits of its clusters. The first is the cluster of all roots. Fails unless the
    /// polynomial is exact and separable.
    ///
    /// ```
    /// use contact::LocalPolynomial;
    ///
    /// let f = LocalPolynomial::parse(&"Qp(3)".parse()?, &["y"], "(y^2 - 27)*(y - 1)")?;
    /// let orbits = f.factor(0)?.clusters()?;
    /// let twins = &orbits[orbits[0].children[0]];
    /// assert_eq!((twins.size, twins.depth), (2, Some((3, 2).into())));
    /// # Ok::<(), contact::Error>(())
    /// ```
    pub fn clusters(&self) -> Result<Vec<crate::local::ClusterOrbit>> {
        guard(|| with_branches!(&*self.engine, own => own.factorization.clusters()))
    }

    /// For each factor, the valuation of the discriminant of its field: f (e - 1) if it is tame, and more if it is
    /// wild. `None` if the field is inseparable, or an inexact input does not show the number.
    pub fn discriminants(&self) -> Result<Vec<Option<u64>>> {
        guard(|| Ok(with_branches!(&*self.engine, branches => branches.discriminants())))
    }

    /// The order of `numerator` / `denominator` on each branch. Both are exact, in the variables of the field, and may
    /// have common factors and negative exponents.
    pub fn valuations(&self, numerator: &Polynomial, denominator: &Polynomial) -> Result<Vec<Order>> {
        guard(|| {
            let fraction = self.cleared(numerator, denominator)?;
            with_branches!(&*self.engine, branches => branches.valuations(&fraction))
        })
    }

    /// Over K((x)), the contact tower of a branch, known to a positive relative precision. Its z is x, and its phi1 is
    /// x^s y for the [scaling](LocalFactor::scaling) s. Its last slope is infinite: its series are the field of the
    /// factor.
    pub fn tower(&self, index: usize, precision: Rational64) -> Result<Tower> {
        guard(|| {
            let precision = checked_rational(precision)?;
            if *precision.numer() <= 0 {
                bail!(Invalid, "the precision of a tower must be positive, and {precision} is not");
            }
            dispatch!(self.over_series("contact towers")?, branches => branches.tower(index, precision))
        })
    }

    /// Over K((x)), a rational Puiseux expansion of a branch, right modulo x^`precision`. Fails if the branch is wild.
    pub fn puiseux(&self, index: usize, precision: i64) -> Result<PuiseuxSeries> {
        guard(|| {
            dispatch!(self.over_series("Puiseux series")?, branches => {
                let mut series = branches.factorization.root_series(&[branches.address(index)?], checked_valuation(precision))?;
                Ok(PuiseuxSeries::new(&branches.base.0, series.remove(0), precision))
            })
        })
    }

    /// [`puiseux`](Self::puiseux) with `numerator` / `denominator` in the place of y. Fails also if the denominator is
    /// zero on the whole branch.
    pub fn expansion(
        &self,
        index: usize,
        numerator: &Polynomial,
        denominator: &Polynomial,
        precision: i64,
    ) -> Result<PuiseuxSeries> {
        guard(|| {
            dispatch!(self.over_series("Puiseux series")?, branches => {
                let fraction = branches.lowest_terms(&self.cleared(numerator, denominator)?)?;
                let address = branches.address(index)?;
                let series = branches.factorization.quotient_series(address, &fraction, checked_valuation(precision))?;
                Ok(PuiseuxSeries::new(&branches.base.0, series, precision))
            })
        })
    }

    /// Whether a branch is over K((x)), and tame.
    pub(crate) fn has_puiseux_series(&self, index: usize) -> Result<bool> {
        let Engine::Series(any) = &*self.engine else { return Ok(false) };
        dispatch!(any, branches => Ok(branches.factorization.branch(branches.address(index)?).is_tame()))
    }

    #[cfg(feature = "capi")]
    pub(crate) fn get(&self, index: usize) -> Result<&LocalFactor> {
        Ok(&self.factors[super::branches::checked_index(index, self.factors.len())?])
    }

    pub(super) fn over_p_adics(&self, what: &str) -> Result<&Branches<Adic>> {
        match &*self.engine {
            Engine::Adic(branches) => Ok(branches),
            _ => bail!(Unsupported, "{what} exist over Q_p, and not over {}", self.field),
        }
    }

    fn over_series(&self, what: &str) -> Result<&Any<OverSeries>> {
        match &*self.engine {
            Engine::Series(any) => Ok(any),
            _ => bail!(Unsupported, "{what} exist over K((x)), and not over {}", self.field),
        }
    }

    /// The same fraction with no negative power of y.
    fn cleared(&self, numerator: &Polynomial, denominator: &Polynomial) -> Result<[Polynomial; 2]> {
        let variables = self.field.variables();
        for part in [numerator, denominator] {
            if part.variables() != variables {
                bail!(Invalid, "over {} the number of variables is {variables}, not {}", self.field, part.variables());
            }
        }
        let mut parts = [numerator.clone(), denominator.clone()];
        Polynomial::clear_poles(&mut parts, variables - 1)?;
        Ok(parts)
    }
}

impl fmt::Debug for LocalFactors {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let mut parts = out.debug_struct("LocalFactors");
        parts.field("field", &self.field).field("precision", &self.precision).field("factors", &self.factors);
        parts.finish_non_exhaustive()
    }
}
