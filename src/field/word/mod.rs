//! The instance of the engine whose elements are words: GF(p) for a prime below 2^64, and its small extensions.
//!
//! An element of an extension is [`Packed`]: its coordinates are fields of bits, with the constant lowest. So a word in
//! `0..p` means the same in the prime field and in each extension.

mod binary;
mod digits;

use std::borrow::Cow;
use std::ops::Range;
use std::sync::Arc;

use binary::BinaryExtension;
use dashu_int::Sign;
use digits::Digits;

use super::integers::words;
use super::{Field, General, Natural, Rational};
use crate::control;
use crate::kernel::{COMBINED_AT_ONCE, Modulus, PrecomputedWords, WideSum, WordProducts, is_prime};

/// The nanoseconds of one [`Field::add_product`] in a prime field.
pub const TERM_COST: f64 = 0.6;

/// The units of work in one operation of a packed field.
const PACKED_EFFORT: usize = 3;

/// What the two kinds of packed fields have in common.
struct Layout {
    prime: WordField,
    /// The minimal polynomial of the generator.
    modulus: Vec<u64>,
    /// The bits of a coordinate.
    width: u32,
}

impl Layout {
    fn degree(&self) -> usize {
        self.modulus.len() - 1
    }

    /// The word with these coordinates.
    #[inline]
    fn pack(&self, coordinates: &[u64]) -> u64 {
        coordinates.iter().rev().fold(0, |upper, coordinate| upper << self.width | coordinate)
    }

    /// The coordinates of a word, up to the last that is not zero.
    #[inline]
    fn unpack(&self, a: u64) -> impl ExactSizeIterator<Item = u64> + use<> {
        let width = self.width;
        (0..self.extent(&[a]) as u32).map(move |index| a >> (index * width) & !(u64::MAX << width))
    }

    /// The most coordinates in one of some elements.
    #[inline]
    fn extent(&self, elements: &[u64]) -> usize {
        let union = elements.iter().fold(0, |union, element| union | element);
        (u64::BITS - union.leading_zeros()).div_ceil(self.width) as usize
    }
}

/// The arithmetic of an extension whose elements are words. A method without a comment is that of [`Field`].
trait Packed: Send + Sync {
    fn layout(&self) -> &Layout;
    fn add(&self, a: u64, b: u64) -> u64;
    fn sub(&self, a: u64, b: u64) -> u64;
    fn mul(&self, a: u64, b: u64) -> u64;
    /// The inverse of an element that is not zero.
    fn inv(&self, a: u64) -> u64;
    fn frobenius_root(&self, a: u64) -> u64;
    fn add_product(&self, sum: &mut WideSum, a: u64, b: u64);
    fn reduce_sum(&self, sum: WideSum) -> u64;

    fn mul_spans(&self, a: &[u64], b: &[u64], spans: &[Range<usize>], out: &mut Vec<u64>);
    fn product_cost(&self, len: usize) -> f64;
    fn add_scaled(&self, a: &mut [u64], b: &[u64], factor: u64);
    fn add_combination(&self, sums: &mut [u64], sources: &[u64], terms: &[(u64, usize)]);
    fn combine_lanes(&self, a: &mut [u64], others: [&[u64]; 2], factors: [&[u64]; 3]);

    fn add_slice(&self, a: &mut [u64], b: &[u64]) {
        control::work(b.len() / 2);
        a.iter_mut().zip(b).for_each(|(a, &b)| *a = self.add(*a, b));
    }

    fn sub_slice(&self, a: &mut [u64], b: &[u64]) {
        control::work(b.len() / 2);
        a.iter_mut().zip(b).for_each(|(a, &b)| *a = self.sub(*a, b));
    }
}

/// A finite field with each element in one word. Clones share everything.
#[derive(Clone)]
pub struct WordField {
    /// The characteristic.
    modulus: Modulus,
    products: Arc<WordProducts>,
    /// `None` for a prime field.
    packed: Option<Arc<dyn Packed>>,
    pub(super) generator_name: Option<Arc<str>>,
}

impl WordField {
    /// GF(p). `None` unless `p` is prime.
    pub fn new(p: u64) -> Option<Self> {
        let modulus = is_prime(p).then(|| Modulus::new(p))?;
        Some(Self { modulus, products: Arc::new(WordProducts::new(modulus)), packed: None, generator_name: None })
    }

    /// Whether the elements of GF(p^`degree`) fit in words, for a degree above 1.
    pub fn packs(p: u64, degree: usize) -> bool {
        if p == 2 { degree <= u64::BITS as usize } else { Digits::capacity(p, degree).is_some() }
    }

    /// The extension of this prime field by a monic irreducible polynomial, if its elements fit in words.
    pub fn packed_extension(&self, modulus: &[u64]) -> Option<Self> {
        let packed: Arc<dyn Packed> = match self.prime() {
            _ if modulus.len() <= 2 => return None,
            2 => Arc::new(BinaryExtension::new(self, modulus)?),
            _ => Arc::new(Digits::new(self, modulus)?),
        };
        Some(Self { packed: Some(packed), ..self.clone() })
    }

    /// The characteristic.
    #[inline]
    pub fn prime(&self) -> u64 {
        self.modulus.get()
    }

    /// The kernel's arithmetic modulo the characteristic.
    #[inline]
    pub fn word_modulus(&self) -> &Modulus {
        &self.modulus
    }

    /// The kernel's products modulo the characteristic.
    pub fn products(&self) -> &WordProducts {
        &self.products
    }

    /// Whether this is GF(2).
    pub fn is_binary_prime(&self) -> bool {
        self.prime() == 2 && self.packed.is_none()
    }

    fn residue(&self, number: &[dashu_int::Word]) -> u64 {
        control::work(4 * number.len());
        words(number).rev().fold(0, |upper, word| self.modulus.reduce_pair(upper, word))
    }
}

impl PartialEq for WordField {
    fn eq(&self, other: &Self) -> bool {
        let [own, others] = [self, other].map(|field| field.packed.as_ref().map(|packed| &packed.layout().modulus));
        self.prime() == other.prime() && own == others
    }
}

impl std::fmt::Debug for WordField {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(out, "GF({})", self.prime())?;
        self.packed.iter().try_for_each(|packed| write!(out, " modulo {:?}", packed.layout().modulus))
    }
}

impl Field for WordField {
    type Elem = u64;
    type Sum = WideSum;
    type Precomputed = PrecomputedWords;

    fn of_general(field: &General) -> Option<Self> {
        field.as_word()
    }

    #[inline]
    fn prime_field(&self) -> &Self {
        self.packed.as_ref().map_or(self, |packed| &packed.layout().prime)
    }

    #[inline]
    fn degree(&self) -> usize {
        self.packed.as_ref().map_or(1, |packed| packed.layout().degree())
    }

    #[inline]
    fn coordinates<'a>(&self, a: &'a u64) -> Cow<'a, [u64]> {
        match &self.packed {
            Some(packed) if *a >= self.prime() => packed.layout().unpack(*a).collect(),
            _ => std::slice::from_ref(a).into(),
        }
    }

    fn element(&self, coordinates: &[u64]) -> u64 {
        assert!(coordinates.len() <= self.degree(), "more coordinates than the degree");
        match &self.packed {
            Some(packed) => packed.layout().pack(coordinates),
            None => coordinates.first().copied().unwrap_or(0),
        }
    }

    fn modulus(&self) -> Vec<u64> {
        self.packed.as_ref().map_or_else(|| vec![0, 1], |packed| packed.layout().modulus.clone())
    }

    fn generator_name(&self) -> Option<&str> {
        self.packed.as_ref().map(|_| self.generator_name.as_deref().unwrap_or(super::DEFAULT_GENERATOR))
    }

    fn frobenius_root(&self, a: &u64) -> u64 {
        self.packed.as_ref().map_or(*a, |packed| packed.frobenius_root(*a))
    }

    fn characteristic(&self) -> Natural {
        self.prime().into()
    }

    fn is_number_field(&self) -> bool {
        false
    }

    fn embed(&self, number: &Rational) -> Option<u64> {
        let (sign, magnitude) = number.numerator().as_sign_words();
        let mut value = self.residue(magnitude);
        if !number.is_int() {
            value = self.modulus.mul(value, self.modulus.inv(self.residue(number.denominator().as_words()))?);
        }
        Some(if sign == Sign::Negative { self.modulus.neg(value) } else { value })
    }

    #[inline]
    fn integer(&self, number: i64) -> u64 {
        let value = self.modulus.reduce(number.unsigned_abs());
        if number < 0 { self.modulus.neg(value) } else { value }
    }

    #[inline]
    fn lift(&self, a: &u64) -> Rational {
        (*a).into()
    }

    fn random(&self, rng: &mut fastrand::Rng) -> u64 {
        let width = self.packed.as_ref().map_or(0, |packed| packed.layout().width);
        (0..self.degree() as u32).fold(0, |lower, index| lower | rng.u64(..self.prime()) << (index * width))
    }

    #[inline]
    fn add(&self, a: &u64, b: &u64) -> u64 {
        match &self.packed {
            None => self.modulus.add(*a, *b),
            Some(packed) => packed.add(*a, *b),
        }
    }

    #[inline]
    fn sub(&self, a: &u64, b: &u64) -> u64 {
        match &self.packed {
            None => self.modulus.sub(*a, *b),
            Some(packed) => packed.sub(*a, *b),
        }
    }

    #[inline]
    fn neg(&self, a: &u64) -> u64 {
        self.sub(&0, a)
    }

    #[inline]
    fn mul(&self, a: &u64, b: &u64) -> u64 {
        match &self.packed {
            None => self.modulus.mul(*a, *b),
            Some(packed) => packed.mul(*a, *b),
        }
    }

    fn inv(&self, a: &u64) -> Option<u64> {
        match &self.packed {
            Some(packed) if *a >= self.prime() => Some(packed.inv(*a)),
            _ => self.modulus.inv(*a),
        }
    }

    #[inline]
    fn add_product(&self, sum: &mut WideSum, a: &u64, b: &u64) {
        match &self.packed {
            None => sum.add_product(*a, *b),
            Some(packed) => {
                // A copy, so that the sum of a prime field can stay in registers.
                let mut copy = *sum;
                packed.add_product(&mut copy, *a, *b);
                *sum = copy;
            }
        }
    }

    #[inline(always)]
    fn reduce_sum(&self, sum: WideSum) -> u64 {
        match &self.packed {
            None => self.modulus.reduce_sum(sum),
            Some(packed) => packed.reduce_sum(sum),
        }
    }

    #[inline]
    fn mul_spans(&self, a: &[u64], b: &[u64], spans: &[Range<usize>], out: &mut Vec<u64>) {
        match &self.packed {
            None => self.products.mul_spans(a, b, spans, out),
            Some(packed) => packed.mul_spans(a, b, spans, out),
        }
    }

    fn precompute(&self, b: &[u64], other_len: usize) -> PrecomputedWords {
        if self.packed.is_some() { PrecomputedWords::plain(b) } else { self.products.precompute(b, other_len) }
    }

    #[inline]
    fn mul_precomputed_spans(&self, a: &[u64], b: &PrecomputedWords, spans: &[Range<usize>], out: &mut Vec<u64>) {
        match &self.packed {
            None => self.products.mul_precomputed_spans(a, b, spans, out),
            Some(packed) => packed.mul_spans(a, b.words(), spans, out),
        }
    }

    fn product_cost(&self, len: usize) -> f64 {
        self.packed.as_ref().map_or_else(|| self.products.cost(len) / TERM_COST, |packed| packed.product_cost(len))
    }

    #[inline]
    fn one(&self) -> u64 {
        1
    }

    #[inline]
    fn add_slice(&self, a: &mut [u64], b: &[u64]) {
        match &self.packed {
            None => self.modulus.add_slice(a, b),
            Some(packed) => packed.add_slice(a, b),
        }
    }

    #[inline]
    fn sub_slice(&self, a: &mut [u64], b: &[u64]) {
        match &self.packed {
            None => self.modulus.sub_slice(a, b),
            Some(packed) => packed.sub_slice(a, b),
        }
    }

    #[inline]
    fn add_scaled(&self, a: &mut [u64], b: &[u64], factor: &u64) {
        match &self.packed {
            None => self.modulus.add_scaled(a, b, *factor),
            Some(packed) => packed.add_scaled(a, b, *factor),
        }
    }

    fn scale(&self, a: &mut [u64], factor: &u64) {
        match &self.packed {
            None => self.modulus.scale(a, *factor),
            Some(packed) => super::sums::scale(a, factor, PACKED_EFFORT, |a, b| packed.mul(*a, *b)),
        }
    }

    #[inline(always)]
    fn add_combination(&self, sums: &mut [u64], sources: &[u64], terms: &[(u64, usize)]) {
        match &self.packed {
            Some(packed) => packed.add_combination(sums, sources, terms),
            None if self.modulus.combines_in_vectors(sums.len()) && terms.len() > 3 => {
                self.modulus.add_combination(sums, sources, terms);
            }
            None => self.modulus.add_combination_by_sums(sums, sources, terms),
        }
    }

    fn combine_lanes(&self, a: &mut [u64], others: [&[u64]; 2], factors: [&[u64]; 3]) {
        match (&self.packed, factors.map(TryFrom::try_from)) {
            (Some(packed), _) => packed.combine_lanes(a, others, factors),
            (None, [Ok(x), Ok(y), Ok(z)]) if self.prime() >> 31 == 0 => {
                self.modulus.combine_lanes(a, others, [x, y, z])
            }
            (None, _) => {
                let add_product = |sum: &mut WideSum, a: &u64, b: &u64| sum.add_product(*a, *b);
                super::sums::combine_lanes(a, others, factors, add_product, |sum| self.modulus.reduce_sum(sum));
            }
        }
    }

    fn combination_cost(&self, len: f64) -> f64 {
        let is_in_vectors = self.packed.is_none() && self.modulus.combines_in_vectors(len as usize);
        if is_in_vectors { 1.5 * (len / COMBINED_AT_ONCE as f64).ceil() } else { len }
    }

    #[inline]
    fn effort(&self, _: &u64) -> usize {
        if self.packed.is_some() { PACKED_EFFORT } else { 1 }
    }
}
