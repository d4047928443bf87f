//! The polynomials over a local field that a command reads and prints.

use contact::{LocalField, LocalPolynomial};

use crate::arguments::Variables;
use crate::report::Report;
use crate::{Outcome, about, names};

/// A local field, and the names of the variables over it.
pub struct Ring {
    pub field: LocalField,
    names: Vec<String>,
}

impl Ring {
    /// Without `--vars` the names come from `text`. The report gives two that are not x and y.
    pub fn new(field: &str, variables: &Variables, text: &str, report: &mut Report) -> Outcome<Self> {
        let field: LocalField = about("--field", field.parse())?;
        let names = match (&variables.vars, field.variables()) {
            (Some(list), _) => names::listed(list),
            (None, 1) => {
                vec![names::of_polynomial(&field.coefficients(), text).pop().unwrap_or("y".into())]
            }
            (None, _) => names::of_curve(&field.coefficients(), text, false),
        };
        if names.len() != field.variables() {
            let wanted = if field.variables() == 1 { "one name, such as y" } else { "two names, such as x,y" };
            return Err(format!("--vars: a polynomial over {field} takes {wanted}"));
        } else if variables.vars.is_none() && (names.len() == 2 && names != ["x", "y"] || names[0].len() > 1) {
            report.add("variables", names.join(","));
        }
        let ring = Self { field, names };
        // A bad name is the fault of the option, not of the first input.
        about("--vars", LocalPolynomial::parse(&ring.field, &ring.names(), "0"))?;
        Ok(ring)
    }

    pub fn names(&self) -> Vec<&str> {
        names::borrowed(&self.names)
    }

    /// A name that is neither a variable nor the generator of the field: `wanted`, or that with a number.
    pub fn fresh(&self, wanted: &str) -> String {
        let coefficients = self.field.coefficients();
        let mut names = std::iter::once(wanted.to_owned()).chain((1..).map(|number| format!("{wanted}{number}")));
        let is_free = |name: &String| !self.names.contains(name) && coefficients.generator() != Some(name);
        names.find(is_free).expect("few names are taken")
    }
}
