//! Power series: the zero test on identities and their perturbations, expansions against Taylor's series, and gcds.

use contact::{BigInt, BigRational, Field, Polynomial, PowerSeries, SeriesRing};

use crate::algebra::{XY, integer, is_zero, order, substituted_with, truncated};
use crate::case::{Case, Outcome, assume, equal, require};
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

/// The Laurent series of a quotient, times the divisor, is the dividend.
pub fn quotients(case: &mut Case) -> Outcome {
    const KNOWN: i64 = 12;
    let names = &XY[..1];
    let (dividend_text, dividend) = expression(case, names, 1, KNOWN)?;
    let (divisor_text, divisor) = expression(case, names, 2, KNOWN)?;
    assume(!is_zero(&dividend) && !is_zero(&divisor), "series that show their first terms")?;
    let text = format!("{dividend_text}/({divisor_text})");
    case.note(&text);
    let series = SeriesRing::new(&Field::rationals(), names)?.parse(&text)?;
    let valuation = order(&dividend, 0) - order(&divisor, 0);
    equal(series.first_laurent_term()?.map(|term| term.exponents), Some(vec![valuation]), "the valuation")?;
    let quotient = case.answer(series.expand(KNOWN as u64)?)?;
    let error = quotient.mul(&divisor)?.sub(&dividend)?;
    require(order(&error, 0) >= KNOWN + valuation.min(0), "the quotient times the divisor is the dividend")
}

/// The gcd of (T - u)(T - v) and (T - u)(T - w) is T - u, also where an identity hides u, and has its Bezout relation.
pub fn gcds(case: &mut Case) -> Outcome {
    let names = &XY[..case.rng.usize(1..=2)];
    let u = expression(case, names, 1, 1)?.0;
    let v = expression(case, names, 1, 1)?.0;
    let w = format!("(1 + {})", infinitesimal(case, names));
    let hidden = format!("({u} + {})", case.choose(IDENTITIES).replace(['U', 'V'], "x"));
    case.note(format!("u = {u} = {hidden}, v = {v}, w = {w}"));
    let ring = SeriesRing::new(&Field::rationals(), names)?;
    let with_roots = |a: &str, b: &str| -> Outcome<_> {
        Ok([ring.parse(&format!("{a}*{b}"))?, ring.parse(&format!("-{a} - {b}"))?, ring.parse("1")?])
    };
    let polynomials = [with_roots(&u, &v)?, with_roots(&hidden, &w)?];
    let found = PowerSeries::gcd(&[&polynomials[0], &polynomials[1]])?;
    equal(case.answer(found.gcd.len())?, 2, "the number of coefficients of the gcd")?;
    let at = |coefficients: &[PowerSeries], point: &PowerSeries| {
        coefficients.iter().rev().try_fold(ring.parse("0")?, |sum, own| sum.mul(point)?.add(own))
    };
    require(case.answer(at(&found.gcd, &ring.parse(&u)?)?.is_zero()?)?, "the gcd has the root u")?;
    let point = ring.parse(&case.rng.u32(2..9).to_string())?;
    let mut difference = at(&found.gcd, &point)?;
    for (cofactor, polynomial) in found.cofactors.iter().zip(&polynomials) {
        difference = difference.sub(&at(cofactor, &point)?.mul(&at(polynomial, &point)?)?)?;
    }
    require(case.answer(difference.is_zero()?)?, "the Bezout relation holds")
}
