//! The parameters and the keys that many rows share.

use crate::operations::description::{Key, Kind, Parameter};

pub const VARS: Parameter = Parameter::option(
    "vars",
    "NAMES",
    Kind::Variables,
    "The names for x and y with a comma between them, or three for a projective curve, or over Q_p the name for y. \
     Without it the text decides",
);

pub const AT: Parameter = Parameter::option(
    "at",
    "PLACE",
    Kind::Place,
    "The place, if not x = 0. The result is in its local parameter: x - c for a root c of the place, or 1/x at infinity",
);

pub const CURVE: Parameter = Parameter::input(
    "f",
    Kind::Polynomial,
    "The curve: an equation in x and y, or a homogeneous one in three variables",
);

pub const LOCAL_POLYNOMIAL: Parameter = Parameter::input(
    "f",
    Kind::Inexact,
    "A polynomial in y whose coefficients are Laurent polynomials in x, or over Q_p rational numbers",
);

/// The key under which people get a text that stands for other keys.
pub const READABLE: Key = Key::new("result", "The result as a text").for_people();

/// The key of the lines that state a result in a paper.
pub const FORMULA: Key = Key::new("formula", "The result as equations").for_people();

/// The key of a precision that the caller has left open.
pub const CHOSEN_PRECISION: Key = Key::new("precision", "N, if it was not given").for_programs();

/// The method of the operations that grow OM trees.
pub const OM_METHOD: &str = "contact";

/// The key of the equation of a residue field.
pub const MINPOLY: Key = Key::new("minpoly", "The minimal polynomial of b, which generates the residue field");

/// The key under which people get a point or the center of a place.
pub const POSITION: Key =
    Key::new("at", "Its coordinates if it is rational, and otherwise its two equations").for_people();
