//! What a [`WordField`] owns, and its general form, in which it serves as a residue field.

use std::marker::PhantomData;
use std::ops::Range;

use super::binary::BinaryField;
use super::converted::AsIn;
use super::coordinates::Extension;
use super::finite::Finite;
use crate::control;
use crate::factor;
use crate::field::{
    Algorithms, Arithmetic, Element, Field, General, Natural, Owner, Precomputed, Rational, Stored, Sum,
};
use crate::field::{WordField, converted, precomputed_as};
use crate::poly::Univariate;
use crate::poly::binary::Binary;

/// The degree from which the half-gcd over GF(2) beats the quadratic one on packed words.
const HALF_GCD_CROSSOVER: usize = 1 << 21;

impl Owner for WordField {
    fn algorithms(&self) -> &'static dyn Algorithms<Self> {
        if self.is_binary_prime() { &OnPackedWords } else { &Finite }
    }

    fn general(&self) -> General {
        let base = self.generator_name().map(|_| self.prime_field().general());
        General::new(InElements { field: self.clone(), base })
    }
}

/// The algorithms of GF(2), on polynomials that are packed into words.
struct OnPackedWords;

impl Algorithms<WordField> for OnPackedWords {
    fn gcd(&self, field: &WordField, a: &[u64], b: &[u64]) -> Vec<u64> {
        if a.len().min(b.len()) > HALF_GCD_CROSSOVER {
            return Finite.gcd(field, a, b);
        }
        Binary::pack(a).gcd(&Binary::pack(b)).unpack()
    }

    fn inverse_mod(&self, field: &WordField, a: &[u64], modulus: &[u64]) -> Option<Vec<u64>> {
        if a.len().min(modulus.len()) > HALF_GCD_CROSSOVER {
            return Finite.inverse_mod(field, a, modulus);
        }
        Some(Binary::pack(a).inverse_mod(&Binary::pack(modulus))?.unpack())
    }

    fn resultant(&self, field: &WordField, a: &[u64], b: &[u64]) -> u64 {
        u64::from(self.gcd_degree_bound(field, a, b) == 0)
    }

    fn exact_quotient(&self, _: &WordField, a: &[u64], b: &[u64]) -> Option<Vec<u64>> {
        let mut rest = Binary::pack(a);
        let quotient = rest.divide(&Binary::pack(b));
        rest.checked_degree().is_none().then(|| quotient.unpack())
    }

    fn split(&self, _: &WordField, f: &[u64]) -> Vec<Vec<u64>> {
        factor::binary::split(&Binary::pack(f)).iter().map(Binary::unpack).collect()
    }

    fn is_irreducible(&self, _: &WordField, f: &[u64]) -> bool {
        factor::binary::is_irreducible(&Binary::pack(f))
    }
}

/// A word field with its words in [`Element`]s. Products copy them out, since the kernel wants them side by side.
struct InElements {
    field: WordField,
    /// The general form of the prime field, if this is an extension.
    base: Option<General>,
}

/// The words of the coefficients that the spans of a product depend on.
fn words(a: &[Element], spans: &[Range<usize>]) -> Vec<u64> {
    let needed = spans.last().map_or(0, |last| last.end.min(a.len()));
    control::collected(a[..needed].iter().map(Element::word))
}

impl std::fmt::Debug for InElements {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        self.field.fmt(out)
    }
}

impl Arithmetic for InElements {
    fn algorithms(&self) -> &'static dyn Algorithms<General> {
        &AsIn::<WordField>(PhantomData)
    }

    fn base(&self) -> Option<&General> {
        self.base.as_ref()
    }

    fn as_word(&self) -> Option<&WordField> {
        Some(&self.field)
    }

    fn extension(&self, prime: &General, modulus: &[Element]) -> General {
        assert!(self.base.is_none(), "extensions are not nested");
        let modulus: Vec<u64> = converted(modulus);
        match self.field.packed_extension(&modulus) {
            Some(field) => General::new(Self { field, base: Some(prime.clone()) }),
            None if self.field.prime() == 2 && modulus.len() > 2 => General::new(BinaryField::new(prime, &modulus)),
            None => General::new(Extension::new(prime, &self.field, modulus)),
        }
    }

    fn characteristic(&self) -> Natural {
        self.field.characteristic()
    }

    fn embed(&self, number: &Rational) -> Option<Element> {
        self.field.embed(number).map(Stored::into_element)
    }

    fn integer(&self, number: i64) -> Element {
        self.field.integer(number).into_element()
    }

    fn lift(&self, a: &Element) -> Rational {
        a.word().into()
    }

    fn random(&self, rng: &mut fastrand::Rng) -> Element {
        self.field.random(rng).into_element()
    }

    fn degree(&self) -> usize {
        self.field.degree()
    }

    fn modulus(&self) -> Vec<Element> {
        converted(&self.field.modulus())
    }

    fn is_number(&self, a: &Element) -> bool {
        a.word() < self.field.prime()
    }

    fn coordinates(&self, a: &Element) -> Vec<Element> {
        converted(&self.field.coordinates(&a.word()))
    }

    fn residue(&self, polynomial: &[Element]) -> Element {
        let prime = self.field.prime_field();
        let mut coordinates = Univariate::new(converted(polynomial));
        if coordinates.degree() >= self.degree() {
            coordinates = coordinates.rem(prime, &Univariate::new(self.field.modulus()));
        }
        self.field.element(&coordinates).into_element()
    }

    fn frobenius_root(&self, a: &Element) -> Element {
        self.field.frobenius_root(&a.word()).into_element()
    }

    fn add(&self, a: &Element, b: &Element) -> Element {
        self.field.add(&a.word(), &b.word()).into_element()
    }

    fn sub(&self, a: &Element, b: &Element) -> Element {
        self.field.sub(&a.word(), &b.word()).into_element()
    }

    fn mul(&self, a: &Element, b: &Element) -> Element {
        self.field.mul(&a.word(), &b.word()).into_element()
    }

    fn inv(&self, a: &Element) -> Option<Element> {
        self.field.inv(&a.word()).map(Stored::into_element)
    }

    fn add_product(&self, sum: &mut Sum, a: &Element, b: &Element) {
        if let Sum::Zero = sum {
            *sum = Sum::Word(Default::default());
        }
        let Sum::Word(sum) = sum else { Element::foreign() };
        self.field.add_product(sum, &a.word(), &b.word());
    }

    fn reduce_sum(&self, sum: Sum) -> Element {
        if let Sum::Word(sum) = sum { self.field.reduce_sum(sum).into_element() } else { Element::Zero }
    }

    fn mul_spans(&self, a: &[Element], b: &[Element], spans: &[Range<usize>], out: &mut Vec<Element>) {
        let first = words(a, spans);
        let second = (!std::ptr::eq(a, b)).then(|| words(b, spans));
        let mut product = Vec::new();
        self.field.mul_spans(&first, second.as_ref().unwrap_or(&first), spans, &mut product);
        control::extend(out, product.into_iter().map(Stored::into_element));
    }

    fn precompute(&self, b: &[Element], other_len: usize) -> Precomputed {
        Box::new(self.field.precompute(&converted(b), other_len))
    }

    fn mul_precomputed_spans(&self, a: &[Element], b: &Precomputed, spans: &[Range<usize>], out: &mut Vec<Element>) {
        let mut product = Vec::new();
        self.field.mul_precomputed_spans(&words(a, spans), precomputed_as(b), spans, &mut product);
        control::extend(out, product.into_iter().map(Stored::into_element));
    }

    fn product_cost(&self, len: usize) -> f64 {
        self.field.product_cost(len)
    }

    fn effort(&self, _: &Element) -> usize {
        3 * self.field.effort(&0)
    }
}
