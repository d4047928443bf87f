//! Each shortcut against the general algorithm, on curves that are made for it to serve.

use fastrand::Rng;

use crate::control::ErrorKind;
use crate::curve::shortcuts::{Shortcut, with_only};
use crate::curve::{Algorithm, Curve, Place, components};
use crate::field::{Field, Owner, Rationals, WordField};
use crate::fields::testing::{extension, gaussian_rationals};
use crate::local::Invariants;
use crate::poly::{Sparse, Univariate};
use crate::text::parse_polynomial;

/// All that is computed of a whole curve, in canonical forms.
#[derive(PartialEq)]
pub(super) struct Answers<F: Field> {
    /// The genus and the degree of the constants, unless the curve is reducible.
    pub genus: Result<[u64; 2], ErrorKind>,
    components: Vec<Sparse<F>>,
    hermite: Vec<[Sparse<F>; 2]>,
    singularities: Vec<(Option<Univariate<F>>, Sparse<F>, Invariants)>,
    /// The places of the degrees 1 and 2, over a small field.
    places: Vec<Place<F>>,
}

/// The answers for a new curve. `None` if the polynomial has a repeated factor.
pub(super) fn answers<F: Field>(field: &F, f: &Sparse<F>) -> Option<Answers<F>> {
    let curve = Curve::new(field, f).ok()?;
    let basis = curve.integral_basis(Algorithm::Contact).unwrap().hermite();
    let singularities = curve.singularities().ok()?;
    let is_small = field.order().is_some_and(|order| order < 10u8.into());
    Some(Answers {
        genus: curve.genus().map(|genus| [genus.genus, genus.constant_degree]).map_err(|error| error.kind()),
        components: components(field, f).unwrap().into_iter().map(|component| component.polynomial).collect(),
        hermite: basis.elements().into_iter().map(|element| [element.numerator, element.denominator]).collect(),
        singularities: singularities
            .into_iter()
            .map(|point| (point.abscissa, point.ordinate, point.invariants))
            .collect(),
        places: if is_small {
            [1, 2].into_iter().flat_map(|degree| curve.places(degree).unwrap()).collect()
        } else {
            Vec::new()
        },
    })
}

/// A polynomial in x and y of a total degree, with small coefficients.
fn dense(rng: &mut Rng, degree: usize) -> String {
    let exponents = (0..=degree).flat_map(|j| (0..=degree - j).map(move |i| (i, j)));
    let terms: Vec<_> = exponents.map(|(i, j)| format!("({})*x^{i}*y^{j}", rng.i32(-3..4))).collect();
    format!("({})", terms.join(" + "))
}

fn prime(rng: &mut Rng) -> &'static str {
    ["(x - 1)", "(x + 2)", "(x^2 + 1)", "(x^2 - 2)", "(x^2 + x + 1)", "x"][rng.usize(..6)]
}

/// A curve with a few terms, some of which are multiples of a square.
fn sparse_curve(rng: &mut Rng) -> String {
    let degree = rng.usize(3..7);
    let mut text = format!("y^{degree} + x^{}*{}^{}", rng.u8(..4), prime(rng), rng.u8(..3));
    for _ in 0..rng.u8(1..3) {
        text += &format!(" + ({})*x^{}*y^{}", rng.i32(-4..5), rng.u8(..6), rng.usize(1..=degree));
    }
    text
}

/// A curve that is singular where a prime meets a line or a conic: mostly with nodes, and at times with more.
fn nodal_curve(rng: &mut Rng) -> String {
    let center = format!("(y^{} + ({})*x + {})", rng.u8(1..3), rng.i32(-2..3), rng.u8(..3));
    let prime = prime(rng);
    let orders = [rng.u8(1..4), rng.u8(2..5)];
    format!(
        "{center}^2*(y + {}) + {center}*{prime}^{}*{} + {prime}^{}*{}",
        dense(rng, 1),
        orders[0],
        dense(rng, 0),
        orders[1],
        dense(rng, 1)
    )
}

/// A curve with a node wherever two others meet. In turn it has two components, larger constants, or neither.
fn crossing_curve(rng: &mut Rng) -> String {
    let degree = rng.usize(2..4);
    let [a, b] = [degree, 2].map(|degree| dense(rng, degree));
    let factor = ["-2", "3", "(x + 1)", "(y + x)"][rng.usize(..4)];
    format!("{a}^2 + {a}*{b} + ({factor})*{b}^2")
}

/// A curve in y^2, whose discriminant has a square with smooth points above it.
fn symmetric_curve(rng: &mut Rng) -> String {
    format!("y^4 + {}^{}*y^2 + x^{} + ({})*x + {}", prime(rng), rng.u8(1..3), rng.u8(2..5), rng.i32(-2..3), rng.u8(..4))
}

/// A curve that is a power of y modulo a prime. It is reducible, or has larger constants, if the prime divides too much.
fn eisenstein_curve(rng: &mut Rng) -> String {
    let prime = prime(rng);
    let degree = rng.u8(2..5);
    let sign = ["+", "-"][rng.usize(..2)];
    format!("y^{degree} + {}*{prime}*y {sign} {prime}^{}", rng.u8(..2), rng.u8(..4).max(1))
}

fn check<F: Field>(shortcut: Shortcut, field: &F, count: u64, curve: fn(&mut Rng) -> String) {
    let mut served = 0;
    for seed in 0..count * std::env::var("CONTACT_TEST_SCALE").map_or(1, |scale| scale.parse().unwrap()) {
        let text = curve(&mut Rng::with_seed(seed));
        let f = parse_polynomial(field, &["x", "y"], &text).unwrap();
        if f.column(1).all(|exponent| exponent == 0) {
            continue;
        }
        let (general, _) = with_only(None, || answers(field, &f));
        let (quick, has_served) = with_only(Some(shortcut), || answers(field, &f));
        assert!(general == quick, "{shortcut:?} differs on {text} over {field:?}");
        served += u64::from(has_served);
    }
    assert!(10 * served >= count, "{shortcut:?} has served on {served} of {count} curves over {field:?}");
}

fn word(p: u64) -> WordField {
    WordField::new(p).unwrap()
}

#[test]
fn elimination_finds_the_primes_of_the_discriminant() {
    for p in [2, 3, 7, 32003] {
        check(Shortcut::Elimination, &word(p), 100, sparse_curve);
    }
    check(Shortcut::Elimination, &word(5), 40, nodal_curve);
    check(Shortcut::Elimination, &Rationals.general(), 40, sparse_curve);
}

#[test]
fn one_prime_finds_the_primes_of_the_discriminant() {
    check(Shortcut::OnePrime, &Rationals.general(), 40, nodal_curve);
    check(Shortcut::OnePrime, &Rationals.general(), 30, sparse_curve);
    check(Shortcut::OnePrime, &gaussian_rationals(), 10, nodal_curve);
}

#[test]
fn a_smooth_part_holds_no_singular_point() {
    check(Shortcut::SmoothPart, &Rationals.general(), 40, symmetric_curve);
}

#[test]
fn double_points_have_the_closure_and_the_branches_of_their_trees() {
    for p in [3, 5, 32003] {
        check(Shortcut::DoublePoints, &word(p), 100, nodal_curve);
    }
    for p in [2, 3, 5, 32003] {
        check(Shortcut::DoublePoints, &word(p), 60, crossing_curve);
    }
    for field in [extension(&word(2), &[1, 1, 0, 1]), extension(&word(3), &[1, 0, 1])] {
        check(Shortcut::DoublePoints, &field.as_word().unwrap(), 40, crossing_curve);
    }
    check(Shortcut::DoublePoints, &Rationals.general(), 30, nodal_curve);
    check(Shortcut::DoublePoints, &Rationals.general(), 12, crossing_curve);
    check(Shortcut::DoublePoints, &gaussian_rationals(), 4, crossing_curve);
}

#[test]
fn a_good_reduction_has_the_genus() {
    for curve in [nodal_curve, sparse_curve, eisenstein_curve, symmetric_curve] {
        check(Shortcut::GoodReduction, &Rationals.general(), 25, curve);
    }
    check(Shortcut::GoodReduction, &Rationals.general(), 8, crossing_curve);
    check(Shortcut::GoodReduction, &gaussian_rationals(), 10, nodal_curve);
}

#[test]
fn nodes_have_the_closure_of_their_trees() {
    for p in [2, 3, 5, 32003] {
        check(Shortcut::Nodes, &word(p), 100, nodal_curve);
    }
    check(Shortcut::Nodes, &Rationals.general(), 30, nodal_curve);
}

#[test]
fn eisenstein_curves_are_absolutely_irreducible() {
    for p in [2, 3, 32003] {
        check(Shortcut::Eisenstein, &word(p), 60, eisenstein_curve);
    }
    check(Shortcut::Eisenstein, &Rationals.general(), 40, eisenstein_curve);
}

#[test]
fn a_smooth_fibre_has_the_places_of_its_tree() {
    for p in [2, 3, 7] {
        check(Shortcut::SmoothFibre, &word(p), 40, nodal_curve);
    }
    // These are inseparable.
    check(Shortcut::SmoothFibre, &word(2), 40, symmetric_curve);
}
