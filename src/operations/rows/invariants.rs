//! The operation on one point of a plane curve.

use super::common::{CURVE, FORMULA, OM_METHOD, READABLE, VARS};
use crate::control::{self, ErrorKind, Result};
use crate::local::{ContactNode, ExceptionalDivisor, Invariants, PointBranch};
use crate::operations::arguments::Arguments;
use crate::operations::description::{Domain, Key, Kind, Operation, Parameter};
use crate::operations::dual_graph;
use crate::operations::point::{POINT, Point};
use crate::operations::reply::{Phase, Reply};
use crate::operations::value::{Record, Value, record};
use crate::operations::whole_curve::WholeCurve;

/// The units of work that the Tjurina number, and the resolution, may each take unless they are insisted on.
const MODERATE_WORK: f64 = 2e8;

pub const MULTIPLICITY: Key = Key::new("multiplicity", "The order of f at the point");
pub const DELTA: Key = Key::new("delta", "The codimension of the local ring in its normalization");
pub const MILNOR: Key = Key::new("milnor", "The Milnor number, which may be infinite in positive characteristic");
pub const BRANCHES: Key = Key::new("branches", "The branches over the algebraic closure").with(&[
    Key::new("branch", "Its number, from 1"),
    Key::new("multiplicity", "Its multiplicity"),
    Key::new("delta", "The number of gaps of its semigroup"),
    Key::new("orbit", "A number that conjugate branches share"),
    Key::new("intersections", "Its intersection multiplicity with each branch, and 0 with itself"),
    Key::new("characteristic_exponents", "Its multiplicity, and the exponents at which it ramifies").for_programs(),
    Key::new("semigroup", "The least generators of its semigroup of values").for_programs(),
    Key::new("vertical", "Whether it is the vertical line").for_programs(),
    Key::new("puiseux_pairs", "Its Puiseux pairs [m, n], such as [3, 2] for a cusp"),
    Key::new("multiplicity_sequence", "Its multiplicities at the points of its own resolution, or none past 2^16"),
]);

pub static INVARIANTS: Operation = Operation {
    name: "invariants",
    summary: "Describe a point of a plane curve: its numbers, its branches, and the dual graph of its resolution",
    domain: Domain::Plane,
    parameters: &[
        CURVE,
        POINT.or("0,0"),
        Parameter::flag("full", "Give the Tjurina number and the resolution however long they take"),
        Parameter::option("svg", "FILE", Kind::Picture, "Draw the dual graph"),
        VARS,
    ],
    keys: &[
        MULTIPLICITY,
        DELTA,
        MILNOR,
        Key::new("tjurina", "The Tjurina number. Unless it is asked for, it is none where it would take long"),
        BRANCHES,
        Key::new("resolution", "The divisors of the minimal embedded resolution, or none as for the Tjurina number")
            .with(&[
                Key::new("divisor", "Its number, from 1"),
                Key::new("multiplicity", "That of the strict transform at the point whose blow-up made it"),
                Key::new("order", "The order of f along it"),
                Key::new("self_intersection", "Its self-intersection number"),
                Key::new("neighbours", "The divisors that it meets"),
                Key::new("arrows", "The branches that meet it"),
            ]),
        Key::new("svg", "The picture, as a text in SVG"),
        READABLE,
        FORMULA,
    ],
    examples: &[
        &[("point", "x^2 + 1,y - x"), ("f", "(y - x)^2 - (x^2 + 1)^5")],
        &[("svg", "graph.svg"), ("f", "x*(y^2 - x^3)*(y^2 - 2*x^3)")],
        &[("point", "(0 : 1 : 0)"), ("f", "y^2*z^3 - x^5 - z^5")],
    ],
    run: invariants,
};

pub fn milnor(point: &Invariants) -> Value {
    point.milnor.map_or(Value::Infinity, Value::from)
}

/// A result, or none if it is past a limit.
fn within_limits<T>(result: Result<T>) -> Result<Option<T>> {
    match result {
        Err(error) if error.kind() == ErrorKind::Limit => Ok(None),
        result => result.map(Some),
    }
}

pub fn branches(point: &Invariants, reply: &Reply) -> Result<Value> {
    let row = |(index, branch): (usize, &PointBranch)| {
        let mut row = record! {
            "branch" => index + 1,
            "multiplicity" => branch.multiplicity,
            "delta" => branch.delta,
            "orbit" => branch.orbit + 1,
            "intersections" => Value::list(point.intersections[index].iter().copied()),
            "characteristic_exponents" => Value::list(branch.characteristic_exponents.iter().copied()),
            "semigroup" => Value::list(branch.semigroup.iter().copied()),
            "vertical" => branch.vertical,
            "puiseux_pairs" => Value::list(branch.puiseux_pairs().into_iter().map(|(m, n)| Value::list([m, n]))),
        };
        if reply.wants("multiplicity_sequence") {
            row.add("multiplicity_sequence", within_limits(branch.multiplicity_sequence())?.map(Value::list));
        }
        Ok(row)
    };
    Value::try_list(point.branches.iter().enumerate().map(row))
}

fn describe_divisor((divisor, number): (&ExceptionalDivisor, usize)) -> Record {
    let numbers = |indices: &[usize]| Value::list(indices.iter().map(|index| index + 1));
    record! {
        "divisor" => number,
        "multiplicity" => divisor.multiplicity,
        "order" => divisor.order,
        "self_intersection" => divisor.self_intersection,
        "neighbours" => numbers(&divisor.neighbours),
        "arrows" => numbers(&divisor.branches),
    }
}

fn listed(numbers: &[u64]) -> String {
    numbers.iter().map(u64::to_string).collect::<Vec<_>>().join(", ")
}

/// For people: a branch as a leaf of the tree of contacts.
fn leaf(branch: &PointBranch) -> String {
    match &branch.characteristic_exponents[..] {
        _ if branch.vertical => "the vertical line".to_owned(),
        [multiplicity, exponents @ ..] if *multiplicity > 1 => {
            format!("({multiplicity}; {}), semigroup <{}>", listed(exponents), listed(&branch.semigroup))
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

/// For a paper: the numbers of the point, and the semigroup of each branch.
fn formula(point: &Invariants, tjurina: Option<u64>) -> Value {
    let milnor = point.milnor.map_or("inf".to_owned(), |milnor| milnor.to_string());
    let mut numbers =
        format!("m = {}, r = {}, delta = {}, mu = {milnor}", point.multiplicity, point.branches.len(), point.delta);
    numbers.extend(tjurina.map(|tjurina| format!(", tau = {tjurina}")));
    let semigroup =
        |(branch, number): (&PointBranch, usize)| format!("Gamma_{number} = <{}>", listed(&branch.semigroup));
    Value::list(std::iter::once(numbers).chain(point.branches.iter().zip(1..).map(semigroup)))
}

/// The result of some work. Unless it `is_needed`, it is given up once it takes long or passes a limit.
fn if_moderate<T>(is_needed: bool, work: impl FnOnce() -> Result<T>) -> Result<Option<T>> {
    if is_needed {
        return work().map(Some);
    }
    control::trial(MODERATE_WORK, || within_limits(control::guard(work))).unwrap_or(Ok(None))
}

fn invariants(arguments: &Arguments, reply: &mut Reply) -> Result<()> {
    let is_full = arguments.flag("full")? || reply.demand.is_selection();
    let is_drawn = arguments.flag("svg")?;
    let given = WholeCurve::read(arguments, reply)?;
    let Point { abscissa, ordinate } = Point::read(arguments, &given)?;
    reply.lap(Phase::Read);
    let germ = given.equation.germ(abscissa.as_ref(), &ordinate)?;
    let point = germ.invariants()?;
    reply.method = Some(OM_METHOD.to_owned());
    reply.add("multiplicity", point.multiplicity);
    reply.add("delta", point.delta);
    reply.add("milnor", milnor(&point));
    if reply.wants("tjurina") {
        let tjurina = if_moderate(is_full, || Ok(germ.tjurina_with(&point)))?;
        reply.add("tjurina", tjurina);
        if reply.is_for_paper {
            reply.add("formula", formula(&point, tjurina));
        }
    }
    if reply.wants("branches") {
        reply.add("branches", branches(&point, reply)?);
    }
    if reply.is_for_people() {
        reply.add("result", draw(&point));
    }
    if is_drawn || reply.wants("resolution") {
        let divisors = if_moderate(is_full || is_drawn, || point.resolution())?;
        reply.add("resolution", divisors.as_ref().map(|all| Value::list(all.iter().zip(1..).map(describe_divisor))));
        if let Some(divisors) = divisors.filter(|_| is_drawn) {
            reply.add("svg", dual_graph::to_svg(&divisors));
        }
    }
    Ok(())
}
