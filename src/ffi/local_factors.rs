//! Irreducible factors over a local field, and their towers and valuations.

use std::ffi::c_int;

use super::arena::handle;
use super::arguments::convert;
use super::entry::{call, contact_ctx};
use super::field::contact_field;
use super::local_polynomial::contact_local_poly;
use super::polynomial::contact_poly;
use super::rational::contact_rational;
use super::status::contact_status;
use super::tower::contact_tower;
use crate::{LocalFactor, LocalFactors, LocalField, LocalPolynomial, Order};

/// The irreducible factors of a polynomial over a local field, with the work that found them. It keeps each lift
/// that a call finishes.
pub struct contact_factors;
handle!(contact_factors => LocalFactors);

/// The numbers of an irreducible factor. A root of it generates an extension L of the local field.
#[repr(C)]
pub struct contact_factor_info {
    /// Its degree, e f.
    pub degree: u64,
    /// The ramification index e of L.
    pub ramification: u64,
    /// The degree f of the residue field of L over that of the local field.
    pub residue_degree: u64,
    /// The exponent of the factor in the polynomial.
    pub multiplicity: u64,
    /// The least s >= 0 for which pi^s y is integral at the roots.
    pub scaling: u64,
    /// The valuation of the index, in the integers of L, of the ring that pi^s y generates.
    pub index: u64,
}

impl From<&LocalFactor> for contact_factor_info {
    fn from(factor: &LocalFactor) -> Self {
        Self {
            degree: factor.degree as u64,
            ramification: factor.ramification as u64,
            residue_degree: factor.residue_degree as u64,
            multiplicity: factor.multiplicity as u64,
            scaling: factor.scaling,
            index: factor.index,
        }
    }
}

/// ---- Irreducible factors -------------------------------------------------------------------------------------------
///
/// A factor is also called a branch. Factors are ordered by degree and then by multiplicity, and `index` counts them
/// from 0: a function gives CONTACT_INVALID if there is no such factor. A function that takes a precision lifts the
/// factors as far as it needs, and gives CONTACT_PRECISION if an inexact input does not prove that much.
///
/// The irreducible factors over K((x)) of a polynomial in x and y over K, monic in y and right modulo x^precision.
/// Factors free of y are dropped.
/// CONTACT_INVALID: the polynomial is zero, has another number of variables, or has a negative power of y.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_poly_factor_local(
    ctx: *mut contact_ctx,
    poly: *const contact_poly,
    precision: i64,
    factors: *mut *mut contact_factors,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe {
        call(ctx, factors, |arena| {
            let poly = arena.get(poly, "poly")?;
            arena.add(LocalPolynomial::new(&LocalField::laurent(&poly.field()), poly, &[])?.factor(precision)?)
        })
    }
}

/// The irreducible factors over any local field, modulo pi^precision. The model plays no part.
/// CONTACT_INVALID: the polynomial is zero. CONTACT_PRECISION: it is inexact, and does not determine its factors.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_local_poly_factor(
    ctx: *mut contact_ctx,
    poly: *const contact_local_poly,
    precision: i64,
    factors: *mut *mut contact_factors,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe { call(ctx, factors, |arena| arena.add(arena.get(poly, "poly")?.factor(precision)?)) }
}

/// 1 if there is one factor, of multiplicity 1, and otherwise 0. The work stops at the first split.
/// Fails as contact_local_poly_factor does.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_local_poly_is_irreducible(
    ctx: *mut contact_ctx,
    poly: *const contact_local_poly,
    irreducible: *mut c_int,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe { call(ctx, irreducible, |arena| Ok(arena.get(poly, "poly")?.is_irreducible()?.into())) }
}

/// The numbers of each factor, as a view.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_factors_info(
    ctx: *mut contact_ctx,
    factors: *const contact_factors,
    info: *mut *const contact_factor_info,
    count: *mut usize,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe {
        call(ctx, (info, count), |arena| {
            let info =
                convert(arena.get(factors, "factors")?.factors(), |factor| Ok(contact_factor_info::from(factor)))?;
            arena.add_array(factors, info)
        })
    }
}

/// The factors are right modulo pi to this power.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_factors_precision(
    ctx: *mut contact_ctx,
    factors: *const contact_factors,
    precision: *mut i64,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe { call(ctx, precision, |arena| Ok(arena.get(factors, "factors")?.precision())) }
}

/// Precisions that tell the factors apart, and that tell the Puiseux series of all roots apart.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_factors_separation(
    ctx: *mut contact_ctx,
    factors: *const contact_factors,
    of_factors: *mut i64,
    of_series: *mut i64,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe {
        call(ctx, (of_factors, of_series), |arena| {
            let separation = arena.get(factors, "factors")?.separation()?;
            Ok((separation.factors, separation.series))
        })
    }
}

/// A monic factor, in the variables x and y, or over Q_p in y alone.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_factors_poly(
    ctx: *mut contact_ctx,
    factors: *const contact_factors,
    index: usize,
    poly: *mut *mut contact_poly,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe { call(ctx, poly, |arena| arena.add(arena.get(factors, "factors")?.get(index)?.polynomial.clone())) }
}

/// The residue field of L. If f > 1, its generator is b. Otherwise it is the residue field of the local field.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_factors_residue_field(
    ctx: *mut contact_ctx,
    factors: *const contact_factors,
    index: usize,
    field: *mut *mut contact_field,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe { call(ctx, field, |arena| arena.add(arena.get(factors, "factors")?.get(index)?.residue_field.clone())) }
}

/// For each factor, the valuation of the discriminant of L, as a view. It is -1 if L is inseparable, or if an inexact
/// input does not show it.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_factors_discriminants(
    ctx: *mut contact_ctx,
    factors: *const contact_factors,
    valuations: *mut *const i64,
    count: *mut usize,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe {
        call(ctx, (valuations, count), |arena| {
            let valuations =
                convert(&arena.get(factors, "factors")?.discriminants()?, |of| Ok(of.map_or(-1, |of| of as i64)))?;
            arena.add_array(factors, valuations)
        })
    }
}

/// The same factors in the same order, to another precision. Both handles share their tree and its lifts.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_factors_lift(
    ctx: *mut contact_ctx,
    factors: *const contact_factors,
    precision: i64,
    lifted: *mut *mut contact_factors,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe { call(ctx, lifted, |arena| arena.add(arena.get(factors, "factors")?.lift(precision)?)) }
}

/// The contact tower of a branch, known to a relative precision. Its z is x, and its phi1 is x^s y for the `scaling` s,
/// which is also that of contact_factor_info. Its last slope is infinite, so its series are the elements of L.
/// CONTACT_INVALID: the precision is not positive and finite. CONTACT_UNSUPPORTED: the local field is Q_p.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_factors_tower(
    ctx: *mut contact_ctx,
    factors: *const contact_factors,
    index: usize,
    precision: contact_rational,
    tower: *mut *mut contact_tower,
    scaling: *mut u64,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe {
        call(ctx, (tower, scaling), |arena| {
            let factors = arena.get(factors, "factors")?;
            let tower = factors.tower(index, precision.to_precision()?)?;
            let scaling = factors.get(index)?.scaling;
            Ok((arena.add(tower)?, scaling))
        })
    }
}

/// An order as C gets it.
pub(super) fn order_number(order: Order) -> i64 {
    match order {
        Order::MinusInfinity => i64::MIN,
        Order::Finite(order) => order,
        Order::Infinity => i64::MAX,
    }
}

/// The order of numerator / denominator on each branch, as a view: e times its valuation at the roots. It is INT64_MAX
/// where the function is zero on the whole branch, and INT64_MIN where its inverse is. Both parts have the variables of
/// the factors, and may have common factors and negative exponents.
/// CONTACT_INVALID: the denominator is zero, or a part has another field or number of variables.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_factors_valuations(
    ctx: *mut contact_ctx,
    factors: *const contact_factors,
    numerator: *const contact_poly,
    denominator: *const contact_poly,
    orders: *mut *const i64,
    count: *mut usize,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe {
        call(ctx, (orders, count), |arena| {
            let numerator = arena.get(numerator, "numerator")?;
            let denominator = arena.get(denominator, "denominator")?;
            let orders = arena.get(factors, "factors")?.valuations(numerator, denominator)?;
            let orders = convert(&orders, |&order| Ok(order_number(order)))?;
            arena.add_array(factors, orders)
        })
    }
}
