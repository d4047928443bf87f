//! The affine part of a projective curve.

use crate::control::{self, Result, bail};
use crate::field::Field;
use crate::poly::Sparse;

/// f(x, y, 1), for a homogeneous polynomial in three variables. `z` names the last in errors.
///
/// The line at infinity has no affine part. It gives the line y = 0, which has the same function field.
pub fn affine_part<F: Field>(field: &F, f: &Sparse<F>, z: &str) -> Result<Sparse<F>> {
    let degree_of = |row: &[i64]| row.iter().sum::<i64>();
    let degree = f.terms().next().map_or(0, |(row, _)| degree_of(row));
    if control::paced(f.terms()).any(|(row, _)| degree_of(row) != degree || row.iter().any(|&exponent| exponent < 0)) {
        bail!(Invalid, "a curve in three variables must be a homogeneous polynomial");
    }
    let holds_infinity = f.column(2).all(|exponent| exponent > 0);
    if holds_infinity && degree > 1 {
        bail!(Invalid, "the curve is reducible: it has the factor {z}");
    }
    let exponents = f.terms().flat_map(|(row, _)| [row[0], if holds_infinity { row[2] } else { row[1] }]);
    Ok(Sparse::new(field, 2, exponents.collect(), control::copied(f.coefficients())))
}
