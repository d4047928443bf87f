//! Arithmetic modulo any `n` with `2 <= n < 2^64`, on residues in `0..n`.
//!
//! Products are divided by a precomputed reciprocal of `n`, shifted until its top bit is set (Möller and Granlund).
//! A factor `c` that is used often carries `floor(c 2^64 / n)`, which gives the quotient of `c x` to within one
//! (Shoup).

use std::hint::select_unpredictable;

/// A modulus with its reciprocals.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Modulus {
    n: u64,
    shift: u32,
    /// `floor((2^128 - 1) / (n << shift)) - 2^64`.
    reciprocal: u64,
    /// `floor((2^64 - 1) / n)`.
    word_reciprocal: u64,
    /// 2^64 modulo `n`.
    radix: Multiplier,
}

/// A residue made ready to be a factor of many products.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Multiplier {
    pub(super) value: u64,
    /// `floor(value 2^64 / n)`.
    pub(super) quotient: u64,
}

/// A sum of up to 2^64 products of two words. A field that packs its elements gives the parts its own meaning.
#[derive(Clone, Copy, Debug, Default)]
pub struct WideSum {
    pub low: u128,
    pub carries: u64,
}

impl WideSum {
    /// Adds `a * b`.
    #[inline(always)]
    pub fn add_product(&mut self, a: u64, b: u64) {
        let (low, carry) = self.low.overflowing_add(wide(a, b));
        *self = Self { low, carries: self.carries.wrapping_add(u64::from(carry)) };
    }

    /// The sum over 2^64, rounded down, and its lowest word.
    #[inline(always)]
    pub(super) fn parts(self) -> (u128, u64) {
        (u128::from(self.carries) << 64 | self.low >> 64, self.low as u64)
    }
}

#[inline(always)]
pub(super) fn wide(a: u64, b: u64) -> u128 {
    u128::from(a).wrapping_mul(u128::from(b))
}

#[inline(always)]
fn high(a: u64, b: u64) -> u64 {
    (wide(a, b) >> 64) as u64
}

/// `x` modulo `n`, for `x < 2n`.
#[inline(always)]
pub(super) fn fold(x: u64, n: u64) -> u64 {
    x.min(x.wrapping_sub(n))
}

impl Modulus {
    /// Requires `n >= 2`.
    pub fn new(n: u64) -> Self {
        assert!(n >= 2, "a modulus is at least 2");
        let shift = n.leading_zeros();
        let reciprocal = (u128::MAX / u128::from(n << shift)) as u64;
        let mut modulus = Self { n, shift, reciprocal, word_reciprocal: u64::MAX / n, radix: Multiplier::default() };
        modulus.radix = modulus.multiplier(n.wrapping_neg() % n);
        modulus
    }

    /// The modulus as a number.
    #[inline(always)]
    pub fn get(&self) -> u64 {
        self.n
    }

    /// The quotient and remainder of `x` by `n << shift`. The quotient must fit a word.
    #[inline(always)]
    fn divide_shifted(&self, x: u128) -> (u64, u64) {
        let divisor = self.n.wrapping_shl(self.shift);
        let estimate = wide((x >> 64) as u64, self.reciprocal).wrapping_add(x);
        let quotient = ((estimate >> 64) as u64).wrapping_add(1);
        let rest = (x as u64).wrapping_sub(quotient.wrapping_mul(divisor));
        let over = rest > estimate as u64;
        let quotient = quotient.wrapping_sub(u64::from(over));
        let rest = select_unpredictable(over, rest.wrapping_add(divisor), rest);
        (quotient.wrapping_add(u64::from(rest >= divisor)), fold(rest, divisor))
    }

    /// The quotient and the remainder of `x`. The quotient must fit a word.
    #[inline(always)]
    pub fn div_rem(&self, x: u128) -> (u64, u64) {
        let (quotient, rest) = self.divide_shifted(x << (self.shift & 63));
        (quotient, rest.wrapping_shr(self.shift))
    }

    /// The quotient and the remainder of any word.
    #[inline(always)]
    pub fn div_rem_word(&self, x: u64) -> (u64, u64) {
        // The estimate is short by at most one.
        let estimate = high(x, self.word_reciprocal);
        let rest = x.wrapping_sub(estimate.wrapping_mul(self.n));
        (estimate.wrapping_add(u64::from(rest >= self.n)), fold(rest, self.n))
    }

    /// The residue of any word.
    #[inline(always)]
    pub fn reduce(&self, x: u64) -> u64 {
        fold(x.wrapping_sub(high(x, self.word_reciprocal).wrapping_mul(self.n)), self.n)
    }

    /// The residue of `upper 2^64 + lower`, for any two words.
    #[inline(always)]
    pub fn reduce_pair(&self, upper: u64, lower: u64) -> u64 {
        if self.shift >= 2 {
            // Each of the two quotients is short by at most one, and 4n fits a word.
            let quotient = high(upper, self.radix.quotient).wrapping_add(high(lower, self.word_reciprocal));
            let rest =
                upper.wrapping_mul(self.radix.value).wrapping_add(lower).wrapping_sub(quotient.wrapping_mul(self.n));
            fold(fold(rest, self.n << 1), self.n)
        } else {
            let upper = fold(fold(upper, self.n.wrapping_shl(self.shift)), self.n);
            self.divide_shifted((u128::from(upper) << 64 | u128::from(lower)) << (self.shift & 1))
                .1
                .wrapping_shr(self.shift)
        }
    }

    /// The residue of a sum.
    #[inline(always)]
    pub fn reduce_sum(&self, sum: WideSum) -> u64 {
        let upper = (sum.low >> 64) as u64;
        let upper = if sum.carries == 0 { upper } else { self.reduce_pair(sum.carries, upper) };
        self.reduce_pair(upper, sum.low as u64)
    }

    /// `a + b`.
    #[inline(always)]
    pub fn add(&self, a: u64, b: u64) -> u64 {
        self.sub(a, self.n.wrapping_sub(b))
    }

    /// `a - b`, where `b` may be `n`.
    #[inline(always)]
    pub fn sub(&self, a: u64, b: u64) -> u64 {
        a.wrapping_sub(b).wrapping_add(select_unpredictable(a < b, self.n, 0))
    }

    /// `-a`.
    #[inline(always)]
    pub fn neg(&self, a: u64) -> u64 {
        self.sub(0, a)
    }

    /// `a * b`.
    #[inline(always)]
    pub fn mul(&self, a: u64, b: u64) -> u64 {
        self.divide_shifted(wide(a.wrapping_shl(self.shift), b)).1.wrapping_shr(self.shift)
    }

    /// Prepares a residue for [`mul_by`](Self::mul_by).
    #[inline]
    pub fn multiplier(&self, value: u64) -> Multiplier {
        Multiplier { value, quotient: self.divide_shifted(u128::from(value.wrapping_shl(self.shift)) << 64).0 }
    }

    /// `a * factor`.
    #[inline(always)]
    pub fn mul_by(&self, a: u64, factor: Multiplier) -> u64 {
        if self.shift == 0 {
            return self.mul(a, factor.value);
        }
        fold(a.wrapping_mul(factor.value).wrapping_sub(high(a, factor.quotient).wrapping_mul(self.n)), self.n)
    }

    /// `base` to the power `exponent`.
    pub fn pow(&self, base: u64, exponent: u64) -> u64 {
        (0..u64::BITS - exponent.leading_zeros()).rev().fold(1, |power, bit| {
            let square = self.mul(power, power);
            if exponent >> bit & 1 == 1 { self.mul(square, base) } else { square }
        })
    }

    /// The inverse of `a`, if it is a unit.
    pub fn inv(&self, a: u64) -> Option<u64> {
        // Euclid's cofactors alternate in sign, so their magnitudes add, and stay at most n.
        let mut rests = (self.n, a);
        let mut cofactors = (0, 1);
        let mut negative = true;
        while rests.1 != 0 {
            cofactors = (cofactors.1, (rests.0 / rests.1).wrapping_mul(cofactors.1).wrapping_add(cofactors.0));
            rests = (rests.1, rests.0 % rests.1);
            negative = !negative;
        }
        (rests.0 == 1).then(|| if negative { self.n - cofactors.0 } else { cofactors.0 })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn agrees_with_hardware_division_at_every_size() {
        let mut rng = fastrand::Rng::with_seed(1);
        for bits in 2..=64 {
            let least = 1 << (bits - 1);
            let most = u64::MAX >> (64 - bits);
            for n in [least, least + 1, most, rng.u64(least..=most), rng.u64(least..=most)] {
                let modulus = Modulus::new(n);
                let big = u128::from(n);
                let mut residues = vec![0, 1, n / 2, n - 2, n - 1];
                residues.extend((0..25).map(|_| rng.u64(..n)));
                let mut sum = WideSum::default();
                let mut total = 0;
                for &a in &residues {
                    match modulus.inv(a) {
                        Some(inverse) => assert!(inverse < n && wide(a, inverse) % big == 1),
                        None => assert_ne!(num_integer::gcd(a, n), 1),
                    }
                    for &b in &residues {
                        assert_eq!(u128::from(modulus.add(a, b)), (u128::from(a) + u128::from(b)) % big);
                        assert_eq!(modulus.add(modulus.sub(a, b), b), a);
                        assert_eq!(u128::from(modulus.mul(a, b)), wide(a, b) % big);
                        assert_eq!(u128::from(modulus.multiplier(b).quotient), (u128::from(b) << 64) / big);
                        assert_eq!(modulus.mul_by(a, modulus.multiplier(b)), modulus.mul(a, b));
                        for (x, y) in [(a, b), (!a, !b), (rng.u64(..), rng.u64(..))] {
                            assert_eq!(modulus.reduce(x), x % n);
                            let pair = u128::from(x) << 64 | u128::from(y);
                            assert_eq!(u128::from(modulus.reduce_pair(x, y)), pair % big);
                            sum.add_product(x, y);
                            total = (total + wide(x, y) % big) % big;
                            assert_eq!(u128::from(modulus.reduce_sum(sum)), total);
                        }
                    }
                }
            }
        }
    }
}
