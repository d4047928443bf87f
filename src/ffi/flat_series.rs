//! Series in the coordinates of a flattening.

use super::arena::handle;
use super::entry::{call, contact_ctx};
use super::flattening::contact_flattening;
use super::rational::contact_rational;
use super::series::contact_series;
use super::status::contact_status;
use crate::FlatSeries;

/// A series in the coordinates of a flattening. It has a lower bound s on its valuation, and is right below the weight
/// s + rho. A cancellation does not raise s: it shows as a lower relative precision once the series is converted back.
pub struct contact_flat_series;
handle!(contact_flat_series => FlatSeries);

/// ---- Flat series ---------------------------------------------------------------------------------------------------
///
/// The operands of a function must belong to the same flattening, or it gives CONTACT_INVALID. Two calls of
/// contact_flattening_new make two flattenings, even with the same arguments.
///
/// A series in flat coordinates, with its valuation as the bound s.
/// CONTACT_INVALID: it lies in another tower. CONTACT_PRECISION: it is not known below its valuation plus rho.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_flat_series_from_series(
    ctx: *mut contact_ctx,
    flattening: *const contact_flattening,
    series: *const contact_series,
    flat: *mut *mut contact_flat_series,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe {
        call(ctx, flat, |arena| arena.add(arena.get(flattening, "flattening")?.flatten(arena.get(series, "series")?)?))
    }
}

/// The series in the coordinates of the tower.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_flat_series_to_series(
    ctx: *mut contact_ctx,
    flat: *const contact_flat_series,
    series: *mut *mut contact_series,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe { call(ctx, series, |arena| arena.add(arena.get(flat, "flat")?.to_series()?)) }
}

/// s + rho, the weight below which the series is right. Infinite for the exact zero.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_flat_series_precision(
    ctx: *mut contact_ctx,
    flat: *const contact_flat_series,
    precision: *mut contact_rational,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe { call(ctx, precision, |arena| Ok(arena.get(flat, "flat")?.precision().into())) }
}

/// a + b, with the lesser of their bounds.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_flat_series_add(
    ctx: *mut contact_ctx,
    a: *const contact_flat_series,
    b: *const contact_flat_series,
    sum: *mut *mut contact_flat_series,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe { call(ctx, sum, |arena| arena.add(arena.get(a, "a")?.add(arena.get(b, "b")?)?)) }
}

/// a - b, with the lesser of their bounds.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_flat_series_sub(
    ctx: *mut contact_ctx,
    a: *const contact_flat_series,
    b: *const contact_flat_series,
    difference: *mut *mut contact_flat_series,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe { call(ctx, difference, |arena| arena.add(arena.get(a, "a")?.sub(arena.get(b, "b")?)?)) }
}

/// a * b, with the sum of their bounds.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_flat_series_mul(
    ctx: *mut contact_ctx,
    a: *const contact_flat_series,
    b: *const contact_flat_series,
    product: *mut *mut contact_flat_series,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe { call(ctx, product, |arena| arena.add(arena.get(a, "a")?.mul(arena.get(b, "b")?)?)) }
}

/// Euclidean division, as by contact_arith_div_rem. The quotient has the bound of a less v(b), and the remainder that
/// of a.
/// CONTACT_INVALID: b is not clustered. CONTACT_PRECISION: after a cancellation, b is not known below v(b) + rho.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_flat_series_div_rem(
    ctx: *mut contact_ctx,
    a: *const contact_flat_series,
    b: *const contact_flat_series,
    quotient: *mut *mut contact_flat_series,
    remainder: *mut *mut contact_flat_series,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe {
        call(ctx, (quotient, remainder), |arena| {
            let (quotient, remainder) = arena.get(a, "a")?.div_rem(arena.get(b, "b")?)?;
            Ok((arena.add(quotient)?, arena.add(remainder)?))
        })
    }
}

/// The pre-inverse, as by contact_arith_pre_inverse, with the bound v(f).
/// Fails as contact_flat_series_div_rem does for the divisor f.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_flat_series_pre_inverse(
    ctx: *mut contact_ctx,
    f: *const contact_flat_series,
    pre_inverse: *mut *mut contact_flat_series,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe { call(ctx, pre_inverse, |arena| arena.add(arena.get(f, "f")?.pre_inverse()?)) }
}
