//! The field of an irreducible factor over Q_p: its Okutsu frame, its Eisenstein model, and its ramification polygon.
//!
//! The keys give a uniformizer pi, and an integer whose residue generates the residue field. Newton's iteration makes that a
//! root b of an unramified polynomial U. The b^i pi^j and the products of keys, over powers of p, are two integral bases. So the
//! coordinates of pi^e, which are the Eisenstein polynomial E, come from a linear system that loses no digit.

use num_rational::Rational64;

use super::base::Exact;
use super::branch::Branch;
use super::branch_integers::{Integers, Scaled};
use super::factorization::{Address, Factorization};
use super::om_tree::OmTree;
use super::p_adic::Adic;
use super::ring::TruncatedRing;
use crate::control::{self, Result};
use crate::field::Field;
use crate::kernel::Limbs;
use crate::poly::dense;
use crate::valued::{Newton, Valued, ceiling};

/// A polynomial over Q.
pub type Exacts = Vec<Exact<Adic>>;

impl Branch<Adic> {
    /// A polynomial in the variable of the chart, times p^`exponent`, as one in y. Its value is right modulo p^`precision`.
    fn in_y(&self, polynomial: &[Limbs], exponent: i64, precision: i64) -> Exacts {
        let base = &self.keys.base;
        let exponent = exponent - self.chart.inner_scale * (polynomial.len() as i64 - 1);
        let digits = (precision - exponent).max(1);
        let ring = self.keys.ring(digits);
        let exact =
            |(at, own): (usize, &Limbs)| base.field.exact(&ring.integers, own, exponent - self.chart.scale * at as i64);
        control::collected(self.chart.without_inner_scale(base, polynomial, digits).iter().enumerate().map(exact))
    }

    /// Monic polynomials in y with their values at a root. Each has the largest value for its degree, and their values per degree
    /// are the records among all degrees below that of the factor.
    pub fn okutsu_frame(&self) -> Vec<(Exacts, Rational64)> {
        let graded = &self.keys.graded;
        let key = |(level, slope): (usize, Rational64)| {
            let key = &self.keys.polynomials[level];
            let scale = self.chart.total_scale() * (key.len() as i64 - 1);
            (self.in_y(key, scale, scale + slope.to_integer() + 1), slope + scale)
        };
        graded.slopes().into_iter().enumerate().filter(|&(level, _)| graded.radix(level) > 1).map(key).collect()
    }
}

/// The Eisenstein model of the field of a branch, to some digits of p.
pub struct FieldModel<'a> {
    pub(super) integers: Integers<'a>,
    /// The order of the different.
    pub different: i64,
    root: Scaled,
    uniformizer: Scaled,
    /// U and E without their leading 1. The coefficient of b^i T^j in E has the index i + f j.
    pub tails: [Exacts; 2],
}

impl<'a> FieldModel<'a> {
    /// The model with at least `precision` digits, and enough that it defines the field. The tree is exact.
    pub(super) fn new(tree: &OmTree<Adic>, branch: &'a Branch<Adic>, precision: i64) -> Result<Self> {
        let field = &branch.keys.base.field;
        let residues = branch.keys.graded.field();
        let discriminant = branch.discriminant(&tree.lifter).expect("an exact factor shows its discriminant");
        let different = (discriminant / branch.residue_degree() as i128) as i64;
        let digits = precision.max(2).max(2 * different / branch.ramification() as i64 + 1);
        let integers = Integers::new(tree, branch, digits)?;

        let mut unramified = integers.ring.monomial(branch.residue_degree());
        let power = residues.pow(&residues.generator(), &branch.residue_degree().into());
        unramified = integers.ring.add(&unramified, &field.lift(residues, &residues.neg(&power)));
        let root = integers.unramified_root(&unramified);
        let exacts = |ring: &TruncatedRing<Adic>, numbers: &[Limbs]| -> Exacts {
            numbers.iter().map(|own| field.exact(&ring.integers, own, 0)).collect()
        };
        let mut tails = [exacts(&integers.ring, &unramified[..branch.residue_degree()]), Vec::new()];
        if branch.ramification() == 1 {
            tails[1] = control::filled(branch.degree(), Default::default());
            tails[1][0] = field.neg(&field.power(1));
            let uniformizer = integers.ring.shifted(&integers.one(), 1);
            return Ok(Self { integers, different, root, uniformizer, tails });
        }
        let uniformizer = integers.initial_inverse(-1, &residues.one());
        let mut model = Self { integers, different, root, uniformizer, tails };
        let basis = model.basis();
        let power = model.integers.mul(&basis[basis.len() - branch.residue_degree()], &model.uniformizer);
        let ring = branch.keys.ring(digits);
        model.tails[1] = exacts(&ring, &ring.sub(&[], &model.integers.coordinates(&basis, &[power])[0]));
        Ok(model)
    }

    /// The digits of p to which U and E vanish at the lift and the uniformizer.
    pub fn digits(&self) -> i64 {
        self.integers.digits
    }

    /// The b^i pi^j.
    pub(super) fn basis(&self) -> Vec<Scaled> {
        let Integers { branch, .. } = self.integers;
        let of_uniformizer = self.integers.powers(self.integers.one(), &self.uniformizer, branch.ramification());
        let multiples = |power| self.integers.powers(power, &self.root, branch.residue_degree());
        of_uniformizer.into_iter().flat_map(multiples).collect()
    }

    /// An integer times p^`exponent` as a polynomial in y, whose value is right modulo p^`precision`.
    pub(super) fn in_y(&self, a: &Scaled, exponent: i64, precision: i64) -> Exacts {
        let Integers { branch, ring, .. } = &self.integers;
        let a = dense::trimmed(&ring.integers, a);
        if a.is_empty() { Vec::new() } else { branch.in_y(a, exponent - branch.loss(), precision) }
    }

    /// b, as a polynomial in y.
    pub fn lift(&self) -> Exacts {
        self.in_y(&self.root, 0, self.digits())
    }

    /// pi, as a polynomial in y.
    pub fn uniformizer(&self) -> Exacts {
        self.in_y(&self.uniformizer, 0, self.digits())
    }

    /// The vertices of the Newton polygon of E(pi T + pi) / pi^e from the degree 1 on, in orders. They lie at powers of p and at e.
    pub fn ramification_polygon(&self) -> Vec<(i64, i64)> {
        let branch = self.integers.branch;
        let field = &branch.keys.base.field;
        let ramification = branch.ramification() as i64;
        let p = i64::try_from(field.natural_power(1)).unwrap_or(i64::MAX);
        let powers_of_p = || std::iter::successors(Some(1), |power: &i64| power.checked_mul(p));
        let of_factorial = |n: i64| powers_of_p().skip(1).map(|power| n / power).sum::<i64>();
        let of_coefficient =
            |coordinates: &[Exact<Adic>]| coordinates.iter().filter_map(|own| field.valuation(own)).min();
        let valuations: Vec<_> =
            self.tails[1].chunks(branch.residue_degree()).map(of_coefficient).chain([Some(0)]).collect();
        let point = |i: i64| {
            let of_term = |k: i64| {
                let of_binomial = of_factorial(k) - of_factorial(i) - of_factorial(k - i);
                Some(ramification * (valuations[k as usize]? + of_binomial - 1) + k)
            };
            (i, control::paced(i..=ramification).filter_map(of_term).min().expect("E is monic").into())
        };
        let abscissas = powers_of_p().take_while(|&power| power < ramification).chain([ramification]);
        Newton::hull(abscissas.map(point)).vertices().iter().map(|(at, order)| (*at, ceiling(order))).collect()
    }
}

impl Factorization<Adic> {
    /// The model of the field of a factor. Fails unless the polynomial is exact and squarefree.
    pub fn model(&self, address: Address, precision: i64) -> Result<FieldModel<'_>> {
        self.check_separable()?;
        FieldModel::new(self.tree(address), self.branch(address), precision)
    }
}
