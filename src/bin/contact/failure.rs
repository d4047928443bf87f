//! Why a command has no answer.

use std::io;

use contact::ErrorKind;

/// A result, or the reason why there is none.
pub type Outcome<T> = Result<T, Failure>;

pub struct Failure {
    pub kind: ErrorKind,
    /// One line that names the cause. Further lines may show the place in a text.
    pub message: String,
}

impl Failure {
    /// The word for the kind in the error line of a batch.
    pub fn kind_name(&self) -> &'static str {
        match self.kind {
            ErrorKind::Invalid => "invalid",
            ErrorKind::Syntax => "syntax",
            ErrorKind::Precision => "precision",
            ErrorKind::Unsupported => "unsupported",
            ErrorKind::Limit => "limit",
            ErrorKind::Timeout => "timeout",
            ErrorKind::Memory => "memory",
            ErrorKind::Interrupted => "interrupted",
            _ => "internal",
        }
    }
}

impl From<contact::Error> for Failure {
    fn from(error: contact::Error) -> Self {
        let excerpt = error.excerpt().unwrap_or("").lines().flat_map(|line| ["\n  ", line]);
        Self { kind: error.kind(), message: error.to_string() + &String::from_iter(excerpt) }
    }
}

/// Refuses the input for a cause that the command has found itself.
pub fn invalid(message: impl Into<String>) -> Failure {
    Failure { kind: ErrorKind::Invalid, message: message.into() }
}

/// The failure to write to standard output, which is none if its reader has left with all that it wants.
pub fn unwritten(error: io::Error) -> Outcome<()> {
    if error.kind() == io::ErrorKind::BrokenPipe {
        Ok(())
    } else {
        Err(invalid(format!("cannot write the answer: {error}")))
    }
}

/// The refusal of `--batch` for a command that it cannot vary.
pub fn no_batch_input() -> Failure {
    invalid("--batch needs a command with an input")
}
