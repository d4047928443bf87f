//! Random towers and series, and the slow obvious arithmetic that the methods are tested against.

use std::sync::Arc;

use fastrand::Rng;
use num_rational::Rational64;

use super::{Slope, Tower, TowerSeries};
use crate::field::Field;
use crate::poly::Sparse;
use crate::poly::weighted::{Shift, UNBOUNDED, Weight, Weighted};
use crate::text;

const NAMES: [&str; 6] = ["z", "phi1", "phi2", "phi3", "phi4", "phi5"];

/// Runs a generic test over fields of characteristic 0, 2 and 3, of 31, 64 and 127 bits, and over extensions.
macro_rules! for_each_field {
    ($test:ident $(, $argument:expr)*) => {{
        use $crate::field::{Owner, Rationals, WordField};
        for p in [2, 3, 2147483647, 18446744073709551557] {
            $test(&WordField::new(p).unwrap() $(, $argument)*);
        }
        $test(&$crate::fields::testing::big_field(127, 1) $(, $argument)*);
        $test(&Rationals.general() $(, $argument)*);
        for field in $crate::fields::testing::quadratic_finite_fields() {
            match field.as_word() {
                Some(word) => $test(&word $(, $argument)*),
                None => $test(&field $(, $argument)*),
            }
        }
        $test(&$crate::fields::testing::gaussian_rationals() $(, $argument)*);
    }};
}
pub(crate) use for_each_field;

/// `count` random terms of weight in `least..least + span`, with exponents below `limits`.
fn random_terms<F: Field>(
    field: &F,
    slopes: &[Rational64],
    limits: &[u64],
    (least, span): (Rational64, Rational64),
    count: usize,
    rng: &mut Rng,
) -> (Vec<i64>, Vec<F::Elem>) {
    let mut exponents = Vec::new();
    let mut coefficients = Vec::new();
    for _ in 0..count {
        let powers: Vec<i64> = limits.iter().map(|&limit| rng.u64(..limit) as i64).collect();
        let weight: Rational64 = powers.iter().zip(slopes).map(|(&k, slope)| slope * k).sum();
        let of_z = (least - weight).ceil().to_integer() + rng.i64(0..span.ceil().to_integer());
        if weight + of_z < least + span {
            exponents.extend([of_z].into_iter().chain(powers));
            coefficients.push(field.random(rng));
        }
    }
    (exponents, coefficients)
}

/// A tower with these degrees and gaps, whose polynomials have up to `terms` terms within `span` of their weight.
pub fn tower_with<F: Field>(
    field: &F,
    first_slope: Rational64,
    levels: &[(u64, Rational64)],
    (terms, span): (usize, Rational64),
    closed: bool,
    rng: &mut Rng,
) -> Arc<Tower<F>> {
    let mut slopes = vec![first_slope];
    let mut limits = Vec::new();
    let mut polynomials = Vec::new();
    for (index, &(degree, gap)) in levels.iter().enumerate() {
        limits.push(degree);
        let weight = slopes[index] * degree as i64;
        let (mut exponents, mut coefficients) = random_terms(field, &slopes, &limits, (weight, span), terms, rng);
        // Terms of the least weight make a level regular, so they get a second chance.
        let initial = random_terms(field, &slopes, &limits, (weight, Rational64::new(1, 1 << 20)), terms, rng);
        exponents.extend(initial.0.into_iter().chain(vec![0; index + 1]).chain([degree as i64]));
        coefficients.extend(initial.1.into_iter().chain([field.one()]));
        polynomials.push(Sparse::new(field, index + 2, exponents, coefficients));
        slopes.push(weight + gap);
    }
    let mut slopes: Vec<_> = slopes.into_iter().map(Slope::Finite).collect();
    if closed {
        slopes[levels.len()] = Slope::Infinite;
    }
    Arc::new(Tower::new(field, &polynomials.iter().collect::<Vec<_>>(), &slopes).unwrap())
}

/// A tower of at most this degree, with levels of every kind: irregular, of degree 1, with tiny and huge gaps.
pub fn random_tower<F: Field>(field: &F, most_degree: u64, rng: &mut Rng) -> Arc<Tower<F>> {
    let mut levels = Vec::new();
    let mut degree = 1;
    let mut denominator = rng.i64(1..4);
    let first_slope = Rational64::new(rng.i64(0..5), denominator);
    for _ in 0..rng.usize(0..7) {
        let next = [1, 2, 2, 2, 2, 3, 3, 4, 5][rng.usize(..9)];
        if degree * next <= most_degree {
            degree *= next;
            denominator *= rng.i64(1..=3);
            let whole = [0, 0, 0, 0, 1, 2, 1_000_000][rng.usize(..7)];
            levels.push((next, Rational64::new(rng.i64(1..4), denominator) + whole));
        }
    }
    let shape = ([1, 4, 20][rng.usize(..3)], rng.i64(1..4).into());
    let tower = tower_with(field, first_slope, &levels, shape, rng.u8(..6) == 0, rng);
    match rng.u8(..6) {
        0 => Arc::new(tower.generalized(&levels.iter().map(|_| rng.bool()).collect::<Vec<_>>()).unwrap()),
        _ => tower,
    }
}

/// A tower of at most this degree whose levels are likely to be regular and separable. The last does not carry.
pub fn regular_tower<F: Field>(field: &F, most_degree: u64, rng: &mut Rng) -> Arc<Tower<F>> {
    let mut degrees = vec![rng.i64(1..=4)];
    for _ in 0..rng.usize(0..6) {
        let next = [1, 2, 2, 2, 3, 3, 4, 5, 6][rng.usize(..9)];
        degrees.extend((degrees.iter().product::<i64>() * next <= most_degree as i64).then_some(next));
    }
    // The denominator of a slope divides the degree of its level times the denominator so far.
    let mut denominator = 1;
    let mut weight = Rational64::from(0);
    let mut gaps = Vec::new();
    for &degree in &degrees {
        let most = denominator * degree;
        let part = if rng.bool() { 1 } else { rng.i64(1..=most) };
        let gap = Rational64::new(part, most) + [0, 0, 0, 0, 0, 1, 1_000_000][rng.usize(..7)];
        denominator = num_integer::lcm(denominator, *(weight + gap).denom());
        weight = (weight + gap) * degree;
        gaps.push(gap);
    }
    gaps.push(Rational64::new(rng.i64(40..80), rng.i64(1..4)));
    let levels: Vec<_> = degrees.iter().zip(&gaps[1..]).map(|(&degree, &gap)| (degree as u64, gap)).collect();
    let terms = 8 * degrees.iter().product::<i64>() as usize;
    let tower = tower_with(field, gaps[0], &levels, (terms, rng.i64(1..4).into()), rng.u8(..4) == 0, rng);
    match rng.u8(..6) {
        0 => Arc::new(tower.generalized(&levels.iter().map(|_| rng.bool()).collect::<Vec<_>>()).unwrap()),
        _ => tower,
    }
}

/// An exact series of up to `count` terms in a span of weights, of a degree below `len` in the last coordinate.
fn series_with<F: Field>(
    tower: &Arc<Tower<F>>,
    len: u64,
    (least, span): (Weight, Weight),
    count: usize,
    rng: &mut Rng,
) -> TowerSeries<F> {
    let slopes: Vec<_> = tower.variables().map(|variable| tower.rational(variable.weight)).collect();
    let limits: Vec<_> = tower.levels.iter().map(|level| level.degree).chain([len]).collect();
    let window = (tower.rational(least), tower.rational(span));
    let (exponents, coefficients) = random_terms(&tower.field, &slopes, &limits, window, count, rng);
    TowerSeries::new(tower, &Sparse::new(&tower.field, limits.len() + 1, exponents, coefficients)).unwrap()
}

pub fn random_series<F: Field>(tower: &Arc<Tower<F>>, len: u64, precision: Weight, rng: &mut Rng) -> TowerSeries<F> {
    let window = (rng.i64(-3 * tower.unit..3 * tower.unit), precision + tower.unit);
    series_with(tower, len, window, [2, 12, 120][rng.usize(..3)], rng)
}

pub fn random_clustered<F: Field>(
    tower: &Arc<Tower<F>>,
    degree: u64,
    precision: Weight,
    rng: &mut Rng,
) -> TowerSeries<F> {
    let leading = tower.top.power(degree);
    let tail = series_with(tower, degree, (leading.weight, precision + 1), [2, 12, 120][rng.usize(..3)], rng);
    tail.combined(&TowerSeries::exact(tower, tower.grading().monomial(leading)), false).unwrap()
}

/// The terms of a series below a bound, in a form that can be compared.
pub fn terms_below<F: Field>(series: &TowerSeries<F>, bound: Weight) -> Vec<(u64, Weight, F::Elem)> {
    let terms = series.tower.grading().terms(&series.terms).filter(|(at, _)| at.weight < bound);
    terms.map(|(at, coefficient)| (at.monomial, at.weight, coefficient.clone())).collect()
}

pub fn known_terms<F: Field>(series: &TowerSeries<F>) -> Vec<(u64, Weight, F::Elem)> {
    terms_below(series, UNBOUNDED)
}

/// The product of the known terms below `bound`, by multiplying polynomials and rewriting.
pub fn slow_product<F: Field>(a: &TowerSeries<F>, b: &TowerSeries<F>, bound: Weight) -> TowerSeries<F> {
    let product = a.to_sparse().unwrap().mul(&a.tower.field, &b.to_sparse().unwrap()).unwrap();
    TowerSeries::exact(&a.tower, a.tower.canonical(&product, bound).unwrap().0).truncated(bound)
}

/// The value in the tower of a polynomial in z and the given coordinates, below `bound`.
pub fn evaluated<F: Field>(polynomial: &Sparse<F>, coordinates: &[TowerSeries<F>], bound: Weight) -> TowerSeries<F> {
    let tower = &coordinates[0].tower;
    polynomial.terms().fold(TowerSeries::exact(tower, Weighted::zero()), |sum, (exponents, coefficient)| {
        let term =
            TowerSeries::new(tower, &Sparse::monomial(&tower.field, &exponents[..1], coefficient.clone())).unwrap();
        let factors = coordinates.iter().zip(&exponents[1..]).flat_map(|(x, &k)| std::iter::repeat_n(x, k as usize));
        sum.combined(&factors.fold(term, |term, factor| slow_product(&term, factor, bound)), false).unwrap()
    })
}

pub fn parsed_tower<F: Field>(field: &F, text: &str, last_slope: Slope) -> Arc<Tower<F>> {
    let polynomials = text::parse_polynomials(field, &NAMES, text).unwrap();
    Arc::new(Tower::new(field, &polynomials.iter().collect::<Vec<_>>(), &[last_slope]).unwrap())
}

pub fn parsed_series<F: Field>(tower: &Arc<Tower<F>>, text: &str) -> TowerSeries<F> {
    TowerSeries::new(tower, &text::parse_polynomial(&tower.field, &NAMES, text).unwrap()).unwrap()
}

pub fn one<F: Field>(tower: &Arc<Tower<F>>) -> TowerSeries<F> {
    TowerSeries::exact(tower, Weighted::term(Shift::default(), tower.field.one()))
}
