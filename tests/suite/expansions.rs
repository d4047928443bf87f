//! Series of branches for people: their precision if none is given, their points, wild ones, and their text.

use std::collections::BTreeSet;

use contact::ErrorKind::Invalid;
use contact::operations::{Form, Value};
use contact::{Field, LocalField, LocalPolynomial, Polynomial};

use crate::operations::{call, selected, shown};
use crate::support::{assert_refused, fields, seeds};

fn local(field: &Field, text: &str) -> LocalPolynomial {
    LocalPolynomial::new(&LocalField::laurent(field), &Polynomial::parse(field, &["x", "y"], text).unwrap(), &[])
        .unwrap()
}

fn items(value: &Value) -> &[Value] {
    let Value::List(items) = value else { panic!("{value:?} is no list") };
    items
}

#[test]
fn a_series_shows_the_radical_of_its_equation() {
    for (f, expected) in [
        ("y^5 - 3*x^7", "3^(1/5)*x^(7/5) + O(x^3)"),
        ("y^3 + 2*x^4/9", "-1/3*6^(1/3)*x^(4/3) + O(x^3)"),
        ("y^2 + x^3", "(-x)^(3/2) + O(x^3)"),
        ("y^2 - 4*x", "2*x^(1/2) + O(x^3)"),
        ("(y - 1)^2 - 2*x - 2*x^2", "1 + 2^(1/2)*x^(1/2) + 1/2*2^(1/2)*x^(3/2) - 1/8*2^(1/2)*x^(5/2) + O(x^3)"),
        ("12*x*y^2 - 1", "1/6*3^(1/2)*x^(-1/2) + O(x^3)"),
        ("y^4 - 2*x^2", "b^(1/2)*x^(1/2) + O(x^3)"),
    ] {
        assert_eq!(local(&Field::rationals(), f).puiseux(3).unwrap()[0].to_text(&["b", "x"]).unwrap(), expected, "{f}");
    }
}

#[test]
fn without_a_precision_the_branches_differ() {
    for mut rng in seeds(10) {
        for field in fields() {
            let shared = format!("x^{}*y^{} + x^{}", rng.u32(0..3), rng.u32(1..4), rng.u32(1..5));
            let factor = |_| format!("({shared} + x^{})^{}", rng.u32(5..12), rng.u32(1..3));
            let f = (0..3).map(factor).collect::<Vec<_>>().join("*");
            for (operation, selection) in [("factor", "factors.poly"), ("puiseux", "branches.[parameter, y, minpoly]")]
            {
                let own = call(operation, &[("field", &field.to_string()), ("f", &f)]).select(selection);
                let value = own.run().unwrap().value;
                let distinct: BTreeSet<_> = items(&value).iter().map(shown).collect();
                assert_eq!(distinct.len(), items(&value).len(), "{operation} of {f} over {field}");
            }
        }
    }
    let f = [("f", "(y^2 - x^3)^2 - x^5*y")];
    assert_eq!(selected(call("factor", &f), "precision"), "7");
    assert_eq!(selected(call("puiseux", &f), "expansions.y"), "[1/2*T^7 + T^6]");
}

#[test]
fn a_point_picks_its_branches() {
    let run = |point| call("puiseux", &[("f", "(y^2 - (x - 1)^3)*(y - x)*(y^2 - 2*x)"), ("point", point)]);
    assert_eq!(selected(run("1,0"), "expansions.[e, f]"), "[[2, 1]]");
    assert_eq!(selected(run("1,1"), "expansions.[e, f]"), "[[1, 1]]");
    assert_eq!(selected(run("1,y^2 - 2"), "expansions.[e, f]"), "[[1, 2]]");
    assert_eq!(selected(run("0,0"), "expansions.e"), "[1, 2]");
    assert_refused(run("1,5").run(), Invalid, "not on the curve");
}

#[test]
fn the_series_of_a_wild_branch_satisfy_its_curve() {
    for (field, f, wild, tame) in [
        ("GF(2)", "(y^2 + x*y + x)*(y^3 + x)", 1, 1),
        ("GF(2)", "y^4 + x^6 + x^5*y", 1, 0),
        ("GF(2)", "(y^2 + x)*(y^2 + x^2*y + x^3)", 2, 0),
        ("GF(3)", "(y^3 - x^2*y - x^2)*(y - 1)", 1, 1),
    ] {
        let value = call("puiseux", &[("field", field), ("f", f), ("prec", "9"), ("wild", "")]).run().unwrap().value;
        assert_eq!([wild, tame], ["wild", "expansions"].map(|key| items(value.get(key).unwrap()).len()), "{f}");
        for branch in items(value.get("wild").unwrap()) {
            let Some(Value::Polynomial(y)) = branch.get("y") else { panic!("{branch:?}") };
            let Form::Series(precision) = y.form else { panic!("{branch:?}") };
            let series = |key| format!("({})", shown(branch.get(key).unwrap()));
            let substituted = f.replace('x', &series("x")).replace('y', &series("y"));
            let rest = Polynomial::parse(&field.parse().unwrap(), &["T"], &substituted).unwrap();
            assert!(precision >= 18 && rest.terms().all(|(row, _)| row[0] >= precision), "{f}: {rest:?}");
        }
    }
}

#[test]
fn no_program_takes_the_tame_branches_for_all() {
    let wild = [("field", "GF(2)"), ("f", "y^2 + x*y + x"), ("prec", "3")];
    assert_refused(call("puiseux", &wild).run(), Invalid, "wild");
    assert_refused(call("puiseux", &wild).select("expansions").run(), Invalid, "wild");
    assert_eq!(selected(call("puiseux", &wild), "branches.e"), "[2]");
}
