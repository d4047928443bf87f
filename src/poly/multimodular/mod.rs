//! Gcds, inverses and resultants over Q and over number fields, from their images modulo primes.
//!
//! The coefficients of Euclid's sequence would swell, so only short sequences are run in the field itself. A gcd modulo a
//! good prime has at least the true degree, so a common divisor of that degree is the gcd (Langemyr and McCallum;
//! Encarnación). Resultants and [norms](Norm) take as many primes as Hadamard's bound
//! asks for. No argument of these functions is zero, or ends in a zero.

mod algebra;
mod division;
mod inverse;
mod norm;
mod splitting;

use algebra::Algebra;
pub use division::{exact_quotient, is_quotient_faster, quotient_mod};
pub use inverse::{inverse_by_primes, inverse_mod};
pub use norm::Norm;
pub use splitting::{Determinant, Job, Lists, Verdict, determinants, reconstruct};

use super::modular::{self, Images, PRIME_BITS, residue, residues};
use super::{Remainders, Univariate, integral};
use crate::control;
use crate::field::{self, Cleared, Element, Field, General, Integer, Natural, Owner, Rational, WordField, bits};

/// The degree of the lower polynomial from which primes are used, over Q and over a larger number field.
const CROSSOVER_OVER_Q: usize = 4;
const CROSSOVER_OVER_EXTENSION: usize = 2;

const ENOUGH_PRIMES: &str = "finitely many primes are bad";

impl Cleared {
    /// The minimal polynomial of the generator of a field.
    pub fn modulus<F: Field>(field: &F) -> Self {
        Self::of(field.prime_field(), &field.modulus())
    }

    fn degree(&self) -> usize {
        self.len() - 1
    }

    /// The residues of the numerators, unless the degree drops.
    pub fn image(&self, prime: &WordField) -> Option<Vec<u64>> {
        let image = residues(prime, &self.numerators);
        image[image.len() - self.width..].iter().any(|&residue| residue != 0).then_some(image)
    }

    /// Twice the bits of a bound on the Euclidean norm, wherever the generator is on the unit circle.
    fn square_bits(&self) -> usize {
        let mut sum = Integer::ZERO;
        for coordinates in self.numerators.chunks(self.width) {
            let length: Integer = coordinates.iter().map(|number| number * number.signum()).sum();
            field::report(&length, &length);
            sum += &length * &length;
        }
        bits(&sum)
    }
}

fn is_short(field: &General, a: &[Element], b: &[Element]) -> bool {
    a.len().min(b.len()) <= if field.degree() == 1 { CROSSOVER_OVER_Q } else { CROSSOVER_OVER_EXTENSION }
}

/// The polynomial whose coefficients have these coordinates, one after the other.
fn polynomial(field: &General, numbers: &[Rational]) -> Univariate<General> {
    let coefficient = |coordinates: &[Rational]| field.element(&field::converted(coordinates));
    Univariate::new(control::collected(numbers.chunks(field.degree()).map(coefficient)))
}

/// The images of the number field at the primes where its modulus stays squarefree and of the same degree.
fn algebras(modulus: &Cleared) -> impl Iterator<Item = Algebra> {
    modular::primes().filter_map(|prime| {
        let modulus = Univariate::new(modulus.image(&prime)?).monic(&prime);
        (modulus.degree() == 1 || modulus.is_squarefree(&prime)).then_some(Algebra { prime, modulus })
    })
}

/// The monic greatest common divisor.
pub fn gcd(field: &General, a: &[Element], b: &[Element]) -> Univariate<General> {
    if is_short(field, a, b) {
        return Remainders::new(field, a, b).gcd();
    }
    let divides_both = &mut |numbers: &[Rational]| {
        let candidate = polynomial(field, numbers);
        [b, a].iter().all(|multiple| field.algorithms().exact_quotient(field, multiple, &candidate).is_some())
    };
    polynomial(
        field,
        &find_gcd(&Cleared::modulus(field), [a, b].map(|f| Cleared::new(f, field.degree())), divides_both),
    )
}

/// The degree of the gcd modulo the first good prime.
pub fn gcd_degree_bound(field: &General, a: &[Element], b: &[Element]) -> usize {
    if is_short(field, a, b) {
        return gcd(field, a, b).degree();
    }
    let [a, b] = [a, b].map(|f| Cleared::new(f, field.degree()));
    let degree = |algebra: Algebra| {
        let image = algebra.gcd(&a.image(&algebra.prime)?, &b.image(&algebra.prime)?)?;
        Some(image.len() / algebra.degree() - 1)
    };
    algebras(&Cleared::modulus(field)).find_map(degree).expect(ENOUGH_PRIMES)
}

/// The coordinates of the first candidate for the gcd that `accept` takes.
fn find_gcd(modulus: &Cleared, [a, b]: [Cleared; 2], accept: &mut dyn FnMut(&[Rational]) -> bool) -> Vec<Rational> {
    let mut images = Images::default();
    let mut shortest = usize::MAX;
    let attempt = |algebra: Algebra| {
        let image = algebra.gcd(&a.image(&algebra.prime)?, &b.image(&algebra.prime)?)?;
        if image.len() == algebra.degree() {
            return Some(vec![Rational::ONE]);
        }
        // An image of a higher degree than another comes from an unlucky prime.
        if image.len() > shortest {
            return None;
        }
        if image.len() < shortest {
            images = Images::default();
            shortest = image.len();
        }
        images.push(&algebra.prime, image);
        images.is_due().then(|| images.rationals())?.filter(|candidate| accept(candidate))
    };
    algebras(modulus).find_map(attempt).expect(ENOUGH_PRIMES)
}

/// The determinant of Sylvester's matrix.
pub fn resultant(field: &General, a: &[Element], b: &[Element]) -> Element {
    if is_short(field, a, b) {
        return Remainders::new(field, a, b).resultant();
    }
    polynomial(field, &find_resultant(&Cleared::modulus(field), [a, b].map(|f| Cleared::new(f, field.degree()))))
        .coefficient(0)
}

/// The bits that an integral polynomial in a of the degree e gains, when it is reduced modulo m and multiplied by lc(m)^e.
///
/// If r >= 1 bounds the roots of m, then a^k mod m has coefficients below 2^(d+1) (2r)^k, whose denominators divide lc(m)^k.
fn reduction_bits(modulus: &Cleared, e: usize) -> usize {
    let d = modulus.degree();
    let of_leading = bits(&modulus.numerators[d]);
    let radius =
        |(k, coefficient): (usize, &Integer)| (bits(coefficient) + 1).saturating_sub(of_leading).div_ceil(d - k) + 1;
    let radius = modulus.numerators[..d].iter().enumerate().map(radius).max().unwrap_or(0);
    (e + 1).ilog2() as usize + d + 2 + e * (radius + 1 + of_leading)
}

/// The coordinates of the resultant. Before its reduction, that of the numerators is in `Z[a]`, of some degree e.
fn find_resultant(modulus: &Cleared, [a, b]: [Cleared; 2]) -> Vec<Rational> {
    let e = (a.degree() + b.degree()) * (modulus.degree() - 1);
    let bound = (b.degree() * a.square_bits() + a.degree() * b.square_bits()).div_ceil(2) + reduction_bits(modulus, e);

    let scale = power(&modulus.denominator, e);
    let numerators = recover(modulus, bound, |algebra| {
        let prime = &algebra.prime;
        Some(times(prime, &algebra.resultant(&a.image(prime)?, &b.image(prime)?)?, &scale))
    });
    integral::over(numerators, &(scale * power(&a.denominator, b.degree()) * power(&b.denominator, a.degree())).into())
}

fn power(base: &Natural, exponent: usize) -> Natural {
    control::work(base.as_words().len().saturating_mul(64 * exponent));
    base.pow(exponent)
}

/// Some residues times that of a number.
fn times(prime: &WordField, image: &[u64], factor: &Natural) -> Vec<u64> {
    Univariate::of(image).scaled(prime, &residue(prime, &factor.clone().into())).into_coefficients()
}

/// The integers below 2^`bound` in absolute value that have these images.
fn recover(modulus: &Cleared, bound: usize, image: impl Fn(&Algebra) -> Option<Vec<u64>>) -> Vec<Integer> {
    let mut images = Images::default();
    let found = algebras(modulus).filter_map(|algebra| Some((image(&algebra)?, algebra.prime)));
    found.take(bound / PRIME_BITS + 1).for_each(|(image, prime)| images.push(&prime, image));
    images.integers()
}
