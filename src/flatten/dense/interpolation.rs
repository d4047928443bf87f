//! The canonical polynomial that has a given series in T as its value.
//!
//! Each weight has f monomials, whose first coefficients are a basis of R. So evaluation is a triangular map. It is inverted
//! by halves of the weights: solve the lower half, subtract its value, and solve the upper half. A short range of weights is
//! solved one at a time, with a table of all monomials.

use super::algebra::{ResidueAlgebra, Twist};
use super::evaluation::Evaluation;
use super::lattice::Term;
use super::strided::Strided;
use crate::control;
use crate::field::Field;
use crate::poly::Matrix;
use crate::poly::weighted::{Monomial, Weight};

/// Evaluations at precisions that double, and the inverse of the diagonal.
pub struct Interpolation<F: Field> {
    /// The first has every monomial in its table.
    pub evaluations: Vec<Evaluation<F>>,
    /// For each weight below that of z, the indices of its f monomials.
    indices: Vec<usize>,
    /// For each such weight, the columns of the matrix that takes a twisted coefficient to those of the monomials.
    inverses: Vec<F::Elem>,
}

impl<F: Field> Interpolation<F> {
    /// `monomials` are all those of the tower, with their weights.
    pub fn new(algebra: &ResidueAlgebra<F>, monomials: &[(Monomial, Weight)], evaluations: Vec<Evaluation<F>>) -> Self {
        let field = &algebra.field;
        let degree = algebra.degree;
        let mut indices = control::filled(monomials.len(), 0);
        let mut found = control::filled(algebra.ramification as usize, 0);
        for (index, (_, weight)) in monomials.iter().enumerate() {
            let class = (weight % algebra.ramification) as usize;
            indices[class * degree + found[class]] = index;
            found[class] += 1;
        }

        let mut inverses = control::with_capacity(monomials.len() * degree);
        for basis in indices.chunks_exact(degree) {
            let leading = |index: usize| &evaluations[0].row(index)[..degree];
            if let [only] = basis {
                control::work(100 * field.effort(&leading(*only)[0]));
                inverses.push(field.inv(&leading(*only)[0]).expect("a monomial is a unit"));
                continue;
            }
            let mut system = Matrix::zero(field, degree, 2 * degree);
            for (row, &index) in basis.iter().enumerate() {
                system.row_mut(row)[..degree].clone_from_slice(leading(index));
                system.row_mut(row)[degree + row] = field.one();
            }
            inverses.extend(system.solve(field).expect("the monomials are a basis").rows().concat());
        }
        Self { evaluations, indices, inverses }
    }

    /// The evaluation of the least precision that covers a span of weights.
    pub fn evaluation_for(&self, span: Weight) -> &Evaluation<F> {
        &self.evaluations[self.evaluations.partition_point(|evaluation| evaluation.precision < span)]
    }

    /// The terms, by ascending weight, whose value is a series below `bound`. That is within the precision of the series.
    pub fn terms(&self, algebra: &ResidueAlgebra<F>, series: Strided<F>, bound: Weight) -> Vec<Term<F>> {
        let span = bound - series.start;
        if series.is_zero() || span <= 0 {
            return Vec::new();
        }
        let of_z = series.start.div_euclid(algebra.ramification);
        let series = algebra.times_z(series, -of_z);
        let mut rest = algebra.field.zeros(span as usize * algebra.degree);
        algebra.field.add_slice(&mut rest, &algebra.spread(&series, span, 1, algebra.degree));
        let mut terms = control::with_capacity(rest.len());
        self.solve(algebra, series.start, &mut rest, &mut terms);
        terms.iter_mut().for_each(|term| term.weight += of_z * algebra.ramification);
        terms
    }

    /// Appends the terms whose value has the coefficients `rest` from the weight `start` on.
    fn solve(&self, algebra: &ResidueAlgebra<F>, start: Weight, rest: &mut [F::Elem], terms: &mut Vec<Term<F>>) {
        let degree = algebra.degree;
        let span = (rest.len() / degree) as Weight;
        let shorter = self.evaluations.iter().map(|evaluation| evaluation.precision).rfind(|&half| half < span);
        let Some(half) = shorter else { return self.solve_by_weights(algebra, start, rest, terms) };
        let first = terms.len();
        self.solve(algebra, start, &mut rest[..half as usize * degree], terms);
        let value = self.evaluation_for(span).evaluate(algebra, &terms[first..], start + span);
        if !value.is_zero() {
            let coefficients = algebra.spread(&value, start + span - value.start, 1, degree);
            algebra.field.sub_slice(&mut rest[(value.start - start) as usize * degree..], &coefficients);
        }
        self.solve(algebra, start + half, &mut rest[half as usize * degree..], terms);
    }

    /// [`solve`](Self::solve) within the precision of the first evaluation.
    fn solve_by_weights(
        &self,
        algebra: &ResidueAlgebra<F>,
        start: Weight,
        twisted: &mut [F::Elem],
        terms: &mut Vec<Term<F>>,
    ) {
        let field = &algebra.field;
        let degree = algebra.degree;
        algebra.twist(Twist::Forward, twisted, start, 1);
        let mut coefficients = field.zeros(degree);
        for (weight, at) in (start..).zip((0..twisted.len()).step_by(degree)) {
            let class = (weight % algebra.ramification) as usize * degree;
            let rest = &mut twisted[at..];
            control::work((20 + degree) * degree * field.effort(&rest[0]));
            algebra.add_columns(&mut coefficients, &self.inverses[class * degree..], &rest[..degree]);
            for (&index, coefficient) in self.indices[class..].iter().zip(coefficients.iter_mut().map(std::mem::take)) {
                if !field.is_zero(&coefficient) {
                    let row = self.evaluations[0].row(index);
                    field.add_scaled(rest, &row[..row.len().min(rest.len())], &field.neg(&coefficient));
                    terms.push(Term { index, weight, coefficient });
                }
            }
        }
    }
}
