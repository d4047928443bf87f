//! The public plane curve, with its genus, its integral bases and its singular points.

use std::fmt;
use std::sync::Arc;

use super::factoring::dense;
use super::integral_basis::IntegralBasis;
use super::{Any, Family, Field, Offered, Polynomial, dispatch};
use crate::control::{Result, bail, guard};
use crate::curve::{self, Algorithm};
use crate::local::Invariants;
use crate::poly::Univariate;
use crate::{factor, field};

pub(super) struct Curves;

impl Family for Curves {
    type Of<F: field::Field> = Arc<curve::Curve<F>>;
}

/// A plane curve f(x, y) = 0 without a repeated factor in y. It keeps its discriminant and one OM tree for each prime
/// from call to call, and a clone shares them.
///
/// ```
/// use contact::{Algorithm, Curve, Field, Polynomial};
///
/// let curve = Curve::new(&Polynomial::parse(&Field::rationals(), &["x", "y"], "y^2 - x^2*(x^3 + 1)")?)?;
/// assert_eq!(curve.genus()?, 1);
/// let basis = curve.integral_basis(Algorithm::Contact)?;
/// assert_eq!(basis.elements()[1].denominator.to_text(&["x", "y"])?, "x");
/// # Ok::<(), contact::Error>(())
/// ```
#[derive(Clone)]
pub struct Curve(pub(super) Arc<Any<Curves>>);

/// A set of conjugate singular points of a projective curve. Its polynomials are in x and y.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Singularity {
    /// The irreducible equation of their x. `None` if they lie on the line at infinity.
    pub abscissa: Option<Polynomial>,
    /// The irreducible equation of their y, once x is known. At infinity, the form that vanishes on their directions.
    pub ordinate: Polynomial,
    /// Their number.
    pub degree: usize,
    /// The invariants of each. At infinity, the branch that is called vertical belongs to a chart, and means nothing here.
    pub invariants: Invariants,
}

/// The monic multiple of a polynomial in x, which may have y as a second variable. Fails unless it is irreducible.
pub(super) fn prime_of<F: Offered>(field: &F, polynomial: &Polynomial) -> Result<Univariate<F>> {
    let prime = dense(field, polynomial.without_y()?.over(field)?)?.monic(field);
    if !factor::is_irreducible(field, &prime) {
        bail!(Invalid, "the polynomial of the place is constant or reducible, and is no prime");
    }
    Ok(prime)
}

fn wrap<F: Offered>(curve: curve::Curve<F>) -> Curve {
    Curve(Arc::new(F::wrap::<Curves>(Arc::new(curve))))
}

impl Curve {
    /// For a polynomial in x and y, whose negative powers of x are cleared. Fails if it is constant, has a negative
    /// power of y, or has a repeated factor that is not free of y.
    ///
    /// A homogeneous polynomial in three variables is a projective curve. Its x and y are those of the chart where the
    /// third is 1.
    pub fn new(equation: &Polynomial) -> Result<Self> {
        guard(|| {
            if equation.variables() == 3 {
                return dispatch!(&*equation.0, (field, f) => curve::Curve::projective(field, f).map(wrap));
            }
            equation.check_plane()?;
            dispatch!(&*equation.0, (field, f) => curve::Curve::new(field, f).map(wrap))
        })
    }

    /// Fails unless another curve has the same field and equation. `what` names the object that lies on that one.
    pub(super) fn check_same(&self, other: &Self, what: &str) -> Result<()> {
        fn is_equal<F: Offered>(own: &curve::Curve<F>, other: &Curve) -> bool {
            F::peel(&other.0).is_some_and(|other| own.field == other.field && own.equation == other.equation)
        }
        if !Arc::ptr_eq(&self.0, &other.0) && !dispatch!(&*self.0, own => is_equal(own, other)) {
            bail!(Invalid, "the {what} belongs to another curve");
        }
        Ok(())
    }

    /// The field K of its coefficients.
    pub fn field(&self) -> Field {
        dispatch!(&*self.0, curve => Field::wrap(&curve.field))
    }

    /// The discriminant in y of the equation without its monic factors free of y, as a polynomial in x and y. It is
    /// zero if a factor is inseparable.
    pub fn discriminant(&self) -> Result<Polynomial> {
        guard(|| dispatch!(&*self.0, curve => Ok(Polynomial::in_x(&curve.field, curve.discriminant()?))))
    }

    /// A basis over `K[x]` of its integral closure in `K(x)[y]/(f)`. Factors of f that are free of y play no part.
    /// Every algorithm but the default needs the characteristic 0, or one above the degree in y.
    pub fn integral_basis(&self, algorithm: Algorithm) -> Result<IntegralBasis> {
        guard(|| dispatch!(&*self.0, curve => Ok(IntegralBasis::of_curve(curve, curve.integral_basis(algorithm)?))))
    }

    /// A basis of integral elements that span the closure locally at an irreducible polynomial in x.
    /// It needs no discriminant. For infinity, take the curve of [`Polynomial::at_infinity`] at x.
    pub fn local_basis(&self, prime: &Polynomial, algorithm: Algorithm) -> Result<IntegralBasis> {
        guard(|| {
            dispatch!(&*self.0, curve => {
                let prime = prime_of(&curve.field, prime)?;
                Ok(IntegralBasis::of_curve(curve, curve.local_basis(&prime, algorithm)?))
            })
        })
    }

    /// The genus of its function field, over the full field of constants. Fails if the curve is reducible over K.
    pub fn genus(&self) -> Result<u64> {
        guard(|| dispatch!(&*self.0, curve => Ok(curve.genus()?.genus)))
    }

    /// The degree over K of that field of constants, which is the number of components over the closure of K.
    /// Fails as [`genus`](Self::genus) does.
    pub fn constant_degree(&self) -> Result<u64> {
        guard(|| dispatch!(&*self.0, curve => Ok(curve.genus()?.constant_degree)))
    }

    /// The singular points of the projective curve, the affine ones first. Fails if a factor free of y is repeated.
    pub fn singularities(&self) -> Result<Vec<Singularity>> {
        guard(|| {
            dispatch!(&*self.0, curve => {
                let points = curve.singularities()?.into_iter().map(|point| Singularity {
                    abscissa: point.abscissa.map(|prime| Polynomial::in_x(&curve.field, &prime)),
                    ordinate: Polynomial::wrap(&curve.field, point.ordinate),
                    degree: point.degree,
                    invariants: point.invariants,
                });
                Ok(points.collect())
            })
        })
    }
}

impl fmt::Debug for Curve {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let equation = dispatch!(&*self.0, curve => Polynomial::wrap(&curve.field, curve.equation.clone()));
        out.debug_tuple("Curve").field(&equation).finish()
    }
}
