//! Endomorphisms of the ring `K[x]/(f)` over a finite field K of q elements.
//!
//! The value g(h) takes a table of m powers of h, a combination of its rows for every m coefficients of g, and Horner's
//! rule in h^m (Brent and Kung).

use super::order;
use crate::control;
use crate::field::{BitTest, COMBINED_AT_ONCE, Field, Natural};
use crate::poly::{ResidueRing, Univariate};

/// The most coordinates in a table of powers, unless it has no more rows than the square root of the degree.
const LARGEST_TABLE: usize = 1 << 22;

/// An endomorphism of a [`ResidueRing`] over K.
pub enum Endomorphism<F: Field> {
    Power(Natural),
    Substitution {
        /// The powers h^0, ..., h^(m-1).
        table: Vec<F::Elem>,
        rows: usize,
        /// h^m.
        giant: Univariate<F>,
    },
}

impl<F: Field> Endomorphism<F> {
    /// The map that takes x to `image`, made for about so many `uses`.
    pub fn substitution(ring: &ResidueRing<F>, image: &Univariate<F>, uses: usize) -> Self {
        let field = &ring.field;
        let n = ring.degree();
        let rows = (n * uses.max(1)).isqrt().min(LARGEST_TABLE / n / field.degree().max(4)).clamp(n.isqrt(), n);
        let mut table = field.zeros(rows * n + COMBINED_AT_ONCE);
        let mut power = Univariate::one(field);
        for row in 0..rows {
            table[row * n..][..power.len()].clone_from_slice(&power);
            power = ring.mul(&power, image);
        }
        Self::Substitution { table, rows, giant: power }
    }

    /// The q-th power, given that of x, made for about so many `uses`.
    pub fn frobenius(ring: &ResidueRing<F>, image: &Univariate<F>, uses: usize) -> Self {
        let q = order(&ring.field);
        let products = q.bit_len() + q.count_ones() - 2;
        if products * uses <= 2 * (ring.degree() * uses).isqrt() {
            return Self::Power(q);
        }
        Self::substitution(ring, image, uses)
    }

    /// The image of an element.
    pub fn apply(&self, ring: &ResidueRing<F>, a: &Univariate<F>) -> Univariate<F> {
        let field = &ring.field;
        let n = ring.degree();
        let (table, rows, giant) = match self {
            Self::Power(exponent) => return ring.pow(a, exponent),
            Self::Substitution { table, rows, giant } => (table, *rows, giant),
        };
        let mut value = Univariate::ZERO;
        for chunk in a.chunks(rows).rev() {
            let places = chunk.iter().cloned().zip((0..).step_by(n));
            let terms: Vec<_> = places.filter(|(factor, _)| !field.is_zero(factor)).collect();
            let effort = terms.iter().map(|(factor, _)| field.effort(factor)).sum::<usize>() as f64;
            control::work((effort * field.combination_cost(n as f64)) as usize);
            value = ring.mul(&value, giant);
            value.update(n, |value| field.add_combination(&mut value[..n], table, &terms));
        }
        value
    }
}
