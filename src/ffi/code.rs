//! Algebraic geometry codes.

use super::arena::handle;
use super::divisor::contact_divisor;
use super::element::contact_element;
use super::entry::{call, contact_ctx};
use super::places::contact_curve_place;
use super::status::contact_status;
use crate::Code;

/// A linear code over K, by a generator matrix with independent rows. It keeps its curve alive.
pub struct contact_code;
handle!(contact_code => Code);

/// ---- Codes ---------------------------------------------------------------------------------------------------------
///
/// The code of the values of the Riemann-Roch space of `divisor` at the places of `support`. For NULL, over a finite field,
/// those are all rational places outside the divisor.
/// CONTACT_INVALID: `support` is no sum of distinct rational places outside the divisor. CONTACT_LIMIT: the matrix has more
/// than 2^26 entries.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_code_new(
    ctx: *mut contact_ctx,
    divisor: *const contact_divisor,
    support: *const contact_divisor,
    code: *mut *mut contact_code,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe {
        call(ctx, code, |arena| arena.add(arena.get(divisor, "divisor")?.code(arena.get_if_any(support, "support")?)?))
    }
}

/// The orthogonal code, with the same columns.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_code_dual(
    ctx: *mut contact_ctx,
    code: *const contact_code,
    dual: *mut *mut contact_code,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe { call(ctx, dual, |arena| arena.add(arena.get(code, "code")?.dual()?)) }
}

/// The numbers of the columns and of the rows of the generator matrix.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_code_size(
    ctx: *mut contact_ctx,
    code: *const contact_code,
    length: *mut usize,
    dimension: *mut usize,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe {
        call(ctx, (length, dimension), |arena| {
            let code = arena.get(code, "code")?;
            Ok((code.length(), code.dimension()))
        })
    }
}

/// The place of each column, as new handles in a view.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_code_places(
    ctx: *mut contact_ctx,
    code: *const contact_code,
    places: *mut *const *mut contact_curve_place,
    count: *mut usize,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe {
        call(ctx, (places, count), |arena| {
            let columns = arena.get(code, "code")?.places()?;
            arena.add_handles(code, columns)
        })
    }
}

/// The generator matrix row by row, as a view. The digits of an entry in the base p are its coordinates over GF(p).
/// CONTACT_UNSUPPORTED: K is infinite, or has 2^64 elements or more. contact_code_entry serves every field.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_code_generator(
    ctx: *mut contact_ctx,
    code: *const contact_code,
    entries: *mut *const u64,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe {
        call(ctx, entries, |arena| {
            let words = arena.get(code, "code")?.to_words()?;
            arena.add_view(code, words)
        })
    }
}

/// One entry of the generator matrix.
/// CONTACT_INVALID: it lies outside the matrix.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_code_entry(
    ctx: *mut contact_ctx,
    code: *const contact_code,
    row: usize,
    column: usize,
    entry: *mut *mut contact_element,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe { call(ctx, entry, |arena| arena.add(arena.get(code, "code")?.entry(row, column)?)) }
}
