//! The arguments of a call, each read as the type that its row needs.

use std::borrow::Cow;

use num_rational::Rational64;

use super::description::{Domain, Kind, Operation, Parameter};
use super::value::Value;
use crate::api::{Field, LocalField, Polynomial, checked_rational};
use crate::control::{Error, ErrorKind, Result, bail};
use crate::tower::Slope;

/// The arguments that a caller has given, and the defaults of the others. An error names the argument at fault.
pub(super) struct Arguments<'a> {
    operation: &'static Operation,
    given: Vec<(&'a str, Value)>,
    defaults: Vec<(&'a str, Value)>,
    option_prefix: &'a str,
}

/// The refusal of a value that is not of the `expected` kind.
pub(super) fn unexpected<T>(expected: &str) -> Result<T> {
    bail!(Invalid, "the argument must be {expected}")
}

fn integer(value: &Value) -> Result<i64> {
    let number = match value {
        Value::Integer(number) => i64::try_from(*number).ok(),
        Value::Text(text) => text.trim().parse().ok(),
        _ => None,
    };
    number.map_or_else(|| unexpected("an integer of at most 63 bits"), Ok)
}

fn count(value: &Value, least: u64) -> Result<u64> {
    let number = match value {
        Value::Integer(number) => u64::try_from(*number).ok(),
        Value::Text(text) => text.trim().parse().ok(),
        _ => None,
    };
    let expected = || unexpected(&format!("an integer from {least} to 2^64 - 1"));
    number.filter(|&number| number >= least).map_or_else(expected, Ok)
}

fn truth(value: &Value) -> Result<bool> {
    match value {
        Value::Bool(truth) => Ok(*truth),
        _ => count(value, 0).ok().filter(|&bit| bit <= 1).map_or_else(|| unexpected("0 or 1"), |bit| Ok(bit == 1)),
    }
}

fn choice(value: &Value, words: &[&str]) -> Result<usize> {
    let position = match value {
        Value::Text(text) => words.iter().position(|word| word == text),
        Value::Integer(number) => usize::try_from(*number).ok().filter(|&position| position < words.len()),
        _ => None,
    };
    position.map_or_else(|| unexpected(&format!("one of {}", words.join(", "))), Ok)
}

fn slope(value: &Value) -> Result<Slope> {
    match value {
        Value::Text(text) => text.parse(),
        Value::Infinity => Ok(Slope::Infinite),
        Value::Rational(number) => checked_rational(*number).map(Slope::Finite),
        Value::Integer(_) => checked_rational(integer(value)?.into()).map(Slope::Finite),
        _ => unexpected("a rational number"),
    }
}

fn precision(value: &Value) -> Result<Rational64> {
    match slope(value)? {
        Slope::Finite(precision) if precision > 0.into() => Ok(precision),
        other => bail!(Invalid, "the precision must be positive and finite, and {other} is not"),
    }
}

/// The items of a list, of a text with commas between them, or else the one value.
fn items(value: &Value) -> Cow<'_, [Value]> {
    match value {
        Value::List(items) => items.into(),
        Value::Text(text) => text.split(',').map(Value::from).collect(),
        _ => std::slice::from_ref(value).into(),
    }
}

/// An exact polynomial over a field, in as many variables as there are names.
pub(super) fn polynomial(value: &Value, field: &Field, names: &[&str]) -> Result<Polynomial> {
    match value {
        Value::Text(text) => Polynomial::parse(field, names, text),
        Value::Polynomial(formula) => checked(&formula.polynomial, field, names),
        _ => unexpected("an exact polynomial"),
    }
}

/// The numerator and the denominator of a rational function.
fn quotient(value: &Value, field: &Field, names: &[&str]) -> Result<[Polynomial; 2]> {
    match value {
        Value::Text(text) => Polynomial::parse_quotient(field, names, text).map(Into::into),
        Value::Quotient(parts) => {
            Ok([checked(&parts[0].polynomial, field, names)?, checked(&parts[1].polynomial, field, names)?])
        }
        _ => Ok([polynomial(value, field, names)?, Polynomial::one(field, names.len())]),
    }
}

/// A polynomial that is given as an object, unless it lies in another ring.
pub(super) fn checked(polynomial: &Polynomial, field: &Field, names: &[&str]) -> Result<Polynomial> {
    if polynomial.field() != *field {
        bail!(Invalid, "the polynomial is over the field {}, not over {field}", polynomial.field());
    } else if polynomial.variables() != names.len() {
        bail!(Invalid, "the polynomial must have {} variables, not {}", names.len(), polynomial.variables());
    }
    Ok(polynomial.clone())
}

/// The field of an object, or of the first one in a list.
fn field_of(value: &Value) -> Option<LocalField> {
    let field = match value {
        Value::Polynomial(formula) => formula.polynomial.field(),
        Value::Quotient(parts) => parts[0].polynomial.field(),
        Value::Tower(arithmetic) => arithmetic.tower().field(),
        Value::LocalPolynomial(polynomial) => return Some(polynomial.field()),
        Value::List(items) => return items.iter().find_map(field_of),
        _ => return None,
    };
    Some(LocalField::laurent(&field))
}

impl Kind {
    /// Fails if a text is a wrong word or a wrong count, which can be seen before anything is read.
    pub fn check(self, text: &str) -> Result<()> {
        let value = &Value::from(text);
        match self {
            Self::Count(least) => count(value, least).map(drop),
            Self::Integer => integer(value).map(drop),
            Self::Choice(words) => choice(value, words).map(drop),
            Self::Bits => items(value).iter().try_for_each(|item| truth(item).map(drop)),
            _ => Ok(()),
        }
    }
}

impl<'a> Arguments<'a> {
    pub fn new(operation: &'static Operation, given: Vec<(&'a str, Value)>, option_prefix: &'a str) -> Result<Self> {
        for (index, (name, _)) in given.iter().enumerate() {
            let Some(parameter) = operation.parameter(name) else {
                bail!(Invalid, "the operation {} has no parameter {name:?}", operation.name);
            };
            if !parameter.is_repeated && given[..index].iter().any(|(earlier, _)| earlier == name) {
                bail!(Invalid, "the argument {name} is given twice");
            }
        }
        let default = |parameter: &Parameter| Some((parameter.name, Value::Text(parameter.default?.into())));
        Ok(Self {
            operation,
            given,
            defaults: operation.parameters.iter().filter_map(default).collect(),
            option_prefix,
        })
    }

    fn parameter(&self, name: &str) -> &'static Parameter {
        self.operation.parameter(name).expect("a row declares each parameter that it reads")
    }

    /// The name of an option of any operation, as messages spell it.
    pub fn option(&self, name: &str) -> String {
        format!("{}{name}", self.option_prefix)
    }

    /// The name of a parameter, as messages spell it.
    pub fn label(&self, name: &str) -> String {
        if self.parameter(name).is_positional { name.to_owned() } else { self.option(name) }
    }

    /// Names the argument that an error is about.
    pub fn about<T>(&self, name: &str, result: Result<T>) -> Result<T> {
        result.map_err(|error| error.within(self.label(name)))
    }

    /// The refusal of an argument.
    pub fn refusal(&self, name: &str, cause: impl Into<String>) -> Error {
        Error::new(ErrorKind::Invalid, cause).within(self.label(name))
    }

    /// Each argument that the caller has given for a parameter.
    pub fn all(&self, name: &'a str) -> impl Iterator<Item = &Value> {
        self.given.iter().filter(move |(own, _)| *own == name).map(|(_, value)| value)
    }

    /// The argument of a parameter, or its default.
    pub fn get(&self, name: &str) -> Option<&Value> {
        self.given.iter().chain(&self.defaults).find(|(own, _)| *own == name).map(|(_, value)| value)
    }

    /// The first argument that says how to prepare a tower.
    pub fn first_preparing(&self) -> Option<&str> {
        self.given.iter().map(|(name, _)| *name).find(|name| self.parameter(name).prepares_tower)
    }

    pub fn required(&self, name: &str) -> Result<&Value> {
        self.get(name).ok_or_else(|| self.refusal(name, "the argument is missing"))
    }

    /// An argument that must be there, as `read` takes it.
    pub fn read<'b, T>(&'b self, name: &str, read: impl FnOnce(&'b Value) -> Result<T>) -> Result<T> {
        self.about(name, read(self.required(name)?))
    }

    /// An argument that may be missing, as one of the methods below takes it.
    pub fn optional<'b, T>(&'b self, name: &str, read: fn(&'b Self, &str) -> Result<T>) -> Result<Option<T>> {
        self.get(name).map(|_| read(self, name)).transpose()
    }

    pub fn text(&self, name: &str) -> Result<&str> {
        self.read(name, |value| if let Value::Text(text) = value { Ok(&**text) } else { unexpected("a text") })
    }

    /// Whether an argument is a text, whose variables may have been misread.
    pub fn is_text(&self, name: &str) -> bool {
        matches!(self.get(name), Some(Value::Text(_)))
    }

    pub fn flag(&self, name: &str) -> Result<bool> {
        match self.get(name) {
            None => Ok(false),
            Some(Value::Text(text)) if text.is_empty() => Ok(true),
            Some(value) => self.about(name, truth(value)),
        }
    }

    pub fn integer(&self, name: &str) -> Result<i64> {
        self.read(name, integer)
    }

    pub fn count(&self, name: &str) -> Result<u64> {
        let Kind::Count(least) = self.parameter(name).kind else { unreachable!("the parameter is a count") };
        self.read(name, |value| count(value, least))
    }

    /// A count of things in memory. One that does not fit is as large as any.
    pub fn size(&self, name: &str) -> Result<usize> {
        Ok(usize::try_from(self.count(name)?).unwrap_or(usize::MAX))
    }

    /// The position of the word that is chosen.
    pub fn choice(&self, name: &str) -> Result<usize> {
        let Kind::Choice(words) = self.parameter(name).kind else { unreachable!("the parameter is a choice") };
        self.read(name, |value| choice(value, words))
    }

    pub fn bits(&self, name: &str) -> Result<Vec<bool>> {
        self.read(name, |value| items(value).iter().map(truth).collect())
    }

    pub fn slopes(&self, name: &str) -> Result<Vec<Slope>> {
        let read = |(item, number): (&Value, usize)| {
            slope(item).map_err(|error| error.within(format_args!("{}, value {number}", self.label(name))))
        };
        items(self.required(name)?).iter().zip(1..).map(read).collect()
    }

    pub fn precision(&self, name: &str) -> Result<Rational64> {
        self.read(name, precision)
    }

    /// A precision that counts digits. A program may compute one that is not positive, and a person means none.
    pub fn digits(&self, name: &str) -> Result<i64> {
        self.read(name, |value| match value {
            Value::Integer(_) => integer(value),
            _ => match precision(value)? {
                whole if whole.is_integer() => Ok(whole.to_integer()),
                other => bail!(Invalid, "the precision must be an integer, and {other} is not"),
            },
        })
    }

    pub fn polynomial(&self, name: &str, field: &Field, names: &[&str]) -> Result<Polynomial> {
        self.read(name, |value| polynomial(value, field, names))
    }

    /// The numerator and the denominator of a rational function, or of the difference of the sides of an equation.
    pub fn function(&self, name: &str, field: &Field, names: &[&str]) -> Result<[Polynomial; 2]> {
        self.read(name, |value| quotient(value, field, names))
    }

    /// Each [`function`](Self::function) that is given for a repeated parameter.
    pub fn functions(&self, name: &'a str, field: &Field, names: &[&str]) -> Result<Vec<[Polynomial; 2]>> {
        self.all(name).map(|value| self.about(name, quotient(value, field, names))).collect()
    }

    /// The text of the field, if it is given by one.
    pub fn field_name(&self) -> Option<&str> {
        if let Some(Value::Text(name)) = self.get("field") { Some(name) } else { None }
    }

    /// The field that an argument names, or else that of the objects among them.
    pub fn given_field(&self) -> Result<Option<LocalField>> {
        match self.get("field") {
            Some(Value::Text(name)) => self.about("field", name.parse()).map(Some),
            Some(Value::Field(field)) => Ok(Some(LocalField::clone(field))),
            Some(_) => self.about("field", unexpected("a field")),
            None => Ok(self.given.iter().find_map(|(_, value)| field_of(value))),
        }
    }

    /// Gives a field to a call that has none.
    pub fn set_field(&mut self, field: LocalField) {
        self.given.push(("field", field.into()));
    }

    /// Whether the text of an argument holds elements of the field, for an operation on curves or on polynomials.
    fn is_formula(&self, name: &str) -> bool {
        let kind = self.parameter(name).kind;
        matches!(self.operation.domain, Domain::Plane | Domain::Polynomials)
            && matches!(
                kind,
                Kind::Polynomial | Kind::Inexact | Kind::Function | Kind::Place | Kind::Point | Kind::Divisor
            )
    }

    /// The name and the text of each such argument.
    pub fn formulas(&self) -> Vec<(&str, &str)> {
        let texts = self.given.iter().filter_map(|(name, value)| match value {
            Value::Text(text) if self.is_formula(name) => Some((*name, &**text)),
            _ => None,
        });
        texts.collect()
    }

    /// Replaces the texts of the [`formulas`](Self::formulas), in their order.
    pub fn replace_formulas(&mut self, texts: Vec<String>) {
        let is_text = |&index: &usize| matches!(&self.given[index], (name, Value::Text(_)) if self.is_formula(name));
        let indices: Vec<_> = (0..self.given.len()).filter(is_text).collect();
        for (index, text) in indices.into_iter().zip(texts) {
            self.given[index].1 = text.into();
        }
    }

    /// The field of an operation over K((x)) or Q_p.
    pub fn local_field(&self) -> Result<LocalField> {
        Ok(self.given_field()?.unwrap_or_else(|| LocalField::laurent(&Field::rationals())))
    }

    /// The field of an operation that does not work over Q_p.
    pub fn field(&self) -> Result<Field> {
        if let Some(name) = self.field_name() {
            return self.about("field", name.parse());
        }
        let field = self.local_field()?;
        if field.prime().is_some() {
            return Err(self.refusal("field", format!("the operation does not work over {field}")));
        }
        Ok(field.coefficients())
    }
}
