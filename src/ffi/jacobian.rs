//! Divisor classes, and the counts of points and of classes.

use std::ffi::c_int;

use super::arena::handle;
use super::arguments::{array, natural};
use super::curve::contact_curve;
use super::divisor::contact_divisor;
use super::entry::{call, contact_ctx};
use super::places::contact_curve_place;
use super::polynomial::contact_poly;
use super::status::contact_status;
use crate::{BigInt, BigUint, DivisorClass, Field, Polynomial};

/// A class of divisors of the degree 0: a point of the Jacobian. It keeps its curve alive.
pub struct contact_class;
handle!(contact_class => DivisorClass);

/// An integer of any size, as a polynomial over Q in no variable.
fn constant(number: BigUint) -> crate::Result<Polynomial> {
    Polynomial::from_terms(&Field::rationals(), 0, [([], BigInt::from(number).into())])
}

/// ---- Jacobians and counts ------------------------------------------------------------------------------------------
///
/// The class of a divisor. Huge multiplicities are reached by doubling, and no rational place is needed.
/// CONTACT_INVALID: its degree is not 0.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_class_new(
    ctx: *mut contact_ctx,
    divisor: *const contact_divisor,
    result: *mut *mut contact_class,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe { call(ctx, result, |arena| arena.add(arena.get(divisor, "divisor")?.class()?)) }
}

/// The sum of two classes on one curve.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_class_add(
    ctx: *mut contact_ctx,
    a: *const contact_class,
    b: *const contact_class,
    sum: *mut *mut contact_class,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe { call(ctx, sum, |arena| arena.add(arena.get(a, "a")?.add(arena.get(b, "b")?)?)) }
}

/// A multiple of a class. The factor -1 gives its negative.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_class_mul(
    ctx: *mut contact_ctx,
    a: *const contact_class,
    factor: i64,
    multiple: *mut *mut contact_class,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe { call(ctx, multiple, |arena| arena.add(arena.get(a, "a")?.mul(&factor.into())?)) }
}

/// The multiple by the natural number that has these `count` limbs, least significant first.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_class_mul_limbs(
    ctx: *mut contact_ctx,
    a: *const contact_class,
    limbs: *const u64,
    count: usize,
    multiple: *mut *mut contact_class,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe {
        call(ctx, multiple, |arena| {
            let factor = BigUint::from_bytes_le(&natural(array(limbs, count, "limbs")?)?.to_le_bytes());
            arena.add(arena.get(a, "a")?.mul(&factor.into())?)
        })
    }
}

/// Whether the divisors of a class are principal.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_class_is_zero(
    ctx: *mut contact_ctx,
    a: *const contact_class,
    is_zero: *mut c_int,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe { call(ctx, is_zero, |arena| Ok(c_int::from(arena.get(a, "a")?.is_zero()))) }
}

/// A small divisor in a class. Equal classes may give different ones.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_class_divisor(
    ctx: *mut contact_ctx,
    a: *const contact_class,
    divisor: *mut *mut contact_divisor,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe { call(ctx, divisor, |arena| arena.add(arena.get(a, "a")?.divisor()?)) }
}

/// The effective divisor E of least degree for which the class is that of E - deg(E) base. It is unique.
/// CONTACT_INVALID: the degree of the place is not 1.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_class_reduced(
    ctx: *mut contact_ctx,
    a: *const contact_class,
    base: *const contact_curve_place,
    divisor: *mut *mut contact_divisor,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe { call(ctx, divisor, |arena| arena.add(arena.get(a, "a")?.reduced(arena.get(base, "base")?)?)) }
}

/// The order of a class, as a polynomial over Q in no variable, or NULL if it is infinite. It takes class numbers.
/// CONTACT_LIMIT: as for contact_curve_zeta. Over a number field, at the first prime of good reduction.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_class_order(
    ctx: *mut contact_ctx,
    a: *const contact_class,
    order: *mut *mut contact_poly,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe {
        call(ctx, order, |arena| {
            let found = arena.get(a, "a")?.order()?;
            arena.add_if_any(found.map(constant).transpose()?)
        })
    }
}

/// The number of points of the smooth model over the extension of a degree of K.
/// CONTACT_UNSUPPORTED: K is infinite. CONTACT_LIMIT: the extension has more than 2^24 elements.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_curve_count_points(
    ctx: *mut contact_ctx,
    curve: *const contact_curve,
    degree: usize,
    points: *mut u64,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe { call(ctx, points, |arena| Ok(arena.get(curve, "curve")?.count_points(degree)?)) }
}

/// The L-polynomial over the full field of constants, in one variable over Q, and the class number, in no variable.
/// CONTACT_UNSUPPORTED: K is infinite. CONTACT_LIMIT: a count of points that is needed is past its limit.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_curve_zeta(
    ctx: *mut contact_ctx,
    curve: *const contact_curve,
    l_polynomial: *mut *mut contact_poly,
    class_number: *mut *mut contact_poly,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe {
        call(ctx, (l_polynomial, class_number), |arena| {
            let curve = arena.get(curve, "curve")?.clone();
            let terms = (0..).zip(curve.l_polynomial()?).map(|(exponent, own)| ([exponent], own.into()));
            let polynomial = Polynomial::from_terms(&Field::rationals(), 1, terms)?;
            Ok((arena.add(polynomial)?, arena.add(constant(curve.class_number()?)?)?))
        })
    }
}
