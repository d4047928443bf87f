//! Seeded series with square and cube roots in x, y and z, for the test on arcs and for the benchmark.

use fastrand::Rng;

/// A monomial of a degree from 1 to `degree`, with its sign.
fn monomial(rng: &mut Rng, degree: usize) -> String {
    let start = ["+ ", "- ", "+ ", "- ", "+ 2*"][rng.usize(..5)];
    let factors: Vec<_> = (0..rng.usize(1..=degree)).map(|_| ["x", "y", "z"][rng.usize(..3)]).collect();
    format!("{start}{}", factors.join("*"))
}

/// A square or cube root of a unit, less 1, and mostly times a variable.
fn radical(rng: &mut Rng) -> String {
    let terms: Vec<_> = (0..rng.usize(1..=2)).map(|_| monomial(rng, 2)).collect();
    let factor = if rng.usize(..5) < 3 { monomial(rng, 1) + "*" } else { "+ ".into() };
    format!("{factor}((1 {})^(1/{}) - 1)", terms.join(" "), rng.usize(2..=3))
}

/// Two monomials and one radical, or two radicals in a quarter of the cases.
pub fn series_with_radicals(rng: &mut Rng) -> String {
    let mut terms = vec![monomial(rng, 3), monomial(rng, 3), radical(rng)];
    if rng.usize(..4) == 0 {
        terms.push(radical(rng));
    }
    terms.join(" ").trim_start_matches("+ ").into()
}
