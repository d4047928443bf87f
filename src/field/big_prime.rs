//! GF(p) for a prime of any size. Polynomials are multiplied over Z, and reduced once.

use std::ops::Range;
use std::sync::Arc;

use dashu_int::fast_div::ConstDivisor;
use dashu_int::ops::BitTest;

use super::integers::{Profile, natural, term_cost};
use super::probable_prime::is_probable_prime;
use super::{Field, Natural, Rational, mul_spans_classical};
use crate::control;
use crate::kernel::{KeptIntegers, Request, Segmentation};

/// GF(p), with each element a number in `0..p`.
#[derive(Clone)]
pub struct BigPrimeField(Arc<Prime>);

struct Prime {
    p: Natural,
    divisor: ConstDivisor,
    /// The nanoseconds of one [`Field::add_product`].
    term_cost: f64,
}

/// A factor made ready for many products.
pub struct KeptResidues {
    coefficients: Vec<Natural>,
    profile: Profile,
    transformed: Option<KeptIntegers>,
}

fn profile(a: &[Natural]) -> Profile {
    Profile::new(a.iter().map(Natural::as_words))
}

impl BigPrimeField {
    /// `None` unless `p` is prime, by the Baillie-PSW test.
    pub fn new(p: Natural) -> Option<Self> {
        let words = p.as_words().len() as f64;
        let term_cost = term_cost(words, words);
        is_probable_prime(&p).then(|| Self(Arc::new(Prime { divisor: ConstDivisor::new(p.clone()), p, term_cost })))
    }

    /// The characteristic.
    pub fn prime(&self) -> &Natural {
        &self.0.p
    }

    /// Receives the coefficients of a product over Z.
    fn reducer(&self, count: usize, out: &mut Vec<Natural>) -> impl FnMut(bool, &[u64]) {
        control::grow(out, count);
        move |_, words| {
            control::work(2 * self.0.term_cost as usize);
            out.push(self.settle(natural(words)));
        }
    }

    fn multiply(
        &self,
        a: &[Natural],
        b: (&[Natural], Profile),
        kept: Option<&KeptIntegers>,
        spans: &[Range<usize>],
        out: &mut Vec<Natural>,
    ) {
        let (b, of_b) = b;
        let Some(request) = Request::new(spans, a.len(), b.len()) else { return };
        let of_a = profile(a);
        if of_a.height == 0 || of_b.height == 0 {
            control::grow(out, request.count);
            return out.resize(out.len() + request.count, Natural::ZERO);
        }
        let (classical, kept) = (of_a.classical_cost(&of_b, &request), kept.filter(|kept| kept.serves(a.len())));
        let cut = Segmentation::new([of_a.height, of_b.height], a.len().min(b.len()));
        let fresh = cut.cost(a.len(), b.len(), &request, false);
        match kept {
            Some(kept) if kept.segmentation().cost(a.len(), b.len(), &request, true) < fresh.min(classical) => {
                kept.mul_spans(a, &request, spans, &mut self.reducer(request.count, out));
            }
            _ if fresh < classical => cut.mul_spans(a, b, spans, &mut self.reducer(request.count, out)),
            _ => mul_spans_classical(self, a, b, spans, out),
        }
    }
}

impl PartialEq for BigPrimeField {
    fn eq(&self, other: &Self) -> bool {
        self.prime() == other.prime()
    }
}

impl std::fmt::Debug for BigPrimeField {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(f, "GF({})", self.prime())
    }
}

impl Field for BigPrimeField {
    type Elem = Natural;
    type Sum = Natural;
    type Kept = KeptResidues;
    type Inline = [Natural; 2];

    super::prime_field_items!();

    fn characteristic(&self) -> Natural {
        self.prime().clone()
    }

    fn embed(&self, number: &Rational) -> Option<Natural> {
        let numerator = self.0.divisor.reduce(number.numerator().clone()).residue();
        if number.is_int() { Some(numerator) } else { Some(self.mul(&numerator, &self.inv(number.denominator())?)) }
    }

    fn integer(&self, number: i64) -> Natural {
        let value = self.settle(number.unsigned_abs().into());
        if number < 0 { self.neg(&value) } else { value }
    }

    fn lift(&self, a: &Natural) -> Rational {
        a.clone().into()
    }

    fn random(&self, rng: &mut fastrand::Rng) -> Natural {
        let bits = self.prime().bit_len();
        loop {
            let mut number = natural(&(0..bits.div_ceil(64)).map(|_| rng.u64(..)).collect::<Vec<_>>());
            number.clear_high_bits(bits);
            if number < *self.prime() {
                return number;
            }
        }
    }

    #[inline]
    fn is_zero(&self, a: &Natural) -> bool {
        a.is_zero()
    }

    fn add(&self, a: &Natural, b: &Natural) -> Natural {
        let sum = a + b;
        if sum < *self.prime() { sum } else { sum - self.prime() }
    }

    fn sub(&self, a: &Natural, b: &Natural) -> Natural {
        if a >= b { a - b } else { self.prime() - b + a }
    }

    fn neg(&self, a: &Natural) -> Natural {
        if a.is_zero() { Natural::ZERO } else { self.prime() - a }
    }

    fn mul(&self, a: &Natural, b: &Natural) -> Natural {
        self.settle(a * b)
    }

    fn inv(&self, a: &Natural) -> Option<Natural> {
        control::work(20 * self.0.term_cost as usize);
        Some(self.0.divisor.reduce(a.clone()).inv()?.residue())
    }

    #[inline]
    fn add_product(&self, sum: &mut Natural, a: &Natural, b: &Natural) {
        if !a.is_zero() && !b.is_zero() {
            *sum += a * b;
        }
    }

    fn settle(&self, sum: Natural) -> Natural {
        sum % &self.0.divisor
    }

    fn mul_spans(&self, a: &[Natural], b: &[Natural], spans: &[Range<usize>], out: &mut Vec<Natural>) {
        self.multiply(a, (b, profile(b)), None, spans, out);
    }

    fn keep(&self, b: &[Natural], other_len: usize) -> KeptResidues {
        let (profile, other_len, bits) = (profile(b), other_len.max(1), self.prime().bit_len());
        let cut = Segmentation::new([bits, profile.height], other_len.min(b.len()));
        let request = Request::full(other_len + b.len() - 1);
        let classical = Profile::dense(other_len, bits).classical_cost(&profile, &request);
        let transformed = (cut.cost(other_len, b.len(), &request, true) < classical).then(|| cut.keep(b, other_len));
        let mut coefficients = control::with_capacity(b.len());
        coefficients.extend(b.iter().inspect(|b| control::work(20 + b.as_words().len())).cloned());
        KeptResidues { coefficients, profile, transformed }
    }

    fn mul_kept_spans(&self, a: &[Natural], b: &KeptResidues, spans: &[Range<usize>], out: &mut Vec<Natural>) {
        self.multiply(a, (&b.coefficients, b.profile), b.transformed.as_ref(), spans, out);
    }

    fn product_cost(&self, len: usize) -> f64 {
        /// A reduction, in products.
        const SETTLE: f64 = 3.0;
        Profile::dense(len / 2 + 1, self.prime().bit_len()).square_cost() / self.0.term_cost + SETTLE * len as f64
    }

    fn add_slice(&self, a: &mut [Natural], b: &[Natural]) {
        for (a, b) in a.iter_mut().zip(b).filter(|(_, b)| !b.is_zero()) {
            control::work(10 + b.as_words().len());
            *a += b;
            if *a >= *self.prime() {
                *a -= self.prime();
            }
        }
    }

    fn sub_slice(&self, a: &mut [Natural], b: &[Natural]) {
        for (a, b) in a.iter_mut().zip(b).filter(|(_, b)| !b.is_zero()) {
            control::work(10 + b.as_words().len());
            if *a < *b {
                *a += self.prime();
            }
            *a -= b;
        }
    }

    fn add_scaled(&self, a: &mut [Natural], b: &[Natural], factor: &Natural) {
        for (a, b) in a.iter_mut().zip(b).filter(|(_, b)| !b.is_zero()) {
            control::work(3 * self.0.term_cost as usize);
            *a = self.settle(b * factor + &*a);
        }
    }

    fn effort(&self, _: &Natural) -> usize {
        self.0.term_cost as usize
    }
}
