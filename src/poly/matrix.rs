//! Dense matrices over a field, and Gaussian elimination.

use crate::control;
use crate::field::Field;

/// A matrix, row by row.
#[derive(Clone, Debug)]
pub struct Matrix<F: Field> {
    width: usize,
    entries: Vec<F::Elem>,
}

impl<F: Field> Matrix<F> {
    /// `width` is at least 1.
    pub fn zero(field: &F, height: usize, width: usize) -> Self {
        Self { width, entries: field.zeros(height.saturating_mul(width)) }
    }

    pub fn row(&self, index: usize) -> &[F::Elem] {
        &self.entries[index * self.width..][..self.width]
    }

    pub fn row_mut(&mut self, index: usize) -> &mut [F::Elem] {
        &mut self.entries[index * self.width..][..self.width]
    }

    /// Turns the leading square block into the identity by operations on rows, which solves for each column after it.
    /// False if the block is singular.
    pub fn solve(&mut self, field: &F) -> bool {
        let height = self.entries.len() / self.width;
        for column in 0..height {
            let pivot_in = |row: usize| field.inv(&self.row(row)[column]).map(|inverse| (row, inverse));
            let Some((source, inverse)) = (column..height).find_map(pivot_in) else { return false };
            let pivot: Vec<_> = self.row(source)[column..].iter().map(|entry| field.mul(entry, &inverse)).collect();
            for index in column..self.width {
                self.entries.swap(source * self.width + index, column * self.width + index);
            }
            for (index, row) in self.entries.chunks_mut(self.width).enumerate() {
                if index == column {
                    row[column..].clone_from_slice(&pivot);
                } else if !field.is_zero(&row[column]) {
                    let factor = field.neg(&row[column]);
                    control::work(pivot.len() * field.effort(&factor));
                    field.add_scaled(&mut row[column..], &pivot, &factor);
                }
            }
        }
        true
    }
}
