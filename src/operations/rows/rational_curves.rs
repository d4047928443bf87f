//! The operation that parametrizes a curve of the genus 0.

use super::common::{CURVE, FORMULA, READABLE, VARS};
use super::divisors::read;
use crate::api::{Embedding, Polynomial};
use crate::control::Result;
use crate::operations::arguments::Arguments;
use crate::operations::description::{Domain, Key, Kind, Operation, Parameter};
use crate::operations::place::OnBranch;
use crate::operations::reply::Reply;
use crate::operations::value::{Value, Variables};

pub static PARAMETRIZE: Operation = Operation {
    name: "parametrize",
    summary: "Give a birational parametrization of a curve of the genus 0, and its inverse",
    domain: Domain::Plane,
    parameters: &[
        CURVE,
        Parameter::option("point", "P", Kind::Divisor, "A place of an odd degree, such as (0, 1), to stay over K"),
        VARS,
    ],
    keys: &[
        Key::new(
            "minpoly",
            "The minimal polynomial of b over K. It is quadratic if no place of an odd degree was found",
        )
        .for_programs(),
        Key::new("x", "x as a rational function of T, over K(b)").for_programs(),
        Key::new("y", "y as a rational function of T, over K(b)").for_programs(),
        Key::new("parameter", "The rational functions c_i of x and y over K for which T is the sum of the c_i b^i")
            .for_programs(),
        READABLE,
        FORMULA,
    ],
    examples: &[&[("f", "(x^2 + y^2)^2 - x^2 + y^2")], &[("f", "x^2 + y^2 + 1")]],
    run: parametrize,
};

fn parametrize(arguments: &Arguments, reply: &mut Reply) -> Result<()> {
    let (given, curve) = read(arguments, reply)?;
    let plane = &given.plane;
    let found = curve.parametrize(given.place(arguments, "point", &curve)?.as_ref())?;
    let residues = match &found.extension {
        Some(extension) => extension.clone(),
        None => Embedding::adjoin_root(&Polynomial::variable(&plane.coefficients(), 1, 0), "b")?,
    };
    let branch = OnBranch::new(plane, &residues.minimal_polynomial());
    let in_parameter = |parts: &[Polynomial; 2]| {
        let [numerator, denominator] = parts.each_ref().map(|part| residues.over_base(part));
        branch.variables.quotient(&numerator, &denominator)
    };
    let [x, y] = [&found.x, &found.y].map(in_parameter);
    if !reply.is_for_people() {
        let parts = found.parameter_over_base()?;
        reply.add("minpoly", branch.minimal_polynomial);
        reply.add("x", x);
        reply.add("y", y);
        reply.add("parameter", Value::list(parts.iter().map(|[top, bottom]| plane.variables().quotient(top, bottom))));
        return Ok(());
    }

    let [b, t] = ["b", "T"].map(|name| plane.fresh(name));
    let names = plane.names();
    let variables = Variables::coordinates(&[b.as_str(), names[0], names[1]], 0);
    let [top, bottom] =
        [found.parameter.numerator()?, found.parameter.denominator()?].map(|part| residues.over_base(&part));
    let mut lines = Vec::new();
    for (name, value) in [(names[0], x), (names[1], y), (&t, variables.quotient(&top, &bottom))] {
        lines.push(format!("{name} = {}", value.expression()?.expect("a quotient has a text")));
    }
    if found.extension.is_some() {
        lines.push(format!("{} = 0", residues.minimal_polynomial().to_text(&[&b])?));
    }
    reply.add_lines(lines);
    Ok(())
}
