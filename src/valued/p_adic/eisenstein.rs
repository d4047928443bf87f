//! A finite extension of Q_p by its Eisenstein model: U(b) = 0 is unramified of the degree f, and E(pi) = 0 is totally
//! ramified over that, of the degree e. Both have integer coefficients.
//!
//! Let epsilon be the unit pi^e / p. A power of pi is one of p, times one of epsilon, times pi^r with r below e.

use std::collections::HashMap;
use std::fmt;
use std::hash::Hash;
use std::sync::{Arc, Mutex, PoisonError};

use super::coordinates::{Coordinates, Modulus};
use super::eisenstein_digits::EisensteinDigits;
use super::{PAdic, Quotient, Scaled, Valued};
use crate::control;
use crate::field::{Element, Field, General, Rationals};
use crate::kernel::Limbs;
use crate::poly::{Univariate, dense};

/// Values that are computed once.
struct Memo<K, V>(Mutex<HashMap<K, Arc<V>>>);

impl<K: Eq + Hash, V> Memo<K, V> {
    fn get(&self, key: K, compute: impl FnOnce() -> Arc<V>) -> Arc<V> {
        let lock = || self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let known = lock().get(&key).cloned();
        known.unwrap_or_else(|| {
            let value = compute();
            lock().insert(key, Arc::clone(&value));
            value
        })
    }
}

struct Definition {
    numbers: PAdic,
    residues: General,
    /// U and E without their leading 1, the latter by coordinates.
    tails: [Vec<Scaled>; 2],
    /// By the digits of p.
    moduli: Memo<i64, Vec<Modulus>>,
    /// By the digits of p and the exponent.
    powers_of_epsilon: Memo<(i64, i64), Vec<Limbs>>,
}

/// An extension of Q_p with the uniformizer pi.
#[derive(Clone)]
pub struct Eisenstein(Arc<Definition>);

/// pi^`exponent` times the sum of the b^i pi^j with rational coordinates. Zero has none.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Combination {
    exponent: i64,
    coordinates: Vec<Scaled>,
}

impl Eisenstein {
    /// `residues` is the field of U modulo p.
    pub fn new(numbers: &PAdic, residues: &General, tails: [Vec<Scaled>; 2]) -> Self {
        Self(Arc::new(Definition {
            numbers: numbers.clone(),
            residues: residues.clone(),
            tails,
            moduli: Memo(Mutex::default()),
            powers_of_epsilon: Memo(Mutex::default()),
        }))
    }

    /// Q_p.
    pub fn numbers(&self) -> &PAdic {
        &self.0.numbers
    }

    /// The residue field, whose generator is the residue of b.
    pub fn residues(&self) -> &General {
        &self.0.residues
    }

    /// f.
    pub fn residue_degree(&self) -> usize {
        self.0.tails[0].len()
    }

    /// e f.
    pub fn degree(&self) -> usize {
        self.0.tails[1].len()
    }

    /// e.
    pub fn ramification(&self) -> i64 {
        (self.degree() / self.residue_degree()) as i64
    }

    /// The element with these coordinates.
    pub fn element(&self, mut coordinates: Vec<Scaled>) -> Combination {
        let is_zero = coordinates.iter().all(|own| self.numbers().valuation(own).is_none());
        control::resize(&mut coordinates, if is_zero { 0 } else { self.degree() }, Scaled::default());
        Combination { exponent: 0, coordinates }
    }

    /// The integers modulo p^`digits`.
    pub(super) fn modulo(&self, digits: i64) -> Coordinates {
        let numbers = self.numbers();
        let moduli = self.0.moduli.get(digits, || {
            let mut ring = Coordinates { numbers: numbers.quotient(digits), moduli: Arc::default() };
            for tail in &self.0.tails {
                ring.adjoin(control::collected(tail.iter().map(|own| numbers.residue(&ring.numbers, own, 0))));
            }
            ring.moduli
        });
        Coordinates { numbers: numbers.quotient(digits), moduli }
    }

    /// The residue of the coordinates of one power of pi, over p^`exponent`.
    fn residue_of(&self, coordinates: &[Limbs], exponent: i64) -> Element {
        let prime_field = self.residues().prime_field();
        let digit = |own| prime_field.of_integer(self.numbers().leading_digit(own, exponent).into());
        self.residues().residue(&control::collected(coordinates[..self.residue_degree()].iter().map(digit)))
    }

    /// The residue of an integer over pi to its order.
    pub fn leading_digit(&self, a: &[Limbs], order: i64) -> Element {
        let (of_p, of_pi) = num_integer::div_mod_floor(order, self.ramification());
        let digit = self.residue_of(&a[of_pi as usize * self.residue_degree()..], of_p);
        self.residues().mul(&digit, &self.residue_of(&self.power_of_epsilon(1, -of_p), 0))
    }

    /// The coordinates of an integer with a residue.
    pub fn lift(&self, residue: &Element) -> Vec<Limbs> {
        let mut lift = self.numbers().lift(self.residues(), residue);
        control::resize(&mut lift, self.degree(), Limbs::new());
        lift
    }

    /// The inverse of a unit, which is right to an order.
    pub(super) fn inverse(&self, ring: &Coordinates, unit: &[Limbs], order: i64) -> Vec<Limbs> {
        if unit[1..].iter().all(|own| own.is_empty()) {
            return dense::add(
                &ring.numbers,
                &[ring.numbers.inverse(&unit[0])],
                &[&[Limbs::new()], &unit[1..]].concat(),
            );
        }
        let residue = self.residues().inv(&self.residue_of(unit, 0)).expect("a unit has a residue");
        ring.lifted_inverse(unit, self.lift(&residue), order)
    }

    /// epsilon^`exponent` modulo p^`digits`.
    fn power_of_epsilon(&self, digits: i64, exponent: i64) -> Arc<Vec<Limbs>> {
        self.0.powers_of_epsilon.get((digits, exponent), || {
            let numbers = self.numbers();
            let ring = self.modulo(digits);
            let power = |exponent| self.power_of_epsilon(digits, exponent);
            Arc::new(match exponent {
                0 => ring.one(),
                1 => self.0.tails[1].iter().map(|own| numbers.residue(&ring.numbers, &numbers.neg(own), 1)).collect(),
                -1 => self.inverse(&ring, &power(1), digits * self.ramification()),
                _ => ring.scale(&power(exponent / 2), &power(exponent - exponent / 2)),
            })
        })
    }

    /// Some integers times epsilon^`of_epsilon` pi^`of_pi`, where the latter is below pi^e.
    pub(super) fn twisted(&self, ring: &Coordinates, integers: Vec<Limbs>, of_epsilon: i64, of_pi: i64) -> Vec<Limbs> {
        if self.ramification() == 1 || (of_epsilon, of_pi) == (0, 0) {
            return integers;
        }
        let mut factor = ring.one();
        factor.swap(0, of_pi as usize * self.residue_degree());
        if of_epsilon != 0 {
            factor = ring.scale(&factor, &self.power_of_epsilon(ring.numbers.digits, of_epsilon));
        }
        ring.scale(&integers, &factor)
    }

    /// The class of `a` / (p^`of_p` pi^`of_pi`), which must be integral.
    pub fn class_of(&self, ring: &EisensteinDigits, a: &Combination, of_p: i64, of_pi: i64) -> Vec<Limbs> {
        let numbers = self.numbers();
        let Some(least) = a.coordinates.iter().filter_map(|own| numbers.valuation(own)).min() else {
            return Vec::new();
        };
        let wider = self.modulo(ring.digits_of_p() + 1);
        let primitive = a.coordinates.iter().map(|own| numbers.residue(&wider.numbers, own, least)).collect();
        let primitive = self.twisted(&wider, primitive, of_p - least, 0);
        ring.shifted(&[primitive], a.exponent - of_pi + (least - of_p) * self.ramification()).remove(0)
    }

    /// The coordinates of an element over pi^`exponent`, which is at most its own.
    fn coordinates_over(&self, a: &Combination, exponent: i64) -> Vec<Univariate<Rationals>> {
        let numbers = self.numbers();
        let in_b = |coordinates: &[Scaled]| coordinates.iter().map(|own| numbers.rational(own, 0)).collect();
        let by_powers_of_pi =
            |all: &[Scaled]| -> Vec<Univariate<Rationals>> { all.chunks(self.residue_degree()).map(in_b).collect() };
        let unramified: Univariate<Rationals> = in_b(&[&self.0.tails[0][..], &[numbers.power(0)]].concat());
        let eisenstein = by_powers_of_pi(&self.0.tails[1]);
        let mut coefficients = by_powers_of_pi(&a.coordinates);
        for _ in exponent..a.exponent {
            let top = coefficients.pop().expect("the element is not zero");
            let lower = std::iter::once(Univariate::ZERO).chain(coefficients);
            let reduce = |(own, of_tail): (Univariate<Rationals>, _)| {
                own.sub(&Rationals, &top.mul(&Rationals, of_tail).rem(&Rationals, &unramified))
            };
            coefficients = lower.zip(&eisenstein).map(reduce).collect();
        }
        coefficients
    }
}

impl fmt::Debug for Eisenstein {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.debug_struct("Eisenstein").field("numbers", self.numbers()).field("tails", &self.0.tails).finish()
    }
}

impl PartialEq for Eisenstein {
    fn eq(&self, other: &Self) -> bool {
        self.numbers() == other.numbers() && self.0.tails == other.0.tails
    }
}

impl Valued for Eisenstein {
    type Exact = Combination;
    type Quotient = EisensteinDigits;

    fn quotient(&self, digits: i64) -> EisensteinDigits {
        EisensteinDigits::new(self, digits)
    }

    fn valuation(&self, a: &Combination) -> Option<i64> {
        let order = |(index, own)| {
            Some(self.numbers().valuation(own)? * self.ramification() + (index / self.residue_degree()) as i64)
        };
        control::work(a.coordinates.len());
        Some(a.exponent + a.coordinates.iter().enumerate().filter_map(order).min()?)
    }

    fn power(&self, exponent: i64) -> Combination {
        self.shifted(&self.element(vec![self.numbers().power(0)]), exponent)
    }

    fn add(&self, a: &Combination, b: &Combination) -> Combination {
        if a.coordinates.is_empty() || b.coordinates.is_empty() {
            return if a.coordinates.is_empty() { b } else { a }.clone();
        }
        let exponent = a.exponent.min(b.exponent);
        let mut sum = Vec::new();
        for (first, second) in self.coordinates_over(a, exponent).into_iter().zip(self.coordinates_over(b, exponent)) {
            let len = sum.len() + self.residue_degree();
            sum.extend(first.add(&Rationals, &second).iter().map(|own| self.numbers().scaled(own, 0)));
            sum.resize(len, Scaled::default());
        }
        self.shifted(&self.element(sum), exponent)
    }

    fn neg(&self, a: &Combination) -> Combination {
        Combination { coordinates: a.coordinates.iter().map(|own| self.numbers().neg(own)).collect(), ..*a }
    }

    fn shifted(&self, a: &Combination, exponent: i64) -> Combination {
        let exponent = if a.coordinates.is_empty() { 0 } else { super::checked_valuation(a.exponent + exponent) };
        Combination { exponent, coordinates: a.coordinates.clone() }
    }

    fn residue(&self, ring: &EisensteinDigits, a: &Combination, exponent: i64) -> Vec<Limbs> {
        self.class_of(ring, a, 0, exponent)
    }

    fn exact(&self, ring: &EisensteinDigits, residue: &Vec<Limbs>, exponent: i64) -> Combination {
        let exact =
            |(index, own)| ring.numbers_at(index).map_or_else(Scaled::default, |at| self.numbers().exact(at, own, 0));
        self.shifted(&self.element(residue.iter().enumerate().map(exact).collect()), exponent)
    }
}
