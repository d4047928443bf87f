//! The integration tests, linked as one program.

mod fields;
mod polynomials;
mod support;
mod text;
