//! One call of an operation.

use super::arguments::Arguments;
use super::description::{Audience, Operation};
use super::radicals::replace_radicals;
use super::reply::{Phase, Reply};
use super::selection::Demand;
use super::value::Value;
use crate::api::Field;
use crate::control::{Result, guard};

/// An [`Operation`] with its arguments, and with what the caller wants of the result.
#[derive(Clone, Debug)]
pub struct Call<'a> {
    operation: &'static Operation,
    arguments: Vec<(&'a str, Value)>,
    audience: Audience,
    is_for_paper: bool,
    selection: Option<&'a str>,
    option_prefix: &'a str,
}

/// What a [`Call`] has found.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Answer {
    /// A record with the [keys](Operation::keys) of the operation, or what the selection finds in it.
    pub value: Value,
    /// The algorithm that has run, where the operation names one.
    pub method: Option<String>,
    /// The field of the coefficients of the arguments.
    pub field: Option<Field>,
    /// The names of the variables of the arguments.
    pub variables: Vec<String>,
}

impl<'a> Call<'a> {
    /// A call with no argument, whose result is for a program.
    pub fn new(operation: &'static Operation) -> Self {
        Self {
            operation,
            arguments: Vec::new(),
            audience: Audience::Programs,
            is_for_paper: false,
            selection: None,
            option_prefix: "",
        }
    }

    /// Adds the argument of a [parameter](Operation::parameters).
    pub fn with(mut self, name: &'a str, argument: impl Into<Value>) -> Self {
        self.arguments.push((name, argument.into()));
        self
    }

    /// Asks for the keys that people like to read.
    pub fn for_people(self) -> Self {
        Self { audience: Audience::People, ..self }
    }

    /// Asks for what [people](Self::for_people) get, and for the key `formula` where the operation has it. That is the
    /// result as a paper would state it: a list of lines, each an equation or a list of expressions.
    pub fn for_paper(self) -> Self {
        Self { is_for_paper: true, ..self.for_people() }
    }

    /// Asks for a part of the result, which spares the work that only the rest needs.
    ///
    /// | selection | finds |
    /// |---|---|
    /// | `key` | the value under the key, which may be one [on request](Audience::OnRequest) |
    /// | `key.S` | what the selection S finds in that value, or in each of its items if it is a list |
    /// | `[S1, S2]` | the list of what each finds, without the keys that are absent |
    /// | `key\|-1` | the value, or that integer if it is none |
    ///
    /// ```
    /// use contact::operations::{Call, Operation};
    ///
    /// let call = Call::new(Operation::named("factor")?).with("f", "y^3 - x*y").select("factors.e");
    /// assert_eq!(format!("{:?}", call.run()?.value), "List([Integer(1), Integer(2)])");
    /// # Ok::<(), contact::Error>(())
    /// ```
    pub fn select(self, selection: &'a str) -> Self {
        Self { selection: Some(selection), ..self }
    }

    /// Makes messages spell the name of an option after a prefix, such as `--`.
    pub fn with_option_prefix(self, option_prefix: &'a str) -> Self {
        Self { option_prefix, ..self }
    }

    /// Runs the operation. An error that is about one argument starts with its name.
    pub fn run(self) -> Result<Answer> {
        self.run_in_phases(&mut |_| {})
    }

    /// Runs the operation, and calls `on_phase` at the end of each stretch of work, with the phase that it counts as.
    pub fn run_in_phases(self, on_phase: &mut dyn FnMut(Phase)) -> Result<Answer> {
        guard(|| {
            let mut arguments = Arguments::new(self.operation, self.arguments, self.option_prefix)?;
            let demand = Demand::new(self.operation, self.audience, self.selection)?;
            let radicals = replace_radicals(&mut arguments)?;
            let mut reply = Reply::new(demand, self.is_for_paper, on_phase);
            (self.operation.run)(&arguments, &mut reply)?;
            state_field(&arguments, radicals, &mut reply);
            let value = reply.demand.part_of(reply.record.into());
            (reply.on_phase)(Phase::Compute);
            Ok(Answer { value, method: reply.method, field: reply.field, variables: reply.variables })
        })
    }
}

/// An answer over an extension means nothing without the modulus. A person who gave that knows it, and may want the
/// bare result.
fn state_field(arguments: &Arguments, radicals: Option<String>, reply: &mut Reply) {
    let is_unknown = |name: &str| !reply.is_for_people() || !name.contains('[');
    let is_news = radicals.is_some() || arguments.field_name().is_some_and(is_unknown);
    let is_stated = reply.record.0.iter().any(|(key, _)| *key == "field");
    if let Some(values) = radicals.filter(|values| !values.is_empty()) {
        reply.record.0.insert(0, ("radicals", values.into()));
    }
    if let Some(field) = reply.field.as_ref().filter(|field| field.generator().is_some() && is_news && !is_stated) {
        reply.record.0.insert(0, ("field", field.to_string().into()));
    }
}
