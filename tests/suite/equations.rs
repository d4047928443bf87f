//! Curves as people write them: with denominators, with square roots, and in three variables.

use contact::ErrorKind::{Invalid, Syntax};
use contact::{Field, Polynomial};

use crate::operations::{call, selected, shown};
use crate::support::{assert_refused, fields, seeds};

/// The operations on whole curves that every field has.
const ON_CURVES: [&str; 5] = ["genus", "singularities", "integral-basis", "differentials", "places-above"];

/// A result without the keys that state how the input was read.
fn answer(operation: &str, field: &str, f: &str) -> String {
    let value = call(operation, &[("field", field), ("f", f)]).run().unwrap().value;
    let keys = ["genus", "points", "basis", "places"];
    keys.iter().filter_map(|key| value.get(key)).map(shown).collect()
}

#[test]
fn a_curve_is_the_numerator_in_lowest_terms() {
    for mut rng in seeds(5) {
        for field in fields() {
            let read = |text: &str| Polynomial::parse_curve(&field, &["x", "y"], text).unwrap();
            let common = format!("(x*y^{} + x^{} + 1)", rng.u32(0..3), rng.u32(2..5));
            let cleared = read("(y^2 + y)*(x + 1) - x^2");
            let found = read(&format!("y^2 + y*{common}/{common} = x^2*{common}/((x + 1)*{common})"));
            assert!(found == cleared || found.add(&cleared).unwrap().terms().count() == 0, "{found:?}");
        }
    }
}

#[test]
fn three_spellings_of_a_curve_have_the_same_answers() {
    let spellings = ["(x + 1)*y^2 - x^5", "y^2 = x^5/(x + 1)", "(x + z)*y^2*z^2 - x^5"];
    let operations = ON_CURVES.iter().flat_map(|operation| [(*operation, "Q"), (operation, "GF(9)")]);
    for (operation, field) in operations.chain([("places", "GF(9)")]) {
        let answers = spellings.map(|f| answer(operation, field, f));
        assert!(!answers[0].is_empty() && answers.iter().all(|own| *own == answers[0]), "{operation}: {answers:?}");
    }
}

#[test]
fn a_discriminant_keeps_a_denominator_in_x() {
    let discriminant =
        |f| call("discriminant", &[("f", f)]).select("discriminant").run().map(|answer| shown(&answer.value));
    assert_eq!(discriminant("y^2 + y = 1/(x + 1)").unwrap(), "(x + 5)/(x + 1)");
    assert_eq!(discriminant("y^2 + y = (x + 2)/(x^2 + 3*x + 2)").unwrap(), "(x + 5)/(x + 1)");
    assert_eq!(discriminant("y^2*z - x^3").unwrap(), "4*x^3");
    assert_refused(discriminant("y + 1/y = x"), Invalid, "no polynomial in y");
}

#[test]
fn a_point_has_two_coordinates_or_three() {
    let delta = |f, point| selected(call("invariants", &[("f", f), ("point", point)]), "delta");
    assert_eq!(delta("y^2*z^3 - x^5", "(0 : 0 : 2)"), "2");
    assert_eq!(delta("y^2*z^3 - x^5", "(0 : 3 : 0)"), "4");
    assert_eq!(delta("y^2 - x^5", "inf,x"), "4");
    assert_eq!(delta("(y - 1)^2 - (x - 1/2)^7", "(1 : 2 : 2)"), "3");
    assert_refused(call("invariants", &[("f", "x*y"), ("point", "(0 : 0 : 0)")]).run(), Invalid, "no point");
    assert_refused(
        call("invariants", &[("f", "x*z*(x - z)"), ("point", "(0 : 1 : 0)")]).run(),
        Invalid,
        "three variables",
    );
}

#[test]
fn square_roots_generate_a_field() {
    let genus = |f| selected(call("genus", &[("f", f)]), "genus");
    // The genus is 0 exactly if two roots of the cubic are equal.
    for (f, expected) in [
        ("y^2 - x*(x - I^2)*(x + 1)", "0"),
        ("y^2 - x*(x - I)*(x + I)", "1"),
        ("y^2 - x*(x - sqrt(8))*(x - 2*sqrt(2))", "0"),
        ("y^2 - x*(x - sqrt(2)*sqrt(3))*(x - sqrt(6))", "0"),
        ("y^2 - x*(x - sqrt(-2)*sqrt(-3))*(x + sqrt(6))", "0"),
        ("y^2 - x*(x - sqrt(-2)*sqrt(-3))*(x - sqrt(6))", "1"),
        ("y^2 - x*(x - I*sqrt(3))*(x - sqrt(-3))", "0"),
        ("y^2 - x*(x - sqrt(9/4))*(x - 3/2)", "0"),
    ] {
        assert_eq!(genus(f), expected, "{f}");
    }
    let field = |f| shown(call("genus", &[("f", f)]).run().unwrap().value.get("field").unwrap());
    assert!(field("y^2 - x^3 - sqrt(2)").contains("a^2 - 2") && field("y^2 - x^3 - I").contains("I^2 + 1"));
}

#[test]
fn a_given_field_has_only_the_roots_that_it_names() {
    let run = |field| call("genus", &[("field", field), ("f", "y^2 - x*(x - a)*(x - sqrt(2))")]).select("genus").run();
    assert_eq!(shown(&run("Q[a]/(a^2 - 2)").unwrap().value), "0");
    for field in ["Q[a]/(a^4 - 2)", "GF(49)"] {
        assert_refused(run(field), Invalid, "sqrt(2)");
    }
}

#[test]
fn a_refusal_names_the_third_name() {
    for operation in ON_CURVES {
        let run = |field, f| call(operation, &[("field", field), ("f", f)]).run();
        assert_refused(run("Q", "y^2 - x^3 - t*x"), Syntax, "no parameter, so replace t");
        assert_refused(run("GF(9)", "y^2 - x^3 - w*x"), Invalid, "the generator of the field is a");
        assert_refused(run("Q", "y^2*z - x^3 - 1"), Invalid, "not homogeneous");
    }
    assert_refused(Polynomial::parse_curve(&Field::rationals(), &["x", "y"], "y = 1/(x - x)"), Invalid, "zero");
}
