//! The command line.

use crate::families::{ALL_CASES, Family, PEERS, THEOREMS};

pub const USAGE: &str = "\
cargo bench --bench differential -- [options] [families]

  --cases N   check N cases in place of a million, of which each family has its share
  --no-peers  leave out the families that need gp or Singular
  --fresh     start at the first case, and neither read nor write the file of progress
  --limited   print the number of each case that passes its limit
  --case N    run the case N of the families alone, with no limit on work, and print its input
  --perturb   falsify answers of the library, and fail unless the checks notice";

pub enum Mode {
    Run,
    /// Runs the case with a number alone.
    Show(u64),
    Perturb,
}

pub struct Options {
    pub mode: Mode,
    /// The number of cases that all families check together, whether they are chosen or not.
    pub cases: u64,
    pub resumes: bool,
    pub lists_limited: bool,
    pub families: Vec<&'static Family>,
}

impl Options {
    pub fn parse(mut arguments: impl Iterator<Item = String>) -> Result<Self, String> {
        let mut options =
            Self { mode: Mode::Run, cases: ALL_CASES, resumes: true, lists_limited: false, families: Vec::new() };
        let mut has_peers = true;
        while let Some(argument) = arguments.next() {
            let mut number = || {
                let number = arguments.next().and_then(|text| text.parse::<u32>().ok());
                number.map(u64::from).ok_or(format!("{argument} needs a number below 2^32"))
            };
            match argument.as_str() {
                // Cargo passes this to every benchmark.
                "--bench" => {}
                "--cases" => options.cases = number()?,
                "--no-peers" => has_peers = false,
                "--fresh" => options.resumes = false,
                "--limited" => options.lists_limited = true,
                "--case" => options.mode = Mode::Show(number()?),
                "--perturb" => options.mode = Mode::Perturb,
                name => {
                    let family = THEOREMS.iter().chain(PEERS).find(|family| family.name == name);
                    options.families.push(family.ok_or(format!("{name} is neither an option nor a family"))?);
                }
            }
        }
        if options.families.is_empty() {
            options.families = THEOREMS.iter().chain(PEERS).collect();
        }
        options.families.retain(|family| has_peers || PEERS.iter().all(|own| own.name != family.name));
        Ok(options)
    }
}
