//! The boundary at which unwinding becomes an error.

use super::error::{Error, ErrorKind, Result};
use super::memory::refusals;
use super::spare::with_spare;
use std::any::Any;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

/// The unwinding that ends a [`trial`](super::trial). It passes each guard on its way.
pub(super) struct GivenUp;

/// Runs `body`, and turns a [`stop`](super::stop) or a panic inside it into an error.
pub fn guard<T>(body: impl FnOnce() -> Result<T>) -> Result<T> {
    once_through(catching, body)?
}

/// The value of `body`, which `frame` calls once unless it fails. So the frame is compiled once for all bodies.
#[inline]
pub fn once_through<T, E>(
    frame: impl FnOnce(&mut dyn FnMut()) -> std::result::Result<(), E>,
    body: impl FnOnce() -> T,
) -> std::result::Result<T, E> {
    let mut body = Some(body);
    let mut value = None;
    frame(&mut || value = body.take().map(|body| body()))?;
    Ok(value.expect("the frame has called its body"))
}

/// [`guard`] for a body without a value.
#[inline(never)]
pub(super) fn catching(body: &mut dyn FnMut()) -> Result<()> {
    let refusals_before = refusals();
    let outcome = with_spare(|| catch_unwind(AssertUnwindSafe(body)));
    match outcome {
        Err(payload) if payload.is::<GivenUp>() => resume_unwind(payload),
        outcome => outcome.map_err(|payload| error_of(payload, refusals() != refusals_before)),
    }
}

fn error_of(payload: Box<dyn Any + Send>, was_refused: bool) -> Error {
    payload.downcast::<Error>().map_or_else(
        |panic| {
            let text = panic.downcast_ref::<String>().map(String::as_str).or(panic.downcast_ref::<&str>().copied());
            // A big number that cannot grow in place panics with no word of memory.
            error_of_panic(if was_refused { "out of memory" } else { text.unwrap_or("unknown cause") })
        },
        |error| *error,
    )
}

/// A panic is a bug, unless it says that something has outgrown the memory or its type. The big numbers and the
/// standard library say so in no other way.
fn error_of_panic(cause: &str) -> Error {
    match cause {
        "out of memory" | "try to allocate too much memory" | "capacity overflow" => {
            Error::new(ErrorKind::Memory, "out of memory: the system refused the room for a number or an array")
        }
        "attempt to add with overflow" | "attempt to multiply with overflow" | "attempt to negate with overflow" => {
            Error::new(ErrorKind::Limit, "an exponent, a weight or a size is past the limit of a machine integer")
        }
        _ => Error::new(ErrorKind::Internal, format!("internal error, please report it: {}", cause.replace('\n', " "))),
    }
}

#[cfg(test)]
mod tests {
    use std::hint::black_box;

    use super::*;
    use crate::field::Natural;

    fn kind_of<T>(body: impl FnOnce() -> T) -> Option<ErrorKind> {
        guard(|| Ok(black_box(body()))).err().map(|error| error.kind())
    }

    #[test]
    fn a_panic_for_a_size_is_no_internal_error() {
        assert_eq!(kind_of(|| Natural::ONE << (1usize << 62)), Some(ErrorKind::Memory));
        assert_eq!(kind_of(|| Natural::from(5u8) << usize::MAX), Some(ErrorKind::Memory));
        #[cfg(feature = "capi")]
        assert_eq!(kind_of(|| (Natural::ONE << 1000usize).set_bit(1 << 62)), Some(ErrorKind::Memory));
        assert_eq!(kind_of(|| vec![1u64; black_box(usize::MAX)]), Some(ErrorKind::Memory));
        assert_eq!(kind_of(|| black_box(i64::MAX) + 1), Some(ErrorKind::Limit));
        assert_eq!(kind_of(|| black_box(i128::MAX) * 2), Some(ErrorKind::Limit));
        assert_eq!(kind_of(|| -black_box(i64::MIN)), Some(ErrorKind::Limit));
        assert_eq!(kind_of(|| black_box(0usize) - 1), Some(ErrorKind::Internal));
    }
}
