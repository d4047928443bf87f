//! The primes above p, from the OM tree alone: no maximal order or discriminant is needed.
//!
//! Modulo p, the factor F of a prime is a power of an irreducible h. If no other prime has that h and the ring of z is maximal
//! there, the prime is (p, h(z)), by Dedekind. Otherwise the cofactor g / F is small at all other primes. Its product with a
//! monomial in the keys, over a power of p, is then a unit at the prime, or a uniformizer, as the weight of that monomial decides. A
//! generator is the uniformizer of its own prime, plus units of all the others.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::Algebra;
use crate::control::{self, Result};
use crate::factor::{self, Rank};
use crate::field::{Element, Field, General, Integer, Rational, Rationals};
use crate::kernel::Limbs;
use crate::local::{Adic, Branch, Evaluation, Exact, OmTree, Position, TruncatedRing};
use crate::poly::Univariate;
use crate::valued::Valued;

type Polynomial = Univariate<Rationals>;

/// The primes of an algebra above p, by ascending residue degree, then ramification index, and then as the tree has them.
pub struct Primes {
    base: Adic,
    multiplier: Rational,
    g: Polynomial,
    /// The OM tree of g.
    tree: OmTree<Adic>,
    pub positions: Vec<Position>,
}

impl Primes {
    pub fn new(base: Adic, algebra: &Algebra) -> Result<Self> {
        let g: Polynomial = algebra.in_z().into_iter().map(Rational::from).collect();
        let tree = OmTree::new(&base, base.exacts(&g))?;
        let mut positions = tree.positions()?;
        positions
            .sort_by_key(|&position| (tree.branch(position).residue_degree(), tree.branch(position).ramification()));
        Ok(Self { base, multiplier: algebra.multiplier.clone().into(), g, tree, positions })
    }

    pub fn branch(&self, index: usize) -> &Branch<Adic> {
        self.tree.branch(self.positions[index])
    }

    /// The order at a prime of a polynomial in z. `None` if it is zero there.
    fn order_in_z(&self, index: usize, polynomial: &Polynomial) -> Result<Option<i128>> {
        self.tree.order(self.branch(index), &mut Evaluation::new(&self.base.exacts(polynomial)))
    }

    /// A polynomial in y as one in z.
    fn in_z(&self, polynomial: &Polynomial) -> Polynomial {
        polynomial.with_variable_scaled(&Rationals, &(Rational::ONE / self.multiplier.clone()))
    }

    /// The order at a prime of a polynomial in y. `None` if it is zero there.
    pub fn order(&self, index: usize, polynomial: &Polynomial) -> Result<Option<i128>> {
        self.order_in_z(index, &self.in_z(polynomial))
    }

    /// p^`exponent` times the least representative of a polynomial with some digits.
    fn exact(&self, ring: &TruncatedRing<Adic>, polynomial: &[Limbs], exponent: i64) -> Polynomial {
        let field = &self.base.field;
        control::paced(polynomial).map(|own| field.rational(&field.exact(&ring.integers, own, exponent), 0)).collect()
    }

    /// The first digits of an integral polynomial.
    fn digits(&self, ring: &TruncatedRing<Adic>, polynomial: &[Exact<Adic>]) -> Vec<Limbs> {
        control::paced(polynomial).map(|own| self.base.field.residue(&ring.integers, own, 0)).collect()
    }

    /// The factor of a prime in z, modulo p^`digits`.
    fn factor(&self, index: usize, digits: i64) -> Result<Vec<Limbs>> {
        let branch = self.branch(index);
        self.tree.lift(&[(branch, branch.demand(digits))])?;
        Ok(self.digits(&TruncatedRing::new(&self.base, digits), &branch.factor(digits)))
    }

    /// An algebraic integer of the order 0 or 1 at a prime, and at all others a multiple of p^2.
    fn local_element(&self, index: usize, order: i64) -> Result<Polynomial> {
        let branch = self.branch(index);
        let Branch { keys, chart, .. } = branch;
        let ramification = branch.ramification() as i64;
        let of_cofactor = self.tree.cofactor_order(self.positions[index], &self.positions);
        let exponents = keys.graded.monomial(keys.graded.height(), order - of_cofactor);

        // The monomial in z, with its order.
        let mut degree = 0;
        let mut weight = 0;
        for ((key, of_key), exponent) in keys.polynomials.iter().zip(keys.graded.key_weights()).zip(&exponents) {
            degree += (key.len() as i64 - 1) * exponent;
            weight += of_key * exponent;
        }
        let pole = (of_cofactor + weight - order) / ramification + chart.total_scale() * degree;
        let digits = pole + 2;
        let ring = TruncatedRing::new(&self.base, digits);
        let power =
            |(key, &exponent): (&Arc<Vec<_>>, &i64)| ring.power(&ring.reduced(key), exponent as usize, usize::MAX);
        let monomial =
            keys.polynomials.iter().zip(&exponents).map(power).fold(ring.monomial(0), |a, b| ring.mul(&a, &b));
        let monomial =
            ring.rescaled(&chart.without_inner_scale(&self.base, &monomial, digits), |at| chart.scale * (degree - at));

        let g = self.digits(&ring, &self.base.exacts(&self.g));
        let cofactor = ring.quotient(&g, &ring.divisor(&self.factor(index, digits)?, g.len() - branch.degree()));
        Ok(self.exact(&ring, &ring.mul(&cofactor, &monomial), -pole))
    }

    /// The irreducible polynomial h of a prime.
    fn residual(&self, index: usize) -> Result<Univariate<General>> {
        let ring = self.base.field.quotient(1);
        let residues = &self.base.residues;
        let power = self.factor(index, 1)?.iter().map(|own| residues.of_integer(ring.number(own).into())).collect();
        let is_unramified = self.branch(index).ramification() == 1 && self.branch(index).index() == 0;
        Ok(if is_unramified { power } else { factor::squarefree(residues, &power).remove(0).polynomial })
    }

    /// The generators in z of the primes that share one h.
    fn generators_of(&self, residual: &Univariate<General>, indices: &[usize]) -> Result<Vec<Polynomial>> {
        if let [only] = *indices
            && self.branch(only).index() == 0
        {
            let lift: Polynomial = residual.iter().map(|own| self.base.residues.lift(own)).collect();
            let p = Integer::from(self.base.field.natural_power(1));
            return Ok(vec![if lift.degree() < self.g.degree() { lift } else { Univariate::constant(p.into()) }]);
        }
        let units = indices.iter().map(|&index| self.local_element(index, 0)).collect::<Result<Vec<_>>>()?;
        let mut sum = units.iter().fold(Univariate::ZERO, |sum, unit| sum.add(&Rationals, unit));

        // The product of these factors is a unit at all other primes, and a multiple of p^2 at these.
        if indices.len() < self.positions.len() {
            let ring = TruncatedRing::new(&self.base, 2);
            let mut product = ring.monomial(0);
            for &index in indices {
                product = ring.mul(&product, &self.factor(index, 2)?);
            }
            sum.add_assign(&Rationals, &self.exact(&ring, &product, 0));
        }
        let generator = |(&index, unit): (&usize, &Polynomial)| {
            let of_others = sum.clone().sub(&Rationals, unit);
            Ok(match self.branch(index).ramification() {
                1 if of_others.is_zero() => {
                    Univariate::constant(Integer::from(self.base.field.natural_power(1)).into())
                }
                1 => of_others,
                _ => of_others.add(&Rationals, &self.local_element(index, 1)?),
            })
        };
        indices.iter().zip(&units).map(generator).collect()
    }

    /// For each prime, an algebraic integer that generates it together with p, as a polynomial in y modulo f.
    pub fn generators(&self) -> Result<Vec<Polynomial>> {
        let branches = (0..self.positions.len()).map(|index| self.branch(index));
        self.tree.lift(&branches.map(|branch| (branch, branch.demand(1))).collect::<Vec<_>>())?;
        let mut groups = BTreeMap::<Rank, (Univariate<General>, Vec<usize>)>::new();
        for index in 0..self.positions.len() {
            let residual = self.residual(index)?;
            groups.entry(factor::rank(&self.base.residues, &residual)).or_insert((residual, Vec::new())).1.push(index);
        }
        let mut generators = control::filled(self.positions.len(), Univariate::ZERO);
        for (residual, indices) in groups.values() {
            for (&index, generator) in indices.iter().zip(self.generators_of(residual, indices)?) {
                generators[index] = generator.with_variable_scaled(&Rationals, &self.multiplier);
            }
        }
        Ok(generators)
    }

    /// A polynomial in y whose residue at a prime is the generator of its residue field.
    pub fn lift_of_generator(&self, index: usize) -> Polynomial {
        let Branch { keys, chart, .. } = self.branch(index);
        let residues = keys.graded.field();
        let Some(inverse) = residues.inv(&residues.generator()) else { return Univariate::ZERO };
        let terms = keys.graded.inverse(0, &inverse);
        let pole = terms.iter().map(|term| -term.exponent).fold(0, i64::max);
        let in_chart = self.exact(&keys.ring(pole + 1), &keys.assemble(None, &terms, pole, pole + 1), -pole);

        let field = &self.base.field;
        let over_power = |exponent: i64| field.rational(&field.power(-exponent), 0);
        let centered = in_chart.with_variable_scaled(&Rationals, &over_power(chart.inner_scale));
        let in_z = centered.taylor_shift(&Rationals, &-field.rational(&chart.center, 0));
        in_z.with_variable_scaled(&Rationals, &(&over_power(chart.scale) * &self.multiplier))
    }

    /// The residue at a prime of the quotient of a polynomial in y by the reduced monomial of its order.
    pub fn initial_residue(&self, index: usize, polynomial: &Polynomial, order: i128) -> Element {
        self.tree.initial_residue(self.branch(index), &self.base.exacts(&self.in_z(polynomial)), order)
    }
}
