//! Sparse Laurent polynomials in several variables: what the reader builds, and the form of exact input and output.

use std::cmp::Ordering;

use crate::control::{self, Result, bail};
use crate::field::Field;

/// The largest size of an exponent.
pub const MAX_EXPONENT: i64 = 1 << 60;

/// The exponent, unless its size is past [`MAX_EXPONENT`].
pub fn checked_exponent(exponent: i128) -> Result<i64> {
    if exponent.unsigned_abs() > MAX_EXPONENT as u128 {
        bail!(Limit, "the exponent {exponent} is past the limit of 2^{}", MAX_EXPONENT.ilog2());
    }
    Ok(exponent as i64)
}

/// Terms with distinct monomials and no zero coefficient. They ascend, the last variable being the most significant.
#[derive(Clone, Debug, PartialEq)]
pub struct Sparse<F: Field> {
    variables: usize,
    /// One row of `variables` exponents for each term.
    exponents: Vec<i64>,
    coefficients: Vec<F::Elem>,
}

fn compare(a: &[i64], b: &[i64]) -> Ordering {
    a.iter().rev().cmp(b.iter().rev())
}

impl<F: Field> Sparse<F> {
    /// The sum of terms in any order, with one row of exponents for each coefficient.
    pub fn new(field: &F, variables: usize, exponents: Vec<i64>, mut coefficients: Vec<F::Elem>) -> Self {
        let len = coefficients.len();
        let row = |term: usize| &exponents[term * variables..][..variables];
        let order_of = |i: usize, j: usize| {
            control::work(variables + 4);
            compare(row(i), row(j))
        };
        if (1..len).all(|term| order_of(term - 1, term).is_lt()) && !coefficients.iter().any(|c| field.is_zero(c)) {
            return Self { variables, exponents, coefficients };
        }
        let mut order = control::with_capacity(len);
        order.extend(0..len);
        order.sort_unstable_by(|&i, &j| order_of(i, j));
        let mut sum = Self::with_capacity(variables, len);
        for alike in order.chunk_by(|&i, &j| row(i) == row(j)) {
            let mut coefficient = std::mem::take(&mut coefficients[alike[0]]);
            for &term in &alike[1..] {
                coefficient = field.add(&coefficient, &coefficients[term]);
                control::work(field.effort(&coefficient));
            }
            sum.push(field, row(alike[0]), coefficient);
        }
        sum
    }

    pub fn zero(variables: usize) -> Self {
        Self::with_capacity(variables, 0)
    }

    /// A single term, or zero.
    pub fn monomial(field: &F, exponents: &[i64], coefficient: F::Elem) -> Self {
        let mut monomial = Self::zero(exponents.len());
        monomial.push(field, exponents, coefficient);
        monomial
    }

    /// Zero, with room for `terms` terms.
    pub fn with_capacity(variables: usize, terms: usize) -> Self {
        let exponents = control::with_capacity(terms.saturating_mul(variables));
        Self { variables, exponents, coefficients: control::with_capacity(terms) }
    }

    /// Adds a term that lies above all the others.
    pub fn push(&mut self, field: &F, exponents: &[i64], coefficient: F::Elem) {
        control::work(8 + 2 * self.variables + field.effort(&coefficient));
        if !field.is_zero(&coefficient) {
            control::grow(&mut self.exponents, self.variables);
            control::grow(&mut self.coefficients, 1);
            self.exponents.extend_from_slice(exponents);
            self.coefficients.push(coefficient);
        }
    }

    pub fn variables(&self) -> usize {
        self.variables
    }

    pub fn len(&self) -> usize {
        self.coefficients.len()
    }

    pub fn is_empty(&self) -> bool {
        self.coefficients.is_empty()
    }

    /// The rows of exponents, one after the other.
    pub fn exponents(&self) -> &[i64] {
        &self.exponents
    }

    pub fn coefficients(&self) -> &[F::Elem] {
        &self.coefficients
    }

    /// The exponents and the coefficient of one term, counted from the least.
    pub fn term(&self, index: usize) -> (&[i64], &F::Elem) {
        (&self.exponents[index * self.variables..][..self.variables], &self.coefficients[index])
    }

    /// The exponents and the coefficient of each term, in ascending order.
    pub fn terms(&self) -> impl DoubleEndedIterator<Item = (&[i64], &F::Elem)> + Clone {
        (0..self.len()).map(|index| self.term(index))
    }

    /// The exponents of one variable, term by term.
    pub fn column(&self, variable: usize) -> impl Iterator<Item = i64> + Clone {
        self.exponents.iter().skip(variable).step_by(self.variables).copied()
    }

    pub fn add(&self, field: &F, other: &Self) -> Self {
        self.merge(field, other, F::add)
    }

    pub fn sub(&self, field: &F, other: &Self) -> Self {
        self.merge(field, other, F::sub)
    }

    fn merge(&self, field: &F, other: &Self, combine: impl Fn(&F, &F::Elem, &F::Elem) -> F::Elem) -> Self {
        let mut sum = Self::with_capacity(self.variables, self.len() + other.len());
        let (mut left, zero) = (self.terms().peekable(), field.zero());
        for (row, b) in other.terms() {
            while let Some((lower, a)) = left.next_if(|(lower, _)| compare(lower, row).is_lt()) {
                sum.push(field, lower, a.clone());
            }
            let a = left.next_if(|(same, _)| *same == row).map_or(&zero, |(_, a)| a);
            sum.push(field, row, combine(field, a, b));
        }
        left.for_each(|(row, a)| sum.push(field, row, a.clone()));
        sum
    }
}
