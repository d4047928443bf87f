//! The Baillie-PSW test: a strong test to base 2, then a strong Lucas test with Selfridge's parameters.
//!
//! No composite that passes both is known. Words are decided exactly, by the kernel.

use dashu_int::fast_div::ConstDivisor;
use dashu_int::ops::{BitTest, SquareRoot};

use super::Natural;
use crate::{control, kernel};

/// Whether `n` is prime, as far as the test can tell.
pub fn is_probable_prime(n: &Natural) -> bool {
    if let Ok(word) = u64::try_from(n) {
        return kernel::is_prime(word);
    }
    (2..100u8).all(|d| n % d != 0) && passes_base_two(n) && passes_lucas(n)
}

/// Reports the work of a modular product or two.
fn step(n: &Natural) {
    control::work(100 + 3 * n.as_words().len().saturating_pow(2));
}

/// Whether an odd `n > 1` is a strong probable prime to the base 2.
fn passes_base_two(n: &Natural) -> bool {
    let ring = ConstDivisor::new(n.clone());
    let even = n - 1u8;
    let one = ring.reduce(1u8);
    let twos = even.trailing_zeros().unwrap_or(0);
    let minus_one = -one.clone();
    let mut power = one.clone();
    for bit in (twos..even.bit_len()).rev() {
        step(n);
        power = if even.bit(bit) { power.sqr().dbl() } else { power.sqr() };
    }
    power == one
        || (0..twos).any(|_| {
            step(n);
            let square = power.sqr();
            std::mem::replace(&mut power, square) == minus_one
        })
}

/// The Jacobi symbol of `a` over an odd `n`.
fn jacobi(mut a: u64, mut n: u64) -> i8 {
    let mut symbol = 1;
    while a != 0 {
        let twos = a.trailing_zeros();
        a >>= twos;
        if (twos % 2 == 1 && matches!(n % 8, 3 | 5)) != (a % 4 == 3 && n % 4 == 3) {
            symbol = -symbol;
        }
        (a, n) = (n % a, a);
    }
    if n == 1 { symbol } else { 0 }
}

/// Whether an odd `n > 100` passes the strong Lucas test.
fn passes_lucas(n: &Natural) -> bool {
    if n.sqrt().sqr() == *n {
        return false;
    }
    // D runs through 5, -7, 9, ... It is 1 modulo 4, so its symbol over n is that of n over |D|.
    let mut size = 5u64;
    loop {
        match jacobi(n % size, size) {
            -1 => break,
            0 => return false,
            _ => size += 2,
        }
    }
    let discriminant = if size % 4 == 1 { size as i64 } else { -(size as i64) };
    let ring = ConstDivisor::new(n.clone());
    let even = n + 1u8;
    let q = ring.reduce((1 - discriminant) / 4);
    let twos = even.trailing_zeros().unwrap_or(0);

    // V_k, V_(k+1) and Q^k, for P = 1 and k the leading bits of n + 1.
    let mut v = ring.reduce(2u8);
    let mut next = ring.reduce(1u8);
    let mut power = ring.reduce(1u8);
    for bit in (twos..even.bit_len()).rev() {
        step(n);
        let middle = &v * &next - &power;
        (v, next, power) = if even.bit(bit) {
            let higher = &power * &q;
            (middle, next.sqr() - higher.clone().dbl(), higher * power)
        } else {
            (v.sqr() - power.clone().dbl(), middle, power.sqr())
        };
    }
    // D U_k = 2 V_(k+1) - V_k, and D is a unit.
    next.dbl() == v
        || (0..twos).any(|_| {
            step(n);
            let vanishes = v.is_zero();
            v = v.sqr() - power.clone().dbl();
            power = power.sqr();
            vanishes
        })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn mistakes(test: fn(&Natural) -> bool, below: u64) -> Vec<u64> {
        (101..below).step_by(2).filter(|&n| test(&n.into()) != kernel::is_prime(n)).collect()
    }

    #[test]
    fn each_half_errs_only_at_its_known_pseudoprimes() {
        assert_eq!(mistakes(passes_base_two, 30_000), [2047, 3277, 4033, 4681, 8321, 15841, 29341]);
        assert_eq!(mistakes(passes_lucas, 30_000), [5459, 5777, 10877, 16109, 18971, 22499, 24569, 25199]);
    }

    #[test]
    fn finds_the_mersenne_primes() {
        // With a prime exponent, a composite one passes the test to base 2.
        let exponents: Vec<_> = (2..700).filter(|&k| is_probable_prime(&Natural::ones(k))).collect();
        assert_eq!(exponents, [2, 3, 5, 7, 13, 17, 19, 31, 61, 89, 107, 127, 521, 607]);
    }
}
