//! Maps from Q or a number field to GF(p), at primes of degree 1 that do not ramify.

use crate::control;
use crate::factor;
use crate::field::{Cleared, Field, Natural, WordField};
use crate::poly::{Sparse, Univariate, modular};

/// The primes that are tried. A field of the degree d has such a prime above one in d at least, on average.
const TRIES_PER_DEGREE: usize = 20;

/// From here on a sequence of primes leaves none out.
const LAST_DOUBLED: u64 = 1 << 60;

/// A ring map to a prime field, from the elements whose denominators the prime does not divide.
pub struct Reduction {
    pub field: WordField,
    /// The image of the generator.
    root: u64,
}

impl Reduction {
    /// The maps at some of these primes under which no term of the polynomials vanishes, with their images.
    pub fn keeping<F: Field, const N: usize>(
        field: &F,
        polynomials: [&Sparse<F>; N],
        primes: impl Iterator<Item = WordField>,
    ) -> impl Iterator<Item = (Self, [Sparse<WordField>; N])> {
        primes.take(TRIES_PER_DEGREE * field.degree()).filter_map(move |prime| {
            let reduction = Self::new(field, prime)?;
            let images: Vec<_> =
                polynomials.into_iter().map(|f| reduction.keeping_terms(field, f)).collect::<Option<_>>()?;
            Some((reduction, images.try_into().ok()?))
        })
    }

    /// Endless maps at primes from some number on, under which no term of a polynomial vanishes, with its images.
    ///
    /// The primes double, since a curve can be bad at all of a long range: a modular one is, up to its level to the fourth.
    pub fn all<'a, F: Field>(
        field: &'a F,
        f: &'a Sparse<F>,
        mut first: u64,
    ) -> impl Iterator<Item = (Self, Sparse<WordField>)> + 'a {
        let map = |prime: WordField| {
            let reduction = Self::new(field, prime)?;
            reduction.keeping_terms(field, f).map(|image| (reduction, image))
        };
        std::iter::from_fn(move || {
            let (reduction, image) = control::paced(first..).filter_map(WordField::new).find_map(map)?;
            let prime = reduction.field.prime();
            first = if prime < LAST_DOUBLED { 2 * prime } else { prime + 1 };
            Some((reduction, image))
        })
    }

    /// The image of a polynomial in x and y. `None` if the prime divides a denominator.
    pub fn image_of<F: Field>(&self, field: &F, f: &Sparse<F>) -> Option<Sparse<WordField>> {
        Some(Sparse::new(&self.field, 2, f.exponents().to_vec(), self.images(field, f.coefficients())?))
    }

    fn keeping_terms<F: Field>(&self, field: &F, f: &Sparse<F>) -> Option<Sparse<WordField>> {
        self.image_of(field, f).filter(|image| image.len() == f.len())
    }

    /// The map at a simple root of the modulus, if there is one.
    fn new<F: Field>(field: &F, prime: WordField) -> Option<Self> {
        let modulus = Univariate::new(Cleared::modulus(field).image(&prime)?);
        let factors = factor::irreducible_factors(&prime, &modulus);
        let linear = factors.iter().find(|factor| factor.polynomial.degree() == 1 && factor.multiplicity == 1)?;
        Some(Self { root: prime.neg(&linear.polynomial[0]), field: prime })
    }

    /// The images of some elements. `None` if the prime divides a denominator.
    pub fn images<F: Field>(&self, field: &F, elements: &[F::Elem]) -> Option<Vec<u64>> {
        let prime = &self.field;
        let mut images = control::with_capacity(elements.len());
        // Neighbours often share their denominator.
        let mut last = (Natural::ONE, 1);
        for element in elements {
            let Cleared { numerators, denominator, .. } = Cleared::of(field, std::slice::from_ref(element));
            if denominator != last.0 {
                last = (denominator.clone(), prime.inv(&modular::residue(prime, &denominator.into()))?);
            }
            let value = Univariate::new(modular::residues(prime, &numerators)).value(prime, &self.root);
            images.push(prime.mul(&value, &last.1));
        }
        Some(images)
    }
}
