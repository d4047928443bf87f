//! Products and sums of weighted series against their definition on terms, and the size of a layout.

use std::collections::BTreeMap;

use super::product::Algorithm;
use super::row_division::RowDivisor;
use super::*;
use crate::field::WordField;

type Terms = BTreeMap<(Monomial, Weight), u64>;

fn terms_of(grading: Grading<WordField>, series: &Weighted<WordField>) -> Terms {
    let rows: Vec<_> = series.rows().collect();
    let ends = |row: &Row<WordField>| [row.coefficients[0], row.coefficients[row.coefficients.len() - 1]];
    assert!(rows.iter().flat_map(ends).all(|end| end != 0));
    assert!(rows.is_sorted_by(|a, b| (a.monomial, a.last_weight(grading.unit)) < (b.monomial, b.weight)));
    grading.terms(series).map(|(at, &coefficient)| ((at.monomial, at.weight), coefficient)).collect()
}

/// Random terms with weights in a random window, in `blocks` blocks that each have a weight of their own.
fn random_series(
    grading: Grading<WordField>,
    variables: &[Variable],
    blocks: u64,
    rng: &mut fastrand::Rng,
) -> Weighted<WordField> {
    let unit = grading.unit;
    let least = rng.i64(-50..50);
    let span = rng.i64(1..=[2, unit, 3 * unit, 20 * unit][rng.clone().usize(..4)]);
    let ranges: Vec<_> = variables.iter().map(|_| (rng.u64(..2), rng.u64(2..7))).collect();
    let mut terms = Vec::new();
    for block in 0..blocks {
        let base = Shift { monomial: block << variables[variables.len() - 1].end(), weight: rng.i64(..) % unit };
        for _ in 0..rng.usize(..200) {
            let mut at = base;
            for (variable, &(low, high)) in variables.iter().zip(&ranges) {
                let power = variable.power(rng.u64(low..high));
                at = Shift { monomial: at.monomial + power.monomial, weight: at.weight + power.weight };
            }
            at.weight = least + (at.weight - least).rem_euclid(unit) + unit * rng.i64(0..=span / unit);
            if at.weight < least + span {
                terms.push((at, grading.field.random(rng)));
            }
        }
    }
    grading.collect_terms(terms.iter().map(|(at, coefficient)| (*at, coefficient)).collect())
}

#[test]
fn each_product_and_the_sum_follow_the_definition() {
    let mut rng = fastrand::Rng::with_seed(1);
    let mut terms_seen = 0;
    for round in 0..3000 {
        let field = WordField::new([2, 7, 2147483647][round % 3]).unwrap();
        let grading = Grading { field: &field, unit: [1, 2, 6, 12, 16, 30, 81, 1009][rng.usize(..8)] };
        let mut variable = |i| Variable { shift: 4 * i, bits: 4, weight: rng.i64(0..100) * rng.i64(1..5) };
        let variables: Vec<_> = (0..1 + round as u32 % 4).map(&mut variable).collect();
        let top = variables[variables.len() - 1];
        let a = random_series(grading, &variables, rng.u64(1..4), &mut rng);
        let b = random_series(grading, &variables, 1, &mut rng);
        let degrees = if rng.bool() { 0..u64::MAX } else { rng.u64(..6)..rng.u64(3..12) };
        let least = a.valuation().unwrap_or(0) + b.valuation().unwrap_or(0);
        let bound = if rng.bool() { UNBOUNDED } else { least + rng.i64(0..4 * grading.unit) };

        let mut expected = Terms::new();
        for (x, c) in grading.terms(&a) {
            for (y, d) in grading.terms(&b) {
                let sum = expected.entry((x.monomial + y.monomial, x.weight + y.weight)).or_default();
                *sum = field.add(sum, &field.mul(c, d));
            }
        }
        expected
            .retain(|&(monomial, weight), c| *c != 0 && weight < bound && degrees.contains(&top.exponent(monomial)));
        terms_seen += expected.len();
        for algorithm in [Algorithm::Kronecker, Algorithm::TermPairs, Algorithm::RowPairs] {
            let factors = ((&a).into(), (&b).into());
            let product = grading.product_by(&variables, factors, degrees.clone(), bound, &|asked| asked == algorithm);
            assert_eq!(terms_of(grading, &product), expected, "round {round}, {algorithm:?}");

            let half = grading.collect(product.rows(), least + grading.unit);
            let rest = grading.sub(product.rows(), half.rows(), UNBOUNDED);
            assert!(rest.valuation().is_none_or(|weight| weight >= least + grading.unit));
            assert_eq!(terms_of(grading, &grading.add(rest.rows(), half.rows(), UNBOUNDED)), expected);
        }
    }
    assert!(terms_seen > 100_000);
}

#[test]
fn a_division_by_rows_leaves_a_remainder_of_lower_degree() {
    let mut rng = fastrand::Rng::with_seed(2);
    let mut terms_seen = 0;
    for round in 0..600 {
        let field = WordField::new([2, 2147483647, 18446744073709551557][round % 3]).unwrap();
        let grading = Grading { field: &field, unit: [1, 2, 6, 81][rng.usize(..4)] };
        let x = Variable { shift: 3, bits: 4, weight: rng.i64(0..100) };
        let a = random_series(grading, &[x], rng.u64(1..4), &mut rng);
        let b = random_series(grading, &[x], 1, &mut rng);
        let (Some(of_a), Some(of_b)) = (a.valuation(), b.valuation()) else { continue };
        let span = rng.i64(1..30 * grading.unit);
        let bound = of_a + of_b + span;
        let mul = |a: &Weighted<_>, b: &Weighted<_>| {
            grading.product(&[x], (a.into(), b.into()), 0..u64::MAX, bound, Style::Fast)
        };

        // A multiple of b is the tail of a clustered divisor.
        let degree = b.degree(x).unwrap() + rng.u64(1..3);
        let leading = x.power(degree);
        let class = b.rows().next().map_or(0, |row| row.weight - x.weight_of(x.exponent(row.monomial)));
        let tail = b
            .clone()
            .times(Shift::by(leading.weight - of_b + (of_b - leading.weight - class).rem_euclid(grading.unit)));
        let dividend = mul(&a, &b);
        let (quotient, remainder) =
            RowDivisor::new(grading, &field, x, (degree, &tail), span).divide(&dividend, of_a + of_b);
        let divisor = grading.add(tail.rows(), grading.monomial(leading).rows(), UNBOUNDED);
        let multiple = mul(&quotient, &divisor);
        assert!(remainder.degree(x) < Some(degree));
        assert_eq!(
            terms_of(grading, &grading.add(multiple.rows(), remainder.rows(), UNBOUNDED)),
            terms_of(grading, &dividend)
        );
        terms_seen += quotient.size();
    }
    assert!(terms_seen > 1000);
}

#[test]
fn a_layout_shrinks_with_the_span_of_the_weights() {
    // Three totally ramified levels of degree 16, whose unreduced product has 31^3 monomials.
    let unit = 4096;
    let variables = [(0, 256), (5, 4112), (10, 65793)].map(|(shift, weight)| Variable { shift, bits: 5, weight });
    for weights in [1, 16, 256, unit, 64 * unit] {
        let extent = layout::Extent { exponents: vec![(0, 30); 3], weights: 2 * weights - 2 };
        let terms = 31 * 31 * 31 * (2 * weights - 1) / unit;
        let len = layout::Layout::new(unit, &variables, &extent).unwrap().len(&extent) as i64;
        assert!(len <= 3 * terms + 30, "{len} positions for {terms} terms");
    }
}
