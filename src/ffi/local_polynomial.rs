//! Polynomials over a local field, and their precision.

use std::ffi::{c_char, c_int};

use contact_model::*;

use super::arena::handle;
use super::arguments::{array, convert, numbered, split_names, utf8};
use super::entry::{call, contact_ctx};
use super::local_field::contact_local_field;
use super::polynomial::contact_poly;
use super::status::{Outcome, contact_status};
use crate::{LocalPolynomial, Model};

/// A polynomial in y over a local field, which stands for its approximation plus any error within its precision.
pub struct contact_local_poly;
handle!(contact_local_poly => LocalPolynomial);

/// How the precision of a polynomial is recorded and carried. Later models are finer, and slower.
#[repr(C)]
pub enum contact_model {
    /// One exponent for all coefficients.
    CONTACT_MODEL_FLAT = 0,
    /// The exponents lie on a convex function of the degree.
    CONTACT_MODEL_NEWTON = 1,
    /// One exponent for each coefficient, carried as by schoolbook arithmetic.
    CONTACT_MODEL_JAGGED = 2,
    /// A module of errors, pushed through the differential. It is optimal to first order.
    CONTACT_MODEL_LATTICE = 3,
}

fn number_of(model: Model) -> c_int {
    let number = match model {
        Model::Flat => CONTACT_MODEL_FLAT,
        Model::Newton => CONTACT_MODEL_NEWTON,
        Model::Jagged => CONTACT_MODEL_JAGGED,
        Model::Lattice => CONTACT_MODEL_LATTICE,
    };
    number as c_int
}

fn model_of(number: c_int) -> Outcome<Model> {
    let models = [Model::Flat, Model::Newton, Model::Jagged, Model::Lattice];
    numbered(models.map(|model| (number_of(model), model)), number, "model")
}

fn export(exponents: &[Option<i64>]) -> Outcome<Vec<i64>> {
    convert(exponents, |exponent| Ok(exponent.unwrap_or(i64::MAX)))
}

/// ---- Polynomials over local fields ---------------------------------------------------------------------------------
///
/// Write pi for x or p. A precision k means an error in pi^k times the integers of the field, and in an array INT64_MAX
/// is infinity. Degrees go to 2^22, and valuations and precisions to 2^36 in size.
///
/// An operation computes no further than the precision `cap`, and its result has the precision that the model proves,
/// up to the cap. Its operands need the same field, or it gives CONTACT_INVALID. Operands in two models are taken in
/// the coarser.
///
/// A polynomial in the Newton model. `approximation` has the variables x and y, or over Q_p the variable y alone.
/// `precisions` holds those of the first `count` coefficients, from degree 0, and the others are exact. They are kept
/// as they are given, so no other model loses by contact_local_poly_with_model.
/// CONTACT_INVALID: the approximation has another field or number of variables, or a negative power of y.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_local_poly_new(
    ctx: *mut contact_ctx,
    field: *const contact_local_field,
    approximation: *const contact_poly,
    precisions: *const i64,
    count: usize,
    poly: *mut *mut contact_local_poly,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe {
        call(ctx, poly, |arena| {
            let precisions = array(precisions, count, "precisions")?;
            let precisions = convert(precisions, |&precision| Ok((precision != i64::MAX).then_some(precision)))?;
            let approximation = arena.get(approximation, "approximation")?;
            arena.add(LocalPolynomial::new(arena.get(field, "field")?, approximation, &precisions)?)
        })
    }
}

/// The polynomial of a text such as "(1 + O(5^10))*y^2 + y + 5". `names` is a list such as "x,y", or over Q_p one name.
/// O(t) stands for the term t times any integral element, another at each occurrence.
/// CONTACT_INVALID: t is not one exact term, or over Q_p its number is no power of p; or a divisor is not exact.
/// Also fails as contact_poly_from_text and contact_local_poly_new do.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_local_poly_from_text(
    ctx: *mut contact_ctx,
    field: *const contact_local_field,
    names: *const c_char,
    text: *const c_char,
    poly: *mut *mut contact_local_poly,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe {
        call(ctx, poly, |arena| {
            let names = split_names(utf8(names, "names")?)?;
            arena.add(LocalPolynomial::parse(arena.get(field, "field")?, &names, utf8(text, "text")?)?)
        })
    }
}

/// The polynomial in another contact_model, with the precision that this model can state.
/// CONTACT_INVALID: there is no such model.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_local_poly_with_model(
    ctx: *mut contact_ctx,
    poly: *const contact_local_poly,
    model: c_int,
    converted: *mut *mut contact_local_poly,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe { call(ctx, converted, |arena| arena.add(arena.get(poly, "poly")?.with_model(model_of(model)?)?)) }
}

/// A new handle to the field of the coefficients.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_local_poly_field(
    ctx: *mut contact_ctx,
    poly: *const contact_local_poly,
    field: *mut *mut contact_local_field,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe { call(ctx, field, |arena| arena.add(arena.get(poly, "poly")?.field())) }
}

/// The contact_model in which operations carry the precision.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_local_poly_model(
    ctx: *mut contact_ctx,
    poly: *const contact_local_poly,
    model: *mut c_int,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe { call(ctx, model, |arena| Ok(number_of(arena.get(poly, "poly")?.model()))) }
}

/// The known digits, as an exact polynomial. Over Q_p an inexact coefficient is the least in absolute value among those
/// whose denominator is a power of p.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_local_poly_approximation(
    ctx: *mut contact_ctx,
    poly: *const contact_local_poly,
    approximation: *mut *mut contact_poly,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe { call(ctx, approximation, |arena| arena.add(arena.get(poly, "poly")?.approximation()?)) }
}

/// The precision of each coefficient, from degree 0 to the last that is not an exact zero, as a view.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_local_poly_precisions(
    ctx: *mut contact_ctx,
    poly: *const contact_local_poly,
    precisions: *mut *const i64,
    count: *mut usize,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe {
        call(ctx, (precisions, count), |arena| {
            let precisions = export(arena.get(poly, "poly")?.precisions())?;
            arena.add_array(poly, precisions)
        })
    }
}

/// The valuations of the same coefficients, as a view. INT64_MAX where one is zero, exactly or up to its precision.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_local_poly_valuations(
    ctx: *mut contact_ctx,
    poly: *const contact_local_poly,
    valuations: *mut *const i64,
    count: *mut usize,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe {
        call(ctx, (valuations, count), |arena| {
            let valuations = export(&arena.get(poly, "poly")?.valuations())?;
            arena.add_array(poly, valuations)
        })
    }
}

/// In the lattice model, the digits that are known of combinations of coefficients and of no single one. Otherwise 0.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_local_poly_diffused_digits(
    ctx: *mut contact_ctx,
    poly: *const contact_local_poly,
    digits: *mut u64,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe { call(ctx, digits, |arena| Ok(arena.get(poly, "poly")?.diffused_digits())) }
}

/// a + b.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_local_poly_add(
    ctx: *mut contact_ctx,
    a: *const contact_local_poly,
    b: *const contact_local_poly,
    cap: i64,
    sum: *mut *mut contact_local_poly,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe { call(ctx, sum, |arena| arena.add(arena.get(a, "a")?.add(arena.get(b, "b")?, cap)?)) }
}

/// a - b.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_local_poly_sub(
    ctx: *mut contact_ctx,
    a: *const contact_local_poly,
    b: *const contact_local_poly,
    cap: i64,
    difference: *mut *mut contact_local_poly,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe { call(ctx, difference, |arena| arena.add(arena.get(a, "a")?.sub(arena.get(b, "b")?, cap)?)) }
}

/// a * b.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_local_poly_mul(
    ctx: *mut contact_ctx,
    a: *const contact_local_poly,
    b: *const contact_local_poly,
    cap: i64,
    product: *mut *mut contact_local_poly,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe { call(ctx, product, |arena| arena.add(arena.get(a, "a")?.mul(arena.get(b, "b")?, cap)?)) }
}

/// Euclidean division of a by b.
/// CONTACT_INVALID: b is zero. CONTACT_PRECISION: the precision of b does not determine its degree.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_local_poly_div_rem(
    ctx: *mut contact_ctx,
    a: *const contact_local_poly,
    b: *const contact_local_poly,
    cap: i64,
    quotient: *mut *mut contact_local_poly,
    remainder: *mut *mut contact_local_poly,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe {
        call(ctx, (quotient, remainder), |arena| {
            let (quotient, remainder) = arena.get(a, "a")?.div_rem(arena.get(b, "b")?, cap)?;
            Ok((arena.add(quotient)?, arena.add(remainder)?))
        })
    }
}
