//! Dense polynomials in x and y, as polynomials in y over `K[x]` or over `K[x]/(x^n)`.
//!
//! Substituting y = x^s, with s past the degree in x of the product, turns a product into one in a single variable
//! (Kronecker). Inversion and division in y are those of [`univariate`] with coefficients in `K[x]/(x^n)`, so each
//! costs O(M(nd)) in degree d.

use std::ops::Range;

use super::univariate::{self, Division, product_len};
use crate::control;
use crate::field::Field;

/// The number of rows up to which a series is inverted row by row.
const NEWTON_INVERSE_CROSSOVER: usize = 2;

/// The number of rows of quotient or divisor up to which division goes row by row.
const NEWTON_DIVISION_CROSSOVER: usize = 4;

/// A rectangle of coefficients: row j holds the coefficient of y^j, from x^0 up. Any of them may be zero.
#[derive(Clone, Debug, PartialEq)]
pub struct Bivariate<F: Field> {
    width: usize,
    height: usize,
    coefficients: Vec<F::Elem>,
}

impl<F: Field> Bivariate<F> {
    /// Zero, with room for the degrees below `width` in x and below `height` in y.
    pub fn zero(field: &F, width: usize, height: usize) -> Self {
        Self { width, height, coefficients: field.zeros(width.saturating_mul(height)) }
    }

    pub fn width(&self) -> usize {
        self.width
    }

    pub fn height(&self) -> usize {
        self.height
    }

    /// The rows, one after the other.
    pub fn into_coefficients(self) -> Vec<F::Elem> {
        self.coefficients
    }

    pub fn row(&self, degree: usize) -> &[F::Elem] {
        &self.coefficients[degree * self.width..][..self.width]
    }

    pub fn row_mut(&mut self, degree: usize) -> &mut [F::Elem] {
        &mut self.coefficients[degree * self.width..][..self.width]
    }

    /// The chosen rows in a new rectangle, each cut or padded to `width`.
    fn select(&self, field: &F, width: usize, degrees: impl ExactSizeIterator<Item = usize>) -> Self {
        let (height, kept) = (degrees.len(), width.min(self.width));
        let mut coefficients = control::with_capacity(width.saturating_mul(height));
        for degree in degrees {
            control::work(width + self.row(degree).first().map_or(1, |c| kept * field.effort(c)));
            coefficients.extend_from_slice(&self.row(degree)[..kept]);
            coefficients.resize(coefficients.len() + width - kept, field.zero());
        }
        Self { width, height, coefficients }
    }

    /// The product modulo x^width and y^height.
    pub fn mul_truncated(&self, field: &F, other: &Self, width: usize, height: usize) -> Self {
        self.mul_rows(field, other, width, 0..height)
    }

    /// Some rows of the product modulo x^width. They may reach past it.
    fn mul_rows(&self, field: &F, other: &Self, width: usize, rows: Range<usize>) -> Self {
        let [(a_width, a_height), (b_width, b_height)] =
            [self, other].map(|factor| (factor.width.min(width), factor.height.min(rows.end)));
        let stride = product_len(a_width, b_width);
        let inside = rows.start..rows.end.min(product_len(a_height, b_height));
        if stride == 0 || inside.is_empty() {
            return Self::zero(field, width, rows.len());
        }
        let substitute = |factor: &Self, width: usize, height: usize| {
            let mut dense = field.zeros((height - 1).saturating_mul(stride).saturating_add(width));
            for (degree, target) in dense.chunks_mut(stride).enumerate() {
                control::work(stride + width * field.effort(&factor.row(degree)[0]));
                target[..width].clone_from_slice(&factor.row(degree)[..width]);
            }
            dense
        };
        let (a, b) = (substitute(self, a_width, a_height), substitute(other, b_width, b_height));
        let mut product = Self { width: width.min(stride), height: rows.len(), coefficients: Vec::new() };
        let mut spans = control::with_capacity(inside.len());
        spans.extend(inside.map(|degree| degree * stride..degree * stride + product.width));
        control::grow(&mut product.coefficients, product.width.saturating_mul(product.height));
        field.mul_spans(&a, &b, &spans, &mut product.coefficients);
        product.coefficients.resize(product.width * product.height, field.zero());
        if product.width == width { product } else { product.select(field, width, 0..rows.len()) }
    }

    /// The inverse modulo x^width and y^height, unless the constant term is zero.
    pub fn inverse(&self, field: &F, width: usize, height: usize) -> Option<Self> {
        if height.min(self.height) <= NEWTON_INVERSE_CROSSOVER {
            return self.inverse_classical(field, width, height);
        }
        let known = height.div_ceil(2);
        let mut g = self.inverse(field, width, known)?;
        let excess = self.mul_rows(field, &g, width, known..height);
        let correction = g.mul_truncated(field, &excess, width, height - known);
        control::grow(&mut g.coefficients, correction.coefficients.len());
        g.coefficients.extend(correction.coefficients.iter().map(|c| field.neg(c)));
        Some(Self { height, ..g })
    }

    /// [`inverse`](Self::inverse), row by row.
    pub fn inverse_classical(&self, field: &F, width: usize, height: usize) -> Option<Self> {
        let unit = univariate::inverse(field, self.coefficients.get(..self.width)?, width)?;
        let mut g = Self::zero(field, width, height);
        if let Some(constant) = g.coefficients.first_mut() {
            *constant = field.one();
        }
        for k in 0..height {
            let row = univariate::mul_truncated(field, g.row(k), &unit, width);
            for j in 1..self.height.min(height - k) {
                g.sub_product(field, k + j, &row, self.row(j));
            }
            g.row_mut(k).clone_from_slice(&row);
        }
        Some(g)
    }

    /// Divides in y modulo x^width, unless x divides the last row of the divisor. The remainder has fewer rows than it.
    pub fn div_rem(&self, field: &F, divisor: &Self, width: usize) -> Option<Division<Self>> {
        let height = (self.height + 1).saturating_sub(divisor.height);
        if height.min(divisor.height) <= NEWTON_DIVISION_CROSSOVER {
            return self.div_rem_classical(field, divisor, width);
        }
        let reversed = |f: &Self| f.select(field, f.width.min(width.max(1)), (0..f.height).rev().take(height));
        let reciprocal = reversed(divisor).inverse(field, width, height)?;
        let quotient = reversed(&reversed(self).mul_truncated(field, &reciprocal, width, height));
        let mut remainder = self.select(field, width, 0..divisor.height - 1);
        let multiple = quotient.mul_truncated(field, divisor, width, remainder.height);
        field.sub_slice(&mut remainder.coefficients, &multiple.coefficients);
        Some((quotient, remainder))
    }

    /// [`div_rem`](Self::div_rem), row by row.
    pub fn div_rem_classical(&self, field: &F, divisor: &Self, width: usize) -> Option<Division<Self>> {
        let degree = divisor.height.checked_sub(1)?;
        let unit = univariate::inverse(field, divisor.row(degree), width)?;
        let mut rest = self.select(field, width, 0..self.height);
        // Each row of the quotient takes the place of the row that it cancels.
        for k in (degree..self.height).rev() {
            let row = univariate::mul_truncated(field, rest.row(k), &unit, width);
            for j in 0..degree {
                rest.sub_product(field, k - degree + j, &row, divisor.row(j));
            }
            rest.row_mut(k).clone_from_slice(&row);
        }
        let split = degree.min(self.height);
        Some((rest.select(field, width, split..self.height), rest.select(field, width, 0..split)))
    }

    /// Subtracts `a * b * y^degree`.
    fn sub_product(&mut self, field: &F, degree: usize, a: &[F::Elem], b: &[F::Elem]) {
        control::work(20 + self.width);
        let product = univariate::mul_truncated(field, a, b, self.width);
        field.sub_slice(self.row_mut(degree), &product);
    }
}
