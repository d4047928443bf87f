//! Polynomials with a precision, in four models, through sums, products and Euclidean division.
//!
//! Each operation computes its approximation as if the operands were exact, and its precision apart. Every bound
//! includes the terms of second order in the errors, which the paper drops, so it holds for all errors, however large.

use std::fmt;
use std::str::FromStr;

use super::approximate::{self, Coefficients, least_valuation, newton_function, rounded};
use super::lattice::{Lattice, monomial};
use super::newton::ceiling;
use super::{MAX_DEGREE, Newton, Valued, checked_valuation};
use crate::control::{self, Error, Result, bail};
use crate::poly::univariate::product_len;

/// The most coefficients of a polynomial in the lattice model, which takes their square in memory.
const MAX_LATTICE_RANK: usize = 4096;

/// How the precision of a polynomial is recorded and carried. Later models are finer, and slower.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Model {
    /// One exponent for all coefficients.
    Flat,
    /// The exponents lie on a convex function of the degree.
    #[default]
    Newton,
    /// One exponent for each coefficient, carried as by schoolbook arithmetic.
    Jagged,
    /// A module of errors, pushed through the differential. It is optimal to first order.
    Lattice,
}

const NAMES: [(Model, &str); 4] =
    [(Model::Flat, "flat"), (Model::Jagged, "jagged"), (Model::Newton, "newton"), (Model::Lattice, "lattice")];

impl fmt::Display for Model {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        NAMES.iter().filter(|(model, _)| model == self).try_for_each(|(_, name)| out.write_str(name))
    }
}

impl FromStr for Model {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        match NAMES.iter().find(|(_, name)| *name == text) {
            Some(&(model, _)) => Ok(model),
            None => bail!(Invalid, "unknown model {text:?}: the models are {}", NAMES.map(|(_, name)| name).join(", ")),
        }
    }
}

/// For each coefficient, the least valuation of its error. `None` is infinite.
type Exponents = Vec<Option<i64>>;

fn least(a: Option<i64>, b: Option<i64>) -> Option<i64> {
    a.into_iter().chain(b).min()
}

fn plus(a: Option<i64>, b: Option<i64>) -> Option<i64> {
    Some(a? + b?)
}

/// A polynomial that stands for its approximation plus any error within its precision.
#[derive(Clone, Debug)]
pub struct Inexact<V: Valued> {
    pub field: V,
    pub model: Model,
    /// A coefficient whose valuation would reach its exponent is zero, unless there is a lattice.
    pub values: Coefficients<V>,
    /// As many as the values. The exponents that the data prove; a coarser model may use less of them.
    pub exponents: Exponents,
    /// In the lattice model, unless the exponents tell everything.
    pub lattice: Option<Lattice<V>>,
}

impl<V: Valued> Inexact<V> {
    /// Exact zeros at the end are dropped.
    pub fn new(field: &V, model: Model, mut values: Coefficients<V>, mut exponents: Exponents) -> Self {
        let len = values.len().max(exponents.len());
        values.resize(len, V::Exact::default());
        exponents.resize(len, None);
        for (value, exponent) in values.iter_mut().zip(&exponents) {
            if exponent.map(checked_valuation).zip(field.valuation(value)).is_some_and(|(exponent, of)| of >= exponent)
            {
                *value = V::Exact::default();
            }
        }
        let len =
            (0..len).rfind(|&i| exponents[i].is_some() || field.valuation(&values[i]).is_some()).map_or(0, |i| i + 1);
        values.truncate(len);
        exponents.truncate(len);
        Self { field: field.clone(), model, values, exponents, lattice: None }
    }

    /// The polynomial in another model, with the precision that this model can state.
    pub fn in_model(&self, model: Model) -> Self {
        let exponents = match model {
            Model::Flat => control::filled(self.values.len(), self.exponents.iter().flatten().copied().min()),
            Model::Newton => self.error_function().ceilings(self.values.len()),
            Model::Jagged => self.exponents.clone(),
            Model::Lattice => return Self { model, ..self.clone() },
        };
        Self::new(&self.field, model, self.values.clone(), exponents)
    }

    /// The coefficients without the digits that are not known.
    pub fn known_digits(&self) -> Coefficients<V> {
        let known = |(value, exponent): (&V::Exact, &Option<i64>)| {
            exponent.map_or_else(|| value.clone(), |at| rounded(&self.field, value, at))
        };
        self.values.iter().zip(&self.exponents).map(known).collect()
    }

    pub fn diffused(&self) -> u64 {
        self.lattice.as_ref().map_or(0, |lattice| lattice.diffused(&self.field))
    }

    pub fn newton_function(&self) -> Newton {
        newton_function(&self.field, &self.values)
    }

    pub fn error_function(&self) -> Newton {
        Newton::of(self.exponents.iter().copied())
    }

    /// `None` for a coefficient that is zero up to its precision.
    pub fn known_valuations(&self) -> Exponents {
        let known = |(value, error): (&V::Exact, &Option<i64>)| {
            self.field.valuation(value).filter(|&of| error.is_none_or(|error| of < error))
        };
        self.values.iter().zip(&self.exponents).map(known).collect()
    }

    /// Generators of the module of errors.
    pub fn errors(&self) -> Vec<Coefficients<V>> {
        let diagonal = |(degree, exponent): (usize, &Option<i64>)| {
            Some(monomial(&self.field, self.values.len(), degree, (*exponent)?))
        };
        let diagonal = || self.exponents.iter().enumerate().filter_map(diagonal).collect();
        self.lattice.as_ref().map_or_else(diagonal, |lattice| lattice.generators.clone())
    }

    /// The coarser of the two models, for a result with `len` coefficients.
    pub fn model_with(&self, other: &Self, len: usize) -> Result<Model> {
        let model = self.model.min(other.model);
        if len > MAX_DEGREE + 1 {
            bail!(Limit, "the degree {} is past the limit of 2^22", len - 1);
        } else if model == Model::Lattice && len > MAX_LATTICE_RANK {
            bail!(Limit, "the degree {} is past the limit of {} for the lattice model", len - 1, MAX_LATTICE_RANK - 1);
        }
        Ok(model)
    }

    /// A result, with the exponents that a model other than the lattice has found, or with the second-order ones and
    /// the images of the errors under the differential. No exponent exceeds `cap`.
    pub fn result(
        field: &V,
        model: Model,
        values: Coefficients<V>,
        exponents: &[Option<i64>],
        images: &[Coefficients<V>],
        cap: i64,
    ) -> Self {
        let flat = exponents.iter().flatten().copied().min().filter(|_| model == Model::Flat);
        let capped: Vec<_> =
            exponents.iter().map(|&exponent| flat.or(exponent).map_or(cap, |exponent| exponent.min(cap))).collect();
        if model != Model::Lattice {
            return Self::new(field, model, values, capped.into_iter().map(Some).collect());
        }
        capped.iter().for_each(|&exponent| _ = checked_valuation(exponent));
        let lattice = Lattice::new(field, images, &capped);
        Self { field: field.clone(), model, values, exponents: lattice.visible(field), lattice: Some(lattice) }
    }

    /// The sum or the difference.
    pub fn combined(&self, other: &Self, subtract: bool, cap: i64) -> Result<Self> {
        let (field, len) = (&self.field, self.values.len().max(other.values.len()));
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
        let (field, len) = (&self.field, product_len(self.values.len(), other.values.len()));
        let model = self.model_with(other, len)?;
        let (of_a, of_b) = (self.error_function(), other.error_function());
        let (mut exponents, mut images) = (control::filled(len, None), Vec::new());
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
        Ok(Self::result(
            field,
            model,
            approximate::mul(field, &self.values, &other.values, cap),
            &exponents,
            &images,
            cap,
        ))
    }

    /// For each coefficient, the least valuation that it can have.
    fn sizes(&self) -> Exponents {
        self.known_valuations()
            .into_iter()
            .zip(&self.exponents)
            .map(|(valuation, &error)| least(valuation, error))
            .collect()
    }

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

    /// With A = Q B + R, the errors satisfy dA - Q dB = dQ (B + dB) + dR.
    pub fn div_rem(&self, divisor: &Self, cap: i64) -> Result<(Self, Self)> {
        let (field, degree) = (&self.field, divisor.require_degree()?);
        let (len, length) = (self.values.len(), self.values.len().saturating_sub(degree));
        let model = self.model_with(divisor, len.max(degree + 1))?;
        let (of_divisor, function) = (divisor.error_function(), divisor.newton_function());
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
        let (sizes, degree) = (divisor.sizes(), divisor.values.len() - 1);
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
