//! Irreducible factors and Puiseux series: growth in the size and in the precision, and the time beside PARI and
//! Singular.
//!
//!     cargo bench --bench branches [-- size|precision|peers]
//!
//! Each of our times is the least of three runs, from the exact polynomial to the answer. The comparison needs `gp` and
//! `Singular` on the path.

mod support;

use std::time::Instant;

use contact::{LocalField, LocalPolynomial, Order, Polynomial};
use support::{keys, pari, random, singular};

/// A branch of degree 2^`height` and a cusp, disturbed so that neither is a polynomial.
fn tower_and_cusp(height: usize) -> String {
    format!("{}*(y^2 - x^3) + x^{}", keys("x", height, 1)[height], 5 << (height - 1))
}

/// Two branches of degree 2^`height` that part at their last level.
fn twins(pi: &str, height: usize) -> String {
    format!("{}*{} + {pi}^{}", keys(pi, height, 1)[height], keys(pi, height, 3)[height], 5 << height)
}

/// Smooth branches that agree up to x^15.
fn tangents(count: u32) -> String {
    let branch = |index| format!("(y - x - x^3 - x^5 - x^7 - x^9 - x^11 - x^13 - {index}*x^15)");
    format!("{} + x^{}", (1..=count).map(branch).collect::<Vec<_>>().join("*"), 20 * count - 19)
}

fn read(field: &str, text: &str) -> LocalPolynomial {
    let field: LocalField = field.parse().unwrap();
    LocalPolynomial::parse(&field, &["x", "y"][2 - field.variables()..], text).unwrap()
}

fn seconds(f: &LocalPolynomial, command: &str, precision: i64) -> f64 {
    let run = |_| {
        let start = Instant::now();
        let count = match command {
            "factor" => f.factor(precision).unwrap().factors().len(),
            _ => f.puiseux(precision).unwrap().len(),
        };
        assert!(count > 0);
        start.elapsed().as_secs_f64()
    };
    (0..3).map(run).fold(f64::INFINITY, f64::min)
}

/// The valuation of the discriminant: that of the derivative, over all roots.
fn discriminant(f: &LocalPolynomial) -> i64 {
    let (field, exact) = (f.field().coefficients(), f.approximation().unwrap());
    let lowered = exact.terms().filter(|term| term.0[1] > 0);
    let lowered = lowered.map(|(at, c)| (vec![at[0], at[1] - 1], c * contact::BigInt::from(at[1])));
    let (derivative, one) = (Polynomial::from_terms(&field, 2, lowered), Polynomial::parse(&field, &["x", "y"], "1"));
    let factors = f.factor(0).unwrap();
    let orders = factors.valuations(&derivative.unwrap(), &one.unwrap()).unwrap();
    let of_factor = |(order, factor): (Order, &contact::LocalFactor)| match order {
        Order::Finite(order) => order * factor.residue_degree as i64,
        _ => panic!("the polynomial is not separable"),
    };
    orders.into_iter().zip(factors.factors()).map(of_factor).sum()
}

fn size() {
    println!("Factors over GF(32003) modulo x^12. The exponent is that of n delta, from the first row on.");
    println!("family     n    delta  seconds  exponent");
    let families: [(_, &dyn Fn(usize) -> String); 3] = [
        ("tower", &|height| keys("x", height, 1).remove(height)),
        ("cusp", &tower_and_cusp),
        ("twins", &|height| twins("x", height - 1)),
    ];
    for (name, family) in families {
        let mut first = None;
        for height in 6..=9 {
            let f = read("GF(32003)", &family(height));
            let degree: usize = f.factor(0).unwrap().factors().iter().map(|factor| factor.degree).sum();
            let (delta, time) = (discriminant(&f), seconds(&f, "factor", 12));
            let size = degree as f64 * delta as f64;
            let (first_size, first_time) = *first.get_or_insert((size, time));
            let exponent = if size == first_size { 0.0 } else { (time / first_time).ln() / (size / first_size).ln() };
            println!("{name:7} {degree:4} {delta:8} {time:8.4} {exponent:9.2}");
        }
    }
}

fn precision() {
    println!("command  polynomial         field      seconds at 100 digits, and each further factor 10");
    for (command, name, field, text) in [
        ("factor", "tower and cusp", "GF(32003)", tower_and_cusp(5)),
        ("factor", "twins", "GF(32003)", twins("x", 4)),
        ("factor", "tangents", "GF(32003)", tangents(16)),
        ("factor", "twins", "Qp(2)", twins("2", 5)),
        ("puiseux", "tower and cusp", "GF(32003)", tower_and_cusp(4)),
        ("puiseux", "dense", "GF(32003)", random(8, |j| 9 - j)),
    ] {
        let f = read(field, &text);
        let [a, b, c] = [100, 1000, 10_000].map(|precision| seconds(&f, command, precision));
        println!("{command:8} {name:18} {field:10} {a:8.4} {:6.1} {:6.1}", b / a, c / b);
    }
}

fn peers() {
    println!("command  polynomial         field      precision  seconds  peer");
    for (command, name, field, precision, text) in [
        ("factor", "random, degree 200", "Qp(101)", 5000, random(200, |_| 1)),
        ("factor", "twins", "Qp(2)", 200, twins("2", 5)),
        ("factor", "tangents", "Q", 150, tangents(16)),
        ("puiseux", "tower", "Q", 4, keys("x", 4, 1).remove(4)),
        ("puiseux", "dense", "GF(32003)", 60, random(8, |j| 9 - j)),
    ] {
        let p = field.trim_matches(|c: char| !c.is_ascii_digit()).parse::<u32>().unwrap_or(0);
        let theirs = match field.starts_with("Qp") {
            true => pari(&text, &format!("factorpadic(f, {p}, {precision})")),
            false => singular(p, &text, &format!("puiseux(f, {precision}, 0)")),
        };
        let ours = seconds(&read(field, &text), command, precision);
        let theirs =
            theirs.map_or("did not run".to_owned(), |theirs| format!("{theirs:.3}, {:.1} times", theirs / ours));
        println!("{command:8} {name:18} {field:10} {precision:9} {ours:8.4}  {theirs}");
    }
}

fn main() {
    support::run_wanted(&[("size", size), ("precision", precision), ("peers", peers)]);
}
