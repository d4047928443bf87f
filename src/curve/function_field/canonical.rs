//! The differential w = dx / f_y = -dy / f_x, its divisor, and residues.
//!
//! One of the two derivatives is not zero, also if f is inseparable in y. At a smooth affine point w has neither a zero nor
//! a pole, so its divisor lies in the special fibres. At a tame place the ramification index gives the order of dx.

use super::series::SeriesAtPlace;
use super::{Divisor, Span};
use crate::control::{Result, bail};
use crate::curve::{AtPlace, Curve, Function, Place, cached};
use crate::field::{Field, Stored};
use crate::local::LaurentSeries;
use crate::poly::checked_len;

impl<F: Field> Curve<F> {
    /// A coordinate z and a function g with w = dz / g.
    fn parts_of_differential(&self) -> [Function<F>; 2] {
        let partials = self.partials();
        if partials.by_y.is_empty() {
            return [self.ordinate(), self.of_sparse(&partials.by_x).neg(&self.field)];
        }
        [self.abscissa(), self.of_sparse(&partials.by_y)]
    }

    /// The series of w / dT, for the uniformizer T of a place.
    pub(super) fn series_of_differential(&self, terms: &SeriesAtPlace<F>) -> Result<LaurentSeries> {
        let [coordinate, denominator] = self.parts_of_differential();
        Ok(terms.mul(&terms.derivative_of(&coordinate)?, &terms.inverse(&terms.of(&denominator)?)))
    }

    /// The divisor of w.
    pub fn canonical_divisor(&self) -> Result<&Divisor<F>> {
        cached(&self.kept.canonical, || {
            self.function_field()?;
            let [coordinate, denominator] = self.parts_of_differential();
            let order = |place: &Place<F>, local: &dyn AtPlace<F>| {
                let terms = SeriesAtPlace { local, len: 1 };
                let ramification = place.ramification as i64;
                let of_differential = match (self.field.integer(ramification).is_zero(), &place.abscissa) {
                    (true, _) => terms.derivative_of(&coordinate)?.order,
                    (false, Some(_)) => ramification - 1,
                    (false, None) => -ramification - 1,
                };
                Ok(of_differential - terms.order(&denominator)?)
            };
            let mut terms = Vec::new();
            for prime in self.special_fibres()? {
                for place in self.places_above(prime)? {
                    let order = self.with_place(&place, |local| order(&place, local))?;
                    terms.push((place, order.into()));
                }
            }
            Ok(Divisor::new(&self.field, terms))
        })
    }

    /// A basis of the functions h for which the divisor of h w is at least a given one.
    pub fn differentials(&self, divisor: &Divisor<F>) -> Result<Vec<Span<F>>> {
        self.riemann_roch(&self.canonical_divisor()?.clone().plus(divisor, -1))
    }

    /// The series of a function at a place modulo a power of a parameter. Fails unless that has the valuation 1.
    pub fn expansion_in(
        &self,
        local: &dyn AtPlace<F>,
        [parameter, function]: [&Function<F>; 2],
        precision: i64,
    ) -> Result<LaurentSeries> {
        match local.valuation(parameter)? {
            Some(1) => local.expansion_in(parameter, function, precision),
            Some(order) => bail!(Invalid, "the parameter has the order {order} at the place, and is no uniformizer"),
            None => bail!(Invalid, "the parameter is zero on the curve, and is no uniformizer"),
        }
    }

    /// The trace to K of the residue of h dx at a place.
    pub fn residue(&self, local: &dyn AtPlace<F>, function: &Function<F>) -> Result<F::Elem> {
        let field = &self.field;
        // If f is inseparable in y, then x is a p-th power.
        if function.numerator.is_zero() || self.partials().by_y.is_empty() {
            return Ok(field.zero());
        }
        let first = SeriesAtPlace { local, len: 1 };
        let order = first.order(function)? + first.derivative_of(&self.abscissa())?.order;
        if order >= 0 {
            return Ok(field.zero());
        }
        let terms =
            SeriesAtPlace { local, len: checked_len((-order).into(), "the principal part of the differential") };
        let series = terms.mul(&terms.of(function)?, &terms.derivative_of(&self.abscissa())?);
        let residues = local.residue_field();
        let coordinates = residues.split(&series.coefficients.coefficient(terms.len - 1));
        let traces = residues.minimal_polynomial().power_sums(residues.base(), coordinates.len());
        Ok(Stored::from_element(residues.base().dot(&coordinates, &traces)))
    }
}
