//! Shares the CPU time of the process, or of one thread, among the phases of a command.

use std::sync::Mutex;

#[derive(Clone, Copy)]
pub enum Phase {
    /// From text to polynomials.
    Read,
    /// Checks, canonical forms and tables.
    Prepare,
    /// The operation, and the conversion of its results to polynomials.
    Compute,
    /// From polynomials to text.
    Print,
}

pub struct Stopwatch {
    clock: libc::clockid_t,
    last: f64,
    seconds: [f64; 4],
}

fn cpu_seconds(clock: libc::clockid_t) -> f64 {
    let mut time = libc::timespec { tv_sec: 0, tv_nsec: 0 };
    // SAFETY: the pointer is valid for the one write that the call makes.
    unsafe { libc::clock_gettime(clock, &mut time) };
    time.tv_sec as f64 + time.tv_nsec as f64 * 1e-9
}

impl Stopwatch {
    pub fn new(is_for_thread: bool) -> Self {
        let clock = if is_for_thread { libc::CLOCK_THREAD_CPUTIME_ID } else { libc::CLOCK_PROCESS_CPUTIME_ID };
        Self { clock, last: cpu_seconds(clock), seconds: [0.0; 4] }
    }

    /// Counts the time since the last lap towards a phase.
    pub fn lap(&mut self, phase: Phase) {
        let now = cpu_seconds(self.clock);
        self.seconds[phase as usize] += now - std::mem::replace(&mut self.last, now);
    }

    /// The name and the seconds of each phase, to the microsecond.
    pub fn phases(&self) -> impl Iterator<Item = (&'static str, f64)> {
        ["read", "prepare", "compute", "print"].into_iter().zip(self.seconds.map(|time| (time * 1e6).round() / 1e6))
    }
}

/// The CPU time of this thread at the last mark, and the most that has passed between two.
pub struct Gaps(Mutex<[f64; 2]>);

impl Gaps {
    pub fn new() -> Self {
        Self(Mutex::new([cpu_seconds(libc::CLOCK_THREAD_CPUTIME_ID), 0.0]))
    }

    /// Gives the longest gap so far, to the microsecond.
    pub fn mark(&self) -> f64 {
        let (now, mut state) = (cpu_seconds(libc::CLOCK_THREAD_CPUTIME_ID), self.0.lock().expect("no mark panics"));
        *state = [now, state[1].max(now - state[0])];
        (state[1] * 1e6).round() / 1e6
    }
}
