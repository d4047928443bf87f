//! Exact, fast arithmetic in contact towers over power series.

#[cfg(panic = "abort")]
compile_error!("libcontact stops long work by unwinding to its entry points, so it needs panic = \"unwind\"");

mod api;
mod control;
mod field;
mod kernel;
mod poly;

pub use control::{Canceller, Control, Error, ErrorKind, Kernel, Progress, Result};
