//! Extensions for the tests of what is built on them.

use super::Extension;
use crate::field::{Field, Rationals, WordPrimeField};

/// The extension with this modulus, from degree 0.
pub fn extension<P: Field<Prime = P>>(prime: &P, modulus: &[i64]) -> Extension<P> {
    Extension::new(prime, modulus.iter().map(|&c| prime.integer(c)).collect())
}

/// GF(4), GF(9), and GF(p^2) for a prime of 61 bits.
pub fn quadratic_finite_fields() -> [Extension<WordPrimeField>; 3] {
    [(2, 1), (3, 0), ((1 << 61) - 1, 0)].map(|(p, middle)| extension(&WordPrimeField::new(p).unwrap(), &[1, middle, 1]))
}

/// Q(i).
pub fn gaussian_rationals() -> Extension<Rationals> {
    extension(&Rationals, &[1, 0, 1])
}
