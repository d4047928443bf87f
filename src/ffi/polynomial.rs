//! Polynomials: their texts and their arithmetic.

use std::ffi::{c_char, c_int};

use super::arena::handle;
use super::arguments::{array, split_names, utf8};
use super::entry::{call, contact_ctx};
use super::field::contact_field;
use super::status::contact_status;
use crate::Polynomial;

/// An exact Laurent polynomial over a field, in at most 4096 variables, with exponents between -2^60 and 2^60.
/// Variables are positional: names exist only in texts.
pub struct contact_poly;
handle!(contact_poly => Polynomial);

/// ---- Polynomials ---------------------------------------------------------------------------------------------------
///
/// The operands of a function need the same field and the same number of variables, or it gives CONTACT_INVALID.
///
/// Reads a polynomial with one variable for each of the `names`, a list such as "x,y". The text is made of numbers,
/// names, brackets, + - * /, and ^ or ** with an integer exponent. A divisor, and the base of a negative power, must
/// expand to one term. Over an extension, the name of the generator is a number.
/// CONTACT_SYNTAX: bad syntax, or an unknown variable. CONTACT_INVALID: a denominator that is a sum or is zero in the
/// field, or names that are not distinct words, that of the generator included. CONTACT_LIMIT: more than 10000 open
/// brackets, a number of more than 10^6 digits, or a power or product past the limit of contact_poly_pow.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_poly_from_text(
    ctx: *mut contact_ctx,
    field: *const contact_field,
    names: *const c_char,
    text: *const c_char,
    poly: *mut *mut contact_poly,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe {
        call(ctx, poly, |arena| {
            let names = split_names(utf8(names, "names")?)?;
            arena.add(Polynomial::parse(arena.get(field, "field")?, &names, utf8(text, "text")?)?)
        })
    }
}

/// Reads the equation of a curve, which may have denominators, as in "y^2 + y = x^2/(x + 1)". `poly` is the numerator of
/// the difference of its sides, in lowest terms. Fails as contact_poly_from_text does, except that sums may divide.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_poly_from_equation(
    ctx: *mut contact_ctx,
    field: *const contact_field,
    names: *const c_char,
    text: *const c_char,
    poly: *mut *mut contact_poly,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe {
        call(ctx, poly, |arena| {
            let names = split_names(utf8(names, "names")?)?;
            arena.add(Polynomial::parse_curve(arena.get(field, "field")?, &names, utf8(text, "text")?)?)
        })
    }
}

/// A text that PARI/GP, Sage and contact_poly_from_text read back, as a view.
/// CONTACT_INVALID: `names` is not a list of distinct words, one for each variable.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_poly_to_text(
    ctx: *mut contact_ctx,
    poly: *const contact_poly,
    names: *const c_char,
    text: *mut *const c_char,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe {
        call(ctx, text, |arena| {
            let names = split_names(utf8(names, "names")?)?;
            arena.add_text(poly, arena.get(poly, "poly")?.to_text(&names)?)
        })
    }
}

/// A new handle to the field of the coefficients.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_poly_field(
    ctx: *mut contact_ctx,
    poly: *const contact_poly,
    field: *mut *mut contact_field,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe { call(ctx, field, |arena| arena.add(arena.get(poly, "poly")?.field())) }
}

/// The number of variables.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_poly_variables(
    ctx: *mut contact_ctx,
    poly: *const contact_poly,
    variables: *mut usize,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe { call(ctx, variables, |arena| Ok(arena.get(poly, "poly")?.variables())) }
}

/// 1 if the two have the same field, the same number of variables and the same terms, and otherwise 0.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_poly_equal(
    ctx: *mut contact_ctx,
    a: *const contact_poly,
    b: *const contact_poly,
    equal: *mut c_int,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe { call(ctx, equal, |arena| Ok(c_int::from(arena.get(a, "a")? == arena.get(b, "b")?))) }
}

/// a + b.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_poly_add(
    ctx: *mut contact_ctx,
    a: *const contact_poly,
    b: *const contact_poly,
    sum: *mut *mut contact_poly,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe { call(ctx, sum, |arena| arena.add(arena.get(a, "a")?.add(arena.get(b, "b")?)?)) }
}

/// a - b.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_poly_sub(
    ctx: *mut contact_ctx,
    a: *const contact_poly,
    b: *const contact_poly,
    difference: *mut *mut contact_poly,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe { call(ctx, difference, |arena| arena.add(arena.get(a, "a")?.sub(arena.get(b, "b")?)?)) }
}

/// a * b.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_poly_mul(
    ctx: *mut contact_ctx,
    a: *const contact_poly,
    b: *const contact_poly,
    product: *mut *mut contact_poly,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe { call(ctx, product, |arena| arena.add(arena.get(a, "a")?.mul(arena.get(b, "b")?)?)) }
}

/// a^exponent, where 0^0 is 1.
/// CONTACT_LIMIT, at once: by an upper estimate, the power needs more than 1 GiB or numbers of more than 2^22 bits.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_poly_pow(
    ctx: *mut contact_ctx,
    a: *const contact_poly,
    exponent: u64,
    power: *mut *mut contact_poly,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe { call(ctx, power, |arena| arena.add(arena.get(a, "a")?.pow(exponent)?)) }
}

/// a * b, modulo each variable to the power of its order. This and the next three functions work on dense forms of at
/// most 2^28 coefficients, and give CONTACT_INVALID for a negative exponent.
/// CONTACT_INVALID: `count` is not the number of variables. CONTACT_UNSUPPORTED: that number is not 1 or 2.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_poly_mul_truncated(
    ctx: *mut contact_ctx,
    a: *const contact_poly,
    b: *const contact_poly,
    orders: *const u64,
    count: usize,
    product: *mut *mut contact_poly,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe {
        call(ctx, product, |arena| {
            let orders = array(orders, count, "orders")?;
            arena.add(arena.get(a, "a")?.mul_truncated(arena.get(b, "b")?, orders)?)
        })
    }
}

/// 1/a, modulo each variable to the power of its order.
/// CONTACT_INVALID: the constant term is zero. Also fails as contact_poly_mul_truncated does.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_poly_inverse_truncated(
    ctx: *mut contact_ctx,
    a: *const contact_poly,
    orders: *const u64,
    count: usize,
    inverse: *mut *mut contact_poly,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe {
        call(ctx, inverse, |arena| {
            let orders = array(orders, count, "orders")?;
            arena.add(arena.get(a, "a")?.inverse_truncated(orders)?)
        })
    }
}

/// a / b, in any number of variables. It may have negative exponents, so every monomial divides.
/// CONTACT_INVALID: b is zero, or does not divide a.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_poly_div_exact(
    ctx: *mut contact_ctx,
    a: *const contact_poly,
    b: *const contact_poly,
    quotient: *mut *mut contact_poly,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe { call(ctx, quotient, |arena| arena.add(arena.get(a, "a")?.div_exact(arena.get(b, "b")?)?)) }
}

/// Euclidean division of a by b, in one variable.
/// CONTACT_INVALID: b is zero, or there is not exactly one variable.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_poly_div_rem(
    ctx: *mut contact_ctx,
    a: *const contact_poly,
    b: *const contact_poly,
    quotient: *mut *mut contact_poly,
    remainder: *mut *mut contact_poly,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe {
        call(ctx, (quotient, remainder), |arena| {
            let (quotient, remainder) = arena.get(a, "a")?.div_rem(arena.get(b, "b")?)?;
            Ok((arena.add(quotient)?, arena.add(remainder)?))
        })
    }
}

/// Euclidean division of a by b in the second variable, modulo the first to the power `order`.
/// CONTACT_INVALID: the leading coefficient of b, once truncated, has no constant term; or there are not exactly two
/// variables.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_poly_div_rem_truncated(
    ctx: *mut contact_ctx,
    a: *const contact_poly,
    b: *const contact_poly,
    order: u64,
    quotient: *mut *mut contact_poly,
    remainder: *mut *mut contact_poly,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe {
        call(ctx, (quotient, remainder), |arena| {
            let (quotient, remainder) = arena.get(a, "a")?.div_rem_truncated(arena.get(b, "b")?, order)?;
            Ok((arena.add(quotient)?, arena.add(remainder)?))
        })
    }
}
