//! The ring of integers of the field of an irreducible factor over Q_p, modulo a power of p.

use super::branch::Branch;
use super::om_tree::OmTree;
use super::p_adic::Adic;
use super::ring::{MonicModulus, TruncatedRing};
use crate::control::{self, Result};
use crate::field::{Element, Field};
use crate::kernel::Limbs;
use crate::poly::dense::{self, Quotient};

/// An integer of the field times p to the loss of its branch, as a polynomial in the variable of the chart.
pub type Scaled = Vec<Limbs>;

/// The integers of the field of a branch, modulo a power of p.
pub struct Integers<'a> {
    pub branch: &'a Branch<Adic>,
    pub digits: i64,
    /// It has twice the loss in spare digits, so that a product is right as an integer.
    pub ring: TruncatedRing<Adic>,
    factor: MonicModulus<Adic>,
}

impl<'a> Integers<'a> {
    pub fn new(tree: &OmTree<Adic>, branch: &'a Branch<Adic>, digits: i64) -> Result<Self> {
        tree.lift(&[(branch, digits + 3 * branch.loss())])?;
        let ring = branch.keys.ring(digits + 2 * branch.loss());
        let factor = ring.divisor(&branch.node.polynomial(), branch.degree());
        Ok(Self { branch, digits, ring, factor })
    }

    /// The value of a polynomial with integer coefficients.
    pub fn of_polynomial(&self, polynomial: &[Limbs]) -> Scaled {
        self.ring.rem(&self.ring.shifted(polynomial, self.branch.loss()), &self.factor)
    }

    pub fn mul(&self, a: &Scaled, b: &Scaled) -> Scaled {
        self.ring.shifted(&self.ring.mul_mod(a, b, &self.factor), -self.branch.loss())
    }

    /// `first` times each of the first `count` powers of an integer.
    pub fn powers(&self, first: Scaled, a: &Scaled, count: usize) -> Vec<Scaled> {
        let mut powers = vec![first];
        while powers.len() < count {
            let next = self.mul(&powers[powers.len() - 1], a);
            control::push(&mut powers, next);
        }
        powers
    }

    pub fn one(&self) -> Scaled {
        self.of_polynomial(&self.ring.monomial(0))
    }

    /// The sum of some integers times numbers.
    pub fn combination(&self, integers: &[Scaled], numbers: &[Limbs]) -> Scaled {
        let terms = integers.iter().zip(numbers).filter(|(_, number)| !number.is_empty());
        terms
            .fold(Vec::new(), |sum, (own, number)| self.ring.add(&sum, &dense::scale(&self.ring.integers, own, number)))
    }

    /// An integer whose initial form is the inverse of that with a weight and a residue.
    pub fn initial_inverse(&self, weight: i64, residue: &Element) -> Scaled {
        let keys = &self.branch.keys;
        let loss = self.branch.loss();
        keys.assemble(None, &keys.graded.inverse(weight, residue), loss, self.digits + 2 * loss)
    }

    /// The root b of U, whose residue is the generator.
    pub fn unramified_root(&self, unramified: &[Limbs]) -> Scaled {
        let base = &self.branch.keys.base;
        let residues = self.branch.keys.graded.field();
        let Some(inverse) = residues.inv(&residues.generator()) else { return Vec::new() };
        let derivative = self.ring.derivative(base, unramified);
        let of_derivative: Vec<_> =
            derivative.iter().map(|own| base.residues.of_integer(base.field.leading_digit(own, 0).into())).collect();
        let mut root = self.initial_inverse(0, &inverse);
        let mut reciprocal = self.initial_inverse(0, &residues.residue(&of_derivative));
        for _ in 0..(self.digits as usize * self.branch.ramification()).next_power_of_two().ilog2() {
            let powers = self.powers(self.one(), &root, unramified.len());
            let error = self.ring.sub(&self.one(), &self.mul(&reciprocal, &self.combination(&powers, &derivative)));
            reciprocal = self.ring.add(&reciprocal, &self.mul(&reciprocal, &error));
            root = self.ring.sub(&root, &self.mul(&reciprocal, &self.combination(&powers, unramified)));
        }
        root
    }

    /// The coordinates of an integer in the integral basis of the keys.
    fn in_keys(&self, a: &Scaled) -> Vec<Limbs> {
        let keys = &self.branch.keys;
        let loss = self.branch.loss();
        let weights = keys.graded.weights();
        let ramification = keys.graded.ramification();
        let mut expansion = keys.coefficients(keys.graded.height(), None, a, self.digits + 2 * loss);
        control::resize(&mut expansion, weights.len(), Limbs::new());
        keys.ring(self.digits).rescaled(&expansion, |at| weights[at as usize] / ramification - loss)
    }

    /// The coordinates of some integers in an integral basis, by Gauss and Jordan with pivots that are units.
    pub fn coordinates(&self, basis: &[Scaled], integers: &[Scaled]) -> Vec<Vec<Limbs>> {
        let numbers = self.branch.keys.ring(self.digits).integers;
        let mut columns = control::collected(basis.iter().map(|own| self.in_keys(own)));
        control::extend(&mut columns, integers.iter().map(|own| self.in_keys(own)));
        let row = |index: usize| control::collected(columns.iter().rev().map(|column| column[index].clone()));
        // Each row is reversed, and loses its last entry in each step.
        let mut rows = control::collected((0..basis.len()).map(row));
        for step in 0..basis.len() {
            let mut entries = control::collected(rows.iter_mut().map(|row| row.pop().unwrap_or_default()));
            let chosen = (step..basis.len()).find(|&index| numbers.valuation(&entries[index]) == Some(0));
            let chosen = chosen.expect("two integral bases differ by a unimodular matrix");
            rows.swap(step, chosen);
            entries.swap(step, chosen);
            let pivot = dense::scale(&numbers, &rows[step], &numbers.inverse(&entries[step]));
            for (row, entry) in rows.iter_mut().zip(&entries).filter(|(_, entry)| !entry.is_empty()) {
                *row = dense::sub(&numbers, row, &dense::scale(&numbers, &pivot, entry));
            }
            rows[step] = pivot;
        }
        (0..integers.len()).rev().map(|index| rows.iter().map(|row| row[index].clone()).collect()).collect()
    }
}
