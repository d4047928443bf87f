//! The names of the methods.

use std::fmt;
use std::str::FromStr;

use crate::control::{Error, Result, bail};

/// An algorithm for arithmetic in a tower. It decides the time, and never the result.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// For each operation, the method that a model of their costs expects to be the fastest.
    #[default]
    Auto,
    /// In contact coordinates, quadratic in the number of monomials. For small or sparse series.
    Elementary,
    /// In K((z))\[x\]. For a precision that is large beside the gaps times the degree.
    Plain,
    /// In a flattening of the tower, which has fewer levels. For all but small series.
    Flattened,
}

const NAMES: [(Method, &str); 4] = [
    (Method::Auto, "auto"),
    (Method::Elementary, "elementary"),
    (Method::Plain, "plain"),
    (Method::Flattened, "flattened"),
];

impl fmt::Display for Method {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        NAMES.iter().filter(|(method, _)| method == self).try_for_each(|(_, name)| out.write_str(name))
    }
}

impl FromStr for Method {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        match NAMES.iter().find(|(_, name)| *name == text) {
            Some(&(method, _)) => Ok(method),
            None => {
                bail!(Invalid, "unknown method {text:?}: the methods are {}", NAMES.map(|(_, name)| name).join(", "))
            }
        }
    }
}

/// A kind of coordinates. The flattened method has two.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Way {
    Elementary,
    Plain,
    Runs,
    Dense,
}
