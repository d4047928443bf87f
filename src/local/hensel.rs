//! Hensel lifting for a Mac Lane valuation mu.
//!
//! Let g be near A B, where both are monic, division by A does not lower mu, and V B is near 1 modulo A. With
//! e = g - A B,
//!
//! ```text
//! dA = V e mod A,    dB = (e - B dA) quo A,    dV = V (1 - V B) mod A
//! ```
//!
//! double the *relative* precisions mu(e) - mu(g) and mu(1 - V B mod A). Both start at a fraction, which some *rough*
//! steps bring to 1, and are integers from then on.
//!
//! Polynomials are stored plainly, and [multiplied along the slope](super::sloped) of their roots. The coefficients of a polynomial of value w have a valuation of at least w less the *loss*,
//! the largest value of a product of keys up to its degree. Below the degree of A that loss is at most mu(A). So e, dA
//! and dB are divisible by pi to their relative precision, which is divided out, and only V has a denominator.
//! Over a number field, each step is followed by [trimming](super::trimming).

use num_rational::Rational64;

use super::base::{Base, Digits, Poly};
use super::ring::TruncatedRing;
use super::sloped::Divisor;
use super::trimming::{Bound, Trimmer};
use crate::control;
use crate::poly::newton_lengths;

/// V and the pre-inverse of A cost more than a step that uses them. So they serve several steps of equal length, which
/// together multiply the precision by up to this.
const STAGE_GROWTH: i64 = 4;

/// A step follows the slope if that saves this many digits, and this share of all.
const LEAST_SAVED_DIGITS: i64 = 8;
const LEAST_SAVED_SHARE: i64 = 4;

pub fn floor(value: Rational64) -> i64 {
    value.floor().to_integer()
}

pub fn ceiling(value: Rational64) -> i64 {
    value.ceil().to_integer()
}

/// The doublings that bring a relative precision of at least 1 / `denominator` to 1.
pub fn rough_steps(denominator: i64) -> u32 {
    (denominator as u64).next_power_of_two().ilog2()
}

/// The precisions after each step from `known`, which is positive, up to `target`, none of which more than doubles.
fn doublings(known: i64, target: i64) -> impl Iterator<Item = i64> {
    newton_lengths(known as usize, target.max(1) as usize).map(|precision| precision as i64)
}

/// The slope, or 0 if it saves too few of some digits of a polynomial of a degree.
fn worthwhile(slope: Rational64, degree: usize, digits: i64) -> Rational64 {
    let saved = floor(slope * degree as i64);
    if saved >= LEAST_SAVED_DIGITS && saved * LEAST_SAVED_SHARE >= digits { slope } else { Rational64::ZERO }
}

/// V, an inverse of B modulo A.
#[derive(Clone)]
pub struct Inverse<B: Base> {
    /// pi^`denominator` V.
    pub numerator: Poly<B>,
    pub denominator: i64,
    /// mu(B), rounded down.
    value: i64,
    /// The relative precision of V. Zero stands for a fraction.
    pub precision: i64,
}

impl<B: Base> Inverse<B> {
    /// For mu(B) = `value`, and a `loss` below the degree of A. `initial` gives V, times a power of pi, below a value.
    pub fn new(value: Rational64, loss: Rational64, initial: impl FnOnce(i64, i64) -> Poly<B>) -> Self {
        let denominator = ceiling(value + loss);
        let value = floor(value);
        Self { numerator: initial(denominator, denominator - value + 1), denominator, value, precision: 0 }
    }

    /// The digits of A that a step to a precision needs, if B has no term below a `weight`: those of the larger of the two
    /// rings of [`step`](Self::step).
    pub fn digits(&self, target: i64, weight: i64) -> i64 {
        self.denominator + target + (self.denominator - 2 * self.value - self.precision).max(-weight)
    }

    /// One step, to at most twice the precision. A rough step has the target 1, and leaves the precision to the caller.
    fn step(&mut self, base: &B, modulus: &Divisor<B>, b: &[Digits<B>], target: i64) {
        // The error 1 - V B mod A, times the denominator of V.
        let sloped = modulus.ring(base, self.denominator + target);
        let ring = &sloped.plain;
        let product = sloped.mul_mod(&self.numerator, &sloped.rem(b, modulus), modulus);
        let error = ring.sub(&ring.shifted(&ring.monomial(0), self.denominator), &product);

        // dV is V times the error, of which the first digits are known to vanish.
        let digits = self.denominator - self.value + target;
        let vanishing = self.value + self.precision;
        let sloped = modulus.ring(base, digits + self.denominator - vanishing);
        let product = sloped.mul_mod(&self.numerator, &sloped.plain.shifted(&error, -vanishing), modulus);
        let ring = TruncatedRing::new(base, digits);
        self.numerator = ring.add(&self.numerator, &ring.shifted(&product, vanishing - self.denominator));
    }

    /// Lifts an inverse modulo a fixed A from a fraction that takes `rough` steps.
    pub fn lift(&mut self, base: &B, a: &[Digits<B>], b: &[Digits<B>], rough: u32, target: i64) {
        let modulus = Divisor::new(base, a, Rational64::ZERO, self.digits(target, 0), a.len().max(b.len()));
        (0..rough).for_each(|_| self.step(base, &modulus, b, 1));
        self.precision = 1;
        for precision in doublings(1, target) {
            self.step(base, &modulus, b, precision);
            self.precision = precision;
        }
    }
}

/// The valuations in which the factors of a split are known.
#[derive(Clone)]
pub struct Values<B: Base> {
    /// A valuation that all roots have at least, and y has in mu.
    pub slope: Rational64,
    /// The value of the last key in mu.
    pub of_key: Rational64,
    /// mu(A) and mu(B).
    pub of_factors: [Rational64; 2],
    /// A value of the last key that is below all roots of B, and the value of B for it.
    ///
    /// A smaller value of the key takes more from A than from its error, whose degree is lower. So A, and with it B = g / A,
    /// has at least the same relative precision there.
    pub below_cofactor: Bound,
    pub trimmer: Option<Trimmer<B>>,
}

/// A polynomial g as a product A B, which can be lifted.
#[derive(Clone)]
pub struct Split<B: Base> {
    pub factors: [Poly<B>; 2],
    inverse: Inverse<B>,
    /// The values of A, B and g, rounded up.
    values: [i64; 3],
    exact_values: Values<B>,
    /// The relative precision of the factors.
    pub precision: i64,
}

impl<B: Base> Split<B> {
    /// `a` and `inverse` have a relative precision of at least 1 / `denominator`.
    pub fn new(
        base: &B,
        g: &[Digits<B>],
        a: Poly<B>,
        inverse: Inverse<B>,
        exact_values: Values<B>,
        denominator: i64,
    ) -> Self {
        let [of_a, of_b] = exact_values.of_factors;
        let values = [of_a, of_b, of_a + of_b].map(ceiling);
        let slope = worthwhile(exact_values.slope, g.len() - 1, values[2] + 1);
        let digits = values[2] + 1 - floor(slope * (g.len() as i64 - 1));
        let divisor = Divisor::new(base, &a, slope, digits, g.len() + 1 - a.len());
        let b = divisor.ring(base, values[2] + 1).quotient(g, &divisor);
        let factors = [a, TruncatedRing::new(base, values[1] + 1).reduced(&b)];
        let mut split = Self { factors, inverse, values, exact_values, precision: 1 };
        let mut relative = Rational64::new(1, denominator);
        split.trim_factors(relative);
        let mut modulus = None;
        for _ in 0..rough_steps(denominator) {
            relative = (relative * 2).min(1.into());
            let before = modulus.take().unwrap_or_else(|| split.modulus(base, 1, 1));
            split.step(base, g, &before, 1);
            split.trim_factors(relative);
            let after = modulus.insert(split.modulus(base, 1, 1));
            split.inverse.step(base, after, &split.factors[1], 1);
            split.trim_inverse(relative);
        }
        split.inverse.precision = 1;
        split
    }

    /// Drops the terms of the factors that are past a relative precision.
    fn trim_factors(&mut self, relative: Rational64) {
        let Values { of_key, of_factors, below_cofactor, trimmer: Some(trimmer), .. } = &self.exact_values else {
            return;
        };
        let [of_a, of_b] = of_factors.map(|value| Bound { of_key: *of_key, value: value + relative });
        let below_cofactor = Bound { value: below_cofactor.value + relative, ..*below_cofactor };
        let [a, b] = &self.factors;
        self.factors = [trimmer.trimmed(a, &[of_a], true), trimmer.trimmed(b, &[of_b, below_cofactor], true)];
    }

    /// Drops the terms of the inverse that are past a relative precision.
    fn trim_inverse(&mut self, relative: Rational64) {
        let Values { of_key, of_factors, trimmer: Some(trimmer), .. } = &self.exact_values else { return };
        let bound = Bound { of_key: *of_key, value: relative - of_factors[1] + self.inverse.denominator };
        self.inverse.numerator = trimmer.trimmed(&self.inverse.numerator, &[bound], false);
    }

    /// The precision of g, less the relative precision that it allows.
    pub fn value(&self) -> i64 {
        self.values[2]
    }

    /// The divisor A, for a step of the factors and one of the inverse to these precisions.
    fn modulus(&self, base: &B, target: i64, of_inverse: i64) -> Divisor<B> {
        let [a, b] = &self.factors;
        let degree = a.len() + b.len() - 2;
        let slope = worthwhile(self.exact_values.slope, degree, self.values[2] + target);
        // No term of B or of e is lighter than the leading one of B or of g. A rough step takes up to one digit more out of e.
        let of_b = floor(slope * (b.len() as i64 - 1));
        let of_e = (floor(slope * degree as i64) - 1).max(0);
        let digits = self.inverse.denominator + self.values[0] + target - self.precision - of_e;
        Divisor::new(base, a, slope, digits.max(self.inverse.digits(of_inverse, of_b)), a.len().max(b.len()) - 1)
    }

    /// Lifts to a relative precision. `g` must agree with the one of the last lift, to the precision that was reached.
    pub fn lift(&mut self, base: &B, g: &[Digits<B>], target: i64) {
        if target <= self.precision {
            return;
        }
        self.lift(base, g, (target - 1) / STAGE_GROWTH + 1);
        let missing = (target - self.precision) as u64;
        let stride = missing.div_ceil(missing.div_ceil(self.precision as u64)) as i64;
        let of_inverse = if self.inverse.precision < stride { stride } else { 1 };
        let modulus = self.modulus(base, self.precision + stride, of_inverse);
        for precision in doublings(self.inverse.precision, of_inverse) {
            self.inverse.step(base, &modulus, &self.factors[1], precision);
            self.inverse.precision = precision;
            self.trim_inverse(precision.into());
        }
        while self.precision < target {
            let next = target.min(self.precision + stride);
            self.step(base, g, &modulus, next);
            self.precision = next;
            self.trim_factors(next.into());
        }
    }

    /// One step of both factors, which adds at most the precision of the inverse.
    fn step(&mut self, base: &B, g: &[Digits<B>], modulus: &Divisor<B>, target: i64) {
        let [a, b] = &self.factors;
        let known = self.precision;
        let denominator = self.inverse.denominator;
        let degree = g.len() - 1;

        // e = g - A B.
        let sloped = modulus.ring(base, self.values[2] + target);
        let error = sloped.plain.sub(&sloped.plain.reduced(&g[..degree]), &sloped.mul_span(a, b, 0..degree));

        // dA = V e mod A, without the power of pi that divides e.
        let sloped = modulus.ring(base, denominator + self.values[0] + target - known);
        let error = sloped.plain.shifted(&error, -known);
        let of_a = sloped.mul_mod(&self.inverse.numerator, &sloped.rem(&error, modulus), modulus);
        let of_a = sloped.plain.shifted(&of_a, -denominator);

        // dB = (e - B dA) quo A. The low coefficients of B dA do not reach the quotient.
        let sloped = modulus.ring(base, self.values[1] + modulus.weight() + target - known);
        let head = sloped.mul_span(b, &of_a, a.len() - 1..degree);
        let mut rest = control::filled(a.len() - 1, Digits::<B>::default());
        rest.extend(sloped.plain.sub(&sloped.plain.reduced(&error[a.len() - 1..]), &head));
        let of_b = sloped.quotient(&rest, modulus);

        for ((factor, change), value) in self.factors.iter_mut().zip([of_a, of_b]).zip(self.values) {
            let ring = TruncatedRing::new(base, value + target);
            *factor = ring.add(factor, &ring.shifted(&change, known));
        }
    }
}
