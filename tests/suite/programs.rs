//! Finds what cargo has built, and runs other programs.

use std::fs;
use std::os::unix::fs::symlink;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::OnceLock;

pub const ROOT: &str = env!("CARGO_MANIFEST_DIR");

/// An empty directory for one test.
pub fn scratch(name: &str) -> PathBuf {
    let directory = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    if directory.exists() {
        fs::remove_dir_all(&directory).unwrap();
    }
    fs::create_dir_all(&directory).unwrap();
    directory
}

/// A directory for one test, with the libraries and the command of this build as cargo leaves them.
pub fn staged_build(name: &str) -> PathBuf {
    let stage = scratch(name);
    let tests = std::env::current_exe().unwrap();
    for library in ["libcontact.so", "libcontact.a"] {
        symlink(tests.with_file_name(library), stage.join(library)).unwrap();
    }
    symlink("libcontact.so", stage.join("libcontact.so.0")).unwrap();
    symlink(env!("CARGO_BIN_EXE_contact"), stage.join("contact")).unwrap();
    stage
}

/// `make` in the repository, with this build directory.
pub fn make(build: &Path) -> Command {
    let mut make = Command::new("make");
    make.current_dir(ROOT).env_remove("MAKEFLAGS").env_remove("MAKELEVEL").env_remove("HOSTS");
    make.arg(format!("BUILD={}", build.display()));
    make
}

/// This build as `make` leaves it, without plugins. The tests share the directory, and only read it.
pub fn finished_build() -> &'static Path {
    static BUILD: OnceLock<PathBuf> = OnceLock::new();
    BUILD.get_or_init(|| {
        let build = staged_build("finished");
        output_of(make(&build).args(["CARGO=true", "HOSTS="]));
        build
    })
}

/// `make install` on a path that has no cargo, no compiler and no host. Its few tools are linked under `directory`.
pub fn make_install(build: &Path, directory: &Path) -> Command {
    let tools = directory.join("tools");
    fs::create_dir(&tools).unwrap();
    let path = std::env::var_os("PATH").unwrap();
    for tool in ["cat", "chmod", "find", "install", "ln", "make", "sed", "true", "uname"] {
        let found = std::env::split_paths(&path).map(|entry| entry.join(tool)).find(|file| file.is_file());
        symlink(found.expect(tool), tools.join(tool)).unwrap();
    }
    let mut make = make(build);
    make.env("PATH", tools).env_remove("CARGO").arg("install");
    make
}

/// The files of a directory of the repository that have one of the extensions.
pub fn files(directory: &str, extensions: &[&str]) -> Vec<PathBuf> {
    let paths = fs::read_dir(Path::new(ROOT).join(directory)).unwrap().map(|entry| entry.unwrap().path());
    let mut files: Vec<_> =
        paths.filter(|path| extensions.iter().any(|e| path.extension() == Some(e.as_ref()))).collect();
    files.sort();
    files
}

pub fn is_installed(program: &str) -> bool {
    Command::new(program).arg("--version").output().is_ok()
}

/// The standard output of a command that must succeed and write no error.
#[track_caller]
pub fn output_of(command: &mut Command) -> String {
    let output = command.output().unwrap_or_else(|error| panic!("{command:?}: {error}"));
    let errors = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.success() && errors.is_empty(), "{command:?}: {}\n{errors}", output.status);
    String::from_utf8(output.stdout).unwrap()
}

/// The comment that ends a source after the line `// Output:`. Without one, the program and the library print nothing.
pub fn expected_output(source: &Path) -> String {
    let text = fs::read_to_string(source).unwrap();
    let lines = text.lines().skip_while(|line| *line != "// Output:").skip(1);
    lines.map(|line| line.trim_start_matches("// ").to_owned() + "\n").collect()
}

/// Runs the program of a source, which must print its `expected_output`.
#[track_caller]
pub fn check_run(source: &Path, command: &mut Command) {
    // Cargo's search path would come before the program's own.
    assert_eq!(output_of(command.env_remove("LD_LIBRARY_PATH")), expected_output(source), "{}", source.display());
}
