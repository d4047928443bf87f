//! The tree of the contacts between the branches at a point.
//!
//! The *contact* of two branches is their intersection multiplicity over the product of their multiplicities. Among
//! three branches the two least contacts are equal (Ploski), so the contacts form a tree.

use std::ops::Range;

use num_rational::Ratio;

use super::point::Invariants;
use crate::control;

/// The units of work in finding one contact and comparing it.
const CONTACT_WORK: usize = 100;

/// A node of the tree of contacts.
pub enum ContactNode {
    /// The branch with this index.
    Branch(usize),
    /// Two branches under different children have this contact, and two under one child a higher one.
    Fork { contact: Ratio<u128>, children: Range<usize> },
}

impl Invariants {
    fn contact(&self, first: usize, second: usize) -> Ratio<u128> {
        control::work(CONTACT_WORK);
        let multiplicity = |index: usize| u128::from(self.branches[index].multiplicity);
        Ratio::new(self.intersections[first][second].into(), multiplicity(first) * multiplicity(second))
    }

    /// The nodes of the tree, from its root. The children of a fork ascend by their first branches.
    pub(crate) fn contact_tree(&self) -> Vec<ContactNode> {
        let mut nodes = Vec::new();
        // The branches under each node, including the nodes that are still to be made.
        let mut subtrees = vec![Vec::from_iter(0..self.branches.len())];
        while nodes.len() < subtrees.len() {
            let mut members = std::mem::take(&mut subtrees[nodes.len()]);
            let Some(contact) = members[1..].iter().map(|&other| self.contact(members[0], other)).min() else {
                nodes.push(ContactNode::Branch(members[0]));
                continue;
            };
            let first_child = subtrees.len();
            while let Some(&first) = members.first() {
                let is_near = |other: &usize| *other == first || self.contact(first, *other) > contact;
                let (near, far) = members.into_iter().partition(is_near);
                subtrees.push(near);
                members = far;
            }
            nodes.push(ContactNode::Fork { contact, children: first_child..subtrees.len() });
        }
        nodes
    }
}
