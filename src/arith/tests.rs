//! Each operation by every method, on random towers. The methods must agree, and meet the definition.

use fastrand::Rng;

use super::*;
use crate::control::ErrorKind;
use crate::poly::weighted::{UNBOUNDED, Weighted};
use crate::tower::TowerSeries;
use crate::tower::testing::*;

fn every_method(rng: &mut Rng) -> Vec<Options> {
    let named = [Method::Elementary, Method::Plain, Method::Flattened, Method::Auto].map(Options::from);
    let by_delta = Options { delta: Some(rng.u64(1..20)), ..Method::Flattened.into() };
    let for_many_uses = Options { uses: 1 << 30, ..Method::Flattened.into() };
    named.into_iter().chain([by_delta, for_many_uses]).collect()
}

/// Calls `check` with random towers, each with a precision and its arithmetic by every method.
fn for_random_towers<F: Field>(field: &F, seed: u64, check: impl Fn(&[Arithmetic<F>], &mut Rng)) {
    let is_slow = field.effort(&field.one()) > 4;
    let (rounds, degree) =
        if is_slow { (40, if field.characteristic().is_zero() { 6 } else { 12 }) } else { (200, 12) };
    let mut dense_rounds = 0;
    for round in 0..rounds {
        let mut rng = Rng::with_seed(1000 * seed + round);
        let tower = if round % 3 == 0 { regular_tower } else { random_tower }(field, degree, &mut rng);
        let precision = if rng.bool() { rng.i64(1..=tower.unit) } else { rng.i64(1..=3 * tower.unit) };
        println!("{field:?}, round {round}");
        let arithmetic = |options| Arithmetic::new(&tower, precision, options).unwrap();
        let mut methods: Vec<_> = every_method(&mut rng).into_iter().map(arithmetic).collect();
        let dense = Arithmetic { way: Some(Way::Dense), ..arithmetic(Method::Flattened.into()) };
        let workload = dense.workload(&[], 1.0);
        if dense.dense_plan(&dense.model(workload), 0.0).and_then(|plan| dense.initial_terms(plan)).is_some() {
            methods.push(dense);
            dense_rounds += 1;
        }
        check(&methods, &mut rng);
    }
    assert!(dense_rounds > 0 || !field.is_finite());
}

/// The result of an operation, on which all methods must agree.
fn agreed<F: Field>(
    methods: &[Arithmetic<F>],
    operation: impl Fn(&Arithmetic<F>) -> Vec<TowerSeries<F>>,
) -> Vec<TowerSeries<F>> {
    let summary =
        |results: &[TowerSeries<F>]| results.iter().map(|one| (known_terms(one), one.bound)).collect::<Vec<_>>();
    let results = operation(&methods[0]);
    for other in &methods[1..] {
        assert_eq!(summary(&operation(other)), summary(&results), "{:?}", other.options);
    }
    results
}

fn products<F: Field>(field: &F) {
    for_random_towers(field, 1, |methods, rng| {
        let Arithmetic { tower, precision, .. } = &methods[0];
        let [a, b] = [(); 2].map(|_| random_series(tower, rng.u64(1..4), *precision, rng));
        let product = agreed(methods, |method| vec![method.mul(&a, &b).unwrap()]).remove(0);
        let bound = a.terms.valuation().zip(b.terms.valuation()).map(|(a, b)| a + b + precision);
        assert_eq!(product.bound, bound);
        assert_eq!(known_terms(&product), known_terms(&slow_product(&a, &b, bound.unwrap_or(0))));
    });
}

#[test]
fn a_product_is_the_exact_product_truncated() {
    for_each_field!(products);
}

fn divisions<F: Field>(field: &F) {
    for_random_towers(field, 2, |methods, rng| {
        let Arithmetic { tower, precision, .. } = &methods[0];
        if tower.closed {
            return;
        }
        let degree = rng.u64(1..6);
        let a = random_series(tower, rng.u64(1..12), *precision, rng);
        let b = random_clustered(tower, degree, *precision, rng);
        let power = TowerSeries::exact(tower, tower.grading().monomial(tower.top.power(2 * degree)));
        let results = agreed(methods, |method| {
            let (quotient, remainder) = method.div_rem(&a, &b).unwrap();
            vec![quotient, remainder, method.pre_inverse(&b).unwrap()]
        });
        // Quotient and remainder are unique, so a - q b = r of a small degree proves both.
        for (dividend, quotient) in [(&a, &results[0]), (&power, &results[2])] {
            let Some(least) = dividend.terms.valuation() else { continue };
            assert_eq!(quotient.bound, Some(least - tower.top.weight_of(degree) + precision));
            let rest = dividend.combined(&slow_product(quotient, &b, least + precision), true).unwrap();
            assert!(rest.degree() < Some(degree));
            assert!(!std::ptr::eq(dividend, &a) || known_terms(&rest) == known_terms(&results[1]));
        }
    });
}

#[test]
fn a_division_leaves_a_remainder_of_lower_degree() {
    for_each_field!(divisions);
}

fn expansions<F: Field>(field: &F) {
    for_random_towers(field, 3, |methods, rng| {
        let Arithmetic { tower, precision, .. } = &methods[0];
        if tower.closed {
            return;
        }
        let degree = rng.u64(1..3);
        let a = random_series(tower, rng.u64(1..12), *precision, rng);
        let f = random_clustered(tower, degree, *precision, rng);
        let mut sum = TowerSeries::exact(tower, Weighted::zero());
        for coefficient in agreed(methods, |method| method.expand(&a, &f).unwrap()).iter().rev() {
            assert!(coefficient.degree() < Some(degree));
            sum = slow_product(&sum, &f, coefficient.bound.unwrap()).combined(coefficient, false).unwrap();
        }
        assert_eq!(sum.bound, a.terms.valuation().map(|least| least + precision));
        assert_eq!(known_terms(&sum), terms_below(&a, sum.bound.unwrap_or(UNBOUNDED)));
    });
}

#[test]
fn an_expansion_sums_to_its_series() {
    for_each_field!(expansions);
}

fn powers<F: Field>(field: &F) {
    let inverted = std::cell::Cell::new(0);
    for_random_towers(field, 4, |methods, rng| {
        let Arithmetic { tower, precision, .. } = &methods[0];
        let a = random_series(tower, 1, *precision, rng);
        let Some(least) = a.terms.valuation() else { return };
        let cube = agreed(methods, |method| vec![method.pow(&a, 3).unwrap()]).remove(0);
        let square = slow_product(&a, &a, 2 * least + precision);
        assert_eq!(known_terms(&cube), known_terms(&slow_product(&square, &a, 3 * least + precision)));

        let exponent = rng.i64(4..if field.is_finite() { 100 } else { 8 });
        agreed(methods, |method| vec![method.pow(&a, exponent).unwrap()]);

        if a.initial_inverse().is_err() {
            return assert_eq!(methods[0].pow(&a, -1).unwrap_err().kind(), ErrorKind::Invalid);
        }
        let inverse = agreed(methods, |method| vec![method.pow(&a, -1).unwrap()]).remove(0);
        assert_eq!(inverse.bound, Some(precision - least));
        assert_eq!(known_terms(&slow_product(&a, &inverse, *precision)), known_terms(&one(tower)));
        agreed(methods, |method| vec![method.pow(&a, -5).unwrap()]);
        inverted.set(inverted.get() + 1);
    });
    assert!(inverted.get() >= 10);
}

#[test]
fn powers_and_inverses_multiply_out() {
    for_each_field!(powers);
}

fn plain_coordinates<F: Field>(field: &F) {
    for_random_towers(field, 5, |methods, rng| {
        let arithmetic @ Arithmetic { tower, precision, .. } = &methods[0];
        let a = random_series(tower, rng.u64(1..3), *precision, rng);
        let (Ok(plain), Some(least)) = (arithmetic.to_plain(&a), a.terms.valuation()) else { return };
        assert_eq!(plain.variables(), 2);
        let expected = terms_below(&a, least + precision);
        assert_eq!(
            terms_below(
                &TowerSeries::exact(tower, tower.canonical(&plain, least + precision).unwrap().0),
                least + precision
            ),
            expected
        );
        assert_eq!(known_terms(&arithmetic.value_of_plain(&plain).unwrap()), expected);
    });
}

#[test]
fn plain_coordinates_have_the_same_value() {
    for_each_field!(plain_coordinates);
}
