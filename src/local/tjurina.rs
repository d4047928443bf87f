//! The Tjurina number of a plane curve at the origin: the dimension of `K[[x, y]]` modulo f and its two derivatives.
//!
//! The dimension is found by a Euclidean algorithm over `K[[x]]`, in every characteristic. Of the generators of an ideal,
//! take one whose order n in y on the line x = 0 is least, and replace it by its Weierstrass polynomial P. The remainders
//! of the others are x^v times polynomials r_i, with v > 0. The ring modulo P is free of the rank n over `K[[x]]`, so
//!
//! ```text
//! colength(P, x^v r_1, x^v r_2) = n v + colength(P, r_1, r_2),
//! ```
//!
//! and the next n is smaller. Each step uses up v digits. If they run out, the work starts again with twice as many, so
//! the answer rests on no truncation.

use num_integer::Integer as _;

use super::place::derivative;
use super::point::Invariants;
use crate::control;
use crate::field::Field;
use crate::poly::{Bivariate, Division, Sparse, Univariate, checked_len, newton_lengths};

/// Whether Euler's relation puts f in the ideal of its derivatives: its exponents lie on a line w . (i, j) = d, and d is
/// not zero in the field.
fn is_weighted_homogeneous<F: Field>(field: &F, f: &Sparse<F>) -> bool {
    let [first, last] = [0, f.len() - 1].map(|term| f.term(term).0);
    let normal = [last[1] - first[1], first[0] - last[0]];
    let common = normal[0].gcd(&normal[1]).max(1);
    let weight = |at: &[i64]| (0..2).map(|axis| i128::from(normal[axis] / common) * i128::from(at[axis])).sum::<i128>();
    let degree = weight(first);
    control::paced(f.terms()).all(|(at, _)| weight(at) == degree) && !field.is_zero(&field.of_integer(degree.into()))
}

/// The terms below x^`order`.
fn truncated<F: Field>(field: &F, f: &Sparse<F>, order: usize) -> Bivariate<F> {
    let mut kept = Sparse::zero(2);
    for (at, coefficient) in control::paced(f.terms()).filter(|(at, _)| at[0] < order as i64) {
        kept.push(field, at, coefficient.clone());
    }
    Bivariate::of_sparse(field, &kept)
}

fn divided<F: Field>(field: &F, a: &Bivariate<F>, monic: &Bivariate<F>, order: usize) -> Division<Bivariate<F>> {
    a.map(|row| row.truncated(order)).div_rem_truncated(field, monic, order).expect("the divisor is monic")
}

/// The monic factor of g that is y^`degree` on the line x = 0, modulo x^`order`, by Hensel's lemma.
fn weierstrass_polynomial<F: Field>(field: &F, g: &Bivariate<F>, degree: usize, order: usize) -> Bivariate<F> {
    let unit: Univariate<F> = g[degree..].iter().map(|row| row.coefficient(0)).collect();
    let inverse = unit.inverse_series(field, degree).expect("the order of g is the degree");
    // The inverse of the cofactor, modulo the factor.
    let mut inverse = Bivariate::new(inverse.iter().cloned().map(Univariate::constant).collect());
    let mut factor = Bivariate::monomial(field, degree);
    let one = Univariate::one(field);
    let minus_one = one.neg(field);
    for digits in newton_lengths(1, order) {
        let product = |a: &Bivariate<F>, b: &Bivariate<F>, digits: usize| {
            let monic = factor.map(|row| row.truncated(digits));
            divided(field, &a.mul_truncated(field, b, digits, 0..usize::MAX), &monic, digits).remainder
        };
        let Division { quotient, remainder } = divided(field, g, &factor, digits);
        let half = digits.div_ceil(2);
        let mut excess = product(&quotient.map(|row| row.truncated(half)), &inverse, half);
        excess.sub_multiple(field, &Bivariate::monomial(field, 0), &one, 0);
        let correction = product(&inverse, &excess, half);
        inverse.sub_multiple(field, &correction, &one, 0);
        let change = product(&remainder, &inverse, digits);
        factor.sub_multiple(field, &change, &minus_one, 0);
    }
    factor
}

/// The colength of an ideal whose generators are known modulo x^`order`, if that decides it. x does not divide them all.
fn colength<F: Field>(field: &F, mut generators: Vec<Bivariate<F>>, mut order: usize) -> Option<u64> {
    let mut colength = 0;
    loop {
        let order_in_y = |g: &Bivariate<F>| g.iter().position(|row| row.valuation() == Some(0));
        let orders = generators.iter().enumerate().filter_map(|(index, g)| Some((order_in_y(g)?, index)));
        let (degree, index) = orders.min().expect("x does not divide all generators");
        if degree == 0 {
            return Some(colength);
        }
        let monic = weierstrass_polynomial(field, &generators.swap_remove(index), degree, order);
        let remainders: Vec<_> = generators.iter().map(|g| divided(field, g, &monic, order).remainder).collect();
        let valuation = remainders.iter().flat_map(|g| g.iter()).filter_map(Univariate::valuation).min()?;
        colength += degree as u64 * valuation as u64;
        order -= valuation;
        generators = remainders.iter().map(|g| g.map(|row| row.shifted_down(valuation))).collect();
        generators.push(monic.map(|row| row.truncated(order)));
    }
}

/// The Tjurina number at the origin of a polynomial in x and y, which has these invariants there.
pub fn tjurina<F: Field>(field: &F, f: &Sparse<F>, invariants: &Invariants) -> u64 {
    if invariants.multiplicity == 1 {
        return 0;
    }
    // In characteristic 0 a double point is y^2 = x^k in some coordinates.
    let is_double_point = invariants.multiplicity == 2 && field.characteristic().is_zero();
    if let Some(milnor) = invariants.milnor.filter(|_| is_double_point || is_weighted_homogeneous(field, f)) {
        return milnor;
    }
    control::stage("finding the Tjurina number");
    let generators = [f, &derivative(field, f, 0), &derivative(field, f, 1)];
    let height = i128::from(f.column(1).max().unwrap_or(0)) + 1;
    let mut order = 2 * invariants.multiplicity as usize;
    loop {
        checked_len(order as i128 * height, "the ideal of the Tjurina number");
        if let Some(colength) = colength(field, generators.map(|g| truncated(field, g, order)).into(), order) {
            return colength;
        }
        order *= 2;
    }
}
