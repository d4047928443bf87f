//! The finite extensions of Q_p in public: their models, factors over them, and their isomorphisms.

use num_bigint::BigUint;
use num_rational::Rational64;

use super::branches::described;
use super::factoring::dense;
use super::integral_basis::adic;
use super::local_field::OfferedLocal;
use super::numbers::import_natural;
use super::{Field, LocalFactor, LocalFactors, Polynomial};
use crate::control::{self, Result, bail, guard};
use crate::factor;
use crate::field::{Element, Field as _, Rationals};
use crate::local::{Adic, AdicExtension, Exact, ExtensionFactor};
use crate::poly::{Sparse, Univariate};
use crate::valued::{PAdic, Valued, checked_valuation};

/// The field L of an irreducible factor over Q_p, as an unramified extension and an Eisenstein polynomial over that. Both
/// polynomials have integer coefficients, and enough digits to define L exactly.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct EisensteinModel {
    /// U(b), of the degree f. It is monic, and irreducible modulo p.
    pub unramified: Polynomial,
    /// E(b, T), monic of the degree e in T, and reduced modulo U.
    pub eisenstein: Polynomial,
    /// A polynomial in y whose value is b, to the precision that was asked.
    pub lift: Polynomial,
    /// A polynomial in y of the order 1. With the lift it satisfies E to that precision.
    pub uniformizer: Polynomial,
    /// The order d of the different.
    pub different: u64,
    /// The vertices of the Newton polygon of E(pi T + pi) / pi^e in orders, from (1, d - e + 1) to (e, 0).
    pub ramification_polygon: Vec<(i64, i64)>,
}

/// The polynomial over Q in two variables that is monic in the second, from its lower coefficients.
fn monic_in_second<'a>(field: &PAdic, tail: impl Iterator<Item = &'a [Exact<Adic>]>) -> Polynomial {
    let one = [field.power(0)];
    let mut coefficients: Vec<&[_]> = tail.collect();
    coefficients.push(&one);
    let mut exponents = Vec::new();
    let mut numbers = Vec::new();
    for (degree, coefficient) in (0..).zip(coefficients) {
        for (exponent, number) in (0..).zip(coefficient).filter(|(_, own)| field.valuation(own).is_some()) {
            control::extend(&mut exponents, [exponent, degree].into_iter());
            control::push(&mut numbers, field.rational(number, 0));
        }
    }
    Polynomial::of_rationals(&Sparse::new(&Rationals, 2, exponents, numbers))
}

impl LocalFactors {
    /// Over Q_p, an Okutsu frame of a factor: monic keys of ascending degrees, with their valuations at its roots. Let w(m) be the
    /// largest valuation of a monic polynomial of the degree m, over m. A key attains it at m = 1, and wherever w sets a record below
    /// the degree of the factor.
    pub fn okutsu_frame(&self, index: usize) -> Result<Vec<(Polynomial, Rational64)>> {
        guard(|| {
            let branches = self.over_p_adics("Okutsu frames")?;
            let frame = branches.factorization.branch(branches.address(index)?).okutsu_frame();
            Ok(frame.iter().map(|(key, slope)| (branches.base.field.export(key), *slope)).collect())
        })
    }

    /// Over Q_p, the model of the field of a factor, to at least `precision` digits. Fails unless the polynomial is exact and
    /// squarefree.
    ///
    /// ```
    /// use contact::LocalPolynomial;
    ///
    /// let model = LocalPolynomial::parse(&"Qp(2)".parse()?, &["y"], "y^4 + 1")?.factor(0)?.model(0, 10)?;
    /// assert_eq!(model.different, 8);
    /// assert_eq!(model.ramification_polygon, [(1, 5), (2, 2), (4, 0)]);
    /// # Ok::<(), contact::Error>(())
    /// ```
    pub fn model(&self, index: usize, precision: i64) -> Result<EisensteinModel> {
        guard(|| {
            let branches = self.over_p_adics("Eisenstein models")?;
            let field = &branches.base.field;
            let model = branches.factorization.model(branches.address(index)?, checked_valuation(precision))?;
            let [unramified, eisenstein] = &model.tails;
            Ok(EisensteinModel {
                unramified: field.export(&[&unramified[..], &[field.power(0)]].concat()),
                eisenstein: monic_in_second(field, eisenstein.chunks(unramified.len())),
                lift: field.export(&model.lift()),
                uniformizer: field.export(&model.uniformizer()),
                different: model.different as u64,
                ramification_polygon: model.ramification_polygon(),
            })
        })
    }
}

impl Polynomial {
    /// The field of this polynomial over Q_p. `subject` names it in a refusal.
    fn adic_extension(&self, base: &Adic, subject: &str) -> Result<AdicExtension> {
        AdicExtension::new(base, base.exacts(&dense(&Rationals, &self.to_rationals()?)?), subject)
    }

    /// For a polynomial in one variable over `Q[a]/(m)`, its monic irreducible factors over `Q_p[a]/(m)`, by ascending degree and
    /// then multiplicity. Their errors have a valuation of at least `precision`, where that of p is 1. Ramification indices and
    /// residue degrees are relative. Fails if m is reducible over Q_p.
    ///
    /// ```
    /// use contact::Polynomial;
    ///
    /// let factors = Polynomial::parse(&"Q[a]/(a^2+1)".parse()?, &["y"], "y^4 + 1")?.p_adic_factors(&2u8.into(), 10)?;
    /// assert_eq!((factors.len(), factors[0].ramification), (2, 2));
    /// # Ok::<(), contact::Error>(())
    /// ```
    pub fn p_adic_factors(&self, p: &BigUint, precision: i64) -> Result<Vec<LocalFactor>> {
        guard(|| {
            let field = self.field();
            if field.characteristic() != BigUint::ZERO || field.generator().is_none() {
                bail!(Invalid, "a polynomial over an extension of Q_p lies over some Q[a]/(m), and not over {field}");
            }
            let base = adic(&import_natural(p))?;
            let extension = field.modulus()?.adic_extension(&base, "the modulus")?;
            let numbers = field.general();
            let polynomial = dense(&numbers, &self.general_terms())?;
            if polynomial.is_zero() {
                bail!(Invalid, "the polynomial is zero, and has no factorization");
            }
            let rationals = numbers.prime_field();
            let in_powers = |own: &Element| {
                let coordinates: Univariate<Rationals> =
                    numbers.coordinates(own).iter().map(|number| rationals.lift(number)).collect();
                base.exacts(&coordinates)
            };
            let mut factors = Vec::new();
            for part in factor::squarefree(&numbers, &polynomial) {
                let coefficients = control::collected(part.polynomial.iter().map(in_powers));
                for ExtensionFactor { tail, branch } in extension.factors(&coefficients, precision)? {
                    let factor = monic_in_second(&base.field, tail.iter().map(Vec::as_slice)).gathered(&field)?;
                    let residues = &branch.keys.graded.base;
                    let residues =
                        Field::wrap(&if residues.degree() > 1 { residues.named("b") } else { residues.clone() });
                    control::push(&mut factors, described(&branch, factor, part.multiplicity, &residues));
                }
            }
            control::sort_by_key(&mut factors, |factor| (factor.degree, factor.multiplicity));
            Ok(factors)
        })
    }

    /// For two polynomials over Q that are irreducible over Q_p, a root of `other` in the field of this one, as a polynomial in its
    /// root modulo p^`precision`. `None` unless the two fields are isomorphic.
    pub fn p_adic_isomorphism(&self, other: &Self, p: &BigUint, precision: i64) -> Result<Option<Self>> {
        guard(|| {
            let base = adic(&import_natural(p))?;
            let own = self.adic_extension(&base, "the first polynomial")?;
            let root = own.isomorphism(&other.adic_extension(&base, "the second polynomial")?, precision)?;
            Ok(root.map(|root| base.field.export(&root)))
        })
    }
}
