//! The ring Z/p^nZ.
//!
//! For p below 2^63 a residue is its digits in base p, and the [kernel](Truncation) computes with those. For a larger p
//! it is the words of a binary number.

use std::cell::OnceCell;
use std::ops::Range;

use super::{PAdic, Quotient, mul_over_lines};
use crate::control;
use crate::field::{BitTest, DivRem, Natural, Residues, natural, words};
use crate::kernel::{Limbs, Truncation};
use crate::poly::dense::Line;

/// Up to this many words, a number changes its base one limb at a time, and from there by halves.
const SHORT_NUMBER: usize = 32;

/// Up to this many bits, Euclid's algorithm inverts a binary number faster than Newton's iteration.
const EUCLID_BITS: usize = 4096;

pub struct Digits {
    field: PAdic,
    pub(super) digits: i64,
    binary: OnceCell<Residues>,
    /// B, B^2, B^4, ... for the base B of the limbs, up to the first that reaches p^n.
    squares: OnceCell<Vec<OnceCell<Natural>>>,
}

fn limbs_of(number: Natural) -> Limbs {
    words(number.as_words()).collect()
}

impl Digits {
    pub(super) fn new(field: &PAdic, digits: i64) -> Self {
        Self { field: field.clone(), digits, binary: OnceCell::new(), squares: OnceCell::new() }
    }

    fn in_digits(&self) -> Option<Truncation<'_>> {
        self.field.radix.as_ref().map(|radix| radix.truncation(self.digits as usize))
    }

    fn binary(&self) -> &Residues {
        self.binary.get_or_init(|| Residues::new(self.field.natural_power(self.digits)))
    }

    /// B^(2^`level`).
    fn square(&self, ring: Truncation, level: usize) -> &Natural {
        let squares = self.squares.get_or_init(|| vec![OnceCell::new(); ring.len.ilog2() as usize + 2]);
        squares[level].get_or_init(|| match level.checked_sub(1).map(|below| self.square(ring, below)) {
            Some(root) => {
                control::work(root.bit_len());
                root.sqr()
            }
            None => ring.base().get().into(),
        })
    }

    /// The class of any number.
    pub fn of_number(&self, number: Natural) -> Limbs {
        let Some(ring) = self.in_digits() else { return limbs_of(self.binary().reduce(number)) };
        let mut limbs = Limbs::new();
        self.push_limbs(ring, number, ring.len, &mut limbs);
        ring.reduced(limbs)
    }

    /// Appends the first limbs of a number, up to `count`.
    fn push_limbs(&self, ring: Truncation, number: Natural, count: usize, limbs: &mut Limbs) {
        let len = number.bit_len().div_ceil(64);
        let start = limbs.len();
        if len <= SHORT_NUMBER {
            let mut rest = limbs_of(number);
            while !rest.is_empty() && limbs.len() < start + count {
                control::work(4 * rest.len());
                limbs.push(rest.iter_mut().rev().fold(0, |above, word| {
                    let (quotient, rest) = ring.base().div_rem(u128::from(above) << 64 | u128::from(*word));
                    *word = quotient;
                    rest
                }));
                rest.truncate(rest.len() - usize::from(rest[rest.len() - 1] == 0));
            }
            return;
        }
        let level = (len - 1).min(count.next_power_of_two()).ilog2() as usize;
        control::work(100 * len);
        let (upper, lower) = number.div_rem(self.square(ring, level));
        let half = 1 << level;
        self.push_limbs(ring, lower, count.min(half), limbs);
        if count > half {
            limbs.resize(start + half, 0);
            self.push_limbs(ring, upper, count - half, limbs);
        }
    }

    /// The number in `0..p^n` that a residue of this ring stands for.
    pub fn number(&self, residue: &[u64]) -> Natural {
        let Some(ring) = self.in_digits().filter(|_| residue.len() > 1) else { return natural(residue) };
        if residue.len() > SHORT_NUMBER {
            let level = (residue.len() - 1).ilog2() as usize;
            let (lower, upper) = residue.split_at(1 << level);
            control::work(100 * residue.len());
            return self.number(upper) * self.square(ring, level) + self.number(lower);
        }
        let mut number = [0; SHORT_NUMBER];
        for (len, &limb) in residue.iter().rev().enumerate() {
            number[len] = number[..len].iter_mut().fold(limb, |carry, word| {
                let product = u128::from(*word) * u128::from(ring.base().get()) + u128::from(carry);
                *word = product as u64;
                (product >> 64) as u64
            });
        }
        control::work(residue.len() * residue.len());
        natural(&number[..residue.len()])
    }

    pub fn mul(&self, a: &Limbs, b: &Limbs) -> Limbs {
        self.product(std::slice::from_ref(a), std::slice::from_ref(b), 0..1).swap_remove(0)
    }

    fn product(&self, a: &[Limbs], b: &[Limbs], span: Range<usize>) -> Vec<Limbs> {
        if let Some(ring) = self.in_digits() {
            return ring.mul_span(a, b, span);
        }
        let [a, b] = [a, b].map(|factor| factor.iter().map(|residue| natural(residue)).collect::<Vec<_>>());
        self.binary().mul_span(&a, &b, span).into_iter().map(limbs_of).collect()
    }
}

impl Quotient for Digits {
    type Residue = Limbs;

    fn one(&self) -> Limbs {
        Limbs::from_slice(&[1])
    }

    fn is_zero(&self, a: &Limbs) -> bool {
        a.is_empty()
    }

    fn valuation(&self, a: &Limbs) -> Option<i64> {
        match &self.field.radix {
            Some(radix) => radix.valuation(a).map(|valuation| valuation as i64),
            None => (!a.is_empty()).then(|| self.field.split(&natural(a)).0),
        }
    }

    fn add(&self, a: &Limbs, b: &Limbs) -> Limbs {
        match self.in_digits() {
            Some(ring) => ring.add(a, b),
            None => limbs_of(self.binary().add(natural(a), natural(b))),
        }
    }

    fn sub(&self, a: &Limbs, b: &Limbs) -> Limbs {
        match self.in_digits() {
            Some(ring) => ring.sub(a, b),
            None => limbs_of(self.binary().sub(natural(a), natural(b))),
        }
    }

    fn inverse(&self, unit: &Limbs) -> Limbs {
        const COPRIME: &str = "a unit is prime to p";
        match self.in_digits() {
            _ if unit[..] == [1] => self.one(),
            Some(ring) if ring.len == 1 => Limbs::from_slice(&[ring.top.inv(ring.top.reduce(unit[0])).expect(COPRIME)]),
            None if 64 * unit.len() <= EUCLID_BITS || self.digits == 1 => {
                limbs_of(self.binary().inverse(&natural(unit)).expect(COPRIME))
            }
            _ => {
                let half = Self::new(&self.field, (self.digits + 1) / 2);
                let inverse = half.inverse(&half.shifted(std::slice::from_ref(unit), 0)[0]);
                self.add(&inverse, &self.mul(&inverse, &self.sub(&self.one(), &self.mul(unit, &inverse))))
            }
        }
    }

    fn shifted(&self, residues: &[Limbs], exponent: i64) -> Vec<Limbs> {
        let mut shifted = control::with_capacity(residues.len());
        match self.in_digits() {
            _ if exponent >= self.digits => control::resize(&mut shifted, residues.len(), Limbs::new()),
            Some(ring) => control::extend(&mut shifted, residues.iter().map(|residue| ring.shifted(residue, exponent))),
            None => {
                let ring = self.binary();
                let power = self.field.natural_power(exponent.abs());
                let shift = |residue: &Limbs| {
                    control::work(if exponent == 0 { 20 } else { ring.effort() / 2 });
                    if exponent < 0 { natural(residue) / &power } else { natural(residue) * &power }
                };
                shifted
                    .extend(ring.reduce_all(control::collected(residues.iter().map(shift))).into_iter().map(limbs_of));
            }
        }
        shifted
    }

    fn mul_span(&self, factors: [&[Limbs]; 2], lines: [Line; 2], span: Range<usize>) -> Vec<Limbs> {
        mul_over_lines(self, |a, b, span| self.product(a, b, span), factors, lines, span)
    }
}
