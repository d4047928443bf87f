//! Elements of the function field of a curve.

use std::ffi::c_int;

use super::arena::handle;
use super::curve::contact_curve;
use super::entry::{call, contact_ctx};
use super::polynomial::contact_poly;
use super::status::contact_status;
use crate::CurveFunction;

/// A rational function on a curve: an element of K(x)[y]/(f). It keeps its curve alive.
pub struct contact_curve_function;
handle!(contact_curve_function => CurveFunction);

/// ---- Functions on a curve ------------------------------------------------------------------------------------------
///
/// The function of a quotient of polynomials in x and y, which may have negative exponents, or of two forms of one degree
/// in three variables.
/// CONTACT_INVALID: the denominator is zero on a component of the curve; a part has another field or number of variables;
/// or f is free of y.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_curve_function_new(
    ctx: *mut contact_ctx,
    curve: *const contact_curve,
    numerator: *const contact_poly,
    denominator: *const contact_poly,
    function: *mut *mut contact_curve_function,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe {
        call(ctx, function, |arena| {
            let curve = arena.get(curve, "curve")?;
            arena.add(curve.function(arena.get(numerator, "numerator")?, arena.get(denominator, "denominator")?)?)
        })
    }
}

/// The normal form of a function, as polynomials in x and y in lowest terms. The numerator has a lower degree in y than
/// f. The denominator is monic, and free of y.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_curve_function_parts(
    ctx: *mut contact_ctx,
    function: *const contact_curve_function,
    numerator: *mut *mut contact_poly,
    denominator: *mut *mut contact_poly,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe {
        call(ctx, (numerator, denominator), |arena| {
            let function = arena.get(function, "function")?.clone();
            Ok((arena.add(function.numerator()?)?, arena.add(function.denominator()?)?))
        })
    }
}

/// The sum of two functions.
/// CONTACT_INVALID: they lie on different curves.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_curve_function_add(
    ctx: *mut contact_ctx,
    a: *const contact_curve_function,
    b: *const contact_curve_function,
    sum: *mut *mut contact_curve_function,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe { call(ctx, sum, |arena| arena.add(arena.get(a, "a")?.add(arena.get(b, "b")?)?)) }
}

/// The difference of two functions.
/// CONTACT_INVALID: they lie on different curves.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_curve_function_sub(
    ctx: *mut contact_ctx,
    a: *const contact_curve_function,
    b: *const contact_curve_function,
    difference: *mut *mut contact_curve_function,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe { call(ctx, difference, |arena| arena.add(arena.get(a, "a")?.sub(arena.get(b, "b")?)?)) }
}

/// The product of two functions.
/// CONTACT_INVALID: they lie on different curves.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_curve_function_mul(
    ctx: *mut contact_ctx,
    a: *const contact_curve_function,
    b: *const contact_curve_function,
    product: *mut *mut contact_curve_function,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe { call(ctx, product, |arena| arena.add(arena.get(a, "a")?.mul(arena.get(b, "b")?)?)) }
}

/// The quotient of two functions.
/// CONTACT_INVALID: they lie on different curves; or `b` is zero on a component.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_curve_function_div(
    ctx: *mut contact_ctx,
    a: *const contact_curve_function,
    b: *const contact_curve_function,
    quotient: *mut *mut contact_curve_function,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe { call(ctx, quotient, |arena| arena.add(arena.get(a, "a")?.div(arena.get(b, "b")?)?)) }
}

/// A power with any sign of the exponent. Zero to the zero is one.
/// CONTACT_INVALID: the exponent is negative, and `a` is zero on a component.
/// CONTACT_LIMIT: the power is too large.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_curve_function_pow(
    ctx: *mut contact_ctx,
    a: *const contact_curve_function,
    exponent: i64,
    power: *mut *mut contact_curve_function,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe { call(ctx, power, |arena| arena.add(arena.get(a, "a")?.pow(exponent)?)) }
}

/// 1 if two functions are equal, and otherwise 0.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_curve_function_equal(
    ctx: *mut contact_ctx,
    a: *const contact_curve_function,
    b: *const contact_curve_function,
    equal: *mut c_int,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe { call(ctx, equal, |arena| Ok((arena.get(a, "a")? == arena.get(b, "b")?).into())) }
}
