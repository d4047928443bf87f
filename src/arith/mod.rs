//! Arithmetic in one tower at one relative precision, by a method that is named or picked.
//!
//! Each operation is written once over [`Coordinates`]: it converts its operands, computes in a ring, and converts
//! back. Whatever a method precomputes is made when it is first needed, and kept.

mod choice;
mod operations;
#[cfg(test)]
mod tests;

use std::sync::Arc;

use once_cell::race::OnceBox;

pub use choice::Method;

use crate::control::{self, Result};
use crate::field::Field;
use crate::poly::weighted::{Weight, Weighted};
use crate::tower::{Coordinates, Elementary, Plain, Series, Tower};

/// A tower, a relative precision, and what has been precomputed for them.
#[derive(Debug)]
pub struct Arithmetic<F: Field> {
    pub tower: Arc<Tower<F>>,
    pub precision: Weight,
    method: Method,
    elementary: OnceBox<Elementary<F>>,
    plain: OnceBox<Plain<F>>,
}

impl<F: Field> Arithmetic<F> {
    pub fn new(tower: &Arc<Tower<F>>, precision: Weight, method: Method) -> Result<Self> {
        tower.require_precision(precision)?;
        Ok(Self { tower: tower.clone(), precision, method, elementary: OnceBox::new(), plain: OnceBox::new() })
    }

    fn plain(&self) -> &Plain<F> {
        self.plain.get_or_init(|| Box::new(Plain::new(self.tower.narrowed(self.precision), self.precision)))
    }

    fn method_for(&self, operands: &[&Weighted<F>]) -> Method {
        if self.method == Method::Auto { choice::cheapest(&self.tower, self.precision, operands) } else { self.method }
    }

    fn coordinates(&self, operands: &[&Weighted<F>]) -> &dyn Coordinates<F> {
        control::stage("preparing the tower");
        match self.method_for(operands) {
            Method::Plain => self.plain(),
            _ => self.elementary.get_or_init(|| Box::new(Elementary::new(&self.tower, self.precision))),
        }
    }

    /// Precomputes now what an operation on these operands needs, and returns the method that it will take.
    pub fn prepare(&self, operands: &[&Series<F>]) -> Result<Method> {
        let operands = operands.iter().map(|series| self.operand(series, "an operand")).collect::<Result<Vec<_>>>()?;
        let operands: Vec<_> = operands.iter().flatten().map(|operand| &operand.terms).collect();
        self.coordinates(&operands);
        let method = self.method_for(&operands);
        if method == Method::Plain {
            let degrees = operands.iter().map(|operand| choice::plain_degree(&self.tower, operand));
            self.plain().prepare(degrees.max().unwrap_or(0) + 1);
        }
        Ok(method)
    }
}
