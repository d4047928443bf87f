//! Polynomials as flat arrays.

use dashu_int::Sign;

use super::arena::Arena;
use super::arguments::{array, item};
use super::entry::{call, contact_ctx};
use super::field::contact_field;
use super::polynomial::contact_poly;
use super::status::{Outcome, contact_status, fail};
use crate::Polynomial;
use crate::api::numbers::{check_bits, embed_fraction};
use crate::api::polynomial::check_variables;
use crate::api::{Any, Offered, dispatch};
use crate::control::{self, Result, bail};
use crate::field::{Field, Integer};
use crate::poly::{Sparse, checked_exponent};

/// The terms of a polynomial, with coefficients of any size.
#[repr(C)]
pub struct contact_terms {
    /// The number of variables. Over an extension, its generator counts as the first.
    pub variables: usize,
    /// The number of terms.
    pub count: usize,
    /// For each term in turn, one exponent for each variable.
    pub exponents: *const i64,
    /// For each term, the number of limbs of its numerator, negated if the numerator is negative.
    pub numerator_sizes: *const i64,
    /// The same for the denominators. In an input, NULL means that they are all 1 and have no limbs in the pool.
    pub denominator_sizes: *const i64,
    /// The pool: for each term in turn, its numerator and then its denominator, least significant limb first.
    pub limbs: *const u64,
    /// The number of limbs in the pool.
    pub limb_count: usize,
}

/// The terms of a polynomial, with one word for each coefficient.
#[repr(C)]
pub struct contact_word_terms {
    /// The number of variables. Over an extension, its generator counts as the first.
    pub variables: usize,
    /// The number of terms.
    pub count: usize,
    /// For each term in turn, one exponent for each variable.
    pub exponents: *const i64,
    /// For each term, its coefficient.
    pub coefficients: *const u64,
}

/// Builds a polynomial from `count` rows of exponents, asking for each coefficient in turn.
fn import<F: Offered>(
    field: &F,
    variables: usize,
    count: usize,
    rows: &[i64],
    mut coefficient: impl FnMut(usize) -> Result<F::Elem>,
) -> Result<Polynomial> {
    let (mut exponents, mut coefficients) = (control::with_capacity(rows.len()), control::with_capacity(count));
    for term in 0..count {
        control::work(4 + variables);
        let within = |error: control::Error| error.within(format_args!("term {term}"));
        for &exponent in &rows[term * variables..][..variables] {
            exponents.push(checked_exponent(exponent.into()).map_err(within)?);
        }
        coefficients.push(coefficient(term).map_err(within)?);
    }
    Ok(Polynomial::wrap(field, Sparse::new(field, variables, exponents, coefficients)))
}

/// Takes the next integer from the pool.
fn take_integer(pool: &mut &[u64], size: i64) -> Result<Integer> {
    let Some(limbs) = pool.split_off(..size.unsigned_abs() as usize) else {
        bail!(Invalid, "the sizes ask for more limbs than limb_count");
    };
    check_bits(64 * limbs.len() as u64)?;
    Ok(Integer::from_sign_words(if size < 0 { Sign::Negative } else { Sign::Positive }, limbs))
}

/// # Safety
/// Each array of `terms` is null or has its stated length.
unsafe fn import_limbs(field: &crate::Field, terms: &contact_terms) -> Outcome<Polynomial> {
    let contact_terms { variables, count, .. } = *terms;
    check_variables(variables)?;
    let denominator_count = if terms.denominator_sizes.is_null() { 0 } else { count };
    // SAFETY: the caller's contract.
    let (rows, numerators, denominators, mut pool) = unsafe {
        (
            array(terms.exponents, count.saturating_mul(variables), "exponents")?,
            array(terms.numerator_sizes, count, "numerator_sizes")?,
            array(terms.denominator_sizes, denominator_count, "denominator_sizes")?,
            array(terms.limbs, terms.limb_count, "limbs")?,
        )
    };
    let polynomial = dispatch!(&field.0, field => import(field.prime_field(), variables, count, rows, |term| {
        let numerator = take_integer(&mut pool, numerators[term])?;
        let denominator = denominators.get(term).map_or(Ok(Integer::ONE), |&size| take_integer(&mut pool, size))?;
        embed_fraction(field.prime_field(), numerator, denominator)
    }))?;
    if !pool.is_empty() {
        fail!(CONTACT_INVALID, "the sizes leave {} of the {} limbs unused", pool.len(), terms.limb_count);
    }
    Ok(polynomial.gathered(field)?)
}

/// # Safety
/// Each array of `terms` is null or has its stated length.
unsafe fn import_words(field: &crate::Field, terms: &contact_word_terms) -> Outcome<Polynomial> {
    let contact_word_terms { variables, count, exponents, coefficients } = *terms;
    check_variables(variables)?;
    // SAFETY: the caller's contract.
    let (rows, words) = unsafe {
        (array(exponents, count.saturating_mul(variables), "exponents")?, array(coefficients, count, "coefficients")?)
    };
    let polynomial = match &field.prime_field().0 {
        Any::Word(field) => {
            let p = field.prime();
            import(field, variables, count, rows, |term| {
                Ok(if words[term] < p { words[term] } else { words[term] % p })
            })
        }
        any => dispatch!(any, field => {
            import(field, variables, count, rows, |term| embed_fraction(field, words[term].into(), Integer::ONE))
        }),
    }?;
    Ok(polynomial.gathered(field)?)
}

/// The sizes of the numerators, those of the denominators, and the pool.
fn limbs_of<F: Field>(field: &F, sparse: &Sparse<F>) -> (Vec<i64>, Vec<i64>, Vec<u64>) {
    let (mut numerators, mut denominators) =
        (control::with_capacity(sparse.len()), control::with_capacity(sparse.len()));
    let mut pool = control::with_capacity(2 * sparse.len());
    for coefficient in sparse.coefficients() {
        let number = field.lift(coefficient);
        let ((sign, top), bottom) = (number.numerator().as_sign_words(), number.denominator().as_words());
        control::work(20 + top.len() + bottom.len());
        numerators.push(if sign == Sign::Negative { -(top.len() as i64) } else { top.len() as i64 });
        denominators.push(bottom.len() as i64);
        control::grow(&mut pool, top.len() + bottom.len());
        pool.extend(top.iter().chain(bottom));
    }
    (numerators, denominators, pool)
}

/// A polynomial over a prime field that has the terms of `poly`, and lives as long as a view of it.
fn exported(arena: &mut Arena, poly: *const contact_poly) -> Outcome<Polynomial> {
    let Some(spread) = arena.get(poly, "poly")?.spread() else { return Ok(arena.get(poly, "poly")?.clone()) };
    arena.add_view(poly, vec![spread.clone()])?;
    Ok(spread)
}

fn export_limbs(arena: &mut Arena, poly: *const contact_poly) -> Outcome<contact_terms> {
    let polynomial = exported(arena, poly)?;
    let (exponents, (numerators, denominators, pool)) =
        dispatch!(&*polynomial.0, (field, sparse) => (sparse.exponents().as_ptr(), limbs_of(field, sparse)));
    Ok(contact_terms {
        variables: polynomial.variables(),
        count: numerators.len(),
        limb_count: pool.len(),
        exponents,
        numerator_sizes: arena.add_view(poly, numerators)?,
        denominator_sizes: arena.add_view(poly, denominators)?,
        limbs: arena.add_view(poly, pool)?,
    })
}

fn export_words(arena: &mut Arena, poly: *const contact_poly) -> Outcome<contact_word_terms> {
    let polynomial = exported(arena, poly)?;
    let Any::Word((_, sparse)) = &*polynomial.0 else {
        fail!(CONTACT_INVALID, "coefficients in {} do not fit in words", polynomial.field());
    };
    Ok(contact_word_terms {
        variables: sparse.variables(),
        count: sparse.len(),
        exponents: sparse.exponents().as_ptr(),
        coefficients: sparse.coefficients().as_ptr(),
    })
}

/// ---- Polynomials as flat arrays ------------------------------------------------------------------------------------
///
/// An input may have its terms in any order, with repeated monomials and coefficients that are zero or not reduced.
/// An output has distinct monomials in ascending order, the last variable being the most significant, and no zero
/// coefficient. Its fractions are in lowest terms with positive denominators, and its elements of GF(p) lie in 0..p-1.
///
/// Over an extension, the arrays are those of a polynomial over the prime field with one more variable: the generator,
/// which comes first. Its exponents are any in an input, and lie below the degree of the field in an output.
///
/// The sum of the terms.
/// CONTACT_INVALID: a denominator is zero in the field, or the sizes do not add up to `limb_count`. CONTACT_LIMIT: a
/// number has more than 2^16 limbs. A message counts terms from 0.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_poly_from_terms(
    ctx: *mut contact_ctx,
    field: *const contact_field,
    terms: *const contact_terms,
    poly: *mut *mut contact_poly,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe { call(ctx, poly, |arena| arena.add(import_limbs(arena.get(field, "field")?, item(terms, "terms")?)?)) }
}

/// Fills `terms` with views of the polynomial.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_poly_to_terms(
    ctx: *mut contact_ctx,
    poly: *const contact_poly,
    terms: *mut contact_terms,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe { call(ctx, terms, |arena| export_limbs(arena, poly)) }
}

/// The sum of the terms, over any field.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_poly_from_word_terms(
    ctx: *mut contact_ctx,
    field: *const contact_field,
    terms: *const contact_word_terms,
    poly: *mut *mut contact_poly,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe { call(ctx, poly, |arena| arena.add(import_words(arena.get(field, "field")?, item(terms, "terms")?)?)) }
}

/// Fills `terms` with views of the polynomial, and over a prime field copies nothing.
/// CONTACT_INVALID: the characteristic is not a prime below 2^64.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_poly_to_word_terms(
    ctx: *mut contact_ctx,
    poly: *const contact_poly,
    terms: *mut contact_word_terms,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe { call(ctx, terms, |arena| export_words(arena, poly)) }
}
