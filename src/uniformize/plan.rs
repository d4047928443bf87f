//! The plans by which series are uniformized, and the choice among them.
//!
//! No plan is fast on all inputs, and only [`Plan::Algebra`] is sure to end on radicals. So the plans take turns, with
//! work that grows from round to round. The work is counted, not timed: an input always has the same answer.

use super::attempt::{Failure, attempt};
use super::chart::{Cases, Chart, Step};
use super::conical::{Conical, Term};
use super::euclid::remainders;
use super::germs::{has_radical, is_algebraic};
use super::symbols::variable;
use crate::control;
use crate::dalgebraic::fraction::Fraction;
use crate::dalgebraic::program::{Id, Program};

/// The work of the first round, and the factor by which it grows.
const FIRST_WORK: f64 = 6e7;
const GROWTH: f64 = 4.0;

/// The dominant term of each series on each region, unless the series is zero there.
pub type Regions = Cases<Vec<Option<Term>>>;

#[derive(Clone, Copy, PartialEq, Debug)]
enum Plan {
    /// The radicals of algebraic series are roots of polynomials, and no implicit series lies inside another.
    Algebra,
    /// As by algebra, after the norm of each algebraic series. A factor of a uniform series is uniform.
    Norms,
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
        if self.may_nest() { 4.0 } else { 1.0 }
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
    /// The regions of the first plan that ends. One without coupled systems is preferred within the same round.
    pub fn solve(&self) -> Regions {
        let mut plans = self.plans();
        let mut refusal = None;
        let mut work = FIRST_WORK;
        while !plans.is_empty() {
            let mut coupled = None;
            for plan in plans.clone() {
                let is_last = plans.len() == 1 && coupled.is_none();
                if coupled.is_some() && plan.may_nest() {
                    continue;
                }
                let outcome = attempt(if is_last { f64::MAX } else { work * plan.share() }, || self.run(plan));
                if std::env::var("UTRACE").is_ok() { eprintln!("{plan:?} {work} {}", match &outcome { Ok(r) => format!("ok {}", r.len()), Err(Failure::Unfinished) => "unfinished".into(), Err(Failure::Refused(e)) => e.to_string() }); }
                match outcome {
                    Ok(regions) if has_system(&regions) => coupled = Some(regions),
                    Ok(regions) => return regions,
                    Err(Failure::Unfinished) => {}
                    Err(Failure::Refused(error)) => {
                        plans.retain(|&other| other != plan);
                        refusal = Some(error);
                    }
                }
            }
            if let Some(regions) = coupled {
                return regions;
            }
            work *= GROWTH;
        }
        let error = refusal.expect("each plan has been refused");
        control::stop(error.kind(), error.to_string())
    }

    /// The plans that differ on the problem, in the order of their turns.
    fn plans(&self) -> Vec<Plan> {
        if let Ok(p) = std::env::var("UPLAN") { return vec![[Plan::Algebra, Plan::Norms, Plan::Nesting][p.parse::<usize>().unwrap()]]; }
        let is_algebraic = |&root: &Id| is_algebraic(self.program, root);
        let has_norm = self.roots.iter().any(|root| is_algebraic(root) && has_radical(self.program, *root));
        let mut plans = match (self.roots.iter().all(is_algebraic), has_norm) {
            (true, false) => return vec![Plan::Algebra],
            (true, true) => vec![Plan::Algebra, Plan::Nesting, Plan::Norms],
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

    /// The series in the symbols of a new chart.
    fn import(&self, chart: &mut Chart, plan: Plan) -> Vec<Conical> {
        let point: Vec<_> = (0..chart.len()).map(|level| variable(level).into()).collect();
        // The series whose radicals are roots share their symbols, and so do the others.
        let kinds: Vec<_> = self.roots.iter().map(|&root| !plan.may_nest() && is_algebraic(self.program, root)).collect();
        let mut imported = [false, true].map(|kind| {
            let own: Vec<_> = self.roots.iter().zip(&kinds).filter(|pair| *pair.1 == kind).map(|pair| *pair.0).collect();
            chart.import(self.program, &own, &point, kind).into_iter()
        });
        let values = kinds.iter().filter_map(|&kind| imported[usize::from(kind)].next());
        let conical = |Fraction { numerator, denominator }| {
            let unit = chart.leading_at_sight(&denominator).expect("a divisor is a unit");
            Conical { term: chart.one().times(&unit, -1), poly: numerator }
        };
        values.map(conical).collect()
    }

    fn run(&self, plan: Plan) -> Regions {
        let mut chart = Chart::new(self.program.clone(), self.limit, plan.may_nest());
        let all = self.import(&mut chart, plan);
        let norms: Vec<_> = all.iter().filter(|_| plan == Plan::Norms).filter_map(|series| chart.norm(series)).collect();
        let mut charts = vec![chart];
        for norm in &norms {
            charts = charts.into_iter().flat_map(|chart| chart.dominant(norm)).map(|case| case.0).collect();
        }
        // Each series refines the regions that those before it have made.
        let mut regions: Regions = charts.into_iter().map(|chart| (chart, vec![None; all.len()])).collect();
        for at in self.order(plan) {
            for (chart, mut terms) in std::mem::take(&mut regions) {
                for (chart, term) in chart.dominant(&all[at]) {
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

impl Chart {
    /// A multiple of a series without its roots, if Euclid's algorithm gets that far.
    fn norm(&mut self, series: &Conical) -> Option<Conical> {
        let mut norm = series.poly.clone();
        for root in self.dependencies(&norm).roots.into_iter().rev() {
            if norm.degree(root) > 0 {
                let [rest, _] = remainders(&norm, &self.equation(root), root).pop()?;
                norm = Some(rest).filter(|rest| rest.degree(root) == 0)?;
            }
        }
        Some(self.conical(norm))
    }
}
