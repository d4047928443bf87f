//! The kernel at its extremes, and what the tests of the fields share with these.

use std::any::type_name_of_val;
use std::ops::Range;

use fastrand::Rng;

use super::binary::with_carryless;
use super::butterfly::Arithmetic;
use super::lanes::{Path, Portable, dispatch};
use super::primes::{MODULI, PRIMES, capacity, primes_needed};
use super::truncated::Shape;
use super::word_product::Method;
use super::{Modulus, Segmentation, Signed, WordProducts, is_prime};
use crate::control::{Control, ErrorKind, Kernel, guard};

/// The limits that can give different instruction sets.
const KERNELS: &[Kernel] = if cfg!(target_arch = "x86_64") {
    &[Kernel::Portable, Kernel::Avx2, Kernel::Auto]
} else {
    &[Kernel::Portable, Kernel::Auto]
};

/// The names of the types that the running call takes for its lanes and for its carry-less products.
fn instruction_sets() -> String {
    let lanes = dispatch!(Path::current(), |lanes| type_name_of_val(&lanes));
    let carryless = with_carryless!(|unit| type_name_of_val(&unit));
    [lanes, carryless].map(|path| path.rsplit("::").next().unwrap()).join(" ")
}

/// Runs `test` with each instruction set. The variable `CONTACT_TEST_INSTRUCTIONS` may name those that the processor must
/// get by default, as in `Neon Pmull`.
pub fn on_every_path(mut test: impl FnMut()) {
    let required = std::env::var("CONTACT_TEST_INSTRUCTIONS").ok();
    for &kernel in KERNELS {
        let mut control = Control::new();
        control.set_kernel(kernel);
        let run = || {
            match (kernel, &required) {
                (Kernel::Portable, _) => assert_eq!(instruction_sets(), "Portable Portable"),
                (Kernel::Auto, Some(required)) => assert_eq!(&instruction_sets(), required),
                _ => {}
            }
            test();
            Ok(())
        };
        assert_eq!(control.run(run), Ok(()), "{kernel:?}");
    }
}

/// Spans in a product of `len` coefficients: one or many, long, short or empty, in all of it or a part.
pub fn random_spans(rng: &mut Rng, len: usize) -> Vec<Range<usize>> {
    let mut start = [0, len / 2, rng.usize(..len)][rng.usize(..3)];
    let end = [len, (len / 2).max(start + 1), rng.usize(start..len) + 1][rng.usize(..3)];
    let Some(longest) = [None, Some(2), Some(6), Some(400)][rng.usize(..4)] else { return vec![start..end; 1] };
    let mut spans = Vec::new();
    while start < end {
        let stop = end.min(start + rng.usize(..=longest));
        spans.push(start..stop);
        start = stop + rng.usize(..=longest);
    }
    spans
}

fn product(products: &WordProducts, method: Method, a: &[u64], b: &[u64]) -> Vec<u64> {
    let mut out = Vec::new();
    products.mul_spans_by(method, a, b, std::slice::from_ref(&(0..a.len() + b.len() - 1)), &mut out);
    out
}

/// Checks the product of `x sum (±t)^i` and `y sum (±t)^i`, whose coefficients are as large as any can be.
fn check_geometric(p: u64, method: Method, (n, m): (usize, usize), (x, y): (u64, u64), alternate: bool) {
    let modulus = Modulus::new(p);
    let signed = |i: usize, x| if alternate && i % 2 == 1 { modulus.neg(x) } else { x };
    let (a, b): (Vec<_>, Vec<_>) = ((0..n).map(|i| signed(i, x)).collect(), (0..m).map(|i| signed(i, y)).collect());
    let terms = |d: usize| modulus.reduce((d + 1).min(n).min(m).min(n + m - 1 - d) as u64);
    let expected: Vec<_> = (0..n + m - 1).map(|d| signed(d, modulus.mul(terms(d), modulus.mul(x, y)))).collect();
    let products = WordProducts::new(modulus);
    on_every_path(|| assert!(product(&products, method, &a, &b) == expected, "{p}, {method:?}, {n} by {m}, {x}, {y}"));
}

fn check_extremes(p: u64, method: Method, lens: (usize, usize)) {
    let below = p / 2;
    let above = p.div_ceil(2);
    for (values, alternate) in
        [((p - 1, p - 1), false), ((below, below), false), ((below, above), false), ((above, above), true)]
    {
        check_geometric(p, method, lens, values, alternate);
    }
}

#[test]
fn the_moduli_meet_the_hypotheses_of_the_bounds() {
    assert!(MODULI.iter().all(|&q| is_prime(q) && q % (1 << 32) == 1 && q < (1 << 49) - (1 << 32)));
}

#[test]
fn twiddles_split_their_blocks_up_to_the_longest_transform() {
    let mut rng = Rng::with_seed(6);
    for (prime, bits) in PRIMES.iter().flat_map(|prime| (0..=30).map(move |bits| (prime, bits))) {
        let modulo = Arithmetic::new(Portable, prime);
        let j = rng.usize(1 << bits >> 1..1 << bits);
        let [w, left, right] = [j, 2 * j, 2 * j + 1].map(|j| modulo.twiddle(&prime.forward, j));
        assert_eq!([modulo.mul(left, left) - w, modulo.mul(right, right) + w].map(|x| modulo.reduce(x)), [0, 0]);
        assert_eq!(modulo.reduce(modulo.mul(right, modulo.twiddle(&prime.inverse, 2 * j + 1))), 1);
    }
}

#[test]
fn extreme_coefficients_for_every_size_of_modulus() {
    for p in (2..=64).flat_map(|bits| [1 << (bits - 1), (1 << (bits - 1)) + 1, u64::MAX >> (64 - bits)]) {
        let products = WordProducts::new(Modulus::new(p));
        check_extremes(p, Method::Transforms, (700, 450));
        for len in [1, 2, 3, 4, 5, 16, 17, 32, 33, 64, 65, 128] {
            check_extremes(p, Method::Words, (len + 3, len));
            if products.allows(Method::Vectors, len) {
                check_extremes(p, Method::Vectors, (300, len));
                check_geometric(p, Method::Vectors, (300, len), (p / 2, (p / 2).saturating_sub(0x7fff)), false);
            }
        }
    }
}

#[test]
fn lengths_at_which_the_number_of_primes_changes() {
    for (primes, p) in [(1, (1 << 20) - 3), (1, (1 << 24) - 3), (2, (1 << 44) - 17), (2, (1 << 49) - 81)] {
        let height = (p / 2) as f64;
        let len = (capacity(primes) / height / height) as usize;
        assert_eq!([len, len + 1].map(|len| primes_needed(len, height)), [primes, primes + 1]);
        for len in [len, len + 1, len + len / 100] {
            check_extremes(p, Method::Transforms, (len, len));
        }
    }
    let p = u64::MAX - 58;
    let len = (capacity(3) / 2f64.powi(126)) as usize;
    assert_eq!([len, len + 1].map(|len| primes_needed(len, (p / 2) as f64)), [3, 4]);
    check_geometric(p, Method::Transforms, (len, len), (p / 2, p / 2), false);
    check_geometric(p, Method::Transforms, (len + 9999, len + 9999), (p / 2, p / 2 + 1), true);
}

#[test]
fn every_truncation_agrees_with_evaluation() {
    let mut rng = Rng::with_seed(5);
    let modulus = Modulus::new((1 << 61) - 1);
    let products = WordProducts::new(modulus);
    let lens = (1..200).chain((17..=32).flat_map(|steps| [steps << 6, steps << 9, (steps << 11) - 1])).chain([700_001]);
    for len in lens {
        let n = rng.usize(len / 4..=len * 3 / 4).max(1);
        let [a, b] = [n, len + 1 - n].map(|len| (0..len).map(|_| rng.u64(..modulus.get())).collect::<Vec<_>>());
        let point = rng.u64(..modulus.get());
        let value = |a: &[u64]| a.iter().rev().fold(0, |sum, &a| modulus.add(modulus.mul(sum, point), a));
        on_every_path(|| {
            for (a, b) in [(&a, &b), (&a, &a)] {
                let found = value(&product(&products, Method::Transforms, a, b));
                assert_eq!(found, modulus.mul(value(a), value(b)), "{} by {}", a.len(), b.len());
            }
        });
    }
}

impl Signed for i64 {
    fn sign_and_words(&self) -> (bool, impl Iterator<Item = u64>) {
        (*self < 0, std::iter::once(self.unsigned_abs()))
    }
}

#[test]
fn integers_of_every_height_fill_their_digits() {
    for (height, len) in (1..=60).flat_map(|height| [1, 2, 31, 127].map(|len| (height, len))) {
        let largest = (1i64 << height) - 1;
        let a = vec![largest; len];
        let b = vec![-largest; len];
        let expected: Vec<_> = (1..=len as i128).map(|terms| -terms * i128::from(largest).pow(2)).collect();
        on_every_path(|| {
            let mut found = Vec::new();
            Segmentation::new([height; 2], len).mul_spans(
                &a,
                &b,
                std::slice::from_ref(&(0..len)),
                &mut |negative, words| {
                    let magnitude = words.iter().rev().fold(0, |upper, &word| upper << 64 | i128::from(word));
                    found.push(if negative { -magnitude } else { magnitude });
                },
            );
            assert_eq!(found, expected);
        });
    }
}

#[test]
fn a_length_past_the_roots_of_unity_is_refused() {
    let outcome = |len| guard(|| Ok(Shape::covering(Path::Portable.width(), len).size())).map_err(|error| error.kind());
    assert_eq!(outcome(usize::MAX), Err(ErrorKind::Limit));
    #[cfg(target_pointer_width = "64")]
    assert_eq!([1 << 32, (1 << 32) + 1].map(outcome), [Ok(1 << 32), Err(ErrorKind::Limit)]);
}
