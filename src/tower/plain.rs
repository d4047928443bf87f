//! The plain method: arithmetic in K((z))[x], where x is the first coordinate.
//!
//! All levels and the last coordinate are [merged](Merged), so no relation is left and a product is one bivariate
//! product. The price is the loss of the whole tower, which grows with the degree times the gaps.

use super::{Coordinates, Merged, Tower, TriangularRing, losses};
use crate::control::{Result, bail};
use crate::field::Field;
use crate::poly::Sparse;
use crate::poly::weighted::{Shift, Style, Weight, Weighted, checked_weight};

/// A tower with its conversions to and from plain coordinates.
#[derive(Debug)]
pub struct Plain<F: Field> {
    tower: Tower<F>,
    merged: Merged<F>,
}

impl<F: Field> Plain<F> {
    /// Reads every relation as PHI_i = phi_(i+1), with the slopes as they are.
    pub fn new(tower: Tower<F>, precision: Weight) -> Self {
        Self { merged: Merged::new(tower.levels.clone(), tower.top, tower.degree_limit() * 2 - 1, precision), tower }
    }

    /// Computes now what the conversions of a series of this degree will need.
    pub fn prepare(&self, series: &Weighted<F>) {
        self.merged.prepare(self.ring(), self.tower.degree_in_x(series) + 1);
    }
}

impl<F: Field> Coordinates<F> for Plain<F> {
    fn ring(&self) -> TriangularRing<'_, F> {
        TriangularRing { grading: self.tower.grading(), relations: &[], top: self.merged.variable, style: Style::Fast }
    }

    fn enter(&self, series: &Weighted<F>, bound: Weight) -> Weighted<F> {
        self.merged.merge(self.ring(), self.tower.grading().collect(series.rows(), bound), bound)
    }

    fn leave(&self, series: Weighted<F>, bound: Weight) -> Weighted<F> {
        self.merged.split(self.ring(), self.tower.grading().collect(series.rows(), bound), bound)
    }

    fn top_weight(&self) -> Weight {
        self.tower.top.weight
    }

    fn division_precision(&self, dividend: &Weighted<F>, bound: Weight) -> Weight {
        dividend.valuation().map_or(1, |least| bound - least)
    }
}

impl<F: Field> Tower<F> {
    /// The degree of a canonical series in plain coordinates.
    fn degree_in_x(&self, series: &Weighted<F>) -> u64 {
        let monomial = series.rows().next_back().map_or(0, |row| row.monomial);
        self.plain_degree(&self.variables().map(|variable| variable.exponent(monomial)).collect::<Vec<_>>()) as u64
    }

    /// The relative precision of the tower that converting a polynomial of this degree in x needs. Unlike a product,
    /// a conversion tells PHI_i from a polynomial that is near it only beside phi_(i+1), so each gap that it meets
    /// counts.
    fn conversion_precision(&self, degree: u64, precision: Weight) -> Result<Weight> {
        let levels = &self.levels[..self.height() - usize::from(self.closed && self.height() > 0)];
        if let Some(index) = levels.iter().position(|level| !level.carries) {
            bail!(Invalid, "the tower has no plain coordinates: the epsilon of level {} is 0", index + 1);
        }
        let met = (0..self.height()).filter(|&level| self.degree_of(0..level + 1) <= degree);
        let precision =
            checked_weight(met.fold(precision.into(), |sum: i128, level| sum + i128::from(self.gap(level))));
        self.require_precision(precision)?;
        Ok(precision)
    }

    /// A polynomial in z and x that equals a series up to elements of a valuation of at least `bound`.
    pub fn to_plain(&self, series: &Weighted<F>, bound: Weight) -> Result<Sparse<F>> {
        let relative = series.valuation().map_or(1, |least| bound - least);
        let precision = self.conversion_precision(self.degree_in_x(series), relative)?;
        let plain = Plain::new(self.truncated(precision), precision);
        self.sparse(&plain.enter(series, bound), &[plain.merged.variable])
    }

    /// The canonical form of a polynomial in z and x, below a weight that is returned with it. That weight is at least
    /// the valuation plus `precision`. `None` where the last slope is infinite and the polynomial is not reduced,
    /// since no bound on the valuation is known then, and for a degree past the limit.
    pub fn expand_plain(&self, polynomial: &Sparse<F>, precision: Weight) -> Result<Option<(Weighted<F>, Weight)>> {
        if polynomial.terms().any(|(k, _)| k.get(1).is_some_and(|&k| k < 0) || k.iter().skip(2).any(|&k| k != 0)) {
            bail!(
                Invalid,
                "in plain coordinates a polynomial has the variables z and x alone, and no negative power of x"
            );
        }
        let exponent = |k: &[i64], variable: usize| k.get(variable).copied().unwrap_or(0);
        let degree = polynomial.terms().map(|(k, _)| exponent(k, 1) as u64).max().unwrap_or(0);
        let key_precision = self.conversion_precision(degree, precision)?;
        if (self.closed && degree >= self.degree()) || degree / self.degree() >= self.degree_limit() {
            return Ok(None);
        }

        let x = self.variable(0);
        let term = |k: &[i64]| {
            let power = x.power(exponent(k, 1) as u64);
            let of_z = i128::from(exponent(k, 0)) * i128::from(self.unit);
            Shift { weight: checked_weight(of_z + i128::from(power.weight)), ..power }
        };
        let series = self.grading().collect_terms(polynomial.terms().map(|(k, c)| (term(k), c)).collect());

        // The valuation exceeds the least plain weight by at most the largest loss of a monomial up to this degree.
        let mut loss = 0;
        let mut reach = degree;
        for (index, of_coordinate) in losses(&self.levels, self.top).into_iter().enumerate() {
            let limit = self.levels.get(index).map_or(u64::MAX, |level| level.degree);
            loss += i128::from(reach.min(limit - 1)) * of_coordinate;
            reach /= limit;
        }
        let bound = series.valuation().unwrap_or(0) + precision + checked_weight(loss);
        let precision = key_precision + checked_weight(loss);
        Ok(Some((Plain::new(self.truncated(precision), precision).leave(series, bound), bound)))
    }
}
