//! The count of live bytes, and the limits that the host and the system put on it.
//!
//! A failed allocation of the standard library ends the process, and an allocator may not unwind. Three things keep a
//! call from that end:
//!
//! 1. A vector whose length the input decides is made or grown fallibly, by [`vectors`](super::vectors).
//! 2. A call keeps *headroom*: whenever it has grown by a step, it stops unless the system could give as much again as
//!    the running calls hold. That covers the copies and the small blocks that are made between two checks.
//! 3. A block that the system refuses all the same comes from the allocator's reserve, and the next check stops the
//!    call.

use std::cell::Cell;
use std::hint::black_box;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use super::budget::poll_soon;
use super::{ErrorKind, machine, stop};

/// The least growth between two checks of the headroom. A smaller call asks nothing of the system.
const LEAST_STEP: usize = 1 << 20;

/// From this size on, the time to read the figures on physical memory is lost in that of filling the pages.
const LEAST_MEASURED: usize = 32 << 20;

/// The ceiling of an account that is never checked.
const NO_CEILING: usize = isize::MAX as usize;

/// The sum of the claims of all running calls.
static CLAIMED: AtomicUsize = AtomicUsize::new(0);

/// The memory charged to one [`Control`](super::Control).
#[derive(Clone, Copy)]
pub struct Account {
    /// Negative after freeing what another account paid for.
    pub balance: isize,
    pub limit: Option<usize>,
    /// The live bytes past which the limit and the headroom are checked.
    ceiling: usize,
    /// The bytes that the running call needed at its last check of the headroom.
    claim: usize,
}

impl Default for Account {
    fn default() -> Self {
        Self { balance: 0, limit: None, ceiling: NO_CEILING, claim: 0 }
    }
}

thread_local! {
    static BALANCE: Cell<isize> = const { Cell::new(0) };
    static LIMIT: Cell<Option<usize>> = const { Cell::new(None) };
    static CEILING: Cell<usize> = const { Cell::new(NO_CEILING) };
    static CLAIM: Cell<usize> = const { Cell::new(0) };
    /// The number of blocks that the system has refused to this thread.
    static REFUSALS: Cell<usize> = const { Cell::new(0) };
}

impl Account {
    pub fn live(&self) -> usize {
        self.balance.max(0) as usize
    }

    /// The account at the start of a call. The host may have taken memory since the last one, so one step is all that
    /// goes unchecked.
    pub fn opened(self) -> Self {
        let ceiling = self.ceiling.min(self.live() + LEAST_STEP).min(self.limit.unwrap_or(usize::MAX));
        Self { ceiling, ..self }
    }

    /// The account at the end of a call, which withdraws its claim.
    pub fn closed(self) -> Self {
        if self.claim > 0 {
            CLAIMED.fetch_sub(self.claim, Relaxed);
        }
        // A refusal has lowered the ceiling for this call alone.
        let ceiling = if self.ceiling == 0 { NO_CEILING } else { self.ceiling };
        Self { ceiling, claim: 0, ..self }
    }
}

/// Charges this thread's allocations to `account` from here on, and returns the account that paid so far.
pub fn swap_account(account: Account) -> Account {
    Account {
        balance: BALANCE.replace(account.balance),
        limit: LIMIT.replace(account.limit),
        ceiling: CEILING.replace(account.ceiling),
        claim: CLAIM.replace(account.claim),
    }
}

/// Runs `body` on no account and under no limit on memory: for bookkeeping that belongs to no object.
pub fn uncharged<T>(body: impl FnOnce() -> T) -> T {
    struct Restore(Account);
    impl Drop for Restore {
        fn drop(&mut self) {
            swap_account(self.0);
        }
    }
    let _paying = Restore(swap_account(Account::default()));
    body()
}

#[inline]
fn live() -> usize {
    BALANCE.get().max(0) as usize
}

/// The bytes that still fit under the limit.
pub fn room() -> Option<usize> {
    Some(LIMIT.get()?.saturating_sub(live()))
}

/// Counts bytes that were allocated, or freed if negative. A balance past the ceiling brings on a poll.
#[inline]
pub fn charge(bytes: isize) {
    BALANCE.set(BALANCE.get().wrapping_add(bytes));
    if BALANCE.get() > CEILING.get() as isize {
        poll_soon();
    }
}

/// Counts bytes that were freed.
#[cfg(feature = "capi")]
#[inline]
pub fn refund(bytes: usize) {
    BALANCE.set(BALANCE.get().wrapping_sub_unsigned(bytes));
}

/// Records that the system has refused a block. The running call checks its headroom at the first chance.
#[cfg(feature = "capi")]
pub fn note_refusal() {
    REFUSALS.set(REFUSALS.get().wrapping_add(1));
    if CEILING.get() != NO_CEILING {
        CEILING.set(0);
    }
}

/// A count that changes whenever the system refuses a block to this thread.
#[inline]
pub fn refusals() -> usize {
    REFUSALS.get()
}

/// The value of `body`, unless the system refused one of its blocks. So the value holds nothing of the reserve.
pub fn unless_refused<T>(body: impl FnOnce() -> T) -> Option<T> {
    let before = refusals();
    let value = body();
    (refusals() == before).then_some(value)
}

/// Whether the system gives a block of this size now. The answer follows the limits on the address space and on data,
/// with all that the host uses and all that its heap has free. No page is touched.
pub fn system_gives(bytes: usize) -> bool {
    let ask = || {
        let mut block = Vec::<u8>::new();
        let is_given = block.try_reserve_exact(bytes).is_ok();
        black_box(block);
        is_given
    };
    uncharged(|| unless_refused(ask)) == Some(true)
}

/// Stops the call unless `bytes` more fit under its limit, and leave it its headroom.
#[inline]
pub fn check_memory(bytes: usize) {
    if live().saturating_add(bytes) > CEILING.get() {
        raise_ceiling(bytes);
    }
}

#[cold]
fn raise_ceiling(bytes: usize) {
    let limit = LIMIT.get();
    if limit.is_some_and(|limit| live().saturating_add(bytes) > limit) {
        drop(super::swap_spare(Vec::new()));
    }
    let needed = live().saturating_add(bytes);
    if let Some(limit) = limit.filter(|&limit| needed > limit) {
        stop(ErrorKind::Memory, format!("the memory limit of {limit} bytes is reached: {needed} are needed"));
    }
    let of_other_calls = CLAIMED.load(Relaxed) - CLAIM.get();
    let headroom = needed.saturating_add(of_other_calls).max(LEAST_STEP);
    // Who sets a limit may fill more than half of the physical memory.
    let physical_headroom = if limit.is_some() { headroom / 3 } else { headroom };
    let fits_machine = || machine::free_bytes().is_none_or(|free| free >= (bytes + physical_headroom) as u64);
    if !system_gives(bytes.saturating_add(headroom)) || (headroom >= LEAST_MEASURED && !fits_machine()) {
        stop(ErrorKind::Memory, format!("out of memory: {needed} bytes are needed, and the system has too few left"));
    }
    CLAIMED.fetch_add(needed.wrapping_sub(CLAIM.replace(needed)), Relaxed);
    let step = LEAST_STEP.max(needed / 4);
    CEILING.set((needed + step).min(limit.unwrap_or(usize::MAX)));
}
