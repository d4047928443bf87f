//! The public integral basis, of a curve or of a number field.

use std::fmt;
use std::sync::Arc;

use num_bigint::BigUint;

use super::factoring::dense;
use super::numbers::{export_natural, import_natural, narrow};
use super::{Field, Offered, Polynomial};
use crate::control::{Result, bail, guard};
use crate::curve::{Basis, Curve, Quotient};
use crate::field::{self, Integer, Natural, Rational, Rationals, is_probable_prime};
use crate::local::Adic;
use crate::number::{AdicBasis, Algebra, IntegerBasis, MaximalOrder};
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
    /// A monic polynomial in x, or a positive integer.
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
        Ok(Polynomial::in_x(&self.curve.field, &self.basis.discriminant(&self.curve)?))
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

/// A basis over Z: one that is maximal at a prime, or at all.
#[derive(Clone)]
enum NumberBasis {
    Local(AdicBasis),
    Maximal(MaximalOrder),
}

impl NumberBasis {
    fn basis(&self) -> &IntegerBasis {
        let (Self::Local(AdicBasis { basis, .. }) | Self::Maximal(MaximalOrder { basis, .. })) = self;
        basis
    }

    fn index(&self) -> Vec<(Natural, u64)> {
        match self {
            Self::Local(own) => {
                Vec::from_iter((own.index > 0).then(|| (own.base.field.natural_power(1), narrow(own.index) as u64)))
            }
            Self::Maximal(order) => order.index.clone(),
        }
    }
}

impl Source for NumberBasis {
    fn hermite(&self) -> IntegralBasis {
        let mut reduced = self.clone();
        let (Self::Local(AdicBasis { basis, .. }) | Self::Maximal(MaximalOrder { basis, .. })) = &mut reduced;
        *basis = basis.clone().hermite();
        IntegralBasis::of_number_field(reduced)
    }

    fn discriminant(&self) -> Result<Polynomial> {
        Ok(match self {
            Self::Local(own) => number(own.base.field.natural_power(own.discriminant()?)),
            Self::Maximal(order) => number(order.discriminant.clone()),
        })
    }

    fn over_one_denominator(&self) -> Result<(Vec<Polynomial>, Polynomial)> {
        let (numerators, denominator) = self.basis().over_one_denominator();
        Ok((numerators.iter().map(|numerator| Polynomial::univariate_over_q(numerator)).collect(), number(denominator)))
    }
}

/// Q_p, unless p is no prime.
pub(super) fn adic(p: &Natural) -> Result<Adic> {
    Ok(Adic { residues: Field::prime(&export_natural(p))?.general(), field: PAdic::new(p.clone()) })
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
            multiplier: Polynomial::in_x(field, &basis.multiplier),
            index: basis
                .index
                .iter()
                .map(|power| (Polynomial::in_x(field, &power.base), narrow(power.exponent) as u64))
                .collect(),
            source: Box::new(CurveBasis { curve: curve.clone(), basis }),
        }))
    }

    fn of_number_field(source: NumberBasis) -> Self {
        let element = |(numerator, denominator): (Vec<_>, Integer)| BasisElement {
            numerator: Polynomial::univariate_over_q(&numerator),
            denominator: number(denominator),
        };
        Self(Arc::new(Published {
            elements: source.basis().elements().into_iter().map(element).collect(),
            multiplier: number(source.basis().multiplier.clone()),
            index: source.index().into_iter().map(|(base, exponent)| (number(base), exponent)).collect(),
            source: Box::new(source),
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

    /// The index of the ring of z in that of the basis, as powers of coprime monic polynomials in x, or of coprime
    /// integers.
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
            let base = adic(&import_natural(p))?;
            Ok(IntegralBasis::of_number_field(NumberBasis::Local(AdicBasis::new(base, &self.algebra()?)?)))
        })
    }

    /// For a squarefree polynomial in one variable over Q, a basis of the ring of integers. Its
    /// [discriminant](IntegralBasis::discriminant) has its sign.
    ///
    /// The order is proved maximal. That may need the primes of a divisor of the discriminant. If a short search does not find
    /// them, the error is of the kind `Limit` and states that divisor, and its primes can be given as `hints`.
    ///
    /// ```
    /// use contact::{Field, Polynomial};
    ///
    /// let order = Polynomial::parse(&Field::rationals(), &["t"], "t^3 - t^2 - 2*t - 8")?.maximal_order(&[])?;
    /// assert_eq!(order.discriminant()?.to_text(&["t"])?, "-503");
    /// # Ok::<(), contact::Error>(())
    /// ```
    pub fn maximal_order(&self, hints: &[BigUint]) -> Result<IntegralBasis> {
        guard(|| {
            let hints: Vec<_> = hints.iter().map(import_natural).collect();
            if let Some(composite) = hints.iter().find(|hint| !is_probable_prime(hint)) {
                bail!(Invalid, "the hint {composite} is no prime");
            }
            let order = MaximalOrder::new(&self.algebra()?, &hints, &adic)?;
            Ok(IntegralBasis::of_number_field(NumberBasis::Maximal(order)))
        })
    }

    /// The algebra of a squarefree polynomial in one variable over Q.
    pub(super) fn algebra(&self) -> Result<Algebra> {
        Algebra::new(dense(&Rationals, &self.to_rationals()?)?)
    }
}

impl fmt::Debug for IntegralBasis {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.debug_struct("IntegralBasis").field("elements", &self.0.elements).finish_non_exhaustive()
    }
}
