//! The one error type, and the ways to end a computation with it.

use std::panic::resume_unwind;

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

/// Abandons the running computation: the nearest [`guard`](super::guard) returns this error. No panic hook runs.
#[cold]
pub fn stop(kind: ErrorKind, message: impl Into<String>) -> ! {
    resume_unwind(Box::new(Error::new(kind, message)))
}

/// The value, or else the end of the call.
pub fn or_stop<T>(result: Result<T>) -> T {
    result.unwrap_or_else(|error| stop(error.kind, error.message))
}
