//! The zero test of power series, and the first terms and gcds that rest on it.

use std::ffi::c_int;

use super::arguments::{array, convert, numbered};
use super::entry::{call, contact_ctx};
use super::polynomial::contact_poly;
use super::power_series::contact_power_series;
use super::status::{Outcome, contact_status, fail};
use crate::{Field, Polynomial, PowerSeries, ZeroTest};

/// How a series is proved to be zero. The verdict is the same with each.
#[repr(C)]
pub enum contact_zero_test {
    /// Expansions to prove it non-zero, and gcds by factored remainders to prove it zero.
    CONTACT_ZERO_TEST_AUTO = 0,
    /// The algorithm of Shackell and van der Hoeven with no shortcut, by fraction-free elimination. For small series.
    CONTACT_ZERO_TEST_BAREISS = 1,
    /// An expansion up to the witness bound, which is past the limit for all but polynomials and one tiny generator.
    CONTACT_ZERO_TEST_WITNESS = 2,
}

fn zero_test_of(number: c_int) -> Outcome<ZeroTest> {
    use contact_zero_test::*;
    let tests = [
        (CONTACT_ZERO_TEST_AUTO as c_int, ZeroTest::Auto),
        (CONTACT_ZERO_TEST_BAREISS as c_int, ZeroTest::Bareiss),
        (CONTACT_ZERO_TEST_WITNESS as c_int, ZeroTest::Witness),
    ];
    numbered(tests, number, "zero test")
}

/// ---- The zero test -------------------------------------------------------------------------------------------------
///
/// The worst case is doubly exponential. A limit of the context then ends the call with its status, never with a
/// verdict.
///
/// 1 if the series is zero, and otherwise 0. `method` is a contact_zero_test.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_power_series_is_zero(
    ctx: *mut contact_ctx,
    series: *const contact_power_series,
    method: c_int,
    is_zero: *mut c_int,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe { call(ctx, is_zero, |arena| Ok(arena.get(series, "series")?.is_zero_by(zero_test_of(method)?)?.into())) }
}

/// The least term, the last variable being the most significant, as a polynomial. It is zero if the series is. That of
/// a quotient is the quotient of the least terms, and may have negative exponents.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_power_series_first_term(
    ctx: *mut contact_ctx,
    series: *const contact_power_series,
    term: *mut *mut contact_poly,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe {
        call(ctx, term, |arena| {
            let series = arena.get(series, "series")?;
            let terms = series.first_laurent_term()?.map(|term| (term.exponents, term.coefficient));
            arena.add(Polynomial::from_terms(&Field::rationals(), series.variables(), terms)?)
        })
    }
}

/// The logarithm to the base 2 of the witness bound: unless the series is zero, its numerator has a term of at most that
/// total degree. It depends on the form of the expression. It is infinite past the range of a double, and where none is
/// known: for a system of equations, and for a function of a quotient such as sin(x)/x.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_power_series_witness_bound(
    ctx: *mut contact_ctx,
    series: *const contact_power_series,
    logarithm: *mut f64,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe { call(ctx, logarithm, |arena| Ok(arena.get(series, "series")?.log2_witness_bound()?)) }
}

/// A gcd G of `count` polynomials P_i in a further variable, over the fractions of the series, with
/// G = Q_1 P_1 + Q_2 P_2 + .... P_i has `lengths[i - 1]` coefficients, and `coefficients` has those of each in turn,
/// from degree 0. The outputs hold G and then each Q_i in the same way, as new handles in views of the first
/// coefficient.
/// CONTACT_INVALID: there is no coefficient.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_power_series_gcd(
    ctx: *mut contact_ctx,
    coefficients: *const *mut contact_power_series,
    lengths: *const usize,
    count: usize,
    results: *mut *const *mut contact_power_series,
    result_lengths: *mut *const usize,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe {
        call(ctx, (results, result_lengths), |arena| {
            let lengths = array(lengths, count, "lengths")?;
            let total = lengths.iter().fold(0, |sum, &len| len.saturating_add(sum));
            let handles = array(coefficients, total, "coefficients")?;
            let Some(&owner) = handles.first() else { fail!(CONTACT_INVALID, "the polynomials have no coefficient") };
            let all = convert(handles, |&handle| Ok(arena.get(handle, "coefficients")?.clone()))?;
            let mut rest = &all[..];
            let found = PowerSeries::gcd(&convert(lengths, |&len| Ok(rest.split_off(..len).unwrap_or_default()))?)?;
            let lists = [vec![found.gcd], found.cofactors].concat();
            let (results, _) = arena.add_handles(owner, lists.concat())?;
            Ok((results, arena.add_view(owner, lists.iter().map(Vec::len).collect())?))
        })
    }
}
