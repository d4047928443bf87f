//! The argument `point`, and the coordinates of points for people.

use super::arguments::{Arguments, polynomial, unexpected};
use super::description::{Kind, Parameter};
use super::plane::{Plane, is_infinity};
use super::value::Value;
use super::whole_curve::WholeCurve;
use crate::api::Polynomial;
use crate::control::{Result, bail};
use crate::text::split_outside_brackets;

pub const POINT: Parameter = Parameter::option(
    "point",
    "A,B",
    Kind::Point,
    "The two coordinates. One that has its own variable is an irreducible equation for it, and any other its value. \
     Three coordinates are homogeneous",
);

/// A set of conjugate points of the projective plane.
pub struct Point {
    /// The equation of x. `None` on the line at infinity.
    pub abscissa: Option<Polynomial>,
    /// The equation of y once x is known, or at infinity a form that vanishes on the directions.
    pub ordinate: Polynomial,
}

/// The coordinates in `a,b` or `a : b : c`, which may stand in brackets.
fn coordinates(text: &str) -> Vec<Value> {
    let mut parts = split_outside_brackets(text, ",:");
    let inside = |[open, close]: [char; 2]| text.trim().strip_prefix(open)?.strip_suffix(close);
    if let Some(inside) = inside(['(', ')']).or(inside(['[', ']'])).filter(|_| parts.len() == 1) {
        parts = split_outside_brackets(inside, ",:");
    }
    // `a : b` is a point of a line.
    if parts.len() == 2 && !text.contains(',') { Vec::new() } else { parts.into_iter().map(Value::from).collect() }
}

/// An argument as a polynomial in the first variables of a plane.
fn in_first(count: usize, plane: &Plane, value: &Value) -> Result<Polynomial> {
    let value = match value {
        Value::Polynomial(formula) => &formula.polynomial.in_variables(count)?.into(),
        _ => value,
    };
    polynomial(value, &plane.coefficients(), &plane.names()[..count])
}

impl Point {
    pub fn read(arguments: &Arguments, curve: &WholeCurve) -> Result<Self> {
        let plane = &curve.plane;
        let coordinates = arguments.read("point", |point| match point {
            Value::List(items) => Ok(items.clone()),
            Value::Text(text) => Ok(coordinates(text)),
            _ => unexpected("a list of coordinates"),
        })?;
        let about = |index: usize, result: Result<Polynomial>| {
            let label = format!("{}, {} coordinate", arguments.label("point"), ["first", "second", "third"][index]);
            result.map_err(|error| error.within(label))
        };
        match &coordinates[..] {
            [_, y] if is_infinity(y) => {
                Err(arguments.refusal("point", "a point at infinity has three coordinates, such as (0 : 1 : 0)"))
            }
            [x, form] if is_infinity(x) => Ok(Self { abscissa: None, ordinate: about(1, in_first(2, plane, form))? }),
            [x, y] => {
                let abscissa = Some(about(0, plane.equation(0, x))?);
                Ok(Self { abscissa, ordinate: about(1, plane.equation(1, y))? })
            }
            [_, _, _] => {
                curve.check_homogeneous_point(arguments)?;
                let [a, b, c] = [0, 1, 2].map(|index| about(index, in_first(0, plane, &coordinates[index])));
                arguments.about("point", Self::of_homogeneous(plane, [a?, b?, c?]))
            }
            _ => Err(arguments.refusal("point", "give two coordinates such as 0,0, or three such as (0 : 1 : 0)")),
        }
    }

    /// The point (a : b : c).
    fn of_homogeneous(plane: &Plane, coordinates: [Polynomial; 3]) -> Result<Self> {
        if coordinates.iter().all(Polynomial::is_zero) {
            bail!(Invalid, "(0 : 0 : 0) is no point");
        }
        let a = coordinates[0].in_variables(2)?;
        let b = coordinates[1].in_variables(2)?;
        let c = coordinates[2].in_variables(2)?;
        let [x, y] = [0, 1].map(|index| Polynomial::variable(&plane.coefficients(), 2, index));
        if c.is_zero() {
            return Ok(Self { abscissa: None, ordinate: a.mul(&y)?.sub(&b.mul(&x)?)? });
        }
        Ok(Self { abscissa: Some(c.mul(&x)?.sub(&a)?.in_variables(1)?), ordinate: c.mul(&y)?.sub(&b)? })
    }
}

/// The value of the coordinate x or y with an index, from its monic linear equation in x and y.
pub fn value_of(equation: &Polynomial, index: usize) -> Result<Polynomial> {
    Polynomial::variable(&equation.field(), 2, index).sub(equation)
}

/// The coordinates of a rational point of the plane, from its two equations.
pub fn affine_coordinates(plane: &Plane, equations: [Option<&Polynomial>; 2], is_projective: bool) -> Result<String> {
    let [x, y] = [0, 1].map(|index| match equations[index] {
        Some(equation) => value_of(equation, index)?.to_text(&plane.names()),
        None => Ok("inf".to_owned()),
    });
    Ok(if is_projective { format!("({} : {} : 1)", x?, y?) } else { format!("({}, {})", x?, y?) })
}

/// The coordinates of the point at infinity where y / x has a value, or else a pole.
pub fn coordinates_at_infinity(slope: Option<String>) -> String {
    slope.map_or_else(|| "(0 : 1 : 0)".to_owned(), |slope| format!("(1 : {slope} : 0)"))
}

/// The equations of some conjugate points. `None` stands for a pole of the coordinate.
pub fn equations_text(plane: &Plane, equations: [Option<&Polynomial>; 2]) -> Result<String> {
    let names = plane.names();
    let [x, y] = [0, 1].map(|index| match equations[index] {
        Some(equation) => equation.to_text(&names).map(|text| text + " = 0"),
        None => Ok(format!("{} = inf", names[index])),
    });
    Ok(format!("{}, {}", x?, y?))
}
