//! Arithmetic modulo an odd number of a few words, on the stack and with no division.
//!
//! With N words and R = 2^(64 N), Montgomery's reduction divides by R modulo p. Residues are stored as they are, so one
//! factor of each product brings R with it.

use crate::field::{Natural, natural, word_slice};

/// The operations on residues, as words from the lowest up.
pub trait FixedWidth: Send + Sync {
    /// Adds a product to a sum of fewer than 2^63 others. An empty sum is zero.
    fn add_product(&self, sum: &mut Vec<u64>, a: &[u64], b: &[u64]);

    /// The residue of such a sum.
    fn reduce(&self, sum: &[u64]) -> Natural;

    fn mul(&self, a: &[u64], b: &[u64]) -> Natural;

    /// A factor times R, for [`mul_add`](Self::mul_add).
    fn multiplier(&self, factor: &[u64]) -> Natural;

    /// `a` times the factor of a multiplier, plus `b`.
    fn mul_add(&self, a: &[u64], multiplier: &[u64], b: &[u64]) -> Natural;
}

/// The arithmetic modulo an odd p, if it has from 3 to [`MOST_WORDS`] words.
pub fn fixed_width(p: &Natural) -> Option<Box<dyn FixedWidth>> {
    Some(match word_slice(p.as_words()).len() {
        3 => Box::new(Montgomery::<3>::new(p)),
        4 => Box::new(Montgomery::<4>::new(p)),
        5..=6 => Box::new(Montgomery::<6>::new(p)),
        7..=MOST_WORDS => Box::new(Montgomery::<MOST_WORDS>::new(p)),
        _ => return None,
    })
}

const MOST_WORDS: usize = 9;

struct Montgomery<const N: usize> {
    p: [u64; N],
    /// -1 / p modulo 2^64.
    inverse: u64,
    /// R^2 modulo p.
    square: [u64; N],
    /// 2^64 R^2 modulo p.
    shifted_square: [u64; N],
}

/// Room for a sum of products and for its reduction.
type Wide = [u64; 2 * MOST_WORDS + 2];

#[inline(always)]
fn padded<const N: usize>(words: &[u64]) -> [u64; N] {
    words.try_into().unwrap_or_else(|_| std::array::from_fn(|index| words.get(index).copied().unwrap_or(0)))
}

/// The sum or the difference of two numbers, and whether it has wrapped.
#[inline(always)]
fn combined<const N: usize>(a: &[u64; N], b: &[u64; N], combine: fn(u64, u64) -> (u64, bool)) -> ([u64; N], bool) {
    let mut words = [0; N];
    let mut carry = false;
    for index in 0..N {
        let (partial, first) = combine(a[index], b[index]);
        let (word, second) = combine(partial, carry.into());
        words[index] = word;
        carry = first | second;
    }
    (words, carry)
}

/// Adds `factor * row` to the first words of a sum, and `pending` to the next. Returns the carry out of that word.
#[inline(always)]
fn add_row<const N: usize>(sum: &mut [u64], row: &[u64; N], factor: u64, pending: bool) -> bool {
    let mut carry = 0;
    for (word, &own) in sum[..N].iter_mut().zip(row) {
        let total = u128::from(own).wrapping_mul(factor.into()).wrapping_add((*word).into()).wrapping_add(carry);
        *word = total as u64;
        carry = total >> 64;
    }
    let total = carry.wrapping_add(sum[N].into()).wrapping_add(pending.into());
    sum[N] = total as u64;
    total >> 64 != 0
}

/// Adds a product to a sum of 2 N + 1 words.
#[inline(always)]
fn add_product<const N: usize>(sum: &mut [u64], a: &[u64; N], b: &[u64; N]) {
    let mut pending = false;
    for (shift, &factor) in b.iter().enumerate() {
        pending = add_row(&mut sum[shift..], a, factor, pending);
    }
    sum[2 * N] += u64::from(pending);
}

impl<const N: usize> Montgomery<N> {
    fn new(p: &Natural) -> Self {
        let power = |words: usize| padded(&word_slice(((Natural::ONE << (64 * words)) % p).as_words()));
        let words = word_slice(p.as_words());
        let lowest = words[0];
        // Each of Newton's steps doubles the bits, from the three of the start.
        let step = |inverse: u64, _| inverse.wrapping_mul(2u64.wrapping_sub(lowest.wrapping_mul(inverse)));
        let inverse = (0..5).fold(lowest, step).wrapping_neg();
        Self { p: padded(&words), inverse, square: power(2 * N), shifted_square: power(2 * N + 1) }
    }

    /// The residue of a number below 2 p, with its word past the first N.
    #[inline(always)]
    fn fold(&self, number: [u64; N], is_past: bool) -> [u64; N] {
        let (difference, borrow) = combined(&number, &self.p, u64::overflowing_sub);
        if borrow && !is_past { number } else { difference }
    }

    /// A number over 2^(64 `words`), modulo p. It is below p times that power.
    #[inline(always)]
    fn shifted_down(&self, number: &mut Wide, words: usize) -> [u64; N] {
        let mut pending = false;
        for shift in 0..words {
            let factor = number[shift].wrapping_mul(self.inverse);
            pending = add_row(&mut number[shift..], &self.p, factor, pending);
        }
        self.fold(padded(&number[words..words + N]), pending)
    }

    /// `a b / R`.
    #[inline(always)]
    fn product(&self, a: &[u64; N], b: &[u64; N]) -> [u64; N] {
        let mut product = Wide::default();
        add_product(&mut product, a, b);
        self.shifted_down(&mut product, N)
    }
}

impl<const N: usize> FixedWidth for Montgomery<N> {
    fn add_product(&self, sum: &mut Vec<u64>, a: &[u64], b: &[u64]) {
        if sum.is_empty() {
            *sum = vec![0; 2 * N + 1];
        }
        add_product::<N>(sum, &padded(a), &padded(b));
    }

    fn reduce(&self, sum: &[u64]) -> Natural {
        let mut number = Wide::default();
        number.iter_mut().zip(sum).for_each(|(word, own)| *word = *own);
        natural(&self.product(&self.shifted_down(&mut number, N + 1), &self.shifted_square))
    }

    fn mul(&self, a: &[u64], b: &[u64]) -> Natural {
        natural(&self.product(&self.product(&padded(a), &padded(b)), &self.square))
    }

    fn multiplier(&self, factor: &[u64]) -> Natural {
        natural(&self.product(&padded(factor), &self.square))
    }

    fn mul_add(&self, a: &[u64], multiplier: &[u64], b: &[u64]) -> Natural {
        let product = self.product(&padded(a), &padded(multiplier));
        let (sum, carry) = combined(&product, &padded(b), u64::overflowing_add);
        natural(&self.fold(sum, carry))
    }
}
