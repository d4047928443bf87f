//! The operations that describe contact towers, and the arguments that give one.

use num_rational::Rational64;

use crate::api::{Arithmetic, FlatLevel, Flattening, Level, Polynomial, Tower};
use crate::arith::Method;
use crate::control::Result;
use crate::operations::arguments::{Arguments, unexpected};
use crate::operations::description::{Domain, Key, Kind, Operation, Parameter};
use crate::operations::reply::{Phase, Reply};
use crate::operations::value::{Value, Variables, record};
use crate::text::borrowed;
use crate::tower::Slope;

/// No tower is higher, so no text needs more names.
const MAX_HEIGHT: usize = 64;

/// The operations that a prepared tower expects.
const EXPECTED_USES: u64 = 100;

pub const POLYNOMIALS: Parameter = Parameter::option(
    "tower",
    "INPUT",
    Kind::Tower,
    "The tower, by its polynomials PHI_1; ...; PHI_t in z, phi1, phi2, ...",
)
.required();

pub const SLOPES: Parameter = Parameter::option(
    "slopes",
    "SLOPES",
    Kind::Slopes,
    "The t + 1 slopes, or the last alone. The last may be infinite",
)
.or("inf")
.preparing();

pub const EPSILONS: Parameter =
    Parameter::option("epsilons", "EPSILONS", Kind::Bits, "A 0 or 1 for each level. With 0 the relation is PHI_i = 0")
        .preparing();

pub const PRECISION: Parameter =
    Parameter::option("prec", "RHO", Kind::Precision, "The relative precision, a positive rational number").required();

pub const DELTA: Parameter = Parameter::option(
    "delta",
    "D",
    Kind::Count(1),
    "When flattening, keep the first level and merge runs of a degree up to D. Without it, a model of the costs picks them",
);

pub const PREPARED: Key =
    Key::new("prepared", "The tower, prepared for many operations at the relative precision RHO").on_request();

pub static TOWER: Operation = Operation {
    name: "tower",
    summary: "Check a tower and describe its levels",
    domain: Domain::Tower,
    parameters: &[
        POLYNOMIALS,
        SLOPES,
        EPSILONS,
        Parameter::option(
            "prec",
            "RHO",
            Kind::Precision,
            "A relative precision. An epsilon is 0 where the gap reaches it",
        ),
    ],
    keys: &[
        Key::new("field", "The name of the field"),
        Key::new("degree", "The product of the degrees of the levels"),
        Key::new("last_slope", "The slope of the last coordinate"),
        Key::new("levels", "The levels").with(&[
            Key::new("level", "Its number, from 1"),
            Key::new("degree", "The degree of its polynomial"),
            Key::new("slope", "The weight of its coordinate"),
            Key::new("ramification", "The factor by which it enlarges the group of values"),
            Key::new("gap", "The excess of the next slope over the weight of its polynomial"),
            Key::new("epsilon", "1 if its polynomial is the next coordinate, and 0 if it is 0"),
            Key::new("regular", "Whether the level is regular"),
            Key::new("separable", "Whether the level is separable"),
        ]),
        Key::new("polynomials", "The polynomials of the levels").on_request(),
        Key::new("slopes", "All t + 1 slopes").on_request(),
        PREPARED,
    ],
    examples: &[&[("tower", "phi1^2 - z; phi2^2 - z^2*phi1"), ("slopes", "3"), ("prec", "1")]],
    run: tower,
};

pub static FLATTEN: Operation = Operation {
    name: "flatten",
    summary: "Rewrite a tower with fewer levels, for one relative precision",
    domain: Domain::Tower,
    parameters: &[POLYNOMIALS, SLOPES, EPSILONS, PRECISION, DELTA],
    keys: &[
        Key::new("defect", "The most by which a series weighs less in flat coordinates"),
        Key::new("levels", "The flat levels, each of which stands for a run of levels").with(&[
            Key::new("level", "Its number, from 1"),
            Key::new("type", "trivial, first or second"),
            Key::new("first_level", "The first level of the run"),
            Key::new("last_level", "The last level of the run"),
            Key::new("degree", "The product of the degrees in the run"),
            Key::new("slope", "The weight of the flat coordinate"),
            Key::new("loss", "The part of the defect that is due to the run"),
            Key::new("epsilon", "1 if its polynomial is the next coordinate, and 0 if it is 0 at the precision"),
            Key::new("coordinate", "The flat coordinate, in the variables of the tower").long(),
            Key::new("polynomial", "Its polynomial, in which phi1, phi2, ... are the flat coordinates").long(),
        ]),
    ],
    examples: &[&[("tower", "phi1^2 - z; phi2^2 - z^2*phi1; phi3^2 - z^4*phi2"), ("prec", "1"), ("delta", "4")]],
    run: flatten,
};

/// The variables of the polynomials of a tower.
pub fn variables(tower: &Tower) -> Variables {
    Variables::coordinates(&Tower::variable_names(tower.height()), 0)
}

/// The value of the key [`PREPARED`].
pub fn prepared(tower: &Tower, precision: Rational64) -> Result<Arithmetic> {
    Arithmetic::new(tower, precision, Method::Auto)?.with_expected_uses(EXPECTED_USES)
}

/// The tower of a call.
pub fn read(arguments: &Arguments, reply: &mut Reply) -> Result<Tower> {
    let field = arguments.field()?;
    reply.field = Some(field.clone());
    if let Value::Tower(arithmetic) = arguments.required("tower")? {
        let tower = arithmetic.tower();
        if let Some(name) = arguments.first_preparing() {
            return Err(arguments.refusal(name, "a prepared tower has its own"));
        } else if tower.field() != field {
            return Err(arguments.refusal("tower", format!("it is over the field {}, not over {field}", tower.field())));
        }
        return Ok(tower);
    }
    let slopes = arguments.slopes("slopes")?;
    let object = |item: &Value| match item {
        Value::Polynomial(formula) => Ok(formula.polynomial.clone()),
        _ => unexpected("a list of polynomials"),
    };
    let polynomials = arguments.read("tower", |value| match value {
        Value::Text(text) => {
            let names = Tower::variable_names(text.split(';').count().min(MAX_HEIGHT));
            Polynomial::parse_list(&field, &borrowed(&names), text)
        }
        Value::List(items) => items.iter().map(object).collect(),
        _ => unexpected("a tower, or a list of polynomials"),
    })?;
    reply.lap(Phase::Read);
    let mut tower = arguments.about("tower", Tower::new(&field, &polynomials, &slopes))?;
    if let Some(epsilons) = arguments.optional("epsilons", Arguments::bits)? {
        tower = arguments.about("epsilons", tower.generalized(&epsilons))?;
    }
    reply.lap(Phase::Prepare);
    Ok(tower)
}

fn tower(arguments: &Arguments, reply: &mut Reply) -> Result<()> {
    let precision = arguments.optional("prec", Arguments::precision)?;
    let tower = read(arguments, reply)?;
    if reply.wants("field") {
        reply.add("field", tower.field().to_string());
    }
    reply.add("degree", tower.degree());
    reply.add("last_slope", tower.last_slope());
    if reply.wants("levels") {
        let is_in_reach = |gap| precision.is_none_or(|precision| matches!(gap, Slope::Finite(gap) if gap < precision));
        let row = |(level, number): (Level, usize)| {
            Ok(record! {
                "level" => number,
                "degree" => level.degree,
                "slope" => level.slope,
                "ramification" => level.ramification,
                "gap" => level.gap,
                "epsilon" => u64::from(level.epsilon && is_in_reach(level.gap)),
                "regular" => tower.is_regular(number)?,
                "separable" => tower.is_separable(number)?,
            })
        };
        reply.add("levels", arguments.about("tower", Value::try_list(tower.levels().into_iter().zip(1..).map(row)))?);
    }
    if reply.wants("polynomials") {
        let variables = variables(&tower);
        let polynomials = (1..=tower.height()).map(|level| Ok(variables.exact(&tower.polynomial(level)?)));
        reply.add("polynomials", Value::try_list(polynomials)?);
    }
    let slopes = tower.levels().into_iter().map(|level| Slope::Finite(level.slope));
    reply.add("slopes", Value::list(slopes.chain([tower.last_slope()])));
    if reply.wants("prepared") {
        reply.add("prepared", prepared(&tower, arguments.precision("prec")?)?);
    }
    Ok(())
}

fn flatten(arguments: &Arguments, reply: &mut Reply) -> Result<()> {
    let precision = arguments.precision("prec")?;
    let delta = arguments.optional("delta", Arguments::count)?;
    let tower = read(arguments, reply)?;
    let flattening = Flattening::new(&tower, precision, delta)?;
    reply.lap(Phase::Prepare);
    let variables = variables(&tower);
    let row = |(level, number): (FlatLevel, usize)| {
        Ok(record! {
            "level" => number,
            "type" => level.kind.to_string(),
            "first_level" => level.first_level,
            "last_level" => level.last_level,
            "degree" => level.degree,
            "slope" => level.slope,
            "loss" => level.loss,
            "epsilon" => u64::from(level.epsilon),
            "coordinate" => variables.exact(&flattening.coordinate(number)?),
            "polynomial" => variables.exact(&flattening.polynomial(number)?),
        })
    };
    reply.add("defect", flattening.defect());
    reply.add("levels", Value::try_list(flattening.levels().into_iter().zip(1..).map(row))?);
    Ok(())
}
