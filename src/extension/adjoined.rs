//! A field `L = K[Y]/(psi)` in two forms: over K, and as a simple extension of the prime field.
//!
//! The generator of L is Y + s for a shift s in K, which [`primitive`](super::primitive) finds. The maps between the
//! two forms are linear over the prime field. Their matrices hold powers of the generators, and are made on demand.

use std::sync::Arc;

use once_cell::race::OnceBox;

use super::primitive::{Powers, Primitive, primitive_element};
use crate::control;
use crate::field::{Element, Field, General};
use crate::poly::{Sparse, Univariate};

/// A field with a root adjoined to its base. Clones share the maps.
#[derive(Clone)]
pub struct Adjoined {
    /// The field, as a simple extension of the prime field.
    pub field: General,
    /// The root, which generates the field over the base.
    pub root: Element,
    maps: Arc<Maps>,
}

struct Maps {
    base: General,
    psi: Univariate<General>,
    /// The generator of the field, minus the root.
    shift: Element,
    /// The image of the generator of the base. `None` if coordinates stay as they are.
    image: Option<Element>,
    /// The powers of the image, below the degree of the base.
    embedding: OnceBox<Vec<Element>>,
    /// The powers of the generator below its degree. Each is rewritten over the base, and stored as the element of the
    /// field that has the coordinates of its coefficients, one after the other.
    splitting: OnceBox<Vec<Element>>,
}

impl Adjoined {
    /// Adjoins a root of `psi`, which is monic and irreducible over `base`. If it is linear, the field is the base.
    pub fn new(base: &General, psi: &Univariate<General>) -> Self {
        let adjoined = Self::unprepared(base, psi);
        adjoined.field.prepare();
        adjoined
    }

    /// Adjoins a root, for a field that may never multiply. Over Q, preparing for that can cost more than all else.
    pub fn unprepared(base: &General, psi: &Univariate<General>) -> Self {
        assert!(psi.degree() > 0 && *psi.leading() == base.one(), "a minimal polynomial is monic and not constant");
        if let [constant, _] = &psi[..] {
            return Self::assemble(base, psi.clone(), base.clone(), base.neg(constant), base.zero(), None);
        }
        if base.degree() == 1 {
            let field = base.prime_field().extension(psi);
            return Self::assemble(base, psi.clone(), field.clone(), field.generator(), base.zero(), None);
        }
        let Primitive { field, shift, image } = primitive_element(base, psi);
        let mut adjoined = Self::assemble(base, psi.clone(), field.clone(), field.generator(), shift, Some(image));
        adjoined.root = field.sub(&adjoined.root, &adjoined.embed(&adjoined.maps.shift));
        adjoined
    }

    /// `field` over `base`, whose generator goes to a root `image` of its modulus. The root is the field's generator.
    pub fn relative(base: &General, field: &General, image: &Element) -> Self {
        let modulus = Univariate::new(field.modulus());
        let root = field.generator();
        if base.degree() == 1 {
            return Self::assemble(base, modulus, field.clone(), root, base.zero(), None);
        }
        if base == field && *image == root {
            return Self::new(base, &Univariate::with_root(base, &root));
        }
        // The conjugates of the root over the base are those over the prime field that leave the image in place.
        let fixed = Univariate::of(&field.coordinates(image)).sub(base, &Univariate::constant(base.generator()));
        let psi = modulus.gcd(base, &fixed);
        assert!(psi.degree() * base.degree() == field.degree(), "the image is a root of the modulus of the base");
        Self::assemble(base, psi, field.clone(), root, base.zero(), Some(image.clone()))
    }

    fn assemble(
        base: &General,
        psi: Univariate<General>,
        field: General,
        root: Element,
        shift: Element,
        image: Option<Element>,
    ) -> Self {
        let maps = Maps { base: base.clone(), psi, shift, image, embedding: OnceBox::new(), splitting: OnceBox::new() };
        Self { field, root, maps: Arc::new(maps) }
    }

    /// The field to which the root is adjoined.
    pub fn base(&self) -> &General {
        &self.maps.base
    }

    /// The minimal polynomial of the root over the base.
    pub fn minimal_polynomial(&self) -> &Univariate<General> {
        &self.maps.psi
    }

    /// The image of an element of the base.
    pub fn embed(&self, a: &Element) -> Element {
        let Some(image) = self.maps.image.as_ref().filter(|_| !self.base().is_number(a)) else { return a.clone() };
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
        field.dot(&*self.base().coordinates(a), powers)
    }

    /// The coefficients in the base of the powers of the root in `a`, as many as the degree of the root.
    pub fn split(&self, a: &Element) -> Vec<Element> {
        let Maps { base, psi, image, .. } = &*self.maps;
        let field = &self.field;
        let mut parts = base.zeros(psi.degree());
        if field.is_number(a) || (image.is_none() && parts.len() == 1) {
            parts[0] = a.clone();
        } else if image.is_none() {
            parts.iter_mut().zip(field.coordinates(a).into_owned()).for_each(|(part, coordinate)| *part = coordinate);
        } else {
            let rewritten = field.dot(&*field.coordinates(a), self.splitting());
            let coordinates = field.coordinates(&rewritten);
            parts.iter_mut().zip(coordinates.chunks(base.degree())).for_each(|(part, own)| *part = base.element(own));
        }
        parts
    }

    /// A polynomial over the field as one over the base, with the root as a new first variable.
    pub fn over_base(&self, polynomial: &Sparse<General>) -> Sparse<General> {
        let mut over_base = Sparse::with_capacity(polynomial.variables() + 1, polynomial.len());
        let mut exponents = vec![0; polynomial.variables() + 1];
        for (row, coefficient) in polynomial.terms() {
            control::work(self.field.effort(coefficient));
            exponents[1..].copy_from_slice(row);
            for (power, part) in (0..).zip(self.split(coefficient)) {
                exponents[0] = power;
                over_base.push(self.base(), &exponents, part);
            }
        }
        over_base
    }

    fn splitting(&self) -> &[Element] {
        let Maps { base, psi, shift, splitting, .. } = &*self.maps;
        splitting.get_or_init(|| {
            let degree = self.field.degree();
            let mut rows = control::with_capacity(degree);
            let mut powers = Powers::new(base, psi, shift);
            for _ in 0..degree {
                let mut row = base.zeros(degree);
                for (places, part) in row.chunks_mut(base.degree()).zip(powers.current()) {
                    let coordinates = base.coordinates(part);
                    places[..coordinates.len()].clone_from_slice(&coordinates);
                }
                rows.push(self.field.element(&row));
                powers.advance();
            }
            Box::new(rows)
        })
    }

    /// The value at the root of a polynomial over the base, of any degree. It undoes [`split`](Self::split).
    pub fn join(&self, parts: &[Element]) -> Element {
        let field = &self.field;
        if self.base().degree() == 1 && self.maps.psi.degree() > 1 {
            return field.residue(parts);
        }
        parts.iter().map(|part| self.embed(part)).collect::<Univariate<General>>().value(field, &self.root)
    }
}

impl std::fmt::Debug for Adjoined {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(f, "{:?} with a root of {:?}", self.maps.base, self.maps.psi)
    }
}
