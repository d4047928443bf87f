//! The methods of tower arithmetic side by side: `cargo bench --features internals --bench methods [-- grid|growth|gaps]`.
//!
//! Each time is the least of several runs, on dense operands over GF(2^31 - 1).

mod support;

use std::hint::black_box;
use std::time::{Duration, Instant};

use contact::internals::{Field as _, WordField};
use contact::{Arithmetic, Control, Field, Flattening, Method, Rational64, Result};
use support::towers::{Case, Gaps, Shape};

const PRIME: u64 = (1 << 31) - 1;

/// The uses that a prepared arithmetic is told to expect.
const MANY_USES: u64 = 1000;

/// A method is given up once it has taken this many times as long as `auto`.
const PATIENCE: f64 = 10.0;

/// The least seconds of some runs of `body`, or infinity if one takes more than `limit`.
fn seconds<T>(limit: f64, body: impl Fn() -> Result<T>) -> f64 {
    let mut control = Control::new();
    control.set_time_limit(Some(Duration::from_secs_f64(limit.min(600.0))));
    let begun = Instant::now();
    let mut least = f64::INFINITY;
    for run in 0..200 {
        let start = Instant::now();
        if control.run(|| body().map(black_box)).is_err() {
            break;
        }
        least = least.min(start.elapsed().as_secs_f64());
        if begun.elapsed().as_secs_f64() > if run < 2 { 0.3 } else { 0.02 } {
            break;
        }
    }
    least
}

/// One product, with its preparation.
fn once(case: &Case, method: Method, limit: f64) -> f64 {
    seconds(limit, || Arithmetic::new(&case.tower, case.precision, method)?.mul(&case.operands[0], &case.operands[1]))
}

/// The time of one product by auto and by each method. They take turns, so that a busy moment hits them alike.
fn side_by_side(case: &Case) -> [f64; 4] {
    let mut least = [f64::INFINITY; 4];
    for round in 0..4 {
        for (index, method) in
            [Method::Auto, Method::Elementary, Method::Plain, Method::Flattened].into_iter().enumerate()
        {
            if round == 0 || least[index] < 3.0 * least[0] {
                least[index] = least[index].min(once(case, method, PATIENCE * least[0]));
            }
        }
    }
    least
}

/// One product of many, with its conversions.
fn prepared(case: &Case) -> f64 {
    let arithmetic =
        Arithmetic::new(&case.tower, case.precision, Method::Auto).unwrap().with_expected_uses(MANY_USES).unwrap();
    arithmetic.mul(&case.operands[0], &case.operands[1]).unwrap();
    seconds(f64::INFINITY, || arithmetic.mul(&case.operands[0], &case.operands[1]))
}

/// One product that stays in flat coordinates.
fn flat(case: &Case) -> f64 {
    let flattening = Flattening::new(&case.tower, case.precision, None).unwrap();
    let [a, b] = [0, 1].map(|index| flattening.flatten(&case.operands[index]).unwrap());
    seconds(f64::INFINITY, || a.mul(&b))
}

fn grid(field: &Field) {
    println!("One product with its preparation: ms by auto, and each method over the best of them.");
    println!("gaps            height step    rho   auto ms  takes       elementary  plain  flattened   auto");
    let towers = [(1, 64), (2, 2), (2, 32), (3, 4), (3, 16), (4, 2), (5, 3), (6, 2), (6, 4), (8, 2), (10, 2)];
    let mut worst = 0.0f64;
    let mut count = 0;
    for gaps in [Gaps::Narrow, Gaps::Whole, Gaps::Wide(1_000_000)] {
        for (height, step) in towers {
            for precision in [Rational64::new(1, 16), 1.into(), 8.into(), 128.into()] {
                let shape = Shape { height, step, gaps, precision };
                if precision * shape.degree() > 40_000.into() {
                    continue;
                }
                let case = shape.case(field);
                let [auto, times @ ..] = side_by_side(&case);
                let best = times.into_iter().fold(f64::INFINITY, f64::min);
                let arithmetic = Arithmetic::new(&case.tower, precision, Method::Auto).unwrap();
                let taken = arithmetic.prepare(&[&case.operands[0], &case.operands[1]]).unwrap().to_string();
                let [elementary, plain, flattened] = times.map(|time| time / best);
                let gaps = format!("{gaps:?}");
                let rho = precision.to_string();
                println!(
                    "{gaps:15} {height:6} {step:4} {rho:>6} {:9.3}  {taken:11} {elementary:10.2} {plain:6.2} {flattened:10.2} {:6.2}",
                    1e3 * auto,
                    auto / best
                );
                (worst, count) = (worst.max(auto / best), count + 1);
            }
        }
    }
    println!("In {count} cases auto takes at most {worst:.2} times the best method.\n");
}

/// One whole product of polynomials with `len` coefficients.
fn dense_product(len: usize) -> f64 {
    let field = WordField::new(PRIME).unwrap();
    let mut rng = fastrand::Rng::with_seed(1);
    let [a, b] = [(); 2].map(|()| (0..len).map(|_| field.random(&mut rng)).collect::<Vec<_>>());
    seconds(f64::INFINITY, || {
        let mut product = Vec::new();
        field.mul_spans(&a, &b, &[0..2 * len - 1; 1], &mut product);
        Ok(product)
    })
}

fn growth(field: &Field) {
    println!("Products at relative precision 1, in levels of degree 2, in ms.");
    for (gaps, heights) in [(Gaps::Narrow, 8..=14), (Gaps::Half, 8..=14), (Gaps::Whole, 8..=12)] {
        println!("{:>8} {:>10} {:>10} {:>10} {:>10}", format!("{gaps:?}"), "single", "prepared", "in a chain", "dense");
        let cases: Vec<_> =
            heights.map(|height| Shape { height, step: 2, gaps, precision: 1.into() }.case(field)).collect();
        let mut rows = vec![[f64::INFINITY; 4]; cases.len()];
        // The sizes take turns, so that a busy moment hits them alike.
        for (index, case) in cases.iter().enumerate().cycle().take(4 * cases.len()) {
            let degree = case.tower.degree() as usize;
            let times = [once(case, Method::Auto, f64::INFINITY), prepared(case), flat(case), dense_product(degree)];
            rows[index].iter_mut().zip(times).for_each(|(least, time)| *least = least.min(time));
        }
        for (case, times) in cases.iter().zip(&rows) {
            println!("{:8}{}", case.tower.degree(), times.map(|time| format!(" {:10.4}", 1e3 * time)).concat());
        }
        let exponent =
            |column: usize| (rows[rows.len() - 1][column] / rows[0][column]).log2() / (rows.len() - 1) as f64;
        println!("exponent{}\n", [0, 1, 2, 3].map(|column| format!(" {:10.2}", exponent(column))).concat());
    }
}

fn gaps(field: &Field) {
    println!("Gaps of 10^7 over gaps of 10, at relative precision 1: time of a prepared product, and of a first one.");
    for (height, step) in [(3, 16), (5, 4), (8, 2), (10, 2)] {
        let cases = [10, 10_000_000]
            .map(|powers| Shape { height, step, gaps: Gaps::Wide(powers), precision: 1.into() }.case(field));
        let ratio = |time: &dyn Fn(&Case) -> f64| {
            let rounds = [(); 3].map(|_| [time(&cases[0]), time(&cases[1])]);
            let least = |index: usize| rounds.iter().map(|round| round[index]).fold(f64::INFINITY, f64::min);
            least(1) / least(0)
        };
        let many = ratio(&prepared);
        let first = ratio(&|case| once(case, Method::Auto, f64::INFINITY));
        println!("height {height:2}, step {step:2}: {many:.2} {first:.2}");
    }
    println!();
}

fn main() {
    let field = format!("GF({PRIME})").parse().unwrap();
    for (name, run) in [("grid", grid as fn(&Field)), ("growth", growth), ("gaps", gaps)] {
        if support::is_wanted(name) {
            run(&field);
        }
    }
}
