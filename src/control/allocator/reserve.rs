//! Memory for the allocations that the system refuses, from a refusal until the call has unwound.
//!
//! The reserve is a static array, so neither the host nor another thread can use it up, and its pages stay untouched
//! until a refusal. Blocks are laid one after another, and a page serves again once none of its blocks is live.

use std::alloc::Layout;
use std::cell::UnsafeCell;
use std::mem::MaybeUninit;
use std::ops::Range;
use std::sync::{Mutex, PoisonError};

const PAGE: usize = 1 << 12;
/// The pages make 4 MB, which counts against the limits of every host: four times what a call may grow unchecked.
const PAGES: usize = 1 << 10;

#[repr(align(4096))]
struct Bytes(UnsafeCell<MaybeUninit<[u8; PAGES * PAGE]>>);

// SAFETY: the ledger lends each byte to one owner at a time.
unsafe impl Sync for Bytes {}

static BYTES: Bytes = Bytes(UnsafeCell::new(MaybeUninit::uninit()));
static LEDGER: Mutex<Ledger> = Mutex::new(Ledger::EMPTY);

/// Which parts of the reserve are lent.
struct Ledger {
    /// For each page, the number of live blocks that reach into it.
    blocks: [u16; PAGES],
    /// The end of the latest block. The rest of its page is free.
    end: usize,
}

fn pages(offset: usize, size: usize) -> Range<usize> {
    offset / PAGE..(offset + size).div_ceil(PAGE)
}

impl Ledger {
    const EMPTY: Self = Self { blocks: [0; PAGES], end: 0 };

    /// The offset of a new block, whose size is not zero.
    fn lend(&mut self, layout: Layout) -> Option<usize> {
        if layout.align() > PAGE {
            return None;
        }
        let mut offset = self.end.next_multiple_of(layout.align());
        if offset + layout.size() > self.end.next_multiple_of(PAGE) {
            offset = PAGE * self.first_free_run(layout.size().div_ceil(PAGE))?;
        }
        self.blocks[pages(offset, layout.size())].iter_mut().for_each(|count| *count += 1);
        self.end = offset + layout.size();
        Some(offset)
    }

    /// The first of `len` free pages in a row.
    fn first_free_run(&self, len: usize) -> Option<usize> {
        let mut start = 0;
        for (page, &count) in self.blocks.iter().enumerate() {
            if count > 0 {
                start = page + 1;
            } else if page + 1 - start == len {
                return Some(start);
            }
        }
        None
    }

    fn take_back(&mut self, offset: usize, size: usize) {
        self.blocks[pages(offset, size)].iter_mut().for_each(|count| *count -= 1);
    }
}

#[inline]
fn offset_of(block: *mut u8) -> usize {
    block.addr().wrapping_sub(BYTES.0.get().addr())
}

/// Whether a block lies in the reserve.
#[inline]
pub fn holds(block: *mut u8) -> bool {
    offset_of(block) < PAGES * PAGE
}

/// A block of the reserve, or null if it has no room.
pub fn take(layout: Layout) -> *mut u8 {
    let offset = LEDGER.lock().unwrap_or_else(PoisonError::into_inner).lend(layout);
    offset.map_or(std::ptr::null_mut(), |offset| BYTES.0.get().cast::<u8>().wrapping_add(offset))
}

/// Frees a block that [`take`] gave for this size.
#[cold]
pub fn give_back(block: *mut u8, size: usize) {
    LEDGER.lock().unwrap_or_else(PoisonError::into_inner).take_back(offset_of(block), size);
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn live_blocks_lie_apart_and_freed_pages_serve_again() {
        let mut ledger = Ledger::EMPTY;
        let mut rng = fastrand::Rng::with_seed(1);
        let mut live: Vec<Range<usize>> = Vec::new();
        // In all, these blocks are many times the reserve.
        for _ in 0..20_000 {
            let largest = 1 << rng.u32(..16);
            let layout = Layout::from_size_align(rng.usize(1..=largest), 1 << rng.u32(..8)).unwrap();
            let offset = ledger.lend(layout).unwrap();
            let block = offset..offset + layout.size();
            assert!(offset.is_multiple_of(layout.align()) && block.end <= PAGES * PAGE);
            assert!(live.iter().all(|other| other.end <= block.start || block.end <= other.start));
            live.push(block);
            if live.len() > 50 {
                let freed = live.swap_remove(rng.usize(..live.len()));
                ledger.take_back(freed.start, freed.len());
            }
        }
        let whole = Layout::new::<[u8; PAGES * PAGE]>();
        assert_eq!(ledger.lend(whole), None);
        live.iter().for_each(|block| ledger.take_back(block.start, block.len()));
        assert_eq!(ledger.lend(whole), Some(0));
    }
}
