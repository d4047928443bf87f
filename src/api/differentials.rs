//! Differentials on a curve, with their gaps and residues, and the adjoint polynomials.

use super::{Curve, CurveFunction, Divisor, FieldElement, FunctionSpace, Place, Polynomial, dispatch};
use crate::control::{Result, guard};
use crate::field::{Owner, Stored};
use crate::valued::checked_valuation;

impl Divisor {
    /// The functions h for which the divisor of h w is at least this one, where w = dx / f_y = -dy / f_x. For the zero divisor
    /// these give the holomorphic differentials.
    pub fn differentials(&self) -> Result<FunctionSpace> {
        guard(
            || dispatch!(&*self.curve().0, curve => Ok(FunctionSpace::wrap(self.curve(), curve.differentials(self.on(curve))?))),
        )
    }
}

impl Curve {
    /// The gaps at almost all points over the algebraic closure, in ascending order. In characteristic p they can differ
    /// from 1, ..., g.
    pub fn gaps(&self) -> Result<Vec<u64>> {
        guard(|| dispatch!(&*self.0, curve => curve.generic_gaps()))
    }

    /// The ramification divisor of the canonical system. Its places are those whose gaps are not the [generic ones](Self::gaps).
    pub fn weierstrass_divisor(&self) -> Result<Divisor> {
        guard(|| dispatch!(&*self.0, curve => Ok(Divisor::wrap(self, curve.weierstrass_divisor()?))))
    }

    /// A basis of the adjoint polynomials up to a total degree, modulo f. Without a degree it is d - 3, for the total degree d
    /// of the curve. Their products with dx / f_y are then the holomorphic differentials.
    pub fn adjoints(&self, degree: Option<u64>) -> Result<Vec<Polynomial>> {
        guard(|| {
            dispatch!(&*self.0, curve => {
                Ok(curve.adjoints(degree)?.into_iter().map(|adjoint| Polynomial::wrap(&curve.field, adjoint)).collect())
            })
        })
    }
}

impl Place {
    /// The orders that no function has as that of its only pole here, in ascending order. Fails unless the degree is 1.
    pub fn gaps(&self) -> Result<Vec<u64>> {
        guard(|| dispatch!(&*self.curve().0, curve => curve.gaps_at(&self.engine_name(&curve.field)?)))
    }

    /// The [expansion](Self::expansion) of a function in another uniformizer. Fails unless that has the valuation 1.
    pub fn expansion_in(
        &self,
        parameter: &CurveFunction,
        function: &CurveFunction,
        precision: i64,
    ) -> Result<Polynomial> {
        guard(|| {
            self.curve().check_same(parameter.curve(), "parameter")?;
            self.curve().check_same(function.curve(), "function")?;
            let precision = checked_valuation(precision);
            dispatch!(&*self.curve().0, curve => self.compute(curve, |local| {
                let residues = &self.residues(curve, local);
                let series = curve.expansion_in(local, [parameter.on(curve), function.on(curve)], precision)?;
                Ok(Polynomial::wrap(residues, series.into_sparse(residues)))
            }))
        })
    }

    /// The trace to K of the residue of h dx, for a function h. If f is inseparable in y, then dx is zero.
    pub fn residue(&self, function: &CurveFunction) -> Result<FieldElement> {
        guard(|| {
            self.curve().check_same(function.curve(), "function")?;
            dispatch!(&*self.curve().0, curve => {
                curve.function_field()?;
                let residue = self.compute(curve, |local| curve.residue(local, function.on(curve)))?;
                Ok(FieldElement::wrap(&curve.field.general(), residue.into_element()))
            })
        })
    }
}
