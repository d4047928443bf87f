//! The ring `K[x]/(f)`, for many products modulo one polynomial.
//!
//! The quotient of a product is the top of its product with the reciprocal of f, and the remainder is the bottom of a
//! second product (Barrett). Both have a fixed factor, whose transform is precomputed.

use super::Univariate;
use super::series;
use crate::control;
use crate::field::{BitTest, Field, Natural};

/// A tail with at most this many terms is subtracted term by term, if it leaves as many degrees free as it has.
const FEW_TERMS: usize = 12;

/// A few terms serve for a dividend of less than this many times the degree of the modulus.
const LONGEST_BY_TERMS: usize = 8;

/// How remainders are found.
enum Method<F: Field> {
    /// By the exponents and the negated coefficients of the few terms of f below x^n.
    Terms(Vec<(usize, F::Elem)>),
    Reciprocal {
        /// The quotient of x^(2n - 1) by f.
        reciprocal: F::Precomputed,
        /// f without its leading term x^n.
        tail: F::Precomputed,
    },
}

/// `K[x]/(f)`. An element is a polynomial of a lower degree than f.
pub struct ResidueRing<F: Field> {
    pub field: F,
    modulus: Univariate<F>,
    method: Method<F>,
}

impl<F: Field> ResidueRing<F> {
    /// The ring of a monic polynomial of positive degree.
    pub fn new(field: &F, modulus: Univariate<F>) -> Self {
        let degree = modulus.degree();
        let tail = series::significant(&modulus[..degree]);
        let terms = || tail.iter().enumerate().filter(|(_, coefficient)| !field.is_zero(coefficient));
        let method = if 2 * tail.len() <= degree && terms().nth(FEW_TERMS).is_none() {
            Method::Terms(terms().map(|(exponent, coefficient)| (exponent, field.neg(coefficient))).collect())
        } else {
            let reversed = series::reversed(&modulus, degree);
            let mut reciprocal = series::inverse(field, &reversed, degree).expect("the modulus is monic");
            reciprocal.reverse();
            Method::Reciprocal {
                reciprocal: field.precompute(&reciprocal, degree),
                tail: field.precompute(&modulus[..degree], degree),
            }
        };
        Self { field: field.clone(), modulus, method }
    }

    /// The polynomial f.
    pub fn modulus(&self) -> &Univariate<F> {
        &self.modulus
    }

    /// The degree of the modulus.
    pub fn degree(&self) -> usize {
        self.modulus.degree()
    }

    /// Whether a remainder costs far less than a product.
    pub fn is_sparse(&self) -> bool {
        matches!(self.method, Method::Terms(_))
    }

    /// The class of any polynomial.
    pub fn reduce(&self, mut a: Univariate<F>) -> Univariate<F> {
        let field = &self.field;
        let degree = self.degree();
        match &self.method {
            _ if a.degree() < degree => {}
            Method::Terms(terms) if a.degree() < LONGEST_BY_TERMS * degree => {
                while a.degree() >= degree {
                    let upper = a.split_off(degree);
                    terms.iter().for_each(|(exponent, factor)| a.add_multiple(field, &upper, factor, *exponent));
                }
            }
            Method::Reciprocal { reciprocal, tail } if a.degree() < 2 * degree => {
                let mut quotient = Vec::new();
                field.mul_precomputed_spans(
                    &a[degree..],
                    reciprocal,
                    std::slice::from_ref(&(degree - 1..a.degree())),
                    &mut quotient,
                );
                let mut multiple = Vec::new();
                field.mul_precomputed_spans(&quotient, tail, std::slice::from_ref(&(0..degree)), &mut multiple);
                let mut remainder = a.into_coefficients();
                remainder.truncate(degree);
                field.sub_slice(&mut remainder, &multiple);
                return Univariate::new(remainder);
            }
            _ => return a.rem(field, &self.modulus),
        }
        a
    }

    /// The product of two elements.
    pub fn mul(&self, a: &Univariate<F>, b: &Univariate<F>) -> Univariate<F> {
        control::work(50);
        self.reduce(a.mul(&self.field, b))
    }

    /// The inverse of an element, if it is a unit.
    pub fn inverse(&self, a: &Univariate<F>) -> Option<Univariate<F>> {
        a.inverse_mod(&self.field, &self.modulus)
    }

    /// The class of a polynomial to a positive power.
    pub fn pow(&self, base: &Univariate<F>, exponent: &Natural) -> Univariate<F> {
        let mut power = self.reduce(base.clone());
        for bit in (0..exponent.bit_len() - 1).rev() {
            power = match exponent.bit(bit) {
                false => self.mul(&power, &power),
                // A linear factor leaves the degree low enough for one remainder.
                true if base.degree() <= 1 => self.mul(&power.mul(&self.field, &power), base),
                true => self.mul(&self.mul(&power, &power), base),
            };
        }
        power
    }

    /// A power of either sign, if it exists.
    pub fn signed_pow(&self, base: &Univariate<F>, exponent: i64) -> Option<Univariate<F>> {
        let size = Natural::from(exponent.unsigned_abs());
        match exponent {
            0 => Some(Univariate::one(&self.field)),
            1.. => Some(self.pow(base, &size)),
            _ => Some(self.pow(&self.inverse(base)?, &size)),
        }
    }
}
