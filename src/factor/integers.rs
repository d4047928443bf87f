//! The prime factors of integers of a few words, by trial division and Pollard's rho method.

use crate::control;
use crate::field::{Gcd, Natural, is_probable_prime};

/// The bound of trial division.
const SMALL: u32 = 1 << 10;

/// The steps of the rho method between two gcds.
const STEPS: usize = 64;

/// A proper divisor of a composite number without small factors. The time grows as the root of its least prime.
pub fn proper_divisor(number: &Natural) -> Natural {
    let attempt = |constant: usize, steps: usize| {
        let next = |point: &Natural| (point * point + Natural::from(constant)) % number;
        let mut slow = Natural::from(2u8);
        let mut fast = slow.clone();
        loop {
            let mut product = Natural::ONE;
            for _ in 0..steps {
                control::work(200 * number.as_words().len());
                slow = next(&slow);
                fast = next(&next(&fast));
                product = product * (&slow + number - &fast) % number;
            }
            let common = product.gcd(number);
            if !common.is_one() {
                return (common != *number).then_some(common);
            }
        }
    };
    (1..).find_map(|constant| attempt(constant, STEPS).or_else(|| attempt(constant, 1))).expect("the search is endless")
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
