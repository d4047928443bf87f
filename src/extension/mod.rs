//! Simple extensions `P[a]/(m)` of a prime field P: the finite fields and the number fields.
//!
//! An element is the list of its coordinates in 1, a, a^2, ..., without zeros at the end. So an element of P costs the
//! same in every extension. A product is one of polynomials in a, followed by a [`reduction`] modulo m; a sum of
//! products is reduced once. Extensions are never nested: [`Adjoined`] turns `K[Y]/(psi)` into a simple one again.

mod adjoined;
mod inverse;
mod kronecker;
mod primitive;
mod reduction;
mod terms;
#[cfg(test)]
pub mod testing;
#[cfg(test)]
mod tests;

use std::any::Any;
use std::ops::Range;
use std::sync::Arc;

pub use adjoined::Adjoined;
use kronecker::KeptFactor;
use once_cell::race::OnceBox;
use reduction::Reduction;
use smallvec::SmallVec;
pub use terms::gather;
#[cfg(any(test, feature = "capi"))]
pub use terms::spread;

use crate::control;
use crate::field::{Field, Natural, Rational};
use crate::poly::univariate::{mul_span, product_len};

/// Elements of which one has fewer coordinates are multiplied term by term.
const SHORTEST_BULK_PRODUCT: usize = 8;

/// The time to handle an element, apart from the arithmetic on its coordinates, in operations on words.
const OVERHEAD: usize = 6;

/// An element of an [`Extension`] of `P`.
pub type Element<P> = SmallVec<<P as Field>::Inline>;

/// The coordinates of a product before its reduction.
type Unreduced<P> = SmallVec<[<P as Field>::Elem; 2 * SHORTEST_BULK_PRODUCT]>;

/// The field `P[a]/(m)`, for a prime field P. Clones share everything.
///
/// Texts call the generator `a`, unless it is [named](Self::named). The name plays no part in equality.
#[derive(Clone)]
pub struct Extension<P: Field>(Arc<Shared<P>>, Option<Arc<str>>);

struct Shared<P: Field> {
    prime: P,
    modulus: Vec<P::Elem>,
    reduction: OnceBox<Reduction<P>>,
    /// The p-th root of the generator.
    frobenius_root: OnceBox<Element<P>>,
}

impl<P: Field<Prime = P>> Extension<P> {
    /// The modulus is monic, of degree at least 1, and trusted to be irreducible.
    pub fn new(prime: &P, modulus: Vec<P::Elem>) -> Self {
        let field = Self::unprepared(prime, modulus);
        field.reduction();
        field
    }

    /// The same, without its [`Reduction`] until a product needs that.
    fn unprepared(prime: &P, modulus: Vec<P::Elem>) -> Self {
        assert!(modulus.len() > 1 && modulus.last() == Some(&prime.one()), "a modulus is monic and not constant");
        let (reduction, frobenius_root) = (OnceBox::new(), OnceBox::new());
        Self(Arc::new(Shared { prime: prime.clone(), modulus, reduction, frobenius_root }), None)
    }

    /// The same field as `field`, with the same coordinates.
    pub fn of<F: Field<Prime = P>>(field: &F) -> Self {
        let same = (field as &dyn Any).downcast_ref::<Self>();
        same.cloned().unwrap_or_else(|| Self::new(field.prime_field(), field.modulus()))
    }

    /// The same field, whose generator has this name in texts.
    pub fn named(&self, name: &str) -> Self {
        Self(self.0.clone(), Some(name.into()))
    }

    /// The class of a.
    pub fn generator(&self) -> Element<P> {
        self.residue(&[self.0.prime.zero(), self.0.prime.one()])
    }

    /// An element of the prime field.
    #[inline]
    pub fn constant(&self, value: P::Elem) -> Element<P> {
        self.collect([value].into_iter())
    }

    /// The class of a polynomial in a of any degree.
    pub fn residue(&self, polynomial: &[P::Elem]) -> Element<P> {
        let step = (self.degree() - 1).max(1);
        polynomial.chunks(step).rev().fold(Element::<P>::new(), |upper, lower| {
            control::work(self.effort(&upper));
            let mut joined = Unreduced::<P>::from(lower);
            joined.extend(upper);
            self.reduce(&joined)
        })
    }

    /// `factor * a`, for a factor in the prime field.
    #[inline]
    pub fn scale(&self, a: &[P::Elem], factor: &P::Elem) -> Element<P> {
        self.collect(a.iter().map(|a| self.0.prime.mul(a, factor)))
    }

    #[inline]
    fn collect(&self, coordinates: impl ExactSizeIterator<Item = P::Elem>) -> Element<P> {
        let mut element = Element::<P>::with_capacity(coordinates.len());
        coordinates.for_each(|coordinate| element.push(coordinate));
        self.trim(&mut element);
        element
    }

    #[inline]
    fn trim(&self, a: &mut Element<P>) {
        while a.last().is_some_and(|last| self.0.prime.is_zero(last)) {
            a.pop();
        }
    }

    /// Changes the coordinates of `a` by those of `b`.
    #[inline]
    fn update(&self, a: &mut Element<P>, b: &[P::Elem], change: impl Fn(&P, &mut [P::Elem], &[P::Elem])) {
        if a.len() < b.len() {
            a.reserve_exact(b.len() - a.len());
            (a.len()..b.len()).for_each(|_| a.push(self.0.prime.zero()));
        }
        change(&self.0.prime, a, b);
        self.trim(a);
    }

    fn bulk_product(&self, a: &[P::Elem], b: &[P::Elem]) -> Vec<P::Elem> {
        mul_span(&self.0.prime, a, b, 0..product_len(a.len(), b.len()))
    }

    /// The time of a product of two elements before its reduction, in products in the prime field.
    fn term_cost(&self) -> f64 {
        let degree = self.degree();
        let bulk = if degree < SHORTEST_BULK_PRODUCT { f64::MAX } else { self.0.prime.product_cost(2 * degree - 1) };
        bulk.min((degree * degree) as f64) + (OVERHEAD / self.0.prime.effort(&self.0.prime.one()).max(1)) as f64
    }
}

impl<P: Field> PartialEq for Extension<P> {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0) || (self.0.prime == other.0.prime && self.0.modulus == other.0.modulus)
    }
}

impl<P: Field> std::fmt::Debug for Extension<P> {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(f, "{:?} modulo {:?}", self.0.prime, self.0.modulus)
    }
}

impl<P: Field<Prime = P>> Field for Extension<P> {
    type Elem = Element<P>;
    type Sum = SmallVec<[P::Sum; 3]>;
    type Kept = KeptFactor<P>;
    type Prime = P;
    type Inline = [Element<P>; 1];

    #[inline]
    fn prime_field(&self) -> &P {
        &self.0.prime
    }

    #[inline]
    fn degree(&self) -> usize {
        self.0.modulus.len() - 1
    }

    #[inline]
    fn coordinates<'a>(&self, a: &'a Element<P>) -> &'a [P::Elem] {
        a
    }

    #[inline]
    fn element(&self, coordinates: &[P::Elem]) -> Element<P> {
        assert!(coordinates.len() <= self.degree(), "more coordinates than the degree");
        self.collect(coordinates.iter().cloned())
    }

    fn modulus(&self) -> Vec<P::Elem> {
        self.0.modulus.clone()
    }

    fn generator_name(&self) -> Option<&str> {
        Some(self.1.as_deref().unwrap_or("a"))
    }

    /// With r the root of the generator, the root of the sum of the a^j c_j(a^p) is the sum of the r^j c_j(a).
    fn frobenius_root(&self, a: &Element<P>) -> Element<P> {
        if a.len() <= 1 {
            return a.clone();
        }
        let p = self.characteristic();
        let root = self.0.frobenius_root.get_or_init(|| {
            Box::new((1..self.degree()).fold(self.generator(), |conjugate, _| self.pow(&conjugate, &p)))
        });
        let step = usize::try_from(&p).map_or(a.len(), |p| p.min(a.len()));
        (0..step).rev().fold(self.zero(), |upper, class| {
            control::work(self.effort(&upper));
            self.add(&self.mul(&upper, root), &self.collect(a[class..].iter().step_by(step).cloned()))
        })
    }

    fn characteristic(&self) -> Natural {
        self.0.prime.characteristic()
    }

    fn embed(&self, number: &Rational) -> Option<Element<P>> {
        Some(self.constant(self.0.prime.embed(number)?))
    }

    #[inline]
    fn integer(&self, number: i64) -> Element<P> {
        self.constant(self.0.prime.integer(number))
    }

    fn lift(&self, a: &Element<P>) -> Rational {
        assert!(a.len() <= 1, "only an element of the prime field is a number");
        self.0.prime.lift(&self.0.prime.element(a))
    }

    fn random(&self, rng: &mut fastrand::Rng) -> Element<P> {
        self.collect((0..self.degree()).map(|_| self.0.prime.random(rng)))
    }

    #[inline]
    fn is_zero(&self, a: &Element<P>) -> bool {
        a.is_empty()
    }

    fn add(&self, a: &Element<P>, b: &Element<P>) -> Element<P> {
        let (long, short) = if a.len() < b.len() { (&b[..], &a[..]) } else { (&a[..], &b[..]) };
        let sum = |(i, a): (usize, &P::Elem)| short.get(i).map_or_else(|| a.clone(), |b| self.0.prime.add(a, b));
        self.collect(long.iter().enumerate().map(sum))
    }

    fn sub(&self, a: &Element<P>, b: &Element<P>) -> Element<P> {
        let (prime, a, b) = (&self.0.prime, &a[..], &b[..]);
        self.collect((0..a.len().max(b.len())).map(|i| match (a.get(i), b.get(i)) {
            (Some(a), Some(b)) => prime.sub(a, b),
            (Some(a), None) => a.clone(),
            (None, _) => prime.neg(&b[i]),
        }))
    }

    fn neg(&self, a: &Element<P>) -> Element<P> {
        self.collect(a.iter().map(|a| self.0.prime.neg(a)))
    }

    fn mul(&self, a: &Element<P>, b: &Element<P>) -> Element<P> {
        let (long, short) = if a.len() < b.len() { (&b[..], &a[..]) } else { (&a[..], &b[..]) };
        let prime = &self.0.prime;
        match short {
            [] => self.zero(),
            [factor] => self.scale(long, factor),
            _ if short.len() >= SHORTEST_BULK_PRODUCT => self.reduce(&self.bulk_product(a, b)),
            _ => {
                let mut product = Unreduced::<P>::with_capacity(long.len() + short.len() - 1);
                let sum = |degree: usize| {
                    let mut sum = P::Sum::default();
                    for i in (degree + 1).saturating_sub(long.len())..short.len().min(degree + 1) {
                        prime.add_product(&mut sum, &short[i], &long[degree - i]);
                    }
                    sum
                };
                prime.settle_all((0..long.len() + short.len() - 1).map(sum)).for_each(|c| product.push(c));
                self.reduce(&product)
            }
        }
    }

    fn inv(&self, a: &Element<P>) -> Option<Element<P>> {
        inverse::inverse(self, a)
    }

    #[inline]
    fn add_product(&self, sum: &mut Self::Sum, a: &Element<P>, b: &Element<P>) {
        let (prime, a, b) = (&self.0.prime, &a[..], &b[..]);
        let len = product_len(a.len(), b.len());
        if sum.len() < len {
            sum.resize(len, P::Sum::default());
        }
        let sum = &mut sum[..len];
        match (a, b) {
            ([], _) | (_, []) => {}
            ([a0, a1], [b0, b1]) => {
                prime.add_product(&mut sum[0], a0, b0);
                prime.add_product(&mut sum[1], a0, b1);
                prime.add_product(&mut sum[1], a1, b0);
                prime.add_product(&mut sum[2], a1, b1);
            }
            _ if a.len().min(b.len()) >= SHORTEST_BULK_PRODUCT => {
                let one = prime.one();
                sum.iter_mut().zip(self.bulk_product(a, b)).for_each(|(sum, c)| prime.add_product(sum, &c, &one));
            }
            _ => {
                for (i, a) in a.iter().enumerate() {
                    sum[i..].iter_mut().zip(b).for_each(|(sum, b)| prime.add_product(sum, a, b));
                }
            }
        }
    }

    fn settle(&self, sum: Self::Sum) -> Element<P> {
        let settled = self.0.prime.settle_all(sum.into_iter());
        if settled.len() <= self.degree() {
            self.collect(settled)
        } else {
            self.reduce(&settled.collect::<Unreduced<P>>())
        }
    }

    fn mul_spans(&self, a: &[Element<P>], b: &[Element<P>], spans: &[Range<usize>], out: &mut Vec<Element<P>>) {
        kronecker::mul_spans(self, a, b, spans, out);
    }

    fn keep(&self, b: &[Element<P>], other_len: usize) -> KeptFactor<P> {
        KeptFactor::new(self, b, other_len)
    }

    fn mul_kept_spans(&self, a: &[Element<P>], b: &KeptFactor<P>, spans: &[Range<usize>], out: &mut Vec<Element<P>>) {
        b.mul_spans(self, a, spans, out);
    }

    fn product_cost(&self, len: usize) -> f64 {
        let packed = self.0.prime.product_cost(len.saturating_mul(2 * self.degree() - 1));
        // Packing, reducing and storing a coefficient cost about as much as a few terms.
        packed / self.term_cost() + 3.0 * len as f64
    }

    fn add_slice(&self, a: &mut [Element<P>], b: &[Element<P>]) {
        control::work(OVERHEAD * b.len());
        a.iter_mut().zip(b).filter(|(_, b)| !b.is_empty()).for_each(|(a, b)| self.update(a, b, P::add_slice));
    }

    fn sub_slice(&self, a: &mut [Element<P>], b: &[Element<P>]) {
        control::work(OVERHEAD * b.len());
        a.iter_mut().zip(b).filter(|(_, b)| !b.is_empty()).for_each(|(a, b)| self.update(a, b, P::sub_slice));
    }

    fn add_scaled(&self, a: &mut [Element<P>], b: &[Element<P>], factor: &Element<P>) {
        let effort = self.effort(factor);
        for (a, b) in a.iter_mut().zip(b).filter(|(_, b)| !b.is_empty()) {
            control::work(effort);
            self.update(a, &self.mul(b, factor), P::add_slice);
        }
    }

    fn effort(&self, a: &Element<P>) -> usize {
        let prime = &self.0.prime;
        let each = a.first().map_or_else(|| prime.effort(&prime.zero()), |first| prime.effort(first));
        let each = a.last().map_or(each, |last| each.max(prime.effort(last)));
        // Bulk products report their own work.
        each.saturating_mul(a.len().max(1) * a.len().clamp(1, SHORTEST_BULK_PRODUCT)).saturating_add(OVERHEAD)
    }
}
