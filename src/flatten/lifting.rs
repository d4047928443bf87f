//! Lifting a univariate-valued representation to the full precision: Algorithm 5.1 of HL.
//!
//! A representation is a polynomial chi(T) and values w_i(T) that satisfy the relations of the run modulo chi, and at
//! which the generator is T. One step doubles the precision. Newton's operator for the relations moves the values; the
//! generator then evaluates to T + Delta; and substituting T - Delta for T, to first order, puts that right.

use super::elimination::{Linearized, Truncating, corrections};
use super::primitive::Generator;
use super::substitution::Substitution;
use super::{Conversion, Flattening};
use crate::field::Field;
use crate::poly::weighted::{Shift, Variable, Weight, Weighted};
use crate::tower::{Approximation, Coordinates, Level, TriangularRing, doublings};

/// A representation of the next run of a flattening, in the flat coordinates below it.
pub struct Representation<F: Field> {
    variable: Variable,
    /// The level after the run.
    end: usize,
    /// The generator, in the coordinates of the run.
    element: Approximation<F>,
    pub polynomial: Weighted<F>,
    pub values: Vec<Approximation<F>>,
}

/// What one step of the lifting works with.
struct Step<'a, F: Field> {
    /// The ring modulo chi.
    ring: TriangularRing<'a, F>,
    below: TriangularRing<'a, F>,
    levels: &'a [Level<F>],
    variable: Variable,
    known: Weight,
    precision: Weight,
}

impl<F: Field> Representation<F> {
    /// `levels` are those of the run, with their polynomials in the flat coordinates below it.
    pub fn lift(flat: &mut Flattening<F>, generator: &Generator<F>, levels: &[Level<F>]) -> Self {
        let entered = |homogeneous: &Weighted<F>, least: Weight, precision| {
            let scaling = Shift::by(least - homogeneous.valuation().unwrap_or(least));
            Approximation { terms: flat.enter(&homogeneous.clone().times(scaling), least + precision), least }
        };
        let variable = generator.variable;
        let runs_below = flat.runs.len();
        let weight = variable.weight_of(levels.iter().map(|level| level.degree).product());
        let values =
            generator.coordinates.iter().zip(levels).map(|(value, level)| entered(value, level.variable.weight, 1));
        // Start from the initial representation, which is right to the relative precision 1.
        let mut lifted = Self {
            variable,
            end: flat.runs.last().map_or(0, |run| run.levels.end) + levels.len(),
            element: entered(&generator.element, variable.weight, flat.precision),
            polynomial: entered(&generator.polynomial, weight, 1).terms,
            values: values.collect(),
        };
        let inverses = generator.derivative_inverses.iter().zip(levels);
        let inverses: Vec<_> =
            inverses.map(|(inverse, at)| entered(inverse, at.variable.weight - at.weight(), 1)).collect();

        // Each step computes modulo the chi of the step before.
        for (known, precision) in doublings(flat.precision) {
            (lifted.polynomial, lifted.values) = lifted.modulo_polynomial(flat, precision, |flat| {
                let step =
                    Step { ring: flat.ring(), below: flat.ring_below(runs_below), levels, variable, known, precision };
                let moved = step.newton(&lifted.values, &inverses);
                step.recentre(&lifted, moved)
            });
        }
        lifted
    }

    /// Evaluates `body` with chi as one more relation of the flattening.
    fn modulo_polynomial<T>(
        &self,
        flat: &mut Flattening<F>,
        precision: Weight,
        body: impl FnOnce(&Flattening<F>) -> T,
    ) -> T {
        flat.with_relations(1, |flat, _| flat.relation(self.variable, &self.polynomial, self.end, precision), body)
    }

    /// The conversions: monomials go to products of the values, and powers of T to powers of the generator.
    pub fn into_matrices(self, flat: &mut Flattening<F>, levels: &[Level<F>]) -> Conversion<F> {
        let precision = flat.precision;
        let start = self.end - levels.len();
        let enter = self.modulo_polynomial(flat, precision, |flat| {
            substitution(flat.ring(), levels, &self.values, self.variable, precision)
        });
        let unmerged = |flat: &Flattening<F>, index: usize| {
            flat.relation(levels[index].variable, &levels[index].polynomial, start + index + 1, precision)
        };
        let leave = flat.with_relations(levels.len(), unmerged, |flat| {
            let value = (self.variable, levels.iter().map(|level| level.degree).product(), self.element);
            Substitution::new(
                flat.ring(),
                [value].into_iter(),
                levels.iter().map(|level| level.variable).collect(),
                precision,
            )
        });
        Conversion::Matrices { enter, leave }
    }
}

/// The map that takes the coordinates of a run to their values in T.
fn substitution<F: Field>(
    ring: TriangularRing<F>,
    levels: &[Level<F>],
    values: &[Approximation<F>],
    variable: Variable,
    precision: Weight,
) -> Substitution<F> {
    let values = levels.iter().zip(values).map(|(level, value)| (level.variable, level.degree, value.clone()));
    Substitution::new(ring, values, vec![variable], precision)
}

impl<F: Field> Truncating for TriangularRing<'_, F> {
    type Element = Weighted<F>;

    fn sum(&self, a: &Weighted<F>, b: &Weighted<F>, bound: Weight) -> Weighted<F> {
        self.grading.add(a.rows(), b.rows(), bound)
    }

    fn difference(&self, a: &Weighted<F>, b: &Weighted<F>, bound: Weight) -> Weighted<F> {
        self.grading.sub(a.rows(), b.rows(), bound)
    }

    fn product(&self, a: &Weighted<F>, b: &Weighted<F>, bound: Weight) -> Weighted<F> {
        self.mul(a, b, bound)
    }
}

impl<F: Field> Step<'_, F> {
    /// The relative precision that this step adds.
    fn gain(&self) -> Weight {
        self.precision - self.known
    }

    /// The image of terms of a weight of at least `least`, to a relative precision.
    fn evaluate(
        &self,
        at: &Substitution<F>,
        terms: &Weighted<F>,
        least: Weight,
        precision: Weight,
    ) -> Approximation<F> {
        Approximation { terms: at.apply(self.below, terms, least + precision), least }
    }

    /// PHI_i - epsilon_i phi_(i+1) at the values.
    fn residual(&self, at: &Substitution<F>, values: &[Approximation<F>], index: usize) -> Approximation<F> {
        let grading = self.ring.grading;
        let level = &self.levels[index];
        let precision = self.precision;
        let tail = level.polynomial.clone().filtered(|monomial| level.variable.exponent(monomial) < level.degree);
        let leading = at.image(level.variable.power(level.degree - 1)).mul(self.ring, &values[index], precision);
        let value = leading.add(grading, &self.evaluate(at, &tail, level.weight(), precision), precision);
        if level.carries { value.sub(grading, &values[index + 1], precision) } else { value }
    }

    /// Steps 2a and 2b: the values less the inverse of the Jacobian matrix times the residuals.
    fn newton(&self, values: &[Approximation<F>], initial_inverses: &[Approximation<F>]) -> Vec<Approximation<F>> {
        let ring = self.ring;
        let grading = self.ring.grading;
        let levels = self.levels;
        let at = substitution(ring, levels, values, self.variable, self.precision);
        let linearized = |(index, level): (usize, &Level<F>)| {
            let derivative = |by: &Level<F>| {
                let terms = grading.derivative(&level.polynomial, by.variable);
                self.evaluate(&at, &terms, level.weight() - by.variable.weight, self.known).terms
            };
            Linearized {
                weight: level.weight(),
                slope: level.variable.weight,
                carries: level.carries,
                derivatives: levels[..=index].iter().map(derivative).collect(),
                residual: self.residual(&at, values, index).terms,
            }
        };
        let invert = |index: usize, pivot: &Weighted<F>| {
            let initial = self.evaluate(&at, &initial_inverses[index].terms, initial_inverses[index].least, 1);
            let pivot = Approximation { terms: pivot.clone(), least: -initial.least };
            pivot.inverse(grading, initial, doublings(self.known), |a, b, precision| a.mul(ring, b, precision)).terms
        };
        let rows = levels.iter().enumerate().map(linearized).collect();
        let corrected = |(value, terms): (&Approximation<F>, Weighted<F>)| {
            value.sub(grading, &Approximation { terms, least: value.least }, self.precision)
        };
        values.iter().zip(corrections(&ring, rows, self.known, self.precision, invert)).map(corrected).collect()
    }

    /// Steps 2c to 2e: the new polynomial and values.
    fn recentre(&self, old: &Representation<F>, values: Vec<Approximation<F>>) -> (Weighted<F>, Vec<Approximation<F>>) {
        let ring = self.ring;
        let grading = self.ring.grading;
        let variable = self.variable;
        let precision = self.precision;
        let at = substitution(ring, self.levels, &values, variable, precision);
        // Delta is the generator at the new values, less T.
        let terms = ring.reduce(grading.monomial(variable.power(1)), variable.weight + precision);
        let generator = self.evaluate(&at, &old.element.terms, variable.weight, precision);
        let delta =
            generator.sub(grading, &Approximation { terms, least: variable.weight }, precision).raised(self.known);
        // To first order, w(T - Delta) is w - w' Delta.
        let shifted = |value: &Approximation<F>| {
            let slope = Approximation {
                terms: grading.derivative(&value.terms, variable),
                least: value.least - variable.weight,
            };
            value.sub(grading, &slope.mul(ring, &delta, self.gain()), precision)
        };
        let least = variable.weight_of(self.levels.iter().map(|level| level.degree).product());
        (shifted(&Approximation { terms: old.polynomial.clone(), least }).terms, values.iter().map(shifted).collect())
    }
}
