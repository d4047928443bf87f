//! Shifted weak Popov forms: bases whose rows have their pivots in distinct columns.
//!
//! The shifted degree of a combination of such rows is that of its largest summand, so no basis has lower degrees. While
//! two rows have their pivots in one column, a multiple of the lower cancels the pivot of the other (Mulders and
//! Storjohann).

use std::mem::take;

use super::PolynomialMatrix;
use crate::control;
use crate::field::Field;
use crate::poly::{Bivariate, Univariate};

/// The last entry of the highest shifted degree in a row.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Pivot {
    pub shifted_degree: i64,
    pub column: usize,
}

/// `None` for a row of zeros.
pub fn pivot<F: Field>(row: &Bivariate<F>, shift: &[i64]) -> Option<Pivot> {
    control::work(2 * row.len());
    let candidate = |(column, entry): (usize, &Univariate<F>)| {
        Some(Pivot { shifted_degree: entry.checked_degree()? as i64 + shift[column], column })
    };
    row.iter().enumerate().filter_map(candidate).max()
}

/// A weak Popov form of a matrix A, with the unimodular matrix that leads to it.
pub struct Transformed<F: Field> {
    /// The rows that are not zero, by ascending column of the pivot.
    pub form: PolynomialMatrix<F>,
    /// Its first rows times A are the form. The others are a basis of the kernel.
    pub transformation: PolynomialMatrix<F>,
}

/// A row, with the combination of the first rows that it is. That is zero if it is not wanted.
#[derive(Clone)]
struct Tracked<F: Field> {
    row: Bivariate<F>,
    combination: Bivariate<F>,
}

impl<F: Field> Tracked<F> {
    /// Divides by the leading coefficient of an entry. Over a number field that keeps the numbers from swelling.
    fn make_monic(&mut self, field: &F, column: usize) {
        let unit = field.inv(self.row[column].leading()).expect("a pivot is not zero");
        self.row = self.row.map(|entry| entry.scaled(field, &unit));
        self.combination = self.combination.map(|entry| entry.scaled(field, &unit));
    }
}

impl<F: Field> PolynomialMatrix<F> {
    /// A weak Popov form of the module of the rows, by ascending column of the pivot. The shift has an entry for each column.
    pub fn weak_popov(self, field: &F, shift: &[i64]) -> Self {
        let untracked = Self::new(0, control::filled(self.height(), Bivariate::default()));
        self.cancel_pivots(field, shift, untracked).form
    }

    /// A weak Popov form with its transformation, by cancellations.
    pub fn weak_popov_by_cancellation(self, field: &F, shift: &[i64]) -> Transformed<F> {
        let identity = Self::identity(field, self.height());
        self.cancel_pivots(field, shift, identity)
    }

    /// Brings the rows to a weak Popov form, and takes the same steps on those of `companion`.
    fn cancel_pivots(self, field: &F, shift: &[i64], companion: Self) -> Transformed<F> {
        let mut by_column: Vec<Option<Tracked<F>>> = control::filled(self.width, None);
        let mut kernel = Vec::new();
        'rows: for (row, combination) in self.rows.into_iter().zip(companion.rows) {
            let mut next = Tracked { row, combination };
            while let Some(Pivot { column, .. }) = pivot(&next.row, shift) {
                if field.is_number_field() {
                    next.make_monic(field, column);
                }
                let Some(lower) = &mut by_column[column] else {
                    by_column[column] = Some(next);
                    continue 'rows;
                };
                if lower.row[column].degree() > next.row[column].degree() {
                    std::mem::swap(lower, &mut next);
                }
                let quotient = next.row[column].div_rem(field, &lower.row[column]).quotient;
                next.row.sub_multiple(field, &lower.row, &quotient, 0);
                next.combination.sub_multiple(field, &lower.combination, &quotient, 0);
            }
            kernel.push(next.combination);
        }
        let (rows, combinations): (Vec<_>, Vec<_>) =
            by_column.into_iter().flatten().map(|tracked| (tracked.row, tracked.combination)).unzip();
        Transformed {
            form: Self::new(self.width, rows),
            transformation: Self::new(companion.width, combinations.into_iter().chain(kernel)),
        }
    }

    /// The Popov form of a square weak Popov form of full rank: the one whose pivots are monic, and have higher degrees
    /// than the other entries of their columns.
    pub fn normalized(mut self, field: &F) -> Self {
        for index in 0..self.height() {
            let mut row = take(&mut self.rows[index]);
            let is_too_high = |row: &Bivariate<F>, column: usize| {
                column != index && row[column].checked_degree() >= self.entry(column, column).checked_degree()
            };
            while let Some(column) = (0..row.len()).find(|&column| is_too_high(&row, column)) {
                let quotient = row[column].div_rem(field, self.entry(column, column)).quotient;
                row.sub_multiple(field, &self.rows[column], &quotient, 0);
            }
            let unit = field.inv(row[index].leading()).expect("a leading coefficient is not zero");
            self.rows[index] = row.map(|entry| entry.scaled(field, &unit));
        }
        self
    }
}
