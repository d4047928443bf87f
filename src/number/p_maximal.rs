//! A basis of an order that is maximal at one prime, by MaxMin.

use std::sync::Arc;

use super::Algebra;
use super::basis::{BasisElement, IntegerBasis};
use crate::control::{self, Result};
use crate::field::Integer;
use crate::local::{Adic, Jump, OmTree, index_of};
use crate::valued::{Valued, checked_order};

/// A triangular basis that is maximal at p, with the OM tree that it comes from.
#[derive(Clone)]
pub struct AdicBasis {
    pub base: Adic,
    tree: Arc<OmTree<Adic>>,
    pub basis: IntegerBasis,
    /// The valuation of the index of `Z[z]`.
    pub index: i128,
}

impl AdicBasis {
    pub fn new(base: Adic, algebra: &Algebra) -> Result<Self> {
        let degree = algebra.degree();
        let tree = Arc::new(OmTree::new(&base, base.exacts(&algebra.in_y))?);
        let jumps = tree.closure().basis(&base.field.scaled(&algebra.multiplier.clone().into(), 0));
        let index = index_of(&jumps, degree);
        let mut jumps = jumps.into_iter().peekable();
        let mut elements = control::with_capacity(degree);
        elements.push(BasisElement { numerator: vec![Integer::ONE], denominator: Integer::ONE });
        for at in 1..degree {
            control::work(20 * at);
            elements.push(match jumps.next_if(|jump| jump.numerator.len() == at + 1) {
                Some(Jump { numerator, exponent }) => {
                    let ring = base.field.quotient(exponent);
                    let numerator = numerator.iter().map(|residue| ring.number(residue).into()).collect();
                    BasisElement { numerator, denominator: base.field.natural_power(exponent).into() }
                }
                None => {
                    let BasisElement { numerator, denominator } = &elements[at - 1];
                    BasisElement {
                        numerator: [&[Integer::ZERO], &numerator[..]].concat(),
                        denominator: denominator.clone(),
                    }
                }
            });
        }
        Ok(Self { base, tree, basis: IntegerBasis { multiplier: algebra.multiplier.clone(), elements }, index })
    }

    /// The valuation of the discriminant of the maximal order.
    pub fn discriminant(&self) -> Result<i64> {
        let order = self.tree.discriminant_order()?.expect("the polynomial is separable");
        Ok(checked_order(order))
    }
}
