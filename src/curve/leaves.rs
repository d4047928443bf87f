//! The places above the prime of one completion, as the branches of its OM tree, and the functions at them.
//!
//! Their order depends on the curve alone. They ascend by their degree, then by their ramification index, then by the
//! equation of the value of y, with poles last. Places that agree in all of that have different local factors, and the
//! first digit in which those differ decides.

use std::cmp::Ordering;

use once_cell::race::OnceBox;

use super::cached;
use super::completion::Completion;
use super::function::Function;
use crate::control::{self, Result};
use crate::extension::Adjoined;
use crate::factor::{self, Rank};
use crate::field::{Element, Field, Stored};
use crate::local::{Branch, Closure, Fraction, LaurentSeries, OmTree, OnBranch, Order, Position, Uniformizer, Units};
use crate::poly::{Bivariate, Sparse, Univariate};
use crate::valued::{Laurent, Valued};

/// The name of a place of a curve.
#[derive(Clone, PartialEq)]
pub struct Place<F: Field> {
    /// The prime below it, or `None` for infinity.
    pub abscissa: Option<Univariate<F>>,
    /// The equation of the value of y over the roots of that prime, or `None` at a pole of y.
    pub ordinate: Option<Sparse<F>>,
    /// The degree of its residue field over K.
    pub degree: usize,
    pub ramification: usize,
    /// Its rank among the places above the prime that have the same ordinate and degree.
    pub branch: usize,
}

/// A place with its branch, and what has been found of it so far.
pub struct Leaf<F: Field> {
    pub place: Place<F>,
    position: Position,
    uniformizer: OnceBox<Function<F>>,
    /// The expansions of the keys in that uniformizer.
    units: Units,
    residues: OnceBox<Adjoined>,
}

/// What is computed at one place.
pub trait AtPlace<F: Field> {
    /// The residue field, over K.
    fn residue_field(&self) -> &Adjoined;
    /// A function of the valuation 1.
    fn uniformizer(&self) -> Result<&Function<F>>;
    /// The valuation of a polynomial in x and y. `None` if it is zero on the component of the place.
    fn order(&self, polynomial: &Sparse<F>) -> Result<Option<i128>>;
    /// The valuation of a function. `None` if it is zero on the component of the place.
    fn valuation(&self, function: &Function<F>) -> Result<Option<i128>>;
    /// The value of a function in the residue field. `None` at a pole.
    fn value(&self, function: &Function<F>) -> Result<Option<Element>>;
    /// The expansion of a function in the uniformizer, modulo its power `precision`.
    fn expansion(&self, function: &Function<F>, precision: i64) -> Result<LaurentSeries>;
    /// The expansion of a function in a `parameter` of the valuation 1.
    fn expansion_in(&self, parameter: &Function<F>, function: &Function<F>, precision: i64) -> Result<LaurentSeries>;
    /// The monic local factor of the place, modulo a positive power of its prime. At a pole of x or y, its variable is the
    /// inverse of that coordinate.
    fn local_factor(&self, digits: i64) -> Result<Bivariate<F>>;
}

/// A leaf with its completion.
pub struct Located<'a, F: Field, L: Field> {
    completion: &'a Completion<F, L>,
    leaf: &'a Leaf<F>,
    on_branch: OnBranch<'a, L>,
}

/// A branch, with what orders it before its digits do.
struct Candidate<'a, L: Field> {
    position: Position,
    branch: &'a Branch<Laurent<L>>,
    /// The equation of the value of y. `None` at a pole.
    ordinate: Option<Univariate<L>>,
    rank: Option<Rank>,
}

/// The order of two distinct factors of one degree: that of their coefficients at the least power of t in which they
/// differ, from the top down.
fn compare_factors<L: Field>(tree: &OmTree<Laurent<L>>, branches: [&Branch<Laurent<L>>; 2]) -> Ordering {
    let series = &branches[0].keys.base;
    let mut precision = 1;
    loop {
        control::or_stop(tree.lift(&branches.map(|branch| (branch, branch.demand(precision)))));
        let [a, b] = branches.map(|branch| branch.factor(precision));
        let differences = a.iter().zip(&b).filter_map(|(a, b)| series.valuation(&series.add(a, &series.neg(b))));
        if let Some(exponent) = differences.min() {
            let digit = |terms: &Vec<(i64, L::Elem)>| {
                terms.iter().find(|term| term.0 == exponent).map(|term| term.1.clone()).unwrap_or_default()
            };
            let [a, b] = [a, b].map(|factor| factor::rank(&series.0, &factor.iter().map(digit).collect::<Vec<_>>()));
            return a.cmp(&b);
        }
        precision *= 2;
    }
}

/// The branches of a tree, in the canonical order.
fn candidates<'a, L: Field>(field: &L, tree: &'a OmTree<Laurent<L>>) -> Result<Vec<Candidate<'a, L>>> {
    let positions = tree.positions()?;
    let integral = positions.iter().map(|&position| tree.branch(position)).filter(|branch| branch.scaling() == 0);
    tree.lift(&integral.map(|branch| (branch, branch.demand(1))).collect::<Vec<_>>())?;

    let series = Laurent(field.clone());
    let residues = series.quotient(1);
    let candidate = |position: Position| {
        let branch = tree.branch(position);
        // Modulo t, an integral branch is a power of the equation of its center.
        let ordinate = (branch.scaling() == 0).then(|| {
            let constant_term = |coefficient| series.residue(&residues, coefficient, 0).coefficient(0);
            let power = branch.factor(1).iter().map(constant_term).collect();
            factor::squarefree(field, &power).remove(0).polynomial
        });
        Candidate { position, branch, rank: ordinate.as_ref().map(|ordinate| factor::rank(field, ordinate)), ordinate }
    };
    let mut candidates: Vec<_> = positions.into_iter().map(candidate).collect();
    let shape = |own: &Candidate<L>| (own.branch.residue_degree(), own.branch.ramification(), own.rank.is_none());
    control::sort_by(&mut candidates, |a, b| {
        shape(a)
            .cmp(&shape(b))
            .then_with(|| a.rank.cmp(&b.rank))
            .then_with(|| compare_factors(tree, [a.branch, b.branch]))
    });
    Ok(candidates)
}

impl<F: Field, L: Field> Completion<F, L> {
    /// The place with an equation for y over L, and with a residue degree over L. It is the first with these.
    pub fn place(&self, ordinate: Option<&Univariate<L>>, residue_degree: usize, ramification: usize) -> Place<F> {
        Place {
            abscissa: (!self.is_infinite).then(|| self.prime.clone()),
            ordinate: ordinate.map(|equation| self.lifted(equation).to_sparse(&self.base, 0)),
            degree: self.prime.degree() * residue_degree,
            ramification,
            branch: 0,
        }
    }

    /// The places of the curve of f above the prime of this completion, in the canonical order. f is the same in all
    /// calls.
    pub fn leaves(&self, f: &Sparse<F>) -> Result<&[Leaf<F>]> {
        let find = || {
            let mut leaves = Vec::<Leaf<F>>::new();
            for Candidate { position, branch, ordinate, .. } in candidates(&self.field, self.tree(f)?)? {
                let mut place = self.place(ordinate.as_ref(), branch.residue_degree(), branch.ramification());
                control::work(10 * leaves.len());
                let is_alike =
                    |other: &&Leaf<F>| other.place.degree == place.degree && other.place.ordinate == place.ordinate;
                place.branch = leaves.iter().filter(is_alike).count();
                let uniformizer = OnceBox::new();
                leaves.push(Leaf { place, position, uniformizer, units: Units::default(), residues: OnceBox::new() });
            }
            Ok(leaves)
        };
        Ok(cached(&self.leaves, find)?)
    }

    /// The fractional ideal of f with poles of at most some orders, one for each of the [`leaves`](Self::leaves). No order is
    /// negative, and one is below its ramification index. Without any orders it is the integral closure.
    pub fn fractional_ideal(&self, f: &Sparse<F>, poles: &[i64]) -> Result<Closure<'_, Laurent<L>>> {
        let leaves = if poles.is_empty() { &[] } else { self.leaves(f)? };
        let mut poles: Vec<_> = leaves.iter().map(|leaf| leaf.position).zip(poles.iter().copied()).collect();
        poles.sort_unstable();
        Ok(self.tree(f)?.fractional_ideal(&poles))
    }

    /// One of the [`leaves`](Self::leaves) of f, ready for functions.
    pub fn located<'a>(&'a self, f: &Sparse<F>, leaf: &'a Leaf<F>) -> Result<Located<'a, F, L>> {
        let tree = self.tree(f)?;
        Ok(Located { completion: self, leaf, on_branch: OnBranch { tree, branch: tree.branch(leaf.position) } })
    }
}

impl<F: Field, L: Field> Located<'_, F, L> {
    /// A function in the local parameter t of the completion.
    fn localized(&self, function: &Function<F>) -> Result<Fraction<L>> {
        let base = &self.completion.base;
        Ok(Fraction {
            numerator: self.completion.localized(&function.numerator.to_sparse(base, 0))?,
            denominator: self.completion.localized(&Sparse::in_x(base, &function.denominator))?,
        })
    }

    /// The prime itself if the place is unramified. Otherwise a product of keys, brought down to K, over a power of it.
    fn find_uniformizer(&self) -> Result<Function<F>> {
        let completion = self.completion;
        let base = &completion.base;
        let mut numerator = Bivariate::term(completion.prime.clone(), 0);
        let mut denominator = Univariate::one(base);
        if let Some(Uniformizer { numerator: local, exponent, digits }) = self.on_branch.uniformizer() {
            let modulus = completion.prime.pow(base, digits as u64);
            numerator = completion.congruent(Bivariate::new(local), &completion.descent_powers(digits), &modulus)?;
            denominator = completion.prime.pow(base, exponent as u64);
        }
        if completion.is_infinite {
            let degree = numerator.degree_in_x().max(denominator.degree());
            numerator = numerator.map(|coefficient| coefficient.reversed(degree));
            denominator = denominator.reversed(degree);
        }
        Ok(Function::cancelled(base, numerator, &denominator))
    }
}

impl<F: Field, L: Field> AtPlace<F> for Located<'_, F, L> {
    fn residue_field(&self) -> &Adjoined {
        self.leaf.residues.get_or_init(|| {
            let graded = &self.on_branch.branch.keys.graded;
            let base = self.completion.base.general();
            let generator = self.completion.embed(&Stored::from_element(base.generator()));
            Box::new(Adjoined::relative(&base, graded.field(), &graded.embed(&generator.into_element())))
        })
    }

    fn uniformizer(&self) -> Result<&Function<F>> {
        cached(&self.leaf.uniformizer, || self.find_uniformizer())
    }

    fn order(&self, polynomial: &Sparse<F>) -> Result<Option<i128>> {
        let one = vec![vec![(0, self.completion.field.one())]];
        let fraction = Fraction { numerator: self.completion.localized(polynomial)?, denominator: one };
        self.on_branch.order(&fraction).map(Order::finite)
    }

    fn valuation(&self, function: &Function<F>) -> Result<Option<i128>> {
        self.on_branch.order(&self.localized(function)?).map(Order::finite)
    }

    fn value(&self, function: &Function<F>) -> Result<Option<Element>> {
        self.on_branch.value(&self.localized(function)?)
    }

    fn expansion(&self, function: &Function<F>, precision: i64) -> Result<LaurentSeries> {
        let parameter = self.localized(self.uniformizer()?)?;
        self.on_branch.expansion(&self.localized(function)?, &parameter, &self.leaf.units, precision)
    }

    fn expansion_in(&self, parameter: &Function<F>, function: &Function<F>, precision: i64) -> Result<LaurentSeries> {
        self.on_branch.expansion(&self.localized(function)?, &self.localized(parameter)?, &Units::default(), precision)
    }

    fn local_factor(&self, digits: i64) -> Result<Bivariate<F>> {
        let OnBranch { tree, branch } = self.on_branch;
        let completion = self.completion;
        let field = &completion.field;
        let series = Laurent(field.clone());
        tree.lift(&[(branch, branch.demand(digits))])?;
        let factor = branch.factor(digits);
        let least = series.valuation(&factor[0]).unwrap_or(0).min(0);
        let ring = series.quotient(digits);
        let mut rows: Vec<_> = factor.iter().map(|coefficient| series.residue(&ring, coefficient, least)).collect();
        if self.leaf.place.ordinate.is_none() {
            let len = digits as usize;
            let inverse = rows[0].inverse_series(field, len).expect("the constant term has the highest pole");
            rows = rows.iter().rev().map(|row| row.mul_truncated(field, &inverse, len)).collect();
        }
        let modulus = completion.prime.pow(&completion.base, digits as u64);
        completion.congruent(Bivariate::new(rows), &completion.descent_powers(digits), &modulus)
    }
}
