//! The conversions of a tower whose keys are given as polynomials in its first coordinate y, as a factorizer finds
//! them.
//!
//! Each coordinate has the weight of the power of y of its degree, so no conversion loses precision. A polynomial is
//! the list of its coefficients, each a dense polynomial in z. The monomials of the tower are listed by their degree in
//! y.

use num_rational::Rational64;

use super::{Level, Merged, TriangularRing, exponent_bits};
use crate::control;
use crate::field::Field;
use crate::poly::Univariate;
use crate::poly::weighted::{Grading, Monomial, Row, Style, Variable, Weight, Weighted, checked_weight};

pub struct PlainKeys<'a, F: Field> {
    grading: Grading<'a, F>,
    /// Each coordinate with its degree in y.
    variables: Vec<(Variable, usize)>,
    keys: &'a [&'a [Univariate<F>]],
    len: usize,
    bound: Weight,
}

impl<'a, F: Field> PlainKeys<'a, F> {
    /// The conversions for polynomials with `len` coefficients, up to the terms of a weight of at least `precision`.
    /// The keys are monic, each degree divides the next, and no term of one is lighter than its leading term, where y
    /// weighs `slope`.
    pub fn new(field: &'a F, keys: &'a [&'a [Univariate<F>]], slope: Rational64, len: usize, precision: i64) -> Self {
        let degrees = keys.iter().map(|key| key.len() - 1);
        let mut shift = 0;
        let pairs = std::iter::once(1).chain(degrees.clone()).zip(degrees.chain([len]));
        let variable = |(degree, next): (usize, usize)| {
            let bits = exponent_bits(next.div_ceil(degree) as u64);
            shift += bits;
            let weight = checked_weight(i128::from(*slope.numer()) * degree as i128);
            (Variable { shift: shift - bits, bits, weight }, degree)
        };
        let variables = pairs.map(variable).collect();
        let unit = *slope.denom();
        let bound = checked_weight(i128::from(precision) * i128::from(unit));
        Self { grading: Grading { field, unit }, variables, keys, len, bound }
    }

    /// The coefficients of a polynomial at the monomials of the tower.
    pub fn expand(&self, polynomial: &[Univariate<F>]) -> Vec<Univariate<F>> {
        let series = self.series(polynomial, |degree| degree as Monomial, self.bound);
        let merged = self.merged(&series);
        let degree = |monomial| self.variables.iter().map(|(of, degree)| of.exponent(monomial) as usize * degree).sum();
        self.coefficients(&merged.split(self.ring(&merged), series, self.bound), degree)
    }

    /// The inverse of [`expand`](Self::expand).
    pub fn collapse(&self, expansion: &[Univariate<F>]) -> Vec<Univariate<F>> {
        let monomial = |mut rest: usize| {
            let digit = |(variable, degree): &(Variable, usize)| {
                let exponent = rest / degree;
                rest %= degree;
                (exponent as Monomial) << variable.shift
            };
            self.variables.iter().rev().map(digit).sum()
        };
        let series = self.series(expansion, monomial, self.bound);
        let merged = self.merged(&series);
        self.coefficients(&merged.merge(self.ring(&merged), series, self.bound), |monomial| monomial as usize)
    }

    fn weight(&self, degree: usize) -> Weight {
        self.variables[0].0.weight_of(degree as u64)
    }

    fn series(&self, rows: &[Univariate<F>], monomial: impl Fn(usize) -> Monomial, bound: Weight) -> Weighted<F> {
        let rows = rows.iter().enumerate().filter(|(_, coefficients)| !coefficients.is_zero());
        let rows = rows.map(|(at, coefficients)| Row { monomial: monomial(at), weight: self.weight(at), coefficients });
        self.grading.collect(rows, bound)
    }

    fn coefficients(&self, series: &Weighted<F>, degree: impl Fn(Monomial) -> usize) -> Vec<Univariate<F>> {
        let mut coefficients = control::filled(self.len, Univariate::ZERO);
        for row in series.rows() {
            let degree = degree(row.monomial);
            let start = ((row.weight - self.weight(degree)) / self.grading.unit) as usize;
            let end = start + row.coefficients.len();
            control::work(20 + end);
            coefficients[degree].update(end, |target| target[start..end].clone_from_slice(row.coefficients));
        }
        coefficients
    }

    /// The keys, to the relative precision of a series.
    fn merged(&self, series: &Weighted<F>) -> Merged<F> {
        let precision = series.valuation().map_or(1, |least| self.bound - least);
        let level = |(key, &(variable, degree)): (&&[Univariate<F>], &(Variable, usize))| Level {
            variable,
            degree: ((key.len() - 1) / degree) as u64,
            polynomial: self.series(key, |degree| degree as Monomial, self.weight(key.len() - 1) + precision),
            carries: true,
        };
        let levels = self.keys.iter().zip(&self.variables).map(level).collect();
        let (top, degree) = self.variables[self.keys.len()];
        Merged::of_plain_keys(levels, top, self.len.div_ceil(degree) as u64, precision)
    }

    fn ring(&self, merged: &Merged<F>) -> TriangularRing<'a, F> {
        TriangularRing { grading: self.grading, relations: &[], top: merged.variable, style: Style::Fast }
    }
}
