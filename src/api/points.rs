//! A polynomial in x and y at a place of the line, and the invariants of its curve at a point of the plane.

use super::{Embedding, Polynomial, dispatch};
use crate::control::{Result, bail, guard};
use crate::curve::{self, AffinePart, ChartAtInfinity};
use crate::local::{self, Invariants, place};

const X: usize = 0;
const Y: usize = 1;

impl Polynomial {
    /// f(c + x, y), whose [factors](super::LocalPolynomial::factor) are the branches of f above x = c. The `center` c
    /// is a polynomial in no variable. Unless it is zero, f may have no negative exponent.
    pub fn at(&self, center: &Self) -> Result<Self> {
        self.taylor_shifted(X, center)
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

    /// The Tjurina number at the origin of the curve f(x, y) = 0: the dimension of the local ring modulo f and its two
    /// derivatives. It is finite in every characteristic. Fails as [`invariants`](Self::invariants) does.
    ///
    /// ```
    /// use contact::{Field, Polynomial};
    ///
    /// let f = Polynomial::parse(&Field::rationals(), &["x", "y"], "y^4 - x^5 + x^3*y^2")?;
    /// assert_eq!((f.invariants()?.milnor, f.tjurina()?), (Some(12), 11));
    /// # Ok::<(), contact::Error>(())
    /// ```
    pub fn tjurina(&self) -> Result<u64> {
        guard(|| Ok(self.tjurina_with(&self.invariants()?)))
    }

    /// The Tjurina number, from the invariants at the origin.
    pub(crate) fn tjurina_with(&self, invariants: &Invariants) -> u64 {
        dispatch!(&*self.0, (field, f) => local::tjurina(field, f, invariants))
    }

    /// The equation of the curve in coordinates whose origin is a point, over the field of that point. The curve is in x
    /// and y, or homogeneous in three variables. The point has the two equations of
    /// [`invariants_at`](Self::invariants_at), or without an abscissa the form of
    /// [`invariants_at_infinity`](Self::invariants_at_infinity).
    pub fn germ(&self, abscissa: Option<&Self>, ordinate: &Self) -> Result<Self> {
        guard(|| {
            self.check_no_pole()?;
            let (f, root) = match abscissa {
                Some(abscissa) => {
                    let (abscissa, ordinate) = Self::roots_of_point(abscissa, ordinate)?;
                    (self.affine_part()?.at_root(&abscissa)?, ordinate)
                }
                None => dispatch!(&*self.0, (field, f) => {
                    ordinate.check_curve()?;
                    let chart = ChartAtInfinity::new(field, &AffinePart::new(field, f)?, ordinate.over(field)?)?;
                    let slope = Embedding::adjoin_root(&Self::univariate(field, chart.ordinate), "a")?;
                    (Self::wrap(field, chart.equation), slope)
                }),
            };
            root.map(&f)?.taylor_shifted(Y, &root.root())
        })
    }

    /// A root a of p, and over K(a) a root of q(a, y).
    fn roots_of_point(p: &Self, q: &Self) -> Result<(Embedding, Embedding)> {
        let abscissa = Embedding::adjoin_root(p, "a").map_err(|error| error.within("the equation for x"))?;
        let ordinate = q.check_curve().and_then(|()| Embedding::adjoin_root(&q.at_root(&abscissa)?.fibre(), "a"));
        Ok((abscissa, ordinate.map_err(|error| error.within("the equation for y"))?))
    }

    /// The invariants at a point (a, b) with p(a) = 0 and q(a, b) = 0. `p` is an irreducible polynomial in x. `q` has x
    /// and y, and q(a, y) is irreducible over K(a). So the points that satisfy both are conjugate, and have the same
    /// invariants. The curve may be projective.
    pub fn invariants_at(&self, p: &Self, q: &Self) -> Result<Invariants> {
        self.germ(Some(p), q)?.invariants()
    }

    /// The invariants at the points at infinity of the projective curve whose directions are the zeros of an irreducible
    /// homogeneous polynomial in x and y, such as the ordinate of a [`Singularity`](super::Singularity) there.
    pub fn invariants_at_infinity(&self, form: &Self) -> Result<Invariants> {
        guard(|| {
            self.check_no_pole()?;
            form.check_curve()?;
            dispatch!(&*self.0, (field, f) => {
                curve::invariants_at_infinity(field, &AffinePart::new(field, f)?, form.over(field)?)
            })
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

    pub(super) fn check_plane(&self) -> Result<()> {
        if self.variables() != 2 {
            bail!(Invalid, "the polynomial must have the 2 variables x and y, not {}", self.variables());
        }
        Ok(())
    }

    pub(crate) fn check_curve(&self) -> Result<()> {
        self.check_plane()?;
        self.check_no_pole()
    }

    pub(super) fn check_no_pole(&self) -> Result<()> {
        if dispatch!(&*self.0, (_, f) => f.exponents()).iter().any(|&exponent| exponent < 0) {
            bail!(Invalid, "the polynomial has a negative exponent: multiply it by a power of that variable");
        }
        Ok(())
    }

    /// The polynomial with an element added to a variable.
    fn taylor_shifted(&self, variable: usize, center: &Self) -> Result<Self> {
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
    pub(crate) fn fibre(&self) -> Self {
        dispatch!(&*self.0, (field, f) => Self::wrap(field, place::fibre(field, f)))
    }
}
