//! Turns arguments into texts.

use std::io;
use std::sync::atomic::{AtomicBool, Ordering};

use contact::ErrorKind;

use crate::failure::{Failure, Outcome, invalid};
use crate::lines::Lines;

static HAS_READ_STDIN: AtomicBool = AtomicBool::new(false);

fn unreadable(argument: &str, error: io::Error) -> Failure {
    let kind = match error.kind() {
        io::ErrorKind::FileTooLarge => ErrorKind::Limit,
        io::ErrorKind::OutOfMemory => ErrorKind::Memory,
        _ => ErrorKind::Invalid,
    };
    let message = match argument.strip_prefix('@') {
        Some(path) => format!("cannot read the file {path:?}: {error}"),
        None => format!("cannot read standard input: {error}"),
    };
    Failure { kind, message }
}

pub fn lines(argument: &str) -> Outcome<Lines> {
    if argument == "-" && HAS_READ_STDIN.swap(true, Ordering::Relaxed) {
        return Err(invalid("only one input can be standard input"));
    }
    Lines::open(argument).map_err(|error| unreadable(argument, error))
}

fn is_source(argument: &str) -> bool {
    argument == "-" || argument.starts_with('@')
}

/// An argument that stands for a text, and never for a file.
pub fn literal(text: &str) -> String {
    if is_source(text) { format!(" {text}") } else { text.to_owned() }
}

/// The text that an argument stands for: itself, a file's, or that of standard input.
pub fn text(argument: &str) -> Outcome<String> {
    if !is_source(argument) {
        return Ok(argument.to_owned());
    }
    lines(argument)?.whole().map_err(|error| unreadable(argument, error))
}
