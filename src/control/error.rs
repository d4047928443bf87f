//! The one error type, and the boundary at which unwinding becomes an error.

use std::any::Any;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

use super::memory::refusals;

/// Why a call failed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The input is wrong, or no answer exists for it.
    Invalid,
    /// A text cannot be read.
    Syntax,
    /// An input is not known precisely enough.
    Precision,
    /// An answer may exist, but the library has no method for the case.
    Unsupported,
    /// An input or the result is past a stated limit on sizes.
    Limit,
    /// The limit on time or on work is used up.
    Timeout,
    /// The limit on memory is reached, or the system has none left.
    Memory,
    /// The interrupt callback or a [`Canceller`](crate::Canceller) asked to stop.
    Interrupted,
    /// A bug in this library.
    Internal,
}

/// A failure: its kind, and one line that names the cause.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
pub struct Error {
    kind: ErrorKind,
    message: String,
    excerpt: Option<Box<str>>,
}

/// What every fallible function returns.
pub type Result<T> = std::result::Result<T, Error>;

impl Error {
    pub(crate) fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        Self { kind, message: message.into(), excerpt: None }
    }

    /// Says where the failure happened, in front of its cause.
    pub(crate) fn within(self, place: impl std::fmt::Display) -> Self {
        Self { message: format!("{place}: {}", self.message), ..self }
    }

    /// Adds advice after the cause.
    pub(crate) fn with_advice(self, advice: &str) -> Self {
        Self { message: format!("{}: {advice}", self.message), ..self }
    }

    pub(crate) fn with_excerpt(self, excerpt: String) -> Self {
        Self { excerpt: Some(excerpt.into()), ..self }
    }

    /// For a fault in a text, two lines: the text around it, and a caret under it.
    pub fn excerpt(&self) -> Option<&str> {
        self.excerpt.as_deref()
    }

    /// The kind of the failure.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }
}

/// Returns an error of the named kind, with a formatted message.
macro_rules! bail {
    ($kind:ident, $($message:tt)+) => {
        return Err($crate::control::Error::new($crate::control::ErrorKind::$kind, format!($($message)+)))
    };
}
pub(crate) use bail;

/// Abandons the running computation: the nearest [`guard`] returns this error. No panic hook runs.
#[cold]
pub fn stop(kind: ErrorKind, message: impl Into<String>) -> ! {
    resume_unwind(Box::new(Error::new(kind, message)))
}

/// Runs `body`, and turns a [`stop`] or a panic inside it into an error.
pub fn guard<T>(body: impl FnOnce() -> Result<T>) -> Result<T> {
    once_through(catching, body)?
}

/// The value of `body`, which `frame` calls once unless it fails. So the frame is compiled once for all bodies.
#[inline]
pub fn once_through<T, E>(
    frame: impl FnOnce(&mut dyn FnMut()) -> std::result::Result<(), E>,
    body: impl FnOnce() -> T,
) -> std::result::Result<T, E> {
    let mut body = Some(body);
    let mut value = None;
    frame(&mut || value = body.take().map(|body| body()))?;
    Ok(value.expect("the frame has called its body"))
}

/// [`guard`] for a body without a value.
#[inline(never)]
pub(super) fn catching(body: &mut dyn FnMut()) -> Result<()> {
    let refusals_before = refusals();
    let outcome = super::spare::with_spare(|| catch_unwind(AssertUnwindSafe(body)));
    match outcome {
        Err(payload) if payload.is::<super::budget::GivenUp>() => resume_unwind(payload),
        outcome => outcome.map_err(|payload| error_of(payload, refusals() != refusals_before)),
    }
}

fn error_of(payload: Box<dyn Any + Send>, was_refused: bool) -> Error {
    payload.downcast::<Error>().map_or_else(
        |panic| {
            let text = panic.downcast_ref::<String>().map(String::as_str).or(panic.downcast_ref::<&str>().copied());
            // A big number that cannot grow in place panics with no word of memory.
            error_of_panic(if was_refused { "out of memory" } else { text.unwrap_or("unknown cause") })
        },
        |error| *error,
    )
}

/// A panic is a bug, unless it says that something has outgrown the memory or its type. The big numbers and the
/// standard library say so in no other way.
fn error_of_panic(cause: &str) -> Error {
    match cause {
        "out of memory" | "try to allocate too much memory" | "capacity overflow" => {
            Error::new(ErrorKind::Memory, "out of memory: the system refused the room for a number or an array")
        }
        "attempt to add with overflow" | "attempt to multiply with overflow" | "attempt to negate with overflow" => {
            Error::new(ErrorKind::Limit, "an exponent, a weight or a size is past the limit of a machine integer")
        }
        _ => Error::new(ErrorKind::Internal, format!("internal error, please report it: {}", cause.replace('\n', " "))),
    }
}

/// The value, or else the end of the call.
pub fn or_stop<T>(result: Result<T>) -> T {
    result.unwrap_or_else(|error| stop(error.kind, error.message))
}

#[cfg(test)]
mod tests {
    use std::hint::black_box;

    use super::*;
    use crate::field::Natural;

    fn kind_of<T>(body: impl FnOnce() -> T) -> Option<ErrorKind> {
        guard(|| Ok(black_box(body()))).err().map(|error| error.kind())
    }

    #[test]
    fn a_panic_for_a_size_is_no_internal_error() {
        assert_eq!(kind_of(|| Natural::ONE << (1usize << 62)), Some(ErrorKind::Memory));
        assert_eq!(kind_of(|| Natural::from(5u8) << usize::MAX), Some(ErrorKind::Memory));
        #[cfg(feature = "capi")]
        assert_eq!(kind_of(|| (Natural::ONE << 1000usize).set_bit(1 << 62)), Some(ErrorKind::Memory));
        assert_eq!(kind_of(|| vec![1u64; black_box(usize::MAX)]), Some(ErrorKind::Memory));
        assert_eq!(kind_of(|| black_box(i64::MAX) + 1), Some(ErrorKind::Limit));
        assert_eq!(kind_of(|| black_box(i128::MAX) * 2), Some(ErrorKind::Limit));
        assert_eq!(kind_of(|| -black_box(i64::MIN)), Some(ErrorKind::Limit));
        assert_eq!(kind_of(|| black_box(0usize) - 1), Some(ErrorKind::Internal));
    }
}
