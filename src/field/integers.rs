//! Big integers as the kernel sees them, and the costs that decide how polynomials over them are multiplied.

use std::ops::{Deref, Range};

use dashu_int::{Sign, Word};

use super::{Element, Integer, Natural};
use crate::control;
use crate::kernel::{Request, Segmentation, Signed};

/// One on 64-bit targets.
const PARTS: usize = (u64::BITS / Word::BITS) as usize;

/// No product of polynomials over Z by transforms takes fewer nanoseconds.
const FASTEST_SEGMENTED: f64 = 200.0;

/// A magnitude in 64-bit words, from the least.
#[allow(clippy::useless_conversion, reason = "a `Word` is narrower on 32-bit targets")]
pub fn words(magnitude: &[Word]) -> impl DoubleEndedIterator<Item = u64> {
    let join = |parts: &[Word]| (0..).zip(parts).fold(0, |word, (i, &part)| word | u64::from(part) << (i * Word::BITS));
    magnitude.chunks(PARTS).map(join)
}

/// The [`words`] of a magnitude as a slice, which is a copy only on 32-bit targets.
#[inline(always)]
pub fn word_slice(magnitude: &[Word]) -> impl Deref<Target = [u64]> {
    #[cfg(not(target_pointer_width = "64"))]
    let magnitude = words(magnitude).collect::<Vec<_>>();
    magnitude
}

/// The number with these 64-bit words, from the least.
pub fn natural(words: &[u64]) -> Natural {
    match *words {
        [] => Natural::ZERO,
        [low] => low.into(),
        [low, high] => (u128::from(high) << 64 | u128::from(low)).into(),
        #[cfg(target_pointer_width = "64")]
        _ => Natural::from_words(words),
        #[cfg(not(target_pointer_width = "64"))]
        _ => Natural::from_le_bytes(&words.iter().flat_map(|word| word.to_le_bytes()).collect::<Vec<_>>()),
    }
}

fn bits_of(magnitude: &[Word]) -> usize {
    magnitude.last().map_or(0, |top| magnitude.len() * Word::BITS as usize - top.leading_zeros() as usize)
}

/// The number of bits of the absolute value.
pub fn bits(a: &Integer) -> usize {
    bits_of(a.as_sign_words().1)
}

/// The number of words of an integer.
pub fn size(a: &Integer) -> usize {
    a.as_sign_words().1.len()
}

/// Reports the work of a product or a division of two integers.
#[inline]
pub fn report(a: &Integer, b: &Integer) {
    report_words(size(a), size(b));
}

/// Reports the work of a product or a division of numbers with these many words.
#[inline]
pub fn report_words(a: usize, b: usize) {
    control::work((25 + a).saturating_add(a.saturating_mul(b)));
}

/// The logarithm to the base 2, which is minus infinity for zero.
pub fn log2(number: &Natural) -> f64 {
    let shift = bits_of(number.as_words()).saturating_sub(64);
    (number >> shift).to_f64().value().log2() + shift as f64
}

impl Signed for Natural {
    fn sign_and_words(&self) -> (bool, impl Iterator<Item = u64>) {
        (false, words(self.as_words()))
    }
}

/// For a residue modulo a big prime.
impl Signed for Element {
    fn sign_and_words(&self) -> (bool, impl Iterator<Item = u64>) {
        self.natural().sign_and_words()
    }
}

impl Signed for Integer {
    fn sign_and_words(&self) -> (bool, impl Iterator<Item = u64>) {
        let (sign, magnitude) = self.as_sign_words();
        (sign == Sign::Negative, words(magnitude))
    }
}

/// The nanoseconds to add a product of numbers of `a` and `b` words to a sum.
pub fn term_cost(a: f64, b: f64) -> f64 {
    /// From here on the products of dashu grow about as the power 3/2.
    const QUADRATIC_WORDS: f64 = 48.0;
    let shorter = a.min(b);
    let overhead = if a + b <= 2.0 { 15.0 } else { 28.0 };
    overhead + 0.8 * a.max(b) * shorter.min((QUADRATIC_WORDS * shorter).sqrt())
}

/// The sizes of the coefficients of a polynomial.
#[derive(Clone, Copy, Debug, Default)]
pub struct Profile {
    pub len: usize,
    /// The bits of the largest.
    pub height: usize,
    nonzero: usize,
    words: usize,
}

impl Profile {
    pub fn new<'a>(magnitudes: impl Iterator<Item = &'a [Word]>) -> Self {
        let profile = magnitudes.fold(Self::default(), |sum, magnitude| Self {
            len: sum.len + 1,
            height: sum.height.max(bits_of(magnitude)),
            nonzero: sum.nonzero + usize::from(!magnitude.is_empty()),
            words: sum.words + magnitude.len(),
        });
        control::work(2 * profile.len);
        profile
    }

    /// `len` coefficients of `height` bits each.
    pub fn dense(len: usize, height: usize) -> Self {
        Self { len, height, nonzero: len, words: len.saturating_mul(height.div_ceil(Word::BITS as usize)) }
    }

    /// The nanoseconds of a whole product of two such polynomials over Z, by the faster method.
    pub fn square_cost(&self) -> f64 {
        // The cost is about linear, and a question must not run into the limit on lengths.
        let part = Self::dense(self.len.min(1 << 20), self.height);
        let request = Request::full(2 * part.len - 1);
        let fast = Segmentation::new([part.height; 2], part.len).cost(part.len, part.len, &request, false);
        fast.min(part.classical_cost(&part, &request)) * self.len as f64 / part.len as f64
    }

    /// The nanoseconds for `request` of the product with `other` by the definition, which skips zeros.
    pub fn classical_cost(&self, other: &Self, request: &Request) -> f64 {
        let density = |of: &Self| of.nonzero as f64 / of.len as f64;
        let size = |of: &Self| of.words as f64 / of.nonzero.max(1) as f64;
        let terms = request.count as f64 * request.mean_terms(self.len, other.len);
        terms * (1.0 + density(self) * density(other) * term_cost(size(self), size(other)))
    }
}

/// The coefficients in `spans` of a product of polynomials over Z, by transforms or by the definition. No factor is empty.
pub fn integer_product(a: &[Integer], b: &[Integer], spans: &[Range<usize>]) -> Vec<Integer> {
    let Some(request) = Request::new(spans, a.len(), b.len()) else { return Vec::new() };
    let [of_a, of_b] = [a, b].map(|factor| Profile::new(factor.iter().map(|number| number.as_sign_words().1)));
    let mut product = control::with_capacity(request.count);
    let classical = of_a.classical_cost(&of_b, &request);
    if classical > FASTEST_SEGMENTED {
        let cut = Segmentation::new([of_a.height, of_b.height], a.len().min(b.len()));
        if cut.cost(a.len(), b.len(), &request, false) < classical {
            let mut push =
                |is_negative, words: &[u64]| product.push(Integer::from_parts(Sign::from(is_negative), natural(words)));
            cut.mul_spans(a, b, spans, &mut push);
            return product;
        }
    }
    let add_product = |sum: &mut Integer, a: &Integer, b: &Integer| {
        if !a.is_zero() && !b.is_zero() {
            report(a, b);
            *sum += a * b;
        }
    };
    let reduce_sum = |sum, terms| {
        control::work(10 + terms);
        sum
    };
    super::sums::convolve(a, b, spans, &mut product, add_product, reduce_sum);
    product
}
