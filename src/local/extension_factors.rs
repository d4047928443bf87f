//! Factors over the field of a polynomial m that is irreducible over Q_p, in the powers of its root.
//!
//! The factorizer works over the Eisenstein model of that field. The image of the root is inexact there, so its digits are doubled
//! until they determine the factors.

use super::base::Exact;
use super::branch::Branch;
use super::branch_integers::{Integers, Scaled};
use super::factorization::{Address, Factorization};
use super::field_model::{Exacts, FieldModel};
use super::grow::Depth;
use super::lifting::too_little_precision;
use super::om_tree::{OmTree, Roots};
use super::p_adic::Adic;
use crate::control::{self, ErrorKind, Result, bail};
use crate::kernel::Limbs;
use crate::valued::{Eisenstein, Inexact, Model, Valued, checked_valuation};

/// The digits of the first model beyond those that are asked for.
const SPARE_DIGITS: i64 = 8;

/// The maps between the powers of the root y of m and the field of a model. They are right up to a relative precision.
struct ModelEmbedding<'a> {
    model: FieldModel<'a>,
    /// The field that the model defines.
    field: Eisenstein,
    basis: Vec<Scaled>,
    /// The coordinates of the first powers of the integer y / p^scale.
    powers: Vec<Vec<Limbs>>,
    /// The digits of p by which the root of E in the field of the branch agrees with the uniformizer.
    digits: i64,
}

impl<'a> ModelEmbedding<'a> {
    /// The embedding for polynomials with up to `len` coefficients.
    fn new(model: FieldModel<'a>, len: usize) -> Self {
        let Integers { branch, ring, .. } = &model.integers;
        let base = &branch.keys.base;
        let chart = &branch.chart;
        let linear =
            [&chart.center, &base.field.power(chart.inner_scale)].map(|own| base.field.residue(&ring.integers, own, 0));
        let powers = model.integers.powers(model.integers.one(), &model.integers.of_polynomial(&linear), len);
        let basis = model.basis();
        let powers = if len > 1 { model.integers.coordinates(&basis, &powers) } else { Vec::new() };
        let field = Eisenstein::new(&base.field, branch.keys.graded.field(), model.tails.clone());
        let digits = model.digits() - num_integer::div_ceil(model.different, field.ramification());
        Self { model, field, basis, powers, digits }
    }

    /// The image of a polynomial in y, and the order of its error unless it is exact.
    fn image(&self, polynomial: &[Exact<Adic>]) -> (Exact<Eisenstein>, Option<i64>) {
        if polynomial.len() <= 1 {
            return (self.field.element(polynomial.to_vec()), None);
        }
        let Integers { branch, ring, .. } = &self.model.integers;
        let numbers = self.field.numbers();
        let least = branch.least_valuation(polynomial);
        let scaled = |(at, own)| numbers.residue(&ring.integers, own, least - branch.chart.scale * at as i64);
        let scaled: Vec<_> = polynomial.iter().enumerate().map(scaled).collect();
        let coordinates = self.model.integers.combination(&self.powers, &scaled);
        let image =
            self.field.element(coordinates.iter().map(|own| numbers.exact(&ring.integers, own, least)).collect());
        (image, Some((least + self.digits) * self.field.ramification()))
    }

    /// A polynomial in y whose image is an element modulo p^`precision`. `None` if the model has too few digits for that.
    fn preimage(&self, element: &Exact<Eisenstein>, precision: i64) -> Option<Exacts> {
        let ramification = self.field.ramification();
        let of_p = self.field.valuation(element).map(|order| order.div_euclid(ramification));
        let Some(of_p) = of_p.filter(|&of_p| of_p < precision) else { return Some(Vec::new()) };
        (precision - of_p <= self.digits).then(|| {
            let ring = self.field.quotient((precision - of_p) * ramification);
            let coordinates = self.field.class_of(&ring, element, of_p, 0);
            self.model.in_y(&self.model.integers.combination(&self.basis, &coordinates), of_p, precision)
        })
    }
}

/// Keeps the branches whose factors are wanted.
type Choice<'a> = &'a dyn Fn(&mut Vec<&Branch<Eisenstein>>);

/// An irreducible factor over an extension of Q_p.
pub struct ExtensionFactor {
    /// Its coefficients below the leading 1, as polynomials in the root of m.
    pub tail: Vec<Exacts>,
    pub branch: Branch<Eisenstein>,
}

/// The numbers that isomorphic fields share.
#[derive(PartialEq)]
struct FieldInvariants {
    degree: usize,
    ramification: usize,
    /// The valuation of the discriminant.
    discriminant: Option<i128>,
}

/// The field of a polynomial m that is irreducible over Q_p.
pub struct AdicExtension {
    factorization: Factorization<Adic>,
    address: Address,
}

impl AdicExtension {
    /// Fails unless the polynomial, which `subject` names, is irreducible.
    pub fn new(base: &Adic, modulus: Exacts, subject: &str) -> Result<Self> {
        let factorization = Factorization::of_exact(base, modulus)?;
        let p = base.field.natural_power(1);
        match *factorization.addresses() {
            [] => bail!(Invalid, "{subject} is a constant, and defines no field"),
            ref all if all.iter().any(|&own| factorization.multiplicity(own) > 1) => {
                bail!(Invalid, "{subject} is reducible, with a repeated factor")
            }
            [address] => Ok(Self { factorization, address }),
            ref all => bail!(Invalid, "{subject} is reducible over Qp({p}), where it has {} factors", all.len()),
        }
    }

    fn invariants(&self) -> FieldInvariants {
        let branch = self.factorization.branch(self.address);
        let discriminant = self.factorization.discriminant(self.address);
        FieldInvariants { degree: branch.degree(), ramification: branch.ramification(), discriminant }
    }

    /// The factors of a squarefree polynomial of positive degree, modulo p^`precision`.
    pub fn factors(&self, polynomial: &[Exacts], precision: i64) -> Result<Vec<ExtensionFactor>> {
        self.some_factors(polynomial, precision, &|_| {})
    }

    /// A root modulo p^`precision` of the polynomial of another field, if the two are isomorphic.
    pub fn isomorphism(&self, other: &Self, precision: i64) -> Result<Option<Exacts>> {
        if self.invariants() != other.invariants() {
            return Ok(None);
        }
        let lifter = &other.factorization.tree(other.address).lifter;
        let constants = control::collected(lifter.sides.coefficients.chunks(1).map(<[_]>::to_vec));
        let first_linear = |branches: &mut Vec<&Branch<Eisenstein>>| {
            branches.retain(|branch| branch.degree() == 1);
            branches.truncate(1);
        };
        let factor = self.some_factors(&constants, precision, &first_linear)?.pop();
        Ok(factor.map(|factor| factor.tail[0].iter().map(|own| lifter.base.field.neg(own)).collect()))
    }

    /// The factors whose branches `choose` keeps.
    fn some_factors(&self, polynomial: &[Exacts], precision: i64, choose: Choice) -> Result<Vec<ExtensionFactor>> {
        let tree = self.factorization.tree(self.address);
        let branch = self.factorization.branch(self.address);
        let len = polynomial.iter().map(Vec::len).fold(1, usize::max);
        let of_different = self.invariants().discriminant.unwrap_or(0) / branch.degree() as i128;
        let mut digits = checked_valuation(precision).max(0) + of_different as i64 + SPARE_DIGITS;
        loop {
            let embedding = ModelEmbedding::new(FieldModel::new(tree, branch, digits)?, len);
            match embedding.factors(polynomial, precision, choose) {
                Err(error) if error.kind() == ErrorKind::Precision => digits = 2 * embedding.model.digits(),
                factors => return factors,
            }
        }
    }
}

impl ModelEmbedding<'_> {
    /// Some factors, unless the digits of the model are too few for them.
    fn factors(&self, polynomial: &[Exacts], precision: i64, choose: Choice) -> Result<Vec<ExtensionFactor>> {
        let (values, exponents) = control::paced(polynomial).map(|own| self.image(own)).unzip();
        let image = Inexact::new(&self.field, Model::Newton, values, exponents);
        let tree = OmTree::grown(&self.field, &image, Roots::All, Depth::Branches)?;
        let mut branches = control::collected(tree.positions()?.into_iter().map(|position| tree.branch(position)));
        choose(&mut branches);
        let order = checked_valuation(precision.saturating_mul(self.field.ramification()));
        tree.lift(&control::collected(branches.iter().map(|&branch| (branch, branch.demand(order)))))?;
        let factor = |branch: &Branch<Eisenstein>| {
            let tail =
                branch.factor(order)[..branch.degree()].iter().map(|own| self.preimage(own, precision)).collect();
            let Some(tail) = tail else { return Err(too_little_precision("a factor")) };
            Ok(ExtensionFactor { tail, branch: branch.clone() })
        };
        branches.into_iter().map(factor).collect()
    }
}
