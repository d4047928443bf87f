//! Plane curves: the genus, singular points and places.

use super::arena::{Arena, handle};
use super::arguments::convert;
use super::entry::{call, contact_ctx};
use super::points::{add_invariants, contact_invariants};
use super::polynomial::contact_poly;
use super::status::{Outcome, contact_status};
use crate::{Curve, Place};

/// A plane curve. It keeps its discriminant and one OM tree for each prime, even from calls that fail later.
pub struct contact_curve;
handle!(contact_curve => Curve);

/// A set of conjugate singular points of a projective curve. Its polynomials are new handles, in x and y.
#[repr(C)]
pub struct contact_singularity {
    /// The irreducible equation of their x. NULL if they lie on the line at infinity.
    pub abscissa: *mut contact_poly,
    /// The irreducible equation of their y, once x is known. At infinity, the form that vanishes on their directions.
    pub ordinate: *mut contact_poly,
    /// Their number.
    pub degree: u64,
    /// The invariants of each. At infinity, `vertical` belongs to a chart, and means nothing here.
    pub invariants: contact_invariants,
}

// SAFETY: the pointers are handles and views that never change, and the library reads nothing through them.
unsafe impl Send for contact_singularity {}

/// The name of a place of the function field of a curve. Its polynomials are new handles, in x and y.
#[repr(C)]
pub struct contact_place {
    /// The irreducible equation of the value of x. NULL at a pole of x.
    pub abscissa: *mut contact_poly,
    /// The irreducible equation of the value of y, once that of x is known. NULL at a pole of y.
    pub ordinate: *mut contact_poly,
    /// Its ramification index over K(x).
    pub ramification: u64,
    /// Tells apart the places of one degree that have the same two equations. It counts from 0.
    pub branch: usize,
}

// SAFETY: a handle is a number, and nothing is read through it.
unsafe impl Send for contact_place {}

/// The name of a place, with new handles.
pub(super) fn describe(arena: &mut Arena, place: &Place) -> Outcome<contact_place> {
    let abscissa = arena.add_if_any(place.abscissa.clone())?;
    let ordinate = arena.add_if_any(place.ordinate.clone())?;
    Ok(contact_place { abscissa, ordinate, ramification: place.ramification as u64, branch: place.branch })
}

/// ---- Curves --------------------------------------------------------------------------------------------------------
///
/// The curve f = 0, for a polynomial in x and y over a field K. Negative powers of x are cleared. A homogeneous
/// polynomial in three variables is a projective curve, whose x and y are those of the chart where the third is 1.
/// CONTACT_INVALID: f is constant, has another number of variables or a negative power of y, or has a repeated factor
/// that is not free of y.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_curve_new(
    ctx: *mut contact_ctx,
    f: *const contact_poly,
    curve: *mut *mut contact_curve,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe { call(ctx, curve, |arena| arena.add(Curve::new(arena.get(f, "f")?)?)) }
}

/// The discriminant in y of f without its monic factors free of y, in x and y. It is zero if a factor is inseparable.
/// CONTACT_INVALID: f is free of y. CONTACT_LIMIT: it has more than 2^26 coefficients, or over Q as many words.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_curve_discriminant(
    ctx: *mut contact_ctx,
    curve: *const contact_curve,
    discriminant: *mut *mut contact_poly,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe { call(ctx, discriminant, |arena| arena.add(arena.get(curve, "curve")?.discriminant()?)) }
}

/// The genus of the function field over its full field of constants, and the degree of that over K.
/// CONTACT_INVALID: the curve is reducible over K. The message names the degrees of its factors.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_curve_genus(
    ctx: *mut contact_ctx,
    curve: *const contact_curve,
    genus: *mut u64,
    constant_degree: *mut u64,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe {
        call(ctx, (genus, constant_degree), |arena| {
            let curve = arena.get(curve, "curve")?;
            Ok((curve.genus()?, curve.constant_degree()?))
        })
    }
}

/// The singular points of the projective curve, the affine ones first. All arrays are views of `curve`.
/// CONTACT_INVALID: a factor free of y is repeated. Also fails as contact_poly_invariants does.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_curve_singularities(
    ctx: *mut contact_ctx,
    curve: *const contact_curve,
    points: *mut *const contact_singularity,
    count: *mut usize,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe {
        call(ctx, (points, count), |arena| {
            let points = arena.get(curve, "curve")?.singularities()?;
            let described = convert(&points, |point| {
                let abscissa = arena.add_if_any(point.abscissa.clone())?;
                let ordinate = arena.add(point.ordinate.clone())?;
                let invariants = add_invariants(arena, curve, &point.invariants)?;
                Ok(contact_singularity { abscissa, ordinate, degree: point.degree as u64, invariants })
            })?;
            arena.add_array(curve, described)
        })
    }
}

/// The places whose residue field has a degree over K, as a view of `curve`. Those at singular points and at infinity
/// are among them. Factors free of y play no part.
/// CONTACT_UNSUPPORTED: K is infinite. CONTACT_INVALID: the degree is 0, or f is free of y. CONTACT_LIMIT: the residue
/// field would have more than 2^24 elements.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_curve_places(
    ctx: *mut contact_ctx,
    curve: *const contact_curve,
    degree: u64,
    places: *mut *const contact_place,
    count: *mut usize,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe {
        call(ctx, (places, count), |arena| {
            let places = arena.get(curve, "curve")?.places(degree as usize)?;
            let described = convert(&places, |place| describe(arena, place))?;
            arena.add_array(curve, described)
        })
    }
}
