//! Exact local algebra: factors over K((x)) and Q_p, Puiseux series, whole curves, and the contact towers under them.
//!
//! | for | start at |
//! |---|---|
//! | exact input, its factors and gcds | [`Field`], [`Polynomial`] |
//! | slope factors, irreducible factors and Puiseux series | [`LocalField`], [`LocalPolynomial`] |
//! | integral bases, the genus, singular points and places | [`Curve`] |
//! | products and divisions in a contact tower | [`Tower`], [`Series`], [`Arithmetic`] |
//! | the zero test and uniformization of power series | [`SeriesRing`] |
//! | any of these by name, with results that describe themselves | [`operations`] |
//! | interruption, and limits on time and memory | [`Control`] |

// Unit tests leave out the C functions, which are the only callers of some code.
#![cfg_attr(test, allow(dead_code))]

#[cfg(panic = "abort")]
compile_error!("libcontact stops long work by unwinding to its entry points, so it needs panic = \"unwind\"");

mod api;
mod arith;
mod control;
mod curve;
mod dalgebraic;
mod extension;
mod factor;
#[cfg(feature = "capi")]
mod ffi;
mod field;
mod fields;
mod flatten;
mod kernel;
mod local;
mod number;
pub mod operations;
mod poly;
mod text;
mod tower;
mod uniformize;
mod valued;

pub use api::{
    Arithmetic, BasisElement, Code, Curve, CurveFunction, Divisor, DivisorClass, EisensteinModel, Embedding, Field,
    FieldElement, FlatLevel, FlatSeries, Flattening, FunctionSpace, FunctionSpan, IntegralBasis, IrreducibleFactor,
    LaurentTerm, Level, LocalFactor, LocalFactors, LocalField, LocalPolynomial, NewtonFunction, Order, Parametrization,
    Place, Polynomial, PowerSeries, PrimeIdeal, PuiseuxSeries, Series, SeriesGcd, SeriesRing, SeriesTerm, Singularity,
    SlopeFactor, Tower, to_latex,
};
pub use arith::Method;
pub use control::{Canceller, Control, Error, ErrorKind, Kernel, Progress, Result};
pub use curve::Algorithm;
pub use dalgebraic::{Function, ZeroTest};
pub use flatten::FlatteningType;
pub use local::{ClusterOrbit, ExceptionalDivisor, Invariants, PointBranch, Separation};
pub use num_bigint::{BigInt, BigUint};
pub use num_rational::{BigRational, Rational64};
pub use text::{DominantTerm, Region, RegionStep, RootExpansion, Shape};
pub use tower::Slope;
pub use valued::Model;

/// The engine, for the benchmarks. Nothing here is stable.
#[cfg(feature = "internals")]
#[doc(hidden)]
pub mod internals {
    pub use crate::field::{Field, General, Natural, Owner, Rational, Rationals, WordField, mul_spans_classical};
    pub use crate::fields::big_prime_field;
    pub use crate::kernel::{Method, Modulus, WordProducts};
}
