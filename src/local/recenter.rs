//! The next key of a cluster whose polynomial g is near a power key^l.
//!
//! If l is a unit, the *approximate root* of g is the monic polynomial whose l-th power agrees with g in as many
//! leading coefficients as it has. In its powers g has no term of exponent l - 1, so the next residual polynomial is no
//! power of a linear one: the cluster splits or gains a level. Otherwise the key gains one term of its expansion at a
//! time, and a long run of such steps is cut short by Newton's guess, whenever that starts with the right term.

use super::base::{Base, Digits, Poly};
use super::graded::Step;
use super::keys::{Expansion, InductiveValuation};
use super::ring::TruncatedRing;
use crate::field::{Element, Field};
use crate::poly::dense::{self, Quotient};
use crate::poly::newton_lengths;

/// Whether an exponent is a unit among the integers.
pub fn is_tame<B: Base>(keys: &InductiveValuation<B>, exponent: usize) -> bool {
    !keys.graded.base.is_zero(&keys.graded.base.integer(exponent as i64))
}

/// The digits of a key that matter, for a polynomial near its `exponent`-th power that has a precision.
fn key_digits(precision: i64, exponent: usize) -> i64 {
    precision / exponent as i64 + 1
}

/// The approximate root of a polynomial with a precision, for a tame exponent of at least 2.
pub fn approximate_root<B: Base>(base: &B, g: &[Digits<B>], exponent: usize, precision: i64) -> Poly<B> {
    let ring = TruncatedRing::new(base, key_digits(precision, exponent));
    let len = (g.len() - 1) / exponent + 1;
    let mut reversed = ring.reduced(&g[g.len() - len..]);
    reversed.reverse();
    // Newton's iteration for the power -1 / l of the reversed polynomial, as a series in 1 / y.
    let mut inverse = ring.monomial(0);
    for next in newton_lengths(1, len) {
        let known = inverse.len();
        let excess = ring.mul_span(&reversed, &ring.power(&inverse, exponent, next), known..next);
        let correction = ring.mul_span(&inverse, &ring.over_integer(base, &excess, exponent), 0..next - known);
        inverse.extend(ring.sub(&[], &correction));
    }
    let mut root = ring.mul_span(&reversed, &ring.power(&inverse, exponent - 1, len), 0..len);
    root.reverse();
    root
}

/// A key that is nearer to all the roots of a polynomial, given by its expansion and its precision, whose residual
/// polynomial is a power of Y + `constant`. `None` if Newton's guess does not apply.
pub fn newton_key<B: Base>(
    keys: &InductiveValuation<B>,
    key: &[Digits<B>],
    (expansion, precision): (&Expansion<B>, i64),
    step: Step,
    constant: &Element,
) -> Option<Poly<B>> {
    let digits = key_digits(precision, (expansion.coefficients.len() - 1) / step.degree);
    let shift = keys.base.wild_shift(keys, key, &expansion.coefficients, digits)?;
    let (weight, residue) = keys.initial(&shift, keys.graded.slope(step).to_integer() + 1)?;
    let ring = keys.ring(digits);
    (weight == step.weight && residue == *constant).then(|| ring.add(&ring.reduced(key), &shift))
}

/// In the characteristic 0, the coefficient of key^(l - 1) over l, for a key of a `degree`: the mean of the key at the roots. It
/// lies within v(l) digits of the best shift.
pub fn mean_of_key<B: Base>(
    keys: &InductiveValuation<B>,
    degree: usize,
    expansion: &[Digits<B>],
    digits: i64,
) -> Poly<B> {
    let exponent = (expansion.len() - 1) / degree;
    let in_ring = |digits: i64| {
        let ring = keys.ring(digits);
        keys.base.times_integer(&ring.integers, &ring.integers.one(), exponent)
    };
    let ring = keys.ring(digits);
    let lost = (0..).find_map(|doublings| ring.integers.valuation(&in_ring(8 << doublings)));
    let lost = lost.expect("an exponent is not zero");
    let sum = keys.collapse(None, &expansion[(exponent - 1) * degree..][..degree], digits + lost);
    let unit = ring.shifted(&[in_ring(digits + lost)], -lost).remove(0);
    dense::scale(&ring.integers, &ring.shifted(&sum, -lost), &ring.integers.inverse(&unit))
}
