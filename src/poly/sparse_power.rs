//! Powers of sparse polynomials, and the limits on what a short text may expand to.
//!
//! The n-th power of k terms has at most binomial(n + k - 1, k - 1) terms, and no more than its grid has points. Over
//! Q, if d is the common denominator, its coefficients have numerators at most |df|_1^n and denominators at most d^n.
//! In a number field, each factor a multiplies these bounds by those of the modulus without its leading term.

use super::sparse_product::Progression;
use super::{Sparse, binary_digits, checked_exponent};
use crate::control::{self, Result, bail};
use crate::field::{BitTest, Field, Gcd, Natural, UnsignedAbs, log2};

/// The most bits in a number that is read or made by a power. One operation on numbers cannot be interrupted.
pub const MAX_NUMBER_BITS: usize = 1 << 22;

/// The most bytes that a power, or a product in a text, may need by its estimate.
const MAX_EXPANSION_BYTES: usize = 1 << 30;

/// The bits of the common denominator of rational numbers, and those of the sum of their sizes over it.
fn height<'a, P: Field>(rationals: &P, numbers: impl Iterator<Item = &'a P::Elem>) -> f64 {
    let mut norm = Natural::ZERO;
    let mut denominator = Natural::ONE;
    for number in numbers {
        control::work(rationals.effort(number) + denominator.bit_len());
        let (top, bottom) = rationals.lift(number).into_parts();
        let missing = &bottom / (&bottom).gcd(&denominator);
        denominator *= &missing;
        norm = norm * missing + top.unsigned_abs() * (&denominator / bottom);
    }
    log2(&norm).max(0.0) + log2(&denominator)
}

/// The largest degree in the generator of the field.
fn generator_degree<F: Field>(field: &F, coefficients: &[F::Elem]) -> usize {
    coefficients.iter().map(|c| field.coordinates(c).len().saturating_sub(1)).max().unwrap_or(0)
}

/// A bound on the coordinates of a coefficient of that degree in the generator.
fn width<F: Field>(field: &F, degree: f64) -> f64 {
    (degree + 1.0).min(field.degree() as f64)
}

/// A bound on the bits of a number in the `exponent`-th power of a polynomial with these coefficients.
fn coefficient_bits<F: Field>(field: &F, coefficients: &[F::Elem], exponent: u64) -> f64 {
    let prime = field.prime_field();
    let characteristic = field.characteristic();
    if !characteristic.is_zero() {
        return log2(&characteristic);
    }
    let growth = match generator_degree(field, coefficients) {
        0 => 0.0,
        degree => degree as f64 * height(prime, field.modulus()[..field.degree()].iter()),
    };
    let coordinates: Vec<_> = coefficients.iter().map(|c| field.coordinates(c)).collect();
    exponent as f64 * (height(prime, coordinates.iter().flat_map(|own| own.iter())) + growth)
}

fn check_size(what: &str, terms: f64, variables: usize, bits: f64) -> Result<()> {
    if bits > MAX_NUMBER_BITS as f64 {
        bail!(Limit, "the {what} is too large: its numbers may pass the limit of {MAX_NUMBER_BITS} bits");
    }
    if terms * (8.0 * (variables + 1) as f64 + bits / 8.0) > MAX_EXPANSION_BYTES as f64 {
        bail!(Limit, "the {what} is too large: expanded, it may pass the limit of {MAX_EXPANSION_BYTES} bytes");
    }
    Ok(())
}

/// `base^exponent`, unless it is past [`MAX_NUMBER_BITS`].
pub fn element_power<F: Field>(field: &F, base: &F::Elem, exponent: u64) -> Result<F::Elem> {
    check_size("power", field.degree() as f64, 0, coefficient_bits(field, std::slice::from_ref(base), exponent))?;
    let mut power = field.one();
    for is_set in binary_digits(exponent) {
        power = field.mul(&power, &power);
        if is_set {
            power = field.mul(&power, base);
        }
        control::work(2 * field.effort(&power));
    }
    Ok(power)
}

impl<F: Field> Sparse<F> {
    /// The power, unless its estimated size or one of its exponents is past the limit. Zero to the zero is one.
    pub fn pow(&self, field: &F, exponent: u64) -> Result<Self> {
        if exponent == 0 {
            return Ok(Self::monomial(field, &control::filled(self.variables(), 0), field.one()));
        }
        if self.is_empty() {
            return Ok(Self::zero(self.variables()));
        }
        if exponent > 1 {
            let bits = coefficient_bits(field, self.coefficients(), exponent);
            let width = width(field, exponent as f64 * generator_degree(field, self.coefficients()) as f64);
            check_size("power", width * self.power_terms(exponent)?, self.variables(), bits)?;
        }
        let mut power = self.add(field, &Self::zero(self.variables()));
        for is_set in binary_digits(exponent).skip(1) {
            power = power.mul(field, &power)?;
            if is_set {
                power = power.mul(field, self)?;
            }
        }
        Ok(power)
    }

    /// A bound on the number of terms of a power.
    fn power_terms(&self, exponent: u64) -> Result<f64> {
        let mut points = 1.0;
        for variable in 0..self.variables() {
            let progression = Progression::of(self, variable);
            checked_exponent(i128::from(progression.least) * i128::from(exponent))?;
            checked_exponent(i128::from(progression.most()) * i128::from(exponent))?;
            points *= progression.steps as f64 * exponent as f64 + 1.0;
        }
        let choices = (1..self.len()).fold(1.0, |binomial, k| binomial * (exponent as f64 + k as f64) / k as f64);
        Ok(choices.min(points))
    }

    /// The product, under the limit that powers have: a few dozen short factors could fill any memory.
    pub fn mul_limited(&self, field: &F, other: &Self) -> Result<Self> {
        let bits = |factor: &Self| coefficient_bits(field, factor.coefficients(), 1);
        let degree = |factor: &Self| generator_degree(field, factor.coefficients()) as f64;
        let numbers = width(field, degree(self) + degree(other)) * self.product_terms(other)?;
        check_size("product", numbers, self.variables(), bits(self) + bits(other))?;
        self.mul(field, other)
    }
}
