//! Power series that differential equations define.

use std::ffi::{c_char, c_int};

use super::arena::handle;
use super::arguments::{array, numbered, split_names, utf8};
use super::entry::{call, contact_ctx};
use super::field::contact_field;
use super::polynomial::contact_poly;
use super::rational::contact_rational;
use super::status::contact_status;
use crate::{BigRational, Field, Function, Polynomial, PowerSeries, SeriesRing};

/// The power series over Q in some named variables, and names for some of them.
pub struct contact_series_ring;
handle!(contact_series_ring => SeriesRing);

/// An exact power series over Q in up to 32 variables, or a quotient of two, which is expanded only on demand. Variables
/// are positional.
pub struct contact_power_series;
handle!(contact_power_series => PowerSeries);

/// A function of a power series. The argument needs the constant term 0, and that of the logarithm the constant term 1.
#[repr(C)]
#[allow(dead_code)]
pub enum contact_function {
    CONTACT_FUNCTION_EXP = 0,
    CONTACT_FUNCTION_LOG = 1,
    CONTACT_FUNCTION_SIN = 2,
    CONTACT_FUNCTION_COS = 3,
    CONTACT_FUNCTION_TAN = 4,
    CONTACT_FUNCTION_SINH = 5,
    CONTACT_FUNCTION_COSH = 6,
    CONTACT_FUNCTION_TANH = 7,
    CONTACT_FUNCTION_ASIN = 8,
    CONTACT_FUNCTION_ATAN = 9,
    CONTACT_FUNCTION_ASINH = 10,
    CONTACT_FUNCTION_ATANH = 11,
    CONTACT_FUNCTION_LAMBERTW = 12,
    CONTACT_FUNCTION_SEC = 13,
    CONTACT_FUNCTION_CSC = 14,
    CONTACT_FUNCTION_COT = 15,
    CONTACT_FUNCTION_SINC = 16,
    CONTACT_FUNCTION_SECH = 17,
    CONTACT_FUNCTION_CSCH = 18,
    CONTACT_FUNCTION_COTH = 19,
    CONTACT_FUNCTION_SINHC = 20,
}

/// In the order of their numbers.
const FUNCTIONS: [Function; 21] = {
    use Function::*;
    [
        Exp, Log, Sin, Cos, Tan, Sinh, Cosh, Tanh, Asin, Atan, Asinh, Atanh, LambertW, Sec, Csc, Cot, Sinc, Sech, Csch,
        Coth, Sinhc,
    ]
};

/// ---- Power series --------------------------------------------------------------------------------------------------
///
/// Operands need the same number of variables, or a function gives CONTACT_INVALID. They may come from different rings.
/// Variables count from 0. A divisor that is zero, and a function outside its domain, give CONTACT_INVALID.
///
/// The ring with one variable for each of the `names`, a list such as "x,y".
/// CONTACT_UNSUPPORTED: the field is not Q. CONTACT_INVALID: there is no name, or they are not distinct words.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_series_ring_new(
    ctx: *mut contact_ctx,
    field: *const contact_field,
    names: *const c_char,
    ring: *mut *mut contact_series_ring,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe {
        call(ctx, ring, |arena| {
            arena.add(SeriesRing::new(arena.get(field, "field")?, &split_names(utf8(names, "names")?)?)?)
        })
    }
}

/// Another ring with more names, for the solution of equations such as "F(0) = 1; d/dx F = y*F; d/dy F = x*F", or in one
/// variable "S(0) = 0; C(0) = 1; S' = C; C' = -S" and "A(0) = 1; A'(0) = 0; A'' = x*A". Each name has one equation in each
/// variable. That is rational in the new names, and may use functions of the earlier names.
/// CONTACT_INVALID: the name is taken, an equation is missing or singular, or the equations are not compatible. Also
/// fails as contact_power_series_from_text does.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_series_ring_define(
    ctx: *mut contact_ctx,
    ring: *const contact_series_ring,
    definition: *const c_char,
    larger: *mut *mut contact_series_ring,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe { call(ctx, larger, |arena| arena.add(arena.get(ring, "ring")?.define(utf8(definition, "definition")?)?)) }
}

/// Another ring with one more name, for a series.
/// CONTACT_INVALID: the name is taken, or is not a word.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_series_ring_with_name(
    ctx: *mut contact_ctx,
    ring: *const contact_series_ring,
    name: *const c_char,
    series: *const contact_power_series,
    larger: *mut *mut contact_series_ring,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe {
        call(ctx, larger, |arena| {
            arena.add(arena.get(ring, "ring")?.with_name(utf8(name, "name")?, arena.get(series, "series")?)?)
        })
    }
}

/// Reads an expression in numbers, names, + - * / ^, sqrt, diff, and each contact_function by its name in lower case.
/// CONTACT_SYNTAX: bad syntax, or an unknown name. Also fails as contact_power_series_apply does.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_power_series_from_text(
    ctx: *mut contact_ctx,
    ring: *const contact_series_ring,
    text: *const c_char,
    series: *mut *mut contact_power_series,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe { call(ctx, series, |arena| arena.add(arena.get(ring, "ring")?.parse(utf8(text, "text")?)?)) }
}

/// A polynomial as a series.
/// CONTACT_UNSUPPORTED: its field is not Q. CONTACT_INVALID: it has a negative exponent.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_power_series_from_poly(
    ctx: *mut contact_ctx,
    ring: *const contact_series_ring,
    poly: *const contact_poly,
    series: *mut *mut contact_power_series,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe {
        call(ctx, series, |arena| {
            arena.add(PowerSeries::from_polynomial(arena.get(ring, "ring")?, arena.get(poly, "poly")?)?)
        })
    }
}

/// The number of variables.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_power_series_variables(
    ctx: *mut contact_ctx,
    series: *const contact_power_series,
    variables: *mut usize,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe { call(ctx, variables, |arena| Ok(arena.get(series, "series")?.variables())) }
}

/// a + b.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_power_series_add(
    ctx: *mut contact_ctx,
    a: *const contact_power_series,
    b: *const contact_power_series,
    sum: *mut *mut contact_power_series,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe { call(ctx, sum, |arena| arena.add(arena.get(a, "a")?.add(arena.get(b, "b")?)?)) }
}

/// a - b.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_power_series_sub(
    ctx: *mut contact_ctx,
    a: *const contact_power_series,
    b: *const contact_power_series,
    difference: *mut *mut contact_power_series,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe { call(ctx, difference, |arena| arena.add(arena.get(a, "a")?.sub(arena.get(b, "b")?)?)) }
}

/// a * b.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_power_series_mul(
    ctx: *mut contact_ctx,
    a: *const contact_power_series,
    b: *const contact_power_series,
    product: *mut *mut contact_power_series,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe { call(ctx, product, |arena| arena.add(arena.get(a, "a")?.mul(arena.get(b, "b")?)?)) }
}

/// a / b, for any b that is not zero. A divisor without a constant term takes a zero test.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_power_series_div(
    ctx: *mut contact_ctx,
    a: *const contact_power_series,
    b: *const contact_power_series,
    quotient: *mut *mut contact_power_series,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe { call(ctx, quotient, |arena| arena.add(arena.get(a, "a")?.div(arena.get(b, "b")?)?)) }
}

/// A power. For an exponent a/b, the series must have a b-th root over Q that is positive wherever the series is, near
/// 0. So x^3 has a cube root and x^4 a square root, but x^2 has none.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_power_series_pow(
    ctx: *mut contact_ctx,
    series: *const contact_power_series,
    exponent: contact_rational,
    power: *mut *mut contact_power_series,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe {
        call(ctx, power, |arena| {
            let exponent = BigRational::new_raw(exponent.numerator.into(), exponent.denominator.into());
            arena.add(arena.get(series, "series")?.pow(&exponent)?)
        })
    }
}

/// The power u^v = exp(v log u). Unless v is a number, u needs the constant term 1, and v log u the constant term 0.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_power_series_pow_series(
    ctx: *mut contact_ctx,
    u: *const contact_power_series,
    v: *const contact_power_series,
    power: *mut *mut contact_power_series,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe { call(ctx, power, |arena| arena.add(arena.get(u, "u")?.pow_series(arena.get(v, "v")?)?)) }
}

/// A contact_function of the series.
/// CONTACT_INVALID: the series has a pole. CONTACT_UNSUPPORTED: it is a quotient in several variables, and no proof is
/// found that it is a power series.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_power_series_apply(
    ctx: *mut contact_ctx,
    series: *const contact_power_series,
    function: c_int,
    value: *mut *mut contact_power_series,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe {
        call(ctx, value, |arena| {
            arena.add(arena.get(series, "series")?.apply(numbered((0..).zip(FUNCTIONS), function, "function")?)?)
        })
    }
}

/// The partial derivative in a variable.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_power_series_derivative(
    ctx: *mut contact_ctx,
    series: *const contact_power_series,
    variable: usize,
    derivative: *mut *mut contact_power_series,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe { call(ctx, derivative, |arena| arena.add(arena.get(series, "series")?.derivative(variable)?)) }
}

/// The series with 0 in the place of a variable. It keeps the number of variables.
/// CONTACT_INVALID: it has a pole there.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_power_series_at_zero(
    ctx: *mut contact_ctx,
    series: *const contact_power_series,
    variable: usize,
    value: *mut *mut contact_power_series,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe { call(ctx, value, |arena| arena.add(arena.get(series, "series")?.at_zero(variable)?)) }
}

/// The terms of a total degree below `order`. A pole gives negative exponents.
/// CONTACT_LIMIT: the order is above 2^22. CONTACT_INVALID: in several variables, the series is no power series over a
/// monomial. CONTACT_UNSUPPORTED: no proof is found that it is one.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_power_series_expand(
    ctx: *mut contact_ctx,
    series: *const contact_power_series,
    order: u64,
    poly: *mut *mut contact_poly,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe { call(ctx, poly, |arena| arena.add(arena.get(series, "series")?.expand(order)?)) }
}

/// The coefficient of the monomial with `count` exponents, as a polynomial in no variable. It costs an expansion to the
/// degree of the monomial.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_power_series_coefficient(
    ctx: *mut contact_ctx,
    series: *const contact_power_series,
    exponents: *const u64,
    count: usize,
    coefficient: *mut *mut contact_poly,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe {
        call(ctx, coefficient, |arena| {
            let number = arena.get(series, "series")?.coefficient(array(exponents, count, "exponents")?)?;
            arena.add(Polynomial::from_terms(&Field::rationals(), 0, [([], number)])?)
        })
    }
}
