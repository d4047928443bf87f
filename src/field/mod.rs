//! Fields of coefficients: Q, and GF(p) for a prime of any size. Their extensions have a module of their own.
//!
//! A field is a value that does the arithmetic of its elements, so an element is a bare number and a polynomial is a
//! slice. Algorithms are written once over [`Field`], whose bulk operations each field makes fast in its own way.

mod big_prime;
mod fractions;
mod integers;
mod probable_prime;
mod rationals;
mod residues;
#[cfg(test)]
mod tests;
mod word_prime;

use std::fmt::Debug;
use std::ops::Range;

pub use big_prime::BigPrimeField;
pub use dashu_int::ops::{BitTest, DivRem, Gcd, SquareRoot, UnsignedAbs};
pub use dashu_int::{IBig as Integer, UBig as Natural};
pub use dashu_ratio::RBig as Rational;
pub use fractions::{Fraction, lowest_terms};
pub use integers::{bits, log2, natural, report, size, words};
pub use rationals::{Rationals, cleared};
pub use residues::Residues;
pub use word_prime::WordPrimeField;

use crate::control;
pub use crate::kernel::{COMBINED_AT_ONCE, LANES};

/// An element of the prime field of `F`.
pub type PrimeElem<F> = <<F as Field>::Prime as Field>::Elem;

/// The items of [`Field`] that say: this is its own prime field.
macro_rules! prime_field_items {
    () => {
        type Prime = Self;

        fn prime_field(&self) -> &Self {
            self
        }

        fn degree(&self) -> usize {
            1
        }

        fn coordinates<'a>(&self, a: &'a Self::Elem) -> &'a [Self::Elem] {
            std::slice::from_ref(a)
        }

        fn element(&self, coordinates: &[Self::Elem]) -> Self::Elem {
            assert!(coordinates.len() <= 1, "more coordinates than the degree");
            coordinates.first().cloned().unwrap_or_default()
        }

        fn modulus(&self) -> Vec<Self::Elem> {
            vec![self.zero(), self.one()]
        }

        fn frobenius_root(&self, a: &Self::Elem) -> Self::Elem {
            Self::Elem::clone(a)
        }
    };
}
use prime_field_items;

/// A field. Elements are in a normal form, so `==` decides their equality.
pub trait Field: Clone + Debug + PartialEq + Send + Sync + 'static {
    /// An element. The default is zero.
    type Elem: Clone + Debug + Default + PartialEq + Send + Sync;
    /// A sum of products whose reduction is put off. The default is zero.
    type Sum: Clone + Default;
    /// A polynomial made ready to be a factor of many products.
    type Kept: Send + Sync;
    /// Q or GF(p), over which this field has the basis 1, a, a^2, ... for its generator a.
    type Prime: Field<Prime = Self::Prime>;
    /// The coordinates that an element of an extension of this field holds without an allocation.
    type Inline: smallvec::Array<Item = Self::Elem> + Send + Sync;

    /// The smallest subfield.
    fn prime_field(&self) -> &Self::Prime;
    /// The degree over the prime field.
    fn degree(&self) -> usize;
    /// The coefficients of the powers of the generator in `a`. They may stop short of the degree.
    fn coordinates<'a>(&self, a: &'a Self::Elem) -> &'a [PrimeElem<Self>];
    /// The element with these coordinates, of which there are at most [`degree`](Self::degree).
    fn element(&self, coordinates: &[PrimeElem<Self>]) -> Self::Elem;
    /// The minimal polynomial of the generator, monic and from degree 0. The generator of a prime field is zero.
    fn modulus(&self) -> Vec<PrimeElem<Self>>;
    /// The p-th root of `a`, in characteristic p.
    fn frobenius_root(&self, a: &Self::Elem) -> Self::Elem;

    /// Zero for Q.
    fn characteristic(&self) -> Natural;
    /// The image of a rational number, unless its denominator is zero in the field.
    fn embed(&self, number: &Rational) -> Option<Self::Elem>;
    /// The image of an integer.
    fn integer(&self, number: i64) -> Self::Elem;
    /// The image of an integer of any size.
    fn of_integer(&self, number: Integer) -> Self::Elem {
        self.embed(&number.into()).expect("1 is not zero")
    }
    /// An element of the prime field as a number: in GF(p), the one in `0..p`.
    fn lift(&self, a: &Self::Elem) -> Rational;
    /// Uniform in a finite field; with small fractions as coordinates in characteristic zero.
    fn random(&self, rng: &mut fastrand::Rng) -> Self::Elem;

    /// Whether `a` is zero.
    fn is_zero(&self, a: &Self::Elem) -> bool;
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
    fn settle(&self, sum: Self::Sum) -> Self::Elem;
    /// The values of several sums. Over Q they share work.
    #[inline]
    fn settle_all(&self, sums: impl ExactSizeIterator<Item = Self::Sum>) -> impl ExactSizeIterator<Item = Self::Elem> {
        sums.map(|sum| self.settle(sum))
    }

    /// Appends to `out` the coefficients of the polynomial product `a * b` whose degrees lie in `spans`.
    /// The spans ascend, do not overlap, and lie within the `a.len() + b.len() - 1` coefficients of the product.
    fn mul_spans(&self, a: &[Self::Elem], b: &[Self::Elem], spans: &[Range<usize>], out: &mut Vec<Self::Elem>);
    /// Prepares `b`, which is not empty, for products with polynomials of at most `other_len` coefficients.
    fn keep(&self, b: &[Self::Elem], other_len: usize) -> Self::Kept;
    /// [`mul_spans`](Self::mul_spans) with a kept factor.
    fn mul_kept_spans(&self, a: &[Self::Elem], b: &Self::Kept, spans: &[Range<usize>], out: &mut Vec<Self::Elem>);
    /// The time of a dense product with `len` coefficients, in calls of [`add_product`](Self::add_product).
    fn product_cost(&self, len: usize) -> f64;

    /// What texts call the generator. Q and GF(p) have none.
    fn generator_name(&self) -> Option<&str> {
        None
    }

    /// The neutral element of sums.
    fn zero(&self) -> Self::Elem {
        Self::Elem::default()
    }

    /// The neutral element of products.
    fn one(&self) -> Self::Elem {
        self.integer(1)
    }

    /// `a^exponent`. Zero to the zero is one.
    fn pow(&self, a: &Self::Elem, exponent: &Natural) -> Self::Elem {
        let Some(top) = exponent.bit_len().checked_sub(1) else { return self.one() };
        (0..top).rev().fold(a.clone(), |power, bit| {
            control::work(10 * self.effort(&power));
            let square = self.mul(&power, &power);
            if exponent.bit(bit) { self.mul(&square, a) } else { square }
        })
    }

    /// A vector of zeros, sized against the budget.
    fn zeros(&self, len: usize) -> Vec<Self::Elem> {
        control::filled(len, self.zero())
    }

    /// Adds `b` to the first `b.len()` elements of `a`.
    fn add_slice(&self, a: &mut [Self::Elem], b: &[Self::Elem]) {
        a.iter_mut().zip(b).for_each(|(a, b)| *a = self.add(a, b));
    }

    /// Subtracts `b` from the first `b.len()` elements of `a`.
    fn sub_slice(&self, a: &mut [Self::Elem], b: &[Self::Elem]) {
        a.iter_mut().zip(b).for_each(|(a, b)| *a = self.sub(a, b));
    }

    /// Adds `factor * b` to the first `b.len()` elements of `a`.
    fn add_scaled(&self, a: &mut [Self::Elem], b: &[Self::Elem], factor: &Self::Elem) {
        a.iter_mut().zip(b).for_each(|(a, b)| *a = self.add(a, &self.mul(b, factor)));
    }

    /// Adds `factor * array[i + distance]` to `array[i]`, for each term and each `i < len`. Each distance is at least
    /// `len`. The array has [`COMBINED_AT_ONCE`] elements more than are named here, which may be read.
    fn add_combination(&self, array: &mut [Self::Elem], len: usize, terms: &[(Self::Elem, usize)]) {
        add_combination_by_sums(self, array, len, terms);
    }

    /// The time of [`add_combination`](Self::add_combination) for each term, in calls of `add_product`.
    fn combination_cost(&self, len: f64) -> f64 {
        len
    }

    /// Replaces `a` by the sum of it and the `others`, each times a list of factors that is repeated along it. The lists
    /// have one length, which divides that of `a`. It is fastest for [`LANES`].
    fn combine_lanes(&self, a: &mut [Self::Elem], others: [&[Self::Elem]; 2], factors: [&[Self::Elem]; 3]) {
        combine_lanes_by_sums(self, a, others, factors);
    }

    /// The units of [work](control::work) in one operation on elements of the size of `a`.
    fn effort(&self, a: &Self::Elem) -> usize;
}

#[inline]
fn add_combination_by_sums<F: Field>(field: &F, array: &mut [F::Elem], len: usize, terms: &[(F::Elem, usize)]) {
    for index in 0..len {
        let (mut sum, array) = (F::Sum::default(), &mut array[index..]);
        terms.iter().for_each(|(factor, distance)| field.add_product(&mut sum, factor, &array[*distance]));
        array[0] = field.add(&array[0], &field.settle(sum));
    }
}

#[inline]
fn combine_lanes_by_sums<F: Field>(field: &F, a: &mut [F::Elem], [b, c]: [&[F::Elem]; 2], factors: [&[F::Elem]; 3]) {
    let [of_a, of_b, of_c] = factors;
    for ((a, b), c) in a.chunks_mut(of_a.len()).zip(b.chunks(of_a.len())).zip(c.chunks(of_a.len())) {
        for (lane, ((a, b), c)) in a.iter_mut().zip(b).zip(c).enumerate() {
            let mut sum = F::Sum::default();
            field.add_product(&mut sum, &of_a[lane], a);
            field.add_product(&mut sum, &of_b[lane], b);
            field.add_product(&mut sum, &of_c[lane], c);
            *a = field.settle(sum);
        }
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
    control::grow(out, spans.iter().map(Range::len).sum());
    for degree in spans.iter().cloned().flatten() {
        let (first, end) = ((degree + 1).saturating_sub(b.len()), a.len().min(degree + 1));
        let mut sum = F::Sum::default();
        for (a, b) in a[first..end].iter().zip(b[..=degree - first].iter().rev()) {
            field.add_product(&mut sum, a, b);
        }
        let coefficient = field.settle(sum);
        control::work((end - first) * field.effort(&coefficient));
        out.push(coefficient);
    }
}
