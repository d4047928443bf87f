//! Resultants against their definition.

use fastrand::Rng;

use super::{linear_combination, resultant, subresultants};
use crate::curve::Y;
use crate::curve::completion::Completion;
use crate::curve::shape::{Stripped, degree_in};
use crate::field::{Field, General, Owner, Rationals, WordField};
use crate::fields::testing::{extension, gaussian_rationals, random_monic};
use crate::local::place::with_exponents;
use crate::poly::{Bivariate, Sparse, Univariate};

fn random_polynomial<F: Field>(field: &F, rng: &mut Rng, longest: usize) -> Univariate<F> {
    let len = rng.usize(0..=longest);
    let skipped = rng.usize(..3);
    (0..len).map(|degree| if degree < skipped || rng.u8(..4) == 0 { field.zero() } else { field.random(rng) }).collect()
}

/// At enough points, a resultant is that of the fibres.
fn resultants_specialize<F: Field>(field: &F, count: u64) {
    let mut compared = 0;
    for seed in 0..count {
        let mut rng = Rng::with_seed(seed);
        let [a, b]: [Sparse<F>; 2] = [(); 2].map(|()| {
            let dense: Bivariate<F> = (0..rng.usize(1..8)).map(|_| random_polynomial(field, &mut rng, 7)).collect();
            dense.to_sparse(field, 0)
        });
        let Stripped { rest, order } = resultant(field, &a, &b);
        for _ in 0..4 {
            let completion = Completion::rational(field, field.random(&mut rng));
            let [at_a, at_b] = [&a, &b].map(|f| completion.fibre(f));
            if at_a.checked_degree() == Some(degree_in(&a, Y)) && at_b.checked_degree() == Some(degree_in(&b, Y)) {
                assert_eq!(completion.value(rest.shifted(order as usize)), at_a.resultant(field, &at_b), "seed {seed}");
                compared += 1;
            }
        }
    }
    assert!(compared > count / 2);
}

#[test]
fn resultants_are_those_of_the_fibres() {
    let prime = |p| WordField::new(p).unwrap();
    for p in [2, 7, 101, (1 << 61) - 1] {
        resultants_specialize(&prime(p), 300);
    }
    for field in [extension(&prime(2), &[1, 0, 1, 1, 1, 0, 0, 0, 1]), extension(&prime(3), &[1, 2, 0, 0, 0, 1])] {
        resultants_specialize(&field.as_word().unwrap(), 100);
    }
    resultants_specialize(&Rationals.general(), 60);
    resultants_specialize(&gaussian_rationals(), 20);
}

/// A polynomial of a degree in y.
fn random_curve<F: Field>(field: &F, rng: &mut Rng, degree: usize, longest: usize) -> Bivariate<F> {
    let mut coefficients: Vec<_> = (0..=degree).map(|_| random_polynomial(field, rng, longest)).collect();
    coefficients[degree].add_assign(field, &Univariate::monomial(field, longest));
    Bivariate::new(coefficients)
}

/// Small fields with long polynomials, and number fields at which few primes split.
fn awkward_fields() -> Vec<(General, usize)> {
    let prime = |p| WordField::new(p).unwrap();
    vec![
        (prime(2).general(), 16),
        (prime(3).general(), 14),
        (prime(101).general(), 14),
        (extension(&prime(2), &[1, 1, 1]), 14),
        (extension(&prime(5), &[2, 0, 1]), 13),
        (Rationals.general(), 6),
        (extension(&Rationals, &[-1000, 7, 0, 3]), 4),
        (extension(&Rationals, &[2, 0, 0, 0, 2, 45]), 3),
    ]
}

fn check_against_sequence<F: Field>(field: &F, size: usize) {
    for seed in 0..6 {
        let mut rng = Rng::with_seed(seed);
        let pair = [size, size - 1].map(|degree| random_curve(field, &mut rng, degree, size).to_sparse(field, 0));
        // Half of the pairs keep their shape under x -> z x, y -> z^twist y, for a cube root z of 1.
        let twist = rng.i64(0..3);
        let [a, b] = pair.map(|f| match seed % 2 {
            0 => f,
            _ => with_exponents(field, &f, |[i, j]| [3 * i + (twist * j + seed as i64) % 3, j]),
        });
        let Stripped { rest, order } = resultant(field, &a, &b);
        let [a, b] = [a, b].map(|f| Bivariate::of_sparse(field, &f));
        let difference = rest.shifted(order as usize).sub(field, &subresultants::subresultant(field, a, b, 0)[0]);
        assert!(difference.is_zero(), "seed {seed} over {field:?}");
    }
}

#[test]
fn values_give_the_resultant_of_the_remainder_sequence() {
    for (field, size) in awkward_fields() {
        match field.as_word() {
            Some(word) => check_against_sequence(&word, size),
            None => check_against_sequence(&field, size),
        }
    }
}

/// Both polynomials vanish at y = `root` modulo a polynomial, and so does their combination.
fn check_common_root<F: Field>(field: &F, size: usize) {
    let mut served = 0;
    for seed in 0..8 {
        let mut rng = Rng::with_seed(seed);
        let modulus = random_monic(field, 5, &mut rng);
        let root = random_polynomial(field, &mut rng, 3);
        let [a, b] = [size + 1, size - seed as usize % 2].map(|degree| {
            let mut coefficients = random_curve(field, &mut rng, degree, size).into_coefficients();
            let horner = |value: Univariate<F>, coefficient| value.mul(field, &root).add(field, coefficient);
            let value = coefficients.iter().rev().fold(Univariate::ZERO, horner);
            coefficients[0].sub_assign(field, &value.rem(field, &modulus));
            Bivariate::new(coefficients).to_sparse(field, 0)
        });
        let [constant, slope] = linear_combination(field, &a, &b);
        assert!(slope.mul(field, &root).add(field, &constant).rem(field, &modulus).is_zero(), "seed {seed}");
        served += usize::from(!slope.rem(field, &modulus).is_zero());
    }
    assert!(served >= 6, "over {field:?}");
}

#[test]
fn the_first_subresultant_has_the_common_root() {
    for (field, size) in awkward_fields() {
        match field.as_word() {
            Some(word) => check_common_root(&word, size),
            None => check_common_root(&field, size),
        }
    }
}
