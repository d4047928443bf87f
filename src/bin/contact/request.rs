//! An operation as a command, and the arguments that a command line gives it.

use std::fs;

use clap::builder::{PossibleValuesParser, ValueParser};
use clap::parser::ValueSource;
use clap::{Arg, ArgAction, ArgMatches, Command};
use contact::operations::{Answer, Call, Kind, Operation, Parameter, Value};

use crate::failure::{Outcome, invalid};
use crate::{help, input};

/// An operation with the words that stand for its arguments.
#[derive(Clone)]
pub struct Request {
    pub operation: &'static Operation,
    words: Vec<(&'static Parameter, String)>,
}

/// An input may start with a minus sign, but a mistyped option is still wrong usage. So is a wrong count.
fn value_parser(kind: Kind) -> ValueParser {
    if let Kind::Choice(words) = kind {
        return PossibleValuesParser::new(words).into();
    }
    ValueParser::new(move |word: &str| match word.as_bytes() {
        [b'-', b'-', letter, ..] if letter.is_ascii_alphabetic() => Err("this looks like an option".to_owned()),
        _ => kind.check(word).map(|()| word.to_owned()).map_err(|error| error.to_string()),
    })
}

fn argument(parameter: &Parameter) -> Arg {
    let mut argument = Arg::new(parameter.name).help(help::of_parameter(parameter)).required(parameter.is_required);
    if !parameter.is_positional {
        argument = argument.long(parameter.name).visible_aliases(parameter.alias);
    }
    if parameter.kind == Kind::Flag {
        return argument.action(ArgAction::SetTrue);
    }
    argument
        .action(if parameter.is_repeated { ArgAction::Append } else { ArgAction::Set })
        .value_name(parameter.placeholder)
        .value_parser(value_parser(parameter.kind))
        .allow_hyphen_values(true)
        .default_values(parameter.default)
}

/// The command of an operation. Its arguments are made only if a command line names it.
pub fn command(operation: &'static Operation) -> Command {
    Command::new(operation.name).about(operation.summary).defer(|command| {
        let operation = Operation::named(command.get_name()).expect("the command is named for its operation");
        command.args(operation.parameters.iter().map(argument)).after_help(help::of_operation(operation))
    })
}

impl Request {
    pub fn new(operation: &'static Operation, field: Option<&str>, matches: &ArgMatches) -> Self {
        let mut words = Vec::from_iter(field.map(|field| (&Parameter::FIELD, field.to_owned())));
        for parameter in operation.parameters {
            if matches.value_source(parameter.name) != Some(ValueSource::CommandLine) {
                continue;
            }
            if parameter.kind == Kind::Flag {
                words.push((parameter, String::new()));
            } else {
                let given = matches.get_many::<String>(parameter.name).into_iter().flatten();
                words.extend(given.map(|word| (parameter, word.clone())));
            }
        }
        Self { operation, words }
    }

    /// The input that `--batch` varies.
    pub fn last_input(&mut self) -> Option<&mut String> {
        let mut inputs =
            self.words.iter_mut().filter(|(parameter, _)| parameter.kind.is_input() && parameter.is_required);
        inputs.next_back().map(|(_, word)| word)
    }

    /// The name and the text of each argument. Files and standard input are read now.
    pub fn texts(&self) -> Outcome<Vec<(&'static str, String)>> {
        let text = |(parameter, word): &(&'static Parameter, String)| match parameter.kind {
            Kind::Picture => Ok((parameter.name, String::new())),
            kind if kind.is_input() => Ok((parameter.name, input::text(word)?)),
            _ => Ok((parameter.name, word.clone())),
        };
        self.words.iter().map(text).collect()
    }

    /// The call with those texts.
    pub fn call(&self, texts: Vec<(&'static str, String)>) -> Call<'static> {
        let call = Call::new(self.operation).with_option_prefix("--");
        texts.into_iter().fold(call, |call, (name, text)| call.with(name, text))
    }

    /// Moves each picture of an answer into the file that its option names.
    pub fn save_pictures(&self, answer: &mut Answer) -> Outcome<()> {
        let Value::Record(entries) = &mut answer.value else { return Ok(()) };
        for (parameter, path) in self.words.iter().filter(|(parameter, _)| parameter.kind == Kind::Picture) {
            for (_, picture) in entries.extract_if(.., |(key, _)| *key == parameter.name) {
                let Value::Text(picture) = picture else { unreachable!("a picture is a text") };
                fs::write(path, &*picture)
                    .map_err(|error| invalid(format!("cannot write the file {path:?}: {error}")))?;
            }
        }
        Ok(())
    }
}
