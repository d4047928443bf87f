//! Divisors of a curve, and their spaces of functions.

use std::ffi::{c_char, c_int};

use super::arena::{Arena, Handle, handle};
use super::arguments::{convert, split_names, utf8};
use super::curve::contact_curve;
use super::curve_function::contact_curve_function;
use super::entry::{call, contact_ctx};
use super::places::contact_curve_place;
use super::status::{Outcome, contact_status, fail};
use crate::{BigInt, Divisor, FunctionSpace};

/// A divisor of the function field of an irreducible curve. It keeps its curve alive.
pub struct contact_divisor;
handle!(contact_divisor => Divisor);

/// One place of a divisor.
#[repr(C)]
pub struct contact_divisor_term {
    pub place: *mut contact_curve_place,
    pub multiplicity: i64,
}

/// Some elements of a basis: the products of a function with 1, x, ..., x^(count - 1).
#[repr(C)]
pub struct contact_span {
    pub function: *mut contact_curve_function,
    pub count: u64,
}

// SAFETY: a handle is a number, through which the library reads nothing.
unsafe impl Send for contact_divisor_term {}
// SAFETY: as above.
unsafe impl Send for contact_span {}

fn word(number: &BigInt, what: &str) -> Outcome<i64> {
    let Ok(word) = i64::try_from(number) else { fail!(CONTACT_LIMIT, "{what} is past the limit of 2^63 - 1") };
    Ok(word)
}

/// The spans of a space as a view, with their number and the dimension.
fn spans_of<H: Handle>(
    arena: &mut Arena,
    owner: *const H,
    space: &FunctionSpace,
) -> Outcome<((*const contact_span, usize), u64)> {
    let spans = convert(space.spans(), |span| {
        Ok(contact_span { function: arena.add(span.function.clone())?, count: span.count })
    })?;
    Ok((arena.add_array(owner, spans)?, space.dimension()))
}

/// ---- Divisors ------------------------------------------------------------------------------------------------------
///
/// Reads a divisor such as "3*(0, 1) - inf + div(x/y)". `names` are those of x and y. Degrees and dimensions are over K.
/// CONTACT_SYNTAX: the text cannot be read. CONTACT_INVALID: it names no place or several, or the divisor of zero; or the
/// curve is reducible or free of y, for which every call that makes a divisor fails.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_divisor_from_text(
    ctx: *mut contact_ctx,
    curve: *const contact_curve,
    names: *const c_char,
    text: *const c_char,
    divisor: *mut *mut contact_divisor,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe {
        call(ctx, divisor, |arena| {
            let names = split_names(utf8(names, "names")?)?;
            arena.add(arena.get(curve, "curve")?.parse_divisor(&names, utf8(text, "text")?)?)
        })
    }
}

/// A text that contact_divisor_from_text reads back, as a view. It depends on the curve and the divisor alone.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_divisor_to_text(
    ctx: *mut contact_ctx,
    divisor: *const contact_divisor,
    names: *const c_char,
    text: *mut *const c_char,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe {
        call(ctx, text, |arena| {
            let written = arena.get(divisor, "divisor")?.to_text(&split_names(utf8(names, "names")?)?)?;
            arena.add_text(divisor, written)
        })
    }
}

/// The divisor of one place.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_divisor_of_place(
    ctx: *mut contact_ctx,
    place: *const contact_curve_place,
    divisor: *mut *mut contact_divisor,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe { call(ctx, divisor, |arena| arena.add(arena.get(place, "place")?.divisor()?)) }
}

/// The zeros of a function, less its poles.
/// CONTACT_INVALID: the function is zero.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_divisor_of_function(
    ctx: *mut contact_ctx,
    function: *const contact_curve_function,
    divisor: *mut *mut contact_divisor,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe { call(ctx, divisor, |arena| arena.add(arena.get(function, "function")?.divisor()?)) }
}

/// The divisor of the differential w = dx / f_y = -dy / f_x.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_divisor_canonical(
    ctx: *mut contact_ctx,
    curve: *const contact_curve,
    divisor: *mut *mut contact_divisor,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe { call(ctx, divisor, |arena| arena.add(arena.get(curve, "curve")?.canonical_divisor()?)) }
}

/// a + factor * b, on one curve. `a` may be NULL for zero.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_divisor_add_multiple(
    ctx: *mut contact_ctx,
    a: *const contact_divisor,
    factor: i64,
    b: *const contact_divisor,
    sum: *mut *mut contact_divisor,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe {
        call(ctx, sum, |arena| {
            let multiple = arena.get(b, "b")?.mul(&factor.into())?;
            let total = arena.get_if_any(a, "a")?.map_or(Ok(multiple.clone()), |a| a.add(&multiple))?;
            arena.add(total)
        })
    }
}

/// The lesser and the greater multiplicity at each place.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_divisor_gcd_lcm(
    ctx: *mut contact_ctx,
    a: *const contact_divisor,
    b: *const contact_divisor,
    gcd: *mut *mut contact_divisor,
    lcm: *mut *mut contact_divisor,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe {
        call(ctx, (gcd, lcm), |arena| {
            let lesser = arena.get(a, "a")?.gcd(arena.get(b, "b")?)?;
            let greater = arena.get(a, "a")?.lcm(arena.get(b, "b")?)?;
            Ok((arena.add(lesser)?, arena.add(greater)?))
        })
    }
}

/// Whether two divisors are equal, and lie on one curve.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_divisor_equal(
    ctx: *mut contact_ctx,
    a: *const contact_divisor,
    b: *const contact_divisor,
    equal: *mut c_int,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe { call(ctx, equal, |arena| Ok(c_int::from(arena.get(a, "a")? == arena.get(b, "b")?))) }
}

/// The places of a divisor as new handles, with their multiplicities, in a view; and its degree.
/// CONTACT_LIMIT: one of these numbers does not fit. contact_divisor_to_text has no such limit.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_divisor_terms(
    ctx: *mut contact_ctx,
    divisor: *const contact_divisor,
    terms: *mut *const contact_divisor_term,
    count: *mut usize,
    degree: *mut i64,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe {
        call(ctx, ((terms, count), degree), |arena| {
            let total = word(&arena.get(divisor, "divisor")?.degree()?, "the degree")?;
            let terms = convert(&arena.get(divisor, "divisor")?.terms()?, |(place, multiplicity)| {
                Ok(contact_divisor_term {
                    place: arena.add(place.clone())?,
                    multiplicity: word(multiplicity, "a multiplicity")?,
                })
            })?;
            Ok((arena.add_array(divisor, terms)?, total))
        })
    }
}

/// A basis of the Riemann-Roch space of the h with div(h) + D >= 0, as a view with new handles. It has at most as many spans
/// as the degree of the curve in y.
/// CONTACT_LIMIT: a multiplicity is past 2^32, or the basis past 2^26 coefficients.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_divisor_riemann_roch(
    ctx: *mut contact_ctx,
    divisor: *const contact_divisor,
    spans: *mut *const contact_span,
    count: *mut usize,
    dimension: *mut u64,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe {
        call(ctx, ((spans, count), dimension), |arena| {
            let space = arena.get(divisor, "divisor")?.riemann_roch()?;
            spans_of(arena, divisor, &space)
        })
    }
}

/// A basis of the h with div(h w) >= D, where w = dx / f_y, in the form of contact_divisor_riemann_roch. For D = 0 these
/// give the holomorphic differentials.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_divisor_differentials(
    ctx: *mut contact_ctx,
    divisor: *const contact_divisor,
    spans: *mut *const contact_span,
    count: *mut usize,
    dimension: *mut u64,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe {
        call(ctx, ((spans, count), dimension), |arena| {
            let space = arena.get(divisor, "divisor")?.differentials()?;
            spans_of(arena, divisor, &space)
        })
    }
}
