//! The genus and an integral basis of many small curves: the program `small.c` beside Singular and Sage.
//!
//! A peer works through the list until it is stopped. For each curve it prints what `small.c` does, and the genera and
//! the indices must agree.

use crate::page::{Table, figure, milliseconds};
use crate::peers::{Peer, WARM_UP};
use crate::process::{self, NO_CAP};

pub const COUNT: usize = 1000;

/// The seconds after which a peer is stopped.
const CAP: f64 = 20.0;

/// A monic curve of a total degree from 4 to 8, with coefficients of one digit. By turns it is dense, keeps a third of
/// its terms, or has a multiple point.
pub fn random_curve(index: usize, rng: &mut fastrand::Rng) -> String {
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

/// A curve that was finished.
struct Answer {
    position: usize,
    genus: i64,
    index: i64,
    seconds: f64,
}

fn answers(output: &str) -> Vec<Answer> {
    let answer = |line: &str| match line.split(' ').collect::<Vec<_>>()[..] {
        [position, genus, index, time] => Some(Answer {
            position: position.parse().ok()?,
            genus: genus.parse().ok()?,
            index: index.parse().ok()?,
            seconds: time.parse::<f64>().ok()? / 1e3,
        }),
        _ => None,
    };
    output.lines().filter_map(answer).collect()
}

/// The scripts of a peer, by the names of their methods. After an error, Singular goes on with the next curve.
fn scripts(peer: Peer, p: u32, curves: &[String]) -> Vec<(&'static str, String)> {
    let calls = |call: &dyn Fn(usize, &str) -> String| {
        curves.iter().enumerate().map(|(position, curve)| call(position, curve) + "\n").collect::<String>()
    };
    let singular = |options: &str| {
        format!("ring R = {p}, (x, y), dp;\n{}", calls(&|at, curve| format!("smallCurve({at}, {curve}, {options});")))
    };
    match peer {
        Peer::Singular => {
            vec![("hensel", singular("list(\"hensel\")")), ("normal", singular("list(\"normal\", \"local\")"))]
        }
        Peer::Sage => {
            let start = format!("K = function_field({p}); small_curve('none', read(K, '{WARM_UP}'))\n");
            vec![("", start + &calls(&|at, curve| format!("small_curve({at}, read(K, '{curve}'))")))]
        }
        Peer::Pari => Vec::new(),
    }
}

/// Gives the section of the page.
pub fn compare(peers: &[Peer]) -> String {
    let program = process::linked("small");
    let titles = ["field", "system", "curves done", "errors", "ms", "ms a curve", "ratio on those curves"];
    let mut table = Table::new(&titles, 2);
    for (field, p) in [("Q", 0), ("GF(32003)", 32003)] {
        let ours = |curves: &[String]| answers(&process::run(&[&program, field], &curves.join("\n"), NO_CAP).output);
        // The peers need absolutely irreducible curves.
        let mut rng = fastrand::Rng::with_seed(1);
        let candidates: Vec<_> = (0..2 * COUNT).map(|index| random_curve(index, &mut rng)).collect();
        let usable = ours(&candidates).into_iter().filter(|answer| answer.genus >= 0);
        let curves: Vec<_> = usable.map(|answer| candidates[answer.position].clone()).take(COUNT).collect();
        let own = ours(&curves);
        assert_eq!(own.len(), COUNT);

        let mut push = |system: &str, done: &[Answer]| {
            let Some(last) = done.last() else { return table.push(&[field, system, "0", "", "", "", ""]) };
            let seconds: f64 = done.iter().map(|answer| answer.seconds).sum();
            let ratio = seconds / done.iter().map(|answer| own[answer.position].seconds).sum::<f64>();
            let [count, errors] = [done.len(), last.position + 1 - done.len()].map(|count| count.to_string());
            let [all, each] = [seconds, seconds / done.len() as f64].map(milliseconds);
            table.push(&[field, system, &count, &errors, &all, &each, &figure(ratio)]);
        };
        push("libcontact", &own);
        for &peer in peers {
            for (method, script) in scripts(peer, p, &curves) {
                let run = peer.run(&script, CAP);
                let system = format!("{} {method}", peer.name());
                let theirs = answers(&run.output);
                let has_ended = theirs.last().is_some_and(|last| last.position + 1 == COUNT);
                assert!(run.reached_cap || has_ended, "{system}: {}{}", run.output, run.errors);
                for answer in &theirs {
                    let expected = &own[answer.position];
                    let curve = &curves[answer.position];
                    let [theirs, ours] = [answer, expected].map(|answer| (answer.genus, answer.index));
                    assert_eq!(theirs, ours, "{system} differs on {curve} over {field}");
                }
                push(system.trim(), &theirs);
            }
        }
    }
    table.text()
}
