//! The steps of the two methods that double: powers by squaring, and Newton's iteration.

/// The binary digits of an exponent from its leading 1 down. Zero has none.
#[inline]
pub fn binary_digits(exponent: u64) -> impl Iterator<Item = bool> {
    (0..u64::BITS - exponent.leading_zeros()).rev().map(move |bit| exponent >> bit & 1 == 1)
}

/// The lengths after each of Newton's steps from `known` terms up to `target`, none of which more than doubles.
pub fn newton_lengths(known: usize, target: usize) -> impl Iterator<Item = usize> {
    let halvings = 0..target.next_power_of_two().ilog2();
    halvings.rev().map(move |halvings| target.div_ceil(1 << halvings)).filter(move |&len| len > known)
}
