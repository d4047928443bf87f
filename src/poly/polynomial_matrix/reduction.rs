//! Reduced bases of the module of a triangular matrix, whose determinant has a known degree.
//!
//! The *defect* is the excess of the shifted degrees of the rows over that degree. It is the order at 0 of the determinant of
//! the reversed rows. The reversal of an approximant basis of those is unimodular, and takes from the defect the part of each
//! invariant factor that lies below its order.
//!
//! Over a number field the steps would have longer numbers than the result. So the Popov form, which is unique, comes from its
//! images modulo primes. Rows in that form are a basis if they lie in the module and their determinant has the right degree.

use super::PolynomialMatrix;
use super::popov::pivot;
use super::product::word_prime;
use crate::control;
use crate::field::{Cleared, Field, General};
use crate::poly::multimodular::{Job, Lists, Verdict, reconstruct};
use crate::poly::series::padded;
use crate::poly::{Bivariate, Echelon, Univariate};

/// The defect for each row up to which cancellations are faster.
const APPROXIMANT_CROSSOVER: usize = 150;

/// The defect for each row up to which cancellations over a number field are faster than images modulo primes.
const PRIMES_CROSSOVER: usize = 6;

/// The Popov form of a triangular matrix. Each input is the coefficients of one row, and each result one entry.
struct PopovForm<'a> {
    /// The number of coefficients of each entry.
    lens: Vec<Vec<usize>>,
    shift: &'a [i64],
}

impl Job for PopovForm<'_> {
    fn run<L: Field>(&self, field: &L, inputs: Lists<L>) -> Option<Lists<L>> {
        let size = self.lens.len();
        let row = |(coefficients, lens): (Vec<L::Elem>, &Vec<usize>)| {
            let keeps_diagonal = coefficients.last().is_some_and(|leading| !field.is_zero(leading));
            let mut coefficients = coefficients.into_iter();
            keeps_diagonal.then(|| lens.iter().map(|&len| coefficients.by_ref().take(len).collect()).collect())
        };
        let rows = inputs.into_iter().zip(&self.lens).map(row).collect::<Option<Vec<_>>>()?;
        let form = PolynomialMatrix::new(size, rows).reduced_basis(field, self.shift).normalized(field);
        let entry = |index: usize| {
            let column = index % size;
            padded(form.entry(index / size, column).to_vec(), form.entry(column, column).len())
        };
        Some((0..size * size).map(entry).collect())
    }
}

impl<F: Field> PolynomialMatrix<F> {
    /// The shifted degree of each row. None is zero.
    fn row_degrees(&self, shift: &[i64]) -> Vec<i64> {
        self.rows.iter().map(|row| pivot(row, shift).expect("the rank is full").shifted_degree).collect()
    }

    /// The sum of the shifted degrees on the diagonal.
    fn diagonal_degree(&self, shift: &[i64]) -> i64 {
        (0..self.width).map(|index| self.entry(index, index).degree() as i64 + shift[index]).sum()
    }

    /// The defect of a triangular matrix.
    fn defect(&self, shift: &[i64]) -> usize {
        (self.row_degrees(shift).iter().sum::<i64>() - self.diagonal_degree(shift)) as usize
    }

    /// Whether a row lies in the module of a lower triangular matrix.
    fn holds(&self, field: &F, row: &Bivariate<F>) -> bool {
        let mut rest = row.clone();
        while !rest.is_zero() {
            let own = &self.rows[rest.degree()];
            let Some(quotient) = rest.leading().exact_quotient(field, own.leading()) else { return false };
            rest.split_off(own.degree());
            rest.sub_multiple(field, &own[..own.degree()], &quotient, 0);
        }
        true
    }

    /// The Popov form of a lower triangular matrix of full rank over a number field.
    pub(super) fn popov_by_primes(&self, field: &F, shift: &[i64]) -> Self {
        let lens: Vec<Vec<_>> = self.rows.iter().map(|row| row.iter().map(|entry| entry.len()).collect()).collect();
        let joined = |row: &Bivariate<F>| {
            Cleared::of(field, &Vec::from_iter(row.iter().flat_map(|entry| control::copied(entry))))
        };
        let inputs: Vec<_> = self.rows.iter().map(joined).collect();
        let accept = |entries: Vec<Univariate<General>>| {
            let rows = entries.chunks(self.width).map(|row| row.iter().map(Univariate::converted).collect());
            let form = Self::new(self.width, rows);
            let has_pivot = |(index, row)| pivot(row, shift).is_some_and(|pivot| pivot.column == index);
            let is_basis = form.rows.iter().enumerate().all(has_pivot)
                && form.diagonal_degree(shift) == self.diagonal_degree(shift)
                && form.rows.iter().all(|row| self.holds(field, row));
            is_basis.then_some(form)
        };
        reconstruct(&field.general(), &inputs, &PopovForm { lens, shift }, |_| Verdict::Ranked(0), accept)
    }

    /// The first coefficients of the rows, from their shifted degrees down.
    fn reversal(&self, shift: &[i64], degrees: &[i64], order: usize) -> Self {
        let entry = |entry: &Univariate<F>, top: i64| {
            let Ok(top) = usize::try_from(top) else { return Univariate::ZERO };
            let dropped = (top + 1).saturating_sub(order);
            entry.shifted_down(dropped).reversed(top - dropped)
        };
        let row = |(row, degree): (&Bivariate<F>, &i64)| {
            row.iter().zip(shift).map(|(own, by)| entry(own, degree - by)).collect()
        };
        Self::new(self.width, self.rows.iter().zip(degrees).map(row))
    }

    /// A weak Popov form of a lower triangular matrix of full rank, by approximants while the defect is above a crossover.
    pub(super) fn reduced_by_approximants(mut self, field: &F, shift: &[i64], crossover: usize) -> Self {
        let determinant = self.diagonal_degree(shift);
        loop {
            let degrees = self.row_degrees(shift);
            let defect = (degrees.iter().sum::<i64>() - determinant) as usize;
            if defect <= crossover {
                return self.weak_popov(field, shift);
            }
            // As a rule, the invariant factors that x divides share the defect evenly.
            let leading = self.reversal(shift, &degrees, 1);
            let mut echelon = Echelon::new(field, self.width);
            let corank = (0..self.width).filter_map(|row| echelon.insert(leading.coefficients_of_row(row, 0))).count();
            let order = defect.div_ceil(corank);
            let basis = self.reversal(shift, &degrees, order).approximant_basis(field, order, &degrees);
            let transformation = basis.reversal(&degrees, &basis.row_degrees(&degrees), usize::MAX);
            self = transformation.mul(field, &self);
        }
    }

    /// A weak Popov form of a lower triangular matrix of full rank, with its pivots on the diagonal.
    pub fn reduced_basis(self, field: &F, shift: &[i64]) -> Self {
        if field.is_number_field() && self.defect(shift) > PRIMES_CROSSOVER * self.width {
            return self.popov_by_primes(field, shift);
        } else if field.is_number_field() {
            return self.weak_popov(field, shift).normalized(field);
        }
        let crossover = if word_prime(field).is_some() { APPROXIMANT_CROSSOVER * self.width } else { usize::MAX };
        self.reduced_by_approximants(field, shift, crossover)
    }
}
