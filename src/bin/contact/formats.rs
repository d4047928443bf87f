//! The option `--format`: the JSON of an answer as one value of another system, or as LaTeX.

use clap::ValueEnum;
use serde_json::Value;

/// The keys whose strings are words, or lists, or equations. All other strings are expressions.
const WORDS: [&str; 11] = [
    "field",
    "method",
    "type",
    "at",
    "embedding",
    "tower",
    "slopes",
    "variables",
    "residue_field",
    "regions",
    "center",
];

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Format {
    /// A Map
    Gp,
    /// A list of pairs of a key and a value
    Singular,
    /// A dict
    Sage,
    /// An array
    Latex,
}

/// With braces around exponents and indices, and `\frac` for a quotient of two numbers.
fn latex(expression: &str) -> String {
    let (mut rest, mut out) = (expression, String::new());
    let len = |text: &str, class: fn(char) -> bool| text.find(|letter| !class(letter)).unwrap_or(text.len());
    let digits = |text: &str| len(text, |letter| letter.is_ascii_digit());
    while let Some(first) = rest.chars().next() {
        let (number, word) = (digits(rest), len(rest, |letter| letter.is_ascii_alphabetic()));
        let (piece, used) = match (first, &rest[first.len_utf8()..]) {
            ('*', next) => ((if digits(next) > 0 { " \\cdot " } else { " " }).to_owned(), 1),
            ('^', next) if next.starts_with('(') => {
                let end = next.find(')').unwrap_or(next.len() - 1);
                (format!("^{{{}}}", &next[1..end]), end + 2)
            }
            ('^', next) => (format!("^{{{}}}", &next[..digits(next)]), digits(next) + 1),
            ('_', next) => (format!("{{}}_{{{}}}", &next[..digits(next)]), digits(next) + 1),
            _ if number > 0 => match rest[number..].strip_prefix('/').map(|next| &next[..digits(next)]) {
                Some(below) if !below.is_empty() => {
                    (format!("\\frac{{{}}}{{{below}}}", &rest[..number]), number + 1 + below.len())
                }
                _ => (rest[..number].to_owned(), number),
            },
            _ if word > 0 => {
                let (name, index) = (&rest[..word], &rest[word..word + digits(&rest[word..])]);
                let name = match name {
                    "phi" => "\\varphi".to_owned(),
                    "inf" => "\\infty".to_owned(),
                    _ if word > 1 => format!("\\mathrm{{{name}}}"),
                    _ => name.to_owned(),
                };
                (if index.is_empty() { name } else { format!("{name}_{{{index}}}") }, word + index.len())
            }
            _ => (first.to_string(), first.len_utf8()),
        };
        out += &piece;
        rest = &rest[used..];
    }
    out
}

impl Format {
    fn pick(self, [gp, singular, sage, latex]: [&str; 4]) -> String {
        [gp, singular, sage, latex][self as usize].to_owned()
    }

    fn string(self, key: &str, text: &str) -> String {
        // Singular has no negative powers.
        let is_word = WORDS.contains(&key) || self == Self::Singular && text.contains("^(-");
        match text {
            _ if self == Self::Latex => latex(text),
            "inf" => self.pick(["oo", "\"infinity\"", "infinity", ""]),
            "-inf" => self.pick(["-oo", "\"-infinity\"", "-infinity", ""]),
            _ if is_word => format!("\"{text}\""),
            // A power of an int would overflow.
            _ if self == Self::Singular && !text.contains(char::is_alphabetic) && text.contains(['/', '^']) => {
                let factor = |factor: &str| {
                    let (base, rest) = factor.split_at(factor.find(['/', '^']).unwrap_or(factor.len()));
                    format!("number({base}){rest}")
                };
                text.split('*').map(factor).collect::<Vec<_>>().join("*")
            }
            _ => text.to_owned(),
        }
    }

    pub fn render<'a>(self, key: &'a str, value: &'a Value) -> String {
        match value {
            Value::Null => self.pick(["[]", "list()", "None", "\\text{none}"]),
            Value::Bool(true) => self.pick(["1", "1", "True", "\\text{yes}"]),
            Value::Bool(false) => self.pick(["0", "0", "False", "\\text{no}"]),
            Value::Number(number) if self == Self::Singular && number.is_f64() => format!("\"{number}\""),
            Value::Number(number) => number.to_string(),
            Value::String(text) => self.string(key, text),
            Value::Array(items) => {
                let parts: Vec<_> = items.iter().map(|item| self.render(key, item)).collect();
                match self {
                    Self::Latex if items.iter().any(Value::is_object) => {
                        format!("\\begin{{array}}{{l}} {} \\end{{array}}", parts.join(" \\\\ \\hline "))
                    }
                    Self::Singular => format!("list({})", parts.join(", ")),
                    _ => format!("[{}]", parts.join(", ")),
                }
            }
            Value::Object(entries) => {
                // Regions have names of their own, which the other system does not know.
                let inner = |own: &'a str| if key == "regions" { key } else { own };
                let entry = |(key, value): (&'a String, &'a Value)| match (self, self.render(inner(key), value)) {
                    (Self::Gp, value) => format!("\"{key}\", {value}"),
                    (Self::Singular, value) => format!("list(\"{key}\", {value})"),
                    (Self::Sage, value) => format!("\"{key}\": {value}"),
                    (Self::Latex, value) => format!("\\text{{{}}} & {value}", key.replace('_', " ")),
                };
                let [open, between, close] = match self {
                    Self::Gp => ["Map(Mat([", "; ", "]))"],
                    Self::Singular => ["list(", ", ", ")"],
                    Self::Sage => ["{", ", ", "}"],
                    Self::Latex => ["\\begin{array}{ll} ", " \\\\ ", " \\end{array}"],
                };
                format!("{open}{}{close}", entries.iter().map(entry).collect::<Vec<_>>().join(between))
            }
        }
    }
}
