//! The ring of integers, and its discriminant.
//!
//! Dedekind's order has the discriminant of f, so it is maximal at each prime whose square does not divide that. The
//! discriminant is split into powers of coprime numbers, by hints, small primes, gcds and roots. A prime gets its OM tree. At a
//! composite number, [round 2](super::round_two) may remove it from the discriminant, which proves the order maximal there. Only
//! otherwise must it be factored: no number is assumed to be squarefree.

use super::basis::{BasisElement, IntegerBasis, modulo};
use super::round_two::enlarge;
use super::{AdicBasis, Algebra};
use crate::control::{self, Result, bail};
use crate::factor::integers::proper_divisor;
use crate::field::{self, BitTest, Field, Gcd, Integer, Natural, Rationals, UnsignedAbs, is_probable_prime};
use crate::local::Adic;
use crate::poly::Univariate;

/// The bound of trial division.
const SMALL: usize = 1 << 14;

/// The work that Pollard's rho method gets for one number: about a second.
const RHO_WORK: f64 = 3e9;

/// The ring of integers.
#[derive(Clone)]
pub struct MaximalOrder {
    pub basis: IntegerBasis,
    pub discriminant: Integer,
    /// The index of `Z[z]`, as powers of coprime numbers.
    pub index: Vec<(Natural, u64)>,
}

/// Coprime numbers above 1, of whose powers each of some positive numbers is a product.
fn coprime_base(mut pending: Vec<Natural>) -> Vec<Natural> {
    let mut base: Vec<Natural> = Vec::new();
    while let Some(number) = pending.pop() {
        let common = |other: &Natural| {
            field::report_words(other.as_words().len(), number.as_words().len());
            other.gcd(&number)
        };
        match base.iter().map(common).enumerate().find(|(_, common)| !common.is_one()) {
            Some((index, common)) => pending.extend(
                [base.swap_remove(index), number]
                    .map(|own| highest_power(own, &common).cofactor)
                    .into_iter()
                    .chain([common]),
            ),
            None => base.extend((!number.is_one()).then_some(number)),
        }
    }
    base
}

/// A number as a power of a divisor, times a cofactor that this does not divide.
struct Power {
    exponent: usize,
    cofactor: Natural,
}

/// The highest power of a divisor in a positive number.
fn highest_power(mut number: Natural, divisor: &Natural) -> Power {
    field::report_words(number.as_words().len(), divisor.as_words().len());
    let exponent = number.remove(divisor).expect("the number is positive, and the divisor above 1");
    Power { exponent, cofactor: number }
}

/// A proper root of a number without small primes, if it has one.
fn root(number: &Natural) -> Option<Natural> {
    let exponents =
        (2..=number.bit_len() / SMALL.ilog2() as usize).filter(|&exponent| is_probable_prime(&exponent.into()));
    let exact_root = |exponent: usize| {
        control::work(50 * number.as_words().len().pow(2));
        Some(number.nth_root(exponent)).filter(|root| root.pow(exponent) == *number)
    };
    exponents.filter_map(exact_root).next()
}

/// Coprime divisors of a discriminant, which have all its primes: the hints, the small primes, and the rest as its gcds with the
/// `leading` coefficient split it.
fn first_divisors(discriminant: &Natural, leading: &Natural, hints: &[Natural], degree: usize) -> Vec<Natural> {
    let mut divisors = Vec::new();
    let mut rest = discriminant.clone();
    for divisor in hints.iter().cloned().chain((2..SMALL.max(degree + 1)).map(Natural::from)) {
        let Power { exponent, cofactor } = highest_power(rest, &divisor);
        rest = cofactor;
        if exponent > 0 {
            divisors.push(divisor);
        }
    }
    divisors
        .extend(coprime_base(vec![rest.clone(), leading.clone()]).into_iter().filter(|own| (&rest % own).is_zero()));
    divisors
}

impl Algebra {
    /// The discriminant of f.
    fn discriminant(&self) -> Integer {
        let f: Univariate<Rationals> = self.in_y.scaled(&Rationals, &self.multiplier.clone().into());
        let resultant = Rationals.lift(&f.resultant(&Rationals, &f.derivative(&Rationals))).into_parts().0;
        (if self.degree() % 4 < 2 { resultant } else { -resultant }) / &self.multiplier
    }

    /// The part of Dedekind's order at a divisor of a that is prime to its cofactor: the quotients of g by powers of z.
    fn dedekind_order(&self, g: &[Integer], divisor: &Integer) -> IntegerBasis {
        let mut order = IntegerBasis::of_powers(&self.multiplier, self.degree());
        if !divisor.is_one() {
            for (degree, element) in order.elements.iter_mut().enumerate().skip(2) {
                let denominator = divisor.pow(degree - 1);
                let numerator =
                    g[self.degree() - degree..].iter().map(|own| modulo(own.clone(), &denominator)).collect();
                *element = BasisElement { numerator, denominator };
            }
        }
        order
    }
}

impl MaximalOrder {
    /// The ring of integers of an algebra. `hints` are primes, and `adic` gives Q_p for a prime.
    pub fn new(algebra: &Algebra, hints: &[Natural], adic: &dyn Fn(&Natural) -> Result<Adic>) -> Result<Self> {
        control::stage("splitting the discriminant");
        let degree = algebra.degree();
        let g = algebra.in_z();
        let of_f = algebra.discriminant();
        let size = (&of_f).unsigned_abs();
        let leading = (&algebra.multiplier).unsigned_abs();
        // The discriminant of g is that of f times this power of a.
        let surplus = (degree - 1) * degree.saturating_sub(2);

        let mut pending = first_divisors(&size, &leading, hints, degree);

        // Each divisor gives an order that is maximal at its primes, or splits into further ones.
        let mut basis = IntegerBasis::of_powers(&algebra.multiplier, degree);
        let mut index = Vec::new();
        let mut untouched = leading.clone();
        while let Some(number) = pending.pop() {
            let exponent = highest_power(size.clone(), &number).exponent;
            let local = if is_probable_prime(&number) {
                if exponent < 2 {
                    continue;
                }
                AdicBasis::new(adic(&number)?, algebra)?.basis
            } else if let Some(root) = root(&number) {
                pending.push(root);
                continue;
            } else {
                // Round 2 removes a composite number from the discriminant, or else that must be factored.
                let mut order = IntegerBasis::of_powers(&algebra.multiplier, degree);
                let in_g = exponent + surplus * highest_power(leading.clone(), &number).exponent;
                let divisor = match enlarge(&mut order, &g, &number.clone().into(), in_g) {
                    Ok(0) => None,
                    Ok(_) => match control::trial(RHO_WORK, || proper_divisor(&number)) {
                        None => bail!(Limit, "cannot factor the composite divisor {number} of the discriminant"),
                        divisor => divisor,
                    },
                    Err(divisor) => Some(divisor.unsigned_abs()),
                };
                if let Some(divisor) = divisor {
                    pending.extend(coprime_base(vec![&number / &divisor, divisor]));
                    continue;
                }
                order
            };
            let exponents = local
                .elements
                .iter()
                .map(|own| highest_power((&own.denominator).unsigned_abs(), &number).exponent as u64);
            index.push((number.clone(), exponents.sum()));
            untouched = highest_power(untouched, &number).cofactor;
            basis.glue(&local);
        }

        // At the other primes of a, Dedekind's order is maximal. The index takes its square from the discriminant.
        basis.glue(&algebra.dedekind_order(&g, &untouched.clone().into()));

        let mut discriminant = of_f * Integer::from(&leading / &untouched).pow(surplus);
        for (number, exponent) in &index {
            let square = Integer::from(number.pow(2 * *exponent as usize));
            field::report(&discriminant, &square);
            discriminant /= square;
        }
        index.push((untouched, surplus as u64 / 2));
        index.retain(|(number, exponent)| *exponent > 0 && !number.is_one());
        index.sort();
        Ok(Self { basis, discriminant, index })
    }
}
