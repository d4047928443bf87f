//! GF(p) for a prime of any size. Polynomials are multiplied over Z, and reduced once.

mod limbs;

use std::mem::take;
use std::ops::{Deref, Range};

use super::coordinates::Extension;
use super::finite::Finite;
use crate::control;
use crate::field::{
    Algorithms, Arithmetic, BitTest, ConstDivisor, Element, General, Natural, Precomputed, Profile, Rational,
};
use crate::field::{Stored, Sum, is_probable_prime, natural, precomputed_as, term_cost, word_slice};
use crate::kernel::{PrecomputedIntegers, Request, Segmentation};
use limbs::{FixedWidth, fixed_width};

/// The time of a reduction, in products.
const SETTLE_COST: f64 = 3.0;

/// GF(p), with each element a number in `0..p`.
struct BigPrime {
    p: Natural,
    divisor: ConstDivisor,
    /// The faster products of a prime of a few words.
    fixed: Option<Box<dyn FixedWidth>>,
    /// The nanoseconds to add one product to a sum.
    term_cost: f64,
}

/// A factor made ready for many products.
struct PrecomputedResidues {
    coefficients: Vec<Element>,
    profile: Profile,
    transformed: Option<PrecomputedIntegers>,
}

/// GF(p). `None` unless `p` is prime, by the Baillie-PSW test.
pub fn big_prime_field(p: Natural) -> Option<General> {
    let len = p.as_words().len() as f64;
    let term_cost = term_cost(len, len);
    let field = |p: Natural| BigPrime { divisor: ConstDivisor::new(p.clone()), fixed: fixed_width(&p), p, term_cost };
    is_probable_prime(&p).then(|| General::new(field(p)))
}

fn words(a: &Element) -> impl Deref<Target = [u64]> {
    word_slice(a.natural().as_words())
}

fn profile(a: &[Element]) -> Profile {
    Profile::new(a.iter().map(|a| a.natural().as_words()))
}

/// The element of a number below p.
fn element(number: Natural) -> Element {
    if number.is_zero() { Element::Zero } else { Element::Natural(number) }
}

/// The number of an element, which is left zero.
fn take_number(a: &mut Element) -> Natural {
    if let Element::Natural(number) = take(a) { number } else { Natural::ZERO }
}

impl BigPrime {
    /// The time of a product by the definition, over that with integers of any size.
    fn classical_share(&self) -> f64 {
        if self.fixed.is_some() { 0.35 } else { 1.0 }
    }

    /// The class of any number.
    fn class(&self, number: Natural) -> Element {
        element(number % &self.divisor)
    }

    /// The class of a sum of products.
    fn class_of_sum(&self, words: &[u64]) -> Element {
        self.fixed.as_ref().map_or_else(|| self.class(natural(words)), |fixed| element(fixed.reduce(words)))
    }

    fn sum(&self, a: Natural, b: &Natural) -> Element {
        let sum = a + b;
        element(if sum < self.p { sum } else { sum - &self.p })
    }

    fn difference(&self, a: Natural, b: &Natural) -> Element {
        element(if a < *b { a + &self.p - b } else { a - b })
    }

    /// Appends the coefficients in `spans` of a product. `precomputed` may hold the transform of `b`, whose profile is
    /// `of_b`.
    fn multiply(
        &self,
        [a, b]: [&[Element]; 2],
        of_b: Profile,
        precomputed: Option<&PrecomputedIntegers>,
        spans: &[Range<usize>],
        out: &mut Vec<Element>,
    ) {
        let Some(request) = Request::new(spans, a.len(), b.len()) else { return };
        let of_a = profile(a);
        if of_a.height == 0 || of_b.height == 0 {
            return control::resize(out, out.len() + request.count, Element::Zero);
        }
        // Take the cheapest of the definition, fresh transforms, and the precomputed transform.
        let classical = self.classical_share() * of_a.classical_cost(&of_b, &request);
        let cut = Segmentation::new([of_a.height, of_b.height], a.len().min(b.len()));
        let fresh = cut.cost(a.len(), b.len(), &request, false);
        let is_best = |precomputed: &&PrecomputedIntegers| {
            precomputed.serves(a.len())
                && precomputed.segmentation().cost(a.len(), b.len(), &request, true) < fresh.min(classical)
        };
        let precomputed = precomputed.filter(is_best);
        if precomputed.is_none() && classical <= fresh {
            return self.mul_classical(a, b, spans, out);
        }
        control::grow(out, request.count);
        let mut push = |_, words: &[u64]| {
            control::work(2 * self.term_cost as usize);
            out.push(self.class_of_sum(words));
        };
        match precomputed {
            Some(precomputed) => precomputed.mul_spans(a, &request, spans, &mut push),
            None => cut.mul_spans(a, b, spans, &mut push),
        }
    }
}

impl std::fmt::Debug for BigPrime {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(out, "GF({})", self.p)
    }
}

impl Arithmetic for BigPrime {
    fn algorithms(&self) -> &'static dyn Algorithms<General> {
        &Finite
    }

    fn extension(&self, prime: &General, modulus: &[Element]) -> General {
        General::new(Extension::new(prime, prime, modulus.to_vec()))
    }

    fn characteristic(&self) -> Natural {
        self.p.clone()
    }

    fn embed(&self, number: &Rational) -> Option<Element> {
        let numerator = element(self.divisor.reduce(number.numerator().clone()).residue());
        if number.is_int() {
            return Some(numerator);
        }
        Some(self.mul(&numerator, &self.inv(&self.class(number.denominator().clone()))?))
    }

    fn integer(&self, number: i64) -> Element {
        let value = self.class(number.unsigned_abs().into());
        if number < 0 { self.neg(&value) } else { value }
    }

    fn lift(&self, a: &Element) -> Rational {
        a.natural().clone().into()
    }

    fn random(&self, rng: &mut fastrand::Rng) -> Element {
        let bits = self.p.bit_len();
        loop {
            let mut number = natural(&(0..bits.div_ceil(64)).map(|_| rng.u64(..)).collect::<Vec<_>>());
            number.clear_high_bits(bits);
            if number < self.p {
                return element(number);
            }
        }
    }

    fn add(&self, a: &Element, b: &Element) -> Element {
        self.sum(a.natural().clone(), b.natural())
    }

    fn sub(&self, a: &Element, b: &Element) -> Element {
        self.difference(a.natural().clone(), b.natural())
    }

    fn mul(&self, a: &Element, b: &Element) -> Element {
        match &self.fixed {
            Some(fixed) => element(fixed.mul(&words(a), &words(b))),
            None => self.class(a.natural() * b.natural()),
        }
    }

    fn inv(&self, a: &Element) -> Option<Element> {
        control::work(20 * self.term_cost as usize);
        Some(element(self.divisor.reduce(a.natural().clone()).inv()?.residue()))
    }

    fn add_product(&self, sum: &mut Sum, a: &Element, b: &Element) {
        match (&mut *sum, &self.fixed) {
            (Sum::Limbs(sum), Some(fixed)) => fixed.add_product(sum, &words(a), &words(b)),
            (_, Some(_)) => {
                *sum = Sum::Limbs(Vec::new());
                self.add_product(sum, a, b);
            }
            (Sum::Natural(sum), None) => *sum += a.natural() * b.natural(),
            (_, None) => *sum = Sum::Natural(a.natural() * b.natural()),
        }
    }

    fn reduce_sum(&self, sum: Sum) -> Element {
        match sum {
            Sum::Limbs(sum) => self.class_of_sum(&sum),
            Sum::Natural(sum) => self.class(sum),
            _ => Element::Zero,
        }
    }

    fn mul_spans(&self, a: &[Element], b: &[Element], spans: &[Range<usize>], out: &mut Vec<Element>) {
        self.multiply([a, b], profile(b), None, spans, out);
    }

    fn precompute(&self, b: &[Element], other_len: usize) -> Precomputed {
        let profile = profile(b);
        let other_len = other_len.max(1);
        let bits = self.p.bit_len();
        let cut = Segmentation::new([bits, profile.height], other_len.min(b.len()));
        let request = Request::full(other_len + b.len() - 1);
        let classical = self.classical_share() * Profile::dense(other_len, bits).classical_cost(&profile, &request);
        let transformed =
            (cut.cost(other_len, b.len(), &request, true) < classical).then(|| cut.precompute(b, other_len));
        control::work(b.len().saturating_mul(20 + self.p.as_words().len()));
        Box::new(PrecomputedResidues { coefficients: control::copied(b), profile, transformed })
    }

    fn mul_precomputed_spans(&self, a: &[Element], b: &Precomputed, spans: &[Range<usize>], out: &mut Vec<Element>) {
        let PrecomputedResidues { coefficients, profile, transformed } = precomputed_as(b);
        self.multiply([a, coefficients], *profile, transformed.as_ref(), spans, out);
    }

    fn product_cost(&self, len: usize) -> f64 {
        Profile::dense(len / 2 + 1, self.p.bit_len()).square_cost() / self.term_cost + SETTLE_COST * len as f64
    }

    fn add_slice(&self, a: &mut [Element], b: &[Element]) {
        for (a, b) in a.iter_mut().zip(b).filter(|(_, b)| !b.is_zero()) {
            control::work(10 + self.p.as_words().len());
            *a = self.sum(take_number(a), b.natural());
        }
    }

    fn sub_slice(&self, a: &mut [Element], b: &[Element]) {
        for (a, b) in a.iter_mut().zip(b).filter(|(_, b)| !b.is_zero()) {
            control::work(10 + self.p.as_words().len());
            *a = self.difference(take_number(a), b.natural());
        }
    }

    fn add_scaled(&self, a: &mut [Element], b: &[Element], factor: &Element) {
        let multiplier = self.fixed.as_ref().map(|fixed| (fixed, fixed.multiplier(&words(factor))));
        for (a, b) in a.iter_mut().zip(b).filter(|(_, b)| !b.is_zero()) {
            control::work((SETTLE_COST * self.term_cost) as usize);
            *a = match &multiplier {
                Some((fixed, multiplier)) => {
                    element(fixed.mul_add(&words(b), &word_slice(multiplier.as_words()), &words(a)))
                }
                None => self.class(b.natural() * factor.natural() + a.natural()),
            };
        }
    }

    fn effort(&self, _: &Element) -> usize {
        self.term_cost as usize
    }
}
