//! The finite extensions of Q_p: their models, factors over them, and their isomorphisms.

use super::arguments::convert;
use super::entry::{call, contact_ctx};
use super::local_factors::{contact_factor_info, contact_factors};
use super::local_field::contact_local_field;
use super::number_field::prime_of;
use super::polynomial::contact_poly;
use super::rational::contact_rational;
use super::status::contact_status;

/// ---- Extensions of Q_p ---------------------------------------------------------------------------------------------
///
/// The field of a factor over Q_p, by a polynomial U(b) that is irreducible modulo p and an Eisenstein polynomial E(b, T). `lift`
/// and `uniformizer` are polynomials in y that satisfy them modulo p^precision, and far enough that they define the field exactly.
/// CONTACT_INVALID: the polynomial is inexact, or has a repeated factor. CONTACT_UNSUPPORTED: it lies over K((x)).
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_factors_model(
    ctx: *mut contact_ctx,
    factors: *const contact_factors,
    index: usize,
    precision: i64,
    unramified: *mut *mut contact_poly,
    eisenstein: *mut *mut contact_poly,
    lift: *mut *mut contact_poly,
    uniformizer: *mut *mut contact_poly,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe {
        call(ctx, ((unramified, eisenstein), (lift, uniformizer)), |arena| {
            let model = arena.get(factors, "factors")?.model(index, precision)?;
            let equations = (arena.add(model.unramified)?, arena.add(model.eisenstein)?);
            Ok((equations, (arena.add(model.lift)?, arena.add(model.uniformizer)?)))
        })
    }
}

/// The `count` vertices of the ramification polygon of that field, as a view of pairs of a degree and an order. They run from
/// (1, d - e + 1) to (e, 0), for the order d of the different. Fails as contact_factors_model does.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_factors_ramification_polygon(
    ctx: *mut contact_ctx,
    factors: *const contact_factors,
    index: usize,
    vertices: *mut *const i64,
    count: *mut usize,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe {
        call(ctx, (vertices, count), |arena| {
            let polygon = arena.get(factors, "factors")?.model(index, 0)?.ramification_polygon;
            let numbers = polygon.iter().flat_map(|&(degree, order)| [degree, order]).collect();
            Ok((arena.add_view(factors, numbers)?, polygon.len()))
        })
    }
}

/// An Okutsu frame of a factor over Q_p: its keys as new handles in a view, and a view of their valuations at its roots.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_factors_okutsu_frame(
    ctx: *mut contact_ctx,
    factors: *const contact_factors,
    index: usize,
    keys: *mut *const *mut contact_poly,
    slopes: *mut *const contact_rational,
    count: *mut usize,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe {
        call(ctx, ((keys, count), slopes), |arena| {
            let frame = arena.get(factors, "factors")?.okutsu_frame(index)?;
            let slopes = convert(&frame, |&(_, slope)| Ok(contact_rational::from(Some(slope))))?;
            let keys = frame.into_iter().map(|(key, _)| key).collect();
            Ok((arena.add_handles(factors, keys)?, arena.add_view(factors, slopes)?))
        })
    }
}

/// For a polynomial in one variable over Q[a]/(m), its irreducible factors over Q_p[a]/(m), modulo p^precision. They are new
/// handles in a view of `poly`, and `info` is a view of their numbers relative to that field. `field` is Q_p.
/// CONTACT_INVALID: m is reducible over Q_p.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_poly_p_adic_factors(
    ctx: *mut contact_ctx,
    poly: *const contact_poly,
    field: *const contact_local_field,
    precision: i64,
    factors: *mut *const *mut contact_poly,
    info: *mut *const contact_factor_info,
    count: *mut usize,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe {
        call(ctx, ((factors, count), info), |arena| {
            let p = prime_of(arena.get(field, "field")?)?;
            let factors = arena.get(poly, "poly")?.p_adic_factors(&p, precision)?;
            let info = convert(&factors, |factor| Ok(contact_factor_info::from(factor)))?;
            let polynomials = factors.into_iter().map(|factor| factor.polynomial).collect();
            Ok((arena.add_handles(poly, polynomials)?, arena.add_view(poly, info)?))
        })
    }
}

/// A root of g in Q_p[y]/(f) modulo p^precision, or NULL unless the fields of f and g are isomorphic. `field` is Q_p.
/// CONTACT_INVALID: f or g is reducible over Q_p.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_poly_p_adic_isomorphism(
    ctx: *mut contact_ctx,
    f: *const contact_poly,
    g: *const contact_poly,
    field: *const contact_local_field,
    precision: i64,
    root: *mut *mut contact_poly,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe {
        call(ctx, root, |arena| {
            let p = prime_of(arena.get(field, "field")?)?;
            let root = arena.get(f, "f")?.p_adic_isomorphism(arena.get(g, "g")?, &p, precision)?;
            arena.add_if_any(root)
        })
    }
}
