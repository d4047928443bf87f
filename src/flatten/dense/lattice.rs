//! The monomials and the relations of a tower, with weights as exponents of a uniformizer T.
//!
//! Each coordinate is scaled by a power of z to a weight below that of z, so no exponent here depends on the size of the
//! slopes. A canonical monomial is named by its *index*, whose digits in the mixed radix of the degrees are its exponents.

use crate::control;
use crate::field::Field;
use crate::poly::weighted::{Monomial, Variable, Weight};
use crate::tower::Tower;

/// A canonical monomial, times the power of z that gives it a weight, times a coefficient.
#[derive(Clone, Debug)]
pub struct Term<F: Field> {
    pub index: usize,
    pub weight: Weight,
    pub coefficient: F::Elem,
}

/// One coordinate of the tower.
#[derive(Clone, Copy, Debug)]
pub struct Coordinate {
    variable: Variable,
    pub degree: usize,
    /// The index of the coordinate: the product of the degrees before it.
    pub place: usize,
    /// Its weight, once it is scaled.
    pub weight: Weight,
    /// The weights of z and of the coordinates before it generate the multiples of this.
    pub step_below: Weight,
}

impl Coordinate {
    /// The exponent of the coordinate in a monomial.
    pub fn exponent(&self, index: usize) -> usize {
        index / self.place % self.degree
    }
}

/// The coordinates of the first levels of a tower.
#[derive(Clone, Debug)]
pub struct Lattice {
    pub coordinates: Vec<Coordinate>,
    /// The weight of T in the tower.
    pub step: Weight,
    /// The exponent of T in z.
    pub ramification: Weight,
}

impl Lattice {
    pub fn new<F: Field>(tower: &Tower<F>, levels: usize) -> Self {
        let step = tower.weight_step(levels);
        let coordinate = |level: usize| Coordinate {
            variable: tower.variable(level),
            degree: tower.levels[level].degree as usize,
            place: tower.degree_of(0..level) as usize,
            weight: tower.variable(level).weight.rem_euclid(tower.unit) / step,
            step_below: tower.weight_step(level) / step,
        };
        Self { coordinates: (0..levels).map(coordinate).collect(), step, ramification: tower.unit / step }
    }

    /// The number of canonical monomials.
    pub fn degree(&self) -> usize {
        self.coordinates.last().map_or(1, |last| last.place * last.degree)
    }

    /// The index of a monomial, without the coordinates of later levels.
    pub fn index(&self, monomial: Monomial) -> usize {
        self.coordinates.iter().map(|x| x.variable.exponent(monomial) as usize * x.place).sum()
    }

    /// The canonical monomials in the order of their indices, each with its weight.
    pub fn monomials(&self) -> Vec<(Monomial, Weight)> {
        let mut all = control::with_capacity(self.degree());
        all.push((0, 0));
        for x in &self.coordinates {
            for index in x.place..x.place * x.degree {
                let (monomial, weight) = all[index - x.place];
                all.push((monomial + (1 << x.variable.shift), weight + x.weight));
            }
        }
        control::work(2 * all.len());
        all
    }
}

/// Sorts terms by ascending weight.
pub fn sort_by_weight<F: Field>(terms: &mut [Term<F>]) {
    control::work(20 * terms.len());
    terms.sort_unstable_by_key(|term| term.weight);
}

/// The relation of a level, times the power of z that makes it carry into the scaled coordinate above.
#[derive(Debug)]
pub struct Equation<F: Field> {
    pub weight: Weight,
    pub carries: bool,
    /// The terms after the leading one, by ascending weight.
    pub tail: Vec<Term<F>>,
}

impl<F: Field> Equation<F> {
    /// The relation of a level, to a relative precision in the weights of the tower.
    pub fn new(tower: &Tower<F>, lattice: &Lattice, index: usize, carries: bool, precision: Weight) -> Self {
        let level = &tower.levels[index];
        let own = lattice.coordinates[index];
        let weight = match carries {
            true => lattice.coordinates[index + 1].weight - tower.gap(index) / lattice.step,
            false => own.weight * own.degree as Weight,
        };
        let grading = tower.grading();
        let rows = level.polynomial.rows().filter(|row| level.variable.exponent(row.monomial) < level.degree);
        let known = grading.collect(rows, level.weight() + precision);
        let mut tail = control::with_capacity(known.size());
        tail.extend(grading.terms(&known).map(|(at, coefficient)| Term {
            index: lattice.index(at.monomial),
            weight: weight + (at.weight - level.weight()) / lattice.step,
            coefficient: coefficient.clone(),
        }));
        sort_by_weight(&mut tail);
        Self { weight, carries, tail }
    }

    /// The terms of the tail within a relative precision.
    pub fn within(&self, precision: Weight) -> &[Term<F>] {
        &self.tail[..self.tail.partition_point(|term| term.weight < self.weight + precision)]
    }
}
