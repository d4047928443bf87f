//! The Newton polygon of an inexact polynomial, and the precision of its slope factors.
//!
//! Let L be the line through a side from a to b, e the exponents of the errors, and delta the least e(i) - L(i). The
//! monic factor of the side has its coefficient j right modulo pi^(L(a + j) - L(b) + delta). The map from P to the
//! factor is affine up to the same bound with 2 delta. So the optimal lattice is spanned by that, and by the changes
//! of the factor when P moves by each generator of its errors: CRV's V dP mod A, as a finite difference.

use num_rational::Rational64;

use super::approximate::{Coefficients, combined};
use super::newton::ceiling;
use super::slopes::side_factors;
use super::{Inexact, Model, Newton, Valued, lattice};
use crate::control::{self, Result, bail};
use crate::field::Rational;

/// The monic factor whose roots are those of one valuation.
#[derive(Clone, Debug)]
pub struct SlopeFactor<V: Valued> {
    pub polynomial: Inexact<V>,
    /// `None` for the root 0.
    pub valuation: Option<Rational64>,
}

impl<V: Valued> Inexact<V> {
    /// The Newton function that all the polynomials within the precision have.
    pub fn polygon(&self) -> Result<Newton> {
        if self.values.is_empty() {
            bail!(Invalid, "the polynomial is zero, and has no Newton polygon");
        }
        let function = self.newton_function();
        for (degree, exponent) in
            (0..).zip(&self.exponents).filter_map(|(degree, exponent)| Some((degree, (*exponent)?)))
        {
            let at_vertex = function.vertices().binary_search_by_key(&degree, |vertex| vertex.0).is_ok();
            let cause = match function.value(degree).as_ref().map(ceiling) {
                Some(needed) if exponent > needed || exponent == needed && !at_vertex => continue,
                Some(needed) if !at_vertex => {
                    format!("has the precision {exponent}, and needs {needed}: {} more", needed - exponent)
                }
                _ => format!("is zero up to its precision {exponent}, and needs enough to show its valuation"),
            };
            bail!(Precision, "the Newton polygon is not determined: the coefficient of degree {degree} {cause}");
        }
        Ok(function)
    }

    /// The factors by descending valuation, each with the precision that is proved, up to `cap`.
    pub fn slope_factors(&self, cap: i64) -> Result<Vec<SlopeFactor<V>>> {
        let field = &self.field;
        let function = self.polygon()?;
        let model = self.model_with(self, self.values.len())?;
        let vertices = function.vertices();
        let errors = self.error_function();
        // For each side, the valuations that its monic factor has at least, and the relative precision of the input.
        let lines = |side: usize| (vertices[side].0..vertices[side + 1].0).map(move |at| (side, at));
        let line = |(side, at): (usize, i64)| function.line(side, at) - &vertices[side + 1].1;
        let needed = |side: usize| {
            let ends = [vertices[side].0, vertices[side + 1].0 - 1]
                .map(|at| ceiling(&(Rational::from(cap) - line((side, at)))));
            ends[0].max(ends[1]).max(1)
        };
        let deltas: Vec<_> = (0..vertices.len() - 1).map(needed).collect();
        let factors_of = |values: &[V::Exact]| {
            let mut factors = control::with_capacity(deltas.len());
            if !deltas.is_empty() {
                side_factors(field, values, vertices[0].0, &deltas, &mut factors);
            }
            factors.iter_mut().for_each(|factor| _ = factor.pop());
            factors
        };
        control::stage("splitting the sides");
        // The factors without their leading 1. A lattice also needs them for P plus each generator of its errors.
        let tails = factors_of(&self.values);
        let errors_moved = if model == Model::Lattice { self.errors() } else { Vec::new() };
        let moved: Vec<_> =
            errors_moved.iter().map(|error| factors_of(&combined(field, &self.values, error, false))).collect();

        // The power of y comes first, and is exact.
        let zero_roots = vertices[0].0 as usize;
        let power = || Self::new(field, model, lattice::monomial(field, zero_roots + 1, zero_roots, 0), Vec::new());
        let mut factors: Vec<_> =
            (zero_roots > 0).then(|| SlopeFactor { polynomial: power(), valuation: None }).into_iter().collect();
        for (side, tail) in tails.into_iter().enumerate() {
            // The bound of the module's comment. A lattice has it with 2 delta, beside the changes of the factor.
            let delta = errors.vertices().iter().map(|(at, exponent)| exponent - function.line(side, *at)).min();
            let gain = delta.map(|delta| if model == Model::Lattice { &delta + &delta } else { delta });
            let exponents: Vec<_> =
                lines(side).map(|at| gain.as_ref().map(|gain| ceiling(&(line(at) + gain)))).collect();
            let changes: Vec<Coefficients<V>> =
                moved.iter().map(|moved| combined(field, &moved[side], &tail, true)).collect();
            let polynomial = Self::result(field, model, tail, &exponents, &changes, cap).with_leading_one();
            let drop = ceiling(&line((side, vertices[side].0)));
            let length = vertices[side + 1].0 - vertices[side].0;
            factors.push(SlopeFactor { polynomial, valuation: Some(Rational64::new(drop, length)) });
        }
        Ok(factors)
    }

    /// The polynomial plus the next power of y, exactly.
    fn with_leading_one(mut self) -> Self {
        control::push(&mut self.values, self.field.power(0));
        control::push(&mut self.exponents, None);
        self.lattice.iter_mut().flat_map(|lattice| &mut lattice.generators).for_each(|error| {
            control::work(10 * error.len());
            control::push(error, V::Exact::default());
        });
        self
    }
}
