//! Factors, gcds and resultants of exact polynomials.

use super::arguments::convert;
use super::entry::{call, contact_ctx};
use super::polynomial::contact_poly;
use super::status::contact_status;

/// A monic irreducible factor of a contact_poly.
#[repr(C)]
pub struct contact_irreducible_factor {
    /// A new handle to the factor.
    pub poly: *mut contact_poly,
    /// Its total degree.
    pub degree: u64,
    /// The exponent of its largest power that divides the polynomial.
    pub multiplicity: u64,
}

// SAFETY: a handle is a number, and nothing is read through it.
unsafe impl Send for contact_irreducible_factor {}

/// ---- Factors, gcds and resultants ----------------------------------------------------------------------------------
///
/// These take polynomials in one variable over any field. Factors also take two, and over Q factors and gcds take any
/// number. Factors then ascend by their degree in the last, and the leading term is the one that is printed first.
/// CONTACT_UNSUPPORTED: there are more variables than that. CONTACT_INVALID: an exponent is negative, or two operands
/// lie in different rings. CONTACT_LIMIT: a degree is above 2^22, or in several variables a weighted one above 2^24.
///
/// The leading coefficient, as a constant polynomial, and the monic irreducible factors by ascending degree. A constant
/// has none. The array is a view of `unit`; the handles in it live until they are freed, like any other.
/// CONTACT_INVALID: the polynomial is zero.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_poly_factor(
    ctx: *mut contact_ctx,
    poly: *const contact_poly,
    unit: *mut *mut contact_poly,
    factors: *mut *const contact_irreducible_factor,
    count: *mut usize,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe {
        call(ctx, (unit, (factors, count)), |arena| {
            let (unit, factors) = arena.get(poly, "poly")?.factor()?;
            let unit: *mut contact_poly = arena.add(unit)?;
            let described = convert(&factors, |factor| {
                let degree = factor.degree as u64;
                let multiplicity = factor.multiplicity as u64;
                Ok(contact_irreducible_factor { poly: arena.add(factor.polynomial.clone())?, degree, multiplicity })
            })?;
            Ok((unit, arena.add_array(unit, described)?))
        })
    }
}

/// The monic greatest common divisor. That of two zeros is zero.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_poly_gcd(
    ctx: *mut contact_ctx,
    a: *const contact_poly,
    b: *const contact_poly,
    gcd: *mut *mut contact_poly,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe { call(ctx, gcd, |arena| arena.add(arena.get(a, "a")?.gcd(arena.get(b, "b")?)?)) }
}

/// The determinant of Sylvester's matrix, as a polynomial in no variable: lc(a)^deg(b) times the values of b at the
/// roots of a. It is zero if either is zero.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_poly_resultant(
    ctx: *mut contact_ctx,
    a: *const contact_poly,
    b: *const contact_poly,
    resultant: *mut *mut contact_poly,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe { call(ctx, resultant, |arena| arena.add(arena.get(a, "a")?.resultant(arena.get(b, "b")?)?)) }
}

/// The discriminant in y of a polynomial in x and y, as one in x and y. Powers of x may be negative.
/// CONTACT_INVALID: f has another number of variables, is free of y, or has a negative power of y. CONTACT_LIMIT: as for
/// contact_curve_discriminant.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_poly_discriminant(
    ctx: *mut contact_ctx,
    f: *const contact_poly,
    discriminant: *mut *mut contact_poly,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe { call(ctx, discriminant, |arena| arena.add(arena.get(f, "f")?.discriminant()?)) }
}
