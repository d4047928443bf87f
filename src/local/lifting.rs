//! The factors found so far, each known to some precision and able to get more from the one that it came from.
//!
//! A *node* is a monic integral polynomial. Its *precision* P is a value: the error has a value of at least P in a
//! valuation mu that lies *below* all its roots, which means that mu(h) <= v(h(root)) for every polynomial h. Every
//! valuation that is used on it or on its factors is at least mu. P exceeds the value of the polynomial itself.
//! The coefficients are stored modulo pi^P.
//!
//! A node commits only finished lifts, so calls can share it and an interrupt loses none. Its precision only rises, and a
//! later polynomial agrees with an earlier one as far as that was right. So a reader asks for the precision first.

use std::collections::BTreeMap;
use std::ops::Deref;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use super::base::{Base, Digits, Exact, Poly};
use super::hensel::Split;
use super::keys::translated;
use super::ring::TruncatedRing;
use super::sides::{Side, Sides};
use crate::control::{self, Error, ErrorKind, Refinable};

/// The precision of an exact polynomial.
pub const EXACT: i64 = i64::MAX / 4;

/// A precision that is doubled gains at least this many digits, or as many as it had.
const LEAST_GAIN: i64 = 16;

/// How a node comes from its parent.
enum Origin<B: Base> {
    /// The polynomial y, which gains no precision.
    Variable,
    /// The scaled factor of one side of a Newton polygon of the input. It has no parent.
    Side(Arc<Sides<B>>, usize),
    /// g(center + pi^scale y), made monic, for the polynomial g of the parent.
    Chart { center: Exact<B>, scale: i64 },
    /// Two factors of the parent. Their precision is relative.
    Split,
    /// One of those two. It shares the lifts of its parent.
    Factor(usize),
}

/// What the last lift of a node has found.
enum Lift<B: Base> {
    Nothing,
    Polynomial(Poly<B>),
    Split(Box<Split<B>>),
}

struct Entry<B: Base> {
    origin: Origin<B>,
    parent: Option<Node<B>>,
    /// The precision that the parent needs, less the one that it gives to this node.
    offset: i64,
    degree: usize,
    /// Larger than that of the parent.
    serial: usize,
    lift: Refinable<Lift<B>>,
}

impl<B: Base> Drop for Entry<B> {
    /// Frees the ancestors in a loop, since there may be too many for the stack.
    fn drop(&mut self) {
        let mut ancestor = self.parent.take();
        while let Some(Node(entry)) = ancestor {
            ancestor = Arc::into_inner(entry).and_then(|mut entry| entry.parent.take());
        }
    }
}

/// A factor that can be lifted. A clone shares its lifts.
#[derive(Clone)]
pub struct Node<B: Base>(Arc<Entry<B>>);

/// The polynomial of a node, as one lift left it.
pub struct Approximation<B: Base> {
    lift: Arc<Lift<B>>,
    /// Its place among the factors of a split.
    index: usize,
}

impl<B: Base> Deref for Approximation<B> {
    type Target = [Digits<B>];

    fn deref(&self) -> &[Digits<B>] {
        match &*self.lift {
            Lift::Polynomial(polynomial) => polynomial,
            Lift::Split(split) => &split.factors[self.index],
            Lift::Nothing => unreachable!("the node is a polynomial with some precision"),
        }
    }
}

impl<B: Base> Node<B> {
    fn parent(&self) -> &Self {
        self.0.parent.as_ref().expect("the node has a parent")
    }

    /// The polynomial, to at least the precision that the node has had so far.
    pub fn polynomial(&self) -> Approximation<B> {
        match self.0.origin {
            Origin::Factor(index) => Approximation { lift: self.parent().0.lift.get().value, index },
            _ => Approximation { lift: self.0.lift.get().value, index: 0 },
        }
    }

    /// The degree of the polynomial.
    pub fn degree(&self) -> usize {
        self.0.degree
    }

    /// The precision at which its excess over the value of the polynomial is doubled. A short excess grows faster.
    fn doubled_precision(&self) -> i64 {
        let value = match &self.0.origin {
            Origin::Side(polygon, index) => polygon.sides[*index].value,
            Origin::Factor(_) => -self.0.offset,
            _ => 0,
        };
        let precision = self.precision();
        precision + (precision - value).max(value / 3).max(precision.min(LEAST_GAIN))
    }

    /// The precision of the polynomial.
    pub fn precision(&self) -> i64 {
        match self.0.origin {
            Origin::Factor(_) => self.parent().0.lift.precision() - self.0.offset,
            _ => self.0.lift.precision(),
        }
    }
}

/// The polynomial that some nodes are factors of. It makes them and lifts them.
pub struct Lifter<B: Base> {
    pub base: B,
    pub sides: Arc<Sides<B>>,
    serials: AtomicUsize,
}

/// The error of an inexact input that does not determine `what`.
pub fn too_little_precision(what: &str) -> Error {
    Error::new(ErrorKind::Precision, format!("the input has too little precision to determine {what}"))
}

impl<B: Base> Lifter<B> {
    /// The lifter of a polynomial, which has no factor yet.
    pub fn new(base: &B, sides: Sides<B>) -> Self {
        Self { base: base.clone(), sides: Arc::new(sides), serials: AtomicUsize::new(1) }
    }

    /// A number above all that this lifter has given.
    pub fn next_serial(&self) -> usize {
        self.serials.fetch_add(1, Relaxed)
    }

    fn child(&self, parent: &Node<B>, origin: Origin<B>, offset: i64, degree: usize) -> Node<B> {
        let lift = Refinable::new(0, Lift::Nothing);
        Node(Arc::new(Entry { origin, parent: Some(parent.clone()), offset, degree, serial: self.next_serial(), lift }))
    }

    /// The polynomial y, to a precision.
    pub fn variable(&self, precision: i64) -> Node<B> {
        let lift = Refinable::new(precision, Lift::Polynomial(TruncatedRing::new(&self.base, 1).monomial(1)));
        let serial = self.next_serial();
        Node(Arc::new(Entry { origin: Origin::Variable, parent: None, offset: 0, degree: 1, serial, lift }))
    }

    /// The factors of all sides of one polygon, unless the input leaves one of them no relative precision.
    pub fn of_sides(&self, polygon: &Arc<Sides<B>>) -> Option<Vec<Node<B>>> {
        let sides = &polygon.sides;
        let node = |(index, side): (usize, &Side)| {
            let lift = Refinable::new(0, Lift::Nothing);
            let serial = self.next_serial();
            Node(Arc::new(Entry {
                origin: Origin::Side(polygon.clone(), index),
                parent: None,
                offset: 0,
                degree: side.degree,
                serial,
                lift,
            }))
        };
        if sides.iter().any(|side| side.limit <= 0) {
            return None;
        }
        let nodes = control::collected(sides.iter().enumerate().map(node));
        self.lift_sides(&control::collected(nodes.iter().zip(sides).map(|(node, side)| (node, side.value + 1))));
        Some(nodes)
    }

    /// The polynomial of a node in the variable (y - `center`) / pi^`scale`.
    pub fn chart(&self, parent: &Node<B>, center: Exact<B>, scale: i64) -> Node<B> {
        let degree = parent.degree();
        let node = self.child(parent, Origin::Chart { center, scale }, scale * degree as i64, degree);
        self.lift(&node, EXACT);
        node
    }

    /// Both factors of a split. `values` are theirs in the valuations below all their roots, rounded down.
    pub fn factors(&self, parent: &Node<B>, split: Split<B>, values: [i64; 2]) -> [Node<B>; 2] {
        let degrees = split.factors.each_ref().map(|factor| factor.len() - 1);
        let both = self.child(parent, Origin::Split, split.value(), parent.degree());
        both.0.lift.commit(split.precision, Lift::Split(Box::new(split)));
        [0, 1].map(|index| self.child(&both, Origin::Factor(index), -values[index], degrees[index]))
    }

    /// Lifts the factors of sides among some nodes together, as far as their targets or as the input allows. No other side
    /// is lifted with them.
    fn lift_sides(&self, targets: &[(&Node<B>, i64)]) {
        let mut rising = Vec::new();
        for &(node, target) in targets {
            let Origin::Side(polygon, index) = &node.0.origin else { continue };
            let side = polygon.sides[*index];
            let relative = (target - side.value).min(side.limit);
            if side.value + relative > node.precision() {
                control::push(&mut rising, (polygon, *index, relative, node));
            }
        }
        // The sides of one polygon were made one after the other.
        control::sort_by_key(&mut rising, |(.., node)| node.0.serial);
        for group in rising.chunk_by(|a, b| Arc::ptr_eq(a.0, b.0)) {
            let polygon = group[0].0;
            let mut precisions = control::filled(polygon.sides.len(), 0);
            group.iter().for_each(|&(_, index, relative, _)| precisions[index] = relative);
            let factors = polygon.factors(&self.base, &precisions);
            for &(_, index, relative, node) in group {
                let side = polygon.sides[index];
                let precision = side.value + relative;
                node.0.lift.commit(precision, Lift::Polynomial(side.scaled(&self.base, &factors[index], precision)));
            }
        }
    }

    /// Lifts a node that has a parent as far as `target`, or as the parent allows.
    fn lift(&self, node: &Node<B>, target: i64) {
        let base = &self.base;
        let Entry { origin, parent, offset, degree, .. } = &*node.0;
        let Some(parent) = parent else { return };
        let precision = target.min(parent.precision() - offset);
        let known = node.0.lift.get();
        if precision <= known.precision {
            return;
        }
        let lift = match (origin, &*known.value) {
            (Origin::Chart { center, scale }, _) => {
                let shifted = translated(base, &parent.polynomial(), center, precision + offset);
                let scaling = |exponent: i64| scale * (exponent - *degree as i64);
                Lift::Polynomial(TruncatedRing::new(base, precision).rescaled(&shifted, scaling))
            }
            (_, Lift::Split(split)) => {
                let mut split = split.clone();
                split.lift(base, &parent.polynomial(), precision);
                Lift::Split(split)
            }
            _ => return,
        };
        node.0.lift.commit(precision, lift);
    }

    /// Lifts nodes to their precisions, as far as the input allows. With `ahead`, more is expected to be asked, so
    /// the relative precision of whatever has to rise is doubled at least, as far as its parent then allows.
    pub fn raise(&self, demands: &[(&Node<B>, i64)], ahead: bool) {
        // Demands climb to the root, so that each ancestor is lifted once, for all that need it.
        let mut pending = BTreeMap::new();
        for &(node, demand) in demands {
            pending.insert(node.0.serial, (node, demand));
        }
        let mut plan = Vec::new();
        while let Some((_, (node, demand))) = pending.pop_last() {
            if demand <= node.precision() {
                continue;
            }
            plan.push((node, demand));
            if let Some(parent) = &node.0.parent {
                let (_, of_parent) = pending.entry(parent.0.serial).or_insert((parent, 0));
                *of_parent = (demand + node.0.offset).max(*of_parent);
            }
        }
        if ahead {
            for (node, demand) in &mut plan {
                *demand = (*demand).max(node.doubled_precision());
            }
        }
        self.lift_sides(&plan);
        plan.into_iter().rev().for_each(|(node, target)| self.lift(node, target));
    }

    /// Whether a node could be brought to a precision.
    pub fn require(&self, node: &Node<B>, precision: i64) -> bool {
        if node.precision() < precision {
            self.raise(&[(node, precision)], true);
        }
        node.precision() >= precision
    }

    /// Doubles the relative precision of a node, or does what it can. False if that is nothing.
    pub fn double(&self, node: &Node<B>) -> bool {
        let before = node.precision();
        self.require(node, node.doubled_precision());
        node.precision() > before
    }
}
