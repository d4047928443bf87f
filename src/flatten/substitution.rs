//! Maps that are linear over the levels below a run, given by the images of the run's monomials.
//!
//! HL converts to and from a generator by evaluating polynomials each time. Here the images are computed once,
//! so that a conversion is a product by a square matrix, with one reduction at the end.

use crate::control;
use crate::field::Field;
use crate::poly::weighted::{Monomial, Shift, Variable, Weight, Weighted};
use crate::tower::{Approximation, TriangularRing};

/// A ring homomorphism on the canonical monomials of some variables.
#[derive(Debug)]
pub struct Substitution<F: Field> {
    /// The bits of these variables.
    mask: u64,
    /// The variables of the images, which lie in the same bits.
    targets: Vec<Variable>,
    /// The monomials in ascending order, each with its image.
    images: Vec<(Shift, Approximation<F>)>,
}

impl<F: Field> Substitution<F> {
    /// Sends each variable, whose exponents are below the degree given with it, to its value in `ring`.
    pub fn new(
        ring: TriangularRing<F>,
        values: impl Iterator<Item = (Variable, u64, Approximation<F>)>,
        targets: Vec<Variable>,
        precision: Weight,
    ) -> Self {
        let mut images = vec![(Shift::default(), Approximation::monomial(ring.grading, Shift::default()))];
        let mut mask = 0;
        for (variable, degree, value) in values {
            mask |= (variable.capacity() - 1) << variable.shift;
            let added = images.len() * (degree as usize - 1);
            control::grow(&mut images, added);
            for index in 0..added {
                let (monomial, image) = &images[index];
                images.push((*monomial + variable.power(1), image.mul(ring, &value, precision)));
            }
        }
        Self { mask, targets, images }
    }

    /// The image of a canonical monomial.
    pub fn image(&self, monomial: Shift) -> &Approximation<F> {
        &self.images[self.index_of(monomial.monomial)].1
    }

    fn index_of(&self, monomial: Monomial) -> usize {
        self.images.partition_point(|(other, _)| other.monomial < monomial)
    }

    /// The image of a batch over `below`, numbered by the bits above the run.
    pub fn apply(&self, below: TriangularRing<F>, series: &Weighted<F>, bound: Weight) -> Weighted<F> {
        let grading = below.grading;
        let lower = below.relations.iter().map(|relation| relation.variable);
        let variables: Vec<_> = lower.chain(self.targets.iter().copied()).collect();
        let mut rows = control::with_capacity(series.rows().len());
        rows.extend(series.rows().map(|row| {
            let index = self.index_of(row.monomial & self.mask);
            (row.over(self.images[index].0), index)
        }));
        let images: Vec<_> = self.images.iter().map(|(_, image)| &image.terms).collect();
        below.reduce(grading.sum_of_products(&variables, rows, &images, bound), bound)
    }
}
