//! The header, and the programs of `c-examples` and `ffi-tests`.

use std::collections::HashSet;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::Mutex;

use contact::operations::{Kind, Operation};

use crate::programs::{ROOT, check_run, files, finished_build, is_installed, output_of, scratch, staged_build};
use crate::release;

fn sources() -> Vec<PathBuf> {
    let examples = files("c-examples", &["c", "cpp"]);
    let tests = files("ffi-tests", &["c", "cpp"]);
    assert!(!examples.is_empty() && !tests.is_empty());
    [examples, tests].concat()
}

fn compile(source: &Path, directory: &Path, flags: &[String]) -> PathBuf {
    let (compiler, standard) = if source.extension().unwrap() == "c" { ("cc", "c99") } else { ("c++", "c++17") };
    let program = directory.join(source.to_str().unwrap().trim_start_matches(ROOT).replace(['/', '.'], "-"));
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

#[test]
fn programs_run_with_the_shared_library() {
    let stage = staged_build("shared");
    for source in sources() {
        check_run(&source, &mut Command::new(compile(&source, &stage, &shared_flags(&stage))));
    }
}

#[test]
fn c_and_the_command_agree_on_each_example_of_each_operation() {
    let stage = staged_build("operations");
    let program = compile(&Path::new(ROOT).join("c-examples/any_operation.c"), &stage, &shared_flags(&stage));
    for operation in Operation::all() {
        for example in operation.examples {
            let mut from_c = Command::new(&program);
            let mut from_command = Command::new(env!("CARGO_BIN_EXE_contact"));
            from_c.env_remove("LD_LIBRARY_PATH").arg(operation.name);
            from_command.args([operation.name, "--json"]);
            for (name, text) in example.iter() {
                match operation.parameter(name).unwrap() {
                    parameter if parameter.kind == Kind::Picture => continue,
                    parameter if parameter.kind == Kind::Flag => from_command.arg(format!("--{name}")),
                    parameter if parameter.is_positional => from_command.arg(text),
                    _ => from_command.arg(format!("--{name}={text}")),
                };
                from_c.args([name, text]);
            }
            assert_eq!(output_of(&mut from_c), output_of(&mut from_command), "{}", operation.name);
        }
    }
}

/// With its own header, a program is the binary that a user of the release has.
#[test]
fn programs_of_the_release_still_compile_and_run() {
    let Some(release) = release::checkout("released-sources") else { return };
    release::upgrade_programs(&release);
    let stage = staged_build("released-programs");
    let sources =
        ["c-examples", "ffi-tests"].map(|directory| files(release.join(directory).to_str().unwrap(), &["c", "cpp"]));
    let with_own_header = [vec![format!("-I{}/include", release.display())], shared_flags(&stage)].concat();
    for source in sources.concat() {
        compile(&source, &stage, &[format!("-I{ROOT}/include"), "-fsyntax-only".to_owned()]);
        check_run(&source, &mut Command::new(compile(&source, &stage, &with_own_header)));
    }
}

#[test]
fn programs_run_with_the_static_library() {
    let stage = scratch("static");
    let mut flags = vec![format!("-I{ROOT}/include"), format!("{}/libcontact.a", finished_build().display())];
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
    let queue = Mutex::new(sources());
    let flags = shared_flags(&stage);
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
