//! The life of a context and of its handles.

use std::ffi::{c_char, c_int, c_void};

use super::arguments::utf8;
use super::entry::{call, configure, contact_ctx};
use super::status::contact_status::{self, CONTACT_OK};
use super::status::{Failure, failure_of};
use crate::control;

/// ---- Contexts ------------------------------------------------------------------------------------------------------
///
/// A context with the default settings, or NULL if there is no memory. Free it with contact_ctx_free.
#[unsafe(no_mangle)]
#[must_use]
pub extern "C" fn contact_ctx_new() -> *mut contact_ctx {
    control::uncharged(|| {
        control::unless_refused(|| Box::new(contact_ctx::new())).map_or(std::ptr::null_mut(), Box::into_raw)
    })
}

/// Frees the context, with all its handles and views. NULL is allowed. The context is an address, and is not checked:
/// nothing may use it afterwards.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn contact_ctx_free(ctx: *mut contact_ctx) -> contact_status {
    // SAFETY: the conventions of the header.
    if let Some(Err(status)) = unsafe { ctx.as_ref() }.map(|ctx| ctx.claim(|_| ())) {
        return status;
    }
    if !ctx.is_null() {
        // SAFETY: `contact_ctx_new` made this box, no call is running in it, and the caller gives it up.
        control::uncharged(|| drop(unsafe { Box::from_raw(ctx) }));
    }
    CONTACT_OK
}

/// One line that names the cause of the last failure, or "" if there was none. Never NULL, even for a NULL context.
/// The text lives until the next failure or the end of the context.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn contact_ctx_message(ctx: *const contact_ctx) -> *const c_char {
    // SAFETY: the conventions of the header.
    match unsafe { ctx.as_ref() }.map(|ctx| ctx.claim(|state| state.message.as_ptr())) {
        Some(Ok(message)) => message,
        Some(Err(_)) => c"the context is already running a call".as_ptr(),
        None => c"the context is NULL".as_ptr(),
    }
}

/// Leaves `message` in the context, as a failed call does, and returns `status`. So code that converts a host's types
/// can fail as the library does. A status that names no failure counts as CONTACT_INTERNAL.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_ctx_fail(
    ctx: *mut contact_ctx,
    status: c_int,
    message: *const c_char,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe {
        call(ctx, (), |_| {
            Err(Failure { status: failure_of(status), message: utf8(message, "message")?.replace('\n', " ") })
        })
    }
}

/// Frees a handle of any type, and its views. NULL is allowed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn contact_free(ctx: *mut contact_ctx, handle: *const c_void) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe { call(ctx, (), |arena| if handle.is_null() { Ok(()) } else { arena.free(handle) }) }
}

/// Marks the present moment, for contact_ctx_release. A mark is a plain number, and needs no freeing.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_ctx_mark(ctx: *mut contact_ctx, mark: *mut u64) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe { call(ctx, mark, |arena| Ok(arena.mark())) }
}

/// Frees the handles and views made since the mark, and not freed or kept yet. The mark 0 is the oldest.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn contact_ctx_release(ctx: *mut contact_ctx, mark: u64) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe {
        call(ctx, (), |arena| {
            arena.release(mark);
            Ok(())
        })
    }
}

/// Exempts a handle of any type from contact_ctx_release, so that only contact_free and contact_ctx_free free it. A host
/// can then release the scratch of each call, and leave its results to a garbage collector. Views are released as before.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn contact_keep(ctx: *mut contact_ctx, handle: *const c_void) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe { call(ctx, (), |arena| arena.keep(handle)) }
}

/// The bytes that the objects and views of the context hold. After a call that failed, or whose results were
/// released, the count is exactly what it was before, but for the tables that a contact_arith, a
/// contact_flattening, a contact_curve or an extension field keeps. It leaves out the context itself and its table of
/// handles.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_ctx_live_bytes(ctx: *mut contact_ctx, bytes: *mut usize) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe { configure(ctx, bytes, |control| Ok(control.live_bytes())) }
}
