//! The operations that expand y, or a rational function, on the branches of a curve over K((x)).

use super::branches::{DEGREE, E, F, MULTIPLICITY, NUMBER, POLY, describe, read};
use super::common::{AT, CHOSEN_PRECISION, FORMULA, LOCAL_POLYNOMIAL, MINPOLY, OM_METHOD, READABLE, VARS};
use crate::api::{BranchData, Expansions, LocalFactor, Order, Polynomial, PuiseuxSeries};
use crate::control::{Result, bail};
use crate::operations::arguments::Arguments;
use crate::operations::description::{Domain, Key, Kind, Operation, Parameter};
use crate::operations::place::{Completion, OnBranch};
use crate::operations::point::{POINT, Point};
use crate::operations::reply::{Phase, Reply};
use crate::operations::value::{Form, Formula, Record, Value, record};
use crate::operations::whole_curve::WholeCurve;

const ABSCISSA: Key = Key::new("x", "x in terms of b and T");
const ORDINATE: Key = Key::new("y", "The root, a Laurent series in T modulo T^(e N)");
const PARAMETER: Key =
    Key::new("parameter", "The local parameter: a multiple of T^e, or on a wild branch a series like x").on_request();

pub static PUISEUX: Operation = Operation {
    name: "puiseux",
    summary: "Expand the branches of a curve as Puiseux series, and wild ones in a uniformizer",
    domain: Domain::Plane,
    parameters: &[
        LOCAL_POLYNOMIAL,
        Parameter::option(
            "prec",
            "N",
            Kind::Digits,
            "The absolute precision: the series are modulo x^N. Without it, one that tells all roots apart",
        ),
        AT,
        Parameter {
            help: "Only the branches through a point. Each coordinate is a value, or an equation for it",
            ..POINT
        },
        Parameter::flag(
            "wild",
            "Answer a program that gives N even if `expansions` is empty, since all branches are wild",
        ),
        VARS,
    ],
    keys: &[
        CHOSEN_PRECISION,
        Key::new("expansions", "A rational Puiseux expansion of each tame branch")
            .for_programs()
            .with(&[E, F, MINPOLY, ABSCISSA, PARAMETER, ORDINATE]),
        Key::new("wild", "The series in a uniformizer T of each wild branch, if there is one").for_programs().with(&[
            E,
            F,
            MINPOLY,
            Key::new("uniformizer", "T, as a Laurent polynomial in the local parameter and y"),
            Key::new("x", "x as a Laurent series in T, modulo T^(e N + e)"),
            PARAMETER,
            ORDINATE,
        ]),
        Key::new("branches", "The tame and the wild branches, in the order of the factors")
            .on_request()
            .with(&[E, F, MINPOLY, PARAMETER, ORDINATE]),
        READABLE,
        FORMULA,
    ],
    examples: &[
        &[("prec", "3"), ("f", "(y^2 - 2*x^2 - x^3)*(x*y^3 - 1)")],
        &[("prec", "3"), ("at", "x^2 + 1"), ("f", "y^2 - x^2 - 1")],
        &[("point", "1,2"), ("f", "(y - 2)^2*y - (x - 1)^3")],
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
        FORMULA,
    ],
    examples: &[&[("f", "y^2 - x^2 - x^3"), ("g", "(y - x)/(y + x)")]],
    run: valuation,
};

/// The expansion of one branch.
enum Expansion {
    Tame(PuiseuxSeries),
    Wild(Box<Wild>),
}

/// The coordinates on a wild branch, as series in a uniformizer.
struct Wild {
    minimal_polynomial: Polynomial,
    uniformizer: Formula,
    parameter: Formula,
    x: Formula,
    y: Formula,
}

impl Wild {
    fn new(completion: &Completion, expansions: &Expansions, branch: &BranchData, precision: i64) -> Result<Self> {
        let e = branch.ramification as i64;
        let x = completion.local_abscissa()?;
        let [parameter, y] = [0, 1].map(|index| Polynomial::variable(&x.field(), 2, index));
        let of_y = precision.saturating_mul(e);
        let of_x = of_y.saturating_add(e);
        let functions = [(parameter, of_x), (x, of_x), (y, of_y)];
        let found = expansions.in_uniformizer(branch, &functions)?;
        let variables = OnBranch::new(&completion.plane, &found.minimal_polynomial).variables;
        let [parameter, x, y] =
            [0, 1, 2].map(|index| variables.formula(&found.series[index], Form::Series(functions[index].1)));
        let uniformizer = completion.variables.formula(&found.uniformizer, Form::Laurent);
        Ok(Self { minimal_polynomial: found.minimal_polynomial, uniformizer, parameter, x, y })
    }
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

/// For people: the equation of the generator b of a residue field, unless that field is K.
fn residue_equation(completion: &Completion, minimal_polynomial: &Polynomial) -> Result<Option<String>> {
    let equation = minimal_polynomial.to_text(&[&completion.plane.fresh("b")])?;
    Ok((!minimal_polynomial.is_monomial()).then(|| equation + " = 0"))
}

/// For people: the equation of a series in fractional powers.
fn series_equation(name: &str, completion: &Completion, series: &PuiseuxSeries) -> Result<String> {
    Ok(format!("{name} = {}", series.to_text(&[&completion.plane.fresh("b"), &completion.parameter])?))
}

/// A heading, with some lines below it.
fn paragraph(heading: String, lines: impl IntoIterator<Item = String>) -> String {
    lines.into_iter().fold(heading, |paragraph, line| paragraph + "\n  " + &line)
}

/// The name of the function on the branch with an index, among some.
fn numbered(name: &str, index: usize, count: usize) -> String {
    if count == 1 { name.to_owned() } else { format!("{name}_{}", index + 1) }
}

impl Expansion {
    /// The record of the branch.
    fn describe(&self, completion: &Completion, branch: &BranchData) -> Result<Record> {
        let mut row = record! { "e" => branch.ramification, "f" => branch.residue_degree };
        match self {
            Self::Tame(series) => {
                let on_branch = add_series(&mut row, "y", completion, series)?;
                row.add("parameter", on_branch.variables.exact(series.x()));
            }
            Self::Wild(wild) => {
                row.add("minpoly", OnBranch::new(&completion.plane, &wild.minimal_polynomial).minimal_polynomial);
                let Wild { uniformizer, x, y, parameter, .. } = &**wild;
                for (key, formula) in [("uniformizer", uniformizer), ("x", x), ("y", y), ("parameter", parameter)] {
                    row.add(key, Value::Polynomial(Box::new(formula.clone())));
                }
            }
        }
        Ok(row)
    }

    fn minimal_polynomial(&self) -> &Polynomial {
        match self {
            Self::Tame(series) => series.minimal_polynomial(),
            Self::Wild(wild) => &wild.minimal_polynomial,
        }
    }

    /// For people: the root, whose name is `y`, in fractional powers. On a wild branch, both coordinates in T.
    fn equations(&self, completion: &Completion, y: &str) -> Result<Vec<String>> {
        Ok(match self {
            Self::Tame(series) => vec![series_equation(y, completion, series)?],
            Self::Wild(wild) => vec![
                format!("{} = {}", completion.plane.names()[0], wild.x.to_readable()?),
                format!("{y} = {}", wild.y.to_readable()?),
                format!("{} = {}", completion.plane.fresh("T"), wild.uniformizer.to_text()?),
            ],
        })
    }

    /// For people: the branch with its series, and with its rational parametrization if it is tame and ramified.
    fn paragraph(&self, completion: &Completion, branch: &BranchData, index: usize) -> Result<String> {
        let names = completion.plane.names();
        let BranchData { ramification: e, residue_degree: f, is_tame, .. } = *branch;
        let heading = format!("branch {}: e = {e}, f = {f}{}", index + 1, if is_tame { "" } else { ", wild" });
        let mut lines = Vec::from_iter(residue_equation(completion, self.minimal_polynomial())?);
        lines.extend(self.equations(completion, names[1])?);
        if let Self::Tame(series) = self
            && e > 1
        {
            let variables = OnBranch::new(&completion.plane, series.minimal_polynomial()).variables;
            let x = completion.abscissa(series.x(), &variables)?.expression()?.unwrap_or_default();
            let y = variables.formula(series.y(), Form::Series(series.precision() * e as i64)).to_readable()?;
            lines.push(format!("{} = {x}, {} = {y}", names[0], names[1]));
        }
        Ok(paragraph(heading, lines))
    }

    /// For a paper: the equations on one line.
    fn line(&self, completion: &Completion, y: &str) -> Result<String> {
        let mut equations = self.equations(completion, y)?;
        equations.extend(residue_equation(completion, self.minimal_polynomial())?);
        Ok(equations.join(", "))
    }
}

/// The completion of a call, the expansions of its curve there, and the branches that are asked for.
fn branches_of(arguments: &Arguments, reply: &mut Reply) -> Result<(Completion, Expansions, Vec<BranchData>)> {
    if arguments.get("point").is_none() {
        let (completion, f) = read(arguments, reply)?;
        let expansions = Expansions::new(&f)?;
        let branches = expansions.branches();
        return Ok((completion, expansions, branches));
    } else if arguments.get("at").is_some() {
        return Err(arguments.refusal("point", format!("a point has its place: leave out {}", arguments.label("at"))));
    }
    let given = WholeCurve::read(arguments, reply)?;
    let f = given.over_line(arguments, reply)?;
    let Point { abscissa: Some(abscissa), ordinate } = Point::read(arguments, &given)? else {
        let cause = format!("the point lies at infinity: the poles of x are above {} inf", arguments.label("at"));
        return Err(arguments.refusal("point", cause));
    };
    let place = Value::from(abscissa.clone());
    let is_origin = abscissa.is_monomial() && abscissa.least_exponent(0) == 1;
    let completion = Completion::at(arguments, given.plane, (!is_origin).then_some(("point", &place)), reply)?;
    let expansions = Expansions::new(&completion.exact_curve(arguments, f, reply)?)?;
    reply.method = Some(OM_METHOD.to_owned());
    let branches = arguments.about("point", branches_through(&completion, &expansions, ordinate))?;
    Ok((completion, expansions, branches))
}

/// The branches whose center satisfies an equation for y.
fn branches_through(completion: &Completion, expansions: &Expansions, ordinate: Polynomial) -> Result<Vec<BranchData>> {
    ordinate.check_curve()?;
    let [ordinate] = completion.localized([ordinate])?;
    let in_fibre = ordinate.fibre();
    if !in_fibre.has_variable(0) {
        bail!(Invalid, "the equation for y is constant at this value of x");
    }
    let branches = expansions.branches_through(&in_fibre)?;
    if branches.is_empty() {
        bail!(Invalid, "the point is not on the curve, or only on a vertical line of it");
    }
    Ok(branches)
}

/// Whether a caller gets to see wild branches. One who reads only `expansions` must not take them for all there are.
fn shows_wild(arguments: &Arguments, branches: &[BranchData], reply: &Reply) -> Result<bool> {
    if reply.is_for_people() || reply.demand.is_selection() {
        return Ok(!reply.wants("expansions") || reply.wants("wild"));
    }
    Ok(arguments.flag("wild")? || arguments.get("prec").is_none() || branches.iter().any(|branch| branch.is_tame))
}

/// For programs: the records of the tame branches, of the wild ones, and on request of all with the keys that they share.
fn add_records(
    completion: &Completion,
    expanded: &[Expansion],
    branches: &[BranchData],
    reply: &mut Reply,
) -> Result<()> {
    let all = || expanded.iter().zip(branches);
    let rows = |is_tame: bool| {
        let own = all().filter(|(_, branch)| branch.is_tame == is_tame);
        Value::try_list(own.map(|(own, branch)| own.describe(completion, branch)))
    };
    reply.add("expansions", rows(true)?);
    if branches.iter().any(|branch| !branch.is_tame) {
        reply.add("wild", rows(false)?);
    }
    if reply.wants("branches") {
        let shared = |(own, branch): (&Expansion, &BranchData)| {
            let mut row = own.describe(completion, branch)?;
            row.0.retain(|(key, _)| !["x", "uniformizer"].contains(key));
            Ok(row)
        };
        reply.add("branches", Value::try_list(all().map(shared))?);
    }
    Ok(())
}

fn puiseux(arguments: &Arguments, reply: &mut Reply) -> Result<()> {
    let given = arguments.optional("prec", Arguments::digits)?;
    let (completion, expansions, branches) = branches_of(arguments, reply)?;
    let precision = given.map_or_else(|| expansions.separating_precision(&branches), Ok)?;
    if given.is_none() {
        reply.add("precision", precision);
    }
    let (tame, wild): (Vec<_>, Vec<_>) = branches.iter().copied().partition(|branch| branch.is_tame);
    if !wild.is_empty() && !shows_wild(arguments, &branches, reply)? {
        // The refusal is that of a Puiseux series on a wild branch.
        let key = if reply.demand.is_selection() { "the key wild".to_owned() } else { arguments.label("wild") };
        return expansions
            .puiseux(&wild, precision)
            .map(drop)
            .map_err(|error| error.with_advice(&format!("see {key}")));
    }
    let mut series = expansions.puiseux(&tame, precision)?.into_iter();
    let expand = |branch: &BranchData| match branch.is_tame {
        true => Ok(Expansion::Tame(series.next().expect("each tame branch has a series"))),
        false => Wild::new(&completion, &expansions, branch, precision).map(Box::new).map(Expansion::Wild),
    };
    let expanded = branches.iter().map(expand).collect::<Result<Vec<_>>>()?;
    reply.lap(Phase::Compute);

    if reply.is_for_paper {
        let y = |index| numbered(completion.plane.names()[1], index, branches.len());
        let lines = expanded.iter().enumerate().map(|(index, own)| own.line(&completion, &y(index)));
        reply.add("formula", Value::try_list(lines)?);
    } else if reply.is_for_people() {
        let paragraphs = expanded
            .iter()
            .zip(&branches)
            .enumerate()
            .map(|(index, (own, branch))| own.paragraph(&completion, branch, index));
        reply.add("result", paragraphs.collect::<Result<Vec<_>>>()?.join("\n"));
    } else {
        return add_records(&completion, &expanded, &branches, reply);
    }
    reply.lap(Phase::Print);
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
    let count = orders.len();
    let mut rows = Vec::new();
    let mut texts = Vec::new();
    for (index, (factor, order)) in factors.factors().iter().zip(orders).enumerate() {
        let has_series = wants_series && order != Order::MinusInfinity && factors.has_puiseux_series(index)?;
        let series = has_series.then(|| factors.expansion(index, &numerator, &denominator, precision)).transpose()?;
        reply.lap(Phase::Compute);
        if !reply.is_for_people() {
            let mut row = describe(&completion.variables, factor, index, precision);
            row.add("order", order);
            if let Some(series) = series {
                add_series(&mut row, "expansion", &completion, &series)?;
            }
            rows.push(row);
            continue;
        }
        let mut lines = Vec::new();
        if let Some(series) = series {
            lines.extend(residue_equation(&completion, series.minimal_polynomial())?);
            lines.push(series_equation("g", &completion, &series)?);
        }
        if reply.is_for_paper {
            lines.push(format!("{}(g) = {order}", numbered("v", index, count)));
            lines.reverse();
            texts.push(lines.join(", "));
        } else {
            let LocalFactor { ramification: e, residue_degree: f, polynomial, .. } = factor;
            let poly = completion.variables.formula(polynomial, Form::Factor(precision)).to_readable()?;
            lines.insert(0, format!("factor: {poly}"));
            texts.push(paragraph(format!("branch {}: e = {e}, f = {f}, order {order}", index + 1), lines));
        }
        reply.lap(Phase::Print);
    }
    reply.add("factors", Value::list(rows));
    if reply.is_for_paper {
        reply.add("formula", Value::list(texts));
    } else {
        reply.add("result", texts.join("\n"));
    }
    Ok(())
}
