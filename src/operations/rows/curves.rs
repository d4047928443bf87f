//! The operations that give a number or a polynomial of a whole curve.

use super::{CURVE, OM_METHOD, VARS};
use crate::api::{Curve, LocalField, Polynomial};
use crate::control::Result;
use crate::operations::arguments::Arguments;
use crate::operations::description::{Domain, Key, Kind, Operation, Parameter};
use crate::operations::names;
use crate::operations::plane::Plane;
use crate::operations::reply::{Phase, Reply};
use crate::text::{Shape, borrowed};

pub static GENUS: Operation = Operation {
    name: "genus",
    summary: "Give the genus of an irreducible curve, and the degree of its field of constants",
    domain: Domain::Plane,
    parameters: &[
        Parameter::input(
            "f",
            Kind::Polynomial,
            "An exact polynomial in x and y. A text may also be homogeneous in three variables",
        ),
        VARS,
    ],
    keys: &[
        Key::new("genus", "The genus of the function field, over its full field of constants"),
        Key::new("constant_degree", "The degree of the field of constants"),
    ],
    examples: &[&[("f", "x^3*y + y^3 + x")]],
    run: genus,
};

pub static DISCRIMINANT: Operation = Operation {
    name: "discriminant",
    summary: "Give the discriminant in y of a polynomial in x and y",
    domain: Domain::Plane,
    parameters: &[CURVE, VARS],
    keys: &[Key::new("discriminant", "A polynomial in x, which is zero if a factor of f is repeated or inseparable")],
    examples: &[&[("f", "y^3 + x*y + x^4")]],
    run: discriminant,
};

/// The curve of a polynomial that has just been read.
pub fn curve_of(arguments: &Arguments, f: &Polynomial, reply: &mut Reply) -> Result<Curve> {
    reply.lap(Phase::Read);
    let curve = arguments.about("f", Curve::new(f))?;
    reply.lap(Phase::Prepare);
    reply.method = Some(OM_METHOD.to_owned());
    Ok(curve)
}

/// The curve f, for an operation in which its factors free of y play no part. The reply states them.
pub fn curve_over_line(arguments: &Arguments, plane: &Plane, reply: &mut Reply) -> Result<Curve> {
    let f = plane.polynomial(arguments, "f")?;
    reply.lap(Phase::Read);
    plane.state_content(arguments, &f, reply)?;
    reply.lap(Phase::Prepare);
    curve_of(arguments, &f, reply)
}

fn genus(arguments: &Arguments, reply: &mut Reply) -> Result<()> {
    let field = arguments.field()?;
    let names = names::of_inputs(arguments, &["f"], &field, Shape::AffineOrProjective, reply)?;
    let f = if let [_, _, z] = &names[..] {
        if arguments.get("vars").is_some() {
            reply.add("variables", names.join(","));
        }
        arguments.about("f", arguments.polynomial("f", &field, &borrowed(&names))?.affine_part(z))?
    } else {
        Plane::with_names(arguments, LocalField::laurent(&field), names)?.polynomial(arguments, "f")?
    };
    let curve = curve_of(arguments, &f, reply)?;
    reply.add("genus", curve.genus()?);
    reply.add("constant_degree", curve.constant_degree()?);
    Ok(())
}

fn discriminant(arguments: &Arguments, reply: &mut Reply) -> Result<()> {
    let plane = Plane::of_curve(arguments, reply)?;
    let f = plane.polynomial(arguments, "f")?;
    reply.lap(Phase::Read);
    reply.add("discriminant", plane.variables().exact(&f.discriminant()?));
    Ok(())
}
