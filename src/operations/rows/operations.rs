//! The operation that describes the table, for programs that build on it.

use crate::control::Result;
use crate::operations::arguments::Arguments;
use crate::operations::description::{Audience, Domain, Example, Key, Kind, Operation, Parameter};
use crate::operations::reply::Reply;
use crate::operations::value::{Record, Value, record};

pub static OPERATIONS: Operation = Operation {
    name: "operations",
    summary: "Describe the operations: their parameters, the keys of their results, and examples",
    domain: Domain::None,
    parameters: &[Parameter::option("name", "NAME", Kind::Word, "Only the operation with this name")],
    keys: &[Key::new("operations", "The operations").with(&[
        Key::new("name", "Its name"),
        Key::new("summary", "One line of help"),
        Key::new("domain", "The variables of its polynomials: none, plane, polynomials, series or tower")
            .for_programs(),
        Key::new("parameters", "Its parameters, beside the field that each operation takes").for_programs().with(&[
            Key::new("name", "Its name"),
            Key::new("kind", "What its argument is"),
            Key::new("required", "Whether the whole result needs it"),
            Key::new("repeated", "Whether it may be given several times"),
            Key::new("default", "The text that stands for a missing argument, or none"),
            Key::new("choices", "The words of a choice"),
            Key::new("help", "One line of help"),
        ]),
        Key::new("keys", "The keys of its result").for_programs().with(&[
            Key::new("path", "The selection that finds it"),
            Key::new("on_request", "Whether only a selection gives it"),
            Key::new("help", "One line of help"),
        ]),
        Key::new("examples", "Calls that succeed, each as a list of pairs of a name and a text").for_programs(),
    ])],
    examples: &[&[("name", "genus")]],
    run: operations,
};

fn word(text: &'static str) -> Value {
    Value::Text(text.into())
}

fn parameter(parameter: &Parameter) -> Record {
    let mut record = record! {
        "name" => word(parameter.name),
        "kind" => word(parameter.kind.name()),
        "required" => parameter.is_required,
        "repeated" => parameter.is_repeated,
        "default" => parameter.default.map(word),
        "help" => word(parameter.help),
    };
    if let Kind::Choice(words) = parameter.kind {
        record.add("choices", Value::list(words.iter().copied().map(word)));
    }
    record
}

/// Appends some keys and their parts, whose paths start with `prefix`.
fn add_keys(records: &mut Vec<Record>, keys: &[Key], prefix: &str) {
    for key in keys.iter().filter(|key| key.audience != Audience::People) {
        let path = format!("{prefix}{}", key.name);
        let is_on_request = key.audience == Audience::OnRequest;
        records.push(record! { "path" => &path, "on_request" => is_on_request, "help" => word(key.help) });
        add_keys(records, key.parts, &format!("{path}."));
    }
}

fn example(example: &Example) -> Value {
    Value::list(example.iter().map(|&(name, text)| Value::list([word(name), word(text)])))
}

fn operations(arguments: &Arguments, reply: &mut Reply) -> Result<()> {
    let named = arguments.optional("name", Arguments::text)?.map(Operation::named).transpose()?;
    let describe = |operation: &&Operation| {
        let mut record = record! {
            "name" => word(operation.name),
            "summary" => word(operation.summary),
            "domain" => word(operation.domain.name()),
            "parameters" => Value::list(operation.parameters.iter().map(parameter)),
        };
        if reply.wants("keys") {
            let mut keys = Vec::new();
            add_keys(&mut keys, operation.keys, "");
            record.add("keys", Value::list(keys));
        }
        if reply.wants("examples") {
            record.add("examples", Value::list(operation.examples.iter().map(example)));
        }
        record
    };
    let rows = Value::list(if named.is_some() { named.as_slice() } else { Operation::all() }.iter().map(describe));
    reply.add("operations", rows);
    Ok(())
}
