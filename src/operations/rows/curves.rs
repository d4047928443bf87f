//! The operations that give a number or a polynomial of a whole curve.

use super::common::{CURVE, FORMULA, OM_METHOD, VARS};
use crate::api::{Curve, LocalField, Polynomial};
use crate::control::Result;
use crate::operations::arguments::Arguments;
use crate::operations::description::{Domain, Key, Operation};
use crate::operations::reply::Reply;
use crate::operations::value::Value;
use crate::operations::whole_curve::{ThirdName, WholeCurve};

pub static GENUS: Operation = Operation {
    name: "genus",
    summary: "Give the genus of an irreducible curve, and the degree of its field of constants",
    domain: Domain::Plane,
    parameters: &[CURVE, VARS],
    keys: &[
        Key::new("genus", "The genus of the function field, over its full field of constants"),
        Key::new("constant_degree", "The degree of the field of constants"),
        FORMULA,
    ],
    examples: &[&[("f", "x^3*y + y^3 + x")], &[("f", "y^2 = (x^5 + sqrt(2))/(x + 2)")]],
    run: genus,
};

pub static DISCRIMINANT: Operation = Operation {
    name: "discriminant",
    summary: "Give the discriminant in y of a polynomial in x and y",
    domain: Domain::Plane,
    parameters: &[CURVE, VARS],
    keys: &[
        Key::new(
            "discriminant",
            "A polynomial in x, or a quotient if f is one. It is zero if a factor of f is repeated or inseparable",
        ),
        FORMULA,
    ],
    examples: &[&[("f", "y^3 + x*y + x^4")]],
    run: discriminant,
};

fn genus(arguments: &Arguments, reply: &mut Reply) -> Result<()> {
    let field = arguments.field()?;
    let mut given = WholeCurve::over(arguments, LocalField::laurent(&field), ThirdName::Any, reply)?;
    // The line at infinity has no affine part, and has the function field of any other line.
    if given.is_projective() && given.equation.div_exact(&Polynomial::variable(&field, 3, 2))?.is_constant() {
        given.equation = Polynomial::variable(&field, 2, 1);
    }
    let curve = given.curve(arguments, reply)?;
    reply.method = Some(OM_METHOD.to_owned());
    reply.add("genus", curve.genus()?);
    reply.add("constant_degree", curve.constant_degree()?);
    if reply.is_for_paper && curve.constant_degree()? == 1 {
        reply.add("formula", Value::list([format!("g = {}", curve.genus()?)]));
    }
    Ok(())
}

fn discriminant(arguments: &Arguments, reply: &mut Reply) -> Result<()> {
    let given = WholeCurve::read(arguments, reply)?;
    let [numerator, denominator] = given.parts.each_ref().map(|part| given.in_plane(part));
    if denominator.has_variable(1) || numerator.least_exponent(1) < 0 {
        return Err(arguments.refusal("f", "y divides in it, so it is no polynomial in y: clear the denominator"));
    }
    let variables = given.plane.variables();
    let of_numerator = numerator.discriminant()?;
    let mut discriminant = variables.exact(&of_numerator);
    if !denominator.is_one() {
        let degree = numerator.terms().map(|(exponents, _)| exponents[1]).max().unwrap_or(1);
        let power = denominator.pow(2 * degree as u64 - 2)?;
        // The functions on the line y = 0 are those of x, in lowest terms.
        let line = Curve::new(&Polynomial::variable(&power.field(), 2, 1))?;
        let quotient = line.function(&of_numerator, &power)?;
        discriminant = variables.function(&quotient)?;
    }
    if reply.is_for_paper {
        reply.add_lines(vec![format!("Delta = {}", discriminant.expression()?.unwrap_or_default())]);
    }
    reply.add("discriminant", discriminant);
    Ok(())
}
