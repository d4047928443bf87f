//! One case: its random numbers, its input, and the ways in which it can end.

use std::fmt::{self, Debug, Display};
use std::panic::Location;

use contact::{Error, ErrorKind, Field, Polynomial};
use fastrand::Rng;

use crate::perturbation::Perturb;

/// Why a case ended before all its checks had passed.
pub enum Stop {
    /// The input does not meet the hypotheses of the check.
    Refused(&'static str),
    /// The library passed the limit on work, or a peer gave no answer in its time.
    Limited,
    Differs(String),
}

pub type Outcome<T = ()> = Result<T, Stop>;

/// Each error of the library is a disagreement, unless the family expects it or the work is used up.
impl From<Error> for Stop {
    #[track_caller]
    fn from(error: Error) -> Self {
        match error.kind() {
            ErrorKind::Timeout => Self::Limited,
            kind => Self::Differs(format!("{kind:?} at {}: {error}", Location::caller())),
        }
    }
}

impl Display for Stop {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Refused(reason) => write!(out, "refused: it needs {reason}"),
            Self::Limited => write!(out, "past its limit"),
            Self::Differs(how) => write!(out, "differs: {how}"),
        }
    }
}

/// Refuses the case unless a hypothesis holds.
pub fn assume(holds: bool, hypothesis: &'static str) -> Outcome {
    if holds { Ok(()) } else { Err(Stop::Refused(hypothesis)) }
}

/// Refuses the case if a call fails with the kind of error by which the library says that a hypothesis is false.
#[track_caller]
pub fn assume_no<T>(kind: ErrorKind, result: contact::Result<T>, hypothesis: &'static str) -> Outcome<T> {
    match result {
        Err(error) if error.kind() == kind => Err(Stop::Refused(hypothesis)),
        result => Ok(result?),
    }
}

pub fn require(holds: bool, claim: &str) -> Outcome {
    if holds { Ok(()) } else { Err(Stop::Differs(format!("it is false that {claim}"))) }
}

pub fn equal<T: PartialEq + Debug>(found: T, expected: T, subject: &str) -> Outcome {
    if found == expected { Ok(()) } else { Err(Stop::Differs(format!("{subject}: {found:?}, and not {expected:?}"))) }
}

pub struct Case {
    pub rng: Rng,
    inputs: String,
    /// Whether each input is printed at once, so that it shows even if the case never ends.
    pub prints_inputs: bool,
    /// The place in the source of each [answer](Self::answer) so far.
    pub answers: Vec<&'static Location<'static>>,
    /// The index of the answer to falsify.
    perturbed: Option<usize>,
}

impl Case {
    pub fn new(family: &str, number: u64, perturbed: Option<usize>) -> Self {
        let mix = |seed: u64, word: u64| Rng::with_seed(seed ^ word).u64(..);
        let seed = family.bytes().map(u64::from).chain([number]).fold(0, mix);
        Self { rng: Rng::with_seed(seed), inputs: String::new(), prints_inputs: false, answers: Vec::new(), perturbed }
    }

    pub fn choose<T: Clone>(&mut self, items: &[T]) -> T {
        items[self.rng.usize(..items.len())].clone()
    }

    pub fn one_in(&mut self, count: u32) -> bool {
        self.rng.u32(..count) == 0
    }

    /// Records a part of the input, for the report of a disagreement.
    pub fn note(&mut self, input: impl Display) {
        let line = format!("    {input}\n");
        if self.prints_inputs {
            print!("{line}");
        }
        self.inputs += &line;
    }

    pub fn inputs(&self) -> &str {
        &self.inputs
    }

    /// Reads a polynomial, and records it as input.
    pub fn read(&mut self, field: &Field, names: &[&str], text: &str) -> Outcome<Polynomial> {
        self.note(text);
        Ok(Polynomial::parse(field, names, text)?)
    }

    /// Marks an answer of the library on its way to a check. It is returned as it is, unless `--perturb` falsifies it.
    #[track_caller]
    pub fn answer<T: Perturb>(&mut self, value: T) -> Outcome<T> {
        let is_perturbed = self.perturbed == Some(self.answers.len());
        self.answers.push(Location::caller());
        if is_perturbed { value.perturbed() } else { Ok(value) }
    }
}
