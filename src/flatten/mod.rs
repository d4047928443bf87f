//! Flattenings: the same algebra in fewer levels, after sections 4 to 8 of HL.
//!
//! Each level multiplies the cost of a product by a constant. A flattening replaces each *run* of successive levels by
//! one variable, whose degree is the product of theirs:
//!
//! - *trivial*: one level, as it is;
//! - *second type*: the first coordinate of the run, in which the others are [written out](Merged). Its powers weigh
//!   less than the monomials that they replace, by up to the run's loss. The sum of the losses is the *defect*;
//! - *first type*, where nothing carries into the run or out of it: a homogeneous [generator](primitive) of the run.
//!   It loses nothing, but converting to it takes a square matrix. A run from the first level has a faster form, the
//!   [dense flattening](dense).
//!
//! A product of flat polynomials spans the precision plus twice the defect. The pre-inverse of a flat polynomial is
//! kept to the precision plus twice the losses from its run upwards. The polynomial itself needs less: cutting it off
//! at the precision beyond its contact weight gives the exact flattening of a tower with the same arithmetic.

mod cost;
mod dense;
mod describe;
mod elimination;
mod lifting;
mod plan;
mod primitive;
mod substitution;
#[cfg(test)]
mod tests;

pub use cost::{CostModel, DensePlan, Estimate, Sketch, Workload};
pub use dense::{DenseFlattening, InitialTerms};
pub use describe::Description;
pub use plan::{FlatteningType, Outline, Run, plan_by_cost, plan_by_delta};

use crate::control;
use crate::field::Field;
use crate::poly::weighted::{Style, Variable, Weight, Weighted, checked_weight};
use crate::tower::{Coordinates, Level, Merged, Relation, Tower, TriangularRing};
use lifting::Representation;
use substitution::Substitution;

/// How a run is converted to its flat variable and back.
#[derive(Debug)]
enum Conversion<F: Field> {
    Halving(Merged<F>),
    Matrices { enter: Substitution<F>, leave: Substitution<F> },
}

/// A tower flattened for one relative precision.
#[derive(Debug)]
pub struct Flattening<F: Field> {
    /// Narrowed to the precision.
    tower: Tower<F>,
    precision: Weight,
    pub runs: Vec<Run<F>>,
    /// One for each run, as are the relations.
    conversions: Vec<Conversion<F>>,
    relations: Vec<Relation<F>>,
}

impl<F: Field> Flattening<F> {
    /// Algorithm 8.1, from its second step: each run is flattened over those below it.
    pub fn new(tower: &Tower<F>, precision: Weight, runs: Vec<Run<F>>) -> Self {
        control::stage("flattening the tower");
        let tower = tower.narrowed(precision);
        let mut losses_left = plan::defect(&tower, &runs);
        let mut flat = Self { tower, precision, runs: Vec::new(), conversions: Vec::new(), relations: Vec::new() };
        for run in runs {
            let working_precision = checked_weight(i128::from(precision) + 2 * losses_left);
            losses_left -= run.loss(&flat.tower);
            flat.push(run, working_precision);
        }
        flat
    }

    /// Shortens the pre-inverses that one product of two elements would use only once.
    pub fn expect_one_product(&mut self) {
        if let Some(relation) = self.relations.last_mut() {
            relation.divisor.expect_one_use();
        }
        if let Some(Conversion::Halving(merged)) = self.conversions.last_mut() {
            merged.expect_one_use();
        }
    }

    /// Flattens the next run over those so far, and adds its relation.
    fn push(&mut self, run: Run<F>, working_precision: Weight) {
        let flat_below = |level: &Level<F>| Level {
            polynomial: self.enter(&level.polynomial, level.weight() + self.precision),
            ..*level
        };
        let mut levels: Vec<_> = self.tower.levels[run.levels.clone()].iter().map(flat_below).collect();
        let (variable, polynomial, conversion) = match &run.generator {
            Some(generator) => {
                let representation = Representation::lift(self, generator, &levels);
                let variable = generator.variable;
                let polynomial = representation.polynomial.clone();
                (variable, polynomial, representation.into_matrices(self, &levels))
            }
            None => {
                let last = levels.pop().expect("a run has a level");
                let merged = Merged::new(levels, last.variable, last.degree, self.precision);
                let bound = last.weight() + self.precision;
                let polynomial = merged.merge(self.ring(), last.polynomial, bound);
                (merged.variable, polynomial, Conversion::Halving(merged))
            }
        };
        let relation = self.relation(variable, &polynomial, run.levels.end, working_precision);
        self.relations.push(relation);
        self.conversions.push(conversion);
        self.runs.push(run);
    }

    /// The relation, over those so far, of a polynomial that ends before the level `end`.
    fn relation(&self, variable: Variable, polynomial: &Weighted<F>, end: usize, precision: Weight) -> Relation<F> {
        let ring = TriangularRing { top: variable, ..self.ring() };
        let quotient_length = polynomial.degree(variable).unwrap_or(1) - 1 + ring.carry();
        let carry = self.tower.levels[end - 1].carries.then(|| self.tower.variable(end).power(1));
        Relation { variable, divisor: ring.divisor_for(polynomial, quotient_length, precision), carry }
    }

    /// Evaluates `body` with further relations, each made by `make` once those before it are in place.
    fn with_relations<T>(
        &mut self,
        count: usize,
        make: impl Fn(&Self, usize) -> Relation<F>,
        body: impl FnOnce(&Self) -> T,
    ) -> T {
        let kept = self.relations.len();
        for index in 0..count {
            self.relations.push(make(self, index));
        }
        let result = body(self);
        self.relations.truncate(kept);
        result
    }

    /// The ring of the relations of the runs before this one.
    fn ring_below(&self, run: usize) -> TriangularRing<'_, F> {
        TriangularRing {
            grading: self.tower.grading(),
            relations: &self.relations[..run],
            top: self.tower.top,
            style: Style::Fast,
        }
    }

    /// Computes now the keys and the pre-inverses that would otherwise wait until they are needed.
    pub fn prepare(&self) {
        for (run, (conversion, relation)) in self.conversions.iter().zip(&self.relations).enumerate() {
            let below = self.ring_below(run);
            if let Conversion::Halving(merged) = conversion {
                merged.prepare(below, u64::MAX);
            }
            TriangularRing { top: relation.variable, ..below }.prepare(&relation.divisor);
        }
    }

    pub fn defect(&self) -> Weight {
        checked_weight(plan::defect(&self.tower, &self.runs))
    }
}

impl<F: Field> Coordinates<F> for Flattening<F> {
    fn ring(&self) -> TriangularRing<'_, F> {
        self.ring_below(self.relations.len())
    }

    fn enter(&self, series: &Weighted<F>, bound: Weight) -> Weighted<F> {
        let truncated = self.tower.grading().collect(series.rows(), bound);
        self.conversions.iter().enumerate().fold(truncated, |series, (run, conversion)| match conversion {
            Conversion::Halving(merged) => merged.merge(self.ring_below(run), series, bound),
            Conversion::Matrices { enter, .. } => enter.apply(self.ring_below(run), &series, bound),
        })
    }

    fn leave(&self, series: Weighted<F>, bound: Weight) -> Weighted<F> {
        let truncated = self.tower.grading().collect(series.rows(), bound);
        self.conversions.iter().enumerate().rfold(truncated, |series, (run, conversion)| match conversion {
            Conversion::Halving(merged) => merged.split(self.ring_below(run), series, bound),
            Conversion::Matrices { leave, .. } => leave.apply(self.ring_below(run), &series, bound),
        })
    }

    fn top_weight(&self) -> Weight {
        self.tower.top.weight
    }

    fn division_precision(&self, _: &Weighted<F>, _: Weight) -> Weight {
        self.precision
    }
}
