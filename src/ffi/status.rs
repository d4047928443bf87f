//! Statuses, the failure that carries one, and the version.

use std::ffi::{CStr, c_char, c_int};

use contact_status::*;

use crate::control::{Error, ErrorKind};

/// What a call returns. Later versions may add failures.
#[repr(C)]
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum contact_status {
    /// Success.
    CONTACT_OK = 0,
    /// The input is wrong, or no answer exists for it.
    CONTACT_INVALID = 1,
    /// A text cannot be read. The message gives the position.
    CONTACT_SYNTAX = 2,
    /// An input is not known precisely enough.
    CONTACT_PRECISION = 3,
    /// An answer may exist, but the library has no method for the case.
    CONTACT_UNSUPPORTED = 4,
    /// An input or the result is past a stated limit on sizes.
    CONTACT_LIMIT = 5,
    /// The context's limit on time or on work is used up.
    CONTACT_TIMEOUT = 6,
    /// The context's limit on memory is reached, or the system has none left.
    CONTACT_NO_MEMORY = 7,
    /// The interrupt callback or contact_ctx_cancel asked to stop.
    CONTACT_INTERRUPTED = 8,
    /// A bug in this library.
    CONTACT_INTERNAL = 9,
    /// A required pointer or handle is NULL.
    CONTACT_NULL_ARGUMENT = 10,
    /// A handle is freed, of another context or of another type.
    CONTACT_BAD_HANDLE = 11,
}

const NAMES: [(contact_status, &CStr); 12] = [
    (CONTACT_OK, c"CONTACT_OK"),
    (CONTACT_INVALID, c"CONTACT_INVALID"),
    (CONTACT_SYNTAX, c"CONTACT_SYNTAX"),
    (CONTACT_PRECISION, c"CONTACT_PRECISION"),
    (CONTACT_UNSUPPORTED, c"CONTACT_UNSUPPORTED"),
    (CONTACT_LIMIT, c"CONTACT_LIMIT"),
    (CONTACT_TIMEOUT, c"CONTACT_TIMEOUT"),
    (CONTACT_NO_MEMORY, c"CONTACT_NO_MEMORY"),
    (CONTACT_INTERRUPTED, c"CONTACT_INTERRUPTED"),
    (CONTACT_INTERNAL, c"CONTACT_INTERNAL"),
    (CONTACT_NULL_ARGUMENT, c"CONTACT_NULL_ARGUMENT"),
    (CONTACT_BAD_HANDLE, c"CONTACT_BAD_HANDLE"),
];

/// The failure with this number, or `CONTACT_INTERNAL` if there is none.
pub fn failure_of(status: c_int) -> contact_status {
    NAMES[1..].iter().map(|&(known, _)| known).find(|&known| known as c_int == status).unwrap_or(CONTACT_INTERNAL)
}

/// An [`Error`], or one of the failures that only C can cause.
#[derive(Debug)]
pub struct Failure {
    pub status: contact_status,
    pub message: String,
}

pub type Outcome<T> = Result<T, Failure>;

/// Returns a failure with the named status and a formatted message.
macro_rules! fail {
    ($status:ident, $($message:tt)+) => {
        return Err($crate::ffi::status::Failure {
            status: $crate::ffi::status::contact_status::$status,
            message: format!($($message)+),
        })
    };
}
pub(super) use fail;

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        let status = match error.kind() {
            ErrorKind::Invalid => CONTACT_INVALID,
            ErrorKind::Syntax => CONTACT_SYNTAX,
            ErrorKind::Precision => CONTACT_PRECISION,
            ErrorKind::Unsupported => CONTACT_UNSUPPORTED,
            ErrorKind::Limit => CONTACT_LIMIT,
            ErrorKind::Timeout => CONTACT_TIMEOUT,
            ErrorKind::Memory => CONTACT_NO_MEMORY,
            ErrorKind::Interrupted => CONTACT_INTERRUPTED,
            ErrorKind::Internal => CONTACT_INTERNAL,
        };
        Self { status, message: error.to_string() }
    }
}

/// The version of the library, in the form of CONTACT_VERSION. The text is static.
#[unsafe(no_mangle)]
pub extern "C" fn contact_version() -> *const c_char {
    concat!(env!("CARGO_PKG_VERSION"), "\0").as_ptr().cast()
}

/// The name of a status, such as "CONTACT_SYNTAX", or "unknown status". The text is static.
#[unsafe(no_mangle)]
pub extern "C" fn contact_status_name(status: c_int) -> *const c_char {
    NAMES.iter().find(|(known, _)| *known as c_int == status).map_or(c"unknown status", |(_, name)| name).as_ptr()
}
