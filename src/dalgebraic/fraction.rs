//! Fractions of formal polynomials.
//!
//! A gcd is only tried, within some work. So a fraction need not be in lowest terms, and equal ones may differ in form.

use crate::control;
use crate::factor::multivariate;
use crate::field::Rational;
use crate::poly::multivariate::Multivariate;

/// The work that a gcd may take for each pair of terms, and in any case. Cancelling is never needed.
const GCD_WORK_PER_PAIR: f64 = 3e3;
const LEAST_GCD_WORK: f64 = 3e6;

/// Quotients with this many times the terms that they had before are not worth having.
const HUGE_GROWTH: usize = 8;

/// `a` and `b` over their gcd, if that is cheap to find and leaves no huge quotient.
pub fn cancelled(a: &Multivariate, b: &Multivariate) -> [Multivariate; 2] {
    let divided = || {
        let common = Some(multivariate::gcd(a, b)).filter(|common| common.width() > 0)?;
        Some([a.quotient(&common)?, b.quotient(&common)?])
            .filter(|parts| parts[0].len() + parts[1].len() < HUGE_GROWTH * (a.len() + b.len()))
    };
    if a == b {
        return [Multivariate::one(), Multivariate::one()];
    }
    let patience = GCD_WORK_PER_PAIR * (a.len() * b.len()) as f64 + LEAST_GCD_WORK;
    let parts = (a.width().min(b.width()) > 0).then(|| control::trial(patience, divided));
    parts.flatten().flatten().unwrap_or_else(|| [a.clone(), b.clone()])
}

/// The fraction of two polynomials, once they are [`cancelled`].
pub fn lowest_terms(numerator: &Multivariate, denominator: &Multivariate) -> Fraction {
    let [numerator, denominator] = cancelled(numerator, denominator);
    Fraction::new(numerator, &denominator)
}

/// A multiple of each denominator: the least, where the gcds are found.
pub fn common_denominator<'a>(fractions: impl IntoIterator<Item = &'a Fraction>) -> Multivariate {
    fractions.into_iter().fold(Multivariate::one(), |common, fraction| {
        let [_, missing] = cancelled(&common, &fraction.denominator);
        &common * &missing
    })
}

/// A quotient of two polynomials, not always in lowest terms.
#[derive(Clone, Debug, PartialEq)]
pub struct Fraction {
    pub numerator: Multivariate,
    /// Primitive.
    pub denominator: Multivariate,
}

impl From<Multivariate> for Fraction {
    fn from(numerator: Multivariate) -> Self {
        Self { numerator, denominator: Multivariate::one() }
    }
}

impl Fraction {
    /// The fraction with its denominator made primitive. No common factor is sought.
    pub fn new(numerator: Multivariate, denominator: &Multivariate) -> Self {
        let primitive = if numerator.is_zero() { Multivariate::one() } else { denominator.primitive() };
        let factor = primitive.leading_number() / denominator.leading_number();
        Self { numerator: if factor.is_one() { numerator } else { numerator.scaled(&factor) }, denominator: primitive }
    }

    /// The numerator for a multiple of the denominator.
    pub fn numerator_over(&self, common: &Multivariate) -> Multivariate {
        &self.numerator * &common.quotient(&self.denominator).expect("it is a common denominator")
    }

    /// The sum, without a search for factors that cancel.
    pub fn add_uncancelled(&self, other: &Self) -> Self {
        let [own, others] = cancelled(&self.denominator, &other.denominator);
        Self::new(&(&self.numerator * &others) + &(&other.numerator * &own), &(&self.denominator * &others))
    }

    pub fn add(&self, other: &Self) -> Self {
        let sum = self.add_uncancelled(other);
        if self.denominator.width().min(other.denominator.width()) == 0 {
            return sum;
        }
        lowest_terms(&sum.numerator, &sum.denominator)
    }

    /// The product with `numerator / denominator`.
    pub fn mul(&self, numerator: &Multivariate, denominator: &Multivariate) -> Self {
        let [a, d] = cancelled(&self.numerator, denominator);
        let [c, b] = cancelled(numerator, &self.denominator);
        Self::new(&a * &c, &(&b * &d))
    }

    pub fn times(&self, other: &Self) -> Self {
        self.mul(&other.numerator, &other.denominator)
    }

    pub fn scaled(&self, factor: &Rational) -> Self {
        Self::new(self.numerator.scaled(factor), &self.denominator)
    }

    /// A power of the fraction. Only what is not zero has negative powers.
    pub fn pow(&self, exponent: i64) -> Self {
        let [numerator, denominator] =
            [&self.numerator, &self.denominator].map(|part| part.pow(exponent.unsigned_abs()));
        if exponent < 0 { Self::new(denominator, &numerator) } else { Self { numerator, denominator } }
    }
}
