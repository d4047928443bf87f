//! Tame levels as one series in a uniformizer: a flattening of the first type that starts at the first level.
//!
//! Let the first levels be regular with separable initial forms, and let the last of them not carry. Then they make R((T)),
//! for a residue algebra `R = K[theta]` of some degree f, and z = T^E / theta, where E f is their degree. So a product is one
//! dense product in T if f = 1, and one of 2 - 1/f times that length in general.
//!
//! HL fixes a homogeneous generator, and lifts its polynomial chi. Here chi stays homogeneous, and T is not: nothing is left
//! to reduce by. The [initial terms](initial) of the coordinates are lifted by [Newton's iteration](newton). A series enters
//! by [evaluation] at them, and leaves by [interpolation].
//!
//! Theta and the later levels are a tower over K((T)), which is flattened as any other.

mod algebra;
mod evaluation;
mod initial;
mod interpolation;
mod lattice;
mod newton;
mod strided;
#[cfg(test)]
mod tests;
mod uniformized;

pub use evaluation::Cut;
pub use initial::InitialTerms;
pub use uniformized::{Schedule, Stage};

use super::{Description, Flattening, FlatteningType, Outline, Run};
use crate::control::Result;
use crate::field::Field;
use crate::poly::weighted::{Shift, Weight, Weighted};
use crate::tower::{Coordinates, Tower, TriangularRing};
use uniformized::Uniformized;

/// A tower over the series in the uniformizer of its first levels, to one relative precision.
#[derive(Debug)]
pub struct DenseFlattening<F: Field> {
    lower: Uniformized<F>,
    pub upper: Flattening<F>,
}

impl<F: Field> DenseFlattening<F> {
    /// The field is finite, and the last level with initial terms does not carry within the precision. `plan` cuts the tower
    /// over K((T)) into runs.
    pub fn new(
        tower: &Tower<F>,
        precision: Weight,
        initial: &InitialTerms<F>,
        schedule: &Schedule,
        plan: impl FnOnce(&Tower<F>) -> Vec<Run<F>>,
    ) -> Self {
        let lower = Uniformized::new(tower, precision, initial, schedule);
        let above = lower.tower_above(tower, precision);
        Self { upper: Flattening::new(&above, precision, plan(&above)), lower }
    }

    /// The numbers of the flat level of T.
    pub fn outline(&self) -> Outline {
        Outline { kind: FlatteningType::First, levels: 0..self.lower.height(), weight: self.lower.slope(), loss: 0 }
    }

    /// The polynomial chi, and T in the coordinates of the tower that was flattened.
    pub fn describe(&self, tower: &Tower<F>) -> Result<Description<F>> {
        let slope = self.lower.slope();
        let uniformizer =
            self.lower.leave(&self.ring().grading.monomial(Shift::by(slope)), slope + self.upper.precision);
        let coordinate = tower.sparse(&uniformizer, &tower.variables().collect::<Vec<_>>())?;
        Ok(Description { polynomial: self.lower.polynomial(), coordinate })
    }
}

impl<F: Field> Coordinates<F> for DenseFlattening<F> {
    fn ring(&self) -> TriangularRing<'_, F> {
        self.upper.ring()
    }

    fn enter(&self, series: &Weighted<F>, bound: Weight) -> Weighted<F> {
        self.upper.enter(&self.lower.enter(series, bound), bound)
    }

    fn leave(&self, series: Weighted<F>, bound: Weight) -> Weighted<F> {
        self.lower.leave(&self.upper.leave(series, bound), bound)
    }

    fn top_weight(&self) -> Weight {
        self.upper.top_weight()
    }

    fn division_precision(&self, dividend: &Weighted<F>, bound: Weight) -> Weight {
        self.upper.division_precision(dividend, bound)
    }
}
