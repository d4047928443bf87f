//! The operation that gives the cluster picture of the roots of a polynomial.

use super::branches::read;
use super::common::{AT, LOCAL_POLYNOMIAL, READABLE, VARS};
use crate::control::Result;
use crate::local::ClusterOrbit;
use crate::operations::arguments::Arguments;
use crate::operations::cluster_picture::{self, children};
use crate::operations::description::{Domain, Key, Kind, Operation, Parameter};
use crate::operations::reply::{Phase, Reply};
use crate::operations::value::{Record, Value, record};

pub static CLUSTERS: Operation = Operation {
    name: "clusters",
    summary: "Give the cluster picture of the roots of a separable polynomial over K((x)) or Q_p",
    domain: Domain::Plane,
    parameters: &[LOCAL_POLYNOMIAL, AT, Parameter::option("svg", "FILE", Kind::Picture, "Draw the picture"), VARS],
    keys: &[
        Key::new("cluster", "The cluster of all roots").for_programs().with(&[
            Key::new("size", "The number of its roots"),
            Key::new("orbit", "A number that conjugate clusters share"),
            Key::new("depth", "The least valuation of the difference of two of its roots"),
            Key::new("children", "Its largest proper subclusters, each with the same keys"),
        ]),
        Key::new("svg", "The picture, as a text in SVG"),
        READABLE,
    ],
    examples: &[
        &[("f", "(y^2 - x^3)*(y - 1)")],
        &[("field", "Qp(2)"), ("svg", "clusters.svg"), ("f", "(y^4 - 2)*(y^2 + 1)")],
    ],
    run: clusters,
};

fn describe(orbits: &[ClusterOrbit], index: usize) -> Record {
    let mut cluster = record! { "size" => orbits[index].size, "orbit" => index + 1 };
    if let Some(depth) = orbits[index].depth {
        cluster.add("depth", depth);
        cluster.add("children", Value::list(children(orbits, index).map(|child| describe(orbits, child))));
    }
    cluster
}

fn clusters(arguments: &Arguments, reply: &mut Reply) -> Result<()> {
    let (_, f) = read(arguments, reply)?;
    let orbits = arguments.about("f", f.factor(0)?.clusters())?;
    reply.lap(Phase::Compute);
    if reply.is_for_people() {
        reply.add("result", cluster_picture::to_text(&orbits));
    } else {
        reply.add("cluster", describe(&orbits, 0));
    }
    if arguments.flag("svg")? {
        reply.add("svg", cluster_picture::to_svg(&orbits));
    }
    Ok(())
}
