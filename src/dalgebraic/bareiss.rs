//! The gcd of several polynomials over a domain, by fraction-free elimination (section 3 of SH).
//!
//! The domain is a quotient of the formal polynomials, with a zero test. Each entry is a minor of the formal matrix, so
//! the divisions are exact there. Only the choice of a pivot asks the test, and an entry that is zero in the domain
//! stays.

use crate::control;
use crate::poly::multivariate::Multivariate;

/// A polynomial in one more variable, from degree 0.
pub type Dense = Vec<Multivariate>;

/// The zero test of the domain.
pub type IsZero<'a> = &'a mut dyn FnMut(&Multivariate) -> bool;

/// `f` without the leading coefficients that are zero in the domain.
pub fn trimmed(mut f: Dense, is_zero: IsZero) -> Dense {
    while f.pop_if(|leading| is_zero(leading)).is_some() {}
    f
}

/// Triangulates the first `columns` columns. Gives the column of the last pivot, and its row.
fn eliminate(mut rows: Vec<Vec<Multivariate>>, columns: usize, is_zero: IsZero) -> Option<(usize, Vec<Multivariate>)> {
    let mut last = None;
    let mut divisor = Multivariate::one();
    for column in 0..columns {
        control::sort_by_key(&mut rows, |row| row[column].len());
        let Some(index) = rows.iter().position(|row| !is_zero(&row[column])) else { continue };
        let pivot = rows.swap_remove(index);
        for row in &mut rows {
            for at in column + 1..row.len() {
                let minor = &(&row[at] * &pivot[column]) - &(&row[column] * &pivot[at]);
                row[at] = minor.quotient(&divisor).expect("Sylvester's identity makes the division exact");
            }
        }
        divisor = pivot[column].clone();
        last = Some((column, pivot));
    }
    last
}

/// A gcd G over the fractions of the domain and, `with_relation`, the Q_i with G = Q_1 P_1 + ... + Q_k P_k.
pub fn gcd(polynomials: &[Dense], with_relation: bool, is_zero: IsZero) -> (Dense, Vec<Dense>) {
    let polynomials: Vec<_> = polynomials.iter().map(|f| trimmed(f.clone(), is_zero)).collect();
    // The rows of the matrix are the shifts of each polynomial that fit in `columns` coefficients, the highest degree
    // first. For the relation, an identity matrix follows them.
    let mut degrees: Vec<_> = polynomials.iter().map(|f| f.len().saturating_sub(1)).collect();
    degrees.sort_unstable_by(|a, b| b.cmp(a));
    let columns = degrees.first().unwrap_or(&0) + degrees.get(1).map_or(1, |&second| second.max(1));
    let counts: Vec<_> = polynomials.iter().map(|f| if f.is_empty() { 0 } else { columns + 1 - f.len() }).collect();
    let width = columns + if with_relation { counts.iter().sum() } else { 0 };
    let mut rows = Vec::new();
    for (f, &count) in polynomials.iter().zip(&counts) {
        for shift in 0..count {
            let mut row = control::filled(width, Multivariate::default());
            row[..columns - shift].iter_mut().rev().zip(f).for_each(|(entry, c)| entry.clone_from(c));
            if with_relation {
                row[columns + rows.len()] = Multivariate::one();
            }
            rows.push(row);
        }
    }
    // The row of the last pivot is the combination of the least degree that is not zero.
    let (column, mut row) =
        eliminate(rows, columns, is_zero).unwrap_or((columns, control::filled(width, Multivariate::default())));
    let mut relation = row.split_off(columns).into_iter();
    let common = row.drain(column..).rev().collect();
    let cofactors = counts.iter().map(|&count| relation.by_ref().take(count).collect()).collect();
    (common, cofactors)
}
