//! The header for FLINT, from an installed prefix.

use std::process::Command;

use crate::programs::{ROOT, expected_output, is_installed, output_of};
use crate::{installed, pages, release};

#[test]
fn programs_convert_and_compute() {
    let prefix = installed("flint-prefix");
    let flint = std::env::var("FLINT_FLAGS").unwrap();
    let own = format!("-I{0}/include -L{0}/lib -Wl,-rpath,{0}/lib -lcontact", prefix.display());
    let programs = [
        ("tests/plugins/flint.c", "cc -std=gnu99"),
        ("plugins/flint/example.c", "cc -std=gnu99"),
        ("plugins/flint/example.c", "c++ -std=gnu++17 -x c++"),
    ];
    // Those of the release must still work.
    let roots = std::iter::once(ROOT.into()).chain(release::checkout("released-flint"));
    for (root, (source, compiler)) in roots.flat_map(|root| programs.map(|program| (root.clone(), program))) {
        let source = format!("{}/{source}", root.display());
        let program = prefix.join("program");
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
fn a_program_is_linked_as_the_manual_says() {
    let prefix = installed("flint-manual");
    let source = format!("{ROOT}/plugins/flint/example.c");
    std::fs::copy(&source, prefix.join("program.c")).unwrap();
    // FLINT may lie outside the compiler's own paths.
    let compiler = format!("cc() {{ command cc \"$@\" {}; }}\n", std::env::var("FLINT_FLAGS").unwrap());
    let mut shell = Command::new("sh");
    shell.current_dir(&prefix).env("PKG_CONFIG_PATH", prefix.join("lib/pkgconfig"));
    output_of(shell.arg("-c").arg(compiler + &pages::script(include_str!("../../docs/hosts/flint.md"))));
    let output = output_of(Command::new(prefix.join("a.out")).env("LD_LIBRARY_PATH", prefix.join("lib")));
    assert_eq!(output, expected_output(source.as_ref()));
}
