//! Polynomials over a field.

mod sparse;
mod sparse_power;
mod sparse_product;

pub use sparse::{MAX_EXPONENT, Sparse, checked_exponent};
pub use sparse_power::{MAX_NUMBER_BITS, element_power};
