//! Polynomials over a complete discretely valued field: K((x)) or Q_p. After Caruso, Roe and Vaccon, "Division and
//! slope factorization of p-adic polynomials".
//!
//! Write pi for the uniformizer and O for the integers of the field. An approximation and its precision are kept
//! apart. The approximation is made of *exact* elements, Laurent polynomials or rational numbers, whose size ignores
//! their valuation. Arithmetic scales them into a [`Quotient`] O/pi^n, where polynomials multiply fast.

mod approximate;
mod inexact;
mod lattice;
mod laurent;
mod model;
mod newton;
mod operations;
mod p_adic;
mod polygon;
mod slopes;
#[cfg(test)]
mod tests;

use std::fmt::Debug;

pub use approximate::rounded;
pub use inexact::Inexact;
pub use laurent::Laurent;
pub use model::Model;
pub use newton::{Newton, ceiling};
pub use p_adic::{Eisenstein, PAdic};
pub use polygon::SlopeFactor;
pub use slopes::side_factors;

use crate::control::{self, ErrorKind};
use crate::poly::dense::Quotient;

/// The largest size of a valuation or of a precision.
const MAX_VALUATION: i64 = 1 << 36;

/// The largest degree of a polynomial.
pub const MAX_DEGREE: usize = 1 << 22;

/// Stops the call if a valuation or a precision is past the limit.
pub fn checked_valuation(valuation: i64) -> i64 {
    if valuation.unsigned_abs() > MAX_VALUATION as u64 {
        control::stop(ErrorKind::Limit, format!("the valuation or precision {valuation} is past the limit of 2^36"));
    }
    valuation
}

/// [`checked_valuation`] for an order, which may not fit a word.
pub fn checked_order(order: i128) -> i64 {
    checked_valuation(order.try_into().unwrap_or(i64::MAX))
}

/// A complete discretely valued field.
pub trait Valued: Clone + Debug + PartialEq + Send + Sync + 'static {
    /// An element of a dense subring. The default is zero.
    type Exact: Clone + Debug + Default + PartialEq + Send + Sync;
    type Quotient: Quotient;

    /// O/pi^`digits`, for at least one digit. Stops the call past the limit on digits.
    fn quotient(&self, digits: i64) -> Self::Quotient;
    /// `None` for zero.
    fn valuation(&self, a: &Self::Exact) -> Option<i64>;
    /// pi^`exponent`.
    fn power(&self, exponent: i64) -> Self::Exact;
    fn add(&self, a: &Self::Exact, b: &Self::Exact) -> Self::Exact;
    fn neg(&self, a: &Self::Exact) -> Self::Exact;
    /// `a` pi^`exponent`.
    fn shifted(&self, a: &Self::Exact, exponent: i64) -> Self::Exact;
    /// The class of `a` / pi^`exponent`, which must be integral.
    fn residue(&self, ring: &Self::Quotient, a: &Self::Exact, exponent: i64) -> Residue<Self>;
    /// pi^`exponent` times the smallest representative of a class.
    fn exact(&self, ring: &Self::Quotient, residue: &Residue<Self>, exponent: i64) -> Self::Exact;
}

pub type Residue<V> = <<V as Valued>::Quotient as Quotient>::Residue;
