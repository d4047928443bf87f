//! The choice of coordinates for an operation, and their preparation.

use super::method::Way;
use super::{Arithmetic, Method};
use crate::control::{self, Result};
use crate::field::Field;
use crate::flatten::{
    CostModel, DenseFlattening, DensePlan, Estimate, Flattening, InitialTerms, Sketch, Workload, plan_by_cost,
    plan_by_delta,
};
use crate::poly::weighted::Weighted;
use crate::tower::{Coordinates, Elementary, Plain, Tower, TowerSeries};

/// An operation that the elementary method does in less than this many nanoseconds is not worth a search for cuts.
const NOT_WORTH_PLANNING: f64 = 10_000.0;

/// The dense flattening takes longer than this many nanoseconds for each level of a tower.
const LEAST_DENSE: f64 = 20_000.0;

/// Whether a sparse product fills in cannot be foreseen. So the elementary method is tried, for this share of the time
/// that another is expected to take.
const TRIAL_SHARE: f64 = 0.1;

/// One operation on at most this many pairs of terms is often over before a plan could be made. So the elementary
/// method is tried first, for some nanoseconds.
const FEW_PAIRS: f64 = 16.0;
const FIRST_TRIAL: f64 = 50_000.0;

/// The coordinates that the model prefers.
pub struct Choice {
    pub way: Way,
    /// The work that the elementary method may try first.
    pub trial: Option<f64>,
}

impl<F: Field> Arithmetic<F> {
    /// The workload of so many products of series like the operands. A single operand counts as its square.
    pub(super) fn workload(&self, operands: &[&Weighted<F>], products: f64) -> Workload {
        let degree = |operand: &&Weighted<F>| self.tower.top_degree(operand).unwrap_or(0);
        let len = 1 + operands.iter().map(degree).sum::<u64>() / operands.len().max(1) as u64;
        let pairs = operands.iter().cycle().take(2).map(|operand| operand.size() as f64).product();
        Workload { len, pairs, uses: self.options.uses as f64, products }
    }

    pub(super) fn model(&self, workload: Workload) -> CostModel<'_> {
        CostModel::new(&self.tower, self.precision, workload, self.crosses_gaps)
    }

    fn tries_before_planning(&self, workload: Workload) -> bool {
        self.options.method == Method::Auto && self.options.uses == 1 && workload.pairs <= FEW_PAIRS
    }

    fn sketch(&self, model: &CostModel, rival: f64) -> &[Sketch] {
        self.sketch.get_or_init(|| Box::new(model.best_sketch(rival)))
    }

    pub(super) fn dense_plan(&self, model: &CostModel, rival: f64) -> Option<&DensePlan> {
        self.dense_plan.get_or_init(|| Box::new(model.dense(rival))).as_ref()
    }

    pub(super) fn initial_terms(&self, plan: &DensePlan) -> Option<&InitialTerms<F>> {
        self.initial_terms.get_or_init(|| Box::new(InitialTerms::new(&self.tower, plan.height))).as_ref()
    }

    pub(super) fn flattening(&self, workload: Workload) -> &Flattening<F> {
        self.flattening.get_or_init(|| {
            let model = self.model(workload);
            let runs = match self.options.delta {
                Some(delta) => plan_by_delta(&self.tower, self.precision, delta),
                None => plan_by_cost(&self.tower, self.sketch(&model, f64::INFINITY).to_vec(), model),
            };
            let mut flattening = Flattening::new(&self.tower, self.precision, runs);
            if workload.is_one_product() {
                flattening.expect_one_product();
            }
            Box::new(flattening)
        })
    }

    /// The dense flattening, once it has been chosen.
    pub(super) fn dense(&self, workload: Workload) -> &DenseFlattening<F> {
        self.dense.get_or_init(|| {
            let plan = self.dense_plan.get().and_then(Option::as_ref).expect("the model has chosen it");
            let initial = self.initial_terms(plan).expect("the levels are tame");
            let runs = |above: &Tower<F>| {
                plan_by_cost(
                    above,
                    plan.runs.clone(),
                    CostModel::new(above, self.precision, workload, self.crosses_gaps),
                )
            };
            let mut dense = DenseFlattening::new(&self.tower, self.precision, initial, &plan.schedule, runs);
            if workload.is_one_product() {
                dense.upper.expect_one_product();
            }
            Box::new(dense)
        })
    }

    fn plain(&self) -> &Plain<F> {
        self.plain.get_or_init(|| Box::new(Plain::new(self.tower.narrowed(self.precision), self.precision)))
    }

    /// The fastest coordinates of those that the method allows.
    pub(super) fn choose(&self, workload: Workload) -> Choice {
        if let Some(way) = self.way {
            return Choice { way, trial: None };
        }
        let model = self.model(workload);
        let time = |estimate: Estimate, is_prepared: bool| {
            estimate.per_use(if is_prepared { f64::INFINITY } else { workload.uses })
        };
        let is_free = self.options.method == Method::Auto;
        let mut best = (Way::Runs, f64::INFINITY);
        let mut offer = |way: Way, time: f64| {
            if time < best.1 {
                best = (way, time);
            }
            best.1
        };
        let mut least = f64::INFINITY;
        if is_free {
            least = offer(Way::Elementary, time(model.elementary(), self.elementary.get().is_some()));
            if least * workload.uses < NOT_WORTH_PLANNING {
                return Choice { way: Way::Elementary, trial: None };
            }
            least = offer(Way::Plain, time(model.plain(), self.plain.get().is_some()));
        }
        let may_be_dense =
            self.options.delta.is_none() && least * workload.uses > LEAST_DENSE * self.tower.height() as f64;
        let plan = may_be_dense.then(|| self.dense_plan(&model, least)).flatten();
        let dense = plan.map_or(f64::INFINITY, |plan| time(plan.estimate(workload), self.dense.get().is_some()));
        let runs = model.flattened(self.sketch(&model, least.min(dense)));
        least = offer(Way::Runs, time(runs, self.flattening.get().is_some()));
        // The initial terms cost the cube of the residue degree, so only a winner looks for them.
        if plan.is_some_and(|plan| dense < least && self.initial_terms(plan).is_some()) {
            offer(Way::Dense, dense);
        }

        let (way, time) = best;
        Choice { way, trial: (is_free && way != Way::Elementary && model.is_sparse()).then_some(TRIAL_SHARE * time) }
    }

    pub(super) fn coordinates(&self, way: Way, workload: Workload) -> &dyn Coordinates<F> {
        control::stage("preparing the tower");
        match way {
            Way::Elementary => self.elementary.get_or_init(|| Box::new(Elementary::new(&self.tower, self.precision))),
            Way::Plain => self.plain(),
            Way::Runs => self.flattening(workload),
            Way::Dense => self.dense(workload),
        }
    }

    /// Runs an operation in the coordinates that suit its operands.
    pub(super) fn run<T>(&self, operands: &[&Weighted<F>], operation: impl Fn(&dyn Coordinates<F>) -> T) -> T {
        let workload = self.workload(operands, 1.0);
        let by = |way| operation(self.coordinates(way, workload));
        let tried = |units: Option<f64>| control::trial(units?, || by(Way::Elementary));
        tried(self.tries_before_planning(workload).then_some(FIRST_TRIAL)).unwrap_or_else(|| {
            let Choice { way, trial } = self.choose(workload);
            tried(trial).unwrap_or_else(|| by(way))
        })
    }

    /// Precomputes now what so many products of these operands need, and returns the method that the first one starts with.
    /// Each operand comes with its name in a refusal.
    pub fn prepare(&self, operands: &[(&str, &TowerSeries<F>)], products: f64) -> Result<Method> {
        let operands = operands.iter().map(|(name, series)| self.operand(series, name)).collect::<Result<Vec<_>>>()?;
        let operands: Vec<_> = operands.iter().flatten().map(|operand| &operand.terms).collect();
        let workload = self.workload(&operands, products);
        let way = match self.choose(workload) {
            Choice { way, trial: None } if !self.tries_before_planning(workload) => way,
            _ => Way::Elementary,
        };
        self.coordinates(way, workload);
        Ok(match way {
            Way::Elementary => Method::Elementary,
            Way::Plain => {
                operands.iter().for_each(|operand| self.plain().prepare(operand));
                Method::Plain
            }
            Way::Runs => {
                self.flattening(workload).prepare();
                Method::Flattened
            }
            Way::Dense => {
                self.dense(workload).upper.prepare();
                Method::Flattened
            }
        })
    }
}
