//! The polynomials of a flattening, for people to read.
//!
//! Those that the arithmetic uses belong to a nearby tower, and in scaled coordinates. The ones here vanish in the
//! tower itself: they come from a flattening with the same runs and epsilons, at a higher precision.

use super::{Flattening, Run};
use crate::control::Result;
use crate::field::Field;
use crate::poly::Sparse;
use crate::poly::weighted::{Shift, Variable, checked_weight};
use crate::tower::{Relation, Tower};

/// One flat level, as polynomials.
#[derive(Debug)]
pub struct Description<F: Field> {
    /// The polynomial, in z and the flat variables.
    pub polynomial: Sparse<F>,
    /// The flat variable, in z and the coordinates of the tower.
    pub coordinate: Sparse<F>,
}

impl<F: Field> Flattening<F> {
    /// `tower` is the one that was flattened. No run of the second type may have a level inside that does not carry.
    pub fn describe(&self, tower: &Tower<F>) -> Result<Vec<Description<F>>> {
        let inner_gaps = |run: &Run<F>| run.inner_gaps().map(|level| i128::from(tower.gap(level))).sum::<i128>();
        let defect = i128::from(self.defect());
        let gaps = self.runs.iter().map(inner_gaps).sum::<i128>();
        // An error grows by each gap that it passes, and shows in flat terms that are lighter by up to the defect.
        let precision = checked_weight(i128::from(self.precision) + 3 * defect + 2 * gaps);
        let faithful =
            Flattening::new(&tower.generalized(&tower.epsilons(self.precision))?, precision, self.runs.clone());

        let unscaled =
            |(run, relation): (&Run<F>, &Relation<F>)| Variable { weight: run.weight(tower), ..relation.variable };
        let variables: Vec<_> = self.runs.iter().zip(&self.relations).map(unscaled).collect();
        let grading = tower.grading();
        let originals = tower.variables().collect::<Vec<_>>();
        let mut descriptions = Vec::new();
        for ((run, relation), variable) in self.runs.iter().zip(&faithful.relations).zip(&variables) {
            let leading = variable.power(relation.divisor.degree);
            let scaling = Shift::by(leading.weight - relation.variable.weight_of(relation.divisor.degree));
            let tail = relation.divisor.tail.rows().map(|row| row.times(scaling));
            let reach = (2 * defect).max(run.loss(tower) + inner_gaps(run));
            let bound = leading.weight + self.precision + checked_weight(reach);
            let polynomial = grading.add(tail, grading.monomial(leading).rows(), bound);
            let coordinate = match &run.generator {
                Some(generator) => generator.element.clone(),
                None => grading.monomial(variable.power(1)),
            };
            descriptions.push(Description {
                polynomial: tower.sparse(&polynomial, &variables)?,
                coordinate: tower.sparse(&coordinate, &originals)?,
            });
        }
        Ok(descriptions)
    }
}
