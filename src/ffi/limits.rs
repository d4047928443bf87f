//! The callbacks, limits and settings of a context.

use std::ffi::{c_char, c_int, c_void};
use std::time::Duration;

use super::arguments::numbered;
use super::entry::{Line, configure, contact_ctx};
use super::rounding::in_host_mode;
use super::status::contact_status::{self, CONTACT_NULL_ARGUMENT, CONTACT_OK};
use super::status::{Outcome, fail};
use crate::control::{Kernel, Progress};

/// Asked at each poll. Anything but 0 stops the call with CONTACT_INTERRUPTED.
pub type contact_interrupt_fn = Option<unsafe extern "C" fn(data: *mut c_void) -> c_int>;

/// Told at each poll what the call is doing, in words meant for people, and its units of work so far. `stage` may be
/// empty, and lives until the callback returns.
pub type contact_progress_fn = Option<unsafe extern "C" fn(data: *mut c_void, stage: *const c_char, work: u64)>;

/// The vector instructions that products may use. The answers are the same with each.
#[repr(C)]
pub enum contact_kernel {
    /// The widest that the processor has. The default.
    CONTACT_KERNEL_AUTO = 0,
    /// None.
    CONTACT_KERNEL_PORTABLE = 1,
    /// At most AVX2, where the processor has it. NEON is narrower, and is allowed.
    CONTACT_KERNEL_AVX2 = 2,
}

fn kernel_of(number: c_int) -> Outcome<Kernel> {
    use contact_kernel::*;
    let kernels = [
        (CONTACT_KERNEL_AUTO as c_int, Kernel::Auto),
        (CONTACT_KERNEL_PORTABLE as c_int, Kernel::Portable),
        (CONTACT_KERNEL_AVX2 as c_int, Kernel::Avx2),
    ];
    numbered(kernels, number, "kernel")
}

fn time_limit_of(seconds: f64) -> Outcome<Option<Duration>> {
    if seconds.is_nan() || seconds < 0.0 {
        fail!(CONTACT_INVALID, "the time limit {seconds} is not zero or positive");
    }
    Ok(Duration::try_from_secs_f64(seconds).ok().filter(|_| seconds > 0.0))
}

/// The host's pointer, which the library only hands back.
#[derive(Clone, Copy)]
struct HostData(*mut c_void);

// SAFETY: the pointer is never read here, and the host decides on which threads its context runs.
unsafe impl Send for HostData {}

impl HostData {
    fn pointer(self) -> *mut c_void {
        self.0
    }
}

/// ---- Interruption and limits ---------------------------------------------------------------------------------------
///
/// A long call counts its work, in units of roughly a nanosecond, and polls about once a millisecond. At each poll it
/// runs the callbacks and checks the limits. A call too short to poll is never stopped.
///
/// Sets the interrupt callback, or removes it with NULL. `data` is passed to it, and may be NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn contact_ctx_set_interrupt(
    ctx: *mut contact_ctx,
    callback: contact_interrupt_fn,
    data: *mut c_void,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe {
        configure(ctx, (), |control| {
            let data = HostData(data);
            control.set_interrupt(callback.map(|ask| Box::new(move || in_host_mode(|| ask(data.pointer())) != 0) as _));
            Ok(())
        })
    }
}

/// Sets the progress callback, or removes it with NULL. `data` is passed to it, and may be NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn contact_ctx_set_progress(
    ctx: *mut contact_ctx,
    callback: contact_progress_fn,
    data: *mut c_void,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe {
        configure(ctx, (), |control| {
            let data = HostData(data);
            control.set_progress(callback.map(|tell| {
                Box::new(move |now: Progress| {
                    let stage = Line::<128>::new(now.stage);
                    in_host_mode(|| tell(data.pointer(), stage.as_ptr(), now.work))
                }) as _
            }));
            Ok(())
        })
    }
}

/// Makes the next poll, of the running call or a later one, fail with CONTACT_INTERRUPTED. That clears the request.
/// It takes no lock: any thread or signal handler may call it while the context lives.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn contact_ctx_cancel(ctx: *mut contact_ctx) -> contact_status {
    // SAFETY: the conventions of the header.
    let Some(ctx) = (unsafe { ctx.as_ref() }) else { return CONTACT_NULL_ARGUMENT };
    ctx.canceller.cancel();
    CONTACT_OK
}

/// Limits the wall-clock time of each call: past it, CONTACT_TIMEOUT. 0 is no limit.
/// CONTACT_INVALID: `seconds` is negative or not a number.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn contact_ctx_set_time_limit(ctx: *mut contact_ctx, seconds: f64) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe {
        configure(ctx, (), |control| {
            control.set_time_limit(time_limit_of(seconds)?);
            Ok(())
        })
    }
}

/// Limits the work of each call: past it, CONTACT_TIMEOUT. Unlike a time limit, it stops at a repeatable point,
/// which does not depend on the processor or the kernel. 0 is no limit.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn contact_ctx_set_work_limit(ctx: *mut contact_ctx, units: u64) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe {
        configure(ctx, (), |control| {
            control.set_work_limit((units > 0).then_some(units));
            Ok(())
        })
    }
}

/// Limits the live bytes of the context, with the scratch of the running call: past it, CONTACT_NO_MEMORY. Arrays are
/// sized before they are made; small blocks are noticed at the next poll. 0, the default, leaves only the system's limits.
/// The system's limits always hold: a context stops at half of the address space that the process has left, and at half of the
/// physical memory that the machine and the control groups have left, or at three quarters if a limit is set.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn contact_ctx_set_memory_limit(ctx: *mut contact_ctx, bytes: usize) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe {
        configure(ctx, (), |control| {
            control.set_memory_limit((bytes > 0).then_some(bytes));
            Ok(())
        })
    }
}

/// Sets the units of work between two polls. 0 is the default.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn contact_ctx_set_poll_interval(ctx: *mut contact_ctx, units: u64) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe {
        configure(ctx, (), |control| {
            control.set_poll_interval((units > 0).then_some(units));
            Ok(())
        })
    }
}

/// Sets the most threads that one call may compute on, up to 1024. 0 and 1, the default, mean the calling thread alone.
/// Curves use them for independent primes. They start with all signals masked, and are joined before the call returns.
/// They share the memory that is left under the limit in equal parts. Callbacks still run on the calling thread only.
/// Fewer are started where the address space is short.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn contact_ctx_set_threads(ctx: *mut contact_ctx, count: usize) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe {
        configure(ctx, (), |control| {
            control.set_threads(count);
            Ok(())
        })
    }
}

/// Restricts the vector instructions that products use.
/// CONTACT_INVALID: `kernel` is not a contact_kernel.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn contact_ctx_set_kernel(ctx: *mut contact_ctx, kernel: c_int) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe {
        configure(ctx, (), |control| {
            control.set_kernel(kernel_of(kernel)?);
            Ok(())
        })
    }
}
