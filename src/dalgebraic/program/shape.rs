//! What the form of a node shows without a zero test: its factors, its polynomial parts, its linear parts.

use std::collections::BTreeMap;

use super::{Id, Map, Node, ONE, Program, ZERO};
use crate::control::{self, or_stop};
use crate::poly::checked_exponent;
use crate::poly::multivariate::Multivariate;

/// A product of powers of nodes.
pub type Powers = BTreeMap<Id, i64>;

/// Multiplies a product by a power of a node.
pub fn multiply(powers: &mut Powers, id: Id, count: i128) {
    control::work(50);
    match or_stop(checked_exponent(i128::from(powers.get(&id).copied().unwrap_or(0)) + count)) {
        0 => powers.remove(&id),
        total => powers.insert(id, total),
    };
}

/// A node as a product.
pub struct EvidentFactors {
    pub units: Powers,
    /// The factors whose constant term is 0. Their exponents are positive.
    pub others: Powers,
}

impl Program {
    /// The factors that the products and the quotients at the top of a node show.
    pub fn evident_factors(&self, root: Id) -> EvidentFactors {
        let mut waiting = Powers::from([(root, 1)]);
        let mut factors = EvidentFactors { units: Powers::new(), others: Powers::new() };
        while let Some((id, count)) = waiting.pop_last() {
            let count = count.into();
            match *self.node(id) {
                _ if !self.value(id).is_zero() => multiply(&mut factors.units, id, count),
                Node::Product(a, b) => [a, b].into_iter().for_each(|part| multiply(&mut waiting, part, count)),
                Node::Quotient(a, b) => {
                    multiply(&mut waiting, a, count);
                    multiply(&mut factors.units, b, -count);
                }
                _ => multiply(&mut factors.others, id, count),
            }
        }
        factors
    }

    /// The node of a product. Only a unit may have a negative exponent.
    pub fn product(&mut self, powers: &Powers) -> Id {
        let mut parts = [ONE, ONE];
        for (&id, &count) in powers {
            let power = self.pow(id, count.unsigned_abs());
            let part = &mut parts[usize::from(count < 0)];
            *part = self.mul(*part, power);
        }
        self.over(parts[0], parts[1])
    }

    /// The nodes under a root, and in the arguments of its calls, that are sums and products of numbers and variables.
    pub fn polynomials(&self, root: Id) -> Map<Id, Multivariate> {
        let mut found = Map::<Id, Multivariate>::default();
        for id in self.needed(&[root], false) {
            let both = |a, b| found.get(&a).zip(found.get(&b));
            let polynomial = match *self.node(id) {
                Node::Number(ref number) => Some(number.clone().into()),
                Node::Variable(variable) => Some(Multivariate::variable(variable, 1)),
                Node::Sum(a, b) => both(a, b).map(|(a, b)| a + b),
                Node::Product(a, b) => both(a, b).map(|(a, b)| a * b),
                _ => None,
            };
            control::grow_map(&mut found);
            found.extend(polynomial.map(|polynomial| (id, polynomial)));
        }
        found
    }

    /// The nodes a and b, both free of the leaf w, for which a node is a + b w. `None` if it has no such form.
    pub fn linear_parts(&mut self, root: Id, w: Id) -> Option<[Id; 2]> {
        let mut parts = Map::<Id, [Id; 2]>::from_iter([(w, [ZERO, ONE])]);
        for id in self.missing(root, |id| id <= w) {
            let Some(operands) = self.operands(id) else { continue };
            let [[a, b], [c, d]] = operands.map(|operand| parts.get(&operand).copied().unwrap_or([operand, ZERO]));
            let own = match self.node(id) {
                _ if operands.iter().all(|operand| !parts.contains_key(operand)) => continue,
                Node::Sum(..) => [self.add(a, c), self.add(b, d)],
                Node::Product(..) if b == ZERO => [self.mul(a, c), self.mul(a, d)],
                Node::Product(..) if d == ZERO => [self.mul(a, c), self.mul(b, c)],
                Node::Quotient(..) if d == ZERO => [self.over(a, c), self.over(b, c)],
                _ => return None,
            };
            parts.insert(id, own);
        }
        Some(parts.get(&root).copied().unwrap_or([root, ZERO]))
    }
}
