//! The time, the memory and the number of regions of some uniformizations. We know of no peer.
//!
//!     cargo bench --bench uniformize
//!
//! Each case runs in a process of its own, whose peak resident memory is given. The last line is that of 1,000
//! seeded series with square and cube roots, which `radicals` as an argument gives alone.

#[path = "../tests/suite/radicals.rs"]
mod radicals;

use std::process::Command;
use std::time::Instant;

use contact::{Field, RegionStep, SeriesRing};

const SEEDS: usize = 1000;

const CASES: [(usize, &str); 31] = [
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
    (3, "((1 + x*z - y*z)^(1/3) - 1)*(-y) + y^2 + z^2*x"),
    (3, "z*sin(z) + y*z - x"),
    (3, "z - (1 - x)*sin(z) - y"),
    (3, "z - (1 - y)*sin(z) - x"),
    (3, "z*exp(z) - z + sin(y)*z - x"),
    (3, "sin(z) - z + y*z + x"),
    (3, "(x*z - y^2)*(sin(z) - z)"),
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
    println!("{variables}  {text:48} {count:6} regions {milliseconds:9.1} ms {peak:>10}");
}

/// The spread of the times of the seeded series with radicals, and how many of them name a coupled system.
fn measure_radicals() {
    let ring = SeriesRing::new(&Field::rationals(), &["x", "y", "z"]).unwrap();
    let mut times = Vec::new();
    let mut coupled = 0;
    for seed in 0..SEEDS {
        let text = radicals::series_with_radicals(&mut fastrand::Rng::with_seed(seed as u64));
        let start = Instant::now();
        let regions = ring.uniformize(&[ring.parse(&text).unwrap()], None).unwrap();
        times.push((1e3 * start.elapsed().as_secs_f64(), text));
        let mut steps = regions.iter().flat_map(|region| &region.steps);
        coupled += usize::from(steps.any(|step| matches!(step, RegionStep::System { .. })));
    }
    times.sort_by(|a, b| a.0.total_cmp(&b.0));
    let [median, high, (slowest, text)] = [SEEDS / 2, SEEDS * 99 / 100, SEEDS - 1].map(|rank| &times[rank]);
    println!(
        "{SEEDS} with radicals: median {:.1} ms, 99% within {:.0} ms, {coupled} with a system, slowest {slowest:.0} ms: {text}",
        median.0, high.0
    );
}

fn main() {
    if std::env::args().any(|argument| argument == "radicals") {
        return measure_radicals();
    }
    if let Some(index) = std::env::args().nth(1).and_then(|argument| argument.parse::<usize>().ok()) {
        return measure(CASES[index]);
    }
    for index in 0..CASES.len() {
        assert!(Command::new(std::env::current_exe().unwrap()).arg(index.to_string()).status().unwrap().success());
    }
    measure_radicals();
}
