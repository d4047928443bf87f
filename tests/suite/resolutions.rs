//! Tjurina numbers and embedded resolutions, beside Singular and beside theorems.
//!
//! `resolutions.tsv` has a field, a germ, and two answers of Singular 4.3.1: `vdim(std(f + jacob(f)))` in a local ring, and the
//! graph of `totalmultiplicities(f)`, written as [`tree`] does.

use contact::ErrorKind::Limit;
use contact::operations::Value;
use contact::{ExceptionalDivisor, Field, Invariants, Polynomial};
use fastrand::Rng;

use crate::operations::{call, selected};
use crate::support::{assert_refused, fields, seeds, unless_invalid};

fn plane(field: &Field, text: &str) -> Polynomial {
    Polynomial::parse(field, &["x", "y"], text).unwrap()
}

/// A divisor as `order/multiplicity`, with a star for each arrow and its sorted subtrees in brackets.
fn tree(divisors: &[ExceptionalDivisor], index: usize, parent: Option<usize>) -> String {
    let divisor = &divisors[index];
    let children = divisor.neighbours.iter().filter(|&&other| Some(other) != parent);
    let mut subtrees: Vec<_> = children.map(|&child| tree(divisors, child, Some(index))).collect();
    subtrees.sort();
    let label = format!("{}/{}{}", divisor.order, divisor.multiplicity, "*".repeat(divisor.branches.len()));
    if subtrees.is_empty() { label } else { format!("{label}({})", subtrees.join(" ")) }
}

#[test]
fn germs_agree_with_singular() {
    for line in include_str!("resolutions.tsv").lines() {
        let [field, text, tjurina, graph] = line.split('\t').collect::<Vec<_>>()[..] else { panic!("{line}") };
        let f = plane(&field.parse().unwrap(), text);
        assert_eq!(f.tjurina().unwrap().to_string(), tjurina, "{line}");
        assert_eq!(tree(&f.invariants().unwrap().resolution().unwrap(), 0, None), graph, "{line}");
    }
}

/// The text of a germ, in which X and Y stand for the coordinates.
fn random_germ(rng: &mut Rng) -> String {
    let mut branch =
        || format!("(Y^{} - X^{} + X^{}*Y^{})", rng.u32(1..4), rng.u32(1..6), rng.u32(1..5), rng.u32(1..3));
    let first = branch();
    let second = branch();
    if rng.bool() { format!("{first}*{second}") } else { format!("{first}^2 + X^{}*Y", rng.u32(3..8)) }
}

fn check_resolution(point: &Invariants) {
    let divisors = point.resolution().unwrap();
    let delta: u64 = divisors.iter().map(|divisor| divisor.multiplicity * (divisor.multiplicity - 1) / 2).sum();
    assert_eq!(delta, point.delta, "Noether's formula");
    for divisor in &divisors {
        let around: u64 = divisor.neighbours.iter().map(|&other| divisors[other].order).sum();
        let own = divisor.order * divisor.self_intersection.unsigned_abs();
        assert_eq!(around + divisor.branches.len() as u64, own, "the total transform is principal");
    }
    for branch in &point.branches {
        let sequence = branch.multiplicity_sequence().unwrap();
        assert_eq!(sequence.iter().map(|m| m * (m - 1) / 2).sum::<u64>(), branch.delta);
        assert_eq!(branch.puiseux_pairs().iter().map(|pair| pair.1).product::<u64>(), branch.multiplicity);
    }
}

#[test]
fn a_change_of_coordinates_and_a_unit_change_nothing() {
    let mut count = 0;
    for mut rng in seeds(12) {
        for field in fields() {
            let text = random_germ(&mut rng);
            let f = plane(&field, &text.to_lowercase());
            let moved = text.replace('X', "(y + x^2)").replace('Y', "(x + y)");
            let g = plane(&field, &format!("(1 + x + x*y)*({moved})"));
            let Some(point) = unless_invalid(f.invariants()) else { continue };
            check_resolution(&point);
            let tjurina = f.tjurina().unwrap();
            assert_eq!(g.tjurina().unwrap(), tjurina, "{f:?}");
            assert!(point.delta <= tjurina && point.milnor.is_none_or(|milnor| tjurina <= milnor), "{f:?}");
            let graphs = [point, g.invariants().unwrap()].map(|point| tree(&point.resolution().unwrap(), 0, None));
            assert_eq!(graphs[0], graphs[1], "{f:?}");
            count += 1;
        }
    }
    assert!(count > 50);
}

#[test]
fn a_branch_has_pairs_and_a_sequence() {
    let point = plane(&Field::rationals(), "(y^2 - x^3)^2 - 4*x^5*y - x^7").invariants().unwrap();
    assert_eq!(point.branches[0].puiseux_pairs(), [(3, 2), (7, 2)]);
    assert_eq!(point.branches[0].multiplicity_sequence().unwrap(), [4, 2, 2, 1, 1]);
}

#[test]
fn a_long_resolution_is_given_only_within_the_limit() {
    let text = "y^2 - x^1000001";
    assert_refused(plane(&Field::rationals(), text).invariants().unwrap().resolution(), Limit, "2^16");
    assert_eq!(selected(call("invariants", &[("f", text)]), "[delta, tjurina]"), "[500000, 1000000]");
    assert!(call("invariants", &[("f", text)]).run().is_ok());
}

#[test]
fn a_dear_tjurina_number_waits_until_it_is_asked_for() {
    let point = call("invariants", &[("f", "(y + x^2 + 3*x*y)^30 + (x - y^2)^31 + (x + 2*y)^33")]).run().unwrap().value;
    assert!(matches!([point.get("delta"), point.get("tjurina")], [Some(Value::Integer(435)), Some(Value::None)]));
}

#[test]
fn the_picture_has_a_vertex_for_each_divisor() {
    let picture = selected(call("invariants", &[("f", "x*(y^2 - x^3)*((y^2 - x^3)^2 - x^5*y)"), ("svg", "")]), "svg");
    assert_eq!(picture.matches("<circle").count(), 5);
    assert!(picture.contains("43") && picture.trim_end().ends_with("</svg>"), "{picture}");
}
