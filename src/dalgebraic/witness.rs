//! The witness bound: a series that is not zero has a term of at most this total degree (theorem 9 of SH).
//!
//! Let nu be the largest degree in one variable, generator or inverse of a denominator, and K the most that a
//! derivative adds to it. A level with the slopes A_i / B_i has C = max(K + nu(B_i), nu(A_i), 1), and turns the bound
//! xi(nu) of the ring below into xi((2 k C nu)^9). For the polynomials in k variables, xi(nu) = k nu.

use super::tower::Tower;
use crate::poly::multivariate::Multivariate;

/// The largest degree in one variable.
fn norm(p: &Multivariate) -> f64 {
    (0..p.width()).map(|variable| p.degree(variable)).max().unwrap_or(0) as f64
}

/// The logarithm of the bound to the base 2, for a numerator in the tower. It is infinite past the range of a double,
/// and where the theorem does not apply: to a system, and to a slope whose denominator is no unit.
pub fn log_bound(tower: &Tower, numerator: &Multivariate) -> f64 {
    let k = tower.variables().max(1) as f64;
    // The constant C of each level, from the first up. `raise` is K.
    let mut raise = 0.0f64;
    let mut constants = Vec::new();
    for level in tower.levels.iter().take(numerator.width().saturating_sub(tower.variables())) {
        if level.system.len() > 1 || level.slopes.iter().any(|slope| tower.constant_term(&slope.denominator).is_zero())
        {
            return f64::INFINITY;
        }
        let numerator = level.slopes.iter().map(|slope| norm(&slope.numerator)).fold(1.0, f64::max);
        let denominator = level.slopes.iter().map(|slope| norm(&slope.denominator)).fold(0.0, f64::max);
        constants.push(numerator.max(raise + denominator));
        // The derivative of 1 / B is that of B, times the square of 1 / B.
        raise = raise.max(numerator) + if denominator > 0.0 { denominator + 1.0 } else { 0.0 };
    }
    // The norm goes down the tower, to the polynomials in k variables.
    let of_ring_below = |log_norm: f64, constant: &f64| 9.0 * ((2.0 * k * constant).log2() + log_norm);
    k.log2() + constants.iter().rev().fold(norm(numerator).max(1.0).log2(), of_ring_below)
}
