//! The contact tower of a branch over K((x)).
//!
//! Its first coordinate is x^s y, with the branch's scaling s. If the roots cluster around a center, a level of degree
//! 1 subtracts that. The other levels are the keys, and the last relation is the factor itself.

use num_rational::Rational64;

use super::base::Poly;
use super::branch::Branch;
use super::hensel::ceiling;
use crate::control::{self, Result};
use crate::field::Field;
use crate::poly::Sparse;
use crate::tower::{Slope, Tower};
use crate::valued::{Laurent, Valued};

impl<F: Field> Branch<Laurent<F>> {
    /// The precision of the node that proves the relations to a relative precision.
    pub fn demand_of_relations(&self, relative: i64) -> i64 {
        match self.degree() {
            1 => relative - self.chart.inner_scale,
            _ => relative + ceiling(self.keys.graded.threshold()),
        }
    }

    /// The key after that of a level, in the keys up to it, to a relative precision. The last is the factor.
    pub(super) fn relation(&self, level: usize, relative: i64) -> Poly<Laurent<F>> {
        let keys = &self.keys;
        let graded = &self.keys.graded;
        let factor = self.node.polynomial();
        let next = keys.polynomials.get(level + 1).map_or(&factor[..], |key| key);
        let value = graded.slopes()[level] * graded.radix(level) as i64;
        keys.coefficients(level + 1, None, next, ceiling(value) + relative)
    }

    /// The exponents of the keys up to a level in the product of a degree.
    pub(super) fn exponents(&self, level: usize, degree: usize) -> impl Iterator<Item = i64> {
        let graded = &self.keys.graded;
        let digit = move |(index, of): (usize, &super::graded::Level)| {
            (degree / of.step.degree % if index == level { usize::MAX } else { graded.radix(index) }) as i64
        };
        graded.levels[..=level].iter().enumerate().map(digit)
    }

    /// The tower to a positive relative precision. The node has met its [demand](Self::demand_of_relations) for that.
    pub fn tower(&self, precision: Rational64) -> Result<Tower<F>> {
        let base = &self.keys.base;
        let graded = &self.keys.graded;
        let relative = ceiling(precision);
        let field = &base.0;
        let scale = self.chart.scale.max(0);
        let mut polynomials = Vec::new();
        let mut slopes = Vec::new();
        if self.degree() == 1 || base.valuation(&self.chart.center).is_some() {
            let constant = match self.degree() {
                1 => base.shifted(&self.factor(self.chart.scale + relative)[0], self.scaling()),
                _ => base.shifted(&base.neg(&self.chart.center), scale),
            };
            polynomials.push(base.to_sparse(&[constant, base.power(0)], 0));
            slopes.push(Slope::Finite(scale.into()));
        }

        let centered = polynomials.len();
        let total_scale = scale + self.chart.inner_scale;
        for (level, slope) in graded.slopes().into_iter().enumerate() {
            let relation = self.relation(level, relative);
            let mut exponents = Vec::new();
            let mut coefficients = Vec::new();
            for (degree, series) in relation.iter().enumerate() {
                let monomial: Vec<_> = std::iter::repeat_n(0, centered).chain(self.exponents(level, degree)).collect();
                let shift = total_scale * (relation.len() - 1 - degree) as i64;
                for (exponent, coefficient) in (shift..).zip(series.iter()).filter(|term| !field.is_zero(term.1)) {
                    control::grow(&mut exponents, 1 + monomial.len());
                    control::grow(&mut coefficients, 1);
                    exponents.push(exponent);
                    exponents.extend(&monomial);
                    coefficients.push(coefficient.clone());
                }
            }
            polynomials.push(Sparse::new(field, centered + level + 2, exponents, coefficients));
            slopes.push(Slope::Finite(slope + total_scale * graded.levels[level].step.degree as i64));
        }
        slopes.push(Slope::Infinite);
        let tower = Tower::new(field, &polynomials.iter().collect::<Vec<_>>(), &slopes)?;
        Ok(tower.truncated(tower.precision_from(precision)?))
    }
}
