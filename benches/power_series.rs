//! The zero test beside SymPy's `simplify`, and a long expansion beside FLINT.
//!
//!     cargo bench --bench power_series [-- zero|quotients|expand|laurent]
//!
//! The peers need `python3` with `sympy` and `python-flint`. Each is timed inside it, from its own objects, and we from
//! the text. A line of a table has the variables, an expression, and its definitions, which SymPy cannot
//! state.

mod support;

use std::time::Instant;

use contact::{Field, SeriesRing};
use support::last_line;

/// SymPy is given up after this many seconds, which then count as its time.
const PATIENCE: u32 = 10;

fn python(script: &str) -> Option<Vec<String>> {
    Some(last_line(&["python3", "-"], script)?.split(' ').map(str::to_owned).collect())
}

fn zero(table: &str) {
    let mut ours = 0.0;
    let mut theirs = 0.0;
    let mut slowest = 0.0f64;
    let mut proved = [0, 0];
    for line in table.lines() {
        let [variables, expression, definitions @ ..] = &line.split('\t').collect::<Vec<_>>()[..] else { continue };
        let start = Instant::now();
        let ring = SeriesRing::new(&Field::rationals(), &variables.split(',').collect::<Vec<_>>()).unwrap();
        let ring = definitions.iter().try_fold(ring, |ring, definition| ring.define(definition)).unwrap();
        let is_zero = ring.parse(expression).unwrap().first_laurent_term().unwrap().is_none();
        let seconds = start.elapsed().as_secs_f64();
        slowest = slowest.max(seconds);
        // The first call loads SymPy's modules.
        let script = format!(
            "import os, signal, sympy, time\n\
             sympy.simplify('sin(t)^2*exp(t) + log(t)/cos(t)')\n\
             e = sympy.sympify({:?})\n\
             signal.signal(signal.SIGALRM, lambda *_: (print({PATIENCE}, False, flush=True), os._exit(0)))\n\
             signal.alarm({PATIENCE}); start = time.process_time(); e = sympy.simplify(e)\n\
             print(time.process_time() - start, e == 0)",
            expression.replace("lambertw", "LambertW")
        );
        let peer = definitions.is_empty().then(|| python(&script)).flatten();
        if let Some([time, verdict]) = peer.as_deref() {
            (ours, theirs) = (ours + seconds, theirs + time.parse::<f64>().unwrap());
            proved = [proved[0] + usize::from(verdict == "True"), proved[1] + usize::from(is_zero)];
        }
        println!("{:7.2} ms  {expression:80}  {}", 1e3 * seconds, peer.unwrap_or_default().join(" "));
    }
    println!("the slowest takes {:.1} ms", 1e3 * slowest);
    println!(
        "beside SymPy: {ours:.4} s and {theirs:.2} s, {:.0} times as fast; it proves {} of {} zero",
        theirs / ours,
        proved[0],
        proved[1]
    );
}

/// `in_flint` is the same series in the variable x of python-flint.
fn expand(text: &str, in_flint: &str) {
    for order in [500, 2000, 4000] {
        let series = SeriesRing::new(&Field::rationals(), &["x"]).unwrap().parse(text).unwrap();
        let start = Instant::now();
        series.expand(order).unwrap();
        let seconds = start.elapsed().as_secs_f64();
        let script = format!(
            "import flint, time\nflint.ctx.cap = {order}; x = flint.fmpq_series([0, 1])\n\
             start = time.process_time(); {in_flint}; print(time.process_time() - start)"
        );
        let peer = python(&script).map_or(f64::NAN, |words| words[0].parse().unwrap());
        println!("{text} to {order} terms: {seconds:.3} s, FLINT {peer:.3} s, ratio {:.2}", seconds / peer);
    }
}

fn main() {
    support::run_wanted(&[
        ("zero", || zero(include_str!("power_series.tsv"))),
        ("quotients", || zero(include_str!("series_quotients.tsv"))),
        ("expand", || expand("exp(sin(x))", "x.sin().exp()")),
        ("laurent", || expand("x/(exp(x) - 1)", "x / (x.exp() - 1)")),
    ]);
}
