//! The free memory as macOS states it: the share of the physical memory that is not under pressure.

use std::ffi::CStr;
use std::ptr::null_mut;

/// A variable of the system's kernel. `None` unless it exists and has `LEN` bytes.
fn variable<const LEN: usize>(name: &CStr) -> Option<[u8; LEN]> {
    let mut bytes = [0; LEN];
    let mut len = LEN;
    // SAFETY: the name ends in a zero, and the call writes at most `len` bytes and sets no variable.
    let status = unsafe { libc::sysctlbyname(name.as_ptr(), bytes.as_mut_ptr().cast(), &mut len, null_mut(), 0) };
    (status == 0 && len == LEN).then_some(bytes)
}

/// The bytes that the process can still fill. `None` if the system does not say, as in a sandbox.
pub fn free_bytes() -> Option<u64> {
    let total = u64::from_ne_bytes(variable(c"hw.memsize")?);
    let percent = u32::from_ne_bytes(variable(c"kern.memorystatus_level")?);
    (1..=100).contains(&percent).then(|| total / 100 * u64::from(percent))
}
