//! What the targets share: their seeds, and what becomes of a finding.
//!
//! A finding ends the run. If `CONTACT_FUZZ_FINDINGS` names a directory, the run goes on, and leaves there the shortest
//! input for each message.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::Path;
use std::time::Duration;
use std::{env, fs, panic, process};

/// An input that takes longer than this ignores its work limits, which add up to some hundredths of a second.
const LONGEST: Duration = Duration::from_secs(2);

/// Writes the seeds into the corpus of the target, and lets panics reach the library's entry points, for which an
/// overflow is a limit.
pub fn prepare(seeds: impl IntoIterator<Item = Vec<u8>>) {
    let corpus = Path::new(env!("CARGO_MANIFEST_DIR")).join("corpus").join(env!("CARGO_BIN_NAME"));
    fs::create_dir_all(&corpus).expect("the corpus is writable");
    for (index, seed) in seeds.into_iter().enumerate() {
        fs::write(corpus.join(format!("seed-{index}")), seed).expect("the corpus is writable");
    }
    panic::set_hook(Box::new(|panic| eprintln!("{panic}")));
}

fn processor_time() -> Duration {
    let mut time = libc::timespec { tv_sec: 0, tv_nsec: 0 };
    // SAFETY: `time` is a valid output.
    unsafe { libc::clock_gettime(libc::CLOCK_PROCESS_CPUTIME_ID, &mut time) };
    Duration::new(time.tv_sec as u64, time.tv_nsec as u32)
}

/// Runs a trial of an input, which gives the message of its finding if it has one.
pub fn examine(input: &[u8], trial: impl FnOnce() -> Option<String>) {
    let start = processor_time();
    if let Some(message) = trial() {
        report(input, &message, &message.replace(|letter: char| letter.is_ascii_digit(), ""));
    }
    let time = processor_time() - start;
    if time > LONGEST {
        report(input, &format!("the work limit is ignored for {time:?}"), input);
    }
}

/// Findings with the same `identity` share a file.
fn report(input: &[u8], message: &str, identity: &(impl Hash + ?Sized)) {
    let Some(directory) = env::var_os("CONTACT_FUZZ_FINDINGS") else {
        eprintln!("finding: {message}");
        process::abort();
    };
    let mut hasher = DefaultHasher::new();
    identity.hash(&mut hasher);
    let path = Path::new(&directory).join(format!("{}-{:016x}", env!("CARGO_BIN_NAME"), hasher.finish()));
    if fs::metadata(&path).is_ok_and(|known| known.len() <= input.len() as u64) {
        return;
    }
    eprintln!("finding {}: {message}", path.display());
    fs::write(path, input).expect("the directory of findings is writable");
}
