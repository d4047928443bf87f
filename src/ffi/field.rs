//! Fields.

use std::ffi::c_char;

use super::arena::handle;
use super::arguments::{array, natural, utf8};
use super::entry::{call, contact_ctx};
use super::status::contact_status;
use crate::Field;

/// A field of coefficients: Q, GF(p) for a prime of at most 8192 bits, or an extension of one of these. Equal fields
/// serve for each other, whatever the names of their generators.
pub struct contact_field;
handle!(contact_field => Field);

/// ---- Fields --------------------------------------------------------------------------------------------------------
///
/// The rational numbers.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_field_rationals(
    ctx: *mut contact_ctx,
    field: *mut *mut contact_field,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe { call(ctx, field, |arena| arena.add(Field::rationals())) }
}

/// GF(p).
/// CONTACT_INVALID: `p` is not a prime.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_field_prime(
    ctx: *mut contact_ctx,
    p: u64,
    field: *mut *mut contact_field,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe { call(ctx, field, |arena| arena.add(Field::prime(&p.into())?)) }
}

/// GF(p), for the p that has these `count` limbs, least significant first.
/// CONTACT_INVALID: p is not a prime.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_field_prime_limbs(
    ctx: *mut contact_ctx,
    limbs: *const u64,
    count: usize,
    field: *mut *mut contact_field,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe {
        call(ctx, field, |arena| {
            let p = natural(array(limbs, count, "limbs")?)?;
            arena.add(Field::modulo(&p)?)
        })
    }
}

/// The field with this name: "Q" or "QQ"; "GF(7)", "gf(7)", "F_7", "Z/7" or "ZZ/7"; "GF(2^61-1)"; an extension
/// with its modulus, such as "Q[i]/(i^2+1)"; "GF(9)" or "GF(3^2)", whose modulus contact_field_to_text tells.
/// CONTACT_SYNTAX: no such name. CONTACT_INVALID: a composite or reducible modulus. CONTACT_UNSUPPORTED: a p-adic
/// field, which is a contact_local_field. CONTACT_LIMIT: a degree above 1024, or a number of more than 8192 bits.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_field_from_text(
    ctx: *mut contact_ctx,
    text: *const c_char,
    field: *mut *mut contact_field,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe { call(ctx, field, |arena| arena.add(utf8(text, "text")?.parse::<Field>()?)) }
}

/// The name of the field, such as "Q", "GF(7)" or "GF(3)[a]/(a^2 + 1)", as a view.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_field_to_text(
    ctx: *mut contact_ctx,
    field: *const contact_field,
    text: *mut *const c_char,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe { call(ctx, text, |arena| arena.add_text(field, arena.get(field, "field")?.to_string())) }
}

/// The characteristic, as a view of `count` limbs, least significant first. For Q the count is 0.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_field_characteristic(
    ctx: *mut contact_ctx,
    field: *const contact_field,
    limbs: *mut *const u64,
    count: *mut usize,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe {
        call(ctx, (limbs, count), |arena| {
            let limbs = arena.get(field, "field")?.characteristic().to_u64_digits();
            arena.add_array(field, limbs)
        })
    }
}
