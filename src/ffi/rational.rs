//! Slopes, valuations and precisions.

use super::status::{Outcome, fail};
use crate::{Rational64, Slope};

/// A slope, a valuation or a precision. {1, 0} is infinity. An output is in lowest terms, and its denominator is not
/// negative.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct contact_rational {
    pub numerator: i64,
    pub denominator: i64,
}

impl contact_rational {
    pub fn to_slope(self) -> Slope {
        match self {
            Self { numerator: 1.., denominator: 0 } => Slope::Infinite,
            // The Rust API reduces the fraction, and refuses a denominator that is zero.
            Self { numerator, denominator } => Slope::Finite(Rational64::new_raw(numerator, denominator)),
        }
    }

    pub fn to_precision(self) -> Outcome<Rational64> {
        match self.to_slope() {
            Slope::Finite(value) => Ok(value),
            Slope::Infinite => fail!(CONTACT_INVALID, "the precision must be finite"),
        }
    }
}

/// `None` is infinity.
impl From<Option<Rational64>> for contact_rational {
    fn from(value: Option<Rational64>) -> Self {
        let (numerator, denominator) = value.map_or((1, 0), Rational64::into_raw);
        Self { numerator, denominator }
    }
}

impl From<Slope> for contact_rational {
    fn from(slope: Slope) -> Self {
        match slope {
            Slope::Finite(value) => Some(value).into(),
            Slope::Infinite => None.into(),
        }
    }
}
