//! The command on exact polynomials in one variable.

use contact::{Field, Polynomial};
use serde_json::json;

use crate::report::Report;
use crate::stopwatch::Phase;
use crate::{Outcome, about, input};

/// The first name in a text that is not that of the generator.
fn variable<'a>(field: &Field, text: &'a str) -> &'a str {
    let words = text.split(|c: char| !c.is_ascii_alphanumeric() && c != '_');
    let mut names = words.filter(|word| word.starts_with(|c: char| !c.is_ascii_digit()) && *word != "O");
    let unused = if field.generator() == Some("x") { "y" } else { "x" };
    names.find(|&name| Some(name) != field.generator()).unwrap_or(unused)
}

pub fn factor(field: &str, f: &str, report: &mut Report) -> Outcome<()> {
    let (field, text): (Field, _) = (about("--field", field.parse())?, input::text(f)?);
    report.state_field(&field);
    let names = &[variable(&field, &text)];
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
