//! Algorithms over finite fields, run on the images of polynomials over Q or a number field.
//!
//! Modulo a prime that does not ramify, the number field is a product of residue fields. A job runs in each, and the
//! idempotents of the product put its results together again.

use super::{ENOUGH_PRIMES, polynomial, power, reduction_bits, times};
use crate::control;
use crate::field::{Cleared, Field, General, Natural, Owner, Rational, WordField, converted};
use crate::poly::modular::{self, Images, SMALL_PRIME_BITS, residues};
use crate::poly::{ResidueRing, Univariate, checked_len, integral};

/// Up to this degree, one prime in 24 at least splits completely, and only those are used.
const LARGEST_SPLIT_DEGREE: usize = 4;

/// Some lists of coefficients. They may end in zeros.
pub type Lists<F> = Vec<Vec<<F as Field>::Elem>>;

/// An algorithm over every finite field.
pub trait Job: Sync {
    /// The results for the images of some lists of numerators. `None` if the prime is of no use.
    fn run<L: Field>(&self, field: &L, inputs: Lists<L>) -> Option<Lists<L>>;
}

/// A number field modulo a prime.
struct Splitting {
    prime: WordField,
    /// Monic and squarefree.
    modulus: Univariate<WordField>,
    /// The irreducible factors of the modulus.
    factors: Vec<Univariate<WordField>>,
}

impl Splitting {
    /// The splittings at those of some primes that suit a field.
    fn among(field: &General, primes: impl Iterator<Item = WordField>) -> impl Iterator<Item = Self> {
        let of_field = Cleared::modulus(field);
        primes.filter_map(move |prime| {
            let modulus = Univariate::new(of_field.image(&prime)?).monic(&prime);
            if modulus.degree() == 1 {
                return Some(Self { factors: vec![modulus.clone()], prime, modulus });
            }
            let generator = Univariate::monomial(&prime, 1);
            let splits =
                || ResidueRing::new(&prime, modulus.clone()).pow(&generator, &prime.characteristic()) == generator;
            let suits = if modulus.degree() <= LARGEST_SPLIT_DEGREE { splits() } else { modulus.is_squarefree(&prime) };
            let factors = suits.then(|| prime.algorithms().split(&prime, &modulus))?;
            Some(Self { factors: factors.into_iter().map(Univariate::new).collect(), prime, modulus })
        })
    }

    /// The results of a job in the residue field of one factor, with the coordinates of each coefficient there.
    fn run_at(
        &self,
        factor: &Univariate<WordField>,
        inputs: &Lists<WordField>,
        job: &impl Job,
    ) -> Option<Lists<WordField>> {
        let prime = &self.prime;
        let width = self.modulus.degree();
        if factor.degree() == 1 {
            let root = prime.neg(&factor[0]);
            let powers: Vec<_> =
                std::iter::successors(Some(1), |power| Some(prime.mul(power, &root))).take(width).collect();
            let values = |input: &Vec<u64>| control::collected(input.chunks(width).map(|own| prime.dot(own, &powers)));
            return job.run(prime, inputs.iter().map(values).collect());
        }
        let field = prime.general().extension(&factor.converted::<General>());
        field.prepare();
        let element = |own: &[u64]| field.element(&Univariate::of(own).rem(prime, factor).converted::<General>());
        let results =
            job.run(&field, inputs.iter().map(|input| input.chunks(width).map(element).collect()).collect())?;
        let coordinates = |result: &Vec<_>| {
            let mut all = prime.zeros(result.len() * factor.degree());
            for (places, element) in control::paced(all.chunks_mut(factor.degree()).zip(result)) {
                let own: Vec<u64> = converted(&field.coordinates(element));
                places[..own.len()].copy_from_slice(&own);
            }
            all
        };
        Some(results.iter().map(coordinates).collect())
    }

    /// The coordinates of the results of a job. `None` if it fails in a residue field, or has other lengths there.
    fn run(&self, inputs: &[Cleared], job: &impl Job) -> Option<Lists<WordField>> {
        let prime = &self.prime;
        let width = self.modulus.degree();
        let inputs: Vec<_> = inputs.iter().map(|input| residues(prime, &input.numerators)).collect();
        if width == 1 {
            return job.run(prime, inputs);
        }
        let mut sums: Option<Lists<WordField>> = None;
        for factor in &self.factors {
            let degree = factor.degree();
            let results = self.run_at(factor, &inputs, job)?;
            let lens = results.iter().map(|result| result.len() / degree * width);
            let sums = sums.get_or_insert_with(|| lens.clone().map(|len| prime.zeros(len)).collect());
            if !lens.eq(sums.iter().map(Vec::len)) {
                return None;
            }
            // The coordinate of a^k there adds its multiple of a^k times the idempotent.
            let cofactor = self.modulus.divided_by(prime, factor);
            let mut basis = cofactor.mul(prime, &cofactor.inverse_mod(prime, factor).expect("the factors are coprime"));
            for coordinate in 0..degree {
                for (sum, result) in sums.iter_mut().zip(&results) {
                    for (places, own) in sum.chunks_mut(width).zip(result.chunks(degree)) {
                        prime.add_scaled(places, &basis, &own[coordinate]);
                    }
                }
                basis = basis.shifted(1).rem(prime, &self.modulus);
            }
        }
        sums
    }
}

/// Some polynomials with given numbers of coordinates, which follow one another in `numbers`.
fn polynomials(field: &General, lens: &[usize], mut numbers: &[Rational]) -> Vec<Univariate<General>> {
    let next = |&len: &usize| polynomial(field, numbers.split_off(..len).expect("the numbers fill all lengths"));
    lens.iter().map(next).collect()
}

/// The size of a determinant whose entries are the numerators of some polynomials over a number field.
pub struct Determinant {
    /// The number of its rows.
    pub rows: usize,
    /// A bound on the bits of its value, wherever each variable and the generator are on the unit circle.
    pub bits: usize,
    /// The number of its coefficients.
    pub len: usize,
    /// The factor by which the denominators of the inputs divide it.
    pub denominator: Natural,
}

/// The results of a job that computes determinants of a known size. Their lengths do not depend on the prime.
pub fn determinants(
    field: &General,
    inputs: &[Cleared],
    size: &Determinant,
    job: &impl Job,
) -> Vec<Univariate<General>> {
    let modulus = Cleared::modulus(field);
    let degree = size.rows * (field.degree() - 1);
    let needed = (size.bits + reduction_bits(&modulus, degree)) / SMALL_PRIME_BITS + 1;
    checked_len((size.len * field.degree()) as i128 * needed.div_ceil(2) as i128, "a resultant, in words,");
    let scale = power(&modulus.denominator, degree);

    let splittings: Vec<_> = Splitting::among(field, modular::small_primes()).take(needed).collect();
    assert!(splittings.len() == needed, "{ENOUGH_PRIMES}");
    let image = |index: usize| splittings[index].run(inputs, job).expect("a determinant has an image at each prime");
    let mut images = Images::default();
    let mut lens = Vec::new();
    for (Splitting { prime, .. }, results) in splittings.iter().zip(control::parallel(needed, &image)) {
        lens = results.iter().map(Vec::len).collect();
        images.push(prime, times(prime, &results.concat(), &scale));
    }
    let mut numbers = integral::over(images.integers(), &(scale * &size.denominator).into());
    control::resize(&mut numbers, lens.iter().sum(), Rational::ZERO);
    polynomials(field, &lens, &numbers)
}

/// What the results of a job at one prime are worth.
pub enum Verdict<T> {
    /// They settle the question.
    Settled(T),
    /// They are right, unless another prime has a higher rank. All primes of the highest rank are right.
    Ranked(usize),
}

/// The first answer that `accept` makes of a candidate for the results of a job. `judge` sees their lengths at each prime.
pub fn reconstruct<T>(
    field: &General,
    inputs: &[Cleared],
    job: &impl Job,
    judge: impl Fn(&[usize]) -> Verdict<T>,
    accept: impl Fn(Vec<Univariate<General>>) -> Option<T>,
) -> T {
    let mut images = Images::default();
    let mut best = (0, Vec::new());
    for splitting in Splitting::among(field, modular::primes()) {
        let Some(results) = splitting.run(inputs, job) else { continue };
        let lens: Vec<_> = results.iter().map(Vec::len).collect();
        let rank = match judge(&lens.iter().map(|len| len / field.degree()).collect::<Vec<_>>()) {
            Verdict::Settled(answer) => return answer,
            Verdict::Ranked(rank) => rank,
        };
        if rank < best.0 {
            continue;
        } else if rank > best.0 || lens != best.1 {
            images = Images::default();
            best = (rank, lens);
        }
        images.push(&splitting.prime, results.concat());
        if let Some(Some(mut numbers)) = images.is_due().then(|| images.rationals()) {
            control::resize(&mut numbers, best.1.iter().sum(), Rational::ZERO);
            if let Some(answer) = accept(polynomials(field, &best.1, &numbers)) {
                return answer;
            }
        }
    }
    unreachable!("{ENOUGH_PRIMES}")
}
