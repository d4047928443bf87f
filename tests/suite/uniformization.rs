//! Uniformization: each arc lies in one region, where the series have the dominant terms that it predicts.

use std::collections::HashMap;

use contact::ErrorKind::{Invalid, Limit, Timeout, Unsupported};
use contact::{Control, Field, LocalField, LocalPolynomial, Polynomial, Region, RegionStep, Result, SeriesRing};
use fastrand::Rng;
use num_integer::Integer;

use crate::arcs::{Arc, P, Point, power, solve, value, zeros};
use crate::radicals::series_with_radicals;
use crate::support::{assert_refused, seeds};

const NAMES: [&str; 4] = ["x", "y", "z", "w"];

fn try_regions(variables: usize, texts: &[&str], limit: Option<usize>) -> Result<Vec<Region>> {
    let ring = SeriesRing::new(&Field::rationals(), &NAMES[..variables])?;
    ring.uniformize(&texts.iter().map(|text| ring.parse(text)).collect::<Result<Vec<_>>>()?, limit)
}

fn regions(variables: usize, texts: &[&str]) -> Vec<Region> {
    try_regions(variables, texts, None).unwrap()
}

/// The names and the equations of a step that defines series.
fn system(step: &RegionStep) -> Option<[&[String]; 2]> {
    match step {
        RegionStep::Series { series, equation } => Some([series, equation].map(std::slice::from_ref)),
        RegionStep::System { unknowns, equations } => Some([unknowns, equations]),
        _ => None,
    }
}

/// The names in a text, without those of functions.
fn names_in(text: &str) -> impl Iterator<Item = &str> {
    let words = text.split_inclusive(|c| " +-*/^()".contains(c)).filter(|word| !word.ends_with('('));
    words
        .map(|word| word.trim_end_matches(|c: char| !c.is_alphanumeric()))
        .filter(|word| word.starts_with(char::is_alphabetic))
}

/// The points with the names that a step introduces. `None` if the field lacks a root.
fn undone(step: &RegionStep, point: &Point) -> Option<Vec<Point>> {
    let with =
        |point: &Point, name: &String, arc: Arc| point.clone().into_iter().chain([(name.clone(), arc)]).collect();
    let small = |point: &Point, name, arc: Arc| {
        (arc.is_zero() || arc.v > 0).then(|| with(point, name, if arc.is_zero() { Arc::exact(0, &[]) } else { arc }))
    };
    let over = |arc: &Arc, scale| Some(arc.mul(&value(scale, point)?.pow(-1)?));
    let next = match step {
        RegionStep::Power { old, new, power } => {
            let order = *power as i64;
            let stretch = if point[old].is_zero() { 1 } else { order / order.gcd(&point[old].v) };
            let point: Point = point.iter().map(|(name, arc)| (name.clone(), arc.stretched(stretch))).collect();
            return Some(point[old].roots(order)?.into_iter().map(|root| with(&point, new, root)).collect());
        }
        RegionStep::Parameter { old, new, scale, parameter } => {
            over(&point[old], scale).filter(|ratio| ratio.v == 0 && !ratio.is_zero()).and_then(|ratio| {
                let first = Arc::exact(0, &ratio.terms[..1]);
                small(&with(point, parameter, first.clone()), new, ratio.sub(&first))
            })
        }
        RegionStep::Center { old, new, scale, center } => {
            value(center, point).and_then(|center| small(point, new, over(&point[old].sub(&center), scale)?))
        }
        _ => {
            let [names, equations] = system(step)?;
            solve(equations, names, point)
        }
    };
    Some(next.into_iter().collect())
}

fn monomial(region: &Region, row: &[i64], point: &Point) -> Arc {
    let factor = |product: Arc, (name, &exponent): (&String, _)| product.mul(&point[name].pow(exponent).unwrap());
    region.coordinates.iter().zip(row).fold(Arc::exact(0, &[1]), factor)
}

fn holds(region: &Region, point: &Point) -> bool {
    let is_zero = |text: &String| value(text, point).unwrap().is_zero();
    region.coordinates.iter().zip(&region.is_zero).all(|(name, sign)| sign.is_none_or(|sign| sign == is_zero(name)))
        && region.cone.iter().all(|row| monomial(region, row, point).v > 0)
        && region.equations.iter().all(is_zero)
        && !region.inequations.iter().any(is_zero)
}

/// Checks an arc, and gives the regions that hold it. `None` if the field lacks a root.
fn homes(regions: &[Region], texts: &[&str], arc: &Point) -> Option<Vec<usize>> {
    let mut known = HashMap::<String, Vec<Point>>::new();
    let mut cover = 0.0;
    let mut homes = Vec::new();
    for (index, region) in regions.iter().enumerate() {
        let mut points = vec![arc.clone()];
        let mut key = String::new();
        let mut sheets = 1;
        for step in &region.steps {
            key += &format!("{step};");
            if !known.contains_key(&key) {
                let all: Vec<_> = points.iter().map(|point| undone(step, point)).collect::<Option<_>>()?;
                known.insert(key.clone(), all.concat());
            }
            points = known[&key].clone();
            sheets *= if let RegionStep::Power { power, .. } = step { *power } else { 1 };
        }
        for point in points.iter().filter(|point| holds(region, point)) {
            cover += 1.0 / sheets as f64;
            homes.push(index);
            for (text, term) in texts.iter().zip(&region.dominant) {
                let found = value(text, point).unwrap();
                let is_right = term.as_ref().map_or(found.is_zero(), |term| {
                    let term = value(&term.coefficient, point).unwrap().mul(&monomial(region, &term.exponents, point));
                    !term.is_zero() && (found.is_zero() && found.v <= term.v || found.sub(&term).v > term.v)
                });
                assert!(is_right, "{text} on {arc:?} in\n{region}");
            }
        }
    }
    assert!((cover - 1.0).abs() < 1e-9, "{texts:?}: {arc:?} is covered {cover} times, by {homes:?}");
    Some(homes)
}

/// Few valuations and first coefficients, so that ties and cancellations are common.
fn random_arc(rng: &mut Rng) -> Arc {
    let first = [1, 1, P - 1, 2, 0, power(rng.u64(1..P), 12)][rng.usize(..6)];
    Arc::exact(rng.i64(1..4), &[first, first * rng.u64(..2), first * rng.u64(..3) % P])
}

/// The parameters of a region at a solution of its equations, if one is found.
fn parameters_of(region: &Region, rng: &mut Rng) -> Option<Point> {
    let mut point = Point::new();
    for step in &region.steps {
        let RegionStep::Parameter { parameter, .. } = step else { continue };
        let is_ready = |text: &&String| {
            names_in(text).any(|name| name == parameter)
                && names_in(text).all(|name| name == parameter || point.contains_key(name))
        };
        let choices = region.equations.iter().filter(is_ready).find_map(|text| zeros(text, parameter, &point));
        let choice = rng.choice(choices.unwrap_or_else(|| vec![4096]))?;
        point.insert(parameter.clone(), Arc::exact(0, &[choice]));
    }
    Some(point)
}

/// Values for all names of a region. They lie in its cone if small valuations do, and need not obey its other constraints.
fn point_near(region: &Region, rng: &mut Rng) -> Option<Point> {
    let mut point = parameters_of(region, rng)?;
    let is_inside =
        |weights: &Vec<i64>| region.cone.iter().all(|row| row.iter().zip(weights).map(|(a, w)| a * w).sum::<i64>() > 0);
    let mut draws =
        (0..60).map(|turn| region.coordinates.iter().map(|_| rng.i64(1..3 + turn / 10)).collect::<Vec<_>>());
    let weights = draws.find(is_inside);
    for (level, (name, is_zero)) in region.coordinates.iter().zip(&region.is_zero).enumerate() {
        let mut arc = random_arc(rng);
        if *is_zero == Some(true) {
            arc = Arc::exact(0, &[]);
        } else if let Some(weights) = &weights {
            arc = Arc::exact(weights[level], &arc.terms);
        }
        point.insert(name.clone(), arc);
    }
    completed(region, point)
}

/// The values of all names of a region, from those of its parameters and its final coordinates.
fn completed(region: &Region, mut point: Point) -> Option<Point> {
    // Each pass settles the steps whose names are known.
    for step in region.steps.iter().cycle().take(region.steps.len() * (region.steps.len() + 1)) {
        let text = step.to_string();
        if let Some([names, equations]) = system(step) {
            let is_known = |word: &str| names.iter().any(|name| name == word) || point.contains_key(word);
            if !point.contains_key(&names[0]) && equations.iter().flat_map(|text| names_in(text)).all(is_known) {
                point = solve(equations, names, &point)?;
            }
        } else if let Some((old, text)) = text.split_once(" = ")
            && !point.contains_key(old)
            && names_in(text).all(|word| point.contains_key(word))
        {
            point.insert(old.into(), value(text, &point)?);
        }
    }
    Some(point)
}

/// An arc that the steps of a region make.
fn arc_near(region: &Region, rng: &mut Rng) -> Option<Point> {
    let point = point_near(region, rng)?;
    let variable = |name: &&str| Some((name.to_string(), Some(point[*name].clone()).filter(|arc| arc.v > 0)?));
    NAMES[..region.coordinates.len()].iter().map(variable).collect()
}

/// Gives the share of the regions that an arc has reached.
fn check(variables: usize, texts: &[&str], rng: &mut Rng) -> f64 {
    let regions = regions(variables, texts);
    let mut is_reached = vec![false; regions.len()];
    for turn in 0..60 {
        let random = NAMES[..variables].iter().map(|name| (name.to_string(), random_arc(rng))).collect();
        let arc = if turn % 3 == 0 { Some(random) } else { arc_near(&regions[rng.usize(..regions.len())], rng) };
        for home in arc.and_then(|arc| homes(&regions, texts, &arc)).unwrap_or_default() {
            is_reached[home] = true;
        }
    }
    is_reached.iter().filter(|&&is_reached| is_reached).count() as f64 / regions.len() as f64
}

fn polynomial(rng: &mut Rng, variables: usize, terms: usize, degree: usize) -> String {
    let term = |_| {
        let start = ["1", "(-1)", "1", "(-1)", "2"][rng.usize(..5)].to_owned();
        (0..rng.usize(1..=degree)).fold(start, |product, _| product + "*" + NAMES[rng.usize(..variables)])
    };
    format!("({})", (0..terms).map(term).collect::<Vec<_>>().join(" + "))
}

fn check_family(count: u64, least_share: f64, make: impl Fn(&mut Rng) -> (usize, Vec<String>)) {
    let one = |mut rng: Rng| {
        let (variables, texts) = make(&mut rng);
        check(variables, &texts.iter().map(String::as_str).collect::<Vec<_>>(), &mut rng)
    };
    let shares: Vec<_> = seeds(count).map(one).collect();
    let mean = shares.iter().sum::<f64>() / shares.len() as f64;
    assert!(mean > least_share, "the arcs reach only {mean} of the regions");
}

#[test]
fn arcs_obey_the_regions_of_polynomials() {
    check_family(60, 0.6, |rng| {
        let variables = rng.usize(2..=4);
        let texts = match rng.usize(..4) {
            0 if variables == 2 => vec![format!("{}^2 + {}", polynomial(rng, 2, 3, 2), polynomial(rng, 2, 1, 6))],
            1 if variables < 4 => vec![polynomial(rng, variables, 2, 3), polynomial(rng, variables, 3, 2)],
            _ => vec![polynomial(rng, variables, 7 - variables, 3)],
        };
        (variables, texts)
    });
}

#[test]
fn arcs_obey_the_regions_of_roots_and_functions() {
    check_family(40, 0.6, |rng| {
        let variables = rng.usize(2..=3);
        let function = ["(exp(@) - 1)", "log(1 + @)", "(sqrt(1 + @) - 1)", "sin(@)"][rng.usize(..4)];
        let call = function.replace('@', &polynomial(rng, variables, 4 - variables, 2));
        let square = if variables == 2 && rng.bool() { "^2" } else { "" };
        (
            variables,
            vec![format!(
                "({call} + {}){square} + {}",
                polynomial(rng, variables, 1, 1),
                polynomial(rng, variables, 1, 4)
            )],
        )
    });
}

#[test]
fn arcs_obey_the_regions_of_hard_cases() {
    let cases: [(usize, &[&str]); 16] = [
        (2, &["y^3 - x^2*y - x^3", "y^3 - x^2*y - x^3 + 2*x^3*y^3"]),
        (2, &["(y + y^2 - x)*sin(y + y^2 - x)", "exp(y + y^2 - x) - 1 - (y + y^2 - x)"]),
        (2, &["exp(x)", "sqrt(1 + y) - 1 - x - y", "1 + y - (1 + x + y)^2"]),
        (3, &["(z^2 + x*z + y)^2 - x*z^3"]),
        (1, &["x^3 - x^5", "0", "7/(2 - x)"]),
        (2, &["(y - x - x*y)^2 - x^7"]),
        (2, &["(y - x - y^2)^2 - x^5"]),
        (2, &["y^2 - x^2 - x^3", "y - x*sqrt(1 + x)"]),
        (2, &["sqrt(1 + sqrt(1 + x) - sqrt(1 + y)) - 1 - x^2"]),
        (2, &["exp(y) - 1 - x", "(exp(y) - 1 - x)*(y - x) + x^4", "x*(exp(y) - 1 - x)"]),
        (2, &["sin(x + y) - sin(y) - x^2"]),
        (2, &["sin(y)^2 + cos(y)^2 - exp(x + y)*exp(-x)*exp(-y)"]),
        (3, &["z^3 + x*z + y"]),
        (3, &["x*sin(z) + y*exp(z) + x^2"]),
        (3, &["y*z - x^2", "exp(z) - 1 - x"]),
        (4, &["x*w - y*z"]),
    ];
    check_cases(&cases);
}

#[test]
fn arcs_obey_the_regions_of_radicals_in_three_variables() {
    check_family(25, 0.5, |rng| (3, vec![series_with_radicals(rng)]));
}

/// Checks each case on arcs, which must reach a fair part of its regions.
fn check_cases(cases: &[(usize, &[&str])]) {
    for &(variables, texts) in cases {
        assert!(check(variables, texts, &mut Rng::with_seed(1)) > 0.2, "{texts:?}");
    }
}

#[test]
fn arcs_obey_the_regions_of_hard_radicals() {
    check_cases(&[
        (3, &["((1 + x*z - y*z)^(1/3) - 1)*(-y) + y^2 + z^2*x"]),
        (3, &["((1 + 2*z)^(1/3) - 1)*z + z*y - x"]),
        (3, &["((1 - x*z + y)^(1/3) - 1)*z - ((1 - y*z)^(1/3) - 1)*y + x - x^2"]),
        (3, &["((1 + 2*x*y + 2*z^2)^(1/3) - 1)*y + z^2 + z*y^2"]),
    ]);
}

#[test]
fn arcs_obey_the_regions_of_folds() {
    check_cases(&[
        (3, &["z*sin(z) + y*z - x"]),
        (3, &["z - (1 - x)*sin(z) - y"]),
        (3, &["z - (1 - y)*sin(z) - x"]),
        (3, &["z*exp(z) - z + sin(y)*z - x"]),
        (3, &["(exp(z) - 1 - y)^2 - x*z"]),
        (3, &["atan(3*z + x*z) - exp(3*z + y^2) + 1"]),
        (3, &["z*exp(z) - z + y*z - x", "z + y"]),
        (4, &["z*w + w*log(1 + w) - x*y"]),
    ]);
}

#[test]
fn arcs_obey_the_regions_of_seeded_folds() {
    check_family(8, 0.3, |rng| {
        let call = ["sin(z)", "(exp(z) - 1)", "log(1 + z)", "atan(z)", "sinh(z)"][rng.usize(..5)];
        let top = ["z*@", "@ - z", "@^2"][rng.usize(..3)].replace('@', call);
        let [slope, constant] = [(); 2].map(|()| polynomial(rng, 2, 1, 2));
        let texts = match rng.usize(..3) {
            0 => vec![format!("{slope}*z + {constant}"), format!("{top} + {}", polynomial(rng, 3, 1, 3))],
            1 => vec![format!("{top} + {slope}*{call} + {constant}")],
            _ => vec![format!("{top} + {slope}*z + {constant}")],
        };
        (3, texts)
    });
}

#[test]
fn arcs_obey_the_regions_of_functions_of_laurent_monomials() {
    check_cases(&[
        (3, &["x*z - y^2", "sin(z) - z"]),
        (3, &["(x*z - y^2)*(exp(z) - 1 - z)"]),
        (3, &["x*z - y^3", "log(1 + z) - z + x^2"]),
    ]);
}

#[test]
fn arcs_obey_the_regions_of_exact_quotients() {
    // Each quotient comes with its restriction to x = 0.
    let cases = [
        ("sin(x)/x - 1 + y", "y"),
        ("x/sin(x) - 1 - y^2", "-y^2"),
        ("(exp(x*y) - 1)/x - y - x^2", "0"),
        ("(sqrt(1 + x + x*y) - 1)/x - 1/2", "y/2"),
        ("(sin(x)/x - 1)/x^2 + exp(y)/6", "(exp(y) - 1)/6"),
        ("1/(sin(x)/x + y) - 1", "1/(1 + y) - 1"),
    ];
    let mut rng = Rng::with_seed(1);
    for (quotient, restriction) in cases {
        let regions = regions(2, &[quotient, "x + y"]);
        for turn in 0..60 {
            let random = NAMES[..2].iter().map(|name| (name.to_string(), random_arc(&mut rng))).collect();
            let arc = if turn % 3 == 0 { Some(random) } else { arc_near(&regions[turn % regions.len()], &mut rng) };
            let Some(arc) = arc else { continue };
            homes(&regions, &[if arc["x"].is_zero() { restriction } else { quotient }, "x + y"], &arc);
        }
    }
}

#[test]
fn a_quotient_is_restricted_to_each_variable_of_its_divisor() {
    let term = |text, is_zero: [bool; 2]| {
        let all = regions(2, &[text]);
        let region = all.iter().find(|region| region.steps.is_empty() && region.is_zero == is_zero.map(Some)).unwrap();
        region.dominant[0].clone().map(|term| (term.coefficient, term.exponents))
    };
    let text = "sin(x)*(exp(y) - 1)/(x*y) - 1";
    assert_eq!(term(text, [true, false]), Some(("1/2".into(), vec![0, 1])));
    assert_eq!(term(text, [false, true]), Some(("-1/6".into(), vec![2, 0])));
    assert_eq!(term(text, [true, true]), None);
}

#[test]
fn other_quotients_are_refused() {
    assert_refused(try_regions(2, &["sin(x + y)/(x + y)"], None), Unsupported, "monomial");
    assert_refused(try_regions(2, &["log(sin(x)/x) + y"], None), Unsupported, "argument");
    let ring = SeriesRing::new(&Field::rationals(), &["x"]).unwrap().define("F(0) = 1; d/dx F = F").unwrap();
    assert_refused(ring.uniformize(&[ring.parse("(F - 1)/x").unwrap()], None), Unsupported, "defined");
}

#[test]
fn a_common_root_is_found_where_the_equations_do_not_show_it() {
    let pairs = [
        ["x - tan(y)", "x*cos(y) - sin(y)"],
        ["x - sin(2*y)", "x - 2*sin(y)*cos(y)"],
        ["x - sinh(y)", "exp(2*y) - 2*x*exp(y) - 1"],
        ["x - log(1 + y)", "2*x - log((1 + y)^2)"],
        ["x - atan(y)", "2*x - atan(2*y/(1 - y^2))"],
        ["sin(x) - atan(y)", "2*sin(x) - atan(2*y/(1 - y^2))"],
        ["x*exp(x) - y - log(1 + y)", "exp(x*exp(x)) - (1 + y)*exp(y)"],
        ["exp(x) - 1 - atan(y)", "2*exp(x) - 2 - atan(2*y/(1 - y^2))"],
    ];
    for texts in pairs {
        let regions = regions(2, &texts);
        assert_eq!(regions.len(), 7, "{texts:?}");
        assert!(regions.iter().all(|region| region.dominant[0].is_none() == region.dominant[1].is_none()));
        check_cases(&[(2, &texts)]);
    }
    check_cases(&[(3, &["x + y - tan(z)", "z - atan(x + y)"])]);
}

#[test]
fn a_late_term_tells_two_roots_apart() {
    let regions = regions(2, &["x - atan(y)", "2*x - atan(2*y/(1 - y^2)) + 3*x^70"]);
    let on_root = regions.iter().find(|region| region.dominant[0].is_none() && !region.steps.is_empty()).unwrap();
    let term = on_root.dominant[1].clone().unwrap();
    assert_eq!((term.coefficient, term.exponents), ("3".into(), vec![70, 0]));
}

#[test]
fn a_system_is_named_only_where_no_unknown_is_eliminated() {
    let has_system = |text| {
        regions(3, &[text])
            .iter()
            .flat_map(|region| &region.steps)
            .any(|step| matches!(step, RegionStep::System { .. }))
    };
    assert!(has_system("z*exp(z) - z + sin(y)*z - x"));
    assert!(!has_system("z*sin(z) + y*z - x"));
    assert!(!has_system("z - (1 - x)*sin(z) - y"));
}

/// The steps of each region on which a series vanishes and no variable does.
fn solutions(variables: usize, text: &str) -> Vec<String> {
    let mut regions = regions(variables, &[text]);
    regions.retain(|region| region.dominant[0].is_none() && !region.steps.is_empty());
    regions.iter().map(|region| region.steps.iter().map(RegionStep::to_string).collect::<Vec<_>>().join("; ")).collect()
}

#[test]
fn a_root_that_is_zero_or_rational_is_shown_so() {
    assert_eq!(solutions(2, "cos(y) - cos(x)"), ["y = x + x*y1", "y = -x + x*y1"]);
    assert_eq!(solutions(2, "cos(y) - cosh(x)"), ["y = x*(l1 + y1)"]);
    assert_eq!(solutions(2, "log(1 + y) - 2*log(1 + x)"), ["y = x^2 + 2*x + x*y1"]);
    assert_eq!(solutions(2, "atan(y) - 2*atan(x)"), ["y = -2*x/(x^2 - 1) + x*y1"]);
    assert_eq!(solutions(2, "sin(y) - sin(x + x^100)"), ["y = x^100 + x + x*y1"]);
    assert_eq!(solutions(2, "y^2 - 2*(x + x^2)^2"), ["y = x*(l1 + y1); y1 = x*l1 + y2"]);
    assert_eq!(solutions(3, "atan(z) - atan(x) - atan(y)")[0], "z = (-y - x)/(x*y - 1) + x*z1");
}

#[test]
fn a_root_that_only_begins_like_a_fraction_keeps_its_equation() {
    for text in ["sin(y) - sin(x) - x^60", "sin(y) - sin(x) - x^400", "atan(y) - 2*atan(x) - x^70"] {
        assert!(solutions(2, text)[0].starts_with("s1 is the small root"), "{text}");
    }
}

#[test]
fn a_named_series_has_the_terms_that_arcs_give_it() {
    let order = 5;
    let mut count = 0;
    for text in ["z*exp(z) - z + sin(y)*z - x", "z^2 + x*z + y + z^3", "(1 + z + x*y)^(1/3) - 1 - y + z*x"] {
        let mut rng = Rng::with_seed(1);
        for region in regions(3, &[text]) {
            let Some(point) = point_near(&region, &mut rng).filter(|point| holds(&region, point)) else { continue };
            for name in region.series() {
                let expansion = region.expand(name, order).unwrap();
                // Give the coordinates their weights as valuations.
                let Some(mut start) = parameters_of(&region, &mut rng) else { continue };
                for (coordinate, &weight) in region.coordinates.iter().zip(&expansion.weights) {
                    let own = &point[coordinate];
                    start.insert(
                        coordinate.clone(),
                        if weight == 0 { own.clone() } else { Arc::exact(weight, &[5, 7]) },
                    );
                }
                let Some(point) = completed(&region, start).filter(|point| holds(&region, point)) else { continue };
                let error = value(&expansion.terms, &point).unwrap().sub(&point[name]);
                assert!(error.v >= order as i64, "{expansion} in\n{region}");
                count += 1;
            }
        }
    }
    assert!(count > 50, "only {count} series were tried");
}

#[test]
fn an_expansion_needs_a_named_series_and_a_modest_order() {
    let regions = regions(2, &["exp(y) - 1 - x"]);
    let region = regions.iter().find(|region| region.dominant[0].is_none()).unwrap();
    assert_eq!(region.expand("s1", 4).unwrap().to_string(), "s1 = -1/2*x + 1/3*x^2 - 1/4*x^3 + (degree 4 and above)");
    assert_eq!(region.expand("s1", 0).unwrap().terms, "0");
    assert_refused(region.expand("y1", 4), Invalid, "no step");
    assert_refused(region.expand("s1", 1 << 20), Limit, "order");
}

#[test]
fn a_call_is_like_its_argument() {
    let term = regions(1, &["exp(3*x^1000000) - 1"])[0].dominant[0].clone().unwrap();
    assert_eq!((term.exponents, term.coefficient), (vec![1_000_000], "3".into()));
}

#[test]
fn algebraic_coefficients_have_no_denominator() {
    for region in regions(2, &["y^3 - x^2*y - x^3", "y^3 - x^2*y - x^3 + 2*x^3*y^3"]) {
        assert!(region.dominant.iter().flatten().all(|term| !term.coefficient.contains("/(")), "{region}");
    }
}

#[test]
fn a_root_with_endless_terms_is_one_step() {
    for text in ["(y - x/(1 - x))^2", "(y - x - x*y)^2", "(y - log(1 + x))^2"] {
        let regions = regions(2, &[text]);
        let solutions: Vec<_> = regions.iter().filter(|region| region.dominant[0].is_none()).collect();
        assert_eq!((regions.len(), solutions.len(), solutions[0].steps.len()), (7, 2, 1), "{text}");
    }
}

/// The values of y that a vanishing region has above one x: the solutions of its equations.
fn solution_count(region: &Region) -> usize {
    let names: Vec<_> = (1..=region.steps.len()).map(|number| format!("l{number}")).collect();
    let degree = |equation: &String| {
        let equation =
            Polynomial::parse(&Field::rationals(), &names.iter().map(String::as_str).collect::<Vec<_>>(), equation);
        equation.unwrap().terms().next_back().unwrap().0.iter().sum::<i64>() as usize
    };
    region.equations.iter().map(degree).product()
}

#[test]
fn vanishing_regions_are_the_puiseux_series() {
    let mut arcs = 0;
    for mut rng in seeds(60) {
        let text = format!("{}^2*{} + x^7 + y^6", polynomial(&mut rng, 2, 2, 3), polynomial(&mut rng, 2, 2, 2));
        let regions = regions(2, &[&text]);
        let q = Field::rationals();
        let f = Polynomial::parse(&q, &NAMES[..2], &text).unwrap();
        let mut branches = LocalPolynomial::new(&LocalField::laurent(&q), &f, &[]).unwrap().puiseux(12).unwrap();
        branches.retain(|branch| branch.y().terms().all(|(row, _)| row[row.len() - 1] > 0));
        let is_branch = |region: &&Region| region.dominant[0].is_none() && region.is_zero[0] != Some(true);
        let degree: usize = branches.iter().map(|branch| branch.ramification() * branch.residue_degree()).sum();
        assert_eq!(regions.iter().filter(is_branch).map(solution_count).sum::<usize>(), degree, "{text}");
        for branch in branches.iter().filter(|branch| branch.residue_degree() == 1) {
            let at = Point::from([("T".into(), Arc::exact(1, &[1])), ("b".into(), Arc::exact(0, &[]))]);
            let [x, y] =
                [branch.x(), branch.y()].map(|series| value(&series.to_text(&["b", "T"]).unwrap(), &at).unwrap());
            let y = Arc::new(y.v, y.terms, 12 * branch.ramification() as i64);
            let homes = homes(&regions, &[&text], &Point::from([("x".into(), x), ("y".into(), y)])).unwrap_or_default();
            assert!(homes.iter().all(|&home| regions[home].dominant[0].is_none()), "{text}");
            arcs += usize::from(!homes.is_empty());
        }
    }
    assert!(arcs > 40, "only {arcs} branches were tried");
}

#[test]
fn a_defined_series_has_the_regions_of_its_closed_form() {
    let ring = SeriesRing::new(&Field::rationals(), &NAMES[..2]).unwrap();
    let ring = ring.define("F(0) = 1; d/dx F = F; d/dy F = 2*F").unwrap();
    let own = ring.uniformize(&[ring.parse("(F - 1)^2 - x^3").unwrap()], None).unwrap();
    let terms =
        |all: &[Region]| all.iter().map(|region| (region.cone.clone(), region.dominant.clone())).collect::<Vec<_>>();
    assert_eq!(terms(&own), terms(&regions(2, &["(exp(x + 2*y) - 1)^2 - x^3"])));
    assert!(own.iter().any(|region| region.to_string().contains("F(")));
}

#[test]
fn new_names_avoid_the_given_ones() {
    let ring = SeriesRing::new(&Field::rationals(), &["l1", "s", "s1"]).unwrap();
    for region in ring.uniformize(&[ring.parse("s1^2 - s^2 - s^3 + l1^3").unwrap()], None).unwrap() {
        let mut names = vec!["l1", "s", "s1"];
        for step in &region.steps {
            match step {
                RegionStep::Power { new, .. } | RegionStep::Center { new, .. } => names.push(new),
                RegionStep::Parameter { new, parameter, .. } => names.extend([new.as_str(), parameter]),
                RegionStep::Series { series, .. } => names.push(series),
                _ => unreachable!(),
            }
        }
        assert!((0..names.len()).all(|at| !names[..at].contains(&names[at])), "{region}");
    }
}

#[test]
fn limits_and_unproved_zeros_are_errors() {
    assert_eq!(try_regions(2, &["x + y"], Some(7)).unwrap().len(), 7);
    assert_refused(try_regions(2, &["x + y"], Some(6)), Limit, "limit of 6");
    assert_refused(try_regions(2, &["x/y"], None), Invalid, "unit");
    let hidden = ["sin(x) - y - log(1 + y)", "exp(sin(x)) - (1 + y)*exp(y)"];
    assert_refused(try_regions(2, &hidden, None), Unsupported, "zero test");
    let mut control = Control::new();
    control.set_work_limit(Some(100_000));
    assert_refused(control.run(|| try_regions(3, &["z^3 + x*z + y"], None)), Timeout, "work");
    let ring = SeriesRing::new(&Field::rationals(), &["x"]).unwrap();
    let other = SeriesRing::new(&Field::rationals(), &NAMES).unwrap().parse("x").unwrap();
    assert_refused(ring.uniformize(&[other], None), Invalid, "variables");
}
