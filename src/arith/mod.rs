//! Arithmetic in one tower at one relative precision, by a method that is named or picked.
//!
//! Each operation is written once over [`Coordinates`]: it converts its operands, computes in a ring, and converts
//! back. Whatever a method precomputes is made when it is first needed, and kept.

mod flat;
mod method;
mod operations;
#[cfg(test)]
mod tests;

use std::sync::Arc;

use once_cell::race::OnceBox;

pub use flat::{FlatArithmetic, FlatSeries, two_flattenings};
pub use method::Method;

use crate::control::{self, Result, bail};
use crate::field::Field;
use crate::flatten::{CostModel, Estimate, Flattening, Sketch, Workload, plan_by_cost, plan_by_delta};
use crate::poly::weighted::{Weight, Weighted};
use crate::tower::{Coordinates, Elementary, Plain, Tower, TowerSeries};

/// An operation that the elementary method does in less than this many nanoseconds is not worth a search for cuts.
const NOT_WORTH_PLANNING: f64 = 10_000.0;

/// Whether a sparse product fills in cannot be foreseen. So the elementary method is tried, for this share of the time
/// that another is expected to take.
const TRIAL_SHARE: f64 = 0.1;

/// One operation on at most this many pairs of terms is often over before a plan could be made. So the elementary
/// method is tried first, for some nanoseconds.
const FEW_PAIRS: f64 = 16.0;
const FIRST_TRIAL: f64 = 50_000.0;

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
    elementary: OnceBox<Elementary<F>>,
    plain: OnceBox<Plain<F>>,
    /// The cuts that the first operation to look for any has found.
    sketch: OnceBox<Vec<Sketch>>,
    flattening: OnceBox<Flattening<F>>,
}

/// A single operand counts as its square.
fn pairs_of_terms<F: Field>(operands: &[&Weighted<F>]) -> f64 {
    operands.iter().cycle().take(2).map(|operand| operand.size() as f64).product()
}

impl<F: Field> Arithmetic<F> {
    pub fn new(tower: &Arc<Tower<F>>, precision: Weight, options: Options) -> Result<Self> {
        tower.require_precision(precision)?;
        if options.delta == Some(0) || options.uses == 0 {
            bail!(Invalid, "delta and the number of uses must be at least 1");
        }
        let (elementary, plain, sketch, flattening) = Default::default();
        Ok(Self { tower: tower.clone(), precision, options, elementary, plain, sketch, flattening })
    }

    fn model(&self, operands: &[&Weighted<F>]) -> CostModel<'_> {
        let degree = |operand: &&Weighted<F>| self.tower.top_degree(operand).unwrap_or(0);
        let len = 1 + operands.iter().map(degree).sum::<u64>() / operands.len().max(1) as u64;
        let workload = Workload { len, pairs: pairs_of_terms(operands), uses: self.options.uses as f64 };
        CostModel::new(&self.tower, self.precision, workload, true)
    }

    fn tries_before_planning(&self, operands: &[&Weighted<F>]) -> bool {
        self.options.method == Method::Auto && self.options.uses == 1 && pairs_of_terms(operands) <= FEW_PAIRS
    }

    fn sketch(&self, model: &CostModel) -> &[Sketch] {
        self.sketch.get_or_init(|| Box::new(model.best_sketch()))
    }

    fn flattening(&self, operands: &[&Weighted<F>]) -> &Flattening<F> {
        self.flattening.get_or_init(|| {
            let model = self.model(operands);
            let is_one_product = self.options.uses == 1 && model.workload.len == 1;
            let runs = match self.options.delta {
                Some(delta) => plan_by_delta(&self.tower, self.precision, delta),
                None => plan_by_cost(&self.tower, self.sketch(&model).to_vec(), model),
            };
            let mut flattening = Flattening::new(&self.tower, self.precision, runs);
            if is_one_product {
                flattening.expect_one_product();
            }
            Box::new(flattening)
        })
    }

    fn plain(&self) -> &Plain<F> {
        self.plain.get_or_init(|| Box::new(Plain::new(self.tower.narrowed(self.precision), self.precision)))
    }

    /// The method for an operation, and the work that the elementary method may try before it.
    fn choose(&self, operands: &[&Weighted<F>]) -> (Method, Option<f64>) {
        if self.options.method != Method::Auto {
            return (self.options.method, None);
        }
        let model = self.model(operands);
        let time = |estimate: Estimate, prepared: bool| {
            estimate.per_use(if prepared { f64::INFINITY } else { model.workload.uses })
        };
        let elementary = time(model.elementary(), self.elementary.get().is_some());
        if elementary * model.workload.uses < NOT_WORTH_PLANNING {
            return (Method::Elementary, None);
        }
        let times = [
            (elementary, Method::Elementary),
            (time(model.plain(), self.plain.get().is_some()), Method::Plain),
            (time(model.flattened(self.sketch(&model)), self.flattening.get().is_some()), Method::Flattened),
        ];
        let (time, method) =
            times.into_iter().fold(times[0], |best, other| if other.0 < best.0 { other } else { best });
        (method, (method != Method::Elementary && model.is_sparse()).then_some(TRIAL_SHARE * time))
    }

    fn coordinates(&self, method: Method, operands: &[&Weighted<F>]) -> &dyn Coordinates<F> {
        control::stage("preparing the tower");
        match method {
            Method::Plain => self.plain(),
            Method::Flattened => self.flattening(operands),
            _ => self.elementary.get_or_init(|| Box::new(Elementary::new(&self.tower, self.precision))),
        }
    }

    /// Runs an operation in the coordinates that suit its operands.
    fn run<T>(&self, operands: &[&Weighted<F>], operation: impl Fn(&dyn Coordinates<F>) -> T) -> T {
        let by = |method| operation(self.coordinates(method, operands));
        let tried = |units: Option<f64>| control::trial(units?, || by(Method::Elementary));
        tried(self.tries_before_planning(operands).then_some(FIRST_TRIAL)).unwrap_or_else(|| {
            let (method, trial) = self.choose(operands);
            tried(trial).unwrap_or_else(|| by(method))
        })
    }

    /// Precomputes now what an operation on these operands needs, and returns the method that it will take first.
    pub fn prepare(&self, operands: &[&TowerSeries<F>]) -> Result<Method> {
        let operands = operands.iter().map(|series| self.operand(series, "an operand")).collect::<Result<Vec<_>>>()?;
        let operands: Vec<_> = operands.iter().flatten().map(|operand| &operand.terms).collect();
        let method = match self.choose(&operands) {
            (method, None) if !self.tries_before_planning(&operands) => method,
            _ => Method::Elementary,
        };
        self.coordinates(method, &operands);
        match method {
            Method::Plain => operands.iter().for_each(|operand| self.plain().prepare(operand)),
            Method::Flattened => self.flattening(&operands).prepare(),
            _ => {}
        }
        Ok(method)
    }
}
