//! The counts of a run, and the file under the target directory that keeps them.
//!
//! The file has a line for each family: its name, the cases that were checked, refused and limited, the seconds, and the
//! numbers of the cases that differ.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

use crate::families::Family;

const FILE: &str = concat!(env!("CARGO_TARGET_TMPDIR"), "/differential.txt");

/// The outcomes of the first cases of one family.
#[derive(Default)]
pub struct Tally {
    pub checked: u64,
    pub refused: u64,
    pub limited: u64,
    pub seconds: f64,
    pub differing: Vec<u64>,
}

impl Tally {
    /// The number of cases so far, which is that of the next one.
    pub fn drawn(&self) -> u64 {
        self.checked + self.refused + self.limited + self.differing.len() as u64
    }

    fn parse(line: &str) -> Option<(String, Self)> {
        let mut words = line.split_whitespace();
        let name = words.next()?.to_owned();
        let checked = words.next()?.parse().ok()?;
        let refused = words.next()?.parse().ok()?;
        let limited = words.next()?.parse().ok()?;
        let seconds = words.next()?.parse().ok()?;
        let differing = words.map(|word| word.parse().ok()).collect::<Option<_>>()?;
        Some((name, Self { checked, refused, limited, seconds, differing }))
    }

    fn print(&self, name: &str) {
        let Self { checked, refused, limited, seconds, differing } = self;
        println!("{name:<22}{checked:>9}{refused:>9}{limited:>9}{:>9}{seconds:>9.1}", differing.len());
    }
}

#[derive(Default)]
pub struct Progress(BTreeMap<String, Tally>);

impl Progress {
    /// The saved progress, which is empty if there is no file.
    pub fn load() -> Self {
        println!("the progress is kept in {FILE}");
        let text = fs::read_to_string(FILE).unwrap_or_default();
        Self(text.lines().map(Tally::parse).collect::<Option<_>>().expect("the file of progress is well formed"))
    }

    /// Replaces the file in one step, so that the run may be stopped at any time.
    pub fn save(&self) {
        let mut text = String::new();
        for (name, Tally { checked, refused, limited, seconds, differing }) in &self.0 {
            let differing: String = differing.iter().map(|number| format!(" {number}")).collect();
            text += &format!("{name} {checked} {refused} {limited} {seconds:.3}{differing}\n");
        }
        let draft = Path::new(FILE).with_extension("new");
        fs::write(&draft, text).and_then(|()| fs::rename(&draft, FILE)).expect("the file of progress can be written");
    }

    pub fn tally(&mut self, family: &str) -> &mut Tally {
        self.0.entry(family.to_owned()).or_default()
    }

    /// Prints the tallies of some families, and their sum.
    pub fn print(&self, families: &[&Family]) {
        println!("{:<22}  checked  refused  limited   differ  seconds", "family");
        let mut all = Tally::default();
        for family in families {
            let tally = &self.0[family.name];
            tally.print(family.name);
            all.checked += tally.checked;
            all.refused += tally.refused;
            all.limited += tally.limited;
            all.seconds += tally.seconds;
            all.differing.extend(&tally.differing);
        }
        all.print("all");
    }
}
