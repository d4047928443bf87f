//! The argument `f` of an operation on a whole curve: an equation in x and y, or a homogeneous one in three variables.
//!
//! A third name in a text may also be a parameter, or a generator that the field calls otherwise. So without `vars` only
//! the usual names of a homogenizing variable make a projective curve of a text in x and y.

use super::arguments::Arguments;
use super::names;
use super::plane::Plane;
use super::reply::{Phase, Reply};
use super::value::{Value, Variables};
use crate::api::{Curve, CurveFunction, Divisor, Field, LocalField, Place, Polynomial};
use crate::control::{Error, ErrorKind, Result};
use crate::text::{Shape, borrowed};

/// The names that a homogenizing variable usually has beside x and y, in either case.
const HOMOGENIZING: [&str; 3] = ["z", "w", "h"];

/// Which third name in a text makes a homogeneous polynomial a projective curve.
#[derive(Clone, Copy, PartialEq)]
pub enum ThirdName {
    /// One of [`HOMOGENIZING`], if the other two are x and y.
    Usual,
    /// Any, for a result that depends on no coordinates.
    Any,
}

/// A curve as a call has given it.
pub struct WholeCurve {
    /// The plane, which for a projective curve is the chart where the third variable is 1.
    pub plane: Plane,
    /// The names of all its variables.
    names: Vec<String>,
    /// The numerator of the argument in lowest terms.
    pub equation: Polynomial,
    /// The numerator and the denominator of the argument as it is written.
    pub parts: [Polynomial; 2],
}

/// Variables, with the numerator and the denominator of the argument in them.
struct Reading {
    names: Vec<String>,
    parts: [Polynomial; 2],
}

impl Reading {
    fn new(arguments: &Arguments, field: &LocalField, names: Vec<String>) -> Result<Self> {
        if names.len() != 3 || field.prime().is_some() {
            Plane::with_names(arguments, field.clone(), names.clone())?;
        }
        let parts = arguments.function("f", &field.coefficients(), &borrowed(&names))?;
        Ok(Self { names, parts })
    }

    fn of_shape(arguments: &Arguments, field: &LocalField, shape: Shape) -> Result<Self> {
        Self::new(arguments, field, names::find(arguments, &["f"], &field.coefficients(), shape)?)
    }

    fn is_homogeneous(&self) -> bool {
        self.parts.iter().all(Polynomial::is_homogeneous)
    }

    /// The third name, if the others are x and y and it is not usual for a homogenizing variable.
    fn stranger(&self) -> Option<&str> {
        let is_named = |index: usize, name: &str| self.names[index].eq_ignore_ascii_case(name);
        let is_usual = HOMOGENIZING.iter().any(|name| is_named(2, name));
        (is_named(0, "x") && is_named(1, "y") && !is_usual).then(|| self.names[2].as_str())
    }

    fn not_homogeneous(&self, arguments: &Arguments, field: &Field) -> Error {
        let names = self.names.join(", ");
        let third = &self.names[2];
        let cause = match field.generator() {
            _ if !arguments.is_text("f") => {
                "the curve has three variables, and is not homogeneous in them. A curve has no parameter".to_owned()
            }
            Some(generator) => format!(
                "the generator of the field is {generator}, so {third} is a third variable. A curve has two, or is \
                 homogeneous in three"
            ),
            None => format!(
                "{third} is a third variable, and the equation is not homogeneous in {names}. A curve has no parameter"
            ),
        };
        arguments.refusal("f", cause)
    }

    /// The reading of a text that shows three names. It is affine if one of its words may also be a name.
    fn of_three_names(self, arguments: &Arguments, field: &LocalField, third: ThirdName) -> Result<Self> {
        if third == ThirdName::Any && self.is_homogeneous() {
            return Ok(self);
        }
        let error = match Self::of_shape(arguments, field, Shape::Affine) {
            Ok(affine) => return Ok(affine),
            Err(error) => error,
        };
        let Some(stranger) = self.stranger() else { return Ok(self) };
        let mut advice = format!(
            "a curve has no parameter, so replace {stranger} by a number, or make it the generator of {}",
            arguments.label("field")
        );
        if self.is_homogeneous() {
            advice += &format!(". For the projective curve, give {} {}", arguments.label("vars"), self.names.join(","));
        }
        Err(error.with_advice(&advice))
    }

    fn of_call(arguments: &Arguments, field: &LocalField, third: ThirdName) -> Result<Self> {
        if field.prime().is_some() {
            return Self::of_shape(arguments, field, Shape::Univariate);
        }
        let is_inferred = names::are_inferred(arguments, &["f"]);
        match Self::of_shape(arguments, field, Shape::AffineOrProjective) {
            Ok(reading) if is_inferred && reading.names.len() == 3 => reading.of_three_names(arguments, field, third),
            Err(error)
                if is_inferred
                    && third == ThirdName::Usual
                    && matches!(error.kind(), ErrorKind::Syntax | ErrorKind::Invalid) =>
            {
                Self::of_shape(arguments, field, Shape::Affine).map_err(|_| error)
            }
            reading => reading,
        }
    }
}

impl WholeCurve {
    /// Reads the argument `f` over K, or over Q_p as a polynomial in one variable.
    pub fn over(arguments: &Arguments, field: LocalField, third: ThirdName, reply: &mut Reply) -> Result<Self> {
        let coefficients = field.coefficients();
        let reading = Reading::of_call(arguments, &field, third)?;
        let is_projective = reading.names.len() == 3;
        if is_projective && !reading.is_homogeneous() {
            return Err(reading.not_homogeneous(arguments, &coefficients));
        }
        let Reading { names, parts: [numerator, denominator] } = reading;
        let shape = if names.len() == 1 { Shape::Univariate } else { Shape::Affine };
        let in_doubt = names::are_inferred(arguments, &["f"]) || is_projective && arguments.is_text("f");
        names::note(reply, &names, &coefficients, shape, in_doubt);
        let plane = Plane::with_names(arguments, field, names.iter().take(2).cloned().collect())?;
        let equation = arguments.about("f", numerator.numerator_over(&denominator))?;
        reply.lap(Phase::Read);
        Ok(Self { plane, names, equation, parts: [numerator, denominator] })
    }

    /// Reads the argument `f`, for an operation that does not work over Q_p.
    pub fn read(arguments: &Arguments, reply: &mut Reply) -> Result<Self> {
        Self::over(arguments, LocalField::laurent(&arguments.field()?), ThirdName::Usual, reply)
    }

    /// Fails if the curve may as well be a form in x, y and a usual third name that lacks x or y. Three coordinates of a point
    /// would then mean another point.
    pub fn check_homogeneous_point(&self, arguments: &Arguments) -> Result<()> {
        let is_third = |name: &String| HOMOGENIZING.iter().any(|usual| name.eq_ignore_ascii_case(usual));
        if self.names.len() == 2 && self.names.iter().any(is_third) && names::are_inferred(arguments, &["f"]) {
            let cause = format!("three coordinates need three variables: name them in {}", arguments.label("vars"));
            return Err(arguments.refusal("point", cause));
        }
        Ok(())
    }

    pub fn is_projective(&self) -> bool {
        self.names.len() == 3
    }

    /// The equation, in all the variables of the curve.
    pub fn equation_value(&self) -> Value {
        Variables::coordinates(&self.names, 0).exact(&self.equation)
    }

    /// A polynomial in the variables of the curve, as one in those of its plane.
    pub fn in_plane(&self, polynomial: &Polynomial) -> Polynomial {
        if self.is_projective() { polynomial.in_affine_chart() } else { polynomial.clone() }
    }

    /// The numerator and the denominator of the argument with a name, in the variables of the plane.
    pub fn function(&self, arguments: &Arguments, name: &str) -> Result<[Polynomial; 2]> {
        let parts = arguments.function(name, &self.plane.coefficients(), &borrowed(&self.names))?;
        arguments.about(name, Polynomial::function_in_chart(parts))
    }

    /// The argument with a name, as a divisor on the curve.
    pub fn divisor(&self, arguments: &Arguments, name: &str, curve: &Curve) -> Result<Divisor> {
        let text = arguments.text(name)?;
        arguments.about(name, curve.parse_divisor(&borrowed(&self.names), text))
    }

    /// The argument with a name, as a place of the curve, if it is given.
    pub fn place(&self, arguments: &Arguments, name: &str, curve: &Curve) -> Result<Option<Place>> {
        let read = |_| arguments.about(name, self.divisor(arguments, name, curve)?.to_place());
        arguments.get(name).map(read).transpose()
    }

    /// The argument with a name, as a function on the curve.
    pub fn function_on(&self, arguments: &Arguments, name: &str, curve: &Curve) -> Result<CurveFunction> {
        let [numerator, denominator] = self.function(arguments, name)?;
        arguments.about(name, curve.function(&numerator, &denominator))
    }

    /// The curve of the library.
    pub fn curve(&self, arguments: &Arguments, reply: &mut Reply) -> Result<Curve> {
        let curve = arguments.about("f", Curve::new(&self.equation))?;
        reply.lap(Phase::Prepare);
        Ok(curve)
    }

    /// The equation in the plane, for an operation in which its factors free of y play no part. The reply states them.
    pub fn over_line(&self, arguments: &Arguments, reply: &mut Reply) -> Result<Polynomial> {
        let f = self.in_plane(&self.equation);
        self.plane.state_content(arguments, &f, reply)?;
        let lines = if self.is_projective() { self.equation.least_exponent(2) } else { 0 };
        if lines > 0 && reply.wants("content") {
            reply.record.0.retain(|(key, _)| *key != "content");
            let power = Polynomial::power_of(&f.field(), 3, 2, lines);
            let content = f.content()?.in_variables(3)?.mul(&power)?;
            reply.add("content", Variables::coordinates(&self.names, 0).exact(&content));
        }
        reply.lap(Phase::Prepare);
        Ok(f)
    }
}
