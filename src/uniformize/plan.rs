//! The plans by which series are uniformized, and the choice among them.
//!
//! No plan is fast on all inputs, and only [`Plan::Algebra`] is sure to end on radicals. So the plans take turns, with
//! work that grows from round to round. The work is counted, not timed: an input always has the same answer.

use super::attempt::{Failure, attempt};
use super::chart::{Cases, Chart, Step};
use super::germs::{has_radical, is_algebraic};
use super::quotients::strata;
use super::symbols::variable;
use super::term::{Conical, Term};
use crate::control;
use crate::dalgebraic::fraction::Fraction;
use crate::dalgebraic::program::{Id, Program};
use crate::poly::multivariate::Multivariate;

/// The work of the first round, and the factor by which it grows.
const FIRST_WORK: f64 = 6e7;
const GROWTH: f64 = 4.0;

/// The work that algebra gets to spare the user a coupled system.
const UNCOUPLED_WORK: f64 = 3e8;

/// The dominant term of each series on each region, unless the series is zero there.
pub type Regions = Cases<Vec<Option<Term>>>;

#[derive(Clone, Copy, PartialEq)]
enum Plan {
    /// The radicals of algebraic series are roots of polynomials, and no implicit series lies inside another.
    Algebra,
    /// Radicals are functions like any other, and implicit series may lie inside each other.
    Nesting,
    /// As with nesting, but the series in fewer variables come first.
    FewerVariablesFirst,
}

impl Plan {
    fn may_nest(self) -> bool {
        matches!(self, Self::Nesting | Self::FewerVariablesFirst)
    }

    /// The part of the work of a round that the plan gets. Nesting succeeds most often.
    fn share(self) -> f64 {
        if self.may_nest() { 12.0 } else { 1.0 }
    }
}

/// Some nodes of a program to uniformize, and the most regions.
pub struct Problem<'a> {
    pub program: &'a Program,
    pub roots: &'a [Id],
    pub limit: usize,
}

/// Whether a region names the solution of a coupled system.
fn has_system(regions: &Regions) -> bool {
    let is_coupled = |step: &Step| match step {
        Step::Shift { definitions, .. } => definitions.iter().any(|definition| definition.system.len() > 1),
        _ => false,
    };
    regions.iter().any(|(chart, _)| chart.steps.iter().any(|step| is_coupled(step)))
}

impl Problem<'_> {
    /// The regions of the first plan that ends.
    pub fn solve(&self) -> Regions {
        let mut plans = self.plans();
        let mut refusal = None;
        let mut work = FIRST_WORK;
        while !plans.is_empty() {
            for plan in plans.clone() {
                match attempt(if plans.len() == 1 { f64::MAX } else { work * plan.share() }, || self.run(plan)) {
                    Ok(regions) if has_system(&regions) && plans.contains(&Plan::Algebra) => {
                        return attempt(UNCOUPLED_WORK, || self.run(Plan::Algebra)).unwrap_or(regions);
                    }
                    Ok(regions) => return regions,
                    Err(Failure::Unfinished) => {}
                    Err(Failure::Refused(error)) => {
                        plans.retain(|&other| other != plan);
                        refusal = Some(error);
                    }
                }
            }
            work *= GROWTH;
        }
        let error = refusal.expect("each plan has been refused");
        control::stop(error.kind(), error.to_string())
    }

    /// The plans that differ on the problem, in the order of their turns.
    fn plans(&self) -> Vec<Plan> {
        let is_algebraic = |&root: &Id| is_algebraic(self.program, root);
        let has_radical = self.roots.iter().any(|&root| has_radical(self.program, root));
        let mut plans = match (self.roots.iter().all(is_algebraic), has_radical) {
            (true, false) => return vec![Plan::Algebra],
            (true, true) => vec![Plan::Algebra, Plan::Nesting],
            (false, _) => vec![Plan::Nesting, Plan::Algebra],
        };
        if !self.order(Plan::FewerVariablesFirst).is_sorted() {
            plans.push(Plan::FewerVariablesFirst);
        }
        plans
    }

    /// The positions of the series, in the order in which a plan takes them.
    fn order(&self, plan: Plan) -> Vec<usize> {
        let mut order: Vec<_> = (0..self.roots.len()).collect();
        if plan == Plan::FewerVariablesFirst {
            control::sort_by_key(&mut order, |&at| (self.program.variables_of(self.roots[at]).len(), at));
        }
        order
    }

    fn run(&self, plan: Plan) -> Regions {
        let chart = Chart::new(self.program.clone(), self.limit, plan.may_nest());
        let mut program = self.program.clone();
        let mut regions = Regions::new();
        for (chart, roots) in strata(chart, &mut program, self.roots) {
            regions.extend(Problem { program: &program, roots: &roots, limit: self.limit }.run_on(chart, plan));
        }
        regions
    }

    /// The series in the symbols of a chart whose only steps set variables to 0. Each is a numerator, with its
    /// denominator unless the term of the numerator has taken that in.
    fn import(&self, chart: &mut Chart, plan: Plan) -> Vec<(Conical, Option<Conical>)> {
        let mut point: Vec<Fraction> = (0..chart.len()).map(|level| variable(level).into()).collect();
        for step in &chart.steps {
            if let Step::Zero { level } = **step {
                point[level] = Multivariate::default().into();
            }
        }
        // The series whose radicals are roots share their symbols, and so do the others.
        let kinds: Vec<_> =
            self.roots.iter().map(|&root| !plan.may_nest() && is_algebraic(self.program, root)).collect();
        let mut imported = [false, true].map(|kind| {
            let own: Vec<_> =
                self.roots.iter().zip(&kinds).filter(|pair| *pair.1 == kind).map(|pair| *pair.0).collect();
            chart.import(self.program, &own, &point, kind).into_iter()
        });
        let values = kinds.iter().filter_map(|&kind| imported[usize::from(kind)].next());
        let conical = |Fraction { numerator, denominator }| match chart.uniform_at_sight(&denominator) {
            Some(term) => (Conical { term: chart.one().times(&term, -1), poly: numerator }, None),
            None => (chart.conical(numerator), Some(chart.conical(denominator))),
        };
        values.map(conical).collect()
    }

    /// The regions of a plan on one of the [`strata`].
    fn run_on(&self, mut chart: Chart, plan: Plan) -> Regions {
        let all = self.import(&mut chart, plan);
        // Each series refines the regions that those before it have made.
        let mut regions = vec![(chart, vec![None; all.len()])];
        for at in self.order(plan) {
            for (chart, mut terms) in std::mem::take(&mut regions) {
                let cases = match &all[at] {
                    (series, None) => chart.dominant(series),
                    (numerator, Some(denominator)) => chart.dominant_of_quotient(numerator, denominator),
                };
                for (chart, term) in cases {
                    terms[at] = term;
                    regions.push((chart, terms.clone()));
                }
            }
        }
        // A term that was found early is rewritten in the final coordinates of its region.
        for (chart, terms) in &mut regions {
            terms.iter_mut().flatten().for_each(|term| *term = chart.current_term(term));
        }
        regions
    }
}
