//! The operations on the points of a plane curve.

use super::curves::curve_of;
use super::{CURVE, OM_METHOD, READABLE, VARS};
use crate::api::{Polynomial, Singularity};
use crate::control::Result;
use crate::local::{ContactNode, Invariants, PointBranch};
use crate::operations::arguments::Arguments;
use crate::operations::description::{Domain, Key, Kind, Operation, Parameter};
use crate::operations::plane::Plane;
use crate::operations::reply::{Phase, Reply};
use crate::operations::value::{Value, record};

const MULTIPLICITY: Key = Key::new("multiplicity", "The order of f at the point");
const DELTA: Key = Key::new("delta", "The codimension of the local ring in its normalization");
const MILNOR: Key = Key::new("milnor", "The Milnor number, which may be infinite in positive characteristic");
const BRANCHES: Key = Key::new("branches", "The branches over the algebraic closure").with(&[
    Key::new("branch", "Its number, from 1"),
    Key::new("multiplicity", "Its multiplicity"),
    Key::new("delta", "The number of gaps of its semigroup"),
    Key::new("orbit", "A number that conjugate branches share"),
    Key::new("intersections", "Its intersection multiplicity with each branch, and 0 with itself"),
    Key::new("characteristic_exponents", "Its multiplicity, and the exponents at which it ramifies").for_programs(),
    Key::new("semigroup", "The least generators of its semigroup of values").for_programs(),
    Key::new("vertical", "Whether it is the vertical line").for_programs(),
]);

pub static INVARIANTS: Operation = Operation {
    name: "invariants",
    summary: "Describe a point of a plane curve: multiplicity, delta, Milnor number, and the tree of its branches",
    domain: Domain::Plane,
    parameters: &[
        CURVE,
        Parameter::option(
            "point",
            "A,B",
            Kind::Point,
            "The two coordinates. One that has its own variable is an irreducible equation for it, and any other its value",
        )
        .or("0,0"),
        VARS,
    ],
    keys: &[MULTIPLICITY, DELTA, MILNOR, BRANCHES, READABLE],
    examples: &[
        &[("point", "x^2 + 1,y - x"), ("f", "(y - x)^2 - (x^2 + 1)^5")],
        &[("f", "x*(y^2 - x^3)*(y^2 - 2*x^3)")],
    ],
    run: invariants,
};

pub static SINGULARITIES: Operation = Operation {
    name: "singularities",
    summary: "List the singular points of a projective curve, with their invariants",
    domain: Domain::Plane,
    parameters: &[CURVE, VARS],
    keys: &[Key::new("points", "The sets of conjugate points, the affine ones first").with(&[
        Key::new("point", "Its number, from 1"),
        Key::new("degree", "The number of conjugates"),
        MULTIPLICITY,
        DELTA,
        MILNOR,
        Key::new("x", "The irreducible equation of x, or infinity").for_programs(),
        Key::new("y", "The irreducible equation of y once x is known, or at infinity that of the directions")
            .for_programs(),
        BRANCHES,
        Key::new("at", "The two equations").for_people().long(),
    ])],
    examples: &[&[("f", "(x^2 + y^2 - 1)^3 + 27*x^2*y^2")]],
    run: singularities,
};

fn milnor(point: &Invariants) -> Value {
    point.milnor.map_or(Value::Infinity, Value::from)
}

fn branches(point: &Invariants) -> Value {
    let row = |(index, branch): (usize, &PointBranch)| {
        record! {
            "branch" => index + 1,
            "multiplicity" => branch.multiplicity,
            "delta" => branch.delta,
            "orbit" => branch.orbit + 1,
            "intersections" => Value::list(point.intersections[index].iter().copied()),
            "characteristic_exponents" => Value::list(branch.characteristic_exponents.iter().copied()),
            "semigroup" => Value::list(branch.semigroup.iter().copied()),
            "vertical" => branch.vertical,
        }
    };
    Value::list(point.branches.iter().enumerate().map(row))
}

/// For people: a branch as a leaf of the tree of contacts.
fn leaf(branch: &PointBranch) -> String {
    let list = |numbers: &[u64]| numbers.iter().map(u64::to_string).collect::<Vec<_>>().join(", ");
    match &branch.characteristic_exponents[..] {
        _ if branch.vertical => "the vertical line".to_owned(),
        [multiplicity, exponents @ ..] if *multiplicity > 1 => {
            format!("({multiplicity}; {}), semigroup <{}>", list(exponents), list(&branch.semigroup))
        }
        _ => "smooth".to_owned(),
    }
}

/// For people: the tree of contacts, with each subtree below the contact at which its children part.
fn draw(point: &Invariants) -> String {
    let tree = point.contact_tree();
    let mut lines = Vec::new();
    let mut pending = vec![(String::new(), String::new(), 0)];
    while let Some((head, indent, node)) = pending.pop() {
        match &tree[node] {
            ContactNode::Branch(index) => {
                lines.push(format!("{head}branch {}: {}", index + 1, leaf(&point.branches[*index])))
            }
            ContactNode::Fork { contact, children } => {
                lines.push(format!("{head}contact {contact}"));
                for (rank, child) in children.clone().rev().enumerate() {
                    let (twig, trunk) = if rank == 0 { ("`-- ", "    ") } else { ("|-- ", "|   ") };
                    pending.push((indent.clone() + twig, indent.clone() + trunk, child));
                }
            }
        }
    }
    lines.join("\n")
}

/// The two coordinates of a point. In a text, the first comma outside all brackets parts them.
fn coordinates(point: &Value) -> Option<[Value; 2]> {
    match point {
        Value::List(items) => <&[Value; 2]>::try_from(&items[..]).ok().cloned(),
        Value::Text(text) => {
            let mut depth = 0;
            let (first, second) = text.split_once(|letter| {
                depth += i32::from(letter == '(') - i32::from(letter == ')');
                letter == ',' && depth == 0
            })?;
            Some([first.into(), second.into()])
        }
        _ => None,
    }
}

fn invariants(arguments: &Arguments, reply: &mut Reply) -> Result<()> {
    let plane = Plane::of_curve(arguments, reply)?;
    let Some(coordinates) = coordinates(arguments.required("point")?) else {
        return Err(arguments.refusal("point", "give two coordinates with a comma between them, such as 0,0"));
    };
    let equation = |index: usize| {
        let label = format!("{}, {} coordinate", arguments.label("point"), ["first", "second"][index]);
        plane.equation(index, &coordinates[index]).map_err(|error| error.within(label))
    };
    let p = equation(0)?;
    let q = equation(1)?;
    let f = plane.polynomial(arguments, "f")?;
    reply.lap(Phase::Read);
    let point = f.invariants_at(&p, &q)?;
    reply.method = Some(OM_METHOD.to_owned());
    reply.add("multiplicity", point.multiplicity);
    reply.add("delta", point.delta);
    reply.add("milnor", milnor(&point));
    if reply.wants("branches") {
        reply.add("branches", branches(&point));
    }
    if reply.is_for_people() {
        reply.add("result", draw(&point));
    }
    Ok(())
}

fn singularities(arguments: &Arguments, reply: &mut Reply) -> Result<()> {
    let plane = Plane::of_curve(arguments, reply)?;
    let points = curve_of(arguments, &plane.polynomial(arguments, "f")?, reply)?.singularities()?;
    let variables = plane.variables();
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
            let equation = |polynomial: &Polynomial| Ok(polynomial.to_text(&plane.names())? + " = 0");
            let abscissa: Result<String> = point.abscissa.as_ref().map_or_else(|| Ok("infinity".to_owned()), equation);
            row.add("branches", point.invariants.branches.len());
            row.add("at", format!("{}, {}", abscissa?, equation(&point.ordinate)?));
        } else {
            row.add("branches", branches(&point.invariants));
        }
        Ok(row)
    };
    let rows = Value::try_list(points.iter().zip(1..).map(row))?;
    reply.add("points", rows);
    Ok(())
}
