//! The coordinates of a tower as series in T, by Newton's iteration on all its relations at once.
//!
//! z = T^E / theta holds throughout, so the relations are t equations for t series. Each step doubles the relative precision
//! of all of them, and nothing is lost to the gaps.

use super::algebra::ResidueAlgebra;
use super::evaluation::Evaluation;
use super::lattice::{Equation, Lattice, Term};
use super::strided::Strided;
use crate::control;
use crate::field::Field;
use crate::flatten::elimination::{Linearized, Truncating, corrections};
use crate::poly::Univariate;
use crate::poly::weighted::Weight;

/// The state of the iteration.
pub struct Newton<'a, F: Field> {
    algebra: &'a ResidueAlgebra<F>,
    lattice: &'a Lattice,
    equations: Vec<Equation<F>>,
    /// The scaled coordinates.
    pub values: Vec<Strided<F>>,
    /// The inverses of the pivots of the last step.
    inverses: Vec<Strided<F>>,
}

impl<'a, F: Field> Newton<'a, F> {
    /// Starts from the first coefficient of each scaled coordinate.
    pub fn new(
        algebra: &'a ResidueAlgebra<F>,
        lattice: &'a Lattice,
        equations: Vec<Equation<F>>,
        leading: &[Univariate<F>],
    ) -> Self {
        let values = lattice.coordinates.iter().zip(leading).map(|(x, leading)| algebra.term(leading, x.weight));
        Self { algebra, lattice, equations, values: values.collect(), inverses: Vec::new() }
    }

    /// The derivative of the leading term of a relation.
    fn leading_derivative(&self, level: usize) -> Term<F> {
        let own = self.lattice.coordinates[level];
        Term {
            index: (own.degree - 1) * own.place,
            weight: self.equations[level].weight - own.weight,
            coefficient: self.algebra.field.integer(own.degree as i64),
        }
    }

    /// The value of a relation.
    fn residual(&self, level: usize, at: &Evaluation<F>) -> Strided<F> {
        let algebra = self.algebra;
        let equation = &self.equations[level];
        let own = self.lattice.coordinates[level];
        let bound = equation.weight + at.precision;
        let power = algebra.pow(&self.values[level], own.degree, at.precision);
        let of_z = (equation.weight - power.start) / algebra.ramification;
        let value = algebra.sum(&algebra.times_z(power, of_z), &at.evaluate(algebra, &equation.tail, bound), bound);
        if equation.carries { algebra.difference(&value, &self.values[level + 1], bound) } else { value }
    }

    /// The derivative of a relation by the coordinate of the level `by`, to a relative precision, and its bound.
    fn derivative(&self, level: usize, by: usize, precision: Weight) -> (Vec<Term<F>>, Weight) {
        let field = &self.algebra.field;
        let equation = &self.equations[level];
        let x = self.lattice.coordinates[by];
        let tail = equation.within(precision);
        let mut terms = control::with_capacity(tail.len() + 1);
        terms.extend((by == level).then(|| self.leading_derivative(level)));
        for term in tail {
            let coefficient = match x.exponent(term.index) {
                0 => continue,
                1 => term.coefficient.clone(),
                exponent => field.mul(&term.coefficient, &field.integer(exponent as i64)),
            };
            terms.push(Term { index: term.index - x.place, weight: term.weight - x.weight, coefficient });
        }
        control::work(10 * tail.len());
        (terms, equation.weight - x.weight + precision)
    }

    /// The values of the derivatives of a relation by the coordinates up to its own.
    fn gradient(&self, level: usize, at: &Evaluation<F>) -> Vec<Strided<F>> {
        let derivatives: Vec<_> = (0..=level).map(|by| self.derivative(level, by, at.precision)).collect();
        let polynomials: Vec<_> = derivatives.iter().map(|(terms, bound)| (&terms[..], *bound)).collect();
        at.evaluate_all(self.algebra, &polynomials)
    }

    /// The inverse of a pivot to a relative precision, by one Newton step from that of the step before.
    fn pivot_inverse(&self, level: usize, pivot: &Strided<F>, precision: Weight) -> Strided<F> {
        let algebra = self.algebra;
        let Some(inverse) = self.inverses.get(level) else {
            let leading = Univariate::of(&pivot.coefficients[..algebra.degree]);
            return algebra.term(&algebra.ring.inverse(&leading).expect("the level is separable"), -pivot.start);
        };
        let one = algebra.term(&Univariate::one(&algebra.field), 0);
        let error = algebra.difference(&one, &algebra.product(pivot, inverse, precision), precision);
        let bound = inverse.start + precision;
        algebra.sum(inverse, &algebra.product(inverse, &error, bound), bound)
    }

    /// One step. Both evaluations are at the present values: `known` to the precision that they have, and `next` to the
    /// one that they get.
    pub fn step(&mut self, known: &Evaluation<F>, next: &Evaluation<F>) {
        let linearized = |(level, equation): (usize, &Equation<F>)| Linearized {
            weight: equation.weight,
            slope: self.lattice.coordinates[level].weight,
            carries: equation.carries,
            derivatives: self.gradient(level, known),
            residual: self.residual(level, next),
        };
        let rows = self.equations.iter().enumerate().map(linearized).collect();
        let mut inverses = Vec::new();
        let invert = |level: usize, pivot: &Strided<F>| {
            inverses.push(self.pivot_inverse(level, pivot, known.precision));
            inverses[level].clone()
        };
        let corrections = corrections(self.algebra, rows, known.precision, next.precision, invert);
        for (value, correction) in self.values.iter_mut().zip(corrections) {
            *value = self.algebra.difference(value, &correction, value.start + next.precision);
        }
        self.inverses = inverses;
    }
}
