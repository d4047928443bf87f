//! Places of the line, and the invariants of a point on a curve.

use std::ffi::c_int;

use super::arena::{Arena, Handle};
use super::arguments::{array, convert};
use super::entry::{call, contact_ctx};
use super::extension::contact_embedding;
use super::polynomial::contact_poly;
use super::status::{Outcome, contact_status};
use crate::{Invariants, Polynomial, control};

/// One branch of a curve at a point, over the algebraic closure.
#[repr(C)]
pub struct contact_point_branch {
    /// The length of the two arrays: 1 if the branch is smooth. Both start with its multiplicity.
    pub length: usize,
    /// The exponents at which a parametrization with a transversal x ramifies. In positive characteristic they are
    /// those of the branch of characteristic 0 that has the same semigroup.
    pub characteristic_exponents: *const u64,
    /// The least generators of its semigroup of values.
    pub semigroup: *const u64,
    /// The number of gaps of the semigroup.
    pub delta: u64,
    /// Conjugate branches share this number, and are next to each other. It counts from 0.
    pub orbit: usize,
    /// 1 for the vertical line through the point, and otherwise 0.
    pub vertical: c_int,
}

// SAFETY: the pointers lead to views that never change, and the library reads nothing through them.
unsafe impl Send for contact_point_branch {}

/// The invariants of a point on a plane curve, over the algebraic closure. The arrays are views.
#[repr(C)]
pub struct contact_invariants {
    /// The order of the equation at the point.
    pub multiplicity: u64,
    /// The codimension of the local ring in its normalization.
    pub delta: u64,
    /// The intersection multiplicity of the two partial derivatives. It is UINT64_MAX if that is infinite, which it can
    /// be in positive characteristic.
    pub milnor: u64,
    /// The number of branches.
    pub count: usize,
    pub branches: *const contact_point_branch,
    /// At i count + j, the intersection multiplicity of the branches i and j, or 0 if i = j.
    pub intersections: *const u64,
}

pub(super) fn add_invariants<H: Handle>(
    arena: &mut Arena,
    owner: *const H,
    point: &Invariants,
) -> Outcome<contact_invariants> {
    let branches = convert(&point.branches, |branch| {
        Ok(contact_point_branch {
            length: branch.semigroup.len(),
            characteristic_exponents: arena.add_view(owner, branch.characteristic_exponents.clone())?,
            semigroup: arena.add_view(owner, branch.semigroup.clone())?,
            delta: branch.delta,
            orbit: branch.orbit,
            vertical: branch.vertical.into(),
        })
    })?;
    let mut intersections = control::with_capacity::<u64>(branches.len().pow(2));
    intersections.extend(point.intersections.iter().flatten());
    Ok(contact_invariants {
        multiplicity: point.multiplicity,
        delta: point.delta,
        milnor: point.milnor.unwrap_or(u64::MAX),
        count: branches.len(),
        branches: arena.add_view(owner, branches)?,
        intersections: arena.add_view(owner, intersections)?,
    })
}

/// ---- Places and points ---------------------------------------------------------------------------------------------
///
/// Here `poly` is a polynomial f in x and y. A function gives CONTACT_INVALID if it has another number of variables.
///
/// f(c + x, y), whose factors are the branches of f above x = c. The `center` c is a polynomial in no variable.
/// CONTACT_INVALID: `center` is no element of the field of f; or it is not zero, and f has a negative exponent.
/// CONTACT_LIMIT: the result would have more than 2^28 terms.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_poly_at(
    ctx: *mut contact_ctx,
    poly: *const contact_poly,
    center: *const contact_poly,
    moved: *mut *mut contact_poly,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe { call(ctx, moved, |arena| arena.add(arena.get(poly, "poly")?.at(arena.get(center, "center")?)?)) }
}

/// f(c + x, y) for the root c of contact_embedding_adjoin_root, over the field that c generates.
/// Fails as contact_embedding_map and contact_poly_at do.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_poly_at_root(
    ctx: *mut contact_ctx,
    poly: *const contact_poly,
    place: *const contact_embedding,
    moved: *mut *mut contact_poly,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe { call(ctx, moved, |arena| arena.add(arena.get(poly, "poly")?.at_root(arena.get(place, "place")?)?)) }
}

/// f(1/x, y), whose factors are the branches of f above x = infinity.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_poly_at_infinity(
    ctx: *mut contact_ctx,
    poly: *const contact_poly,
    moved: *mut *mut contact_poly,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe { call(ctx, moved, |arena| arena.add(arena.get(poly, "poly")?.at_infinity()?)) }
}

/// The invariants of the curve f = 0 at the origin. Their arrays are views of `poly`.
/// CONTACT_INVALID: f is zero or has a negative exponent; or the point is not on the curve, or lies on a repeated
/// factor.
/// CONTACT_LIMIT: there are more than 8192 branches.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_poly_invariants(
    ctx: *mut contact_ctx,
    poly: *const contact_poly,
    invariants: *mut contact_invariants,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe {
        call(ctx, invariants, |arena| {
            let point = arena.get(poly, "poly")?.invariants()?;
            add_invariants(arena, poly, &point)
        })
    }
}

/// The invariants at a point (a, b) with p(a) = 0 and q(a, b) = 0. `p` is a polynomial in x, and `q` has x and y. If `p` is
/// NULL, the point lies at infinity, and `q` is homogeneous and vanishes on its direction. So both may come from a
/// contact_singularity. The curve may be projective.
/// CONTACT_INVALID: p is not irreducible, or q(a, y) is not irreducible over K(a); at infinity, q is not homogeneous and
/// irreducible. Also fails as contact_poly_invariants and contact_poly_at_root do.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_poly_invariants_at(
    ctx: *mut contact_ctx,
    poly: *const contact_poly,
    p: *const contact_poly,
    q: *const contact_poly,
    invariants: *mut contact_invariants,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe {
        call(ctx, invariants, |arena| {
            let f = arena.get(poly, "poly")?;
            let point = match (arena.get_if_any(p, "p")?, arena.get(q, "q")?) {
                (Some(p), q) => f.invariants_at(p, q)?,
                (None, form) => f.invariants_at_infinity(form)?,
            };
            add_invariants(arena, poly, &point)
        })
    }
}

/// The equation of a curve in coordinates whose origin is a point, over the field of that point. `poly` is in x and y, or
/// homogeneous in three variables. `p` and `q` are as for contact_poly_invariants_at, and so are the failures, except that
/// the point need not lie on the curve.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_poly_germ(
    ctx: *mut contact_ctx,
    poly: *const contact_poly,
    p: *const contact_poly,
    q: *const contact_poly,
    germ: *mut *mut contact_poly,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe {
        call(ctx, germ, |arena| {
            arena.add(arena.get(poly, "poly")?.germ(arena.get_if_any(p, "p")?, arena.get(q, "q")?)?)
        })
    }
}

/// The equations `p` and `q` of the one set of conjugate points on which `count` polynomials vanish. These are in x and y,
/// or homogeneous in three variables, and then `p` is NULL for a point at infinity.
/// CONTACT_INVALID: they have no common zero, or zeros that are not conjugate.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_poly_point_of_ideal(
    ctx: *mut contact_ctx,
    generators: *const *const contact_poly,
    count: usize,
    p: *mut *mut contact_poly,
    q: *mut *mut contact_poly,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe {
        call(ctx, (p, q), |arena| {
            let generators =
                convert(array(generators, count, "generators")?, |&f| arena.get(f, "generators").cloned())?;
            let (abscissa, ordinate) = Polynomial::point_of_ideal(&generators)?;
            let p = arena.add_if_any(abscissa)?;
            Ok((p, arena.add(ordinate)?))
        })
    }
}
