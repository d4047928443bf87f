//! Products of polynomials over GF(2), packed into words: bit i of word j is the coefficient of x^(64 j + i).
//!
//! A product of two words is [carry-less](carryless). Longer ones go by the definition, by Karatsuba's method, or by an
//! [`additive`] Fourier transform. A polynomial over GF(2^k) is multiplied as one over GF(2), with its coefficients
//! [`Fields`] of bits that leave room for their products (Kronecker).

mod additive;
mod carryless;
#[cfg(target_arch = "x86_64")]
mod pclmul;
#[cfg(target_arch = "aarch64")]
mod pmull;
#[cfg(test)]
mod tests;

use std::ops::Range;

#[cfg(not(any(target_arch = "x86_64", target_arch = "aarch64")))]
pub use carryless::Portable as Native;
pub(crate) use carryless::with_carryless;
pub use carryless::{Carryless, Portable};
#[cfg(target_arch = "x86_64")]
pub use pclmul::Pclmul as Native;
#[cfg(target_arch = "aarch64")]
pub use pmull::Pmull as Native;

use crate::control;

/// The words of the shorter factor from which Karatsuba's method is used.
const KARATSUBA_CROSSOVER: usize = 24;

/// The words of the shorter factor from which a transform is used.
const TRANSFORM_CROSSOVER: usize = 3000;

/// The nanoseconds of a product of two words inside a long product.
const WORD_COST: f64 = 0.6;

/// The nominal nanoseconds of a product of `n` by `m` words.
pub fn cost(n: usize, m: usize) -> f64 {
    let shorter = n.min(m) as f64;
    let longer = n.max(m) as f64;
    let for_each_word = match n.min(m) {
        ..KARATSUBA_CROSSOVER => WORD_COST * shorter,
        KARATSUBA_CROSSOVER..TRANSFORM_CROSSOVER => 1.3 * WORD_COST * (KARATSUBA_CROSSOVER as f64 * shorter).sqrt(),
        _ => 15.0 * shorter.log2(),
    };
    10.0 + longer * (1.0 + for_each_word)
}

/// The product, with as many words as its factors have together.
pub fn mul(a: &[u64], b: &[u64]) -> Vec<u64> {
    let mut product = control::filled(a.len() + b.len(), 0);
    add_product(&mut product, a, b);
    product
}

/// Adds `a b` to `sum`, which has at least as many words as the factors have together.
pub fn add_product(sum: &mut [u64], a: &[u64], b: &[u64]) {
    let (long, short) = if a.len() >= b.len() { (a, b) } else { (b, a) };
    if short.len() < KARATSUBA_CROSSOVER {
        return add_classical(sum, long, short);
    }
    if short.len() >= TRANSFORM_CROSSOVER {
        return additive::add_product(sum, long, short);
    }
    let len = short.len();
    let mut room = control::filled(2 * len + karatsuba_room(len), 0);
    let (product, scratch) = room.split_at_mut(2 * len);
    for (index, block) in long.chunks(len).enumerate() {
        let sum = &mut sum[index * len..];
        if block.len() == len {
            karatsuba(product, block, short, scratch);
            add(sum, product);
        } else {
            add_product(sum, block, short);
        }
    }
}

/// Adds `b` to the first words of `a`.
#[inline]
pub fn add(a: &mut [u64], b: &[u64]) {
    for (a, b) in a.iter_mut().zip(b) {
        *a ^= b;
    }
}

/// [`add_product`] by the definition.
fn add_classical(sum: &mut [u64], long: &[u64], short: &[u64]) {
    if short.is_empty() {
        return;
    }
    control::work(4 + long.len() * (1 + short.len() / 2));
    let len = long.len() + short.len() - 1;
    let sum = &mut sum[..=len];
    with_carryless!(|unit| {
        let mut carry = 0;
        for (degree, word) in sum[..len].iter_mut().enumerate() {
            let first = (degree + 1).saturating_sub(long.len());
            let mut column = unit.zero();
            for (&a, &b) in short[first..].iter().zip(long[..=degree - first].iter().rev()) {
                column = unit.add_product(column, a, b);
            }
            let column = unit.bits(column);
            *word ^= column as u64 ^ carry;
            carry = (column >> 64) as u64;
        }
        sum[len] ^= carry;
    });
}

/// The words of scratch that [`karatsuba`] needs for factors of `len` words.
fn karatsuba_room(len: usize) -> usize {
    if len < KARATSUBA_CROSSOVER { 0 } else { 4 * len.div_ceil(2) + karatsuba_room(len.div_ceil(2)) }
}

/// Sets `product` to that of two factors of half its length.
fn karatsuba(product: &mut [u64], a: &[u64], b: &[u64], scratch: &mut [u64]) {
    if a.len() < KARATSUBA_CROSSOVER {
        product.fill(0);
        return add_classical(product, a, b);
    }
    let half = a.len().div_ceil(2);
    let (sums, scratch) = scratch.split_at_mut(2 * half);
    let (middle, scratch) = scratch.split_at_mut(2 * half);
    for (sum, factor) in sums.chunks_mut(half).zip([a, b]) {
        sum.copy_from_slice(&factor[..half]);
        add(sum, &factor[half..]);
    }
    karatsuba(middle, &sums[..half], &sums[half..], scratch);

    let (low, high) = product.split_at_mut(2 * half);
    karatsuba(low, &a[..half], &b[..half], scratch);
    karatsuba(high, &a[half..], &b[half..], scratch);
    add(middle, low);
    add(middle, high);
    add(&mut product[half..], middle);
}

/// The square, with twice as many words.
pub fn square(a: &[u64]) -> Vec<u64> {
    let mut square = control::filled(2 * a.len(), 0);
    control::work(a.len());
    with_carryless!(|unit| {
        for (pair, &word) in square.as_chunks_mut::<2>().0.iter_mut().zip(a) {
            let wide = unit.mul(word, word);
            *pair = [wide as u64, (wide >> 64) as u64];
        }
    });
    square
}

/// Adds `b x^shift` to `sum`, which reaches the degree of that.
#[inline]
pub fn add_shifted(sum: &mut [u64], b: &[u64], shift: usize) {
    let Some((&last, _)) = b.split_last() else { return };
    let sum = &mut sum[shift / 64..];
    let bits = shift % 64;
    if bits == 0 {
        return add(sum, b);
    }
    sum[0] ^= b[0] << bits;
    for (word, pair) in sum[1..].iter_mut().zip(b.windows(2)) {
        *word ^= pair[1] << bits | pair[0] >> (64 - bits);
    }
    if let Some(word) = sum.get_mut(b.len()) {
        *word ^= last >> (64 - bits);
    }
}

/// The 64 coefficients from a degree on.
#[inline(always)]
pub fn window(a: &[u64], degree: usize) -> u64 {
    let word = |index: usize| u128::from(a.get(index).copied().unwrap_or(0));
    ((word(degree / 64 + 1) << 64 | word(degree / 64)) >> (degree % 64)) as u64
}

/// A layout of numbers in a packed polynomial: the i-th starts at the bit i `stride`.
#[derive(Clone, Copy)]
pub struct Fields {
    /// At least 1, and below 128.
    pub stride: usize,
}

impl Fields {
    /// The words that hold `count` numbers.
    pub fn words(self, count: usize) -> usize {
        count.saturating_mul(self.stride).div_ceil(64)
    }

    /// The polynomial with these numbers, none of which has more bits than the stride.
    pub fn pack(self, numbers: &[u64]) -> Vec<u64> {
        if self.stride == 1 {
            let word = |bits: &[u64]| bits.iter().enumerate().fold(0, |word, (place, bit)| word | bit << (place % 64));
            control::work(numbers.len() / 2);
            return control::collected(numbers.chunks(64).map(word));
        }
        let len = self.words(numbers.len());
        let mut packed = control::filled(len + 1, 0);
        for (index, &number) in control::paced(numbers).enumerate() {
            let start = index.wrapping_mul(self.stride);
            let shifted = u128::from(number) << (start % 64);
            packed[start / 64] ^= shifted as u64;
            packed[start / 64 + 1] ^= (shifted >> 64) as u64;
        }
        packed.truncate(len);
        packed
    }

    /// The number at an index.
    #[inline(always)]
    pub fn get(self, packed: &[u64], index: usize) -> u128 {
        let start = index.wrapping_mul(self.stride);
        let high = if self.stride > 64 { window(packed, start + 64) } else { 0 };
        (u128::from(high) << 64 | u128::from(window(packed, start))) & !(u128::MAX << self.stride)
    }
}

/// Appends the coefficients of some degrees, each as a word.
pub fn unpack(packed: &[u64], degrees: Range<usize>, out: &mut Vec<u64>) {
    control::grow(out, degrees.len());
    control::work(degrees.len() / 2);
    for start in degrees.clone().step_by(64) {
        let bits = window(packed, start);
        out.extend((0..(degrees.end - start).min(64)).map(|place| bits >> place & 1));
    }
}
