//! The rows of the table, by subject. A row's function reads its arguments, calls the API, and fills in its keys.

mod bases;
mod branches;
mod clusters;
mod codes;
mod common;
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

use super::description::Operation;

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
