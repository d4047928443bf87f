//! The public Rust types. Each hides one instance of the generic engine, chosen by its field.
//!
//! A type here wraps an [`Any`] of a family of engine types, and [`dispatch!`] runs generic code on the instance
//! inside.

mod adic_extension;
mod arithmetic;
mod branches;
mod code;
mod curve;
mod curve_function;
mod differentials;
mod divisor;
mod divisor_text;
mod element;
mod equations;
mod expansions;
mod extension;
mod factoring;
mod field;
mod field_name;
mod flattening;
mod integral_basis;
mod jacobian;
mod latex;
mod local_factors;
mod local_field;
mod local_polynomial;
mod monomials;
mod newton;
mod numbers;
mod order;
mod parametrization;
mod place;
mod points;
mod polynomial;
mod power_series;
mod prime_ideal;
mod puiseux;
mod series;
mod tower;

pub use adic_extension::EisensteinModel;
pub use arithmetic::Arithmetic;
pub use branches::LocalFactor;
pub use code::Code;
pub use curve::{Curve, Singularity};
pub use curve_function::CurveFunction;
pub use divisor::{Divisor, FunctionSpace, FunctionSpan};
pub use element::FieldElement;
pub use extension::Embedding;
pub use factoring::IrreducibleFactor;
pub use field::Field;
pub use flattening::{FlatLevel, FlatSeries, Flattening};
pub use integral_basis::{BasisElement, IntegralBasis};
pub use jacobian::DivisorClass;
pub use latex::to_latex;
pub use local_factors::LocalFactors;
pub use local_field::LocalField;
pub use local_polynomial::{LocalPolynomial, SlopeFactor};
pub use newton::NewtonFunction;
pub use order::Order;
pub use parametrization::Parametrization;
pub use place::Place;
pub use polynomial::Polynomial;
pub use power_series::{LaurentTerm, PowerSeries, SeriesGcd, SeriesRing, SeriesTerm};
pub use prime_ideal::PrimeIdeal;
pub use puiseux::PuiseuxSeries;
pub use series::Series;
pub use tower::{Level, Tower};

pub(crate) use expansions::{BranchData, Expansions};
pub(crate) use numbers::checked_rational;
#[cfg(all(feature = "capi", not(test)))]
pub(crate) use numbers::embed_fraction;
#[cfg(feature = "capi")]
pub(crate) use {numbers::check_bits, polynomial::check_variables};

use crate::field::{General, WordField};

/// An engine type with one instance for each way to store elements.
pub(crate) trait Family {
    type Of<F: crate::field::Field>;
}

/// One instance of a family. A field that has a place among the words is never the general one.
pub(crate) enum Any<T: Family> {
    Word(T::Of<WordField>),
    General(T::Of<General>),
}

/// One of the two instances of the engine.
pub(crate) trait Offered: crate::field::Field {
    fn wrap<T: Family>(instance: T::Of<Self>) -> Any<T>;
    /// `None` if the instance is the other.
    fn peel<T: Family>(any: &Any<T>) -> Option<&T::Of<Self>>;
    /// The field in the instance for words, if this is its general form.
    fn narrowed(&self) -> Option<WordField>;
}

impl Offered for WordField {
    fn wrap<T: Family>(instance: T::Of<Self>) -> Any<T> {
        Any::Word(instance)
    }

    fn peel<T: Family>(any: &Any<T>) -> Option<&T::Of<Self>> {
        if let Any::Word(instance) = any { Some(instance) } else { None }
    }

    fn narrowed(&self) -> Option<WordField> {
        None
    }
}

impl Offered for General {
    fn wrap<T: Family>(instance: T::Of<Self>) -> Any<T> {
        Any::General(instance)
    }

    fn peel<T: Family>(any: &Any<T>) -> Option<&T::Of<Self>> {
        if let Any::General(instance) = any { Some(instance) } else { None }
    }

    fn narrowed(&self) -> Option<WordField> {
        self.as_word()
    }
}

/// Evaluates `$body` with `$instance` bound to what an [`Any`] holds.
macro_rules! dispatch {
    ($any:expr, $instance:pat => $body:expr) => {
        match $any {
            $crate::api::Any::Word($instance) => $body,
            $crate::api::Any::General($instance) => $body,
        }
    };
}
pub(crate) use dispatch;
