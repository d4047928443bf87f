//! Factorizations against what is known without them.

use fastrand::Rng;

use super::*;
use crate::field::{Natural, Owner, Rational, Rationals, WordField};
use crate::fields::testing::{big_field, extension, is_irreducible_slowly, random_monic};

fn integers<F: Field>(field: &F, coefficients: &[i64]) -> Univariate<F> {
    coefficients.iter().map(|&c| field.integer(c)).collect()
}

fn simple<F: Field>(polynomial: Univariate<F>) -> Factor<F> {
    Factor { polynomial, multiplicity: 1 }
}

fn gf(p: u64) -> WordField {
    WordField::new(p).unwrap()
}

fn product<F: Field>(field: &F, factors: &[Factor<F>]) -> Univariate<F> {
    let all = factors.iter().flat_map(|factor| std::iter::repeat_n(&factor.polynomial, factor.multiplicity));
    all.fold(Univariate::one(field), |product, factor| product.mul(field, factor))
}

/// x^n - x^k.
fn binomial<F: Field>(field: &F, n: usize, k: usize) -> Univariate<F> {
    Univariate::monomial(field, n).sub(field, &Univariate::monomial(field, k))
}

/// The degrees of the factors, after a check of their product.
fn degrees<F: Field>(field: &F, f: &Univariate<F>) -> Vec<usize> {
    let factors = irreducible_factors(field, f);
    assert_eq!(product(field, &factors), f.clone().monic(field));
    assert_eq!(is_irreducible(field, f), matches!(&factors[..], [only] if only.multiplicity == 1));
    factors.iter().map(|factor| factor.polynomial.degree()).collect()
}

/// Multiplies distinct monic irreducible polynomials, and gets them back.
fn check_recovered<F: Field>(field: &F, known: &[Factor<F>]) {
    let f = product(field, known).neg(field);
    let found = irreducible_factors(field, &f);
    assert!(found.len() == known.len() && known.iter().all(|factor| found.contains(factor)), "{known:?} {found:?}");
    let parts = squarefree(field, &f);
    assert!(parts.windows(2).all(|pair| pair[0].multiplicity < pair[1].multiplicity));
    for part in parts {
        let alike = known.iter().filter(|factor| factor.multiplicity == part.multiplicity);
        assert_eq!(
            part.polynomial,
            product(field, &alike.map(|factor| simple(factor.polynomial.clone())).collect::<Vec<_>>())
        );
    }
}

/// Draws irreducible polynomials and multiplicities.
fn check_products<F: Field>(field: &F, rounds: usize, most: usize, draw: impl Fn(&mut Rng) -> Univariate<F>) {
    let mut rng = Rng::with_seed(1);
    for _ in 0..rounds {
        let mut known: Vec<Factor<F>> = Vec::new();
        for _ in 0..rng.usize(..=5) {
            let polynomial = draw(&mut rng).monic(field);
            if known.iter().all(|other| other.polynomial != polynomial) {
                known.push(Factor { polynomial, multiplicity: if rng.bool() { 1 } else { rng.usize(1..=most) } });
            }
        }
        check_recovered(field, &known);
    }
}

fn check_finite<F: Field>(field: &F, rounds: usize, longest: usize) {
    check_products(field, rounds, 13, |rng| {
        let degree = rng.usize(1..=longest);
        let mut candidates = std::iter::repeat_with(|| {
            let f = random_monic(field, degree, rng);
            assert_eq!(is_irreducible(field, &f), is_irreducible_slowly(field, &f));
            f
        });
        candidates.find(|f| is_irreducible(field, f)).unwrap()
    });
}

#[test]
fn products_over_finite_fields_come_back() {
    for p in [2, 3, 5, 101, u64::MAX - 58] {
        check_finite(&gf(p), 30, 10);
    }
    check_finite(&extension(&gf(7), &[3, 1]), 10, 5);
    check_finite(&extension(&gf(2), &[1, 1, 0, 1]), 30, 5);
    check_finite(&extension(&gf(3), &[1, 0, 1]), 30, 5);
    // Degrees at which small factors are sought first, and at which bits fill several words.
    check_finite(&gf(3), 6, 40);
    check_finite(&gf(2), 6, 150);
    check_finite(&extension(&gf(2), &[&[1, 1][..], &[0; 125], &[1]].concat()), 3, 3);
    let big = big_field(127, 1);
    check_finite(&big, 5, 4);
    check_finite(&extension(&big, &[1, 0, 1]), 3, 2);
}

#[test]
fn long_polynomials_have_irreducible_factors() {
    let mut rng = Rng::with_seed(1);
    for field in [2, 3, 101].map(gf) {
        let f = random_monic(&field, 300, &mut rng);
        let factors = irreducible_factors(&field, &f);
        assert_eq!(product(&field, &factors), f);
        assert!(factors.iter().all(|factor| is_irreducible_slowly(&field, &factor.polynomial)));
    }
    // The degrees are those of PARI/GP's `factormod`.
    let trinomial = binomial(&gf(2), 1000, 1).add(&gf(2), &Univariate::constant(1));
    assert_eq!(degrees(&gf(2), &trinomial), [12, 50, 108, 830]);
    // A sparse modulus takes two degrees at a time.
    for degree in 32..100 {
        let f = binomial(&gf(2), degree, 1).add(&gf(2), &Univariate::constant(1));
        let factors = irreducible_factors(&gf(2), &f);
        assert_eq!(product(&gf(2), &factors), f);
        assert!(factors.iter().all(|factor| is_irreducible_slowly(&gf(2), &factor.polynomial)));
    }
}

/// x^(q^n) - x is the product of the irreducible polynomials whose degree divides n, and Gauss counted them.
#[test]
fn irreducible_polynomials_are_as_many_as_gauss_says() {
    fn check<F: Field>(field: &F, size: usize, counts: &[(usize, usize)]) {
        let expected: Vec<_> = counts.iter().flat_map(|&(degree, count)| vec![degree; count]).collect();
        assert_eq!(degrees(field, &binomial(field, size, 1)), expected);
    }
    check(&gf(2), 1024, &[(1, 2), (2, 1), (5, 6), (10, 99)]);
    check(&gf(3), 729, &[(1, 3), (2, 3), (3, 8), (6, 116)]);
    check(&gf(211), 211, &[(1, 211)]);
    check(&extension(&gf(2), &[1, 1, 1]), 256, &[(1, 4), (2, 6), (4, 60)]);
    check(&extension(&gf(3), &[1, 0, 1]), 81, &[(1, 9), (2, 36)]);
}

#[test]
fn quadratic_polynomials_split_when_they_have_roots() {
    for p in [3, 5, 7, 17] {
        for (b, c) in (0..p).flat_map(|b| (0..p).map(move |c| (b, c))) {
            let roots = (0..p).filter(|x| (x * x + b * x + c) % p == 0).count();
            assert_eq!(degrees(&gf(p), &Univariate::of(&[c, b, 1])), if roots == 0 { vec![2] } else { vec![1; roots] });
        }
    }
}

#[test]
fn finite_extensions_are_fields_of_the_degree_asked() {
    for base in [extension(&gf(2), &[0, 1]), extension(&gf(2), &[1, 1, 1]), extension(&gf(101), &[0, 1])] {
        for degree in [1, 2, 3, 8, 12] {
            let larger = finite_extension(&base, degree).field;
            assert_eq!(larger.degree(), degree * base.degree());
            assert!(is_irreducible_slowly(larger.prime_field(), &Univariate::new(larger.modulus())));
        }
    }
}

/// Irreducible by Eisenstein's criterion at 7, over any field where 7 does not ramify. Then moved by a random element.
fn eisenstein<F: Field>(field: &F, rng: &mut Rng, longest: usize, size: i64) -> Univariate<F> {
    let mut f: Vec<_> = (0..=rng.usize(1..=longest)).map(|_| 7 * rng.i64(-size..=size)).collect();
    let degree = f.len() - 1;
    (f[0], f[degree]) = (7 * (f[0] + 1), f[degree] + 1);
    integers(field, &f).taylor_shift(field, &field.random(rng))
}

#[test]
fn products_over_q_come_back() {
    for size in [1, 100, 1 << 55] {
        let field = &Rationals.general();
        check_products(field, 30, 3, |rng| eisenstein(field, rng, 12, size));
    }
    let field = extension(&Rationals, &[5, 1]);
    check_products(&field, 10, 3, |rng| eisenstein(&field, rng, 4, 5));
    for denominator in [1, 3] {
        let root = |k: i64| Rational::from(k) / Rational::from(if k % 3 == 0 { 1 } else { denominator });
        check_recovered(
            &Rationals,
            &(-30..30).map(|k| simple(Univariate::with_root(&Rationals, &root(k)))).collect::<Vec<_>>(),
        );
    }
}

#[test]
fn products_over_number_fields_come_back() {
    for modulus in [&[1, 0, 1][..], &[-2, 0, 0, 1], &[1, 0, -10, 0, 1], &[1, 1, 3]] {
        let field = extension(&Rationals, modulus);
        check_products(&field, 12, 3, |rng| eisenstein(&field, rng, 3, 4));
    }
}

#[test]
fn pure_powers_and_their_neighbours() {
    fn check<F: Field>(field: &F) {
        let root = field.add(&field.random(&mut Rng::with_seed(3)), &field.one());
        for n in 1..12 {
            let known = [Factor { polynomial: Univariate::with_root(field, &root), multiplicity: n }];
            check_recovered(field, &known);
            let near = product(field, &known).add(field, &Univariate::one(field));
            assert_eq!(product(field, &squarefree(field, &near)), near);
        }
    }
    check(&Rationals);
    check(&extension(&Rationals, &[-2, 0, 0, 1]));
    check(&gf(7));
    check(&extension(&gf(2), &[1, 1, 0, 1]));
}

#[test]
fn x_to_the_n_minus_one_has_the_cyclotomic_factors() {
    let field = &Rationals;
    let mut cyclotomic = vec![Univariate::ZERO];
    for n in 1..=120 {
        let mut known: Vec<_> =
            (1..n).filter(|d| n % d == 0).map(|d| simple(Univariate::clone(&cyclotomic[d]))).collect();
        cyclotomic.push(binomial(field, n, 0).divided_by(field, &product(field, &known)));
        known.push(simple(cyclotomic[n].clone()));
        if n <= 40 || n % 15 == 0 {
            check_recovered(field, &known);
        }
    }
}

/// The minimal polynomial of the sum of the square roots. Modulo every prime its factors have degree 1 or 2.
fn swinnerton_dyer(primes: &[i64]) -> Univariate<Rationals> {
    primes.iter().fold(integers(&Rationals, &[0, 1]), |f, &p| {
        let field = extension(&Rationals, &[-p, 0, 1]);
        let [a, b] =
            [field.generator(), field.neg(&field.generator())].map(|root| f.converted().taylor_shift(&field, &root));
        a.mul(&field, &b).converted()
    })
}

#[test]
fn swinnerton_dyer_polynomials_are_irreducible() {
    let primes = [2, 3, 5, 7, 11, 13];
    for count in 1..=6 {
        assert!(is_irreducible(&Rationals, &swinnerton_dyer(&primes[..count])));
    }
    let known = [&primes[..4], &primes[1..5], &primes[..5], &primes[3..]].map(|primes| simple(swinnerton_dyer(primes)));
    check_recovered(&Rationals, &known);
}

/// Two irreducible polynomials that are p-adically close to products of small factors, for all small p.
#[test]
fn near_misses_are_not_taken_for_factors() {
    let field = &Rationals;
    let smooth = Rational::from((1..400u32).map(Natural::from).product::<Natural>());
    let near = |roots: &[i64]| {
        let exact =
            product(field, &roots.iter().map(|&root| simple(integers(field, &[401 * root, 1]))).collect::<Vec<_>>());
        simple(exact.add(field, &Univariate::constant(&smooth * Rational::from(401))))
    };
    check_recovered(field, &[near(&[1, 2, 3, 4, 5]), near(&[-1, -2, 7, 8])]);
}

/// The degrees are those that PARI/GP's `nffactor` gives.
#[test]
fn splitting_over_number_fields_agrees_with_pari() {
    let cases: [(&[i64], &[i64], &[usize]); 6] = [
        (&[1, 0, 1], &[1, 0, 0, 0, 1], &[2, 2]),
        (&[-2, 0, 0, 1], &[-2, 0, 0, 1], &[1, 2]),
        (&[108, 0, 0, 0, 0, 0, 1], &[-2, 0, 0, 1], &[1, 1, 1]),
        (&[-2, 0, 0, 0, 0, 0, 0, 0, 1], &[-2, 0, 0, 0, 0, 0, 0, 0, 1], &[1, 1, 2, 2, 2]),
        (&[1, 1, 1, 1, 1, 1, 1], &[-1, -2, 1, 1], &[1, 1, 1]),
        (&[1, 0, -10, 0, 1], &[576, 0, -960, 0, 352, 0, -40, 0, 1], &[2, 2, 2, 2]),
    ];
    for (modulus, f, expected) in cases {
        let field = extension(&Rationals, modulus);
        assert_eq!(degrees(&field, &integers(&field, f)), expected);
    }
}

/// Modulo the first primes two parts have a common root, or the degree drops.
#[test]
fn squarefree_parts_survive_bad_primes() {
    let bad: Natural = crate::poly::modular::primes().take(3).map(|prime| Natural::from(prime.prime())).product();
    for field in
        [&Rationals.general(), &extension(&Rationals, &[1, 0, 1]), &extension(&Rationals, &[-2, 0, 0, 0, 0, 3])]
    {
        let bad = field.of_integer(bad.clone().into());
        let root = field.add(&field.generator(), &field.one());
        let roots = [field.add(&root, &bad), root, field.inv(&bad).unwrap(), field.integer(7)];
        for multiplicities in [[1, 2, 5, 9], [3, 4, 1, 11], [6, 7, 8, 2]] {
            let factor = |(root, multiplicity)| Factor { polynomial: Univariate::with_root(field, root), multiplicity };
            let mut known: Vec<_> = roots.iter().zip(multiplicities).map(factor).collect();
            known.sort_by_key(|part| part.multiplicity);
            assert_eq!(squarefree(field, &product(field, &known)), known);
        }
    }
}

#[test]
fn factors_in_step_are_those_of_each_polynomial() {
    fn check<F: Field>(field: &F) {
        let mut rng = Rng::with_seed(1);
        for (degree, wanted) in [(1, 1), (2, 1), (3, 1), (8, 1), (9, 2), (12, 3)] {
            let polynomials: Vec<_> = (0..35).map(|_| random_monic(field, degree, &mut rng)).collect();
            for (f, found) in polynomials.iter().zip(finite::factors_of_degree(field, &polynomials, wanted)) {
                let all = irreducible_factors(field, f);
                let is_repeated = all.iter().any(|own| own.multiplicity > 1 && wanted % own.polynomial.degree() == 0);
                let own = all.into_iter().map(|factor| factor.polynomial).filter(|factor| factor.degree() == wanted);
                assert_eq!(found, (!is_repeated).then(|| own.collect()));
            }
        }
    }
    [2, 3, 32003, (1 << 61) - 1].map(gf).iter().for_each(check);
    for field in [extension(&gf(2), &[1, 1, 0, 1]), extension(&gf(46327), &[1, 0, 1]), extension(&gf(3), &[1, 2, 0, 1])]
    {
        check(&field.as_word().unwrap());
    }
}
