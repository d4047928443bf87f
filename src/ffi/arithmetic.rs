//! Products and divisions in a tower.

use std::ffi::c_int;

use contact_method::*;

use super::arena::handle;
use super::arguments::{array, convert, numbered};
use super::entry::{call, contact_ctx};
use super::polynomial::contact_poly;
use super::rational::contact_rational;
use super::series::contact_series;
use super::status::{Outcome, contact_status};
use super::tower::contact_tower;
use crate::{Arithmetic, Method};

/// A tower prepared for one relative precision and a method.
pub struct contact_arith;
handle!(contact_arith => Arithmetic);

/// How products and divisions are computed. The results are the same with each.
#[repr(C)]
pub enum contact_method {
    /// The one that is expected to be fastest for the operands.
    CONTACT_METHOD_AUTO = 0,
    /// In contact coordinates. For small or sparse series.
    CONTACT_METHOD_ELEMENTARY = 1,
    /// In the plain coordinates z and phi1. For a precision that is large beside the gaps times the degree.
    CONTACT_METHOD_PLAIN = 2,
    /// In a flattening of the tower, which has fewer levels. For all but small series.
    CONTACT_METHOD_FLATTENED = 3,
}

fn number_of(method: Method) -> c_int {
    let number = match method {
        Method::Auto => CONTACT_METHOD_AUTO,
        Method::Elementary => CONTACT_METHOD_ELEMENTARY,
        Method::Plain => CONTACT_METHOD_PLAIN,
        Method::Flattened => CONTACT_METHOD_FLATTENED,
    };
    number as c_int
}

fn method_of(number: c_int) -> Outcome<Method> {
    let methods = [Method::Auto, Method::Elementary, Method::Plain, Method::Flattened];
    numbered(methods.map(|method| (number_of(method), method)), number, "method")
}

/// ---- Products and divisions ----------------------------------------------------------------------------------------
///
/// Below, rho is the relative precision of `arith`. An operand must lie in its tower, or the function gives
/// CONTACT_INVALID; and must be exact or known below its valuation plus rho, or it gives CONTACT_PRECISION. A result
/// records the precision to which it is right. A series is clustered if it is monic of a degree l >= 1 in phi(t+1), and
/// has the valuation of phi(t+1)^l.
///
/// Arithmetic in the tower at the relative precision rho. It makes its tables when they are first needed and keeps them
/// until it is freed, so it adds to the live bytes during its first uses, even those that fail.
/// CONTACT_INVALID: rho is not positive and finite, or `method` is not a contact_method. CONTACT_PRECISION: rho is past
/// the precision of the tower.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_arith_new(
    ctx: *mut contact_ctx,
    tower: *const contact_tower,
    rho: contact_rational,
    method: c_int,
    arith: *mut *mut contact_arith,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe {
        call(ctx, arith, |arena| {
            arena.add(Arithmetic::new(arena.get(tower, "tower")?, rho.to_precision()?, method_of(method)?)?)
        })
    }
}

/// The tower in which an arithmetic computes, as a new handle.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_arith_tower(
    ctx: *mut contact_ctx,
    arith: *const contact_arith,
    tower: *mut *mut contact_tower,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe { call(ctx, tower, |arena| arena.add(arena.get(arith, "arith")?.tower())) }
}

/// Another arithmetic, whose flattening is that of contact_flattening_new with this delta. Otherwise a model of the
/// costs picks the runs. It keeps the other settings of `arith`, and shares none of its tables.
/// CONTACT_INVALID: delta is 0.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_arith_with_delta(
    ctx: *mut contact_ctx,
    arith: *const contact_arith,
    delta: u64,
    changed: *mut *mut contact_arith,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe { call(ctx, changed, |arena| arena.add(arena.get(arith, "arith")?.with_delta(delta)?)) }
}

/// Another arithmetic, which expects this many operations instead of one, and so may invest more in its tables. It
/// keeps the other settings of `arith`, and shares none of its tables.
/// CONTACT_INVALID: `uses` is 0.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_arith_with_expected_uses(
    ctx: *mut contact_ctx,
    arith: *const contact_arith,
    uses: u64,
    changed: *mut *mut contact_arith,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe { call(ctx, changed, |arena| arena.add(arena.get(arith, "arith")?.with_expected_uses(uses)?)) }
}

/// Precomputes now what an operation on these operands needs, and gives the contact_method that it will start with.
/// No operation requires this call. For sparse operands, CONTACT_METHOD_AUTO starts with the elementary method.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_arith_prepare(
    ctx: *mut contact_ctx,
    arith: *const contact_arith,
    operands: *const *mut contact_series,
    count: usize,
    method: *mut c_int,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe {
        call(ctx, method, |arena| {
            let operands = convert(array(operands, count, "operands")?, |&operand| arena.get(operand, "operands"))?;
            Ok(number_of(arena.get(arith, "arith")?.prepare(&operands)?))
        })
    }
}

/// a * b, right below v(a) + v(b) + rho.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_arith_mul(
    ctx: *mut contact_ctx,
    arith: *const contact_arith,
    a: *const contact_series,
    b: *const contact_series,
    product: *mut *mut contact_series,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe {
        call(ctx, product, |arena| arena.add(arena.get(arith, "arith")?.mul(arena.get(a, "a")?, arena.get(b, "b")?)?))
    }
}

/// a^exponent, right below exponent * v(a) + rho.
/// CONTACT_INVALID: the exponent is negative, and a has no initial inverse.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_arith_pow(
    ctx: *mut contact_ctx,
    arith: *const contact_arith,
    a: *const contact_series,
    exponent: i64,
    power: *mut *mut contact_series,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe { call(ctx, power, |arena| arena.add(arena.get(arith, "arith")?.pow(arena.get(a, "a")?, exponent)?)) }
}

/// 1/a, right below rho - v(a).
/// CONTACT_INVALID: a has no initial inverse.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_arith_inverse(
    ctx: *mut contact_ctx,
    arith: *const contact_arith,
    a: *const contact_series,
    inverse: *mut *mut contact_series,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe { call(ctx, inverse, |arena| arena.add(arena.get(arith, "arith")?.inverse(arena.get(a, "a")?)?)) }
}

/// Euclidean division of a by b in phi(t+1). The quotient is right below v(a) - v(b) + rho, and the remainder below
/// v(a) + rho.
/// CONTACT_INVALID: b is not clustered.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_arith_div_rem(
    ctx: *mut contact_ctx,
    arith: *const contact_arith,
    a: *const contact_series,
    b: *const contact_series,
    quotient: *mut *mut contact_series,
    remainder: *mut *mut contact_series,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe {
        call(ctx, (quotient, remainder), |arena| {
            let (quotient, remainder) = arena.get(arith, "arith")?.div_rem(arena.get(a, "a")?, arena.get(b, "b")?)?;
            Ok((arena.add(quotient)?, arena.add(remainder)?))
        })
    }
}

/// The quotient of phi(t+1)^(2l) by f of degree l, right below v(f) + rho.
/// CONTACT_INVALID: f is not clustered.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_arith_pre_inverse(
    ctx: *mut contact_ctx,
    arith: *const contact_arith,
    f: *const contact_series,
    pre_inverse: *mut *mut contact_series,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe { call(ctx, pre_inverse, |arena| arena.add(arena.get(arith, "arith")?.pre_inverse(arena.get(f, "f")?)?)) }
}

/// The a_i in a = a_0 + a_1 f + a_2 f^2 + ..., whose degrees are below that of f. Each is right below
/// v(a) - i v(f) + rho, and those from `count` on are zero that far. Each is a new handle; their array is a view of a.
/// CONTACT_INVALID: f is not clustered.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_arith_expand(
    ctx: *mut contact_ctx,
    arith: *const contact_arith,
    a: *const contact_series,
    f: *const contact_series,
    coefficients: *mut *const *mut contact_series,
    count: *mut usize,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe {
        call(ctx, (coefficients, count), |arena| {
            let list = arena.get(arith, "arith")?.expand(arena.get(a, "a")?, arena.get(f, "f")?)?;
            arena.add_handles(a, list)
        })
    }
}

/// A polynomial in z and phi1 that differs from a by an element of a valuation of at least v(a) + rho.
/// CONTACT_INVALID: the tower is generalized, and has no plain coordinates.
/// CONTACT_PRECISION: the tower is known to less than rho plus the gaps below the coordinates that occur.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_arith_to_plain(
    ctx: *mut contact_ctx,
    arith: *const contact_arith,
    a: *const contact_series,
    poly: *mut *mut contact_poly,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe { call(ctx, poly, |arena| arena.add(arena.get(arith, "arith")?.to_plain(arena.get(a, "a")?)?)) }
}

/// The value of a polynomial in z and phi1, right below its valuation plus rho. For a large degree this is far faster
/// than contact_series_from_poly.
/// CONTACT_INVALID: the polynomial is over another field, has more variables, or has a negative power of phi1; or the
/// tower is generalized.
/// CONTACT_PRECISION: the tower is known to less than rho plus the gaps below the coordinates that occur.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_arith_from_plain(
    ctx: *mut contact_ctx,
    arith: *const contact_arith,
    poly: *const contact_poly,
    series: *mut *mut contact_series,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe { call(ctx, series, |arena| arena.add(arena.get(arith, "arith")?.from_plain(arena.get(poly, "poly")?)?)) }
}
