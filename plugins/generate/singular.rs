//! The procedures of contact.lib, with their help and their examples.

use contact::operations::{Domain, Kind};

use crate::examples::Translation;
use crate::signatures::{Argument, Host, Signature};

const TEMPLATE: &str = include_str!("../singular/contact.lib.in");

/// Singular's width for a line of help.
const WIDTH: usize = 110;

fn name(signature: &Signature) -> String {
    let capitalized = |word: &str| word[..1].to_uppercase() + &word[1..];
    format!("contact{}", signature.name.split('-').map(capitalized).collect::<String>())
}

fn spelling(argument: &Argument) -> &'static str {
    match argument.kind() {
        None => "The number of the main variable",
        Some(Kind::Place) => "Give an irreducible poly in x, or \"infinity\", or a prime number for Q_p",
        Some(Kind::Point) => "Give an ideal such as minAssGTZ returns, or a list of two or three coordinates",
        Some(Kind::Function) if argument.parameter.is_some_and(|own| own.is_repeated) => {
            "Give a poly, or a list of several"
        }
        Some(Kind::Function) => "Give a poly, or a list of a numerator and a denominator",
        Some(Kind::Divisor) => "Give a string, in which the generator of the field is a",
        Some(Kind::Series) => "Give a string, or a poly",
        Some(Kind::Definition) => "Each further string is one",
        _ => "",
    }
}

fn type_of(signature: &Signature, argument: &Argument) -> &'static str {
    match argument.kind() {
        // Singular turns a poly into an ideal.
        Some(Kind::Polynomial | Kind::Inexact)
            if argument.name == "f" && signature.operation.domain == Domain::Plane =>
        {
            "ideal"
        }
        Some(Kind::Polynomial | Kind::Inexact) => "poly",
        Some(Kind::Count(_) | Kind::Integer | Kind::Digits) => "int",
        Some(Kind::Tower) if signature.takes_slopes() => "ideal",
        _ => "def",
    }
}

/// Some paragraphs under a heading of the help.
fn section(heading: &str, paragraphs: &[String]) -> String {
    let mut lines = Vec::new();
    for paragraph in paragraphs {
        lines.push(String::new());
        for word in paragraph.replace('"', "\\\"").split(' ') {
            match lines.last_mut() {
                Some(line) if line.is_empty() => *line += word,
                Some(line) if line.len() + word.len() < WIDTH => *line += &format!(" {word}"),
                _ => lines.push(format!("  {word}")),
            }
        }
    }
    format!("{heading:9}{}\n", lines.join("\n         "))
}

/// The lines that call the procedure on the first example of its operation.
fn example(signature: &Signature) -> String {
    let example = Translation::new(signature.operation, Host::Singular);
    let mut lines = vec![example.ring()];
    let mut values = Vec::new();
    for argument in &signature.arguments {
        let Some(value) = example.get(argument.name) else { break };
        if argument.kind() == Some(Kind::Tower) && !signature.takes_slopes() {
            let slopes = example.get("slopes").unwrap_or("\"infinity\"");
            lines.push(format!("def T = contactTower({value}, {slopes}, {});", example.get("prec").unwrap_or("1")));
            values.push("T");
        } else {
            values.push(value);
        }
    }
    lines.push(format!("{}({});", name(signature), values.join(", ")));
    lines.join("\n  ")
}

fn procedure(signature: &Signature) -> String {
    let name = name(signature);
    let (optional, required): (Vec<_>, Vec<_>) = signature.arguments.iter().partition(|argument| argument.is_optional);
    let required_names: Vec<_> = required.iter().map(|argument| argument.name).collect();
    let brackets: String = optional.iter().map(|argument| format!(" [, {}", argument.name)).collect();
    let usage = format!("{name}({}{brackets}{});", required_names.join(", "), "]".repeat(optional.len()));
    let mut described = vec![usage.replace("( [, ", "([")];
    described.extend(signature.help_of_arguments(spelling));
    let mut returned = vec![match signature.returns {
        "" => "a list of pairs of a key and a value, which contactGet reads.".to_owned(),
        returns => format!("{}.", returns.replace('[', "list(").replace(']', ")")),
    }];
    returned.extend(signature.help_of_keys());

    // The prefix keeps a name such as `degree` apart from the commands of Singular.
    let declared = required.iter().map(|argument| format!("{} @{}", type_of(signature, argument), argument.name));
    let declared: Vec<_> = declared.chain(["list #".to_owned()]).collect();
    let passed: String = required_names.iter().map(|name| format!("@{name}, ")).collect();
    let starred = |argument: &Argument| {
        let is_repeated = argument.parameter.is_some_and(|parameter| parameter.is_repeated);
        format!("{}{}", argument.name, if is_repeated { "*" } else { "" })
    };
    let names = signature.arguments.iter().map(starred).collect::<Vec<_>>().join(" ");
    format!(
        "proc {name}({})\n\"{}{}{}EXAMPLE: example {name}; shows an example\"\n{{\n  \
         return(Contact_module::runByPosition(\"{}\", \"{}\", \"{names}\", {passed}#));\n}}\n\
         example\n{{ \"EXAMPLE:\"; echo = 2;\n  {}\n}}\n",
        declared.join(", "),
        section("USAGE:", &described),
        section("PURPOSE:", &[format!("{}.", signature.operation.summary)]),
        section("RETURN:", &returned),
        signature.operation.name,
        signature.selection,
        example(signature),
    )
}

/// The template of contact.lib, in which only its directory and its version are left open. The template has a few
/// procedures itself, whose shapes take code of Singular.
pub fn library() -> String {
    let signatures = Signature::all(Host::Singular);
    let summary = |signature: &Signature| format!("  {}();  {}", name(signature), signature.operation.summary);
    let is_generated = |signature: &&Signature| !TEMPLATE.contains(&format!("\nproc {}(", name(signature)));
    let procedures: Vec<_> = signatures.iter().filter(is_generated).map(procedure).collect();
    TEMPLATE
        .replace("@SUMMARIES@", &signatures.iter().map(summary).collect::<Vec<_>>().join("\n"))
        .replace("@PROCEDURES@", procedures.join("\n").trim_end())
}
