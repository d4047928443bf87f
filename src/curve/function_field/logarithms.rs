//! A small finite field by Zech's logarithms, for counting points.
//!
//! An element is the exponent of a generator g. A product is a sum of exponents, and a sum takes one look at the table of the
//! logarithms of 1 + g^i. The powers of g come from a shift register, since g is a root of a primitive polynomial.

use crate::control;
use crate::curve::places::ranked_polynomial;
use crate::factor::{self, integers::prime_divisors};
use crate::field::{Field, Natural, WordField};
use crate::poly::{ResidueRing, Univariate};

/// The field has at most 2 to this power elements.
pub const MAX_ORDER_BITS: usize = 24;

/// The exponent of an element, or [`ZERO`].
pub type Logarithm = u32;

pub const ZERO: Logarithm = Logarithm::MAX;
pub const ONE: Logarithm = 0;

pub struct Logarithms {
    /// The number of elements other than zero.
    pub units: u32,
    minus_one: Logarithm,
    /// The logarithm of 1 + g^i.
    successors: Vec<Logarithm>,
    /// The logarithm of each element of the prime field.
    of_integers: Vec<Logarithm>,
}

/// The first monic polynomial of a degree whose root generates the units of its field.
fn primitive_polynomial(prime: &WordField, degree: usize, units: u32) -> Univariate<WordField> {
    let units = Natural::from(units);
    let cofactors: Vec<_> = prime_divisors(&units).iter().map(|divisor| &units / divisor).collect();
    let is_primitive = |candidate: &Univariate<WordField>| {
        candidate[0] != 0 && factor::is_irreducible(prime, candidate) && {
            let ring = ResidueRing::new(prime, candidate.clone());
            cofactors
                .iter()
                .all(|cofactor| ring.pow(&Univariate::monomial(prime, 1), cofactor) != Univariate::one(prime))
        }
    };
    let mut candidates = (1..).map(|rank| ranked_polynomial(prime, prime.prime() as usize, degree, rank));
    candidates.find(is_primitive).expect("the units are cyclic")
}

impl Logarithms {
    /// The field with p^`degree` elements.
    pub fn new(p: u32, degree: usize) -> Self {
        let prime = WordField::new(p.into()).expect("a characteristic is prime");
        let top_place = p.pow(degree as u32 - 1);
        let units = top_place * p - 1;

        // An element is numbered by its coordinates, as digits in the base p.
        let modulus = primitive_polynomial(&prime, degree, units);
        let tail = modulus[..degree].iter().zip(0..).filter(|(coefficient, _)| **coefficient != 0);
        let taps: Vec<_> = tail.map(|(coefficient, exponent)| (p.pow(exponent), prime.neg(coefficient))).collect();
        let mut logarithms = control::filled(units as usize + 1, ZERO);
        let mut number = 1;
        for exponent in control::paced(0..units) {
            logarithms[number as usize] = exponent;
            let carry = u64::from(number / top_place);
            number = number % top_place * p;
            if carry > 0 {
                for &(place, factor) in &taps {
                    let digit = number / place % p;
                    number =
                        number - digit * place + ((u64::from(digit) + carry * factor) % u64::from(p)) as u32 * place;
                }
            }
        }

        let mut successors = control::filled(units as usize, ZERO);
        for coset in control::paced(logarithms.chunks(p as usize)) {
            let pairs = coset.iter().zip(coset.iter().cycle().skip(1));
            pairs.filter(|(own, _)| **own != ZERO).for_each(|(&own, &next)| successors[own as usize] = next);
        }
        let of_integers = control::copied(&logarithms[..p as usize]);
        Self { units, minus_one: of_integers[p as usize - 1], successors, of_integers }
    }

    /// An element of the prime field.
    pub fn integer(&self, number: usize) -> Logarithm {
        self.of_integers[number % self.of_integers.len()]
    }

    #[inline]
    pub fn mul(&self, a: Logarithm, b: Logarithm) -> Logarithm {
        let sum = a.wrapping_add(b);
        if a == ZERO || b == ZERO { ZERO } else { sum.min(sum.wrapping_sub(self.units)) }
    }

    #[inline]
    pub fn add(&self, a: Logarithm, b: Logarithm) -> Logarithm {
        let low = a.min(b);
        let high = a.max(b);
        if high == ZERO { low } else { self.mul(low, self.successors[(high - low) as usize]) }
    }

    #[inline]
    pub fn neg(&self, a: Logarithm) -> Logarithm {
        self.mul(a, self.minus_one)
    }

    /// The inverse of a unit.
    #[inline]
    pub fn inverse(&self, a: Logarithm) -> Logarithm {
        if a == ONE { ONE } else { self.units - a }
    }

    /// A power. Zero to the zero is one.
    #[inline]
    pub fn pow(&self, a: Logarithm, exponent: u32) -> Logarithm {
        match (a, exponent) {
            (_, 0) => ONE,
            (ZERO, _) | (_, 1) => a,
            _ => (u64::from(a) * u64::from(exponent) % u64::from(self.units)) as u32,
        }
    }

    /// The value of a polynomial, whose terms are exponents with their coefficients.
    #[inline]
    pub fn value(&self, terms: &[(u32, Logarithm)], point: Logarithm) -> Logarithm {
        terms.iter().fold(ZERO, |sum, &(exponent, factor)| self.add(sum, self.mul(factor, self.pow(point, exponent))))
    }

    /// Replaces a polynomial by its remainder, without zeros at the end. The divisor does not end in zero.
    fn reduce(&self, a: &mut Vec<Logarithm>, divisor: &[Logarithm]) {
        let (leading, tail) = divisor.split_last().expect("the divisor is not zero");
        let unit = self.neg(self.inverse(*leading));
        while a.len() > tail.len() || a.last() == Some(&ZERO) {
            let factor = self.mul(a.pop().expect("there is a term"), unit);
            if factor != ZERO {
                let start = a.len() - tail.len();
                a[start..].iter_mut().zip(tail).for_each(|(own, &term)| *own = self.add(*own, self.mul(factor, term)));
            }
        }
    }

    /// The number of distinct roots of a polynomial of a positive degree: the degree of its gcd with y^q - y.
    pub fn roots(&self, polynomial: &[Logarithm]) -> usize {
        let two = self.integer(2);
        match *polynomial {
            [_, _] => return 1,
            [c, b, a] if two != ZERO => {
                let discriminant = self.add(self.mul(b, b), self.neg(self.mul(self.mul(two, two), self.mul(a, c))));
                return if discriminant == ZERO { 1 } else { 2 * usize::from(discriminant.is_multiple_of(2)) };
            }
            _ => control::work(MAX_ORDER_BITS * polynomial.len().pow(2)),
        }
        let order = self.units + 1;
        let mut power = Vec::with_capacity(2 * polynomial.len());
        let mut square = Vec::with_capacity(2 * polynomial.len());
        power.extend([ZERO, ONE]);
        for bit in (0..order.ilog2()).rev() {
            let shift = (order >> bit & 1) as usize;
            square.clear();
            square.resize(2 * power.len() + shift, ZERO);
            for (index, &own) in power.iter().enumerate() {
                let (sums, diagonal) = square[shift + index..].split_at_mut(index);
                diagonal[0] = self.mul(own, own);
                let double = self.mul(own, two);
                sums.iter_mut().zip(&power).for_each(|(sum, &lower)| *sum = self.add(*sum, self.mul(double, lower)));
            }
            self.reduce(&mut square, polynomial);
            std::mem::swap(&mut power, &mut square);
        }
        power.resize(power.len().max(2), ZERO);
        power[1] = self.add(power[1], self.minus_one);
        square.clear();
        square.extend(polynomial);
        loop {
            self.reduce(&mut power, &square);
            if power.is_empty() {
                return square.len() - 1;
            }
            std::mem::swap(&mut power, &mut square);
        }
    }
}
