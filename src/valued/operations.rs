//! Sums, products and Euclidean division of inexact polynomials, in each model.
//!
//! Each operation computes its approximation as if the operands were exact, and its precision apart. Every bound
//! includes the terms of second order in the errors, which CRV drops, so it holds for all errors, however large.

use super::approximate::{self, Coefficients, least_valuation};
use super::inexact::Exponents;
use super::newton::ceiling;
use super::{Inexact, Model, Newton, Valued};
use crate::control::{self, Result, bail};
use crate::poly::series::product_len;

fn least(a: Option<i64>, b: Option<i64>) -> Option<i64> {
    a.into_iter().chain(b).min()
}

fn plus(a: Option<i64>, b: Option<i64>) -> Option<i64> {
    Some(a? + b?)
}

impl<V: Valued> Inexact<V> {
    /// The sum or the difference.
    pub fn combined(&self, other: &Self, subtract: bool, cap: i64) -> Result<Self> {
        let field = &self.field;
        let len = self.values.len().max(other.values.len());
        let model = self.model_with(other, len)?;
        let values = approximate::combined(field, &self.values, &other.values, subtract);
        let at = |of: &Self, degree: usize| of.exponents.get(degree).copied().flatten();
        let (exponents, images) = match model {
            Model::Lattice => (control::filled(len, None), [self.errors(), other.errors()].concat()),
            Model::Jagged => ((0..len).map(|degree| least(at(self, degree), at(other, degree))).collect(), Vec::new()),
            _ => (self.error_function().sum(&other.error_function()).ceilings(len), Vec::new()),
        };
        Ok(Self::result(field, model, values, &exponents, &images, cap))
    }

    pub fn mul(&self, other: &Self, cap: i64) -> Result<Self> {
        let field = &self.field;
        let len = product_len(self.values.len(), other.values.len());
        let model = self.model_with(other, len)?;
        let of_a = self.error_function();
        let of_b = other.error_function();
        // The error of the product is dA B + A dB + dA dB.
        let mut exponents = control::filled(len, None);
        let mut images = Vec::new();
        match model {
            Model::Lattice => {
                exponents = of_a.product(&of_b).ceilings(len);
                for (varied, fixed) in [(self, other), (other, self)] {
                    images
                        .extend(varied.errors().iter().map(|error| approximate::mul(field, error, &fixed.values, cap)));
                }
            }
            Model::Jagged => {
                for (varied, fixed) in [(self, other), (other, self)] {
                    let sizes = fixed.sizes();
                    for (degree, &error) in varied.exponents.iter().enumerate() {
                        lower(&mut exponents[degree.min(len)..], &sizes, error);
                    }
                }
            }
            _ => {
                let first_order = of_a.product(&other.newton_function()).sum(&of_b.product(&self.newton_function()));
                exponents = first_order.sum(&of_a.product(&of_b)).ceilings(len);
            }
        }
        let values = approximate::mul(field, &self.values, &other.values, cap);
        Ok(Self::result(field, model, values, &exponents, &images, cap))
    }

    /// For each coefficient, the least valuation that it can have.
    fn sizes(&self) -> Exponents {
        self.known_valuations()
            .into_iter()
            .zip(&self.exponents)
            .map(|(valuation, &error)| least(valuation, error))
            .collect()
    }

    /// The degree of a divisor. Fails if its leading coefficient may be zero.
    fn require_degree(&self) -> Result<usize> {
        let Some(degree) = self.values.len().checked_sub(1) else { bail!(Invalid, "the divisor is zero") };
        if let Some(exponent) = self.exponents[degree].filter(|&exponent| self.sizes()[degree] == Some(exponent)) {
            bail!(
                Precision,
                "the degree of the divisor is not determined: its coefficient of degree {degree} is zero up to its \
                 precision {exponent}, and needs more"
            );
        }
        Ok(degree)
    }

    /// The quotient and the remainder. With A = Q B + R, the errors satisfy dA - Q dB = dQ (B + dB) + dR.
    pub fn div_rem(&self, divisor: &Self, cap: i64) -> Result<(Self, Self)> {
        let field = &self.field;
        let degree = divisor.require_degree()?;
        let len = self.values.len();
        let length = self.values.len().saturating_sub(degree);
        let model = self.model_with(divisor, len.max(degree + 1))?;
        let of_divisor = divisor.error_function();
        let function = divisor.newton_function();
        // Newton functions that bound B + dB, and dA - Q dB. Their quotient and remainder bound dQ and dR.
        let any_divisor = function.sum(&of_divisor);
        let source = self.error_function().sum(&of_divisor.product(&self.newton_function().quotient(&function)));
        let bounds = |source: &Newton| {
            [source.quotient(&any_divisor).ceilings(length), source.remainder(&any_divisor).ceilings(degree)]
        };

        // The finer models multiply Q by errors and divide again, so they need Q to the digits that this can lose.
        let loss = bounds(&Newton::of((0..len).map(|_| Some(0))))
            .into_iter()
            .flatten()
            .fold(Some(0), least)
            .map_or(0, |least| -least);
        let fine = of_divisor.minimum().filter(|_| model >= Model::Jagged).map(|error| cap + loss - ceiling(error));
        let fine = fine.map_or(cap, |fine| fine.max(cap));
        let (quotient, remainder) = approximate::div_rem(field, &self.values, &divisor.values, fine);

        let mut images = [Vec::new(), Vec::new()];
        let exponents = match model {
            Model::Lattice => {
                // To first order, each generator of the errors is divided by B.
                let times_quotient = |error: &Coefficients<V>| approximate::mul(field, error, &quotient, cap + loss);
                let errors =
                    self.errors().into_iter().chain(divisor.errors().iter().map(times_quotient).collect::<Vec<_>>());
                for error in errors.filter(|error| least_valuation(field, error).is_some()) {
                    let (of_quotient, of_remainder) = approximate::div_rem(field, &error, &divisor.values, cap);
                    images[0].push(of_quotient);
                    images[1].push(of_remainder);
                }
                bounds(&source.quotient(&any_divisor).product(&of_divisor))
            }
            Model::Jagged => {
                let of_quotient = quotient.iter().map(|coefficient| least(field.valuation(coefficient), Some(fine)));
                self.jagged_division(divisor, &of_quotient.collect::<Vec<_>>())
            }
            _ => bounds(&source),
        };
        let result = |values, index: usize| Self::result(field, model, values, &exponents[index], &images[index], cap);
        Ok((result(quotient, 0), result(remainder, 1)))
    }

    /// The exponents of the quotient and the remainder in a schoolbook division, given the sizes of the quotient.
    fn jagged_division(&self, divisor: &Self, quotient: &[Option<i64>]) -> [Exponents; 2] {
        let sizes = divisor.sizes();
        let degree = divisor.values.len() - 1;
        let mut rest = self.exponents.clone();
        rest.resize(rest.len().max(degree), None);
        for (index, &size) in quotient.iter().enumerate().rev() {
            lower(&mut rest[index..], &divisor.exponents, size);
            let error = plus(rest[index + degree], sizes[degree].map(|leading| -leading));
            lower(&mut rest[index..], &sizes[..degree], error);
            rest[index + degree] = error;
        }
        [rest.split_off(degree), rest]
    }
}

/// Lowers each of `exponents` to its entry in `row` plus `shift`, where that is less.
fn lower(exponents: &mut [Option<i64>], row: &[Option<i64>], shift: Option<i64>) {
    if shift.is_some() {
        control::work(2 * row.len());
        exponents.iter_mut().zip(row).for_each(|(exponent, &entry)| *exponent = least(*exponent, plus(entry, shift)));
    }
}
