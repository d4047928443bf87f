//! Errors, and the budget that long work polls: interrupt, time, work, memory, progress.
//!
//! The budget reaches the loops by unwinding. [`Control::run`] installs it for the calling thread, a loop reports its
//! effort with [`work`], and when a limit is hit [`stop`] unwinds to the nearest [`guard`], which returns the error.
//! Every public function is such a guard. So formulas return plain values, and destructors free what was in flight.
//! A cache must be filled in one step, after its value is complete.

#[cfg(feature = "capi")]
mod allocator;
mod boundary;
mod budget;
mod error;
mod machine;
mod memory;
mod refinable;
mod sorting;
mod spare;
mod stack;
mod threads;
mod vectors;

pub(crate) use boundary::{guard, once_through};
pub use budget::{Canceller, Control, Kernel, Progress};
pub(crate) use budget::{kernel_limit, pulse, stage, trial, work};
pub use error::{Error, ErrorKind, Result};
pub(crate) use error::{bail, or_stop, stop};
pub(crate) use memory::check_memory;
#[cfg(feature = "capi")]
pub(crate) use memory::{uncharged, unless_refused};
pub(crate) use refinable::Refinable;
pub(crate) use sorting::{sort_by, sort_by_key};
pub(crate) use spare::swap_spare;
pub(crate) use stack::Stack;
#[cfg(feature = "capi")]
pub(crate) use threads::is_worker;
pub(crate) use threads::parallel;
pub(crate) use vectors::{collected, copied, extend, filled, grow, grow_map, paced, push, resize, with_capacity};
