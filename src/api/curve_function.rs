//! The public element of the function field of a curve.

use std::fmt;
use std::sync::Arc;

use super::{Any, Curve, Family, Offered, Polynomial, dispatch};
use crate::control::{Result, guard};
use crate::curve::{self, Function};
use crate::field;

struct Functions;

impl Family for Functions {
    type Of<F: field::Field> = Function<F>;
}

/// A rational function on a [`Curve`]: an element of `K(x)[y]/(f)`. That is a field if the curve is irreducible, and
/// otherwise the product of the fields of its components. Factors of f that are free of y play no part.
///
/// It has one normal form: a numerator of a lower degree in y than f, over a monic polynomial in x, in lowest terms. A
/// clone shares everything.
///
/// ```
/// use contact::{Curve, Field, Polynomial};
///
/// let curve = Curve::new(&Polynomial::parse(&Field::rationals(), &["x", "y"], "y^2 - x^3 - x")?)?;
/// let slope = curve.parse_function(&["x", "y"], "x/y")?;
/// assert_eq!(slope.to_text(&["x", "y"])?, "(y)/(x^2 + 1)");
/// assert_eq!(slope.pow(-2)?.to_text(&["x", "y"])?, "(x^2 + 1)/(x)");
/// # Ok::<(), contact::Error>(())
/// ```
#[derive(Clone)]
pub struct CurveFunction {
    curve: Curve,
    function: Arc<Any<Functions>>,
}

impl Curve {
    /// The function of a quotient of polynomials in x and y, which may have negative exponents, or of two forms of one
    /// degree in three variables. Fails if the denominator is zero on the curve, or on one of its components.
    pub fn function(&self, numerator: &Polynomial, denominator: &Polynomial) -> Result<CurveFunction> {
        guard(|| {
            let mut parts = [numerator.clone(), denominator.clone()];
            if parts.iter().all(|part| part.variables() == 3) {
                parts = Polynomial::function_in_chart(parts)?;
            }
            let [numerator, denominator] = &parts;
            numerator.check_plane()?;
            denominator.check_plane()?;
            dispatch!(&*self.0, curve => {
                let function = curve.function(numerator.over(&curve.field)?, denominator.over(&curve.field)?)?;
                Ok(CurveFunction::wrap(self, function))
            })
        })
    }

    /// Reads a function as [`Polynomial::parse_quotient`] does. `names` are those of x and y.
    pub fn parse_function(&self, names: &[&str], text: &str) -> Result<CurveFunction> {
        let (numerator, denominator) = Polynomial::parse_quotient(&self.field(), names, text)?;
        self.function(&numerator, &denominator)
    }
}

impl CurveFunction {
    pub(super) fn wrap<F: Offered>(curve: &Curve, function: Function<F>) -> Self {
        Self { curve: curve.clone(), function: Arc::new(F::wrap::<Functions>(function)) }
    }

    /// The engine's function, for the engine of this function's curve or of an equal one.
    pub(super) fn on<F: Offered>(&self, _: &curve::Curve<F>) -> &Function<F> {
        F::peel(&self.function).expect("a function has the field of its curve")
    }

    /// The curve of the function.
    pub fn curve(&self) -> &Curve {
        &self.curve
    }

    /// The numerator of the normal form, in x and y.
    pub fn numerator(&self) -> Result<Polynomial> {
        guard(|| {
            Ok(dispatch!(&*self.curve.0, curve => {
                Polynomial::wrap(&curve.field, self.on(curve).numerator.to_sparse(&curve.field, 0))
            }))
        })
    }

    /// The denominator of the normal form, as a polynomial in x and y that is monic and free of y.
    pub fn denominator(&self) -> Result<Polynomial> {
        guard(|| Ok(dispatch!(&*self.curve.0, curve => Polynomial::in_x(&curve.field, &self.on(curve).denominator))))
    }

    /// The normal form, as a text that [`Curve::parse_function`] reads. `names` are those of x and y.
    pub fn to_text(&self, names: &[&str]) -> Result<String> {
        let numerator = self.numerator()?.to_text(names)?;
        let denominator = self.denominator()?.to_text(names)?;
        Ok(if denominator == "1" { numerator } else { format!("({numerator})/({denominator})") })
    }

    /// Whether the function is zero on every component.
    pub fn is_zero(&self) -> bool {
        dispatch!(&*self.function, function => function.numerator.is_zero())
    }

    /// The negative.
    pub fn neg(&self) -> Result<Self> {
        guard(|| Ok(dispatch!(&*self.curve.0, curve => Self::wrap(&self.curve, self.on(curve).neg(&curve.field)))))
    }

    /// The sum with a function on the same curve.
    pub fn add(&self, other: &Self) -> Result<Self> {
        self.sub(&other.neg()?)
    }

    /// The difference with a function on the same curve.
    pub fn sub(&self, other: &Self) -> Result<Self> {
        guard(|| {
            self.curve.check_same(&other.curve, "second function")?;
            Ok(
                dispatch!(&*self.curve.0, curve => Self::wrap(&self.curve, self.on(curve).sub(&curve.field, other.on(curve)))),
            )
        })
    }

    /// The product with a function on the same curve.
    pub fn mul(&self, other: &Self) -> Result<Self> {
        guard(|| {
            self.curve.check_same(&other.curve, "second function")?;
            Ok(
                dispatch!(&*self.curve.0, curve => Self::wrap(&self.curve, curve.product(self.on(curve), other.on(curve)))),
            )
        })
    }

    /// The quotient by a function on the same curve. Fails if that is zero on a component.
    pub fn div(&self, divisor: &Self) -> Result<Self> {
        self.mul(&divisor.pow(-1)?)
    }

    /// A power. Fails for a negative power of a function that is zero on a component.
    pub fn pow(&self, exponent: i64) -> Result<Self> {
        guard(|| {
            Ok(dispatch!(&*self.curve.0, curve => Self::wrap(&self.curve, curve.power(self.on(curve), exponent)?)))
        })
    }
}

impl PartialEq for CurveFunction {
    fn eq(&self, other: &Self) -> bool {
        self.curve.check_same(&other.curve, "function").is_ok()
            && dispatch!(&*self.curve.0, curve => self.on(curve) == other.on(curve))
    }
}

impl Eq for CurveFunction {}

impl fmt::Debug for CurveFunction {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(&self.to_text(&["x0", "x1"]).unwrap_or_else(|error| format!("<{error}>")))
    }
}
