//! The names of variables: those of the argument `vars`, those that the texts show, or the usual ones.

use super::arguments::Arguments;
use super::reply::Reply;
use super::value::Value;
use crate::api::{Field, Polynomial};
use crate::control::{ErrorKind, Result};
use crate::text::Shape;

/// The names in a list such as `x, y`. Singular's `x(1)` and `x(1,2)` are `x_1` and `x_1_2`.
pub fn listed(list: &str) -> Vec<String> {
    let mut spelled = String::new();
    let mut is_in_brackets = false;
    for letter in list.chars() {
        match letter {
            '(' => {
                is_in_brackets = true;
                spelled.push('_');
            }
            ')' if is_in_brackets => is_in_brackets = false,
            ',' if is_in_brackets => spelled.push('_'),
            _ => spelled.push(letter),
        }
    }
    spelled.split(',').map(|name| name.trim().to_owned()).collect()
}

/// A name that is neither taken nor the generator of the field: `wanted`, or that with a number.
pub fn fresh(wanted: &str, field: &Field, taken: &[String]) -> String {
    let mut names = std::iter::once(wanted.to_owned()).chain((1..).map(|number| format!("{wanted}{number}")));
    names.find(|name| !taken.contains(name) && field.generator() != Some(name)).expect("few names are taken")
}

/// Whether names are those that an operation takes when nothing speaks against them.
fn are_usual(names: &[String], shape: Shape) -> bool {
    match shape {
        Shape::Any => names.iter().all(|name| name == "x" || name == "y"),
        Shape::Univariate => names == ["y"],
        _ => names == ["x", "y"],
    }
}

/// The names for an input that is an object.
fn of_object(input: &Value, field: &Field, shape: Shape) -> Vec<String> {
    let count = match input {
        Value::Polynomial(formula) => formula.variables.len(),
        Value::Quotient(parts) => parts[0].variables.len(),
        _ => 2,
    };
    let wanted = match (shape, count) {
        (Shape::Univariate, _) => vec!["y".to_owned()],
        (Shape::Any, 4..) => (1..=count).map(|index| format!("x_{index}")).collect(),
        (Shape::Any, _) | (Shape::AffineOrProjective, 3) => {
            ["x", "y", "z"][..count].iter().map(|&name| name.into()).collect()
        }
        _ => vec!["x".to_owned(), "y".to_owned()],
    };
    wanted.iter().map(|name| fresh(name, field, &[])).collect()
}

/// The names that some texts show.
fn inferred(arguments: &Arguments, inputs: &[&str], field: &Field, shape: Shape) -> Result<Vec<String>> {
    let texts = inputs.iter().map(|input| arguments.text(input)).collect::<Result<Vec<_>>>()?;
    Polynomial::infer_variables(field, &texts, shape).map_err(|error| {
        let error = error.within(inputs.join(" or "));
        let advice = format!("name the variables with {}", arguments.label("vars"));
        match error.kind() {
            ErrorKind::Invalid if shape == Shape::Any => error.with_advice(&advice),
            ErrorKind::Invalid => error.with_advice(&format!("{advice}, or see poly-factor")),
            _ => error,
        }
    })
}

/// Whether the texts of the arguments with the names `inputs` decide the variables.
pub fn are_inferred(arguments: &Arguments, inputs: &[&str]) -> bool {
    arguments.get("vars").is_none() && inputs.iter().all(|input| arguments.is_text(input))
}

/// The variables of the arguments with the names `inputs`.
pub fn find(arguments: &Arguments, inputs: &[&str], field: &Field, shape: Shape) -> Result<Vec<String>> {
    Ok(match arguments.optional("vars", Arguments::text)? {
        Some(list) => listed(list),
        None => match inputs.iter().find(|input| !arguments.is_text(input)) {
            Some(object) => of_object(arguments.required(object)?, field, shape),
            None => inferred(arguments, inputs, field, shape)?,
        },
    })
}

/// Notes some variables and their field in a reply. If they are `in_doubt`, it states them, unless they are the usual ones.
pub fn note(reply: &mut Reply, names: &[String], field: &Field, shape: Shape, in_doubt: bool) {
    if in_doubt && !are_usual(names, shape) {
        reply.add("variables", names.join(","));
    }
    reply.field = Some(field.clone());
    reply.variables = names.to_vec();
}

/// The variables of the arguments with the names `inputs`. The reply notes them, and their field.
pub fn of_inputs(
    arguments: &Arguments,
    inputs: &[&str],
    field: &Field,
    shape: Shape,
    reply: &mut Reply,
) -> Result<Vec<String>> {
    let names = find(arguments, inputs, field, shape)?;
    note(reply, &names, field, shape, are_inferred(arguments, inputs));
    Ok(names)
}
