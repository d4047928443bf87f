//! No text of a divisor shows a bug, what is printed reads back as the same divisor, and a principal one has degree 0.
//!
//! The first byte chooses the curve, and the second how the text after it is read.

#![no_main]

mod harness;

use contact::{BigInt, Control, Curve, Divisor, ErrorKind, Polynomial, Result, to_latex};

/// Fields and equations.
const CURVES: &[(&str, &str)] = &[
    // Smooth in the affine plane.
    ("Q", "y^2 + y - x^3 + x"),
    ("GF(8)", "x^3*y + y^3 + x"),
    ("GF(2^89-1)", "y^2 - x^6 - x"),
    ("GF(7)", "y - x^2"),
    // Singular, with places that share their equations.
    ("Q", "y^2 - x^2 - x^3"),
    ("Q(i)", "(x^2 + y^2)^2 - x^2 + y^2"),
    ("GF(5)", "(y^2 - x^3)^2 - x^5*y"),
    ("GF(101)", "(y - x^2)*(y + x^2)*(y - x) + x^7"),
    ("GF(3)", "y^2 - (x^2 + 1)^2*x"),
    // With poles of y over finite values of x.
    ("Q", "x^2*y^3 - (x - 1)^2*y + x"),
    ("GF(3)", "x^2*y^2 - 1 - x"),
    // Wildly ramified.
    ("GF(2)", "y^2 + x*y + x^3"),
    ("GF(2)", "y^4 + x*y^2 + x^2*y + x^5"),
    ("GF(9)", "y^3 + y - x^4"),
    ("GF(3)", "y^3 - x^2*y - x"),
    // Inseparable in y.
    ("GF(2)", "y^4 + x*y^2 + x^5 + x^2 + 1"),
    // With more constants than the field has.
    ("GF(3)", "y^2 + x^2"),
    ("Q", "(y - x^2)^2 - 2*x^2"),
];

const DIVISORS: &[&str] = &[
    "0",
    "3*(0, 0) - inf",
    "2^80*((1, 0) - (inf, inf))",
    "(0 : 1 : 0) + 2*(0 : 0 : 1)",
    "place(x, y, (y - x)/x) - place(1/x, 1/y)",
    "place(x^2 + 1, y)",
    "div(y - 2*x) + K",
    "gcd(zeros(y/x), lcm(poles(x + y), -K))",
    "div((x^2 + y*z)/z^2)",
];

const FUNCTIONS: &[&str] = &["x", "y", "(y - x)/(y + x)", "(y^2 + x + 1)/x^3", "x*y - 1"];

/// The bit of the second byte that adds a homogeneous coordinate.
const PROJECTIVE: u8 = 1;
/// The bit of the second byte that makes the text a function.
const FUNCTION: u8 = 2;

fn seeds() -> Vec<Vec<u8>> {
    let mut seeds = Vec::new();
    for curve in 0..CURVES.len() as u8 {
        for (reading, texts) in [(0, DIVISORS), (PROJECTIVE, DIVISORS), (FUNCTION, FUNCTIONS)] {
            seeds.extend(texts.iter().map(|text| [&[curve, reading], text.as_bytes()].concat()));
        }
    }
    seeds
}

/// The result of a step that only a limit may stop.
fn unrefused<T>(step: &str, result: Result<T>) -> Result<T> {
    result.inspect_err(|error| {
        let kind = error.kind();
        assert!(!matches!(kind, ErrorKind::Syntax | ErrorKind::Invalid), "{step} fails with {kind:?}");
    })
}

fn round_trip(divisor: &Divisor, names: &[&str]) -> Result<()> {
    let printed = unrefused("printing", divisor.to_text(&names[..2]))?;
    let again = unrefused("reading back", divisor.curve().parse_divisor(names, &printed))?;
    assert!(again.sub(divisor)?.terms()?.is_empty(), "another divisor is read back");
    unrefused("LaTeX", to_latex(&printed)).map(drop)
}

fn check_principal(curve: &Curve, names: &[&str], text: &str) -> Result<()> {
    let function = curve.parse_function(names, text)?;
    let divisor = function.divisor()?;
    assert!(divisor.degree()? == BigInt::ZERO, "a principal divisor has a degree");
    let printed = function.to_text(&names[..2])?;
    let again = unrefused("reading a function back", curve.parse_divisor(names, &format!("div({printed})")))?;
    assert!(again.sub(&divisor)?.terms()?.is_empty(), "the printed function has another divisor");
    round_trip(&divisor, names)
}

fn read(curve: u8, reading: u8, text: &str) -> Result<()> {
    let (field, equation) = CURVES[usize::from(curve) % CURVES.len()];
    let names: &[&str] = if reading & PROJECTIVE == 0 { &["x", "y"] } else { &["x", "y", "z"] };
    let equation = Polynomial::parse(&field.parse()?, &names[..2], equation)?;
    let curve = unrefused("the curve", Curve::new(&equation))?;
    if reading & FUNCTION == 0 {
        round_trip(&curve.parse_divisor(names, text)?, names)
    } else {
        check_principal(&curve, names, text)
    }
}

fn trial(bytes: &[u8]) -> Option<String> {
    let [curve, reading, text @ ..] = bytes else { return None };
    let mut control = Control::new();
    control.set_work_limit(Some(5_000_000));
    control.set_memory_limit(Some(100 << 20));
    let error = control.run(|| read(*curve, *reading, &String::from_utf8_lossy(text))).err()?;
    (error.kind() == ErrorKind::Internal).then(|| error.to_string())
}

libfuzzer_sys::fuzz_target!(init: harness::prepare(seeds()), |bytes: &[u8]| harness::examine(bytes, || trial(bytes)));
