//! The command on exact polynomials.

use std::collections::BTreeSet;

use contact::{Field, Polynomial};
use serde_json::json;

use crate::report::Report;
use crate::ring::names_in;
use crate::stopwatch::Phase;
use crate::{Outcome, about, input};

/// The names in a text that are not that of the generator, in alphabetical order. There is one at least.
fn variables<'a>(field: &Field, text: &'a str) -> Vec<&'a str> {
    let mut names =
        Vec::from_iter(names_in(text).filter(|&name| Some(name) != field.generator()).collect::<BTreeSet<_>>());
    names.extend(names.is_empty().then_some(if field.generator() == Some("x") { "y" } else { "x" }));
    names
}

pub fn factor(field: &str, f: &str, report: &mut Report) -> Outcome<()> {
    let (field, text): (Field, _) = (about("--field", field.parse())?, input::text(f)?);
    report.state_field(&field);
    let names = &variables(&field, &text);
    let f = about("f", Polynomial::parse(&field, names, &text))?;
    report.stopwatch.lap(Phase::Read);
    let (unit, factors) = about("f", f.factor())?;
    report.stopwatch.lap(Phase::Compute);
    let mut rows = Vec::new();
    for (factor, number) in factors.iter().zip(1..) {
        let poly = about("f", factor.polynomial.to_text(names))?;
        rows.push(
            json!({"factor": number, "degree": factor.degree, "multiplicity": factor.multiplicity, "poly": poly}),
        );
    }
    report.add("unit", about("f", unit.to_text(names))?);
    report.add("factors", rows);
    report.stopwatch.lap(Phase::Print);
    Ok(())
}
