//! Power series: identities that hold by construction, and expansions that theorems give.

use contact::ErrorKind::{Invalid, Limit, Syntax, Timeout, Unsupported};
use contact::{BigInt, BigRational, Control, Field, Function, Polynomial, PowerSeries, SeriesRing, ZeroTest};
use fastrand::Rng;

use crate::support::{assert_refused, seeds};

const NAMES: [&str; 3] = ["x", "y", "z"];

/// Two forms of one function of A and B, whose constant term is 0 if theirs are.
const IDENTITIES: [[&str; 2]; 20] = [
    ["A + B", "B + A"],
    ["A*B", "B*A"],
    ["A/(1 + B)", "A - A*B/(1 + B)"],
    ["sin(A + B)", "sin(A)*cos(B) + cos(A)*sin(B)"],
    ["cos(2*A) - 1", "-2*sin(A)^2"],
    ["exp(A + B) - 1", "exp(A)*exp(B) - 1"],
    ["log((1 + A)*(1 + B))", "log(1 + A) + log(1 + B)"],
    ["atan(A) + atan(B)", "atan((A + B)/(1 - A*B))"],
    ["tan(A)", "sin(A)/cos(A)"],
    ["sinh(A)", "(exp(A) - exp(-A))/2"],
    ["tanh(A)", "sinh(2*A)/(1 + cosh(2*A))"],
    ["asin(A)", "atan(A/sqrt(1 - A^2))"],
    ["asinh(A)", "log(A + sqrt(1 + A^2))"],
    ["atanh(A)", "log((1 + A)/(1 - A))/2"],
    ["sqrt(1 + A) - 1", "exp(log(1 + A)/2) - 1"],
    ["(8 + A)^(2/3) - 4", "((8 + A)^2)^(1/3) - 4"],
    ["lambertw(A)", "A*exp(-lambertw(A))"],
    ["A", "log(exp(A))"],
    ["A", "sin(asin(A))"],
    ["A", "atan(tan(A))"],
];

pub fn ring(variables: usize) -> SeriesRing {
    SeriesRing::new(&Field::rationals(), &NAMES[..variables]).unwrap()
}

pub fn series(variables: usize, text: &str) -> PowerSeries {
    ring(variables).parse(text).unwrap()
}

fn first_term(series: &PowerSeries) -> Option<(Vec<u64>, String)> {
    series.first_term().unwrap().map(|term| (term.exponents, term.coefficient.to_string()))
}

/// A random expression, and a random rewriting of it.
pub fn two_forms(rng: &mut Rng, variables: usize, depth: usize) -> [String; 2] {
    if depth == 0 {
        let [u, v] = [(); 2].map(|()| NAMES[rng.usize(..variables)]);
        let leaf =
            [format!("({u})"), format!("({u}*{v})"), format!("(-3*{u})"), format!("({u}/2)")][rng.usize(..4)].clone();
        return [leaf.clone(), leaf];
    }
    let shallower = rng.usize(..depth);
    let identity = IDENTITIES[rng.usize(..IDENTITIES.len())];
    let a = two_forms(rng, variables, depth - 1);
    let b = two_forms(rng, variables, shallower);
    [0, 1].map(|side| format!("({})", identity[side].replace('A', &a[side]).replace('B', &b[side])))
}

#[test]
fn a_rewriting_cancels_and_leaves_a_late_monomial() {
    for mut rng in seeds(240) {
        let variables = rng.usize(1..=3);
        let depth = rng.usize(1..=3);
        let [a, b] = two_forms(&mut rng, variables, depth);
        assert_eq!(first_term(&series(variables, &format!("{a} - {b}"))), None, "{a} - {b}");
        let exponents: Vec<_> = (0..variables).map(|_| [0, 1, 13, 30, 77, 1000, 1 << 40][rng.usize(..7)]).collect();
        let monomial: String =
            NAMES.iter().zip(&exponents).map(|(name, exponent)| format!("*{name}^{exponent}")).collect();
        let text = format!("{a} - 3/7{monomial} - {b}");
        assert_eq!(first_term(&series(variables, &text)), Some((exponents, "-3/7".into())), "{text}");
    }
}

/// The paper's algorithm has no expansion to help it, so it also proves the false ones non-zero by algebra.
#[test]
fn the_methods_give_one_verdict() {
    for [left, right] in IDENTITIES {
        for (text, is_zero) in [(format!("{left} - ({right})"), true), (format!("{left} + ({right})"), false)] {
            let difference = series(1, &text.replace(['A', 'B'], "x"));
            assert_eq!(
                [ZeroTest::Auto, ZeroTest::Bareiss].map(|method| difference.is_zero_by(method).unwrap()),
                [is_zero; 2],
                "{text}"
            );
        }
    }
    let by_witness = |text| series(1, text).is_zero_by(ZeroTest::Witness);
    assert_eq!(
        [by_witness("(1 + x)^2 - x^2 - 2*x - 1"), by_witness("x^90"), by_witness("exp(x) - 1")],
        [Ok(true), Ok(false), Ok(false)]
    );
    assert_refused(by_witness("sin(x)*exp(x)"), Limit, "witness bound");
    assert_eq!(series(1, "exp(x) - 1 - x").log2_witness_bound(), Ok(9.0));
}

#[test]
fn first_terms_that_no_expansion_reaches() {
    for (variables, text, exponents, coefficient) in [
        (1, "exp(x^1000000) - 1 - x^1000000", vec![2_000_000], "1/2"),
        (1, "sin(x + x^1000000) - sin(x)", vec![1_000_000], "1"),
        (1, "sqrt(4 + x + x^100000)*exp(x) - sqrt(4 + x)*exp(x)", vec![100_000], "1/4"),
        (2, "sin(tan(x*y^1000)) - tan(sin(x*y^1000))", vec![7, 7000], "-1/30"),
        (1, "-sin(2*x)^1000000/(4 + x)/2^999999", vec![1_000_000], "-1/2"),
        (1, &(1..=100).map(|n| format!("+ sin(x^{n})")).collect::<String>(), vec![1], "1"),
        (2, "lambertw(x*y + x + y^25) - lambertw(x*y + x)", vec![0, 25], "1"),
        (3, "asin(3*lambertw(x*exp(x)) + x^100*y^1000000*z) - asin(3*x)", vec![100, 1_000_000, 1], "1"),
        (2, "sin(x*y) + x^9*(exp(x) - 1)", vec![10, 0], "1"),
        (1, "(1 + x)^1000000 - exp(1000000*log(1 + x + x^500))", vec![500], "-1000000"),
    ] {
        assert_eq!(first_term(&series(variables, text)), Some((exponents, coefficient.into())), "{text}");
    }
}

#[test]
fn defined_series_may_be_redundant_or_another_branch() {
    let define =
        |variables, all: &[&str]| all.iter().try_fold(ring(variables), |ring, definition| ring.define(definition));
    let roots =
        define(1, &["S(0) = -1; d/dx S = 1/(2*S)", "R(0) = 1; d/dx R = (20*x^19 + 20*x^39 + 41/2*x^40)/R;"]).unwrap();
    for (text, is_zero) in
        [("S + sqrt(1 + x)", true), ("S^2 - 1 - x", true), ("(S - sqrt(1 + x))*x^99", false), ("R - 1 - x^20", false)]
    {
        assert_eq!(
            [ZeroTest::Auto, ZeroTest::Bareiss].map(|method| roots.parse(text).unwrap().is_zero_by(method).unwrap()),
            [is_zero; 2]
        );
    }
    let on_solution = |value| define(2, &[&format!("F(0, 0) = {value}; d/dy F = x*(F - exp(x)); d/dx F = F")]);
    assert!(on_solution(1).unwrap().parse("F - exp(x)").unwrap().is_zero().unwrap());
    assert_refused(on_solution(2), Invalid, "not compatible");
    assert_refused(define(2, &["F(0) = 0; d/dx F = y^900; d/dy F = 901*x*y^899"]), Invalid, "not compatible");
}

#[test]
fn operations_commute_with_expansions() {
    let with_solution = ring(2).define("U(0) = 0; d/dx U = 1/(1 - 2*y*U); d/dy U = U^2/(1 - 2*y*U)").unwrap();
    let u = with_solution.parse("U").unwrap();
    let polynomial = |text: &str| Polynomial::parse(&Field::rationals(), &NAMES[..2], text).unwrap();
    let is_text = |found: contact::Result<PowerSeries>, text| {
        found.unwrap().sub(&with_solution.parse(text).unwrap()).unwrap().is_zero().unwrap()
    };
    assert!(
        is_text(u.at_zero(1), "x")
            && is_text(u.derivative(1).unwrap().at_zero(1), "x^2")
            && !is_text(u.at_zero(0), "y")
    );
    assert!(is_text(u.mul(&u).unwrap().add(&u).unwrap().div(&series(2, "1 + x")), "(U^2 + U)/(1 + x)"));
    assert!(is_text(u.apply(Function::Cos).unwrap().pow(&BigRational::new((-4).into(), 2.into())), "1 + tan(U)^2"));
    assert_eq!(u.expand(6).unwrap(), polynomial("x + x^2*y + 2*x^3*y^2"));
    assert_eq!(u.coefficient(&[11, 10]).unwrap(), BigRational::from_integer(16796.into()));
    let named =
        ring(2).with_name("P", &PowerSeries::from_polynomial(&ring(2), &polynomial("x^2 - y/3")).unwrap()).unwrap();
    assert!(is_text(named.parse("3*P + y"), "3*x^2"));
    for mut rng in seeds(30) {
        let f = series(2, &two_forms(&mut rng, 2, 2)[0]);
        let scaled =
            |(row, c): (std::borrow::Cow<[i64]>, BigRational)| ([row[0], row[1] - 1], c * BigInt::from(row[1]));
        let expected =
            Polynomial::from_terms(&Field::rationals(), 2, f.expand(8).unwrap().terms().map(scaled)).unwrap();
        assert_eq!(f.derivative(1).unwrap().expand(7).unwrap(), expected);
    }
}

/// By Lagrange's inversion, W has the coefficients (-n)^(n - 1) / n!.
#[test]
fn a_long_expansion_is_exact() {
    let terms = series(1, "lambertw(x)").expand(400).unwrap();
    let mut factorial = BigInt::from(1);
    assert_eq!(terms.terms().count(), 399);
    for (n, (_, coefficient)) in (1u32..).zip(terms.terms()) {
        factorial *= n;
        assert_eq!(coefficient.numer() * &factorial, (-BigInt::from(n)).pow(n - 1) * coefficient.denom());
    }
}

/// The common root is exp(x), written in three ways. The first polynomial has a leading coefficient that is zero.
#[test]
fn a_gcd_has_its_bezout_relation() {
    let polynomials = [
        &["-exp(2*x)", "0", "1", "sinh(2*x) - 2*sinh(x)*cosh(x)"][..],
        &["-x*sqrt(exp(2*x))/(1 + x)", "(x - exp(x))/(1 + x)", "1/(1 + x)"],
        &["-exp(3*x)", "0", "0", "1"],
        &[],
    ];
    let polynomials = polynomials.map(|f| f.iter().map(|c| series(1, c)).collect::<Vec<_>>());
    let found = PowerSeries::gcd(&polynomials.each_ref().map(Vec::as_slice)).unwrap();
    let at = |f: &[PowerSeries], point| {
        f.iter().rev().fold(series(1, "0"), |sum, c| sum.mul(&series(1, point)).unwrap().add(c).unwrap())
    };
    assert!(found.gcd.len() == 2 && at(&found.gcd, "exp(x)").is_zero().unwrap() && !found.gcd[1].is_zero().unwrap());
    for point in ["0", "1", "2", "3", "4"] {
        let less = |rest: PowerSeries, (p, q): (&Vec<_>, &Vec<_>)| {
            rest.sub(&at(p, point).mul(&at(q, point)).unwrap()).unwrap()
        };
        assert!(polynomials.iter().zip(&found.cofactors).fold(at(&found.gcd, point), less).is_zero().unwrap());
    }
}

#[test]
fn running_out_is_no_verdict() {
    let identity = series(1, "tan(sin(x + x^100000)) - tan(sin(x))");
    let mut control = Control::new();
    for units in [1_000, 100_000, 10_000_000] {
        control.set_work_limit(Some(units));
        assert_refused(control.run(|| identity.first_term()), Timeout, "work");
    }
}

#[test]
fn bad_input_is_refused() {
    for text in ["0*log(x)", "exp(1 + x)", "sqrt(2 + x)", "(x - 1)^(1/3)", "sqrt(x^2)", "exp(1/x)"] {
        assert_refused(ring(1).parse(text), Invalid, "constant term");
    }
    for (text, words) in [
        ("pi", "unknown name"),
        ("gamma(x)", "unknown function"),
        ("sin x", "brackets"),
        ("sin(x", "never closed"),
        ("x^2^3", "a^b^c"),
        ("", "expected"),
    ] {
        assert_refused(ring(1).parse(text), Syntax, words);
    }
    for (definition, words) in [
        ("W(0) = 0; d/dx W = W/(x*(1 + W))", "constant term"),
        ("F(0) = 0; d/dx F = exp(F)", "being defined"),
        ("F(0) = 1", "missing"),
        ("F(0) = x; d/dx F = 1", "rational constant"),
        ("F(0) = 1; d/dx F = 1; d/dx F = 2", "two equations"),
        ("x(0) = 1; d/dx x = 1", "already"),
    ] {
        assert_refused(ring(1).define(definition), Invalid, words);
    }
    assert_refused(ring(1).parse("2^x"), Invalid, "rational constant");
    assert_refused(ring(1).parse("(2 + x)^1000000000"), Limit, "too large");
    assert_refused(SeriesRing::new(&"GF(5)".parse().unwrap(), &["x"]), Unsupported, "characteristic");
    assert_refused(series(1, "x").add(&series(2, "y")), Invalid, "1 and 2 variables");
    assert_refused(series(1, "x").derivative(1), Invalid, "no variable 1");
    assert_refused(series(1, "x").expand(1 << 23), Limit, "2^22");
}
