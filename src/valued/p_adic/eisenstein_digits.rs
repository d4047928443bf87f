//! The ring O/pi^n of an [`Eisenstein`] model.
//!
//! A residue is its [`Coordinates`], and zero has none. That of b^i pi^j has as many digits of p as lie below pi^n.

use std::cell::OnceCell;
use std::ops::Range;

use super::coordinates::Coordinates;
use super::eisenstein::Eisenstein;
use super::{Digits, Quotient, Valued, mul_over_lines};
use crate::control;
use crate::field::Field;
use crate::kernel::Limbs;
use crate::poly::dense::Line;

type Residue = Vec<Limbs>;

pub struct EisensteinDigits {
    field: Eisenstein,
    digits: i64,
    /// The ring of the first coordinates.
    longer: Digits,
    /// The ring of the other coordinates, which have one digit less.
    shorter: Option<Digits>,
    /// The number of the first coordinates.
    longer_count: usize,
    products: OnceCell<Coordinates>,
}

fn normalized(coordinates: Residue) -> Residue {
    if coordinates.iter().all(|own| own.is_empty()) { Vec::new() } else { coordinates }
}

impl EisensteinDigits {
    pub(super) fn new(field: &Eisenstein, digits: i64) -> Self {
        let (full, last) = num_integer::div_mod_floor(digits - 1, field.ramification());
        Self {
            field: field.clone(),
            digits,
            longer: field.numbers().quotient(full + 1),
            shorter: (full > 0).then(|| field.numbers().quotient(full)),
            longer_count: (last as usize + 1) * field.residue_degree(),
            products: OnceCell::new(),
        }
    }

    /// The exponent of the least power of p that is zero.
    pub(super) fn digits_of_p(&self) -> i64 {
        self.longer.digits
    }

    /// The ring of a coordinate, unless that has no digit.
    pub(super) fn numbers_at(&self, index: usize) -> Option<&Digits> {
        if index < self.longer_count { Some(&self.longer) } else { self.shorter.as_ref() }
    }

    fn products(&self) -> &Coordinates {
        self.products.get_or_init(|| self.field.modulo(self.digits_of_p()))
    }

    /// Coordinates with any number of digits, times p^`exponent`, in this ring.
    fn reduced(&self, coordinates: &[Limbs], exponent: i64) -> Residue {
        if coordinates.is_empty() {
            return Vec::new();
        }
        let (first, others) = coordinates.split_at(self.longer_count);
        let mut reduced = self.longer.shifted(first, exponent);
        reduced.extend(self.shorter.iter().flat_map(|ring| ring.shifted(others, exponent)));
        reduced.resize(coordinates.len(), Limbs::new());
        normalized(reduced)
    }

    /// All coordinates of some residues, in one sequence.
    fn joined(&self, residues: &[Residue]) -> Vec<Limbs> {
        let mut joined = control::filled(residues.len() * self.field.degree(), Limbs::new());
        for (run, residue) in control::paced(joined.chunks_mut(self.field.degree()).zip(residues)) {
            run[..residue.len()].clone_from_slice(residue);
        }
        joined
    }

    /// The residues of such a sequence, times p^`exponent`.
    fn split(&self, joined: &[Limbs], exponent: i64) -> Vec<Residue> {
        control::collected(joined.chunks(self.field.degree()).map(|own| self.reduced(own, exponent)))
    }

    fn combine(&self, a: &Residue, b: &Residue, operation: impl Fn(&Digits, &Limbs, &Limbs) -> Limbs) -> Residue {
        let zero = Limbs::new();
        let coordinate = |index: usize| {
            let [a, b] = [a, b].map(|residue| residue.get(index).unwrap_or(&zero));
            self.numbers_at(index).map_or_else(Limbs::new, |ring| operation(ring, a, b))
        };
        normalized(control::collected((0..a.len().max(b.len())).map(coordinate)))
    }

    /// Residues over pi^`order`, without their digits below that.
    fn quotients(&self, residues: &[Residue], order: i64) -> Vec<Residue> {
        let ramification = self.field.ramification();
        let (of_p, of_pi) = num_integer::div_mod_floor(order, ramification);
        let ring = self.field.modulo(self.digits_of_p() + 1);
        let mut joined = ring.numbers.shifted(&self.joined(residues), -of_p);
        if of_pi == 0 {
            return self.split(&self.field.twisted(&ring, joined, -of_p, 0), 0);
        }
        for residue in joined.chunks_mut(self.field.degree()) {
            let lowest = &mut residue[..of_pi as usize * self.field.residue_degree()];
            let multiples_of_p = ring.numbers.shifted(&ring.numbers.shifted(lowest, -1), 1);
            lowest.clone_from_slice(&multiples_of_p);
        }
        self.split(&self.field.twisted(&ring, joined, -of_p - 1, ramification - of_pi), -1)
    }
}

impl Quotient for EisensteinDigits {
    type Residue = Residue;

    fn one(&self) -> Residue {
        self.field.lift(&self.field.residues().one())
    }

    fn is_zero(&self, a: &Residue) -> bool {
        a.is_empty()
    }

    fn valuation(&self, a: &Residue) -> Option<i64> {
        let order = |(index, own)| {
            Some(self.longer.valuation(own)? * self.field.ramification() + (index / self.field.residue_degree()) as i64)
        };
        control::work(4 * a.len());
        a.iter().enumerate().filter_map(order).min()
    }

    fn add(&self, a: &Residue, b: &Residue) -> Residue {
        self.combine(a, b, Digits::add)
    }

    fn sub(&self, a: &Residue, b: &Residue) -> Residue {
        self.combine(a, b, Digits::sub)
    }

    fn inverse(&self, unit: &Residue) -> Residue {
        self.reduced(&self.field.inverse(self.products(), unit, self.digits), 0)
    }

    fn shifted(&self, residues: &[Residue], exponent: i64) -> Vec<Residue> {
        let (of_p, of_pi) = num_integer::div_mod_floor(exponent, self.field.ramification());
        if exponent >= self.digits {
            control::filled(residues.len(), Vec::new())
        } else if exponent == 0 || self.field.ramification() == 1 {
            control::collected(residues.iter().map(|own| self.reduced(own, exponent)))
        } else if exponent < 0 {
            self.quotients(residues, -exponent)
        } else {
            let joined = self.longer.shifted(&self.joined(residues), 0);
            self.split(&self.field.twisted(self.products(), joined, of_p, of_pi), of_p)
        }
    }

    fn mul_span(&self, factors: [&[Residue]; 2], lines: [Line; 2], span: Range<usize>) -> Vec<Residue> {
        let product = |a: &[Residue], b: &[Residue], span| {
            self.split(&self.products().mul_span(&self.joined(a), &self.joined(b), span), 0)
        };
        mul_over_lines(self, product, factors, lines, span)
    }
}
