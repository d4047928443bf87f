//! A bound on recursion, since the stack is the host's.

use super::{ErrorKind, stop};

/// The bytes that a recursion may take.
const STACK_BYTES: usize = 150 << 10;

/// Where the stack stood when a recursion began.
#[derive(Clone, Copy)]
pub struct Stack(usize);

impl Stack {
    pub fn here() -> Self {
        let local = 0u8;
        Self(std::ptr::from_ref(std::hint::black_box(&local)).addr())
    }

    pub fn check(self) {
        if self.0.abs_diff(Self::here().0) > STACK_BYTES {
            stop(ErrorKind::Limit, "the work nests too deeply: the series has too many generators or variables");
        }
    }
}
