//! Dense matrices over a field, and Gaussian elimination.

use super::series::padded;
use crate::control;
use crate::field::Field;

/// A matrix, row by row.
#[derive(Clone, Debug, PartialEq)]
pub struct Matrix<F: Field> {
    rows: Vec<Vec<F::Elem>>,
}

impl<F: Field> Matrix<F> {
    /// The zero matrix.
    pub fn zero(field: &F, height: usize, width: usize) -> Self {
        Self { rows: control::collected((0..height).map(|_| field.zeros(width))) }
    }

    /// The rows.
    pub fn rows(&self) -> &[Vec<F::Elem>] {
        &self.rows
    }

    /// One row, to be changed.
    pub fn row_mut(&mut self, index: usize) -> &mut [F::Elem] {
        &mut self.rows[index]
    }

    /// The determinant of a square matrix.
    pub fn determinant(self, field: &F) -> F::Elem {
        let mut echelon = Echelon::new(field, self.rows.len());
        let mut product = field.one();
        for mut row in self.rows {
            echelon.rows.iter().for_each(|earlier| earlier.eliminate(field, &mut row));
            let Some(pivot) = row.iter().position(|entry| !field.is_zero(entry)) else { return field.zero() };
            product = field.mul(&product, &row[pivot]);
            if echelon.rows.iter().filter(|earlier| earlier.pivot > pivot).count() % 2 == 1 {
                product = field.neg(&product);
            }
            echelon.insert(row);
        }
        product
    }

    /// For the matrix (A B) with A square, the X with A X = B. `None` if A is singular.
    pub fn solve(self, field: &F) -> Option<Self> {
        let size = self.rows.len();
        let mut echelon = Echelon::new(field, size);
        for row in self.rows {
            if echelon.insert(row).is_some() {
                return None;
            }
        }
        echelon.reduce();
        control::sort_by_key(&mut echelon.rows, |row| row.pivot);
        Some(Self { rows: echelon.rows.into_iter().map(|mut row| row.entries.split_off(size)).collect() })
    }
}

/// A row whose entry in the column of its pivot is 1, and whose earlier entries are zero.
struct PivotRow<F: Field> {
    pivot: usize,
    entries: Vec<F::Elem>,
}

impl<F: Field> PivotRow<F> {
    /// Cancels the entry of `row` in the column of the pivot.
    fn eliminate(&self, field: &F, row: &mut [F::Elem]) {
        if !field.is_zero(&row[self.pivot]) {
            let factor = field.neg(&row[self.pivot]);
            control::work((self.entries.len() - self.pivot) * field.effort(&factor));
            field.add_scaled(&mut row[self.pivot..], &self.entries[self.pivot..], &factor);
        }
    }
}

/// Independent rows in echelon form, which are given one at a time.
///
/// Pivots lie in the first `width` columns. Any further columns of a row take part in all its steps.
pub struct Echelon<'a, F: Field> {
    field: &'a F,
    width: usize,
    /// Each is zero in the columns of the pivots before it.
    rows: Vec<PivotRow<F>>,
}

impl<'a, F: Field> Echelon<'a, F> {
    /// No rows yet.
    pub fn new(field: &'a F, width: usize) -> Self {
        Self { field, width, rows: Vec::new() }
    }

    /// The number of independent rows so far.
    pub fn rank(&self) -> usize {
        self.rows.len()
    }

    /// The columns in which the combinations of the rows have their first entries, in ascending order.
    pub fn pivots(&self) -> Vec<usize> {
        let mut pivots: Vec<_> = self.rows.iter().map(|row| row.pivot).collect();
        pivots.sort_unstable();
        pivots
    }

    /// Adds a row that is at least as long as the earlier ones. If it depends on them, it is not added, and what
    /// elimination leaves of its further columns is returned.
    pub fn insert(&mut self, mut row: Vec<F::Elem>) -> Option<Vec<F::Elem>> {
        let field = self.field;
        control::work(self.width + self.rows.len());
        self.rows.iter().for_each(|earlier| earlier.eliminate(field, &mut row));
        let Some((pivot, unit)) = (0..self.width).find_map(|column| Some((column, field.inv(&row[column])?))) else {
            return Some(row.split_off(self.width));
        };
        let mut entries = field.zeros(row.len());
        field.add_scaled(&mut entries[pivot..], &row[pivot..], &unit);
        control::push(&mut self.rows, PivotRow { pivot, entries });
        None
    }

    /// Adds a vector with `width` entries, unless it depends on the independent ones v(i) that this method was given so
    /// far. Then it returns the c(i) for which the vector plus the sum of the c(i) v(i) is zero.
    pub fn insert_or_relate(&mut self, vector: Vec<F::Elem>) -> Option<Vec<F::Elem>> {
        let rank = self.rank();
        let mut row = padded(vector, self.width + rank + 1);
        row[self.width + rank] = self.field.one();
        let mut relation = self.insert(row)?;
        relation.truncate(rank);
        Some(relation)
    }

    /// Makes each row zero in the columns of all other pivots. The rows have one length.
    fn reduce(&mut self) {
        for index in (1..self.rows.len()).rev() {
            let (earlier, later) = self.rows.split_at_mut(index);
            earlier.iter_mut().for_each(|row| later[0].eliminate(self.field, &mut row.entries));
        }
    }

    /// A basis of the vectors whose product with each row is zero, as the rows of a matrix.
    pub fn solutions(&mut self) -> Matrix<F> {
        self.reduce();
        let free: Vec<_> = (0..self.width).filter(|&column| self.rows.iter().all(|row| row.pivot != column)).collect();
        let mut basis = Matrix::zero(self.field, free.len(), self.width);
        for (solution, column) in basis.rows.iter_mut().zip(free) {
            solution[column] = self.field.one();
            self.rows.iter().for_each(|row| solution[row.pivot] = self.field.neg(&row.entries[column]));
        }
        basis
    }
}
