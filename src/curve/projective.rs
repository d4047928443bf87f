//! Projective curves in three variables, and their affine parts where the last variable z is 1.

use super::shape::total_degree;
use super::{X, Y};
use crate::control::{self, Result, bail};
use crate::field::Field;
use crate::poly::Sparse;

const Z: usize = 2;

/// A projective curve, as an affine one and a multiple of the line at infinity.
pub struct AffinePart<F: Field> {
    /// f(x, y, 1).
    pub equation: Sparse<F>,
    /// The exponent of z in f.
    pub lines_at_infinity: i64,
}

/// Whether all terms have one total degree.
pub fn is_homogeneous<F: Field>(f: &Sparse<F>) -> bool {
    let mut degrees = control::paced(f.terms()).map(|(row, _)| row.iter().copied().map(i128::from).sum::<i128>());
    let first = degrees.next();
    degrees.all(|degree| Some(degree) == first)
}

impl<F: Field> AffinePart<F> {
    /// The affine part of a homogeneous polynomial in three variables. One in two variables is its own.
    pub fn new(field: &F, f: &Sparse<F>) -> Result<Self> {
        match f.variables() {
            2 => return Ok(Self { equation: f.clone(), lines_at_infinity: 0 }),
            3 if is_homogeneous(f) && f.exponents().iter().all(|&exponent| exponent >= 0) => {}
            3 => bail!(Invalid, "a curve in three variables must be a homogeneous polynomial"),
            count => bail!(Invalid, "a curve has the 2 variables x and y, or 3 if it is projective, not {count}"),
        }
        let exponents = f.terms().flat_map(|(row, _)| [row[X], row[Y]]).collect();
        let equation = Sparse::new(field, 2, exponents, control::copied(f.coefficients()));
        Ok(Self { equation, lines_at_infinity: f.column(Z).min().unwrap_or(0) })
    }

    /// The degree of the projective curve.
    pub fn degree(&self) -> i64 {
        total_degree(&self.equation) + self.lines_at_infinity
    }

    /// The homogeneous polynomial.
    pub fn homogenized(&self, field: &F) -> Sparse<F> {
        let degree = self.degree();
        let exponents = self.equation.terms().flat_map(|(row, _)| [row[X], row[Y], degree - row[X] - row[Y]]).collect();
        Sparse::new(field, 3, exponents, control::copied(self.equation.coefficients()))
    }

    /// f(x, y, 0), which vanishes on the points at infinity.
    pub fn form_at_infinity(&self, field: &F) -> Sparse<F> {
        let degree = self.degree();
        let mut form = Sparse::zero(2);
        for (row, coefficient) in control::paced(self.equation.terms()).filter(|(row, _)| row[X] + row[Y] == degree) {
            form.push(field, row, coefficient.clone());
        }
        form
    }
}
