//! Series as straight-line programs: nothing is expanded until it is asked for.
//!
//! Each node is made once, after its operands, and knows its constant term. A *generator* is given by that term and by
//! its partial derivatives, its *slopes*. They are later nodes, and may use the generator itself, and
//! the others of its *system*. A node is *open* while it uses a generator whose slopes are not set, and else *closed*.

mod compose;
mod exact;
mod shape;

use std::collections::HashMap;
use std::hash::{BuildHasherDefault, DefaultHasher};
use std::sync::Arc;

pub use exact::{lowest_form, order};
pub use shape::{Powers, multiply};

use crate::control::{self, ErrorKind, Result, bail, or_stop};
use crate::field::{self, Field, Rational, Rationals};
use crate::poly::multivariate::Multivariate;
use crate::poly::{MAX_NUMBER_BITS, binary_digits};

/// The most nodes in a program.
const MAX_NODES: usize = 1 << 22;

pub type Id = usize;
pub type Map<K, V> = HashMap<K, V, BuildHasherDefault<DefaultHasher>>;

pub const ZERO: Id = 0;
pub const ONE: Id = 1;

/// The generators that the functions need.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Kind {
    Exp,
    Tan,
    Log,
    Asin,
    Atan,
    Asinh,
    Atanh,
    /// W(u) / u, since the equation of W itself is singular.
    Lambert,
    Power(Rational),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Node {
    Number(Rational),
    Variable(usize),
    Sum(Id, Id),
    Product(Id, Id),
    /// A quotient by a unit.
    Quotient(Id, Id),
    /// A quotient by a polynomial that vanishes at 0 and divides the dividend. The second node is that polynomial.
    Exact([Id; 2], Multivariate),
    /// The generator of a built-in function at an argument.
    Call(Kind, Id),
    /// The generator with this number among those that users have defined.
    Defined(usize),
}

#[derive(Clone)]
pub struct Program {
    pub variables: usize,
    nodes: Vec<Node>,
    values: Vec<Rational>,
    known: Map<Node, Id>,
    /// The slopes of the generators, and the derivatives found so far, by node and variable.
    derivatives: Map<(Id, usize), Id>,
    /// The generators whose slopes are set, each after those that these use outside its system.
    generators: Vec<Id>,
    /// What tells a defined generator in the programs that it is copied to.
    identities: Vec<Arc<()>>,
}

impl Program {
    pub fn new(variables: usize) -> Self {
        let (nodes, values, known, derivatives, generators, identities) = Default::default();
        let mut program = Self { variables, nodes, values, known, derivatives, generators, identities };
        program.number(Rational::ZERO);
        program.number(Rational::ONE);
        program
    }

    pub fn len(&self) -> usize {
        self.nodes.len()
    }

    pub fn node(&self, id: Id) -> &Node {
        &self.nodes[id]
    }

    /// The constant term.
    pub fn value(&self, id: Id) -> &Rational {
        &self.values[id]
    }

    pub fn is_number(&self, id: Id) -> bool {
        matches!(self.nodes[id], Node::Number(_))
    }

    pub fn generators(&self) -> &[Id] {
        &self.generators
    }

    /// The partial derivatives of a generator, or none while they are not set.
    pub fn slopes(&self, generator: Id) -> impl Iterator<Item = Id> + '_ {
        (0..self.variables).filter_map(move |variable| self.derivatives.get(&(generator, variable)).copied())
    }

    pub(super) fn find(&self, node: &Node) -> Option<Id> {
        self.known.get(node).copied()
    }

    pub(super) fn push(&mut self, node: Node, value: Rational) -> Id {
        control::work(200 + 2 * Rationals.effort(&value));
        if let Some(id) = self.find(&node) {
            return id;
        } else if self.len() == MAX_NODES {
            control::stop(ErrorKind::Limit, "the series takes more operations than the limit of 2^22");
        } else if field::bits(value.numerator()).max(64 * value.denominator().as_words().len()) > MAX_NUMBER_BITS {
            control::stop(ErrorKind::Limit, format!("a constant term is past the limit of {MAX_NUMBER_BITS} bits"));
        }
        control::grow(&mut self.nodes, 1);
        control::grow(&mut self.values, 1);
        control::grow_map(&mut self.known);
        self.known.insert(node.clone(), self.len());
        self.nodes.push(node);
        self.values.push(value);
        self.len() - 1
    }

    pub fn number(&mut self, number: Rational) -> Id {
        self.push(Node::Number(number.clone()), number)
    }

    pub fn variable(&mut self, variable: usize) -> Id {
        self.push(Node::Variable(variable), Rational::ZERO)
    }

    pub fn all_variables(&mut self) -> Vec<Id> {
        (0..self.variables).map(|variable| self.variable(variable)).collect()
    }

    /// Whether a node is -1 times an earlier one.
    fn is_opposite(&self, later: Id, earlier: Id) -> bool {
        let Node::Product(a, b) = self.nodes[later] else { return false };
        [[a, b], [b, a]]
            .iter()
            .any(|&[own, factor]| own == earlier && self.nodes[factor] == Node::Number(Rational::NEG_ONE))
    }

    pub fn add(&mut self, a: Id, b: Id) -> Id {
        let value = Rationals.add(self.value(a), self.value(b));
        match (a.min(b), a.max(b)) {
            (ZERO, other) => other,
            (a, b) if self.is_opposite(b, a) => ZERO,
            _ if self.is_number(a) && self.is_number(b) => self.number(value),
            (a, b) => self.push(Node::Sum(a, b), value),
        }
    }

    /// The sum of some nodes, in a balanced tree, so that polynomials add up in time n log n.
    pub fn sum(&mut self, mut terms: Vec<Id>) -> Id {
        while terms.len() > 1 {
            terms = terms.chunks(2).map(|pair| self.add(pair[0], pair.get(1).copied().unwrap_or(ZERO))).collect();
        }
        terms.pop().unwrap_or(ZERO)
    }

    pub fn sub(&mut self, a: Id, b: Id) -> Id {
        let opposite = self.scaled(b, Rational::NEG_ONE);
        self.add(a, opposite)
    }

    pub fn mul(&mut self, a: Id, b: Id) -> Id {
        let value = Rationals.mul(self.value(a), self.value(b));
        match (a.min(b), a.max(b)) {
            (ZERO, _) => ZERO,
            (ONE, other) => other,
            _ if self.is_number(a) && self.is_number(b) => self.number(value),
            (a, b) => self.push(Node::Product(a, b), value),
        }
    }

    pub fn scaled(&mut self, a: Id, factor: Rational) -> Id {
        let factor = self.number(factor);
        self.mul(a, factor)
    }

    /// The quotient by a series that is known to be a unit.
    pub fn over(&mut self, a: Id, unit: Id) -> Id {
        or_stop(self.div(a, unit))
    }

    pub fn div(&mut self, a: Id, b: Id) -> Result<Id> {
        let Some(inverse) = Rationals.inv(self.value(b)) else {
            bail!(Invalid, "a divisor has the constant term 0: only a unit can divide a power series");
        };
        if a == ZERO || self.is_number(b) {
            return Ok(self.scaled(a, inverse));
        }
        Ok(self.push(Node::Quotient(a, b), Rationals.mul(self.value(a), &inverse)))
    }

    /// A power, by squaring.
    pub fn pow(&mut self, a: Id, exponent: u64) -> Id {
        binary_digits(exponent).fold(ONE, |power, is_set| {
            let square = self.mul(power, power);
            if is_set { self.mul(square, a) } else { square }
        })
    }

    /// A generator with a constant term. No function or derivative may be taken of it until its slopes are set.
    pub fn unknown(&mut self, value: Rational) -> Id {
        self.identities.push(Arc::default());
        self.push(Node::Defined(self.identities.len() - 1), value)
    }

    /// Turns a node into a generator with these slopes. The program then serves only for expansions.
    pub(super) fn redefine(&mut self, id: Id, slopes: &[Id]) {
        self.nodes[id] = Node::Defined(self.identities.len());
        self.identities.push(Arc::default());
        self.set_slopes(id, slopes);
    }

    pub fn set_slopes(&mut self, generator: Id, slopes: &[Id]) {
        self.derivatives.extend(slopes.iter().enumerate().map(|(variable, &slope)| ((generator, variable), slope)));
        self.generators.push(generator);
    }

    /// The operands of an arithmetic node.
    pub fn operands(&self, id: Id) -> Option<[Id; 2]> {
        match self.nodes[id] {
            Node::Sum(a, b) | Node::Product(a, b) | Node::Quotient(a, b) | Node::Exact([a, b], _) => Some([a, b]),
            _ => None,
        }
    }

    /// The arithmetic nodes under `root` and the leaves, in ascending order, without those at and under a known one.
    pub fn missing(&self, root: Id, is_known: impl Fn(Id) -> bool) -> Vec<Id> {
        let mut waiting = std::collections::BinaryHeap::from([root]);
        let mut found = Vec::new();
        while let Some(id) = waiting.pop() {
            control::work(50);
            if found.last() != Some(&id) && !is_known(id) {
                found.push(id);
                waiting.extend(self.operands(id).into_iter().flatten());
            }
        }
        found.reverse();
        found
    }

    /// The partial derivative of a node. Those of the nodes under it are remembered.
    pub fn derivative(&mut self, root: Id, variable: usize) -> Id {
        for id in self.missing(root, |id| self.derivatives.contains_key(&(id, variable))) {
            let [a, b] = self.operands(id).unwrap_or_default();
            let [da, db] = [a, b].map(|operand| self.derivatives.get(&(operand, variable)).copied().unwrap_or(ZERO));
            let derivative = match self.nodes[id] {
                Node::Variable(own) if own == variable => ONE,
                Node::Number(_) | Node::Variable(_) => ZERO,
                Node::Sum(..) => self.add(da, db),
                Node::Product(..) => {
                    let left = self.mul(da, b);
                    let right = self.mul(a, db);
                    self.add(left, right)
                }
                Node::Quotient(..) => self.sine_derivative(id, variable).unwrap_or_else(|| {
                    let product = self.mul(id, db);
                    let difference = self.sub(da, product);
                    self.over(difference, b)
                }),
                Node::Exact(_, ref divisor) => self.exact_derivative([a, da], &divisor.clone(), variable),
                Node::Call(..) | Node::Defined(_) => unreachable!("a generator has slopes"),
            };
            self.derivatives.insert((id, variable), derivative);
        }
        self.derivatives[&(root, variable)]
    }

    /// The nodes that the roots need, in ascending order. A call needs its slopes, or else its argument.
    pub fn needed(&self, roots: &[Id], through_slopes: bool) -> Vec<Id> {
        let mut is_needed = control::filled(self.len(), false);
        let mut waiting = roots.to_vec();
        while let Some(id) = waiting.pop() {
            control::work(30);
            if !std::mem::replace(&mut is_needed[id], true) {
                match self.nodes[id] {
                    Node::Call(_, argument) if !through_slopes => waiting.push(argument),
                    Node::Call(..) | Node::Defined(_) => waiting.extend(self.slopes(id)),
                    _ => waiting.extend(self.operands(id).into_iter().flatten()),
                }
            }
        }
        (0..self.len()).filter(|&id| is_needed[id]).collect()
    }

    /// The variables on which a node may depend.
    pub fn variables_of(&self, root: Id) -> Vec<usize> {
        let mut is_used = vec![false; self.variables];
        for id in self.needed(&[root], true) {
            match *self.node(id) {
                Node::Variable(variable) => is_used[variable] = true,
                Node::Call(..) | Node::Defined(_) => {
                    is_used.iter_mut().zip(self.slopes(id)).for_each(|(used, slope)| *used |= slope != ZERO)
                }
                _ => {}
            }
        }
        (0..self.variables).filter(|&variable| is_used[variable]).collect()
    }

    /// The value of a polynomial at some nodes.
    pub fn polynomial(&mut self, p: &Multivariate, nodes: &[Id]) -> Id {
        let term = |(row, c): (&[i64], &Rational)| {
            let monomial = row.iter().zip(nodes).rev().fold(ONE, |product, (&exponent, &node)| {
                let power = self.pow(node, exponent as u64);
                self.mul(product, power)
            });
            self.scaled(monomial, c.clone())
        };
        let terms = p.terms().map(term).collect();
        self.sum(terms)
    }
}
