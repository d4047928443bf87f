//! The elements of a tower.

use std::ffi::c_char;

use super::arena::handle;
use super::arguments::utf8;
use super::entry::{call, contact_ctx};
use super::polynomial::contact_poly;
use super::rational::contact_rational;
use super::status::contact_status;
use super::tower::contact_tower;
use crate::Series;

/// An element of a tower in canonical form: its degree in each phi_i with i <= t is below d_i. It is exact, or known up
/// to terms whose weight is at least its precision. Its valuation v is the least weight of a term.
pub struct contact_series;
handle!(contact_series => Series);

/// ---- Series --------------------------------------------------------------------------------------------------------
///
/// The operands of a function must lie in the same tower, or it gives CONTACT_INVALID.
///
/// The value of a polynomial in z, phi1, ..., phi(t+1), made canonical without truncating. It is exact, unless that
/// takes relations which are known to a precision only.
/// CONTACT_INVALID: the polynomial is over another field, uses a later variable, or has a negative power of a phi_i.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_series_from_poly(
    ctx: *mut contact_ctx,
    tower: *const contact_tower,
    poly: *const contact_poly,
    series: *mut *mut contact_series,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe { call(ctx, series, |arena| arena.add(Series::new(arena.get(tower, "tower")?, arena.get(poly, "poly")?)?)) }
}

/// The value of a text in z, phi1, ..., phi(t+1).
/// Fails as contact_poly_from_text and contact_series_from_poly do.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_series_from_text(
    ctx: *mut contact_ctx,
    tower: *const contact_tower,
    text: *const c_char,
    series: *mut *mut contact_series,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe { call(ctx, series, |arena| arena.add(Series::parse(arena.get(tower, "tower")?, utf8(text, "text")?)?)) }
}

/// The known terms, in the t + 2 variables z, phi1, ..., phi(t+1).
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_series_to_poly(
    ctx: *mut contact_ctx,
    series: *const contact_series,
    poly: *mut *mut contact_poly,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe { call(ctx, poly, |arena| arena.add(arena.get(series, "series")?.to_polynomial()?)) }
}

/// The known terms as a text, which is a view.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_series_to_text(
    ctx: *mut contact_ctx,
    series: *const contact_series,
    text: *mut *const c_char,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe { call(ctx, text, |arena| arena.add_text(series, arena.get(series, "series")?.to_text()?)) }
}

/// A new handle to the tower that the series lies in.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_series_tower(
    ctx: *mut contact_ctx,
    series: *const contact_series,
    tower: *mut *mut contact_tower,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe { call(ctx, tower, |arena| arena.add(arena.get(series, "series")?.tower())) }
}

/// The least weight that an unknown term can have. Infinite if the series is exact.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_series_precision(
    ctx: *mut contact_ctx,
    series: *const contact_series,
    precision: *mut contact_rational,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe { call(ctx, precision, |arena| Ok(arena.get(series, "series")?.precision().into())) }
}

/// The least weight of a term. Infinite for the exact zero.
/// CONTACT_PRECISION: the series is zero up to its precision.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_series_valuation(
    ctx: *mut contact_ctx,
    series: *const contact_series,
    valuation: *mut contact_rational,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe { call(ctx, valuation, |arena| Ok(arena.get(series, "series")?.valuation()?.into())) }
}

/// The degree of the known terms in phi(t+1), or -1 if there are none.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_series_degree(
    ctx: *mut contact_ctx,
    series: *const contact_series,
    degree: *mut i64,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe { call(ctx, degree, |arena| Ok(arena.get(series, "series")?.degree().map_or(-1, |degree| degree as i64))) }
}

/// The terms of least weight, as an exact series.
/// CONTACT_PRECISION: the series is zero up to its precision.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_series_initial_form(
    ctx: *mut contact_ctx,
    series: *const contact_series,
    form: *mut *mut contact_series,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe { call(ctx, form, |arena| arena.add(arena.get(series, "series")?.initial_form()?)) }
}

/// The exact homogeneous u of the opposite valuation for which the initial form of u times the series is 1.
/// CONTACT_INVALID: there is none. CONTACT_PRECISION: the series is zero up to its precision.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_series_initial_inverse(
    ctx: *mut contact_ctx,
    series: *const contact_series,
    inverse: *mut *mut contact_series,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe { call(ctx, inverse, |arena| arena.add(arena.get(series, "series")?.initial_inverse()?)) }
}

/// The series known only below the weight `precision`.
/// CONTACT_INVALID: the precision is not finite. CONTACT_PRECISION: the series is not known that far.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_series_truncate(
    ctx: *mut contact_ctx,
    series: *const contact_series,
    precision: contact_rational,
    truncated: *mut *mut contact_series,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe {
        call(ctx, truncated, |arena| arena.add(arena.get(series, "series")?.truncate(precision.to_precision()?)?))
    }
}

/// a + b, known as far as both are.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_series_add(
    ctx: *mut contact_ctx,
    a: *const contact_series,
    b: *const contact_series,
    sum: *mut *mut contact_series,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe { call(ctx, sum, |arena| arena.add(arena.get(a, "a")?.add(arena.get(b, "b")?)?)) }
}

/// a - b, known as far as both are.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_series_sub(
    ctx: *mut contact_ctx,
    a: *const contact_series,
    b: *const contact_series,
    difference: *mut *mut contact_series,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe { call(ctx, difference, |arena| arena.add(arena.get(a, "a")?.sub(arena.get(b, "b")?)?)) }
}
