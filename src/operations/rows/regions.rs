//! The operation that uniformizes power series.

use super::common::{FORMULA, READABLE};
use super::series::{self, DEFINE, EXPRESSION, VARS};
use crate::control::Result;
use crate::operations::arguments::Arguments;
use crate::operations::description::{Domain, Key, Kind, Operation, Parameter};
use crate::operations::reply::{Phase, Reply};
use crate::operations::value::{Record, Value, record};
use crate::text::{DominantTerm, Region, RegionStep, RootExpansion};

const TERM: &[Key] = &[
    Key::new("exponents", "The exponent of each final coordinate"),
    Key::new("coefficient", "A fraction in the parameters, as a text"),
];

const STEP: &[Key] = &[
    Key::new("kind", "power, parameter, center, series or system").on_request(),
    Key::new("old", "The coordinate that is replaced"),
    Key::new("new", "The coordinate that replaces it"),
    Key::new("power", "The n of old = new^n"),
    Key::new("scale", "The s of old = s (parameter + new), or of old = center + s new"),
    Key::new("parameter", "A new parameter, which is not zero"),
    Key::new("center", "The center"),
    Key::new("series", "The name of an implicit series"),
    Key::new("equation", "The equation of which that series is the only infinitesimal root"),
    Key::new("unknowns", "The names of implicit series that solve a coupled system"),
    Key::new("equations", "The equations of which those series are the only infinitesimal solution"),
];

const EXPANSION: &[Key] = &[
    Key::new("series", "The name of an implicit series"),
    Key::new("terms", "Its terms of a weight below N in the final coordinates, as a text"),
    Key::new("weights", "The weight of each final coordinate, or 0 if the series does not depend on it"),
];

pub static UNIFORMIZE: Operation = Operation {
    name: "uniformize",
    summary: "Cut the neighbourhood of the origin into regions on which a power series is a monomial times a unit",
    domain: Domain::Series,
    parameters: &[
        EXPRESSION,
        VARS,
        Parameter::option("and", "EXPR", Kind::Series, "A further series to uniformize on the same regions").repeated(),
        Parameter::flag("solutions", "List only the regions on which every series vanishes"),
        Parameter::option("expand", "N", Kind::Count(0), "Add the terms of a weight below N of each implicit series"),
        Parameter::option(
            "max-regions",
            "N",
            Kind::Count(0),
            "Give up if there are more regions than this, or than 100000",
        ),
        DEFINE,
    ],
    keys: &[
        Key::new("regions", "The regions, whose names and expressions are texts").for_programs().with(&[
            Key::new("steps", "The changes of coordinates, in order").with(STEP),
            Key::new("coordinates", "The final coordinates, all of which are infinitesimal"),
            Key::new("zero", "The final coordinates that are zero"),
            Key::new("nonzero", "The final coordinates that are not zero"),
            Key::new("cone", "The exponents of monomials that are infinitesimal"),
            Key::new("equations", "Polynomials in the parameters that are zero"),
            Key::new("inequations", "Polynomials in the parameters that are not zero"),
            Key::new("dominant", "The dominant term of the series, or none where it vanishes").with(TERM),
            Key::new("others", "The dominant term of each further series").with(TERM),
            Key::new("terms", "The dominant term of every series, or none where it vanishes").with(TERM).on_request(),
            Key::new("expansions", "The first terms of each implicit series, if they are asked for").with(EXPANSION),
        ]),
        READABLE,
        FORMULA,
    ],
    examples: &[&[("vars", "x,y"), ("EXPR", "y^2 - 2*x^3")], &[("vars", "x,y,z"), ("EXPR", "z^2 - x*y^2")]],
    run: uniformize,
};

fn step(step: &RegionStep) -> Record {
    match step {
        RegionStep::Power { old, new, power } => {
            record! { "kind" => "power", "old" => old, "new" => new, "power" => *power }
        }
        RegionStep::Parameter { old, new, scale, parameter } => {
            record! { "kind" => "parameter", "old" => old, "new" => new, "scale" => scale, "parameter" => parameter }
        }
        RegionStep::Center { old, new, scale, center } => {
            record! { "kind" => "center", "old" => old, "new" => new, "scale" => scale, "center" => center }
        }
        RegionStep::Series { series, equation } => {
            record! { "kind" => "series", "series" => series, "equation" => equation }
        }
        RegionStep::System { unknowns, equations } => {
            record! { "kind" => "system", "unknowns" => Value::list(unknowns), "equations" => Value::list(equations) }
        }
    }
}

fn term(term: &Option<DominantTerm>) -> Option<Record> {
    let DominantTerm { exponents, coefficient } = term.as_ref()?;
    Some(record! { "exponents" => Value::list(exponents.iter().copied()), "coefficient" => coefficient })
}

fn expansion(RootExpansion { series, terms, weights, .. }: &RootExpansion) -> Record {
    record! { "series" => series, "terms" => terms, "weights" => Value::list(weights.iter().copied()) }
}

fn describe(region: &Region, expansions: Option<&[RootExpansion]>, with_terms: bool) -> Record {
    let having = |is_zero| {
        let pairs = region.coordinates.iter().zip(&region.is_zero);
        Value::list(pairs.filter(|&(_, &own)| own == Some(is_zero)).map(|(name, _)| name))
    };
    let mut record = record! {
        "steps" => Value::list(region.steps.iter().map(step)),
        "coordinates" => Value::list(&region.coordinates),
        "zero" => having(true),
        "nonzero" => having(false),
        "cone" => Value::list(region.cone.iter().map(|row| Value::list(row.iter().copied()))),
        "equations" => Value::list(&region.equations),
        "inequations" => Value::list(&region.inequations),
        "dominant" => term(&region.dominant[0]),
    };
    if region.dominant.len() > 1 {
        record.add("others", Value::list(region.dominant[1..].iter().map(term)));
    }
    if with_terms {
        record.add("terms", Value::list(region.dominant.iter().map(term)));
    }
    if let Some(expansions) = expansions {
        record.add("expansions", Value::list(expansions.iter().map(expansion)));
    }
    record
}

fn uniformize(arguments: &Arguments, reply: &mut Reply) -> Result<()> {
    let limit = arguments.optional("max-regions", Arguments::size)?;
    let order = arguments.optional("expand", Arguments::count)?;
    let ring = series::ring(arguments, reply)?;
    let mut all = arguments.read("EXPR", |value| match value {
        Value::List(items) if !items.is_empty() => items.iter().map(|item| series::series(&ring, item)).collect(),
        _ => Ok(vec![series::series(&ring, value)?]),
    })?;
    for (value, number) in arguments.all("and").zip(1..) {
        let label = format!("{} {number}", arguments.label("and"));
        all.push(series::series(&ring, value).map_err(|error| error.within(label))?);
    }
    reply.lap(Phase::Read);
    let mut regions = ring.uniformize(&all, limit)?;
    if arguments.flag("solutions")? {
        regions.retain(|region| region.dominant.iter().all(Option::is_none));
    }
    let expand = |region: &Region| match order {
        Some(order) => region.series().map(|series| region.expand(series, order)).collect(),
        None => Ok(Vec::new()),
    };
    let expansions: Vec<Vec<_>> = regions.iter().map(expand).collect::<Result<_>>()?;
    let regions = regions.iter().zip(&expansions);
    reply.lap(Phase::Compute);
    if reply.is_for_paper {
        let mut lines = Vec::new();
        for ((region, expansions), number) in regions.zip(1usize..) {
            lines.extend(region.relations(&format!("R_{number}"), expansions));
        }
        reply.add("formula", Value::list(if lines.is_empty() { vec!["R = {}".to_owned()] } else { lines }));
    } else if reply.is_for_people() {
        let block = |((region, expansions), number): ((&Region, &Vec<RootExpansion>), usize)| {
            let lines: String = expansions.iter().map(|expansion| format!("\n{expansion}")).collect();
            format!("region {number}\n{region}{lines}").replace('\n', "\n  ")
        };
        let blocks: Vec<_> = regions.zip(1..).map(block).collect();
        reply.add("result", if blocks.is_empty() { "no solution".into() } else { blocks.join("\n") });
    } else {
        let with_terms = reply.wants("terms");
        let record = |(region, expansions): (&Region, &Vec<RootExpansion>)| {
            describe(region, order.map(|_| &expansions[..]), with_terms)
        };
        reply.add("regions", Value::list(regions.map(record)));
    }
    reply.lap(Phase::Print);
    Ok(())
}
