//! Fractions that need not be in lowest terms, and the way there.
//!
//! A gcd of long numbers costs some twenty products. So fractions with nearly one denominator M share theirs: whatever
//! cancels in one of them divides the gcd of M and the product of the numerators modulo M, which is mostly short.

use dashu_int::ops::{DivRem, Gcd, UnsignedAbs};

use super::integers::{report_words, size};
use super::{Integer, Natural, Rational};
use crate::control;

/// A denominator of fewer words takes a gcd of its own.
const SHORTEST_SHARED: usize = 4;

/// Fewer fractions gain nothing by sharing a gcd, and with more that gcd is seldom short.
const BATCH: std::ops::RangeInclusive<usize> = 4..=16;

/// A fraction that need not be in lowest terms.
#[derive(Clone)]
pub struct Fraction {
    pub numerator: Integer,
    pub denominator: Natural,
}

impl Default for Fraction {
    fn default() -> Self {
        Self { numerator: Integer::ZERO, denominator: Natural::ONE }
    }
}

/// Whether a denominator is long enough to share a gcd.
fn is_long(denominator: &Natural) -> bool {
    denominator.as_words().len() >= SHORTEST_SHARED
}

/// A number as some integers on one denominator: a fraction, or the coordinates of an element of a number field.
pub trait Fractions {
    /// The numerators, which may stop short.
    fn numerators(&self) -> &[Integer];
    /// The denominator.
    fn denominator(&self) -> &Natural;
}

/// The greatest common divisor of two numbers, of which `b` is not zero.
pub(super) fn gcd(a: &Natural, b: &Natural) -> Natural {
    report_words(a.as_words().len() + 50, 3 * b.as_words().len());
    a.gcd(b)
}

/// The least common multiple of two numbers that are not zero. It takes no gcd if `b` divides `a`.
pub fn common_multiple(a: Natural, b: &Natural) -> Natural {
    if a.is_one() {
        return b.clone();
    }
    report_words(a.as_words().len(), b.as_words().len());
    let rest = &a % b;
    if rest.is_zero() { a } else { a * (b / gcd(&rest, b)) }
}

impl Fraction {
    /// Adds `numerator / denominator`. A gcd is needed only when the common denominator grows.
    pub fn add(&mut self, numerator: Integer, denominator: Natural) {
        if self.numerator.is_zero() {
            *self = Self { numerator, denominator };
            return;
        }
        if denominator == self.denominator {
            self.numerator += numerator;
            return;
        }
        let (quotient, rest) = (&self.denominator).div_rem(&denominator);
        if rest.is_zero() {
            self.numerator += numerator * quotient;
        } else {
            let common = rest.gcd(&denominator);
            let missing = denominator / &common;
            self.numerator = &self.numerator * &missing + numerator * (&self.denominator / common);
            self.denominator *= missing;
        }
    }

    /// Adds the product of two rational numbers that are not zero.
    #[inline]
    pub fn add_product(&mut self, a: &impl Fractions, b: &impl Fractions) {
        let numerator = &a.numerators()[0] * &b.numerators()[0];
        if a.denominator().is_one() && b.denominator().is_one() && self.denominator.is_one() {
            self.numerator += numerator;
        } else {
            self.add(numerator, a.denominator() * b.denominator());
        }
    }

    /// The value, by a gcd of its own.
    #[inline]
    pub fn lowest_terms(self) -> Rational {
        if self.denominator.is_one() || self.numerator.is_zero() {
            return self.numerator.into();
        }
        report_words(size(&self.numerator) + 50, 3 * self.denominator.as_words().len());
        Rational::from_parts(self.numerator, self.denominator)
    }

    /// The largest divisor of `multiple` that cancels.
    fn cancelling(&self, multiple: &Natural) -> Natural {
        if multiple.is_one() {
            return Natural::ONE;
        }
        gcd(&self.denominator, &gcd(&(&self.numerator).unsigned_abs(), multiple))
    }

    fn cancel(&mut self, factor: &Natural) {
        if !factor.is_one() {
            report_words(size(&self.numerator), 2 * factor.as_words().len());
            self.numerator /= factor;
            self.denominator /= factor;
        }
    }
}

/// Appends fractions to a list, in lowest terms. They are all there after [`finish`](Self::finish).
struct Reducer<'a> {
    out: &'a mut Vec<Rational>,
    /// The fractions that will share a gcd, with their places in the list.
    waiting: Vec<(usize, Fraction)>,
    /// The least common multiple of their denominators.
    multiple: Natural,
}

impl<'a> Reducer<'a> {
    /// Makes room for `count` more numbers.
    fn new(out: &'a mut Vec<Rational>, count: usize) -> Self {
        control::grow(out, count);
        Self { out, waiting: Vec::new(), multiple: Natural::ONE }
    }

    #[inline]
    fn push(&mut self, fraction: Fraction) {
        if is_long(&fraction.denominator) && !fraction.numerator.is_zero() {
            self.put_off(fraction);
        } else {
            self.out.push(fraction.lowest_terms());
        }
    }

    fn put_off(&mut self, fraction: Fraction) {
        if !(1..*BATCH.end()).contains(&self.waiting.len()) || !self.admit(&fraction.denominator) {
            self.finish();
            self.multiple = fraction.denominator.clone();
        }
        self.waiting.push((self.out.len(), fraction));
        self.out.push(Rational::ZERO);
    }

    /// Makes the multiple one of this denominator too, if that leaves the two about as long.
    fn admit(&mut self, denominator: &Natural) -> bool {
        let is_near = |a: &Natural, b: &Natural| 4 * a.as_words().len() <= 5 * b.as_words().len();
        if *denominator == self.multiple {
            return true;
        } else if !is_near(&self.multiple, denominator) || !is_near(denominator, &self.multiple) {
            return false;
        }
        let multiple = denominator / gcd(&self.multiple, denominator) * &self.multiple;
        let is_admitted = is_near(&multiple, denominator) && is_near(&multiple, &self.waiting[0].1.denominator);
        if is_admitted {
            self.multiple = multiple;
        }
        is_admitted
    }

    fn finish(&mut self) {
        if self.waiting.len() < *BATCH.start() {
            self.waiting.drain(..).for_each(|(place, fraction)| self.out[place] = fraction.lowest_terms());
            return;
        }
        // What cancels in all of them would make the shared gcd long.
        let first = self.waiting[0].1.denominator.clone();
        let content = self.waiting.iter().fold(first, |content, (_, fraction)| fraction.cancelling(&content));
        let multiple = &self.multiple / &content;
        self.waiting.iter_mut().for_each(|(_, fraction)| fraction.cancel(&content));
        let shared = cancelling_multiple(self.waiting.iter().map(|(_, fraction)| &fraction.numerator), &multiple);
        for (place, mut fraction) in self.waiting.drain(..) {
            fraction.cancel(&fraction.cancelling(&shared));
            self.out[place] = Rational::from_coprime(fraction.numerator, fraction.denominator);
        }
    }
}

/// Each of the fractions in lowest terms.
pub fn lowest_terms(fractions: impl ExactSizeIterator<Item = Fraction>) -> Vec<Rational> {
    let mut numbers = Vec::new();
    let mut reducer = Reducer::new(&mut numbers, fractions.len());
    fractions.for_each(|fraction| reducer.push(fraction));
    reducer.finish();
    numbers
}

/// A divisor of `denominator` that is a multiple of whatever cancels in each of some numerators: its gcd with their product.
/// The divisor takes one gcd for all of them, and is mostly short.
pub fn cancelling_multiple<'a>(numerators: impl Iterator<Item = &'a Integer>, denominator: &Natural) -> Natural {
    let len = denominator.as_words().len();
    let mut product = Natural::ONE;
    for numerator in numerators {
        report_words(size(numerator) + len, 2 * len);
        product = numerator.unsigned_abs() % denominator * product % denominator;
    }
    gcd(&product, denominator)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::field::natural;

    /// Numerators and denominators are products of a few shared numbers, so that all, some or none of them cancel.
    #[test]
    fn a_shared_gcd_gives_the_lowest_terms_of_each() {
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..300 {
            let mut number = |len: usize| natural(&(0..len).map(|_| rng.u64(1..)).collect::<Vec<_>>());
            let factors = [2u8.into(), 3u8.into(), number(1), number(2), number(6), number(20)];
            let usual = [(); 2].map(|()| [(); 6].map(|()| rng.usize(..3)));
            let count = rng.usize(..40);
            let mut part = |usual: &[usize; 6]| -> Natural {
                let exponent = |&usual: &usize| if rng.u8(..12) == 0 { rng.usize(..4) } else { usual };
                factors.iter().zip(usual.iter().map(exponent)).map(|(factor, exponent)| factor.pow(exponent)).product()
            };
            let fraction =
                |k| Fraction { numerator: Integer::from(k as i64 - 9) * part(&usual[0]), denominator: part(&usual[1]) };
            let fractions: Vec<_> = (0..count).map(fraction).collect();
            let each: Vec<_> = fractions.iter().cloned().map(|a| a.lowest_terms().into_parts()).collect();
            let shared: Vec<_> = lowest_terms(fractions.into_iter()).into_iter().map(Rational::into_parts).collect();
            assert_eq!(shared, each);
        }
    }
}
