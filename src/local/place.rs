//! Moving a point of the line or of the plane to the origin.

use super::keys::translated;
use crate::control::{Result, bail};
use crate::field::Field;
use crate::poly::Sparse;
use crate::valued::{Laurent, MAX_DEGREE, Valued};

/// The most coefficients of a translated polynomial, which is dense.
const MAX_DENSE_LEN: i128 = 1 << 28;

/// The polynomial with each pair of exponents of x and y replaced.
pub fn with_exponents<F: Field>(field: &F, f: &Sparse<F>, map: impl Fn([i64; 2]) -> [i64; 2]) -> Sparse<F> {
    Sparse::new(field, 2, f.terms().flat_map(|(at, _)| map([at[0], at[1]])).collect(), f.coefficients().to_vec())
}

/// f(0, y), in the one variable y.
pub fn fibre<F: Field>(field: &F, f: &Sparse<F>) -> Sparse<F> {
    let terms = f.terms().filter(|(row, _)| row[0] == 0).map(|(row, coefficient)| (row[1], coefficient.clone()));
    let (exponents, coefficients) = terms.unzip();
    Sparse::new(field, 1, exponents, coefficients)
}

/// The derivative by x or by y.
pub fn derivative<F: Field>(field: &F, f: &Sparse<F>, variable: usize) -> Sparse<F> {
    let terms = f.terms().filter(|term| term.0[variable] > 0);
    let lowered = terms.clone().flat_map(|(at, _)| [0, 1].map(|index| at[index] - i64::from(index == variable)));
    let coefficients = terms.map(|(at, coefficient)| field.mul(coefficient, &field.integer(at[variable])));
    Sparse::new(field, 2, lowered.collect(), coefficients.collect())
}

/// The Taylor shift: f with `value` added to one of its variables x and y. It has no negative exponent.
pub fn taylor_shift<F: Field>(field: &F, f: &Sparse<F>, variable: usize, value: &F::Elem) -> Result<Sparse<F>> {
    if field.is_zero(value) || f.is_empty() {
        return Ok(f.clone());
    }
    let [degree, other] = [variable, 1 - variable].map(|variable| f.column(variable).max().unwrap_or(0));
    if degree > MAX_DEGREE as i64 || i128::from(degree + 1) * i128::from(other + 1) > MAX_DENSE_LEN {
        bail!(
            Limit,
            "a polynomial of the degrees {degree} and {other} is past the limits for moving it: 2^22, and 2^28 terms"
        );
    }
    let base = Laurent(field.clone());
    let ordered = |at: [i64; 2]| [at[1 - variable], at[variable]];
    let ring = base.quotient(other + 1);
    let dense: Vec<_> =
        base.of_sparse(&with_exponents(field, f, ordered), 0).iter().map(|c| base.residue(&ring, c, 0)).collect();
    let shifted = translated(&base, &dense, &vec![(0, value.clone())], other + 1);
    let shifted: Vec<_> = shifted.iter().map(|coefficient| base.exact(&ring, coefficient, 0)).collect();
    Ok(with_exponents(field, &base.to_sparse(&shifted, 0), ordered))
}
