//! The C functions. Each checks its arguments, converts them, and calls the Rust API.
//!
//! The doc comments here become `contact.h`, in the order of the modules below, under the conventions of
//! `conventions.h`. Those conventions are the safety contract of every function: a pointer that is neither null nor a
//! handle is valid for its type and its stated length.

#![allow(non_camel_case_types)]

#[cfg(not(target_pointer_width = "64"))]
compile_error!("the C handles need 64-bit pointers: build without the feature `capi`");

// Blank lines keep rustfmt from sorting the chapters of the header.
mod status;

mod context;

mod limits;

mod field;

mod polynomial;

mod terms;

mod extension;

mod tower;

mod series;

mod arithmetic;

mod flattening;

mod flat_series;

mod local_field;

mod newton;

mod local_polynomial;

mod slopes;

mod arena;
mod arguments;
mod entry;
mod rational;
/// cbindgen:ignore
mod rounding;
