//! Gaps, residues, adjoints and parametrizations.

use super::curve::contact_curve;
use super::curve_function::contact_curve_function;
use super::divisor::contact_divisor;
use super::element::contact_element;
use super::entry::{call, contact_ctx};
use super::extension::contact_embedding;
use super::places::contact_curve_place;
use super::polynomial::contact_poly;
use super::status::contact_status;
use crate::Parametrization;

/// A birational map from the line to a curve, and its inverse. Each pointer is a new handle.
#[repr(C)]
pub struct contact_parametrization {
    /// The quadratic extension of K over which all the rest lies, or NULL if K serves.
    pub extension: *mut contact_embedding,
    /// The numerator and the monic denominator of x, in the one variable t.
    pub x_numerator: *mut contact_poly,
    pub x_denominator: *mut contact_poly,
    /// The numerator and the monic denominator of y.
    pub y_numerator: *mut contact_poly,
    pub y_denominator: *mut contact_poly,
    /// t, as a function on the curve over that field.
    pub parameter: *mut contact_curve_function,
}

/// ---- Gaps, residues and parametrizations ---------------------------------------------------------------------------
///
/// The gaps at almost all points over the algebraic closure, as an ascending view. There are as many as the genus.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_curve_gaps(
    ctx: *mut contact_ctx,
    curve: *const contact_curve,
    gaps: *mut *const u64,
    count: *mut usize,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe {
        call(ctx, (gaps, count), |arena| {
            let found = arena.get(curve, "curve")?.gaps()?;
            arena.add_array(curve, found)
        })
    }
}

/// The gaps at a place, as an ascending view.
/// CONTACT_INVALID: the degree of the place is not 1.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_curve_place_gaps(
    ctx: *mut contact_ctx,
    place: *const contact_curve_place,
    gaps: *mut *const u64,
    count: *mut usize,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe {
        call(ctx, (gaps, count), |arena| {
            let found = arena.get(place, "place")?.gaps()?;
            arena.add_array(place, found)
        })
    }
}

/// The ramification divisor of the canonical system, whose places are the Weierstrass places.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_curve_weierstrass(
    ctx: *mut contact_ctx,
    curve: *const contact_curve,
    divisor: *mut *mut contact_divisor,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe { call(ctx, divisor, |arena| arena.add(arena.get(curve, "curve")?.weierstrass_divisor()?)) }
}

/// contact_curve_place_expansion in the uniformizer `parameter`.
/// CONTACT_INVALID: its valuation is not 1.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_curve_place_expansion_in(
    ctx: *mut contact_ctx,
    place: *const contact_curve_place,
    parameter: *const contact_curve_function,
    function: *const contact_curve_function,
    precision: i64,
    series: *mut *mut contact_poly,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe {
        call(ctx, series, |arena| {
            let parameter = arena.get(parameter, "parameter")?;
            arena.add(arena.get(place, "place")?.expansion_in(
                parameter,
                arena.get(function, "function")?,
                precision,
            )?)
        })
    }
}

/// The trace to K of the residue of h dx at a place, for a function h.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_curve_place_residue(
    ctx: *mut contact_ctx,
    place: *const contact_curve_place,
    function: *const contact_curve_function,
    residue: *mut *mut contact_element,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe {
        call(ctx, residue, |arena| arena.add(arena.get(place, "place")?.residue(arena.get(function, "function")?)?))
    }
}

/// A basis of the adjoint polynomials up to a total degree, modulo f, as new handles in a view. A negative degree stands for
/// 3 less than that of the curve.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_curve_adjoints(
    ctx: *mut contact_ctx,
    curve: *const contact_curve,
    degree: i64,
    adjoints: *mut *const *mut contact_poly,
    count: *mut usize,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe {
        call(ctx, (adjoints, count), |arena| {
            let basis = arena.get(curve, "curve")?.adjoints(degree.try_into().ok())?;
            arena.add_handles(curve, basis)
        })
    }
}

/// A parametrization of a curve of the genus 0. It lies over K if a `place` of an odd degree is given, or with NULL is found.
/// CONTACT_INVALID: the genus is not 0, the curve is not absolutely irreducible, or the degree of the place is even.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_curve_parametrize(
    ctx: *mut contact_ctx,
    curve: *const contact_curve,
    place: *const contact_curve_place,
    parametrization: *mut contact_parametrization,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe {
        call(ctx, parametrization, |arena| {
            let found = arena.get(curve, "curve")?.parametrize(arena.get_if_any(place, "place")?)?;
            let Parametrization {
                extension,
                x: [x_numerator, x_denominator],
                y: [y_numerator, y_denominator],
                parameter,
            } = found;
            Ok(contact_parametrization {
                extension: arena.add_if_any(extension)?,
                x_numerator: arena.add(x_numerator)?,
                x_denominator: arena.add(x_denominator)?,
                y_numerator: arena.add(y_numerator)?,
                y_denominator: arena.add(y_denominator)?,
                parameter: arena.add(parameter)?,
            })
        })
    }
}
