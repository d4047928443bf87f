//! The header, the programs of `c-examples` and `ffi-tests`, and the installed library.

use std::collections::HashSet;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::Mutex;

use crate::programs::{ROOT, expected_output, files, is_installed, output_of, staged_build};

fn sources() -> Vec<PathBuf> {
    let (examples, tests) = (files("c-examples", &["c", "cpp"]), files("ffi-tests", &["c", "cpp"]));
    assert!(!examples.is_empty() && !tests.is_empty());
    [examples, tests].concat()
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
    // This is the slowest test, so it takes more than one core.
    let (queue, flags) = (Mutex::new(sources()), shared_flags(&stage));
    let work = || {
        for source in std::iter::from_fn(|| queue.lock().unwrap().pop()) {
            let mut valgrind = Command::new("valgrind");
            valgrind.env("UNDER_VALGRIND", "1");
            valgrind.args(["--quiet", "--error-exitcode=99", "--leak-check=full", "--fair-sched=try"]);
            check_run(&source, valgrind.arg(compile(&source, &stage, &flags)));
        }
    };
    std::thread::scope(|scope| (0..2).for_each(|_| drop(scope.spawn(work))));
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
fn the_frozen_abi_has_all_of_the_header() {
    let code = |text: &'static str| text.lines().filter(|line| !line.trim_start().starts_with(['/', '#']));
    let words = |line: &'static str| line.split(|c: char| !c.is_alphanumeric() && c != '_');
    let frozen: HashSet<_> = code(include_str!("../../ffi-tests/abi.c")).flat_map(words).collect();
    let is_name = |word: &&str| word.to_lowercase().starts_with("contact_") && *word != "CONTACT_CHECKED";
    // A value of an enum crosses as an int.
    let enums = include_str!("../../cbindgen.toml");
    for name in code(include_str!("../../include/contact.h")).flat_map(words).filter(is_name) {
        assert!(
            frozen.contains(name) || enums.contains(&format!("\"{name}\"")),
            "{name} is not recorded in ffi-tests/abi.c"
        );
    }
}

/// Installs into a staging directory, and gives that, the prefix in it, and a copy of the example beside it.
fn installed(name: &str) -> [PathBuf; 3] {
    let stage = staged_build(name);
    let mut make = Command::new("make");
    make.current_dir(ROOT).env_remove("MAKEFLAGS").args(["install", "CARGO=true", "HOSTS=", "PREFIX=/opt/contact"]);
    output_of(make.arg(format!("BUILD={}", stage.display())).arg(format!("DESTDIR={}", stage.display())));
    fs::copy(Path::new(ROOT).join("c-examples/branch_tower.c"), stage.join("program.c")).unwrap();
    ["", "opt/contact", "program.c"].map(|part| stage.join(part))
}

#[test]
fn pkg_config_finds_an_installed_library() {
    let ([stage, prefix, source], version) = (installed("pkg-config"), env!("CARGO_PKG_VERSION"));
    assert_eq!(output_of(Command::new(prefix.join("bin/contact")).arg("--version")), format!("contact {version}\n"));
    assert!(["include/contact.hpp", "share/contact/contact_flint.h"].iter().all(|file| prefix.join(file).is_file()));
    if !is_installed("pkg-config") {
        return eprintln!("pkg-config is not installed");
    }
    for (linking, option) in
        [(format!("-Wl,-rpath,{}/lib", prefix.display()), ""), ("-static 2> warnings".into(), "--static")]
    {
        let line =
            format!("cc program.c {linking} $(pkg-config {option} --cflags --libs 'contact = {version}') -o program");
        let mut shell = Command::new("sh");
        shell.env("PKG_CONFIG_PATH", prefix.join("lib/pkgconfig")).env("PKG_CONFIG_SYSROOT_DIR", &stage);
        output_of(shell.current_dir(&stage).args(["-c", &line]));
        check_run(&source, &mut Command::new(stage.join("program")));
    }
}

#[test]
fn cmake_finds_an_installed_library() {
    if !is_installed("cmake") {
        return eprintln!("cmake is not installed");
    }
    let ([stage, prefix, source], version) = (installed("cmake"), env!("CARGO_PKG_VERSION"));
    let mut project =
        format!("cmake_minimum_required(VERSION 3.16)\nproject(user C)\nfind_package(contact {version} REQUIRED)\n");
    for target in ["contact", "static"] {
        project += &format!("add_executable({target} program.c)\ntarget_link_libraries({target} contact::{target})\n");
    }
    fs::write(stage.join("CMakeLists.txt"), project).unwrap();
    for arguments in [&["-B", "build", &format!("-DCMAKE_PREFIX_PATH={}", prefix.display())][..], &["--build", "build"]]
    {
        output_of(Command::new("cmake").current_dir(&stage).env_remove("MAKEFLAGS").args(arguments));
    }
    for target in ["contact", "static"] {
        check_run(&source, &mut Command::new(stage.join("build").join(target)));
    }
}
