//! A million seeded cases, rich in singularities, whose answers are checked by theorems, by other algorithms, and by PARI
//! and Singular.
//!
//!     cargo bench --bench differential [-- options] [families]
//!
//! A case is determined by its family and its number. Each family draws cases until its share of them is checked. The run
//! prints each disagreement, and then fails. [`options::USAGE`] lists the options.

mod algebra;
mod case;
mod curves;
mod draw;
mod exact;
mod families;
mod function_fields;
mod jacobians;
mod local;
mod number_fields;
mod options;
mod pari;
mod peer;
mod perturbation;
mod power_series;
mod progress;
mod singular;
mod towers;
mod uniformization;

use std::process::ExitCode;
use std::time::Instant;

use case::{Case, Stop};
use families::Family;
use options::{Mode, Options};
use progress::{Progress, Tally};

/// The families take turns, and the progress is saved after each. So a run that is stopped has some cases of all.
const ROUNDS: u64 = 200;

/// Runs one case, and counts its outcome.
fn count(options: &Options, family: &Family, number: u64, tally: &mut Tally) {
    let started = Instant::now();
    let (case, outcome) = family.run(number, None);
    tally.seconds += started.elapsed().as_secs_f64();
    match outcome {
        Ok(()) => tally.checked += 1,
        Err(Stop::Refused(_)) => tally.refused += 1,
        Err(Stop::Limited) => {
            if options.lists_limited {
                println!("{} --case {number}: {}", family.name, Stop::Limited);
            }
            tally.limited += 1;
        }
        Err(Stop::Differs(how)) => {
            println!("{} --case {number}: {how}\n{}", family.name, case.inputs());
            tally.differing.push(number);
        }
    }
}

/// Draws cases until each family has its share, and says whether all agree.
fn run(options: &Options) -> bool {
    let mut progress = if options.resumes { Progress::load() } else { Progress::default() };
    // The library may have been mended since these differed.
    for family in &options.families {
        let tally = progress.tally(family.name);
        for number in std::mem::take(&mut tally.differing) {
            count(options, family, number, tally);
        }
    }
    for round in 1..=ROUNDS {
        for family in &options.families {
            let goal = (family.share * options.cases * round).div_ceil(families::ALL_CASES * ROUNDS);
            let tally = progress.tally(family.name);
            while tally.checked + (tally.differing.len() as u64) < goal {
                assert!(tally.drawn() < 20 * (tally.checked + 50), "{} checks too few of its cases", family.name);
                count(options, family, tally.drawn(), tally);
            }
            if options.resumes {
                progress.save();
            }
        }
    }
    progress.print(&options.families);
    options.families.iter().all(|family| progress.tally(family.name).differing.is_empty())
}

/// Prints the input and the outcome of one case without a limit on work, and says whether it is free of disagreement.
fn show(family: &Family, number: u64) -> bool {
    let mut case = Case::new(family.name, number, None);
    case.prints_inputs = true;
    let outcome = family.run_within(None, &mut case);
    match &outcome {
        Ok(()) => println!("{}: checked", family.name),
        Err(stop) => println!("{}: {stop}", family.name),
    }
    !matches!(outcome, Err(Stop::Differs(_)))
}

fn main() -> ExitCode {
    let options = match Options::parse(std::env::args().skip(1)) {
        Ok(options) => options,
        Err(fault) => {
            eprintln!("{fault}\n\n{}", options::USAGE);
            return ExitCode::from(2);
        }
    };
    draw::prepare_fields();
    let families = options.families.iter();
    let has_passed = match options.mode {
        Mode::Run => run(&options),
        Mode::Show(number) => families.filter(|family| !show(family, number)).count() == 0,
        Mode::Perturb => families.filter(|family| !perturbation::is_noticed(family)).count() == 0,
    };
    peer::stop_all();
    if has_passed { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}
