//! Turns arguments into texts and numbers.

use std::sync::atomic::{AtomicBool, Ordering};
use std::{fs, io};

use contact::{Rational64, Slope};

use crate::{Outcome, about};

static HAS_READ_STDIN: AtomicBool = AtomicBool::new(false);

/// The text that an argument stands for: itself, a file's, or that of standard input.
pub fn text(argument: &str) -> Outcome<String> {
    match argument.strip_prefix('@') {
        Some(path) => fs::read_to_string(path).map_err(|error| format!("cannot read the file {path:?}: {error}")),
        None if argument != "-" => Ok(argument.to_owned()),
        None if HAS_READ_STDIN.swap(true, Ordering::Relaxed) => Err("only one input can be standard input".into()),
        None => io::read_to_string(io::stdin()).map_err(|error| format!("cannot read standard input: {error}")),
    }
}

pub fn slopes(list: &str) -> Outcome<Vec<Slope>> {
    list.split(',').zip(1..).map(|(slope, number)| about(&format!("--slopes, value {number}"), slope.parse())).collect()
}

pub fn precision(text: &str) -> Outcome<Rational64> {
    match about("--prec", text.parse())? {
        Slope::Finite(precision) if precision > 0.into() => Ok(precision),
        other => Err(format!("--prec: the precision must be positive and finite, and {other} is not")),
    }
}

/// A precision that counts digits.
pub fn digits(text: &str) -> Outcome<i64> {
    match precision(text)? {
        whole if whole.is_integer() => Ok(whole.to_integer()),
        other => Err(format!("--prec: the precision must be an integer, and {other} is not")),
    }
}
