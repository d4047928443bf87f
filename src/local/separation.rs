//! The precision at which the factors of a polynomial, and its roots, can be told apart.
//!
//! Within one squarefree part, two roots part at a branching point of one of them. Let the heights of these points be
//! h_j, and let E_j be the ramification before each. The series of a root leaves its neighbours at the exponents with
//! k_j - k_(j-1) = E_j (h_j - h_(j-1)). Two factors of the degree n that agree modulo pi^N have values of at least
//! N - (n - 1) s at each other's roots, where s is their scaling, and the last branching point bounds that value.
//!
//! Roots in different parts are compared through the order of one part at a root of the other.

use num_rational::Ratio;

use super::base::{Base, ExactGcds};
use super::branch::Branch;
use super::factorization::{Address, Factorization};
use super::om_tree::Evaluation;
use crate::control::Result;
use crate::valued::{Valued, checked_order};

/// The exponent up to which the first term of a root is always shown.
const LATEST_FIRST_TERM: i128 = 20;

/// Absolute precisions that show what tells each root from every other, and its first term unless that is very late.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Separation {
    /// Modulo pi to this power the factors differ, and each shows that it is irreducible.
    pub factors: i64,
    /// Modulo x to this power the Puiseux series of all roots differ, conjugate ones included.
    pub series: i64,
}

/// The least precision that shows a term of a valuation.
fn beyond(valuation: Ratio<i128>) -> i64 {
    checked_order((valuation.floor().to_integer() + 1).max(1))
}

impl Separation {
    /// Makes room for a branch whose roots part from others at an exponent, and for a value of other factors there.
    fn include<B: Base>(&mut self, branch: &Branch<B>, exponent: Ratio<i128>, value: Ratio<i128>) {
        let poles = (branch.degree() as i128 - 1) * i128::from(branch.scaling());
        self.series = self.series.max(beyond(exponent));
        self.factors = self.factors.max(beyond(value + poles));
    }

    /// Makes room for the first term of a branch, and for its branching points. A late first term of a rational root would
    /// lengthen all others, so it counts only if the branch `is_alone`.
    fn include_own<B: Base>(&mut self, branch: &Branch<B>, is_alone: bool) {
        let degree = branch.degree() as i128;
        if let Some(value) = branch.root_value {
            let valuation =
                Ratio::new((*value.numer()).into(), (*value.denom()).into()) + i128::from(branch.chart.scale);
            if is_alone || degree > 1 || valuation <= LATEST_FIRST_TERM.into() {
                self.include(branch, valuation, valuation * degree);
            }
        }
        let mut exponent = Ratio::ZERO;
        let mut height = Ratio::ZERO;
        let mut ramification = 1;
        for point in &branch.branching_points {
            exponent += (point.height - height) * ramification;
            height = point.height;
            ramification *= i128::from(point.ramification);
            self.include(branch, exponent, point.value * degree);
        }
    }
}

impl<B: ExactGcds> Factorization<B> {
    /// The precisions that tell some factors apart.
    pub fn separation(&self, addresses: &[Address]) -> Result<Separation> {
        let mut separation = Separation { factors: 1, series: 1 };
        for &address in addresses {
            separation.include_own(self.branch(address), addresses.len() == 1);
        }
        let scaling = self.addresses().iter().map(|&address| self.branch(address).scaling()).max().unwrap_or(0);
        for other in self.trees() {
            let part = &other.lifter.sides.coefficients;
            let leading = other.lifter.base.valued().valuation(&part[part.len() - 1]).expect("it is not zero");
            for &address in addresses.iter().filter(|&&address| !std::ptr::eq(self.tree(address), other)) {
                let branch = self.branch(address);
                let order = self.tree(address).order(branch, &mut Evaluation::new(part))?;
                // The distances to the roots of the part add up to its value, and none is below -scaling.
                let sum = Ratio::new(order.expect("the parts are coprime"), branch.ramification() as i128);
                let bound = sum - i128::from(leading) + (part.len() as i128 - 2) * i128::from(scaling);
                separation.include(branch, bound, bound);
            }
        }
        Ok(separation)
    }
}
