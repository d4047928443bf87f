//! Keeps the host's floating-point mode and ours apart. The transforms are exact only when doubles round to nearest.

use std::cell::Cell;

/// The control bits of MXCSR. `fegetround` may read the x87 unit alone, and miss a host that sets this register itself.
#[cfg(target_arch = "x86_64")]
mod mode {
    use std::arch::asm;

    pub type Mode = u32;
    pub const DEFAULT: Mode = 0x1f80;
    const EXCEPTION_FLAGS: u32 = 0x3f;

    fn register() -> u32 {
        let mut bits = 0;
        // SAFETY: the instruction writes the four bytes of `bits`.
        unsafe { asm!("stmxcsr [{}]", in(reg) &raw mut bits, options(nostack, preserves_flags)) };
        bits
    }

    pub fn get() -> Mode {
        register() & !EXCEPTION_FLAGS
    }

    /// # Safety
    /// The mode is the default, or it comes from `get` and only the host computes with doubles in it.
    pub unsafe fn set(mode: Mode) {
        let bits = mode | register() & EXCEPTION_FLAGS;
        // SAFETY: the instruction reads the four bytes of `bits`, of which no reserved one is set.
        unsafe { asm!("ldmxcsr [{}]", in(reg) &raw const bits, options(nostack)) };
    }
}

#[cfg(not(target_arch = "x86_64"))]
mod mode {
    pub type Mode = std::ffi::c_int;
    /// `FE_TONEAREST`.
    pub const DEFAULT: Mode = 0;

    unsafe extern "C" {
        #[link_name = "fegetround"]
        pub safe fn get() -> Mode;
        #[link_name = "fesetround"]
        pub fn set(mode: Mode) -> std::ffi::c_int;
    }
}

use mode::{DEFAULT, Mode};

thread_local! {
    /// The mode to give back to the host, while the library runs.
    static HOST: Cell<Mode> = const { Cell::new(DEFAULT) };
}

fn take_from_host() {
    HOST.set(mode::get());
    if HOST.get() != DEFAULT {
        // SAFETY: this is the mode that compiled code assumes.
        unsafe { mode::set(DEFAULT) };
    }
}

fn give_to_host() {
    if HOST.get() != DEFAULT {
        // SAFETY: the mode is the host's own, and the host is the next to compute.
        unsafe { mode::set(HOST.get()) };
    }
}

/// The compiler takes arithmetic to be independent of the mode, and could move inlined code across a switch.
#[inline(never)]
fn apart<T>(body: impl FnOnce() -> T) -> T {
    body()
}

/// Runs the library's code for the host, in the default mode. `body` must not unwind.
pub fn in_default_mode<T>(body: impl FnOnce() -> T) -> T {
    take_from_host();
    let result = apart(body);
    give_to_host();
    result
}

/// Runs a callback from within `in_default_mode`. The mode that it leaves is the host's from then on.
pub fn in_host_mode<T>(callback: impl FnOnce() -> T) -> T {
    give_to_host();
    let result = apart(callback);
    take_from_host();
    result
}
