//! A basis of an order that is maximal at p, in the algebra of a squarefree polynomial over Q.
//!
//! With the polynomial primitive over Z and a its leading coefficient, the numerators are monic over Z in z = a y.

use std::sync::Arc;

use crate::control::{self, Result, bail};
use crate::factor;
use crate::field::{self, Field, Integer, Rational, Rationals};
use crate::local::{Adic, Jump, OmTree, index_of};
use crate::poly::{Univariate, integral};
use crate::valued::{Valued, checked_valuation};

/// A triangular basis that is maximal at p, with the OM tree that it comes from.
#[derive(Clone)]
pub struct AdicBasis {
    pub base: Adic,
    tree: Arc<OmTree<Adic>>,
    /// The leading coefficient a.
    pub multiplier: Integer,
    /// Each numerator in z, with the exponent of p below it.
    elements: Vec<(Vec<Integer>, i64)>,
    /// The valuation of the index of `Z[z]`.
    pub index: i128,
}

impl AdicBasis {
    pub fn new(base: Adic, polynomial: Univariate<Rationals>) -> Result<Self> {
        let degree = polynomial.degree();
        if degree == 0 {
            bail!(Invalid, "the polynomial is a constant, and has no integral basis");
        }
        if let Some(part) = factor::squarefree(&Rationals, &polynomial).iter().find(|part| part.multiplicity > 1) {
            let degree = part.polynomial.degree();
            let multiplicity = part.multiplicity;
            bail!(
                Invalid,
                "the polynomial has a repeated factor, of the degree {degree} and the multiplicity {multiplicity}"
            );
        }
        let polynomial = polynomial.monic(&Rationals);
        let multiplier = field::cleared(&polynomial).1;
        let tree = Arc::new(OmTree::new(&base, base.exacts(&polynomial))?);
        let jumps = tree.closure().basis(&base.field.scaled(&multiplier.clone().into(), 0));
        let index = index_of(&jumps, degree);
        let mut jumps = jumps.into_iter().peekable();
        let mut elements = control::with_capacity(degree);
        elements.push((vec![Integer::ONE], 0));
        for at in 1..degree {
            control::work(20 * at);
            elements.push(match jumps.next_if(|jump| jump.numerator.len() == at + 1) {
                Some(Jump { numerator, exponent }) => {
                    let ring = base.field.quotient(exponent);
                    (numerator.iter().map(|residue| ring.number(residue).into()).collect(), exponent)
                }
                None => ([&[Integer::ZERO], &elements[at - 1].0[..]].concat(), elements[at - 1].1),
            });
        }
        Ok(Self { base, tree, multiplier, elements, index })
    }

    /// The numerator in y and the denominator of each element, in lowest terms.
    pub fn elements(&self) -> Vec<(Vec<Rational>, Rational)> {
        let field = &self.base.field;
        let element = |(numerator, exponent): &(Vec<Integer>, i64)| {
            let powers = std::iter::successors(Some(Integer::ONE), |power| Some(power * &self.multiplier));
            let in_y: Vec<_> = numerator
                .iter()
                .zip(powers)
                .inspect(|(c, power)| field::report(c, power))
                .map(|(c, power)| c * power)
                .collect();
            let orders = in_y
                .iter()
                .filter(|_| !self.multiplier.is_one())
                .filter_map(|c| field.valuation(&field.scaled(&c.clone().into(), 0)));
            let common = orders.min().map_or(0, |least| least.min(*exponent));
            (integral::over(in_y, &field.natural_power(common).into()), field.natural_power(exponent - common).into())
        };
        self.elements.iter().map(element).collect()
    }

    /// The numerators of the elements over their least common denominator, and that.
    pub fn over_one_denominator(&self) -> (Vec<Vec<Rational>>, Rational) {
        let elements = self.elements();
        let common = elements.iter().map(|(_, denominator)| denominator).max().cloned().unwrap_or(Rational::ONE);
        let widened = |(numerator, denominator): (Vec<Rational>, Rational)| {
            let cofactor = Rationals.mul(&common, &Rationals.inv(&denominator).expect("it is a power of p"));
            control::collected(numerator.iter().map(|coefficient| Rationals.mul(coefficient, &cofactor)))
        };
        (elements.into_iter().map(widened).collect(), common)
    }

    /// The basis whose coefficients are the least that are not negative.
    pub fn hermite(&self) -> Self {
        let mut basis = self.clone();
        for degree in 1..basis.elements.len() {
            let (above, [(row, exponent), ..]) = basis.elements.split_at_mut(degree) else {
                unreachable!("the row exists")
            };
            for (column, (other, of_other)) in above.iter().enumerate().rev() {
                let modulus = Integer::from(self.base.field.natural_power(*exponent - of_other));
                let excess = &row[column] - (&row[column] % &modulus + &modulus) % &modulus;
                for (mine, other) in row.iter_mut().zip(other).filter(|_| !excess.is_zero()) {
                    field::report(&excess, other);
                    *mine -= &excess * other;
                }
            }
        }
        basis
    }

    /// The valuation of the discriminant of the maximal order.
    pub fn discriminant(&self) -> Result<i64> {
        let order = self.tree.discriminant_order()?.expect("the polynomial is separable");
        Ok(checked_valuation(order.try_into().unwrap_or(i64::MAX)))
    }
}
