//! Polynomials with a precision: an exact approximation, and the module of the errors that it may have.
//!
//! That module is spanned by a power of pi for each coefficient, or is a [`Lattice`]. The [`Model`] says how much of it
//! the operations carry.

use super::approximate::{Coefficients, newton_function, rounded};
use super::lattice::{Lattice, monomial};
use super::{MAX_DEGREE, Model, Newton, Valued, checked_valuation};
use crate::control::{self, Result, bail};

/// The most coefficients of a polynomial in the lattice model, which takes their square in memory.
const MAX_LATTICE_RANK: usize = 4096;

/// For each coefficient, the least valuation of its error. `None` is infinite.
pub type Exponents = Vec<Option<i64>>;

/// A polynomial that stands for its approximation plus any error within its precision.
#[derive(Debug)]
pub struct Inexact<V: Valued> {
    pub field: V,
    pub model: Model,
    /// A coefficient whose valuation would reach its exponent is zero, unless there is a lattice.
    pub values: Coefficients<V>,
    /// As many as the values. The exponents that the data prove; a coarser model may use less of them.
    pub exponents: Exponents,
    /// The module of errors in the lattice model, unless the exponents tell everything.
    pub lattice: Option<Lattice<V>>,
}

impl<V: Valued> Clone for Inexact<V> {
    fn clone(&self) -> Self {
        Self {
            field: self.field.clone(),
            model: self.model,
            values: control::copied(&self.values),
            exponents: control::copied(&self.exponents),
            lattice: self.lattice.clone(),
        }
    }
}

impl<V: Valued> Inexact<V> {
    /// Exact zeros at the end are dropped.
    pub fn new(field: &V, model: Model, mut values: Coefficients<V>, mut exponents: Exponents) -> Self {
        let len = values.len().max(exponents.len());
        control::resize(&mut values, len, V::Exact::default());
        control::resize(&mut exponents, len, None);
        for (value, exponent) in control::paced(values.iter_mut().zip(&exponents)) {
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

    /// A polynomial without errors, in the Newton model.
    pub fn exact(field: &V, values: Coefficients<V>) -> Self {
        Self::new(field, Model::Newton, values, Vec::new())
    }

    /// Whether no coefficient has an error term.
    pub fn is_exact(&self) -> bool {
        self.exponents.iter().all(Option::is_none)
    }

    /// The polynomial in another model, with the precision that this model can state.
    pub fn in_model(&self, model: Model) -> Self {
        let exponents = match model {
            Model::Flat => control::filled(self.values.len(), self.exponents.iter().flatten().copied().min()),
            Model::Newton => self.error_function().ceilings(self.values.len()),
            Model::Jagged => control::copied(&self.exponents),
            Model::Lattice => return Self { model, ..self.clone() },
        };
        Self::new(&self.field, model, control::copied(&self.values), exponents)
    }

    /// The coefficients without the digits that are not known.
    pub fn known_digits(&self) -> Coefficients<V> {
        let known = |(value, exponent): (&V::Exact, &Option<i64>)| {
            exponent.map_or_else(|| value.clone(), |at| rounded(&self.field, value, at))
        };
        control::collected(self.values.iter().zip(&self.exponents).map(known))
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
        control::collected(self.values.iter().zip(&self.exponents).map(known))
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
        let cut = |&exponent| flat.or(exponent).map_or(cap, |exponent| exponent.min(cap));
        let capped = control::collected(exponents.iter().map(cut));
        if model != Model::Lattice {
            return Self::new(field, model, values, control::collected(capped.into_iter().map(Some)));
        }
        capped.iter().for_each(|&exponent| _ = checked_valuation(exponent));
        let lattice = Lattice::new(field, images, &capped);
        Self { field: field.clone(), model, values, exponents: lattice.visible(field), lattice: Some(lattice) }
    }
}
