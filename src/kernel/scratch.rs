//! Room for transforms: aligned to cache lines, never zeroed, and on huge pages when it is large.

use std::mem::MaybeUninit;

use crate::control;

/// The doubles in a cache line.
const LINE: usize = 8;

/// Room for doubles on the heap.
#[derive(Default)]
pub struct Scratch(Vec<f64>);

impl Scratch {
    pub fn new(len: usize) -> Self {
        let mut room = control::with_capacity(len.saturating_add(LINE));
        prefer_huge_pages(&mut room.spare_capacity_mut()[..len]);
        Self(room)
    }

    /// Room for one product: that of an earlier one in this call, if it is long enough.
    pub fn recycled(len: usize) -> Self {
        let spare = control::swap_spare(Vec::new());
        if spare.capacity() >= len.saturating_add(LINE) {
            return Self(spare);
        }
        drop(spare);
        Self::new(len)
    }

    /// Leaves the room to the next product of this call.
    pub fn recycle(self) {
        control::swap_spare(self.0);
    }

    fn padding(&self) -> usize {
        (self.0.as_ptr().addr() / size_of::<f64>()).wrapping_neg() % LINE
    }

    pub fn as_ptr(&self) -> *const f64 {
        self.0.as_ptr().wrapping_add(self.padding())
    }

    pub fn as_mut_ptr(&mut self) -> *mut f64 {
        self.0.as_mut_ptr().wrapping_add(self.padding())
    }
}

/// Room for `LEN` items on the stack.
#[repr(align(64))]
pub struct Local<T, const LEN: usize>(MaybeUninit<[T; LEN]>);

impl<T, const LEN: usize> Local<T, LEN> {
    #[inline(always)]
    pub fn new() -> Self {
        Self(MaybeUninit::uninit())
    }

    #[inline(always)]
    pub fn as_ptr(&self) -> *const T {
        self.0.as_ptr().cast()
    }

    #[inline(always)]
    pub fn as_mut_ptr(&mut self) -> *mut T {
        self.0.as_mut_ptr().cast()
    }
}

/// Asks for huge pages under room that is about to be filled: faults on small ones would rival the product itself.
#[inline]
#[cfg_attr(not(target_os = "linux"), expect(unused_variables))]
pub fn prefer_huge_pages<T>(room: &mut [MaybeUninit<T>]) {
    #[cfg(target_os = "linux")]
    {
        const HUGE_PAGE: usize = 2 << 20;
        let padding = room.as_ptr().addr().wrapping_neg() % HUGE_PAGE;
        let bytes = size_of_val(room).saturating_sub(padding) / HUGE_PAGE * HUGE_PAGE;
        if bytes > 0 {
            // SAFETY: the pages lie inside `room`, and this advice changes no contents. A refusal is harmless.
            unsafe { libc::madvise(room.as_mut_ptr().byte_add(padding).cast(), bytes, libc::MADV_HUGEPAGE) };
        }
    }
}
