//! The rows of the table, by subject. A row's function reads its arguments, calls the API, and fills in its keys.

mod bases;
mod branches;
mod clusters;
mod codes;
mod curves;
mod differentials;
mod divisors;
mod expansions;
mod factoring;
mod invariants;
mod jacobians;
mod local_fields;
mod number_fields;
mod operations;
mod places;
mod rational_curves;
mod regions;
mod series;
mod singularities;
mod slopes;
mod tower_arithmetic;
mod towers;

use super::description::{Key, Kind, Operation, Parameter};

pub static TABLE: &[&Operation] = &[
    &branches::FACTOR,
    &branches::IRREDUCIBLE,
    &expansions::PUISEUX,
    &expansions::VALUATION,
    &branches::BRANCH_TOWER,
    &invariants::INVARIANTS,
    &bases::INTEGRAL_BASIS,
    &curves::GENUS,
    &curves::DISCRIMINANT,
    &singularities::SINGULARITIES,
    &places::PLACES,
    &places::PLACES_ABOVE,
    &divisors::DIVISOR,
    &divisors::RIEMANN_ROCH,
    &differentials::DIFFERENTIALS,
    &differentials::GAPS,
    &differentials::LAURENT,
    &differentials::ADJOINTS,
    &codes::CODE,
    &jacobians::JACOBIAN,
    &jacobians::COUNT,
    &jacobians::ZETA,
    &rational_curves::PARAMETRIZE,
    &number_fields::PRIMES,
    &number_fields::MAXIMAL_ORDER,
    &local_fields::LOCAL_FIELD,
    &local_fields::ISOMORPHIC,
    &clusters::CLUSTERS,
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
    "The names for x and y with a comma between them, or three for a projective curve, or over Q_p the name for y. \
     Without it the text decides",
);

const AT: Parameter = Parameter::option(
    "at",
    "PLACE",
    Kind::Place,
    "The place, if not x = 0. The result is in its local parameter: x - c for a root c of the place, or 1/x at infinity",
);

const CURVE: Parameter = Parameter::input(
    "f",
    Kind::Polynomial,
    "The curve: an equation in x and y, or a homogeneous one in three variables",
);

const LOCAL_POLYNOMIAL: Parameter = Parameter::input(
    "f",
    Kind::Inexact,
    "A polynomial in y whose coefficients are Laurent polynomials in x, or over Q_p rational numbers",
);

/// The key under which people get a text that stands for other keys.
const READABLE: Key = Key::new("result", "The result as a text").for_people();

/// The key of the lines that state a result in a paper.
const FORMULA: Key = Key::new("formula", "The result as equations").for_people();

/// The key of a precision that the caller has left open.
const CHOSEN_PRECISION: Key = Key::new("precision", "N, if it was not given").for_programs();

/// The method of the operations that grow OM trees.
const OM_METHOD: &str = "contact";
