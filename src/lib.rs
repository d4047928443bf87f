//! Exact, fast arithmetic in contact towers over power series.

#[cfg(panic = "abort")]
compile_error!("libcontact stops long work by unwinding to its entry points, so it needs panic = \"unwind\"");

mod api;
mod control;
mod field;
mod kernel;
mod poly;
mod text;

pub use api::{Field, Polynomial};
pub use control::{Canceller, Control, Error, ErrorKind, Kernel, Progress, Result};
pub use num_bigint::{BigInt, BigUint};
pub use num_rational::BigRational;
