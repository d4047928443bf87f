//! How time and peak memory grow with the size of a job.

use contact::{Series, Tower};

use crate::page::{self, Table, figure, milliseconds};
use crate::support::curves::{dense, sparse, tower, tower_and_cusp, twins};
use crate::support::towers::{Gaps, Shape};
use crate::{plot, process};

/// Below this many megabytes, what a process touches says little of what it needs.
const LEAST_MEMORY: f64 = 0.25;

const FINITE: &str = "GF(32003)";
const LARGE: &str = "GF(2147483647)";

struct Family {
    name: &'static str,
    /// What the size is.
    parameter: &'static str,
    /// A size at which the process holds little but its code, and three more.
    sizes: [usize; 4],
    /// The exponents of time and of memory, without logarithms.
    theory: [f64; 2],
    arguments: fn(usize) -> Vec<String>,
}

fn on_curve(command: &str, field: &str, precision: Option<usize>, curve: &str) -> Vec<String> {
    let mut arguments =
        [command, "--field", field, &process::file_argument("curve.txt", curve)].map(str::to_owned).to_vec();
    arguments.extend(precision.into_iter().flat_map(|precision| ["--prec".to_owned(), precision.to_string()]));
    arguments
}

/// A product of dense operands.
fn in_tower(height: usize, step: i64, gaps: Gaps, precision: usize) -> Vec<String> {
    let field = LARGE;
    let names = Tower::variable_names(height);
    let names: Vec<_> = names.iter().map(String::as_str).collect();
    let shape = Shape { height, step, gaps, precision: (precision as i64).into() };
    let case = shape.case(&field.parse().unwrap());
    let relation = |level| case.tower.polynomial(level).unwrap().to_text(&names).unwrap();
    let tower = process::file_argument("tower.txt", &(1..=height).map(relation).collect::<Vec<_>>().join(";"));
    let operand =
        |name, series: &Series| process::file_argument(name, &series.to_polynomial().unwrap().to_text(&names).unwrap());
    let a = operand("a.txt", &case.operands[0]);
    let b = operand("b.txt", &case.operands[1]);
    let arguments =
        ["mul", "--field", field, "--tower", &tower, "--slopes", "inf", "--prec", &precision.to_string(), &a, &b];
    arguments.map(str::to_owned).to_vec()
}

fn height(degree: usize) -> usize {
    degree.ilog2() as usize
}

const FAMILIES: [Family; 10] = [
    Family {
        name: "product in a tower of degree 64",
        parameter: "precision",
        sizes: [4, 400, 1250, 4000],
        theory: [1.0, 1.0],
        arguments: |precision| in_tower(3, 4, Gaps::Narrow, precision),
    },
    Family {
        name: "product in a tower with narrow gaps, at precision 1",
        parameter: "degree",
        sizes: [64, 2048, 8192, 16384],
        theory: [1.0, 1.0],
        arguments: |degree| in_tower(height(degree), 2, Gaps::Narrow, 1),
    },
    Family {
        name: "product in a tower with half gaps, at precision 1",
        parameter: "degree",
        sizes: [16, 256, 4096, 16384],
        theory: [1.0, 1.0],
        arguments: |degree| in_tower(height(degree), 2, Gaps::Half, 1),
    },
    Family {
        name: "factors of a tower and a cusp",
        parameter: "precision",
        sizes: [10, 2000, 6300, 20000],
        theory: [1.0, 1.0],
        arguments: |precision| on_curve("factor", FINITE, Some(precision), &tower_and_cusp(5)),
    },
    Family {
        name: "factors of twin towers over Q_2",
        parameter: "precision",
        sizes: [200, 20_000, 63_000, 200_000],
        theory: [1.0, 1.0],
        arguments: |precision| on_curve("factor", "Qp(2)", Some(precision), &twins("2", 5)),
    },
    Family {
        name: "factors of a tower and a cusp",
        parameter: "degree",
        sizes: [16, 128, 512, 1024],
        theory: [2.0, 2.0],
        arguments: |degree| on_curve("factor", FINITE, Some(12), &tower_and_cusp(height(degree))),
    },
    Family {
        name: "Puiseux series of a dense curve",
        parameter: "precision",
        sizes: [10, 5000, 16_000, 50_000],
        theory: [1.0, 1.0],
        arguments: |precision| on_curve("puiseux", FINITE, Some(precision), &dense(8)),
    },
    Family {
        name: "basis of a tower",
        parameter: "degree",
        sizes: [8, 32, 128, 256],
        theory: [3.0, 3.0],
        arguments: |degree| on_curve("integral-basis", FINITE, None, &tower("x", height(degree))),
    },
    Family {
        name: "basis of a dense curve over GF(2^31 - 1)",
        parameter: "degree",
        sizes: [6, 30, 95, 300],
        theory: [4.0, 2.0],
        arguments: |degree| on_curve("integral-basis", LARGE, None, &dense(degree)),
    },
    Family {
        name: "genus of a sparse curve over Q",
        parameter: "degree",
        sizes: [40, 4000, 12_500, 40_000],
        theory: [1.0, 1.0],
        arguments: |degree| on_curve("genus", "Q", None, &sparse(degree)),
    },
];

/// Gives the section of the page.
pub fn measure() -> String {
    let titles = ["job", "what grows", "from", "to", "ms", "exponent", "theory", "MB", "exponent", "theory"];
    let mut table = Table::new(&titles, 2);
    let mut lines = Vec::new();
    for Family { name, parameter, sizes, theory, arguments } in FAMILIES {
        let run = |size| {
            let own = process::contact(&arguments(size).iter().map(String::as_str).collect::<Vec<_>>());
            (own.computing, own.megabytes)
        };
        let [(_, idle), runs @ ..] = sizes.map(run);
        let [times, memories] = [[runs[0].0, runs[2].0], [runs[0].1 - idle, runs[2].1 - idle]];
        let exponent = |[from, to]: [f64; 2]| format!("{:.2}", (to / from).log(sizes[3] as f64 / sizes[1] as f64));
        let is_measurable = memories[0] >= LEAST_MEMORY;
        table.push(&[
            name,
            parameter,
            &sizes[1].to_string(),
            &sizes[3].to_string(),
            &times.map(milliseconds).join(" to "),
            &exponent(times),
            &theory[0].to_string(),
            &memories
                .map(|memory| if memory < LEAST_MEMORY { format!("under {LEAST_MEMORY}") } else { figure(memory) })
                .join(" to "),
            &if is_measurable { exponent(memories) } else { String::new() },
            &theory[1].to_string(),
        ]);
        let points = sizes[1..].iter().zip(runs).map(|(&size, (seconds, _))| [size as f64, 1e3 * seconds]);
        lines.push((format!("{name}, by {parameter}"), points.collect()));
    }
    table.text() + &page::write_plot("growth", "Time against size", &plot::growth(&lines))
}
