//! Merging successive levels into one variable, and splitting it again, by halves.
//!
//! Let x be the first coordinate of the run. Each later coordinate y is a monic polynomial in x, and so is each
//! y^(2^s): a *key*. A key belongs to one bit of a monomial. Merging takes the bits in ascending order, and multiplies
//! the terms that have the bit by its key; splitting divides by the keys in descending order. Every step is one batch,
//! numbered by the bits above, and the exponent of x grows into the bits that are merged.
//!
//! A power of x weighs less than the contact monomial of the same degree, by the monomial's *loss*. So a merged series
//! spans more weights than the precision, and pre-inverses need that much more. A key is cut off at the precision
//! beyond its contact weight and is exact from then on: this changes the tower only beyond the precision.

use once_cell::race::OnceBox;

use super::{ClusteredModulus, Level, TriangularRing};
use crate::field::Field;
use crate::poly::weighted::{Factor, KeptTransforms, Shift, Variable, Weight, Weighted, checked_weight};

/// How much more each of these levels, and the coordinate above them, weighs than the power of the first coordinate of
/// the same degree.
pub fn losses<F: Field>(levels: &[Level<F>], above: Variable) -> Vec<i128> {
    let mut power = i128::from(levels.first().map_or(above, |level| level.variable).weight);
    let mut losses = Vec::new();
    for level in levels {
        losses.push(i128::from(level.variable.weight) - power);
        power *= i128::from(level.degree);
    }
    losses.push(i128::from(above.weight) - power);
    losses
}

/// A power y^(2^s) of a coordinate, as a polynomial in x.
#[derive(Debug)]
struct Key<F: Field> {
    /// The contact coordinate y.
    variable: Variable,
    /// 2^s.
    exponent: u64,
    /// The degree in x.
    degree: u64,
    /// The coefficients of a quotient by the key that are found at once. Zero if the key is no canonical monomial.
    quotient_length: u64,
    /// The largest loss of a monomial that is split by this key.
    loss: i128,
    /// What y equals, in the coordinates before it, if s = 0.
    definition: Option<Weighted<F>>,
    polynomial: OnceBox<Weighted<F>>,
    transforms: KeptTransforms<F>,
    divisor: OnceBox<ClusteredModulus<F>>,
}

impl<F: Field> Key<F> {
    /// The bit of a monomial that belongs to the key.
    fn bit(&self) -> u64 {
        self.exponent << self.variable.shift
    }

    fn monomial(&self) -> Shift {
        self.variable.power(self.exponent)
    }
}

/// A run of coordinates as one variable. Keys and their pre-inverses are computed when they are first needed.
///
/// Each method takes the ring of the levels below the run, and works on batches numbered by the bits above it.
#[derive(Debug)]
pub struct Merged<F: Field> {
    /// x, in the fields of the whole run.
    pub variable: Variable,
    keys: Vec<Key<F>>,
    precision: Weight,
}

impl<F: Field> Merged<F> {
    /// Merges the coordinates of `levels` and the coordinate `last` above them, whose exponents are below
    /// `last_degree`. The polynomials of the levels are in the coordinates of the ring below.
    pub fn new(levels: Vec<Level<F>>, last: Variable, last_degree: u64, precision: Weight) -> Self {
        let first = levels.first().map_or(last, |level| level.variable);
        let losses = losses(&levels, last);
        let above: Vec<_> =
            levels.iter().map(|level| (level.variable, level.degree)).chain([(last, last_degree)]).collect();
        // Each coordinate after the first has a key for each power of 2 up to the bound on its exponents.
        let mut keys = Vec::new();
        let mut degree = 1;
        let mut loss_below = 0;
        for ((level, &(variable, limit)), loss) in levels.into_iter().zip(&above[1..]).zip(&losses[1..]) {
            degree *= level.degree;
            let mut definition = Some(level.polynomial);
            for exponent in (0..=limit.ilog2()).map(|s| 1 << s) {
                let reach = limit.min(2 * exponent);
                keys.push(Key {
                    variable,
                    exponent,
                    degree: degree * exponent,
                    quotient_length: degree * (reach - exponent),
                    loss: loss_below + i128::from(reach - 1) * loss,
                    definition: definition.take(),
                    polynomial: OnceBox::new(),
                    transforms: KeptTransforms::default(),
                    divisor: OnceBox::new(),
                });
            }
            loss_below += i128::from(limit - 1) * loss;
        }
        Self { variable: Variable { bits: last.end() - first.shift, ..first }, keys, precision }
    }

    /// The merged run of levels whose polynomials are given in x.
    pub fn of_plain_keys(levels: Vec<Level<F>>, last: Variable, last_degree: u64, precision: Weight) -> Self {
        let mut merged = Self::new(levels, last, last_degree, precision);
        for key in &mut merged.keys {
            if let Some(polynomial) = key.definition.take() {
                key.polynomial = OnceBox::with_value(Box::new(polynomial));
            }
        }
        merged
    }

    /// [`ClusteredModulus::expect_one_use`] for the last key, which alone divides no batch when one polynomial is
    /// split.
    pub fn expect_one_use(&mut self) {
        if let Some(key) = self.keys.iter_mut().rfind(|key| key.quotient_length > 0) {
            key.quotient_length = key.quotient_length.div_ceil(2);
        }
    }

    /// The polynomials in x, in batches numbered from a key's bit upwards.
    fn ring_for<'a>(&self, below: TriangularRing<'a, F>, key: &Key<F>) -> TriangularRing<'a, F> {
        TriangularRing { top: Variable { bits: key.bit().ilog2() - self.variable.shift, ..self.variable }, ..below }
    }

    /// A key in x: its definition merged, or the square of the key before it.
    fn polynomial(&self, below: TriangularRing<F>, index: usize) -> &Weighted<F> {
        let key = &self.keys[index];
        key.polynomial.get_or_init(|| {
            Box::new(match &key.definition {
                Some(definition) => {
                    let leading_weight = definition.rows().next_back().map_or(0, |leading| leading.weight);
                    self.merge(below, definition.clone(), leading_weight + self.precision)
                }
                None => {
                    let root = self.polynomial(below, index - 1);
                    self.ring_for(below, key).mul(root, root, key.monomial().weight + self.precision)
                }
            })
        })
    }

    /// A key as a divisor, to the precision plus its loss.
    fn divisor(&self, below: TriangularRing<F>, index: usize) -> &ClusteredModulus<F> {
        let key = &self.keys[index];
        key.divisor.get_or_init(|| {
            let precision = self.precision + checked_weight(key.loss);
            Box::new(self.ring_for(below, key).divisor(self.polynomial(below, index), key.quotient_length, precision))
        })
    }

    /// The keys that split a polynomial with `len` coefficients in x, in ascending order.
    fn splitting(&self, len: u64) -> impl DoubleEndedIterator<Item = usize> {
        (0..self.keys.len()).filter(move |&index| self.keys[index].quotient_length > 0 && self.keys[index].degree < len)
    }

    /// Computes now what polynomials with `len` coefficients in x will need.
    pub fn prepare(&self, below: TriangularRing<F>, len: u64) {
        self.splitting(len)
            .for_each(|index| self.ring_for(below, &self.keys[index]).prepare(self.divisor(below, index)));
    }

    /// Writes the coordinates of the run in terms of x.
    pub fn merge(&self, below: TriangularRing<F>, mut series: Weighted<F>, bound: Weight) -> Weighted<F> {
        let used = series.monomials().fold(0, |used, monomial| used | monomial);
        for (index, key) in self.keys.iter().enumerate().filter(|(_, key)| used & key.bit() != 0) {
            let ring = self.ring_for(below, key);
            let monomial = key.monomial();
            let with_key = series.rows().filter(|row| row.monomial & key.bit() != 0).map(|row| row.over(monomial));
            let polynomial = Factor::fixed(self.polynomial(below, index), &key.transforms);
            let product = ring.mul_degrees(Factor::new(with_key), polynomial, 0..u64::MAX, bound);
            series = ring.grading.add(series.rows().filter(|row| row.monomial & key.bit() == 0), product.rows(), bound);
        }
        series
    }

    /// The inverse of [`merge`](Self::merge).
    pub fn split(&self, below: TriangularRing<F>, mut series: Weighted<F>, bound: Weight) -> Weighted<F> {
        let len = series.degree(self.variable).map_or(0, |degree| degree + 1);
        for index in self.splitting(len).rev() {
            let key = &self.keys[index];
            let ring = self.ring_for(below, key);
            if series.degree(ring.top) >= Some(key.degree) {
                let (quotient, remainder) = ring.divide(series, self.divisor(below, index), bound);
                let monomial = key.monomial();
                series = ring.grading.add(remainder.rows(), quotient.rows().map(|row| row.times(monomial)), bound);
            }
        }
        series
    }
}
