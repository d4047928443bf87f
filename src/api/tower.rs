//! The public contact tower.

use std::fmt;
use std::sync::Arc;

use num_rational::Rational64;

use super::numbers::checked_rational;
use super::{Any, Family, Field, Offered, Polynomial, dispatch};
use crate::control::{Result, bail, guard};
use crate::field;
use crate::text::{self, borrowed};
use crate::tower::{self, MAX_HEIGHT, Slope};

pub(super) struct Towers;

impl Family for Towers {
    type Of<F: field::Field> = Arc<tower::Tower<F>>;
}

/// A contact tower over K((z)). It never changes, and a clone is the same tower.
///
/// A tower of height t has the coordinates phi1, ..., phi(t+1) and the relations PHI_i = phi(i+1). PHI_i is a
/// polynomial in z and phi1, ..., phi_i. It is monic of a degree d_i in phi_i, and has a degree below d_j in each
/// earlier phi_j. The slope g_i is the weight of phi_i, beside z of weight 1. No term of PHI_i may weigh less than
/// d_i g_i, and g_1 >= 0 and g_(i+1) > d_i g_i.
///
/// In a [`Polynomial`] that belongs to a tower, variable 0 is z and variable i is phi_i.
///
/// ```
/// use contact::{Field, Slope, Tower};
///
/// let tower = Tower::parse(&Field::rationals(), "phi1^2 - z; phi2^2 - z^2*phi1", &[Slope::Infinite])?;
/// assert_eq!(tower.degree(), 4);
/// assert_eq!(tower.levels()[1].slope.to_string(), "5/4");
/// # Ok::<(), contact::Error>(())
/// ```
pub struct Tower(pub(super) Any<Towers>);

/// The numbers that describe one level of a [`Tower`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Level {
    /// d_i, the degree of PHI_i in phi_i.
    pub degree: u64,
    /// g_i, the weight of phi_i.
    pub slope: Rational64,
    /// The factor by which g_i multiplies the common denominator of the earlier slopes.
    pub ramification: u64,
    /// g_(i+1) - d_i g_i.
    pub gap: Slope,
    /// Whether the relation is PHI_i = phi(i+1). Otherwise it is PHI_i = 0.
    pub epsilon: bool,
}

impl Tower {
    /// The tower of the polynomials PHI_1, ..., PHI_t, which are exact.
    ///
    /// `slopes` holds all t + 1 slopes, or the last one alone: the others are then the largest that the polynomials
    /// allow. An error names the level and the cause.
    pub fn new(field: &Field, polynomials: &[Polynomial], slopes: &[Slope]) -> Result<Self> {
        guard(|| {
            if polynomials.len().max(slopes.len()) > MAX_HEIGHT + 1 {
                bail!(Limit, "a tower may have at most {MAX_HEIGHT} levels");
            }
            let check = |slope: &Slope| match *slope {
                Slope::Finite(value) => checked_rational(value).map(Slope::Finite),
                Slope::Infinite => Ok(Slope::Infinite),
            };
            let slopes = slopes.iter().map(check).collect::<Result<Vec<_>>>()?;
            dispatch!(&field.0, field => {
                let polynomials = polynomials.iter().map(|polynomial| polynomial.over(field)).collect::<Result<Vec<_>>>()?;
                Ok(Self::wrap(tower::Tower::new(field, &polynomials, &slopes)?))
            })
        })
    }

    /// [`new`](Self::new) from a text such as `phi1^2 - z; phi2^2 - z^2*phi1`.
    pub fn parse(field: &Field, text: &str, slopes: &[Slope]) -> Result<Self> {
        let names = Self::variable_names(text.matches(';').count().min(MAX_HEIGHT + 1) + 1);
        Self::new(field, &Polynomial::parse_list(field, &borrowed(&names), text)?, slopes)
    }

    /// The names z, phi1, ..., phi(t+1) of the variables of a tower of height t.
    pub fn variable_names(height: usize) -> Vec<String> {
        std::iter::once("z".to_owned()).chain((1..=height + 1).map(|number| format!("phi{number}"))).collect()
    }

    /// Another tower, with one epsilon for each level: where it is false, the relation is PHI_i = 0.
    pub fn generalized(&self, epsilons: &[bool]) -> Result<Self> {
        guard(|| dispatch!(&self.0, tower => Ok(Self::wrap(tower.generalized(epsilons)?))))
    }

    /// Another tower, in which each PHI_i is known only below the weight d_i g_i + `precision`.
    /// No arithmetic in it may ask for a larger relative precision.
    pub fn with_precision(&self, precision: Rational64) -> Result<Self> {
        guard(|| {
            dispatch!(&self.0, tower => {
                let precision = tower.precision_from(checked_rational(precision)?)?;
                tower.require_precision(precision)?;
                Ok(Self::wrap(tower.truncated(precision)))
            })
        })
    }

    /// The relative precision to which the tower is known, rounded up to a difference of weights. `None` if exact.
    pub fn precision(&self) -> Option<Rational64> {
        dispatch!(&self.0, tower => tower.precision.map(|precision| tower.rational(precision)))
    }

    /// The field K.
    pub fn field(&self) -> Field {
        dispatch!(&self.0, tower => Field::wrap(&tower.field))
    }

    /// The number t of levels.
    pub fn height(&self) -> usize {
        dispatch!(&self.0, tower => tower.height())
    }

    /// The product of the degrees of the levels.
    pub fn degree(&self) -> u64 {
        dispatch!(&self.0, tower => tower.degree())
    }

    /// The slope of phi(t+1).
    pub fn last_slope(&self) -> Slope {
        dispatch!(&self.0, tower => match tower.closed {
            true => Slope::Infinite,
            false => Slope::Finite(tower.rational(tower.top.weight)),
        })
    }

    /// The levels, from the first.
    pub fn levels(&self) -> Vec<Level> {
        dispatch!(&self.0, tower => {
            let describe = |(index, level): (usize, &tower::Level<_>)| Level {
                degree: level.degree,
                slope: tower.rational(level.variable.weight),
                ramification: tower.ramification(index),
                gap: match tower.closed && index + 1 == tower.height() {
                    true => Slope::Infinite,
                    false => Slope::Finite(tower.rational(tower.gap(index))),
                },
                epsilon: level.carries,
            };
            tower.levels.iter().enumerate().map(describe).collect()
        })
    }

    /// PHI_`level`, in all the variables of the tower. Levels count from 1.
    pub fn polynomial(&self, level: usize) -> Result<Polynomial> {
        let index = self.index_of(level)?;
        guard(|| {
            dispatch!(&self.0, tower => {
                let variables: Vec<_> = tower.variables().collect();
                Ok(Polynomial::wrap(&tower.field, tower.sparse(&tower.levels[index].polynomial, &variables)?))
            })
        })
    }

    /// Whether PHI_i at phi_i = 0 has the valuation d_i g_i and an initial inverse. Levels count from 1.
    pub fn is_regular(&self, level: usize) -> Result<bool> {
        let index = self.index_of(level)?;
        guard(|| Ok(dispatch!(&self.0, tower => tower::Graded::new(tower).is_regular(index))))
    }

    /// Whether the derivative of PHI_i by phi_i has an initial inverse. Levels count from 1.
    pub fn is_separable(&self, level: usize) -> Result<bool> {
        let index = self.index_of(level)?;
        guard(|| dispatch!(&self.0, tower => tower.is_separable(index)))
    }

    pub(crate) fn index_of(&self, level: usize) -> Result<usize> {
        if !(1..=self.height()).contains(&level) {
            bail!(Invalid, "there is no level {level} in a tower of height {}: levels count from 1", self.height());
        }
        Ok(level - 1)
    }

    fn wrap<F: Offered>(tower: tower::Tower<F>) -> Self {
        Self::share(&Arc::new(tower))
    }

    pub(super) fn share<F: Offered>(tower: &Arc<tower::Tower<F>>) -> Self {
        Self(F::wrap(tower.clone()))
    }
}

/// Reads a rational number such as `41/8` or `0.25`, or `inf`.
impl std::str::FromStr for Slope {
    type Err = crate::Error;

    fn from_str(text: &str) -> Result<Self> {
        if text::names_infinity(text) {
            return Ok(Self::Infinite);
        }
        let value = guard(|| text::parse_rational(text))?;
        match (i64::try_from(value.numerator()), i64::try_from(value.denominator())) {
            (Ok(numerator), Ok(denominator)) => {
                checked_rational(Rational64::new_raw(numerator, denominator)).map(Self::Finite)
            }
            _ => bail!(Limit, "a rational number is past the limit of 2^63 - 1 on its numerator and denominator"),
        }
    }
}

impl Clone for Tower {
    fn clone(&self) -> Self {
        dispatch!(&self.0, tower => Self::share(tower))
    }
}

impl fmt::Debug for Tower {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let mut parts = out.debug_struct("Tower");
        parts.field("field", &self.field()).field("levels", &self.levels()).field("last_slope", &self.last_slope());
        parts.finish_non_exhaustive()
    }
}
