//! Quadratic polynomials over a field of odd order q, by a square root of the discriminant d.
//!
//! If d is a square, `K[w]/(w^2 - d)` is two copies of K, and the power (q - 1)/2 of a random unit is 1 or -1 in each.
//! Half of the time the signs differ. Then the power is v w, with v^2 d = 1 (Peralta).

use fastrand::Rng;

use super::ring::order;
use crate::control;
use crate::factor::Polynomials;
use crate::field::{BitTest, Field};

/// The factors of a squarefree x^2 + b x + c.
pub fn split<F: Field>(field: &F, c: &F::Elem, b: &F::Elem) -> Polynomials<F> {
    let half = field.mul(b, &field.inv(&field.integer(2)).expect("the order is odd"));
    match square_root(field, &field.sub(&field.mul(&half, &half), c)) {
        Some(root) => [field.sub(&half, &root), field.add(&half, &root)].map(|c| vec![c, field.one()]).into(),
        None => vec![vec![c.clone(), b.clone(), field.one()]],
    }
}

/// `d` is not zero.
fn square_root<F: Field>(field: &F, d: &F::Elem) -> Option<F::Elem> {
    let (exponent, mut rng) = (order(field) >> 1, Rng::with_seed(1));
    if field.pow(d, &exponent) != field.one() {
        return None;
    }
    std::iter::repeat_with(|| field.random(&mut rng)).find_map(|r| {
        // The power of r + w so far is u + v w.
        let (mut u, mut v) = (field.one(), field.zero());
        for bit in (0..exponent.bit_len()).rev() {
            control::work(10 * field.effort(&r));
            let (cross, scaled) = (field.mul(&u, &v), field.mul(&v, d));
            (u, v) = (field.add(&field.mul(&u, &u), &field.mul(&v, &scaled)), field.add(&cross, &cross));
            if exponent.bit(bit) {
                (u, v) = (field.add(&field.mul(&u, &r), &field.mul(&v, d)), field.add(&u, &field.mul(&v, &r)));
            }
        }
        field.is_zero(&u).then(|| field.mul(&v, d))
    })
}
