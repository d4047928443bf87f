//! What each field owns against the definitions, and the half-gcd against single steps.

use fastrand::Rng;

use super::*;
use crate::field::{Natural, Owner, Rational, Rationals, WordField};
use crate::fields::testing::{big_field, extension, random_monic};
use crate::poly::series::padded;

/// Often sparse, so that degrees drop by more than one.
fn random<F: Field>(field: &F, rng: &mut Rng, longest: usize) -> Univariate<F> {
    let gaps = rng.usize(1..4);
    (0..rng.usize(..=longest)).map(|_| if rng.usize(..gaps) == 0 { field.random(rng) } else { field.zero() }).collect()
}

fn sylvester<F: Field>(field: &F, a: &Univariate<F>, b: &Univariate<F>) -> F::Elem {
    if a.is_zero() || b.is_zero() {
        return field.zero();
    }
    let size = a.degree() + b.degree();
    let row = |f: &Univariate<F>, shift| padded(f.reversed(f.degree()).shifted(shift).into_coefficients(), size);
    let mut rows: Vec<_> = (0..b.degree()).map(|k| row(a, k)).chain((0..a.degree()).map(|k| row(b, k))).collect();
    let mut determinant = field.one();
    for column in 0..size {
        let Some(index) = rows.iter().position(|row| !field.is_zero(&row[column])) else { return field.zero() };
        let pivot = rows.remove(index);
        determinant = field.mul(&determinant, &field.mul(&pivot[column], &field.integer(1 - 2 * (index as i64 % 2))));
        let unit = field.neg(&field.inv(&pivot[column]).unwrap());
        for row in &mut rows {
            let factor = field.mul(&row[column], &unit);
            field.add_scaled(row, &pivot, &factor);
        }
    }
    determinant
}

fn check<F: Field>(field: &F, rounds: usize, longest: usize) {
    let mut rng = Rng::with_seed(1);
    for round in 0..rounds {
        let common = if round % 3 == 0 { random(field, &mut rng, longest / 2) } else { Univariate::one(field) };
        let [a, b] = [(); 2].map(|()| common.mul(field, &random(field, &mut rng, longest)));
        let determinant = sylvester(field, &a, &b);
        assert_eq!(a.resultant(field, &b), determinant);
        if b.is_zero() {
            assert_eq!(a.gcd(field, &b), a.monic(field));
            continue;
        }
        let Division { quotient, remainder } = a.div_rem(field, &b);
        assert_eq!(a.exact_quotient(field, &b), remainder.is_zero().then_some(quotient));

        let Bezout { gcd, of_first, of_second } = a.bezout(field, &b);
        assert_eq!(of_first.mul(field, &a).add(field, &of_second.mul(field, &b)), gcd);
        assert!([&a, &b].iter().all(|f| f.div_rem(field, &gcd).remainder.is_zero()) && *gcd.leading() == field.one());
        assert!(of_first.degree() < b.degree().max(1) && of_second.degree() < a.degree().max(1));
        assert_eq!(a.gcd_degree_bound(field, &b), gcd.degree());
        if a.is_zero() || b.is_constant() {
            continue;
        }
        let inverse = gcd.is_constant().then_some(of_first);
        assert_eq!(a.inverse_mod(field, &b), inverse);
        for crossover in [round % 5, usize::MAX] {
            let sequence = || Remainders::new(field, &a, &b).with_crossover(crossover);
            assert_eq!((&sequence().gcd(), &sequence().inverse()), (&gcd, &inverse));
            assert_eq!(sequence().resultant(), determinant);
        }
    }
}

#[test]
fn euclid_meets_the_definitions_over_finite_fields() {
    let prime = |p| WordField::new(p).unwrap();
    for p in [2, 3, 101, u64::MAX - 58] {
        check(&prime(p), 300, 45);
    }
    // Several words of bits.
    check(&prime(2), 150, 400);
    for field in
        [big_field(127, 1), prime(2).general(), extension(&prime(2), &[1, 1, 1]), extension(&prime(3), &[1, 0, 1])]
    {
        check(&field, 30, 20);
    }
}

#[test]
fn euclid_meets_the_definitions_over_q() {
    check(&Rationals, 50, 16);
    check(&Rationals.general(), 100, 16);
}

#[test]
fn euclid_meets_the_definitions_over_number_fields() {
    for modulus in [&[3, 2][..], &[1, 0, 1], &[-1000, 7, 0, 3], &[2, 0, 0, 0, 2, 45]] {
        check(&extension(&Rationals, modulus), 30, 7);
    }
}

#[test]
fn the_first_primes_may_be_bad() {
    let bad =
        Rational::from(crate::poly::modular::primes().take(3).map(|p| Natural::from(p.prime())).product::<Natural>());
    let field = &Rationals;
    let n = Rational::from;
    let common = Univariate::of(&[n(3), n(0), n(-1), n(5), n(1)]);
    // Modulo these primes the second is the first, the third drops in degree, and the last has no image.
    let others =
        [[n(1), n(1)], [n(1) + &bad, n(1)], [n(1), bad.clone()], [n(2) / &bad, n(1)]].map(|f| Univariate::of(&f));
    for (index, a) in others.iter().enumerate() {
        for b in &others[..index] {
            assert_eq!(a.mul(field, &common).gcd(field, &b.mul(field, &common)), common);
            let [a, b] = [a, b].map(|f| f.pow(field, 4));
            assert_eq!(a.resultant(field, &b), sylvester(field, &a, &b));
            assert_eq!(a.mul(field, &a.inverse_mod(field, &b).unwrap()).rem(field, &b), Univariate::one(field));
        }
    }
}

#[test]
fn shifts_and_power_sums_follow_the_roots() {
    let field = &Rationals.general();
    let mut rng = Rng::with_seed(2);
    let roots: Vec<_> = (0..7).map(|_| field.random(&mut rng)).collect();
    let with_roots = |shift: &_| {
        roots.iter().fold(Univariate::one(field), |f, root| {
            f.mul(field, &Univariate::with_root(field, &field.sub(root, shift)))
        })
    };
    let f = with_roots(&field.zero());
    let shift = field.random(&mut rng);
    assert_eq!(f.taylor_shift(field, &shift), with_roots(&shift));
    assert_eq!(f.value(field, &shift), with_roots(&shift)[0]);
    for (exponent, sum) in f.power_sums(field, 12).into_iter().enumerate() {
        assert_eq!(
            sum,
            roots.iter().fold(field.zero(), |sum, root| field.add(&sum, &field.pow(root, &exponent.into())))
        );
    }
}

#[test]
fn long_quotients_over_number_fields_come_back() {
    let mut rng = Rng::with_seed(3);
    for modulus in [&[3, 2][..], &[1, 0, 1], &[2, 0, 0, 0, 2, 45]] {
        let field = &extension(&Rationals, modulus);
        let [a, b, c] = [60, 55, 7].map(|degree| random_monic(field, degree, &mut rng));
        let product = a.mul(field, &b);
        assert!(product.exact_quotient(field, &b).unwrap().sub(field, &a).is_zero());
        assert_eq!(product.clone().add(field, &c).exact_quotient(field, &b), None);
        let quotient = crate::poly::multimodular::quotient_mod(field, &product, &b, &c);
        assert!(quotient.sub(field, &a.clone().rem(field, &c)).is_zero());

        // The inverse of an inverse is far smaller than their resultant.
        let small = a.rem(field, &c);
        let inverse = small.inverse_mod(field, &c).unwrap();
        assert!(inverse.inverse_mod(field, &c).unwrap().sub(field, &small).is_zero());
    }
}
