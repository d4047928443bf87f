//! Copies of nodes from one program to another, with series in the place of the variables.
//!
//! A call is made anew at the image of its argument. A defined generator gets its slopes by the chain rule, and keeps
//! its identity only if every variable stays as it is.

use std::sync::Arc;

use super::{Id, Node, Program, ZERO};
use crate::control;

/// May give an equal node in the place of one that has just been copied. It gets the copies so far.
pub type Rewriting<'a> = &'a mut dyn FnMut(&mut Program, Id, &[Id]) -> Option<Id>;

impl Program {
    /// Copies nodes of a program with the same variables.
    pub fn copy(&mut self, source: &Self, roots: &[Id]) -> Vec<Id> {
        let variables = self.all_variables();
        self.compose(source, roots, &variables, &mut |_, _, _| None)
    }

    /// Some nodes in a new program, which has the nodes that `rewriting` gives in the place of others.
    pub fn rewritten(&self, roots: &[Id], rewriting: Rewriting) -> (Self, Vec<Id>) {
        let mut program = Self::new(self.variables);
        let variables = program.all_variables();
        let copies = program.compose(self, roots, &variables, rewriting);
        (program, copies)
    }

    /// Some nodes with 0 in the place of a variable, in a new program.
    pub fn at_zero(&self, roots: &[Id], variable: usize) -> (Self, Vec<Id>) {
        let mut program = Self::new(self.variables);
        let mut images = program.all_variables();
        images[variable] = ZERO;
        let copies = program.compose(self, roots, &images, &mut |_, _, _| None);
        (program, copies)
    }

    /// Copies nodes of another program, with series of the constant term 0 in the place of its variables.
    pub fn compose(&mut self, source: &Self, roots: &[Id], images: &[Id], rewriting: Rewriting) -> Vec<Id> {
        self.compose_after(&[], source, roots, images, rewriting)
    }

    /// [`Self::compose`], where the defined generators may have their copies in `earlier` already.
    pub(super) fn compose_after(
        &mut self,
        earlier: &[Id],
        source: &Self,
        roots: &[Id],
        images: &[Id],
        rewriting: Rewriting,
    ) -> Vec<Id> {
        let is_plain = images == self.all_variables();
        let count = self.variables;
        let mut copies = control::filled(source.len(), ZERO);
        // The defined generators that wait for their slopes, and the last node that these need.
        let mut open = Vec::new();
        let mut last = ZERO;
        for id in source.needed(roots, false) {
            copies[id] = match source.nodes[id] {
                Node::Number(ref number) => self.number(number.clone()),
                Node::Variable(variable) => images[variable],
                Node::Sum(a, b) => self.add(copies[a], copies[b]),
                Node::Product(a, b) => self.mul(copies[a], copies[b]),
                Node::Quotient(a, b) => self.over(copies[a], copies[b]),
                Node::Exact(..) => self.exact_image(source, id, &copies, images),
                Node::Defined(_) if id < earlier.len() => earlier[id],
                Node::Call(ref kind, argument) => self.call(kind, copies[argument], source.value(id).clone()),
                Node::Defined(number) => {
                    let identity = &source.identities[number];
                    let same = self.identities.iter().position(|own| is_plain && Arc::ptr_eq(own, identity));
                    same.and_then(|number| self.find(&Node::Defined(number))).unwrap_or_else(|| {
                        open.push(id);
                        last = source.slopes(id).fold(last.max(id), Id::max);
                        self.identities.push(if is_plain { identity.clone() } else { Arc::default() });
                        self.push(Node::Defined(self.identities.len() - 1), source.value(id).clone())
                    })
                }
            };
            copies[id] = rewriting(self, id, &copies).unwrap_or(copies[id]);
            if id != last {
                continue;
            }
            for generator in open.drain(..) {
                let by_chain_rule = |variable| {
                    let term = |(slope, &image): (Id, &Id)| {
                        let inner = self.derivative(image, variable);
                        self.mul(copies[slope], inner)
                    };
                    let terms = source.slopes(generator).zip(images).map(term).collect();
                    self.sum(terms)
                };
                let slopes: Vec<_> = (0..count).map(by_chain_rule).collect();
                self.set_slopes(copies[generator], &slopes);
            }
        }
        roots.iter().map(|&root| copies[root]).collect()
    }
}
