//! The rows of the table, by subject. A row's function reads its arguments, calls the API, and fills in its keys.

mod bases;
mod branches;
mod curves;
mod factoring;
mod operations;
mod places;
mod points;
mod regions;
mod series;
mod slopes;
mod tower_arithmetic;
mod towers;

use super::description::{Key, Kind, Operation, Parameter};

pub static TABLE: &[&Operation] = &[
    &branches::FACTOR,
    &branches::IRREDUCIBLE,
    &branches::PUISEUX,
    &branches::VALUATION,
    &branches::BRANCH_TOWER,
    &points::INVARIANTS,
    &bases::INTEGRAL_BASIS,
    &curves::GENUS,
    &curves::DISCRIMINANT,
    &points::SINGULARITIES,
    &places::PLACES,
    &places::PLACES_ABOVE,
    &tower_arithmetic::MUL,
    &tower_arithmetic::DIV,
    &tower_arithmetic::POW,
    &tower_arithmetic::INVERSE,
    &tower_arithmetic::PREINVERSE,
    &tower_arithmetic::TOWER_VALUATION,
    &tower_arithmetic::TO_PLAIN,
    &tower_arithmetic::FROM_PLAIN,
    &towers::FLATTEN,
    &towers::TOWER,
    &slopes::SLOPE_FACTOR,
    &slopes::POLY_DIV,
    &slopes::POLYGON,
    &factoring::POLY_FACTOR,
    &series::IS_ZERO,
    &series::EXPAND,
    &regions::UNIFORMIZE,
    &operations::OPERATIONS,
];

const VARS: Parameter = Parameter::option(
    "vars",
    "NAMES",
    Kind::Variables,
    "The names for x and y with a comma between them, or over Q_p the name for y. Without it the text decides",
);

const AT: Parameter = Parameter::option(
    "at",
    "PLACE",
    Kind::Place,
    "The place, if not x = 0. The result is in its local parameter: x - c for a root c of the place, or 1/x at infinity",
);

const CURVE: Parameter = Parameter::input("f", Kind::Polynomial, "An exact polynomial in x and y");

const LOCAL_POLYNOMIAL: Parameter = Parameter::input(
    "f",
    Kind::Inexact,
    "A polynomial in y whose coefficients are Laurent polynomials in x, or over Q_p rational numbers",
);

/// The key under which people get a text that stands for other keys.
const READABLE: Key = Key::new("result", "The result as a text").for_people();

/// The method of the operations that grow OM trees.
const OM_METHOD: &str = "contact";
