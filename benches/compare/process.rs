//! Runs a program under a cap on its CPU time, and tells what it used.

use std::io::Write;
use std::os::unix::process::ExitStatusExt;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use serde_json::Value;

/// The first argument of this program when it only launches another.
const LAUNCH: &str = "--launch";

/// The exit code of the launcher for a program that the system has killed, as it does at the cap.
const KILLED: i32 = 2;

/// Under a cap, Linux lets the clock of a process advance by whole ticks, which are longer than many of our times.
pub const NO_CAP: f64 = f64::INFINITY;

pub const ROOT: &str = env!("CARGO_MANIFEST_DIR");

pub struct Run {
    pub output: String,
    pub errors: String,
    pub succeeded: bool,
    pub reached_cap: bool,
    pub seconds: f64,
    /// At the peak, in memory.
    pub megabytes: f64,
}

/// The peak memory of a process counts that of its parent at the start, so a fresh copy of this program is the parent.
pub fn launch_if_asked() {
    let arguments: Vec<_> = std::env::args().skip(1).collect();
    let [first, cap, program, rest @ ..] = &arguments[..] else { return };
    if first != LAUNCH {
        return;
    }
    let cap = cap.parse().unwrap_or(libc::RLIM_INFINITY);
    // SAFETY: the pointer is valid for the call.
    unsafe { libc::setrlimit(libc::RLIMIT_CPU, &libc::rlimit { rlim_cur: cap, rlim_max: cap }) };
    let code = match Command::new(program).args(rest).status() {
        Ok(status) if status.success() => 0,
        Ok(status) if status.signal() == Some(libc::SIGKILL) => KILLED,
        _ => 1,
    };
    // SAFETY: the type is plain data, and the pointer is valid for the call.
    let usage = unsafe {
        let mut usage = std::mem::zeroed();
        libc::getrusage(libc::RUSAGE_CHILDREN, &mut usage);
        usage
    };
    let seconds = |time: libc::timeval| time.tv_sec as f64 + time.tv_usec as f64 / 1e6;
    eprint!("\n{} {}", seconds(usage.ru_utime) + seconds(usage.ru_stime), usage.ru_maxrss as f64 / 1024.0);
    std::process::exit(code);
}

pub fn run(arguments: &[&str], input: &str, cap: f64) -> Run {
    let mut child = Command::new(std::env::current_exe().unwrap())
        .args([LAUNCH, &cap.ceil().to_string()])
        .args(arguments)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    let mut pipe = child.stdin.take().unwrap();
    let done = std::thread::scope(|scope| {
        // A program that reaches the cap leaves its input unread.
        scope.spawn(move || pipe.write_all(input.as_bytes()).ok());
        child.wait_with_output().unwrap()
    });
    let errors = String::from_utf8_lossy(&done.stderr);
    let (errors, usage) = errors.rsplit_once('\n').expect("the launcher reports");
    let usage: Vec<f64> = usage.split(' ').map(|number| number.parse().unwrap()).collect();
    Run {
        output: String::from_utf8_lossy(&done.stdout).into_owned(),
        errors: errors.to_owned(),
        succeeded: done.status.success(),
        // The cap is tested against a coarser clock, which on a busy machine is far off.
        reached_cap: done.status.code() == Some(KILLED) && usage[0] > 0.5 * cap,
        seconds: usage[0],
        megabytes: usage[1],
    }
}

/// A run of the command `contact`.
pub struct Own {
    pub answer: Value,
    /// Of the whole process.
    pub seconds: f64,
    /// Without reading and printing text.
    pub computing: f64,
    pub megabytes: f64,
}

/// For this process and those that it starts.
fn allow_huge_pages(is_allowed: bool) {
    // SAFETY: the option takes no pointer.
    unsafe { libc::prctl(libc::PR_SET_THP_DISABLE, libc::c_ulong::from(!is_allowed), 0u64, 0u64, 0u64) };
}

/// How often a run of so many seconds is repeated: up to seven times, within a second.
pub fn repeats(seconds: f64) -> usize {
    7.min((1.0 / seconds) as usize)
}

/// The answer of the command, from one run.
pub fn answer(arguments: &[&str]) -> Value {
    let run = run(&[&[env!("CARGO_BIN_EXE_contact"), "--json"], arguments].concat(), "", NO_CAP);
    assert!(run.succeeded, "contact {} failed: {}", arguments[0], run.errors);
    serde_json::from_str(&run.output).unwrap()
}

/// The least times of several runs.
pub fn contact(arguments: &[&str]) -> Own {
    let arguments = [&[env!("CARGO_BIN_EXE_contact"), "--json", "--stats", "--timeout=120"], arguments].concat();
    let once = || {
        let Run { output, errors, succeeded, seconds, megabytes, .. } = run(&arguments, "", NO_CAP);
        assert!(succeeded, "contact {} failed: {errors}", arguments[4]);
        let answer: Value = serde_json::from_str(&output).unwrap();
        let computing = ["prepare", "compute"].iter().map(|phase| answer["seconds"][phase].as_f64().unwrap()).sum();
        Own { answer, seconds, computing, megabytes }
    };
    // Huge pages would round the peak up by megabytes.
    allow_huge_pages(false);
    let mut best = once();
    allow_huge_pages(true);
    for _ in 0..repeats(best.seconds).max(1) {
        let next = once();
        best.seconds = best.seconds.min(next.seconds);
        best.computing = best.computing.min(next.computing);
    }
    best
}

/// A path in the directory for this benchmark's files.
pub fn scratch(name: &str) -> PathBuf {
    let directory = Path::new(env!("CARGO_TARGET_TMPDIR")).join("compare");
    std::fs::create_dir_all(&directory).unwrap();
    directory.join(name)
}

/// Saves a text, and gives the argument by which the command reads it.
pub fn file_argument(name: &str, text: &str) -> String {
    std::fs::write(scratch(name), text).unwrap();
    format!("@{}", scratch(name).display())
}

/// Builds a C program of this directory. `None` if it does not compile or link with these flags.
pub fn compiled(name: &str, flags: &str) -> Option<String> {
    let program = scratch(name).display().to_string();
    let line = format!("cc -O2 -Wall -Wextra -Werror '{ROOT}/benches/compare/{name}.c' -o '{program}' {flags}");
    Command::new("sh").args(["-c", &line]).status().ok()?.success().then_some(program)
}

/// Builds a C program of this directory with the static library of this build.
pub fn linked(name: &str) -> String {
    let library = std::env::current_exe().unwrap().with_file_name("libcontact.a");
    let flags = format!("-I'{ROOT}/include' '{}' -Wl,--gc-sections -lm", library.display());
    compiled(name, &flags).expect("the static library lies beside the benchmark")
}

/// The rows of a table of inputs.
pub fn inputs(name: &str) -> Vec<Vec<String>> {
    let table = std::fs::read_to_string(format!("{ROOT}/benches/compare/inputs/{name}.tsv")).unwrap();
    let rows = table.lines().filter(|line| !line.starts_with('#'));
    rows.map(|row| row.split('\t').map(str::to_owned).collect()).collect()
}
