//! The one reader and the one printer. Variables are positional, and a list of names spells them.

mod assignment;
mod definition;
mod divisor;
mod expression;
mod field_name;
mod inexact;
mod inference;
mod latex;
mod lexer;
mod names;
mod number;
mod order;
mod parser;
mod power_series;
mod printer;
mod product;
mod puiseux;
mod radicals;
mod region;
mod reserved;
mod series_names;
mod source;
mod sum;
mod survey;
mod vocabulary;
mod words;

pub use definition::parse_definition;
pub use divisor::{DivisorAtom, DivisorTerm, parse_divisor, split_outside_brackets};
pub use expression::parse_series;
pub use field_name::{FieldName, parse_field_name};
pub use inference::{infer_variables, names_in};
pub use latex::to_latex;
pub use names::{MAX_VARIABLES, check_generator, check_names};
pub use number::{parse_rational, zero_denominator};
pub use order::{split_order, with_order};
pub use parser::{
    is_inexact, parse_equation, parse_from, parse_inexact, parse_polynomial, parse_polynomials, parse_quotient,
};
pub use power_series::print_power_series;
pub use printer::{TermKey, borrowed, print_ascending, print_polynomial, sign_of_term, write_field};
pub use puiseux::{PuiseuxBranch, print_series};
pub use radicals::{Radical, radicals_in};
pub use region::{DominantTerm, Region, RegionStep, RootExpansion, describe_region};
pub use series_names::{coupled_definitions, infer_series_variables};
pub use vocabulary::{Generator, Shape};
pub use words::names_infinity;
