//! The elementary method: arithmetic in the contact coordinates themselves, by the algorithms of section 3.
//!
//! Products are quadratic in the number of monomials, and each level costs a constant factor more. There is next to
//! nothing to prepare, and absent terms cost nothing, so it wins on small or sparse series.

use super::{Coordinates, Relation, Tower, TriangularRing};
use crate::field::Field;
use crate::poly::weighted::{Style, Weight, Weighted};

/// A tower with the first coefficient of the pre-inverse of each of its polynomials.
#[derive(Debug)]
pub struct Elementary<F: Field> {
    /// Narrowed to the precision.
    pub tower: Tower<F>,
    relations: Vec<Relation<F>>,
    precision: Weight,
}

impl<F: Field> Elementary<F> {
    pub fn new(tower: &Tower<F>, precision: Weight) -> Self {
        let mut method = Self { tower: tower.narrowed(precision), relations: Vec::new(), precision };
        for (index, level) in method.tower.levels.iter().enumerate() {
            let divisor = method.ring_at(index).divisor(&level.polynomial, 1, precision);
            let carry = level.carries.then(|| method.tower.variable(index + 1).power(1));
            method.relations.push(Relation { variable: level.variable, divisor, carry });
        }
        method
    }

    /// The polynomials in the coordinate of a level, over the levels below it.
    pub fn ring_at(&self, level: usize) -> TriangularRing<'_, F> {
        let grading = self.tower.grading();
        let top = self.tower.variable(level);
        TriangularRing { grading, relations: &self.relations[..level], top, style: Style::Classical }
    }
}

impl<F: Field> Coordinates<F> for Elementary<F> {
    fn ring(&self) -> TriangularRing<'_, F> {
        self.ring_at(self.tower.height())
    }

    fn enter(&self, series: &Weighted<F>, bound: Weight) -> Weighted<F> {
        self.tower.grading().collect(series.rows(), bound)
    }

    fn leave(&self, series: Weighted<F>, bound: Weight) -> Weighted<F> {
        self.enter(&series, bound)
    }

    fn top_weight(&self) -> Weight {
        self.tower.top.weight
    }

    fn division_precision(&self, _: &Weighted<F>, _: Weight) -> Weight {
        self.precision
    }
}
