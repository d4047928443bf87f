//! The functions of gp: their C entries, and the lines of contact.gp that install them with their help.

use contact::operations::{Domain, Kind};

use crate::signatures::{Argument, Host, Signature};

const TEMPLATE: &str = include_str!("../pari/contact.gp.in");

const SERIES: &str = "In a series, the variable of f with the higher priority stands for T, and the other for b.";

fn name(signature: &Signature) -> String {
    // GP joins the words of these two, as in its own divrem.
    let words = signature.name.replace("div-rem", "divrem").replace("pre-inverse", "preinverse");
    format!("contact_{}", words.replace('-', "_"))
}

fn spelling(argument: &Argument) -> &'static str {
    match (argument.kind(), argument.name) {
        (None, "y") => "The main variable",
        (None, "coordinates") => "The variables [z, phi1, ...] of the tower, which may be more than it needs",
        (None, _) => "A variable, or a vector of variables",
        (Some(Kind::Place), _) => "Give an irreducible polynomial in one variable x, or 1/x, or a prime number for Q_p",
        (Some(Kind::Point), _) => "Give a vector",
        (Some(Kind::Divisor), _) => "Give a string, in which the generator of the field is a",
        (Some(Kind::Series), _) => "Give a string, or an exact polynomial",
        (Some(Kind::Definition), _) => "Give a string, or a vector of strings",
        _ => "",
    }
}

fn help(signature: &Signature) -> String {
    let shown = |argument: &Argument| {
        if argument.is_optional { format!("{{{}}}", argument.name) } else { argument.name.into() }
    };
    let arguments: Vec<_> = signature.arguments.iter().map(shown).collect();
    let mut lines = vec![format!("{}({}): {}.", name(signature), arguments.join(","), signature.operation.summary)];
    lines.extend(signature.help_of_arguments(spelling));
    lines.push(match signature.returns {
        "" => "Returns a Map.".to_owned(),
        returns if signature.is_matrix => format!("Returns a matrix with the row {returns}."),
        returns => format!("Returns {returns}."),
    });
    let keys = signature.help_of_keys();
    let has_series = signature.operation.domain == Domain::Plane && keys.iter().any(|key| key.starts_with("minpoly"));
    lines.extend(keys);
    lines.extend(has_series.then(|| SERIES.to_owned()));
    lines.extend((signature.selection == "prepared").then(|| "Free it with contact_tower_free.".to_owned()));
    lines.join("\n")
}

/// The template of contact.gp, in which only its directory is left open.
pub fn script() -> String {
    let installed = |signature: &Signature| {
        let name = name(signature);
        let code: String =
            signature.arguments.iter().map(|argument| if argument.is_optional { "DG" } else { "G" }).collect();
        format!("install(\"gp_{name}\", \"{code}\", \"{name}\", library);\naddhelp({name}, {:?});", help(signature))
    };
    TEMPLATE.replace("@FUNCTIONS@", &Signature::all(Host::Pari).iter().map(installed).collect::<Vec<_>>().join("\n\n"))
}

/// The C functions that contact.gp installs.
pub fn functions() -> String {
    let function = |signature: &Signature| {
        let count = signature.arguments.len();
        let declared: Vec<_> = (0..count).map(|index| format!("GEN a{index}")).collect();
        let pair = |(index, argument): (usize, &Argument)| format!("{{\"{}\", a{index}}}", argument.name);
        let pairs: Vec<_> = signature.arguments.iter().enumerate().map(pair).collect();
        let selection =
            if signature.selection.is_empty() { "NULL".to_owned() } else { format!("{:?}", signature.selection) };
        let columns = if signature.is_matrix { signature.selection.split(',').count() } else { 0 };
        format!(
            "GEN gp_{}({})\n{{\n    const argument arguments[] = {{{}}};\n    \
             return run(answer, &(request){{\"{}\", {selection}, {columns}, arguments, {count}}});\n}}\n",
            name(signature),
            declared.join(", "),
            pairs.join(", "),
            signature.operation.name,
        )
    };
    Signature::all(Host::Pari).iter().map(function).collect::<Vec<_>>().join("\n")
}
