//! The table of operations: its rows, its selections, and arguments that are objects.

use std::collections::BTreeSet;

use contact::operations::{Audience, Call, Key, Kind, Operation, Value};
use contact::{ErrorKind, Field, LocalPolynomial, Polynomial};

pub fn call(operation: &str, arguments: &[(&'static str, &str)]) -> Call<'static> {
    arguments.iter().fold(Call::new(Operation::named(operation).unwrap()), |call, &(name, text)| call.with(name, text))
}

/// A value with its polynomials as texts.
pub fn shown(value: &Value) -> String {
    match value {
        Value::List(items) => format!("[{}]", items.iter().map(shown).collect::<Vec<_>>().join(", ")),
        Value::Record(entries) => {
            format!(
                "{{{}}}",
                entries.iter().map(|(key, value)| format!("{key}: {}", shown(value))).collect::<Vec<_>>().join(", ")
            )
        }
        Value::Integer(number) => number.to_string(),
        Value::Text(text) => text.to_string(),
        _ => value.expression().unwrap().unwrap_or_else(|| format!("{value:?}")),
    }
}

pub fn selected(call: Call<'static>, selection: &'static str) -> String {
    shown(&call.select(selection).run().unwrap().value)
}

/// The selection of each key that programs get unasked.
fn paths(keys: &[Key], prefix: &str) -> Vec<String> {
    let shown = keys.iter().filter(|key| matches!(key.audience, Audience::All | Audience::Programs));
    let own = |key: &Key| {
        [vec![format!("{prefix}{}", key.name)], paths(key.parts, &format!("{prefix}{}.", key.name))].concat()
    };
    shown.flat_map(own).collect()
}

/// What a path finds in a whole result.
fn along(value: &Value, path: &[&str]) -> Value {
    match (value, path) {
        (_, []) => value.clone(),
        (Value::List(items), _) => Value::List(items.iter().map(|item| along(item, path)).collect()),
        (_, [key, rest @ ..]) => value.get(key).map_or(Value::None, |inner| along(inner, rest)),
    }
}

#[test]
fn a_selection_spares_work_and_changes_no_value() {
    let mut count = 0;
    for operation in Operation::all() {
        for example in operation.examples {
            let pictures = |(name, _): &&(&str, &str)| operation.parameter(name).unwrap().kind != Kind::Picture;
            let call = call(operation.name, &example.iter().filter(pictures).copied().collect::<Vec<_>>());
            let whole = call.clone().run().unwrap().value;
            for path in paths(operation.keys, "") {
                let part = call.clone().select(&path).run().unwrap().value;
                let expected = along(&whole, &path.split('.').collect::<Vec<_>>());
                assert_eq!(shown(&part), shown(&expected), "{} {path}", operation.name);
                count += 1;
            }
        }
    }
    assert!(count > 200);
}

#[test]
fn rows_are_well_formed_and_in_the_manual() {
    let manual = include_str!("../../docs/command.md");
    let names: BTreeSet<_> = Operation::all().iter().map(|operation| operation.name).collect();
    assert_eq!(names.len(), Operation::all().len());
    for operation in Operation::all() {
        let name = operation.name;
        assert!(manual.contains(&format!("| `{name} ")) || manual.contains(&format!("| `{name}`")), "{name}");
        assert!(!operation.examples.is_empty(), "{name}");
        for parameter in operation.parameters {
            // The hosts take these names for themselves.
            assert!(!["y", "coordinates", "select", "field"].contains(&parameter.name), "{name}");
            parameter.default.iter().for_each(|default| parameter.kind.check(default).unwrap());
        }
    }
}

#[test]
fn selections_find_parts() {
    let factor = || call("factor", &[("field", "GF(2)"), ("f", "(y^2 + x)*(y + 1)^3")]);
    assert_eq!(selected(factor(), "factors.[e, multiplicity, discriminant|-1]"), "[[1, 3, 0], [2, 1, -1]]");
    assert_eq!(selected(factor(), " [ factors.e , [factors.f] , content ] "), "[[1, 2], [[1, 1]]]");
    assert_eq!(selected(call("is-zero", &[("EXPR", "x - x")]), "[coefficient, valuation]"), "[]");
    let basis = call("integral-basis", &[("f", "x*y^3 - (x - 1)^2"), ("hermite", "")]);
    assert_eq!(selected(basis, "[numerators, common_denominator]"), "[[x - 1, x^2*y - x*y, x*y^2], x - 1]");
    for (selection, kind) in [
        ("", ErrorKind::Invalid),
        ("result", ErrorKind::Invalid),
        ("factors.e f", ErrorKind::Syntax),
        ("factors.e|x", ErrorKind::Syntax),
        ("[[[[[[[[[[[[[[[[[[[[factors", ErrorKind::Limit),
    ] {
        assert_eq!(factor().select(selection).run().unwrap_err().kind(), kind, "{selection}");
    }
}

#[test]
fn objects_stand_for_texts() {
    let field: Field = "GF(5)[x]/(x^2 + 2)".parse().unwrap();
    let f = Polynomial::parse(&field, &["s", "t"], "t^2 - x*s^3 - s^2").unwrap();
    assert_eq!(selected(call("discriminant", &[]).with("f", f.clone()), "discriminant"), "4*x*x1^3 + 4*x1^2");
    let error = call("genus", &[("field", "Q")]).with("f", f).run().unwrap_err();
    assert!(error.to_string().starts_with("f: the polynomial is over the field GF(5)"), "{error}");

    let inexact = LocalPolynomial::parse(&"Q".parse().unwrap(), &["x", "y"], "y^2 - x + O(x^3)").unwrap();
    let at = |place| call("factor", &[("at", place)]).with("f", inexact.clone()).select("factors.e").run();
    assert_eq!(shown(&at("0").unwrap().value), "[2]");
    assert!(at("1").unwrap_err().to_string().contains("exact"));

    let tower =
        call("tower", &[("tower", "phi1^2 - z"), ("slopes", "inf"), ("prec", "2")]).select("prepared").run().unwrap();
    let power = || call("pow", &[("A", "phi1"), ("exponent", "-2")]).with("tower", tower.value.clone());
    assert_eq!(selected(power(), "result"), "z^(-1)");
    assert!(power().with("prec", "3").run().unwrap_err().to_string().starts_with("prec: a prepared tower"));
}

#[test]
fn polygons_and_slopes_have_places() {
    let f = "(y - 1)*((x - 2)*y^2 - x)";
    assert_eq!(selected(call("polygon", &[("at", "2"), ("f", f)]), "sides.valuation"), "[0, -1/2]");
    assert_eq!(selected(call("polygon", &[("at", "inf"), ("f", f)]), "sides.start"), "[[0, -1]]");
    let slopes = call("slope-factor", &[("at", "2"), ("prec", "2"), ("f", f)]);
    assert_eq!(selected(slopes, "factors.poly"), "[y - 1, y^2 - 1 - 2*t^(-1)]");
    let division = call("poly-div", &[("at", "1"), ("prec", "3"), ("A", "y^2"), ("B", "x*y - x")]);
    assert_eq!(selected(division, "[quotient, remainder]"), "[t^2*y - t*y + y + t^2 - t + 1, 1]");
}

#[test]
fn an_expansion_above_a_prime_is_over_the_minimal_polynomial() {
    let expand = |g| call("places-above", &[("at", "x^2 + 1"), ("function", g), ("prec", "2"), ("f", "y^2 - x^2 - 1")]);
    assert_eq!(selected(expand("y"), "places.[e, degree, order, minpoly]"), "[[2, 2, 1, b^2 + 1]]");
    assert_eq!(selected(expand("x^2"), "places.expansion"), "[-1]");
    assert_eq!(selected(expand("x"), "places.expansion"), "[b]");
}
