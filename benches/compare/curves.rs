//! Factors, Puiseux series, integral bases and genera, beside the best method of the best peer.

use contact::{Field, Polynomial};

use crate::page::{self, Ratio, Table, milliseconds};
use crate::peers::{Job, Outcome, Peer};
use crate::{plot, process};

/// The seconds after which a peer is stopped.
const CAP: f64 = 20.0;

fn degree_in_y(polynomial: &str) -> i64 {
    let polynomial = Polynomial::parse(&Field::rationals(), &["x", "y"], polynomial).unwrap();
    polynomial.terms().next_back().expect("it is not zero").0[1]
}

/// The least seconds of a job through the C API. Each run is the first call of a new process of `job.c`.
fn time_in_c(program: &str, job: &Job) -> f64 {
    let once = || {
        let run = process::run(&[program, job.command, job.field, job.precision], job.polynomial, process::NO_CAP);
        assert!(run.succeeded, "{} over {} failed: {}", job.command, job.field, run.errors);
        run.output.trim().parse::<f64>().expect("the program prints its seconds")
    };
    let first = once();
    (0..process::repeats(first)).map(|_| once()).fold(first, f64::min)
}

/// Runs the cases of a table of inputs, and gives their section of the page.
pub fn compare(inputs: &str, peers: &[Peer]) -> String {
    let titles = ["job", "family", "field", "best peer", "degree", "precision", "its ms", "our ms", "ratio"];
    let mut table = Table::new(&titles, 4);
    let mut ratios = Vec::new();
    let program = process::linked("job");
    for row in process::inputs(inputs) {
        let [command, family, field, precision, methods, polynomial] = &row[..] else { panic!("six columns") };
        let input = process::file_argument("curve.txt", polynomial);
        let mut arguments = vec![command, "--field", field, &input];
        if precision != "-" {
            arguments.extend(["--prec", precision]);
        }
        let answer = process::answer(&arguments);
        let job = Job { command, field, precision, polynomial };
        let seconds = time_in_c(&program, &job);

        let mut best: Option<(Peer, Outcome)> = None;
        for (name, method) in methods.split(", ").filter_map(|method| method.split_once(' ')) {
            let Some(&peer) = peers.iter().find(|peer| peer.name().eq_ignore_ascii_case(name)) else { continue };
            // A later peer gets no more time than it would need to win.
            let cap = best.map_or(CAP, |(_, outcome)| outcome.seconds());
            let outcome = peer.time(method, &job, &answer, cap);
            if best.is_none() || outcome.seconds() < cap {
                best = Some((peer, outcome));
            }
        }
        let name = command.replace("integral-", "");
        let degree = degree_in_y(polynomial).to_string();
        let ratio = best.map(|(_, outcome)| Ratio {
            label: format!("{name}, {family}, degree {degree}, {field}"),
            value: outcome.seconds() / seconds,
            is_bound: matches!(outcome, Outcome::Stopped(_)),
        });
        let (peer, time) = best.map_or(("none found", String::new()), |(peer, outcome)| (peer.name(), outcome.text()));
        let own = milliseconds(seconds);
        let shown = ratio.as_ref().map_or(String::new(), Ratio::text);
        table.push(&[&name, family, field, peer, &degree, precision.trim_matches('-'), &time, &own, &shown]);
        ratios.extend(ratio);
    }
    table.text() + &page::summary(&ratios) + &page::write_plot(inputs, "The ratios of the table", &plot::bars(&ratios))
}
