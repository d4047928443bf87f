//! One suite for every kind of field: the axioms, the coordinates against division of polynomials, and each bulk
//! operation against its definition. [`numbers`] checks the prime fields against num-bigint.

mod numbers;

use std::ops::Range;

use fastrand::Rng;

use super::testing::{big_field, extension, random_irreducible};
use crate::field::{
    COMBINED_AT_ONCE, Element, Field, General, LANES, Owner, Rationals, WordField, mul_spans_classical,
};
use crate::kernel::testing::{on_every_path, random_spans};
use crate::poly::{Univariate, series};

fn word_prime(p: u64) -> General {
    WordField::new(p).unwrap().general()
}

/// The prime field, and an extension of it of each degree with a random modulus.
fn with_extensions(prime: General, degrees: &[usize], rng: &mut Rng) -> Vec<General> {
    let mut fields: Vec<_> =
        degrees.iter().map(|&degree| prime.extension(&random_irreducible(&prime, degree, rng))).collect();
    fields.push(prime);
    fields
}

/// A number field by an Eisenstein polynomial at 5, whose coefficients are fractions.
fn number_field(degree: usize, rng: &mut Rng) -> General {
    let q = Rationals.general();
    let middle = (1..degree).map(|_| q.mul(&q.random(rng), &q.integer(5)));
    q.extension(&[q.integer(5)].into_iter().chain(middle).chain([q.one()]).collect::<Vec<_>>())
}

/// Elements of all shapes: zero, numbers, those with few coordinates or with the largest, and the coefficients of
/// products, which over Q share their denominators.
fn elements<F: Field>(field: &F, rng: &mut Rng) -> Vec<F::Elem> {
    let prime = field.prime_field();
    let mut all =
        vec![field.zero(), field.one(), field.integer(-1), field.element(&vec![prime.integer(-1); field.degree()])];
    for count in [1, 1, 2, field.degree().div_ceil(2)] {
        all.push(field.element(&(0..count.min(field.degree())).map(|_| prime.random(rng)).collect::<Vec<_>>()));
    }
    all.extend((0..5).map(|_| field.random(rng)));
    let numbers: Vec<_> = (0..6).map(|_| prime.random(rng)).collect();
    all.extend(series::mul_span(field, &numbers, &numbers[1..], 2..7));
    all
}

fn check_axioms<F: Field>(field: &F, elements: &[F::Elem], rng: &mut Rng) {
    for a in elements {
        assert_eq!(field.is_zero(a), *a == field.zero());
        assert_eq!(field.add(a, &field.neg(a)), field.zero());
        assert_eq!(field.mul(a, &field.one()), *a);
        assert_eq!(field.inv(a).map(|inverse| field.mul(a, &inverse)), (!field.is_zero(a)).then(|| field.one()));
        if field.is_finite() {
            assert_eq!(field.pow(&field.frobenius_root(a), &field.characteristic()), *a);
        }
        let mut sum = F::Sum::default();
        let mut total = field.zero();
        for b in elements {
            let c = rng.choice(elements).unwrap();
            assert_eq!(field.add(a, b), field.add(b, a));
            assert_eq!(field.sub(&field.add(a, b), b), *a);
            assert_eq!(field.mul(a, b), field.mul(b, a));
            assert_eq!(field.mul(&field.mul(a, b), c), field.mul(a, &field.mul(b, c)));
            assert_eq!(field.mul(a, &field.add(b, c)), field.add(&field.mul(a, b), &field.mul(a, c)));
            field.add_product(&mut sum, a, b);
            total = field.add(&total, &field.mul(a, b));
            assert_eq!(field.reduce_sum(sum.clone()), total);
        }
    }
    // The largest digits, more often than any packed sum has room for.
    let largest = &elements[3];
    let long = std::iter::repeat_n(largest, if field.degree() <= 10 { 700 } else { 3 });
    let times = field.integer(long.len() as i64);
    assert_eq!(field.dot(long.clone(), long), field.mul(&field.mul(largest, largest), &times));
}

fn check_coordinates(field: &General, elements: &[Element], rng: &mut Rng) {
    let prime = field.prime_field();
    let modulus = Univariate::new(field.modulus());
    let polynomial = |a: &Element| Univariate::<General>::of(&field.coordinates(a));
    let remainder = |f: Univariate<General>| field.element(&f.div_rem_classical(prime, &modulus).remainder);
    for a in elements {
        let b = rng.choice(elements).unwrap();
        assert_eq!(field.element(&polynomial(a)), *a);
        assert_eq!(field.is_number(a), polynomial(a).is_constant());
        assert_eq!(field.add(a, b), field.element(&polynomial(a).add(prime, &polynomial(b))));
        assert_eq!(field.mul(a, b), remainder(polynomial(a).mul(prime, &polynomial(b))));
        let long: Univariate<General> = (0..rng.usize(..3 * field.degree() + 3)).map(|_| prime.random(rng)).collect();
        assert_eq!(field.residue(&long), remainder(long));
    }
}

/// A list of some elements: each chosen alone, or the coefficients of a product.
fn list<F: Field>(field: &F, elements: &[F::Elem], len: usize, rng: &mut Rng) -> Vec<F::Elem> {
    let pool = if rng.bool() { elements } else { &elements[..rng.usize(1..=elements.len())] };
    let chosen: Vec<_> = (0..len).map(|_| rng.choice(pool).unwrap().clone()).collect();
    if rng.bool() { chosen } else { series::mul_span(field, &chosen, &elements[elements.len() - 5..], 0..len) }
}

fn check_slices<F: Field>(field: &F, elements: &[F::Elem], rng: &mut Rng) {
    for factor in elements {
        let len = rng.usize(..40);
        let a = list(field, elements, len + 2, rng);
        let b = list(field, elements, len, rng);
        let expected = |factor: &F::Elem| -> Vec<_> {
            let term = |index| b.get(index).map_or(field.zero(), |b| field.mul(b, factor));
            a.iter().enumerate().map(|(index, a)| field.add(a, &term(index))).collect()
        };
        let [mut sum, mut difference, mut scaled, mut normalized] = [(); 4].map(|()| a.clone());
        field.add_slice(&mut sum, &b);
        field.sub_slice(&mut difference, &b);
        field.add_scaled(&mut scaled, &b, factor);
        field.normalize(&mut normalized);
        assert_eq!(
            [sum, difference, scaled, normalized],
            [&field.one(), &field.integer(-1), factor, &field.zero()].map(expected)
        );
    }

    let mut scaled = elements.to_vec();
    field.scale(&mut scaled, &elements[1]);
    assert_eq!(scaled, elements.iter().map(|element| field.mul(element, &elements[1])).collect::<Vec<_>>());

    let len = rng.usize(..70);
    let terms: Vec<_> = elements.iter().map(|factor| (factor.clone(), rng.usize(..30))).collect();
    let sources = list(field, elements, len + 30 + COMBINED_AT_ONCE, rng);
    let mut combined = list(field, elements, len, rng);
    let mut expected = combined.clone();
    field.add_combination(&mut combined, &sources, &terms);
    terms.iter().for_each(|(factor, offset)| field.add_scaled(&mut expected, &sources[*offset..][..len], factor));
    assert_eq!(combined, expected);

    let lists = [(); 3].map(|()| list(field, elements, 2 * LANES, rng));
    let factors = [(); 3].map(|()| list(field, elements, LANES, rng));
    let mut combined = lists[0].clone();
    field.combine_lanes(&mut combined, [&lists[1], &lists[2]], factors.each_ref().map(Vec::as_slice));
    for (index, found) in combined.iter().enumerate() {
        assert_eq!(
            *found,
            field.dot(lists.iter().map(|list| &list[index]), factors.iter().map(|list| &list[index % LANES]))
        );
    }
}

/// The fresh and the precomputed product against the definition, with each instruction set.
fn check_product<F: Field>(field: &F, a: &[F::Elem], b: &[F::Elem], spans: &[Range<usize>], spare: usize) {
    let mut expected = vec![field.one()];
    mul_spans_classical(field, a, b, spans, &mut expected);
    // Precomputed under one instruction set and used under each, and then under its own.
    let foreign = field.precompute(b, a.len());
    on_every_path(|| {
        let mut outs = [(); 3].map(|()| vec![field.one()]);
        field.mul_spans(a, b, spans, &mut outs[0]);
        field.mul_precomputed_spans(a, &field.precompute(b, a.len() + spare), spans, &mut outs[1]);
        field.mul_precomputed_spans(a, &foreign, spans, &mut outs[2]);
        let agree = outs.map(|out| out == expected);
        assert_eq!(agree, [true; 3], "{field:?}, {} by {}, {spare} spare, {spans:?}", a.len(), b.len());
    });
}

/// Products of random polynomials with up to 2^`depth` coefficients, which `polynomial` makes.
fn check_products<F: Field>(
    field: &F,
    rounds: usize,
    depth: u32,
    polynomial: impl Fn(usize, &mut Rng) -> Vec<F::Elem>,
) {
    let mut rng = Rng::with_seed(3);
    for _ in 0..rounds {
        let [a, b] = [(); 2].map(|()| {
            let longest = 1 << rng.u32(..=depth).max(rng.u32(..=depth));
            polynomial(rng.usize(1..=longest), &mut rng)
        });
        let b = if rng.u8(..6) == 0 { &a } else { &b };
        let spans = random_spans(&mut rng, a.len() + b.len() - 1);
        check_product(field, &a, b, &spans, [0, 1, 5 * a.len()][rng.usize(..3)]);
    }
}

fn check_instance<F: Field>(field: &F, rounds: usize, depth: u32, rng: &mut Rng) {
    let elements = elements(field, rng);
    check_axioms(field, &elements, rng);
    on_every_path(|| check_slices(field, &elements, rng));
    check_products(field, rounds, depth, |len, rng| list(field, &elements, len, rng));
}

/// The whole suite, on the general form of each field and on its form in words. Polynomials have up to 2^`depth`
/// coordinates in the former.
fn check_fields(fields: &[General], depth: u32) {
    let rng = &mut Rng::with_seed(2);
    for field in fields {
        check_coordinates(field, &elements(field, rng), rng);
        check_instance(field, 20, depth.saturating_sub(field.degree().ilog2()).max(2), rng);
        if let Some(word) = field.as_word() {
            assert_eq!(word.general(), *field);
            check_instance(&word, 60, 10, rng);
        }
    }
}

#[test]
fn binary_fields_follow_the_definitions() {
    let fields = with_extensions(word_prime(2), &[1, 2, 3, 8, 16, 32, 33, 63, 64, 65, 130], &mut Rng::with_seed(1));
    assert!(fields.iter().all(|field| field.as_word().is_some()
        == (field.degree() <= 64 && field.modulus().len() > 2 || field.generator_name().is_none())));
    check_fields(&fields, 11);
    // A trinomial, and the cyclotomic polynomial of a prime modulo which 2 is a primitive root.
    let two = word_prime(2);
    check_fields(&[extension(&two, &[&[1, 1][..], &[0; 125], &[1]].concat()), extension(&two, &[1; 419])], 11);
}

/// Each of these is the largest of its degree, or of its characteristic, that fits in a word.
#[test]
fn small_fields_of_odd_order_follow_the_definitions() {
    let rng = &mut Rng::with_seed(1);
    for (p, degree) in [(3, 2), (3, 5), (3, 10), (5, 8), (7, 7), (13, 6), (29, 5), (127, 4), (829, 3), (46337, 2)] {
        let fields = with_extensions(word_prime(p), &[degree], rng);
        assert!(fields[0].as_word().is_some(), "GF({p}^{degree})");
        check_fields(&fields[..1], 8);
    }
}

#[test]
fn larger_finite_fields_follow_the_definitions() {
    let rng = &mut Rng::with_seed(1);
    check_fields(&with_extensions(word_prime(3), &[1, 11, 60], rng), 8);
    check_fields(&with_extensions(word_prime(46349), &[2], rng), 8);
    check_fields(&with_extensions(word_prime(u64::MAX - 58), &[1, 2, 4, 12], rng), 8);
    check_fields(&with_extensions(big_field(89, 1), &[1, 2, 3], rng), 7);
    // Each fixed width, filled and nearly empty.
    check_fields(
        &[(130, 5), (192, 237), (255, 19), (256, 189), (320, 197), (521, 1)].map(|(bits, less)| big_field(bits, less)),
        7,
    );
    // The cyclotomic polynomial of a prime modulo which 3 is a primitive root.
    check_fields(&[extension(&word_prime(3), &[1; 137])], 8);
}

#[test]
fn number_fields_follow_the_definitions() {
    let rng = &mut Rng::with_seed(1);
    check_instance(&Rationals, 30, 7, rng);
    check_fields(&[Rationals.general(), extension(&Rationals, &[1, 0, 1])], 8);
    check_fields(&[1, 2, 3, 6, 11].map(|degree| number_field(degree, rng)), 6);
}

/// Its remainders take a reciprocal.
#[test]
fn a_long_dense_modulus_over_q_follows_the_definition() {
    let rng = &mut Rng::with_seed(1);
    let field = number_field(60, rng);
    check_coordinates(&field, &elements(&field, rng), rng);
}
