//! Modules over `K[x]`, each by the rows of a matrix: Hermite and Popov forms, and kernels modulo a polynomial.
//!
//! A module that holds a multiple M of every unit vector is eliminated modulo M, so no degree passes that of M. Popov
//! forms come from the cancellations of Mulders and Storjohann. Each takes O(n^3) operations on polynomials.

use super::euclid;
use crate::control;
use crate::field::Field;

/// Dense polynomials, none of which ends in a zero.
pub type Row<F> = Vec<Vec<<F as Field>::Elem>>;

pub fn rem<F: Field>(field: &F, a: Vec<F::Elem>, modulus: &[F::Elem]) -> Vec<F::Elem> {
    if a.len() < modulus.len() { a } else { euclid::div_rem(field, &a, modulus).1 }
}

pub fn reduce<F: Field>(field: &F, row: &mut [Vec<F::Elem>], modulus: &[F::Elem]) {
    row.iter_mut().for_each(|entry| *entry = rem(field, std::mem::take(entry), modulus));
}

pub fn times<F: Field>(field: &F, row: &[Vec<F::Elem>], factor: &[F::Elem]) -> Row<F> {
    control::work(10 * row.len());
    row.iter().map(|entry| euclid::mul(field, entry, factor)).collect()
}

/// Subtracts a multiple of a row with at most as many entries.
pub fn subtract<F: Field>(field: &F, row: &mut [Vec<F::Elem>], factor: &[F::Elem], other: &[Vec<F::Elem>]) {
    control::work(10 + other.len());
    for (entry, other) in row.iter_mut().zip(other).filter(|(_, other)| !other.is_empty() && !factor.is_empty()) {
        *entry = euclid::sub(field, std::mem::take(entry), &euclid::mul(field, factor, other));
    }
}

/// The sum of the `factors[i] rows[i]`, with `width` entries.
pub fn combination<F: Field>(field: &F, factors: &[Vec<F::Elem>], rows: &[Row<F>], width: usize) -> Row<F> {
    let mut sum = control::filled(width, Vec::new());
    for (factor, row) in factors.iter().zip(rows) {
        subtract(field, &mut sum, &euclid::sub(field, Vec::new(), factor), row);
    }
    sum
}

/// Takes the last column from the rows and from the row with `modulus` there, by unimodular steps. Returns the one row
/// that keeps an entry in it: their monic gcd.
fn take_pivot<F: Field>(field: &F, rows: &mut Vec<Row<F>>, width: usize, modulus: &[F::Elem]) -> Row<F> {
    let (mut pivot, last) = (control::filled(width, Vec::new()), width - 1);
    pivot[last] = modulus.to_vec();
    for row in rows.iter_mut().filter(|row| !row[last].is_empty()) {
        let (mut factor, rest) = euclid::div_rem(field, &row[last], &pivot[last]);
        if !rest.is_empty() {
            let [common, s, t] = euclid::xgcd(field, &pivot[last], &row[last]);
            let mut next = combination(field, &[s, t], &[pivot.clone(), row.clone()], width);
            reduce(field, &mut next, modulus);
            factor = euclid::quotient(field, &row[last], &common);
            *row = times(field, row, &euclid::quotient(field, &pivot[last], &common));
            subtract(field, row, &factor, &std::mem::replace(&mut pivot, next));
        } else {
            subtract(field, row, &factor, &pivot);
        }
        reduce(field, row, modulus);
    }
    rows.iter_mut().for_each(|row| row.truncate(last));
    rows.retain(|row| row.iter().any(|entry| !entry.is_empty()));
    pivot
}

/// Reduces each entry of a lower triangular matrix, whose row k has k + 1 entries, modulo the diagonal one above it.
pub fn reduce_triangular<F: Field>(field: &F, rows: &mut [Row<F>]) {
    for degree in 1..rows.len() {
        let (above, [row, ..]) = rows.split_at_mut(degree) else { unreachable!("the row exists") };
        control::work(4 * degree);
        for (column, other) in above.iter().enumerate().rev() {
            if row[column].len() >= other[column].len() {
                let quotient = euclid::div_rem(field, &row[column], &other[column]).0;
                subtract(field, row, &quotient, other);
            }
        }
    }
}

/// The Hermite form of the module of some rows and of a monic `modulus` times each unit vector. Its row k has k + 1
/// entries, of which the last is monic.
pub fn hermite<F: Field>(field: &F, mut rows: Vec<Row<F>>, width: usize, modulus: &[F::Elem]) -> Vec<Row<F>> {
    for row in &mut rows {
        row.resize(width, Vec::new());
        reduce(field, row, modulus);
    }
    let mut form: Vec<_> = (1..=width).rev().map(|width| take_pivot(field, &mut rows, width, modulus)).collect();
    form.reverse();
    reduce_triangular(field, &mut form);
    form
}

/// The Hermite form of the vectors u for which u times the matrix is zero modulo a monic `modulus`.
pub fn kernel<F: Field>(field: &F, matrix: &[Row<F>], modulus: &[F::Elem]) -> Vec<Row<F>> {
    let (height, width) = (matrix.len(), matrix.iter().map(Vec::len).max().unwrap_or(0));
    let augmented = |(index, row): (usize, &Row<F>)| {
        let mut both = control::filled(height + width, Vec::new());
        both[index] = vec![field.one()];
        both[height..][..row.len()].clone_from_slice(row);
        reduce(field, &mut both, modulus);
        both
    };
    let mut rows = matrix.iter().enumerate().map(augmented).collect();
    for width in (height + 1..=height + width).rev() {
        take_pivot(field, &mut rows, width, modulus);
    }
    hermite(field, rows, height, modulus)
}

/// The last of the longest entries.
fn pivot_of<T>(row: &[Vec<T>]) -> usize {
    (0..row.len()).max_by_key(|&column| row[column].len()).unwrap_or(0)
}

/// A basis of the module of n independent rows with up to n entries, in which row k has its last longest entry in
/// column k. The degree of a combination of its rows is that of the largest summand.
pub fn weak_popov<F: Field>(field: &F, rows: Vec<Row<F>>) -> Vec<Row<F>> {
    let mut form = control::filled(rows.len(), Row::<F>::new());
    for mut row in rows {
        row.resize(form.len(), Vec::new());
        loop {
            let column = pivot_of(&row);
            if form[column].is_empty() || form[column][column].len() > row[column].len() {
                std::mem::swap(&mut form[column], &mut row);
            }
            let Some(entry) = row.get(column) else { break };
            let quotient = euclid::div_rem(field, entry, &form[column][column]).0;
            subtract(field, &mut row, &quotient, &form[column]);
        }
    }
    form
}

/// The one [`weak_popov`] form whose diagonal entries are monic, and longer than the others of their columns.
pub fn popov<F: Field>(field: &F, rows: Vec<Row<F>>) -> Vec<Row<F>> {
    let mut form = weak_popov(field, rows);
    for index in 0..form.len() {
        let mut row = std::mem::take(&mut form[index]);
        while let Some(column) = (0..row.len()).find(|&at| at != index && row[at].len() >= form[at][at].len()) {
            let quotient = euclid::div_rem(field, &row[column], &form[column][column]).0;
            subtract(field, &mut row, &quotient, &form[column]);
        }
        let unit = row[index].last().and_then(|leading| field.inv(leading)).expect("the rows are independent");
        form[index] = times(field, &row, &[unit]);
    }
    form
}
