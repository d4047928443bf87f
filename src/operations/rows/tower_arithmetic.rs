//! The operations on the series of a contact tower.

use num_rational::Rational64;

use super::towers::{self, DELTA, EPSILONS, POLYNOMIALS, PRECISION, SLOPES};
use crate::api::{Arithmetic, Field, Polynomial, Series, Tower};
use crate::arith::{Method, products_of_power};
use crate::control::Result;
use crate::operations::arguments::{Arguments, checked, polynomial};
use crate::operations::description::{Domain, Key, Kind, Operation, Parameter};
use crate::operations::reply::{Phase, Reply};
use crate::operations::value::{Form, Formula, Value};
use crate::text::{borrowed, split_order, with_order};
use crate::tower::Slope;

const METHODS: [Method; 4] = [Method::Auto, Method::Elementary, Method::Plain, Method::Flattened];

/// The parameters of an operation on some operands, with those that prepare its tower.
macro_rules! in_tower {
    ($($operand:expr),+ $(,)?) => {
        &[POLYNOMIALS, $($operand,)+ SLOPES, EPSILONS, PRECISION.preparing(), METHOD, DELTA.preparing(), USES]
    };
}

const METHOD: Parameter = Parameter::option(
    "method",
    "METHOD",
    Kind::Choice(&["auto", "elementary", "plain", "flattened"]),
    "The algorithm, which never changes the result",
)
.or("auto")
.preparing();

const USES: Parameter = Parameter::option(
    "uses",
    "N",
    Kind::Count(1),
    "Pick the method and the runs as if N operations were to share the preparation",
)
.or("1")
.preparing();

const SERIES: Parameter = Parameter::input("A", Kind::Polynomial, "A series, as a polynomial in z, phi1, phi2, ...");

/// The products of a conversion, which no method prepares.
const NO_PRODUCT: f64 = 0.0;

const TOWER: (&str, &str) = ("tower", "phi1^2 - z");
const SLOPE: (&str, &str) = ("slopes", "3/2");

pub static MUL: Operation = Operation {
    name: "mul",
    summary: "Multiply two series in a contact tower",
    domain: Domain::Tower,
    parameters: in_tower![
        Parameter::input("A", Kind::Polynomial, "The first factor"),
        Parameter::input("B", Kind::Polynomial, "The second factor"),
    ],
    keys: &[Key::new("result", "The terms of AB below v(A) + v(B) + RHO")],
    examples: &[&[TOWER, SLOPE, ("prec", "1"), ("A", "phi1 + z"), ("B", "phi1 + z")]],
    run: mul,
};

pub static DIV: Operation = Operation {
    name: "div",
    summary: "Divide series in the last coordinate of a contact tower",
    domain: Domain::Tower,
    parameters: in_tower![
        Parameter::input("A", Kind::Polynomial, "The dividend"),
        Parameter::input("B", Kind::Polynomial, "The divisor, which must be clustered"),
    ],
    keys: &[
        Key::new("quotient", "The terms of the quotient below v(A) - v(B) + RHO"),
        Key::new("remainder", "The terms of the remainder below v(A) + RHO"),
    ],
    examples: &[&[TOWER, SLOPE, ("prec", "2"), ("A", "phi2^2"), ("B", "phi2 + z*phi1")]],
    run: div,
};

pub static POW: Operation = Operation {
    name: "pow",
    summary: "Give a power of a series in a contact tower",
    domain: Domain::Tower,
    parameters: in_tower![
        SERIES,
        Parameter::option("exponent", "N", Kind::Integer, "The exponent, of either sign").required()
    ],
    keys: &[Key::new("result", "The terms of A^N below N v(A) + RHO")],
    examples: &[&[TOWER, SLOPE, ("prec", "1"), ("exponent", "-1"), ("A", "phi1 + z")]],
    run: pow,
};

pub static INVERSE: Operation = Operation {
    name: "inverse",
    summary: "Give the inverse of a series in a contact tower",
    domain: Domain::Tower,
    parameters: in_tower![SERIES],
    keys: &[Key::new("result", "The terms of 1/A below RHO - v(A)")],
    examples: &[&[TOWER, SLOPE, ("prec", "1"), ("A", "phi1 + z")]],
    run: inverse,
};

pub static PREINVERSE: Operation = Operation {
    name: "preinverse",
    summary: "Give the pre-inverse of a clustered polynomial in a contact tower",
    domain: Domain::Tower,
    parameters: in_tower![Parameter::input("F", Kind::Polynomial, "A clustered polynomial of the degree l")],
    keys: &[Key::new("result", "The terms of the quotient of phi(t+1)^(2l) by F below v(F) + RHO")],
    examples: &[&[TOWER, SLOPE, ("prec", "2"), ("F", "phi2 + z*phi1")]],
    run: preinverse,
};

pub static TOWER_VALUATION: Operation = Operation {
    name: "tower-valuation",
    summary: "Give the valuation of a series in a contact tower",
    domain: Domain::Tower,
    parameters: &[POLYNOMIALS, SERIES, SLOPES, EPSILONS],
    keys: &[Key::new("valuation", "The valuation, which is infinite for zero")],
    examples: &[&[TOWER, SLOPE, ("A", "phi1^3 - z*phi1")]],
    run: tower_valuation,
};

pub static TO_PLAIN: Operation = Operation {
    name: "to-plain",
    summary: "Write a series of a contact tower in the plain coordinates z and phi1",
    domain: Domain::Tower,
    parameters: in_tower![SERIES],
    keys: &[Key::new("result", "A polynomial in z and phi1 that agrees with A below v(A) + RHO")],
    examples: &[&[TOWER, SLOPE, ("prec", "2"), ("A", "phi1*phi2")]],
    run: to_plain,
};

pub static FROM_PLAIN: Operation = Operation {
    name: "from-plain",
    summary: "Write a polynomial in z and phi1 in the coordinates of a contact tower",
    domain: Domain::Tower,
    parameters: in_tower![Parameter::input("A", Kind::Polynomial, "A polynomial in z and phi1")],
    keys: &[Key::new("result", "The terms of its series below v(A) + RHO")],
    examples: &[&[TOWER, SLOPE, ("prec", "2"), ("A", "phi1^3")]],
    run: from_plain,
};

/// The terms of an argument, and the valuation below which they are known if its text ends in an order.
fn known_terms(value: &Value, field: &Field, names: &[&str]) -> Result<(Polynomial, Option<Rational64>)> {
    if let Value::Text(text) = value
        && field.generator() != Some("O")
        && let Some((terms, precision)) = split_order(text, names[0])?
    {
        return Ok((Polynomial::parse(field, names, &terms)?, Some(precision)));
    }
    Ok((polynomial(value, field, names)?, None))
}

fn operand(arguments: &Arguments, name: &str, tower: &Tower, reply: &mut Reply) -> Result<Series> {
    let names = Tower::variable_names(tower.height());
    let (polynomial, precision) =
        arguments.read(name, |value| known_terms(value, &tower.field(), &borrowed(&names)))?;
    reply.lap(Phase::Read);
    let mut series = arguments.about(name, Series::new(tower, &polynomial))?;
    if let Some(precision) = precision {
        series = arguments.about(name, series.truncate(precision))?;
    }
    reply.lap(Phase::Prepare);
    Ok(series)
}

/// The arithmetic of a call, and the operands with some names. It is prepared for so many products.
fn read<const N: usize>(
    arguments: &Arguments,
    names: [&str; N],
    products: f64,
    reply: &mut Reply,
) -> Result<(Arithmetic, [Series; N])> {
    let tower = towers::read(arguments, reply)?;
    let operands = names.iter().map(|name| operand(arguments, name, &tower, reply)).collect::<Result<Vec<_>>>()?;
    let operands: [Series; N] = operands.try_into().expect("each name has an operand");
    if let Value::Tower(arithmetic) = arguments.required("tower")? {
        return Ok((arithmetic.clone(), operands));
    }
    let method = METHODS[arguments.choice("method")?];
    let mut arithmetic = Arithmetic::new(&tower, arguments.precision("prec")?, method)?;
    arithmetic = arithmetic.with_expected_uses(arguments.count("uses")?)?;
    if let Some(delta) = arguments.optional("delta", Arguments::count)? {
        arithmetic = arithmetic.with_delta(delta)?;
    }
    if products > NO_PRODUCT {
        let named: Vec<_> = names.into_iter().zip(&operands).collect();
        reply.method = Some(arithmetic.prepare_products(&named, products)?.to_string());
    }
    reply.lap(Phase::Prepare);
    Ok((arithmetic, operands))
}

/// The weights of z and of the coordinates of a tower, in a common unit. An infinite slope belongs to no term.
fn weights(tower: &Tower) -> Vec<i64> {
    let mut slopes = vec![Rational64::ONE];
    slopes.extend(tower.levels().iter().map(|level| level.slope));
    if let Slope::Finite(last) = tower.last_slope() {
        slopes.push(last);
    }
    let unit = slopes.iter().fold(1, |unit, slope| num_integer::lcm(unit, *slope.denom()));
    slopes.iter().map(|slope| slope.numer().saturating_mul(unit / slope.denom())).collect()
}

/// Adds the terms of a series that are right below a valuation, unless they are exact. For people they ascend, and end in
/// that order.
fn add_terms(
    reply: &mut Reply,
    key: &'static str,
    tower: &Tower,
    terms: Formula,
    precision: Option<Rational64>,
) -> Result<()> {
    if !reply.is_for_people() {
        reply.add(key, Value::Polynomial(Box::new(terms)));
        return Ok(());
    }

    // Plain terms have fewer variables than the tower, and a coordinate of an infinite slope has no weight.
    let mut weights = weights(tower);
    weights.resize(terms.variables.len(), 0);
    let text = terms.to_text_by_weights(&weights)?;
    match precision {
        Some(precision) => reply.add(key, with_order(&text, &terms.variables[0].name, precision)),
        None => reply.add(key, text),
    }
    Ok(())
}

fn add_series(reply: &mut Reply, key: &'static str, series: &Series, form: Form) -> Result<()> {
    let tower = series.tower();
    let terms = towers::variables(&tower).formula(&series.to_polynomial()?, form);
    add_terms(reply, key, &tower, terms, series.precision())
}

fn mul(arguments: &Arguments, reply: &mut Reply) -> Result<()> {
    let (arithmetic, [a, b]) = read(arguments, ["A", "B"], 1.0, reply)?;
    add_series(reply, "result", &arithmetic.mul(&a, &b)?, Form::Exact)
}

fn div(arguments: &Arguments, reply: &mut Reply) -> Result<()> {
    let (arithmetic, [a, b]) = read(arguments, ["A", "B"], 1.0, reply)?;
    let (quotient, remainder) = arithmetic.div_rem(&a, &b)?;
    add_series(reply, "quotient", &quotient, Form::Exact)?;
    add_series(reply, "remainder", &remainder, Form::Exact)
}

fn power(arguments: &Arguments, exponent: i64, reply: &mut Reply) -> Result<()> {
    let (arithmetic, [a]) = read(arguments, ["A"], products_of_power(exponent), reply)?;
    add_series(reply, "result", &arithmetic.pow(&a, exponent)?, if exponent < 0 { Form::Laurent } else { Form::Exact })
}

fn pow(arguments: &Arguments, reply: &mut Reply) -> Result<()> {
    power(arguments, arguments.integer("exponent")?, reply)
}

fn inverse(arguments: &Arguments, reply: &mut Reply) -> Result<()> {
    power(arguments, -1, reply)
}

fn preinverse(arguments: &Arguments, reply: &mut Reply) -> Result<()> {
    let (arithmetic, [f]) = read(arguments, ["F"], 1.0, reply)?;
    add_series(reply, "result", &arithmetic.pre_inverse(&f)?, Form::Exact)
}

fn tower_valuation(arguments: &Arguments, reply: &mut Reply) -> Result<()> {
    let tower = towers::read(arguments, reply)?;
    let valuation = operand(arguments, "A", &tower, reply)?.valuation()?;
    reply.add("valuation", valuation.map_or(Value::Infinity, Value::Rational));
    Ok(())
}

fn to_plain(arguments: &Arguments, reply: &mut Reply) -> Result<()> {
    let (arithmetic, [a]) = read(arguments, ["A"], NO_PRODUCT, reply)?;
    let terms = towers::variables(&a.tower()).formula(&arithmetic.to_plain(&a)?, Form::Exact);
    add_terms(reply, "result", &a.tower(), terms, arithmetic.known_below(&a)?)
}

fn from_plain(arguments: &Arguments, reply: &mut Reply) -> Result<()> {
    let (arithmetic, []) = read(arguments, [], NO_PRODUCT, reply)?;
    let field = &arithmetic.tower().field();
    let names = Tower::variable_names(0);
    let names = &borrowed(&names);
    let (a, known) = arguments.read("A", |value| match value {
        Value::Polynomial(formula) => {
            Ok((checked(&formula.polynomial.in_variables(names.len())?, field, names)?, None))
        }
        _ => known_terms(value, field, names),
    })?;
    reply.lap(Phase::Read);
    let series = arithmetic.from_plain(&a)?;
    if let Some(known) = known.filter(|&known| series.precision().is_none_or(|needed| known < needed)) {
        // The argument is known too little. It is refused as an operand with that precision would be.
        arguments.about("A", series.truncate(known).and_then(|series| arithmetic.known_below(&series)))?;
    }
    add_series(reply, "result", &series, Form::Exact)
}
