//! The branches of a polynomial over K((x)) and their series, without their factors.

use super::branches::{Branches, OverSeries};
use super::{Any, LocalPolynomial, Offered, Polynomial, PuiseuxSeries, dispatch};
use crate::control::{Result, bail, guard};
use crate::local::place::with_exponents;
use crate::local::{Address, Order, WildSeries};
use crate::valued::{Laurent, Valued, checked_valuation};

/// The branches of a polynomial over K((x)). Nothing is lifted until a series is asked for.
pub(crate) struct Expansions(Any<OverSeries>);

/// Some functions on a wild branch, as Laurent series in b and in a uniformizer T.
pub(crate) struct WildExpansion {
    /// The minimal polynomial of b over K.
    pub minimal_polynomial: Polynomial,
    /// T, as a Laurent polynomial in x and y.
    pub uniformizer: Polynomial,
    pub series: Vec<Polynomial>,
}

/// The numbers of one branch.
#[derive(Clone, Copy)]
pub(crate) struct BranchData {
    address: Address,
    pub ramification: usize,
    pub residue_degree: usize,
    pub is_tame: bool,
}

fn addresses(branches: &[BranchData]) -> Vec<Address> {
    branches.iter().map(|branch| branch.address).collect()
}

impl LocalPolynomial {
    /// Over K((x)), a rational Puiseux expansion of each [factor](Self::factor), right modulo x^`precision`.
    /// Fails if a branch is wild: if the characteristic divides its ramification index.
    pub fn puiseux(&self, precision: i64) -> Result<Vec<PuiseuxSeries>> {
        guard(|| {
            let precision = checked_valuation(precision);
            let expansions = Expansions::new(self)?;
            expansions.puiseux(&expansions.branches(), precision)
        })
    }
}

impl Expansions {
    pub fn new(polynomial: &LocalPolynomial) -> Result<Self> {
        let field = polynomial.field();
        if field.prime.is_some() {
            bail!(Unsupported, "Puiseux series exist over K((x)), and not over {field}");
        }
        dispatch!(field.coefficients.0, field => Self::over(field, polynomial))
    }

    fn over<F: Offered>(field: F, polynomial: &LocalPolynomial) -> Result<Self> {
        Ok(Self(F::wrap(Branches::new(Laurent(field), polynomial)?)))
    }

    /// All branches, in the order of the factors.
    pub fn branches(&self) -> Vec<BranchData> {
        dispatch!(&self.0, Branches { factorization, .. } => {
            let describe = |&address: &Address| {
                let branch = factorization.branch(address);
                BranchData {
                    address,
                    ramification: branch.ramification(),
                    residue_degree: branch.residue_degree(),
                    is_tame: branch.is_tame(),
                }
            };
            factorization.addresses().iter().map(describe).collect()
        })
    }

    /// The branches at whose center a polynomial in y alone vanishes.
    pub fn branches_through(&self, equation: &Polynomial) -> Result<Vec<BranchData>> {
        let orders = dispatch!(&self.0, Branches { base, factorization } => {
            let in_y = equation.over(&base.0)?.clone().resized(2);
            let equation = base.of_sparse(&with_exponents(&base.0, &in_y, |[j, i]| [i, j]), 0);
            factorization.orders(factorization.addresses(), &equation, &[base.power(0)])?
        });
        let vanishes = |order: &Order| order.finite().is_none_or(|order| order > 0);
        Ok(self.branches().into_iter().zip(orders).filter(|(_, order)| vanishes(order)).map(|(own, _)| own).collect())
    }

    /// The precision at which the series of some branches differ.
    pub fn separating_precision(&self, branches: &[BranchData]) -> Result<i64> {
        dispatch!(&self.0, own => Ok(own.factorization.separation(&addresses(branches))?.series))
    }

    /// The Puiseux series of some branches. Fails if one is wild.
    pub fn puiseux(&self, branches: &[BranchData], precision: i64) -> Result<Vec<PuiseuxSeries>> {
        dispatch!(&self.0, Branches { base, factorization } => {
            let series = factorization.root_series(&addresses(branches), checked_valuation(precision))?;
            Ok(series.into_iter().map(|series| PuiseuxSeries::new(&base.0, series, precision)).collect())
        })
    }

    /// The series on a wild branch of some Laurent polynomials in x and y, each modulo a power of T.
    pub fn in_uniformizer(&self, branch: &BranchData, functions: &[(Polynomial, i64)]) -> Result<WildExpansion> {
        dispatch!(&self.0, Branches { base: Laurent(field), factorization } => {
            let over_field = functions.iter().map(|(f, precision)| Ok((f.over(field)?, checked_valuation(*precision))));
            let WildSeries { minimal_polynomial, uniformizer, series } =
                factorization.wild_series(branch.address, &over_field.collect::<Result<Vec<_>>>()?)?;
            Ok(WildExpansion {
                minimal_polynomial: Polynomial::univariate(field, minimal_polynomial),
                uniformizer: Polynomial::wrap(field, uniformizer),
                series: series.into_iter().map(|series| Polynomial::wrap(field, series)).collect(),
            })
        })
    }
}
