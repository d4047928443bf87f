//! The header for FLINT, from an installed prefix.

use std::process::Command;

use crate::installed;
use crate::programs::{ROOT, expected_output, is_installed, output_of};

#[test]
fn programs_convert_and_compute() {
    let (prefix, flint) = (installed("flint-prefix", "flint"), std::env::var("FLINT_FLAGS").unwrap());
    let own = format!("-I{0}/include -L{0}/lib -Wl,-rpath,{0}/lib -lcontact", prefix.display());
    for (source, compiler) in [
        ("tests/plugins/flint.c", "cc -std=gnu99"),
        ("plugins/flint/example.c", "cc -std=gnu99"),
        ("plugins/flint/example.c", "c++ -std=gnu++17 -x c++"),
    ] {
        let (source, program) = (format!("{ROOT}/{source}"), prefix.join("program"));
        let line = format!("{compiler} -Wall -Wextra -Werror {source:?} {own} {flint} -o {program:?}");
        output_of(Command::new("sh").args(["-c", &line]));
        // FLINT keeps pools of integers, whose blocks look possibly lost.
        let checker = [
            "valgrind",
            "-q",
            "--error-exitcode=99",
            "--leak-check=full",
            "--show-possibly-lost=no",
            "--errors-for-leak-kinds=definite",
        ];
        let runner: &[&str] = if is_installed("valgrind") { &checker } else { &["env"] };
        let output = output_of(Command::new(runner[0]).args(&runner[1..]).arg(program).env_remove("LD_LIBRARY_PATH"));
        assert_eq!(output, expected_output(source.as_ref()));
    }
}

#[test]
fn the_manual_shows_the_example() {
    let example = include_str!("../../plugins/flint/example.c");
    let blocks: Vec<_> = include_str!("../../docs/hosts/flint.md").split("```c\n").skip(1).collect();
    assert!(!blocks.is_empty());
    for line in blocks.iter().flat_map(|block| block.lines().take_while(|line| *line != "```")) {
        assert!(example.contains(line), "{line}");
    }
}
