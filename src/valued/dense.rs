//! Dense polynomials over a [`Quotient`], as slices from degree 0: sums, products, and Newton's division.

use std::ops::Range;

use super::Quotient;
use crate::control;
use crate::poly::univariate::product_len;

type Dense<Q> = Vec<<Q as Quotient>::Residue>;

/// Some coefficients of a product. They may reach past it.
pub fn mul_span<Q: Quotient>(ring: &Q, a: &[Q::Residue], b: &[Q::Residue], span: Range<usize>) -> Dense<Q> {
    let (a, b) = (&a[..a.len().min(span.end)], &b[..b.len().min(span.end)]);
    let inside = span.start..span.end.min(product_len(a.len(), b.len()));
    let mut product = if inside.is_empty() { Vec::new() } else { ring.mul_span(a, b, inside) };
    let missing = span.len() - product.len();
    control::grow(&mut product, missing);
    product.resize(span.len(), Q::Residue::default());
    product
}

pub fn mul<Q: Quotient>(ring: &Q, a: &[Q::Residue], b: &[Q::Residue]) -> Dense<Q> {
    mul_span(ring, a, b, 0..product_len(a.len(), b.len()))
}

pub fn scale<Q: Quotient>(ring: &Q, a: &[Q::Residue], factor: &Q::Residue) -> Dense<Q> {
    mul(ring, a, std::slice::from_ref(factor))
}

fn combine<R: Default>(a: &[R], b: &[R], operation: impl Fn(&R, &R) -> R) -> Vec<R> {
    let (zero, len) = (R::default(), a.len().max(b.len()));
    let mut result = control::with_capacity(len);
    result.extend((0..len).map(|index| operation(a.get(index).unwrap_or(&zero), b.get(index).unwrap_or(&zero))));
    result
}

pub fn add<Q: Quotient>(ring: &Q, a: &[Q::Residue], b: &[Q::Residue]) -> Dense<Q> {
    combine(a, b, |a, b| ring.add(a, b))
}

pub fn sub<Q: Quotient>(ring: &Q, a: &[Q::Residue], b: &[Q::Residue]) -> Dense<Q> {
    combine(a, b, |a, b| ring.sub(a, b))
}

/// A monic polynomial of degree d with its pre-inverse y^(d+k) quo itself, for quotients of up to k + 1 coefficients.
pub struct Monic<Q: Quotient> {
    /// Without the leading 1.
    tail: Dense<Q>,
    /// With it.
    inverse: Dense<Q>,
}

impl<Q: Quotient> Monic<Q> {
    /// y^d + `tail`, ready for quotients of `length` coefficients.
    pub fn new(ring: &Q, tail: Dense<Q>, length: usize) -> Self {
        let reversed: Vec<_> = std::iter::once(ring.one()).chain(tail.iter().rev().take(length).cloned()).collect();
        let mut inverse = vec![ring.one()];
        for halvings in (0..length.next_power_of_two().ilog2()).rev() {
            let (known, next) = (inverse.len(), length.div_ceil(1 << halvings));
            let excess = mul_span(ring, &reversed, &inverse, known..next);
            inverse.extend(sub(ring, &[], &mul_span(ring, &inverse, &excess, 0..next - known)));
        }
        inverse.reverse();
        Self { tail, inverse }
    }

    /// The same in a ring of fewer digits, for quotients of at most `length` coefficients.
    pub fn reduced(&self, ring: &Q, length: usize) -> Self {
        let inverse = &self.inverse[self.inverse.len().saturating_sub(length.max(1))..];
        Self { tail: ring.shifted(&self.tail, 0), inverse: ring.shifted(inverse, 0) }
    }

    pub fn quotient(&self, ring: &Q, dividend: &[Q::Residue]) -> Dense<Q> {
        let head = dividend.get(self.tail.len()..).unwrap_or_default();
        let inverse = &self.inverse[self.inverse.len() - head.len()..];
        mul_span(ring, head, inverse, head.len().saturating_sub(1)..product_len(head.len(), head.len()))
    }

    /// The quotient, and the remainder with d coefficients.
    pub fn div_rem(&self, ring: &Q, dividend: &[Q::Residue]) -> (Dense<Q>, Dense<Q>) {
        let (quotient, degree) = (self.quotient(ring, dividend), self.tail.len());
        let multiple = mul_span(ring, &quotient, &self.tail, 0..degree);
        (quotient, sub(ring, &dividend[..degree.min(dividend.len())], &multiple))
    }

    pub fn mul_mod(&self, ring: &Q, a: &[Q::Residue], b: &[Q::Residue]) -> Dense<Q> {
        self.div_rem(ring, &mul(ring, a, b)).1
    }
}
