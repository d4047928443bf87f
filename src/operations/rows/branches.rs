//! The operations on the irreducible factors of a polynomial over K((x)) or Q_p.

use num_bigint::BigUint;

use super::common::{AT, CHOSEN_PRECISION, FORMULA, LOCAL_POLYNOMIAL, OM_METHOD, VARS};
use super::towers;
use crate::api::{Field, LocalFactor, LocalPolynomial, Tower};
use crate::control::{ErrorKind, Result};
use crate::operations::arguments::Arguments;
use crate::operations::description::{Domain, Key, Kind, Operation, Parameter};
use crate::operations::names;
use crate::operations::place::Completion;
use crate::operations::reply::{Phase, Reply};
use crate::operations::value::{Form, Record, Value, Variables, record};
use crate::text::{Shape, borrowed};

pub const NUMBER: Key = Key::new("factor", "Its number, from 1");
pub const POLY: Key = Key::new("poly", "The factor, monic in y").long();
pub const DEGREE: Key = Key::new("degree", "Its degree, e f");
pub const E: Key = Key::new("e", "Its ramification index");
pub const F: Key = Key::new("f", "Its residue degree");
pub const MULTIPLICITY: Key = Key::new("multiplicity", "Its exponent in f");
const SCALING: Key = Key::new("scaling", "The least s >= 0 for which pi^s y is integral at its roots");
const TOWER: Key =
    Key::new("tower", "The polynomials of its tower, where z is the local parameter and phi1 is z^s y").long();
const SLOPES: Key = Key::new("slopes", "The slopes of its tower").long();

pub static FACTOR: Operation = Operation {
    name: "factor",
    summary: "Split a polynomial into its irreducible factors over K((x)), Q_p or an extension of Q_p",
    domain: Domain::Plane,
    parameters: &[
        LOCAL_POLYNOMIAL,
        Parameter::option(
            "prec",
            "N",
            Kind::Digits,
            "The absolute precision: the factors are modulo x^N or p^N. Without it, one that tells them apart",
        ),
        AT,
        Parameter::flag("towers", "Add the contact tower of each factor over K((x)), to the relative precision N"),
        VARS,
    ],
    keys: &[
        CHOSEN_PRECISION,
        Key::new("factors", "The factors, by ascending degree").with(&[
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
        ]),
        FORMULA,
    ],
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
pub fn read(arguments: &Arguments, reply: &mut Reply) -> Result<(Completion, LocalPolynomial)> {
    let completion = Completion::new(arguments, &["f"], reply)?;
    let f = completion.curve(arguments, reply)?;
    reply.method = Some(OM_METHOD.to_owned());
    Ok((completion, f))
}

/// The keys that tell a factor from the others.
pub fn describe(variables: &Variables, factor: &LocalFactor, index: usize, precision: i64) -> Record {
    record! {
        "factor" => index + 1,
        "poly" => variables.value(&factor.polynomial, Form::Factor(precision)),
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

/// For a paper: the product of the factors.
fn product(variables: &Variables, factors: &[LocalFactor], precision: i64) -> Result<String> {
    let power = |LocalFactor { polynomial, multiplicity, .. }: &LocalFactor| {
        let base = variables.formula(polynomial, Form::Factor(precision)).to_readable()?;
        Ok(if *multiplicity == 1 { format!("({base})") } else { format!("({base})^{multiplicity}") })
    };
    Ok(factors.iter().map(power).collect::<Result<Vec<_>>>()?.join("*"))
}

/// If the field of a call is an extension of Q_p: the number field of its modulus, and p. A host gives Q_p, and f over that
/// number field.
fn adic_extension(arguments: &Arguments) -> Result<Option<(Field, BigUint)>> {
    let fields = match (arguments.get("field"), arguments.get("f")) {
        (Some(Value::Text(name)), _) => arguments.about("field", Field::of_p_adic_extension(name))?,
        (Some(Value::Field(base)), Some(Value::Polynomial(f))) if f.polynomial.field().generator().is_some() => {
            Some((f.polynomial.field(), (**base).clone()))
        }
        _ => None,
    };
    Ok(fields.and_then(|(coefficients, base)| Some((coefficients, base.prime()?))))
}

/// The operation `factor` over an [extension of Q_p](adic_extension).
fn factor_over_extension(arguments: &Arguments, coefficients: &Field, p: &BigUint, reply: &mut Reply) -> Result<()> {
    if arguments.get("at").is_some() {
        return Err(arguments.refusal("at", "there is no place to choose over an extension of Q_p"));
    } else if arguments.flag("towers")? {
        return Err(arguments.refusal("towers", "contact towers exist over K((x)), and not over an extension of Q_p"));
    }
    let Some(precision) = arguments.optional("prec", Arguments::digits)? else {
        return Err(
            arguments.refusal("f", "over an extension of Q_p there are only factors, and they need a precision")
        );
    };
    let names = names::of_inputs(arguments, &["f"], coefficients, Shape::Univariate, reply)?;
    let f = arguments.polynomial("f", coefficients, &borrowed(&names))?;
    reply.lap(Phase::Read);
    reply.method = Some(OM_METHOD.to_owned());
    let factors = f.p_adic_factors(p, precision)?;
    let variables = Variables::coordinates(&names, 1).over(Some(p.clone()));
    if reply.is_for_paper {
        reply.add("formula", Value::list([product(&variables, &factors, precision)?]));
        return Ok(());
    }
    let row = |(index, factor): (usize, &LocalFactor)| {
        let mut row = describe(&variables, factor, index, precision);
        row.add("scaling", factor.scaling);
        row.add("index", factor.index);
        row.add("residue_field", factor.residue_field.to_string());
        row
    };
    reply.add("factors", Value::list(factors.iter().enumerate().map(row)));
    Ok(())
}

fn factor(arguments: &Arguments, reply: &mut Reply) -> Result<()> {
    if let Some((coefficients, p)) = adic_extension(arguments)? {
        return factor_over_extension(arguments, &coefficients, &p, reply);
    }
    let with_towers = arguments.flag("towers")?;
    let needs_digits = with_towers || reply.wants("poly") || reply.wants("precision");
    let given = if needs_digits { arguments.optional("prec", Arguments::digits)? } else { Some(0) };
    let (completion, f) = read(arguments, reply)?;
    let mut factors = f.factor(given.unwrap_or(0))?;
    if given.is_none() {
        factors = factors.lift(factors.separation()?.factors)?;
        reply.add("precision", factors.precision());
    }
    let precision = factors.precision();
    if reply.is_for_paper && !with_towers {
        reply.add("formula", Value::list([product(&completion.variables, factors.factors(), precision)?]));
        return Ok(());
    }
    let discriminants = match reply.wants("discriminant").then(|| factors.discriminants()) {
        Some(Err(error)) if error.kind() != ErrorKind::Limit => return Err(error),
        Some(Ok(discriminants)) => discriminants,
        _ => Vec::new(),
    };
    let row = |(index, factor): (usize, &LocalFactor)| {
        let mut row = describe(&completion.variables, factor, index, precision);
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

fn branch_tower(arguments: &Arguments, reply: &mut Reply) -> Result<()> {
    let precision = arguments.precision("prec")?;
    let index = arguments.size("branch")? - 1;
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
