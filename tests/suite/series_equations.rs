//! Series that systems and equations of a higher order define.

use contact::ErrorKind::{Invalid, Syntax};
use contact::operations::{Call, Operation};
use contact::{BigInt, BigRational, SeriesRing, ZeroTest};

use crate::power_series::ring;
use crate::series_quotients::first_term;
use crate::support::{assert_refused, seeds};

const AIRY: &str = "A(0) = 1; A'(0) = 0; A'' = x*A";

/// Jacobi's elliptic functions of the modulus 1/2, at x and at 2x.
const JACOBI: [&str; 2] = [
    "s(0) = 0; c(0) = 1; d(0) = 1; s' = c*d; c' = -s*d; d' = -s*c/4",
    "S(0) = 0; C(0) = 1; D(0) = 1; S' = 2*C*D; C' = -2*S*D; D' = -S*C/2",
];

fn defined(variables: usize, definitions: &[&str]) -> SeriesRing {
    definitions.iter().fold(ring(variables), |ring, definition| ring.define(definition).unwrap())
}

#[test]
fn classical_identities_hold_and_leave_a_late_monomial() {
    for (variables, definitions, text) in [
        (1, &["F' = F, F(0) = 1"][..], "F(x) - exp(x)"),
        (1, &["F(0) = 0; F'(0) = 1; F'' + F = 0"], "F/F' - tan(x)"),
        (1, &["y(0) = 0; y'(0) = 1; (1 - x^2)*y''(x) = x*y'(x)"], "y - asin(x)"),
        (1, &["F(0) = 0; x*diff(F, x) = sin(x)", "G(0) = 1; dG/dx = G*sin(x)/x"], "G - exp(F)"),
        (1, &[AIRY, "B(0) = 0; B'(0) = 1; B'' = x*B"], "A*B' - A'*B - 1"),
        (1, &[AIRY, "U(0) = 1; U'(0) = 0; U''(0) = 0; U''' = 4*x*U' + 2*U"], "U - A^2"),
        (1, &JACOBI, "d^2 + s^2/4 - 1"),
        (1, &JACOBI, "S - 2*s*c*d/(1 - s^4/4)"),
        (
            2,
            &["S(0) = 0; C(0) = 1; d/dx S = y*C; d/dy S = x*C; d/dx C = -y*S; d/dy C = -x*S"],
            "log(S/(x*y)) - log(sinc(x*y))",
        ),
    ] {
        let ring = defined(variables, definitions);
        assert_eq!(first_term(&ring.parse(text).unwrap()), None, "{text}");
        let mut exponents = vec![0; variables];
        exponents[0] = 5000;
        assert_eq!(first_term(&ring.parse(&format!("{text} + 2*x^5000")).unwrap()), Some((exponents, "2".into())));
    }
}

/// The curve u^3 = v^2 is invariant, and singular where the solution starts. Beside it lie solutions that leave it late.
#[test]
fn a_relation_may_be_singular_at_the_initial_point() {
    let cusp = |late: &str| {
        defined(1, &[&format!("u(0) = 0; v(0) = 0; w(0) = 0; u' = 2*w*(1 + v); v' = 3*u*(1 + v) + {late}; w' = 1 + v")])
    };
    for method in [ZeroTest::Auto, ZeroTest::Bareiss] {
        let is_zero = |late| cusp(late).parse("u^3 - v^2").unwrap().is_zero_by(method).unwrap();
        assert_eq!([is_zero("0"), is_zero("x^60"), is_zero("w^40")], [true, false, false]);
    }
}

/// F^2 - G^2 - c is constant for each c. Only the initial values tell which is zero, however late its factor comes.
#[test]
fn an_invariant_curve_need_not_hold_the_solution() {
    let ring = defined(1, &["F(0) = 1; G(0) = 0; F' = G; G' = F"]);
    let is_zero = |text: &str| ring.parse(text).unwrap().is_zero().unwrap();
    assert!(is_zero("F^2 - G^2 - 1") && !is_zero("(F - 1)^100*G + F^2 - G^2 - 1"));
}

/// A random linear change of the unknowns hides sin, cos and exp. A term x^k in one equation shows as its integral.
#[test]
fn a_disguised_system_is_seen_through() {
    for mut rng in seeds(30) {
        let [p, q, r] = [(); 3].map(|()| rng.i32(-3..=3));
        let cosine = format!("(G - ({r})*H)");
        let sine = format!("(F - ({p})*{cosine} - ({q})*x*H)");
        let system = |late: &str| {
            let start = format!("F(0) = {p}; G(0) = 1 + ({r}); H(0) = 1");
            let first = format!("F' = {cosine} - ({p})*{sine} + ({q})*(1 + x)*H + {late}");
            defined(1, &[&format!("{start}; {first}; G' = ({r})*H - {sine}; H' = H*({sine}^2 + {cosine}^2)")])
        };
        let text = format!("{sine} - sin(x)");
        let k = rng.i64(1..60);
        assert_eq!(first_term(&system("0").parse(&text).unwrap()), None, "{text}");
        let late = system(&format!("{}*x^{k}", k + 1)).parse(&text).unwrap();
        assert_eq!(first_term(&late), Some((vec![k + 1], "1".into())), "{text}");
    }
}

/// Airy's equation gives the recurrence (n + 3)(n + 2) a_(n + 3) = a_n.
#[test]
fn a_solution_follows_its_recurrence() {
    let terms = defined(1, &[AIRY]).parse("A").unwrap().expand(300).unwrap();
    let mut expected = BigRational::from_integer(1.into());
    assert_eq!(terms.terms().count(), 100);
    for (n, (row, coefficient)) in (0i64..).step_by(3).zip(terms.terms()) {
        assert_eq!((row[0], &coefficient), (n, &expected));
        expected /= BigInt::from((n + 3) * (n + 2));
    }
}

#[test]
fn definitions_of_one_call_may_use_each_other() {
    let call = Call::new(Operation::named("is-zero").unwrap()).with("EXPR", "T - 1/cos(t)").select("[zero, variables]");
    let definitions = ["S(0) = 0; S' = C", "E(0) = 1; E' = E", "C(0) = 1; C' = -S;", "T(0) = 1; T' = tan(asin(S))*T"];
    let answer = definitions.into_iter().fold(call, |call, text| call.with("define", text)).run().unwrap();
    assert_eq!(format!("{:?}", answer.value), r#"List([Bool(true), Text("t")])"#);
}

#[test]
fn bad_equations_are_refused() {
    for (definition, kind, words) in [
        ("F' = F", Syntax, "initial value"),
        ("F(1) = 1; F' = F", Syntax, "initial value"),
        ("F(0) = 1; F' = G", Syntax, "unknown name"),
        ("F(0) = 1; F'' = F", Invalid, "f'(0)"),
        ("F'(0) = 1; F'' = 1", Invalid, "F(0) is missing"),
        ("F(0) = 1; F(0) = 2; F' = F", Invalid, "two values"),
        ("F(0) = 1; F'(0) = 1; F' = F", Invalid, "too many"),
        ("F(0) = 1; G(0) = 1; F' = G", Invalid, "d/dx G is missing"),
        ("F(0) = 1; G(0) = 1; F' = G'; G' = F", Invalid, "of its own"),
        ("F(0) = 1; F'^2 = F", Invalid, "linear"),
        ("F(0) = 0; F'(0) = 1; F'' = -sin(F)", Invalid, "being defined"),
        ("F(0) = 1; F'(0) = 0; x*F'' + F' + x*F = 0", Invalid, "singular"),
        ("F(0) = 1; F' = F*cot(x)", Invalid, "singular"),
        ("F(0) = 0; F*F' = x", Invalid, "singular"),
    ] {
        assert_refused(ring(1).define(definition), kind, words);
    }
    assert_refused(ring(2).define("F(0) = 1; F' = F"), Invalid, "several variables");
    let incompatible = "S(0) = 0; C(0) = 1; d/dx S = y*C; d/dy S = x*C; d/dx C = -y*S; d/dy C = x^90 - x*S";
    assert_refused(ring(2).define(incompatible), Invalid, "not compatible");
}

#[test]
fn a_parameter_is_not_taken_for_the_variable_of_a_prime() {
    let infer = |definition| contact::SeriesRing::infer_variables(&[], &[definition]);
    for definition in ["y(0) = 1; y' = k*y", "y(0) = 0; y'(0) = 1; y'' + w^2*y = 0"] {
        crate::support::assert_refused(infer(definition), contact::ErrorKind::Invalid, "may mean a parameter");
    }
    assert_eq!(infer("y(0) = 1; y′ = t*y").unwrap(), ["t"]);
    assert_eq!(infer("y(0) = 1; d/ds y = s*y").unwrap(), ["s"]);
    assert_eq!(infer("x(0) = 1; y(0) = 0; x' = -y; y' = x").unwrap(), ["t"]);
}

#[test]
fn a_number_is_no_variable_of_a_derivative() {
    for definition in ["F(0) = 1; d/d8 F = x*F", "F(0) = 1; dF/d2 = F", "F(0) = 1; d/d8 F dy F = x*F"] {
        let defined = contact::SeriesRing::infer_variables(&[], &[definition]).and_then(|names| {
            let names = Vec::from_iter(names.iter().map(String::as_str));
            contact::SeriesRing::new(&contact::Field::rationals(), &names)?.define(definition)
        });
        let error = defined.unwrap_err();
        assert!(matches!(error.kind(), contact::ErrorKind::Syntax | contact::ErrorKind::Invalid), "{error}");
    }
}
