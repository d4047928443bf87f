//! Greatest common divisors, Bezout relations and resultants of dense polynomials in one variable.
//!
//! A polynomial is a slice from degree 0 up. An argument may end in zeros, and no result does: zero is empty.
//! All four come from the sequence of [`remainders`], in O(M(n) log n) operations in the field.

mod remainders;
#[cfg(test)]
mod tests;

use super::univariate::{self, Division, copy, product_len};
use crate::control;
use crate::field::Field;
use remainders::Remainders;

/// Without the zeros at the end.
pub fn trimmed<F: Field>(field: &F, mut a: Vec<F::Elem>) -> Vec<F::Elem> {
    a.truncate(significant(field, &a).len());
    a
}

/// [`trimmed`], borrowed.
pub fn significant<'a, F: Field>(field: &F, a: &'a [F::Elem]) -> &'a [F::Elem] {
    &a[..a.iter().rposition(|c| !field.is_zero(c)).map_or(0, |last| last + 1)]
}

/// `factor * a`.
pub fn scaled<F: Field>(field: &F, a: &[F::Elem], factor: &F::Elem) -> Vec<F::Elem> {
    let mut product = field.zeros(a.len());
    field.add_scaled(&mut product, a, factor);
    trimmed(field, product)
}

/// The multiple with leading coefficient 1, or zero.
pub fn monic<F: Field>(field: &F, a: &[F::Elem]) -> Vec<F::Elem> {
    let a = significant(field, a);
    match a.last().filter(|&leading| *leading != field.one()).and_then(|leading| field.inv(leading)) {
        Some(unit) => scaled(field, a, &unit),
        None => copy(a),
    }
}

/// The derivative.
pub fn derivative<F: Field>(field: &F, a: &[F::Elem]) -> Vec<F::Elem> {
    let mut slopes = control::with_capacity(a.len());
    slopes.extend((0..).zip(a).skip(1).map(|(degree, c)| {
        control::work(field.effort(c));
        field.mul(c, &field.integer(degree))
    }));
    trimmed(field, slopes)
}

/// `a + b`.
pub fn add<F: Field>(field: &F, a: Vec<F::Elem>, b: &[F::Elem]) -> Vec<F::Elem> {
    let mut sum = padded(a, b.len());
    field.add_slice(&mut sum, b);
    trimmed(field, sum)
}

/// `a - b`.
pub fn sub<F: Field>(field: &F, a: Vec<F::Elem>, b: &[F::Elem]) -> Vec<F::Elem> {
    let mut difference = padded(a, b.len());
    field.sub_slice(&mut difference, b);
    trimmed(field, difference)
}

/// With at least `len` coefficients.
pub fn padded<T: Clone + Default>(mut a: Vec<T>, len: usize) -> Vec<T> {
    let missing = len.saturating_sub(a.len());
    control::grow(&mut a, missing);
    a.resize(a.len() + missing, T::default());
    a
}

/// `a * b`.
pub fn mul<F: Field>(field: &F, a: &[F::Elem], b: &[F::Elem]) -> Vec<F::Elem> {
    let (a, b) = (significant(field, a), significant(field, b));
    univariate::mul_truncated(field, a, b, product_len(a.len(), b.len()))
}

/// The quotient and the remainder by `b`, which is not zero.
pub fn div_rem<F: Field>(field: &F, a: &[F::Elem], b: &[F::Elem]) -> Division<Vec<F::Elem>> {
    let (a, b) = (significant(field, a), significant(field, b));
    let (quotient, remainder) = univariate::div_rem(field, a, b).expect("the divisor is not zero");
    (quotient, trimmed(field, remainder))
}

/// The monic greatest common divisor. That of two zeros is zero.
pub fn gcd<F: Field>(field: &F, a: &[F::Elem], b: &[F::Elem]) -> Vec<F::Elem> {
    monic(field, &Remainders::new(field, a, b).finish().last)
}

/// `[g, s, t]` with `g = s a + t b` the monic greatest common divisor, and cofactors of least degree.
pub fn xgcd<F: Field>(field: &F, a: &[F::Elem], b: &[F::Elem]) -> [Vec<F::Elem>; 3] {
    let end = Remainders::new(field, a, b).with_cofactors(2).finish();
    let Some(unit) = end.last.last().and_then(|leading| field.inv(leading)) else { return Default::default() };
    [&end.last, &end.cofactors[0], &end.cofactors[1]].map(|part| scaled(field, part, &unit))
}

/// The inverse of `a` modulo a polynomial of positive degree, unless they have a common factor.
pub fn inverse_mod<F: Field>(field: &F, a: &[F::Elem], modulus: &[F::Elem]) -> Option<Vec<F::Elem>> {
    let end = Remainders::new(field, a, modulus).with_cofactors(1).finish();
    let [constant] = &end.last[..] else { return None };
    Some(scaled(field, &end.cofactors[0], &field.inv(constant)?))
}

/// The determinant of Sylvester's matrix: `lc(a)^deg(b)` times the values of `b` at the roots of `a`.
/// It is 0 if either polynomial is zero.
pub fn resultant<F: Field>(field: &F, a: &[F::Elem], b: &[F::Elem]) -> F::Elem {
    Remainders::new(field, a, b).resultant()
}
