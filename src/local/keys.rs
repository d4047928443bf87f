//! The keys of a Mac Lane valuation as polynomials in y, and the values and initial forms that expansions in them show.
//!
//! The first key is always y, since a cluster is moved to the origin before it gets a level.

use std::sync::Arc;

use super::base::{Base, Digits, Exact, KeyBasis, Poly};
use super::graded::{GradedAlgebra, Level, Step, Term};
use super::ring::TruncatedRing;
use crate::control;
use crate::extension::Adjoined;
use crate::field::{Element, General};
use crate::poly::Univariate;
use crate::poly::dense::Quotient;
use crate::valued::Valued;

/// A valuation on the polynomials whose degree is below that of its next key.
#[derive(Clone)]
pub struct InductiveValuation<B: Base> {
    pub base: B,
    pub graded: GradedAlgebra,
    /// One for each level. They are exact.
    pub polynomials: Vec<Arc<Poly<B>>>,
}

/// A polynomial in the basis of the products of some keys.
pub struct Expansion<B: Base> {
    pub coefficients: Poly<B>,
    valuations: Vec<Option<i64>>,
    /// The weight of each product of keys below the next key.
    weights: Vec<i64>,
    /// The weight of pi.
    ramification: i64,
}

impl<B: Base> Expansion<B> {
    fn weight_of_term(&self, index: usize) -> Option<i64> {
        Some((*self.valuations.get(index)?)? * self.ramification + self.weights[index % self.weights.len()])
    }

    fn indices(&self, exponent: usize) -> std::ops::Range<usize> {
        control::work(4 * self.weights.len());
        exponent * self.weights.len()..(exponent + 1) * self.weights.len()
    }

    /// The weight of the coefficient of a power of the next key. `None` if it is zero.
    pub fn weight(&self, exponent: usize) -> Option<i64> {
        self.indices(exponent).filter_map(|index| self.weight_of_term(index)).min()
    }

    /// The terms of one weight in the coefficient of a power of the next key.
    pub fn terms<'a>(&'a self, base: &'a B, exponent: usize, weight: i64) -> impl Iterator<Item = Term> + 'a {
        self.indices(exponent).filter(move |&index| self.weight_of_term(index) == Some(weight)).map(|index| {
            let exponent = self.valuations[index].unwrap_or(0);
            Term { index, exponent, digit: base.leading_digit(&self.coefficients[index], exponent) }
        })
    }
}

impl<B: Base> InductiveValuation<B> {
    /// The Gauss valuation, which has no level.
    pub fn new(base: &B) -> Self {
        let graded = GradedAlgebra { base: base.residue_field(), levels: Vec::new() };
        Self { base: base.clone(), graded, polynomials: Vec::new() }
    }

    /// The polynomials modulo pi^`digits`.
    pub fn ring(&self, digits: i64) -> TruncatedRing<B> {
        TruncatedRing::new(&self.base, digits)
    }

    /// Adds a level, in which xi has the irreducible polynomial `factor`.
    pub fn push(&mut self, key: &[Digits<B>], step: Step, factor: &Univariate<General>) {
        // Further digits change no initial form, and would only make expansions dear.
        self.polynomials.push(Arc::new(self.trimmed_key(key, self.graded.slope(step))));
        let residues = Adjoined::new(self.graded.field(), factor);
        self.graded.levels.push(Level { step, residues });
    }

    /// The keys of the first `height` levels and `next`, as far as they act on a polynomial with `len` coefficients.
    fn basis<'a>(
        &'a self,
        height: usize,
        next: Option<&'a [Digits<B>]>,
        len: usize,
        precision: i64,
    ) -> KeyBasis<'a, B> {
        let ring = self.ring(1);
        let keys = self.polynomials[..height].iter().map(|key| &key[..]).chain(next);
        KeyBasis {
            keys: keys.filter(|key| key.len() <= len && (key.len() > 2 || !ring.is_zero(&key[..1]))).collect(),
            slope: self.graded.slopes().first().copied().unwrap_or_default(),
            precision: precision.max(1),
        }
    }

    /// The coefficients of a polynomial with any number of digits in the keys of the first `height` levels and `next`.
    /// They are right up to terms of a value of at least `precision`.
    pub fn coefficients(&self, height: usize, next: Option<&[Digits<B>]>, a: &[Digits<B>], precision: i64) -> Poly<B> {
        let basis = self.basis(height, next, a.len(), precision);
        let a = self.ring(precision).reduced(a);
        if basis.keys.is_empty() { a } else { self.base.expand(&basis, &a) }
    }

    /// The expansion of a polynomial in the keys of all levels and `next`, up to terms of a value of at least `precision`.
    pub fn expand(&self, next: Option<&[Digits<B>]>, a: &[Digits<B>], precision: i64) -> Expansion<B> {
        let coefficients = self.coefficients(self.graded.height(), next, a, precision);
        let ring = self.ring(precision);
        let mut valuations = control::with_capacity(coefficients.len());
        valuations.extend(coefficients.iter().map(|coefficient| ring.integers.valuation(coefficient)));
        Expansion { coefficients, valuations, weights: self.graded.weights(), ramification: self.graded.ramification() }
    }

    /// The polynomial with an expansion, up to terms of a value of at least `precision`.
    pub fn collapse(&self, next: Option<&[Digits<B>]>, expansion: &[Digits<B>], precision: i64) -> Poly<B> {
        let basis = self.basis(self.graded.height(), next, expansion.len(), precision);
        let expansion = self.ring(precision).reduced(expansion);
        if basis.keys.is_empty() { expansion } else { self.base.collapse(&basis, &expansion) }
    }

    /// A polynomial whose initial form is pi^`shift` times these terms, which is integral and of a value below
    /// `precision`.
    pub fn assemble(&self, next: Option<&[Digits<B>]>, terms: &[Term], shift: i64, precision: i64) -> Poly<B> {
        let ring = self.ring(precision);
        let len = terms.iter().map(|term| term.index + 1).max().unwrap_or(0);
        let mut expansion = control::filled(len, Digits::<B>::default());
        for term in terms {
            expansion[term.index] = ring.shifted(&[self.base.unit(&term.digit)], term.exponent + shift).remove(0);
        }
        self.collapse(next, &expansion, precision)
    }

    /// The monic polynomial in a key whose residual polynomial at a step is `residual`, which is monic.
    pub fn lift(&self, key: &[Digits<B>], step: Step, residual: &[Element]) -> Poly<B> {
        let power = residual.len() as i64 - 1;
        let value = self.graded.slope(step) * (power * step.ramification);
        self.assemble(Some(key), &self.graded.lift(step, power, residual), 0, value.to_integer() + 1)
    }

    /// The weight and the residue of a polynomial of a degree below that of the next key, if its value is below
    /// `precision`.
    pub fn initial(&self, a: &[Digits<B>], precision: i64) -> Option<(i64, Element)> {
        let expansion = self.expand(None, a, precision);
        let weight = expansion.weight(0).filter(|&weight| weight < precision * self.graded.ramification())?;
        Some((weight, self.graded.residue(weight, &expansion.terms(&self.base, 0, weight).collect::<Vec<_>>())))
    }
}

/// a(y + `center`), for an integral center, modulo pi^`digits`. `a` has any number of digits.
pub fn translated<B: Base>(base: &B, a: &[Digits<B>], center: &Exact<B>, digits: i64) -> Poly<B> {
    let key = TruncatedRing::new(base, digits).linear(base, &base.valued().neg(center));
    InductiveValuation::new(base).coefficients(0, Some(&key), a, digits)
}
