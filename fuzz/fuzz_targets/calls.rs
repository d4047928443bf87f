//! Sequences of C calls, which the files in `calls` make of the bytes.

#![no_main]

mod harness;

use std::ffi::{CStr, c_char};

use contact as _;

unsafe extern "C" {
    fn run_script(bytes: *const u8, len: usize) -> *const c_char;
}

fn trial(bytes: &[u8]) -> Option<String> {
    // SAFETY: it reads no more than `len` bytes.
    let finding = unsafe { run_script(bytes.as_ptr(), bytes.len()) };
    // SAFETY: a finding is a static text that ends in a zero byte.
    (!finding.is_null()).then(|| unsafe { CStr::from_ptr(finding) }.to_string_lossy().into_owned())
}

/// Each call alone, over two fields. The zeros that follow the end of an input choose valid arguments.
fn seeds() -> impl Iterator<Item = Vec<u8>> {
    let calls = (0..10).flat_map(|subject| (0..64).map(move |call| [subject, call]));
    calls.flat_map(|[subject, call]| [0, 1].map(|field| vec![field, subject, call]))
}

libfuzzer_sys::fuzz_target!(
    init: {
        // The first context installs a hook that would hide where a panic comes from.
        trial(&[]);
        harness::prepare(seeds());
    },
    |bytes: &[u8]| harness::examine(bytes, || trial(bytes))
);
