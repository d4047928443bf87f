//! Remainders modulo the modulus m, of degree d, of polynomials of degree below 2d - 1.
//!
//! A table of the remainders of a^d, a^(d+1), ... makes each coordinate one sum of products. It has about d^2 entries,
//! or a few times d if m is a^d plus a few low terms. When it is too large, a [`ResidueRing`] serves.

use super::Extension;
use super::storage::Prime;
use crate::control;
use crate::field::{Arithmetic, Element, Field};
use crate::poly::series::significant;
use crate::poly::{ResidueRing, Univariate};

/// Up to this degree the table is always the faster way.
const ALWAYS_TABLED: usize = 8;

/// What is prepared for the remainders.
pub enum Reduction<P: Field> {
    /// For each coordinate, the degrees from d on whose remainders reach it, ascending, with the coefficients there.
    Table(Vec<Vec<(usize, P::Elem)>>),
    Ring(ResidueRing<P>),
}

impl<P: Field> Reduction<P> {
    fn new(prime: &P, modulus: &Univariate<P>) -> Self {
        let degree = modulus.degree();
        let most = if degree <= ALWAYS_TABLED { f64::MAX } else { 1.5 * prime.product_cost(2 * degree) };
        Self::table(prime, &modulus[..degree], most)
            .unwrap_or_else(|| Self::Ring(ResidueRing::new(prime, modulus.clone())))
    }

    /// The table, unless it has more than `most` entries.
    fn table(prime: &P, tail: &[P::Elem], most: f64) -> Option<Self> {
        let degree = tail.len();
        let mut table = control::filled(degree, Vec::new());
        let mut entries = 0;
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
}

impl<P: Prime> Extension<P> {
    pub(super) fn reduction(&self) -> &Reduction<P> {
        self.reduction.get_or_init(|| Box::new(Reduction::new(&self.prime, &self.modulus)))
    }

    /// The class of a polynomial with at most 2d - 1 coefficients.
    pub(super) fn reduce(&self, polynomial: &[P::Elem]) -> Element {
        let prime = &self.prime;
        let polynomial = significant(polynomial);
        if polynomial.len() <= self.degree() {
            return self.collect(polynomial.iter().cloned());
        }
        match self.reduction() {
            Reduction::Table(table) => self.collect(table.iter().zip(polynomial).map(|(column, low)| {
                let mut sum = P::Sum::default();
                for (exponent, entry) in column {
                    let Some(high) = polynomial.get(*exponent) else { break };
                    prime.add_product(&mut sum, high, entry);
                }
                prime.add(low, &prime.reduce_sum(sum))
            })),
            Reduction::Ring(ring) => {
                self.collect(ring.reduce(Univariate::of(polynomial)).into_coefficients().into_iter())
            }
        }
    }
}
