//! Polynomials over a field.

mod bivariate;
pub mod euclid;
pub mod formal;
pub mod forms;
pub mod groebner;
pub mod integral;
mod matrix;
pub mod modular;
mod order;
mod sparse;
mod sparse_power;
mod sparse_product;
mod sparse_quotient;
#[cfg(test)]
mod tests;
mod truncated;
pub mod univariate;
pub mod weighted;

pub use bivariate::Bivariate;
pub use matrix::Matrix;
pub use sparse::{MAX_EXPONENT, Sparse, checked_exponent};
pub use sparse_power::{MAX_NUMBER_BITS, element_power};
pub use sparse_product::Progression;
pub use truncated::MAX_DENSE_LEN;
