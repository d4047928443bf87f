//! Products and divisions of exact polynomials, right modulo a power of pi.

use super::dense::{self, Monic};
use super::newton::ceiling;
use super::{Newton, Quotient, Residue, Valued};
use crate::control;
use crate::poly::univariate::product_len;

/// A polynomial with exact coefficients, from degree 0.
pub type Coefficients<V> = Vec<<V as Valued>::Exact>;

pub fn newton_function<V: Valued>(field: &V, a: &[V::Exact]) -> Newton {
    Newton::of(a.iter().map(|coefficient| field.valuation(coefficient)))
}

/// The least valuation of a coefficient of a(pi^`shear` y).
pub fn least_valuation<V: Valued>(field: &V, a: &[V::Exact], shear: i64) -> Option<i64> {
    (0..).zip(a).filter_map(|(degree, coefficient)| Some(field.valuation(coefficient)? + shear * degree)).min()
}

/// a(pi^`shear` y) / pi^`exponent`, which must be integral.
pub fn residues<V: Valued>(
    field: &V,
    ring: &V::Quotient,
    a: &[V::Exact],
    shear: i64,
    exponent: i64,
) -> Vec<Residue<V>> {
    let mut residues = control::with_capacity(a.len());
    residues
        .extend((0..).zip(a).map(|(degree, coefficient)| field.residue(ring, coefficient, exponent - shear * degree)));
    residues
}

/// The inverse of [`residues`].
pub fn exacts<V: Valued>(
    field: &V,
    ring: &V::Quotient,
    a: &[Residue<V>],
    shear: i64,
    exponent: i64,
) -> Coefficients<V> {
    let mut exacts = control::with_capacity(a.len());
    exacts.extend((0..).zip(a).map(|(degree, residue)| field.exact(ring, residue, exponent - shear * degree)));
    exacts
}

pub fn zeros<V: Valued>(len: usize) -> Coefficients<V> {
    control::filled(len, V::Exact::default())
}

/// The smallest representative of an element modulo pi^`precision`.
pub fn rounded<V: Valued>(field: &V, a: &V::Exact, precision: i64) -> V::Exact {
    let Some(valuation) = field.valuation(a).filter(|&valuation| valuation < precision) else {
        return V::Exact::default();
    };
    let ring = field.quotient(precision - valuation);
    field.exact(&ring, &field.residue(&ring, a, valuation), valuation)
}

/// The exact sum or difference.
pub fn combined<V: Valued>(field: &V, a: &[V::Exact], b: &[V::Exact], subtract: bool) -> Coefficients<V> {
    let mut sum = zeros::<V>(a.len().max(b.len()));
    sum[..a.len()].clone_from_slice(a);
    for (sum, b) in sum.iter_mut().zip(b) {
        *sum = if subtract { field.add(sum, &field.neg(b)) } else { field.add(sum, b) };
    }
    sum
}

/// The product modulo pi^`precision`.
pub fn mul<V: Valued>(field: &V, a: &[V::Exact], b: &[V::Exact], precision: i64) -> Coefficients<V> {
    match (least_valuation(field, a, 0), least_valuation(field, b, 0)) {
        (Some(of_a), Some(of_b)) if of_a + of_b < precision => {
            let ring = field.quotient(precision - of_a - of_b);
            let product = dense::mul(&ring, &residues(field, &ring, a, 0, of_a), &residues(field, &ring, b, 0, of_b));
            exacts(field, &ring, &product, 0, of_a + of_b)
        }
        _ => zeros::<V>(product_len(a.len(), b.len())),
    }
}

/// The quotient and the remainder modulo pi^`precision`. The last coefficient of `b` is not zero.
///
/// Scaling y by a power of pi makes the roots of b integral. Then b over its leading coefficient is integral, and
/// dividing by it loses no digit.
pub fn div_rem<V: Valued>(
    field: &V,
    a: &[V::Exact],
    b: &[V::Exact],
    precision: i64,
) -> (Coefficients<V>, Coefficients<V>) {
    let (degree, function) = (b.len() - 1, newton_function(field, b));
    let length = a.len().saturating_sub(degree);
    let shear = function.vertices().len().checked_sub(2).map_or(0, |side| -ceiling(&function.slope(side)).max(0));
    let leading = field.valuation(&b[degree]).unwrap_or(0) + shear * degree as i64;
    let reach = precision + leading.max(0);
    let Some(least) = least_valuation(field, a, shear).filter(|&least| least < reach) else {
        return (zeros::<V>(length), zeros::<V>(degree));
    };
    let ring = field.quotient(reach - least);
    let b = residues(field, &ring, b, shear, leading);
    let inverse = ring.inverse(&b[degree]);
    let monic = Monic::new(&ring, dense::scale(&ring, &b[..degree], &inverse), length);
    let (quotient, remainder) = monic.div_rem(&ring, &residues(field, &ring, a, shear, least));
    let quotient = dense::scale(&ring, &quotient, &inverse);
    (exacts(field, &ring, &quotient, shear, least - leading), exacts(field, &ring, &remainder, shear, least))
}
