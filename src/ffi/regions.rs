//! Uniformization of power series.

use std::ffi::{c_char, c_int};
use std::ptr::null;

use super::arena::{Arena, handle};
use super::arguments::{array, convert, utf8};
use super::entry::{call, contact_ctx};
use super::power_series::{contact_power_series, contact_series_ring};
use super::status::{Outcome, contact_status, fail};
use crate::{Region, RegionStep};

/// Regions that hold each point near the origin once. A point gives each variable an infinitesimal series.
pub struct contact_regions;
handle!(contact_regions => Vec<Region>);

/// What a contact_step does.
#[repr(C)]
pub enum contact_step_kind {
    /// old = new^power. It covers each point `power` times.
    CONTACT_STEP_POWER = 0,
    /// old = scale (l + new), where `text` names a new parameter l that is not zero.
    CONTACT_STEP_PARAMETER = 1,
    /// old = text + scale new, where `text` has only parameters, earlier coordinates and series in them.
    CONTACT_STEP_CENTER = 2,
    /// `new_name` stands for the only infinitesimal root of `text`, which is a simple root.
    CONTACT_STEP_SERIES = 3,
    /// One of `power` steps in a row, whose `new_name`s stand for the only infinitesimal solution of their `text`s,
    /// which is a simple one.
    CONTACT_STEP_SYSTEM = 4,
}

/// A change of one coordinate, or a name for an implicit series. What its kind does not use is NULL or 0.
#[repr(C)]
pub struct contact_step {
    /// A contact_step_kind.
    pub kind: c_int,
    pub old_name: *const c_char,
    /// No earlier step of the region has it.
    pub new_name: *const c_char,
    pub power: u64,
    /// A Laurent monomial in the current coordinates before `old_name`, which is not zero.
    pub scale: *const c_char,
    /// It may divide, and may call functions.
    pub text: *const c_char,
}

// SAFETY: the pointers lead to views that never change, and the library reads nothing through them.
unsafe impl Send for contact_step {}

/// A set of points, which is not empty, with coordinates in which each series is zero or a monomial times a unit.
#[repr(C)]
pub struct contact_region {
    pub step_count: usize,
    /// They lead from the variables to the final coordinates.
    pub steps: *const contact_step,
    /// The number of variables, which is the length of the next two arrays and of each row of exponents.
    pub variables: usize,
    /// The final names, in the order of the variables. Each is infinitesimal.
    pub coordinates: *const *const c_char,
    /// 1 for a coordinate that is zero, 0 for one that is not, and -1 for one that may be either.
    pub is_zero: *const c_int,
    pub cone_rows: usize,
    /// The exponents of monomials in the final coordinates that are infinitesimal, row by row.
    pub cone: *const i64,
    pub equation_count: usize,
    /// Polynomials in the parameters that are zero: a lexicographic Groebner basis, later parameters being larger.
    pub equations: *const *const c_char,
    pub inequation_count: usize,
    /// Polynomials in the parameters that are not zero.
    pub inequations: *const *const c_char,
    /// For each series c u^a (1 + o(1)), the fraction c in the parameters. It is NULL if the series vanishes here.
    /// Otherwise the series is zero nowhere on the region.
    pub coefficients: *const *const c_char,
    /// For each series the row a, or zeros if it vanishes.
    pub exponents: *const i64,
}

struct Views<'a> {
    arena: &'a mut Arena,
    owner: *const contact_regions,
}

impl Views<'_> {
    fn text(&mut self, text: Option<&String>) -> Outcome<*const c_char> {
        text.map_or(Ok(null()), |text| self.arena.add_text(self.owner, text.clone()))
    }

    fn texts<'a>(&mut self, texts: impl Iterator<Item = Option<&'a String>>) -> Outcome<*const *const c_char> {
        let addresses = texts.map(|text| Ok(self.text(text)?.expose_provenance())).collect::<Outcome<Vec<_>>>()?;
        Ok(self.arena.add_view(self.owner, addresses)?.cast())
    }

    /// The steps of C for one of a region. A system has one for each unknown.
    fn steps(&mut self, step: &RegionStep) -> Outcome<Vec<contact_step>> {
        use contact_step_kind::*;
        let mut view = |kind: contact_step_kind, old, new, power, scale, text| {
            Ok(contact_step {
                kind: kind as c_int,
                old_name: self.text(old)?,
                new_name: self.text(Some(new))?,
                power,
                scale: self.text(scale)?,
                text: self.text(text)?,
            })
        };
        let single = match step {
            RegionStep::Power { old, new, power } => view(CONTACT_STEP_POWER, Some(old), new, *power, None, None),
            RegionStep::Parameter { old, new, scale, parameter } => {
                view(CONTACT_STEP_PARAMETER, Some(old), new, 0, Some(scale), Some(parameter))
            }
            RegionStep::Center { old, new, scale, center } => {
                view(CONTACT_STEP_CENTER, Some(old), new, 0, Some(scale), Some(center))
            }
            RegionStep::Series { series, equation } => view(CONTACT_STEP_SERIES, None, series, 0, None, Some(equation)),
            RegionStep::System { unknowns, equations } => {
                let count = unknowns.len() as u64;
                let pairs = unknowns.iter().zip(equations);
                return pairs
                    .map(|(name, text)| view(CONTACT_STEP_SYSTEM, None, name, count, None, Some(text)))
                    .collect();
            }
        };
        Ok(vec![single?])
    }

    fn region(&mut self, region: &Region) -> Outcome<contact_region> {
        let owner = self.owner;
        let variables = region.coordinates.len();
        let terms = region.dominant.iter();
        let steps: Vec<_> = convert(&region.steps, |step| self.steps(step))?.into_iter().flatten().collect();
        let is_zero: Vec<_> = region.is_zero.iter().map(|is_zero| is_zero.map_or(-1, c_int::from)).collect();
        let rows = terms.clone().map(|term| term.as_ref().map_or(vec![0; variables], |term| term.exponents.clone()));
        Ok(contact_region {
            step_count: steps.len(),
            steps: self.arena.add_view(owner, steps)?,
            variables,
            coordinates: self.texts(region.coordinates.iter().map(Some))?,
            is_zero: self.arena.add_view(owner, is_zero)?,
            cone_rows: region.cone.len(),
            cone: self.arena.add_view(owner, region.cone.concat())?,
            equation_count: region.equations.len(),
            equations: self.texts(region.equations.iter().map(Some))?,
            inequation_count: region.inequations.len(),
            inequations: self.texts(region.inequations.iter().map(Some))?,
            coefficients: self.texts(terms.map(|term| term.as_ref().map(|term| &term.coefficient)))?,
            exponents: self.arena.add_view(owner, rows.flatten().collect())?,
        })
    }
}

fn region_at(arena: &Arena, regions: *const contact_regions, index: usize) -> Outcome<Region> {
    let all = arena.get(regions, "regions")?;
    match all.get(index) {
        Some(region) => Ok(region.clone()),
        None => fail!(CONTACT_INVALID, "there is no region {index}: the {} regions count from 0", all.len()),
    }
}

/// ---- Uniformization ------------------------------------------------------------------------------------------------
///
/// Cuts the neighbourhood of the origin into regions, on each of which all `count` series are uniform. The ring gives
/// the names. On polynomials, fractions and roots the work always ends, though it may take very long.
/// CONTACT_LIMIT: there are more regions than `limit`, for which 0 stands for 100,000.
/// CONTACT_UNSUPPORTED: terms keep cancelling in a series with other functions, and no zero test applies.
/// CONTACT_INVALID: a series has another number of variables than the ring.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_series_ring_uniformize(
    ctx: *mut contact_ctx,
    ring: *const contact_series_ring,
    series: *const *mut contact_power_series,
    count: usize,
    limit: usize,
    regions: *mut *mut contact_regions,
    region_count: *mut usize,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe {
        call(ctx, (regions, region_count), |arena| {
            let series = convert(array(series, count, "series")?, |&one| Ok(arena.get(one, "series")?.clone()))?;
            let all = arena.get(ring, "ring")?.uniformize(&series, (limit > 0).then_some(limit))?;
            let len = all.len();
            Ok((arena.add(all)?, len))
        })
    }
}

/// One region, which counts from 0. Its arrays and texts are views of `regions`.
/// CONTACT_INVALID: there is no such region.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_regions_get(
    ctx: *mut contact_ctx,
    regions: *const contact_regions,
    index: usize,
    region: *mut contact_region,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe {
        call(ctx, region, |arena| {
            let found = region_at(arena, regions, index)?;
            Views { arena, owner: regions }.region(&found)
        })
    }
}

/// The regions as lines for people, in a view of `regions`.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_regions_to_text(
    ctx: *mut contact_ctx,
    regions: *const contact_regions,
    index: usize,
    text: *mut *const c_char,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe { call(ctx, text, |arena| arena.add_text(regions, region_at(arena, regions, index)?.to_string())) }
}

/// The terms of a weight below `order` of the series that a step of one region names, in a view of `regions`. They are
/// in the final coordinates and the parameters. `weights` has the weight of each final coordinate, or 0 if the series
/// does not depend on it. The weights are 1 where no constraint compares the coordinates.
/// CONTACT_INVALID: there is no such region, or it has no such series.
/// CONTACT_LIMIT: the order is above 2^16.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_regions_expand(
    ctx: *mut contact_ctx,
    regions: *const contact_regions,
    index: usize,
    series: *const c_char,
    order: u64,
    terms: *mut *const c_char,
    weights: *mut *const i64,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe {
        call(ctx, (terms, weights), |arena| {
            let expansion = region_at(arena, regions, index)?.expand(utf8(series, "series")?, order)?;
            Ok((arena.add_text(regions, expansion.terms)?, arena.add_view(regions, expansion.weights)?))
        })
    }
}
