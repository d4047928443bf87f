//! The completion of K(x) at a prime P or at infinity, and the ways there and back.
//!
//! With a root alpha of P and t = x - alpha, the ring `K[x]/(P^e)` is `L[t]/(t^e)` for L = K(alpha). The way back sends
//! alpha to the root of P modulo P^e that is x modulo P. At infinity t is 1 / x, and all else is as at the prime x.

use once_cell::race::OnceBox;

use super::leaves::Leaf;
use super::shape::degree_in;
use super::triangular::{BasisElement, Triangular};
use super::{X, Y, cached};
use crate::control::{self, Result};
use crate::extension::Adjoined;
use crate::field::{Field, Stored, converted};
use crate::local::place::{taylor_shift, with_exponents};
use crate::local::{Exact, Jump, OmTree, index_of};
use crate::poly::{Bivariate, Sparse, Univariate, newton_lengths};
use crate::valued::Laurent;

/// The completion at a monic irreducible polynomial over K, with a root in a field L.
/// It keeps the OM tree and the places of one curve.
pub struct Completion<F: Field, L: Field> {
    pub base: F,
    pub prime: Univariate<F>,
    pub field: L,
    pub root: L::Elem,
    /// L over K, unless they are one field.
    adjoined: Option<Adjoined>,
    pub is_infinite: bool,
    tree: OnceBox<OmTree<Laurent<L>>>,
    pub(super) leaves: OnceBox<Vec<Leaf<F>>>,
}

/// A basis that is maximal at one prime.
pub struct LocalBasis<F: Field> {
    pub triangular: Triangular<F>,
    /// The valuation of its index.
    pub index: i128,
}

/// The same element, in another type for its field.
fn retyped<A: Stored, B: Stored>(element: A) -> B {
    B::from_element(element.into_element())
}

impl<F: Field> Completion<F, F> {
    /// The completion at x - `root`.
    pub fn rational(field: &F, root: F::Elem) -> Self {
        let prime = Univariate::with_root(field, &root);
        Self::new(field, prime, field.clone(), root, None)
    }

    /// The completion at infinity, where x has its pole.
    pub fn infinite(field: &F) -> Self {
        Self { is_infinite: true, ..Self::rational(field, field.zero()) }
    }
}

impl<F: Field, L: Field> Completion<F, L> {
    fn new(base: &F, prime: Univariate<F>, field: L, root: L::Elem, adjoined: Option<Adjoined>) -> Self {
        let tree = OnceBox::new();
        Self { base: base.clone(), prime, field, root, adjoined, is_infinite: false, tree, leaves: OnceBox::new() }
    }

    /// The completion at a root that is adjoined to `base`. `field` is that root's field, in the type to compute in.
    pub fn algebraic(base: &F, field: L, adjoined: Adjoined) -> Self {
        let prime = adjoined.minimal_polynomial().converted();
        let root = retyped(adjoined.root.clone());
        Self::new(base, prime, field, root, Some(adjoined))
    }

    /// The image in L of an element of K.
    pub fn embed(&self, number: &F::Elem) -> L::Elem {
        match &self.adjoined {
            Some(adjoined) => retyped(adjoined.embed(&number.clone().into_element())),
            None => retyped(number.clone()),
        }
    }

    /// The value of a polynomial at the root.
    pub fn value(&self, polynomial: Univariate<F>) -> L::Elem {
        match &self.adjoined {
            Some(adjoined) => retyped(adjoined.join(&converted(&polynomial.rem(&self.base, &self.prime)))),
            None => retyped(polynomial.rem(&self.base, &self.prime).coefficient(0)),
        }
    }

    /// The polynomial of a lower degree than P that has a value at the root.
    fn preimage(&self, value: &L::Elem) -> Univariate<F> {
        match &self.adjoined {
            Some(adjoined) => Univariate::new(converted(&adjoined.split(&value.clone().into_element()))),
            None => Univariate::constant(retyped(value.clone())),
        }
    }

    /// f(alpha, y). At infinity, f must already be in the parameter 1 / x.
    pub fn fibre(&self, f: &Sparse<F>) -> Univariate<L> {
        let mut fibre = self.field.zeros(degree_in(f, Y) + 1);
        for row in f.rows() {
            let (lowest, coefficient) = f.term(row.terms.start);
            if !self.root.is_zero() {
                fibre[row.degree] = self.value(f.dense_terms(&self.base, row.terms, 0));
            } else if lowest[X] == 0 {
                fibre[row.degree] = self.embed(coefficient);
            }
        }
        Univariate::new(fibre)
    }

    /// f(alpha, y), for a dense f.
    pub fn dense_fibre(&self, f: &Bivariate<F>) -> Univariate<L> {
        let base = &self.base;
        if self.prime.degree() > 1 {
            return f.iter().map(|row| self.value(row.clone())).collect();
        }
        let root = base.neg(&self.prime[0]);
        let powers = std::iter::successors(Some(base.one()), |power| Some(base.mul(power, &root)));
        let powers: Vec<_> = control::paced(powers.take(f.degree_in_x() + 1)).collect();
        f.iter().map(|row| self.embed(&base.dot(row.iter(), &powers))).collect()
    }

    /// A polynomial in y over L, with x in the place of alpha.
    pub fn lifted(&self, polynomial: &Univariate<L>) -> Bivariate<F> {
        polynomial.iter().map(|coefficient| self.preimage(coefficient)).collect()
    }

    /// The Taylor shift of a polynomial in x and y: the root is added to one of them.
    pub fn taylor_shifted(&self, f: &Sparse<F>, variable: usize) -> Result<Sparse<L>> {
        let coefficients = control::collected(f.coefficients().iter().map(|coefficient| self.embed(coefficient)));
        taylor_shift(
            &self.field,
            &Sparse::new(&self.field, 2, f.exponents().to_vec(), coefficients),
            variable,
            &self.root,
        )
    }

    /// The coefficients in y of f(alpha + t, y), or of f(1 / t, y).
    pub fn localized(&self, f: &Sparse<F>) -> Result<Vec<Exact<Laurent<L>>>> {
        let mut local = self.taylor_shifted(f, X)?;
        if self.is_infinite {
            local = with_exponents(&self.field, &local, |[i, j]| [-i, j]);
        }
        Ok(Laurent(self.field.clone()).of_sparse(&local, 0))
    }

    /// The OM tree of f, which is the same in all calls.
    pub fn tree(&self, f: &Sparse<F>) -> Result<&OmTree<Laurent<L>>> {
        cached(&self.tree, || OmTree::new(&Laurent(self.field.clone()), self.localized(f)?))
    }

    /// The powers 0 to deg P of a polynomial, modulo another.
    fn powers(&self, of: &Univariate<F>, modulus: &Univariate<F>) -> Bivariate<F> {
        let next = |power: &Univariate<F>| Some(power.mul(&self.base, of).rem(&self.base, modulus));
        std::iter::successors(Some(Univariate::one(&self.base)), next).take(self.prime.degree() + 1).collect()
    }

    /// The powers 0 to deg P of the root of P modulo P^`exponent`, by Newton's iteration.
    fn powers_of_root(&self, exponent: u64) -> Bivariate<F> {
        let base = &self.base;
        let slope = self.prime.derivative(base);
        let mut root = Univariate::monomial(base, 1);
        let mut modulus = self.prime.clone();
        for digits in newton_lengths(1, exponent as usize) {
            let half = std::mem::replace(&mut modulus, self.prime.pow(base, digits as u64));
            let powers = self.powers(&root, &modulus);
            let at_root = |polynomial: &Univariate<F>| {
                let mut value = Univariate::ZERO;
                polynomial
                    .iter()
                    .zip(powers.iter())
                    .for_each(|(factor, power)| value.add_multiple(base, power, factor, 0));
                value
            };
            let inverse = at_root(&slope).inverse_mod(base, &half).expect("a prime is separable");
            root.sub_assign(base, &at_root(&self.prime).mul(base, &inverse).rem(base, &modulus));
        }
        self.powers(&root, &modulus)
    }

    /// A polynomial in x over L as one over K, modulo a power of P. `powers` are those of the root modulo that power.
    fn descended(&self, in_x: &Univariate<L>, powers: &Bivariate<F>, modulus: &Univariate<F>) -> Univariate<F> {
        let base = &self.base;
        control::work(50 + 10 * in_x.len());
        if self.adjoined.is_none() {
            return in_x.converted();
        }
        let parts = self.lifted(in_x);
        let mut sum = Univariate::ZERO;
        for exponent in 0..self.prime.degree() {
            let of_power: Univariate<F> = parts.iter().map(|part| part.coefficient(exponent)).collect();
            sum.add_assign(base, &of_power.mul(base, powers.coefficient(exponent)));
        }
        sum.rem(base, modulus)
    }

    /// The powers of the root that [`congruent`](Self::congruent) needs, for exponents up to one.
    pub fn descent_powers(&self, exponent: i64) -> Bivariate<F> {
        if exponent > 1 && self.adjoined.is_some() {
            self.powers_of_root(exponent as u64)
        } else {
            Bivariate::default()
        }
    }

    /// The polynomial over K that is congruent to one in t and y over L, modulo a power of P.
    pub fn congruent(
        &self,
        mut local: Bivariate<L>,
        powers: &Bivariate<F>,
        modulus: &Univariate<F>,
    ) -> Result<Bivariate<F>> {
        let field = &self.field;
        if modulus.degree() == self.prime.degree() {
            return Ok(self.lifted(&local.iter().map(|in_t| in_t.coefficient(0)).collect()));
        }
        if !self.root.is_zero() {
            let in_x = taylor_shift(field, &local.to_sparse(field, 0), X, &field.neg(&self.root))?;
            local = Bivariate::of_sparse(field, &in_x);
        }
        let mut powers = powers.clone();
        powers.reduce(&self.base, modulus);
        Ok(local.iter().map(|in_x| self.descended(in_x, &powers, modulus)).collect())
    }

    /// A basis over `L[[t]]` of an algebra of some degree, as one over `K[x]`.
    pub fn descend(&self, jumps: Vec<Jump<Laurent<L>>>, degree: usize) -> Result<LocalBasis<F>> {
        let index = index_of(&jumps, degree);
        let powers = self.descent_powers(jumps.last().map_or(1, |jump| jump.exponent));
        let mut elements = Vec::new();
        for Jump { numerator, exponent } in jumps {
            let denominator = self.prime.pow(&self.base, exponent as u64);
            control::work(denominator.degree());
            let numerator = self.congruent(Bivariate::new(numerator), &powers, &denominator)?;
            elements.push(BasisElement { numerator, denominator });
        }
        Ok(LocalBasis { triangular: Triangular(elements), index })
    }
}
