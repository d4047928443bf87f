//! Word-size modular arithmetic, and polynomial products by number-theoretic transforms.
//!
//! A product over Z is known from its residues modulo up to four fixed [`primes`] just below 2^49. Each residue comes
//! from a [`truncated`] Fourier transform whose butterflies work on [`lanes`] of doubles, and [`crt`] puts them
//! together. [`convolution`] decides which transforms the requested degrees need. On top of it, [`WordProducts`]
//! multiplies modulo a word, [`Segmentation`] multiplies polynomials with integer coefficients of any size, and
//! [`Truncation`] does so modulo a power of a word. Polynomials over GF(2) are [`binary`]: packed into words.

pub mod binary;
mod butterfly;
mod classical;
mod combination;
mod convolution;
mod crt;
mod integer_product;
mod lanes;
mod matrix_product;
mod modulus;
mod primality;
mod primes;
mod product_sums;
mod radix;
mod scratch;
mod slices;
mod spans;
#[cfg(test)]
pub mod testing;
mod transform;
mod truncated;
mod word_product;

pub use combination::COMBINED_AT_ONCE;
pub use convolution::Spectrum;
pub use integer_product::{PrecomputedIntegers, Segmentation, Signed};
pub use modulus::{Modulus, WideSum};
pub use primality::is_prime;
pub use product_sums::ProductSums;
pub use radix::{Limbs, Radix, Truncation};
pub use slices::LANES;
pub use spans::Request;
#[cfg(feature = "internals")]
pub use word_product::Method;
pub use word_product::{PrecomputedWords, WordProducts};
