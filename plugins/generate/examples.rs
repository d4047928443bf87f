//! The first example of an operation, in the language of a host.

use contact::operations::{Domain, Kind, Operation};
use contact::{Field, Polynomial, Tower};

use super::signatures::Host;

/// An example, with the ring in which a host reads it.
pub struct Translation {
    /// 0, or the characteristic of a prime field.
    pub characteristic: u64,
    pub variables: Vec<String>,
    /// The name and the expression of each argument.
    pub arguments: Vec<(&'static str, String)>,
}

impl Translation {
    pub fn new(operation: &Operation, host: Host) -> Self {
        let example = operation.examples[0];
        let text_of = |name: &str| example.iter().find(|(own, _)| *own == name).map(|(_, text)| *text);
        let prime_after =
            |start: &str| text_of("field")?.strip_prefix(start)?.trim_end_matches(')').parse::<u64>().ok();
        let variables = match (operation.domain, text_of("vars")) {
            (Domain::Tower, _) => Tower::variable_names(text_of("tower").map_or(0, |text| text.split(';').count())),
            (Domain::Plane, _) => vec!["x".to_owned(), "y".to_owned()],
            (_, list) => list.unwrap_or("x").split(',').map(str::to_owned).collect(),
        };
        let mut translation =
            Self { characteristic: prime_after("GF(").unwrap_or(0), variables, arguments: Vec::new() };
        translation.arguments.extend(prime_after("Qp(").map(|p| ("at", p.to_string())));
        for &(name, text) in example {
            let kind = operation.parameter(name).expect("an example has parameters of its operation").kind;
            if kind != Kind::Field && kind != Kind::Variables {
                translation.arguments.push((name, translation.expression(kind, text, host)));
            }
        }
        translation
    }

    fn expression(&self, kind: Kind, text: &str, host: Host) -> String {
        let pick = |pari: String, singular: String| if host == Host::Pari { pari } else { singular };
        let polynomial = |text: &str| match (host, self.characteristic) {
            (Host::Pari, p @ 1..) => format!("Mod(1, {p})*({text})"),
            _ => text.to_owned(),
        };
        let polynomials = |between| text.split(between).map(str::trim).map(polynomial).collect::<Vec<_>>().join(", ");
        match kind {
            Kind::Flag | Kind::Picture => "1".to_owned(),
            Kind::Polynomial | Kind::Inexact => polynomial(text),
            Kind::Place if text == "inf" => pick("1/x".to_owned(), "\"infinity\"".to_owned()),
            Kind::Place => polynomial(text),
            Kind::Function => {
                let (numerator, denominator) = self.quotient(text);
                pick(polynomial(text), format!("list(poly({numerator}), poly({denominator}))"))
            }
            Kind::Point => pick(format!("[{}]", polynomials(',')), format!("ideal({})", polynomials(','))),
            Kind::Tower => pick(format!("[{}]", polynomials(';')), format!("ideal({})", polynomials(';'))),
            Kind::Slopes | Kind::Precision => match text.split_once('/') {
                Some((numerator, denominator)) => pick(text.to_owned(), format!("intvec({numerator}, {denominator})")),
                None if text == "inf" => pick("oo".to_owned(), "\"infinity\"".to_owned()),
                None => text.to_owned(),
            },
            Kind::Count(_) | Kind::Integer | Kind::Digits => text.to_owned(),
            _ => format!("{text:?}"),
        }
    }

    /// The numerator and the denominator of a function of x and y.
    pub fn quotient(&self, text: &str) -> (String, String) {
        let names: Vec<_> = self.variables.iter().map(String::as_str).collect();
        let parts = Polynomial::parse_quotient(&Field::rationals(), &names, text).expect("an example can be read");
        let print = |part: Polynomial| part.to_text(&names).expect("an example can be printed");
        (print(parts.0), print(parts.1))
    }

    /// The expression of an argument, if the example has it.
    pub fn get(&self, name: &str) -> Option<&str> {
        self.arguments.iter().find(|(own, _)| *own == name).map(|(_, expression)| expression.as_str())
    }

    /// The declaration of its ring in Singular.
    pub fn ring(&self) -> String {
        format!("ring r = {}, ({}), dp;", self.characteristic, self.variables.join(", "))
    }
}
