//! Products and divisions in towers, beside plain coordinates on FLINT: the program `plain.c`.

use std::fmt::Write;
use std::fs;

use contact::{Field, Polynomial, Rational64, Tower};
use num_integer::lcm;

use crate::page::{self, Ratio, Table, milliseconds};
use crate::peers::Outcome;
use crate::process::{self, ROOT};

/// The seconds after which the baseline is stopped.
const CAP: f64 = 60.0;

/// Past this slope, plain coordinates need more memory than a machine has.
const STEEPEST: i64 = 100_000;

/// The weight of a coordinate with an infinite slope.
const INFINITE: i64 = 1 << 50;

/// The baseline, and the version and kind of its FLINT: that under `FLINT_PREFIX`, or else the system's.
pub fn baseline() -> Option<(String, String)> {
    let paths = std::env::var("FLINT_PREFIX").map_or(String::new(), |prefix| {
        format!("-isystem '{prefix}/include' -L'{prefix}/lib' -Wl,-rpath,'{prefix}/lib'")
    });
    let program = process::compiled("plain", &format!("{paths} -lflint -lmpfr -lgmp -lm -lpthread"))?;
    let version = process::run(&[&program, "--version"], "", 1.0).output;
    Some((program, version.trim().to_owned()))
}

/// A tower in the terms of `plain.c`.
struct Coordinates {
    field: Field,
    names: Vec<String>,
    /// Of each coordinate, in the first.
    degrees: Vec<i64>,
}

impl Coordinates {
    fn new(field: &str, tower: &str) -> Self {
        let names = Tower::variable_names(tower.split(';').count());
        let mut coordinates = Self { field: field.parse().unwrap(), names, degrees: vec![1] };
        for (level, relation) in tower.split(';').enumerate() {
            let step = coordinates.read(relation).terms().map(|(exponents, _)| exponents[level + 1]).max().unwrap();
            coordinates.degrees.push(coordinates.degrees[level] * step);
        }
        coordinates
    }

    fn read(&self, text: &str) -> Polynomial {
        Polynomial::parse(&self.field, &self.names.iter().map(String::as_str).collect::<Vec<_>>(), text).unwrap()
    }

    fn write_terms(&self, out: &mut String, text: &str) {
        let polynomial = self.read(text);
        writeln!(out, "{}", polynomial.terms().count()).unwrap();
        for (exponents, coefficient) in polynomial.terms() {
            let degree: i64 = exponents[1..].iter().zip(&self.degrees).map(|(k, degree)| k * degree).sum();
            writeln!(out, "{degree} {} {coefficient}", exponents[0]).unwrap();
        }
    }

    /// The input of `plain.c` up to its polynomials.
    fn header(&self, divides: bool, slopes: &[Option<Rational64>], precision: Rational64) -> String {
        let unit = slopes.iter().flatten().fold(*precision.denom(), |unit, slope| lcm(unit, *slope.denom()));
        let p = self.field.characteristic();
        let count = slopes.len();
        let mut header = format!("{p} {} {unit} {} {count}\n", u8::from(divides), precision * unit);
        for (degree, slope) in self.degrees.iter().zip(slopes) {
            writeln!(header, "{degree} {}", slope.map_or(INFINITE, |slope| (slope * unit).to_integer())).unwrap();
        }
        header
    }
}

/// Runs the cases, and gives their section of the page.
pub fn compare(baseline: Option<&str>) -> String {
    let titles = [
        "operation",
        "height",
        "degree",
        "precision",
        "bits of p",
        "our MB",
        "FLINT's ms",
        "our ms",
        "ratio",
        "with AVX2",
    ];
    let mut table = Table::new(&titles, 1);
    let mut ratios = Vec::new();
    let mut narrow_ratios = Vec::new();
    for row in process::inputs("towers") {
        let [command, field, slopes, precision, name] = &row[..] else { panic!("five columns") };
        let paths = ["tower", "a", "b"].map(|part| format!("{ROOT}/benches/compare/inputs/{name}-{part}.txt"));
        let [tower, a, b] = paths.each_ref().map(|path| format!("@{path}"));
        let [ours, narrow] = ["auto", "avx2"].map(|kernel| {
            process::contact(&[
                command, "--kernel", kernel, "--field", field, "--tower", &tower, "--slopes", slopes, "--prec",
                precision, &a, &b,
            ])
        });

        let [tower, a, b] = paths.map(|path| fs::read_to_string(path).unwrap());
        let coordinates = Coordinates::new(field, &tower);
        let divides = command == "div";
        let slopes: Vec<Option<Rational64>> = slopes.split(',').map(|slope| slope.parse().ok()).collect();
        let is_in_reach = slopes.iter().flatten().all(|slope| slope.to_integer() < STEEPEST);
        let outcome = baseline.filter(|_| is_in_reach).map(|program| {
            let mut input = coordinates.header(divides, &slopes, precision.parse().unwrap());
            let results = ["result", "quotient", "remainder"].into_iter().filter_map(|key| ours.answer[key].as_str());
            for text in tower.split(';').chain([&*a, &*b]).chain(results) {
                coordinates.write_terms(&mut input, text);
            }
            Outcome::least(|| process::run(&[program], &input, CAP + 1.0), CAP, "plain coordinates on FLINT")
        });

        let operation = if divides { "division" } else { "product" };
        let height = slopes.len() - 1;
        let degree = coordinates.degrees[height];
        let [ratio, narrow_ratio] = [ours.computing, narrow.computing].map(|seconds| {
            outcome.map(|outcome| Ratio {
                label: format!("{operation}, height {height}, degree {degree}, precision {precision}"),
                value: outcome.seconds() / seconds,
                is_bound: matches!(outcome, Outcome::Stopped(_)),
            })
        });
        table.push(&[
            operation,
            &height.to_string(),
            &degree.to_string(),
            precision,
            &coordinates.field.characteristic().bits().to_string(),
            &page::figure(ours.megabytes),
            &outcome.map_or(if is_in_reach { "not found" } else { "out of reach" }.to_owned(), Outcome::text),
            &milliseconds(ours.computing),
            &ratio.as_ref().map_or(String::new(), Ratio::text),
            &narrow_ratio.as_ref().map_or(String::new(), Ratio::text),
        ]);
        ratios.extend(ratio);
        narrow_ratios.extend(narrow_ratio);
    }
    table.text()
        + &page::summary(&ratios)
        + &page::summary(&narrow_ratios).replacen("The geo", "With AVX2 alone, the geo", 1)
        + &page::write_plot("towers", "The ratios of the table", &crate::plot::bars(&ratios))
}
