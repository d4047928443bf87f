//! The polynomials in x and y, or over Q_p in y, that an operation reads.

use super::arguments::{Arguments, checked, unexpected};
use super::names;
use super::reply::Reply;
use super::value::{Value, Variables};
use crate::api::{Field, LocalField, LocalPolynomial, Polynomial};
use crate::control::{Error, ErrorKind, Result, bail};
use crate::text::{self, Shape};

/// A local field, and the names of the variables over it.
pub struct Plane {
    pub field: LocalField,
    names: Vec<String>,
}

/// Whether a place is infinity.
pub fn is_infinity(place: &Value) -> bool {
    match place {
        Value::Text(text) => text::names_infinity(text),
        _ => matches!(place, Value::Infinity),
    }
}

impl Plane {
    /// The plane of the arguments with the names `inputs`.
    pub fn new(arguments: &Arguments, field: LocalField, inputs: &[&str], reply: &mut Reply) -> Result<Self> {
        let shape = if field.variables() == 1 { Shape::Univariate } else { Shape::Affine };
        let names = names::of_inputs(arguments, inputs, &field.coefficients(), shape, reply)?;
        Self::with_names(arguments, field, names)
    }

    pub fn with_names(arguments: &Arguments, field: LocalField, names: Vec<String>) -> Result<Self> {
        if names.len() != field.variables() {
            let wanted = if field.variables() == 1 { "one name, such as y" } else { "two names, such as x,y" };
            return Err(arguments.refusal("vars", format!("a polynomial over {field} takes {wanted}")));
        }
        let plane = Self { field, names };
        // A bad name is the fault of `vars`, not of the first input.
        arguments.about("vars", text::check_names(&plane.names()))?;
        arguments.about("vars", text::check_generator(plane.coefficients().generator(), &plane.names()))?;
        Ok(plane)
    }

    pub fn coefficients(&self) -> Field {
        self.field.coefficients()
    }

    pub fn names(&self) -> Vec<&str> {
        text::borrowed(&self.names)
    }

    pub fn variables(&self) -> Variables {
        Variables::coordinates(&self.names, 2 - self.names.len()).over(self.field.prime())
    }

    /// The variables with a local parameter in the place of x.
    pub fn variables_with(&self, parameter: &str) -> Variables {
        Variables::coordinates(&[parameter, &self.names[1]], 0)
    }

    /// A name that is neither a variable nor the generator of the field.
    pub fn fresh(&self, wanted: &str) -> String {
        names::fresh(wanted, &self.coefficients(), &self.names)
    }

    pub fn polynomial(&self, arguments: &Arguments, name: &str) -> Result<Polynomial> {
        arguments.polynomial(name, &self.coefficients(), &self.names())
    }

    /// Whether an argument is exact: no text with `O(...)`, and no object over the local field.
    pub fn is_exact(arguments: &Arguments, name: &str) -> Result<bool> {
        arguments.read(name, |value| match value {
            Value::Text(text) => text::is_inexact(text).map(|is_inexact| !is_inexact),
            _ => Ok(!matches!(value, Value::LocalPolynomial(_))),
        })
    }

    /// The argument `f`, for an operation on its roots. If y or a sum divides in it, that is its numerator.
    pub fn curve(&self, arguments: &Arguments) -> Result<Polynomial> {
        let [numerator, denominator] = arguments.function("f", &self.coefficients(), &self.names())?;
        if denominator.is_one() && numerator.least_exponent(self.names.len() - 1) >= 0 {
            return Ok(numerator);
        }
        arguments.about("f", numerator.numerator_over(&denominator))
    }

    /// A polynomial that may be inexact.
    pub fn local_polynomial(&self, arguments: &Arguments, name: &str) -> Result<LocalPolynomial> {
        arguments.read(name, |value| match value {
            Value::Text(text) => LocalPolynomial::parse(&self.field, &self.names(), text),
            Value::Polynomial(formula) => LocalPolynomial::new(&self.field, &formula.polynomial, &[]),
            Value::LocalPolynomial(polynomial) if polynomial.field() == self.field => Ok((**polynomial).clone()),
            _ => unexpected(&format!("a polynomial over {}", self.field)),
        })
    }

    /// The argument `at`. Fails over Q_p.
    pub fn place<'a>(&self, arguments: &'a Arguments) -> Result<Option<&'a Value>> {
        let place = arguments.get("at");
        if place.is_some() && self.field.prime().is_some() {
            return Err(arguments.refusal("at", format!("there is no place to choose over {}", self.field)));
        }
        Ok(place)
    }

    /// The equation of the coordinate x or y with an index, in the variables up to that one. It is the `value` if that
    /// has the coordinate, and otherwise the coordinate less the value.
    pub fn equation(&self, coordinate: usize, value: &Value) -> Result<Polynomial> {
        let field = &self.coefficients();
        let names = &self.names()[..=coordinate];
        let mut is_equation = false;
        let polynomial = match value {
            Value::Text(text) => {
                let difference = Polynomial::parse_equation(field, names, text)?;
                is_equation = difference.is_some();
                difference.map_or_else(|| Polynomial::parse(field, names, text), Ok)?
            }
            Value::Polynomial(formula) => checked(&formula.polynomial.in_variables(names.len())?, field, names)?,
            _ => return unexpected("a value or an equation"),
        };
        if polynomial.has_variable(coordinate) {
            return Ok(polynomial);
        } else if is_equation {
            bail!(Invalid, "the equation is free of {}, and gives it no value", names[coordinate]);
        }
        Polynomial::variable(field, names.len(), coordinate).sub(&polynomial)
    }

    /// The refusal of a text that has no y, by an operation on polynomials in y.
    pub fn free_of_y(&self, arguments: &Arguments, label: &str) -> Error {
        let y = self.names.last().expect("a plane has a variable");
        let message = format!(
            "{label}: the input is free of {y}, and this command works on polynomials in {y}: name that variable last \
             in {}, or use poly-factor for factors over {}",
            arguments.label("vars"),
            self.coefficients()
        );
        Error::new(ErrorKind::Invalid, message)
    }

    /// For an operation that drops the factor of f that is free of y: refuses a text that is nothing else, and states a
    /// factor that is no constant.
    pub fn state_content(&self, arguments: &Arguments, f: &Polynomial, reply: &mut Reply) -> Result<()> {
        // Each operation has its own word on zero.
        if f.is_zero() {
            return Ok(());
        } else if arguments.is_text("f") && !f.has_variable(self.names.len() - 1) {
            return Err(self.free_of_y(arguments, "f"));
        } else if self.field.prime().is_some() || !(reply.wants("content") || reply.wants("content_unknown")) {
            return Ok(());
        }
        match f.content() {
            Err(error) if error.kind() == ErrorKind::Limit => reply.add("content_unknown", true),
            Ok(content) if content.has_variable(0) => reply.add("content", self.variables().exact(&content)),
            content => drop(content?),
        }
        Ok(())
    }

    /// [`state_content`](Self::state_content) over the local field. Of an inexact f, only a power of x is a sure factor.
    pub fn state_local_content(&self, arguments: &Arguments, f: &LocalPolynomial, reply: &mut Reply) -> Result<()> {
        let precisions = f.precisions();
        if arguments.is_text("f") && precisions.len() == 1 {
            return Err(self.free_of_y(arguments, "f"));
        } else if self.field.prime().is_some() || !(reply.wants("content") || reply.wants("content_unknown")) {
            return Ok(());
        } else if precisions.iter().all(Option::is_none) {
            return self.state_content(arguments, &f.approximation()?, reply);
        }
        let orders = f.valuations().into_iter().zip(precisions).filter_map(|(valuation, &bound)| valuation.or(bound));
        if let Some(order @ 1..) = orders.min() {
            reply.add("content", self.variables().exact(&Polynomial::power_of(&self.coefficients(), 1, 0, order)));
        }
        Ok(())
    }
}
