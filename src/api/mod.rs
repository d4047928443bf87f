//! The public Rust types. Each hides one instance of the generic engine, chosen by its field.
//!
//! A type here wraps an [`Any`] of a family of engine types, and [`dispatch!`] runs generic code on the instance inside.

pub(crate) mod arithmetic;
pub(crate) mod field;
pub(crate) mod flattening;
pub(crate) mod local_field;
pub(crate) mod local_polynomial;
pub(crate) mod newton;
pub(crate) mod numbers;
pub(crate) mod polynomial;
pub(crate) mod series;
pub(crate) mod tower;

pub use arithmetic::Arithmetic;
pub use field::Field;
pub use flattening::{FlatLevel, FlatSeries, Flattening};
pub use local_field::LocalField;
pub use local_polynomial::{LocalPolynomial, SlopeFactor};
pub use newton::NewtonFunction;
pub use polynomial::Polynomial;
pub use series::Series;
pub use tower::{Level, Tower};

use crate::field::{BigPrimeField, Rationals, WordPrimeField};

/// An engine type with one instance for each kind of field.
pub(crate) trait Family {
    type Of<F: crate::field::Field>;
}

/// One instance of a family.
pub(crate) enum Any<T: Family> {
    Word(T::Of<WordPrimeField>),
    Big(T::Of<BigPrimeField>),
    Rational(T::Of<Rationals>),
}

/// A kind of field that the fronts offer.
pub(crate) trait Offered: crate::field::Field {
    fn wrap<T: Family>(instance: T::Of<Self>) -> Any<T>;
    /// `None` if the instance is over another kind of field.
    fn peel<T: Family>(any: &Any<T>) -> Option<&T::Of<Self>>;
}

macro_rules! offer {
    ($($variant:ident: $field:ty),+) => {$(
        impl Offered for $field {
            fn wrap<T: Family>(instance: T::Of<Self>) -> Any<T> {
                Any::$variant(instance)
            }

            fn peel<T: Family>(any: &Any<T>) -> Option<&T::Of<Self>> {
                if let Any::$variant(instance) = any { Some(instance) } else { None }
            }
        }
    )+};
}
offer!(Word: WordPrimeField, Big: BigPrimeField, Rational: Rationals);

/// Evaluates `$body` with `$instance` bound to what an [`Any`] holds.
macro_rules! dispatch {
    ($any:expr, $instance:pat => $body:expr) => {
        match $any {
            $crate::api::Any::Word($instance) => $body,
            $crate::api::Any::Big($instance) => $body,
            $crate::api::Any::Rational($instance) => $body,
        }
    };
}
pub(crate) use dispatch;
