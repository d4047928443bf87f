//! Divisor classes, counts of points and L-polynomials.

use contact::ErrorKind::{Invalid, Limit, Unsupported};
use contact::{BigInt, BigUint, Curve, Divisor, DivisorClass};
use fastrand::Rng;

use crate::divisors::{on_function_fields, some_places};
use crate::plane_curves::{NAMES, curve};
use crate::support::assert_refused;

/// A difference of multiples of two places.
fn of_degree_zero(curve: &Curve, rng: &mut Rng) -> Divisor {
    let places = some_places(curve, rng);
    let [a, b] = [0, 1].map(|_| places[rng.usize(..places.len())].divisor().unwrap());
    a.mul(&b.degree().unwrap()).unwrap().sub(&b.mul(&a.degree().unwrap()).unwrap()).unwrap()
}

fn are_equal(a: &DivisorClass, b: &DivisorClass) -> bool {
    a.sub(b).unwrap().is_zero()
}

fn class(curve: &Curve, text: &str) -> DivisorClass {
    curve.parse_divisor(&NAMES, text).unwrap().class().unwrap()
}

#[test]
fn classes_obey_the_group_laws() {
    on_function_fields(
        |field| field.characteristic() > 0u8.into(),
        8,
        |curve, rng| {
            let divisors = [0, 1, 2].map(|_| of_degree_zero(curve, rng));
            let [a, b, c] = divisors.each_ref().map(|divisor| divisor.class().unwrap());
            assert_eq!(a.is_zero(), divisors[0].riemann_roch().unwrap().dimension() > 0, "{curve:?}");
            let sum = divisors[0].add(&divisors[1]).unwrap().add(&divisors[2]).unwrap().class().unwrap();
            assert!(are_equal(&a.add(&b).unwrap().add(&c).unwrap(), &sum), "{divisors:?} on {curve:?}");
            assert!(are_equal(&c.add(&b).unwrap().add(&a).unwrap(), &sum), "{divisors:?} on {curve:?}");
            let [m, n] = [0, 1].map(|_| BigInt::from(rng.i64(-2000..2000)));
            let at_once = divisors[0].mul(&m).unwrap().add(&divisors[1].mul(&n).unwrap()).unwrap().class().unwrap();
            assert!(
                are_equal(&at_once, &a.mul(&m).unwrap().add(&b.mul(&n).unwrap()).unwrap()),
                "{divisors:?} on {curve:?}"
            );
        },
    );
}

#[test]
fn a_reduced_divisor_is_equivalent_and_least() {
    on_function_fields(
        |_| true,
        5,
        |curve, rng| {
            let Some(base) = some_places(curve, rng).into_iter().find(|place| place.degree() == 1) else { return };
            let divisor = of_degree_zero(curve, rng);
            let reduced = divisor.class().unwrap().reduced(&base).unwrap();
            let shifted = |by: BigInt| divisor.add(&base.divisor().unwrap().mul(&by).unwrap()).unwrap();
            let dimension = |divisor: Divisor| divisor.riemann_roch().unwrap().dimension();
            let degree = reduced.degree().unwrap();
            assert_eq!(dimension(shifted(degree.clone()).sub(&reduced).unwrap()), 1, "{divisor:?} on {curve:?}");
            assert_eq!(dimension(shifted(degree - 1)), 0, "{divisor:?} on {curve:?}");
            assert!(reduced.terms().unwrap().iter().all(|term| term.1 > BigInt::ZERO));
        },
    );
}

#[test]
fn the_counts_are_those_of_the_places_and_the_class_number_kills_each_class() {
    on_function_fields(
        |field| (2u8.into()..8u8.into()).contains(&field.characteristic()),
        6,
        |curve, rng| {
            let places = [1, 2, 4].map(|degree| (degree * curve.places(degree).unwrap().len()) as u64);
            assert_eq!(
                [1, 4].map(|degree| curve.count_points(degree).unwrap()),
                [places[0], places.iter().sum()],
                "{curve:?}"
            );
            let class = of_degree_zero(curve, rng).class().unwrap();
            let number = curve.class_number().unwrap();
            assert!(class.mul(&number.clone().into()).unwrap().is_zero(), "{curve:?}");
            let order = class.order().unwrap().unwrap();
            assert!(number % &order == BigUint::ZERO && class.mul(&order.into()).unwrap().is_zero());
        },
    );
}

#[test]
fn a_search_for_the_class_number_agrees_with_the_last_count() {
    for (field, text) in [
        ("GF(1009)", "y^2 - x^5 - 3*x - 7"),
        ("GF(1024)", "y^2 + x*y + x^5 + a"),
        ("GF(1009)", "y^2 - x^6 - 1"),
        ("GF(503)", "5*x*y^2 + (x + 1)*y - x^5 - 2"),
        ("GF(509)", "y^2 - 2*(x - 1)^2*(x^6 + x + 3)"),
    ] {
        let curve = curve(field, text);
        let coefficients = curve.l_polynomial().unwrap();
        let q = BigInt::from(curve.field().characteristic().pow(curve.field().degree() as u32));
        let expected = &q * &q + 1 - &coefficients[1] * &coefficients[1] + 2 * &coefficients[2];
        assert_eq!(BigInt::from(curve.count_points(2).unwrap()), expected, "{text}");
    }
    // PARI's ellcard gives this number, which is past every count.
    assert_eq!(curve("GF(2^31-1)", "y^2 - x^3 - 3*x - 5").class_number().unwrap(), 2147494721u64.into());
}

#[test]
fn torsion_over_number_fields_has_its_known_order() {
    for (field, text, divisor, order) in [
        ("Q", "y^2 + y - x^3 + x^2", "(0, 0) - inf", Some(5u8)),
        ("Q", "y^2 - x^3 - 1", "(2, 3) - inf", Some(6)),
        ("Q", "y^2 + y - x^3 + x", "(0, 0) - inf", None),
        ("Q", "y^2 + (x^3 + x + 1)*y - x^5 - x^4", "(0, 0) - (0, -1)", Some(19)),
        ("Q(i)", "y^2 - x^3 - x", "(i, 0) - inf", Some(2)),
        ("Q", "(y^2 - x^3 - 1)^2 - 2*x^2", "div(y - 1)", Some(1)),
        ("Q", "y^2 - x^5 - 1", "(0, 1) + (-1, 0) - 2*inf", Some(10)),
    ] {
        assert_eq!(class(&curve(field, text), divisor).order().unwrap(), order.map(BigUint::from), "{text}");
    }
}

#[test]
fn orders_are_found_without_a_dear_count_or_a_long_multiple() {
    let read = |field, text, divisor| curve(field, text).parse_divisor(&NAMES, divisor).unwrap();
    assert_eq!(read("GF(32003)", "y^2 - x^11 - 1", "(0, 1) - inf").order().unwrap(), Some(11u8.into()));
    let mut control = contact::Control::new();
    control.set_work_limit(Some(100_000_000));
    let flex = read("GF(2^64-59)", "y^2 + (x + 5)*y + x^3", "(0, 0) - inf");
    assert_eq!(control.run(|| flex.order()).unwrap(), Some(3u8.into()));
    assert_eq!(read("Q", "y^2 - x^3 - 1", "2^80*((2, 3) - inf)").order().unwrap(), Some(3u8.into()));
    assert!(read("Q", "y^2 - x^3 - 1", "6^80*((2, 3) - inf)").is_principal().unwrap());
    assert!(!read("Q", "y^2 + y - x^3 + x", "2^80*((0, 0) - inf)").is_principal().unwrap());
    // The curve lies over a subfield. The number is PARI's.
    assert_eq!(curve("GF(1009^3)", "y^2 - x^3 - 3*x - 5").class_number().unwrap(), 1027206576u32.into());
}

#[test]
fn bad_input_is_refused_with_its_cause() {
    let elliptic = curve("Q", "y^2 - x^3 - 2");
    let read = |text| elliptic.parse_divisor(&NAMES, text).unwrap();
    assert_refused(read("inf").class(), Invalid, "the degree 1");
    assert_refused(
        read("0").class().unwrap().reduced(&read("place(x)").to_place().unwrap()),
        Invalid,
        "rational place",
    );
    assert_refused(elliptic.l_polynomial(), Unsupported, "finite field");
    assert_refused(curve("GF(32003)", "y^2 - x^9 - x - 1").l_polynomial(), Limit, "2^24");
    assert_refused(class(&elliptic, "0").add(&class(&curve("Q", "y - x"), "0")), Invalid, "another curve");
}
