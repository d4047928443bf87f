//! Runs the `console` examples of the README and of `docs`, and compares what they print.
//!
//! A command starts with `$ `, and goes on after a final backslash. The lines up to the next command are its standard
//! output and error together. `make` uses the build under test, and installs only into a scratch directory.

use std::fs;
use std::process::Command;

use crate::pages::examples;
use crate::programs::{ROOT, files, staged_build};

#[test]
fn the_examples_of_the_manual_are_true() {
    let stage = staged_build("manual");
    let path = format!("{}:{}", stage.display(), std::env::var("PATH").unwrap());
    let make_flags = format!("--silent --no-print-directory CARGO=true HOSTS= BUILD={0} DESTDIR={0}", stage.display());
    let mut count = 0;
    for page in [files(".", &["md"]), files("docs", &["md"])].concat() {
        for (command, expected) in examples(&fs::read_to_string(&page).unwrap(), "console", "$ ") {
            let mut shell = Command::new("sh");
            shell.current_dir(ROOT).env("PATH", &path).env("MAKEFLAGS", &make_flags);
            let output = shell.arg("-c").arg(format!("exec 2>&1\n{command}")).output().unwrap();
            assert_eq!(String::from_utf8_lossy(&output.stdout), expected, "{}: {command}", page.display());
            count += 1;
        }
    }
    assert!(count > 0, "the manual has no examples");
}
