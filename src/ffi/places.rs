//! Places of a curve as handles, and functions at them.

use super::arena::handle;
use super::arguments::item;
use super::curve::{contact_curve, contact_place, describe};
use super::curve_function::contact_curve_function;
use super::element::contact_element;
use super::entry::{call, contact_ctx};
use super::extension::contact_embedding;
use super::local_factors::order_number;
use super::polynomial::contact_poly;
use super::status::contact_status;
use crate::Place;

/// A place of the function field of a curve, over any field. It keeps its curve alive, and the curve keeps what calls find
/// at it.
pub struct contact_curve_place;
handle!(contact_curve_place => Place);

/// ---- Places of a curve ---------------------------------------------------------------------------------------------
///
/// The places above an irreducible polynomial in x, or for NULL the poles of x. They are new handles, in a view of `curve`.
/// They ascend by degree, then by ramification index, then by the equation of y with its poles last, and then by the
/// digits of their local factors.
/// CONTACT_INVALID: `prime` is not irreducible over K, or f is free of y.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_curve_places_above(
    ctx: *mut contact_ctx,
    curve: *const contact_curve,
    prime: *const contact_poly,
    places: *mut *const *mut contact_curve_place,
    count: *mut usize,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe {
        call(ctx, (places, count), |arena| {
            let above = arena.get(curve, "curve")?.places_above(arena.get_if_any(prime, "prime")?)?;
            arena.add_handles(curve, above)
        })
    }
}

/// The places at the points with two equations, such as those of a contact_singularity, as new handles in a view of
/// `curve`. `abscissa` is an irreducible polynomial in x, and `ordinate` any polynomial in x and y. If `abscissa` is NULL,
/// the points lie at infinity, and `ordinate` is homogeneous and vanishes on their directions.
/// CONTACT_INVALID: an equation is not of that kind, or f is free of y.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_curve_places_at(
    ctx: *mut contact_ctx,
    curve: *const contact_curve,
    abscissa: *const contact_poly,
    ordinate: *const contact_poly,
    places: *mut *const *mut contact_curve_place,
    count: *mut usize,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe {
        call(ctx, (places, count), |arena| {
            let abscissa = arena.get_if_any(abscissa, "abscissa")?;
            let at_points = arena.get(curve, "curve")?.places_at(abscissa, arena.get(ordinate, "ordinate")?)?;
            arena.add_handles(curve, at_points)
        })
    }
}

/// The place of a degree that has the equations and the branch in `name`, such as an entry of contact_curve_places.
/// The ordinate must be exactly the one that the library gives: contact_curve_places_at takes any equation.
/// CONTACT_INVALID: the curve has no such place.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_curve_place_new(
    ctx: *mut contact_ctx,
    curve: *const contact_curve,
    name: *const contact_place,
    degree: u64,
    place: *mut *mut contact_curve_place,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe {
        call(ctx, place, |arena| {
            let name = item(name, "name")?;
            let abscissa = arena.get_if_any(name.abscissa, "abscissa")?;
            let ordinate = arena.get_if_any(name.ordinate, "ordinate")?;
            arena.add(arena.get(curve, "curve")?.place(abscissa, ordinate, degree as usize, name.branch)?)
        })
    }
}

/// The equations of a place, and the degree of its residue field over K.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_curve_place_name(
    ctx: *mut contact_ctx,
    place: *const contact_curve_place,
    name: *mut contact_place,
    degree: *mut u64,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe {
        call(ctx, (name, degree), |arena| {
            let place = arena.get(place, "place")?.clone();
            Ok((describe(arena, &place)?, place.degree() as u64))
        })
    }
}

/// The residue field of a place, with the embedding of K in it. It is K for the degree 1, and otherwise has the generator b.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_curve_place_residue_field(
    ctx: *mut contact_ctx,
    place: *const contact_curve_place,
    embedding: *mut *mut contact_embedding,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe { call(ctx, embedding, |arena| arena.add(arena.get(place, "place")?.residue_field()?)) }
}

/// A function of the valuation 1 at a place. At an unramified place it is the equation of x, or 1/x.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_curve_place_uniformizer(
    ctx: *mut contact_ctx,
    place: *const contact_curve_place,
    uniformizer: *mut *mut contact_curve_function,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe { call(ctx, uniformizer, |arena| arena.add(arena.get(place, "place")?.uniformizer()?)) }
}

/// The order of the zero of a function at a place, or minus that of its pole. It is INT64_MAX if the function is zero on
/// the component of the place.
/// CONTACT_INVALID: the function lies on another curve.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_curve_place_valuation(
    ctx: *mut contact_ctx,
    place: *const contact_curve_place,
    function: *const contact_curve_function,
    valuation: *mut i64,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe {
        call(ctx, valuation, |arena| {
            Ok(order_number(arena.get(place, "place")?.valuation(arena.get(function, "function")?)?))
        })
    }
}

/// The value of a function in the residue field of a place. It is NULL at a pole.
/// CONTACT_INVALID: the function lies on another curve.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_curve_place_value(
    ctx: *mut contact_ctx,
    place: *const contact_curve_place,
    function: *const contact_curve_function,
    value: *mut *mut contact_element,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe {
        call(ctx, value, |arena| {
            let value = arena.get(place, "place")?.value(arena.get(function, "function")?)?;
            arena.add_if_any(value)
        })
    }
}

/// The Laurent series of a function in the uniformizer T of a place, modulo T^precision. It is a polynomial in T over
/// the residue field. Wild places have it too.
/// CONTACT_INVALID: the function lies on another curve. CONTACT_LIMIT: the series has more than 2^26 terms.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_curve_place_expansion(
    ctx: *mut contact_ctx,
    place: *const contact_curve_place,
    function: *const contact_curve_function,
    precision: i64,
    series: *mut *mut contact_poly,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe {
        call(ctx, series, |arena| {
            arena.add(arena.get(place, "place")?.expansion(arena.get(function, "function")?, precision)?)
        })
    }
}
