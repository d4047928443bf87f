//! Sequences of C calls on flat arrays, which calls.c makes of the bytes.

#![no_main]

use contact as _;

unsafe extern "C" {
    fn run_calls(bytes: *const u8, len: usize);
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    // SAFETY: it reads no more than `len` bytes.
    unsafe { run_calls(bytes.as_ptr(), bytes.len()) }
});
