//! Number fields, and the algebras of squarefree polynomials over Q: their rings of integers and their primes.
//!
//! Let f be primitive over Z, with the leading coefficient a. The variable z = a y is integral, and has a monic polynomial g.
//! Above one prime, the OM tree gives a [`p_maximal`] basis and the [`primes`]. The [`maximal_order`] glues such bases, and
//! takes [`round_two`] at a factor of the discriminant that it has not split into primes.

mod basis;
mod maximal_order;
mod p_maximal;
mod primes;
mod round_two;

pub use basis::IntegerBasis;
pub use maximal_order::MaximalOrder;
pub use p_maximal::AdicBasis;
pub use primes::Primes;

use crate::control::{Result, bail};
use crate::factor;
use crate::field::{self, Integer, Rationals};
use crate::poly::Univariate;

/// The algebra of a squarefree polynomial.
pub struct Algebra {
    /// The monic polynomial of y.
    in_y: Univariate<Rationals>,
    /// The leading coefficient a.
    multiplier: Integer,
}

impl Algebra {
    /// Fails for a constant, and for a polynomial with a repeated factor.
    pub fn new(polynomial: Univariate<Rationals>) -> Result<Self> {
        if polynomial.degree() == 0 {
            bail!(Invalid, "the polynomial is a constant, and has no integral basis or primes");
        }
        if let Some(part) = factor::squarefree(&Rationals, &polynomial).iter().find(|part| part.multiplicity > 1) {
            let degree = part.polynomial.degree();
            let multiplicity = part.multiplicity;
            bail!(
                Invalid,
                "the polynomial has a repeated factor, of the degree {degree} and the multiplicity {multiplicity}"
            );
        }
        let in_y = polynomial.monic(&Rationals);
        Ok(Self { multiplier: field::cleared(&in_y).1, in_y })
    }

    fn degree(&self) -> usize {
        self.in_y.degree()
    }

    /// The coefficients of g.
    fn in_z(&self) -> Vec<Integer> {
        let mut coefficients = field::cleared(&self.in_y).0;
        let (leading, lower) = coefficients.split_last_mut().expect("the polynomial is not zero");
        *leading = Integer::ONE;
        let mut power = Integer::ONE;
        for coefficient in lower.iter_mut().rev() {
            field::report(coefficient, &power);
            *coefficient *= &power;
            power *= &self.multiplier;
        }
        coefficients
    }
}
