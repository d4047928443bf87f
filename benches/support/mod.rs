//! What several benchmarks share: families of polynomials, and the times of other systems.

#![allow(dead_code)]

use std::io::Write;
use std::process::{Command, Stdio};

/// The first keys of a tower with steps of 2, from y on: each is the square of the last, less a power of pi times the
/// one before. The last key has `twist` as a further factor there.
pub fn keys(pi: &str, height: usize, twist: u32) -> Vec<String> {
    let mut keys = vec!["y".to_owned(), format!("(y^2 - {pi}^3)")];
    for level in 2..=height {
        let factor = if level == height { twist } else { 1 };
        keys.push(format!("({}^2 - {factor}*{pi}^{}*{})", keys[level - 1], 5 << (level - 2), keys[level - 2]));
    }
    keys
}

/// A monic polynomial with random coefficients of two digits, of which that of y^j has `terms(j)` powers of x.
pub fn random(degree: usize, terms: impl Fn(usize) -> usize) -> String {
    let mut rng = fastrand::Rng::with_seed(1);
    let exponents = (0..degree).flat_map(|j| (0..terms(j)).map(move |i| (i, j)));
    let power_of_x = |i| if i == 0 { String::new() } else { format!("*x^{i}") };
    exponents
        .fold(format!("y^{degree}"), |sum, (i, j)| sum + &format!(" + ({}){}*y^{j}", rng.i32(-99..100), power_of_x(i)))
}

/// The last line that a script prints, unless the program is missing or reports an error.
pub fn last_line(program: &[&str], script: &str) -> Option<String> {
    let mut peer =
        Command::new(program[0]).args(&program[1..]).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().ok()?;
    writeln!(peer.stdin.take()?, "{script}").ok()?;
    let output = String::from_utf8(peer.wait_with_output().ok()?.stdout).ok().filter(|output| !output.contains('?'))?;
    Some(output.lines().last()?.trim().to_owned())
}

pub const GP: &[&str] = &["gp", "-q", "-f", "-s", "2G"];

/// The seconds that PARI takes for a call on f.
pub fn pari(f: &str, call: &str) -> Option<f64> {
    Some(last_line(GP, &format!("f = {f}; gettime(); {call}; print(gettime())"))?.parse::<f64>().ok()? / 1e3)
}

/// The same for Singular, in a characteristic.
pub fn singular(p: u32, f: &str, call: &str) -> Option<f64> {
    let script = format!(
        "LIB \"integralbasis.lib\"; ring R = {p}, (x, y), dp; poly f = {f};\nint start = timer; def answer = {call}; timer - start;"
    );
    Some(
        last_line(&["Singular", "-q", "--no-rc", "--cpus=1", "--ticks-per-sec=1000"], &script)?.parse::<f64>().ok()?
            / 1e3,
    )
}

/// Runs the parts that the arguments name, or all.
pub fn run_wanted(parts: &[(&str, fn())]) {
    let wanted: Vec<_> = std::env::args().skip(1).filter(|argument| !argument.starts_with('-')).collect();
    parts
        .iter()
        .filter(|part| wanted.is_empty() || wanted.iter().any(|wanted| wanted == part.0))
        .for_each(|part| part.1());
}
