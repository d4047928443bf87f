//! Integral bases over `K[x]`: the choice of an integral variable, of the primes and of the algorithm.
//!
//! The variable is z = A y. A has each index prime to the least power that makes z integral there, and is a
//! elsewhere. At those other factors of a, Dedekind's order is maximal, and its basis is the quotients of the
//! polynomial of z by powers of z.

use std::fmt;

use super::completion::LocalBasis;
use super::prime::{Prime, general_completion, valuation, with_completion};
use super::triangular::{BasisElement, OverDenominator, PrimePower, Triangular};
use super::{Curve, X, boehm, trager, van_hoeij};
use crate::control::{self, Result, bail};
use crate::field::Field;
use crate::poly::{Bivariate, PolynomialMatrix, Sparse, Univariate};

/// A way to an integral basis. All give the same module.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Algorithm {
    /// Products of the keys of the contact towers above each prime. It serves every characteristic, and is the fastest.
    #[default]
    Contact,
    /// Linear systems on Puiseux series, one power of a prime at a time.
    VanHoeij,
    /// Idealizers of the radical of the trace form.
    Trager,
    /// Norms of truncated Puiseux series on each branch, joined by Bezout relations.
    Boehm,
}

impl fmt::Display for Algorithm {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(["contact", "van-hoeij", "trager", "boehm"][*self as usize])
    }
}

/// An element of a basis in lowest terms, as polynomials in x and y.
pub struct Quotient<F: Field> {
    pub numerator: Sparse<F>,
    /// Monic, and free of y.
    pub denominator: Sparse<F>,
}

/// A triangular basis of an order that holds z.
#[derive(Clone)]
pub struct Basis<F: Field> {
    field: F,
    degree: usize,
    /// A.
    pub multiplier: Univariate<F>,
    triangular: Triangular<F>,
    /// The index of `K[x][z]`, as powers of coprime polynomials.
    pub index: Vec<PrimePower<F>>,
    /// The one prime at which the order is maximal, unless it is so at all.
    prime: Option<Univariate<F>>,
}

impl<F: Field> Basis<F> {
    /// The elements, by ascending degree in y.
    pub fn elements(&self) -> Vec<Quotient<F>> {
        let field = &self.field;
        let one = BasisElement { numerator: Bivariate::monomial(field, 0), denominator: Univariate::one(field) };
        let element = |degree: usize| {
            let source = self.triangular.source(degree).unwrap_or(&one);
            let shift = degree - source.numerator.degree();
            let quotient = |numerator: &Bivariate<F>, denominator| Quotient {
                numerator: numerator.to_sparse(field, shift),
                denominator: Sparse::in_x(field, denominator),
            };
            if self.multiplier.is_constant() {
                return quotient(&source.numerator, &source.denominator);
            }
            let in_y = source.numerator.with_y_scaled(field, &self.multiplier);
            let in_y = in_y.scaled(field, &self.multiplier.pow(field, shift as u64));
            let common = in_y.iter().rev().fold(source.denominator.clone(), |common, row| common.gcd(field, row));
            quotient(&in_y.divided_by(field, &common), &source.denominator.divided_by(field, &common))
        };
        (0..self.degree).map(element).collect()
    }

    /// The numerators of the elements over their least common denominator, and that.
    pub fn over_one_denominator(&self) -> Result<(Vec<Sparse<F>>, Sparse<F>)> {
        let field = &self.field;
        let elements = self.elements();
        let denominators: Vec<_> =
            elements.iter().map(|element| element.denominator.coefficient_in_y(field, 0)).collect();
        let common = Univariate::lcm(field, denominators.iter().rev());
        let widened = |(element, denominator): (&Quotient<F>, &Univariate<F>)| {
            element.numerator.mul(field, &Sparse::in_x(field, &common.divided_by(field, denominator)))
        };
        Ok((elements.iter().zip(&denominators).map(widened).collect::<Result<_>>()?, Sparse::in_x(field, &common)))
    }

    /// The basis of the same order in Hermite form.
    pub fn hermite(&self) -> Self {
        Self { triangular: self.triangular.hermite(&self.field, self.degree), ..self.clone() }
    }

    /// The monic discriminant of the integral closure, or its part at the one prime. It is zero if a factor is inseparable.
    pub fn discriminant(&self, curve: &Curve<F>) -> Result<Univariate<F>> {
        let field = &self.field;
        if let Some(polynomial) = &self.prime {
            let order = with_completion!(curve.completion(polynomial), completion => completion.tree(&curve.f)?.discriminant_order()?);
            let power = |exponent| PrimePower { base: polynomial.clone(), exponent }.expanded(field);
            return Ok(order.map_or(Univariate::ZERO, power));
        }
        let mut rest = curve.discriminant()?.clone().monic(field);
        for (prime, index) in curve.index_primes()?.iter().zip(curve.indices(curve.index_primes()?)?) {
            let square = PrimePower { base: prime.polynomial().clone(), exponent: 2 * index };
            rest = rest.divided_by(field, &square.expanded(field));
        }
        Ok(rest)
    }
}

/// The factor A of the integral variable.
struct Multiplier<F: Field> {
    whole: Univariate<F>,
    /// The part of a that the primes leave.
    rest: Univariate<F>,
}

impl<F: Field> Curve<F> {
    /// A basis of the integral closure of `K[x]`.
    pub fn integral_basis(&self, algorithm: Algorithm) -> Result<Basis<F>> {
        self.check_algorithm(algorithm)?;
        self.basis(self.index_primes()?, algorithm, None)
    }

    /// A basis of integral elements that is maximal at a monic irreducible polynomial.
    pub fn local_basis(&self, polynomial: &Univariate<F>, algorithm: Algorithm) -> Result<Basis<F>> {
        self.check_algorithm(algorithm)?;
        let known =
            self.index_primes.get().and_then(|primes| primes.iter().find(|prime| prime.polynomial() == polynomial));
        let prime = match known {
            Some(prime) => prime,
            None => &Prime::new(polynomial.clone(), None),
        };
        self.basis(std::slice::from_ref(prime), algorithm, Some(polynomial.clone()))
    }

    /// A basis in y of the fractional ideal that some primes describe. The index primes are among them.
    pub(super) fn ideal_basis(&self, primes: &[Prime<F>]) -> Result<OverDenominator<F>> {
        let field = &self.field;
        let Basis { triangular, multiplier, degree, .. } = self.basis(primes, Algorithm::Contact, None)?;
        let OverDenominator { matrix, denominator } = triangular.over_denominator(field, degree);
        let rows = matrix.rows().iter().map(|row| row.with_y_scaled(field, &multiplier));
        Ok(OverDenominator { matrix: PolynomialMatrix::new(degree, rows), denominator })
    }

    fn check_algorithm(&self, algorithm: Algorithm) -> Result<()> {
        let p = self.field.characteristic();
        let degree = self.degree();
        if degree == 0 {
            bail!(Invalid, "the polynomial is free of y, and has no integral basis");
        }
        if algorithm != Algorithm::Contact && !p.is_zero() && p <= degree.into() {
            bail!(
                Unsupported,
                "the algorithm {algorithm} needs the characteristic 0 or one above the degree {degree}, and not {p}: \
                 the algorithm contact serves every characteristic"
            );
        }
        Ok(())
    }

    fn multiplier(&self, primes: &[Prime<F>]) -> Multiplier<F> {
        let field = &self.field;
        let degree = self.degree();
        let mut rest = self.leading().monic(field);
        let mut index_part = Univariate::one(field);
        for prime in primes.iter().map(Prime::polynomial) {
            let order =
                if rest.degree() < prime.degree() { 0 } else { valuation(field, prime, &self.f, degree, i64::MAX) };
            if order == 0 {
                continue;
            }
            // The highest order of a pole of y is the steepest slope of the Newton polygon.
            let pole = |lower: usize| {
                ((order - valuation(field, prime, &self.f, lower, order)) as usize).div_ceil(degree - lower)
            };
            let scaling =
                self.f.rows().filter(|row| row.degree < degree).map(|row| pole(row.degree)).max().unwrap_or(0);
            rest = rest.divided_by(field, &prime.pow(field, order as u64));
            index_part = index_part.mul(field, &prime.pow(field, scaling as u64));
        }
        Multiplier { whole: rest.mul(field, &index_part), rest }
    }

    /// The monic polynomial of z = `multiplier` y.
    fn monic(&self, multiplier: &Univariate<F>) -> Bivariate<F> {
        let field = &self.field;
        let f = Bivariate::of_sparse(field, &self.f);
        let mut power = Univariate::one(field);
        let mut coefficients = Vec::new();
        for coefficient in f.iter().rev() {
            control::push(&mut coefficients, coefficient.mul(field, &power).divided_by(field, f.leading()));
            power = power.mul(field, multiplier);
        }
        coefficients.into_iter().rev().collect()
    }

    /// The bases at each prime by an algorithm that takes one prime at a time. `monic` is that of z, unless the algorithm
    /// is `contact`.
    fn local_bases(
        &self,
        primes: &[Prime<F>],
        algorithm: Algorithm,
        multiplier: &Univariate<F>,
        monic: &Bivariate<F>,
    ) -> Result<Vec<LocalBasis<F>>> {
        let partials = self.partials();
        let monic = monic.to_sparse(&self.field, 0);
        let at_prime = |index: usize| {
            let find = match algorithm {
                Algorithm::Boehm => boehm::local_basis,
                Algorithm::VanHoeij => van_hoeij::local_basis,
                _ => return primes[index].basis(self, &partials, multiplier),
            };
            let completion = general_completion(&self.field, primes[index].polynomial());
            completion.descend(find(&completion.field, &completion.taylor_shifted(&monic, X)?)?, self.degree())
        };
        control::parallel(primes.len(), &at_prime).into_iter().collect()
    }

    /// The basis that is maximal at the primes. Unless it is for one `prime`, it is maximal at the factors of a as well.
    fn basis(&self, primes: &[Prime<F>], algorithm: Algorithm, prime: Option<Univariate<F>>) -> Result<Basis<F>> {
        let field = &self.field;
        let degree = self.degree();
        let Multiplier { whole: multiplier, rest } = self.multiplier(primes);
        let has_rest = prime.is_none() && !rest.is_constant() && degree > 2;
        let monic =
            if has_rest || algorithm != Algorithm::Contact { self.monic(&multiplier) } else { Bivariate::default() };

        control::stage("finding the local bases");
        let mut index: Vec<_> =
            primes.iter().map(|prime| PrimePower { base: prime.polynomial().clone(), exponent: 0 }).collect();
        let mut bases = Vec::new();
        if algorithm == Algorithm::Trager {
            // Where a does not vanish, z has the discriminant of y.
            let order = |prime: &Prime<F>| {
                prime.order.filter(|_| valuation(field, prime.polynomial(), &self.f, degree, 1) == 0)
            };
            bases.push(trager::basis(field, &monic, &primes.iter().map(order).collect::<Vec<_>>(), &mut index));
        } else {
            for (power, local) in index.iter_mut().zip(self.local_bases(primes, algorithm, &multiplier, &monic)?) {
                power.exponent = local.index;
                bases.push(local.triangular);
            }
        }
        index.retain(|power| power.exponent > 0);

        if has_rest {
            let element = |of_element: usize| {
                let denominator = rest.pow(field, of_element as u64 - 1);
                let mut numerator = Bivariate::new(monic[degree - of_element..].to_vec());
                numerator.reduce(field, &denominator);
                BasisElement { numerator, denominator }
            };
            bases.push(Triangular((2..degree).map(element).collect()));
            index.push(PrimePower { base: rest, exponent: (degree as i128 - 1) * (degree as i128 - 2) / 2 });
        }
        control::stage("gluing the local bases");
        Ok(Basis {
            field: field.clone(),
            degree,
            multiplier,
            triangular: Triangular::glued(field, bases),
            index,
            prime,
        })
    }
}
