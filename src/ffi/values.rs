//! The values that operations take and give, as trees of one struct.

use std::collections::HashMap;
use std::ffi::{c_char, c_int, c_void};
use std::ptr::null;
use std::sync::Arc;

use contact_value_kind::*;

use super::arena::{Arena, handle};
use super::arguments::{array, convert, utf8};
use super::arithmetic::contact_arith;
use super::field::contact_field;
use super::local_field::contact_local_field;
use super::local_polynomial::contact_local_poly;
use super::polynomial::contact_poly;
use super::rational::contact_rational;
use super::status::{Outcome, fail};
use crate::operations::{Answer, Form, Formula, Role, Value, Variable};
use crate::{Field, LocalField, Polynomial, Rational64, control};

/// The most lists around one another in an argument.
const MAX_DEPTH: usize = 2;

/// The units of work in converting one value.
const VALUE_WORK: usize = 50;

/// What a contact_value is, and which of its members hold it. Later versions may add kinds.
#[repr(C)]
pub enum contact_value_kind {
    /// There is no such thing, or it is not known.
    CONTACT_VALUE_NONE = 0,
    /// `number` is 0 or 1.
    CONTACT_VALUE_BOOL = 1,
    /// A count, a degree or an order: the numerator of `number`. In an argument the denominator plays no part.
    CONTACT_VALUE_INTEGER = 2,
    /// A slope, a valuation or a precision: `number`.
    CONTACT_VALUE_RATIONAL = 3,
    /// An infinity with the sign of the numerator of `number`, or the point at infinity.
    CONTACT_VALUE_INFINITY = 4,
    /// An estimate: `real`.
    CONTACT_VALUE_REAL = 5,
    /// `text`: words, or in an argument also a formula to read.
    CONTACT_VALUE_TEXT = 6,
    /// `items`, in order.
    CONTACT_VALUE_LIST = 7,
    /// `items`, each with its `key`.
    CONTACT_VALUE_RECORD = 8,
    /// `handle` is a contact_poly. In a result, `items` has each of its variables, as one of the three kinds further down.
    /// Its series variable is the uniformizer if there is one, and otherwise the first. `text` is NULL, or the name of its
    /// field if that is not the field of the arguments.
    CONTACT_VALUE_POLY = 9,
    /// A polynomial whose series variable may have negative exponents, whatever the arguments have.
    CONTACT_VALUE_LAURENT = 10,
    /// A monic polynomial in y, modulo x or p to the power `number`. It may have poles.
    CONTACT_VALUE_FACTOR = 11,
    /// A polynomial that stands for a Laurent series, modulo its series variable to the power `number`.
    CONTACT_VALUE_SERIES = 12,
    /// `items` has two polynomials: a numerator and a denominator.
    CONTACT_VALUE_QUOTIENT = 13,
    /// A product of powers. Each of its `items` is a list of a polynomial and an exponent.
    CONTACT_VALUE_PRODUCT = 14,
    /// A variable with the name `text`, which is that of the operation's domain with the index `number`. In the plane, 0
    /// is x or the local parameter that takes its place, and 1 is y, also over Q_p.
    CONTACT_VALUE_COORDINATE = 15,
    /// A variable with the name `text`, which is the parameter T of a branch.
    CONTACT_VALUE_UNIFORMIZER = 16,
    /// A variable with the name `text`, which generates a residue field. `handle` is its minimal polynomial, or NULL in that
    /// polynomial itself.
    CONTACT_VALUE_ROOT = 17,
    /// A prepared tower: `handle` is a contact_arith.
    CONTACT_VALUE_TOWER = 18,
    /// Only in an argument: `handle` is a contact_local_poly.
    CONTACT_VALUE_LOCAL_POLY = 19,
    /// Only in an argument: `handle` is a contact_field.
    CONTACT_VALUE_FIELD = 20,
    /// Only in an argument: `handle` is a contact_local_field.
    CONTACT_VALUE_LOCAL_FIELD = 21,
    /// Only in a result: an integer that may have any size, such as a class number. `text` has its decimal digits.
    CONTACT_VALUE_BIG_INTEGER = 22,
}

/// An argument or a result of an operation. A member that its kind does not use is zero, or in an argument is not read.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct contact_value {
    /// A contact_value_kind.
    pub kind: c_int,
    /// The name of the parameter, or the key in a record.
    pub key: *const c_char,
    pub number: contact_rational,
    pub real: f64,
    pub text: *const c_char,
    pub handle: *const c_void,
    pub items: *const contact_value,
    pub count: usize,
}

// SAFETY: the pointers of a result lead into its own storage, which never changes.
unsafe impl Send for contact_value {}

/// The owner of the texts and the arrays of one result.
pub struct contact_result;
handle!(contact_result => Storage);

/// What the pointers of a result lead to. Each block keeps its address when a list of them grows.
#[derive(Default)]
pub struct Storage {
    arrays: Vec<Vec<contact_value>>,
    texts: Vec<Vec<u8>>,
}

impl contact_value {
    fn new(kind: contact_value_kind) -> Self {
        let number = contact_rational { numerator: 0, denominator: 0 };
        Self {
            kind: kind as c_int,
            key: null(),
            number,
            real: 0.0,
            text: null(),
            handle: null(),
            items: null(),
            count: 0,
        }
    }

    fn integer(kind: contact_value_kind, numerator: i64) -> Self {
        Self { number: contact_rational { numerator, denominator: 1 }, ..Self::new(kind) }
    }

    fn infinity(numerator: i64) -> Self {
        Self { number: contact_rational { numerator, denominator: 0 }, ..Self::new(CONTACT_VALUE_INFINITY) }
    }

    fn is(&self, kind: contact_value_kind) -> bool {
        self.kind == kind as c_int
    }

    /// The argument that a struct stands for. `name` is that of its parameter, and `depth` counts the lists around it.
    ///
    /// # Safety
    /// The members that its kind uses are valid, and so are those of its items.
    pub(super) unsafe fn import(&self, arena: &Arena, name: &str, depth: usize) -> Outcome<Value> {
        control::work(VALUE_WORK);
        let contact_rational { numerator, denominator } = self.number;
        let items = || {
            if depth == MAX_DEPTH {
                fail!(CONTACT_INVALID, "the argument '{name}' has more than {MAX_DEPTH} lists around one another");
            }
            // SAFETY: the caller's contract.
            convert(unsafe { array(self.items, self.count, name) }?, |item| unsafe {
                item.import(arena, name, depth + 1)
            })
        };
        let exact_kinds = [CONTACT_VALUE_POLY, CONTACT_VALUE_LAURENT];
        Ok(match () {
            () if self.is(CONTACT_VALUE_BOOL) => Value::Bool(numerator != 0),
            () if self.is(CONTACT_VALUE_INTEGER) => numerator.into(),
            () if self.is(CONTACT_VALUE_RATIONAL) => Rational64::new_raw(numerator, denominator).into(),
            () if self.is(CONTACT_VALUE_INFINITY) && numerator < 0 => Value::MinusInfinity,
            () if self.is(CONTACT_VALUE_INFINITY) => Value::Infinity,
            // SAFETY: the caller's contract.
            () if self.is(CONTACT_VALUE_TEXT) => unsafe { utf8(self.text, name) }?.into(),
            () if self.is(CONTACT_VALUE_LIST) => Value::List(items()?),
            () if self.is(CONTACT_VALUE_QUOTIENT) => match <[Value; 2]>::try_from(items()?) {
                Ok([Value::Polynomial(numerator), Value::Polynomial(denominator)]) => {
                    Value::Quotient(Box::new([*numerator, *denominator]))
                }
                _ => fail!(CONTACT_INVALID, "the quotient '{name}' must have two polynomials"),
            },
            () if exact_kinds.into_iter().any(|kind| self.is(kind)) => self.object::<contact_poly>(arena, name)?,
            () if self.is(CONTACT_VALUE_TOWER) => self.object::<contact_arith>(arena, name)?,
            () if self.is(CONTACT_VALUE_LOCAL_POLY) => self.object::<contact_local_poly>(arena, name)?,
            () if self.is(CONTACT_VALUE_LOCAL_FIELD) => self.object::<contact_local_field>(arena, name)?,
            () if self.is(CONTACT_VALUE_FIELD) => {
                LocalField::laurent(arena.get::<contact_field>(self.handle.cast(), name)?).into()
            }
            () => fail!(CONTACT_INVALID, "the argument '{name}' has the kind {}, which no parameter takes", self.kind),
        })
    }

    fn object<H: super::arena::Handle<Object: Clone + Into<Value>>>(
        &self,
        arena: &Arena,
        name: &str,
    ) -> Outcome<Value> {
        Ok(arena.get::<H>(self.handle.cast(), name)?.clone().into())
    }
}

/// Writes a result as structs.
pub(super) struct Exporter<'a> {
    arena: &'a mut Arena,
    storage: Storage,
    /// The field of the arguments.
    field: Option<&'a Field>,
    keys: HashMap<&'static str, *const c_char>,
    /// The variables of the last formula, which the next will often share, and their list.
    last_variables: Option<(Arc<[Variable]>, contact_value)>,
}

impl Exporter<'_> {
    /// A new handle, and the value as a view of it.
    pub fn export(arena: &mut Arena, answer: &Answer) -> Outcome<(*mut contact_result, *const contact_value)> {
        let mut exporter = Exporter {
            arena,
            storage: Storage::default(),
            field: answer.field.as_ref(),
            keys: HashMap::new(),
            last_variables: None,
        };
        let root = exporter.value(&answer.value)?;
        let root = exporter.list(CONTACT_VALUE_LIST, vec![root]).items;
        Ok((exporter.arena.add(exporter.storage)?, root))
    }

    fn text(&mut self, text: &str) -> *const c_char {
        let mut bytes = control::with_capacity(text.len() + 1);
        bytes.extend_from_slice(text.as_bytes());
        bytes.push(0);
        let address = bytes.as_ptr().cast();
        control::push(&mut self.storage.texts, bytes);
        address
    }

    fn key(&mut self, key: &'static str) -> *const c_char {
        let address = self.keys.get(key).copied().unwrap_or_else(|| self.text(key));
        self.keys.insert(key, address);
        address
    }

    fn list(&mut self, kind: contact_value_kind, items: Vec<contact_value>) -> contact_value {
        let list = contact_value { items: items.as_ptr(), count: items.len(), ..contact_value::new(kind) };
        control::push(&mut self.storage.arrays, items);
        list
    }

    fn polynomial(&mut self, polynomial: &Polynomial) -> Outcome<*const c_void> {
        Ok(self.arena.add::<contact_poly>(polynomial.clone())?.cast_const().cast())
    }

    fn variable(&mut self, variable: &Variable) -> Outcome<contact_value> {
        let unnamed = match &variable.role {
            Role::Coordinate(index) => contact_value::integer(CONTACT_VALUE_COORDINATE, *index as i64),
            Role::Uniformizer => contact_value::new(CONTACT_VALUE_UNIFORMIZER),
            Role::Root(None) => contact_value::new(CONTACT_VALUE_ROOT),
            Role::Root(Some(minimal)) => {
                contact_value { handle: self.polynomial(minimal)?, ..contact_value::new(CONTACT_VALUE_ROOT) }
            }
        };
        Ok(contact_value { text: self.text(&variable.name), ..unnamed })
    }

    fn variables(&mut self, variables: &Arc<[Variable]>) -> Outcome<contact_value> {
        if let Some((_, list)) = self.last_variables.as_ref().filter(|(last, _)| Arc::ptr_eq(last, variables)) {
            return Ok(*list);
        }
        let items = convert(variables, |variable| self.variable(variable))?;
        let list = self.list(CONTACT_VALUE_LIST, items);
        self.last_variables = Some((variables.clone(), list));
        Ok(list)
    }

    fn formula(&mut self, formula: &Formula) -> Outcome<contact_value> {
        let form = match formula.form {
            Form::Exact => contact_value::new(CONTACT_VALUE_POLY),
            Form::Laurent => contact_value::new(CONTACT_VALUE_LAURENT),
            Form::Factor(precision) => contact_value::integer(CONTACT_VALUE_FACTOR, precision),
            Form::Series(precision) => contact_value::integer(CONTACT_VALUE_SERIES, precision),
        };
        let contact_value { items, count, .. } = self.variables(&formula.variables)?;
        let field = formula.polynomial.field();
        let text = if self.field.is_some_and(|own| *own != field) { self.text(&field.to_string()) } else { null() };
        Ok(contact_value { handle: self.polynomial(&formula.polynomial)?, text, items, count, ..form })
    }

    fn power(&mut self, (base, exponent): &(Formula, u64)) -> Outcome<contact_value> {
        let parts = vec![self.formula(base)?, self.value(&Value::from(*exponent))?];
        Ok(self.list(CONTACT_VALUE_LIST, parts))
    }

    fn entry(&mut self, (key, value): &(&'static str, Value)) -> Outcome<contact_value> {
        Ok(contact_value { key: self.key(key), ..self.value(value)? })
    }

    fn value(&mut self, value: &Value) -> Outcome<contact_value> {
        control::work(VALUE_WORK);
        let (kind, items) = match value {
            Value::List(items) => (CONTACT_VALUE_LIST, convert(items, |item| self.value(item))?),
            Value::Record(entries) => (CONTACT_VALUE_RECORD, convert(entries, |entry| self.entry(entry))?),
            Value::Quotient(parts) => (CONTACT_VALUE_QUOTIENT, convert(&parts[..], |part| self.formula(part))?),
            Value::Product(powers) => (CONTACT_VALUE_PRODUCT, convert(powers, |power| self.power(power))?),
            _ => return self.leaf(value),
        };
        Ok(self.list(kind, items))
    }

    /// A value that holds no others.
    fn leaf(&mut self, value: &Value) -> Outcome<contact_value> {
        Ok(match value {
            Value::None => contact_value::new(CONTACT_VALUE_NONE),
            Value::Bool(truth) => contact_value::integer(CONTACT_VALUE_BOOL, i64::from(*truth)),
            Value::Integer(number) => match i64::try_from(*number) {
                Ok(number) => contact_value::integer(CONTACT_VALUE_INTEGER, number),
                Err(_) => fail!(CONTACT_LIMIT, "the integer {number} of the result is past the limit of 2^63 - 1"),
            },
            Value::BigInteger(number) => {
                contact_value { text: self.text(&number.to_string()), ..contact_value::new(CONTACT_VALUE_BIG_INTEGER) }
            }
            Value::Rational(number) => {
                contact_value { number: Some(*number).into(), ..contact_value::new(CONTACT_VALUE_RATIONAL) }
            }
            Value::Infinity => contact_value::infinity(1),
            Value::MinusInfinity => contact_value::infinity(-1),
            Value::Real(real) => contact_value { real: *real, ..contact_value::new(CONTACT_VALUE_REAL) },
            Value::Text(text) => contact_value { text: self.text(text), ..contact_value::new(CONTACT_VALUE_TEXT) },
            Value::Polynomial(formula) => self.formula(formula)?,
            Value::Tower(arithmetic) => {
                let handle = self.arena.add::<contact_arith>(arithmetic.clone())?.cast_const().cast();
                contact_value { handle, ..contact_value::new(CONTACT_VALUE_TOWER) }
            }
            _ => unreachable!("only an argument has this kind"),
        })
    }
}
