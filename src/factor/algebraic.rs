//! Factors of a monic squarefree polynomial f over a number field Q(a), by Trager's norms.
//!
//! For all but finitely many integers s, the norm of f(Y - s a) is squarefree. Each of its irreducible factors over Q
//! is then the norm of one irreducible factor, which a gcd recovers.
//!
//! A simple root of the modulus in GF(p) embeds the field in Q_p. The degrees of the factors of f there prove most
//! irreducible polynomials so, at a far lower cost.

use super::degrees::{Degrees, primes_from};
use super::rational;
use crate::control;
use crate::field::{Cleared, Field, General, converted};
use crate::poly::Univariate;
use crate::poly::multimodular::Norm;

/// The most embeddings in p-adic fields to try, and the most primes to search for them.
const EMBEDDINGS: usize = 8;
const PRIMES: usize = 40;

type Polynomial = Univariate<General>;

fn is_rational(field: &General, f: &Polynomial) -> bool {
    f.iter().all(|coefficient| field.is_number(coefficient))
}

/// The irreducible factors.
pub fn split(field: &General, f: &Polynomial) -> Vec<Polynomial> {
    if !is_rational(field, f) {
        return split_by_norm(field, f);
    }
    let mut factors = Vec::new();
    for part in rational::split(&converted(f)) {
        let part = Univariate::new(converted(&part));
        // A polynomial that is irreducible over Q stays so if its degree is prime to that of the field.
        match num_integer::gcd(part.degree(), field.degree()) {
            1 => factors.push(part),
            _ => factors.extend(split_by_norm(field, &part)),
        }
    }
    factors
}

/// The irreducible factors, from those of a squarefree norm.
fn split_by_norm(field: &General, f: &Polynomial) -> Vec<Polynomial> {
    if is_plainly_irreducible(field, f) {
        return vec![f.clone()];
    }
    // The shifts are 0, a, -a, 2a, ... The norm of a polynomial over Q is a power.
    let mut rank = usize::from(is_rational(field, f));
    let (shift, mut rest, norm) = loop {
        let multiple = if rank % 2 == 1 { rank.div_ceil(2) as i64 } else { -(rank as i64) / 2 };
        let shift = field.mul(&field.generator(), &field.integer(multiple));
        let shifted = f.taylor_shift(field, &field.neg(&shift));
        let norm = Norm::new(field, &shifted);
        if norm.is_squarefree_at(rank) {
            break (shift, shifted, norm);
        }
        rank += 1;
    };

    // The factor of the highest degree is what the others leave.
    let mut norms = rational::split_primitive(norm.primitive());
    control::sort_by_key(&mut norms, Vec::len);
    norms.pop();
    let mut factors = Vec::new();
    for norm in norms {
        let norm: Polynomial = norm.into_iter().map(|coefficient| field.of_integer(coefficient)).collect();
        let factor = norm.gcd(field, &rest);
        rest = rest.divided_by(field, &factor);
        factors.push(factor);
    }
    factors.push(rest);
    factors.iter().map(|factor| factor.taylor_shift(field, &shift)).collect()
}

/// Whether the degrees of the factors under some p-adic embeddings leave no room for a factor.
fn is_plainly_irreducible(field: &General, f: &Polynomial) -> bool {
    let modulus = Cleared::modulus(field);
    let numerators = Cleared::of(field, f);
    let mut degrees = Degrees::new(f.degree());
    let mut tried = 0;
    for prime in primes_from(4 * (f.degree() as u64 + 1)).take(PRIMES) {
        let Some((modulus, image)) = modulus.image(&prime).zip(numerators.image(&prime)) else { continue };
        let modulus = Univariate::new(modulus);
        let slope = modulus.derivative(&prime);
        let is_simple_root = |root: &u64| modulus.value(&prime, root) == 0 && slope.value(&prime, root) != 0;
        // Two embeddings at most, since conjugate ones may all tell the same.
        for root in (0..prime.prime()).filter(is_simple_root).take(2) {
            let embedded =
                image.chunks(field.degree()).map(|coordinates| Univariate::of(coordinates).value(&prime, &root));
            tried += usize::from(degrees.restrict(&prime, embedded.collect()).is_some());
            if tried == EMBEDDINGS || degrees.prove_irreducible() {
                return degrees.prove_irreducible();
            }
        }
    }
    false
}
