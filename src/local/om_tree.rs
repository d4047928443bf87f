//! The OM tree of a squarefree polynomial: the one record of how its roots part, which all queries share.
//!
//! The tree is [grown](super::grow) until each root is a simple root of a residual polynomial. That settles the
//! [integral closure](super::max_min), so a *leaf* may still hold several irreducible factors. It is refined into those
//! *branches* when a query first needs them, and their factors are [lifted](super::lifting) as queries need digits.
//! A query that needs no more digits than an earlier one lifts nothing.

use once_cell::race::OnceBox;

use super::base::{Base, Exact, ExactGcds};
use super::branch::Branch;
use super::grow::{Depth, Grown, grow, refine};
use super::lifting::{Lifter, too_little_precision};
use super::sides::Sides;
use crate::control::{self, Result, bail};
use crate::field::Element;
use crate::valued::Inexact;

/// The digits at which the value of a polynomial on a branch is first sought.
const FIRST_DIGITS: i64 = 8;

/// Which roots of a polynomial a tree has.
#[derive(Clone, Copy, PartialEq)]
pub enum Roots {
    All,
    /// The roots of a positive valuation.
    Vanishing,
}

/// A leaf, with its irreducible factors once they are known.
pub(super) struct Leaf<B: Base> {
    pub grown: Grown<B>,
    refined: OnceBox<Vec<Branch<B>>>,
}

/// The OM tree of a squarefree polynomial.
pub struct OmTree<B: Base> {
    pub(super) lifter: Lifter<B>,
    /// The leaves below any node are adjacent.
    pub(super) leaves: Vec<Leaf<B>>,
    pub(super) is_exact: bool,
}

/// Where a branch lies in its tree.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Position {
    pub(super) leaf: usize,
    factor: usize,
}

/// An exact polynomial whose orders on the branches of one tree are sought.
pub struct Evaluation<'a, B: Base> {
    polynomial: &'a [Exact<B>],
    /// The polynomial of the tree over its gcd with this one, once that was needed.
    cofactor: Option<Vec<Exact<B>>>,
}

impl<'a, B: Base> Evaluation<'a, B> {
    /// The evaluation of a polynomial, which may be zero.
    pub fn new(polynomial: &'a [Exact<B>]) -> Self {
        Self { polynomial, cofactor: None }
    }
}

impl<B: Base> OmTree<B> {
    /// The tree of a polynomial of positive degree.
    pub(super) fn grown(base: &B, polynomial: &Inexact<B::Valued>, roots: Roots, depth: Depth) -> Result<Self> {
        let lifter = Lifter::new(base, Sides::new(polynomial, roots == Roots::Vanishing)?);
        let leaves = grow(&lifter, depth)?.into_iter().map(|grown| Leaf { grown, refined: OnceBox::new() }).collect();
        Ok(Self { lifter, leaves, is_exact: polynomial.is_exact() })
    }

    /// The tree of an exact squarefree polynomial of positive degree. No leaf is refined yet.
    pub fn new(base: &B, coefficients: Vec<Exact<B>>) -> Result<Self> {
        let polynomial = Inexact::exact(base.valued(), coefficients);
        Self::grown(base, &polynomial, Roots::All, Depth::SimpleRoots)
    }

    /// The position of each branch. It refines every leaf.
    pub fn positions(&self) -> Result<Vec<Position>> {
        let mut positions = Vec::new();
        for (leaf, Leaf { grown, refined }) in self.leaves.iter().enumerate() {
            let count = match &grown.simple_roots {
                Some(roots) => {
                    refined.get_or_try_init(|| refine(&self.lifter, &grown.branch, roots).map(Box::new))?.len()
                }
                None => 1,
            };
            control::extend(&mut positions, (0..count).map(|factor| Position { leaf, factor }));
        }
        Ok(positions)
    }

    /// The branch at one of the [`positions`](Self::positions).
    pub fn branch(&self, Position { leaf, factor }: Position) -> &Branch<B> {
        let Leaf { grown, refined } = &self.leaves[leaf];
        refined.get().map_or(&grown.branch, |branches| &branches[factor])
    }

    /// Lifts some branches together, each to a precision of its node. Fails if an inexact input does not prove that much.
    pub fn lift(&self, demands: &[(&Branch<B>, i64)]) -> Result<()> {
        let demands: Vec<_> = demands.iter().map(|&(branch, demand)| (&branch.node, demand)).collect();
        self.lifter.raise(&demands, false);
        if let Some(missing @ 1..) = demands.iter().map(|(node, demand)| demand - node.precision()).max() {
            bail!(
                Precision,
                "the input has too little precision for what is asked of its factors: it needs {missing} more digits"
            );
        }
        Ok(())
    }

    /// The order of a polynomial that is not zero on a branch, if that is within some digits of its least term.
    fn order_within(&self, branch: &Branch<B>, a: &[Exact<B>], digits: i64) -> Result<Option<i128>> {
        let in_keys = branch.in_keys(&self.lifter, a, digits);
        match branch.order_of(&in_keys) {
            None if in_keys.digits < digits => Err(too_little_precision("the order of the function on a branch")),
            order => Ok(order),
        }
    }

    /// The residue on a branch of the quotient of a polynomial by the reduced monomial of its `order`.
    pub fn initial_residue(&self, branch: &Branch<B>, a: &[Exact<B>], order: i128) -> Element {
        let ramification = branch.ramification() as i128;
        let weight = (order - i128::from(branch.least_valuation(a)) * ramification) as i64;
        let in_keys = branch.in_keys(&self.lifter, a, weight / ramification as i64 + 1);
        let terms: Vec<_> = in_keys.expansion.terms(&self.lifter.base, 0, weight).collect();
        branch.keys.graded.residue(weight, &terms)
    }
}

impl<B: ExactGcds> OmTree<B> {
    /// The valuation of the discriminant of the integral closure, for an exact polynomial. `None` if a factor is
    /// inseparable.
    pub fn discriminant_order(&self) -> Result<Option<i128>> {
        let Lifter { base, sides, .. } = &self.lifter;
        if !base.squarefree(&sides.coefficients).iter().all(|part| part.separable) {
            return Ok(None);
        }
        Ok(self.positions()?.into_iter().map(|position| self.branch(position).discriminant(&self.lifter)).sum())
    }

    /// The valuation of a polynomial at the roots of a branch, times the ramification index. `None` if it vanishes there.
    ///
    /// The branch divides the gcd of the polynomial and that of the tree, or else the cofactor, and never both. So one of
    /// the polynomial and the cofactor shows a finite order, once there are enough digits.
    pub fn order(&self, branch: &Branch<B>, evaluation: &mut Evaluation<B>) -> Result<Option<i128>> {
        let a = evaluation.polynomial;
        if a.is_empty() {
            return Ok(None);
        }
        if let Some(order) = branch.evident_order(a) {
            return Ok(Some(order));
        }
        let own = &self.lifter.sides.coefficients;
        let mut digits = FIRST_DIGITS;
        loop {
            if let Some(order) = self.order_within(branch, a, digits)? {
                return Ok(Some(order));
            }
            // The gcd waits until the order is past what the tree alone would explain.
            if self.is_exact && digits > branch.loss() {
                let cofactor = evaluation.cofactor.get_or_insert_with(|| {
                    let [_, cofactor, _] = self.lifter.base.common_factor(own, a);
                    cofactor
                });
                if cofactor.len() < own.len() && self.order_within(branch, cofactor, digits)?.is_some() {
                    return Ok(None);
                }
            }
            digits *= 2;
        }
    }
}
