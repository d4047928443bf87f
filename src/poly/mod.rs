//! Polynomials and matrices over a field, with one type for each.
//!
//! | type | is |
//! |---|---|
//! | [`Univariate`] | a dense polynomial in one variable. [`series`] has the products on slices under it |
//! | [`Bivariate`] | a dense polynomial in two variables, and a vector over `K[x]` |
//! | [`Sparse`] | a Laurent polynomial in any number of variables |
//! | [`Weighted`](weighted::Weighted) | a series in a tower |
//! | [`Matrix`] | a matrix over K. [`Echelon`] is the one Gaussian elimination |
//! | [`PolynomialMatrix`] | a matrix over `K[x]` |

pub mod binary;
mod bivariate;
pub mod dense;
mod doubling;
pub mod groebner;
pub mod integral;
mod matrix;
pub mod modular;
pub mod multimodular;
pub mod multivariate;
mod order;
mod polynomial_matrix;
mod residue_ring;
pub mod series;
mod sparse;
mod sparse_power;
mod sparse_product;
mod sparse_quotient;
mod sparse_truncated;
#[cfg(test)]
mod tests;
mod univariate;
pub mod weighted;

pub use bivariate::{Bivariate, TruncatedSeries};
pub use doubling::{binary_digits, newton_lengths};
pub use matrix::{Echelon, Matrix};
pub use polynomial_matrix::PolynomialMatrix;
pub use residue_ring::ResidueRing;
pub use sparse::{MAX_EXPONENT, Sparse, checked_exponent};
pub use sparse_power::{MAX_NUMBER_BITS, element_power};
pub use sparse_product::Progression;
pub use sparse_truncated::MAX_DENSE_LEN;
pub use univariate::{Bezout, Division, Remainders, Univariate, checked_len};
