//! The C functions. Each checks its arguments, converts them, and calls the Rust API.
//!
//! The doc comments here become `contact.h`, in the order of the modules below, under the conventions of
//! `conventions.h`. Those conventions are the safety contract of every function: a pointer that is neither null nor a
//! handle is valid for its type and its stated length.

#![allow(non_camel_case_types)]

#[cfg(not(target_pointer_width = "64"))]
compile_error!("the C handles need 64-bit pointers: build without the feature `capi`");

// Blank lines keep rustfmt from sorting the chapters of the header. Unit tests leave most of them out: an exported
// function would make them compile every instance of the engine.
mod status;

mod context;

mod limits;

mod field;

#[cfg(not(test))]
mod polynomial;

#[cfg(not(test))]
mod terms;

#[cfg(not(test))]
mod spelling;

#[cfg(not(test))]
mod extension;

#[cfg(not(test))]
mod element;

#[cfg(not(test))]
mod factoring;

#[cfg(not(test))]
mod tower;

#[cfg(not(test))]
mod series;

#[cfg(not(test))]
mod arithmetic;

#[cfg(not(test))]
mod flattening;

#[cfg(not(test))]
mod flat_series;

#[cfg(not(test))]
mod local_field;

#[cfg(not(test))]
mod newton;

#[cfg(not(test))]
mod local_polynomial;

#[cfg(not(test))]
mod slopes;

#[cfg(not(test))]
mod local_factors;

#[cfg(not(test))]
mod puiseux;

#[cfg(not(test))]
mod clusters;

#[cfg(not(test))]
mod points;

#[cfg(not(test))]
mod resolution;

#[cfg(not(test))]
mod curve;

#[cfg(not(test))]
mod curve_function;

#[cfg(not(test))]
mod places;

#[cfg(not(test))]
mod integral_basis;

#[cfg(not(test))]
mod divisor;

#[cfg(not(test))]
mod differentials;

#[cfg(not(test))]
mod code;

#[cfg(not(test))]
mod jacobian;

#[cfg(not(test))]
mod number_field;

#[cfg(not(test))]
mod adic_extension;

#[cfg(not(test))]
mod power_series;

#[cfg(not(test))]
mod zero_test;

#[cfg(not(test))]
mod regions;

#[cfg(not(test))]
mod values;

#[cfg(not(test))]
mod operations;

mod arena;
mod arguments;
mod entry;
mod rational;
/// cbindgen:ignore
mod rounding;
