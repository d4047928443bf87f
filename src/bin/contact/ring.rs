//! The polynomials over a local field that a command reads and prints.

use contact::{LocalField, LocalPolynomial};

use crate::options::Variables;
use crate::{Outcome, about};

/// A local field, and the names of the variables over it.
pub struct Ring<'a> {
    pub field: LocalField,
    pub names: Vec<&'a str>,
}

/// The words of a text that start with a letter, apart from the `O` of `O(`.
pub fn names_in(text: &str) -> impl Iterator<Item = &str> {
    let is_in_word = |c: char| c.is_ascii_alphanumeric() || c == '_';
    let end = move |word: &str| word.as_ptr().addr() - text.as_ptr().addr() + word.len();
    let words = text.split(move |c| !is_in_word(c)).filter(|word| word.starts_with(|c: char| !c.is_ascii_digit()));
    words.filter(move |&word| word != "O" || !text[end(word)..].trim_start().starts_with('('))
}

impl<'a> Ring<'a> {
    /// Without `--vars`, the variable over Q_p is the first name in `text`.
    pub fn new(field: &str, variables: &'a Variables, text: &'a str) -> Outcome<Self> {
        let field: LocalField = about("--field", field.parse())?;
        let (usual, wanted) = match field.variables() {
            1 => (names_in(text).next().unwrap_or("y"), "one name"),
            _ => ("x,y", "two names"),
        };
        let names: Vec<_> = variables.vars.as_deref().unwrap_or(usual).split(',').map(str::trim).collect();
        if names.len() != field.variables() {
            return Err(format!("--vars: a polynomial over {field} takes {wanted}, such as {usual}"));
        }
        // A bad name is the fault of the option, not of the first input.
        about("--vars", LocalPolynomial::parse(&field, &names, "0"))?;
        Ok(Self { field, names })
    }

    /// A name that is neither a variable nor the generator of the field: `wanted`, or that with a number.
    pub fn fresh(&self, wanted: &str) -> String {
        let coefficients = self.field.coefficients();
        let mut names = std::iter::once(wanted.to_owned()).chain((1..).map(|number| format!("{wanted}{number}")));
        let is_free = |name: &String| !self.names.contains(&name.as_str()) && coefficients.generator() != Some(name);
        names.find(is_free).expect("few names are taken")
    }
}
