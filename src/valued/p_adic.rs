//! The field Q_p of p-adic numbers. Its exact elements are the rational numbers.

use std::ops::Range;

use super::{Line, Quotient, Valued, checked_valuation};
use crate::control::{self, ErrorKind};
use crate::field::{Integer, Natural, Rational, Residues, bit_len};

/// The most bits of a power of p in a computation.
const MAX_BITS: u64 = 1 << 24;

/// Up to this many bits, Euclid's algorithm inverts faster than Newton's iteration.
const EUCLID_BITS: usize = 4096;

/// Q_p.
#[derive(Clone, Debug, PartialEq)]
pub struct PAdic {
    p: Natural,
}

/// A rational number as `unit` p^`valuation`. Zero has the unit 0 and the valuation 0.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Scaled {
    valuation: i64,
    unit: Rational,
}

/// Z/p^nZ.
pub struct Digits {
    field: PAdic,
    digits: i64,
    residues: Residues,
}

impl PAdic {
    /// `p` is prime.
    pub fn new(p: Natural) -> Self {
        Self { p }
    }

    pub fn natural_power(&self, exponent: i64) -> Natural {
        let bits = (exponent as u64).saturating_mul(bit_len(&(&self.p - 1u8)) as u64);
        if bits > MAX_BITS {
            let p = &self.p;
            control::stop(
                ErrorKind::Limit,
                format!("this needs numbers of {exponent} digits in base {p}, past the limit of 2^24 bits"),
            );
        }
        control::work(10 + bits as usize);
        self.p.pow(exponent as usize)
    }

    /// The valuation and the unit of a number that is not zero.
    fn split(&self, number: &Natural) -> (i64, Natural) {
        control::work(20 + bit_len(number) / 8);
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
        let ((above, numerator), (below, denominator)) = (self.split(&magnitude), self.split(number.denominator()));
        let unit = Rational::from_parts(Integer::from_parts(sign, numerator), denominator);
        Scaled { valuation: checked_valuation(exponent + above - below), unit }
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
        Digits { field: self.clone(), digits, residues: Residues::new(self.natural_power(digits)) }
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

    fn residue(&self, ring: &Digits, a: &Scaled, exponent: i64) -> Natural {
        if a.unit.is_zero() || a.valuation - exponent >= ring.digits {
            return Natural::ZERO;
        }
        let (numerator, reduce) = (a.unit.numerator(), |number| ring.residues.reduce(number));
        let mut residue = reduce(numerator.clone().into_parts().1 * self.natural_power(a.valuation - exponent));
        if !a.unit.is_int() {
            residue = reduce(residue * ring.inverse(&reduce(a.unit.denominator().clone())));
        }
        if *numerator < Integer::ZERO { ring.sub(&Natural::ZERO, &residue) } else { residue }
    }

    fn exact(&self, ring: &Digits, residue: &Natural, exponent: i64) -> Scaled {
        let below = Integer::from(ring.residues.modulus() - residue);
        let smallest = if below < Integer::from(residue.clone()) { -below } else { residue.clone().into() };
        self.scaled(&smallest.into(), exponent)
    }
}

impl Quotient for Digits {
    type Residue = Natural;

    fn one(&self) -> Natural {
        Natural::ONE
    }

    fn is_zero(&self, a: &Natural) -> bool {
        a.is_zero()
    }

    fn valuation(&self, a: &Natural) -> Option<i64> {
        (!a.is_zero()).then(|| self.field.split(a).0)
    }

    fn add(&self, a: &Natural, b: &Natural) -> Natural {
        let sum = a + b;
        control::work(10 + sum.as_words().len());
        if sum < *self.residues.modulus() { sum } else { sum - self.residues.modulus() }
    }

    fn sub(&self, a: &Natural, b: &Natural) -> Natural {
        control::work(10 + b.as_words().len());
        if a >= b { a - b } else { self.residues.modulus() - b + a }
    }

    fn inverse(&self, unit: &Natural) -> Natural {
        if bit_len(unit) <= EUCLID_BITS || self.digits == 1 {
            return self.residues.inverse(unit).expect("a unit is prime to p");
        }
        let half = self.field.quotient((self.digits + 1) / 2);
        let product = |a: &Natural, b: &Natural| self.residues.reduce(a * b);
        let inverse = half.inverse(&half.residues.reduce(unit.clone()));
        self.add(&inverse, &product(&inverse, &self.sub(&Natural::ONE, &product(unit, &inverse))))
    }

    fn shifted(&self, residues: &[Natural], exponent: i64) -> Vec<Natural> {
        if exponent >= self.digits {
            return control::filled(residues.len(), Natural::ZERO);
        }
        let power = self.field.natural_power(exponent.abs());
        let shift = |residue: &Natural| {
            control::work(if exponent == 0 { 20 } else { self.residues.effort() / 2 });
            if exponent < 0 { residue / &power } else { residue * &power }
        };
        self.residues.reduce_all(residues.iter().map(shift).collect())
    }

    /// A product of two terms gains a factor p if the amounts by which their lines were rounded up add up to 1 or more.
    /// Given the degree, that is decided by how many of the two amounts reach 1/2. So those terms are set apart, as the
    /// odd powers of a further variable.
    fn mul_span(&self, factors: [&[Natural]; 2], lines: [Line; 2], span: Range<usize>) -> Vec<Natural> {
        if lines[0].unit == 1 {
            return self.residues.reduce_all(self.residues.unreduced_product(factors[0], factors[1], span));
        }
        let twice_rounding = |line: Line, degree: usize| 2 * (-line.from(degree).offset).rem_euclid(line.unit);
        let [a, b] = [0, 1].map(|index| {
            let (mut image, line) = (control::filled(3 * factors[index].len() - 1, Natural::ZERO), lines[index]);
            for (degree, residue) in factors[index].iter().enumerate() {
                image[3 * degree + usize::from(twice_rounding(line, degree) >= line.unit)] = residue.clone();
            }
            image
        });
        let parts = self.residues.unreduced_product(&a, &b, 3 * span.start..3 * span.end);
        let line = lines[0].plus(lines[1]);
        let combine = |(degree, parts): (usize, &[Natural])| {
            control::work(50 + 4 * parts[1].as_words().len());
            match twice_rounding(line, degree) >= line.unit {
                true => &parts[0] + &parts[1] + &parts[2] * &self.field.p,
                false => &parts[0] + (&parts[1] + &parts[2]) * &self.field.p,
            }
        };
        self.residues.reduce_all(span.zip(parts.chunks(3)).map(combine).collect())
    }
}
