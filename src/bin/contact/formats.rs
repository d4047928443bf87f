//! The option `--format`: an answer as one value of another system.

use std::collections::BTreeMap;

use contact::operations::Value;
use contact::{Control, Field, Polynomial, Result};

use crate::json::VALUE_WORK;
use crate::regroup::regrouped;

/// The names that gp evaluates to a number.
const GP_CONSTANTS: [&str; 5] = ["Catalan", "Euler", "I", "Pi", "oo"];

/// The words that cannot name a variable in Python.
const PYTHON_KEYWORDS: [&str; 35] = [
    "False", "None", "True", "and", "as", "assert", "async", "await", "break", "class", "continue", "def", "del",
    "elif", "else", "except", "finally", "for", "from", "global", "if", "import", "in", "is", "lambda", "nonlocal",
    "not", "or", "pass", "raise", "return", "try", "while", "with", "yield",
];

/// A system that reads an answer.
#[derive(Clone, Copy, PartialEq)]
pub enum Format {
    Gp,
    Singular,
    Sage,
}

/// A format, and what it must know of the ring in which the other system reads an answer.
pub struct Printer {
    format: Format,
    has_positive_characteristic: bool,
    /// The generator of the field, unless gp would take it for another number.
    gp_generator: Option<String>,
    /// The names that the input spelled with brackets, as `x(1)` for `x_1`.
    indexed: BTreeMap<String, String>,
}

/// Whether a value is a quotient by a polynomial other than 1.
fn has_denominator(value: &Value) -> Result<bool> {
    let Value::Quotient(parts) = value else { return Ok(false) };
    Ok(parts[1].to_text()? != "1")
}

/// An expression in which each name is replaced.
fn renamed(text: &str, rename: impl Fn(&str) -> String) -> String {
    let mut out = String::new();
    let mut rest = text;
    while let Some(start) = rest.find(|letter: char| letter.is_ascii_alphabetic() || letter == '_') {
        let word = &rest[start..];
        let len = word.find(|letter: char| !letter.is_ascii_alphanumeric() && letter != '_').unwrap_or(word.len());
        out += &rest[..start];
        out += &rename(&word[..len]);
        rest = &word[len..];
    }
    out + rest
}

/// A name without its index.
fn stem(name: &str) -> &str {
    name.trim_end_matches(|letter: char| letter.is_ascii_digit() || letter == '_')
}

/// The length of the indices at the start of a text, such as `(1)(2)` or `(1,2)`, and their numbers with `_` between them.
fn indices(text: &str) -> (usize, String) {
    let mut rest = text;
    let mut groups = Vec::new();
    while let Some(inside) = rest.strip_prefix('(') {
        let after = inside.trim_start_matches(|letter: char| letter.is_ascii_digit() || letter == ',');
        let Some(next) = after.strip_prefix(')') else { break };
        groups.push(inside[..inside.len() - after.len()].replace(',', "_"));
        rest = next;
    }
    (text.len() - rest.len(), groups.join("_"))
}

/// A name for Sage. A keyword of Python gets a `_`, and so does one that has some already, to keep the two apart.
fn sage_name(name: &str) -> String {
    if PYTHON_KEYWORDS.contains(&name.trim_end_matches('_')) { format!("{name}_") } else { name.to_owned() }
}

/// A string of gp, Singular and Python alike.
fn quoted(text: &str) -> String {
    format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\""))
}

impl Printer {
    pub fn new(format: Format) -> Self {
        Self { format, has_positive_characteristic: false, gp_generator: None, indexed: BTreeMap::new() }
    }

    /// Notes the names that some texts spell as Singular indexes them: `x(1)` may stand for `x_1` and for `x1`.
    pub fn note_indexed_names<'a>(&mut self, texts: impl Iterator<Item = &'a str>) {
        if self.format != Format::Singular {
            return;
        }
        for text in texts {
            for (open, _) in text.match_indices('(') {
                let before = &text[..open];
                let stem =
                    &before[before.trim_end_matches(|letter: char| letter.is_alphabetic() || letter == '_').len()..];
                if stem.is_empty() {
                    continue;
                }
                let (len, indices) = indices(&text[open..]);
                if len == 0 {
                    continue;
                }
                for name in [format!("{stem}_{indices}"), format!("{stem}{indices}")] {
                    self.indexed.entry(name).or_insert_with(|| format!("{stem}{}", &text[open..open + len]));
                }
            }
        }
    }

    /// Notes the field of the coefficients, and the variables.
    pub fn set_ring(&mut self, field: Option<&Field>, variables: &[String]) {
        self.indexed.retain(|name, _| variables.contains(name));
        let Some(field) = field else { return };
        let is_imaginary_unit = || Polynomial::parse(field, &[], "I^2 + 1").is_ok_and(|f| f.terms().next().is_none());
        let keeps_meaning = |name: &&str| !GP_CONSTANTS.contains(name) || is_imaginary_unit();
        self.has_positive_characteristic = field.characteristic() != 0u8.into();
        self.gp_generator = field.generator().filter(keeps_meaning).map(str::to_owned);
    }

    /// One of the texts for gp, Singular and Sage.
    fn pick(&self, texts: [&str; 3]) -> String {
        texts[self.format as usize].to_owned()
    }

    /// A name for gp. One that may be a constant or a function there is quoted, so that gp never evaluates it.
    fn gp_name(&self, name: &str) -> String {
        let stem = stem(name);
        let may_be_built_in = name == "I" || name == "O" || stem.len() > 1 && stem != "phi";
        if may_be_built_in && self.gp_generator.as_deref() != Some(name) { format!("'{name}") } else { name.to_owned() }
    }

    fn singular_expression(&self, text: &str, is_rational: bool) -> String {
        // Singular has no negative power and no quotient of polynomials, and modulo p it has no fraction.
        let is_fraction = is_rational && text.contains('/');
        if text.contains("^(-") || text.contains("/(") || is_fraction && self.has_positive_characteristic {
            return quoted(text);
        }
        // A power of an int would overflow.
        if !text.contains(char::is_alphabetic) && text.contains(['/', '^']) {
            let factor = |factor: &str| {
                let (base, rest) = factor.split_at(factor.find(['/', '^']).unwrap_or(factor.len()));
                format!("number({base}){rest}")
            };
            return text.split('*').map(factor).collect::<Vec<_>>().join("*");
        }
        renamed(&regrouped(text), |name| self.indexed.get(name).map_or(name, String::as_str).to_owned())
    }

    fn expression(&self, text: &str, is_rational: bool) -> String {
        match self.format {
            Format::Gp => renamed(&regrouped(text), |name| self.gp_name(name)),
            Format::Singular => self.singular_expression(text, is_rational),
            Format::Sage => renamed(&regrouped(text), sage_name),
        }
    }

    fn list(&self, items: &[Value]) -> Result<String> {
        let parts = items.iter().map(|item| self.value(item)).collect::<Result<Vec<_>>>()?;
        Ok(match self.format {
            Format::Singular => format!("list({})", parts.join(", ")),
            _ => format!("[{}]", parts.join(", ")),
        })
    }

    /// What stands before the entries of a record, between two of them, and after them.
    pub fn punctuation(&self) -> [&'static str; 3] {
        match self.format {
            Format::Gp => ["Map(Mat([", "; ", "]))"],
            Format::Singular => ["list(", ", ", ")"],
            Format::Sage => ["{", ", ", "}"],
        }
    }

    /// One entry of a record.
    pub fn entry(&self, key: &str, value: &Value) -> Result<String> {
        let value = self.value(value)?;
        Ok(match self.format {
            Format::Gp => format!("\"{key}\", {value}"),
            Format::Singular => format!("list(\"{key}\", {value})"),
            Format::Sage => format!("\"{key}\": {value}"),
        })
    }

    fn value(&self, value: &Value) -> Result<String> {
        Control::checkpoint(VALUE_WORK, 0)?;
        Ok(match value {
            Value::Bool(true) => self.pick(["1", "1", "True"]),
            Value::Bool(false) => self.pick(["0", "0", "False"]),
            Value::Integer(number) => number.to_string(),
            Value::BigInteger(number) if self.format == Format::Singular => format!("bigint({number})"),
            Value::Real(number) if self.format == Format::Singular => {
                format!("\"{}\"", serde_json::Value::from(*number))
            }
            Value::Real(number) => serde_json::Value::from(*number).to_string(),
            Value::Infinity => self.pick(["oo", "\"infinity\"", "infinity"]),
            Value::MinusInfinity => self.pick(["-oo", "\"-infinity\"", "-infinity"]),
            Value::Text(text) => quoted(text),
            Value::List(items) => self.list(items)?,
            Value::Record(entries) => {
                let [open, between, close] = self.punctuation();
                let entries = entries.iter().map(|(key, value)| self.entry(key, value)).collect::<Result<Vec<_>>>()?;
                format!("{open}{}{close}", entries.join(between))
            }
            _ => match value.expression()? {
                // Singular would divide, and drop the remainder.
                Some(text) if self.format == Format::Singular && has_denominator(value)? => quoted(&text),
                Some(text) => self.expression(&text, matches!(value, Value::Rational(_))),
                None => self.pick(["[]", "list()", "None"]),
            },
        })
    }
}
