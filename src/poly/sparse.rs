//! Sparse Laurent polynomials in several variables: what the reader builds, and the form of exact input and output.

use crate::control;
use crate::field::Field;

/// The largest size of an exponent.
pub const MAX_EXPONENT: i64 = 1 << 60;

/// Terms with distinct monomials and no zero coefficient. They ascend, the last variable being the most significant.
#[derive(Clone, Debug, PartialEq)]
pub struct Sparse<F: Field> {
    variables: usize,
    /// One row of `variables` exponents for each term.
    exponents: Vec<i64>,
    coefficients: Vec<F::Elem>,
}

impl<F: Field> Sparse<F> {
    /// The sum of terms in any order, with one row of exponents for each coefficient.
    pub fn new(field: &F, variables: usize, exponents: Vec<i64>, coefficients: Vec<F::Elem>) -> Self {
        let row = |term: usize| &exponents[term * variables..][..variables];
        let mut order = control::with_capacity(coefficients.len());
        order.extend(0..coefficients.len());
        order.sort_by(|&i, &j| row(i).iter().rev().cmp(row(j).iter().rev()));
        let mut sum = Self { variables, exponents: Vec::new(), coefficients: Vec::new() };
        for alike in order.chunk_by(|&i, &j| row(i) == row(j)) {
            let coefficient = alike.iter().fold(field.zero(), |sum, &term| field.add(&sum, &coefficients[term]));
            if !field.is_zero(&coefficient) {
                sum.exponents.extend_from_slice(row(alike[0]));
                sum.coefficients.push(coefficient);
            }
        }
        sum
    }

    pub fn variables(&self) -> usize {
        self.variables
    }

    pub fn len(&self) -> usize {
        self.coefficients.len()
    }

    /// The exponents and the coefficient of each term, in ascending order.
    pub fn terms(&self) -> impl DoubleEndedIterator<Item = (&[i64], &F::Elem)> + Clone {
        let rows = (0..self.len()).map(|term| &self.exponents[term * self.variables..][..self.variables]);
        rows.zip(&self.coefficients)
    }
}
