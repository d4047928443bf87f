//! Newton functions.

use super::arena::handle;
use super::arguments::{array, convert};
use super::entry::{call, contact_ctx};
use super::rational::contact_rational;
use super::status::{Outcome, contact_status, fail};
use crate::{BigRational, NewtonFunction, Slope};

/// A Newton function: convex, piecewise affine with its vertices at integers, and infinite outside them.
pub struct contact_newton;
handle!(contact_newton => NewtonFunction);

/// A point on or above a Newton function.
#[repr(C)]
pub struct contact_newton_point {
    /// In a polygon, a degree.
    pub abscissa: u64,
    /// In a polygon, the valuation of the coefficient of that degree.
    pub value: contact_rational,
}

/// `None` for a point at infinity.
fn import(point: &contact_newton_point) -> Option<(u64, BigRational)> {
    let Slope::Finite(value) = point.value.to_slope() else { return None };
    let (numerator, denominator) = value.into_raw();
    Some((point.abscissa, BigRational::new_raw(numerator.into(), denominator.into())))
}

fn export((abscissa, value): &(u64, BigRational)) -> Outcome<contact_newton_point> {
    let (Ok(numerator), Ok(denominator)) = (value.numer().try_into(), value.denom().try_into()) else {
        fail!(CONTACT_LIMIT, "the value at {abscissa} does not fit in a contact_rational");
    };
    Ok(contact_newton_point { abscissa: *abscissa, value: contact_rational { numerator, denominator } })
}

/// ---- Newton functions ----------------------------------------------------------------------------------------------
///
/// The Newton polygon of a polynomial is the lower convex hull of the points (i, v(a_i)). A side of slope -s and length
/// m stands for m roots of valuation s. The operations here bound the polygons of results from below.
///
/// The lower convex hull of `count` points in any order. Those with an infinite value are left out.
/// CONTACT_INVALID: another value has the denominator 0. CONTACT_LIMIT: an abscissa is past 2^48.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_newton_hull(
    ctx: *mut contact_ctx,
    points: *const contact_newton_point,
    count: usize,
    hull: *mut *mut contact_newton,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe {
        call(ctx, hull, |arena| {
            arena.add(NewtonFunction::hull(array(points, count, "points")?.iter().filter_map(import))?)
        })
    }
}

/// The vertices from left to right, as a view. There are none if the function is infinite everywhere.
/// CONTACT_LIMIT: a value does not fit in a contact_rational.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_newton_vertices(
    ctx: *mut contact_ctx,
    f: *const contact_newton,
    vertices: *mut *const contact_newton_point,
    count: *mut usize,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe {
        call(ctx, (vertices, count), |arena| {
            let vertices = convert(&arena.get(f, "f")?.vertices(), export)?;
            arena.add_array(f, vertices)
        })
    }
}

/// The hull of the minimum of f and g: a bound for a sum.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_newton_sum(
    ctx: *mut contact_ctx,
    f: *const contact_newton,
    g: *const contact_newton,
    sum: *mut *mut contact_newton,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe { call(ctx, sum, |arena| arena.add(arena.get(f, "f")?.sum(arena.get(g, "g")?)?)) }
}

/// The sides of f and g, merged by slope: the polygon of a product.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_newton_product(
    ctx: *mut contact_ctx,
    f: *const contact_newton,
    g: *const contact_newton,
    product: *mut *mut contact_newton,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe { call(ctx, product, |arena| arena.add(arena.get(f, "f")?.product(arena.get(g, "g")?)?)) }
}

/// A bound for the quotient of a polynomial on or above f by one with the polygon g.
/// CONTACT_INVALID: g has no vertex.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_newton_quotient(
    ctx: *mut contact_ctx,
    f: *const contact_newton,
    g: *const contact_newton,
    quotient: *mut *mut contact_newton,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe { call(ctx, quotient, |arena| arena.add(arena.get(f, "f")?.quotient(arena.get(g, "g")?)?)) }
}

/// A bound for the remainder of a polynomial on or above f by one with the polygon g.
/// CONTACT_INVALID: g has no vertex.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_newton_remainder(
    ctx: *mut contact_ctx,
    f: *const contact_newton,
    g: *const contact_newton,
    remainder: *mut *mut contact_newton,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe { call(ctx, remainder, |arena| arena.add(arena.get(f, "f")?.remainder(arena.get(g, "g")?)?)) }
}
