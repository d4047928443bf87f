//! The public order of a function on a branch, at a place or at a prime.

use std::fmt;

/// The order of a rational function on a branch: e times its valuation at the roots.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Order {
    /// The denominator is zero on the whole branch.
    MinusInfinity,
    /// The order of a zero if it is positive, and minus that of a pole if it is negative.
    Finite(i64),
    /// The function is zero on the whole branch.
    Infinity,
}

impl fmt::Display for Order {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::MinusInfinity => out.write_str("-inf"),
            Self::Finite(order) => order.fmt(out),
            Self::Infinity => out.write_str("inf"),
        }
    }
}
