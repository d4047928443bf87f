//! The operations on the divisor classes of a curve, and on its points over finite fields.

use num_bigint::BigInt;

use super::common::{CURVE, FORMULA, VARS};
use super::divisors::{DIVISOR_HELP, OF_DIVISOR, divisor_value, read};
use crate::api::{Field, Polynomial};
use crate::control::Result;
use crate::operations::arguments::Arguments;
use crate::operations::description::{Domain, Key, Kind, Operation, Parameter};
use crate::operations::reply::{Phase, Reply};
use crate::operations::value::Value;

pub static JACOBIAN: Operation = Operation {
    name: "jacobian",
    summary: "Decide whether a divisor of the degree 0 is principal, and give the reduced form and the order of its class",
    domain: Domain::Plane,
    parameters: &[
        CURVE,
        Parameter::input("D", Kind::Divisor, DIVISOR_HELP),
        Parameter::option("base", "A", Kind::Divisor, "A rational place, for the reduced form"),
        Parameter::flag("order", "Also give the order of the class"),
        VARS,
    ],
    keys: &[
        Key::new("principal", "Whether D is the divisor of a function"),
        Key::new("reduced", "The effective E of least degree for which D is equivalent to E - deg(E) A")
            .with(OF_DIVISOR),
        Key::new("order", "The order of the class, which may be infinite"),
    ],
    examples: &[&[("f", "y^2 + y - x^3 + x"), ("D", "5*((0, 0) - inf)"), ("base", "inf"), ("order", "")]],
    run: jacobian,
};

pub static COUNT: Operation = Operation {
    name: "count",
    summary: "Count the points of the smooth model of a curve over a finite field, without listing them",
    domain: Domain::Plane,
    parameters: &[
        CURVE,
        Parameter::option("degree", "D", Kind::Count(1), "The degree of the field of the points over K").or("1"),
        VARS,
    ],
    keys: &[Key::new("points", "The number of points")],
    examples: &[&[("field", "GF(2)"), ("f", "x^3*y + y^3 + x"), ("degree", "3")]],
    run: count,
};

pub static ZETA: Operation = Operation {
    name: "zeta",
    summary: "Give the L-polynomial and the class number of a curve over a finite field",
    domain: Domain::Plane,
    parameters: &[CURVE, VARS],
    keys: &[
        Key::new("l_polynomial", "The numerator of the zeta function over the full field of constants, as a text in T"),
        Key::new("coefficients", "Its coefficients, from the constant term on").for_programs(),
        Key::new("class_number", "The number of divisor classes of the degree 0"),
        FORMULA,
    ],
    examples: &[&[("field", "GF(2)"), ("f", "x^3*y + y^3 + x")]],
    run: zeta,
};

fn jacobian(arguments: &Arguments, reply: &mut Reply) -> Result<()> {
    let (given, curve) = read(arguments, reply)?;
    let divisor = given.divisor(arguments, "D", &curve)?;
    let base = given.place(arguments, "base", &curve)?;
    reply.lap(Phase::Read);
    if let Some(base) = base.filter(|_| reply.wants("reduced")) {
        let class = divisor.class()?;
        reply.add("principal", class.is_zero());
        reply.add("reduced", divisor_value(&given, &class.reduced(&base)?, reply)?);
    } else if reply.wants("principal") {
        reply.add("principal", divisor.is_principal()?);
    }
    if reply.wants("order") && arguments.flag("order")? {
        reply.add("order", divisor.order()?.map_or(Value::Infinity, |order| BigInt::from(order).into()));
    }
    Ok(())
}

fn count(arguments: &Arguments, reply: &mut Reply) -> Result<()> {
    let degree = arguments.size("degree")?;
    let (_, curve) = read(arguments, reply)?;
    reply.add("points", curve.count_points(degree)?);
    Ok(())
}

fn zeta(arguments: &Arguments, reply: &mut Reply) -> Result<()> {
    let (_, curve) = read(arguments, reply)?;
    let coefficients = curve.l_polynomial()?;
    let terms = (0..).zip(&coefficients).map(|(exponent, own)| ([exponent], own.clone().into()));
    let text = Polynomial::from_terms(&Field::rationals(), 1, terms)?.to_text(&["T"])?;
    let number: BigInt = coefficients.iter().sum();
    if reply.is_for_paper {
        reply.add("formula", Value::list([format!("L(T) = {text}"), format!("h = {number}")]));
    }
    reply.add("l_polynomial", text);
    reply.add("coefficients", Value::list(coefficients));
    reply.add("class_number", number);
    Ok(())
}
