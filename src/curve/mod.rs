//! Plane curves as a whole: integral bases, the genus, components, singular points and places.
//!
//! Let f = a y^n + ... be primitive over `K[x]` and squarefree. The elements 1, a y, a y^2 + a_(n-1) y, ... span
//! *Dedekind's order*, whose discriminant is that of f. It is maximal at all but a few [`special`] primes. Each of
//! those is a [`prime`] with its own towers, and is independent of the others.

mod basis;
mod boehm;
mod components;
mod expansions;
mod genus;
mod p_maximal;
mod places;
mod prime;
mod reduction;
mod resultant;
mod rows;
mod sieve;
mod singularities;
mod special;
#[cfg(test)]
mod tests;
mod trager;
mod triangular;
mod van_hoeij;

pub use basis::{Algorithm, Basis};
pub use components::components;
use once_cell::race::OnceBox;
pub use p_maximal::AdicBasis;
use prime::Prime;
use rows::dense_row;
pub use rows::to_sparse;

use crate::control::{self, Result, bail};
use crate::factor::plane;
use crate::field::Field;
use crate::local::Skeleton;
use crate::local::place::{derivative, with_exponents};
use crate::poly::{Sparse, euclid};
use crate::valued::{Laurent, MAX_DEGREE};

const X: usize = 0;
const Y: usize = 1;

/// A curve, with what has been found of it so far.
pub struct Curve<F: Field> {
    pub field: F,
    /// As it was given, without a negative exponent.
    pub equation: Sparse<F>,
    /// The equation without its factors free of y, which make up `content`.
    f: Sparse<F>,
    content: Sparse<F>,
    discriminant: OnceBox<Vec<F::Elem>>,
    special: OnceBox<Vec<Prime<F>>>,
    infinity: OnceBox<Skeleton<Laurent<F>>>,
    genus: OnceBox<[u64; 2]>,
}

/// The value of a cell, which is filled if `make` succeeds.
fn cached<T>(cell: &OnceBox<T>, make: impl FnOnce() -> Result<T>) -> Result<&T> {
    cell.get_or_try_init(|| make().map(Box::new))
}

fn degree_in<F: Field>(f: &Sparse<F>, variable: usize) -> usize {
    f.column(variable).max().unwrap_or(0) as usize
}

fn exchanged<F: Field>(field: &F, f: &Sparse<F>) -> Sparse<F> {
    with_exponents(field, f, |[i, j]| [j, i])
}

/// A monic polynomial in x, and the rest of f, which is primitive.
fn split_content<F: Field>(field: &F, f: &Sparse<F>) -> [Sparse<F>; 2] {
    let primitive = plane::gcd(field, f, &Sparse::zero(2));
    let leading_row = |f: &Sparse<F>| {
        let start = rows::runs(f).last().map_or(0, |(_, run)| run.start);
        Sparse::new(field, 2, f.exponents()[2 * start..].to_vec(), f.coefficients()[start..].to_vec())
    };
    let content = plane::quotient(field, &leading_row(f), &leading_row(&primitive)).expect("a primitive part divides");
    let leading = &content.coefficients()[content.len() - 1];
    let times = |f: &Sparse<F>, factor: &F::Elem| {
        Sparse::new(field, 2, f.exponents().to_vec(), euclid::scaled(field, f.coefficients(), factor))
    };
    [times(&content, &field.inv(leading).expect("a term is not zero")), times(&primitive, leading)]
}

impl<F: Field> Curve<F> {
    /// For a polynomial in x and y. Negative powers of x are cleared.
    pub fn new(field: &F, equation: &Sparse<F>) -> Result<Self> {
        let Some(least) = equation.column(X).min() else {
            bail!(Invalid, "the polynomial is zero, and defines no curve")
        };
        if equation.column(Y).any(|exponent| exponent < 0) {
            bail!(Invalid, "the polynomial has a negative power of y: multiply it by a power of y");
        }
        let equation = with_exponents(field, equation, |[i, j]| [i - least.min(0), j]);
        match [X, Y].map(|variable| degree_in(&equation, variable)) {
            [0, 0] => bail!(Invalid, "the polynomial is a constant, and defines no curve"),
            [_, degree] if degree > MAX_DEGREE => bail!(Limit, "the degree {degree} in y is past the limit of 2^22"),
            _ => control::stage("looking for repeated factors"),
        }
        if let Some(part) = plane::squarefree(field, &equation).iter().find(|part| part.multiplicity > 1) {
            let (degree, multiplicity) = (degree_in(&part.polynomial, Y), part.multiplicity);
            bail!(
                Invalid,
                "the polynomial has a repeated factor, of the degree {degree} in y and the multiplicity {multiplicity}"
            );
        }
        let ([content, f], (discriminant, special, infinity, genus)) =
            (split_content(field, &equation), Default::default());
        Ok(Self { field: field.clone(), equation, f, content, discriminant, special, infinity, genus })
    }

    /// That in y.
    pub fn degree(&self) -> usize {
        degree_in(&self.f, Y)
    }

    /// The coefficient a of y^n.
    fn leading(&self) -> Vec<F::Elem> {
        dense_row(&self.field, &self.f, self.degree(), 0)
    }

    /// That of f in y. It is zero if a factor is inseparable.
    pub fn discriminant(&self) -> Result<&[F::Elem]> {
        if self.degree() == 0 {
            bail!(Invalid, "the polynomial is free of y, and has no discriminant");
        }
        Ok(self.discriminant.get_or_init(|| Box::new(resultant::discriminant(&self.field, &self.f))))
    }

    /// Primes among which are all those where Dedekind's order is not maximal.
    fn special(&self) -> Result<&[Prime<F>]> {
        Ok(cached(&self.special, || special::primes(self))?)
    }

    /// The towers in the parameter 1 / x.
    fn at_infinity(&self) -> Result<&Skeleton<Laurent<F>>> {
        let (base, field) = (Laurent(self.field.clone()), &self.field);
        cached(&self.infinity, || {
            Skeleton::new(&base, base.of_sparse(&with_exponents(field, &self.f, |[i, j]| [-i, j]), 0))
        })
    }

    /// The valuation of the index of Dedekind's order at each special prime.
    fn indices(&self) -> Result<Vec<i128>> {
        let (primes, partials) = (self.special()?, self.partials());
        control::stage("finding the local indices");
        control::parallel(primes.len(), &|index| primes[index].index(self, &partials)).into_iter().collect()
    }

    fn partials(&self) -> [Sparse<F>; 2] {
        [X, Y].map(|variable| derivative(&self.field, &self.f, variable))
    }
}
