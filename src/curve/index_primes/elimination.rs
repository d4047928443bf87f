//! The singular points of a sparse curve of a high degree, without its discriminant.
//!
//! At a singular point off the axes, every combination of f, x f_x and y f_y vanishes, and two terms can be cancelled. The
//! resultants of such combinations are far smaller than the discriminant.

use crate::control;
use crate::curve::reduction::Reduction;
use crate::curve::resultant::{cost, resultant};
use crate::curve::shape::{degree_in, stripped_coefficient};
use crate::curve::shortcuts::Shortcut;
use crate::curve::{X, Y};
use crate::factor;
use crate::field::Field;
use crate::local::place::with_exponents;
use crate::poly::{Sparse, Univariate, modular};

/// The exponents of a term less those of the leading term, in the field.
fn offset<F: Field>(field: &F, f: &Sparse<F>, exponents: &[i64]) -> [F::Elem; 2] {
    let (leading, _) = f.term(f.len() - 1);
    [X, Y].map(|axis| field.integer(exponents[axis] - leading[axis]))
}

/// The terms of f times an affine function of their [`offset`], without a common monomial.
fn weighted<F: Field>(field: &F, f: &Sparse<F>, weight: impl Fn([F::Elem; 2]) -> F::Elem) -> Sparse<F> {
    let coefficients =
        f.terms().map(|(exponents, coefficient)| field.mul(coefficient, &weight(offset(field, f, exponents))));
    let weighted = Sparse::new(field, 2, f.exponents().to_vec(), coefficients.collect());
    let least = [X, Y].map(|axis| weighted.column(axis).min().unwrap_or(0));
    with_exponents(field, &weighted, |[i, j]| [i - least[X], j - least[Y]])
}

/// Independent combinations of f, x f_x and y f_y, by ascending degree in y. One lacks the two leading terms, and one the
/// first. `None` if all offsets vanish.
fn combinations<F: Field>(field: &F, f: &Sparse<F>) -> Option<Vec<Sparse<F>>> {
    let mut offsets = f.terms().rev().map(|(exponents, _)| offset(field, f, exponents));
    let step = offsets.find(|offset| offset.iter().any(|entry| !field.is_zero(entry)))?;
    let mut combinations = vec![
        weighted(field, f, |[i, j]| field.sub(&field.mul(&i, &step[Y]), &field.mul(&j, &step[X]))),
        weighted(field, f, |[i, j]| if field.is_zero(&step[Y]) { i } else { j }),
        weighted(field, f, |_| field.one()),
    ];
    combinations.retain(|combination| !combination.is_empty());
    control::sort_by_key(&mut combinations, |combination| (degree_in(combination, Y), combination.len()));
    Some(combinations)
}

/// The product of the distinct factors of a polynomial, apart from x and those of `known`. `None` for zero.
fn new_factors<F: Field>(field: &F, multiple: &Univariate<F>, known: &Univariate<F>) -> Option<Univariate<F>> {
    let parts = factor::squarefree(field, &multiple.shifted_down(multiple.valuation()?));
    let radical = parts.iter().fold(Univariate::one(field), |product, part| product.mul(field, &part.polynomial));
    Some(radical.divided_by(field, &radical.gcd(field, known)))
}

/// The gcd of some candidates and the resultant of a pair. Over a number field, one prime may prove it to be 1.
fn filtered<F: Field>(field: &F, candidates: &Univariate<F>, pair: [&Sparse<F>; 2]) -> Univariate<F> {
    let is_coprime = |(reduction, [a, b]): (Reduction, [Sparse<_>; 2])| {
        let prime = &reduction.field;
        Some(Univariate::new(reduction.images(field, candidates)?).is_coprime_to(prime, &resultant(prime, &a, &b).rest))
    };
    if field.is_number_field() && Reduction::keeping(field, pair, modular::primes()).find_map(is_coprime) == Some(true)
    {
        return Univariate::one(field);
    }
    candidates.gcd(field, &resultant(field, pair[0], pair[1]).rest)
}

/// Polynomials whose roots hold the x of every affine singular point, apart from 0. `None` if that is not far cheaper
/// than the `rival`.
pub fn abscissas<F: Field>(field: &F, f: &Sparse<F>, rival: f64) -> Option<[Univariate<F>; 2]> {
    let combinations = combinations(field, f)?;
    let least = &combinations[0];
    let is_free_of_y = degree_in(least, Y) == 0;
    let filter = combinations.get(2).map(|last| [&combinations[usize::from(is_free_of_y)], last]);
    let own_cost = if is_free_of_y { degree_in(least, X).pow(2) as f64 } else { cost(field, least, &combinations[1]) };
    let pays = least.len() == 1 || 4.0 * (own_cost + filter.map_or(0.0, |[a, b]| cost(field, a, b))) <= rival;
    if !Shortcut::Elimination.is_tried(pays) {
        return None;
    }

    // On the axis y = 0, a singular point is a double root of the constant term, and a root of the linear one.
    let [constant, linear] = [0, 1].map(|degree| stripped_coefficient(field, f, degree).rest);
    let on_axis = constant.gcd(field, &constant.derivative(field)).gcd(field, &linear);

    // Off the axes it lies on the first two combinations, and the third weeds out their other common points.
    let multiple =
        if is_free_of_y { least.coefficient_in_y(field, 0) } else { resultant(field, least, &combinations[1]).rest };
    let mut off_axes = new_factors(field, &multiple, &on_axis)?;
    if let Some(pair) = filter.filter(|_| !off_axes.is_constant()) {
        off_axes = filtered(field, &off_axes, pair);
    }
    Some([on_axis, off_axes])
}
