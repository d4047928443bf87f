//! The operations on one power series, and the arguments that give one.

use crate::api::{Field, Polynomial, PowerSeries, SeriesRing};
use crate::control::{ErrorKind, Result};
use crate::dalgebraic::ZeroTest;
use crate::operations::arguments::{Arguments, unexpected};
use crate::operations::description::{Domain, Key, Kind, Operation, Parameter};
use crate::operations::names;
use crate::operations::reply::{Phase, Reply};
use crate::operations::value::{Form, Value, Variables};
use crate::text::{borrowed, coupled_definitions};

pub const EXPRESSION: Parameter = Parameter::input(
    "EXPR",
    Kind::Series,
    "A germ at 0 over Q, made of + - * / ^, diff, and exp, log, sqrt, sin, cos, tan, sec, csc, cot, sinc, their \
     hyperbolic kin, asin, atan, asinh, atanh, lambertw",
);

pub const VARS: Parameter = Parameter::option(
    "vars",
    "X,Y,...",
    Kind::Variables,
    "The variables, of which the last is the most significant. By default those of the text, in alphabetical order",
);

pub const DEFINE: Parameter = Parameter::option(
    "define",
    "DEF",
    Kind::Definition,
    "Series with names, such as A(0)=1; A'(0)=0; A'' = x*A, or F(0)=1; d/dx F = y*F; d/dy F = x*F. They may use the \
     other definitions",
)
.repeated();

const TESTS: [ZeroTest; 3] = [ZeroTest::Auto, ZeroTest::Bareiss, ZeroTest::Witness];

pub static IS_ZERO: Operation = Operation {
    name: "is-zero",
    summary: "Decide whether a power series is zero, and if not give its first term",
    domain: Domain::Series,
    parameters: &[
        EXPRESSION,
        VARS,
        Parameter::option(
            "method",
            "METHOD",
            Kind::Choice(&["auto", "bareiss", "witness"]),
            "How zero is proved. The verdict is the same with each",
        )
        .or("auto"),
        Parameter::flag("bound", "Add the logarithm to the base 2 of the witness bound"),
        DEFINE,
    ],
    keys: &[
        Key::new("zero", "Whether the series is zero"),
        Key::new("valuation", "The exponents of its first term, the last variable being the most significant")
            .for_programs(),
        Key::new("coefficient", "The coefficient of its first term").for_programs(),
        Key::new("first_term", "Its first term").for_people(),
        Key::new("log2_witness_bound", "The logarithm of the witness bound"),
    ],
    examples: &[
        &[("EXPR", "sin(tan(x)) - tan(sin(x))")],
        &[("define", "C(0)=1; d/dx C = C^2/(1-2*x*C)"), ("EXPR", "x*C^2 - C + 1")],
    ],
    run: is_zero,
};

pub static EXPAND: Operation = Operation {
    name: "expand",
    summary: "Expand a power series or a Laurent series",
    domain: Domain::Series,
    parameters: &[
        EXPRESSION,
        Parameter::option("prec", "N", Kind::Digits, "The terms of a total degree below N are given")
            .or("10")
            .alias("order"),
        VARS,
        DEFINE,
    ],
    keys: &[Key::new("result", "The terms, as a polynomial. A pole gives negative exponents")],
    examples: &[&[("vars", "x,y"), ("prec", "4"), ("EXPR", "exp(x)*cos(y)")], &[("EXPR", "x/(exp(x) - 1)")]],
    run: expand,
};

/// The texts among some arguments, and among the items of those that are lists.
fn texts<'a>(values: impl Iterator<Item = &'a Value>) -> Vec<&'a str> {
    let items =
        values.flat_map(|value| if let Value::List(items) = value { items } else { std::slice::from_ref(value) });
    items.filter_map(|item| if let Value::Text(text) = item { Some(&**text) } else { None }).collect()
}

/// The variables that the texts of a call show. The reply states them, unless there is only x.
fn inferred(arguments: &Arguments, definitions: &[&str], reply: &mut Reply) -> Result<Vec<String>> {
    let expressions = texts(arguments.all("EXPR").chain(arguments.all("and")));
    let names = SeriesRing::infer_variables(&expressions, definitions).map_err(|error| {
        let is_in_definition = SeriesRing::infer_variables(&[], definitions).is_err_and(|own| own == error);
        let error = error.within(arguments.label(if is_in_definition { "define" } else { "EXPR" }));
        match error.kind() {
            ErrorKind::Invalid => error.with_advice(&format!("name the variables with {}", arguments.label("vars"))),
            _ => error,
        }
    })?;
    if names != ["x"] {
        reply.add("variables", names.join(","));
    }
    Ok(names)
}

/// The ring of a call, with its definitions. The reply notes its variables.
pub fn ring(arguments: &Arguments, reply: &mut Reply) -> Result<SeriesRing> {
    let field = arguments.field()?;
    // With a name that is surely good, an error is the fault of the field.
    arguments.about("field", SeriesRing::new(&field, &["x"]))?;
    if arguments.all("define").any(|definition| !matches!(definition, Value::Text(_))) {
        return arguments.about("define", unexpected("a text"));
    }
    let definitions = texts(arguments.all("define"));
    reply.variables = match arguments.optional("vars", Arguments::text)? {
        Some(list) => names::listed(list),
        None => inferred(arguments, &definitions, reply)?,
    };
    let mut ring = arguments.about("vars", SeriesRing::new(&field, &borrowed(&reply.variables)))?;
    // Definitions that use each other are one system, with a line for each.
    let mut done = 0;
    while done < definitions.len() {
        let end = done + coupled_definitions(&definitions[done..]);
        let numbers = if end == done + 1 { end.to_string() } else { format!("{} to {end}", done + 1) };
        let defined = ring.define(&definitions[done..end].join("\n;"));
        ring = defined.map_err(|error| error.within(format_args!("{} {numbers}", arguments.label("define"))))?;
        done = end;
    }
    Ok(ring)
}

pub fn series(ring: &SeriesRing, value: &Value) -> Result<PowerSeries> {
    match value {
        Value::Text(text) => ring.parse(text),
        Value::Polynomial(formula) => PowerSeries::from_polynomial(ring, &formula.polynomial),
        _ => unexpected("an expression or a polynomial"),
    }
}

fn read(arguments: &Arguments, reply: &mut Reply) -> Result<PowerSeries> {
    let ring = ring(arguments, reply)?;
    let series = arguments.read("EXPR", |value| series(&ring, value))?;
    reply.lap(Phase::Read);
    Ok(series)
}

fn is_zero(arguments: &Arguments, reply: &mut Reply) -> Result<()> {
    let test = TESTS[arguments.choice("method")?];
    let series = read(arguments, reply)?;
    let wants_term = ["valuation", "coefficient", "first_term"].iter().any(|key| reply.wants(key));
    // The search for the first term is a zero test too.
    let verdict = (test != ZeroTest::Auto || !wants_term).then(|| series.is_zero_by(test)).transpose()?;
    let term = if wants_term && verdict != Some(true) { series.first_laurent_term()? } else { None };
    reply.add("zero", verdict.unwrap_or(term.is_none()));
    if let Some(term) = term {
        let variables = Variables::coordinates(&reply.variables, 0);
        let monomial =
            |row: &[i64]| Polynomial::from_terms(&Field::rationals(), row.len(), [(row, term.coefficient.clone())]);
        reply.add("valuation", Value::list(term.exponents.iter().copied()));
        reply.add("coefficient", variables.exact(&monomial(&[])?));
        if reply.is_for_people() {
            reply.add("first_term", variables.exact(&monomial(&term.exponents)?));
        }
    }
    if arguments.flag("bound")? {
        reply.add("log2_witness_bound", Some(series.log2_witness_bound()?).filter(|bound| bound.is_finite()));
    }
    Ok(())
}

fn expand(arguments: &Arguments, reply: &mut Reply) -> Result<()> {
    let Ok(order) = u64::try_from(arguments.digits("prec")?) else {
        return Err(arguments.refusal("prec", "the order is negative"));
    };
    let series = read(arguments, reply)?;
    if reply.is_for_people() {
        reply.add("result", series.expansion_text(&borrowed(&reply.variables), order)?);
        return Ok(());
    }
    let terms = series.expand(order)?;
    let has_pole = terms.terms().any(|(row, _)| row.iter().any(|&exponent| exponent < 0));
    let form = if has_pole { Form::Laurent } else { Form::Exact };
    reply.add("result", Variables::coordinates(&reply.variables, 0).value(&terms, form));
    Ok(())
}
