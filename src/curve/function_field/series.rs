//! Laurent series at a place, each known to some terms from its first.

use super::Span;
use crate::control::{self, Result};
use crate::curve::{AtPlace, Curve, Function};
use crate::field::{Field, General};
use crate::local::LaurentSeries;
use crate::poly::Univariate;
use crate::valued::checked_order;

/// The terms of a series from an exponent on, which is at most its order, divided by that power.
pub fn window(series: &LaurentSeries, first: i64, len: usize) -> Univariate<General> {
    let shift = usize::try_from(series.order - first).expect("the window starts early enough");
    series.coefficients.truncated(len.saturating_sub(shift)).shifted(shift.min(len))
}

/// The arithmetic of series at one place, to `len` terms.
pub struct SeriesAtPlace<'a, F: Field> {
    pub local: &'a dyn AtPlace<F>,
    pub len: usize,
}

impl<F: Field> SeriesAtPlace<'_, F> {
    /// The residue field.
    pub fn field(&self) -> &General {
        &self.local.residue_field().field
    }

    /// The valuation of a function that is not zero.
    pub fn order(&self, function: &Function<F>) -> Result<i64> {
        let order = self.local.valuation(function)?.expect("the function is not zero");
        Ok(checked_order(order))
    }

    /// The series of a function that is not zero.
    pub fn of(&self, function: &Function<F>) -> Result<LaurentSeries> {
        self.local.expansion(function, self.order(function)? + self.len as i64)
    }

    /// The series of the derivative by the uniformizer, of a function that is no p-th power.
    pub fn derivative_of(&self, function: &Function<F>) -> Result<LaurentSeries> {
        let field = self.field();
        let mut len = self.len + 1;
        loop {
            let LaurentSeries { order, coefficients } = SeriesAtPlace { len, ..*self }.of(function)?;
            let term = |(exponent, coefficient)| field.mul(coefficient, &field.integer(exponent));
            let derivative: Univariate<General> =
                control::paced((order..).zip(coefficients.iter())).map(term).collect();
            match derivative.valuation() {
                Some(zeros) if zeros + self.len <= len => {
                    let coefficients = derivative.shifted_down(zeros).truncated(self.len);
                    return Ok(LaurentSeries { order: order - 1 + zeros as i64, coefficients });
                }
                Some(zeros) => len = zeros + self.len,
                None => len *= 2,
            }
        }
    }

    pub fn mul(&self, a: &LaurentSeries, b: &LaurentSeries) -> LaurentSeries {
        let coefficients = a.coefficients.mul_truncated(self.field(), &b.coefficients, self.len);
        LaurentSeries { order: a.order + b.order, coefficients }
    }

    pub fn inverse(&self, a: &LaurentSeries) -> LaurentSeries {
        let coefficients = a.coefficients.inverse_series(self.field(), self.len).expect("the first term is not zero");
        LaurentSeries { order: -a.order, coefficients }
    }

    /// The series of each element of the basis of a Riemann-Roch space.
    pub fn of_basis(&self, curve: &Curve<F>, basis: &[Span<F>]) -> Result<Vec<LaurentSeries>> {
        let abscissa = self.of(&curve.abscissa())?;
        let mut all = Vec::new();
        for Span { function, count } in basis {
            control::push(&mut all, self.of(function)?);
            for _ in 1..*count {
                let next = self.mul(&all[all.len() - 1], &abscissa);
                control::push(&mut all, next);
            }
        }
        Ok(all)
    }
}
