//! Primes, rings of integers and extensions of Q_p beside PARI.
//!
//!     cargo bench --bench number_fields
//!
//! Each of our times is the least of three runs from the text on. PARI's clock starts once it has the polynomial.

mod support;

use std::time::Instant;

use contact::{Field, LocalPolynomial, Polynomial, Result};

/// A totally ramified tower over Q_2 with steps of 2.
fn tower(height: u32) -> String {
    let mut keys = vec!["y".to_owned(), "(y^2 - 2^3)".to_owned()];
    for level in 1..height as usize {
        keys.push(format!("({}^2 - 2^{}*{})", keys[level], 5 << (level - 1), keys[level - 1]));
    }
    keys.swap_remove(height as usize)
}

fn dense(degree: u32) -> String {
    let mut rng = fastrand::Rng::with_seed(1);
    (0..degree).fold(format!("y^{degree}"), |sum, at| format!("{sum} + {}*y^{at}", rng.u32(1..100)))
}

fn race<T>(name: &str, f: &str, peer: &str, body: impl Fn(&str) -> Result<T>) {
    let once = |_| {
        let start = Instant::now();
        body(f).unwrap();
        start.elapsed().as_secs_f64()
    };
    let ours = (0..3).map(once).fold(f64::INFINITY, f64::min);
    let beside = support::pari(f, peer).map_or(String::new(), |peer| format!("{:10.0}{:8.1}", 1e3 * peer, peer / ours));
    println!("{name:56}{:10.2}{beside}", 1e3 * ours);
}

fn main() {
    let read = |text: &str| Polynomial::parse(&Field::rationals(), &["y"], text);
    let primes = |p: u32| format!("idealprimedec(nfinit([f, [{p}]], 4), {p})");
    println!("{:56}{:>10}{:>10}{:>8}", "ms", "ours", "PARI", "ratio");
    race("primes above 101, dense, degree 80", &dense(80), &primes(101), |f| read(f)?.primes_above(&101u8.into()));
    race("primes above 2, a tower of degree 32", &tower(5), &primes(2), |f| read(f)?.primes_above(&2u8.into()));
    race("ring of integers, y^128 + 2^65", "y^128 + 2^65", "nfbasis(f)", |f| read(f)?.maximal_order(&[]));
    race("ring of integers, dense, degree 7", &dense(7), "nfbasis(f)", |f| read(f)?.maximal_order(&[]));
    race("model of a tower of degree 64, beside its prime", &tower(6), &primes(2), |f| {
        LocalPolynomial::parse(&"Qp(2)".parse()?, &["y"], f)?.factor(0)?.model(0, 20)
    });
    let over = |field: &str, f: &str| Polynomial::parse(&field.parse()?, &["y"], f);
    let hensel =
        "m = varlower(\"a\"); m = m^4 + m + 1; polhensellift(f, liftall(factormod(f, [m, 101])[, 1]), [m, 101], 16)";
    race("factors over Qp(101)[a]/(a^4+a+1), dense, degree 200", &dense(200), hensel, |f| {
        over("Q[a]/(a^4+a+1)", f)?.p_adic_factors(&101u8.into(), 16)
    });
    let by_norm = "factorpadic(rnfequation(subst(f, y, varlower(\"a\")), f), 2, 60)";
    race("factors of a tower of degree 8 over its own field", &tower(3), by_norm, |f| {
        over(&format!("Q[a]/({})", f.replace('y', "a")), f)?.p_adic_factors(&2u8.into(), 60)
    });
}
