//! GF(p^k) as `GF(p)[a]/(m)`, on lists of coordinates in 1, a, a^2, ...
//!
//! A product is one of polynomials in a, followed by a [`reduction`] modulo m. A sum of products is reduced once.

mod kronecker;
mod reduction;
mod storage;

use std::mem::take;
use std::ops::Range;

use kronecker::PrecomputedFactor;
use once_cell::race::OnceBox;
use reduction::Reduction;
use smallvec::SmallVec;
use storage::{Coordinates, Prime};

use super::finite::Finite;
use crate::control;
use crate::field::{
    Algorithms, Arithmetic, Element, Field, General, Precomputed, Stored, Sum, converted, precomputed_as,
};
use crate::poly::series::{mul_span, product_len};
use crate::poly::{ResidueRing, Univariate};

/// Elements of which one has fewer coordinates are multiplied term by term.
const SHORTEST_BULK_PRODUCT: usize = 8;

/// The time to handle an element, apart from the arithmetic on its coordinates, in operations on words.
const OVERHEAD: usize = 6;

/// The coordinates of a product before its reduction.
type Unreduced<P> = SmallVec<[<P as Field>::Elem; 2 * SHORTEST_BULK_PRODUCT]>;

/// The field `P[a]/(m)`, for a finite prime field P.
pub struct Extension<P: Prime> {
    prime: P,
    /// The general form of the prime field.
    base: General,
    modulus: Univariate<P>,
    reduction: OnceBox<Reduction<P>>,
    /// The p-th root of the generator.
    frobenius_root: OnceBox<Element>,
}

impl<P: Prime> Extension<P> {
    /// `base` and `prime` are two forms of one field.
    pub fn new(base: &General, prime: &P, modulus: Vec<P::Elem>) -> Self {
        Self {
            prime: prime.clone(),
            base: base.clone(),
            modulus: Univariate::new(modulus),
            reduction: OnceBox::new(),
            frobenius_root: OnceBox::new(),
        }
    }

    /// The element with these coordinates, of which there are at most as many as the degree.
    #[inline]
    fn collect(&self, mut coordinates: impl ExactSizeIterator<Item = P::Elem>) -> Element {
        if coordinates.len() <= 1 {
            return coordinates.next().map_or(Element::Zero, Stored::into_element);
        }
        let mut list = Coordinates::<P>::with_capacity(coordinates.len());
        coordinates.for_each(|coordinate| list.push(coordinate));
        P::with_coordinates(list)
    }

    /// `factor * a`, for a factor in the prime field.
    #[inline]
    fn scale(&self, a: &[P::Elem], factor: &P::Elem) -> Element {
        self.collect(a.iter().map(|a| self.prime.mul(a, factor)))
    }

    /// Changes the coordinates of each element of `a` by those of the one of `b`.
    #[inline]
    fn update(&self, a: &mut [Element], b: &[Element], change: impl Fn(&P, &mut [P::Elem], &[P::Elem])) {
        control::work(OVERHEAD * b.len());
        for (a, b) in a.iter_mut().zip(b).filter(|(_, b)| !b.is_zero()) {
            let other = P::coordinates_of(b);
            let mut own = P::take_coordinates(a);
            if own.len() < other.len() {
                own.resize(other.len(), self.prime.zero());
            }
            change(&self.prime, &mut own, other);
            *a = P::with_coordinates(own);
        }
    }

    fn bulk_product(&self, a: &[P::Elem], b: &[P::Elem]) -> Vec<P::Elem> {
        mul_span(&self.prime, a, b, 0..product_len(a.len(), b.len()))
    }

    /// The time of a product of two elements before its reduction, in products in the prime field.
    fn term_cost(&self) -> f64 {
        let degree = self.degree();
        let bulk = if degree < SHORTEST_BULK_PRODUCT { f64::MAX } else { self.prime.product_cost(2 * degree - 1) };
        bulk.min((degree * degree) as f64) + (OVERHEAD / self.prime.effort(&self.prime.one()).max(1)) as f64
    }
}

impl<P: Prime> std::fmt::Debug for Extension<P> {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(out, "{:?} modulo {:?}", self.prime, &self.modulus[..])
    }
}

impl<P: Prime> Arithmetic for Extension<P> {
    fn algorithms(&self) -> &'static dyn Algorithms<General> {
        &Finite
    }

    fn base(&self) -> Option<&General> {
        Some(&self.base)
    }

    #[inline]
    fn degree(&self) -> usize {
        self.modulus.degree()
    }

    fn modulus(&self) -> Vec<Element> {
        converted(&self.modulus)
    }

    fn coordinates(&self, a: &Element) -> Vec<Element> {
        converted(P::coordinates_of(a))
    }

    fn residue(&self, polynomial: &[Element]) -> Element {
        let coordinates = Univariate::new(converted(polynomial)).rem(&self.prime, &self.modulus);
        self.collect(coordinates.into_coefficients().into_iter())
    }

    fn prepare(&self) {
        self.reduction();
    }

    /// With r the root of the generator, the root of the sum of the a^j c_j(a^p) is the sum of the r^j c_j(a).
    fn frobenius_root(&self, a: &Element) -> Element {
        let coordinates = P::coordinates_of(a);
        if coordinates.len() <= 1 {
            return a.clone();
        }
        let p = self.characteristic();
        let root = self.frobenius_root.get_or_init(|| {
            let ring = ResidueRing::new(&self.prime, self.modulus.clone());
            let root = ring.pow(&Univariate::monomial(&self.prime, 1), &p.pow(self.degree() - 1));
            Box::new(self.collect(root.into_coefficients().into_iter()))
        });
        let step = usize::try_from(&p).map_or(coordinates.len(), |p| p.min(coordinates.len()));
        let mut sum = Element::Zero;
        for class in (0..step).rev() {
            control::work(self.effort(&sum));
            sum = self.add(&self.mul(&sum, root), &self.collect(coordinates[class..].iter().step_by(step).cloned()));
        }
        sum
    }

    fn add(&self, a: &Element, b: &Element) -> Element {
        let [a, b] = [a, b].map(P::coordinates_of);
        let (long, short) = if a.len() < b.len() { (b, a) } else { (a, b) };
        let sum = |(i, a): (usize, &P::Elem)| short.get(i).map_or_else(|| a.clone(), |b| self.prime.add(a, b));
        self.collect(long.iter().enumerate().map(sum))
    }

    fn sub(&self, a: &Element, b: &Element) -> Element {
        let [a, b] = [a, b].map(P::coordinates_of);
        self.collect((0..a.len().max(b.len())).map(|i| match (a.get(i), b.get(i)) {
            (Some(a), Some(b)) => self.prime.sub(a, b),
            (Some(a), None) => a.clone(),
            (None, _) => self.prime.neg(&b[i]),
        }))
    }

    fn mul(&self, a: &Element, b: &Element) -> Element {
        let [a, b] = [a, b].map(P::coordinates_of);
        let (long, short) = if a.len() < b.len() { (b, a) } else { (a, b) };
        match short {
            [] => Element::Zero,
            [factor] => self.scale(long, factor),
            _ if short.len() >= SHORTEST_BULK_PRODUCT => self.reduce(&self.bulk_product(a, b)),
            _ => {
                let mut product = Unreduced::<P>::new();
                for degree in 0..product_len(long.len(), short.len()) {
                    let mut sum = P::Sum::default();
                    for i in (degree + 1).saturating_sub(long.len())..short.len().min(degree + 1) {
                        self.prime.add_product(&mut sum, &short[i], &long[degree - i]);
                    }
                    product.push(self.prime.reduce_sum(sum));
                }
                self.reduce(&product)
            }
        }
    }

    fn inv(&self, a: &Element) -> Option<Element> {
        let prime = &self.prime;
        match (P::coordinates_of(a), &self.modulus[..]) {
            ([a0, a1], [m0, m1, _]) => {
                let conjugate = [prime.sub(a0, &prime.mul(a1, m1)), prime.neg(a1)];
                let norm = prime.add(&prime.mul(a0, &conjugate[0]), &prime.mul(&prime.mul(a1, a1), m0));
                Some(self.scale(&conjugate, &prime.inv(&norm)?))
            }
            (coordinates, _) => {
                let inverse = Univariate::of(coordinates).inverse_mod(prime, &self.modulus)?;
                Some(self.collect(inverse.into_coefficients().into_iter()))
            }
        }
    }

    #[inline]
    fn add_product(&self, sum: &mut Sum, a: &Element, b: &Element) {
        let prime = &self.prime;
        let [a, b] = [a, b].map(P::coordinates_of);
        let sums = P::sums_of(sum, product_len(a.len(), b.len()));
        if a.len().min(b.len()) >= SHORTEST_BULK_PRODUCT {
            let one = prime.one();
            return sums
                .iter_mut()
                .zip(self.bulk_product(a, b))
                .for_each(|(sum, term)| prime.add_product(sum, &term, &one));
        }
        for (shift, a) in a.iter().enumerate() {
            sums[shift..].iter_mut().zip(b).for_each(|(sum, b)| prime.add_product(sum, a, b));
        }
    }

    fn reduce_sum(&self, mut sum: Sum) -> Element {
        let values = P::sums_of(&mut sum, 0).iter_mut().map(|sum| self.prime.reduce_sum(take(sum)));
        if values.len() <= self.degree() {
            self.collect(values)
        } else {
            self.reduce(&values.collect::<Unreduced<P>>())
        }
    }

    fn mul_spans(&self, a: &[Element], b: &[Element], spans: &[Range<usize>], out: &mut Vec<Element>) {
        kronecker::mul_spans(self, a, b, spans, out);
    }

    fn precompute(&self, b: &[Element], other_len: usize) -> Precomputed {
        Box::new(PrecomputedFactor::new(self, b, other_len))
    }

    fn mul_precomputed_spans(&self, a: &[Element], b: &Precomputed, spans: &[Range<usize>], out: &mut Vec<Element>) {
        precomputed_as::<PrecomputedFactor<P>>(b).mul_spans(self, a, spans, out);
    }

    fn product_cost(&self, len: usize) -> f64 {
        let packed = self.prime.product_cost(len.saturating_mul(2 * self.degree() - 1));
        // Packing, reducing and storing a coefficient cost about as much as a few terms.
        packed / self.term_cost() + 3.0 * len as f64
    }

    fn add_slice(&self, a: &mut [Element], b: &[Element]) {
        self.update(a, b, P::add_slice);
    }

    fn sub_slice(&self, a: &mut [Element], b: &[Element]) {
        self.update(a, b, P::sub_slice);
    }

    fn effort(&self, a: &Element) -> usize {
        let len = P::coordinates_of(a).len().max(1);
        // Bulk products report their own work.
        self.prime.effort(&self.prime.zero()) * len * len.min(SHORTEST_BULK_PRODUCT) + OVERHEAD
    }
}
