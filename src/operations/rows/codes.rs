//! The operation that gives an algebraic geometry code.

use super::common::{CURVE, FORMULA, READABLE, VARS};
use super::divisors::{DIVISOR_HELP, NAME, PLACE_DEGREE, add_place, read};
use super::places::{ABSCISSA, E, ORDINATE};
use crate::api::{Code, Place};
use crate::control::Result;
use crate::operations::arguments::Arguments;
use crate::operations::description::{Domain, Key, Kind, Operation, Parameter};
use crate::operations::reply::{Phase, Reply};
use crate::operations::value::{Record, Value};

pub static CODE: Operation = Operation {
    name: "code",
    summary: "Give a generator matrix of the code of the values of L(G) at rational places, or of its dual",
    domain: Domain::Plane,
    parameters: &[
        CURVE,
        Parameter::input("G", Kind::Divisor, DIVISOR_HELP),
        Parameter::input("E", Kind::Divisor, "A sum of rational places outside G. Without it, all of them").optional(),
        Parameter::flag("dual", "Give the orthogonal code"),
        VARS,
    ],
    keys: &[
        Key::new("length", "The number of columns"),
        Key::new("dimension", "The number of rows"),
        Key::new("places", "The place of each column").for_programs().with(&[
            PLACE_DEGREE,
            ABSCISSA,
            ORDINATE,
            E,
            NAME,
        ]),
        Key::new("generator", "The rows, which are independent").for_programs(),
        READABLE,
        FORMULA,
    ],
    examples: &[&[("field", "GF(5)"), ("f", "y^2 - x^3 - 1"), ("G", "3*inf")]],
    run: code,
};

/// For people: the matrix, with the name of each place above its column.
fn table(code: &Code, names: Vec<String>) -> Result<String> {
    let mut lines = vec![names];
    for row in 0..code.dimension() {
        lines.push((0..code.length()).map(|column| code.entry(row, column)?.to_text()).collect::<Result<_>>()?);
    }
    let width = |column: usize| lines.iter().map(|line| line[column].len()).max().unwrap_or(0);
    let widths: Vec<_> = (0..code.length()).map(width).collect();
    let padded = |line: &Vec<String>| {
        line.iter().zip(&widths).map(|(cell, width)| format!("{cell:width$}  ")).collect::<String>()
    };
    Ok(lines.iter().map(|line| padded(line).trim_end().to_owned()).collect::<Vec<_>>().join("\n"))
}

fn code(arguments: &Arguments, reply: &mut Reply) -> Result<()> {
    let (given, curve) = read(arguments, reply)?;
    let divisor = given.divisor(arguments, "G", &curve)?;
    let support = arguments.get("E").map(|_| given.divisor(arguments, "E", &curve)).transpose()?;
    reply.lap(Phase::Read);
    let mut code = divisor.code(support.as_ref())?;
    if arguments.flag("dual")? {
        code = code.dual()?;
    }
    reply.lap(Phase::Compute);
    reply.add("length", code.length());
    reply.add("dimension", code.dimension());
    if reply.wants("places") {
        let row = |place: Place| {
            let mut row = Record::default();
            add_place(&mut row, &given, &place, reply)?;
            Ok(row)
        };
        let rows = Value::try_list(code.places()?.into_iter().map(row))?;
        reply.add("places", rows);
    }
    if reply.wants("generator") || reply.is_for_paper {
        let variables = given.plane.variables();
        let entry = |row, column| Ok(variables.exact(&code.entry(row, column)?.to_polynomial()?));
        let row = |row| Value::try_list((0..code.length()).map(|column| entry(row, column)));
        let matrix = Value::try_list((0..code.dimension()).map(row))?;
        if reply.is_for_paper { reply.add("formula", Value::list([matrix])) } else { reply.add("generator", matrix) }
    } else if reply.is_for_people() {
        let names = code.places()?.iter().map(|place| place.to_text(&given.plane.names())).collect::<Result<_>>()?;
        reply.add("result", table(&code, names)?);
    }
    reply.lap(Phase::Print);
    Ok(())
}
