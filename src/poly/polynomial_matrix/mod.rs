//! Matrices over `K[x]`, whose rows span modules.
//!
//! | operation | method | operations in K, for n by n entries of the degree d |
//! |---|---|---|
//! | [`product`] | each entry is transformed once | n^3 d + n^2 M(d) |
//! | [`approximant`] bases, kernels and relations | divide and conquer on the order | a product, times log d |
//! | shifted weak [`popov`] forms | cancellations | n^3 d^2 |
//! | the [`reduction`] of a triangular basis | approximants of its reversal | a product, times log d |
//! | [`hermite`] forms | elimination modulo a polynomial of the degree d | n^3 M(d) |
//!
//! A *shift* adds a number to the degree of each entry of a column. The *pivot* of a row is the last of its entries of the
//! highest shifted degree.

mod approximant;
mod hermite;
mod popov;
mod product;
mod reduction;
#[cfg(test)]
mod tests;

use super::{Bivariate, Univariate};
use crate::control;
use crate::field::Field;

/// A matrix over `K[x]`. A row is the polynomial in y whose coefficients are its entries, so it stores no zeros at its end.
#[derive(Clone, Debug, PartialEq)]
pub struct PolynomialMatrix<F: Field> {
    width: usize,
    rows: Vec<Bivariate<F>>,
}

impl<F: Field> PolynomialMatrix<F> {
    /// The matrix with these rows, none of which has more than `width` entries.
    pub fn new(width: usize, rows: impl IntoIterator<Item = Bivariate<F>>) -> Self {
        let mut matrix = Self { width, rows: Vec::new() };
        matrix.extend(rows);
        matrix
    }

    /// A multiple of the identity.
    pub fn scalar(size: usize, entry: &Univariate<F>) -> Self {
        Self::new(size, (0..size).map(|index| Bivariate::term(entry.clone(), index)))
    }

    /// The identity.
    pub fn identity(field: &F, size: usize) -> Self {
        Self::scalar(size, &Univariate::one(field))
    }

    /// Appends rows.
    pub fn extend(&mut self, rows: impl IntoIterator<Item = Bivariate<F>>) {
        for row in rows {
            assert!(row.len() <= self.width, "a row is longer than the matrix is wide");
            control::push(&mut self.rows, row);
        }
    }

    /// The number of rows.
    pub fn height(&self) -> usize {
        self.rows.len()
    }

    /// The rows.
    pub fn rows(&self) -> &[Bivariate<F>] {
        &self.rows
    }

    /// The rows, by a move.
    pub fn into_rows(self) -> Vec<Bivariate<F>> {
        self.rows
    }

    /// The entry in a row and a column.
    pub fn entry(&self, row: usize, column: usize) -> &Univariate<F> {
        self.rows[row].coefficient(column)
    }

    /// The highest degree of an entry, or 0.
    pub fn degree(&self) -> usize {
        self.rows.iter().map(Bivariate::degree_in_x).max().unwrap_or(0)
    }

    /// The matrix with each entry changed. Zero stays zero.
    pub fn map(&self, change: impl Fn(&Univariate<F>) -> Univariate<F>) -> Self {
        Self::new(self.width, self.rows.iter().map(|row| row.map(&change)))
    }

    /// The transpose.
    pub fn transposed(&self) -> Self {
        control::work(10 * self.width * self.height());
        let column = |index: usize| self.rows.iter().map(|row| row.coefficient(index).clone()).collect();
        Self::new(self.height(), (0..self.width).map(column))
    }

    /// Replaces each entry by its remainder.
    fn reduce(&mut self, field: &F, modulus: &Univariate<F>) {
        self.rows.iter_mut().for_each(|row| row.reduce(field, modulus));
    }

    /// Keeps the first `width` columns, and returns the others.
    fn split_off_columns(&mut self, width: usize) -> Self {
        let others = Self::new(self.width - width, self.rows.iter_mut().map(|row| row.split_off(width)));
        self.width = width;
        others
    }
}
