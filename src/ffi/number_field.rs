//! The primes and the ring of integers of a number field.

use super::arena::handle;
use super::arguments::{array, convert};
use super::element::contact_element;
use super::entry::{call, contact_ctx};
use super::field::contact_field;
use super::integral_basis::contact_basis;
use super::local_factors::order_number;
use super::local_field::contact_local_field;
use super::polynomial::contact_poly;
use super::status::{Outcome, contact_status, fail};
use crate::{BigUint, LocalField, PrimeIdeal};

/// A prime of the ring of integers of a number field. The primes of one call share the digits that their queries have needed.
pub struct contact_prime;
handle!(contact_prime => PrimeIdeal);

/// The p of an argument that must be Q_p.
pub fn prime_of(field: &LocalField) -> Outcome<BigUint> {
    let Some(p) = field.prime() else { fail!(CONTACT_INVALID, "`field` gives a prime number, and so must be Q_p") };
    Ok(p)
}

/// ---- Number fields -------------------------------------------------------------------------------------------------
///
/// A basis of the ring of integers, for a squarefree polynomial in one variable over Q. contact_basis_discriminant gives its
/// discriminant, with the sign. `hints` are `count` prime fields, whose characteristics may divide the discriminant.
/// CONTACT_LIMIT: the proof needs the primes of a number that a short search cannot factor. The message has its digits after
/// "cannot factor the composite divisor": factor it, and call again with hints.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_poly_maximal_order(
    ctx: *mut contact_ctx,
    poly: *const contact_poly,
    hints: *const *const contact_field,
    count: usize,
    basis: *mut *mut contact_basis,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe {
        call(ctx, basis, |arena| {
            let primes =
                convert(array(hints, count, "hints")?, |&field| Ok(arena.get(field, "hints")?.characteristic()))?;
            arena.add(arena.get(poly, "poly")?.maximal_order(&primes)?)
        })
    }
}

/// The primes above the p of `field`, for a squarefree polynomial in one variable over Q, as new handles in a view of `poly`.
/// They ascend by residue degree, and then by ramification index.
/// CONTACT_INVALID: `field` is not Q_p, or the polynomial has a repeated factor.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_poly_primes_above(
    ctx: *mut contact_ctx,
    poly: *const contact_poly,
    field: *const contact_local_field,
    primes: *mut *const *mut contact_prime,
    count: *mut usize,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe {
        call(ctx, (primes, count), |arena| {
            let p = prime_of(arena.get(field, "field")?)?;
            let above = arena.get(poly, "poly")?.primes_above(&p)?;
            arena.add_handles(poly, above)
        })
    }
}

/// The ramification index and the residue degree of a prime, and an algebraic integer that generates it together with p.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_prime_data(
    ctx: *mut contact_ctx,
    prime: *const contact_prime,
    ramification: *mut u64,
    residue_degree: *mut u64,
    generator: *mut *mut contact_poly,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe {
        call(ctx, ((ramification, residue_degree), generator), |arena| {
            let prime = arena.get(prime, "prime")?.clone();
            Ok(((prime.ramification() as u64, prime.residue_degree() as u64), arena.add(prime.generator().clone())?))
        })
    }
}

/// The residue field of a prime, and a polynomial whose residue is its generator b. That of GF(p) is zero.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_prime_residue_field(
    ctx: *mut contact_ctx,
    prime: *const contact_prime,
    field: *mut *mut contact_field,
    lift: *mut *mut contact_poly,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe {
        call(ctx, (field, lift), |arena| {
            let prime = arena.get(prime, "prime")?.clone();
            Ok((arena.add(prime.residue_field())?, arena.add(prime.lift_of_generator()?)?))
        })
    }
}

/// The exponent of a prime in a quotient of polynomials. It is INT64_MAX if the numerator is zero in the field of the prime,
/// and INT64_MIN if the denominator is.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_prime_valuation(
    ctx: *mut contact_ctx,
    prime: *const contact_prime,
    numerator: *const contact_poly,
    denominator: *const contact_poly,
    valuation: *mut i64,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe {
        call(ctx, valuation, |arena| {
            let prime = arena.get(prime, "prime")?;
            Ok(order_number(
                prime.valuation(arena.get(numerator, "numerator")?, arena.get(denominator, "denominator")?)?,
            ))
        })
    }
}

/// The class of a quotient of polynomials in the residue field of a prime. It is NULL at a pole.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_prime_residue(
    ctx: *mut contact_ctx,
    prime: *const contact_prime,
    numerator: *const contact_poly,
    denominator: *const contact_poly,
    residue: *mut *mut contact_element,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe {
        call(ctx, residue, |arena| {
            let prime = arena.get(prime, "prime")?;
            let value = prime.residue(arena.get(numerator, "numerator")?, arena.get(denominator, "denominator")?)?;
            arena.add_if_any(value)
        })
    }
}
