//! Shares the CPU time of the process among the phases of a command.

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
    last: f64,
    seconds: [f64; 4],
}

fn cpu_seconds() -> f64 {
    let mut time = libc::timespec { tv_sec: 0, tv_nsec: 0 };
    // SAFETY: the pointer is valid for the one write that the call makes.
    unsafe { libc::clock_gettime(libc::CLOCK_PROCESS_CPUTIME_ID, &mut time) };
    time.tv_sec as f64 + time.tv_nsec as f64 * 1e-9
}

impl Default for Stopwatch {
    fn default() -> Self {
        Self { last: cpu_seconds(), seconds: [0.0; 4] }
    }
}

impl Stopwatch {
    /// Counts the time since the last lap towards a phase.
    pub fn lap(&mut self, phase: Phase) {
        let now = cpu_seconds();
        self.seconds[phase as usize] += now - std::mem::replace(&mut self.last, now);
    }

    /// The name and the seconds of each phase, to the microsecond.
    pub fn phases(&self) -> impl Iterator<Item = (&'static str, f64)> {
        ["read", "prepare", "compute", "print"].into_iter().zip(self.seconds.map(|time| (time * 1e6).round() / 1e6))
    }
}
