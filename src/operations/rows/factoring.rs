//! The operation on exact polynomials.

use super::common::FORMULA;
use crate::api::IrreducibleFactor;
use crate::control::Result;
use crate::operations::arguments::Arguments;
use crate::operations::description::{Domain, Key, Kind, Operation, Parameter};
use crate::operations::names;
use crate::operations::reply::{Phase, Reply};
use crate::operations::value::{Form, Value, Variables, record};
use crate::text::{Shape, borrowed};

pub static POLY_FACTOR: Operation = Operation {
    name: "poly-factor",
    summary: "Factor a polynomial over Q, a finite field or a number field",
    domain: Domain::Polynomials,
    parameters: &[
        Parameter::input("f", Kind::Polynomial, "The polynomial. Only over Q may it have more than two variables"),
        Parameter::option("vars", "NAMES", Kind::Variables, "The variables. Without it the text decides"),
    ],
    keys: &[
        Key::new("unit", "The leading coefficient"),
        Key::new("factors", "The irreducible factors").with(&[
            Key::new("factor", "Its number, from 1"),
            Key::new("degree", "Its total degree"),
            Key::new("multiplicity", "Its exponent in f"),
            Key::new("poly", "The factor, with the leading coefficient 1").long(),
        ]),
        Key::new("polynomial", "f as it is read").on_request(),
        FORMULA,
    ],
    examples: &[&[("field", "GF(7)"), ("f", "2*x^4 + 2")], &[("field", "Q[a]/(a^2-2)"), ("f", "x^4 + 1")]],
    run: poly_factor,
};

fn poly_factor(arguments: &Arguments, reply: &mut Reply) -> Result<()> {
    let field = arguments.field()?;
    let names = names::of_inputs(arguments, &["f"], &field, Shape::Any, reply)?;
    let f = arguments.polynomial("f", &field, &borrowed(&names))?;
    reply.lap(Phase::Read);
    let variables = Variables::coordinates(&names, 0);
    if reply.wants("polynomial") {
        reply.add("polynomial", variables.exact(&f));
    }
    if !reply.wants("unit") && !reply.wants("factors") {
        return Ok(());
    }
    let (unit, factors) = arguments.about("f", f.factor())?;
    let row = |(factor, number): (&IrreducibleFactor, usize)| {
        record! {
            "factor" => number,
            "degree" => factor.degree,
            "multiplicity" => factor.multiplicity,
            "poly" => variables.exact(&factor.polynomial),
        }
    };
    if reply.is_for_paper {
        let unit = (!unit.is_one()).then_some((&unit, 1));
        let powers =
            unit.into_iter().chain(factors.iter().map(|factor| (&factor.polynomial, factor.multiplicity as u64)));
        let powers = powers.map(|(base, exponent)| (variables.formula(base, Form::Exact), exponent));
        reply.add("formula", Value::list([Value::Product(powers.collect())]));
    }
    reply.add("unit", variables.exact(&unit));
    reply.add("factors", Value::list(factors.iter().zip(1..).map(row)));
    Ok(())
}
