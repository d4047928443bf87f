//! The operation on all singular points of a plane curve.

use super::common::{CURVE, OM_METHOD, POSITION, VARS};
use super::invariants::{BRANCHES, DELTA, MILNOR, MULTIPLICITY, branches, milnor};
use crate::api::{Polynomial, Singularity};
use crate::control::Result;
use crate::operations::arguments::Arguments;
use crate::operations::description::{Domain, Key, Operation};
use crate::operations::point::{affine_coordinates, coordinates_at_infinity, equations_text, value_of};
use crate::operations::reply::Reply;
use crate::operations::value::{Value, record};
use crate::operations::whole_curve::WholeCurve;

pub static SINGULARITIES: Operation = Operation {
    name: "singularities",
    summary: "List the singular points of a projective curve, with their invariants",
    domain: Domain::Plane,
    parameters: &[CURVE, VARS],
    keys: &[
        Key::new("points", "The sets of conjugate points, the affine ones first").with(&[
            Key::new("point", "Its number, from 1"),
            Key::new("degree", "The number of conjugates"),
            MULTIPLICITY,
            DELTA,
            MILNOR,
            Key::new("x", "The irreducible equation of x, or infinity").for_programs(),
            Key::new("y", "The irreducible equation of y once x is known, or at infinity that of the directions")
                .for_programs(),
            BRANCHES,
            POSITION,
        ]),
        Key::new("equation", "The curve as it is read, in two or three variables").on_request(),
    ],
    examples: &[&[("f", "(x^2 + y^2 - 1)^3 + 27*x^2*y^2")]],
    run: singularities,
};

/// For people: the coordinates of a rational point, or the equations of conjugate ones.
fn position(given: &WholeCurve, Singularity { abscissa, ordinate, degree, .. }: &Singularity) -> Result<String> {
    let plane = &given.plane;
    let equations = [abscissa.as_ref(), Some(ordinate)];
    match (abscissa, degree) {
        (Some(_), 1) => affine_coordinates(plane, equations, given.is_projective()),
        (Some(_), _) => equations_text(plane, equations),
        (None, 1) if !ordinate.has_variable(1) => Ok(coordinates_at_infinity(None)),
        (None, 1) => {
            let slope = value_of(ordinate, 1)?.div_exact(&Polynomial::variable(&plane.coefficients(), 2, 0))?;
            Ok(coordinates_at_infinity(Some(slope.to_text(&plane.names())?)))
        }
        (None, _) => Ok(format!("infinity, {} = 0", ordinate.to_text(&plane.names())?)),
    }
}

fn singularities(arguments: &Arguments, reply: &mut Reply) -> Result<()> {
    let given = WholeCurve::read(arguments, reply)?;
    if reply.wants("equation") {
        reply.add("equation", given.equation_value());
    }
    if !reply.wants("points") {
        return Ok(());
    }
    let points = given.curve(arguments, reply)?.singularities()?;
    reply.method = Some(OM_METHOD.to_owned());
    let variables = given.plane.variables();
    let row = |(point, number): (&Singularity, usize)| {
        let mut row = record! {
            "point" => number,
            "degree" => point.degree,
            "multiplicity" => point.invariants.multiplicity,
            "delta" => point.invariants.delta,
            "milnor" => milnor(&point.invariants),
            "x" => variables.equation(point.abscissa.as_ref()),
            "y" => variables.exact(&point.ordinate),
        };
        if reply.is_for_people() {
            row.add("branches", point.invariants.branches.len());
            row.add("at", position(&given, point)?);
        } else {
            row.add("branches", branches(&point.invariants, reply)?);
        }
        Ok(row)
    };
    let rows = Value::try_list(points.iter().zip(1..).map(row))?;
    reply.add("points", rows);
    Ok(())
}
