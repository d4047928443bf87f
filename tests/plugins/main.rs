//! The plugins in the real hosts. `make test-plugins` runs the module of each host that it finds.

#[path = "../../plugins/generate/examples.rs"]
mod examples;
mod flint;
mod fronts;
mod host;
#[path = "../suite/pages.rs"]
mod pages;
mod pari;
#[allow(dead_code)]
#[path = "../suite/programs.rs"]
mod programs;
mod python;
#[allow(dead_code)]
#[path = "../suite/release.rs"]
mod release;
#[allow(dead_code)]
#[path = "../../plugins/generate/signatures.rs"]
mod signatures;
mod singular;

use std::path::PathBuf;
use std::process::Command;

use programs::{ROOT, make_install, output_of, scratch};

/// The prime, the option and the polynomial of each case for one of the hosts' functions.
fn cases(function: &str) -> Vec<[&'static str; 3]> {
    let slow = if std::env::var_os("CONTACT_SLOW_ORACLES").is_some() { "slow " } else { "" };
    let lines = include_str!("cases.tsv").lines().map(|line| line.strip_prefix(slow).unwrap_or(line));
    let rows = lines.filter_map(|line| line.strip_prefix(function)?.strip_prefix('\t'));
    let cases: Vec<_> = rows.map(|row| row.split('\t').collect::<Vec<_>>().try_into().unwrap()).collect();
    assert!(!cases.is_empty());
    cases
}

/// The shared library of a C source of this directory, built for the test with this `name`.
fn preloaded(source: &str, name: &str) -> PathBuf {
    let library = scratch(name).join(format!("{source}.so"));
    let mut compiler = Command::new("cc");
    compiler.args(["-Wall", "-Wextra", "-Werror", "-shared", "-fPIC", "-pthread"]);
    output_of(compiler.arg(format!("{ROOT}/tests/plugins/{source}.c")).arg("-o").arg(&library));
    library
}

/// The ids of the first thread of a host and of the one that second_thread.c has started.
fn both_threads(host: &host::Host) -> [u32; 2] {
    let first = host.signalled_thread;
    let entries = std::fs::read_dir(format!("/proc/{first}/task")).unwrap();
    let mut threads = entries.map(|entry| entry.unwrap().file_name().to_str().unwrap().parse().unwrap());
    [first, threads.find(|thread| *thread != first).expect("the host has a second thread")]
}

/// Runs the blocks of one language in the manual, with a new host for each page.
fn check_manual(language: &str, prompt: &str, start: impl Fn() -> host::Host) {
    let mut count = 0;
    for (path, page) in pages::pages() {
        let mut host = None;
        for (input, expected) in pages::examples(&page, language, prompt) {
            assert_eq!(host.get_or_insert_with(&start).ask(&input), expected.trim_end(), "{path}: {input}");
            count += 1;
        }
    }
    assert!(count > 0, "the manual has no examples in {language}");
}

/// Runs the blocks of one language in the manual of the release.
fn check_release(language: &str, prompt: &str, start: impl Fn() -> host::Host) {
    let Some(release) = release::checkout(&format!("released-{language}")) else { return };
    let mut outputs = Vec::new();
    for (_, page) in pages::pages_under(&release) {
        let mut host = None;
        for (input, released) in pages::examples(&page, language, prompt) {
            let today = host.get_or_insert_with(&start).ask(&input);
            outputs.push([input, released.trim_end().to_owned(), today]);
        }
    }
    release::check_outputs(language, &outputs);
}

/// Installs the plugins that are built, and gives the prefix.
fn installed(name: &str) -> PathBuf {
    let prefix = scratch(name);
    let plugins = host::plugins();
    let build = PathBuf::from(std::env::var_os("CONTACT_BUILD").unwrap());
    let mut install = make_install(&build, &prefix);
    output_of(install.arg(format!("PREFIX={}", prefix.display())).arg(format!("PLUGINS={}", plugins.display())));
    prefix
}
