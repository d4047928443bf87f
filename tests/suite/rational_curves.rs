//! Parametrizations of curves of the genus 0, and adjoint polynomials.

use contact::ErrorKind::Invalid;
use contact::{Curve, CurveFunction, Field, Parametrization, Polynomial};

use crate::divisors::on_function_fields;
use crate::plane_curves::{NAMES, curve, number, plane, text};
use crate::support::{assert_refused, seeds, unless_invalid};

/// Checks that x and y are the given rational functions of the parameter on the curve. So the map is birational.
fn check(found: &Parametrization) {
    let curve = found.parameter.curve();
    let parameter = found.parameter.to_text(&NAMES).unwrap();
    let at_parameter = |polynomial: &Polynomial| -> CurveFunction {
        let text = polynomial.to_text(&["t"]).unwrap().replace('t', &format!("({parameter})"));
        curve.parse_function(&NAMES, &text).unwrap()
    };
    for (name, [numerator, denominator]) in [("x", &found.x), ("y", &found.y)] {
        let expected = curve.parse_function(&NAMES, name).unwrap();
        assert_eq!(at_parameter(numerator).div(&at_parameter(denominator)).unwrap(), expected, "{found:?}");
    }
}

#[test]
fn the_image_of_a_line_is_parametrized_over_its_field() {
    let mut count = 0;
    for name in ["Q", "GF(2)", "GF(3)", "GF(4)", "GF(32003)"] {
        let field: Field = name.parse().unwrap();
        for mut rng in seeds(8) {
            let degree = rng.u32(2..5);
            let mut random = || {
                (0..=degree)
                    .map(|power| format!("({})*t^{power}", number(&field, &mut rng)))
                    .collect::<Vec<_>>()
                    .join(" + ")
            };
            let denominator = format!("{} + t^{degree}", random());
            let read = |name| {
                Polynomial::parse(&field, &["x", "y", "t"], &format!("{name}*({denominator}) - ({})", random()))
                    .unwrap()
            };
            let Some(f) = implicit(&field, ["x", "y"].map(read)) else { continue };
            let Some(curve) = unless_invalid(Curve::new(&f)).filter(|curve| curve.zero_divisor().is_ok()) else {
                continue;
            };
            let found = curve.parametrize(None).unwrap();
            assert!(found.extension.is_none(), "{f:?}");
            check(&found);
            count += 1;
        }
    }
    assert!(count > 15, "{count}");
}

/// The resultant in t of two polynomials in x, y and t of one degree, as the determinant of Bezout's matrix.
fn implicit(field: &Field, pair: [Polynomial; 2]) -> Option<Polynomial> {
    let degree = pair[0].terms().map(|(row, _)| row[row.len() - 1]).max()?;
    let coefficient = |index: usize, exponent: i64| {
        let terms = pair[index].terms().filter(|(row, _)| row[row.len() - 1] == exponent);
        Polynomial::from_terms(field, 2, terms.map(|(row, own)| (row[..row.len() - 1].to_vec(), own))).unwrap()
    };
    let bracket = |a, b| {
        coefficient(0, a)
            .mul(&coefficient(1, b))
            .unwrap()
            .sub(&coefficient(0, b).mul(&coefficient(1, a)).unwrap())
            .unwrap()
    };
    let entry =
        |i: i64, j: i64| (0..=i.min(j)).map(|k| bracket(i + j + 1 - k, k)).reduce(|a, b| a.add(&b).unwrap()).unwrap();
    let rows: Vec<Vec<_>> = (0..degree).map(|i| (0..degree).map(|j| entry(i, j)).collect()).collect();
    (degree > 0).then(|| determinant(&rows))
}

fn determinant(rows: &[Vec<Polynomial>]) -> Polynomial {
    let [first, rest @ ..] = rows else { unreachable!() };
    let term = |column: usize| {
        let minor: Vec<_> = rest.iter().map(|row| [&row[..column], &row[column + 1..]].concat()).collect();
        if minor.is_empty() { first[0].clone() } else { first[column].mul(&determinant(&minor)).unwrap() }
    };
    (0..first.len()).map(term).rev().reduce(|later, own| own.sub(&later).unwrap()).unwrap()
}

#[test]
fn a_conic_needs_an_extension_only_if_it_has_no_point() {
    for (text, has_point) in [
        ("x^2 + y^2 - 1009*1013", true),
        ("17*x^2 + 19*x*y - 23*y^2 + 1009*y - (17*101^2 + 19*101*57 - 23*57^2)/49 - 1009*57/7", true),
        ("x^2 + y^2 + 1", false),
        ("x^2 + y^2 - 1009*1019", false),
        ("(x^2 + y^2)^2 + x^2 + 3*y^2", false),
    ] {
        let found = curve("Q", text).parametrize(None).unwrap();
        assert_eq!(found.extension.is_none(), has_point, "{text}");
        check(&found);
    }
    let conic = curve("Q[a]/(a^2 - 2)", "x^2 + y^2 - (10 + a)^2 - 31^2");
    let place = conic.parse_divisor(&NAMES, "(10 + a, 31)").unwrap().to_place().unwrap();
    assert!(conic.parametrize(Some(&place)).unwrap().extension.is_none());
    check(&conic.parametrize(None).unwrap());
    assert_refused(curve("Q", "x^2 + y^2").parametrize(None), Invalid, "reducible over the algebraic closure");
}

#[test]
fn the_adjoints_give_the_holomorphic_differentials() {
    on_function_fields(
        |field| field.characteristic() > 0u8.into(),
        8,
        |curve, _| {
            let adjoints = curve.adjoints(None).unwrap();
            assert_eq!(adjoints.len() as u64, curve.genus().unwrap() * curve.constant_degree().unwrap(), "{curve:?}");
            for adjoint in adjoints.iter().take(2) {
                let divisor = curve.parse_divisor(&NAMES, &format!("div({}) + K", text(adjoint))).unwrap();
                assert!(divisor.terms().unwrap().iter().all(|term| term.1 > 0.into()), "{adjoint:?} on {curve:?}");
            }
        },
    );
    let through_node = curve("Q", "y^2 - x^2 - x^3").adjoints(Some(1)).unwrap();
    let q = Field::rationals();
    assert!(through_node.len() == 2 && ["x", "y"].iter().all(|name| through_node.contains(&plane(&q, name))));
}
