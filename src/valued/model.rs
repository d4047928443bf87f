//! The models of precision, and their names.

use std::fmt;
use std::str::FromStr;

use crate::control::{Error, Result, bail};

/// How the precision of a polynomial is recorded and carried. Later models are finer, and slower.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Model {
    /// One exponent for all coefficients.
    Flat,
    /// The exponents lie on a convex function of the degree.
    #[default]
    Newton,
    /// One exponent for each coefficient, carried as by schoolbook arithmetic.
    Jagged,
    /// A module of errors, pushed through the differential. It is optimal to first order.
    Lattice,
}

const NAMES: [(Model, &str); 4] =
    [(Model::Flat, "flat"), (Model::Jagged, "jagged"), (Model::Newton, "newton"), (Model::Lattice, "lattice")];

impl fmt::Display for Model {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        NAMES.iter().filter(|(model, _)| model == self).try_for_each(|(_, name)| out.write_str(name))
    }
}

impl FromStr for Model {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        match NAMES.iter().find(|(_, name)| *name == text) {
            Some(&(model, _)) => Ok(model),
            None => bail!(Invalid, "unknown model {text:?}: the models are {}", NAMES.map(|(_, name)| name).join(", ")),
        }
    }
}
