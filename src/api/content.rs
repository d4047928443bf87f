//! The factor of a plane curve that is free of y.

use super::{Polynomial, dispatch};
use crate::control::{Result, bail, guard};
use crate::curve;

impl Polynomial {
    /// For a polynomial in x and y, its largest factor that is a polynomial in x: monic, and in one variable. Negative
    /// powers of x do not count, so the content of `y + 1/x` is 1. Zero is refused.
    ///
    /// The [`gcd`](Self::gcd) runs over the coefficients in y from the shortest, and its limit on degrees holds for
    /// those that it reaches before it is 1.
    ///
    /// ```
    /// use contact::{Field, Polynomial};
    ///
    /// let f = Polynomial::parse(&Field::rationals(), &["x", "y"], "2*x*(x + 1)*(x*y^2 - 3)")?;
    /// assert_eq!(f.content()?.to_text(&["x"])?, "x^2 + x");
    /// # Ok::<(), contact::Error>(())
    /// ```
    pub fn content(&self) -> Result<Self> {
        guard(|| {
            if self.variables() != 2 {
                bail!(Invalid, "the content needs two variables, not {}", self.variables());
            }
            dispatch!(&*self.0, (field, f) => Ok(Self::wrap(field, curve::content(field, f)?)))
        })
    }
}
