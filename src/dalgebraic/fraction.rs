//! Fractions of formal polynomials.

use crate::control;
use crate::factor::multivariate;
use crate::field::Rational;
use crate::poly::formal::Poly;

/// The work that a gcd may take for each pair of terms, and in any case. Cancelling is never needed.
const GCD_WORK: [f64; 2] = [3e3, 3e6];

/// The two over their gcd, if that is cheap to find and leaves no huge quotient.
pub fn cancelled(a: &Poly, b: &Poly) -> [Poly; 2] {
    let divided = || {
        let common = Some(multivariate::gcd(a, b)).filter(|common| common.width() > 0)?;
        Some([a.quotient(&common)?, b.quotient(&common)?])
            .filter(|parts| parts[0].len() + parts[1].len() < 8 * (a.len() + b.len()))
    };
    if a == b {
        return [Poly::one(), Poly::one()];
    }
    let patience = GCD_WORK[0] * (a.len() * b.len()) as f64 + GCD_WORK[1];
    let parts = (a.width().min(b.width()) > 0).then(|| control::trial(patience, divided));
    parts.flatten().flatten().unwrap_or_else(|| [a.clone(), b.clone()])
}

#[derive(Clone, Debug, PartialEq)]
pub struct Fraction {
    pub above: Poly,
    /// Primitive.
    pub below: Poly,
}

impl From<Poly> for Fraction {
    fn from(above: Poly) -> Self {
        Self { above, below: Poly::one() }
    }
}

impl Fraction {
    pub fn new(above: Poly, below: &Poly) -> Self {
        let primitive = if above.is_zero() { Poly::one() } else { below.primitive() };
        let factor = primitive.leading_number() / below.leading_number();
        Self { above: if factor.is_one() { above } else { above.scaled(&factor) }, below: primitive }
    }

    /// Without a search for factors that cancel.
    pub fn plus(&self, other: &Self) -> Self {
        let [own, others] = cancelled(&self.below, &other.below);
        Self::new(&(&self.above * &others) + &(&other.above * &own), &(&self.below * &others))
    }

    pub fn add(&self, other: &Self) -> Self {
        let sum = self.plus(other);
        if self.below.width().min(other.below.width()) == 0 {
            return sum;
        }
        let [above, below] = cancelled(&sum.above, &sum.below);
        Self::new(above, &below)
    }

    pub fn mul(&self, above: &Poly, below: &Poly) -> Self {
        let ([a, d], [c, b]) = (cancelled(&self.above, below), cancelled(above, &self.below));
        Self::new(&a * &c, &(&b * &d))
    }

    pub fn times(&self, other: &Self) -> Self {
        self.mul(&other.above, &other.below)
    }

    pub fn scaled(&self, factor: &Rational) -> Self {
        Self::new(self.above.scaled(factor), &self.below)
    }

    /// Only what is not zero has negative powers.
    pub fn pow(&self, exponent: i64) -> Self {
        let [above, below] = [&self.above, &self.below].map(|part| part.pow(exponent.unsigned_abs()));
        if exponent < 0 { Self::new(below, &above) } else { Self { above, below } }
    }
}
