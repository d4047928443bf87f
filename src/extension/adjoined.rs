//! A field `L = K[Y]/(psi)` in two forms: over K, and as a simple extension of the prime field.
//!
//! The generator of L is Y + s for a shift s in K, which [`primitive`](super::primitive) finds. The maps between the
//! two forms are linear over the prime field. Their matrices hold powers of the generators, and are made on demand.

use std::sync::Arc;

use once_cell::race::OnceBox;

use super::primitive::{Powers, primitive_element};
use super::{Element, Extension};
use crate::control;
use crate::field::Field;
use crate::poly::euclid;

/// A field with a root adjoined to its base. Clones share the maps.
#[derive(Clone)]
pub struct Adjoined<P: Field> {
    /// The field, as a simple extension of the prime field.
    pub field: Extension<P>,
    /// The root, which generates the field over the base.
    pub root: Element<P>,
    maps: Arc<Maps<P>>,
}

struct Maps<P: Field> {
    base: Extension<P>,
    psi: Vec<Element<P>>,
    /// The generator of the field, minus the root.
    shift: Element<P>,
    /// The image of the generator of the base. `None` if coordinates stay as they are.
    image: Option<Element<P>>,
    /// The powers of the image, below the degree of the base.
    embedding: OnceBox<Vec<Element<P>>>,
    /// The powers of the generator below its degree, each as the coordinates of its coefficients in the root.
    splitting: OnceBox<Vec<Vec<P::Elem>>>,
}

/// The first `len` coordinates of the sum of the `factors[i] * rows[i]`.
fn combination<P: Field>(prime: &P, factors: &[P::Elem], rows: &[impl AsRef<[P::Elem]>], len: usize) -> Vec<P::Elem> {
    let mut sums = control::filled(len, P::Sum::default());
    for (factor, row) in factors.iter().zip(rows).filter(|(factor, _)| !prime.is_zero(factor)) {
        control::work(len * prime.effort(factor));
        sums.iter_mut().zip(row.as_ref()).for_each(|(sum, entry)| prime.add_product(sum, factor, entry));
    }
    prime.settle_all(sums.into_iter()).collect()
}

impl<P: Field<Prime = P>> Adjoined<P> {
    /// Adjoins a root of `psi`, which is monic and irreducible over `base`. If it is linear, the field is the base.
    pub fn new(base: &Extension<P>, psi: &[Element<P>]) -> Self {
        let adjoined = Self::unprepared(base, psi);
        adjoined.field.reduction();
        adjoined
    }

    /// The same for a field that may never multiply. Over Q, preparing for that can cost more than all else.
    pub fn unprepared(base: &Extension<P>, psi: &[Element<P>]) -> Self {
        assert!(psi.len() > 1 && psi.last() == Some(&base.one()), "a minimal polynomial is monic and not constant");
        if let [constant, _] = psi {
            return Self::assemble(base, psi.to_vec(), base.clone(), base.neg(constant), base.zero(), None);
        }
        if base.degree() == 1 {
            let prime = base.prime_field();
            let field = Extension::unprepared(prime, psi.iter().map(|c| prime.element(c)).collect());
            return Self::assemble(base, psi.to_vec(), field.clone(), field.generator(), base.zero(), None);
        }
        let (field, shift, image) = primitive_element(base, psi);
        let mut adjoined = Self::assemble(base, psi.to_vec(), field.clone(), field.generator(), shift, Some(image));
        adjoined.root = field.sub(&adjoined.root, &adjoined.embed(&adjoined.maps.shift));
        adjoined
    }

    /// `field` over `base`, whose generator goes to a root `image` of its modulus. The root is the field's generator.
    pub fn relative(base: &Extension<P>, field: &Extension<P>, image: &Element<P>) -> Self {
        let over_base =
            |polynomial: &[P::Elem]| polynomial.iter().map(|c| base.constant(c.clone())).collect::<Vec<_>>();
        let (modulus, root) = (over_base(&field.0.modulus), field.generator());
        if base.degree() == 1 {
            return Self::assemble(base, modulus, field.clone(), root, base.zero(), None);
        }
        if base == field && *image == root {
            return Self::new(base, &[base.neg(&root), base.one()]);
        }
        // The conjugates of the root over the base are those over the prime field that leave the image in place.
        let mut fixed = over_base(image);
        fixed[0] = base.sub(&fixed[0], &base.generator());
        let psi = euclid::gcd(base, &modulus, &fixed);
        assert!((psi.len() - 1) * base.degree() == field.degree(), "the image is a root of the modulus of the base");
        Self::assemble(base, psi, field.clone(), root, base.zero(), Some(image.clone()))
    }

    fn assemble(
        base: &Extension<P>,
        psi: Vec<Element<P>>,
        field: Extension<P>,
        root: Element<P>,
        shift: Element<P>,
        image: Option<Element<P>>,
    ) -> Self {
        let (embedding, splitting) = (OnceBox::new(), OnceBox::new());
        Self { field, root, maps: Arc::new(Maps { base: base.clone(), psi, shift, image, embedding, splitting }) }
    }

    /// The field to which the root is adjoined.
    pub fn base(&self) -> &Extension<P> {
        &self.maps.base
    }

    /// The minimal polynomial of the root over the base.
    pub fn minimal_polynomial(&self) -> &[Element<P>] {
        &self.maps.psi
    }

    /// The image of an element of the base.
    pub fn embed(&self, a: &Element<P>) -> Element<P> {
        let Some(image) = self.maps.image.as_ref().filter(|_| a.len() > 1) else { return a.clone() };
        let field = &self.field;
        let powers = self.maps.embedding.get_or_init(|| {
            let mut powers = control::with_capacity(self.base().degree());
            powers.push(field.one());
            for exponent in 1..self.base().degree() {
                control::work(field.effort(image));
                powers.push(field.mul(&powers[exponent - 1], image));
            }
            Box::new(powers)
        });
        field.collect(combination(field.prime_field(), a, powers, field.degree()).into_iter())
    }

    /// The coefficients in the base of the powers of the root in `a`, as many as the degree of the root.
    pub fn split(&self, a: &Element<P>) -> Vec<Element<P>> {
        let Maps { base, psi, shift, image, .. } = &*self.maps;
        let mut parts = base.zeros(psi.len() - 1);
        if a.len() <= 1 || (image.is_none() && parts.len() == 1) {
            parts[0] = a.clone();
        } else if image.is_none() {
            parts.iter_mut().zip(a).for_each(|(part, coordinate)| *part = base.constant(coordinate.clone()));
        } else {
            let (prime, degree) = (base.prime_field(), self.field.degree());
            let powers = self.maps.splitting.get_or_init(|| {
                let (mut rows, mut powers) = (control::with_capacity(degree), Powers::new(base, psi, shift));
                for _ in 0..degree {
                    let mut row = prime.zeros(degree);
                    for (places, part) in row.chunks_mut(base.degree()).zip(powers.current()) {
                        places[..part.len()].clone_from_slice(part);
                    }
                    rows.push(row);
                    powers.advance();
                }
                Box::new(rows)
            });
            let coordinates = combination(prime, a, powers, degree);
            parts.iter_mut().zip(coordinates.chunks(base.degree())).for_each(|(part, own)| *part = base.element(own));
        }
        parts
    }

    /// The value at the root of a polynomial over the base, of any degree. It undoes [`split`](Self::split).
    pub fn join(&self, parts: &[Element<P>]) -> Element<P> {
        let field = &self.field;
        if self.base().degree() == 1 && self.maps.psi.len() > 2 {
            return field.residue(&parts.iter().map(|part| field.prime_field().element(part)).collect::<Vec<_>>());
        }
        parts.iter().rev().fold(field.zero(), |upper, part| {
            control::work(field.effort(&upper));
            field.add(&field.mul(&upper, &self.root), &self.embed(part))
        })
    }
}

impl<P: Field> std::fmt::Debug for Adjoined<P> {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(f, "{:?} with a root of {:?}", self.maps.base, self.maps.psi)
    }
}
