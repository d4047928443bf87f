//! The irreducible factors of a polynomial in x and y, over every field.
//!
//! A squarefree part that is separable in y is factored over K((x)) at one place, which may be ramified: so the
//! smallest fields need no extension. An inseparable part is separable in x. For a true factor G, the sum of the f F_y
//! / F over its local factors F is f G_y / G, whose degree in x is at most that of f. The further coefficients give
//! linear equations over the prime field, whose solutions are the true factors once the precision is high enough
//! (Belabas, van Hoeij, Klüners and Steel). Local factors that no solution tells apart are multiplied, and proved by a
//! division.

use super::completion::Completion;
use super::shape::{ContentSplit, Stripped, degree_in, exchanged, primitive_part, split_content, stripped_coefficient};
use super::sieve::Sieve;
use super::{X, Y};
use crate::control::{self, Result};
use crate::factor::{self, plane};
use crate::field::Field;
use crate::local::place::{taylor_shift, with_exponents};
use crate::local::{Factorization, TruncatedRing};
use crate::poly::{Bivariate, Echelon, Matrix, Sparse, Univariate};
use crate::valued::{Laurent, Valued};

/// The values of x that are tried first for a squarefree fibre, and the number of random ones after them.
const SMALL_CENTERS: [i64; 4] = [0, 1, -1, 2];
const RANDOM_CENTERS: usize = 2;

/// An irreducible factor, with the leading coefficient 1.
pub struct Component<F: Field> {
    pub polynomial: Sparse<F>,
    pub multiplicity: usize,
}

/// The factors, by ascending degree in y and then in x. `f` is not zero, and has no negative exponent.
pub fn components<F: Field>(field: &F, f: &Sparse<F>) -> Result<Vec<Component<F>>> {
    let ContentSplit { content, primitive } = split_content(field, f);
    let mut all = Vec::new();
    for line in vertical_lines(field, &content) {
        all.push(Component { polynomial: Sparse::in_x(field, &line.polynomial), multiplicity: line.multiplicity });
    }
    for plane::Part { polynomial, multiplicity, separable } in plane::squarefree(field, &primitive) {
        let back = |factor: &Sparse<F>| exchanged(field, factor);
        // There are at most as many local factors as the degree in y.
        let factors = if 2 * degree_in(&polynomial, X) < degree_in(&polynomial, Y) {
            components(field, &back(&polynomial))?.iter().map(|factor| back(&factor.polynomial)).collect()
        } else if separable {
            of_separable(field, &polynomial)?
        } else {
            of_separable(field, &back(&polynomial))?.iter().map(back).collect()
        };
        all.extend(factors.iter().map(|factor| Component { polynomial: primitive_part(field, factor), multiplicity }));
    }
    control::sort_by_key(&mut all, |Component { polynomial, .. }| {
        [degree_in(polynomial, Y), degree_in(polynomial, X), polynomial.len()]
    });
    Ok(all)
}

/// The irreducible factors of a polynomial that is free of y, with x last.
pub(super) fn vertical_lines<F: Field>(field: &F, content: &Sparse<F>) -> Vec<factor::Factor<F>> {
    let Stripped { rest, order } = stripped_coefficient(field, content, 0);
    let mut lines = factor::irreducible_factors(field, &rest);
    if order > 0 {
        lines.push(factor::Factor { polynomial: Univariate::monomial(field, 1), multiplicity: order as usize });
    }
    lines
}

/// A value of x with a squarefree fibre of the full degree, or else 0.
fn center<F: Field>(field: &F, f: &Sparse<F>) -> F::Elem {
    let is_good = |value: &F::Elem| {
        let fibre = Completion::rational(field, value.clone()).fibre(f);
        fibre.degree() == degree_in(f, Y) && fibre.gcd_degree_bound(field, &fibre.derivative(field)) == 0
    };
    let mut rng = fastrand::Rng::with_seed(1);
    let random = (0..RANDOM_CENTERS).map(|_| field.random(&mut rng));
    SMALL_CENTERS.into_iter().map(|value| field.integer(value)).chain(random).find(is_good).unwrap_or_default()
}

/// The factors of a primitive squarefree polynomial that is separable in y.
fn of_separable<F: Field>(field: &F, f: &Sparse<F>) -> Result<Vec<Sparse<F>>> {
    let mut sieve = Sieve::new(f);
    sieve.add_eisenstein(field, f);
    if field.is_finite() {
        sieve.add_fibres(field, f, Sieve::is_irreducible);
    }
    if sieve.is_irreducible() {
        return Ok(vec![f.clone()]);
    }
    control::stage("factoring in two variables");
    let center = center(field, f);
    let f = taylor_shift(field, f, X, &center)?;

    // With x^scaling y as the variable, the leading coefficient is a unit at 0.
    let degree = degree_in(&f, Y) as i64;
    let order = stripped_coefficient(field, &f, degree as usize).order;
    let lower_terms = f.terms().map(|(exponents, _)| exponents).filter(|exponents| exponents[Y] < degree);
    let pole = |exponents: &[i64]| ((order - exponents[X]).max(0) as u64).div_ceil((degree - exponents[Y]) as u64);
    let scaling = lower_terms.map(pole).max().unwrap_or(0) as i64;
    let scaled = with_exponents(field, &f, |[i, j]| [i + scaling * (degree - j) - order, j]);
    let restored = |factor: &Sparse<F>| {
        let factor = primitive_part(field, &with_exponents(field, factor, |[i, j]| [i + scaling * j, j]));
        taylor_shift(field, &factor, X, &field.neg(&center))
    };
    recombined(field, &scaled)?.iter().map(restored).collect()
}

/// The classes of the local factors that no solution tells apart.
fn classes<F: Field>(solutions: &Matrix<F>, count: usize) -> Vec<Vec<usize>> {
    let mut classes: Vec<Vec<usize>> = Vec::new();
    for index in 0..count {
        let is_alike =
            |class: &&mut Vec<usize>| solutions.rows().iter().all(|solution| solution[class[0]] == solution[index]);
        match classes.iter_mut().find(is_alike) {
            Some(class) => class.push(index),
            None => classes.push(vec![index]),
        }
    }
    classes
}

/// Adds the equations for the coefficients of x^`exponent` in some polynomials, until one solution is left.
fn add_equations<F: Field>(field: &F, equations: &mut Echelon<F>, polynomials: &[Bivariate<F>], exponent: usize) {
    for degree in 0..polynomials.iter().map(|polynomial| polynomial.len()).max().unwrap_or(0) {
        let coefficients: Vec<_> =
            polynomials.iter().map(|polynomial| polynomial.coefficient(degree).coefficient(exponent)).collect();
        let coordinates: Vec<_> = coefficients.iter().map(|coefficient| field.coordinates(coefficient)).collect();
        for index in 0..field.degree() {
            if equations.rank() + 1 == polynomials.len() {
                return;
            }
            equations.insert(coordinates.iter().map(|own| own.get(index).cloned().unwrap_or_default()).collect());
        }
    }
}

/// The factors of a primitive polynomial whose leading coefficient does not vanish at 0.
fn recombined<F: Field>(field: &F, f: &Sparse<F>) -> Result<Vec<Sparse<F>>> {
    let base = Laurent(field.clone());
    let dense = Bivariate::of_sparse(field, f);
    let factorization = Factorization::of_exact(&base, base.of_sparse(f, 0))?;
    let addresses = factorization.addresses();
    let mut equations = Echelon::new(field.prime_field(), addresses.len());
    // The digits of f, and those that have given their equations.
    let own_digits = degree_in(f, X) + 1;
    let mut used = own_digits;
    while equations.rank() + 1 < addresses.len() {
        // Lift the local factors F, to twice as many spare digits.
        let digits = used + (used - own_digits).max(2);
        factorization.lift(addresses, &|branch| branch.demand(digits as i64))?;
        let ring = TruncatedRing::new(&base, digits as i64);
        let local = |&address| -> Vec<_> {
            factorization
                .branch(address)
                .factor(digits as i64)
                .iter()
                .map(|series| base.residue(&ring.integers, series, 0))
                .collect()
        };
        let factors: Vec<_> = addresses.iter().map(local).collect();

        // Each new digit of the f F_y / F gives equations.
        let logarithmic_derivative = |factor: &Vec<_>| {
            let cofactor = ring.quotient(&dense, &ring.divisor(factor, dense.degree() + 1));
            Bivariate::new(ring.mul(&cofactor, &ring.derivative(&base, factor)))
        };
        let derivatives: Vec<_> = factors.iter().map(logarithmic_derivative).collect();
        (used..digits).for_each(|exponent| add_equations(field, &mut equations, &derivatives, exponent));
        used = digits;

        // If the solutions describe a partition, a division proves the product of each class.
        let solutions = equations.solutions();
        let classes = classes(&solutions, factors.len());
        let ring = TruncatedRing::new(&base, own_digits as i64);
        let proved = |class: &Vec<usize>| {
            let product = class.iter().fold(vec![dense.leading().clone()], |product, &index| {
                ring.mul(&product, &ring.reduced(&factors[index]))
            });
            let candidate = primitive_part(field, &Bivariate::new(product).to_sparse(field, 0));
            plane::quotient(field, f, &candidate).map(|_| candidate)
        };
        if classes.len() == solutions.rows().len()
            && classes.len() > 1
            && let Some(factors) = classes.iter().map(proved).collect()
        {
            return Ok(factors);
        }
    }
    Ok(vec![f.clone()])
}
