//! The time, the memory and the number of regions of some uniformizations. We know of no peer.
//!
//!     cargo bench --bench uniformize
//!
//! Each case runs in a process of its own, whose peak resident memory is given.

use std::process::Command;
use std::time::Instant;

use contact::{Field, SeriesRing};

const CASES: [(usize, &str); 24] = [
    (2, "x + y"),
    (2, "x^2*y*(3 + x - y)"),
    (2, "y^2 - x^3"),
    (2, "y^2 - x^2 - x^3"),
    (2, "y^3 - 2*x^3 + x^2*y^2"),
    (2, "(y - x - x*y)^2 - x^7"),
    (2, "(y - x - y^2)^2*(y - x)"),
    (2, "(y^2 - x^3)^2 - 4*x^5*y - x^7"),
    (2, "exp(y) - 1 - x"),
    (2, "exp(x + y) - exp(x)*exp(y) + sin(y)^2 - x^3"),
    (3, "z^2 - x*y^2"),
    (3, "x^2 + y^2 - z^2"),
    (3, "z^3 + x*z + y"),
    (4, "x*w - y*z"),
    (3, "sqrt(1 + x*z) - 1 + y*z + z^3"),
    (3, "(z^2 + x*z + y)^2 + 2*x*y*z^3"),
    (4, "x^2 + y^2 + z^2 - w^2"),
    (4, "w^4 + z*w^2 + y*w + x"),
    (4, "exp(w) - cos(z) - log(1 + x*y)"),
    (5, "x + y + z + w + v"),
    (5, "x*y + z*w - v^2"),
    (5, "x^2 + y^3 + z^4 + w^5 + v^6"),
    (5, "x*y + y*z + z*w + w*v + v*x"),
    (5, "sin(v) + exp(w) - 1 + x*y*z"),
];

fn measure((variables, text): (usize, &str)) {
    let start = Instant::now();
    let ring = SeriesRing::new(&Field::rationals(), &["x", "y", "z", "w", "v"][..variables]).unwrap();
    let count = ring.uniformize(&[ring.parse(text).unwrap()], None).unwrap().len();
    let milliseconds = 1e3 * start.elapsed().as_secs_f64();
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let peak = status.lines().find_map(|line| line.strip_prefix("VmHWM:")).unwrap_or("").trim();
    println!("{variables}  {text:46} {count:6} regions {milliseconds:9.1} ms {peak:>10}");
}

fn main() {
    if let Some(index) = std::env::args().nth(1).and_then(|argument| argument.parse::<usize>().ok()) {
        return measure(CASES[index]);
    }
    for index in 0..CASES.len() {
        assert!(Command::new(std::env::current_exe().unwrap()).arg(index.to_string()).status().unwrap().success());
    }
}
