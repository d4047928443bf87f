//! The limits and callbacks of a running call, and the poll that checks them.

use std::cell::Cell;
use std::mem::ManuallyDrop;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use super::boundary::{GivenUp, catching};
use super::memory::{self, Account};
use super::{Result, bail, guard, stop};

/// Units of work between two polls. A unit is roughly a nanosecond.
const DEFAULT_POLL_INTERVAL: u64 = 1 << 20;

const MAX_THREADS: usize = 1024;

/// The vector instructions that products may use. The answers are the same with each.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Kernel {
    /// No vector instructions.
    Portable,
    /// At most AVX2, where the processor has it. NEON is narrower, and is allowed.
    Avx2,
    /// The widest that the processor has.
    #[default]
    Auto,
}

/// How far a running call has come.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Progress {
    /// What the call is doing, in a few words meant for people.
    pub stage: &'static str,
    /// The units of work done since the call began. A unit is roughly a nanosecond. Each report has more than the last.
    pub work: u64,
}

/// Stops a running call from another thread.
#[derive(Clone, Debug, Default)]
pub struct Canceller(Arc<AtomicBool>);

impl Canceller {
    /// The running call, or else the next one, fails as interrupted at its next poll. That clears the request.
    pub fn cancel(&self) {
        self.0.store(true, Ordering::Relaxed);
    }
}

#[derive(Default)]
struct Settings {
    interrupt: Option<Box<dyn FnMut() -> bool + Send>>,
    progress: Option<Box<dyn FnMut(Progress) + Send>>,
    canceller: Canceller,
    time_limit: Option<Duration>,
    work_limit: Option<u64>,
    poll_interval: Option<u64>,
}

/// Limits, callbacks and settings for the calls made inside [`Control::run`]. Calls outside it have no limits.
///
/// ```
/// use std::time::Duration;
///
/// let mut control = contact::Control::new();
/// control.set_time_limit(Some(Duration::from_secs(10)));
/// assert_eq!(control.run(|| Ok(6 * 7)), Ok(42));
/// ```
#[derive(Default)]
pub struct Control {
    /// Lent to the thread while a call runs.
    settings: Option<Settings>,
    account: Account,
    kernel: Kernel,
    threads: usize,
}

/// The state of the running call that only a poll needs.
struct Call {
    settings: Settings,
    started: Option<Instant>,
    work: u64,
    /// The work that the progress callback was last told.
    reported: u64,
}

// None of these has a destructor, so the library leaves nothing to run when a thread ends.
thread_local! {
    static FUEL: Cell<i64> = const { Cell::new(i64::MAX) };
    /// The fuel that is left, plus the work done since the last poll.
    static GRANTED: Cell<i64> = const { Cell::new(i64::MAX) };
    static TRIAL_FUEL: Cell<i64> = const { Cell::new(i64::MAX) };
    static STAGE: Cell<&'static str> = const { Cell::new("") };
    static KERNEL: Cell<Kernel> = const { Cell::new(Kernel::Auto) };
    static THREADS: Cell<usize> = const { Cell::new(1) };
    static CALL: ManuallyDrop<Cell<Option<Call>>> = const { ManuallyDrop::new(Cell::new(None)) };
}

impl Control {
    /// No callbacks, and no limits but those of the system on memory.
    pub fn new() -> Self {
        Self { settings: Some(Settings::default()), ..Self::default() }
    }

    fn settings(&mut self) -> &mut Settings {
        self.settings.get_or_insert_default()
    }

    /// The callback runs at each poll, on the calling thread. `true` stops the call as interrupted.
    pub fn set_interrupt(&mut self, callback: Option<Box<dyn FnMut() -> bool + Send>>) {
        self.settings().interrupt = callback;
    }

    /// The callback runs at each poll, on the calling thread.
    pub fn set_progress(&mut self, callback: Option<Box<dyn FnMut(Progress) + Send>>) {
        self.settings().progress = callback;
    }

    /// The wall-clock time that one [`run`](Self::run) may take.
    pub fn set_time_limit(&mut self, limit: Option<Duration>) {
        self.settings().time_limit = limit;
    }

    /// The units of work that one [`run`](Self::run) may do. Unlike a time limit, it stops at a repeatable point.
    pub fn set_work_limit(&mut self, limit: Option<u64>) {
        self.settings().work_limit = limit;
    }

    /// The units of work between two polls. `None` is about a millisecond's worth.
    pub fn set_poll_interval(&mut self, interval: Option<u64>) {
        self.settings().poll_interval = interval;
    }

    /// A bound on [`live_bytes`](Self::live_bytes). Without the `capi` feature it bounds each allocation alone.
    ///
    /// With or without it, a call stops once it holds half of the address space that the process has left. It also stops
    /// at half of the physical memory that the machine and the control groups have left, or at three quarters if a
    /// limit is set.
    pub fn set_memory_limit(&mut self, bytes: Option<usize>) {
        self.account.limit = bytes;
    }

    /// Restricts the vector instructions that products use.
    pub fn set_kernel(&mut self, kernel: Kernel) {
        self.kernel = kernel;
    }

    /// The most threads that one call may compute on, up to 1,024. The default is 1. They are started and joined within
    /// the call, and share the memory that is left under the limit in equal parts.
    pub fn set_threads(&mut self, count: usize) {
        self.threads = count.min(MAX_THREADS);
    }

    pub(super) fn balance(&self) -> isize {
        self.account.balance
    }

    /// A value that other threads can use to stop calls.
    pub fn canceller(&mut self) -> Canceller {
        self.settings().canceller.clone()
    }

    /// The bytes allocated inside [`run`](Self::run), less those freed inside it. Zero without the `capi` feature.
    pub fn live_bytes(&self) -> usize {
        self.account.live()
    }

    /// Runs `body` under these limits, in place of those of any enclosing run.
    pub fn run<T>(&mut self, body: impl FnOnce() -> Result<T>) -> Result<T> {
        super::once_through(|body| self.frame(body), body)?
    }

    /// [`run`](Self::run) for a body without a value.
    #[inline(never)]
    fn frame(&mut self, body: &mut dyn FnMut()) -> Result<()> {
        let settings = self.settings.take().unwrap_or_default();
        let started = settings.time_limit.map(|_| Instant::now());
        let call = Call { settings, started, work: 0, reported: 0 };
        let outer_fuel = FUEL.get();
        let outer_granted = GRANTED.get();
        call.refuel();
        let outer_call = CALL.with(|slot| slot.replace(Some(call)));
        let outer_kernel = KERNEL.replace(self.kernel);
        let outer_threads = THREADS.replace(self.threads);
        let outer_stage = STAGE.replace("");
        let outer_trial = TRIAL_FUEL.replace(i64::MAX);
        let outer_account = memory::swap_account(self.account.opened());

        let result = catching(body);

        self.account = memory::swap_account(outer_account).closed();
        TRIAL_FUEL.set(outer_trial);
        STAGE.set(outer_stage);
        THREADS.set(outer_threads);
        KERNEL.set(outer_kernel);
        GRANTED.set(outer_granted);
        FUEL.set(outer_fuel);
        self.settings = CALL.with(|slot| slot.replace(outer_call)).map(|call| call.settings);
        result
    }

    /// Lets the caller's own loops inside [`run`](Self::run) keep its limits. It counts `units` of work, of roughly a
    /// nanosecond each, and fails if the run must stop or has no room for `bytes` more.
    ///
    /// ```
    /// use contact::{Control, ErrorKind};
    ///
    /// let mut control = Control::new();
    /// control.set_work_limit(Some(1000));
    /// let outcome = control.run(|| (0..200).try_for_each(|_| Control::checkpoint(10, 0)));
    /// assert_eq!(outcome.unwrap_err().kind(), ErrorKind::Timeout);
    /// ```
    pub fn checkpoint(units: usize, bytes: usize) -> Result<()> {
        guard(|| {
            work(units);
            memory::check_memory(bytes);
            Ok(())
        })
    }
}

impl Call {
    /// Grants the work to allow before the next poll.
    fn refuel(&self) {
        let interval = self.settings.poll_interval.unwrap_or(DEFAULT_POLL_INTERVAL);
        let left = self.settings.work_limit.map_or(u64::MAX, |limit| limit.saturating_sub(self.work));
        let fuel = interval.min(left).min(1 << 62) as i64;
        GRANTED.set(fuel);
        FUEL.set(fuel);
    }

    fn check(&mut self) -> Result<()> {
        let settings = &mut self.settings;
        if let Some(report) = &mut settings.progress {
            // The polls inside one product follow no new work.
            self.reported = self.work.max(self.reported + 1);
            report(Progress { stage: STAGE.get(), work: self.reported });
        }
        if settings.canceller.0.swap(false, Ordering::Relaxed) || settings.interrupt.as_mut().is_some_and(|ask| ask()) {
            bail!(Interrupted, "interrupted");
        }
        if let Some(limit) = settings.work_limit.filter(|&limit| self.work > limit) {
            bail!(Timeout, "the work limit of {limit} units is used up");
        }
        match (settings.time_limit, self.started) {
            (Some(limit), Some(started)) if started.elapsed() > limit => {
                bail!(Timeout, "the time limit of {} s is used up", limit.as_secs_f64())
            }
            _ => Ok(()),
        }
    }
}

/// Reports effort, at roughly a unit a nanosecond. Every long loop calls this; it unwinds when the call must stop.
#[inline]
pub fn work(units: usize) {
    let spend = |fuel: &Cell<i64>| {
        fuel.set(fuel.get().wrapping_sub((units as u64).min(1 << 40) as i64));
        fuel.get() < 0
    };
    if FUEL.with(spend) {
        poll();
    }
    if TRIAL_FUEL.with(spend) {
        resume_unwind(Box::new(GivenUp));
    }
}

/// Brings the next poll nearer by about so many nanoseconds, and counts no work. It is for the loops whose steps depend
/// on the processor: their caller reports the [`work`], which does not.
#[inline]
pub fn pulse(nanoseconds: usize) {
    GRANTED.set(GRANTED.get().wrapping_sub(nanoseconds as i64));
    FUEL.set(FUEL.get().wrapping_sub(nanoseconds as i64));
    if FUEL.get() < 0 {
        poll();
    }
}

/// Makes the next report of work poll. It counts no work, and neither allocates nor unwinds.
#[cold]
pub(super) fn poll_soon() {
    GRANTED.set(GRANTED.get().wrapping_sub(FUEL.replace(0)));
}

/// Runs `body`, and gives it up once it has done more than `units` of work. That work counts for an enclosing trial
/// too.
pub fn trial<T>(units: f64, body: impl FnOnce() -> T) -> Option<T> {
    let outer = TRIAL_FUEL.get();
    let granted = outer.min(units as i64);
    TRIAL_FUEL.set(granted);
    let outcome = catch_unwind(AssertUnwindSafe(body));
    // A step that was refused for its size has not been taken.
    let spent = granted - TRIAL_FUEL.get().max(-1);
    TRIAL_FUEL.set(outer - spent);
    match outcome {
        Err(payload) if !payload.is::<GivenUp>() || spent > outer => resume_unwind(payload),
        _ => outcome.ok(),
    }
}

#[cold]
fn poll() {
    // The call leaves its slot meanwhile, since a callback may enter the library again.
    let done = GRANTED.replace(i64::MAX).wrapping_sub(FUEL.replace(i64::MAX));
    let Some(mut call) = CALL.with(|slot| slot.take()) else { return };
    call.work = call.work.saturating_add(done as u64);
    let trial = TRIAL_FUEL.replace(i64::MAX);
    let verdict = guard(|| call.check());
    TRIAL_FUEL.set(trial);
    call.refuel();
    CALL.with(|slot| slot.set(Some(call)));
    match verdict {
        Ok(()) => memory::check_memory(0),
        Err(error) => stop(error.kind(), error.to_string()),
    }
}

/// Charges work that other threads did, and polls at once.
pub(super) fn poll_after(units: u64) {
    FUEL.set(FUEL.get() - units.min(1 << 60) as i64);
    poll();
}

pub(super) fn thread_limit() -> usize {
    THREADS.get()
}

/// Names what the running call does from here on, for the progress callback.
pub fn stage(name: &'static str) {
    STAGE.set(name);
}

/// The widest vector instructions that the running call may use.
pub fn kernel_limit() -> Kernel {
    KERNEL.get()
}
