//! Complete discretely valued fields.

use std::ffi::c_char;

use super::arena::handle;
use super::arguments::{array, natural, utf8};
use super::entry::{call, contact_ctx};
use super::field::contact_field;
use super::status::contact_status;
use crate::LocalField;

/// A complete discretely valued field: the Laurent series K((x)), or the p-adic numbers Q_p for a prime of at most 8192
/// bits. Equal fields serve for each other.
pub struct contact_local_field;
handle!(contact_local_field => LocalField);

/// ---- Local fields --------------------------------------------------------------------------------------------------
///
/// K((x)), where K is `coefficients`.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_local_field_laurent(
    ctx: *mut contact_ctx,
    coefficients: *const contact_field,
    field: *mut *mut contact_local_field,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe { call(ctx, field, |arena| arena.add(LocalField::laurent(arena.get(coefficients, "coefficients")?))) }
}

/// Q_p.
/// CONTACT_INVALID: `p` is not a prime.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_local_field_p_adic(
    ctx: *mut contact_ctx,
    p: u64,
    field: *mut *mut contact_local_field,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe { call(ctx, field, |arena| arena.add(LocalField::p_adic(&p.into())?)) }
}

/// Q_p, for the p that has these `count` limbs, least significant first.
/// CONTACT_INVALID: p is not a prime.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_local_field_p_adic_limbs(
    ctx: *mut contact_ctx,
    limbs: *const u64,
    count: usize,
    field: *mut *mut contact_local_field,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe {
        call(ctx, field, |arena| {
            let p = natural(array(limbs, count, "limbs")?)?;
            arena.add(LocalField::p_adic_of(p)?)
        })
    }
}

/// The field with this name: "Qp(5)", "Q_5" or "Qp(2^61-1)"; or the name of a contact_field K, which stands for K((x)).
/// CONTACT_SYNTAX: no such name. CONTACT_INVALID: a composite or reducible modulus. CONTACT_UNSUPPORTED: an extension
/// of Q_p.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_local_field_from_text(
    ctx: *mut contact_ctx,
    text: *const c_char,
    field: *mut *mut contact_local_field,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe { call(ctx, field, |arena| arena.add(utf8(text, "text")?.parse::<LocalField>()?)) }
}

/// The name of the field, such as "GF(7)((x))" or "Qp(5)", as a view.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_local_field_to_text(
    ctx: *mut contact_ctx,
    field: *const contact_local_field,
    text: *mut *const c_char,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe { call(ctx, text, |arena| arena.add_text(field, arena.get(field, "field")?.to_string())) }
}

/// A new handle to the field of the numbers in an exact polynomial over this one: K, or Q.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_local_field_coefficients(
    ctx: *mut contact_ctx,
    field: *const contact_local_field,
    coefficients: *mut *mut contact_field,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe { call(ctx, coefficients, |arena| arena.add(arena.get(field, "field")?.coefficients())) }
}

/// The p of Q_p, as a view of `count` limbs, least significant first. For K((x)) the count is 0.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_local_field_p(
    ctx: *mut contact_ctx,
    field: *const contact_local_field,
    limbs: *mut *const u64,
    count: *mut usize,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe {
        call(ctx, (limbs, count), |arena| {
            let limbs = arena.get(field, "field")?.prime().unwrap_or_default().to_u64_digits();
            arena.add_array(field, limbs)
        })
    }
}

/// The number of variables of an exact polynomial over this field: 2 for x and y, or over Q_p 1 for y.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_local_field_variables(
    ctx: *mut contact_ctx,
    field: *const contact_local_field,
    variables: *mut usize,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe { call(ctx, variables, |arena| Ok(arena.get(field, "field")?.variables())) }
}
