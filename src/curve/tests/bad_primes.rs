//! Curves over Q that change modulo each of the first primes that any method tries.

use super::shortcuts::answers;
use crate::curve::reduction::Reduction;
use crate::curve::shortcuts::{Shortcut, with_only};
use crate::curve::{double_points, good_reduction};
use crate::field::{Natural, Owner, Rationals, WordField};
use crate::poly::{Sparse, modular};
use crate::text::parse_polynomial;

/// The product of the first primes of each sequence.
fn product_of_first_primes() -> Natural {
    let from = |first: u64, count: usize| (first..).filter_map(WordField::new).take(count);
    let one = Sparse::monomial(&Rationals, &[0, 0], 1.into());
    let doubling =
        |first: u64, count: usize| Reduction::all(&Rationals, &one, first).take(count).map(|(map, _)| map.field);
    let small =
        from(1000, 3).chain(doubling(double_points::FIRST_PRIME, 12)).chain(doubling(good_reduction::FIRST_PRIME, 4));
    let large = modular::primes().take(2).chain(modular::small_primes().take(2));
    small.chain(large).map(|field| Natural::from(field.prime())).product()
}

/// Checks the genus and the degree of the constants, and holds all other answers to those of the exact trees.
fn check(text: &str, expected: [u64; 2]) {
    let field = &Rationals.general();
    let f = parse_polynomial(field, &["x", "y"], &text.replace('N', &product_of_first_primes().to_string())).unwrap();
    let general = with_only(None, || answers(field, &f)).0;
    assert_eq!(general.as_ref().unwrap().genus, Ok(expected), "{text}");
    assert!(answers(field, &f) == general, "{text}");
    for shortcut in [Shortcut::GoodReduction, Shortcut::OnePrime, Shortcut::DoublePoints, Shortcut::SmoothPart] {
        assert!(with_only(Some(shortcut), || answers(field, &f)).0 == general, "{shortcut:?} on {text}");
    }
}

#[test]
fn a_prime_may_change_a_polygon() {
    // Two branch points meet, a cusp gets a higher order, and a node meets a branch point.
    check("y^2 - (x - 1)*(x - 1 - N)*(x - 2)*(x - 3)*(x - 5)", [2, 1]);
    check("(y - x)^2 - (x - 1)^3*((x - 1)^2 + N)", [1, 1]);
    check("y^2 - (x - 1)^2*(x - 1 - N)*(x - 2)*(x - 4)", [1, 1]);
}

#[test]
fn a_prime_may_change_a_degree() {
    check("y^2 - (N*x + 1)*(x - 1)*(x - 2)*(x - 3)*(x - 4)", [2, 1]);
    check("N*y^3 + y^2 - x^3 + x^2 - x - 2", [1, 1]);
    // Two points at infinity meet, and no term vanishes.
    check("(y - x)*(y - (1 + N)*x)*(y + 3*x) + 1", [1, 1]);
    check("y^2 - (x/N + 1)*(x - 1)*(x - 2)", [1, 1]);
}

#[test]
fn a_prime_may_change_the_components() {
    check("(y^2 - x^3 - x - 1)*(y - x - 2) + N", [3, 1]);
    check("(y^2 + x^2 + x*y + 1)^2 - 2*(x + 3*y + 2)^2*(x + 1)^2 + N", [3, 1]);
    check("(y + x^2)^2 - (1 + N)*(x + 1)^2", [0, 2]);
}

#[test]
fn conjugate_tangents_may_look_rational_at_each_prime() {
    check("y^2 - (x^6 - x - 1)^2*(1 + N + x*(x^6 - x - 1))", [3, 1]);
}
