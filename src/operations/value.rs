//! The values that operations take and give.

use std::borrow::Cow;
use std::sync::Arc;

use num_bigint::{BigInt, BigUint};
use num_rational::Rational64;

use crate::api::{Arithmetic, CurveFunction, LocalField, LocalPolynomial, Order, Polynomial};
use crate::control::{self, Result, guard};
use crate::text::with_order;
use crate::tower::Slope;

/// An argument or a result of an [`Operation`](super::Operation).
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Value {
    /// There is no such thing, or it is not known.
    None,
    /// A truth value.
    Bool(bool),
    /// A count, a degree or an order.
    Integer(i128),
    /// An integer that may have any size, such as a class number. In JSON it is a string.
    BigInteger(BigInt),
    /// A slope, a valuation or a precision: a rational number in every characteristic.
    Rational(Rational64),
    /// Plus infinity, or the point at infinity.
    Infinity,
    /// Minus infinity.
    MinusInfinity,
    /// An estimate.
    Real(f64),
    /// In a result, words. In an argument, also a formula to read.
    Text(Cow<'static, str>),
    /// A polynomial. An element of a field is one in no variable.
    Polynomial(Box<Formula>),
    /// A numerator and a denominator.
    Quotient(Box<[Formula; 2]>),
    /// A product of powers, which is not expanded.
    Product(Vec<(Formula, u64)>),
    /// Values in order.
    List(Vec<Value>),
    /// Values under keys.
    Record(Vec<(&'static str, Value)>),
    /// A tower that is prepared for one relative precision.
    Tower(Arithmetic),
    /// Only in an argument: a polynomial that may be inexact.
    LocalPolynomial(Box<LocalPolynomial>),
    /// Only in an argument: Q_p, or K((x)), which also stands for K.
    Field(Box<LocalField>),
}

/// A polynomial, with what its variables stand for and how far it is right.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Formula {
    /// The terms.
    pub polynomial: Polynomial,
    /// One for each of its variables.
    pub variables: Arc<[Variable]>,
    /// What the terms stand for.
    pub form: Form,
    /// Over Q_p, the digits of p.
    prime: Option<Arc<str>>,
}

/// What the terms of a [`Formula`] stand for. Its *series variable* is its [uniformizer](Role::Uniformizer) if it has
/// one, and otherwise its first variable.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Form {
    /// Themselves.
    Exact,
    /// Themselves, where the series variable may have negative exponents whatever the arguments have.
    Laurent,
    /// A monic polynomial in y, modulo this power of x or of p. It may have poles.
    Factor(i64),
    /// A Laurent series modulo this power of the series variable.
    Series(i64),
}

/// One variable of a [`Formula`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Variable {
    /// What a text calls it.
    pub name: String,
    /// What it stands for, by which a host picks one of its own variables.
    pub role: Role,
}

/// What a [`Variable`] stands for.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Role {
    /// The variable of the [domain](super::Domain) with this index. In the plane, 0 is x or the local parameter that
    /// takes its place, and 1 is y, also over Q_p.
    Coordinate(usize),
    /// The parameter T of a branch.
    Uniformizer,
    /// The generator b of a residue field, with its minimal polynomial. That polynomial's own variable has none.
    Root(Option<Polynomial>),
}

/// The variables that some formulas share.
#[derive(Clone)]
pub(super) struct Variables {
    list: Arc<[Variable]>,
    prime: Option<Arc<str>>,
}

impl Variables {
    pub fn new<'a>(variables: impl IntoIterator<Item = (&'a str, Role)>) -> Self {
        let list = variables.into_iter().map(|(name, role)| Variable { name: name.to_owned(), role }).collect();
        Self { list, prime: None }
    }

    /// Marks the formulas in these variables as lying over Q_p, if there is a prime.
    pub fn over(self, prime: Option<BigUint>) -> Self {
        Self { prime: prime.map(|p| p.to_string().into()), ..self }
    }

    /// The coordinates with these names, of which the first has the index `first`.
    pub fn coordinates(names: &[impl AsRef<str>], first: usize) -> Self {
        Self::new(names.iter().zip(first..).map(|(name, index)| (name.as_ref(), Role::Coordinate(index))))
    }

    /// A polynomial in the first of these variables.
    pub fn formula(&self, polynomial: &Polynomial, form: Form) -> Formula {
        let count = polynomial.variables();
        let variables = if count == self.list.len() { self.list.clone() } else { self.list[..count].into() };
        Formula { polynomial: polynomial.clone(), variables, form, prime: self.prime.clone() }
    }

    pub fn value(&self, polynomial: &Polynomial, form: Form) -> Value {
        Value::Polynomial(Box::new(self.formula(polynomial, form)))
    }

    pub fn exact(&self, polynomial: &Polynomial) -> Value {
        self.value(polynomial, Form::Exact)
    }

    pub fn quotient(&self, numerator: &Polynomial, denominator: &Polynomial) -> Value {
        Value::Quotient(Box::new([numerator, denominator].map(|part| self.formula(part, Form::Exact))))
    }

    /// A function on a curve, in its normal form.
    pub fn function(&self, function: &CurveFunction) -> Result<Value> {
        Ok(self.quotient(&function.numerator()?, &function.denominator()?))
    }

    /// The equation of a coordinate, or infinity at a pole.
    pub fn equation(&self, equation: Option<&Polynomial>) -> Value {
        equation.map_or(Value::Infinity, |equation| self.exact(equation))
    }
}

impl Formula {
    /// The terms, as a text in the names of the variables.
    pub fn to_text(&self) -> Result<String> {
        self.polynomial.to_text(&self.names())
    }

    fn names(&self) -> Vec<&str> {
        self.variables.iter().map(|variable| variable.name.as_str()).collect()
    }

    /// The text for people. A series ascends and ends in its order, and so do the coefficients of a factor.
    pub fn to_readable(&self) -> Result<String> {
        let names = &self.names();
        guard(|| match (self.form, &names[..]) {
            (Form::Series(precision), &[b, t]) if matches!(self.variables[1].role, Role::Uniformizer) => {
                Ok(self.polynomial.to_series_text([b, t], precision))
            }
            (Form::Series(precision), _) => {
                let terms = self.polynomial.to_ascending_text(names, &|row| [row[0].into(), 0]);
                Ok(with_order(&terms, names[0], precision.into()))
            }
            (Form::Factor(precision), _) => {
                let terms =
                    self.polynomial.to_ascending_text(names, &|row| [-row[row.len() - 1], row[0]].map(i128::from));
                Ok(with_order(&terms, self.prime.as_deref().unwrap_or(names[0]), precision.into()))
            }
            _ => self.to_text(),
        })
    }

    /// The text for people, whose terms ascend by the weights of the variables.
    pub(super) fn to_text_by_weights(&self, weights: &[i64]) -> Result<String> {
        self.polynomial.to_text_by_weights(&self.names(), weights)
    }

    /// The text, in brackets if it has one of some signs.
    fn bracketed(&self, signs: &[char]) -> Result<String> {
        let text = self.to_text()?;
        Ok(if text.contains(signs) { format!("({text})") } else { text })
    }
}

impl Value {
    /// The value of a record under a key.
    pub fn get(&self, key: &str) -> Option<&Self> {
        let Self::Record(entries) = self else { return None };
        entries.iter().find(|(own, _)| *own == key).map(|(_, value)| value)
    }

    /// A polynomial, a quotient, a product, a rational number or an infinity, as a text that reads back.
    pub fn expression(&self) -> Result<Option<String>> {
        Ok(Some(match self {
            Self::BigInteger(number) => number.to_string(),
            Self::Rational(number) => number.to_string(),
            Self::Infinity => "inf".to_owned(),
            Self::MinusInfinity => "-inf".to_owned(),
            Self::Polynomial(formula) => formula.to_text()?,
            Self::Quotient(parts) => match parts[1].bracketed(&[' ', '*'])?.as_str() {
                "1" => parts[0].to_text()?,
                denominator => format!("{}/{denominator}", parts[0].bracketed(&[' '])?),
            },
            Self::Product(powers) if powers.is_empty() => "1".to_owned(),
            Self::Product(powers) => {
                let power = |(base, exponent): &(Formula, u64)| {
                    let base = base.bracketed(&[' '])?;
                    Ok(if *exponent == 1 { base } else { format!("{base}^{exponent}") })
                };
                powers.iter().map(power).collect::<Result<Vec<_>>>()?.join("*")
            }
            _ => return Ok(None),
        }))
    }

    /// The list of some items. A long one keeps the limits on time and memory.
    pub(super) fn list<T: Into<Self>>(items: impl IntoIterator<Item = T>) -> Self {
        control::or_stop(Self::try_list(items.into_iter().map(Ok)))
    }

    /// The list of some items, unless one of them is an error.
    pub(super) fn try_list<T: Into<Self>>(items: impl IntoIterator<Item = Result<T>>) -> Result<Self> {
        let items = items.into_iter();
        let mut list = control::with_capacity(items.size_hint().0);
        for item in items {
            control::work(ITEM_WORK);
            control::push(&mut list, item?.into());
        }
        Ok(Self::List(list))
    }
}

/// The units of work in making or in visiting one value.
pub(super) const ITEM_WORK: usize = 20;

/// A record under construction.
#[derive(Default)]
pub(super) struct Record(pub Vec<(&'static str, Value)>);

impl Record {
    pub fn add(&mut self, key: &'static str, value: impl Into<Value>) {
        control::work(ITEM_WORK);
        self.0.push((key, value.into()));
    }
}

/// A [`Record`] of some keys and their values.
macro_rules! record {
    ($($key:literal => $value:expr),* $(,)?) => {{
        let mut record = $crate::operations::value::Record::default();
        $(record.add($key, $value);)*
        record
    }};
}
pub(super) use record;

/// Declares the value that an object stands for.
macro_rules! conversions {
    ($($object:ident: $type:ty => $value:expr;)*) => {$(
        impl From<$type> for Value {
            fn from($object: $type) -> Self {
                $value
            }
        }
    )*};
}

conversions! {
    truth: bool => Self::Bool(truth);
    number: i64 => Self::Integer(number.into());
    number: u64 => Self::Integer(number.into());
    number: usize => Self::Integer(number as i128);
    number: BigInt => Self::BigInteger(number);
    number: Rational64 => Self::Rational(number);
    number: f64 => Self::Real(number);
    text: &str => Self::Text(text.to_owned().into());
    text: &String => Self::Text(text.clone().into());
    text: String => Self::Text(text.into());
    record: Record => Self::Record(record.0);
    arithmetic: Arithmetic => Self::Tower(arithmetic);
    polynomial: LocalPolynomial => Self::LocalPolynomial(Box::new(polynomial));
    field: LocalField => Self::Field(Box::new(field));
    polynomial: Polynomial => Self::Polynomial(Box::new(polynomial.into()));
    slope: Slope => match slope {
        Slope::Finite(slope) => Self::Rational(slope),
        Slope::Infinite => Self::Infinity,
    };
    order: Order => match order {
        Order::Finite(order) => order.into(),
        Order::Infinity => Self::Infinity,
        Order::MinusInfinity => Self::MinusInfinity,
    };
}

impl<T: Into<Value>> From<Option<T>> for Value {
    fn from(value: Option<T>) -> Self {
        value.map_or(Self::None, Into::into)
    }
}

impl From<Polynomial> for Formula {
    /// For an argument, whose variables go by their positions.
    fn from(polynomial: Polynomial) -> Self {
        let names: Vec<_> = (0..polynomial.variables()).map(|index| format!("x{index}")).collect();
        Variables::coordinates(&names, 0).formula(&polynomial, Form::Exact)
    }
}
