//! The field Q_p of p-adic numbers. Its exact elements are the rational numbers.

mod coordinates;
mod digits;
mod eisenstein;
mod eisenstein_digits;
mod sloped;

use std::sync::Arc;

use digits::Digits;
pub use eisenstein::Eisenstein;
use sloped::mul_over_lines;

use super::{Quotient, Valued, checked_valuation};
use crate::control::{self, ErrorKind};
use crate::field::{BitTest, Element, Field, General, Integer, Natural, Rational, natural};
use crate::kernel::{Limbs, Radix};

/// The most bits of a power of p in a computation.
const MAX_BITS: usize = 1 << 24;

/// Q_p.
#[derive(Clone, Debug, PartialEq)]
pub struct PAdic {
    p: Natural,
    /// For p below 2^63.
    radix: Option<Arc<Radix>>,
    /// The most digits that stay within [`MAX_BITS`].
    most_digits: i64,
}

/// A rational number as `unit` p^`valuation`. Zero has the unit 0 and the valuation 0.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Scaled {
    valuation: i64,
    unit: Rational,
}

impl PAdic {
    /// `p` is prime.
    pub fn new(p: Natural) -> Self {
        let radix = u64::try_from(&p).ok().and_then(Radix::new);
        let most_digits = MAX_BITS / (&p - 1u8).bit_len();
        Self { p, radix: radix.map(Arc::new), most_digits: most_digits as i64 }
    }

    fn check_digits(&self, digits: i64) {
        if digits > self.most_digits {
            let p = &self.p;
            control::stop(
                ErrorKind::Limit,
                format!("this needs numbers of {digits} digits in base {p}, past the limit of 2^24 bits"),
            );
        }
    }

    pub fn natural_power(&self, exponent: i64) -> Natural {
        self.check_digits(exponent);
        control::work(30 + exponent as usize * self.p.bit_len());
        self.p.pow(exponent as usize)
    }

    /// The digit of a residue at its valuation, or a number in the class of that digit modulo p.
    pub fn leading_digit(&self, residue: &Limbs, valuation: i64) -> Natural {
        match &self.radix {
            Some(radix) => radix.digit(residue, valuation as usize).into(),
            None => natural(residue) / self.natural_power(valuation),
        }
    }

    /// The coordinates of an element of a finite field of the characteristic p, as numbers below p.
    pub fn lift(&self, field: &General, element: &Element) -> Vec<Limbs> {
        let ring = self.quotient(1);
        let prime_field = field.prime_field();
        let number = |own: &Element| ring.of_number(prime_field.lift(own).into_parts().0.into_parts().1);
        field.coordinates(element).iter().map(number).collect()
    }

    /// The valuation and the unit of a number that is not zero.
    fn split(&self, number: &Natural) -> (i64, Natural) {
        control::work(20 + number.bit_len() / 8);
        if number % &self.p != Natural::ZERO {
            return (0, number.clone());
        }
        let mut unit = number.clone();
        let valuation = unit.remove(&self.p).unwrap_or(0);
        (valuation as i64, unit)
    }

    /// `number` p^`exponent`.
    pub fn scaled(&self, number: &Rational, exponent: i64) -> Scaled {
        if number.is_zero() {
            return Scaled::default();
        }
        let (sign, magnitude) = number.numerator().clone().into_parts();
        let (of_numerator, numerator) = self.split(&magnitude);
        let (of_denominator, denominator) = self.split(number.denominator());
        let unit = Rational::from_parts(Integer::from_parts(sign, numerator), denominator);
        Scaled { valuation: checked_valuation(exponent + of_numerator - of_denominator), unit }
    }

    /// The number over p^`exponent`.
    pub fn rational(&self, a: &Scaled, exponent: i64) -> Rational {
        let power = || Rational::from(self.natural_power((a.valuation - exponent).abs()));
        match a.valuation - exponent {
            _ if a.unit.is_zero() => Rational::ZERO,
            0.. => &a.unit * power(),
            _ => &a.unit / power(),
        }
    }
}

impl Valued for PAdic {
    type Exact = Scaled;
    type Quotient = Digits;

    fn quotient(&self, digits: i64) -> Digits {
        self.check_digits(digits);
        Digits::new(self, digits)
    }

    fn valuation(&self, a: &Scaled) -> Option<i64> {
        (!a.unit.is_zero()).then_some(a.valuation)
    }

    fn power(&self, exponent: i64) -> Scaled {
        Scaled { valuation: exponent, unit: Rational::ONE }
    }

    fn add(&self, a: &Scaled, b: &Scaled) -> Scaled {
        let least = self.valuation(a).into_iter().chain(self.valuation(b)).min().unwrap_or(0);
        self.scaled(&(self.rational(a, least) + self.rational(b, least)), least)
    }

    fn neg(&self, a: &Scaled) -> Scaled {
        Scaled { valuation: a.valuation, unit: -&a.unit }
    }

    fn shifted(&self, a: &Scaled, exponent: i64) -> Scaled {
        Scaled { valuation: self.valuation(a).map_or(0, |of| checked_valuation(of + exponent)), unit: a.unit.clone() }
    }

    fn residue(&self, ring: &Digits, a: &Scaled, exponent: i64) -> Limbs {
        if a.unit.is_zero() || a.valuation - exponent >= ring.digits {
            return Limbs::new();
        }
        let mut residue = ring.of_number(a.unit.numerator().clone().into_parts().1);
        if a.valuation > exponent {
            residue = ring.shifted(&[residue], a.valuation - exponent).swap_remove(0);
        }
        if !a.unit.is_int() {
            residue = ring.mul(&residue, &ring.inverse(&ring.of_number(a.unit.denominator().clone())));
        }
        if *a.unit.numerator() < Integer::ZERO { ring.sub(&Limbs::new(), &residue) } else { residue }
    }

    fn exact(&self, ring: &Digits, residue: &Limbs, exponent: i64) -> Scaled {
        let Some(valuation) = ring.valuation(residue) else { return Scaled::default() };
        let negated = ring.sub(&Limbs::new(), residue);
        let is_negative =
            negated.len().cmp(&residue.len()).then_with(|| negated.iter().rev().cmp(residue.iter().rev())).is_lt();
        let mut smallest = if is_negative { negated } else { residue.clone() };
        if valuation > 0 {
            smallest = ring.shifted(&[smallest], -valuation).swap_remove(0);
        }
        let unit = Integer::from_parts(is_negative.into(), ring.number(&smallest));
        Scaled { valuation: checked_valuation(exponent + valuation), unit: unit.into() }
    }
}
