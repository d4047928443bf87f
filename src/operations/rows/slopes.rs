//! The operations on the Newton polygons of polynomials over K((x)) and Q_p.

use num_rational::{BigRational, Rational64};

use super::common::{AT, LOCAL_POLYNOMIAL, VARS};
use crate::api::{LocalPolynomial, SlopeFactor};
use crate::control::Result;
use crate::operations::arguments::Arguments;
use crate::operations::description::{Domain, Key, Kind, Operation, Parameter};
use crate::operations::diagram::{Diagram, Point};
use crate::operations::place::Completion;
use crate::operations::reply::{Phase, Reply};
use crate::operations::value::{Form, Value, record};
use crate::valued::Model;

const PRECISION: Parameter =
    Parameter::option("prec", "N", Kind::Digits, "The absolute precision: the answer is modulo x^N or p^N").required();

const MODELS: [Model; 4] = [Model::Flat, Model::Newton, Model::Jagged, Model::Lattice];
const MODEL: Parameter = Parameter::option(
    "model",
    "MODEL",
    Kind::Choice(&["flat", "newton", "jagged", "lattice"]),
    "How the precision of inexact input is carried. The model lattice is optimal",
)
.or("newton");

const DIFFUSED: Key = Key::new("diffused", "In the model lattice, the digits that are known of no single coefficient");

pub static SLOPE_FACTOR: Operation = Operation {
    name: "slope-factor",
    summary: "Split a polynomial over K((x)) or Q_p into one monic factor for each valuation of its roots",
    domain: Domain::Plane,
    parameters: &[
        LOCAL_POLYNOMIAL,
        PRECISION,
        AT,
        MODEL,
        Parameter::flag(
            "partial",
            "Where the input does not prove N digits, give the factors as far as they are proved",
        ),
        VARS,
    ],
    keys: &[Key::new("factors", "The factors, by descending valuation").with(&[
        Key::new("factor", "Its number, from 1"),
        Key::new("degree", "Its degree"),
        Key::new("valuation", "The valuation of its roots"),
        Key::new("poly", "The factor, monic in y").long(),
        Key::new("precision", "The proved precision of each coefficient, from the degree 0").long(),
        DIFFUSED,
    ])],
    examples: &[&[("prec", "4"), ("f", "y^3 + y^2 + x*y + x^3")]],
    run: slope_factor,
};

pub static POLY_DIV: Operation = Operation {
    name: "poly-div",
    summary: "Divide polynomials over K((x)) or Q_p, and give the precision of each coefficient",
    domain: Domain::Plane,
    parameters: &[
        Parameter::input("A", Kind::Inexact, "The dividend"),
        Parameter::input("B", Kind::Inexact, "The divisor"),
        PRECISION,
        AT,
        MODEL,
        VARS,
    ],
    keys: &[
        Key::new("quotient", "The quotient"),
        Key::new("remainder", "The remainder"),
        Key::new("quotient_precision", "The proved precision of each coefficient of the quotient, from the degree 0"),
        Key::new("remainder_precision", "The proved precision of each coefficient of the remainder"),
        DIFFUSED,
    ],
    examples: &[
        &[("prec", "3"), ("A", "y^3 + y + 1"), ("B", "(x + x^2)*y^2 + 1")],
        &[("field", "Qp(5)"), ("prec", "10"), ("A", "y^3 + y + 1 + O(5^8)"), ("B", "5*y^2 + y + 5")],
    ],
    run: poly_div,
};

pub static POLYGON: Operation = Operation {
    name: "polygon",
    summary: "List the sides of the Newton polygon of a polynomial over K((x)) or Q_p",
    domain: Domain::Plane,
    parameters: &[LOCAL_POLYNOMIAL, AT, Parameter::option("svg", "FILE", Kind::Picture, "Also draw the polygon"), VARS],
    keys: &[
        Key::new("degree", "The degree in y"),
        Key::new("zero_roots", "The multiplicity of the root 0"),
        Key::new("sides", "The sides, from left to right").with(&[
            Key::new("side", "Its number, from 1"),
            Key::new("start", "The degree and the valuation of the coefficient at its left end"),
            Key::new("end", "The degree and the valuation at its right end"),
            Key::new("length", "The number of its roots"),
            Key::new("slope", "Its slope"),
            Key::new("valuation", "The valuation of its roots"),
        ]),
        Key::new("svg", "The picture, as a text in SVG"),
    ],
    examples: &[
        &[("field", "Qp(2)"), ("f", "y^4 + 2*y^2 + 32")],
        &[("svg", "polygon.svg"), ("f", "y^3 + O(x)*y^2 + x*y + x^3")],
    ],
    run: polygon,
};

fn in_model(
    arguments: &Arguments,
    name: &str,
    polynomial: LocalPolynomial,
    reply: &mut Reply,
) -> Result<LocalPolynomial> {
    let model = MODELS[arguments.choice("model")?];
    let polynomial =
        if polynomial.model() == model { polynomial } else { arguments.about(name, polynomial.with_model(model))? };
    reply.method = Some(model.to_string());
    reply.lap(Phase::Prepare);
    Ok(polynomial)
}

/// The precision of each coefficient. An exact one has the cap.
fn precisions(polynomial: &LocalPolynomial, cap: i64) -> Value {
    Value::list(polynomial.precisions().iter().map(|precision| precision.unwrap_or(cap).min(cap)))
}

fn slope_factor(arguments: &Arguments, reply: &mut Reply) -> Result<()> {
    let cap = arguments.digits("prec")?;
    let is_partial = arguments.flag("partial")?;
    let completion = Completion::new(arguments, &["f"], reply)?;
    let f = completion.curve(arguments, reply)?;
    let f = in_model(arguments, "f", f, reply)?;
    let factors = if is_partial { f.partial_slope_factors(cap)? } else { f.slope_factors(cap)? };
    let form = if is_partial { completion.laurent_form() } else { Form::Factor(cap) };
    let row = |(factor, number): (&SlopeFactor, usize)| {
        let mut row = record! {
            "factor" => number,
            "degree" => factor.degree,
            "valuation" => factor.valuation.map_or(Value::Infinity, Value::Rational),
            "poly" => completion.variables.value(&factor.polynomial.approximation()?, form),
            "precision" => precisions(&factor.polynomial, cap),
        };
        if f.model() == Model::Lattice {
            row.add("diffused", factor.polynomial.diffused_digits());
        }
        Ok(row)
    };
    reply.add("factors", Value::try_list(factors.iter().zip(1..).map(row))?);
    Ok(())
}

fn poly_div(arguments: &Arguments, reply: &mut Reply) -> Result<()> {
    let cap = arguments.digits("prec")?;
    let completion = Completion::new(arguments, &["A", "B"], reply)?;
    let a = completion.polynomial(arguments, "A", reply)?;
    let a = in_model(arguments, "A", a, reply)?;
    let b = completion.polynomial(arguments, "B", reply)?;
    let b = in_model(arguments, "B", b, reply)?;
    if arguments.is_text("A") && a.precisions().len() == 1 && b.precisions().len() == 1 {
        return Err(completion.plane.free_of_y(arguments, "A and B"));
    }
    let (quotient, remainder) = a.div_rem(&b, cap)?;
    reply.add("quotient", completion.variables.value(&quotient.approximation()?, completion.laurent_form()));
    reply.add("remainder", completion.variables.value(&remainder.approximation()?, completion.laurent_form()));
    reply.add("quotient_precision", precisions(&quotient, cap));
    reply.add("remainder_precision", precisions(&remainder, cap));
    if a.model() == Model::Lattice {
        reply.add("diffused", quotient.diffused_digits() + remainder.diffused_digits());
    }
    Ok(())
}

/// The coefficients of a polynomial, around the vertices of its polygon.
fn diagram(f: &LocalPolynomial, vertices: Vec<Point>) -> Diagram {
    let mut known = Vec::new();
    let mut unknown = Vec::new();
    for ((degree, valuation), precision) in (0..).zip(f.valuations()).zip(f.precisions()) {
        match (valuation, precision) {
            (Some(valuation), _) => known.push((degree, valuation)),
            (None, Some(precision)) => unknown.push((degree, *precision)),
            (None, None) => {}
        }
    }
    Diagram { known, unknown, vertices }
}

fn polygon(arguments: &Arguments, reply: &mut Reply) -> Result<()> {
    let completion = Completion::new(arguments, &["f"], reply)?;
    let f = completion.polynomial(arguments, "f", reply)?;
    if arguments.is_text("f") && f.precisions().len() == 1 {
        return Err(completion.plane.free_of_y(arguments, "f"));
    }
    let point = |(degree, value): (u64, BigRational)| -> Point {
        (degree as i64, value.to_integer().try_into().expect("a vertex is the valuation of a coefficient"))
    };
    let vertices: Vec<_> = f.polygon()?.vertices().into_iter().map(point).collect();
    let side = |(ends, number): (&[Point], usize)| {
        let start = ends[0];
        let end = ends[1];
        let slope = Rational64::new(end.1 - start.1, end.0 - start.0);
        record! {
            "side" => number,
            "start" => Value::list([start.0, start.1]),
            "end" => Value::list([end.0, end.1]),
            "length" => end.0 - start.0,
            "slope" => slope,
            "valuation" => -slope,
        }
    };
    reply.add("degree", vertices[vertices.len() - 1].0);
    reply.add("zero_roots", vertices[0].0);
    reply.add("sides", Value::list(vertices.windows(2).zip(1..).map(side)));
    reply.lap(Phase::Compute);
    if arguments.flag("svg")? {
        reply.add("svg", diagram(&f, vertices).into_svg());
        reply.lap(Phase::Print);
    }
    Ok(())
}
