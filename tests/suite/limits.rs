//! The budget of a call: its units of work, its polls, what an interrupt leaves behind, and the command under limits.

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use contact::ErrorKind::{Interrupted, Limit};
use contact::{
    Algorithm, Arithmetic, BasisElement, Control, Curve, Field, Kernel, LocalField, LocalPolynomial, Method, Place,
    Polynomial, Result, Series, SeriesRing, Singularity, Slope, Tower,
};

use crate::support::assert_refused;

fn plane(field: &str, text: &str) -> Result<Polynomial> {
    Polynomial::parse(&field.parse()?, &["x", "y"], text)
}

fn p_adic(text: &str) -> Result<LocalPolynomial> {
    LocalPolynomial::parse(&"Qp(2)".parse()?, &["t"], text)
}

fn over_series(field: &str, text: &str) -> Result<LocalPolynomial> {
    LocalPolynomial::parse(&LocalField::laurent(&field.parse()?), &["x", "y"], text)
}

/// What the progress callback has seen of a run.
#[derive(Default)]
struct Seen {
    polls: AtomicU64,
    work: AtomicU64,
}

fn watch(control: &mut Control) -> Arc<Seen> {
    let seen = Arc::new(Seen::default());
    let shared = seen.clone();
    control.set_progress(Some(Box::new(move |progress| {
        shared.polls.fetch_add(1, Relaxed);
        shared.work.store(progress.work, Relaxed);
    })));
    seen
}

/// The units of work that a job does.
fn work_of<T>(kernel: Kernel, job: impl FnOnce() -> Result<T>) -> u64 {
    /// Enough work to bring on a last poll.
    const LAST: usize = 1 << 30;
    let mut control = Control::new();
    control.set_kernel(kernel);
    let seen = watch(&mut control);
    control.run(|| job().and_then(|_| Control::checkpoint(LAST, 0))).unwrap();
    seen.work.load(Relaxed) - LAST as u64
}

#[track_caller]
fn assert_same_work<T>(job: impl Fn() -> Result<T>) {
    let work = [Kernel::Portable, Kernel::Avx2, Kernel::Auto].map(|kernel| work_of(kernel, &job));
    assert!(work[0] > 10_000 && work == [work[0]; 3], "{work:?}");
}

#[test]
fn work_does_not_depend_on_the_kernel() {
    for field in ["GF(32003)", "GF(2^61-1)", "GF(2^127-1)", "GF(7^3)", "Q"] {
        assert_same_work(|| plane(field, "(1 + x + y)^30*(2 + x - y)^40"));
        assert_same_work(|| over_series(field, "y^5 + y^2*(1 + x) + x*y + x^3")?.factor(150));
        assert_same_work(|| Curve::new(&plane(field, "((y^2 - x^3)^2 - x^5*y)*(y^2 - 2*x^2 - x^5) + x^13")?)?.genus());
        assert_same_work(|| {
            let relations = "phi1^2 - z; phi2^2 - z^2*phi1; phi3^2 - z^4*phi2";
            let tower = Tower::parse(&field.parse()?, relations, &[Slope::Finite(7.into())])?;
            let a = Series::parse(&tower, "phi4^2 + z^2*phi3*phi4*(1 + z + phi1)^9")?;
            Arithmetic::new(&tower, 40.into(), Method::Auto)?.pow(&a, 5)
        });
    }
    assert_same_work(|| p_adic("((t^2 - 2)^2 + 32*t)*(t^3 + t + 1)*(t - 4) + 2^20")?.factor(5000));
    assert_same_work(|| Polynomial::parse(&"GF(32003)".parse()?, &["x"], "x^400 + x + 1")?.factor());
    let ring = SeriesRing::new(&Field::rationals(), &["x", "y", "z"]).unwrap();
    assert_same_work(|| ring.parse("tan(sin(x))")?.expand(200));
    assert_same_work(|| ring.parse("log(sinc(x + y^2))/z")?.expand(12));
    assert_same_work(|| ring.uniformize(&[ring.parse("z^3 + x*z + sin(y)")?], None));
}

/// The number of polls of a job, at the default interval.
fn polls_of<T>(job: impl FnOnce() -> Result<T>) -> u64 {
    let mut control = Control::new();
    let seen = watch(&mut control);
    control.run(job).unwrap();
    seen.polls.load(Relaxed)
}

/// Each of these passes over tens of megabytes, nearly all of them zeros, and so needs a poll for every few.
#[test]
fn sparse_input_of_a_high_degree_is_polled() {
    let high = p_adic("t^1000000 + t + 2").unwrap();
    let curve = Curve::new(&plane("GF(70001)", "y^1500 - x^1499*(x + 1)^7").unwrap()).unwrap();
    let polls = [
        polls_of(|| p_adic("t^1000000 + t + 2")),
        polls_of(|| over_series("Q", "y^1000000 + y + x")),
        polls_of(|| high.polygon()),
        polls_of(|| Ok(high.valuations())),
        polls_of(|| curve.integral_basis(Algorithm::Contact)),
    ];
    let least = [20, 15, 5, 5, 70];
    assert!(polls.iter().zip(least).all(|(&polls, least)| polls >= least), "{polls:?}");
}

/// These tests are built with the profile of the library.
#[test]
fn overflow_is_checked_and_is_a_limit() {
    assert_refused(Control::new().run(|| Ok(std::hint::black_box(i64::MAX) + 1)), Limit, "machine integer");
}

/// All that a curve answers.
#[derive(Debug, PartialEq)]
struct Answers {
    genus: u64,
    singularities: Vec<Singularity>,
    basis: Vec<BasisElement>,
    discriminant: Polynomial,
    places: Option<Vec<Place>>,
}

fn answers(curve: &Curve, is_finite: bool) -> Result<Answers> {
    Ok(Answers {
        genus: curve.genus()?,
        singularities: curve.singularities()?,
        basis: curve.integral_basis(Algorithm::Contact)?.hermite()?.elements().to_vec(),
        discriminant: curve.discriminant()?,
        places: is_finite.then(|| curve.places(1)).transpose()?,
    })
}

/// A curve keeps what a call has finished. Nothing half done may be among it.
#[test]
fn an_interrupted_curve_gives_the_same_answers() {
    const STOPS: u64 = 60;
    let equation = "((y^2 - x^3)^2 - x^5*y)*(x*y^2 + y - (x^2 + x + 1)^2) + x^11*(x^2 + x + 1)^3";
    for field in ["GF(2)", "GF(11)", "GF(9)", "Q"] {
        let f = plane(field, equation).unwrap();
        let is_finite = field != "Q";
        let mut control = Control::new();
        control.set_poll_interval(Some(200));
        let seen = watch(&mut control);
        let fresh = Curve::new(&f).unwrap();
        let expected = control.run(|| answers(&fresh, is_finite)).unwrap();
        let polls = seen.polls.load(Relaxed);
        assert!(polls > 10 * STOPS && !expected.singularities.is_empty(), "{field}: {polls} polls");

        for stop in 0..STOPS {
            let curve = Curve::new(&f).unwrap();
            let mut polls_left = 1 + stop * polls / STOPS;
            control.set_interrupt(Some(Box::new(move || {
                polls_left -= 1;
                polls_left == 0
            })));
            assert_refused(control.run(|| answers(&curve, is_finite)), Interrupted, "interrupted");
            assert_eq!(answers(&curve, is_finite).unwrap(), expected, "{field}, stop {stop}");
        }
    }
}

#[cfg(all(feature = "capi", feature = "cli", target_os = "linux"))]
mod command {
    use std::process::{Command, Output};

    /// Runs the command in a shell, after a line that may set limits or begin a pipe.
    fn run(before: &str, arguments: &str) -> Output {
        let line = format!("{before} \"$0\" {arguments}");
        Command::new("sh").args(["-c", &line, env!("CARGO_BIN_EXE_contact")]).output().unwrap()
    }

    #[track_caller]
    fn assert_fails(before: &str, arguments: &str, words: &str) {
        let output = run(before, arguments);
        let message = String::from_utf8_lossy(&output.stderr);
        assert!(output.status.code() == Some(1) && message.contains(words), "{before} {arguments}: {output:?}");
    }

    #[test]
    fn no_job_aborts_in_a_limited_address_space() {
        assert_fails("ulimit -v 600000;", "expand --prec 4000000 '1/(1-x)'", "out of memory");
        for arguments in [
            "expand --prec 4000000 '1/(1-x)' --max-memory 8000",
            "poly-factor '(1+x+y+z)^250'",
            "div --field 'GF(70001)' --tower 'phi1^2-z' --slopes 3/2 --prec 3 'phi2^1000000' 'phi2+z*phi1'",
            "slope-factor --field 'Qp(2)' --prec 5 't^4000000+t+2'",
            "factor --field 'GF(2^61-1)' --prec 4000000 'y^40+y^20*(1+x)+x*y+x^3'",
            "puiseux --field 'GF(7)' --prec 20000000 'y^2-x^3-x^4'",
            "invariants --field 'GF(70001)' --json 'y^1400-x^1400'",
            "integral-basis --field 'GF(70001)' --threads 4 'y^9000-x^8999*(x+1)^7'",
        ] {
            for limit in ["ulimit -v 70000;", "ulimit -v 130000;", "ulimit -d 45000;"] {
                assert_fails(limit, arguments, "out of memory");
            }
        }
    }

    #[test]
    fn a_batch_goes_on_past_lines_that_exhaust_the_address_space() {
        let lines = "ulimit -v 200000; for i in 1 2 3 4 5 6; do echo '1/(1-x)'; echo \"$i*x\"; done |";
        let output = run(lines, "expand --prec 4000000 --batch --threads 1000");
        let answers = String::from_utf8_lossy(&output.stdout);
        assert_eq!(output.status.code(), Some(1), "{output:?}");
        assert_eq!(answers.matches("out of memory").count(), 6, "{answers}");
        assert_eq!(answers.matches("\"result\"").count(), 6, "{answers}");
    }

    /// The intersections take 16 MB in the library, and nine times that in the report.
    #[test]
    fn the_report_counts_against_the_limit_on_memory() {
        assert_fails("", "invariants --field 'GF(70001)' --max-memory 64 'y^1400-x^1400'", "memory limit");
    }
}
