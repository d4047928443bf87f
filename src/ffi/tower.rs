//! Contact towers.

use std::ffi::{c_char, c_int};

use super::arena::handle;
use super::arguments::{array, convert, utf8};
use super::entry::{call, contact_ctx};
use super::field::contact_field;
use super::polynomial::contact_poly;
use super::rational::contact_rational;
use super::status::{Outcome, contact_status};
use crate::Tower;

/// A contact tower over K((z)). With height t, it has the coordinates phi1, ..., phi(t+1) and the relations
/// PHI_i = phi(i+1). In a polynomial that belongs to a tower, variable 0 is z and variable i is phi_i.
pub struct contact_tower;
handle!(contact_tower => Tower);

/// The numbers that describe level i of a tower.
#[repr(C)]
pub struct contact_level {
    /// d_i, the degree of PHI_i in phi_i.
    pub degree: u64,
    /// g_i, the weight of phi_i, beside z of weight 1.
    pub slope: contact_rational,
    /// The factor by which g_i multiplies the common denominator of the earlier slopes.
    pub ramification: u64,
    /// g_(i+1) - d_i g_i.
    pub gap: contact_rational,
    /// 1 if the relation is PHI_i = phi(i+1), and 0 if it is PHI_i = 0.
    pub epsilon: c_int,
}

fn describe(tower: &Tower, level: usize) -> Outcome<contact_level> {
    let level = tower.levels()[tower.index_of(level)?];
    Ok(contact_level {
        degree: level.degree,
        slope: Some(level.slope).into(),
        ramification: level.ramification,
        gap: level.gap.into(),
        epsilon: level.epsilon.into(),
    })
}

/// ---- Towers --------------------------------------------------------------------------------------------------------
///
/// Levels count from 1. A function that takes a level gives CONTACT_INVALID if the tower has no such level.
/// The limits, for CONTACT_LIMIT: the sum s over the levels of 1 + log2(d_i), each rounded up, is at most 46; the
/// common denominator R of the slopes is at most 2^30; a slope, a valuation or a precision times R is at most 2^58 in
/// size; and the degree of an operand in phi(t+1) is below both 2^24 and 2^(61 - s).
///
/// The tower of the exact polynomials PHI_1, ..., PHI_t, where t is `height`. PHI_i uses z and phi1, ..., phi_i. It is
/// monic of a degree d_i >= 1 in phi_i, and has a degree below d_j in each earlier phi_j. None of its terms weighs
/// less than d_i g_i, and g_1 >= 0 and g_(i+1) > d_i g_i. `slopes` holds all t + 1 slopes g_i, or the last alone: the
/// others are then the largest that the polynomials allow. The last slope may be infinite, which makes phi(t+1) zero.
/// CONTACT_INVALID: a condition fails, or a slope cannot be inferred. The message names the level.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_tower_new(
    ctx: *mut contact_ctx,
    field: *const contact_field,
    polys: *const *mut contact_poly,
    height: usize,
    slopes: *const contact_rational,
    slope_count: usize,
    tower: *mut *mut contact_tower,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe {
        call(ctx, tower, |arena| {
            let polys = convert(array(polys, height, "polys")?, |&poly| arena.get(poly, "polys").cloned())?;
            let slopes = convert(array(slopes, slope_count, "slopes")?, |slope| Ok(slope.to_slope()))?;
            arena.add(Tower::new(arena.get(field, "field")?, &polys, &slopes)?)
        })
    }
}

/// The tower of a text such as "phi1^2 - z; phi2^2 - z^2*phi1".
/// Fails as contact_poly_from_text and contact_tower_new do.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_tower_from_text(
    ctx: *mut contact_ctx,
    field: *const contact_field,
    text: *const c_char,
    slopes: *const contact_rational,
    slope_count: usize,
    tower: *mut *mut contact_tower,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe {
        call(ctx, tower, |arena| {
            let slopes = convert(array(slopes, slope_count, "slopes")?, |slope| Ok(slope.to_slope()))?;
            arena.add(Tower::parse(arena.get(field, "field")?, utf8(text, "text")?, &slopes)?)
        })
    }
}

/// Another tower, with one epsilon for each level: where it is 0, the relation is PHI_i = 0.
/// CONTACT_INVALID: `count` is not the height.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_tower_generalized(
    ctx: *mut contact_ctx,
    tower: *const contact_tower,
    epsilons: *const c_int,
    count: usize,
    generalized: *mut *mut contact_tower,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe {
        call(ctx, generalized, |arena| {
            let epsilons = convert(array(epsilons, count, "epsilons")?, |&epsilon| Ok(epsilon != 0))?;
            arena.add(arena.get(tower, "tower")?.generalized(&epsilons)?)
        })
    }
}

/// Another tower, in which each PHI_i is known only below the weight d_i g_i + precision. No arithmetic in it may ask
/// for a larger relative precision.
/// CONTACT_INVALID: the precision is not positive and finite. CONTACT_PRECISION: the tower is not known that far.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_tower_with_precision(
    ctx: *mut contact_ctx,
    tower: *const contact_tower,
    precision: contact_rational,
    truncated: *mut *mut contact_tower,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe {
        call(ctx, truncated, |arena| arena.add(arena.get(tower, "tower")?.with_precision(precision.to_precision()?)?))
    }
}

/// The relative precision to which the tower is known, rounded up to a difference of weights. Infinite if exact.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_tower_precision(
    ctx: *mut contact_ctx,
    tower: *const contact_tower,
    precision: *mut contact_rational,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe { call(ctx, precision, |arena| Ok(arena.get(tower, "tower")?.precision().into())) }
}

/// A new handle to the field K.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_tower_field(
    ctx: *mut contact_ctx,
    tower: *const contact_tower,
    field: *mut *mut contact_field,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe { call(ctx, field, |arena| arena.add(arena.get(tower, "tower")?.field())) }
}

/// The number t of levels.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_tower_height(
    ctx: *mut contact_ctx,
    tower: *const contact_tower,
    height: *mut usize,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe { call(ctx, height, |arena| Ok(arena.get(tower, "tower")?.height())) }
}

/// The product of the degrees of the levels.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_tower_degree(
    ctx: *mut contact_ctx,
    tower: *const contact_tower,
    degree: *mut u64,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe { call(ctx, degree, |arena| Ok(arena.get(tower, "tower")?.degree())) }
}

/// The slope of phi(t+1).
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_tower_last_slope(
    ctx: *mut contact_ctx,
    tower: *const contact_tower,
    slope: *mut contact_rational,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe { call(ctx, slope, |arena| Ok(arena.get(tower, "tower")?.last_slope().into())) }
}

/// The numbers of one level.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_tower_level(
    ctx: *mut contact_ctx,
    tower: *const contact_tower,
    level: usize,
    numbers: *mut contact_level,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe { call(ctx, numbers, |arena| describe(arena.get(tower, "tower")?, level)) }
}

/// PHI_level, in all t + 2 variables of the tower.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_tower_poly(
    ctx: *mut contact_ctx,
    tower: *const contact_tower,
    level: usize,
    poly: *mut *mut contact_poly,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe { call(ctx, poly, |arena| arena.add(arena.get(tower, "tower")?.polynomial(level)?)) }
}

/// 1 if PHI_i at phi_i = 0 has the valuation d_i g_i and an initial inverse, and otherwise 0.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_tower_is_regular(
    ctx: *mut contact_ctx,
    tower: *const contact_tower,
    level: usize,
    is_regular: *mut c_int,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe { call(ctx, is_regular, |arena| Ok(arena.get(tower, "tower")?.is_regular(level)?.into())) }
}

/// 1 if the derivative of PHI_i by phi_i has an initial inverse, and otherwise 0.
/// CONTACT_PRECISION: the derivative is zero as far as the tower is known.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_tower_is_separable(
    ctx: *mut contact_ctx,
    tower: *const contact_tower,
    level: usize,
    is_separable: *mut c_int,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe { call(ctx, is_separable, |arena| Ok(arena.get(tower, "tower")?.is_separable(level)?.into())) }
}
