//! Expands a program on the line z t, one power of t after the other.
//!
//! A generator has n f_n = sum of z_i (slope_i)_(n-1), and every other coefficient follows from those of its operands.
//! So a product must give each coefficient before it gets the next ones of its factors. Van der Hoeven's relaxed
//! product does that in O(M(n) log n): as soon as they are known, it multiplies blocks of sizes that double, and keeps
//! the results for later.
//!
//! An exact quotient by a polynomial of the order k needs the coefficient n + k of its dividend for its own coefficient n.
//! So each node has a *lead*, by which it runs ahead of the roots.

use std::collections::BTreeSet;

use super::program::{self, Id, Node, Program};
use crate::control;
use crate::field::{Field, Rational, Rationals};
use crate::poly::multivariate::Multivariate;

/// The ring of the coefficients of t^n, or of bounds on them.
pub trait Coefficients {
    type Elem: Clone;
    /// The least block of a relaxed product, a power of 2. Without it, a product takes the terms one by one.
    const BLOCK: Option<usize> = None;

    fn number(&self, number: &Rational) -> Self::Elem;
    /// The coefficient 0 of a node.
    fn start(&self, program: &Program, id: Id) -> Self::Elem {
        self.number(program.value(id))
    }
    /// The inverse of the coefficient 0 of a divisor, and its opposite.
    fn inverses(&self, program: &Program, id: Id) -> [Self::Elem; 2] {
        let inverse = Rationals.inv(program.value(id)).expect("a divisor is a unit");
        [self.number(&inverse), self.number(&-inverse)]
    }
    fn variable(&self, variable: usize) -> Self::Elem;
    fn is_zero(&self, a: &Self::Elem) -> bool;
    fn add(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem;
    fn over(&self, a: &Self::Elem, n: usize) -> Self::Elem;
    /// The sum of the products of some pairs.
    fn dot<'a>(&self, pairs: impl Iterator<Item = [&'a Self::Elem; 2]> + Clone) -> Self::Elem
    where
        Self::Elem: 'a;
    /// The order in t of a polynomial.
    fn order(&self, polynomial: &Multivariate) -> usize {
        program::order(polynomial)
    }
    /// The exact quotient by `first`, which is the first coefficient of a polynomial. A bound has none.
    fn divide(&self, _a: &Self::Elem, _first: &Self::Elem, _polynomial: &Multivariate) -> Self::Elem {
        unreachable!("no bound is sought for an exact quotient")
    }
    /// Adds the product of two blocks to `sum`, as far as that reaches.
    fn add_block(&self, _sum: &mut [Self::Elem], _a: &[Self::Elem], _b: &[Self::Elem]) {}
}

/// The coefficients of one node so far.
struct Expansion<T> {
    /// The coefficients up to the last that is not zero, or for a relaxed product all so far.
    terms: Vec<T>,
    /// The indices of those that are not zero.
    support: Vec<usize>,
    /// A bound on the degree.
    degree: usize,
    /// What the blocks of a relaxed product have added up for the later coefficients.
    ahead: Vec<T>,
}

/// How a node gets its next coefficient. The indices are those of its operands.
enum Step<T> {
    Fixed,
    Sum([usize; 2]),
    Product([usize; 2]),
    /// With the inverse of the constant term of the divisor, and its opposite.
    Quotient([usize; 2], [T; 2]),
    /// With the divisor, and its order.
    Exact([usize; 2], Multivariate, usize),
    /// Pairs of a variable and a slope.
    Generator(Vec<(T, usize)>),
}

struct Expander<'a, C: Coefficients> {
    ring: &'a C,
    zero: C::Elem,
    all: Vec<Expansion<C::Elem>>,
}

impl<C: Coefficients> Expander<'_, C> {
    fn get(&self, node: usize, n: usize) -> &C::Elem {
        self.all[node].terms.get(n).unwrap_or(&self.zero)
    }

    fn set(&mut self, node: usize, n: usize, value: C::Elem) {
        if !self.ring.is_zero(&value) {
            let Expansion { terms, support, .. } = &mut self.all[node];
            control::resize(terms, n, self.zero.clone());
            control::push(terms, value);
            control::push(support, n);
        }
    }

    /// What the coefficient n of an exact quotient must give, once it is multiplied by the first one of the divisor.
    fn residual(&self, node: usize, [a, b]: [usize; 2], order: usize, n: usize) -> C::Elem {
        let indices = self.all[b].support.iter().filter(|&&i| i > order && i <= n + order);
        control::work(2 * self.all[b].support.len());
        let known = self.ring.dot(indices.map(|&i| [self.get(b, i), self.get(node, n + order - i)]));
        let opposite = self.ring.dot([[&known, &self.ring.number(&Rational::NEG_ONE)]].into_iter());
        self.ring.add(self.get(a, n + order), &opposite)
    }

    /// The coefficient n of a product, in which one that is not known yet counts as zero.
    fn convolution(&mut self, node: usize, [a, b]: [usize; 2], n: usize) -> C::Elem {
        // A product that is not relaxed sums over the terms of its sparser factor.
        let Some(block) = C::BLOCK.filter(|_| !self.all[node].ahead.is_empty()) else {
            let [a, b] = if self.all[a].support.len() <= self.all[b].support.len() { [a, b] } else { [b, a] };
            let indices = self.all[a].support.iter().take_while(|&&i| i <= n);
            control::work(2 * self.all[a].support.len());
            return self.ring.dot(indices.map(|&i| [self.get(a, i), self.get(b, n - i)]));
        };
        for factor in [a, b] {
            let terms = &mut self.all[factor].terms;
            control::grow(terms, (n + 1).saturating_sub(terms.len()));
            terms.resize(terms.len().max(n + 1), self.zero.clone());
        }
        let mut ahead = std::mem::take(&mut self.all[node].ahead);
        let is_square = a == b;
        let [a, b] = [a, b].map(|factor| &self.all[factor].terms[..=n]);
        // For each size that divides n, the block that ends just before n is now known. It is multiplied by the block
        // from `size` to 2 `size` of the other factor.
        let sizes = std::iter::successors(Some(block), |size| Some(2 * size));
        for size in sizes.take_while(|size| n.is_multiple_of(*size) && 2 * size <= n) {
            let mut add = |fixed: &[C::Elem], moving: &[C::Elem]| {
                self.ring.add_block(&mut ahead[n..], fixed, &moving[n - size..n])
            };
            if n == 2 * size {
                add(&a[size..n], b);
            } else if is_square {
                add(&a[size..2 * size].iter().map(|c| self.ring.add(c, c)).collect::<Vec<_>>(), b);
            } else {
                add(&a[size..2 * size], b);
                add(&b[size..2 * size], a);
            }
        }
        // The pairs with an index below the least block are in no product of blocks.
        let edge = |[low, high]: [&[C::Elem]; 2], len: usize| {
            self.ring.dot(low[..len].iter().zip(high.iter().rev()).map(|(a, b)| [a, b]))
        };
        let edges =
            self.ring.add(&edge([a, b], block.min(n + 1)), &edge([b, a], block.min((n + 1).saturating_sub(block))));
        let sum = self.ring.add(&edges, &ahead[n]);
        self.all[node].ahead = ahead;
        sum
    }
}

/// What is known of the degrees at a node.
struct Degrees {
    /// A bound on its own.
    own: usize,
    /// A bound on that of its shorter factor, or of its divisor.
    shorter: usize,
}

/// The degrees at some ascending nodes, among which are all their operands.
fn degrees(program: &Program, needed: &[Id]) -> Vec<Degrees> {
    let mut all: Vec<Degrees> = control::with_capacity(needed.len());
    for &id in needed {
        let of_operand = |operand: Id| all[needed.binary_search(&operand).expect("an operand is needed")].own;
        let [a, b] = program.operands(id).map_or([0; 2], |operands| operands.map(of_operand));
        let (own, shorter) = match program.node(id) {
            Node::Number(_) => (0, 0),
            Node::Variable(_) => (1, 0),
            Node::Sum(..) => (a.max(b), 0),
            Node::Product(..) => (a.saturating_add(b), a.min(b)),
            Node::Quotient(..) => (usize::MAX, b),
            Node::Exact(..) | Node::Call(..) | Node::Defined(_) => (usize::MAX, 0),
        };
        all.push(Degrees { own, shorter });
    }
    all
}

/// A bound on the terms that each coefficient of a series takes, over all its nodes. It is small for a linear recurrence.
pub fn terms_of_recurrence(program: &Program, root: Id) -> usize {
    let all = degrees(program, &program.needed(&[root], true));
    let endless = all.iter().filter(|degrees| degrees.own == usize::MAX);
    endless.fold(0, |sum, degrees| degrees.shorter.saturating_add(sum).saturating_add(1))
}

/// The lead of each of some ascending nodes, among which are all their operands and slopes.
fn leads(ring: &impl Coefficients, program: &Program, needed: &[Id]) -> Vec<usize> {
    let index = |id: Id| needed.binary_search(&id).expect("an operand is needed");
    let mut leads = control::filled(needed.len(), 0usize);
    // No cycle of slopes passes through an exact quotient, so the leads stop growing.
    let mut waiting =
        BTreeSet::from_iter(needed.iter().copied().filter(|&id| matches!(program.node(id), Node::Exact(..))));
    while let Some(id) = waiting.pop_last() {
        control::work(100);
        let (parts, shift): (Vec<_>, _) = match program.node(id) {
            Node::Exact(operands, divisor) => (operands.to_vec(), ring.order(divisor)),
            Node::Call(..) | Node::Defined(_) => (program.slopes(id).collect(), 0),
            _ => (program.operands(id).into_iter().flatten().collect(), 0),
        };
        let lead = leads[index(id)] + shift;
        for part in parts {
            if leads[index(part)] < lead {
                leads[index(part)] = lead;
                waiting.insert(part);
            }
        }
    }
    leads
}

/// The first `len` coefficients of each root. They may stop at the last that is not zero.
pub fn expand<C: Coefficients>(ring: &C, program: &Program, roots: &[Id], len: usize) -> Vec<Vec<C::Elem>> {
    let needed = program.needed(roots, true);
    let index = |id: Id| needed.binary_search(&id).expect("an operand is needed");
    let mut expander = Expander { ring, zero: ring.number(&Rational::ZERO), all: Vec::new() };
    let leads = leads(ring, program, &needed);
    let longest_lead = leads.iter().copied().max().unwrap_or(0);
    // Give each node its step, a bound on its degree, and its constant term.
    let mut steps = Vec::new();
    for ((node, &id), Degrees { own: degree, shorter }) in needed.iter().enumerate().zip(degrees(program, &needed)) {
        let pair = program.operands(id).map(|operands| operands.map(index)).unwrap_or_default();
        let step = match *program.node(id) {
            Node::Number(_) | Node::Variable(_) => Step::Fixed,
            Node::Sum(..) => Step::Sum(pair),
            Node::Product(..) => Step::Product(pair),
            Node::Quotient(_, divisor) => Step::Quotient(pair, ring.inverses(program, divisor)),
            Node::Exact(_, ref divisor) => Step::Exact(pair, divisor.clone(), ring.order(divisor)),
            Node::Call(..) | Node::Defined(_) => {
                let slopes = program.slopes(id).enumerate();
                Step::Generator(slopes.map(|(variable, slope)| (ring.variable(variable), index(slope))).collect())
            }
        };
        let len = len + leads[node];
        let is_relaxed = C::BLOCK.is_some_and(|block| shorter >= block && len > 2 * block);
        let ahead = control::filled(if is_relaxed { len } else { 0 }, expander.zero.clone());
        expander.all.push(Expansion { terms: Vec::new(), support: Vec::new(), degree, ahead });
        expander.set(node, 0, ring.start(program, id));
        if let Node::Variable(variable) = *program.node(id) {
            expander.set(node, 1, ring.variable(variable));
        }
        steps.push(step);
    }
    // Operands come before their nodes, and a generator needs only the coefficient n - 1 of its slopes.
    for round in 1..len + longest_lead {
        control::work(30 * steps.len());
        for (node, step) in steps.iter().enumerate() {
            let n = (round + leads[node]).saturating_sub(longest_lead);
            let value = match step {
                _ if n == 0 || n > expander.all[node].degree => continue,
                Step::Fixed => continue,
                &Step::Sum([a, b]) => ring.add(expander.get(a, n), expander.get(b, n)),
                &Step::Product(factors) => expander.convolution(node, factors, n),
                &Step::Quotient([a, b], [ref inverse, ref opposite]) => {
                    let known = expander.convolution(node, [node, b], n);
                    ring.dot([[expander.get(a, n), inverse], [&known, opposite]].into_iter())
                }
                &Step::Exact(operands, ref divisor, order) => {
                    ring.divide(&expander.residual(node, operands, order, n), expander.get(operands[1], order), divisor)
                }
                Step::Generator(slopes) => {
                    ring.over(&ring.dot(slopes.iter().map(|(z, slope)| [z, expander.get(*slope, n - 1)])), n)
                }
            };
            expander.set(node, n, value);
        }
    }
    let coefficients = |&root| {
        let terms = &expander.all[index(root)].terms;
        control::copied(&terms[..terms.len().min(len)])
    };
    roots.iter().map(coefficients).collect()
}
