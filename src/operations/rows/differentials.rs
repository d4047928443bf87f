//! The operations on the differentials of a curve: their spaces, gaps, residues, and the adjoint polynomials.

use super::common::{CURVE, FORMULA, MINPOLY, READABLE, VARS};
use super::divisors::{OF_DIVISOR, OF_SPACE, add_space, divisor_value, read};
use crate::control::Result;
use crate::operations::arguments::Arguments;
use crate::operations::description::{Domain, Key, Kind, Operation, Parameter};
use crate::operations::place::OnBranch;
use crate::operations::reply::{Phase, Reply};
use crate::operations::value::{Form, Value};

pub static DIFFERENTIALS: Operation = Operation {
    name: "differentials",
    summary: "Give a basis of the h for which h dx/f_y is holomorphic, or has at least a given divisor",
    domain: Domain::Plane,
    parameters: &[
        CURVE,
        Parameter::input("D", Kind::Divisor, "The least divisor of the differentials").optional().or("0"),
        VARS,
    ],
    keys: OF_SPACE,
    examples: &[&[("f", "y^2 - x^5 - x - 1"), ("D", "-(0, 1) - (0, -1)")], &[("f", "x^3*y + y^3 + x")]],
    run: differentials,
};

pub static GAPS: Operation = Operation {
    name: "gaps",
    summary: "Give the Weierstrass gaps at a rational place or at almost all places, and the Weierstrass places",
    domain: Domain::Plane,
    parameters: &[
        CURVE,
        Parameter::input("P", Kind::Divisor, "A rational place, such as (0, 1)").optional(),
        Parameter::flag("weierstrass", "Also give the ramification divisor of the canonical system"),
        VARS,
    ],
    keys: &[
        Key::new("gaps", "The gaps, in ascending order"),
        Key::new("weierstrass", "The Weierstrass places, each with its weight as its multiplicity").with(OF_DIVISOR),
    ],
    examples: &[&[("f", "x^3*y + y^3 + x"), ("P", "(0, 0)")], &[("weierstrass", ""), ("f", "y^2 - x^5 + x")]],
    run: gaps,
};

pub static LAURENT: Operation = Operation {
    name: "laurent",
    summary: "Expand a function h at one place of a curve, and give the residue of h dx",
    domain: Domain::Plane,
    parameters: &[
        CURVE,
        Parameter::input("P", Kind::Divisor, "The place, such as (0, 1) or place(x, y/x - 1)"),
        Parameter::input("h", Kind::Function, "The function"),
        Parameter::option("prec", "N", Kind::Digits, "The series is modulo T^N").or("4"),
        Parameter::option("parameter", "G", Kind::Function, "The uniformizer T, if not the one that the library picks"),
        VARS,
    ],
    keys: &[
        Key::new("order", "The order of h"),
        Key::new("uniformizer", "The function T"),
        MINPOLY,
        Key::new("series", "h as a Laurent series in T modulo T^N"),
        Key::new("residue", "The trace to K of the residue of h dx"),
    ],
    examples: &[&[
        ("f", "y^2 + y - x^3 + x"),
        ("P", "inf"),
        ("h", "y/(x^2 + 1)"),
        ("prec", "6"),
        ("parameter", "x/(y + 1)"),
    ]],
    run: laurent,
};

pub static ADJOINTS: Operation = Operation {
    name: "adjoints",
    summary: "Give a basis of the adjoint polynomials of a plane curve, up to a total degree",
    domain: Domain::Plane,
    parameters: &[
        CURVE,
        Parameter::option("degree", "M", Kind::Count(0), "The total degree, if not 3 less than that of the curve"),
        VARS,
    ],
    keys: &[Key::new("adjoints", "A basis over K, modulo the curve").for_programs(), READABLE, FORMULA],
    examples: &[&[("f", "y^2 - x^2 - x^5 - 2*y^5")], &[("degree", "2"), ("f", "(x^2 + y^2)^2 - x^2 + y^2")]],
    run: adjoints,
};

fn differentials(arguments: &Arguments, reply: &mut Reply) -> Result<()> {
    let (given, curve) = read(arguments, reply)?;
    add_space(&given, &given.divisor(arguments, "D", &curve)?.differentials()?, reply)
}

fn gaps(arguments: &Arguments, reply: &mut Reply) -> Result<()> {
    let (given, curve) = read(arguments, reply)?;
    let place = given.place(arguments, "P", &curve)?;
    if reply.wants("gaps") {
        reply.add("gaps", Value::list(place.map_or_else(|| curve.gaps(), |place| place.gaps())?));
    }
    if arguments.flag("weierstrass")? && reply.wants("weierstrass") {
        reply.add("weierstrass", divisor_value(&given, &curve.weierstrass_divisor()?, reply)?);
    }
    Ok(())
}

fn laurent(arguments: &Arguments, reply: &mut Reply) -> Result<()> {
    let precision = arguments.digits("prec")?;
    let (given, curve) = read(arguments, reply)?;
    let place = arguments.about("P", given.divisor(arguments, "P", &curve)?.to_place())?;
    let function = given.function_on(arguments, "h", &curve)?;
    let parameter =
        arguments.get("parameter").map(|_| given.function_on(arguments, "parameter", &curve)).transpose()?;
    reply.lap(Phase::Read);
    let (uniformizer, series) = match parameter {
        Some(parameter) => (parameter.clone(), place.expansion_in(&parameter, &function, precision)?),
        None => (place.uniformizer()?, place.expansion(&function, precision)?),
    };
    let residues = place.residue_field()?;
    let branch = OnBranch::new(&given.plane, &residues.minimal_polynomial());
    let variables = given.plane.variables();
    reply.add("order", place.valuation(&function)?);
    reply.add("uniformizer", variables.function(&uniformizer)?);
    if place.degree() > 1 || !reply.is_for_people() {
        reply.add("minpoly", branch.minimal_polynomial);
    }
    reply.add("series", branch.variables.value(&residues.over_base(&series), Form::Series(precision)));
    if reply.wants("residue") {
        reply.add("residue", variables.exact(&place.residue(&function)?.to_polynomial()?));
    }
    Ok(())
}

fn adjoints(arguments: &Arguments, reply: &mut Reply) -> Result<()> {
    let (given, curve) = read(arguments, reply)?;
    let adjoints = curve.adjoints(arguments.optional("degree", Arguments::count)?)?;
    let variables = given.plane.variables();
    reply.add("adjoints", Value::list(adjoints.iter().map(|adjoint| variables.exact(adjoint))));
    if reply.is_for_people() {
        let mut lines =
            adjoints.iter().map(|adjoint| adjoint.to_text(&given.plane.names())).collect::<Result<Vec<_>>>()?;
        lines.extend(lines.is_empty().then(|| "none".to_owned()));
        reply.add_lines(lines);
    }
    Ok(())
}
