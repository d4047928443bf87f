//! What several benchmarks share: families of polynomials, and the times of other systems.

#![allow(dead_code)]

pub mod curves;
pub mod towers;

use std::io::Write;
use std::process::{Command, Stdio};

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

/// Whether the arguments name a part of the benchmark, or name none.
pub fn is_wanted(part: &str) -> bool {
    let wanted: Vec<_> = std::env::args().skip(1).filter(|argument| !argument.starts_with('-')).collect();
    wanted.is_empty() || wanted.iter().any(|wanted| wanted == part)
}

/// Runs the parts that are [wanted](is_wanted).
pub fn run_wanted(parts: &[(&str, fn())]) {
    parts.iter().filter(|(name, _)| is_wanted(name)).for_each(|(_, run)| run());
}
