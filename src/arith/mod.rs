//! Arithmetic in one tower at one relative precision, by a method that is named or picked.
//!
//! Each operation is written once over [`Coordinates`](crate::tower::Coordinates): it converts its operands, computes in a ring, and converts
//! back. Whatever a method precomputes is made when it is first needed, and kept.

mod choice;
mod flat;
mod method;
mod operations;
mod powers;
#[cfg(test)]
mod tests;

use std::sync::Arc;

use once_cell::race::OnceBox;

pub use flat::{FlatArithmetic, FlatSeries, two_flattenings};
pub use method::Method;
pub use powers::products_of_power;

use crate::control::{Result, bail};
use crate::field::Field;
use crate::flatten::{DenseFlattening, DensePlan, Flattening, InitialTerms, Sketch};
use crate::poly::weighted::Weight;
use crate::tower::{Elementary, Plain, Tower};
use method::Way;

/// What decides the time of the operations, and never their results.
#[derive(Clone, Copy, Debug)]
pub struct Options {
    pub method: Method,
    /// The largest degree of a merged run, if the cuts are not left to the model.
    pub delta: Option<u64>,
    /// The number of operations that are expected.
    pub uses: u64,
}

impl From<Method> for Options {
    fn from(method: Method) -> Self {
        Self { method, delta: None, uses: 1 }
    }
}

/// A tower, a relative precision, and what has been precomputed for them.
#[derive(Debug)]
pub struct Arithmetic<F: Field> {
    pub tower: Arc<Tower<F>>,
    pub precision: Weight,
    pub options: Options,
    /// The coordinates of every operation, unless the model picks them.
    way: Option<Way>,
    /// Whether a run of the second type may cross a level that does not carry. Those of HL do not.
    crosses_gaps: bool,
    elementary: OnceBox<Elementary<F>>,
    plain: OnceBox<Plain<F>>,
    /// The cuts that the first operation to look for any has found.
    sketch: OnceBox<Vec<Sketch>>,
    flattening: OnceBox<Flattening<F>>,
    /// The plan that the first operation to look for one has found. Each is `None` inside if the tower has none.
    dense_plan: OnceBox<Option<DensePlan>>,
    initial_terms: OnceBox<Option<InitialTerms<F>>>,
    dense: OnceBox<DenseFlattening<F>>,
    /// For the first steps of an inverse.
    halved: OnceBox<Self>,
}

impl<F: Field> Arithmetic<F> {
    pub fn new(tower: &Arc<Tower<F>>, precision: Weight, options: Options) -> Result<Self> {
        tower.require_precision(precision)?;
        if options.delta == Some(0) || options.uses == 0 {
            bail!(Invalid, "delta and the number of uses must be at least 1");
        }
        let way = match options.method {
            Method::Elementary => Some(Way::Elementary),
            Method::Plain => Some(Way::Plain),
            Method::Flattened if options.delta.is_some() => Some(Way::Runs),
            Method::Flattened | Method::Auto => None,
        };
        Ok(Self {
            tower: tower.clone(),
            precision,
            options,
            way,
            crosses_gaps: true,
            elementary: OnceBox::new(),
            plain: OnceBox::new(),
            sketch: OnceBox::new(),
            flattening: OnceBox::new(),
            dense_plan: OnceBox::new(),
            initial_terms: OnceBox::new(),
            dense: OnceBox::new(),
            halved: OnceBox::new(),
        })
    }
}
