//! Cheap proofs that a polynomial in x and y is irreducible, and that it stays so over the closure.
//!
//! The degree in y of a factor is a sum of some of the degrees of the branches above any place. The degree of the field
//! of constants divides that of every place. Newton polygons show something of both above 0 and infinity, and fibres
//! elsewhere.

use fastrand::Rng;
use num_integer::gcd;

use super::completion::Completion;
use super::shape::{End, Vertex, degree_in, polygon, stripped_coefficient};
use super::shortcuts::Shortcut;
use super::{X, Y};
use crate::field::Field;
use crate::poly::Sparse;
use crate::{control, factor};

/// The fibres that are tried.
const FIBRES: usize = 8;

/// What is known of the factors of a polynomial.
#[derive(Clone)]
pub struct Sieve {
    /// For each degree in y, whether a factor may have it.
    possible: Vec<bool>,
    /// A multiple of the degree of the constants, if the polynomial is irreducible.
    pub constants: usize,
}

/// Some roots above a place, of which a factor takes a multiple of `size`, up to `count` times.
struct Part {
    size: usize,
    count: usize,
}

impl Sieve {
    /// What holds for every polynomial with these exponents.
    pub fn new<F: Field>(f: &Sparse<F>) -> Self {
        let degree = degree_in(f, Y);
        let mut sieve = Self { possible: control::filled(degree + 1, true), constants: degree };
        for end in [End::Zero, End::Infinity] {
            let vertices = polygon(f, end);
            let side = |ends: &[Vertex]| {
                let length = ends[1].degree - ends[0].degree;
                let count = gcd(length, ends[1].value - ends[0].value);
                Part { size: (length / count) as usize, count: count as usize }
            };
            let zero_roots = Part { size: 1, count: vertices[0].degree as usize };
            let parts: Vec<_> = vertices.windows(2).map(side).chain([zero_roots]).collect();
            sieve.constants = parts.iter().fold(sieve.constants, |common, part| gcd(common, part.count));
            sieve.restrict(&parts);
        }
        sieve
    }

    /// Keeps the degrees that are sums of some parts.
    fn restrict(&mut self, parts: &[Part]) {
        // For each degree that is such a sum, the least number of times that it takes the current part.
        let mut copies = control::filled(self.possible.len(), None);
        copies[0] = Some(0);
        for part in parts {
            control::work(3 * copies.len());
            for degree in 0..copies.len() {
                let before =
                    degree.checked_sub(part.size).and_then(|before| copies[before]).filter(|&taken| taken < part.count);
                copies[degree] = if copies[degree].is_some() { Some(0) } else { before.map(|taken| taken + 1) };
            }
        }
        self.possible.iter_mut().zip(copies).for_each(|(possible, copies)| *possible &= copies.is_some());
    }

    /// Whether there is one factor that is not free of y.
    pub fn is_irreducible(&self) -> bool {
        self.possible.iter().filter(|&&possible| possible).count() == 2
    }

    /// Eisenstein's criterion at the primes other than x, for a primitive polynomial. It holds over the closure as well.
    pub fn add_eisenstein<F: Field>(&mut self, field: &F, f: &Sparse<F>) {
        let degree = degree_in(f, Y);
        let lower: Vec<_> = f.rows().filter(|row| row.degree < degree).collect();
        let may_hold = lower.first().is_some_and(|row| row.degree == 0) && lower.iter().all(|row| row.terms.len() > 1);
        let is_cheap = degree_in(f, X) <= degree.saturating_mul(degree);
        let is_settled = self.is_irreducible() && self.constants == 1;
        if !may_hold || !Shortcut::Eisenstein.is_tried(is_cheap && !is_settled) {
            return;
        }
        let constant = stripped_coefficient(field, f, 0).rest;
        let mut common = constant.clone();
        for row in &lower[1..] {
            common = common.gcd(field, &stripped_coefficient(field, f, row.degree).rest);
            if common.is_constant() {
                return;
            }
        }
        let simple = factor::squarefree(field, &constant).into_iter().find(|part| part.multiplicity == 1);
        if simple.is_some_and(|simple| !simple.polynomial.is_coprime_to(field, &common)) {
            Shortcut::Eisenstein.note_use();
            self.constants = 1;
            self.restrict(&[Part { size: degree, count: 1 }]);
        }
    }

    /// Adds some fibres over a finite field, until `is_enough`.
    pub fn add_fibres<F: Field>(&mut self, field: &F, f: &Sparse<F>, is_enough: fn(&Self) -> bool) {
        let mut rng = Rng::with_seed(1);
        for _ in 0..FIBRES {
            if is_enough(self) {
                return;
            }
            let fibre = Completion::rational(field, field.neg(&field.random(&mut rng))).fibre(f);
            if fibre.is_constant() || fibre.degree() < degree_in(f, Y) {
                continue;
            }
            let factors = factor::irreducible_factors(field, &fibre);
            let parts: Vec<_> = factors
                .iter()
                .map(|factor| Part { size: factor.polynomial.degree(), count: factor.multiplicity })
                .collect();
            // A simple root is a place. Those above a multiple one may have larger degrees.
            self.constants =
                parts.iter().filter(|part| part.count == 1).fold(self.constants, |common, part| gcd(common, part.size));
            self.restrict(&parts);
        }
    }
}
