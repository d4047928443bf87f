//! From residues to mixed-radix digits (Garner), and from digits to a residue modulo a word.
//!
//! With `Q_i` the product of the primes before `q_i`, the digits of `x` are `v_i = (x - sum_{j<i} v_j Q_j) / Q_i`
//! modulo `q_i`, balanced. Then `sum v_i Q_i` is congruent to `x` modulo the product `Q` of all the primes, and is
//! below `0.5001 Q` in size. So it equals `x` if `|x| < 0.4999 Q`.

use super::Modulus;
use super::butterfly::Arithmetic;
use super::lanes::Lanes;
use super::primes::{MAX_PRIMES, PRIMES};

/// Balanced residues `c_i` modulo `p`, with `c_0 = 1`, by which digits `v_i` are weighted.
///
/// The sum `s = sum v_i c_i` is reduced without a wide product. Let `|v_i| <= 2^51` and `|v_i c_i / p| < 2^47`.
/// Each of up to four terms of `t = sum v_i fl(c_i / p)` is off by at most 1/64 from its ratio and 1/128 from its
/// product, and the three additions add at most 5/64. So `|t - s/p| < 0.18`. With `k` the integer nearest to `t`, the
/// rest `r = s - kp` has `|r| < p` and is computed modulo 2^64. If `|t - k| > 1/4`, then `r` has the sign of `t - k`.
/// If not, `|r| < 0.43 p < 2^63`, and the word shows the sign.
#[derive(Clone, Copy, Debug)]
pub struct Weights {
    pub p: u64,
    pub values: [i64; MAX_PRIMES],
    pub ratios: [f64; MAX_PRIMES],
}

impl Weights {
    /// The weights of digits in a mixed radix.
    pub fn new(modulus: &Modulus, radices: &[u64]) -> Self {
        let p = modulus.get();
        let (mut weights, mut weight) = (Self { p, values: [0; MAX_PRIMES], ratios: [0.0; MAX_PRIMES] }, 1);
        for i in 0..=radices.len() {
            let value = if weight > p / 2 { weight.wrapping_sub(p) } else { weight } as i64;
            // The quotient has at least 62 bits, so the ratio is as good as correctly rounded.
            let shift = value.unsigned_abs().leading_zeros().min(63) + 63;
            let quotient = (i128::from(value) << shift) / i128::from(p);
            (weights.values[i], weights.ratios[i]) = (value, quotient as f64 / (1u128 << shift) as f64);
            weight = radices.get(i).map_or(0, |&radix| modulus.mul(weight, modulus.reduce(radix)));
        }
        weights
    }
}

/// The residues of consecutive coefficients, each times `2^depth`, in a row for each prime.
#[derive(Clone, Copy)]
pub struct Residues {
    pub data: *const f64,
    pub stride: usize,
    pub depth: usize,
}

impl Residues {
    /// The digits of one vector of coefficients. Each is below 2^48 in size.
    ///
    /// # Safety
    /// Each of the `K` rows has a vector at `at`.
    #[inline(always)]
    pub unsafe fn digits<L: Lanes, const K: usize>(self, lanes: L, at: usize) -> [L::V; K] {
        let mut digits = [lanes.splat(0.0); K];
        for (i, prime) in PRIMES.iter().enumerate().take(K) {
            let modulo = Arithmetic::new(lanes, prime);
            // SAFETY: the caller passes this vector.
            let residue = unsafe { lanes.load(self.data.add(i * self.stride + at)) };
            let mut digit = modulo.mul(residue, lanes.splat(prime.scales[self.depth]));
            for (&lower, &factor) in digits[..i].iter().zip(&prime.garner) {
                digit = lanes.sub(digit, modulo.mul(lower, lanes.splat(factor)));
            }
            digits[i] = modulo.reduce(digit);
        }
        digits
    }
}
