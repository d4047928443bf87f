//! The count of live bytes, and allocations that are sized first and may be refused.
//!
//! A failed allocation of the standard library ends the process. So every vector whose length the input decides is
//! made or grown here.

use std::cell::Cell;

use super::{ErrorKind, stop};

/// The memory charged to one [`Control`](super::Control).
#[derive(Clone, Copy, Default)]
pub struct Account {
    /// Negative after freeing what another account paid for.
    pub balance: isize,
    pub limit: Option<usize>,
}

thread_local! {
    static BALANCE: Cell<isize> = const { Cell::new(0) };
    static LIMIT: Cell<Option<usize>> = const { Cell::new(None) };
}

impl Account {
    pub fn live(&self) -> usize {
        self.balance.max(0) as usize
    }
}

/// Charges this thread's allocations to `account` from here on, and returns the account that paid so far.
pub fn swap_account(account: Account) -> Account {
    Account { balance: BALANCE.replace(account.balance), limit: LIMIT.replace(account.limit) }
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

/// The bytes that still fit under the limit.
pub fn room() -> Option<usize> {
    Some(LIMIT.get()?.saturating_sub(BALANCE.get().max(0) as usize))
}

#[inline]
pub fn charge(bytes: isize) {
    BALANCE.set(BALANCE.get().wrapping_add(bytes));
}

/// Stops the call unless `bytes` more fit under its limit.
#[inline]
pub fn check_memory(bytes: usize) {
    let Some(limit) = LIMIT.get() else { return };
    let needed = (BALANCE.get().max(0) as usize).saturating_add(bytes);
    if needed > limit {
        stop(ErrorKind::Memory, format!("the memory limit of {limit} bytes is reached: {needed} are needed"));
    }
}

/// Makes room for `additional` more items, or stops the call.
#[inline]
pub fn grow<T>(items: &mut Vec<T>, additional: usize) {
    if items.capacity() - items.len() < additional {
        reallocate(items, additional);
    }
}

#[inline(never)]
fn reallocate<T>(items: &mut Vec<T>, additional: usize) {
    let capacity = items.len().saturating_add(additional).max(2 * items.capacity());
    let bytes = (capacity - items.capacity()).saturating_mul(size_of::<T>());
    check_memory(bytes);
    if items.try_reserve_exact(capacity - items.len()).is_err() {
        stop(ErrorKind::Memory, format!("out of memory: the system refused {bytes} bytes"));
    }
}

/// An empty vector with room for `capacity` items.
pub fn with_capacity<T>(capacity: usize) -> Vec<T> {
    let mut items = Vec::new();
    grow(&mut items, capacity);
    items
}

/// A vector of `len` copies of `value`.
pub fn filled<T: Clone>(len: usize, value: T) -> Vec<T> {
    let mut items = with_capacity(len);
    items.resize(len, value);
    items
}
