//! The genus and an integral basis of many small curves: the program `small.c` beside Singular and Sage.
//!
//! A peer works through the list until it is stopped. For each curve it prints what `small.c` does, and the genera and
//! the indices must agree.

use crate::page::{Table, figure, milliseconds};
use crate::peers::Peer;
use crate::process::{self, NO_CAP, ROOT};

const COUNT: usize = 1000;

/// The seconds after which a peer is stopped.
const CAP: f64 = 20.0;

/// A monic curve of a total degree from 4 to 8, with coefficients of one digit. By turns it is dense, keeps a third of
/// its terms, or has a multiple point.
fn random_curve(index: usize, rng: &mut fastrand::Rng) -> String {
    let degree = rng.usize(4..=8);
    let multiplicity = if index % 3 == 2 { rng.usize(2..degree) } else { 0 };
    let mut curve = format!("y^{degree}");
    for (i, j) in (0..degree).flat_map(|j| (multiplicity.saturating_sub(j)..=degree - j).map(move |i| (i, j))) {
        if index % 3 != 1 || rng.u8(..3) == 0 {
            curve += &format!("{:+}*x^{i}*y^{j}", rng.i32(1..10) * [-1, 1][rng.usize(..2)]);
        }
    }
    curve
}

/// The genus, the degree of the index and the seconds so far, for each curve that was finished.
fn answers(output: &str) -> Vec<([i64; 2], f64)> {
    let answer = |line: &str| match line.split(' ').collect::<Vec<_>>()[..] {
        [genus, index, time] => Some(([genus.parse().ok()?, index.parse().ok()?], time.parse::<f64>().ok()? / 1e3)),
        _ => None,
    };
    output.lines().filter_map(answer).collect()
}

/// The scripts of a peer, by the names of their methods.
fn scripts(peer: Peer, p: u32, curves: &[String]) -> Vec<(&'static str, String)> {
    let list = curves.join(",\n");
    let singular =
        |options: &str| format!("ring R = {p}, (x, y), dp; ideal curves = {list};\nsmallCurves(curves, {options});");
    match peer {
        Peer::Singular => {
            vec![("hensel", singular("list(\"hensel\")")), ("normal", singular("list(\"normal\", \"local\")"))]
        }
        Peer::Sage => vec![("", format!("small_curves(function_field({p}), {curves:?})"))],
        Peer::Pari => Vec::new(),
    }
}

/// Gives the section of the page.
pub fn compare(peers: &[Peer]) -> String {
    let library = std::env::current_exe().unwrap().with_file_name("libcontact.a");
    let program = process::compiled("small", &format!("-I'{ROOT}/include' '{}' -lm", library.display())).unwrap();
    let mut table = Table::new(&["field", "system", "curves done", "ms", "ms a curve", "ratio on those curves"], 2);
    for (field, p) in [("Q", 0), ("GF(32003)", 32003)] {
        let ours = |curves: &[String]| answers(&process::run(&[&program, field], &curves.join("\n"), NO_CAP).output);
        // The peers need absolutely irreducible curves.
        let mut rng = fastrand::Rng::with_seed(1);
        let candidates: Vec<_> = (0..2 * COUNT).map(|index| random_curve(index, &mut rng)).collect();
        let usable = ours(&candidates).into_iter().zip(candidates).filter(|(([genus, _], _), _)| *genus >= 0);
        let curves: Vec<_> = usable.map(|(_, curve)| curve).take(COUNT).collect();
        let own = ours(&curves);
        assert_eq!(own.len(), COUNT);

        let mut push = |system: &str, done: &[([i64; 2], f64)]| match done.last() {
            Some(&(_, seconds)) => {
                let (each, ratio) =
                    (milliseconds(seconds / done.len() as f64), figure(seconds / own[done.len() - 1].1));
                table.push(&[field, system, &done.len().to_string(), &milliseconds(seconds), &each, &ratio]);
            }
            None => table.push(&[field, system, "0", "", "", ""]),
        };
        push("libcontact", &own);
        for &peer in peers {
            for (method, script) in scripts(peer, p, &curves) {
                let (run, system) = (peer.run(&script, CAP), format!("{} {method}", peer.name()));
                let theirs = answers(&run.output);
                let has_ended_well = theirs.len() == COUNT || run.seconds >= CAP;
                assert!(has_ended_well && !run.output.contains("   ? "), "{system}: {}{}", run.output, run.errors);
                for ((answer, _), ((expected, _), curve)) in theirs.iter().zip(own.iter().zip(&curves)) {
                    assert_eq!(answer, expected, "{system} differs on {curve} over {field}");
                }
                push(system.trim(), &theirs);
            }
        }
    }
    table.text()
}
