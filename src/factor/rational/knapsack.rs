//! Which p-adic factors f(i) of f belong together: van Hoeij's knapsack, on logarithmic derivatives.
//!
//! For a factor g over Z, the sum of the f f(i)'/f(i) over its p-adic factors is f g'/g, whose coefficients are small
//! integers (Belabas, van Hoeij, Klüners and Steel). A lattice holds the vector of zeros and ones of every such g,
//! followed by a column for each coefficient used, in which that vector is small. The digits of a column are fed a few
//! at a time, so that all entries stay small (Hart, van Hoeij and Novocin). Rows that no short vector needs are
//! dropped. Two factors that agree in every row then belong together.

use std::collections::BTreeMap;

use super::lattice::{LARGEST_ENTRY, Lattice, MAX_ROWS};
use crate::control::{self, ErrorKind};
use crate::field::{Integer, Natural, bits, report};
use crate::poly::modular::balanced;

/// The bits by which a column grows between two reductions.
pub const FED_BITS: usize = 20;

pub struct Knapsack {
    lattice: Lattice,
    /// The number of p-adic factors.
    count: usize,
    /// The entry that stands for 1. It outweighs the rounding in the other columns.
    weight: i64,
    /// A bound on the squared length of the vector of a factor.
    bound: u128,
}

impl Knapsack {
    pub fn new(count: usize) -> Self {
        if count >= MAX_ROWS / 2 {
            let limit = MAX_ROWS / 2 - 1;
            control::stop(ErrorKind::Limit, format!("{count} factors modulo a prime are past the limit of {limit}"));
        }
        let weight = count.next_power_of_two() as i64;
        let row = |index| {
            let mut row = control::filled(count, 0.0);
            row[index] = weight as f64;
            row
        };
        let bound = count as u128 * weight.pow(2) as u128;
        Self { lattice: Lattice { rows: (0..count).map(row).collect() }, count, weight, bound }
    }

    /// The factors that are known to belong together, unless the rows are too few to give each class a vector.
    pub fn classes(&self) -> Option<Vec<Vec<usize>>> {
        let rows = &self.lattice.rows;
        let mut classes = BTreeMap::<Vec<i64>, Vec<usize>>::new();
        for index in 0..self.count {
            control::work(4 * rows.len());
            classes.entry(rows.iter().map(|row| row[index] as i64).collect()).or_default().push(index);
        }
        (classes.len() <= rows.len()).then(|| classes.into_values().collect())
    }

    fn multipliers(&self, row: &[f64]) -> impl Iterator<Item = i64> {
        row[..self.count].iter().map(|&entry| entry as i64 >> self.weight.ilog2())
    }

    /// Whether some row has a sum of these numbers that is too large for a sum of factors.
    pub fn is_informed_by(&self, numbers: &[Integer], modulus: &Integer, small_bits: usize) -> bool {
        self.lattice.rows.iter().any(|row| {
            let terms = self.multipliers(row).zip(numbers).filter(|(multiplier, _)| *multiplier != 0);
            let sum = terms.inspect(|(_, number)| report(number, &Integer::ONE)).map(|(k, number)| k * number).sum();
            bits(&balanced(sum, modulus)) > small_bits + FED_BITS / 2
        })
    }

    /// Starts a column, with a row that stands for the modulus.
    pub fn open_column(&mut self) {
        let rows = &mut self.lattice.rows;
        if rows.len() + 1 >= MAX_ROWS {
            control::stop(ErrorKind::Limit, format!("the lattice of the factors is past the limit of {MAX_ROWS} rows"));
        }
        rows.insert(0, control::filled(rows[0].len(), 0.0));
        rows.iter_mut().enumerate().for_each(|(index, row)| row.push(f64::from(index == 0)));
        self.bound += (self.count as u128 / 2 + 2).pow(2);
    }

    /// Moves `step` more bits of each `rests[i] / modulus` into the last column, unless an entry would be too large.
    /// Each rest is at most half the modulus, before and after.
    pub fn feed(&mut self, rests: &mut [Integer], modulus: &Integer, step: usize) -> bool {
        let digit = |rest: &mut Integer| {
            let scaled = &*rest << step;
            *rest = balanced(scaled.clone(), modulus);
            i128::try_from((scaled - &*rest) / modulus).expect("a digit has few bits")
        };
        let digits: Vec<_> = rests.iter_mut().map(digit).collect();
        let entry = |row: &Vec<f64>| {
            let gain: i128 = self.multipliers(row).zip(&digits).map(|(k, digit)| i128::from(k) * digit).sum();
            Some((((row[row.len() - 1] as i128) << step) + gain) as f64).filter(|entry| entry.abs() < LARGEST_ENTRY)
        };
        let Some(entries) = self.lattice.rows.iter().map(entry).collect::<Option<Vec<_>>>() else { return false };
        for (row, entry) in self.lattice.rows.iter_mut().zip(entries) {
            row.pop();
            row.push(entry);
        }
        self.lattice.reduce(self.bound);
        true
    }
}

/// For each j, a number of bits that the coefficient of x^j in f g'/g does not reach, for any factor g. f(0) is not 0.
///
/// For a root r, that of f/(x - r) is the sum of the f(i) r^(i-j-1) over i > j, and minus that over i <= j. Whatever
/// |r| is, one of the two has all its terms below the concave hull of the sizes of the f(i), taken at j + 1.
pub fn coefficient_bounds(f: &[Integer]) -> Vec<usize> {
    let mut hull: Vec<[i128; 2]> = Vec::new();
    for [x, y] in (0..).zip(f).filter(|(_, c)| !c.is_zero()).map(|(i, c)| [i, bits(c) as i128]) {
        while matches!(hull[..], [.., [x0, y0], [x1, y1]] if (y1 - y0) * (x - x0) <= (y - y0) * (x1 - x0)) {
            hull.pop();
        }
        hull.push([x, y]);
    }
    let terms = 2 * f.len().next_power_of_two().ilog2() as usize;
    let side = |ends: &[[i128; 2]]| {
        let [x0, y0] = ends[0];
        let [x1, y1] = ends[1];
        (x0 + 1..=x1).map(move |x| ((y0 * (x1 - x) + y1 * (x - x0)) / (x1 - x0)) as usize + 1 + terms)
    };
    hull.windows(2).flat_map(side).collect()
}

/// The coefficients of f f(i)'/f(i) from the top down, each for all i, balanced modulo the modulus.
pub fn columns(f: &[Integer], factors: &[Vec<Natural>], modulus: &Integer) -> impl Iterator<Item = Vec<Integer>> {
    let mut top = Vec::new();
    let mut quotients = vec![Vec::<Integer>::new(); factors.len()];
    f[1..].iter().rev().map(move |coefficient| {
        top.push(balanced(coefficient.clone(), modulus));
        let next = |(factor, quotient): (&Vec<Natural>, &mut Vec<Integer>)| {
            let mut sum = Integer::ZERO;
            for ((degree, c), term) in factor.iter().enumerate().skip(1).rev().zip(top.iter().rev()) {
                report(term, modulus);
                sum += term * degree * c;
            }
            for (c, term) in factor.iter().rev().skip(1).zip(quotient.iter().rev()) {
                report(term, modulus);
                sum -= term * c;
            }
            let entry = balanced(sum, modulus);
            quotient.push(entry.clone());
            entry
        };
        factors.iter().zip(&mut quotients).map(next).collect()
    })
}
