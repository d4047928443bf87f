//! Towers, series and their arithmetic through the public API: values worked out by other means, and refusals.

use contact::{
    Arithmetic, Control, Error, ErrorKind, Field, Flattening, Kernel, Method, Polynomial, Rational64, Series, Slope,
    Tower,
};

const METHODS: [Method; 4] = [Method::Elementary, Method::Plain, Method::Flattened, Method::Auto];

fn try_tower(field: &str, text: &str, slopes: &str) -> contact::Result<Tower> {
    let slopes: Vec<Slope> = slopes.split(',').map(|slope| slope.parse().unwrap()).collect();
    Tower::parse(&field.parse()?, text, &slopes)
}

fn tower(field: &str, text: &str, slopes: &str) -> Tower {
    try_tower(field, text, slopes).unwrap()
}

fn series(tower: &Tower, text: &str) -> Series {
    Series::parse(tower, text).unwrap()
}

fn ratio(text: &str) -> Rational64 {
    text.parse().unwrap()
}

#[track_caller]
fn assert_terms(actual: &Series, expected: &str) {
    assert_eq!(actual.to_text().unwrap(), series(&actual.tower(), expected).to_text().unwrap());
}

#[track_caller]
fn assert_refused<T: std::fmt::Debug>(result: Result<T, Error>, kind: ErrorKind, cause: &str) {
    let error = result.unwrap_err();
    assert!(error.kind() == kind && error.to_string().contains(cause), "{:?}: {error}", error.kind());
}

#[test]
fn a_malformed_tower_is_refused_with_its_level_and_cause() {
    for (text, slopes, cause) in [
        ("2*phi1^2 - z", "3", "level 1: the polynomial is not monic"),
        ("phi1^2 - z; (1 + z)*phi2 - z^2", "9", "level 2: the polynomial is not monic"),
        ("phi1^2 - z; z", "9", "level 2: the polynomial must be monic"),
        ("phi1^2 - z; phi2^2 - z^2*phi1^3", "9", "level 2: the polynomial is not reduced"),
        ("phi1^2 - z*phi2; phi2^2 - z^5", "9", "level 1: the variable phi2"),
        ("phi1^2 - z/phi1", "9", "negative exponent"),
        ("phi1^2 - 1/z", "3", "level 1: the slope of phi1 is -1/2"),
        ("phi1^2 - z^3; phi2^2 - z^6", "9", "level 2: the slope of phi2 is 3, and must exceed 3"),
        ("phi1^2 - z; phi2^3", "9", "level 2: the slope of phi2 cannot be inferred"),
        ("phi1^2 - z", "2/3,9", "level 1: the slope 2/3 of phi1 is too large"),
        ("phi1^2 - z", "1", "the last slope"),
        ("phi1^2 - z", "inf,inf", "only the last slope may be infinite"),
        ("phi1^2 - z", "1/2,2,3", "takes 2 slopes"),
    ] {
        assert_refused(try_tower("Q", text, slopes), ErrorKind::Invalid, cause);
    }
    assert_refused(try_tower("Q", "phi1^2 - z^576460752303423488", "inf"), ErrorKind::Limit, "2^58");
    assert_refused(try_tower("Q", "phi1^2 - z", "4000000001/2000000001"), ErrorKind::Limit, "2^30");
    assert_refused(try_tower("Q", "phi1^1000000000000000 - z", "inf"), ErrorKind::Limit, "size");
}

#[test]
fn levels_are_regular_and_separable_as_the_paper_defines() {
    for (field, text, slopes, expected) in [
        ("Q", "phi1^2 - z^2; phi2^2 - z^5*phi1", "inf", vec![(true, true), (true, true)]),
        // phi1 - z divides zero.
        ("Q", "phi1^2 - z^2; phi2^2 - z^5*(phi1 - z)", "inf", vec![(true, true), (false, false)]),
        ("Q", "phi1^2 - z; (phi2 - z^3)^2", "inf", vec![(true, true), (true, false)]),
        ("Q", "phi1^2 - z", "1/3,inf", vec![(false, false)]),
        ("Q", "phi1^2 - z*phi1", "inf", vec![(false, true)]),
        ("GF(2)", "phi1^2 + z", "inf", vec![(true, false)]),
        ("GF(2)", "phi1^2 + z*phi1 + z", "inf", vec![(true, true)]),
    ] {
        let tower = tower(field, text, slopes);
        let flags = |level| (tower.is_regular(level).unwrap(), tower.is_separable(level).unwrap());
        assert_eq!((1..=tower.height()).map(flags).collect::<Vec<_>>(), expected, "{text}");
    }
}

#[test]
fn initial_inverses_exist_exactly_for_units() {
    // Euclid's algorithm meets the zero divisor phi1 - z as a leading coefficient.
    let split = tower("Q", "phi1^2 - z^2; phi2^2 - z^6", "inf");
    let unit = series(&split, "(phi1 - z)*phi2 + z^4 + z^9");
    // The product of the conjugates is z^8 - z^6 (phi1 - z)^2 = z^7 (2 phi1 - z), and (2 phi1 - z)(2 phi1 + z) = 3 z^2.
    let graded = split.generalized(&[false, false]).unwrap();
    let expected = series(&graded, "(z^4 - (phi1 - z)*phi2)*(2*phi1 + z)/(3*z^9)");
    assert_eq!(unit.initial_inverse().unwrap().to_polynomial().unwrap(), expected.to_polynomial().unwrap());
    assert_refused(series(&split, "phi1 - z + z^2").initial_inverse(), ErrorKind::Invalid, "no initial inverse");

    // With a nilpotent coefficient, a polynomial in the last coordinate is a unit.
    let thick = tower("Q", "phi1^2", "1,3");
    assert_terms(&series(&thick, "z^4 + phi1*phi2").initial_inverse().unwrap(), "z^-4 - z^-8*phi1*phi2");
    assert_refused(series(&thick, "z^3 + phi2").initial_inverse(), ErrorKind::Invalid, "no initial inverse");
}

#[test]
fn a_pre_inverse_takes_the_carry_into_account() {
    // x^4 - 2 z x^2 + z^2 divided by x^2 + z x - z has the quotient x^2 - z x + z^2 - z.
    let tower = tower("Q", "phi1^2 - z", "3/2");
    for method in METHODS {
        let arithmetic = Arithmetic::new(&tower, 5.into(), method).unwrap();
        assert_terms(&arithmetic.pre_inverse(&series(&tower, "phi2 + z*phi1")).unwrap(), "phi2 - z*phi1 + z^2");
    }
}

#[test]
fn a_tower_of_height_zero_is_a_ring_of_polynomials() {
    let tower = tower("Q", "", "1/2");
    for method in METHODS {
        let arithmetic = Arithmetic::new(&tower, 3.into(), method).unwrap();
        let (quotient, remainder) =
            arithmetic.div_rem(&series(&tower, "phi1^3"), &series(&tower, "phi1^2 - z")).unwrap();
        assert_terms(&quotient, "phi1");
        assert_terms(&remainder, "z*phi1");
        assert_terms(&arithmetic.inverse(&series(&tower, "1 - z")).unwrap(), "1 + z + z^2");
    }
}

#[test]
fn sizes_follow_the_terms_and_not_the_slopes_or_the_precision() {
    let tower = tower("Q", "phi1^2 - 3*z^31; phi2^2 - z^1000000000001*phi1", "2000000000000");
    let a = series(&tower, "phi1*phi2 + z^1400000000000");
    let mut control = Control::new();
    control.set_memory_limit(Some(1 << 20));
    for method in METHODS {
        let square = control.run(|| Arithmetic::new(&tower, ratio("10000000000000"), method)?.mul(&a, &a));
        assert_terms(&square.unwrap(), "(phi1*phi2 + z^1400000000000)^2");
    }
}

#[test]
fn no_result_exceeds_the_precision_of_its_inputs() {
    let exact = tower("Q", "phi1^2 - z - z^5", "3");
    let known = exact.with_precision(2.into()).unwrap();
    assert_refused(
        Arithmetic::new(&known, 3.into(), Method::Auto),
        ErrorKind::Precision,
        "precision 2, and 3 is needed",
    );
    assert_refused(Flattening::new(&known, 3.into(), None), ErrorKind::Precision, "3 is needed");
    assert_refused(known.with_precision(3.into()), ErrorKind::Precision, "3 is needed");
    assert_eq!(series(&known, "phi1").precision(), None);
    assert_eq!(series(&known, "phi1^2").precision(), Some(3.into()));

    // phi2 is phi1^2 - z only up to z^3, which is its own weight.
    let arithmetic = Arithmetic::new(&known, 1.into(), Method::Auto).unwrap();
    assert_refused(arithmetic.to_plain(&series(&known, "phi2")), ErrorKind::Precision, "3 is needed");
    let plain = Polynomial::parse(&Field::rationals(), &["z", "x"], "x^2 - z").unwrap();
    assert_refused(arithmetic.from_plain(&plain), ErrorKind::Precision, "3 is needed");

    let arithmetic = Arithmetic::new(&exact, 2.into(), Method::Auto).unwrap();
    let rough = series(&exact, "phi1 + z").truncate(2.into()).unwrap();
    assert_refused(arithmetic.mul(&rough, &rough), ErrorKind::Precision, "precision 3/2, and 2 is needed");
    assert_refused(rough.truncate(3.into()), ErrorKind::Precision, "3 is needed");
    assert_refused(rough.sub(&rough).unwrap().valuation(), ErrorKind::Precision, "valuation is unknown");
}

#[test]
fn plain_coordinates_keep_the_terms_that_a_gap_brings_within_the_precision() {
    let tower = tower("Q", "phi1^2 - z - z^5", "5");
    let arithmetic = Arithmetic::new(&tower, 1.into(), Method::Auto).unwrap();
    let plain = |text| Polynomial::parse(&Field::rationals(), &["z", "x"], text).unwrap();
    assert_eq!(arithmetic.to_plain(&series(&tower, "phi2")).unwrap(), plain("x^2 - z - z^5"));
    assert_terms(&arithmetic.from_plain(&plain("x^2 - z")).unwrap(), "phi2 + z^5");
}

#[test]
fn operands_must_share_their_tower_and_divisors_be_clustered() {
    let [first, second] = [(); 2].map(|_| tower("Q", "phi1^2 - z", "2"));
    let arithmetic = Arithmetic::new(&first, 1.into(), Method::Auto).unwrap();
    let a = series(&first, "phi2^2");
    for foreign in [series(&second, "phi2"), series(&tower("GF(5)", "phi1^2 - z", "2"), "phi2")] {
        assert_refused(arithmetic.mul(&a, &foreign), ErrorKind::Invalid, "two different towers");
        assert_refused(a.add(&foreign), ErrorKind::Invalid, "two different towers");
    }
    for divisor in ["0", "z", "2*phi2", "phi1*phi2", "(1 + z^9)*phi2", "phi2 + z*phi1"] {
        assert_refused(arithmetic.div_rem(&a, &series(&first, divisor)), ErrorKind::Invalid, "not clustered");
    }
    assert_refused(Series::parse(&first, "phi1^100000000"), ErrorKind::Limit, "degree");
    assert_refused(Arithmetic::new(&first, 0.into(), Method::Auto), ErrorKind::Invalid, "positive");
}

/// Every coefficient is -1 or half of it: the largest residue, and the largest in absolute value when balanced.
#[test]
fn the_methods_and_the_kernels_agree_on_extreme_coefficients() {
    for (p, coefficient) in [("2147483647", "-1/2"), ("18446744073709551557", "-1"), ("18446744073709551557", "1/2")] {
        let dense = |least: i64| {
            format!("({})", (least..least + 150).map(|power| format!("z^{power}")).collect::<Vec<_>>().join("+"))
        };
        let text = format!(
            "phi1^4 + {coefficient}*{}*(1 + phi1 + phi1^2 + phi1^3); phi2^3 + {coefficient}*{}*(1 + phi1^3)*(1 + phi2 + phi2^2)",
            dense(1),
            dense(4)
        );
        let tower = tower(&format!("GF({p})"), &text, "9/2");
        let a = series(
            &tower,
            &format!("{coefficient}*{}*(1 + phi1 + phi1^2 + phi1^3)*(1 + phi2 + phi2^2)*(1 + phi3)", dense(0)),
        );
        let square = |method, kernel| {
            let mut control = Control::new();
            control.set_kernel(kernel);
            control.run(|| Arithmetic::new(&tower, 150.into(), method)?.mul(&a, &a)?.to_polynomial()).unwrap()
        };
        let expected = square(Method::Elementary, Kernel::Portable);
        assert!(expected.terms().count() > 3000);
        for kernel in [Kernel::Portable, Kernel::Avx2, Kernel::Auto] {
            assert!(METHODS.iter().all(|&method| square(method, kernel) == expected), "{p}, {kernel:?}");
        }
    }
}

#[test]
fn a_chain_of_flat_quotients_stops_at_the_limit_on_weights() {
    let tower = tower("Q", "", "144115188075855872");
    let flattening = Flattening::new(&tower, 1.into(), None).unwrap();
    let [one, divisor] = ["1", "phi1"].map(|text| flattening.flatten(&series(&tower, text)).unwrap());
    let quotients = (0..3).try_fold(one, |dividend, _| dividend.div_rem(&divisor).map(|results| results.0));
    assert_refused(quotients, ErrorKind::Limit, "2^58");
}

#[test]
fn sparse_products_take_little_work_in_huge_towers() {
    let mut control = Control::new();
    control.set_work_limit(Some(2_000_000));
    let wide = tower("GF(101)", "phi1^1073741824 - z", "2");
    let a = series(&wide, "1 + phi1 + phi1^2 + phi1^3 + phi1^1073741823/z");
    let square = control.run(|| Arithmetic::new(&wide, ratio("1/268435456"), Method::Auto)?.mul(&a, &a));
    assert_terms(&square.unwrap(), "phi1^1073741822/z + 2*phi1^1073741823/z + 3 + 4*phi1");

    // Each slope is twice the one before it plus 1/2, and all levels carry.
    let level = |i: u32| format!("phi{i}^2 - z^{}", (1 << i) - 1);
    let tall = tower("GF(101)", &(1..=20).map(level).collect::<Vec<_>>().join(";"), "inf");
    let [a, b] = ["phi3*phi7*phi20", "phi3*phi9*phi20"].map(|text| series(&tall, text));
    let product = control.run(|| Arithmetic::new(&tall, 2.into(), Method::Auto)?.mul(&a, &b));
    assert_terms(&product.unwrap(), "phi3^2*phi7*phi9*phi20^2");
}
