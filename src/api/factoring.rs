//! Factors, gcds and resultants of exact polynomials.

use super::local_field::checked_degree;
use super::{Offered, Polynomial, dispatch};
use crate::control::{self, Result, bail, guard};
use crate::curve::{Component, components, content, laurent_discriminant};
use crate::factor::{Factor, irreducible_factors, multivariate};
use crate::field::{Field, Rationals};
use crate::poly::multivariate::Multivariate;
use crate::poly::{Sparse, Univariate, checked_exponent};

/// The largest degree of an operand.
const MAX_DEGREE: usize = 1 << 22;

/// An irreducible factor of a [`Polynomial`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct IrreducibleFactor {
    /// The factor, with the leading coefficient 1.
    pub polynomial: Polynomial,
    /// Its total degree.
    pub degree: usize,
    /// The exponent of its largest power that divides the polynomial.
    pub multiplicity: usize,
}

impl Polynomial {
    /// The leading coefficient, as a constant polynomial, and the monic irreducible factors. They ascend by degree, in
    /// an order that depends on them alone. Zero is refused.
    ///
    /// This, [`gcd`](Self::gcd) and [`resultant`](Self::resultant) take one variable, no negative exponent, and a
    /// degree up to 2^22. This also takes two variables, and over Q both it and `gcd` take any number. The factors
    /// then ascend by their degree in the last, and a leading coefficient is that of the term that is printed first.
    ///
    /// ```
    /// use contact::Polynomial;
    ///
    /// let (unit, factors) = Polynomial::parse(&"Q[i]/(i^2+1)".parse()?, &["x"], "3*(x^2 + 1)^2")?.factor()?;
    /// assert_eq!(unit.to_text(&["x"])?, "3");
    /// assert_eq!((factors[0].polynomial.to_text(&["x"])?.as_str(), factors[0].multiplicity), ("x - i", 2));
    /// assert_eq!(factors.len(), 2);
    /// # Ok::<(), contact::Error>(())
    /// ```
    pub fn factor(&self) -> Result<(Self, Vec<IrreducibleFactor>)> {
        guard(|| match self.variables() {
            2 => self.check_curve().and_then(|()| dispatch!(&*self.0, (field, f) => factor_plane(field, f))),
            3.. => self.factor_over_q(),
            _ => dispatch!(&*self.0, (field, f) => factor_univariate(field, &dense(field, f)?)),
        })
    }

    /// The monic greatest common divisor. That of two zeros is zero.
    pub fn gcd(&self, other: &Self) -> Result<Self> {
        guard(|| {
            dispatch!(&*self.0, (field, a) => {
                let b = other.beside(field, a)?;
                if a.variables() > 1 {
                    return Ok(self.monic_like(&multivariate::gcd(&self.multivariate()?, &other.multivariate()?)));
                }
                Ok(Self::univariate(field, dense(field, a)?.gcd(field, &dense(field, b)?)))
            })
        })
    }

    /// The quotient by a polynomial that divides this one, in any number of variables. It may have negative exponents,
    /// so every monomial divides.
    pub fn div_exact(&self, divisor: &Self) -> Result<Self> {
        guard(|| {
            dispatch!(&*self.0, (field, a) => {
                let b = divisor.beside(field, a)?;
                if b.is_empty() {
                    bail!(Invalid, "the divisor is zero");
                }
                let Some(quotient) = a.exact_quotient(field, b) else { bail!(Invalid, "the division leaves a remainder") };
                quotient.exponents().iter().try_for_each(|&exponent| checked_exponent(exponent.into()).map(drop))?;
                Ok(Self::wrap(field, quotient))
            })
        })
    }

    /// For an operation in several variables.
    pub(super) fn multivariate(&self) -> Result<Multivariate> {
        let Ok(terms) = self.to_rationals() else {
            bail!(
                Unsupported,
                "in {} variables the operation needs the field Q, not {}",
                self.variables(),
                self.field()
            );
        };
        if let Some(exponent) = terms.exponents().iter().find(|&&exponent| exponent < 0) {
            bail!(Invalid, "the operation needs polynomials, and the exponent {exponent} is negative");
        }
        Ok(terms.clone().into())
    }

    /// The monic multiple of f, in the variables of this polynomial.
    fn monic_like(&self, f: &Multivariate) -> Self {
        let monic = f.scaled(&Rationals.inv(&f.leading_number()).unwrap_or_default());
        Self::of_rationals(&monic.widened(self.variables()))
    }

    fn factor_over_q(&self) -> Result<(Self, Vec<IrreducibleFactor>)> {
        let f = self.multivariate()?;
        if f.is_zero() {
            bail!(Invalid, "the polynomial is zero, and has no factorization");
        }
        let factors = multivariate::sorted_factors(&f, self.variables());
        let total_degree = |row: &[i64]| row.iter().fold(0, |sum: usize, &e| sum.saturating_add(e as usize));
        let described = factors.iter().map(|(factor, multiplicity)| IrreducibleFactor {
            degree: factor.terms().map(|(row, _)| total_degree(row)).max().unwrap_or(0),
            polynomial: self.monic_like(factor),
            multiplicity: *multiplicity,
        });
        let unit = Sparse::monomial(&Rationals, &vec![0; self.variables()], f.leading_number());
        Ok((Self::of_rationals(&unit), described.collect()))
    }

    /// For a polynomial in x and y, its largest factor that is a polynomial in x: monic, and in one variable. Negative
    /// powers of x do not count, so the content of `y + 1/x` is 1. Zero is refused.
    ///
    /// The [`gcd`](Self::gcd) runs over the coefficients in y from the shortest, and its limit on degrees holds for
    /// those that it reaches before it is 1.
    ///
    /// ```
    /// use contact::{Field, Polynomial};
    ///
    /// let f = Polynomial::parse(&Field::rationals(), &["x", "y"], "2*x*(x + 1)*(x*y^2 - 3)")?;
    /// assert_eq!(f.content()?.to_text(&["x"])?, "x^2 + x");
    /// # Ok::<(), contact::Error>(())
    /// ```
    pub fn content(&self) -> Result<Self> {
        guard(|| {
            if self.variables() != 2 {
                bail!(Invalid, "the content needs two variables, not {}", self.variables());
            }
            dispatch!(&*self.0, (field, f) => Ok(Self::wrap(field, content(field, f)?)))
        })
    }

    /// The discriminant in y of a polynomial in x and y, as one in x and y. Powers of x may be negative.
    ///
    /// ```
    /// use contact::{Field, Polynomial};
    ///
    /// let f = Polynomial::parse(&Field::rationals(), &["x", "y"], "x*(y^2 - x)")?;
    /// assert_eq!(f.discriminant()?.to_text(&["x", "y"])?, "4*x^3");
    /// # Ok::<(), contact::Error>(())
    /// ```
    pub fn discriminant(&self) -> Result<Self> {
        guard(|| {
            self.check_plane()?;
            dispatch!(&*self.0, (field, f) => Ok(Self::wrap(field, laurent_discriminant(field, f)?)))
        })
    }

    /// The determinant of Sylvester's matrix, as a polynomial in no variable: `lc(self)^deg(other)` times the values of
    /// `other` at the roots of `self`. It is zero if either is zero.
    pub fn resultant(&self, other: &Self) -> Result<Self> {
        guard(|| {
            dispatch!(&*self.0, (field, a) => {
                let b = other.beside(field, a)?;
                Ok(Self::element(field, dense(field, a)?.resultant(field, &dense(field, b)?)))
            })
        })
    }
}

fn factor_univariate<F: Offered>(field: &F, f: &Univariate<F>) -> Result<(Polynomial, Vec<IrreducibleFactor>)> {
    let Some(leading) = f.last() else { bail!(Invalid, "the polynomial is zero, and has no factorization") };
    let described =
        irreducible_factors(field, f).into_iter().map(|Factor { polynomial, multiplicity }| IrreducibleFactor {
            degree: polynomial.degree(),
            polynomial: Polynomial::univariate(field, polynomial),
            multiplicity,
        });
    Ok((Polynomial::univariate(field, Univariate::constant(leading.clone())), described.collect()))
}

fn factor_plane<F: Offered>(field: &F, f: &Sparse<F>) -> Result<(Polynomial, Vec<IrreducibleFactor>)> {
    let Some(leading) = f.coefficients().last() else {
        bail!(Invalid, "the polynomial is zero, and has no factorization")
    };
    checked_degree(f.column(1).max().unwrap_or(0))?;
    let described =
        components(field, f)?.into_iter().map(|Component { polynomial: factor, multiplicity }| IrreducibleFactor {
            degree: factor.terms().map(|(row, _)| row[0] + row[1]).max().unwrap_or(0) as usize,
            polynomial: Polynomial::wrap(field, factor),
            multiplicity,
        });
    Ok((Polynomial::wrap(field, Sparse::monomial(field, &[0, 0], leading.clone())), described.collect()))
}

/// A polynomial in one variable, in its dense form.
pub(super) fn dense<F: Field>(field: &F, f: &Sparse<F>) -> Result<Univariate<F>> {
    let mut coefficients = field.zeros(dense_len(f.variables(), f.exponents())?);
    for (row, coefficient) in f.terms() {
        control::work(field.effort(coefficient));
        coefficients[row[0] as usize] = coefficient.clone();
    }
    Ok(Univariate::new(coefficients))
}

fn dense_len(variables: usize, exponents: &[i64]) -> Result<usize> {
    match *exponents {
        _ if variables != 1 => bail!(Unsupported, "the operation takes one variable, not {variables}"),
        [] => Ok(0),
        [least, ..] if least < 0 => {
            bail!(Invalid, "the operation needs polynomials, and the exponent {least} is negative")
        }
        [.., degree] if degree > MAX_DEGREE as i64 => {
            bail!(Limit, "the degree {degree} is past the limit of 2^{}", MAX_DEGREE.ilog2())
        }
        [.., degree] => Ok(degree as usize + 1),
    }
}
