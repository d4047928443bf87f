//! The public arithmetic of a tower at a relative precision.

use std::fmt;
use std::sync::Arc;

use num_rational::Rational64;

use super::numbers::checked_rational;
use super::{Any, Family, Offered, Polynomial, Series, Tower, dispatch};
use crate::arith::{self, Method, Options};
use crate::control::{self, Result, guard};
use crate::field;

struct Arithmetics;

impl Family for Arithmetics {
    type Of<F: field::Field> = arith::Arithmetic<F>;
}

/// Products and divisions in one [`Tower`] at one relative precision rho.
///
/// An operand must be exact, or known below its valuation plus rho. A result records the precision to which it is
/// right. What a method precomputes is made when it is first needed and then kept, so the value grows with its first
/// uses, failed ones included. A clone shares it.
///
/// ```
/// use contact::{Arithmetic, Field, Method, Series, Tower};
///
/// let tower = Tower::parse(&Field::rationals(), "phi1^2 - z", &["3/2".parse()?])?;
/// let arithmetic = Arithmetic::new(&tower, 1.into(), Method::Auto)?;
/// let a = Series::parse(&tower, "phi1 + z")?;
/// assert_eq!(arithmetic.mul(&a, &a)?.to_text()?, "phi2 + 2*z*phi1 + z");
/// # Ok::<(), contact::Error>(())
/// ```
#[derive(Clone)]
pub struct Arithmetic(Arc<Any<Arithmetics>>);

impl Arithmetic {
    /// Fails unless the precision is positive, and at most that of the tower.
    pub fn new(tower: &Tower, precision: Rational64, method: Method) -> Result<Self> {
        guard(|| {
            dispatch!(&tower.0, tower => {
                let precision = tower.precision_from(checked_rational(precision)?)?;
                arith::Arithmetic::new(tower, precision, method.into()).map(Self::wrap)
            })
        })
    }

    /// A new arithmetic, whose flattening is the delta-flattening of [`Flattening::new`](super::Flattening::new).
    /// Otherwise a model of the costs picks the runs.
    pub fn with_delta(&self, delta: u64) -> Result<Self> {
        self.with_options(|options| Options { delta: Some(delta), ..options })
    }

    /// A new arithmetic, which expects this many operations instead of one, and so may invest more in precomputing.
    pub fn with_expected_uses(&self, uses: u64) -> Result<Self> {
        self.with_options(|options| Options { uses, ..options })
    }

    /// The tower in which it computes.
    pub fn tower(&self) -> Tower {
        dispatch!(&*self.0, arithmetic => Tower::share(&arithmetic.tower))
    }

    /// v(a) + rho, or `None` for the exact zero. Fails unless the series is known that far.
    pub(crate) fn known_below(&self, a: &Series) -> Result<Option<Rational64>> {
        guard(|| {
            dispatch!(&*self.0, arithmetic => {
                let least = arithmetic.operand(a.over()?, "its value")?.map(|operand| operand.least);
                Ok(least.map(|least| arithmetic.tower.rational(least + arithmetic.precision)))
            })
        })
    }

    fn with_options(&self, change: impl Fn(Options) -> Options) -> Result<Self> {
        dispatch!(&*self.0, old => arith::Arithmetic::new(&old.tower, old.precision, change(old.options)).map(Self::wrap))
    }

    fn wrap<F: Offered>(arithmetic: arith::Arithmetic<F>) -> Self {
        Self(Arc::new(F::wrap(arithmetic)))
    }

    /// Precomputes now what an operation on these operands needs, and returns the method that it will start with.
    /// No operation requires this call.
    ///
    /// For sparse operands, `auto` first tries the elementary method, and changes to another if the terms fill in.
    pub fn prepare(&self, operands: &[&Series]) -> Result<Method> {
        self.prepare_products(&Vec::from_iter(operands.iter().map(|&operand| ("an operand", operand))), 1.0)
    }

    /// [`prepare`](Self::prepare) for an operation that takes so many products, and has names for its operands.
    pub(crate) fn prepare_products(&self, operands: &[(&str, &Series)], products: f64) -> Result<Method> {
        guard(|| {
            dispatch!(&*self.0, arithmetic => {
                let operands = operands.iter().map(|(name, operand)| Ok((*name, operand.over()?)));
                arithmetic.prepare(&operands.collect::<Result<Vec<_>>>()?, products)
            })
        })
    }

    /// The product, right below v(a) + v(b) + rho.
    pub fn mul(&self, a: &Series, b: &Series) -> Result<Series> {
        guard(|| dispatch!(&*self.0, arithmetic => arithmetic.mul(a.over()?, b.over()?).map(Series::wrap)))
    }

    /// The power, right below `exponent` v(a) + rho. A negative exponent needs an initial inverse.
    pub fn pow(&self, a: &Series, exponent: i64) -> Result<Series> {
        guard(|| dispatch!(&*self.0, arithmetic => arithmetic.pow(a.over()?, exponent).map(Series::wrap)))
    }

    /// The inverse, right below rho - v(a). Fails unless `a` has an [initial inverse](Series::initial_inverse).
    pub fn inverse(&self, a: &Series) -> Result<Series> {
        self.pow(a, -1)
    }

    /// The quotient and the remainder in phi(t+1), right below v(a) - v(b) + rho and below v(a) + rho.
    ///
    /// `b` must be *clustered*: monic of a degree l >= 1 in phi(t+1), with the valuation of phi(t+1)^l.
    pub fn div_rem(&self, a: &Series, b: &Series) -> Result<(Series, Series)> {
        guard(|| {
            dispatch!(&*self.0, arithmetic => {
                let (quotient, remainder) = arithmetic.div_rem(a.over()?, b.over()?)?;
                Ok((Series::wrap(quotient), Series::wrap(remainder)))
            })
        })
    }

    /// The quotient of phi(t+1)^(2l) by a clustered `f` of degree l, right below v(f) + rho.
    pub fn pre_inverse(&self, f: &Series) -> Result<Series> {
        guard(|| dispatch!(&*self.0, arithmetic => arithmetic.pre_inverse(f.over()?).map(Series::wrap)))
    }

    /// The a_i in a = a_0 + a_1 f + a_2 f^2 + ..., whose degrees are below that of the clustered `f`.
    /// Each is right below v(a) - i v(f) + rho, and those after the last one returned are zero that far.
    pub fn expand(&self, a: &Series, f: &Series) -> Result<Vec<Series>> {
        guard(|| {
            dispatch!(&*self.0, arithmetic => {
                let coefficients = arithmetic.expand(a.over()?, f.over()?)?;
                let mut wrapped = control::with_capacity(coefficients.len());
                wrapped.extend(coefficients.into_iter().map(Series::wrap));
                Ok(wrapped)
            })
        })
    }

    /// A polynomial in z and x = phi1 that differs from `a` by an element of a valuation of at least v(a) + rho.
    ///
    /// A generalized tower has no plain coordinates. One that is known to a precision must be known to rho plus the
    /// gaps below the coordinates that occur.
    pub fn to_plain(&self, a: &Series) -> Result<Polynomial> {
        guard(|| {
            dispatch!(&*self.0, arithmetic => {
                Ok(Polynomial::wrap(&arithmetic.tower.field, arithmetic.to_plain(a.over()?)?))
            })
        })
    }

    /// The value of a polynomial in z and x = phi1, right below its valuation plus rho.
    /// For a large degree this is far faster than the exact [`Series::new`].
    #[allow(clippy::wrong_self_convention, reason = "it is named as the inverse of `to_plain`")]
    pub fn from_plain(&self, polynomial: &Polynomial) -> Result<Series> {
        guard(|| {
            dispatch!(&*self.0, arithmetic => {
                arithmetic.value_of_plain(polynomial.over(&arithmetic.tower.field)?).map(Series::wrap)
            })
        })
    }
}

impl fmt::Debug for Arithmetic {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let precision = dispatch!(&*self.0, arithmetic => arithmetic.tower.rational(arithmetic.precision));
        out.debug_struct("Arithmetic").field("precision", &precision).finish_non_exhaustive()
    }
}
