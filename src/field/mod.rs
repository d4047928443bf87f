//! What a field of coefficients is, and the two types for which the engine is compiled.
//!
//! A field is a value that does the arithmetic of its elements, so an element is a bare number and a polynomial is a
//! slice. Algorithms are written once over [`Field`], whose bulk operations each field makes fast in its own way. Those
//! that depend on the field, such as gcds and factors, are the [`Algorithms`] that it owns.
//!
//! The two instances differ in how they store an element: a [`WordField`] in one word, and a [`General`] field in an
//! enum. [`Rationals`] serves the algorithms that are about Q alone, and is no instance.

mod algorithms;
mod cleared;
mod element;
mod fractions;
mod general;
mod integers;
mod probable_prime;
mod rational;
mod rationals;
mod residues;
pub mod sums;
mod word;

use std::borrow::Cow;
use std::fmt::Debug;
use std::ops::Range;

pub use algorithms::{Algorithms, Owner};
pub use cleared::{Cleared, cleared, remove_content};
pub use dashu_int::fast_div::ConstDivisor;
pub use dashu_int::ops::{BitTest, DivRem, Gcd, SquareRoot, UnsignedAbs};
pub use dashu_int::{IBig as Integer, UBig as Natural};
pub use element::{Element, Stored, Sum, Words, converted};
pub use fractions::{Fraction, Fractions, cancelling_multiple, common_multiple, lowest_terms};
pub use general::{Arithmetic, General, Precomputed, precomputed_as};
pub use integers::{
    Profile, bits, integer_product, log2, natural, report, report_words, size, term_cost, word_slice, words,
};
pub use probable_prime::is_probable_prime;
pub use rational::Rational;
pub use rationals::Rationals;
pub use residues::Residues;
pub use word::{TERM_COST, WordField};

use crate::control;
pub use crate::kernel::{COMBINED_AT_ONCE, LANES};

/// What texts call the generator of an extension that has been given no name.
const DEFAULT_GENERATOR: &str = "a";

/// A field. `==` decides the equality of its elements.
pub trait Field: Owner + Clone + Debug + PartialEq + Send + Sync + 'static {
    /// An element. The default is zero.
    type Elem: Stored;
    /// A sum of products whose reduction is put off. The default is zero.
    type Sum: Clone + Default;
    /// A polynomial made ready to be a factor of many products.
    type Precomputed: Send + Sync;

    /// A general field in this type, if it has a place there. [`Stored`] converts the elements.
    fn of_general(field: &General) -> Option<Self>;
    /// Q or GF(p), over which this field has the basis 1, a, a^2, ... for its generator a. Its elements are elements of
    /// this field as they are.
    fn prime_field(&self) -> &Self;
    /// The degree over the prime field.
    fn degree(&self) -> usize;
    /// The coefficients of the powers of the generator in `a`. They may stop short of the degree.
    fn coordinates<'a>(&self, a: &'a Self::Elem) -> Cow<'a, [Self::Elem]>;
    /// The element with these coordinates, of which there are at most [`degree`](Self::degree).
    fn element(&self, coordinates: &[Self::Elem]) -> Self::Elem;
    /// The minimal polynomial of the generator, monic and from degree 0. The generator of a prime field is zero.
    fn modulus(&self) -> Vec<Self::Elem>;
    /// What texts call the generator. Q and GF(p) have none.
    fn generator_name(&self) -> Option<&str>;
    /// The p-th root of `a`, in characteristic p.
    fn frobenius_root(&self, a: &Self::Elem) -> Self::Elem;

    /// Zero for Q.
    fn characteristic(&self) -> Natural;
    /// Whether this is Q or a finite extension of it. The coordinates of its elements then reduce modulo primes.
    fn is_number_field(&self) -> bool;
    /// The image of a rational number, unless its denominator is zero in the field.
    fn embed(&self, number: &Rational) -> Option<Self::Elem>;
    /// The image of an integer.
    fn integer(&self, number: i64) -> Self::Elem;
    /// An element of the prime field as a number: in GF(p), the one in `0..p`.
    fn lift(&self, a: &Self::Elem) -> Rational;
    /// Uniform in a finite field; with small fractions as coordinates in characteristic zero.
    fn random(&self, rng: &mut fastrand::Rng) -> Self::Elem;

    /// `a + b`.
    fn add(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem;
    /// `a - b`.
    fn sub(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem;
    /// `-a`.
    fn neg(&self, a: &Self::Elem) -> Self::Elem;
    /// `a * b`.
    fn mul(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem;
    /// `None` for zero.
    fn inv(&self, a: &Self::Elem) -> Option<Self::Elem>;

    /// Adds `a * b` to `sum`, which holds up to 2^64 such products.
    fn add_product(&self, sum: &mut Self::Sum, a: &Self::Elem, b: &Self::Elem);
    /// The value of a sum.
    fn reduce_sum(&self, sum: Self::Sum) -> Self::Elem;

    /// Appends to `out` the coefficients of the polynomial product `a * b` whose degrees lie in `spans`.
    /// The spans ascend, do not overlap, and lie within the `a.len() + b.len() - 1` coefficients of the product.
    fn mul_spans(&self, a: &[Self::Elem], b: &[Self::Elem], spans: &[Range<usize>], out: &mut Vec<Self::Elem>);
    /// Prepares `b`, which is not empty, for products with polynomials of at most `other_len` coefficients.
    fn precompute(&self, b: &[Self::Elem], other_len: usize) -> Self::Precomputed;
    /// [`mul_spans`](Self::mul_spans) with a precomputed factor.
    fn mul_precomputed_spans(
        &self,
        a: &[Self::Elem],
        b: &Self::Precomputed,
        spans: &[Range<usize>],
        out: &mut Vec<Self::Elem>,
    );
    /// The time of a dense product with `len` coefficients, in calls of [`add_product`](Self::add_product).
    fn product_cost(&self, len: usize) -> f64;

    /// Adds `b` to the first `b.len()` elements of `a`.
    fn add_slice(&self, a: &mut [Self::Elem], b: &[Self::Elem]);
    /// Subtracts `b` from the first `b.len()` elements of `a`.
    fn sub_slice(&self, a: &mut [Self::Elem], b: &[Self::Elem]);
    /// Adds `factor * b` to the first `b.len()` elements of `a`.
    fn add_scaled(&self, a: &mut [Self::Elem], b: &[Self::Elem], factor: &Self::Elem);

    /// The units of [work](control::work) in one operation on elements of the size of `a`.
    fn effort(&self, a: &Self::Elem) -> usize;

    /// The number of elements, if that is finite.
    fn order(&self) -> Option<Natural> {
        self.is_finite().then(|| self.characteristic().pow(self.degree()))
    }

    /// Whether the field is finite.
    fn is_finite(&self) -> bool {
        !self.characteristic().is_zero()
    }

    /// The image of an integer of any size.
    fn of_integer(&self, number: Integer) -> Self::Elem {
        self.embed(&number.into()).expect("1 is not zero")
    }

    /// The neutral element of sums.
    fn zero(&self) -> Self::Elem {
        Self::Elem::default()
    }

    /// The neutral element of products.
    fn one(&self) -> Self::Elem {
        self.integer(1)
    }

    /// Whether `a` is zero.
    #[inline]
    fn is_zero(&self, a: &Self::Elem) -> bool {
        a.is_zero()
    }

    /// `a^exponent`. Zero to the zero is one.
    fn pow(&self, a: &Self::Elem, exponent: &Natural) -> Self::Elem {
        let Some(top) = exponent.bit_len().checked_sub(1) else { return self.one() };
        let mut power = a.clone();
        for bit in (0..top).rev() {
            control::work(10 * self.effort(&power));
            power = self.mul(&power, &power);
            if exponent.bit(bit) {
                power = self.mul(&power, a);
            }
        }
        power
    }

    /// A vector of zeros, sized against the budget.
    fn zeros(&self, len: usize) -> Vec<Self::Elem> {
        control::filled(len, self.zero())
    }

    /// The sum of the products of two lists, as far as both go.
    #[inline]
    fn dot<'a>(
        &self,
        a: impl IntoIterator<Item = &'a Self::Elem>,
        b: impl IntoIterator<Item = &'a Self::Elem>,
    ) -> Self::Elem {
        let mut sum = Self::Sum::default();
        let mut terms = 1usize;
        for (a, b) in a.into_iter().zip(b) {
            self.add_product(&mut sum, a, b);
            terms = terms.wrapping_add(1);
        }
        let sum = self.reduce_sum(sum);
        control::work(terms.saturating_mul(self.effort(&sum)));
        sum
    }

    /// The values of several sums. Over Q they share work.
    #[inline]
    fn reduce_sums(&self, sums: impl ExactSizeIterator<Item = Self::Sum>) -> impl ExactSizeIterator<Item = Self::Elem> {
        sums.map(|sum| self.reduce_sum(sum))
    }

    /// Brings elements to the form in which they are kept for long, and leave the library. Their values stay.
    fn normalize(&self, _elements: &mut [Self::Elem]) {}

    /// Multiplies each element of `a` by `factor`.
    fn scale(&self, a: &mut [Self::Elem], factor: &Self::Elem) {
        sums::scale(a, factor, self.effort(factor), |a, b| self.mul(a, b));
    }

    /// Adds `factor * sources[i + offset]` to each `sums[i]`, for each term. There are [`COMBINED_AT_ONCE`] more sources
    /// than are named here, which may be read.
    fn add_combination(&self, sums: &mut [Self::Elem], sources: &[Self::Elem], terms: &[(Self::Elem, usize)]) {
        let add_reduced = |sum, a: &Self::Elem| self.add(a, &self.reduce_sum(sum));
        sums::add_combination(sums, sources, terms, |sum, a, b| self.add_product(sum, a, b), add_reduced);
    }

    /// The time of [`add_combination`](Self::add_combination) for each term, in calls of `add_product`.
    fn combination_cost(&self, len: f64) -> f64 {
        len
    }

    /// Replaces `a` by the sum of it and the `others`, each times a list of factors that is repeated along it. The lists
    /// have one length, which divides that of `a`. It is fastest for [`LANES`].
    fn combine_lanes(&self, a: &mut [Self::Elem], others: [&[Self::Elem]; 2], factors: [&[Self::Elem]; 3]) {
        sums::combine_lanes(a, others, factors, |sum, a, b| self.add_product(sum, a, b), |sum| self.reduce_sum(sum));
    }
}

/// [`Field::mul_spans`] by the definition: the oracle of the fast products, and the fastest for short factors.
pub fn mul_spans_classical<F: Field>(
    field: &F,
    a: &[F::Elem],
    b: &[F::Elem],
    spans: &[Range<usize>],
    out: &mut Vec<F::Elem>,
) {
    let reduce_sum = |sum, terms: usize| {
        let coefficient = field.reduce_sum(sum);
        control::work(terms * field.effort(&coefficient));
        coefficient
    };
    sums::convolve(a, b, spans, out, |sum, a, b| field.add_product(sum, a, b), reduce_sum);
}
