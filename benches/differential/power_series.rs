//! Power series: the zero test on identities and their perturbations, and expansions against Taylor's series.

use contact::{BigInt, BigRational, Field, Polynomial, SeriesRing};

use crate::algebra::{XY, integer, substituted_with, truncated};
use crate::case::{Case, Outcome, equal};
use crate::draw;

/// Expressions that are zero for all U and V without a constant term.
const IDENTITIES: &[&str] = &[
    "exp(U + V) - exp(U)*exp(V)",
    "sin(U)^2 + cos(U)^2 - 1",
    "sin(U + V) - sin(U)*cos(V) - cos(U)*sin(V)",
    "cos(2*U) - 1 + 2*sin(U)^2",
    "tan(U + V)*(1 - tan(U)*tan(V)) - tan(U) - tan(V)",
    "cosh(U) + sinh(U) - exp(U)",
    "tanh(U)^2 + sech(U)^2 - 1",
    "log((1 + U)*(1 + V)) - log(1 + U) - log(1 + V)",
    "exp(log(1 + U)) - 1 - U",
    "atan(U) + atan(V) - atan((U + V)/(1 - U*V))",
    "asin(U) - atan(U/sqrt(1 - U^2))",
    "asinh(U) - log(U + sqrt(1 + U^2))",
    "2*atanh(U) - log((1 + U)/(1 - U))",
    "sqrt(1 + U)*sqrt(1 + V) - sqrt(1 + U + V + U*V)",
    "(1 + U)^(1/3) - exp(log(1 + U)/3)",
    "(1 + U)^V - exp(V*log(1 + U))",
    "lambertw(U)*exp(lambertw(U)) - U",
    "U*sinc(U) - sin(U)",
    "diff(sin(U)*V, x) - cos(U)*diff(U, x)*V - sin(U)*diff(V, x)",
];

/// The functions whose series [`taylor_coefficient`] knows, as expressions in U that vanish with it.
const FUNCTIONS: &[&str] =
    &["(exp(U) - 1)", "sin(U)", "(cos(U) - 1)", "sinh(U)", "log(1 + U)", "atan(U)", "(U/(1 - U))", "(sqrt(1 + U) - 1)"];

/// The coefficient of U^n, for a positive n, in one of the [`FUNCTIONS`].
fn taylor_coefficient(function: &str, n: i64) -> BigRational {
    let factorial: BigInt = (1..=n).map(BigInt::from).product();
    let quarter_turns = |first: i64| [0, 1, 0, -1][((first + n) % 4) as usize];
    match function {
        "(exp(U) - 1)" => BigRational::new(1.into(), factorial),
        "sin(U)" => BigRational::new(quarter_turns(0).into(), factorial),
        "(cos(U) - 1)" => BigRational::new(quarter_turns(1).into(), factorial),
        "sinh(U)" => BigRational::new((n % 2).into(), factorial),
        "log(1 + U)" => BigRational::new((2 * (n % 2) - 1).into(), n.into()),
        "atan(U)" => BigRational::new(quarter_turns(0).into(), n.into()),
        "(U/(1 - U))" => BigInt::from(1).into(),
        "(sqrt(1 + U) - 1)" => BigRational::new((0..n).map(|k| BigInt::from(1 - 2 * k)).product(), factorial << n),
        _ => unreachable!("{function} is not among the functions"),
    }
}

/// A polynomial without a constant term.
fn infinitesimal(case: &mut Case, names: &[&str]) -> String {
    let terms = case.rng.usize(1..3);
    format!("({}*{})", case.choose(names), draw::sparse(case, &Field::rationals(), names, terms, 1))
}

/// An identity is zero. With a high monomial times a unit added, it has that first term.
pub fn zero_test(case: &mut Case) -> Outcome {
    let names = &XY[..case.rng.usize(1..=2)];
    let [u, v] = [(); 2].map(|()| {
        let inner = infinitesimal(case, names);
        if case.one_in(3) { case.choose(FUNCTIONS).replace('U', &inner) } else { inner }
    });
    let identity = case.choose(IDENTITIES).replace('U', &u).replace('V', &v);
    let exponents: Vec<_> = names.iter().map(|_| case.choose(&[0, 1, 2, 3, 5, 8, 13, 30])).collect();
    let monomial: String = names.iter().zip(&exponents).map(|(name, power)| format!("*{name}^{power}")).collect();
    let coefficient = case.rng.i32(1..9);
    let perturbed = format!("{identity} + {coefficient}{monomial}*cos({v})");
    case.note(&perturbed);
    let ring = SeriesRing::new(&Field::rationals(), names)?;
    equal(case.answer(ring.parse(&identity)?.is_zero()?)?, true, "the verdict on the identity")?;
    let perturbed = ring.parse(&perturbed)?;
    equal(case.answer(perturbed.is_zero()?)?, false, "the verdict on the perturbed identity")?;
    let first = perturbed.first_term()?.map(|term| (term.exponents, term.coefficient));
    equal(first, Some((exponents, BigInt::from(coefficient).into())), "the first term")
}

/// A random expression without a constant term, and its terms of a total degree below `order`.
fn expression(case: &mut Case, names: &[&str], depth: u32, order: i64) -> Outcome<(String, Polynomial)> {
    if depth == 0 {
        let text = infinitesimal(case, names);
        let terms = truncated(&Polynomial::parse(&Field::rationals(), names, &text)?, order)?;
        return Ok((text, terms));
    }
    let (text, terms) = expression(case, names, depth - 1, order)?;
    if case.one_in(3) {
        let (other_text, other) = expression(case, names, depth - 1, order)?;
        return Ok(if case.rng.bool() {
            (format!("({text} - {other_text})"), terms.sub(&other)?)
        } else {
            (format!("({text}*(1 + {other_text}))"), truncated(&terms.mul(&other.add(&integer(&other, 1)?)?)?, order)?)
        });
    }
    let function = case.choose(FUNCTIONS);
    let taylor = (1..order).map(|n| ([n], taylor_coefficient(function, n)));
    let taylor = Polynomial::from_terms(&Field::rationals(), 1, taylor)?;
    Ok((function.replace('U', &text), substituted_with(&taylor, &[terms], &|value| truncated(&value, order))?))
}

/// The expansion of a nested expression is the composition of Taylor's series, also through a differential equation.
pub fn expansions(case: &mut Case) -> Outcome {
    let names = &XY[..case.rng.usize(1..=2)];
    let order = case.rng.i64(3..if names.len() == 1 { 12 } else { 7 });
    let depth = case.rng.u32(1..4);
    let (text, expected) = expression(case, names, depth, order)?;
    case.note(format!("{text} to the order {order}"));
    let ring = SeriesRing::new(&Field::rationals(), names)?;
    let series = if names.len() == 1 && case.one_in(4) {
        case.note("as log(F) for F' = F times its derivative");
        ring.with_name("G", &ring.parse(&text)?.derivative(0)?)?.define("F(0) = 1; F' = G*F")?.parse("log(F)")?
    } else {
        ring.parse(&text)?
    };
    equal(case.answer(series.expand(order as u64)?)?, expected, "the expansion")
}
