//! Each operation gives a host what it gives Rust. The host gets objects, and Rust the texts of the same example.

use contact::Polynomial;
use contact::operations::{Call, Domain, Form, Formula, Operation, Role, Value};

use crate::examples::Translation;
use crate::host::Host;
use crate::signatures::{self, Signature};

/// The terms of a formula, in the variables that both hosts take for its roles.
fn terms(formula: &Formula, polynomial: &Polynomial, example: &Translation) -> String {
    let name = |role: &Role| match role {
        Role::Coordinate(index) => example.variables[*index].as_str(),
        Role::Uniformizer => "x",
        _ => "y",
    };
    polynomial.to_text(&formula.variables.iter().map(|variable| name(&variable.role)).collect::<Vec<_>>()).unwrap()
}

fn formula_in_gp(formula: &Formula, example: &Translation) -> String {
    let mut text = format!("({})", terms(formula, &formula.polynomial, example));
    match (formula.form, example.get("at").filter(|at| at.parse::<u64>().is_ok())) {
        (Form::Factor(precision), Some(p)) => {
            let lower = format!("sum(k = 0, poldegree({text}) - 1, O({p}^{precision}) * y^k)");
            text = format!("({text} + {lower})");
        }
        (Form::Factor(precision) | Form::Series(precision), None) => text = format!("({text} + O(x^{precision}))"),
        _ => {}
    }
    for variable in formula.variables.iter() {
        if let Role::Root(Some(minimal)) = &variable.role
            && minimal.terms().count() > 1
        {
            text += &format!(" * Mod(1, {})", minimal.to_text(&["y"]).unwrap());
        }
    }
    text
}

fn formula_in_singular(formula: &Formula, example: &Translation) -> String {
    let field = formula.polynomial.field();
    let count = formula.variables.len();
    let series = formula.variables.iter().position(|variable| matches!(variable.role, Role::Uniformizer)).unwrap_or(0);
    let pole =
        formula.polynomial.terms().filter_map(|(row, _)| row.get(series).map(|exponent| -exponent)).fold(0, i64::max);
    let row: Vec<_> = (0..count).map(|index| if index == series { pole } else { 0 }).collect();
    let power = Polynomial::from_terms(&field, count, [(row, contact::BigRational::from_integer(1.into()))]).unwrap();
    let cleared = format!("poly({})", terms(formula, &formula.polynomial.mul(&power).unwrap(), example));
    if matches!(formula.form, Form::Laurent | Form::Series(_)) { format!("list({cleared}, {pole})") } else { cleared }
}

/// The expression of a value in a host, as the manual says that it arrives.
fn expected(value: &Value, example: &Translation, is_gp: bool) -> String {
    let list = |items: Vec<String>| {
        if is_gp { format!("[{}]", items.join(", ")) } else { format!("list({})", items.join(", ")) }
    };
    let formula = |formula| if is_gp { formula_in_gp(formula, example) } else { formula_in_singular(formula, example) };
    match value {
        Value::None => list(Vec::new()),
        Value::Bool(truth) => u8::from(*truth).to_string(),
        Value::Integer(number) => number.to_string(),
        Value::BigInteger(number) if is_gp => number.to_string(),
        Value::BigInteger(number) => format!("bigint({number})"),
        Value::Rational(number) if is_gp => number.to_string(),
        Value::Rational(number) => format!("intvec({}, {})", number.numer(), number.denom()),
        Value::Infinity => if is_gp { "oo" } else { "\"infinity\"" }.to_owned(),
        Value::Text(text) => format!("{text:?}"),
        Value::Polynomial(own) => formula(own),
        Value::Quotient(parts) if is_gp => format!("{}/{}", formula(&parts[0]), formula(&parts[1])),
        Value::Quotient(parts) => list(parts.iter().map(formula).collect()),
        Value::Product(powers) => {
            let rows =
                list(powers.iter().map(|(base, exponent)| list(vec![formula(base), exponent.to_string()])).collect());
            if is_gp { format!("matconcat({rows}~)") } else { rows }
        }
        Value::List(items) => list(items.iter().map(|item| expected(item, example, is_gp)).collect()),
        Value::Record(entries) => {
            let pair = |(key, value): &(&str, Value)| list(vec![format!("{key:?}"), expected(value, example, is_gp)]);
            let pairs = list(entries.iter().map(pair).collect());
            if is_gp { format!("record({pairs})") } else { pairs }
        }
        _ => panic!("no first example has {value:?}"),
    }
}

/// Runs the first example of each operation through the host's function for any operation. The host must have `same`, and
/// gp also `record`.
pub fn check_each_operation(host: &mut Host, language: signatures::Host) {
    let is_gp = language == signatures::Host::Pari;
    for operation in Operation::all() {
        let example = Translation::new(operation, language);
        let call = operation.examples[0].iter().fold(Call::new(operation), |call, &(name, text)| call.with(name, text));
        let expected = expected(&call.run().unwrap().value, &example, is_gp);
        let mut pairs: Vec<_> = example.arguments.iter().map(|(name, value)| format!("{name:?}, {value}")).collect();
        let name = operation.name;
        let question = if is_gp {
            let variables = example.variables.join(", ");
            match operation.domain {
                Domain::Tower => pairs.push(format!("\"coordinates\", [{variables}]")),
                Domain::Series => pairs.push(format!("\"vars\", [{variables}]")),
                _ => {}
            }
            format!("same(contact_call({name:?}, [{}]), {expected})", pairs.join(", "))
        } else {
            format!("{} same(contactCall({name:?}, {}), {expected});", example.ring(), pairs.join(", "))
        };
        assert_eq!(host.ask(&question), "1", "{question}");
    }
}

/// The names that programs call, with their arguments. A line is added with each new function, and none ever changes,
/// except that it gains optional arguments at its end, or one becomes optional.
#[test]
fn functions_keep_their_signatures() {
    let line = |(gp, singular): (&Signature, &Signature)| {
        let arguments = |signature: &Signature| {
            let word = |argument: &signatures::Argument| {
                format!("{}{}", argument.name, if argument.is_optional { "?" } else { "" })
            };
            signature.arguments.iter().map(word).collect::<Vec<_>>().join(" ")
        };
        let result = if gp.selection.is_empty() { "record" } else { gp.selection };
        format!("{}\t{}\t{}\t{result}\n", gp.name, arguments(gp), arguments(singular))
    };
    let [gp, singular] = [signatures::Host::Pari, signatures::Host::Singular].map(Signature::all);
    assert_eq!(gp.iter().zip(&singular).map(line).collect::<String>(), include_str!("signatures.tsv"));
}
