//! The files of the last release, from the history of the repository, and what has changed for its examples.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::programs::{ROOT, output_of, scratch};

const COMMIT: &str = "dae0e66";

/// A directory with the files of the release, for one test. `None` in a copy without that history.
pub fn checkout(name: &str) -> Option<PathBuf> {
    let archive = scratch(name).join("release.tar");
    let mut git = Command::new("git");
    git.current_dir(ROOT).args(["archive", "--output"]).arg(&archive).arg(COMMIT);
    if !git.output().is_ok_and(|output| output.status.success()) {
        eprintln!("the history has no commit {COMMIT}");
        return None;
    }
    let directory = archive.parent()?.to_owned();
    output_of(Command::new("tar").current_dir(&directory).arg("-xf").arg(&archive));
    Some(directory)
}

/// The rows of `release.tsv` for a language, after the words of the changelog that state their change.
fn changes(language: &str) -> Vec<&'static str> {
    let rows = include_str!("release.tsv").lines().filter_map(|row| row.strip_prefix(language)?.strip_prefix('\t'));
    let change = |row: &'static str| {
        let (words, change) = row.split_once('\t').expect("a row has a change");
        assert!(include_str!("../../CHANGELOG.md").contains(words), "the changelog lacks {words:?}, for {change}");
        change
    };
    rows.map(change).collect()
}

/// Applies the upgrade steps of the changelog to the programs of `ffi-tests` in a [`checkout`].
pub fn upgrade_programs(release: &Path) {
    for change in changes("c") {
        let [file, old, new] = change.split('\t').collect::<Vec<_>>()[..] else { panic!("five columns in {change}") };
        let path = release.join("ffi-tests").join(file);
        let source = fs::read_to_string(&path).unwrap();
        assert!(source.contains(old), "{file} lacks {old}");
        fs::write(path, source.replace(old, new)).unwrap();
    }
}

/// Checks some examples of the release, each with the output that its manual shows and today's. Those that differ must
/// be exactly the ones that `release.tsv` lists for the language.
pub fn check_outputs(language: &str, examples: &[[String; 3]]) {
    assert!(!examples.is_empty(), "the release has no examples in {language}");
    let listed = changes(language);
    let changed: Vec<_> = examples.iter().filter(|[_, released, today]| released != today).collect();
    let unlisted: Vec<_> = changed.iter().filter(|[input, ..]| !listed.contains(&input.as_str())).collect();
    assert!(unlisted.is_empty(), "nothing states these changes: {unlisted:#?}");
    for input in listed {
        assert!(changed.iter().any(|[own, ..]| own == input), "this prints what it did: {input}");
    }
}
