//! Polynomials over a field.

mod sparse;

pub use sparse::Sparse;
