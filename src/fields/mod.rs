//! The fields that a [`General`](crate::field::General) one can be, each with the algorithms that it owns.
//!
//! | field | elements | module |
//! |---|---|---|
//! | a [`WordField`](crate::field::WordField): GF(p) for a word prime, or a small extension | one word | [`word`] |
//! | GF(p) for a larger prime | a big number | [`big_prime`] |
//! | GF(2^k) past k = 64 | the bits of some words | [`binary`] |
//! | any other GF(p^k) | a list of coordinates | [`coordinates`] |
//! | Q | a fraction, which may share its denominator | [`rationals`] |
//! | a number field | integers on one denominator | [`number_field`] |
//!
//! Each prime field decides how its extensions are stored. They are never nested.

mod big_prime;
mod binary;
mod characteristic_zero;
mod converted;
mod coordinates;
mod finite;
mod number_field;
mod rationals;
#[cfg(test)]
pub mod testing;
#[cfg(test)]
mod tests;
mod word;

pub use big_prime::big_prime_field;
