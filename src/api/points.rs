//! A polynomial in x and y at a place of the line, and the invariants of its curve at a point of the plane.

use super::{Embedding, Polynomial, dispatch};
use crate::control::{Result, bail, guard};
use crate::curve;
use crate::local::{self, Invariants, place};

const X: usize = 0;
const Y: usize = 1;

impl Polynomial {
    /// f(c + x, y), whose [factors](super::LocalPolynomial::factor) are the branches of f above x = c. The `center` c
    /// is a polynomial in no variable. Unless it is zero, f may have no negative exponent.
    pub fn at(&self, center: &Self) -> Result<Self> {
        self.moved(X, center)
    }

    /// f(c + x, y) for the [root](Embedding::root) c of an irreducible polynomial, over the field that c generates.
    ///
    /// ```
    /// use contact::{Embedding, Field, Polynomial};
    ///
    /// let place = Embedding::adjoin_root(&Polynomial::parse(&Field::rationals(), &["x"], "x^2 + 1")?, "i")?;
    /// let f = Polynomial::parse(&Field::rationals(), &["x", "y"], "y^2 - x^2 - 1")?;
    /// assert_eq!(f.at_root(&place)?.to_text(&["t", "y"])?, "y^2 - t^2 - 2*i*t");
    /// # Ok::<(), contact::Error>(())
    /// ```
    pub fn at_root(&self, place: &Embedding) -> Result<Self> {
        place.map(self)?.at(&place.root())
    }

    /// f(1/x, y), whose factors are the branches of f above x = infinity.
    pub fn at_infinity(&self) -> Result<Self> {
        guard(|| {
            self.check_plane()?;
            Ok(dispatch!(&*self.0, (field, f) => Self::wrap(field, place::with_exponents(field, f, |[i, j]| [-i, j]))))
        })
    }

    /// The invariants at the origin of the curve f(x, y) = 0, over the algebraic closure.
    /// Fails if the origin is not on the curve, or lies on a repeated factor.
    ///
    /// ```
    /// use contact::{Field, Polynomial};
    ///
    /// let cusp = Polynomial::parse(&Field::rationals(), &["x", "y"], "x*(y^2 - x^5)")?.invariants()?;
    /// assert_eq!((cusp.delta, cusp.milnor, cusp.intersections[0][1]), (4, Some(7), 2));
    /// assert_eq!(cusp.branches[0].semigroup, [2, 5]);
    /// # Ok::<(), contact::Error>(())
    /// ```
    pub fn invariants(&self) -> Result<Invariants> {
        guard(|| {
            self.check_curve()?;
            dispatch!(&*self.0, (field, f) => local::invariants(field, f))
        })
    }

    /// The invariants at a point (a, b) with p(a) = 0 and q(a, b) = 0. `p` is an irreducible polynomial in x. `q` has x
    /// and y, and q(a, y) is irreducible over K(a). So the points that satisfy both are conjugate, and have the same
    /// invariants.
    pub fn invariants_at(&self, p: &Self, q: &Self) -> Result<Invariants> {
        guard(|| {
            self.check_curve()?;
            let abscissa = Embedding::adjoin_root(p, "a").map_err(|error| error.within("the equation for x"))?;
            let ordinate = q
                .check_curve()
                .and_then(|()| q.at_root(&abscissa))
                .and_then(|q| Embedding::adjoin_root(&q.fibre(), "a"));
            let ordinate = ordinate.map_err(|error| error.within("the equation for y"))?;
            ordinate.map(&self.at_root(&abscissa)?)?.moved(Y, &ordinate.root())?.invariants()
        })
    }

    /// The invariants at the points at infinity of the projective curve whose directions are the zeros of an irreducible
    /// homogeneous polynomial in x and y, such as the ordinate of a [`Singularity`](super::Singularity) there.
    pub fn invariants_at_infinity(&self, form: &Self) -> Result<Invariants> {
        guard(|| {
            self.check_curve()?;
            form.check_curve()?;
            dispatch!(&*self.0, (field, f) => curve::invariants_at_infinity(field, f, form.over(field)?))
        })
    }

    /// A polynomial in x and y that is free of y, as one in x alone. One in another number of variables stays as it is.
    pub(super) fn without_y(&self) -> Result<Self> {
        if self.variables() != 2 {
            return Ok(self.clone());
        }
        if self.has_variable(Y) {
            bail!(Invalid, "the polynomial must have one variable, or be free of the second of two");
        }
        self.in_variables(1)
    }

    /// The affine part of a projective curve, where the last of its three variables is 1. `last` names that in errors.
    pub(crate) fn affine_part(&self, last: &str) -> Result<Self> {
        dispatch!(&*self.0, (field, f) => Ok(Self::wrap(field, curve::affine_part(field, f, last)?)))
    }

    pub(super) fn check_plane(&self) -> Result<()> {
        if self.variables() != 2 {
            bail!(Invalid, "the polynomial must have the 2 variables x and y, not {}", self.variables());
        }
        Ok(())
    }

    pub(super) fn check_curve(&self) -> Result<()> {
        self.check_plane()?;
        if dispatch!(&*self.0, (_, f) => f.exponents()).iter().any(|&exponent| exponent < 0) {
            bail!(Invalid, "the polynomial has a negative exponent: multiply it by a power of that variable");
        }
        Ok(())
    }

    /// The polynomial with an element added to a variable.
    fn moved(&self, variable: usize, center: &Self) -> Result<Self> {
        guard(|| {
            self.check_plane()?;
            if center.variables() != 0 {
                bail!(Invalid, "the center must be a polynomial in no variable, not in {}", center.variables());
            }
            dispatch!(&*self.0, (field, f) => {
                let Some(value) = center.over(field)?.coefficients().first() else { return Ok(self.clone()) };
                self.check_curve()?;
                Ok(Self::wrap(field, place::taylor_shift(field, f, variable, value)?))
            })
        })
    }

    /// The terms free of x, in the one variable y.
    fn fibre(&self) -> Self {
        dispatch!(&*self.0, (field, f) => Self::wrap(field, place::fibre(field, f)))
    }
}
