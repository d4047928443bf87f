//! The header, the programs of `c-examples` and `ffi-tests`, and the installed library.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::programs::{ROOT, files, is_installed, output_of, staged_build};

fn sources() -> Vec<PathBuf> {
    let (examples, tests) = (files("c-examples", &["c"]), files("ffi-tests", &["c", "cpp"]));
    assert!(!examples.is_empty() && !tests.is_empty());
    [examples, tests].concat()
}

/// The comment that ends a source after the line `// Output:`. Without one, the program and the library print nothing.
fn expected_output(source: &Path) -> String {
    let text = fs::read_to_string(source).unwrap();
    let lines = text.lines().skip_while(|line| *line != "// Output:").skip(1);
    lines.map(|line| line.trim_start_matches("// ").to_owned() + "\n").collect()
}

fn compile(source: &Path, directory: &Path, flags: &[String]) -> PathBuf {
    let (compiler, standard) = if source.extension().unwrap() == "c" { ("cc", "c99") } else { ("c++", "c++17") };
    let program = directory.join(source.strip_prefix(ROOT).unwrap().to_str().unwrap().replace(['/', '.'], "-"));
    let mut command = Command::new(compiler);
    command.arg(format!("-std={standard}")).args(["-Wall", "-Wextra", "-pedantic", "-Werror", "-g", "-pthread"]);
    output_of(command.arg(source).args(flags).arg("-o").arg(&program));
    program
}

fn shared_flags(stage: &Path) -> Vec<String> {
    let stage = stage.display();
    let mut flags = vec![format!("-I{ROOT}/include"), format!("-L{stage}"), format!("-Wl,-rpath,{stage}")];
    flags.extend(["-lcontact", "-lm"].map(String::from));
    flags
}

#[track_caller]
fn check_run(source: &Path, command: &mut Command) {
    // Cargo's search path would come before the program's own.
    assert_eq!(output_of(command.env_remove("LD_LIBRARY_PATH")), expected_output(source), "{}", source.display());
}

#[test]
fn the_committed_header_is_current() {
    let (generated, committed) =
        (include_str!(concat!(env!("OUT_DIR"), "/contact.h")), include_str!("../../include/contact.h"));
    assert!(generated == committed, "include/contact.h is stale: run `make header`");
}

#[test]
fn programs_run_with_the_shared_library() {
    let stage = staged_build("shared");
    for source in sources() {
        check_run(&source, &mut Command::new(compile(&source, &stage, &shared_flags(&stage))));
    }
}

#[test]
fn programs_run_with_the_static_library() {
    let stage = staged_build("static");
    let mut flags = vec![format!("-I{ROOT}/include"), format!("{}/libcontact.a", stage.display())];
    flags.extend(["-Wl,--gc-sections,--strip-debug", "-lutil", "-lrt", "-lm", "-ldl"].map(String::from));
    for source in sources() {
        check_run(&source, &mut Command::new(compile(&source, &stage, &flags)));
    }
}

#[test]
fn programs_are_clean_under_valgrind() {
    if !is_installed("valgrind") {
        return eprintln!("valgrind is not installed");
    }
    let stage = staged_build("valgrind");
    for source in sources() {
        let mut valgrind = Command::new("valgrind");
        valgrind.args(["--quiet", "--error-exitcode=99", "--leak-check=full", "--fair-sched=try"]);
        check_run(&source, valgrind.arg(compile(&source, &stage, &shared_flags(&stage))));
    }
}

#[test]
fn the_shared_library_exports_the_header_and_nothing_else() {
    let library = staged_build("exports").join("libcontact.so");
    let dynamic = output_of(Command::new("readelf").arg("-d").arg(&library));
    assert!(dynamic.contains("[libcontact.so.0]") && dynamic.contains("NODELETE"), "{dynamic}");
    let header = fs::read_to_string(format!("{ROOT}/include/contact.h")).unwrap();
    let tests: String = sources().iter().chain(&files("ffi-tests", &["h"])).flat_map(fs::read_to_string).collect();
    for line in output_of(Command::new("nm").args(["-D", "--defined-only"]).arg(&library)).lines() {
        let call = format!("{}(", line.rsplit(' ').next().unwrap());
        assert!(call.starts_with("contact_") && header.contains(&call), "{call}) is not in the header");
        assert!(tests.contains(&call), "no C program calls {call})");
    }
}

#[test]
fn an_installed_library_serves_a_program() {
    let stage = staged_build("install");
    let mut make = Command::new("make");
    make.current_dir(ROOT).env_remove("MAKEFLAGS").args(["install", "CARGO=true", "PREFIX=/opt/contact"]);
    output_of(make.arg(format!("BUILD={}", stage.display())).arg(format!("DESTDIR={}", stage.display())));
    let (prefix, version) = (stage.join("opt/contact"), env!("CARGO_PKG_VERSION"));
    assert_eq!(output_of(Command::new(prefix.join("bin/contact")).arg("--version")), format!("contact {version}\n"));
    assert!(prefix.join("lib/libcontact.a").is_file());

    let mut flags = format!("-I{0}/include -L{0}/lib -lcontact", prefix.display());
    if is_installed("pkg-config") {
        let mut query = Command::new("pkg-config");
        query.env("PKG_CONFIG_PATH", prefix.join("lib/pkgconfig")).env("PKG_CONFIG_SYSROOT_DIR", &stage);
        flags = output_of(query.args(["--cflags", "--libs", &format!("contact = {version}")]));
    }
    flags += &format!(" -Wl,-rpath,{}/lib", prefix.display());
    let source = Path::new(ROOT).join("c-examples/example_4_6.c");
    let flags: Vec<_> = flags.split_whitespace().map(String::from).collect();
    check_run(&source, &mut Command::new(compile(&source, &stage, &flags)));
}
