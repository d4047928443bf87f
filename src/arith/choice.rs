//! Which method is the cheapest for given operands.

use std::fmt;
use std::str::FromStr;

use crate::control::{Error, Result, bail};
use crate::field::Field;
use crate::poly::weighted::{Weight, Weighted};
use crate::tower::{Tower, losses};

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
}

const NAMES: [(Method, &str); 3] =
    [(Method::Auto, "auto"), (Method::Elementary, "elementary"), (Method::Plain, "plain")];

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

/// The degree of a series in plain coordinates.
pub fn plain_degree<F: Field>(tower: &Tower<F>, series: &Weighted<F>) -> u64 {
    let monomial = series.rows().next_back().map_or(0, |row| row.monomial);
    let digit = |above: u64, level: &crate::tower::Level<F>| above * level.degree + level.variable.exponent(monomial);
    tower.levels.iter().rev().fold(tower.top.exponent(monomial), digit)
}

pub fn cheapest<F: Field>(tower: &Tower<F>, precision: Weight, operands: &[&Weighted<F>]) -> Method {
    let narrowed = tower.narrowed(precision);
    let degree = operands.iter().map(|operand| plain_degree(tower, operand) as f64 + 1.0).sum::<f64>();
    let loss = *losses(&narrowed.levels, narrowed.top).last().unwrap_or(&0) as f64 * degree / tower.degree() as f64;
    let plain = 30.0 * degree * (1.0 + (precision as f64 + loss) / tower.unit as f64) * (2.0 + degree.log2());
    let terms = operands.iter().map(|operand| operand.size() as f64).fold(1.0, f64::max);
    let elementary = terms * terms * 2f64.powi(tower.height() as i32);
    if elementary < plain { Method::Elementary } else { Method::Plain }
}
