//! The operations on the places of a curve.

use super::common::{CURVE, MINPOLY, OM_METHOD, POSITION, VARS};
use crate::api::{Curve, CurveFunction, Place, Polynomial};
use crate::control::Result;
use crate::operations::arguments::Arguments;
use crate::operations::description::{Domain, Key, Kind, Operation, Parameter};
use crate::operations::place::OnBranch;
use crate::operations::plane::{Plane, is_infinity};
use crate::operations::point::{affine_coordinates, coordinates_at_infinity, equations_text};
use crate::operations::reply::Reply;
use crate::operations::value::{Form, Record, Value, Variables, record};
use crate::operations::whole_curve::WholeCurve;

const NUMBER: Key = Key::new("place", "Its number, from 1");
pub const ABSCISSA: Key =
    Key::new("x", "The irreducible equation of the value of x, or infinity at a pole").for_programs();
pub const ORDINATE: Key =
    Key::new("y", "The irreducible equation of the value of y once x is known, or infinity at a pole").for_programs();
pub const E: Key = Key::new("e", "Its ramification index over K(x)");
const BRANCH: Key = Key::new("branch", "Its rank from 1 among the places of its degree with the same two equations");

pub static PLACES: Operation = Operation {
    name: "places",
    summary: "List and count the places of one degree on a curve over a finite field",
    domain: Domain::Plane,
    parameters: &[
        CURVE,
        Parameter::option("degree", "D", Kind::Count(0), "The degree of their residue field over K").or("1"),
        VARS,
    ],
    keys: &[
        Key::new("count", "The number of places"),
        Key::new("places", "The places").with(&[NUMBER, ABSCISSA, ORDINATE, POSITION, E, BRANCH]),
    ],
    examples: &[
        &[("field", "GF(2)"), ("degree", "1"), ("f", "y^2 + x*y + x^3")],
        &[("field", "GF(8)"), ("f", "x^3*y + y^3 + x")],
    ],
    run: places,
};

pub static PLACES_ABOVE: Operation = Operation {
    name: "places-above",
    summary: "List the places of a curve above one value of x, and expand a function at each, wild ones included",
    domain: Domain::Plane,
    parameters: &[
        CURVE,
        Parameter::option("at", "PLACE", Kind::Place, "The place of the line, if not x = 0").or("0"),
        Parameter::option("function", "G", Kind::Function, "A function to expand in the uniformizer T of each place"),
        Parameter::option("prec", "N", Kind::Digits, "The expansions are modulo T^N").or("4"),
        VARS,
    ],
    keys: &[Key::new("places", "The places, in their canonical order").with(&[
        NUMBER,
        ABSCISSA,
        ORDINATE,
        POSITION,
        E,
        BRANCH,
        Key::new("degree", "The degree of its residue field over K"),
        Key::new("uniformizer", "A function T of the order 1").long(),
        Key::new("order", "The order of the function"),
        MINPOLY.long(),
        Key::new("expansion", "The function as a Laurent series in T modulo T^N").long(),
    ])],
    examples: &[&[("field", "GF(3)"), ("at", "inf"), ("function", "x + y"), ("f", "y^3 + y - x^4")]],
    run: places_above,
};

/// The curve of a call, in which the factors free of y play no part. The reply states them.
fn read(arguments: &Arguments, reply: &mut Reply) -> Result<(WholeCurve, Curve)> {
    let given = WholeCurve::read(arguments, reply)?;
    given.over_line(arguments, reply)?;
    let curve = given.curve(arguments, reply)?;
    reply.method = Some(OM_METHOD.to_owned());
    Ok((given, curve))
}

/// For people: the coordinates of a rational place, or the equations of another.
fn center(given: &WholeCurve, place: &Place) -> Result<String> {
    let equations = [place.abscissa.as_ref(), place.ordinate.as_ref()];
    if place.degree() > 1 {
        return equations_text(&given.plane, equations);
    } else if !given.is_projective() || equations.iter().all(Option::is_some) {
        return affine_coordinates(&given.plane, equations, given.is_projective());
    }
    let [x, y] = [0, 1].map(|index| Polynomial::variable(&given.plane.coefficients(), 2, index));
    let slope = place.value(&place.curve().function(&y, &x)?)?;
    Ok(coordinates_at_infinity(slope.map(|slope| slope.to_text()).transpose()?))
}

/// The keys that name a place.
fn describe(given: &WholeCurve, variables: &Variables, place: &Place, number: usize, reply: &Reply) -> Result<Record> {
    let mut row = record! { "place" => number };
    if reply.is_for_people() {
        row.add("at", center(given, place)?);
    } else {
        row.add("x", variables.equation(place.abscissa.as_ref()));
        row.add("y", variables.equation(place.ordinate.as_ref()));
    }
    row.add("e", place.ramification);
    row.add("branch", place.branch + 1);
    Ok(row)
}

fn places(arguments: &Arguments, reply: &mut Reply) -> Result<()> {
    let degree = arguments.size("degree")?;
    let (given, curve) = read(arguments, reply)?;
    let places = curve.places(degree)?;
    let variables = given.plane.variables();
    reply.add("count", places.len());
    if reply.wants("places") {
        let row = |(place, number)| describe(&given, &variables, place, number, reply);
        let rows = Value::try_list(places.iter().zip(1..).map(row))?;
        reply.add("places", rows);
    }
    Ok(())
}

/// Adds the series of a function at a place to a record.
fn add_expansion(
    record: &mut Record,
    plane: &Plane,
    place: &Place,
    function: &CurveFunction,
    precision: i64,
) -> Result<()> {
    let residues = place.residue_field()?;
    let branch = OnBranch::new(plane, &residues.minimal_polynomial());
    let series = residues.over_base(&place.expansion(function, precision)?);
    record.add("minpoly", branch.minimal_polynomial);
    record.add("expansion", branch.variables.value(&series, Form::Series(precision)));
    Ok(())
}

fn places_above(arguments: &Arguments, reply: &mut Reply) -> Result<()> {
    let precision = arguments.digits("prec")?;
    let (given, curve) = read(arguments, reply)?;
    let plane = &given.plane;
    let function = arguments.get("function").map(|_| given.function_on(arguments, "function", &curve)).transpose()?;
    let prime = arguments.read("at", |at| (!is_infinity(at)).then(|| plane.equation(0, at)).transpose())?;
    let variables = plane.variables();
    let row = |(place, number): (&Place, usize)| {
        let mut row = describe(&given, &variables, place, number, reply)?;
        row.add("degree", place.degree());
        if reply.wants("uniformizer") {
            let uniformizer = place.uniformizer()?;
            row.add("uniformizer", variables.function(&uniformizer)?);
        }
        if let Some(function) = &function {
            row.add("order", place.valuation(function)?);
            if reply.wants("minpoly") || reply.wants("expansion") {
                add_expansion(&mut row, plane, place, function, precision)?;
            }
        }
        Ok(row)
    };
    let rows = Value::try_list(curve.places_above(prime.as_ref())?.iter().zip(1..).map(row))?;
    reply.add("places", rows);
    Ok(())
}
