//! The public parametrization of a curve of the genus 0.

use super::curve::prime_of;
use super::{Curve, CurveFunction, Embedding, Place, Polynomial, dispatch};
use crate::control::{Result, bail, guard};
use crate::curve::Parametrized;
use crate::poly::Sparse;

/// A birational map from the line to a curve, and its inverse.
///
/// ```
/// use contact::{Curve, Field, Polynomial};
///
/// let nodal = Curve::new(&Polynomial::parse(&Field::rationals(), &["x", "y"], "y^2 - x^3 - x^2")?)?;
/// let found = nodal.parametrize(None)?;
/// assert_eq!(found.x[0].to_text(&["t"])?, "t^2 - 1");
/// assert_eq!(found.parameter.to_text(&["x", "y"])?, "(y)/(x)");
/// # Ok::<(), contact::Error>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Parametrization {
    /// The quadratic extension of K over which all the rest lies, unless K serves.
    pub extension: Option<Embedding>,
    /// The numerator and the monic denominator of x, in the one variable t.
    pub x: [Polynomial; 2],
    /// The numerator and the monic denominator of y.
    pub y: [Polynomial; 2],
    /// t, as a function on the curve over that field.
    pub parameter: CurveFunction,
}

impl Parametrization {
    /// The parameter as c_0 + c_1 b, for the root b of the extension. Each c is a numerator and a denominator over K. Without
    /// an extension there is only c_0.
    pub(crate) fn parameter_over_base(&self) -> Result<Vec<[Polynomial; 2]>> {
        let numerator = self.parameter.numerator()?;
        let denominator = self.parameter.denominator()?;
        let Some(extension) = &self.extension else { return Ok(vec![[numerator, denominator]]) };
        let parts = |polynomial: &Polynomial| {
            let whole = extension.over_base(polynomial);
            dispatch!(&*whole.0, (field, whole) => [0, 1].map(|exponent| {
                let mut part = Sparse::zero(2);
                whole.terms().filter(|(at, _)| at[0] == exponent).for_each(|(at, own)| part.push(field, &at[1..], Clone::clone(own)));
                Polynomial::wrap(field, part)
            }))
        };
        // The conjugate of b is its trace less b, and the trace is the coefficient of b in b^2.
        let root = extension.root().in_variables(2)?;
        let other_root = extension.map(&parts(&root.mul(&root)?)[1])?.sub(&root)?;
        let [constant, linear] = parts(&denominator);
        let conjugate = extension.map(&constant)?.add(&extension.map(&linear)?.mul(&other_root)?)?;
        let conjugate = if linear.is_zero() { denominator.pow(0)? } else { conjugate };
        let [norm, _] = parts(&denominator.mul(&conjugate)?);
        Ok(parts(&numerator.mul(&conjugate)?).map(|part| [part, norm.clone()]).into())
    }
}

impl Curve {
    /// A parametrization over K, or else a place of the degree 2. Places are sought first above the primes `hints`.
    fn parametrize_over_own_field(
        &self,
        place: Option<&Place>,
        hints: &[Polynomial],
    ) -> Result<std::result::Result<Parametrization, Place>> {
        dispatch!(&*self.0, curve => {
            let field = &curve.field;
            let place = place.map(|place| place.engine_name(field)).transpose()?;
            place.iter().try_for_each(|place| curve.check_place(place))?;
            let hints = hints.iter().map(|prime| prime_of(field, prime)).collect::<Result<Vec<_>>>()?;
            Ok(match curve.parametrization(place.as_ref(), &hints)? {
                Parametrized::Over(place) => Err(self.published(field, vec![place]).remove(0)),
                Parametrized::By { parameter, coordinates } => {
                    let [x, y] = coordinates.map(|parts| parts.map(|part| Polynomial::univariate(field, part)));
                    Ok(Parametrization { extension: None, x, y, parameter: CurveFunction::wrap(self, parameter) })
                }
            })
        })
    }

    /// A parametrization of an absolutely irreducible curve of the genus 0. It lies over K if a place of an odd degree is given
    /// or found, and otherwise over a quadratic extension. Over a finite field one is always found.
    pub fn parametrize(&self, place: Option<&Place>) -> Result<Parametrization> {
        guard(|| {
            place.iter().try_for_each(|place| self.check_same(place.curve(), "place"))?;
            let quadratic = match self.parametrize_over_own_field(place, &[])? {
                Ok(found) => return Ok(found),
                Err(quadratic) => quadratic,
            };
            let residues = quadratic.residue_field()?;
            let equation = dispatch!(&*self.0, curve => Polynomial::wrap(&curve.field, curve.equation.clone()));
            let mut hints = Vec::new();
            if let Some(prime) = &quadratic.abscissa {
                hints.extend(residues.map(prime)?.factor()?.1.into_iter().map(|factor| factor.polynomial));
            }
            match Self::new(&residues.map(&equation)?)?.parametrize_over_own_field(None, &hints)? {
                Ok(found) => Ok(Parametrization { extension: Some(residues), ..found }),
                Err(_) => bail!(Internal, "a place is rational over its residue field"),
            }
        })
    }
}
