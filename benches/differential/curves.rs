//! Plane curves: singular points, the genus, integral bases and parametrizations.

use contact::{Algorithm, Curve, CurveFunction, ErrorKind, Field, Invariants, LocalField, Order, Polynomial};

use crate::algebra::{
    XY, coefficient, degree, has_characteristic_above, homogenized, integer, is_zero, order, substituted,
    substituted_texts, total_degree, widened,
};
use crate::case::{Case, Outcome, Stop, assume, assume_no, equal, require};
use crate::draw::{self, FunctionField};
use crate::function_fields::places_above_factors;
use crate::local::exact;

/// The text of a curve through the origin.
pub fn germ(case: &mut Case, field: &Field, most: usize) -> String {
    let line = if case.one_in(5) { "x" } else { "1" };
    format!("{line}*{}", draw::clustered(case, field, "x", most))
}

/// Checks the resolution of a point against its delta, and that against its branches.
fn check_resolution(case: &mut Case, point: &Invariants) -> Outcome {
    let divisors = point.resolution()?;
    let delta = case.answer(point.delta)?;
    let blown_up = divisors.iter().map(|divisor| divisor.multiplicity * (divisor.multiplicity - 1) / 2);
    equal(blown_up.sum(), delta, "Noether's formula")?;
    for divisor in &divisors {
        let around: u64 = divisor.neighbours.iter().map(|&other| divisors[other].order).sum();
        let own = case.answer(divisor.order)? * divisor.self_intersection.unsigned_abs();
        equal(around + divisor.branches.len() as u64, own, "the total transform on an exceptional divisor")?;
    }
    let of_branches: u64 = point.branches.iter().map(|branch| branch.delta).sum();
    equal(of_branches + point.intersections.iter().flatten().sum::<u64>() / 2, delta, "Hironaka's formula")
}

/// Milnor's formula and the resolution hold at a point, and its invariants do not depend on the coordinates.
pub fn points(case: &mut Case) -> Outcome {
    let field = draw::field(case);
    let most = case.choose(&[3, 4, 6]);
    let text = germ(case, &field, most);
    let f = case.read(&field, XY, &text)?;
    let point = assume_no(ErrorKind::Invalid, f.invariants(), "a reduced curve through the origin")?;
    check_resolution(case, &point)?;

    // By Deligne, wild vanishing cycles add to the Milnor number. There are none if p passes the degree of the polar.
    let tame = 2 * point.delta + 1 - point.branches.len() as u64;
    if has_characteristic_above(&field, total_degree(&f).pow(2)) {
        equal(point.milnor, Some(case.answer(tame)?), "Milnor's formula")?;
    }
    let tjurina = f.tjurina()?;
    require(point.milnor.is_none_or(|milnor| milnor >= tame.max(tjurina)), "the Milnor number is the largest")?;

    let shear = format!("y + {}*x^{}", draw::unit(case, &field), case.rng.u32(1..3));
    let images = case.choose(&[["y", "x"], ["x", &shear], [&shear, "x"]]);
    case.note(format!("(x, y) -> {images:?}"));
    let moved = substituted_texts(&f, XY, &images)?;
    let summary = |point: &Invariants| {
        let mut semigroups: Vec<_> = point.branches.iter().map(|branch| branch.semigroup.clone()).collect();
        semigroups.sort();
        (point.multiplicity, point.delta, point.milnor, semigroups)
    };
    equal(summary(&moved.invariants()?), summary(&point), "the invariants in other coordinates")?;
    equal(case.answer(moved.tjurina()?)?, tjurina, "the Tjurina number in other coordinates")
}

/// The equation of the image of an irreducible curve under a birational map of the plane, times a factor free of y.
fn birational_image(case: &mut Case, f: &Polynomial) -> Outcome<Polynomial> {
    let field = f.field();
    let degree_in_x = case.rng.usize(1..3);
    let p = draw::monic(case, &field, "x", degree_in_x);
    let [a, b, c] = [(); 3].map(|()| draw::number(case, &field));
    let mut images = match case.rng.u32(..6) {
        0 => ["y".into(), "x".into(), "1".into()],
        1 => ["x".into(), format!("y + {p}"), "1".into()],
        2 => ["x".into(), format!("y*{p}"), "1".into()],
        // Cremona's map, with base points that may lie on the curve.
        3 => [format!("y + {a}*x*y"), format!("x + {b}*x*y"), "x*y".into()],
        4 => ["x".into(), format!("y + {a}*x"), format!("1 + {b}*x + {c}*y")],
        _ => ["x*y".into(), format!("1 + {a}*x*y"), "y".into()],
    };
    if case.one_in(4) {
        case.rng.shuffle(&mut images);
    }
    case.note(format!("(x : y : 1) -> {images:?}"));
    let image = substituted_texts(&homogenized(f)?, XY, &images)?;
    // The curves that these maps contract are free of y, or the line y = 0.
    Ok(image.div_exact(&Polynomial::parse(&field, XY, &format!("y^{}", order(&image, 1)))?)?)
}

/// The genus and the field of constants are birational invariants.
pub fn birational_maps(case: &mut Case) -> Outcome {
    let field = draw::field(case);
    let most = case.choose(&[3, 4, 4, 6]);
    let first = FunctionField::draw(case, &field, most)?;
    assume(total_degree(&first.equation) > 1, "a curve that no map contracts")?;
    let image = birational_image(case, &first.equation)?;
    assume(degree(&image, 1) > 0, "an image with y")?;
    let second = match FunctionField::new(&image) {
        Err(Stop::Refused(_)) => return require(false, "the image is irreducible"),
        second => second?,
    };
    equal(case.answer(second.genus)?, first.genus, "the genus of the image")?;
    equal(case.answer(second.constant_degree)?, first.constant_degree, "the constants of the image")
}

/// The genus is the arithmetic genus less the deltas of the singular points, and counts the adjoints.
pub fn deltas(case: &mut Case) -> Outcome {
    let field = draw::field(case);
    let FunctionField { equation, curve, genus, constant_degree } = FunctionField::draw(case, &field, 6)?;
    let d = total_degree(&equation);
    let mut delta = 0;
    for point in curve.singularities()? {
        require(point.invariants.multiplicity > 1, "a singular point is one")?;
        delta += point.degree as i64 * case.answer(point.invariants.delta)? as i64;
    }
    equal(constant_degree * (case.answer(genus)? - 1), d * (d - 3) / 2 - delta, "c (g - 1)")?;
    if constant_degree == 1 && d <= 8 {
        equal(curve.adjoints(None)?.len() as i64, genus, "the number of adjoints")?;
    }
    Ok(())
}

/// The elements of a basis are integral, and its discriminant gives the genus by the formula of Riemann and Hurwitz.
pub fn hurwitz(case: &mut Case) -> Outcome {
    let field = draw::field(case);
    let FunctionField { equation, curve, genus, constant_degree } = FunctionField::draw(case, &field, 6)?;
    assume(!is_zero(&curve.discriminant()?), "a separable curve")?;
    let basis = curve.integral_basis(Algorithm::Contact)?;
    let n = degree(&equation, 1);
    // The degree of the discriminant of the elements follows from their leading coefficients.
    let mut different = degree(&equation.discriminant()?, 0) - (2 * n - 2) * degree(&coefficient(&equation, n)?, 0);
    for (power, element) in (0..).zip(basis.elements()) {
        equal(degree(&element.numerator, 1), power, "the degree of an element")?;
        different += 2 * (degree(&coefficient(&element.numerator, power)?, 0) - degree(&element.denominator, 0));
        let function = case.answer(curve.function(&element.numerator, &element.denominator)?)?;
        let poles = function.denominator()?.mul(&widened(&coefficient(&equation, n)?, 2)?)?;
        for place in places_above_factors(&curve, &poles)? {
            require(place.valuation(&function)? >= Order::Finite(0), "each element is integral")?;
        }
    }
    equal(degree(&basis.discriminant()?, 0), different, "the degree of the discriminant")?;
    for exponent in exact(&LocalField::laurent(&field), &equation.at_infinity()?)?.factor(0)?.discriminants()? {
        require(exponent.is_some(), "a separable branch has a discriminant")?;
        different += exponent.unwrap_or(0) as i64;
    }
    equal(constant_degree * (2 * case.answer(genus)? - 2), different - 2 * n, "c (2 g - 2)")
}

/// The four algorithms for integral bases give one Hermite form, on reducible curves too.
pub fn bases(case: &mut Case) -> Outcome {
    let field = draw::field_where(case, |field| has_characteristic_above(field, 4));
    let text = if case.one_in(4) { draw::clustered(case, &field, "x", 4) } else { draw::equation(case, &field, 4) };
    let f = case.read(&field, XY, &text)?;
    assume(degree(&f, 1) > 0 && !is_zero(&f.discriminant()?), "a separable curve")?;
    let hermite = |algorithm| Curve::new(&f)?.integral_basis(algorithm)?.hermite();
    let expected = hermite(Algorithm::Contact)?;
    for algorithm in [Algorithm::VanHoeij, Algorithm::Trager, Algorithm::Boehm] {
        let mut found = hermite(algorithm)?.elements().to_vec();
        found[0].numerator = case.answer(found[0].numerator.clone())?;
        equal(&found[..], expected.elements(), &format!("the Hermite form by {algorithm}"))?;
    }
    Ok(())
}

/// A polynomial in one variable at a function.
fn at_function(f: &Polynomial, t: &CurveFunction) -> Outcome<CurveFunction> {
    let one = integer(&t.denominator()?, 1)?;
    let mut value = t.sub(t)?;
    for power in (0..=degree(f, 0)).rev() {
        value = value.mul(t)?.add(&t.curve().function(&widened(&coefficient(f, power)?, 2)?, &one)?)?;
    }
    Ok(value)
}

/// A birational image of a conic has the genus 0. Its parametrization lies on it, and the parameter inverts that.
pub fn parametrizations(case: &mut Case) -> Outcome {
    let field = draw::field(case);
    let conic = format!("y^2 + {}*x*y + {}*{}", draw::number(case, &field), draw::unit(case, &field), {
        draw::monic(case, &field, "x", 2)
    });
    let mut image = FunctionField::new(&case.read(&field, XY, &conic)?)?;
    assume(image.constant_degree == 1, "a smooth conic")?;
    for _ in 0..case.rng.u32(1..4) {
        assume(total_degree(&image.equation) > 1, "a curve that no map contracts")?;
        image = FunctionField::new(&birational_image(case, &image.equation)?)?;
    }
    equal(image.genus, 0, "the genus")?;
    let found = image.curve.parametrize(None)?;
    let equation = match &found.extension {
        Some(extension) => extension.map(&image.equation)?,
        None => image.equation,
    };
    let [x, x_denominator] = &found.x;
    let [y, y_denominator] = &found.y;
    let x = case.answer(x.clone())?;
    let point = [x.mul(y_denominator)?, y.mul(x_denominator)?, x_denominator.mul(y_denominator)?];
    require(is_zero(&substituted(&homogenized(&equation)?, &point)?), "the parametrization lies on the curve")?;
    let t = case.answer(found.parameter.clone())?;
    for (name, [numerator, denominator]) in [("x", &found.x), ("y", &found.y)] {
        let expected = t.curve().parse_function(XY, name)?.mul(&at_function(denominator, &t)?)?;
        equal(at_function(numerator, &t)?, expected, "a coordinate at the parameter")?;
    }
    Ok(())
}
