//! The engine's factorization behind [`LocalFactors`](super::LocalFactors), over each kind of complete field.

use std::sync::Arc;

use num_rational::Rational64;

use super::local_field::OfferedLocal;
use super::numbers::narrow;
use super::{Any, Family, Field, LocalPolynomial, Offered, Order, Polynomial, Tower};
use crate::control::{self, Result, bail};
use crate::field;
use crate::local::{self, Address, Adic, Base, Branch, Exact, ExactGcds, Factorization, Roots};
use crate::valued::{Laurent, checked_valuation};

/// One irreducible factor of a [`LocalPolynomial`]. A root of it generates an extension L of the local field.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct LocalFactor {
    /// The monic factor modulo pi^precision, in the [variables](super::LocalField::variables) of the field.
    pub polynomial: Polynomial,
    /// Its degree, e f.
    pub degree: usize,
    /// The ramification index e of L.
    pub ramification: usize,
    /// The degree f of the residue field of L over that of the local field.
    pub residue_degree: usize,
    /// The exponent of the factor in the polynomial.
    pub multiplicity: usize,
    /// The residue field of L. If f > 1, its generator is `b`. Otherwise it is that of the local field.
    pub residue_field: Field,
    /// The least s >= 0 for which pi^s y is integral at the roots.
    pub scaling: u64,
    /// The valuation of the index, in the integers of L, of the ring that pi^s y generates.
    pub index: u64,
}

/// A factorization with its base.
pub(super) struct Branches<B: Base> {
    pub base: B,
    pub factorization: Factorization<B>,
}

pub(super) struct OverSeries;

impl Family for OverSeries {
    type Of<F: field::Field> = Branches<Laurent<F>>;
}

pub(super) enum Engine {
    Series(Any<OverSeries>),
    Adic(Branches<Adic>),
}

/// A base of the factorizer that the fronts offer.
pub(super) trait OfferedBase: ExactGcds<Valued: OfferedLocal> {
    fn wrap(branches: Branches<Self>) -> Engine;
    fn residues(&self) -> Field;
}

impl<F: Offered> OfferedBase for Laurent<F> {
    fn wrap(branches: Branches<Self>) -> Engine {
        Engine::Series(F::wrap(branches))
    }

    fn residues(&self) -> Field {
        Field::wrap(&self.0)
    }
}

impl OfferedBase for Adic {
    fn wrap(branches: Branches<Self>) -> Engine {
        Engine::Adic(branches)
    }

    fn residues(&self) -> Field {
        Field::wrap(&self.residues)
    }
}

pub(super) fn checked_index(index: usize, count: usize) -> Result<usize> {
    if index >= count {
        bail!(Invalid, "there is no factor with the index {index} among {count}: indices count from 0");
    }
    Ok(index)
}

/// The public form of a factor over a base with the residue field `residues`.
pub(super) fn described<B: Base>(
    branch: &Branch<B>,
    polynomial: Polynomial,
    multiplicity: usize,
    residues: &Field,
) -> LocalFactor {
    let residue_degree = branch.residue_degree();
    LocalFactor {
        polynomial,
        degree: branch.degree(),
        ramification: branch.ramification(),
        residue_degree,
        multiplicity,
        residue_field: match residue_degree {
            1 => residues.clone(),
            _ => Field::wrap(&branch.keys.graded.field().named("b")),
        },
        scaling: branch.scaling() as u64,
        index: narrow(branch.index()) as u64,
    }
}

impl<B: OfferedBase> Branches<B> {
    pub(super) fn new(base: B, polynomial: &LocalPolynomial) -> Result<Self> {
        let factorization = Factorization::new(&base, polynomial.over(base.valued()), Roots::All)?;
        Ok(Self { base, factorization })
    }

    /// The address of the factor with an index.
    pub(super) fn address(&self, index: usize) -> Result<Address> {
        let addresses = self.factorization.addresses();
        Ok(addresses[checked_index(index, addresses.len())?])
    }

    /// Lifts the factors to a precision, and describes each.
    pub(super) fn lift(&self, precision: i64) -> Result<Vec<LocalFactor>> {
        checked_valuation(precision);
        let addresses = self.factorization.addresses();
        self.factorization.lift(addresses, &|branch| branch.demand(precision))?;
        let describe = |&address: &Address| {
            let branch = self.factorization.branch(address);
            let polynomial = self.base.valued().export(&branch.factor(precision));
            described(branch, polynomial, self.factorization.multiplicity(address), &self.base.residues())
        };
        Ok(control::collected(addresses.iter().map(describe)))
    }

    pub(super) fn discriminants(&self) -> Vec<Option<u64>> {
        let factorization = &self.factorization;
        factorization
            .addresses()
            .iter()
            .map(|&address| factorization.discriminant(address).map(|of| narrow(of) as u64))
            .collect()
    }

    /// The parts of a fraction without a negative power of y, in lowest terms.
    pub(super) fn lowest_terms(&self, [numerator, denominator]: &[Polynomial; 2]) -> Result<[Vec<Exact<B>>; 2]> {
        let numerator = self.base.valued().import(numerator)?;
        let denominator = self.base.valued().import(denominator)?;
        local::lowest_terms(&self.base, numerator, denominator)
    }

    pub(super) fn valuations(&self, fraction: &[Polynomial; 2]) -> Result<Vec<Order>> {
        let [numerator, denominator] = self.lowest_terms(fraction)?;
        let publish = |order| match order {
            local::Order::Finite { numerator, denominator } => Order::Finite(narrow(numerator - denominator)),
            local::Order::Zero => Order::Infinity,
            local::Order::Pole => Order::MinusInfinity,
        };
        Ok(self
            .factorization
            .orders(self.factorization.addresses(), &numerator, &denominator)?
            .into_iter()
            .map(publish)
            .collect())
    }
}

impl<F: Offered> Branches<Laurent<F>> {
    pub(super) fn tower(&self, index: usize, precision: Rational64) -> Result<Tower> {
        let address = self.address(index)?;
        let digits = checked_valuation((precision.numer() - 1) / precision.denom() + 1);
        self.factorization.lift(&[address], &|branch| branch.demand_of_relations(digits))?;
        Ok(Tower::share(&Arc::new(self.factorization.branch(address).tower(precision)?)))
    }
}
