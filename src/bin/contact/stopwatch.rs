//! Shares the CPU time of the process, or of one thread, among the phases of a command.

use std::sync::Mutex;

use contact::operations::Phase;

use crate::system::cpu_seconds;

pub struct Stopwatch {
    clock: libc::clockid_t,
    last: f64,
    seconds: [f64; 4],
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
        ["read", "prepare", "compute", "print"].into_iter().zip(self.seconds.map(to_microsecond))
    }
}

/// Measures the CPU time of this thread between marks.
pub struct Gaps(Mutex<Marks>);

struct Marks {
    last: f64,
    longest_gap: f64,
}

impl Gaps {
    pub fn new() -> Self {
        Self(Mutex::new(Marks { last: cpu_seconds(libc::CLOCK_THREAD_CPUTIME_ID), longest_gap: 0.0 }))
    }

    /// Gives the longest gap so far, to the microsecond.
    pub fn mark(&self) -> f64 {
        let now = cpu_seconds(libc::CLOCK_THREAD_CPUTIME_ID);
        let mut marks = self.0.lock().expect("no mark panics");
        *marks = Marks { last: now, longest_gap: marks.longest_gap.max(now - marks.last) };
        to_microsecond(marks.longest_gap)
    }
}

fn to_microsecond(seconds: f64) -> f64 {
    (seconds * 1e6).round() / 1e6
}
