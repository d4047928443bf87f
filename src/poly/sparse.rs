//! Sparse Laurent polynomials in several variables: what the reader builds, and the form of exact input and output.

use std::cmp::Ordering;

use super::order::{ascending, compare};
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
#[derive(Debug, PartialEq)]
pub struct Sparse<F: Field> {
    variables: usize,
    /// One row of `variables` exponents for each term.
    exponents: Vec<i64>,
    coefficients: Vec<F::Elem>,
}

impl<F: Field> Clone for Sparse<F> {
    fn clone(&self) -> Self {
        Self {
            variables: self.variables,
            exponents: control::copied(&self.exponents),
            coefficients: control::copied(&self.coefficients),
        }
    }
}

impl<F: Field> Sparse<F> {
    /// The sum of terms in any order, with one row of exponents for each coefficient.
    pub fn new(field: &F, variables: usize, exponents: Vec<i64>, mut coefficients: Vec<F::Elem>) -> Self {
        let len = coefficients.len();
        let row = |term: usize| &exponents[term * variables..][..variables];
        let ascends = |term: usize| {
            control::work(variables + 4);
            compare(row(term - 1), row(term)).is_lt()
        };
        if (1..len).all(ascends) && !coefficients.iter().any(|c| field.is_zero(c)) {
            return Self { variables, exponents, coefficients };
        }
        Self::collect(field, variables, &exponents, len, |term| Ok(std::mem::take(&mut coefficients[term])))
            .expect("the coefficients are there")
    }

    /// The sum of `len` terms in any order, asking once for the coefficient of each.
    pub fn collect(
        field: &F,
        variables: usize,
        rows: &[i64],
        len: usize,
        mut coefficient: impl FnMut(usize) -> Result<F::Elem>,
    ) -> Result<Self> {
        let mut sum = Self::with_capacity(variables, len);
        let row = |term: usize| &rows[term * variables..][..variables];
        for alike in ascending(variables, rows, len).chunk_by(|&i, &j| row(i).iter().eq(row(j))) {
            control::work(20 + 2 * variables);
            let mut total = coefficient(alike[0])?;
            for &term in &alike[1..] {
                total = field.add(&total, &coefficient(term)?);
                control::work(variables + field.effort(&total));
            }
            if !field.is_zero(&total) {
                row(alike[0]).iter().for_each(|&exponent| sum.exponents.push(exponent));
                sum.coefficients.push(total);
            }
        }
        Ok(sum)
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

    /// The same polynomial, over another type for its field.
    pub fn converted<G: Field>(&self) -> Sparse<G> {
        let exponents = control::copied(&self.exponents);
        Sparse { variables: self.variables, exponents, coefficients: crate::field::converted(&self.coefficients) }
    }

    /// Brings the coefficients to the form in which they leave the library.
    pub fn normalize(&mut self, field: &F) {
        field.normalize(&mut self.coefficients);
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

    /// The polynomial in more variables, or in fewer if the others do not occur.
    pub fn resized(self, variables: usize) -> Self {
        let mut exponents = control::with_capacity(self.len().saturating_mul(variables));
        control::work(self.len() * (4 + variables));
        for (row, _) in self.terms() {
            exponents.extend(row.iter().copied().chain(std::iter::repeat(0)).take(variables));
        }
        Self { variables, exponents, ..self }
    }

    pub fn add(&self, field: &F, other: &Self) -> Self {
        self.merge(field, other, F::add)
    }

    pub fn sub(&self, field: &F, other: &Self) -> Self {
        self.merge(field, other, F::sub)
    }

    fn merge(&self, field: &F, other: &Self, combine: impl Fn(&F, &F::Elem, &F::Elem) -> F::Elem) -> Self {
        let mut sum = Self::with_capacity(self.variables, self.len() + other.len());
        let zero = field.zero();
        let mut next = 0;
        for (row, b) in other.terms() {
            let mut own = &zero;
            while next < self.len() {
                let (lower, a) = self.term(next);
                match compare(lower, row) {
                    Ordering::Less => sum.push(field, lower, a.clone()),
                    Ordering::Equal => own = a,
                    Ordering::Greater => break,
                }
                next += 1;
            }
            sum.push(field, row, combine(field, own, b));
        }
        (next..self.len()).map(|index| self.term(index)).for_each(|(row, a)| sum.push(field, row, a.clone()));
        sum
    }
}
