//! Texts of quotients, of series, and for LaTeX.

use std::ffi::c_char;

use super::arguments::{array, split_names, utf8};
use super::entry::{call, contact_ctx};
use super::field::contact_field;
use super::polynomial::contact_poly;
use super::status::contact_status;
use super::values::{Storage, contact_result};
use crate::{Polynomial, to_latex};

/// ---- More texts ----------------------------------------------------------------------------------------------------
///
/// Reads a rational function such as "y/(x + y)^2 + 1/(x - 1)". Its two parts may have a common factor.
/// Fails as contact_poly_from_text does, except that sums may divide.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_poly_quotient_from_text(
    ctx: *mut contact_ctx,
    field: *const contact_field,
    names: *const c_char,
    text: *const c_char,
    numerator: *mut *mut contact_poly,
    denominator: *mut *mut contact_poly,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe {
        call(ctx, (numerator, denominator), |arena| {
            let names = split_names(utf8(names, "names")?)?;
            let parts = Polynomial::parse_quotient(arena.get(field, "field")?, &names, utf8(text, "text")?)?;
            Ok((arena.add(parts.0)?, arena.add(parts.1)?))
        })
    }
}

/// The text of contact_poly_to_text with its terms by ascending weight, as a series is written. `weights` has the weight of
/// each of the `count` variables.
/// CONTACT_INVALID: there is not one name and one weight for each variable.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_poly_to_text_by_weights(
    ctx: *mut contact_ctx,
    poly: *const contact_poly,
    names: *const c_char,
    weights: *const i64,
    count: usize,
    text: *mut *const c_char,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe {
        call(ctx, text, |arena| {
            let names = split_names(utf8(names, "names")?)?;
            let weights = array(weights, count, "weights")?;
            arena.add_text(poly, arena.get(poly, "poly")?.to_text_by_weights(&names, weights)?)
        })
    }
}

/// A text that the library has printed, such as a polynomial or a divisor, as a formula of LaTeX. It is a view of `result`.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_text_to_latex(
    ctx: *mut contact_ctx,
    text: *const c_char,
    result: *mut *mut contact_result,
    latex: *mut *const c_char,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe {
        call(ctx, (result, latex), |arena| {
            let formula = to_latex(utf8(text, "text")?)?;
            let owner = arena.add::<contact_result>(Storage::default())?;
            Ok((owner, arena.add_text(owner, formula)?))
        })
    }
}
