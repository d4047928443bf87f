//! GF(2^k) for k above 64. An element is a polynomial over GF(2), packed into words, and a product is carry-less.

use std::ops::Range;

use super::finite::Finite;
use crate::control;
use crate::field::{Algorithms, Arithmetic, Element, General, Stored, Sum, Words, converted};
use crate::kernel::{Request, binary};
use crate::poly::binary::{Binary, BinaryRing};
use crate::poly::series::padded;

/// With a shorter factor, a product of polynomials goes by the definition.
const SHORTEST_KRONECKER: usize = 8;

/// The nanoseconds to handle an element, apart from the arithmetic on its words.
const OVERHEAD: f64 = 60.0;

/// The field `GF(2)[a]/(m)`.
pub struct BinaryField {
    base: General,
    ring: BinaryRing,
}

fn polynomial(a: &Element) -> Binary {
    Binary::new(a.words().to_vec())
}

fn element(a: &Binary) -> Element {
    Element::of_words(Words::from_slice(a.words()))
}

/// The number of coordinates of an element, up to the last that is not zero.
fn bits(a: &Element) -> usize {
    a.words().last().map_or(0, |top| 64 * a.words().len() - top.leading_zeros() as usize)
}

/// The words of the polynomial over GF(2) that has an element every `stride` bits.
fn packed(elements: &[Element], stride: usize) -> Vec<u64> {
    let mut packed = control::filled(elements.len().saturating_mul(stride).div_ceil(64) + 1, 0);
    for (index, element) in control::paced(elements.iter().enumerate()) {
        let start = index * stride;
        for (at, &word) in (start / 64..).zip(element.words()) {
            let shifted = u128::from(word) << (start % 64);
            packed[at] |= shifted as u64;
            packed[at + 1] |= (shifted >> 64) as u64;
        }
    }
    packed
}

impl BinaryField {
    /// The extension of `base`, which is GF(2), by the polynomial with these coefficients.
    pub fn new(base: &General, modulus: &[u64]) -> Self {
        Self { base: base.clone(), ring: BinaryRing::new(Binary::pack(modulus)) }
    }

    /// The class of the polynomial with these words.
    fn class(&self, words: Vec<u64>) -> Element {
        element(&self.ring.reduce(Binary::new(words)))
    }

    /// The words of an element of the highest degree.
    fn width(&self) -> usize {
        self.degree().div_ceil(64)
    }
}

impl std::fmt::Debug for BinaryField {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(out, "GF(2) modulo {:x?}", self.ring.modulus().words())
    }
}

impl Arithmetic for BinaryField {
    fn algorithms(&self) -> &'static dyn Algorithms<General> {
        &Finite
    }

    fn base(&self) -> Option<&General> {
        Some(&self.base)
    }

    fn degree(&self) -> usize {
        self.ring.modulus().degree()
    }

    fn modulus(&self) -> Vec<Element> {
        converted(&self.ring.modulus().unpack())
    }

    fn is_number(&self, a: &Element) -> bool {
        matches!(a.words(), [] | [1])
    }

    fn coordinates(&self, a: &Element) -> Vec<Element> {
        converted(&polynomial(a).unpack())
    }

    fn residue(&self, polynomial: &[Element]) -> Element {
        element(&self.ring.reduce(Binary::pack(&converted(polynomial))))
    }

    fn frobenius_root(&self, a: &Element) -> Element {
        if self.is_number(a) {
            return a.clone();
        }
        element(&(1..self.degree()).fold(polynomial(a), |power, _| self.ring.square(&power)))
    }

    fn add(&self, a: &Element, b: &Element) -> Element {
        let (long, short) = if a.words().len() >= b.words().len() { (a, b) } else { (b, a) };
        let mut sum = Words::from_slice(long.words());
        binary::add(&mut sum, short.words());
        Element::of_words(sum)
    }

    fn sub(&self, a: &Element, b: &Element) -> Element {
        self.add(a, b)
    }

    fn mul(&self, a: &Element, b: &Element) -> Element {
        self.class(binary::mul(a.words(), b.words()))
    }

    fn inv(&self, a: &Element) -> Option<Element> {
        polynomial(a).inverse_mod(self.ring.modulus()).as_ref().map(element)
    }

    fn add_product(&self, sum: &mut Sum, a: &Element, b: &Element) {
        if let Sum::Zero = sum {
            *sum = Sum::Bits(padded(Vec::new(), 2 * self.width()));
        }
        let Sum::Bits(sum) = sum else { Element::foreign() };
        binary::add_product(sum, a.words(), b.words());
    }

    fn reduce_sum(&self, sum: Sum) -> Element {
        if let Sum::Bits(sum) = sum { self.class(sum) } else { Element::Zero }
    }

    /// Each coefficient takes the bits that its product with one of the other factor needs (Kronecker).
    fn mul_spans(&self, a: &[Element], b: &[Element], spans: &[Range<usize>], out: &mut Vec<Element>) {
        let Some(request) = Request::new(spans, a.len(), b.len()) else { return };
        let factors = [a, b].map(|factor| &factor[..factor.len().min(request.hull.end)]);
        if request.count.min(factors[0].len()).min(factors[1].len()) < SHORTEST_KRONECKER {
            return self.mul_classical(a, b, spans, out);
        }
        let [first_bits, second_bits] = factors.map(|factor| factor.iter().map(bits).max().unwrap_or(0).max(1));
        let stride = first_bits + second_bits - 1;
        let [first, second] = factors.map(|factor| packed(factor, stride));
        let product = binary::mul(&first, &second);
        control::grow(out, request.count);
        for degree in control::paced(spans.iter().cloned().flatten()) {
            let word = |offset: usize| {
                let mask = u64::MAX >> 64usize.saturating_sub(stride - offset);
                binary::window(&product, degree * stride + offset) & mask
            };
            let words: Words = (0..stride).step_by(64).map(word).collect();
            out.push(if stride <= self.degree() { Element::of_words(words) } else { self.class(words.into_vec()) });
        }
    }

    fn product_cost(&self, len: usize) -> f64 {
        let words = len.saturating_mul(self.width());
        (binary::cost(words, words) + 3.0 * OVERHEAD * len as f64) / binary::cost(self.width(), self.width())
    }

    fn effort(&self, a: &Element) -> usize {
        if a.is_zero() { 10 } else { (OVERHEAD + binary::cost(a.words().len(), self.width())) as usize }
    }
}
