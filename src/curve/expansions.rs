//! The Puiseux expansions of a monic tame polynomial g at t = 0, for the algorithms that work on them.

use num_rational::Ratio;

use super::Y;
use crate::control::Result;
use crate::extension::Adjoined;
use crate::field::{Element, Field, General};
use crate::local::place::derivative;
use crate::local::{Address, Factorization, Order, RationalPuiseux};
use crate::poly::{Sparse, Univariate};
use crate::valued::Laurent;

/// The branches of g.
pub struct Branches {
    pub base: Laurent<General>,
    pub factorization: Factorization<Laurent<General>>,
    /// For each branch, the sum of the v(y_i - y_j) from one of its roots to all other roots.
    distances: Vec<Ratio<i128>>,
}

/// t = c T^e and a power series y in T, over the residue field of a branch.
pub struct Expansion {
    /// The residue field, over the field of the polynomial.
    pub residues: Adjoined,
    pub ramification: usize,
    /// 1 / c.
    pub inverse_scale: Element,
    pub y: Univariate<General>,
}

impl Branches {
    pub fn new(field: &General, g: &Sparse<General>) -> Result<Self> {
        let base = Laurent(field.clone());
        let factorization = Factorization::of_exact(&base, base.of_sparse(g, 0))?;
        let addresses = factorization.addresses();
        let by_y = base.of_sparse(&derivative(field, g, Y), 0);
        let distance = |(&address, order): (&Address, Order)| {
            let order = order.finite().expect("a tame squarefree polynomial is separable");
            Ratio::new(order, factorization.branch(address).ramification() as i128)
        };
        let orders = factorization.orders(addresses, &by_y, &[vec![(0, field.one())]])?;
        let distances = addresses.iter().zip(orders).map(distance).collect();
        Ok(Self { base, factorization, distances })
    }

    /// The largest distance E, rounded down: the largest exponent of t in a denominator.
    pub fn largest_exponent(&self) -> i64 {
        let largest = self.distances.iter().map(Ratio::to_integer).max().unwrap_or(0);
        largest.try_into().unwrap_or(i64::MAX / 4)
    }

    /// The branches whose roots are multiple roots of the fibre.
    pub fn multiple_in_fibre(&self) -> Vec<Address> {
        let branches = self.factorization.addresses().iter().copied().zip(&self.distances);
        branches.filter(|(_, distance)| **distance > 0.into()).map(|(address, _)| address).collect()
    }

    /// The expansions of some branches modulo t^`digits`.
    pub fn expansions(&self, addresses: &[Address], digits: i64) -> Result<Vec<Expansion>> {
        let demand = |curve: RationalPuiseux<_>| curve.demand(curve.root_len(digits));
        self.factorization.lift(addresses, &|branch| demand(RationalPuiseux::new(branch)))?;
        let base = &self.base.0;
        let expansion = |&address: &Address| {
            let branch = self.factorization.branch(address);
            let curve = RationalPuiseux::new(branch);
            let mut y = Univariate::ZERO;
            for (exponent, coefficient) in curve.root(digits).into_iter().rev() {
                y.update(exponent as usize + 1, |terms| terms[exponent as usize] = coefficient);
            }
            Expansion {
                residues: Adjoined::relative(base, curve.field(), &branch.keys.graded.embed(&base.generator())),
                ramification: branch.ramification(),
                inverse_scale: curve.field().inv(&curve.scale).expect("c is a unit"),
                y,
            }
        };
        Ok(addresses.iter().map(expansion).collect())
    }
}
