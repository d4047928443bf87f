//! The result of an operation while it runs.

use super::selection::Demand;
use super::value::{Record, Value};
use crate::api::Field;

/// A stage of a call, for those who time it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Phase {
    /// From text to polynomials.
    Read,
    /// Checks, canonical forms and tables.
    Prepare,
    /// The operation, and the conversion of its results to polynomials.
    Compute,
    /// From polynomials to text.
    Print,
}

/// What a row's function writes to. It may add keys that the caller will not get.
pub(super) struct Reply<'a> {
    pub demand: Demand,
    /// Whether people get the key `formula` too.
    pub is_for_paper: bool,
    pub record: Record,
    /// The algorithm that has run.
    pub method: Option<String>,
    /// The field of the coefficients of the arguments.
    pub field: Option<Field>,
    /// The names of the variables of the arguments.
    pub variables: Vec<String>,
    pub on_phase: &'a mut dyn FnMut(Phase),
}

impl<'a> Reply<'a> {
    pub fn new(demand: Demand, is_for_paper: bool, on_phase: &'a mut dyn FnMut(Phase)) -> Self {
        let record = Record::default();
        Self { demand, is_for_paper, record, method: None, field: None, variables: Vec::new(), on_phase }
    }

    pub fn add(&mut self, key: &'static str, value: impl Into<Value>) {
        self.record.add(key, value);
    }

    /// Gives people some equations: as the formula of a paper, or else as the text of the result.
    pub fn add_lines(&mut self, lines: Vec<String>) {
        if self.is_for_paper { self.add("formula", Value::list(lines)) } else { self.add("result", lines.join("\n")) }
    }

    /// Whether the caller gets a key. Work that only one key needs can wait for this.
    pub fn wants(&self, key: &str) -> bool {
        self.demand.covers(key)
    }

    pub fn is_for_people(&self) -> bool {
        self.demand.is_for_people()
    }

    /// Counts the time since the last lap towards a phase. What follows the last lap counts as computing.
    pub fn lap(&mut self, phase: Phase) {
        (self.on_phase)(phase);
    }
}
