//! The instance of the engine that serves every field: one type of [`Element`], and [`Arithmetic`] chosen at run time.
//!
//! A new field implements [`Arithmetic`], and adds no instance. A bulk operation makes one dynamic call for a slice.

use std::any::Any;
use std::borrow::Cow;
use std::fmt::{self, Debug};
use std::ops::Range;
use std::sync::Arc;

use super::{
    Algorithms, DEFAULT_GENERATOR, Element, Field, Integer, Natural, Owner, Rational, Stored, Sum, WordField, sums,
};
use crate::control;

/// A factor that some [`Arithmetic`] has made ready for many products.
pub type Precomputed = Box<dyn Any + Send + Sync>;

/// The factor that an [`Arithmetic`] has precomputed, in its own type.
pub fn precomputed_as<T: Any>(precomputed: &Precomputed) -> &T {
    precomputed.downcast_ref().expect("a factor is precomputed by the field that multiplies")
}

/// What a field does with [`Element`]s. A method without a comment is that of [`Field`].
///
/// A prime field overrides the methods on numbers, and an extension those on coordinates. The defaults serve the other.
pub trait Arithmetic: Debug + Send + Sync {
    /// The gcds, resultants and factors that suit this field.
    fn algorithms(&self) -> &'static dyn Algorithms<General>;

    fn add(&self, a: &Element, b: &Element) -> Element;
    fn sub(&self, a: &Element, b: &Element) -> Element;
    fn mul(&self, a: &Element, b: &Element) -> Element;
    fn inv(&self, a: &Element) -> Option<Element>;
    /// Adds a product to a sum. Neither factor is zero.
    fn add_product(&self, sum: &mut Sum, a: &Element, b: &Element);
    fn reduce_sum(&self, sum: Sum) -> Element;
    fn mul_spans(&self, a: &[Element], b: &[Element], spans: &[Range<usize>], out: &mut Vec<Element>);
    fn product_cost(&self, len: usize) -> f64;
    fn effort(&self, a: &Element) -> usize;

    /// The prime field, if this is an extension of it. That may have the degree 1.
    fn base(&self) -> Option<&General> {
        None
    }

    /// The same field in the instance for words, if it has a place there.
    fn as_word(&self) -> Option<&WordField> {
        None
    }

    // ---- On numbers ----

    /// The extension of this prime field, which is `prime`, by a monic irreducible polynomial.
    fn extension(&self, _prime: &General, _modulus: &[Element]) -> General {
        unreachable!("extensions are not nested")
    }

    fn characteristic(&self) -> Natural {
        prime_of(self.base()).characteristic()
    }

    fn is_number_field(&self) -> bool {
        self.base().is_some_and(General::is_number_field)
    }

    fn embed(&self, number: &Rational) -> Option<Element> {
        prime_of(self.base()).embed(number)
    }

    fn integer(&self, number: i64) -> Element {
        prime_of(self.base()).integer(number)
    }

    fn lift(&self, a: &Element) -> Rational {
        prime_of(self.base()).lift(a)
    }

    fn random(&self, rng: &mut fastrand::Rng) -> Element {
        let prime = prime_of(self.base());
        self.residue(&(0..self.degree()).map(|_| prime.random(rng)).collect::<Vec<_>>())
    }

    // ---- On coordinates ----

    fn degree(&self) -> usize {
        1
    }

    fn modulus(&self) -> Vec<Element> {
        vec![Element::Zero, self.integer(1)]
    }

    /// Whether an element lies in the prime field.
    fn is_number(&self, a: &Element) -> bool {
        !matches!(a, Element::Words(_) | Element::Coordinates(_) | Element::Algebraic(..))
    }

    fn coordinates(&self, a: &Element) -> Vec<Element> {
        vec![a.clone()]
    }

    /// The value at the generator of a polynomial of any degree over the prime field.
    fn residue(&self, polynomial: &[Element]) -> Element {
        polynomial.first().cloned().unwrap_or_default()
    }

    fn frobenius_root(&self, a: &Element) -> Element {
        a.clone()
    }

    // ---- What a field may make faster ----

    /// Makes the tables for products now, so that no later call is charged for them.
    fn prepare(&self) {}

    fn normalize(&self, _elements: &mut [Element]) {}

    fn of_integer(&self, number: Integer) -> Element {
        self.embed(&number.into()).expect("1 is not zero")
    }

    fn neg(&self, a: &Element) -> Element {
        self.sub(&Element::Zero, a)
    }

    fn reduce_sums(&self, sums: &mut dyn ExactSizeIterator<Item = Sum>) -> Vec<Element> {
        control::collected(sums.map(|sum| self.reduce_sum(sum)))
    }

    /// [`mul_spans`](Self::mul_spans) by the definition.
    fn mul_classical(&self, a: &[Element], b: &[Element], spans: &[Range<usize>], out: &mut Vec<Element>) {
        let add_product = |sum: &mut Sum, a: &Element, b: &Element| {
            if !a.is_zero() && !b.is_zero() {
                self.add_product(sum, a, b);
            }
        };
        let reduce_sum = |sum, terms: usize| {
            let coefficient = self.reduce_sum(sum);
            control::work(terms * self.effort(&coefficient));
            coefficient
        };
        sums::convolve(a, b, spans, out, add_product, reduce_sum);
    }

    fn precompute(&self, b: &[Element], _other_len: usize) -> Precomputed {
        Box::new(control::copied(b))
    }

    fn mul_precomputed_spans(&self, a: &[Element], b: &Precomputed, spans: &[Range<usize>], out: &mut Vec<Element>) {
        self.mul_spans(a, precomputed_as::<Vec<Element>>(b), spans, out);
    }

    fn add_slice(&self, a: &mut [Element], b: &[Element]) {
        for (a, b) in a.iter_mut().zip(b).filter(|(_, b)| !b.is_zero()) {
            control::work(self.effort(b));
            *a = self.add(a, b);
        }
    }

    fn sub_slice(&self, a: &mut [Element], b: &[Element]) {
        for (a, b) in a.iter_mut().zip(b).filter(|(_, b)| !b.is_zero()) {
            control::work(self.effort(b));
            *a = self.sub(a, b);
        }
    }

    fn add_scaled(&self, a: &mut [Element], b: &[Element], factor: &Element) {
        for (a, b) in a.iter_mut().zip(b).filter(|(_, b)| !b.is_zero()) {
            let term = self.mul(b, factor);
            control::work(2 * self.effort(&term));
            *a = if a.is_zero() { term } else { self.add(a, &term) };
        }
    }
}

fn prime_of(base: Option<&General>) -> &General {
    base.expect("a prime field has its own methods on numbers")
}

/// Any field. Clones share everything.
///
/// Texts call the generator of an extension `a`, unless it is [named](Self::named). The name plays no part in equality.
#[derive(Clone)]
pub struct General {
    arithmetic: Arc<dyn Arithmetic>,
    generator_name: Option<Arc<str>>,
}

impl General {
    /// The field with this arithmetic.
    pub fn new(arithmetic: impl Arithmetic + 'static) -> Self {
        let generator_name = arithmetic.as_word().and_then(|word| word.generator_name.clone());
        Self { arithmetic: Arc::new(arithmetic), generator_name }
    }

    /// The same field, whose generator has this name in texts.
    pub fn named(&self, name: &str) -> Self {
        Self { arithmetic: self.arithmetic.clone(), generator_name: Some(name.into()) }
    }

    /// The same field in the instance for words, if it has a place there.
    pub fn as_word(&self) -> Option<WordField> {
        let mut word = self.arithmetic.as_word()?.clone();
        word.generator_name.clone_from(&self.generator_name);
        Some(word)
    }

    /// The extension of this prime field by a modulus that is monic, of degree at least 1, and trusted to be irreducible.
    /// It makes its tables when a product needs them, or when it is [prepared](Self::prepare).
    pub fn extension(&self, modulus: &[Element]) -> Self {
        assert!(modulus.len() > 1 && modulus.last() == Some(&self.one()), "a modulus is monic and not constant");
        let mut modulus = control::copied(modulus);
        self.normalize(&mut modulus);
        self.arithmetic.extension(self, &modulus)
    }

    /// Makes the tables for products now, so that no later call is charged for them.
    pub fn prepare(&self) {
        self.arithmetic.prepare();
    }

    /// The class of a. That of a prime field is zero.
    pub fn generator(&self) -> Element {
        self.residue(&[Element::Zero, self.one()])
    }

    /// The value at the generator of a polynomial of any degree over the prime field.
    pub fn residue(&self, polynomial: &[Element]) -> Element {
        self.arithmetic.residue(polynomial)
    }

    /// Whether an element lies in the prime field.
    pub fn is_number(&self, a: &Element) -> bool {
        self.arithmetic.is_number(a)
    }
}

impl PartialEq for General {
    fn eq(&self, other: &Self) -> bool {
        if Arc::ptr_eq(&self.arithmetic, &other.arithmetic) {
            return true;
        }
        self.characteristic() == other.characteristic()
            && self.arithmetic.base().is_some() == other.arithmetic.base().is_some()
            && self.modulus() == other.modulus()
    }
}

impl Debug for General {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        self.arithmetic.fmt(out)
    }
}

impl Owner for General {
    fn algorithms(&self) -> &'static dyn Algorithms<Self> {
        self.arithmetic.algorithms()
    }

    fn general(&self) -> General {
        self.clone()
    }
}

/// Methods of [`Field`] that the [`Arithmetic`] has too.
macro_rules! forward {
    ($(fn $name:ident(&self $(, $argument:ident: $type:ty)*) $(-> $result:ty)?;)+) => {$(
        #[inline]
        fn $name(&self $(, $argument: $type)*) $(-> $result)? {
            self.arithmetic.$name($($argument),*)
        }
    )+};
}

impl Field for General {
    type Elem = Element;
    type Sum = Sum;
    type Precomputed = Precomputed;

    forward! {
        fn degree(&self) -> usize;
        fn modulus(&self) -> Vec<Element>;
        fn frobenius_root(&self, a: &Element) -> Element;
        fn characteristic(&self) -> Natural;
        fn is_number_field(&self) -> bool;
        fn embed(&self, number: &Rational) -> Option<Element>;
        fn integer(&self, number: i64) -> Element;
        fn of_integer(&self, number: Integer) -> Element;
        fn lift(&self, a: &Element) -> Rational;
        fn random(&self, rng: &mut fastrand::Rng) -> Element;
        fn add(&self, a: &Element, b: &Element) -> Element;
        fn sub(&self, a: &Element, b: &Element) -> Element;
        fn neg(&self, a: &Element) -> Element;
        fn mul(&self, a: &Element, b: &Element) -> Element;
        fn inv(&self, a: &Element) -> Option<Element>;
        fn reduce_sum(&self, sum: Sum) -> Element;
        fn normalize(&self, elements: &mut [Element]);
        fn mul_spans(&self, a: &[Element], b: &[Element], spans: &[Range<usize>], out: &mut Vec<Element>);
        fn precompute(&self, b: &[Element], other_len: usize) -> Precomputed;
        fn mul_precomputed_spans(&self, a: &[Element], b: &Precomputed, spans: &[Range<usize>], out: &mut Vec<Element>);
        fn product_cost(&self, len: usize) -> f64;
        fn add_slice(&self, a: &mut [Element], b: &[Element]);
        fn sub_slice(&self, a: &mut [Element], b: &[Element]);
        fn add_scaled(&self, a: &mut [Element], b: &[Element], factor: &Element);
        fn effort(&self, a: &Element) -> usize;
    }

    fn of_general(field: &General) -> Option<Self> {
        Some(field.clone())
    }

    fn prime_field(&self) -> &Self {
        self.arithmetic.base().unwrap_or(self)
    }

    fn coordinates<'a>(&self, a: &'a Element) -> Cow<'a, [Element]> {
        if self.is_number(a) { std::slice::from_ref(a).into() } else { self.arithmetic.coordinates(a).into() }
    }

    fn element(&self, coordinates: &[Element]) -> Element {
        assert!(coordinates.len() <= self.degree(), "more coordinates than the degree");
        self.residue(coordinates)
    }

    fn generator_name(&self) -> Option<&str> {
        self.arithmetic.base().map(|_| self.generator_name.as_deref().unwrap_or(DEFAULT_GENERATOR))
    }

    #[inline]
    fn add_product(&self, sum: &mut Sum, a: &Element, b: &Element) {
        if !a.is_zero() && !b.is_zero() {
            self.arithmetic.add_product(sum, a, b);
        }
    }

    fn reduce_sums(&self, mut sums: impl ExactSizeIterator<Item = Sum>) -> impl ExactSizeIterator<Item = Element> {
        self.arithmetic.reduce_sums(&mut sums).into_iter()
    }
}
