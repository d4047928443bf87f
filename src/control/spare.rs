//! One block of scratch memory, kept from one product of a call to the next.
//!
//! A host's allocator may return a large block to the system as soon as it is freed, and then each product would fault its
//! pages in again. Nothing is kept past the guard in which it was made.

use std::cell::Cell;
use std::mem::ManuallyDrop;

thread_local! {
    /// `None` outside all guards. It has no destructor, so that a host can unload the library.
    static SPARE: Cell<Option<ManuallyDrop<Vec<f64>>>> = const { Cell::new(None) };
}

/// Replaces the block, where one may be kept, and returns the old one. Elsewhere it returns the given one.
pub fn swap_spare(block: Vec<f64>) -> Vec<f64> {
    let Some(old) = SPARE.take() else { return block };
    SPARE.set(Some(ManuallyDrop::new(block)));
    ManuallyDrop::into_inner(old)
}

/// Runs `body`, which does not unwind, with a block of its own.
pub fn with_spare<T>(body: impl FnOnce() -> T) -> T {
    let outer = SPARE.replace(Some(ManuallyDrop::default()));
    let value = body();
    drop(SPARE.replace(outer).map(ManuallyDrop::into_inner));
    value
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_block_is_kept_within_its_scope_alone() {
        let kept = || {
            swap_spare(vec![1.0]);
            swap_spare(Vec::new())
        };
        assert!(kept().is_empty());
        assert_eq!(with_spare(kept), [1.0]);
        with_spare(|| swap_spare(vec![2.0]));
        assert!(with_spare(|| swap_spare(Vec::new())).is_empty());
    }
}
