//! The public integral basis, of a curve or of a number field at a prime.

use std::fmt;
use std::sync::Arc;

use num_bigint::BigUint;

use super::curve::in_x;
use super::factoring::dense;
use super::numbers::{import_natural, narrow};
use super::{Field, Offered, Polynomial};
use crate::control::{Result, guard};
use crate::curve::{AdicBasis, Basis, Curve, Quotient};
use crate::field::{self, Rational, Rationals};
use crate::local::Adic;
use crate::valued::PAdic;

/// A triangular basis of a ring of integral elements: its element i has the degree i in y.
///
/// Its polynomials have the variables of the equation. It holds the ring of z = A y, where the
/// [multiplier](Self::multiplier) A makes z integral, and is 1 for a monic equation.
#[derive(Clone)]
pub struct IntegralBasis(Arc<Published>);

/// An element of an [`IntegralBasis`], in lowest terms.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct BasisElement {
    /// Monic in y if the equation is.
    pub numerator: Polynomial,
    /// A monic polynomial in x, or a power of p.
    pub denominator: Polynomial,
}

struct Published {
    elements: Vec<BasisElement>,
    multiplier: Polynomial,
    index: Vec<(Polynomial, u64)>,
    source: Box<dyn Source>,
}

/// What can still be asked of the engine's basis.
trait Source: Send + Sync {
    fn hermite(&self) -> IntegralBasis;
    fn discriminant(&self) -> Result<Polynomial>;
    fn over_one_denominator(&self) -> Result<(Vec<Polynomial>, Polynomial)>;
}

struct CurveBasis<F: field::Field> {
    curve: Arc<Curve<F>>,
    basis: Basis<F>,
}

impl<F: Offered> Source for CurveBasis<F> {
    fn hermite(&self) -> IntegralBasis {
        IntegralBasis::of_curve(&self.curve, self.basis.hermite())
    }

    fn discriminant(&self) -> Result<Polynomial> {
        Ok(in_x(&self.curve.field, &self.basis.discriminant(&self.curve)?))
    }

    fn over_one_denominator(&self) -> Result<(Vec<Polynomial>, Polynomial)> {
        let (numerators, denominator) = self.basis.over_one_denominator()?;
        let publish = |polynomial| Polynomial::wrap(&self.curve.field, polynomial);
        Ok((numerators.into_iter().map(publish).collect(), publish(denominator)))
    }
}

fn number(value: impl Into<Rational>) -> Polynomial {
    Polynomial::univariate_over_q(&[value.into()])
}

impl Source for AdicBasis {
    fn hermite(&self) -> IntegralBasis {
        IntegralBasis::of_number_field(AdicBasis::hermite(self))
    }

    fn discriminant(&self) -> Result<Polynomial> {
        Ok(number(self.base.field.natural_power(AdicBasis::discriminant(self)?)))
    }

    fn over_one_denominator(&self) -> Result<(Vec<Polynomial>, Polynomial)> {
        let (numerators, denominator) = AdicBasis::over_one_denominator(self);
        Ok((numerators.iter().map(|numerator| Polynomial::univariate_over_q(numerator)).collect(), number(denominator)))
    }
}

impl IntegralBasis {
    pub(super) fn of_curve<F: Offered>(curve: &Arc<Curve<F>>, basis: Basis<F>) -> Self {
        let field = &curve.field;
        let element = |Quotient { numerator, denominator }| BasisElement {
            numerator: Polynomial::wrap(field, numerator),
            denominator: Polynomial::wrap(field, denominator),
        };
        Self(Arc::new(Published {
            elements: basis.elements().into_iter().map(element).collect(),
            multiplier: in_x(field, &basis.multiplier),
            index: basis.index.iter().map(|power| (in_x(field, &power.base), narrow(power.exponent) as u64)).collect(),
            source: Box::new(CurveBasis { curve: curve.clone(), basis }),
        }))
    }

    fn of_number_field(basis: AdicBasis) -> Self {
        let element = |(numerator, denominator): (Vec<_>, Rational)| BasisElement {
            numerator: Polynomial::univariate_over_q(&numerator),
            denominator: number(denominator),
        };
        Self(Arc::new(Published {
            elements: basis.elements().into_iter().map(element).collect(),
            multiplier: number(basis.multiplier.clone()),
            index: Vec::from_iter(
                (basis.index > 0).then(|| (number(basis.base.field.natural_power(1)), narrow(basis.index) as u64)),
            ),
            source: Box::new(basis),
        }))
    }

    /// By ascending degree.
    pub fn elements(&self) -> &[BasisElement] {
        &self.0.elements
    }

    /// A: a monic polynomial in x, or a positive integer.
    pub fn multiplier(&self) -> &Polynomial {
        &self.0.multiplier
    }

    /// The index of the ring of z in that of the basis, as powers of coprime monic polynomials in x, or as a power of
    /// p.
    pub fn index(&self) -> &[(Polynomial, u64)] {
        &self.0.index
    }

    /// The monic discriminant of the integral closure, or for a basis at one prime its power of that prime. It is zero
    /// if a factor of the equation is inseparable. That of a whole curve takes the discriminant of its equation.
    pub fn discriminant(&self) -> Result<Polynomial> {
        guard(|| self.0.source.discriminant())
    }

    /// The numerators of the elements over their least common denominator, and that.
    pub(crate) fn over_one_denominator(&self) -> Result<(Vec<Polynomial>, Polynomial)> {
        self.0.source.over_one_denominator()
    }

    /// The Hermite form: the one basis of the same ring in which each element is reduced by the earlier ones. It does
    /// not depend on the algorithm, and can cost far more than the basis did.
    pub fn hermite(&self) -> Result<Self> {
        guard(|| Ok(self.0.source.hermite()))
    }
}

impl Polynomial {
    /// For a squarefree polynomial in one variable over Q, a basis of algebraic integers whose ring is maximal at the
    /// prime p.
    ///
    /// ```
    /// use contact::{Field, Polynomial};
    ///
    /// let basis = Polynomial::parse(&Field::rationals(), &["t"], "t^2 - 5")?.p_maximal_basis(&2u8.into())?.hermite()?;
    /// assert_eq!(basis.elements()[1].numerator.to_text(&["t"])?, "t + 1");
    /// assert_eq!(basis.elements()[1].denominator.to_text(&["t"])?, "2");
    /// # Ok::<(), contact::Error>(())
    /// ```
    pub fn p_maximal_basis(&self, p: &BigUint) -> Result<IntegralBasis> {
        guard(|| {
            let residues = Field::prime(p)?;
            let polynomial = dense(&Rationals, &self.to_rationals()?)?;
            let field = PAdic::new(import_natural(p));
            let base = Adic { field, residues: residues.general() };
            Ok(IntegralBasis::of_number_field(AdicBasis::new(base, polynomial)?))
        })
    }
}

impl fmt::Debug for IntegralBasis {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.debug_struct("IntegralBasis").field("elements", &self.0.elements).finish_non_exhaustive()
    }
}
