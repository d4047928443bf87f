//! Polynomials in one free variable over a triangular set of relations, and their products.
//!
//! The relations are those of a contact tower, or of a flattening of one. A product is first formed with no regard to
//! them, and then *reduced*: divided by the last relation, which reduces the coefficients by the earlier ones as it
//! goes. With classical products and one quotient coefficient at a time this is Algorithm 3.1 of HL; with fast
//! products and whole pre-inverses it is Algorithms 6.1 and 6.2. Both reduce a sum of products once, and reduce all the
//! coefficients of a level as one batch.
//!
//! Every operation takes a `bound`, drops the terms of that weight or more, and is right modulo the elements whose
//! valuation is at least the bound.

use std::ops::Range;

use super::ClusteredModulus;
use crate::field::Field;
use crate::poly::weighted::{Factor, Grading, Shift, Style, Variable, Weight, Weighted};

/// A monic polynomial that equals the next variable, or zero.
#[derive(Debug)]
pub struct Relation<F: Field> {
    pub variable: Variable,
    pub divisor: ClusteredModulus<F>,
    /// The next variable, unless the polynomial equals zero.
    pub carry: Option<Shift>,
}

/// The polynomials in `top` whose coefficients are reduced by `relations`. Where a method says so, the bits above
/// `top` number a batch of such polynomials.
#[derive(Debug)]
pub struct TriangularRing<'a, F: Field> {
    pub grading: Grading<'a, F>,
    pub relations: &'a [Relation<F>],
    pub top: Variable,
    pub style: Style,
}

impl<F: Field> Clone for TriangularRing<'_, F> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<F: Field> Copy for TriangularRing<'_, F> {}

/// A way to compute in a tower at a relative precision: a ring, and the conversions to and from it.
///
/// A series that is converted has a valuation of at least `bound` less the precision.
pub trait Coordinates<F: Field> {
    fn ring(&self) -> TriangularRing<'_, F>;
    /// Converts a series from canonical contact coordinates.
    fn enter(&self, series: &Weighted<F>, bound: Weight) -> Weighted<F>;
    /// Converts a series to canonical contact coordinates.
    fn leave(&self, series: Weighted<F>, bound: Weight) -> Weighted<F>;
    /// The weight of the last coordinate here, which differs from the tower's by a multiple of the ring's unit.
    fn top_weight(&self) -> Weight;
    /// The relative precision in the ring that the pre-inverse of a divisor needs, for this dividend.
    fn division_precision(&self, dividend: &Weighted<F>, bound: Weight) -> Weight;
}

impl<'a, F: Field> TriangularRing<'a, F> {
    /// The last relation, and the ring in which it is a polynomial.
    pub fn last(self) -> Option<(&'a Relation<F>, Self)> {
        let (last, relations) = self.relations.split_last()?;
        Some((last, Self { relations, top: last.variable, ..self }))
    }

    /// By how much reducing can raise the degree in the top variable.
    pub fn carry(self) -> u64 {
        self.relations.last().is_some_and(|last| last.carry.is_some()).into()
    }

    pub fn is_reduced(self, series: &Weighted<F>) -> bool {
        // Adding the bias sets the highest bit of a field exactly if its exponent has reached the degree.
        let (bias, highest) = self.relations.iter().fold((0, 0), |(bias, highest), relation| {
            let bit = 1 << (relation.variable.end() - 1);
            (bias + bit - (relation.divisor.degree << relation.variable.shift), highest | bit)
        });
        highest == 0 || series.monomials().all(|monomial| (monomial + bias) & highest == 0)
    }

    /// The canonical form of a batch of sums of products, all of whose terms are below `bound`.
    pub fn reduce(self, series: Weighted<F>, bound: Weight) -> Weighted<F> {
        let Some((last, below)) = self.last().filter(|_| !self.is_reduced(&series)) else { return series };
        let (quotient, remainder) = below.divide(series, &last.divisor, bound);
        match last.carry {
            Some(next) if !quotient.is_zero() => {
                self.grading.add(remainder.rows(), quotient.rows().map(|row| row.times(next)), bound)
            }
            _ => remainder,
        }
    }

    /// The terms of a product before it is reduced, in the given degrees of the top variable. `a` may be a batch.
    pub fn unreduced(self, a: Factor<F>, b: Factor<F>, degrees: Range<u64>, bound: Weight) -> Weighted<F> {
        let variables: Vec<_> = self.relations.iter().map(|relation| relation.variable).chain([self.top]).collect();
        self.grading.product(&variables, (a, b), degrees, bound, self.style)
    }

    /// The terms of a product in the given degrees of the top variable. `a` may be a batch.
    pub fn mul_degrees(self, a: Factor<F>, b: Factor<F>, degrees: Range<u64>, bound: Weight) -> Weighted<F> {
        let sources = degrees.start.saturating_sub(self.carry())..degrees.end;
        let product = self.reduce(self.unreduced(a, b, sources, bound), bound);
        if self.carry() == 0 { product } else { product.filtered(|at| degrees.contains(&self.top.exponent(at))) }
    }

    /// `a` may be a batch.
    pub fn mul(self, a: &Weighted<F>, b: &Weighted<F>, bound: Weight) -> Weighted<F> {
        self.reduce(self.unreduced(a.into(), b.into(), 0..u64::MAX, bound), bound)
    }
}
