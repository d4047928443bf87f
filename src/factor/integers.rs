//! The prime factors of integers of a few words, by trial division and Pollard's rho method.

use crate::control;
use crate::field::{Gcd, Natural, is_probable_prime};

/// The bound of trial division.
const SMALL: u32 = 1 << 10;

/// The steps of the rho method between two gcds.
const STEPS: usize = 256;

/// The arithmetic of a walk modulo a number. A product may carry a constant unit, which changes no gcd.
trait Walk {
    type Point: Clone + From<u8>;

    /// The square of a point, plus a constant.
    fn next(&self, point: &Self::Point, constant: &Self::Point) -> Self::Point;
    /// A product times the difference of two points.
    fn times_difference(&self, product: &Self::Point, a: &Self::Point, b: &Self::Point) -> Self::Point;
    fn number(&self, point: Self::Point) -> Natural;
    /// The work of one step.
    fn effort(&self) -> usize;
}

impl Walk for Natural {
    type Point = Self;

    fn next(&self, point: &Self, constant: &Self) -> Self {
        (point * point + constant) % self
    }

    fn times_difference(&self, product: &Self, a: &Self, b: &Self) -> Self {
        product * (a + self - b) % self
    }

    fn number(&self, point: Self) -> Natural {
        point
    }

    fn effort(&self) -> usize {
        100 * self.as_words().len()
    }
}

/// An odd number below 2^124, with Montgomery's products. Its points are not fully reduced, and stay below four times it.
struct TwoWords {
    modulus: u128,
    /// The inverse of minus the modulus, modulo 2^128.
    inverse: u128,
}

/// a b / 2^128, rounded down.
fn high_product(a: u128, b: u128) -> u128 {
    let low = |number: u128| u128::from(number as u64);
    let middle = (a >> 64) * low(b) + ((low(a) * low(b)) >> 64);
    let other = low(a) * (b >> 64) + low(middle);
    (a >> 64) * (b >> 64) + (middle >> 64) + (other >> 64)
}

impl TwoWords {
    fn new(number: &Natural) -> Option<Self> {
        let modulus = u128::try_from(number).ok().filter(|modulus| modulus % 2 == 1 && modulus >> 124 == 0)?;
        let improve = |inverse: u128, _| inverse.wrapping_mul(inverse.wrapping_mul(modulus).wrapping_add(2));
        Some(Self { modulus, inverse: (0..7).fold(1, improve) })
    }

    /// a b / 2^128, below twice the modulus.
    fn mul(&self, a: u128, b: u128) -> u128 {
        let low = a.wrapping_mul(b);
        high_product(a, b) + high_product(low.wrapping_mul(self.inverse), self.modulus) + u128::from(low != 0)
    }
}

impl Walk for TwoWords {
    type Point = u128;

    fn next(&self, point: &u128, constant: &u128) -> u128 {
        self.mul(*point, *point) + constant
    }

    fn times_difference(&self, product: &u128, a: &u128, b: &u128) -> u128 {
        self.mul(*product, a.abs_diff(*b))
    }

    fn number(&self, point: u128) -> Natural {
        point.into()
    }

    fn effort(&self) -> usize {
        20
    }
}

/// A proper divisor from the walk with a constant, by Brent's search for a cycle, unless all primes close theirs at once.
fn divisor_on_walk<W: Walk>(walk: &W, number: &Natural, constant: &W::Point) -> Option<Natural> {
    let mut point = W::Point::from(2);
    let mut anchor = point.clone();
    let mut steps = STEPS;
    let mut rounds = 0u64;
    loop {
        control::work(steps * walk.effort());
        let start = point.clone();
        let mut product = W::Point::from(1);
        for _ in 0..steps {
            point = walk.next(&point, constant);
            product = walk.times_difference(&product, &point, &anchor);
        }
        let common = walk.number(product).gcd(number);
        if common == *number && steps > 1 {
            // Repeat the round with a gcd after each step.
            point = start;
            steps = 1;
        } else if !common.is_one() {
            return (common != *number).then_some(common);
        } else if steps > 1 {
            rounds += 1;
            anchor = if rounds.is_power_of_two() { point.clone() } else { anchor };
        }
    }
}

/// A proper divisor of a composite number without small factors. The time grows as the root of its least prime.
pub fn proper_divisor(number: &Natural) -> Natural {
    let attempt = |constant: u128| match TwoWords::new(number) {
        Some(walk) => divisor_on_walk(&walk, number, &constant),
        None => divisor_on_walk(number, number, &constant.into()),
    };
    (1..).find_map(attempt).expect("the search is endless")
}

/// The distinct primes that divide a positive number, in ascending order.
pub fn prime_divisors(number: &Natural) -> Vec<Natural> {
    let mut rest = number.clone();
    let mut primes = Vec::new();
    for small in (2..SMALL).map(Natural::from) {
        control::work(10 * rest.as_words().len());
        if small <= rest && rest.remove(&small).is_some_and(|exponent| exponent > 0) {
            primes.push(small);
        }
    }
    let mut pending = vec![rest];
    while let Some(rest) = pending.pop() {
        if is_probable_prime(&rest) {
            primes.push(rest);
        } else if !rest.is_one() {
            let divisor = proper_divisor(&rest);
            pending.extend([rest / &divisor, divisor]);
        }
    }
    primes.sort_unstable();
    primes.dedup();
    primes
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_product_in_two_words_is_that_of_montgomery() {
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..1000 {
            let modulus = rng.u128(..) >> rng.u32(4..100) | 1;
            let [a, b] = [0; 2].map(|_| rng.u128(..4 * modulus));
            let product = TwoWords::new(&modulus.into()).unwrap().mul(a, b);
            assert!(product <= 2 * modulus);
            let [a, b, product, modulus] = [a, b, product, modulus].map(Natural::from);
            assert_eq!((product << 128) % &modulus, a * b % &modulus);
        }
    }

    #[test]
    fn products_of_known_primes_are_split() {
        let primes = [2u64, 1021, 1031, 65537, 2147483647, (1 << 61) - 1].map(Natural::from);
        for subset in 0..1 << primes.len() {
            let chosen: Vec<_> =
                (0..primes.len()).filter(|at| subset >> at & 1 == 1).map(|at| primes[at].clone()).collect();
            let square = chosen.first().filter(|prime| **prime < primes[4]).cloned().unwrap_or(Natural::ONE);
            assert_eq!(prime_divisors(&(chosen.iter().product::<Natural>() * square)), chosen);
        }
    }
}
