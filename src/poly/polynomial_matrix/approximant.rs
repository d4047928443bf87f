//! Approximant bases, and the kernels and relations that they give.
//!
//! The *approximants* of a matrix F to an order k are the rows p with p F = 0 modulo x^k. One more order takes a Gaussian
//! elimination on the next coefficient of P F, for a basis P: its dependent rows are cancelled by lower ones, and the
//! others are multiplied by x. A high order is reached by halves, the second of which sees P F / x^k (Giorgi, Jeannerod and
//! Villard). An approximant whose product with F has a degree below the order lies in the kernel.

use super::PolynomialMatrix;
use super::popov::{Pivot, pivot};
use super::product::word_prime;
use crate::control;
use crate::field::Field;
use crate::poly::{Bivariate, Echelon, Univariate};

/// The order up to which a basis is found one order at a time.
const ITERATIVE_ORDER: usize = 16;

/// The degree from which a kernel is found by approximants, where matrices have fast products.
const APPROXIMANT_CROSSOVER: usize = 12;

impl<F: Field> PolynomialMatrix<F> {
    /// A basis of the approximants to an order. It is in weak Popov form for the shift, which has an entry for each row of
    /// this matrix, and its pivots lie on the diagonal.
    pub fn approximant_basis(&self, field: &F, order: usize, shift: &[i64]) -> Self {
        let truncated = self.map(|entry| entry.truncated(order));
        if order <= ITERATIVE_ORDER {
            return truncated.approximants_by_steps(field, order, shift);
        }
        let half = order / 2;
        let first = truncated.approximant_basis(field, half, shift);
        let residual = first.mul(field, &truncated).map(|entry| entry.shifted_down(half));
        let degrees: Vec<_> =
            (0..self.height()).map(|row| shift[row] + first.entry(row, row).degree() as i64).collect();
        residual.approximant_basis(field, order - half, &degrees).mul(field, &first)
    }

    /// [`approximant_basis`](Self::approximant_basis), one order at a time.
    pub(super) fn approximants_by_steps(self, field: &F, order: usize, shift: &[i64]) -> Self {
        let size = self.height();
        let mut basis = Self::identity(field, size);
        let mut residual = self;
        let mut pivots: Vec<_> = (0..size).map(|column| Pivot { shifted_degree: shift[column], column }).collect();
        for degree in 0..order {
            control::sort_by_key(&mut pivots, |&pivot| pivot);
            let mut echelon = Echelon::new(field, residual.width);
            let mut independent = Vec::new();
            for pivot in &mut pivots {
                let row = pivot.column;
                let Some(relation) = echelon.insert_or_relate(residual.coefficients_of_row(row, degree)) else {
                    independent.push(row);
                    pivot.shifted_degree += 1;
                    continue;
                };
                basis.add_combination(field, row, &independent, &relation);
                residual.add_combination(field, row, &independent, &relation);
            }
            for row in independent {
                basis.rows[row] = basis.rows[row].map(|entry| entry.shifted(1));
                residual.rows[row] = residual.rows[row].map(|entry| entry.truncated(order - 1).shifted(1));
            }
        }
        basis
    }

    /// The coefficients of x^`degree` in a row.
    pub(super) fn coefficients_of_row(&self, row: usize, degree: usize) -> Vec<F::Elem> {
        (0..self.width).map(|column| self.entry(row, column).coefficient(degree)).collect()
    }

    /// Adds to one row some others, each times a constant.
    fn add_combination(&mut self, field: &F, target: usize, others: &[usize], factors: &[F::Elem]) {
        let mut row = std::mem::take(&mut self.rows[target]);
        for (&other, factor) in others.iter().zip(factors).filter(|(_, factor)| !field.is_zero(factor)) {
            row.sub_multiple(field, &self.rows[other], &Univariate::constant(field.neg(factor)), 0);
        }
        self.rows[target] = row;
    }

    /// A basis of the rows u with u A = 0. It is in weak Popov form for the shift, which has an entry for each row of A, by
    /// ascending column of the pivot.
    pub fn kernel(self, field: &F, shift: &[i64]) -> Self {
        if self.degree() >= APPROXIMANT_CROSSOVER && word_prime(field).is_some() {
            return self.kernel_by_approximants(field, shift);
        }
        let column_shift = vec![0; self.width];
        let found = self.weak_popov_by_cancellation(field, &column_shift);
        let mut basis = found.transformation;
        basis.rows.drain(..found.form.height());
        basis.weak_popov(field, shift)
    }

    /// [`kernel`](Self::kernel) from approximants, whose order is raised until the rows outside the kernel are seen to have
    /// independent products with A. No combination of them lies in the kernel then.
    pub(super) fn kernel_by_approximants(&self, field: &F, shift: &[i64]) -> Self {
        let mut order = 2 * self.degree() + 1;
        let mut basis = self.approximant_basis(field, order, shift);
        loop {
            let residual = basis.mul(field, self).map(|entry| entry.shifted_down(order));
            let mut echelon = Echelon::new(field, self.width);
            let mut outside = (0..self.height()).filter(|&row| !residual.rows[row].is_zero());
            if outside.all(|row| echelon.insert(residual.coefficients_of_row(row, 0)).is_none()) {
                let inside = basis.rows.into_iter().zip(&residual.rows).filter(|(_, product)| product.is_zero());
                return Self::new(self.height(), inside.map(|(row, _)| row));
            }
            let degree = |row: &Bivariate<F>| pivot(row, shift).expect("a row of a basis is not zero").shifted_degree;
            let degrees: Vec<_> = basis.rows.iter().map(degree).collect();
            basis = residual.approximant_basis(field, order, &degrees).mul(field, &basis);
            order *= 2;
        }
    }

    /// The Popov form of the rows u for which u A is zero modulo a monic polynomial.
    pub fn relations(mut self, field: &F, modulus: &Univariate<F>) -> Self {
        let height = self.height();
        if !field.is_finite() {
            // Remainders modulo the polynomial keep the numbers far smaller than approximants do.
            return self.triangular_relations(field, modulus).weak_popov(field, &vec![0; height]).normalized(field);
        }
        // The quotients of u A have lower degrees than u, so the pivots of the kernel lie in u.
        self.reduce(field, modulus);
        self.extend(Self::scalar(self.width, modulus).rows);
        let shift = vec![0; self.height()];
        let mut basis = self.kernel(field, &shift);
        basis.split_off_columns(height);
        basis.normalized(field)
    }
}
