//! Runs the examples of the README and of `docs`, and refuses one that no test runs.
//!
//! | block | its test |
//! |---|---|
//! | `console` | it is run here, and must print what it shows. A picture that it draws must be the one in `docs/plots` |
//! | `gp`, `singular` | the same, in that host, by `tests/plugins` |
//! | `julia` | the same, in `docs/platforms.md` alone, by `tests/julia.jl` |
//! | `pycon`, `sage` | the same, by `plugins/python/tests`. Only the page on Python has `sage` |
//! | `c`, `cpp` | its lines come in order from a program that is run |
//! | `sh` | each page that has some has a test, which lays out the files that they name |
//! | indented | it builds, tests or measures the project, so it is not run. Its target must exist |
//!
//! In `console`, a command starts with `$ `, and goes on after a final backslash. The lines up to the next command are
//! its standard output and error together. `make` uses the build under test, and installs only into a scratch directory.

use std::fs;
use std::path::Path;
use std::process::Command;

use crate::pages::{INDENTED, blocks, examples, pages, pages_under, script};
use crate::programs::{ROOT, expected_output, files, finished_build, is_installed, output_of, staged_build};
use crate::release;

/// Two of the tests are below, and the last is in `tests/plugins/flint.rs`.
const PAGES_WITH_SCRIPTS: [&str; 3] = ["docs/c-api.md", "docs/input.md", "docs/hosts/flint.md"];

/// A shell that finds the command of a staged build.
fn shell(stage: &Path, script: &str) -> Command {
    let mut shell = Command::new("sh");
    shell.env("PATH", format!("{}:{}", stage.display(), std::env::var("PATH").unwrap())).args(["-c", script]);
    shell
}

fn is_excerpt(lines: &[&str]) -> bool {
    let programs = [files("c-examples", &["c", "cpp"]), vec![Path::new(ROOT).join("plugins/flint/example.c")]].concat();
    programs.iter().any(|program| {
        let source = fs::read_to_string(program).unwrap();
        let mut rest = source.lines();
        lines.iter().all(|line| rest.any(|own| own == *line))
    })
}

/// Whether a line runs a target of make or of cargo that exists, or a script of the benchmarks.
fn is_project_command(line: &str) -> bool {
    let exists = |path: String| ["", ".rs"].iter().any(|end| Path::new(ROOT).join(path.clone() + end).exists());
    let words: Vec<_> = line.split([' ', '\'']).skip_while(|word| word.contains('=')).collect();
    let has_targets = words.windows(2).all(|pair| match pair[0] {
        "--bench" => exists(format!("benches/{}", pair[1])),
        "--example" => exists(format!("examples/{}", pair[1])),
        "--manifest-path" => exists(pair[1].to_owned()),
        _ => true,
    });
    let rules = [
        include_str!("../../Makefile"),
        include_str!("../../plugins/hosts.mk"),
        include_str!("../../plugins/python/python.mk"),
    ]
    .concat();
    has_targets
        && match words[..] {
            ["make", target, ..] => rules.contains(&format!("\n{target}:")),
            ["cargo", "fuzz", "run", "-s", "none", target, ..] => exists(format!("fuzz/fuzz_targets/{target}")),
            ["pip", "install", ".", ..] | ["sage", "-pip", "install", ".", ..] => exists("pyproject.toml".to_owned()),
            ["cargo", "bench" | "run" | "install", ..] => true,
            [script, ..] => script.starts_with("benches/") && exists(script.to_owned()),
            [] => false,
        }
}

/// The first line of each block that no test covers.
fn untested(path: &str, page: &str) -> Vec<String> {
    let is_tested = |kind: &str, lines: &[&str]| match kind {
        "console" | "gp" | "singular" => true,
        "pycon" => true,
        "sage" => path == "docs/python.md",
        "c" | "cpp" => is_excerpt(lines),
        "julia" => path == "docs/platforms.md",
        "sh" => PAGES_WITH_SCRIPTS.contains(&path),
        INDENTED => is_project_command(lines[0]),
        _ => false,
    };
    let refused = blocks(page).into_iter().filter(|(kind, lines)| !is_tested(kind, lines));
    refused.map(|(kind, lines)| format!("{path}, {kind}: {}", lines.first().unwrap_or(&""))).collect()
}

#[test]
fn every_example_has_a_test() {
    let untested: Vec<_> = pages().iter().flat_map(|(path, page)| untested(path, page)).collect();
    assert!(untested.is_empty(), "nothing runs these: {untested:#?}");
}

#[test]
fn an_example_without_a_test_is_noticed() {
    let fenced = ["", "rust", "c", "sh", "julia"].map(|kind| format!("```{kind}\nno_such_line();\n```"));
    let indented = ["? 1 + 1", "make nothing", "cargo bench --bench nothing"].map(|line| format!("    {line}"));
    for block in fenced.iter().chain(&indented) {
        assert_eq!(untested("new.md", &format!("Text.\n\n{block}\n\n    make test\n")).len(), 1, "{block}");
    }
}

#[test]
fn a_program_is_linked_as_the_manual_says() {
    if !is_installed("pkg-config") {
        return eprintln!("pkg-config is not installed");
    }
    let stage = staged_build("manual-linking");
    let source = Path::new(ROOT).join("c-examples/division.c");
    fs::copy(&source, stage.join("program.c")).unwrap();
    let make = format!("make() {{ command make -C {ROOT:?} BUILD={:?} \"$@\"; }}\n", finished_build());
    let mut shell = shell(&stage, &(make + &script(include_str!("../../docs/c-api.md"))));
    output_of(shell.current_dir(&stage).env("HOME", &stage).env_remove("MAKEFLAGS"));
    assert_eq!(output_of(Command::new(stage.join("a.out")).env_remove("LD_LIBRARY_PATH")), expected_output(&source));
}

#[test]
fn a_table_is_spread_and_resumed_as_the_manual_says() {
    if !is_installed("parallel") {
        return eprintln!("GNU parallel is not installed");
    }
    let stage = staged_build("manual-parallel");
    let genus = |index: usize| index % 7;
    let curve = |index| format!("y^2 - x^{} - 1\n", 2 * genus(index) + 1);
    let answer =
        |index| format!("{{\"line\":{},\"genus\":{},\"constant_degree\":1}}\n", index % 1000 + 1, genus(index));
    // The first run stands for one that was cut off.
    for len in [1000, 2500] {
        fs::write(stage.join("curves.txt"), (0..len).map(curve).collect::<String>()).unwrap();
        let expected: String = (0..len).map(answer).collect();
        let mut shell = shell(&stage, &script(include_str!("../../docs/input.md")));
        assert!(shell.current_dir(&stage).env("HOME", &stage).status().unwrap().success());
        assert_eq!(fs::read_to_string(stage.join("genera.jsonl")).unwrap(), expected);
    }
}

#[test]
fn the_commands_of_the_release_print_what_they_did_or_what_the_changelog_says() {
    let Some(release) = release::checkout("released-manual") else { return };
    let stage = staged_build("released-commands");
    let run = |(command, released): (String, String)| {
        let output = shell(&stage, &format!("exec 2>&1\n{command}")).current_dir(&release).output().unwrap();
        [command, released, String::from_utf8(output.stdout).unwrap()]
    };
    let commands = pages_under(&release).into_iter().flat_map(|(_, page)| examples(&page, "console", "$ "));
    release::check_outputs("console", &commands.map(run).collect::<Vec<_>>());
}

#[test]
fn the_examples_of_the_manual_are_true() {
    let stage = staged_build("manual");
    let make_flags = format!("--silent --no-print-directory CARGO=true HOSTS= BUILD={0} DESTDIR={0}", stage.display());
    let mut count = 0;
    for (path, page) in pages() {
        for (command, expected) in examples(&page, "console", "$ ") {
            let mut shell = shell(&stage, &format!("exec 2>&1\n{command}"));
            let picture = command.split(' ').skip_while(|word| *word != "--svg").nth(1);
            let directory = if picture.is_some() { &stage } else { Path::new(ROOT) };
            let output = shell.current_dir(directory).env("MAKEFLAGS", &make_flags).output().unwrap();
            assert_eq!(String::from_utf8_lossy(&output.stdout), expected, "{path}: {command}");
            if let Some(name) = picture {
                let [drawn, shown] =
                    [&stage, &Path::new(ROOT).join("docs/plots")].map(|place| fs::read(place.join(name)));
                assert!(drawn.unwrap() == shown.unwrap(), "{path}: docs/plots/{name} is not what its command draws");
            }
            count += 1;
        }
    }
    assert!(count > 0, "the manual has no examples");
}
