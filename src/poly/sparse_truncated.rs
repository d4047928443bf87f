//! Sparse polynomials in one or two variables through their dense forms: their rows, and truncated products, inverses and
//! divisions.

use std::ops::Range;

use super::series::product_len;
use super::{Bivariate, Division, Sparse, Univariate, checked_len};
use crate::control::{self, Result, bail};
use crate::field::Field;

/// The most coefficients in a dense form.
pub const MAX_DENSE_LEN: u64 = 1 << 28;

/// The terms of a polynomial in x and y that have one degree in y.
#[derive(Clone)]
pub struct Row {
    pub degree: usize,
    /// The indices of the terms, by ascending exponent of x.
    pub terms: Range<usize>,
}

/// The numbers of exponents of x and of y in a dense form, if they are within the limit.
fn checked_shape([width, height]: [u64; 2]) -> Result<[usize; 2]> {
    let len = u128::from(width.max(1)) * u128::from(height.max(1));
    if len > MAX_DENSE_LEN.into() {
        bail!(Limit, "a dense polynomial of {len} coefficients is past the limit of 2^{}", MAX_DENSE_LEN.ilog2());
    }
    Ok([width as usize, height as usize])
}

// ---- The rows of a polynomial in x and y ----
impl<F: Field> Sparse<F> {
    /// The rows that are not zero, by ascending degree.
    pub fn rows(&self) -> impl Iterator<Item = Row> + Clone {
        let mut end = 0;
        self.exponents().as_chunks::<2>().0.chunk_by(|a, b| a[1] == b[1]).map(move |terms| {
            end += terms.len();
            Row { degree: terms[0][1] as usize, terms: end - terms.len()..end }
        })
    }

    /// Some terms of one row over x^`shift`, as a polynomial in x. Stops the call past the limit on lengths.
    pub fn dense_terms(&self, field: &F, terms: Range<usize>, shift: i64) -> Univariate<F> {
        let degree = self.term(terms.end - 1).0[0] - shift;
        let mut coefficients = field.zeros(checked_len((degree + 1).into(), "a polynomial in x"));
        control::work(coefficients.len());
        for (exponents, number) in terms.map(|index| self.term(index)) {
            coefficients[(exponents[0] - shift) as usize] = number.clone();
        }
        Univariate::new(coefficients)
    }

    /// The coefficient of y^`degree`, which has no negative exponent.
    pub fn coefficient_in_y(&self, field: &F, degree: usize) -> Univariate<F> {
        self.rows()
            .find(|row| row.degree == degree)
            .map_or(Univariate::ZERO, |row| self.dense_terms(field, row.terms, 0))
    }

    /// A polynomial in x as one in x and y.
    pub fn in_x(field: &F, polynomial: &Univariate<F>) -> Self {
        Bivariate::term(polynomial.clone(), 0).to_sparse(field, 0)
    }
}

// ---- Truncated arithmetic ----
impl<F: Field> Sparse<F> {
    /// The product modulo each variable to the power of its order.
    pub fn mul_truncated(&self, field: &F, other: &Self, orders: &[u64]) -> Result<Self> {
        let orders = self.plane(orders)?;
        let a = self.to_dense(field, orders)?;
        let b = other.to_dense(field, orders)?;
        let width = orders[0].min((a.degree_in_x() + b.degree_in_x() + 1) as u64);
        let height = orders[1].min(product_len(a.len(), b.len()) as u64);
        let [width, height] = checked_shape([width, height])?;
        if height == 1 {
            return Ok(self.of_dense(field, Bivariate::term(a[0].mul_truncated(field, &b[0], width), 0)));
        }
        Ok(self.of_dense(field, a.mul_truncated(field, &b, width, 0..height)))
    }

    /// The inverse modulo each variable to the power of its order.
    pub fn inverse_truncated(&self, field: &F, orders: &[u64]) -> Result<Self> {
        let orders = self.plane(orders)?;
        let [width, height] = checked_shape(orders)?;
        let dense = self.to_dense(field, orders.map(|order| order.max(1)))?;
        if dense.coefficient(0).valuation() != Some(0) {
            bail!(Invalid, "the series has no inverse: its constant term is zero");
        }
        let inverse = match [width, height] {
            [0, _] | [_, 0] => None,
            [_, 1] => dense[0].inverse_series(field, width).map(|inverse| Bivariate::term(inverse, 0)),
            _ => dense.inverse_series(field, width, height),
        };
        Ok(self.of_dense(field, inverse.unwrap_or_default()))
    }

    /// Euclidean division in one variable.
    pub fn div_rem(&self, field: &F, divisor: &Self) -> Result<Division<Self>> {
        if self.variables() != 1 {
            bail!(Invalid, "exact division needs one variable, not {}", self.variables());
        }
        let a = self.to_dense(field, [u64::MAX; 2])?;
        let b = divisor.to_dense(field, [u64::MAX; 2])?;
        if b.is_zero() {
            bail!(Invalid, "the divisor is zero");
        }
        let Division { quotient, remainder } = a.coefficient(0).div_rem(field, &b[0]);
        let [quotient, remainder] = [quotient, remainder].map(|part| self.of_dense(field, Bivariate::term(part, 0)));
        Ok(Division { quotient, remainder })
    }

    /// Euclidean division in the second variable, modulo the first to the power `order`.
    pub fn div_rem_truncated(&self, field: &F, divisor: &Self, order: u64) -> Result<Division<Self>> {
        if self.variables() != 2 {
            bail!(Invalid, "truncated division needs two variables, not {}", self.variables());
        }
        let a = self.to_dense(field, [order, u64::MAX])?;
        let b = divisor.to_dense(field, [order, u64::MAX])?;
        let [width, _] = checked_shape([order, a.len() as u64])?;
        match a.div_rem_truncated(field, &b, width) {
            Some(Division { quotient, remainder }) => {
                Ok(Division { quotient: self.of_dense(field, quotient), remainder: self.of_dense(field, remainder) })
            }
            None if b.is_zero() => bail!(Invalid, "the divisor is zero at order {order}"),
            None => bail!(Invalid, "the leading coefficient of the divisor is not a unit: its constant term is zero"),
        }
    }

    /// The orders in x and y. A polynomial in one variable is one in x alone.
    fn plane(&self, orders: &[u64]) -> Result<[u64; 2]> {
        match *orders {
            _ if orders.len() != self.variables() => {
                bail!(Invalid, "{} orders are given for {} variables", orders.len(), self.variables())
            }
            [x] => Ok([x, 1]),
            [x, y] => Ok([x, y]),
            _ => bail!(Unsupported, "truncated arithmetic takes one or two variables, not {}", orders.len()),
        }
    }

    /// The terms below the orders.
    fn to_dense(&self, field: &F, orders: [u64; 2]) -> Result<Bivariate<F>> {
        if let Some(exponent) = self.exponents().iter().find(|&&exponent| exponent < 0) {
            bail!(Invalid, "the operation needs polynomials, and the exponent {exponent} is negative");
        }
        let points = self.terms().map(|(row, number)| (row[0] as u64, row.get(1).map_or(0, |&j| j as u64), number));
        let kept = points.filter(|&(i, j, _)| i < orders[0] && j < orders[1]);
        let shape = kept.clone().fold([0, 0], |[width, height], (i, j, _)| [width.max(i + 1), height.max(j + 1)]);
        let [_, height] = checked_shape(shape)?;
        let mut dense = control::filled(height, Univariate::ZERO);
        // From the top down, so that each row is allocated once.
        for (i, j, number) in kept.rev() {
            control::work(4 + field.effort(number));
            dense[j as usize].update(i as usize + 1, |row| row[i as usize] = number.clone());
        }
        Ok(Bivariate::new(dense))
    }

    /// A dense polynomial, in the variables of `self`.
    fn of_dense(&self, field: &F, dense: Bivariate<F>) -> Self {
        let count = dense.iter().flat_map(|row| row.iter()).filter(|number| !field.is_zero(number)).count();
        let mut sparse = Self::with_capacity(self.variables(), count);
        for (j, row) in (0..).zip(dense.into_coefficients()) {
            for (i, number) in (0..).zip(row.into_coefficients()) {
                sparse.push(field, &[i, j][..self.variables()], number);
            }
        }
        sparse
    }
}
