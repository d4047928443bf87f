//! Checks and borrows the texts, arrays and numbers that C passes. `name` is that of the argument, for messages.

use std::ffi::{CStr, c_char, c_int};

use super::status::{Outcome, fail};
use crate::api::{check_bits, check_variables};
use crate::control;
use crate::field::Natural;

/// # Safety
/// `pointer` is null, or points to `len` items that outlive `'a`.
pub unsafe fn array<'a, T>(pointer: *const T, len: usize, name: &str) -> Outcome<&'a [T]> {
    if len == 0 {
        return Ok(&[]);
    }
    if pointer.is_null() {
        fail!(CONTACT_NULL_ARGUMENT, "the argument '{name}' is NULL");
    }
    if len > isize::MAX as usize / size_of::<T>() || !pointer.is_aligned() {
        fail!(CONTACT_INVALID, "the argument '{name}' is misaligned, or longer than any array");
    }
    // SAFETY: the caller's contract, and the checks above.
    Ok(unsafe { std::slice::from_raw_parts(pointer, len) })
}

/// # Safety
/// `pointer` is null, or points to an item that outlives `'a`.
pub unsafe fn item<'a, T>(pointer: *const T, name: &str) -> Outcome<&'a T> {
    // SAFETY: the caller's contract.
    Ok(&unsafe { array(pointer, 1, name) }?[0])
}

/// # Safety
/// `pointer` is null, or points to bytes that end in a zero and outlive `'a`.
pub unsafe fn utf8<'a>(pointer: *const c_char, name: &str) -> Outcome<&'a str> {
    if pointer.is_null() {
        fail!(CONTACT_NULL_ARGUMENT, "the argument '{name}' is NULL");
    }
    // SAFETY: the caller's contract, and the check above.
    match unsafe { CStr::from_ptr(pointer) }.to_str() {
        Ok(text) => Ok(text),
        Err(error) => fail!(CONTACT_SYNTAX, "position {}: the argument '{name}' is not UTF-8", error.valid_up_to() + 1),
    }
}

/// The number with these limbs, least significant first.
pub fn natural(limbs: &[u64]) -> Outcome<Natural> {
    check_bits((limbs.len() as u64).saturating_mul(64))?;
    Ok(Natural::from_words(limbs))
}

/// The choice that a value of a C enum stands for. `what` names the kind of choice.
pub fn numbered<T>(choices: impl IntoIterator<Item = (c_int, T)>, number: c_int, what: &str) -> Outcome<T> {
    match choices.into_iter().find(|&(own, _)| own == number) {
        Some((_, choice)) => Ok(choice),
        None => fail!(CONTACT_INVALID, "there is no {what} with the number {number}"),
    }
}

/// Converts each item of an array.
pub fn convert<T, U>(items: &[T], mut each: impl FnMut(&T) -> Outcome<U>) -> Outcome<Vec<U>> {
    let mut converted = control::with_capacity(items.len());
    for item in items {
        converted.push(each(item)?);
    }
    Ok(converted)
}

/// The names in a list such as `"x, y"`.
pub fn split_names(list: &str) -> Outcome<Vec<&str>> {
    if list.trim().is_empty() {
        return Ok(Vec::new());
    }
    check_variables(list.split(',').count())?;
    Ok(list.split(',').map(str::trim).collect())
}
