//! Where to cut a tower into runs: by a bound on their degrees, as in section 8.1 of HL, or by their cost.

use std::fmt;
use std::ops::Range;

use super::cost::{CostModel, Sketch};
use super::primitive::{Generator, Search};
use crate::field::Field;
use crate::poly::weighted::{Weight, checked_weight};
use crate::tower::Tower;

/// How a run of levels becomes one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum FlatteningType {
    /// One level, as it is.
    Trivial,
    /// By a generator of the least positive weight. Nothing carries into the run or out of it.
    First,
    /// By the first coordinate of the run, in which the others are written out.
    Second,
}

impl fmt::Display for FlatteningType {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(match self {
            Self::Trivial => "trivial",
            Self::First => "first",
            Self::Second => "second",
        })
    }
}

/// The numbers of one flat level.
#[derive(Clone, Debug)]
pub struct Outline {
    pub kind: FlatteningType,
    pub levels: Range<usize>,
    /// The weight of the flat variable.
    pub weight: Weight,
    pub loss: Weight,
}

/// Successive levels that become one.
#[derive(Clone, Debug)]
pub struct Run<F: Field> {
    pub levels: Range<usize>,
    /// The generator of a run of the first type.
    pub generator: Option<Generator<F>>,
}

impl<F: Field> Run<F> {
    pub fn kind(&self) -> FlatteningType {
        match self.generator {
            Some(_) => FlatteningType::First,
            None if self.levels.len() == 1 => FlatteningType::Trivial,
            None => FlatteningType::Second,
        }
    }

    pub fn outline(&self, tower: &Tower<F>) -> Outline {
        let loss = checked_weight(self.loss(tower));
        Outline { kind: self.kind(), levels: self.levels.clone(), weight: self.weight(tower), loss }
    }

    /// The weight of the flat variable.
    pub fn weight(&self, tower: &Tower<F>) -> Weight {
        self.generator.as_ref().map_or(tower.variable(self.levels.start), |generator| generator.variable).weight
    }

    /// The gaps inside the run that lower the weights of its flat variable.
    pub fn inner_gaps(&self) -> Range<usize> {
        self.levels.start..if self.generator.is_some() { self.levels.start } else { self.levels.end - 1 }
    }

    /// The most by which a power of the flat variable weighs less than its valuation can be: the kappa of HL.
    pub fn loss(&self, tower: &Tower<F>) -> i128 {
        let of_gap =
            |level: usize| i128::from(tower.degree_of(level + 1..self.levels.end) - 1) * i128::from(tower.gap(level));
        self.inner_gaps().map(of_gap).sum()
    }
}

/// The sum of the losses of the runs.
pub fn defect<F: Field>(tower: &Tower<F>, runs: &[Run<F>]) -> i128 {
    runs.iter().map(|run| run.loss(tower)).sum()
}

/// A delta-flattening. The first level stands alone, and the others are cut greedily into slices of a degree of at
/// most `delta`. In a slice, the first type takes as many levels as it can; the second type takes each stretch that
/// carries throughout. This is shorter to state than the cases of HL, and has no more runs.
pub fn plan_by_delta<F: Field>(tower: &Tower<F>, precision: Weight, delta: u64) -> Vec<Run<F>> {
    let carries = tower.epsilons(precision);
    let mut search = None;
    let mut runs: Vec<Run<F>> = Vec::new();
    let mut start = 0;
    let mut slice_end = 1;
    while start < tower.height() {
        // The next slice has as many levels as `delta` allows, and one at least.
        if start == slice_end {
            slice_end = (start + 2..=tower.height())
                .take_while(|&end| tower.degree_of(start..end) <= delta)
                .last()
                .unwrap_or(start + 1);
        }
        // The first type needs two good levels or more, with no carry into them or out of them.
        let closed_below = start == 0 || !carries[start - 1];
        let mut closed_ends = (start + 2..=slice_end).rev().filter(|&end| closed_below && !carries[end - 1]);
        let first = closed_ends
            .find(|&end| search.get_or_insert_with(|| Search::new(tower)).good_below(end))
            .and_then(|end| Some(Run { levels: start..end, generator: Some(search.as_mut()?.generator(start..end)?) }));
        // Otherwise the run ends with the first level that does not carry.
        let end = (start + 1..slice_end).find(|&end| !carries[end - 1]).unwrap_or(slice_end);
        runs.push(first.unwrap_or(Run { levels: start..end, generator: None }));
        start = runs[runs.len() - 1].levels.end;
    }
    runs
}

/// The runs of a sketch of the model. Where the first type fails, the model is told and asked again.
pub fn plan_by_cost<F: Field>(tower: &Tower<F>, mut sketch: Vec<Sketch>, mut model: CostModel) -> Vec<Run<F>> {
    let mut search = None;
    loop {
        let realize = |&Sketch { start, end, first_type }: &Sketch| {
            let find = || search.get_or_insert_with(|| Search::new(tower)).generator(start..end).ok_or(end);
            Ok(Run { levels: start..end, generator: first_type.then(find).transpose()? })
        };
        match sketch.iter().map(realize).collect::<Result<_, usize>>() {
            Ok(runs) => return runs,
            Err(end) => model.forbid_first_type_from(end),
        }
        sketch = model.best_sketch(f64::INFINITY);
    }
}
