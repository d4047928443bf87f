//! The terms of a named root, in the final coordinates of its region.

use super::chart::Chart;
use super::cone::Row;
use super::expansion::Expansion;
use super::scalars::Functions;
use super::term::Conical;
use crate::control::{self, ErrorKind};
use crate::dalgebraic::fraction::Fraction;

/// The most terms in t that an expansion works with.
pub const MAX_LEN: usize = 1 << 16;

impl Chart {
    /// Weights of the coordinates, and the homogeneous parts of a root whose weight is below `order`, in ascending
    /// order. `root` is a single symbol.
    pub fn root_terms(&self, root: &Conical, order: usize) -> (Row, Vec<Fraction>) {
        let mut chart = self.reopened();
        let root = chart.current(root).poly;
        let coordinates = chart.dependencies(&root).coordinates;
        let weights = chart.cone.inner_weights(&coordinates);
        // Each equation whose slope is small costs terms, so work with more until enough are proved.
        let mut spare = 4;
        while spare <= MAX_LEN {
            let mut expansion = Expansion::new(&chart, Functions::new(&chart, &coordinates), &weights, order + spare);
            if let Some((_, jet)) = expansion.of(&root).filter(|(_, jet)| jet.precision() >= order) {
                let parts = jet.coefficients().iter().take(order).filter(|c| !c.is_zero());
                let parts = parts.map(|c| expansion.scalars.as_fraction(c)).collect();
                return (weights, parts);
            }
            spare *= 2;
        }
        control::stop(ErrorKind::Limit, format!("the slope of the equation has no unit among {MAX_LEN} terms"))
    }
}
