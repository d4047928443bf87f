//! Inverses in a number field. The remainders of Euclid's algorithm would be far larger than the result, so all but small
//! ones come from their images modulo primes.

use super::{NumberField, of_coordinates};
use crate::field::{self, Arithmetic, Cleared, Element, Field, Fractions, Natural};
use crate::poly::series::significant;
use crate::poly::{Remainders, multimodular};

/// Up to this degree, and to this size of the coordinates, Euclid's algorithm is faster than images.
const LARGEST_EUCLIDEAN_DEGREE: usize = 5;
const LARGEST_EUCLIDEAN_BITS: usize = 256;

impl NumberField {
    /// The inverse of an element outside Q.
    pub(super) fn inverse(&self, a: &Element) -> Element {
        if let ([a0, a1], [_, m1, m2]) = (a.numerators(), &Cleared::new(&self.modulus, 1).numerators[..]) {
            // A multiple of the conjugate.
            let conjugate = of_coordinates(vec![a0 * m2 - a1 * m1, -a1 * m2], Natural::ONE);
            return self.mul(&conjugate, &self.base.inv(&self.mul(&conjugate, a)).expect("a norm is not zero"));
        }
        let coordinates = self.coordinates(a);
        let is_small = a.numerators().iter().all(|number| field::bits(number) <= LARGEST_EUCLIDEAN_BITS);
        let inverse = if is_small && self.degree() <= LARGEST_EUCLIDEAN_DEGREE {
            Remainders::new(&self.base, &coordinates, &self.modulus).inverse()
        } else {
            multimodular::inverse_by_primes(&self.base, significant(&coordinates), &self.modulus)
        };
        self.residue(&inverse.expect("the modulus is irreducible"))
    }
}
