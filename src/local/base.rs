//! What the factorizer needs of a complete field beyond [`Valued`]: residues, expansions in keys, and exact gcds.

use num_rational::Rational64;

use super::keys::InductiveValuation;
use crate::field::{Element, General};
use crate::valued::{Residue, Valued};

/// The integers of the field, modulo a power of pi.
pub type TruncatedIntegers<B> = <<B as Base>::Valued as Valued>::Quotient;

/// An integer of the field, by its first digits.
pub type Digits<B> = Residue<<B as Base>::Valued>;

/// A polynomial over the integers, from degree 0. A monic one has its leading 1.
pub type Poly<B> = Vec<Digits<B>>;

pub type Exact<B> = <<B as Base>::Valued as Valued>::Exact;

/// A squarefree factor of an exact polynomial.
pub struct Part<E> {
    pub coefficients: Vec<E>,
    pub multiplicity: usize,
    /// Otherwise none of its irreducible factors is.
    pub separable: bool,
}

/// Monic polynomials of which each degree divides the next. They number the products y^k0 key1^k1 key2^k2 ..., with
/// each exponent too small to reach the next key, by their degrees. These products are a basis over the integers.
pub struct KeyBasis<'a, B: Base> {
    pub keys: Vec<&'a [Digits<B>]>,
    /// No root of a key has a smaller valuation. Terms pi^i y^j with i + j `slope` >= `precision` may be wrong.
    pub slope: Rational64,
    pub precision: i64,
}

/// K((x)), Q_p or a finite extension of Q_p. Residue fields are perfect.
pub trait Base: Clone + Send + Sync + 'static {
    type Valued: Valued;

    fn valued(&self) -> &Self::Valued;
    fn residue_field(&self) -> General;
    /// The digit of `a` at its valuation.
    fn leading_digit(&self, a: &Digits<Self>, valuation: i64) -> Element;
    /// A unit with this first digit.
    fn unit(&self, digit: &Element) -> Digits<Self>;
    /// The exponent of the last digit of `a`, or 0 for zero. `None` if digits carry, so that an expansion need not end.
    fn last_exponent(&self, a: &Exact<Self>) -> Option<i64>;
    /// The product of `a` with a natural number.
    fn times_integer(&self, ring: &TruncatedIntegers<Self>, a: &Digits<Self>, factor: usize) -> Digits<Self>;

    /// The coefficients of a polynomial in a basis that has a key. They are as many as it has.
    fn expand(&self, basis: &KeyBasis<Self>, polynomial: &[Digits<Self>]) -> Poly<Self>;
    /// The inverse of [`expand`](Self::expand).
    fn collapse(&self, basis: &KeyBasis<Self>, expansion: &[Digits<Self>]) -> Poly<Self>;

    /// Newton's guess at the `shift` for which a polynomial is nearest to a power of `key + shift`, where the exponent
    /// is no unit. `expansion` is that of the polynomial in the keys and `key`. The guess has `digits` digits.
    fn wild_shift(
        &self,
        keys: &InductiveValuation<Self>,
        key: &[Digits<Self>],
        expansion: &[Digits<Self>],
        digits: i64,
    ) -> Option<Poly<Self>>;
}

/// A base whose exact polynomials have gcds: K((x)) or Q_p.
pub trait ExactGcds: Base {
    /// The coprime squarefree parts of an exact polynomial of positive degree, up to a constant.
    fn squarefree(&self, polynomial: &[Exact<Self>]) -> Vec<Part<Exact<Self>>>;
    /// A gcd d of two exact polynomials that are not zero, and each of them over d.
    fn common_factor(&self, a: &[Exact<Self>], b: &[Exact<Self>]) -> [Vec<Exact<Self>>; 3];
}
