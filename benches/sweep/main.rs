//! A hunt for cliffs: each command on curves and local fields, over each kind of field and on each shape of curve.
//!
//!     cargo bench --bench sweep [-- WORD...]
//!
//! A case runs if its name, such as `genus nodal 18 Q(i)`, has one of the words that are given of each kind. The report
//! has the worst ratios to the same shape modulo a word prime, and the cases that miss a bound. Each input is left in
//! target/tmp/sweep, for a profiler.

mod inputs;

use std::fs;
use std::path::Path;
use std::time::{Duration, Instant};

use contact::operations::{Call, Operation, Value};
use contact::{Control, ErrorKind, Polynomial};
use inputs::{Coefficients, FIELDS, SHAPES};

const DEGREES: [usize; 3] = [12, 18, 30];

/// Each command, with its arguments beside the field and the curve.
const COMMANDS: [(&str, &[(&str, &str)]); 14] = [
    ("genus", &[]),
    ("integral-basis", &[]),
    ("singularities", &[]),
    ("discriminant", &[]),
    ("poly-factor", &[]),
    ("places", &[]),
    ("places-above", &[("function", "x + y")]),
    ("invariants", &[]),
    ("factor", &[("prec", "10")]),
    ("irreducible", &[]),
    ("puiseux", &[("prec", "10")]),
    ("valuation", &[("g", "y^2 - x^3")]),
    ("slope-factor", &[("prec", "10")]),
    ("polygon", &[]),
];

/// A case is stopped after this time, and then its higher degrees are counted as stopped too.
const CAP: Duration = Duration::from_secs(10);

/// No time counts as shorter, since the start of a process takes as long.
const LEAST_SECONDS: f64 = 0.001;

/// The bounds: on the ratio over a finite field, and on the seconds over another, unless a third of them is printing.
const MOST_RATIO: f64 = 10.0;
const MOST_SECONDS: f64 = 2.0;

/// The number of ratios that are listed for each kind of field.
const LISTED: usize = 10;

#[derive(Clone, Copy)]
struct Timing {
    seconds: f64,
    printing: f64,
    is_stopped: bool,
}

struct Case {
    name: String,
    field: &'static Coefficients,
    timing: Timing,
    ratio: f64,
}

/// Turns each polynomial of a result into its text.
fn print(value: &Value) -> contact::Result<()> {
    match value {
        Value::List(items) => items.iter().try_for_each(print),
        Value::Record(entries) => entries.iter().try_for_each(|(_, value)| print(value)),
        _ => value.expression().map(drop),
    }
}

/// The time of one call. `None` if the command does not serve the field. Another refusal is an answer.
fn time_once(call: Call) -> Option<Timing> {
    let mut control = Control::new();
    control.set_time_limit(Some(CAP));
    let start = Instant::now();
    let mut printing_since = None;
    let outcome = control.run(|| {
        let answer = call.run()?;
        printing_since = Some(Instant::now());
        print(&answer.value)
    });
    let printing = printing_since.map_or(0.0, |since| since.elapsed().as_secs_f64());
    let kind = outcome.err().map(|error| error.kind());
    assert!(kind != Some(ErrorKind::Internal), "the library has a bug");
    let is_stopped = matches!(kind, Some(ErrorKind::Timeout | ErrorKind::Memory | ErrorKind::Limit));
    (kind != Some(ErrorKind::Unsupported)).then(|| Timing {
        seconds: start.elapsed().as_secs_f64(),
        printing,
        is_stopped,
    })
}

/// The least time of three calls, or of one that is long.
fn time(call: &Call) -> Option<Timing> {
    let first = time_once(call.clone())?;
    let again = (0..2).filter(|_| first.seconds < 0.05).filter_map(|_| time_once(call.clone()));
    again.chain([first]).min_by(|a, b| a.seconds.total_cmp(&b.seconds))
}

/// The expanded curve, which is also written to a file.
fn curve(shape: &inputs::Shape, field: &Coefficients, degree: usize) -> Polynomial {
    let f = Polynomial::parse(&field.field.parse().unwrap(), &["x", "y"], &shape.text(field, degree)).unwrap();
    let directory = Path::new(env!("CARGO_TARGET_TMPDIR")).join("sweep");
    fs::create_dir_all(&directory).unwrap();
    fs::write(directory.join(format!("{}-{degree}-{}", shape.name, field.label)), f.to_text(&["x", "y"]).unwrap())
        .unwrap();
    f
}

impl Case {
    fn misses_bound(&self) -> bool {
        let Timing { seconds, printing, is_stopped } = self.timing;
        match self.field.is_finite {
            true => is_stopped || self.ratio > MOST_RATIO,
            false => (is_stopped || seconds > MOST_SECONDS) && 3.0 * printing < seconds,
        }
    }

    fn line(&self) -> String {
        let Timing { seconds, printing, is_stopped } = self.timing;
        let stopped = if is_stopped { "stopped" } else { "" };
        format!(
            "{:42}{seconds:8.3} s{:9.1} times{:5.0}% printing  {stopped}",
            self.name,
            self.ratio,
            100.0 * printing / seconds
        )
    }
}

/// Which of the names of one kind are to run: those among the words, or all if the words have none.
fn chosen<T>(all: impl IntoIterator<Item = T> + Clone, name: impl Fn(&T) -> String) -> Vec<T> {
    let is_named = |item: &T| std::env::args().any(|word| word == name(item));
    let has_choice = all.clone().into_iter().any(|item| is_named(&item));
    all.into_iter().filter(|item| !has_choice || is_named(item)).collect()
}

fn sweep() -> Vec<Case> {
    let mut cases = Vec::new();
    for shape in chosen(&SHAPES, |shape| shape.name.to_owned()) {
        for (command, arguments) in chosen(COMMANDS, |(command, _)| (*command).to_owned()) {
            // Places are listed only over small fields.
            let fields = &FIELDS[usize::from(command == "places")..if command == "places" { 6 } else { FIELDS.len() }];
            let call = |field: &Coefficients, degree: usize| {
                let call = Call::new(Operation::named(command).unwrap()).with("f", curve(shape, field, degree));
                arguments.iter().fold(call, |call, &(name, text)| call.with(name, text))
            };
            let mut stopped = vec![None; fields.len()];
            for degree in chosen(DEGREES, usize::to_string) {
                let reference = time(&call(&fields[0], degree)).expect("a word prime serves each command");
                let labels = chosen(&FIELDS, |field| field.label.to_owned());
                for (field, stopped) in fields.iter().zip(&mut stopped).skip(1) {
                    let is_chosen = labels.iter().any(|chosen| chosen.label == field.label);
                    let Some(timing) = is_chosen.then(|| stopped.or_else(|| time(&call(field, degree)))).flatten()
                    else {
                        continue;
                    };
                    *stopped = Some(timing).filter(|timing| timing.is_stopped);
                    let name = format!("{command} {} {degree} {}", shape.name, field.label);
                    let case =
                        Case { name, field, timing, ratio: timing.seconds / reference.seconds.max(LEAST_SECONDS) };
                    if case.misses_bound() {
                        println!("{}", case.line());
                    }
                    cases.push(case);
                }
            }
        }
    }
    cases
}

fn main() {
    println!("The cases that miss a bound:");
    let mut cases = sweep();
    cases.sort_by(|a, b| b.ratio.total_cmp(&a.ratio));
    for (is_finite, heading) in [(true, "finite fields"), (false, "Q and number fields")] {
        println!("\nThe worst ratios over {heading}:");
        let worst = cases.iter().filter(|case| case.field.is_finite == is_finite).take(LISTED);
        worst.for_each(|case| println!("{}", case.line()));
    }
    println!("\n| field | cases | miss the bound | median ratio | worst ratio |\n|---|---|---|---|---|");
    for field in &FIELDS {
        let own: Vec<_> = cases.iter().filter(|case| case.field.label == field.label).collect();
        let Some(worst) = own.first() else { continue };
        let misses = own.iter().filter(|case| case.misses_bound()).count();
        println!(
            "| {} | {} | {misses} | {:.1} | {:.0} |",
            field.label,
            own.len(),
            own[own.len() / 2].ratio,
            worst.ratio
        );
    }
}
