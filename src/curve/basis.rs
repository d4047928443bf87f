//! Integral bases over `K[x]`: the choice of an integral variable, of the primes and of the algorithm.
//!
//! The variable is z = A y. A has each special prime to the least power that makes z integral there, and is a
//! elsewhere. At those other factors of a, Dedekind's order is maximal, and its basis is the quotients of the
//! polynomial of z by powers of z.

use std::fmt;

use super::prime::{Prime, Site, valuation, with_site};
use super::triangular::{Element, Triangular};
use super::{Curve, X, boehm, rows, trager, van_hoeij};
use crate::control::{self, Result, bail};
use crate::field::Field;
use crate::local::discriminant_order;
use crate::poly::forms::{self, Row};
use crate::poly::{Sparse, euclid};
use crate::valued::Laurent;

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

/// A triangular basis of an order that holds z.
#[derive(Clone)]
pub struct Basis<F: Field> {
    field: F,
    degree: usize,
    /// A.
    pub multiplier: Vec<F::Elem>,
    triangular: Triangular<F>,
    /// The index of `K[x][z]`, as powers of coprime monic polynomials.
    pub index: Vec<(Vec<F::Elem>, i128)>,
    /// The one prime at which the order is maximal, unless it is so at all.
    prime: Option<Vec<F::Elem>>,
}

impl<F: Field> Basis<F> {
    /// The numerator in x and y and the monic denominator of each element, in lowest terms.
    pub fn elements(&self) -> Vec<[Sparse<F>; 2]> {
        let field = &self.field;
        let element = |degree: usize| {
            let one = Element { numerator: rows::monomial(field, 0), denominator: vec![field.one()] };
            let (source, shift) = self.triangular.source(degree).unwrap_or((&one, degree));
            let in_x = |denominator| rows::to_sparse(field, std::slice::from_ref(denominator), 0);
            if self.multiplier.len() == 1 {
                return [rows::to_sparse(field, &source.numerator, shift), in_x(&source.denominator)];
            }
            let in_y = rows::at_multiple(field, &source.numerator, &self.multiplier);
            let in_y = forms::times(field, &in_y, &rows::power(field, &self.multiplier, shift as i64));
            let common =
                in_y.iter().rev().fold(source.denominator.clone(), |common, row| euclid::gcd(field, &common, row));
            let in_y: Row<F> = in_y.iter().map(|row| euclid::quotient(field, row, &common)).collect();
            [rows::to_sparse(field, &in_y, shift), in_x(&euclid::quotient(field, &source.denominator, &common))]
        };
        (0..self.degree).map(element).collect()
    }

    pub fn hermite(&self) -> Self {
        Self { triangular: self.triangular.hermite(&self.field, self.degree), ..self.clone() }
    }

    /// That of the integral closure, monic, or its part at the one prime. It is zero if a factor is inseparable.
    pub fn discriminant(&self, curve: &Curve<F>) -> Result<Vec<F::Elem>> {
        let field = &self.field;
        let power =
            |prime: &[F::Elem], exponent: i128| rows::power(field, prime, exponent.try_into().unwrap_or(i64::MAX));
        if let Some(polynomial) = &self.prime {
            let order = with_site!(Prime::new(field, polynomial, None), site => {
                let base = Laurent(site.field.clone());
                discriminant_order(&base, base.of_sparse(&site.moved(&curve.f, X)?, 0))?
            });
            return Ok(order.map_or(Vec::new(), |order| power(polynomial, order)));
        }
        let (whole, primes) =
            (euclid::monic(field, curve.discriminant()?), curve.special()?.iter().zip(curve.indices()?));
        Ok(primes
            .fold(whole, |rest, (prime, index)| euclid::quotient(field, &rest, &power(prime.polynomial(), 2 * index))))
    }
}

impl<F: Field> Curve<F> {
    /// A basis of the integral closure of `K[x]`.
    pub fn integral_basis(&self, algorithm: Algorithm) -> Result<Basis<F>> {
        self.check_algorithm(algorithm)?;
        self.basis(self.special()?, algorithm, true)
    }

    /// A basis of integral elements that is maximal at a monic irreducible polynomial.
    pub fn local_basis(&self, polynomial: &[F::Elem], algorithm: Algorithm) -> Result<Basis<F>> {
        self.check_algorithm(algorithm)?;
        let known = self.special.get().and_then(|primes| primes.iter().find(|prime| prime.polynomial() == polynomial));
        let prime = match known {
            Some(prime) => prime,
            None => &Prime::new(&self.field, polynomial, None),
        };
        Ok(Basis { prime: Some(polynomial.to_vec()), ..self.basis(std::slice::from_ref(prime), algorithm, false)? })
    }

    fn check_algorithm(&self, algorithm: Algorithm) -> Result<()> {
        let (p, degree) = (self.field.characteristic(), self.degree());
        if degree == 0 {
            bail!(Invalid, "the polynomial is free of y, and has no integral basis");
        } else if algorithm != Algorithm::Contact && !p.is_zero() && p <= degree.into() {
            bail!(
                Unsupported,
                "the algorithm {algorithm} needs the characteristic 0 or one above the degree {degree}, and not {p}: \
                 the algorithm contact serves every characteristic"
            );
        }
        Ok(())
    }

    /// The part of a that the primes leave, and A.
    fn multiplier(&self, primes: &[Prime<F>]) -> [Vec<F::Elem>; 2] {
        let (field, degree) = (&self.field, self.degree());
        let (mut rest, mut special) = (euclid::monic(field, &self.leading()), vec![field.one()]);
        for prime in primes.iter().map(Prime::polynomial) {
            let order @ 1.. =
                (if rest.len() < prime.len() { 0 } else { valuation(field, prime, &self.f, degree, i64::MAX) })
            else {
                continue;
            };
            let pole =
                |at: usize| ((order - valuation(field, prime, &self.f, at, order)) as usize).div_ceil(degree - at);
            let scaling = rows::runs(&self.f).filter(|run| run.0 < degree).map(|run| pole(run.0)).max().unwrap_or(0);
            rest = euclid::quotient(field, &rest, &rows::power(field, prime, order));
            special = euclid::mul(field, &special, &rows::power(field, prime, scaling as i64));
        }
        [rest.clone(), euclid::mul(field, &rest, &special)]
    }

    /// The monic polynomial of z.
    fn monic(&self, multiplier: &[F::Elem]) -> Row<F> {
        let (field, mut reversed) = (&self.field, rows::of_sparse(&self.field, &self.f));
        reversed.reverse();
        rows::at_multiple(field, &reversed, multiplier)
            .iter()
            .rev()
            .map(|row| euclid::quotient(field, row, &reversed[0]))
            .collect()
    }

    fn basis(&self, primes: &[Prime<F>], algorithm: Algorithm, is_global: bool) -> Result<Basis<F>> {
        let (field, degree, [rest, multiplier]) = (&self.field, self.degree(), self.multiplier(primes));
        let has_rest = is_global && rest.len() > 1 && degree > 2;
        let monic = if has_rest || algorithm != Algorithm::Contact { self.monic(&multiplier) } else { Vec::new() };
        let (partials, sparse) = (self.partials(), rows::to_sparse(field, &monic, 0));
        let at_prime = |index: usize| match algorithm {
            Algorithm::Contact => {
                with_site!(primes[index], site => site.basis(self, &partials, primes[index].order, &multiplier))
            }
            _ => {
                let site = Site::algebraic(field, primes[index].polynomial());
                let find = if algorithm == Algorithm::Boehm { boehm::local_basis } else { van_hoeij::local_basis };
                site.descend(find(&site.field, &site.moved(&sparse, X)?)?, degree)
            }
        };
        control::stage("finding the local bases");
        let (mut bases, indices): (Vec<_>, Vec<_>) = if algorithm == Algorithm::Trager {
            let order = |prime: &Prime<F>| {
                prime.order.filter(|_| valuation(field, prime.polynomial(), &self.f, degree, 1) == 0)
            };
            let primes: Vec<_> = primes.iter().map(|prime| (prime.polynomial(), order(prime))).collect();
            let (basis, indices) = trager::basis(field, &monic, &primes);
            (vec![basis], indices)
        } else {
            control::parallel(primes.len(), &at_prime).into_iter().collect::<Result<_>>()?
        };
        let mut index: Vec<_> =
            primes.iter().map(|prime| prime.polynomial().to_vec()).zip(indices).filter(|power| power.1 > 0).collect();
        if has_rest {
            let element = |at: usize| {
                let (mut numerator, denominator) =
                    (monic[degree - at..].to_vec(), rows::power(field, &rest, at as i64 - 1));
                forms::reduce(field, &mut numerator, &denominator);
                Element { numerator, denominator }
            };
            bases.push(Triangular((2..degree).map(element).collect()));
            index.push((rest, (degree as i128 - 1) * (degree as i128 - 2) / 2));
        }
        control::stage("gluing the local bases");
        Ok(Basis {
            field: field.clone(),
            degree,
            multiplier,
            triangular: Triangular::glued(field, bases),
            index,
            prime: None,
        })
    }
}
