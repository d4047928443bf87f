//! The series of y and of rational functions on the branches of a factorization, written over K. They are Puiseux series
//! on a tame branch, and series in a uniformizer on a wild one.

use super::base::Exact;
use super::branch::Branch;
use super::factorization::{Address, Factorization, Order};
use super::puiseux::{RationalPuiseux, Terms};
use super::uniformizer::{Fraction, LaurentSeries, OnBranch, Units};
use crate::control::{self, ErrorKind, Result, bail};
use crate::extension::Adjoined;
use crate::field::{Field, General};
use crate::poly::{Sparse, Univariate};
use crate::valued::{Laurent, Valued};

/// A series in T on a branch with x = c T^e. Its coefficients are polynomials over K in the generator b of the residue
/// field, which is the first variable.
pub struct BranchSeries<F: Field> {
    /// The minimal polynomial of b over K. It is b itself if the residue field is K.
    pub minimal_polynomial: Univariate<F>,
    /// c T^e.
    pub x: Sparse<F>,
    pub terms: Sparse<F>,
    /// 1 / c, in the one variable b.
    pub inverse_scale: Sparse<F>,
    pub ramification: usize,
}

/// Some functions on a branch, as Laurent series in b and in a uniformizer T.
pub struct WildSeries<F: Field> {
    /// The minimal polynomial of b over K, as in a [`BranchSeries`].
    pub minimal_polynomial: Univariate<F>,
    /// T, as a Laurent polynomial in x and y.
    pub uniformizer: Sparse<F>,
    pub series: Vec<Sparse<F>>,
}

/// The residue field of a branch, over K.
fn residue_field<F: Field>(branch: &Branch<Laurent<F>>) -> Adjoined {
    let base = &branch.keys.base.0.general();
    let graded = &branch.keys.graded;
    match branch.residue_degree() {
        1 => Adjoined::new(base, &Univariate::monomial(base, 1)),
        _ => Adjoined::relative(base, graded.field(), &graded.embed(&base.generator())),
    }
}

impl<F: Field> BranchSeries<F> {
    fn new(branch: &Branch<Laurent<F>>, parametrization: &RationalPuiseux<F>, terms: Terms) -> Self {
        let residues = parametrization.field();
        let ramification = branch.ramification();
        let extension = residue_field(branch);
        let over_base = |polynomial: Sparse<General>| extension.over_base(&polynomial).converted();
        let (exponents, coefficients) = terms.into_iter().unzip();
        let inverse_scale = residues.inv(&parametrization.scale).expect("c is a unit");
        Self {
            minimal_polynomial: extension.minimal_polynomial().converted(),
            x: over_base(Sparse::monomial(residues, &[ramification as i64], parametrization.scale.clone())),
            terms: over_base(Sparse::new(residues, 1, exponents, coefficients)),
            inverse_scale: over_base(Sparse::monomial(residues, &[], inverse_scale)),
            ramification,
        }
    }
}

fn narrow(order: i128) -> i64 {
    order.try_into().unwrap_or_else(|_| control::stop(ErrorKind::Limit, "an order is past the limit of 2^63"))
}

impl<F: Field> Factorization<Laurent<F>> {
    /// The branch at an address. Fails if it is wild.
    fn tame_branch(&self, address: Address) -> Result<&Branch<Laurent<F>>> {
        let branch = self.branch(address);
        if !branch.is_tame() {
            bail!(
                Invalid,
                "a branch of degree {} is wild, and has no Puiseux series: the characteristic {} divides its \
                 ramification index {}. It has series in a uniformizer, and a contact tower",
                branch.degree(),
                branch.keys.base.0.characteristic(),
                branch.ramification()
            );
        }
        Ok(branch)
    }

    /// The series of y modulo x^`precision` on some branches, which are lifted together.
    pub fn root_series(&self, addresses: &[Address], precision: i64) -> Result<Vec<BranchSeries<F>>> {
        let branches = addresses.iter().map(|&address| self.tame_branch(address)).collect::<Result<Vec<_>>>()?;
        let parametrizations: Vec<_> = branches.iter().map(|branch| RationalPuiseux::new(branch)).collect();
        let demands: Vec<_> = parametrizations.iter().map(|own| own.demand(own.root_len(precision))).collect();
        self.lift_each(addresses, &demands)?;
        control::stage("expanding the branches");
        let series = |(branch, own): (_, &RationalPuiseux<F>)| BranchSeries::new(branch, own, own.root(precision));
        Ok(branches.into_iter().zip(&parametrizations).map(series).collect())
    }

    /// The series on a wild branch of some Laurent polynomials in x and y, each modulo a power of the uniformizer.
    pub fn wild_series(&self, address: Address, functions: &[(&Sparse<F>, i64)]) -> Result<WildSeries<F>> {
        let on_branch = OnBranch { tree: self.tree(address), branch: self.branch(address) };
        if !on_branch.tree.is_exact {
            bail!(Unsupported, "a branch is wild, and its series in a uniformizer need an exact input");
        }
        let base = &on_branch.branch.keys.base;
        let uniformizer = on_branch.uniformizer().expect("a wild branch is ramified");
        let ring = base.quotient(uniformizer.digits);
        let exact = |coefficient| base.exact(&ring, coefficient, -uniformizer.exponent);
        let uniformizer = base.to_sparse(&control::collected(uniformizer.numerator.iter().map(exact)), 0);
        let fraction = |f: &Sparse<F>| Fraction { numerator: base.of_sparse(f, 0), denominator: vec![base.power(0)] };
        let parameter = fraction(&uniformizer);
        let residues = residue_field(on_branch.branch);
        let units = Units::default();
        let series = |&(function, precision): &(&Sparse<F>, i64)| {
            let series: LaurentSeries = on_branch.expansion(&fraction(function), &parameter, &units, precision)?;
            Ok(residues.over_base(&series.into_sparse(&residues.field)).converted())
        };
        let series = functions.iter().map(series).collect::<Result<_>>()?;
        Ok(WildSeries { minimal_polynomial: residues.minimal_polynomial().converted(), uniformizer, series })
    }

    /// The series modulo x^`precision` of a fraction in lowest terms on a branch.
    pub fn quotient_series(
        &self,
        address: Address,
        [numerator, denominator]: &[Vec<Exact<Laurent<F>>>; 2],
        precision: i64,
    ) -> Result<BranchSeries<F>> {
        let branch = self.tame_branch(address)?;
        let parametrization = RationalPuiseux::new(branch);
        let terms = match self.orders(&[address], numerator, denominator)?[0] {
            Order::Pole => bail!(Invalid, "the denominator of the function is zero on the whole branch"),
            Order::Zero => Vec::new(),
            Order::Finite { numerator: of_numerator, denominator: of_denominator } => {
                let parts = [(&numerator[..], narrow(of_numerator)), (&denominator[..], narrow(of_denominator))];
                self.lift_each(&[address], &[parametrization.demand(parametrization.quotient_len(parts, precision))])?;
                parametrization.quotient(parts, precision)
            }
        };
        Ok(BranchSeries::new(branch, &parametrization, terms))
    }
}
