//! Work that may be given up for another method.

use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

use crate::control::{self, Error, ErrorKind};

/// Why an attempt has no result.
#[derive(PartialEq)]
pub enum Failure {
    /// More work may give one.
    Unfinished,
    /// The method does not apply, or has passed a limit on sizes.
    Refused(Error),
}

/// The result of `body` within some work. An interrupt, and the limits on time and memory, still stop the call.
pub fn attempt<T>(work: f64, body: impl FnOnce() -> T) -> Result<T, Failure> {
    let payload = match catch_unwind(AssertUnwindSafe(|| control::trial(work, body))) {
        Ok(result) => return result.ok_or(Failure::Unfinished),
        Err(payload) => payload,
    };
    match payload.downcast_ref::<Error>() {
        Some(error) if matches!(error.kind(), ErrorKind::Unsupported | ErrorKind::Limit) => {
            Err(Failure::Refused(error.clone()))
        }
        _ => resume_unwind(payload),
    }
}

/// Stops the call, where the terms of a transcendental series keep cancelling.
pub fn refuse() -> ! {
    control::stop(
        ErrorKind::Unsupported,
        "terms keep cancelling in a series that is not algebraic, and no zero test can prove that they all do",
    )
}
