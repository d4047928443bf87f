//! From residues to mixed-radix digits (Garner), and from digits to a residue modulo a word.
//!
//! With `Q_i` the product of the primes before `q_i`, the digits of `x` are `v_i = (x - sum_{j<i} v_j Q_j) / Q_i`
//! modulo `q_i`, balanced. Then `sum v_i Q_i` is congruent to `x` modulo the product `Q` of all the primes, and is
//! below `0.5001 Q` in size. So it equals `x` if `|x| < 0.4999 Q`.

use super::Modulus;
use super::butterfly::Arithmetic;
use super::lanes::{Lanes, Path, dispatch};
use super::primes::{MAX_PRIMES, PRIMES};
use super::scratch::Local;
use super::spans::BATCH;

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
        let mut weights = Self { p, values: [0; MAX_PRIMES], ratios: [0.0; MAX_PRIMES] };
        let mut weight = 1;
        for i in 0..=radices.len() {
            let value = if weight > p / 2 { weight.wrapping_sub(p) } else { weight } as i64;
            // The quotient has at least 62 bits, so the ratio is as good as correctly rounded.
            let shift = value.unsigned_abs().leading_zeros().min(63) + 63;
            let quotient = (i128::from(value) << shift) / i128::from(p);
            weights.values[i] = value;
            weights.ratios[i] = quotient as f64 / (1u128 << shift) as f64;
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

/// The digits of a batch of coefficients, in a row for each prime. Each is below 2^48 in size.
pub struct Digits {
    path: Path,
    primes: usize,
    len: usize,
    rows: Local<f64, { MAX_PRIMES * BATCH }>,
}

impl Digits {
    /// Room for a batch.
    #[inline(always)]
    pub fn new(path: Path, primes: usize) -> Self {
        assert!((1..=MAX_PRIMES).contains(&primes));
        Self { path, primes, len: 0, rows: Local::new() }
    }

    /// Takes the first `len` coefficients of `residues`. It goes row by row, since one coefficient's digits form a
    /// chain too long for the processor to overlap with the next.
    ///
    /// # Safety
    /// There is a row for each prime, set for `len` coefficients rounded up to the width of the path.
    pub unsafe fn fill(&mut self, residues: Residues, len: usize) {
        assert!(len <= BATCH);
        let rows = self.rows.as_mut_ptr();
        let primes = self.primes;
        // SAFETY: the width divides `BATCH`, and each row is set before the next one reads it.
        dispatch!(self.path, |lanes| unsafe {
            garner::<_, 0>(lanes, residues, rows, len);
            if primes > 1 {
                garner::<_, 1>(lanes, residues, rows, len);
            }
            if primes > 2 {
                garner::<_, 2>(lanes, residues, rows, len);
            }
            if primes > 3 {
                garner::<_, 3>(lanes, residues, rows, len);
            }
        });
        self.len = len;
    }

    /// The digit `v_i` of a coefficient.
    #[inline(always)]
    pub fn get(&self, i: usize, at: usize) -> i64 {
        assert!(at < self.len);
        // SAFETY: `fill` set the row this far, to integers below 2^48.
        if i < self.primes { unsafe { self.rows.as_ptr().add(i * BATCH).add(at).read().to_int_unchecked() } } else { 0 }
    }

    /// Writes the coefficients modulo `weights.p`.
    ///
    /// # Safety
    /// `to` has room for `BATCH` words.
    pub unsafe fn combine(&self, weights: &Weights, to: *mut u64) {
        let rows = self.rows.as_ptr();
        let len = self.len;
        let primes = self.primes;
        // SAFETY: `fill` set these rows, in whole vectors of the same path.
        dispatch!(self.path, |lanes| unsafe {
            match primes {
                1 => combine::<_, 1>(lanes, rows, len, *weights, to),
                2 => combine::<_, 2>(lanes, rows, len, *weights, to),
                3 => combine::<_, 3>(lanes, rows, len, *weights, to),
                _ => combine::<_, 4>(lanes, rows, len, *weights, to),
            }
        });
    }
}

/// `a b + c`, a step in putting digits together. They are small enough that it fits.
#[inline(always)]
pub fn mul_add(a: i128, b: i128, c: i128) -> i128 {
    a.wrapping_mul(b).wrapping_add(c)
}

/// The row `I` of [`Digits::fill`], from the rows before it.
#[inline(always)]
unsafe fn garner<L: Lanes, const I: usize>(lanes: L, residues: Residues, rows: *mut f64, len: usize) {
    let modulo = Arithmetic::new(lanes, &PRIMES[I]);
    let scale = lanes.splat(PRIMES[I].scales[residues.depth]);
    for vector in 0..len.div_ceil(L::WIDTH) {
        let at = vector.wrapping_mul(L::WIDTH);
        // SAFETY: the caller passes these vectors.
        unsafe {
            let mut digit = modulo.mul(lanes.load(residues.data.add(I * residues.stride).add(at)), scale);
            for j in 0..I {
                let lower = lanes.load(rows.add(j * BATCH).add(at));
                digit = lanes.sub(digit, modulo.mul(lower, lanes.splat(PRIMES[I].garner[j])));
            }
            lanes.store(rows.add(I * BATCH).add(at), modulo.reduce(digit));
        }
    }
}

/// [`Digits::combine`] for `K` rows.
#[inline(always)]
unsafe fn combine<L: Lanes, const K: usize>(lanes: L, rows: *const f64, len: usize, weights: Weights, to: *mut u64) {
    for vector in 0..len.div_ceil(L::WIDTH) {
        let at = vector.wrapping_mul(L::WIDTH);
        let mut digits = [lanes.splat(0.0); K];
        // SAFETY: the caller passes these vectors, and room for as many words.
        unsafe {
            for (i, digit) in digits.iter_mut().enumerate() {
                *digit = lanes.load(rows.add(i * BATCH).add(at));
            }
            lanes.store_combined(to.add(at), digits, &weights);
        }
    }
}
