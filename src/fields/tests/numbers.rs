//! The prime fields against num-bigint, their products on extreme numbers, and the budget of a product.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use fastrand::Rng;
use num_bigint::BigInt;
use num_rational::BigRational;

use super::check_products;
use crate::control::{self, Control, ErrorKind};
use crate::field::{
    self, Element, Field, Integer, Natural, Owner, Rational, Rationals, Stored, WordField, mul_spans_classical,
};
use crate::fields::big_prime_field;
use crate::fields::testing::big_field;
use crate::poly::series;

fn word_field(p: u64) -> WordField {
    WordField::new(p).unwrap()
}

fn oracle(a: &Rational) -> BigRational {
    let parse = |text: String| text.parse::<BigInt>().unwrap();
    BigRational::new_raw(parse(a.numerator().to_string()), parse(a.denominator().to_string()))
}

/// Up to `bits` bits, often with long runs of ones, which make long carries.
fn natural(rng: &mut Rng, bits: usize) -> Natural {
    let word = |_| if rng.bool() { u64::MAX } else { rng.u64(..) };
    let mut number = field::natural(&(0..bits.div_ceil(64)).map(word).collect::<Vec<_>>());
    number.clear_high_bits(bits);
    number
}

fn fraction(rng: &mut Rng, bits: usize, denominator_bits: usize) -> Rational {
    let numerator = Integer::from_parts(rng.bool().into(), natural(rng, bits));
    Rational::from_parts(numerator, natural(rng, denominator_bits) + 1u8)
}

fn check_numbers<F: Field>(field: &F) {
    let mut rng = Rng::with_seed(2);
    let p = oracle(&field.characteristic().into()).to_integer();
    let zero = BigInt::ZERO;
    let same = |a: &F::Elem, expected: BigRational| {
        let value = oracle(&field.lift(a));
        if p == zero {
            return value.into_raw() == expected.into_raw();
        }
        value.is_integer() && (&zero..&p).contains(&value.numer()) && (value - expected).numer() % &p == zero
    };
    for number in [0, 1, -1, i64::MIN, i64::MAX] {
        assert!(same(&field.integer(number), BigInt::from(number).into()));
    }
    assert_eq!((field.one(), field.inv(&field.zero())), (field.integer(1), None));

    let mut elements = vec![field.zero(), field.one(), field.integer(-1), field.integer(-2), field.random(&mut rng)];
    for bits in [3, 30, 64, 65, 128, 200, 700].repeat(2) {
        for number in [fraction(&mut rng, bits, 0), fraction(&mut rng, bits, bits)] {
            let image = field.embed(&number);
            assert_eq!(image.is_none(), p != zero && oracle(&number).denom() % &p == zero);
            assert!(image.iter().all(|image| same(image, oracle(&number))));
            elements.extend(image);
        }
    }
    for a in &elements {
        let x = oracle(&field.lift(a));
        assert!(same(&field.neg(a), -&x));
        assert_eq!(field.is_zero(a), *a == field.zero());
        assert_eq!(field.inv(a).map(|inverse| field.mul(a, &inverse)), (!field.is_zero(a)).then(|| field.one()));
        let mut sum = F::Sum::default();
        let mut total = field.zero();
        for b in &elements {
            let y = oracle(&field.lift(b));
            assert!(
                same(&field.add(a, b), &x + &y) && same(&field.sub(a, b), &x - &y) && same(&field.mul(a, b), &x * &y)
            );
            field.add_product(&mut sum, a, b);
            total = field.add(&total, &field.mul(a, b));
            assert_eq!(field.reduce_sum(sum.clone()), total);
        }
    }
}

#[test]
fn fields_agree_with_num_bigint() {
    for p in [2, 3, 65537, (1 << 32) - 5, (1 << 32) + 15, (1 << 62) - 57, (1 << 63) - 25, u64::MAX - 58] {
        check_numbers(&word_field(p));
    }
    for (bits, less) in [(3, 1), (64, 59), (127, 1), (128, 159), (255, 19)] {
        check_numbers(&big_field(bits, less));
    }
    check_numbers(&Rationals);
    check_numbers(&Rationals.general());
}

#[test]
fn composite_characteristics_are_refused() {
    assert!([0, 1, 4, 561, u64::MAX].iter().all(|&n| WordField::new(n).is_none()));
    let prime = Natural::ones(89);
    assert!([Natural::ZERO, prime.sqr(), prime * Natural::ones(107)].into_iter().all(|n| big_prime_field(n).is_none()));
}

/// Products of polynomials whose coefficients `element` makes, or are zero.
fn check_products_of<F: Field>(field: &F, rounds: usize, depth: u32, element: impl Fn(&mut Rng) -> F::Elem) {
    check_products(field, rounds, depth, |len, rng| {
        let zeros = rng.u8(..3);
        (0..len).map(|_| if rng.u8(..4) < zeros { field.zero() } else { element(rng) }).collect()
    });
}

#[test]
fn word_products_agree_with_the_definition() {
    for p in [2, 3, 1009, (1 << 23) - 15, (1 << 31) - 1, (1 << 32) - 5, (1 << 50) - 27, (1 << 62) - 57, u64::MAX - 58] {
        let field = word_field(p);
        check_products_of(&field, 250, 12, |rng| field.random(rng));
    }
}

#[test]
fn big_prime_products_agree_with_the_definition() {
    for (bits, less) in [(3, 1), (64, 59), (127, 1), (255, 19), (1279, 1)] {
        let field = big_field(bits, less);
        check_products_of(&field, 30, 8, |rng| field.random(rng));
        check_products_of(&field, 10, 8, |_| field.integer(-1));
    }
}

#[test]
fn rational_products_agree_with_the_definition() {
    let field = Rationals.general();
    for (bits, denominator_bits) in [(1, 0), (20, 0), (63, 0), (64, 3), (500, 0), (100, 4)] {
        check_products_of(&field, 20, 8, |rng| fraction(rng, bits, denominator_bits).into_element());
    }
    check_products_of(&field, 20, 5, |rng| fraction(rng, 70, 70).into_element());
    check_products_of(&Rationals, 20, 5, |rng| fraction(rng, 70, 70));
}

#[test]
fn a_product_over_q_lies_on_its_least_denominator_until_it_is_normalized() {
    let field = &Rationals.general();
    let fractions = |parts: &[(i64, u8)]| -> Vec<_> {
        parts
            .iter()
            .map(|&(numerator, denominator)| Rational::from_parts(numerator.into(), denominator.into()).into_element())
            .collect()
    };
    let a = fractions(&[(1, 3), (1, 3), (1, 12), (1, 3)]);
    let mut product = series::mul_span(field, &a, &fractions(&[(3, 1), (9, 1), (0, 1), (3, 1)]), 0..4);
    assert!(
        product.iter().all(|number| matches!(number, Element::Shared(_, denominator) if **denominator == 4u8.into()))
    );
    field.normalize(&mut product);
    assert!(product.iter().all(|number| matches!(number, Element::Rational(_))));
    assert_eq!(product, fractions(&[(1, 1), (4, 1), (13, 4), (11, 4)]));
}

#[test]
fn huge_integer_products_agree_with_num_bigint() {
    let mut rng = Rng::with_seed(4);
    let [a, b] = [5, 3].map(|len| (0..len).map(|_| fraction(&mut rng, 200_000, 0)).collect::<Vec<_>>());
    let big = |a: &Rational| BigInt::from_signed_bytes_le(&a.numerator().to_le_bytes());
    let mut fast = Vec::new();
    let mut classical = Vec::new();
    Rationals.mul_spans(&a, &b, &[0..3, 3..7], &mut fast);
    mul_spans_classical(&Rationals, &a, &b, &[0..3, 3..7], &mut classical);
    let mut expected = vec![BigInt::ZERO; 7];
    for (i, a) in a.iter().enumerate() {
        expected[i..].iter_mut().zip(&b).for_each(|(sum, b)| *sum += big(a) * big(b));
    }
    assert!(fast == classical && fast.iter().map(big).eq(expected));
}

/// A product of two polynomials of `len` coefficients, operands included, under `control`.
fn controlled_product(control: &mut Control, len: usize) -> Result<(), ErrorKind> {
    let field = word_field(u64::MAX - 58);
    let product = control.run(|| {
        let a = control::filled(len, 1 << 63);
        let b = control::filled(len, 1 << 62);
        field.mul_spans(&a, &b, std::slice::from_ref(&(0..2 * len - 1)), &mut Vec::new());
        Ok(())
    });
    product.map_err(|error| error.kind())
}

#[test]
#[cfg(feature = "capi")]
fn a_product_needs_a_few_times_its_operands_and_result() {
    // Just past a power of two, and with four primes: the worst case.
    let len = (1 << 20) + 1;
    for (factor, expected) in [(5, Ok(())), (2, Err(ErrorKind::Memory))] {
        let mut control = Control::new();
        control.set_memory_limit(Some(factor * 4 * len * size_of::<u64>()));
        assert_eq!(controlled_product(&mut control, len), expected);
        assert!(control.live_bytes() < 1000);
    }
}

/// A product reports its work before it begins, so a poll that is told only one more unit comes from inside it.
#[test]
fn a_product_is_polled_and_stopped_inside_its_transforms() {
    let mut control = Control::new();
    let inner_polls = Arc::new(AtomicUsize::new(0));
    let counter = inner_polls.clone();
    let mut last_work = 0;
    control.set_progress(Some(Box::new(move |progress| {
        counter.fetch_add(usize::from(progress.work == last_work + 1), Relaxed);
        last_work = progress.work;
    })));
    control.set_interrupt(Some(Box::new(move || inner_polls.load(Relaxed) >= 20)));
    assert_eq!(controlled_product(&mut control, 1 << 20), Err(ErrorKind::Interrupted));
}
