//! Quotients of power series, their roots and powers, and the names that a text shows.

use contact::ErrorKind::{Invalid, Limit, Syntax, Unsupported};
use contact::{BigRational, Field, Function, Polynomial, PowerSeries, SeriesRing, ZeroTest};

use crate::power_series::{ring, series, two_forms};
use crate::support::{assert_refused, seeds};

pub fn first_term(series: &PowerSeries) -> Option<(Vec<i64>, String)> {
    series.first_laurent_term().unwrap().map(|term| (term.exponents, term.coefficient.to_string()))
}

/// Each line has an expression, and its terms below x^12 as PARI/GP 2.15 finds them.
#[test]
fn expansions_and_first_terms_are_those_of_pari() {
    for line in include_str!("series_quotients.tsv").lines() {
        let (text, terms) = line.split_once('\t').unwrap();
        let expected = Polynomial::parse(&Field::rationals(), &["x"], terms).unwrap();
        assert_eq!(series(1, text).expand(12).unwrap(), expected, "{text}");
        assert_eq!(series(2, text).expand(12).unwrap().to_text(&["x", "y"]), expected.to_text(&["x"]), "{text}");
        // Each term is the first of what the earlier ones leave.
        let mut rest = text.to_owned();
        for (row, coefficient) in expected.terms() {
            assert_eq!(first_term(&series(1, &rest)), Some((row.to_vec(), coefficient.to_string())), "{rest}");
            rest += &format!(" - ({coefficient})*x^({})", row[0]);
        }
    }
}

#[test]
fn identities_hold_and_leave_a_late_monomial() {
    for (variables, text) in [
        (1, "1/sin(x)^2 - cot(x)^2 - 1"),
        (1, "cot(x/2) - cot(x) - csc(x)"),
        (1, "coth(x)^2 - csch(x)^2 - sech(x)^2 - tanh(x)^2"),
        (1, "log(sinc(2*x)) - log(sinc(x)) - log(cos(x))"),
        (1, "sqrt(sinc(x))^2*x - sin(x)"),
        (1, "(x^3 + x^4)^(1/3) - x*(1 + x)^(1/3)"),
        (1, "sqrt(x^4 + 2*x^5 + x^6) - x^2 - x^3"),
        (1, "sinc(sin(2*x) - 2*sin(x)*cos(x)) - 1 + sqrt(x - x)"),
        (1, "diff(tan(x), x, 2) - 2*tan(x)*sec(x)^2 + cot(x)' + csc(x)^2"),
        (2, "cot(x + y) - (cot(x)*cot(y) - 1)/(cot(x) + cot(y))"),
        (2, "(1 + x)^(x + y) - (1 + x)^x*(1 + x)^y"),
        (2, "((y - x)^3)^(1/3) + ((x - y)^3)^(1/3)"),
        (2, "log((sin(x) - sin(y))/(x - y)) - log(sinc((x - y)/2)*cos((x + y)/2))"),
        (2, "log(sinc(x^2 + y^2)) - log(tan(x^2 + y^2)/(x^2 + y^2)) - log(cos(x^2 + y^2))"),
        (3, "diff(exp(x*y*z)/z, x, y) - (1 + x*y*z)*exp(x*y*z)"),
    ] {
        assert_eq!(first_term(&series(variables, text)), None, "{text}");
        let mut exponents = vec![0; variables];
        exponents[0] = 100_000;
        assert_eq!(first_term(&series(variables, &format!("{text} - x^100000/3"))), Some((exponents, "-1/3".into())));
    }
    let difference = |sign| series(1, &format!("exp(sinc(x) - 1)*exp({sign}(1 - sin(x)/x)) - 1"));
    assert_eq!(["+", "-"].map(|sign| difference(sign).is_zero_by(ZeroTest::Bareiss)), [Ok(true), Ok(false)]);
}

#[test]
fn a_quotient_of_two_rewritings_is_one() {
    for mut rng in seeds(60) {
        let variables = rng.usize(1..=2);
        let depth = rng.usize(1..=2);
        let [a, b] = two_forms(&mut rng, variables, depth);
        assert_refused(ring(variables).parse(&format!("x/({a} - {b})")), Invalid, "division by zero");
        if !series(variables, &a).is_zero().unwrap() {
            assert_eq!(first_term(&series(variables, &format!("{a}/{b} - 1"))), None, "{a}/{b}");
        }
    }
}

/// (exp(P) - 1)/P serves in an argument as its first terms do.
#[test]
fn an_exact_quotient_is_a_power_series() {
    for mut rng in seeds(40) {
        let [a, _] = two_forms(&mut rng, 2, 1);
        let prime = ["x", "y", "x - y", "2*y + x^2", "x + y^3"][rng.usize(..5)];
        let hidden = series(2, &format!("exp((exp({prime}) - 1)/({prime})*{a})"));
        let truncated = "1 + P/2 + P^2/6 + P^3/24 + P^4/120".replace('P', &format!("({prime})"));
        let plain = series(2, &format!("exp(({truncated})*{a})"));
        let variable = rng.usize(..2);
        assert_eq!(hidden.expand(6), plain.expand(6), "{prime}, {a}");
        let restricted = |f: &PowerSeries| f.derivative(variable)?.at_zero(1 - variable)?.expand(5);
        assert_eq!(restricted(&hidden).unwrap(), restricted(&plain).unwrap(), "{prime}, {a}");
    }
}

#[test]
fn first_terms_of_quotients() {
    for (variables, text, exponents, coefficient) in [
        (1, "1/(exp(x^1000000) - 1 - x^1000000)", vec![-2_000_000], "2"),
        (1, "exp(sinc(x) - 1 + x^1000000) - exp(sinc(x) - 1)", vec![1_000_000], "1"),
        (2, "y/(2*x + y)", vec![-1, 1], "1/2"),
        (2, "log(sinc(x*y)) + x^2*y^2/6", vec![4, 4], "-1/180"),
        (2, "log(sinc(x + y)) - log(sinc(x))", vec![1, 1], "-1/3"),
    ] {
        assert_eq!(first_term(&series(variables, text)), Some((exponents, coefficient.into())), "{text}");
    }
}

#[test]
fn operations_take_quotients() {
    let is_text =
        |found: contact::Result<PowerSeries>, text| found.unwrap().sub(&series(2, text)).unwrap().is_zero().unwrap();
    assert!(is_text(series(2, "sin(x*y)/(x*y^2)").at_zero(0), "1/y"));
    assert!(is_text(series(2, "1 + x").pow_series(&series(2, "y")).unwrap().derivative(0), "y*(1 + x)^(y - 1)"));
    assert!(is_text(
        series(2, "x").apply(Function::Coth).unwrap().pow(&BigRational::from_integer((-1).into())),
        "tanh(x)"
    ));
    assert!(is_text(ring(2).with_name("q", &series(2, "x/y")).unwrap().parse("q^2*y"), "x^2/y"));
    assert_eq!(series(1, "csc(x)").coefficient(&[3]).unwrap().to_string(), "7/360");
    assert_eq!(series(1, "cot(x)").expansion_text(&["t"], 3).unwrap(), "t^(-1) - 1/3*t + O(t^3)");
    assert_eq!(series(2, "x^3").expansion_text(&["x", "y"], 3).unwrap(), "O(x, y)^3");

    // The gcd of Z - cot(x) and Z^2 - cot(x)^2, with its Bezout relation at Z = 0.
    let polynomials = [&["-cot(x)", "1"][..], &["1 - csc(x)^2", "0", "1"]];
    let polynomials = polynomials.map(|f| f.iter().map(|c| series(2, c)).collect::<Vec<_>>());
    let found = PowerSeries::gcd(&polynomials.each_ref().map(Vec::as_slice)).unwrap();
    assert!(found.gcd.len() == 2 && is_text(found.gcd[0].div(&found.gcd[1]), "-cot(x)"));
    let [first, second] = [0, 1].map(|at| polynomials[at][0].mul(&found.cofactors[at][0]).unwrap());
    assert!(is_text(first.add(&second).unwrap().sub(&found.gcd[0]), "0"));
}

#[test]
fn what_is_no_quotient_of_power_series_is_refused() {
    for (text, kind, words) in [
        ("cot(0)", Invalid, "division by zero"),
        ("(x - x)^(-1/3)", Invalid, "division by zero"),
        ("sin(x/y)", Invalid, "pole"),
        ("sin(y/x)", Invalid, "pole"),
        ("sin((x^2 + y)/x)", Invalid, "pole"),
        ("sin(x^3/(x + y))", Invalid, "pole"),
        ("sin(x^4/(x^2 + y^2))", Unsupported, "no proof"),
        ("sqrt(x^2)", Invalid, "two readings"),
        ("sqrt(2 - 2*cos(x))", Invalid, "two readings"),
        ("(x^6)^(1/6)", Invalid, "two readings"),
        ("sqrt(x^2*y^2)", Invalid, "two readings"),
        ("sqrt(-x^4)", Invalid, "positive"),
        ("sqrt(x^2 + y^2)", Invalid, "no multiple of 2"),
        ("sin(x)^(1/3)", Invalid, "no multiple of 3"),
        ("x^x", Invalid, "constant term 1"),
        ("(1 + x)^(1/x)", Invalid, "constant term 0"),
        ("diff(x*y)", Invalid, "several variables"),
        ("diff(x, 2)", Syntax, "a variable"),
    ] {
        assert_refused(ring(2).parse(text), kind, words);
    }
    for (text, words) in [("x^2'", "a prime must follow"), ("sin(x)'(0)", "argument or a factor")] {
        assert_refused(ring(1).parse(text), Syntax, words);
    }
    let nested = (0..40).fold("2*x".to_owned(), |inner, _| format!("x*atan({inner})/tan(x)"));
    assert_refused(ring(1).parse(&nested), Limit, "nest");
    assert_refused(series(1, "1/x").first_term(), Invalid, "pole");
    assert_refused(series(2, "1/(x + y)").expand(3), Invalid, "only a monomial");
    assert_refused(series(1, "exp(sinc(x) - 1)").is_zero_by(ZeroTest::Witness), Limit, "not known");
    assert_refused(ring(2).uniformize(&[series(2, "sinc(x + y)")], None), Unsupported, "two series");
}

#[test]
fn a_text_shows_its_variables() {
    for (text, definitions, expected) in [
        ("1/3", &[][..], "x"),
        ("y = sin(x2)", &[], "x"),
        ("sin(theta)^2*r", &[], "r,theta"),
        ("diff(sin(y*x), y)", &[], "x,y"),
        ("cot(x1 + x2)", &[], "x1,x2"),
        ("y - exp(t)", &["y(0) = 1; y' = y"], "t"),
        ("F", &["F(0, 0) = 1; d/du F = F; dF/dv = 0"], "u,v"),
    ] {
        assert_eq!(SeriesRing::infer_variables(&[text], definitions).unwrap().join(","), expected, "{text}");
    }
    for text in ["sin(pi*x)", "e^x", "exp(I*x)", "sinx"] {
        assert_refused(SeriesRing::infer_variables(&[text], &[]), Invalid, "may mean");
    }
}
