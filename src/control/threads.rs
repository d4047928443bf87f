//! Independent jobs on several threads.
//!
//! Workers are born with all signals masked, and are joined before the jobs return: there is no pool. The calling
//! thread does no job. It charges their work to its own budget, so the host's callbacks run on it alone.

use std::cell::Cell;
use std::sync::atomic::{AtomicBool, AtomicU64, AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::thread::{self, JoinHandle};
use std::time::Duration;

use super::budget::{self, Control, Kernel};
use super::{ErrorKind, Result, collected, guard, memory, stop, with_capacity};

/// The stack of a worker.
const STACK_BYTES: usize = 8 << 20;

/// The address space that glibc sets aside for the heap of a thread. Without it, each block takes a whole page.
const HEAP_BYTES: usize = 64 << 20;

/// The time between two polls of the calling thread.
const WATCH: Duration = Duration::from_millis(1);

thread_local! {
    static IS_WORKER: Cell<bool> = const { Cell::new(false) };
}

/// Whether this thread was started here. Its panics come back as errors.
#[cfg(feature = "capi")]
pub fn is_worker() -> bool {
    IS_WORKER.get()
}

#[derive(Default)]
struct Team {
    next: AtomicUsize,
    stopped: AtomicBool,
    /// Not yet charged to the call.
    work: AtomicU64,
    finished: Mutex<usize>,
    wake: Condvar,
}

impl Team {
    /// Whether all of `workers` have finished, after a wait of at most [`WATCH`].
    fn wait_for(&self, workers: usize) -> bool {
        let outcome = self.wake.wait_timeout_while(locked(&self.finished), WATCH, |finished| *finished < workers);
        let (finished, _) = outcome.unwrap_or_else(PoisonError::into_inner);
        *finished >= workers
    }
}

/// What a worker leaves when it ends.
struct Report {
    outcome: Result<()>,
    /// The bytes that its jobs leave allocated.
    bytes: isize,
}

/// The running workers, which borrow from the calling thread. Dropping this stops and joins them.
struct Workers<'a> {
    team: &'a Team,
    handles: Vec<JoinHandle<Report>>,
}

impl Workers<'_> {
    /// Joins all, takes over their bytes, and gives the first failure.
    fn join(&mut self) -> Result<()> {
        let mut verdict = Ok(());
        while let Some(handle) = self.handles.pop() {
            let Some(report) = memory::uncharged(|| handle.join().ok()) else { continue };
            memory::charge(report.bytes);
            // A worker is interrupted only by the failure of another thread.
            if report.outcome.as_ref().is_err_and(|error| error.kind() != ErrorKind::Interrupted) {
                verdict = verdict.and(report.outcome);
            }
        }
        verdict
    }
}

impl Drop for Workers<'_> {
    fn drop(&mut self) {
        self.team.stopped.store(true, Relaxed);
        let _ = self.join();
    }
}

fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// The results of the jobs 0 to `count` - 1, on as many threads as the running call may use.
pub fn parallel<T: Send>(count: usize, job: &(dyn Fn(usize) -> T + Sync)) -> Vec<T> {
    let slots = collected((0..count).map(|_| Mutex::new(None)));
    distribute(count, &|index| *locked(&slots[index]) = Some(job(index)));
    collected(slots.iter().map(|slot| locked(slot).take().expect("every job has run")))
}

fn distribute(count: usize, job: &(dyn Fn(usize) + Sync)) {
    let mut threads = budget::thread_limit().min(count);
    // The workers leave half of the address space to their jobs.
    while threads > 1 && !memory::system_gives(threads.saturating_mul(2 * (STACK_BYTES + HEAP_BYTES))) {
        threads /= 2;
    }
    if threads > 1 {
        let team = Arc::new(Team::default());
        match lead(&team, threads, count, job) {
            Ok(()) if team.next.load(Relaxed) >= count => return,
            // The system gave no thread.
            Ok(()) => {}
            Err(error) => stop(error.kind(), error.to_string()),
        }
    }
    (0..count).for_each(job);
}

fn lead(team: &Arc<Team>, threads: usize, count: usize, job: &(dyn Fn(usize) + Sync)) -> Result<()> {
    let kernel = budget::kernel_limit();
    let share = memory::room().map(|room| room / threads);
    let mut workers = Workers { team, handles: with_capacity(threads) };
    let spawn = |_| {
        let builder = thread::Builder::new().stack_size(STACK_BYTES);
        // SAFETY: `workers` joins each worker before the borrows end. A scope would do the same, but it gives the
        // host's thread a handle that is never freed.
        unsafe { builder.spawn_unchecked(move || serve(team, (kernel, share), count, job)) }.ok()
    };
    // A thread frees some of what its start allocates.
    memory::uncharged(|| without_signals(|| workers.handles.extend((0..threads).map_while(spawn))));

    let mut verdict = Ok(());
    while !team.wait_for(workers.handles.len()) {
        verdict = verdict.and_then(|()| charge(team));
        team.stopped.fetch_or(verdict.is_err(), Relaxed);
    }
    verdict.and(workers.join()).and_then(|()| charge(team))
}

/// Polls the budget of the calling thread, with the work of the others.
fn charge(team: &Team) -> Result<()> {
    guard(|| {
        budget::poll_after(team.work.swap(0, Relaxed));
        Ok(())
    })
}

/// Takes jobs until none is left.
fn serve(team: &Arc<Team>, (kernel, share): (Kernel, Option<usize>), count: usize, job: &dyn Fn(usize)) -> Report {
    IS_WORKER.set(true);
    let mut control = Control::new();
    let watcher = team.clone();
    let reporter = team.clone();
    let mut reported = 0;
    control.set_kernel(kernel);
    control.set_memory_limit(share);
    control.set_interrupt(Some(Box::new(move || watcher.stopped.load(Relaxed))));
    control.set_progress(Some(Box::new(move |progress| {
        reporter.work.fetch_add(progress.work - std::mem::replace(&mut reported, progress.work), Relaxed);
    })));
    let outcome = control.run(|| {
        std::iter::repeat_with(|| team.next.fetch_add(1, Relaxed)).take_while(|&index| index < count).for_each(job);
        // The last report.
        budget::poll_after(0);
        Ok(())
    });
    team.stopped.fetch_or(outcome.is_err(), Relaxed);
    *locked(&team.finished) += 1;
    team.wake.notify_one();
    Report { outcome, bytes: control.balance() }
}

/// Threads that `body` starts inherit a mask of all signals, so a host's handler never runs on one.
#[cfg(unix)]
fn without_signals(body: impl FnOnce()) {
    let [mut all, mut before] = [std::mem::MaybeUninit::<libc::sigset_t>::zeroed(); 2];
    // SAFETY: both sets are valid, and the calls write nothing else.
    unsafe {
        libc::sigfillset(all.as_mut_ptr());
        libc::pthread_sigmask(libc::SIG_SETMASK, all.as_ptr(), before.as_mut_ptr());
    }
    body();
    // SAFETY: `before` was filled above.
    unsafe { libc::pthread_sigmask(libc::SIG_SETMASK, before.as_ptr(), std::ptr::null_mut()) };
}

#[cfg(not(unix))]
fn without_signals(body: impl FnOnce()) {
    body();
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn workers_are_stopped_and_joined_when_their_leader_unwinds() {
        let team = Arc::new(Team::default());
        let shared = team.clone();
        let endless = |_| loop {
            budget::work(1000);
        };
        let worker = thread::spawn(move || serve(&shared, (Kernel::Auto, None), 1, &endless));
        let outcome: Result<()> = guard(|| {
            let _workers = Workers { team: &team, handles: vec![worker] };
            stop(ErrorKind::Timeout, "the leader stops")
        });
        assert_eq!(outcome.unwrap_err().kind(), ErrorKind::Timeout);
        assert_eq!(*locked(&team.finished), 1);
        assert_eq!(Arc::strong_count(&team), 1);
    }
}
