//! Hermite forms of the modules that hold a multiple M of every unit vector.
//!
//! The form is lower triangular. Its diagonal is monic, and each other entry has a lower degree than the diagonal one of
//! its column. The columns are eliminated from the last, modulo M, so no degree passes that of M.

use super::PolynomialMatrix;
use crate::control;
use crate::field::Field;
use crate::poly::{Bezout, Bivariate, Division, Univariate};

impl<F: Field> PolynomialMatrix<F> {
    /// The Hermite form of the module of the rows and of a monic `modulus` times each unit vector.
    pub fn hermite(mut self, field: &F, modulus: &Univariate<F>) -> Self {
        self.reduce(field, modulus);
        let width = self.width;
        let mut rows = control::collected((0..width).map(|_| self.take_last_column(field, modulus)));
        rows.reverse();
        let mut form = Self { width, rows };
        form.reduce_triangular(field);
        form
    }

    /// The Hermite form of the rows u for which u A is zero modulo a monic polynomial.
    pub fn triangular_relations(self, field: &F, modulus: &Univariate<F>) -> Self {
        let height = self.height();
        let beside_unit_vector = |(index, row): (usize, Bivariate<F>)| {
            let mut both = row.shifted(height);
            both.update(index + 1, |entries| entries[index] = Univariate::one(field));
            both
        };
        let mut joined = Self::new(height + self.width, self.rows.into_iter().enumerate().map(beside_unit_vector));
        joined.reduce(field, modulus);
        while joined.width > height {
            joined.take_last_column(field, modulus);
        }
        joined.hermite(field, modulus)
    }

    /// A basis of the rows whose product with one column is zero modulo a monic polynomial.
    pub fn congruence_basis(field: &F, column: Vec<Univariate<F>>, modulus: &Univariate<F>) -> Self {
        let size = column.len();
        if modulus.is_constant() {
            return Self::identity(field, size);
        }
        let Some(inverse) = column[0].inverse_mod(field, modulus) else {
            let rows = column.into_iter().map(|entry| Bivariate::term(entry, 0));
            return Self::new(1, rows).triangular_relations(field, modulus);
        };
        let row = |index: usize| {
            let mut row = Bivariate::monomial(field, index);
            let first = column[index].mul(field, &inverse).rem(field, modulus).neg(field);
            row.update(1, |entries| entries[0] = if index == 0 { modulus.clone() } else { first });
            row
        };
        Self::new(size, (0..size).map(row))
    }

    /// Brings a lower triangular matrix with a monic diagonal to its Hermite form.
    pub fn reduce_triangular(&mut self, field: &F) {
        for index in 1..self.height() {
            let (above, below) = self.rows.split_at_mut(index);
            let row = &mut below[0];
            control::work(4 * index);
            for (column, other) in above.iter().enumerate().rev() {
                if row[column].checked_degree() >= other[column].checked_degree() {
                    let quotient = row[column].div_rem(field, &other[column]).quotient;
                    row.sub_multiple(field, other, &quotient, 0);
                }
            }
        }
    }

    /// Clears the last column by unimodular steps with the row that has `modulus` there, and removes it. Returns the one
    /// row that keeps an entry in it: their monic gcd.
    fn take_last_column(&mut self, field: &F, modulus: &Univariate<F>) -> Bivariate<F> {
        self.width -= 1;
        let last = self.width;
        let mut pivot = Bivariate::term(modulus.clone(), last);
        for row in self.rows.iter_mut().filter(|row| !row.coefficient(last).is_zero()) {
            let Division { quotient, remainder } = row[last].div_rem(field, &pivot[last]);
            if remainder.is_zero() {
                row.sub_multiple(field, &pivot, &quotient, 0);
            } else {
                let Bezout { gcd, of_first, of_second } = pivot[last].bezout(field, &row[last]);
                let mut next = pivot.scaled(field, &of_first);
                next.sub_multiple(field, row, &of_second.neg(field), 0);
                next.reduce(field, modulus);

                let factor = row[last].divided_by(field, &gcd);
                *row = row.scaled(field, &pivot[last].divided_by(field, &gcd));
                row.sub_multiple(field, &pivot, &factor, 0);
                pivot = next;
            }
            row.reduce(field, modulus);
        }
        self.rows.retain(|row| !row.is_zero());
        pivot
    }
}
