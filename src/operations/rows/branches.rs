//! The operations on the irreducible factors of a polynomial over K((x)) or Q_p.

use super::{AT, LOCAL_POLYNOMIAL, OM_METHOD, READABLE, VARS, towers};
use crate::api::{LocalFactor, LocalPolynomial, Order, PuiseuxSeries, Tower};
use crate::control::{ErrorKind, Result};
use crate::operations::arguments::Arguments;
use crate::operations::description::{Domain, Key, Kind, Operation, Parameter};
use crate::operations::place::{Completion, OnBranch};
use crate::operations::reply::{Phase, Reply};
use crate::operations::value::{Form, Record, Value, record};
use crate::text::borrowed;

const NUMBER: Key = Key::new("factor", "Its number, from 1");
const POLY: Key = Key::new("poly", "The factor, monic in y").long();
const DEGREE: Key = Key::new("degree", "Its degree, e f");
const E: Key = Key::new("e", "Its ramification index");
const F: Key = Key::new("f", "Its residue degree");
const MULTIPLICITY: Key = Key::new("multiplicity", "Its exponent in f");
const SCALING: Key = Key::new("scaling", "The least s >= 0 for which pi^s y is integral at its roots");
const MINPOLY: Key = Key::new("minpoly", "The minimal polynomial of b, which generates the residue field");
const ABSCISSA: Key = Key::new("x", "x in terms of b and T");
const TOWER: Key =
    Key::new("tower", "The polynomials of its tower, where z is the local parameter and phi1 is z^s y").long();
const SLOPES: Key = Key::new("slopes", "The slopes of its tower").long();

pub static FACTOR: Operation = Operation {
    name: "factor",
    summary: "Split a polynomial into its irreducible factors over K((x)) or Q_p",
    domain: Domain::Plane,
    parameters: &[
        LOCAL_POLYNOMIAL,
        Parameter::option("prec", "N", Kind::Digits, "The absolute precision: the factors are modulo x^N or p^N")
            .required(),
        AT,
        Parameter::flag("towers", "Add the contact tower of each factor over K((x)), to the relative precision N"),
        VARS,
    ],
    keys: &[Key::new("factors", "The factors, by ascending degree").with(&[
        NUMBER,
        POLY,
        DEGREE,
        E,
        F,
        MULTIPLICITY,
        SCALING,
        Key::new("index", "The valuation of the index of the ring of pi^s y"),
        Key::new("discriminant", "The valuation of the discriminant of its field, unless that is inseparable"),
        Key::new("residue_field", "The name of its residue field"),
        TOWER,
        SLOPES,
    ])],
    examples: &[
        &[("prec", "6"), ("towers", ""), ("f", "(y^2 - x^3)*(y - 1) + x^5")],
        &[("field", "Qp(2)"), ("prec", "10"), ("f", "t^4 + 4*t + 2")],
    ],
    run: factor,
};

pub static IRREDUCIBLE: Operation = Operation {
    name: "irreducible",
    summary: "Tell whether a polynomial is irreducible over K((x)) or Q_p",
    domain: Domain::Plane,
    parameters: &[LOCAL_POLYNOMIAL, AT, VARS],
    keys: &[Key::new("irreducible", "Whether there is one factor, of the multiplicity 1")],
    examples: &[&[("field", "GF(2)"), ("f", "y^2 + x*y + x")]],
    run: irreducible,
};

pub static PUISEUX: Operation = Operation {
    name: "puiseux",
    summary: "Expand the branches of a curve as Puiseux series",
    domain: Domain::Plane,
    parameters: &[
        LOCAL_POLYNOMIAL,
        Parameter::option("prec", "N", Kind::Digits, "The absolute precision: the series are modulo x^N").required(),
        AT,
        VARS,
    ],
    keys: &[
        Key::new("expansions", "A rational Puiseux expansion of each branch").for_programs().with(&[
            E,
            F,
            MINPOLY,
            ABSCISSA,
            Key::new("parameter", "The local parameter, a multiple of T^e").on_request(),
            Key::new("y", "The root, a Laurent series in T modulo T^(e N)"),
        ]),
        READABLE,
    ],
    examples: &[
        &[("prec", "3"), ("f", "(y^2 - 2*x^2 - x^3)*(x*y^3 - 1)")],
        &[("prec", "3"), ("at", "x^2 + 1"), ("f", "y^2 - x^2 - 1")],
    ],
    run: puiseux,
};

pub static VALUATION: Operation = Operation {
    name: "valuation",
    summary: "Give the order of a rational function on each branch, and its expansion where the branch is tame",
    domain: Domain::Plane,
    parameters: &[
        LOCAL_POLYNOMIAL,
        Parameter::input("g", Kind::Function, "The function. In it, as in f, x is the x of the curve at every place"),
        Parameter::option(
            "prec",
            "N",
            Kind::Digits,
            "The absolute precision of the factors and the expansions. The orders are exact at any",
        )
        .or("4"),
        AT,
        VARS,
    ],
    keys: &[
        Key::new("factors", "The branches, by ascending degree").for_programs().with(&[
            NUMBER,
            POLY,
            DEGREE,
            E,
            F,
            MULTIPLICITY,
            Key::new("order", "The order of g, which is infinite if g is zero or infinite on the whole branch"),
            MINPOLY,
            ABSCISSA,
            Key::new("expansion", "g as a Laurent series in T modulo T^(e N)"),
        ]),
        READABLE,
    ],
    examples: &[&[("f", "y^2 - x^2 - x^3"), ("g", "(y - x)/(y + x)")]],
    run: valuation,
};

pub static BRANCH_TOWER: Operation = Operation {
    name: "branch-tower",
    summary: "Give the contact tower of one branch of a curve",
    domain: Domain::Plane,
    parameters: &[
        LOCAL_POLYNOMIAL,
        Parameter::option("branch", "K", Kind::Count(1), "The number of the branch among the factors, from 1").or("1"),
        towers::PRECISION,
        AT,
        VARS,
    ],
    keys: &[SCALING, TOWER, SLOPES, towers::PREPARED],
    examples: &[&[("branch", "1"), ("prec", "2"), ("f", "(y^2 - x^3)^2 - x^5*y")]],
    run: branch_tower,
};

/// The completion of a call, and its polynomial f there.
fn read(arguments: &Arguments, reply: &mut Reply) -> Result<(Completion, LocalPolynomial)> {
    let completion = Completion::new(arguments, &["f"], reply)?;
    let f = completion.curve(arguments, reply)?;
    reply.method = Some(OM_METHOD.to_owned());
    Ok((completion, f))
}

/// The keys that tell a factor from the others.
fn describe(completion: &Completion, factor: &LocalFactor, index: usize, precision: i64) -> Record {
    record! {
        "factor" => index + 1,
        "poly" => completion.variables.value(&factor.polynomial, Form::Factor(precision)),
        "degree" => factor.degree,
        "e" => factor.ramification,
        "f" => factor.residue_degree,
        "multiplicity" => factor.multiplicity,
    }
}

/// Adds a tower to a record, as the texts of the arguments `tower` and `slopes`.
fn add_tower(record: &mut Record, tower: &Tower) -> Result<()> {
    let names = Tower::variable_names(tower.height());
    let names = borrowed(&names);
    let relations = (1..=tower.height()).map(|level| tower.polynomial(level)?.to_text(&names));
    record.add("tower", relations.collect::<Result<Vec<_>>>()?.join("; "));
    let slopes = tower.levels().into_iter().map(|level| format!("{},", level.slope));
    record.add("slopes", format!("{}{}", slopes.collect::<String>(), tower.last_slope()));
    Ok(())
}

fn factor(arguments: &Arguments, reply: &mut Reply) -> Result<()> {
    let with_towers = arguments.flag("towers")?;
    let precision = if with_towers || reply.wants("poly") { arguments.digits("prec")? } else { 0 };
    let (completion, f) = read(arguments, reply)?;
    let factors = f.factor(precision)?;
    let discriminants = match reply.wants("discriminant").then(|| factors.discriminants()) {
        Some(Err(error)) if error.kind() != ErrorKind::Limit => return Err(error),
        Some(Ok(discriminants)) => discriminants,
        _ => Vec::new(),
    };
    let row = |(index, factor): (usize, &LocalFactor)| {
        let mut row = describe(&completion, factor, index, precision);
        row.add("scaling", factor.scaling);
        row.add("index", factor.index);
        row.add("discriminant", discriminants.get(index).copied().flatten());
        if reply.wants("residue_field") {
            row.add("residue_field", factor.residue_field.to_string());
        }
        if with_towers {
            let tower = arguments.about("towers", factors.tower(index, precision.into()))?;
            reply.lap(Phase::Compute);
            arguments.about("towers", add_tower(&mut row, &tower))?;
            reply.lap(Phase::Print);
        }
        Ok(row)
    };
    let rows = Value::try_list(factors.factors().iter().enumerate().map(row))?;
    reply.add("factors", rows);
    Ok(())
}

fn irreducible(arguments: &Arguments, reply: &mut Reply) -> Result<()> {
    let (_, f) = read(arguments, reply)?;
    reply.add("irreducible", f.is_irreducible()?);
    Ok(())
}

/// Adds the keys of a series to a record, with its terms under `key`. Returns its variables.
fn add_series(
    record: &mut Record,
    key: &'static str,
    completion: &Completion,
    series: &PuiseuxSeries,
) -> Result<OnBranch> {
    let branch = OnBranch::new(&completion.plane, series.minimal_polynomial());
    let order = series.precision() * series.ramification() as i64;
    record.add("minpoly", branch.minimal_polynomial.clone());
    record.add("x", completion.abscissa(series.x(), &branch.variables)?);
    record.add(key, branch.variables.value(series.y(), Form::Series(order)));
    Ok(branch)
}

/// For people: the residue field, and the series of `name` in fractional powers.
fn series_lines(name: &str, completion: &Completion, series: &PuiseuxSeries) -> Result<String> {
    let b = completion.plane.fresh("b");
    let mut lines = String::new();
    if series.residue_degree() > 1 {
        lines += &format!("\n  {} = 0", series.minimal_polynomial().to_text(&[&b])?);
    }
    Ok(lines + &format!("\n  {name} = {}", series.to_text(&[&b, &completion.parameter])?))
}

/// For people: a branch with its series in fractional powers, and in T if it is ramified.
fn branch_paragraph(completion: &Completion, series: &PuiseuxSeries, index: usize) -> Result<String> {
    let names = completion.plane.names();
    let e = series.ramification();
    let mut paragraph = format!("branch {}: e = {e}, f = {}", index + 1, series.residue_degree());
    paragraph += &series_lines(names[1], completion, series)?;
    if e > 1 {
        let variables = OnBranch::new(&completion.plane, series.minimal_polynomial()).variables;
        let x = completion.abscissa(series.x(), &variables)?.expression()?.unwrap_or_default();
        let y = variables.formula(series.y(), Form::Laurent).to_text()?;
        let error = format!("O({}^{})", completion.plane.fresh("T"), series.precision() * e as i64);
        paragraph += &format!("\n  {} = {x}, {} = {y} + {error}", names[0], names[1]);
    }
    Ok(paragraph)
}

fn puiseux(arguments: &Arguments, reply: &mut Reply) -> Result<()> {
    let precision = arguments.digits("prec")?;
    let (completion, f) = read(arguments, reply)?;
    let expansions = f.puiseux(precision).map_err(|error| {
        let advice = format!("see factor {}", arguments.option("towers"));
        if error.to_string().contains("wild") { error.with_advice(&advice) } else { error }
    })?;
    reply.lap(Phase::Compute);
    if reply.is_for_people() {
        let paragraph = |(index, series)| branch_paragraph(&completion, series, index);
        reply.add("result", expansions.iter().enumerate().map(paragraph).collect::<Result<Vec<_>>>()?.join("\n"));
        reply.lap(Phase::Print);
        return Ok(());
    }
    let row = |series: &PuiseuxSeries| {
        let mut row = record! { "e" => series.ramification(), "f" => series.residue_degree() };
        let branch = add_series(&mut row, "y", &completion, series)?;
        row.add("parameter", branch.variables.exact(series.x()));
        Ok(row)
    };
    reply.add("expansions", Value::try_list(expansions.iter().map(row))?);
    Ok(())
}

fn valuation(arguments: &Arguments, reply: &mut Reply) -> Result<()> {
    let precision = arguments.digits("prec")?;
    let (completion, f) = read(arguments, reply)?;
    let [numerator, denominator] = completion.function(arguments, "g")?;
    reply.lap(Phase::Read);
    let wants_series = ["result", "minpoly", "x", "expansion"].iter().any(|key| reply.wants(key));
    let factors = f.factor(if reply.wants("result") || reply.wants("poly") { precision } else { 0 })?;
    let orders = factors.valuations(&numerator, &denominator)?;
    let mut rows = Vec::new();
    let mut paragraphs = Vec::new();
    for (index, (factor, order)) in factors.factors().iter().zip(orders).enumerate() {
        let has_series = wants_series && order != Order::MinusInfinity && factors.has_puiseux_series(index)?;
        let series = has_series.then(|| factors.expansion(index, &numerator, &denominator, precision)).transpose()?;
        reply.lap(Phase::Compute);
        if reply.is_for_people() {
            let LocalFactor { ramification: e, residue_degree: f, polynomial, .. } = factor;
            let poly = completion.variables.formula(polynomial, Form::Factor(precision)).to_text()?;
            let lines = series.map(|series| series_lines("g", &completion, &series)).transpose()?.unwrap_or_default();
            paragraphs.push(format!("branch {}: e = {e}, f = {f}, order {order}\n  factor: {poly}{lines}", index + 1));
            reply.lap(Phase::Print);
        } else {
            let mut row = describe(&completion, factor, index, precision);
            row.add("order", order);
            if let Some(series) = series {
                add_series(&mut row, "expansion", &completion, &series)?;
            }
            rows.push(row);
        }
    }
    reply.add("factors", Value::list(rows));
    reply.add("result", paragraphs.join("\n"));
    Ok(())
}

fn branch_tower(arguments: &Arguments, reply: &mut Reply) -> Result<()> {
    let precision = arguments.precision("prec")?;
    let index = usize::try_from(arguments.count("branch")? - 1).unwrap_or(usize::MAX);
    let (_, f) = read(arguments, reply)?;
    let factors = f.factor(0)?;
    let Some(factor) = factors.factors().get(index) else {
        return Err(
            arguments.refusal("branch", format!("no branch has this number: there are {}", factors.factors().len()))
        );
    };
    let tower = factors.tower(index, precision)?;
    reply.add("scaling", factor.scaling);
    if reply.wants("prepared") {
        reply.add("prepared", towers::prepared(&tower, precision)?);
    }
    reply.lap(Phase::Compute);
    if reply.wants("tower") || reply.wants("slopes") {
        add_tower(&mut reply.record, &tower)?;
        reply.lap(Phase::Print);
    }
    Ok(())
}
