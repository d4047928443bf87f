//! Remainders modulo the modulus m, of degree d, of polynomials of degree below 2d - 1.
//!
//! A table of the remainders of a^d, a^(d+1), ... makes each coordinate one sum of products. It has about d^2 entries,
//! or a few times d if m is a^d plus a few low terms. When it is too large, the quotient is the top of a product with
//! the reciprocal of m, and the remainder the bottom of a second product (Barrett); both kept factors are fixed.

use super::{Element, Extension};
use crate::control;
use crate::field::Field;
use crate::poly::univariate;

/// A quotient with at most this many coefficients is found term by term, and not by the reciprocal.
const LONGEST_CLASSICAL_QUOTIENT: usize = 3;

/// Up to this degree the table is always the faster way.
const ALWAYS_TABLED: usize = 8;

/// What is prepared for the remainders.
pub enum Reduction<P: Field> {
    /// For each coordinate, the degrees from d on whose remainders reach it, ascending, with the coefficients there.
    Table(Vec<Vec<(usize, P::Elem)>>),
    Reciprocal {
        /// The quotient of a^(2d - 2) by m.
        reciprocal: P::Kept,
        /// m without its leading term.
        tail: P::Kept,
    },
}

impl<P: Field> Reduction<P> {
    pub fn new(prime: &P, modulus: &[P::Elem]) -> Self {
        let degree = modulus.len() - 1;
        let most = if degree <= ALWAYS_TABLED { f64::MAX } else { 1.5 * prime.product_cost(2 * degree) };
        Self::table(prime, &modulus[..degree], most).unwrap_or_else(|| Self::reciprocal(prime, modulus))
    }

    /// `None` if it has more than `most` entries.
    fn table(prime: &P, tail: &[P::Elem], most: f64) -> Option<Self> {
        let degree = tail.len();
        let (mut table, mut entries) = (control::filled(degree, Vec::new()), 0);
        let mut power = prime.zeros(degree);
        power[degree - 1] = prime.one();
        for exponent in degree..2 * degree - 1 {
            power.rotate_right(1);
            let top = std::mem::take(&mut power[0]);
            control::work(2 * degree);
            if !prime.is_zero(&top) {
                prime.add_scaled(&mut power, tail, &prime.neg(&top));
            }
            for (column, entry) in table.iter_mut().zip(&power).filter(|(_, entry)| !prime.is_zero(entry)) {
                column.push((exponent, entry.clone()));
                entries += 1;
            }
            if entries as f64 > most {
                return None;
            }
        }
        Some(Self::Table(table))
    }

    fn reciprocal(prime: &P, modulus: &[P::Elem]) -> Self {
        let degree = modulus.len() - 1;
        let reversed: Vec<_> = modulus.iter().rev().cloned().collect();
        let mut reciprocal = univariate::inverse(prime, &reversed, degree - 1).expect("the modulus is monic");
        reciprocal.reverse();
        Self::Reciprocal {
            reciprocal: prime.keep(&reciprocal, degree - 1),
            tail: prime.keep(&modulus[..degree], degree - 1),
        }
    }
}

impl<P: Field<Prime = P>> Extension<P> {
    pub(super) fn reduction(&self) -> &Reduction<P> {
        self.0.reduction.get_or_init(|| Box::new(Reduction::new(&self.0.prime, &self.0.modulus)))
    }

    /// The class of a polynomial with at most 2d - 1 coefficients, or 2 if d is 1.
    pub(super) fn reduce(&self, polynomial: &[P::Elem]) -> Element<P> {
        let (prime, degree) = (&self.0.prime, self.degree());
        let len = polynomial.iter().rposition(|c| !prime.is_zero(c)).map_or(0, |last| last + 1);
        let polynomial = &polynomial[..len];
        if len <= degree {
            return self.element(polynomial);
        }
        match self.reduction() {
            Reduction::Table(table) if degree > 1 => {
                let one = prime.one();
                self.collect(prime.settle_all(table.iter().zip(polynomial).map(|(column, low)| {
                    let mut sum = P::Sum::default();
                    prime.add_product(&mut sum, low, &one);
                    for (exponent, entry) in column {
                        let Some(high) = polynomial.get(*exponent) else { break };
                        prime.add_product(&mut sum, high, entry);
                    }
                    sum
                })))
            }
            Reduction::Reciprocal { reciprocal, tail } if len - degree > LONGEST_CLASSICAL_QUOTIENT => {
                let (mut quotient, mut multiple) = (Vec::new(), Vec::new());
                let (top, bottom) = (degree - 2..len - 2, 0..degree);
                prime.mul_kept_spans(&polynomial[degree..], reciprocal, &[top], &mut quotient);
                prime.mul_kept_spans(&quotient, tail, &[bottom], &mut multiple);
                let mut rest = Element::<P>::from(&polynomial[..degree]);
                self.update(&mut rest, &multiple, P::sub_slice);
                rest
            }
            _ => {
                let mut rest = polynomial.to_vec();
                for shift in (0..len - degree).rev() {
                    let factor = prime.neg(&rest[shift + degree]);
                    prime.add_scaled(&mut rest[shift..], &self.0.modulus[..degree], &factor);
                }
                self.collect(rest.into_iter().take(degree))
            }
        }
    }
}
