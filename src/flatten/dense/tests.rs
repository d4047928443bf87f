//! Dense flattenings with tables of every size, against the elementary method.

use fastrand::Rng;

use num_integer::div_ceil;

use super::*;
use crate::field::WordField;
use crate::flatten::plan_by_delta;
use crate::tower::testing::*;
use crate::tower::{Elementary, Slope, TowerSeries, doublings};

/// The flattening of the first `height` levels with random tables and runs, if they have a uniformizer.
fn flattened<F: Field>(
    tower: &Tower<F>,
    height: usize,
    precision: Weight,
    rng: &mut Rng,
) -> Option<DenseFlattening<F>> {
    let initial = InitialTerms::new(tower, height)?;
    let exponents = div_ceil(precision, tower.weight_step(height));
    let mut cut = || {
        let level = rng.usize(..height);
        Cut { level, powers: rng.usize(1..=tower.levels[level].degree as usize) }
    };
    let precisions = [1].into_iter().chain(doublings(exponents).map(|(_, next)| next));
    let mut stages: Vec<_> = precisions.map(|precision| Stage { precision, rough: cut(), exact: cut() }).collect();
    let base = rng.usize(..stages.len());
    let level = height - 1;
    stages[base].exact = Cut { level, powers: tower.levels[level].degree as usize };
    let plan = |above: &Tower<F>| plan_by_delta(above, precision, rng.u64(1..10));
    Some(DenseFlattening::new(tower, precision, &initial, &Schedule { stages, base }, plan))
}

fn products<F: Field>(field: &F) {
    if !field.is_finite() {
        return;
    }
    let is_slow = field.effort(&field.one()) > 4;
    let (rounds, degree) = if is_slow { (40, 16) } else { (300, 96) };
    // The towers that were flattened: totally ramified ones, and the others.
    let mut counts = [0; 2];
    for seed in 0..rounds {
        let mut rng = Rng::with_seed(seed);
        let tower = regular_tower(field, degree, &mut rng);
        let precision = rng.i64(1..=3 * tower.unit);
        let carries = tower.epsilons(precision);
        let height = (1..=tower.height()).find(|&height| !carries[height - 1] && rng.bool()).unwrap_or(tower.height());
        let Some(dense) = flattened(&tower, height, precision, &mut rng) else { continue };
        let [a, b] =
            [(); 2].map(|()| random_series(&tower, if tower.closed { 1 } else { 2 }, precision, &mut rng).terms);
        let (Some(of_a), Some(of_b)) = (a.valuation(), b.valuation()) else { continue };
        let product = |coordinates: &dyn Coordinates<F>| {
            let bound = of_a + of_b + precision;
            let factors = [coordinates.enter(&a, of_a + precision), coordinates.enter(&b, of_b + precision)];
            let terms = coordinates.leave(coordinates.ring().mul(&factors[0], &factors[1], bound), bound);
            known_terms(&TowerSeries::exact(&tower, terms))
        };
        assert_eq!(product(&dense), product(&Elementary::new(&tower, precision)), "{field:?}, seed {seed}");
        counts[usize::from(dense.lower.polynomial().len() > 2)] += 1;
    }
    assert!(counts[0] > 0 && (counts[1] > 0 || is_slow), "{field:?}: {counts:?}");
}

#[test]
fn a_product_in_the_uniformizer_is_that_of_the_tower() {
    for_each_field!(products);
}

#[test]
fn wild_inseparable_and_irregular_levels_have_no_uniformizer() {
    let has_one = |p, text: &str| {
        InitialTerms::new(&parsed_tower(&WordField::new(p).unwrap(), text, Slope::Infinite), text.split(';').count())
            .is_some()
    };
    assert!(has_one(3, "phi1^2 - z; phi2^2 - z^2*phi1"));
    assert!(!has_one(2, "phi1^2 - z; phi2^2 - z^2*phi1"));
    assert!(has_one(7, "phi1^2 - 3*z*phi1 + 2*z^2"));
    assert!(!has_one(7, "phi1^2 - 2*z*phi1 + z^2 + z^3"));
    assert!(!has_one(7, "phi1^2 - z*phi1 + z^3"));
}

#[test]
fn example_4_6_has_a_polynomial_in_a_power_of_its_uniformizer() {
    let text = "phi1^2 - z; phi2^4 - z^5 + z^6; phi3^4 - z^18*phi2^2";
    let tower = parsed_tower(&WordField::new(11).unwrap(), text, Slope::Infinite);
    let precision = 3 * tower.unit;
    let dense = flattened(&tower, 3, precision, &mut Rng::with_seed(0)).unwrap();
    let Description { polynomial, coordinate } = dense.describe(&tower).unwrap();
    assert!(polynomial.terms().all(|(exponents, _)| 8 * exponents[0] + exponents[1] == 32));

    let bound = 32 * dense.outline().weight + precision;
    let uniformizer = TowerSeries::new(&tower, &coordinate).unwrap();
    assert_eq!(terms_below(&evaluated(&polynomial, &[uniformizer], bound), bound), []);
}
