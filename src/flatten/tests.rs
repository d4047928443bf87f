//! The examples of HL, and flattenings of random towers against the other methods.

use std::sync::Arc;

use fastrand::Rng;
use num_rational::Rational64;

use super::primitive::Search;
use super::*;
use crate::arith::{Arithmetic, FlatArithmetic, Method, Options};
use crate::field::{Owner, Rationals, WordField};
use crate::poly::Sparse;
use crate::text::parse_polynomial;
use crate::tower::testing::*;
use crate::tower::{Slope, TowerSeries};

fn read<F: Field>(field: &F, names: &str, text: &str) -> Sparse<F> {
    parse_polynomial(field, &names.split(' ').collect::<Vec<_>>(), text).unwrap()
}

const W: &str = "2*z^-17*phi1*phi2*phi3^3 + (4*z^-8*phi1*phi2^2 + z^-5)*phi3";

fn example_4_6() -> Arc<Tower<WordField>> {
    let text = "phi1^2 - z; phi2^4 - z^5 + z^6; phi3^4 - z^18*phi2^2";
    parsed_tower(&WordField::new(11).unwrap(), text, Slope::Infinite)
}

/// The flattening of Example 7.7 by a given generator, if it is primitive-valued.
fn flattened_by(tower: &Arc<Tower<WordField>>, element: &str, precision: Weight) -> Option<Flattening<WordField>> {
    let mut search = Search::new(tower);
    assert!(search.good_below(3));
    let generator = Some(search.representation(1..3, parsed_series(tower, element).terms)?);
    Some(Flattening::new(
        tower,
        precision,
        vec![Run { levels: 0..1, generator: None }, Run { levels: 1..3, generator }],
    ))
}

/// Checks chi, w_2 and w_3 for the generator of HL.
fn check_representation(precision: Weight, [chi, w2, w3]: [&str; 3]) {
    let tower = example_4_6();
    let flat = flattened_by(&tower, W, precision).unwrap();
    let expected = |text| read(&tower.field, "z phi1 T", text);
    let descriptions = flat.describe(&tower).unwrap();
    assert_eq!(descriptions[0].polynomial, expected("phi1^2 - z"));
    assert_eq!(descriptions[1].polynomial, expected(chi));
    assert_eq!(descriptions[1].coordinate, read(&tower.field, "z phi1 phi2 phi3 phi4", W));
    assert_eq!(flat.defect(), 0);
    for (coordinate, value) in [("phi2", w2), ("phi3", w3)] {
        let terms = parsed_series(&tower, coordinate).terms;
        let image = flat.enter(&terms, terms.valuation().unwrap() + precision);
        assert_eq!(tower.sparse(&image, &[tower.variable(0), flat.relations[1].variable]).unwrap(), expected(value));
    }
}

#[test]
fn example_4_6_has_a_ramified_part_and_a_residue_algebra_of_degree_4() {
    let tower = example_4_6();
    assert_eq!((0..3).map(|level| tower.ramification(level)).collect::<Vec<_>>(), [2, 2, 2]);
    assert_eq!(tower.monomials_of_weight(3, 0).len(), 4);
    assert!(Search::new(&tower).good_below(3));
}

#[test]
fn example_4_7_an_element_of_the_right_weight_need_not_be_primitive() {
    // Its fourth power is phi1 times a square root of 1, so its minimal polynomial has degree 8.
    assert!(flattened_by(&example_4_6(), "z^-5*phi3", 1).is_none());
}

#[test]
fn examples_4_9_and_4_11_give_the_initial_representation() {
    // chi(T) is Xi(T^4 / phi1) up to a power of phi1, with Xi = U^4 + 3 U^3 + 6 U^2 + 2 U + 9.
    let chi = "T^16 + 3*phi1*T^12 + 6*z*T^8 + 2*z*phi1*T^4 + 9*z^2";
    let w2 = "6*z^-1*phi1*T^14 + 8*T^10 + 5*phi1*T^6 + 2*z*T^2";
    check_representation(1, [chi, w2, "7*z^3*phi1*T^13 + 9*z^4*T^9 + 4*z^4*phi1*T^5 + z^5*T"]);
}

#[test]
fn examples_5_4_and_7_7_lift_it() {
    let chi = "T^16 + phi1*T^13 + 3*phi1*T^12 + 7*z*T^9 + 6*z*T^8 + 2*z*phi1*T^4 + 9*z^2";
    let w2 = "z^-1*phi1*T^15 + 6*z^-1*phi1*T^14 + 8*T^10 + 7*phi1*T^7 + 5*phi1*T^6 + 2*z*T^3 + 2*z*T^2";
    let w3 = "7*z^3*phi1*(T^14 + T^13) + z^4*(7*T^10 + 9*T^9) + z^4*phi1*(6*T^6 + 4*T^5) + z^5*(T^2 + T)";
    check_representation(2, [chi, w2, w3]);
}

#[test]
fn example_6_2_merges_two_levels_with_a_defect_of_one_quarter() {
    let text = "phi1 - 1 - z; phi2^2 - z; phi3^2 - z^2*phi2; phi4^2 - z^4*phi3";
    let tower = parsed_tower(&Rationals.general(), text, Slope::Infinite);
    let flat = Flattening::new(&tower, 2 * tower.unit, plan_by_delta(&tower, 2 * tower.unit, 4));
    assert_eq!(flat.runs.iter().map(|run| run.levels.clone()).collect::<Vec<_>>(), [0..1, 1..3, 3..4]);
    assert_eq!(tower.rational(flat.defect()), Rational64::new(1, 4));
    let polynomials = ["x1 - 1 - z", "(x2^2 - z)^2 - z^2*x2", "x3^2 - z^4*(x2^2 - z)"];
    for (description, expected) in flat.describe(&tower).unwrap().iter().zip(polynomials) {
        assert_eq!(description.polynomial, read(&Rationals.general(), "z x1 x2 x3", expected));
    }
}

/// A tower whose epsilons at the precision 1 are the bits of `pattern`.
fn tower_of_pattern<F: Field>(field: &F, height: usize, pattern: u32, rng: &mut Rng) -> Arc<Tower<F>> {
    let mut denominator = 2;
    let level = |index: usize| {
        let degree = if height > 5 { [1, 2, 2][rng.usize(..3)] } else { rng.i64(2..4) };
        denominator *= if rng.bool() { degree } else { 1 };
        let whole = if pattern >> index & 1 == 1 { 0 } else { [1, 1, 1000][rng.usize(..3)] };
        (degree as u64, Rational64::new(1, denominator) + whole)
    };
    let levels: Vec<_> = (0..height).map(level).collect();
    let tower = tower_with(field, Rational64::new(1, 2), &levels, (60, 1.into()), false, rng);
    assert_eq!(tower.epsilons(tower.unit), (0..height).map(|index| pattern >> index & 1 == 1).collect::<Vec<_>>());
    tower
}

#[test]
fn the_methods_agree_for_every_pattern_of_epsilons_up_to_height_8() {
    let mut runs_of_type = [0; 3];
    for (height, pattern) in (1..=8).flat_map(|height| (0..1 << height).map(move |pattern| (height, pattern))) {
        let mut rng = Rng::with_seed(u64::from(pattern) << 4 | height as u64);
        let field = WordField::new([2, 3, 11, 2147483647, 4611686018427387847][rng.usize(..5)]).unwrap();
        let tower = tower_of_pattern(&field, height, pattern, &mut rng);
        let precision = tower.unit;
        let delta = [2, 4, 8, 16, 64][rng.usize(..5)];
        let a = random_series(&tower, 3, precision, &mut rng);
        let b = random_clustered(&tower, 1, precision, &mut rng);
        let results = |options: Options| {
            let arithmetic = Arithmetic::new(&tower, precision, options).unwrap();
            let (quotient, remainder) = arithmetic.div_rem(&a, &b).unwrap();
            [arithmetic.mul(&a, &b).unwrap(), quotient, remainder].map(|result| known_terms(&result))
        };
        let expected = results(Method::Elementary.into());
        let by_delta = Options { delta: Some(delta), ..Method::Flattened.into() };
        for options in [Method::Plain.into(), Method::Flattened.into(), by_delta] {
            assert_eq!(results(options), expected, "height {height}, pattern {pattern:b}, {options:?}");
        }
        for run in plan_by_delta(&tower, precision, delta) {
            assert!(run.levels.len() == 1 || tower.degree_of(run.levels.clone()) <= delta);
            runs_of_type[run.kind() as usize] += 1;
        }
    }
    assert!(runs_of_type.iter().all(|&count| count >= 30), "{runs_of_type:?}");
}

#[test]
fn each_described_polynomial_vanishes_in_the_tower() {
    let field = WordField::new(10007).unwrap();
    for seed in 0..64 {
        let mut rng = Rng::with_seed(seed);
        let tower = tower_of_pattern(&field, 6, seed as u32, &mut rng);
        let flat = FlatArithmetic::new(&tower, tower.unit, rng.bool().then_some(8)).unwrap();
        let runs = flat.outlines();
        let descriptions = flat.descriptions().unwrap();
        for (run, description) in runs.iter().zip(descriptions) {
            let mut epsilons = tower.epsilons(tower.unit);
            epsilons[run.levels.end - 1] = false;
            let closed = Arc::new(tower.generalized(&epsilons).unwrap());
            let coordinates: Vec<_> =
                descriptions.iter().map(|of| TowerSeries::new(&closed, &of.coordinate).unwrap()).collect();
            let weight = match run.kind {
                FlatteningType::First => run.weight * tower.degree_of(run.levels.clone()) as Weight,
                _ => tower.levels[run.levels.end - 1].weight(),
            };
            let value = evaluated(&description.polynomial, &coordinates, weight + tower.unit);
            assert_eq!(terms_below(&value, weight + tower.unit), [], "seed {seed}, {:?}", run.levels);
        }
    }
}

fn chains<F: Field>(field: &F) {
    let mut checked = 0;
    for seed in 0..40 {
        let mut rng = Rng::with_seed(seed);
        let tower = tower_of_pattern(field, 3, seed as u32 % 8, &mut rng);
        let precision = rng.i64(1..=2 * tower.unit);
        let flat = Arc::new(FlatArithmetic::new(&tower, precision, rng.bool().then_some(9)).unwrap());
        let [a, b] = [(); 2].map(|_| random_series(&tower, 2, precision, &mut rng));
        let f = random_clustered(&tower, 2, precision, &mut rng);
        let [flat_a, flat_b, flat_f] = [&a, &b, &f].map(|series| flat.enter(series).unwrap());

        // a b^2 - a = q f + r, with q and r found in flat coordinates.
        let value = flat_a.mul(&flat_b).unwrap().mul(&flat_b).unwrap().combined(&flat_a, true).unwrap();
        let Some(bound) = value.bound() else { continue };
        let product = slow_product(&a, &b, bound - b.terms.valuation().unwrap_or(0));
        let expected = slow_product(&product, &b, bound).combined(&a, true).unwrap();
        assert_eq!(known_terms(&value.leave()), known_terms(&expected));
        let (quotient, remainder) = value.div_rem(&flat_f).unwrap();
        let recomposed = slow_product(&quotient.leave(), &f, bound).combined(&remainder.leave(), false).unwrap();
        assert_eq!((known_terms(&recomposed), recomposed.bound), (known_terms(&expected), Some(bound)));
        assert!(remainder.leave().degree() < Some(2));

        let elementary = Arithmetic::new(&tower, precision, Method::Elementary.into()).unwrap();
        assert_eq!(
            known_terms(&flat_f.pre_inverse().unwrap().leave()),
            known_terms(&elementary.pre_inverse(&f).unwrap())
        );
        checked += 1;
    }
    assert!(checked >= 20, "{checked} chains");
}

#[test]
fn a_chain_of_flat_operations_has_the_right_value() {
    for_each_field!(chains);
}
