//! The operations on divisors and their Riemann-Roch spaces, and what all operations on function fields share.

use num_bigint::BigInt;

use super::common::{CURVE, FORMULA, OM_METHOD, READABLE, VARS};
use super::places::{ABSCISSA, E, ORDINATE};
use crate::api::{Curve, Divisor, FunctionSpace, FunctionSpan, Place};
use crate::control::Result;
use crate::operations::arguments::Arguments;
use crate::operations::description::{Domain, Key, Kind, Operation, Parameter};
use crate::operations::reply::{Phase, Reply};
use crate::operations::value::{Record, Value, record};
use crate::operations::whole_curve::WholeCurve;

pub const DIVISOR_HELP: &str = "An integer combination of points such as (0, 1), inf, place(g, ...), div(g), zeros(g), \
                                poles(g), K, gcd(D, E) and lcm(D, E)";

pub const NAME: Key = Key::new("name", "Its name, which reads back as a divisor");
pub const PLACE_DEGREE: Key = Key::new("degree", "The degree of its residue field over K");

/// The keys of a divisor.
pub const OF_DIVISOR: &[Key] = &[
    Key::new("degree", "The degree over K"),
    Key::new("places", "The places").with(&[
        Key::new("multiplicity", "Its multiplicity, which is not zero"),
        PLACE_DEGREE,
        ABSCISSA,
        ORDINATE,
        E,
        NAME,
    ]),
];

/// The keys of a space of functions.
pub const OF_SPACE: &[Key] = &[
    Key::new("dimension", "The dimension over K"),
    Key::new("basis", "The basis. An entry stands for its products with x^j, for j below its count")
        .for_programs()
        .with(&[
            Key::new("numerator", "Of a lower degree in y than the curve"),
            Key::new("denominator", "A monic polynomial in x"),
            Key::new("count", "The number of elements"),
        ]),
    READABLE,
    FORMULA,
];

pub static DIVISOR: Operation = Operation {
    name: "divisor",
    summary: "List the places of a divisor on a curve, such as that of a function or the canonical one",
    domain: Domain::Plane,
    parameters: &[CURVE, Parameter::input("D", Kind::Divisor, DIVISOR_HELP), VARS],
    keys: &[OF_DIVISOR[0], OF_DIVISOR[1], FORMULA],
    examples: &[&[("f", "y^2 - x^2 - x^3"), ("D", "div(y - x) + K")]],
    run: divisor,
};

pub static RIEMANN_ROCH: Operation = Operation {
    name: "riemann-roch",
    summary: "Give a basis of the Riemann-Roch space L(D) of the functions h with div(h) + D >= 0",
    domain: Domain::Plane,
    parameters: &[CURVE, Parameter::input("D", Kind::Divisor, DIVISOR_HELP), VARS],
    keys: OF_SPACE,
    examples: &[&[("f", "y^2 + y - x^3 + x"), ("D", "3*(0, 0) + 2*inf - (1, 0)")]],
    run: riemann_roch,
};

/// The curve of a call, which is irreducible.
pub fn read(arguments: &Arguments, reply: &mut Reply) -> Result<(WholeCurve, Curve)> {
    let given = WholeCurve::read(arguments, reply)?;
    let curve = given.curve(arguments, reply)?;
    arguments.about("f", curve.zero_divisor())?;
    reply.method = Some(OM_METHOD.to_owned());
    reply.lap(Phase::Prepare);
    Ok((given, curve))
}

/// An integer, which is a number in JSON if it fits a word.
fn integer(number: BigInt) -> Value {
    i64::try_from(&number).map_or(number.into(), Value::from)
}

/// Adds the keys of a place to a record.
pub fn add_place(row: &mut Record, given: &WholeCurve, place: &Place, reply: &Reply) -> Result<()> {
    row.add("degree", place.degree());
    if !reply.is_for_people() {
        let variables = given.plane.variables();
        row.add("x", variables.equation(place.abscissa.as_ref()));
        row.add("y", variables.equation(place.ordinate.as_ref()));
    }
    row.add("e", place.ramification);
    row.add("name", place.to_text(&given.plane.names())?);
    Ok(())
}

fn describe(given: &WholeCurve, divisor: &Divisor, reply: &Reply) -> Result<Record> {
    let row = |(place, multiplicity): (Place, BigInt)| {
        let mut row = record! { "multiplicity" => integer(multiplicity) };
        add_place(&mut row, given, &place, reply)?;
        Ok(row)
    };
    let places = Value::try_list(divisor.terms()?.into_iter().map(row))?;
    Ok(record! { "degree" => integer(divisor.degree()?), "places" => places })
}

/// A divisor under a key: its record, or for people its text.
pub fn divisor_value(given: &WholeCurve, divisor: &Divisor, reply: &Reply) -> Result<Value> {
    Ok(if reply.is_for_people() {
        divisor.to_text(&given.plane.names())?.into()
    } else {
        describe(given, divisor, reply)?.into()
    })
}

fn divisor(arguments: &Arguments, reply: &mut Reply) -> Result<()> {
    let (given, curve) = read(arguments, reply)?;
    let divisor = given.divisor(arguments, "D", &curve)?;
    reply.lap(Phase::Compute);
    if reply.is_for_paper {
        reply.add("formula", Value::list([format!("D = {}", divisor.to_text(&given.plane.names())?)]));
    }
    for (key, value) in describe(&given, &divisor, reply)?.0 {
        reply.add(key, value);
    }
    Ok(())
}

/// Adds the keys of a space of functions.
pub fn add_space(given: &WholeCurve, space: &FunctionSpace, reply: &mut Reply) -> Result<()> {
    reply.lap(Phase::Compute);
    reply.add("dimension", space.dimension());
    let variables = given.plane.variables();
    if reply.wants("basis") {
        let row = |FunctionSpan { function, count }: &FunctionSpan| {
            let [numerator, denominator] =
                [function.numerator()?, function.denominator()?].map(|part| variables.exact(&part));
            Ok(record! { "numerator" => numerator, "denominator" => denominator, "count" => *count })
        };
        reply.add("basis", Value::try_list(space.spans().iter().map(row))?);
    } else if reply.is_for_people() && space.dimension() > 0 {
        let x = given.plane.names()[0];
        let j = given.plane.fresh("j");
        let line = |FunctionSpan { function, count }: &FunctionSpan| {
            let quotient = variables.function(function)?.expression()?;
            let quotient = quotient.expect("a quotient has a text");
            let multiple = match quotient.as_str() {
                _ if *count == 1 => return Ok(quotient),
                sum if sum.contains(' ') && function.denominator()?.is_one() => format!("{x}^{j}*({sum})"),
                _ if function.numerator()?.is_one() => format!("{x}^{j}{}", &quotient[1..]),
                _ => format!("{x}^{j}*{quotient}"),
            };
            Ok(format!("{multiple}, 0 <= {j} < {count}"))
        };
        let lines = space.spans().iter().map(line).collect::<Result<Vec<_>>>()?;
        reply.add_lines(lines);
    }
    reply.lap(Phase::Print);
    Ok(())
}

fn riemann_roch(arguments: &Arguments, reply: &mut Reply) -> Result<()> {
    let (given, curve) = read(arguments, reply)?;
    let divisor = given.divisor(arguments, "D", &curve)?;
    reply.lap(Phase::Read);
    add_space(&given, &divisor.riemann_roch()?, reply)
}
