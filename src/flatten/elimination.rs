//! The linear system of one Newton step for the relations of a run of levels.
//!
//! PHI_i has the coordinates up to phi_i, and the relation PHI_i = phi_(i+1) has one more. So the Jacobian matrix is lower
//! triangular but for a -1 above the diagonal at each level that carries. That entry is heavier than its row by the gap,
//! and the diagonal is initially invertible. So the system is solved by elimination without pivoting, where HL takes the
//! adjugate.

use crate::poly::weighted::Weight;

/// A ring whose operations drop the terms from a weight on.
pub trait Truncating {
    type Element;

    fn sum(&self, a: &Self::Element, b: &Self::Element, bound: Weight) -> Self::Element;
    fn difference(&self, a: &Self::Element, b: &Self::Element, bound: Weight) -> Self::Element;
    fn product(&self, a: &Self::Element, b: &Self::Element, bound: Weight) -> Self::Element;
}

/// One relation, linearized at values that satisfy it to some relative precision.
pub struct Linearized<E> {
    /// The weight of the relation.
    pub weight: Weight,
    /// The weight of its coordinate.
    pub slope: Weight,
    pub carries: bool,
    /// The derivatives by the coordinates up to its own.
    pub derivatives: Vec<E>,
    /// The value of the relation.
    pub residual: E,
}

/// What to subtract from each value, for all to be right to the relative `precision`.
///
/// The values are right to `known`, which is at least half of that, and so are the derivatives. `invert` gives the inverse
/// of the pivot of a level to the relative precision `known`.
pub fn corrections<R: Truncating>(
    ring: &R,
    mut rows: Vec<Linearized<R::Element>>,
    known: Weight,
    precision: Weight,
    mut invert: impl FnMut(usize, &R::Element) -> R::Element,
) -> Vec<R::Element> {
    // Each row is brought to the form: correction = residual + inverse * (the next correction, if it carries).
    let mut inverses = Vec::new();
    for index in 0..rows.len() {
        let (row, later) = rows[index..].split_first_mut().expect("the index has a row");
        let inverse = invert(index, &row.derivatives[index]);
        row.residual = ring.product(&row.residual, &inverse, row.slope + precision);
        let next_slope = later.first().filter(|_| row.carries).map(|next| next.slope);
        for other in later {
            let bound = other.weight + precision;
            let multiple = ring.product(&other.derivatives[index], &row.residual, bound);
            other.residual = ring.difference(&other.residual, &multiple, bound);
            if let Some(next_slope) = next_slope {
                let bound = other.weight - next_slope + known;
                let carried = ring.product(&other.derivatives[index], &inverse, bound);
                other.derivatives[index + 1] = ring.sum(&other.derivatives[index + 1], &carried, bound);
            }
        }
        inverses.push(inverse);
    }

    let mut corrections = Vec::new();
    for (row, inverse) in rows.into_iter().zip(inverses).rev() {
        let bound = row.slope + precision;
        corrections.push(match corrections.last() {
            Some(next) if row.carries => ring.sum(&row.residual, &ring.product(&inverse, next, bound), bound),
            _ => row.residual,
        });
    }
    corrections.reverse();
    corrections
}
