//! Flattenings of a tower.

use std::ffi::c_int;

use contact_flattening_type::*;

use super::arena::handle;
use super::entry::{call, contact_ctx};
use super::polynomial::contact_poly;
use super::rational::contact_rational;
use super::status::{Outcome, contact_status};
use super::tower::contact_tower;
use crate::{Flattening, FlatteningType};

/// A tower rewritten with fewer levels, for one relative precision. Each flat level stands for a run of levels.
pub struct contact_flattening;
handle!(contact_flattening => Flattening);

/// How a run of levels becomes one flat level.
#[repr(C)]
pub enum contact_flattening_type {
    /// One level, as it is.
    CONTACT_FLATTENING_TRIVIAL = 0,
    /// By a generator of the least positive weight. Nothing carries into the run or out of it.
    CONTACT_FLATTENING_FIRST = 1,
    /// By the first coordinate of the run, in which the others are written out.
    CONTACT_FLATTENING_SECOND = 2,
}

/// The numbers that describe one level of a flattening.
#[repr(C)]
pub struct contact_flat_level {
    /// The first level of the tower in the run.
    pub first_level: usize,
    /// The last level of the tower in the run.
    pub last_level: usize,
    /// The product of the degrees in the run.
    pub degree: u64,
    /// The weight of the flat coordinate.
    pub slope: contact_rational,
    /// The part of the defect that is due to this run.
    pub loss: contact_rational,
    /// A contact_flattening_type.
    pub kind: c_int,
    /// 1 if the polynomial of the level is the next coordinate, and 0 if it is 0 at the precision.
    pub epsilon: c_int,
}

fn describe(flattening: &Flattening, level: usize) -> Outcome<contact_flat_level> {
    let level = flattening.levels()[flattening.index_of(level)?];
    let kind = match level.kind {
        FlatteningType::Trivial => CONTACT_FLATTENING_TRIVIAL,
        FlatteningType::First => CONTACT_FLATTENING_FIRST,
        FlatteningType::Second => CONTACT_FLATTENING_SECOND,
    };
    Ok(contact_flat_level {
        first_level: level.first_level,
        last_level: level.last_level,
        degree: level.degree,
        slope: Some(level.slope).into(),
        loss: Some(level.loss).into(),
        kind: kind as c_int,
        epsilon: level.epsilon.into(),
    })
}

/// ---- Flattenings ---------------------------------------------------------------------------------------------------
///
/// A contact_arith flattens by itself, and converts at each operation. A contact_flattening can be inspected, and keeps
/// series in flat coordinates through a chain of operations. Flat levels count from 1. A function that takes a level
/// gives CONTACT_INVALID if the flattening has no such level.
///
/// A flattening of the tower at the relative precision rho. With a positive delta, the first level stays and no merged
/// run has a degree above delta. With delta 0, a model of the costs picks the runs, for chains of products. Where
/// the first type does not apply (a small field, or a wild, inseparable or irregular level), the others serve. Like a
/// contact_arith, it keeps the tables that its uses make, even those that fail, until it and its series are freed.
/// CONTACT_INVALID: rho is not positive and finite. CONTACT_PRECISION: rho is past the precision of the tower.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_flattening_new(
    ctx: *mut contact_ctx,
    tower: *const contact_tower,
    rho: contact_rational,
    delta: u64,
    flattening: *mut *mut contact_flattening,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe {
        call(ctx, flattening, |arena| {
            arena.add(Flattening::new(arena.get(tower, "tower")?, rho.to_precision()?, (delta > 0).then_some(delta))?)
        })
    }
}

/// The number of flat levels.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_flattening_height(
    ctx: *mut contact_ctx,
    flattening: *const contact_flattening,
    height: *mut usize,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe { call(ctx, height, |arena| Ok(arena.get(flattening, "flattening")?.levels().len())) }
}

/// The most by which a series weighs less in flat coordinates than in the tower.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_flattening_defect(
    ctx: *mut contact_ctx,
    flattening: *const contact_flattening,
    defect: *mut contact_rational,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe { call(ctx, defect, |arena| Ok(Some(arena.get(flattening, "flattening")?.defect()).into())) }
}

/// The numbers of one flat level.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_flattening_level(
    ctx: *mut contact_ctx,
    flattening: *const contact_flattening,
    level: usize,
    numbers: *mut contact_flat_level,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe { call(ctx, numbers, |arena| describe(arena.get(flattening, "flattening")?, level)) }
}

/// The polynomial of a flat level, in height + 1 variables: z, and the coordinate of each flat level. It is monic and
/// canonical, and vanishes in the tower to the relative precision. A tower that is known to a precision counts as the
/// tower of its known terms.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_flattening_poly(
    ctx: *mut contact_ctx,
    flattening: *const contact_flattening,
    level: usize,
    poly: *mut *mut contact_poly,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe { call(ctx, poly, |arena| arena.add(arena.get(flattening, "flattening")?.polynomial(level)?)) }
}

/// The coordinate of a flat level, in the t + 2 variables of the tower.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_flattening_coordinate(
    ctx: *mut contact_ctx,
    flattening: *const contact_flattening,
    level: usize,
    coordinate: *mut *mut contact_poly,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe { call(ctx, coordinate, |arena| arena.add(arena.get(flattening, "flattening")?.coordinate(level)?)) }
}
