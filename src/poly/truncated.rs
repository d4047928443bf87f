//! Truncated products, inverses and divisions of sparse polynomials in one or two variables, through their dense forms.

use super::univariate::{self, Division, product_len};
use super::{Bivariate, Sparse};
use crate::control::{self, Result, bail};
use crate::field::Field;

/// The most coefficients in a dense form.
pub const MAX_DENSE_LEN: u64 = 1 << 28;

fn checked_shape([width, height]: [u64; 2]) -> Result<[usize; 2]> {
    let len = u128::from(width.max(1)) * u128::from(height.max(1));
    if len > MAX_DENSE_LEN.into() {
        bail!(Limit, "a dense polynomial of {len} coefficients is past the limit of 2^{}", MAX_DENSE_LEN.ilog2());
    }
    Ok([width as usize, height as usize])
}

impl<F: Field> Sparse<F> {
    /// The product modulo each variable to the power of its order.
    pub fn mul_truncated(&self, field: &F, other: &Self, orders: &[u64]) -> Result<Self> {
        let orders = self.plane(orders)?;
        let (a, b) = (self.to_dense(field, orders)?, other.to_dense(field, orders)?);
        let width = orders[0].min(product_len(a.width(), b.width()) as u64);
        let height = orders[1].min(product_len(a.height(), b.height()) as u64);
        let [width, height] = checked_shape([width, height])?;
        Ok(self.of_rectangle(field, a.mul_truncated(field, &b, width, height)))
    }

    /// The inverse modulo each variable to the power of its order.
    pub fn inverse_truncated(&self, field: &F, orders: &[u64]) -> Result<Self> {
        let orders = self.plane(orders)?;
        let [width, height] = checked_shape(orders)?;
        match self.to_dense(field, orders.map(|order| order.max(1)))?.inverse(field, width, height) {
            Some(inverse) => Ok(self.of_rectangle(field, inverse)),
            None => bail!(Invalid, "the series has no inverse: its constant term is zero"),
        }
    }

    /// Euclidean division in one variable.
    pub fn div_rem(&self, field: &F, divisor: &Self) -> Result<Division<Self>> {
        if self.variables() != 1 {
            bail!(Invalid, "exact division needs one variable, not {}", self.variables());
        }
        let dense = |f: &Self| f.to_dense(field, [u64::MAX; 2]).map(Bivariate::into_coefficients);
        let Some((quotient, remainder)) = univariate::div_rem(field, &dense(self)?, &dense(divisor)?) else {
            bail!(Invalid, "the divisor is zero");
        };
        Ok((self.of_rows(field, quotient, usize::MAX), self.of_rows(field, remainder, usize::MAX)))
    }

    /// Euclidean division in the second variable, modulo the first to the power `order`.
    pub fn div_rem_truncated(&self, field: &F, divisor: &Self, order: u64) -> Result<Division<Self>> {
        if self.variables() != 2 {
            bail!(Invalid, "truncated division needs two variables, not {}", self.variables());
        }
        let (a, b) = (self.to_dense(field, [order, u64::MAX])?, divisor.to_dense(field, [order, u64::MAX])?);
        let [width, _] = checked_shape([order, a.height() as u64])?;
        match a.div_rem(field, &b, width) {
            Some((quotient, rest)) => Ok((self.of_rectangle(field, quotient), self.of_rectangle(field, rest))),
            None if b.height() == 0 => bail!(Invalid, "the divisor is zero at order {order}"),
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

    /// The terms below the orders, in the least rectangle that holds them.
    fn to_dense(&self, field: &F, orders: [u64; 2]) -> Result<Bivariate<F>> {
        if let Some(exponent) = self.exponents().iter().find(|&&exponent| exponent < 0) {
            bail!(Invalid, "the operation needs polynomials, and the exponent {exponent} is negative");
        }
        let points = self.terms().map(|(row, c)| (row[0] as u64, row.get(1).map_or(0, |&j| j as u64), c));
        let kept = points.filter(|&(i, j, _)| i < orders[0] && j < orders[1]);
        let shape = kept.clone().fold([0, 0], |[width, height], (i, j, _)| [width.max(i + 1), height.max(j + 1)]);
        let [width, height] = checked_shape(shape)?;
        let mut dense = Bivariate::zero(field, width, height);
        for (i, j, coefficient) in kept {
            control::work(4 + field.effort(coefficient));
            dense.row_mut(j as usize)[i as usize] = coefficient.clone();
        }
        Ok(dense)
    }

    fn of_rectangle(&self, field: &F, dense: Bivariate<F>) -> Self {
        let width = dense.width();
        self.of_rows(field, dense.into_coefficients(), width)
    }

    /// The polynomial, in the variables of `self`, with these rows of coefficients.
    fn of_rows(&self, field: &F, dense: Vec<F::Elem>, width: usize) -> Self {
        let mut sparse = Self::with_capacity(self.variables(), dense.iter().filter(|c| !field.is_zero(c)).count());
        for (index, coefficient) in dense.into_iter().enumerate() {
            sparse.push(field, &[(index % width) as i64, (index / width) as i64][..self.variables()], coefficient);
        }
        sparse
    }
}
