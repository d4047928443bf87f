//! What `--help` says, from the rows of the table.

use contact::operations::{Audience, Example, Key, Kind, Operation, Parameter};

pub const INPUTS: &str = "An input is an expression, @FILE for the text of a file, or - for standard input.";

pub const COMPLETIONS: &str = "Example:\n  contact completions bash";

/// The help of a parameter, with how its kind is written.
pub fn of_parameter(parameter: &Parameter) -> String {
    let spelling = match parameter.kind {
        Kind::Place => ". Give a value of x, an irreducible polynomial in x, or inf",
        Kind::Inexact => ". A coefficient that holds O(x^k) or O(p^k) is inexact",
        Kind::Function => ". Give a rational function",
        Kind::Slopes | Kind::Bits => ". Put commas between them",
        Kind::Point => ". Write a,b or (a : b : c)",
        Kind::Picture => ", into this file",
        _ => "",
    };
    format!("{}{spelling}", parameter.help)
}

/// A word as the shell reads it.
fn quoted(word: &str) -> String {
    let is_plain = word.chars().all(|letter| letter.is_ascii_alphanumeric() || "-/,.".contains(letter));
    if is_plain { word.to_owned() } else { format!("'{word}'") }
}

fn example_line(operation: &Operation, example: &Example) -> String {
    let mut line = format!("  contact {}", operation.name);
    for (name, text) in example.iter() {
        if !operation.parameter(name).is_some_and(|parameter| parameter.is_positional) {
            line += &format!(" --{name}");
        }
        if !text.is_empty() {
            line += &format!(" {}", quoted(text));
        }
    }
    line
}

/// Appends a line for each key of the JSON, under the key that holds it.
fn add_keys(lines: &mut Vec<String>, operation: &Operation, keys: &[Key], indent: usize) {
    for key in keys {
        let is_picture = operation.parameter(key.name).is_some_and(|parameter| parameter.kind == Kind::Picture);
        if matches!(key.audience, Audience::All | Audience::Programs) && !is_picture {
            lines.push(format!("{:indent$}{}: {}", "", key.name, key.help));
            add_keys(lines, operation, key.parts, indent + 2);
        }
    }
}

/// What follows the options in the help of an operation.
pub fn of_operation(operation: &Operation) -> String {
    let mut lines = Vec::new();
    if operation.parameters.iter().any(|parameter| parameter.kind.is_input()) {
        lines.push(format!("{INPUTS}\n"));
    }
    lines.push("Result:".to_owned());
    add_keys(&mut lines, operation, operation.keys, 2);
    lines.push("\nExamples:".to_owned());
    lines.extend(operation.examples.iter().map(|example| example_line(operation, example)));
    lines.join("\n")
}
