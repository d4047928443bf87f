//! The equations of curves as people write them: with denominators, or homogeneous in three variables.

use super::{Field, Polynomial, dispatch};
use crate::control::{Result, bail, guard};
use crate::curve::{self, AffinePart};

impl Polynomial {
    /// Reads the equation of a curve, which may have denominators. The curve is the [numerator](Self::numerator_over) of
    /// the difference of its sides.
    ///
    /// ```
    /// use contact::{Field, Polynomial};
    ///
    /// let f = Polynomial::parse_curve(&Field::rationals(), &["x", "y"], "y^2 = (x^3 - 1)/(x^2 - 1)")?;
    /// assert_eq!(f.to_text(&["x", "y"])?, "x*y^2 + y^2 - x^2 - x - 1");
    /// # Ok::<(), contact::Error>(())
    /// ```
    pub fn parse_curve(field: &Field, names: &[&str], text: &str) -> Result<Self> {
        let (numerator, denominator) = Self::parse_quotient(field, names, text)?;
        numerator.numerator_over(&denominator)
    }

    /// The numerator in lowest terms of this polynomial over another, up to a constant. It has no negative exponent. The
    /// two have one or two variables, or are homogeneous in three.
    pub fn numerator_over(&self, denominator: &Self) -> Result<Self> {
        guard(|| {
            if denominator.is_one() && (0..self.variables()).all(|variable| self.least_exponent(variable) >= 0) {
                return dispatch!(&*self.0, (field, f) => denominator.beside(field, f).map(|_| self.clone()));
            }
            dispatch!(&*self.0, (field, f) => {
                Ok(Self::wrap(field, curve::numerator(field, f, denominator.beside(field, f)?)?))
            })
        })
    }

    /// The two equations of the one set of conjugate points on which some polynomials vanish, as a
    /// [`Singularity`](super::Singularity) has them. The polynomials are in x and y, or homogeneous in three variables.
    /// Fails if they have no common zero, or zeros that are not conjugate.
    ///
    /// ```
    /// use contact::{Field, Polynomial};
    ///
    /// let ideal = Polynomial::parse_list(&Field::rationals(), &["x", "y"], "y^2 + 1; x - 2*y")?;
    /// let (abscissa, ordinate) = Polynomial::point_of_ideal(&ideal)?;
    /// assert_eq!(abscissa.unwrap().to_text(&["x", "y"])?, "x^2 + 4");
    /// assert_eq!(ordinate.to_text(&["x", "y"])?, "y - 1/2*x");
    /// # Ok::<(), contact::Error>(())
    /// ```
    pub fn point_of_ideal(generators: &[Self]) -> Result<(Option<Self>, Self)> {
        guard(|| {
            let Some(first) = generators.first() else { bail!(Invalid, "an ideal of a point needs generators") };
            generators.iter().try_for_each(Self::check_no_pole)?;
            dispatch!(&*first.0, (field, first) => {
                let generators = generators.iter().map(|f| f.beside(field, first)).collect::<Result<Vec<_>>>()?;
                let point = curve::point_of_ideal(field, &generators)?;
                Ok((point.abscissa.map(|prime| Self::in_x(field, &prime)), Self::wrap(field, point.ordinate)))
            })
        })
    }

    /// A quotient in x and y, or in three variables, in the chart where the third is 1. Fails if it has the third and is no function
    /// on the projective plane.
    pub(crate) fn function_in_chart(parts: [Self; 2]) -> Result<[Self; 2]> {
        if parts[0].variables() == 2 {
            return Ok(parts);
        }
        if parts.iter().any(|part| part.has_variable(2)) && !parts[0].is_zero() {
            let degree =
                |part: &Self| dispatch!(&*part.0, (_, f) => f.terms().next().map(|(at, _)| at.iter().sum::<i64>()));
            if !parts.iter().all(Self::is_homogeneous) || degree(&parts[0]) != degree(&parts[1]) {
                bail!(Invalid, "a function on a projective curve is a quotient of two forms of one degree");
            }
        }
        Ok(parts.each_ref().map(Self::in_affine_chart))
    }

    /// Whether all terms have one total degree.
    pub(crate) fn is_homogeneous(&self) -> bool {
        dispatch!(&*self.0, (_, f) => curve::is_homogeneous(f))
    }

    /// f(x, y, 1) for a projective curve. An affine curve is its own.
    pub(crate) fn affine_part(&self) -> Result<Self> {
        if self.variables() == 2 {
            return Ok(self.clone());
        }
        dispatch!(&*self.0, (field, f) => Ok(Self::wrap(field, AffinePart::new(field, f)?.equation)))
    }
}
