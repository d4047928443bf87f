//! Zippel's sparse interpolation: a polynomial over Q, from its values as a polynomial in t modulo primes.
//!
//! The variables are added one by one, each by Newton's interpolation until a new value changes nothing. Each of its
//! values takes only as many points as a coefficient in t has terms so far. The result is a candidate, which its user
//! proves.

use fastrand::Rng;

use super::grading::{Grading, monomial_at};
use crate::control;
use crate::field::{self, Field, Rationals, WordField};
use crate::poly::modular::{self, Images};
use crate::poly::multivariate::Multivariate;
use crate::poly::{Sparse, Univariate};

/// The coefficients in t at a point. `None` at an unlucky one.
pub type Values<'a> = Box<dyn Fn(&[u64]) -> Option<Vec<u64>> + 'a>;

/// The degree in t and the exponents of each term, by ascending degree in t.
type Support = Vec<(usize, Vec<i64>)>;

/// The c with the sum of the c_i nodes_i^(j + 1) equal to values_j, unless a further value disagrees.
fn transposed_vandermonde(field: &WordField, nodes: &[u64], values: &[u64]) -> Option<Vec<u64>> {
    let times_linear = |product: Univariate<WordField>, node| product.mul(field, &Univariate::with_root(field, node));
    // The product of the X - nodes_i gives the recurrence that the values must satisfy.
    let master = nodes.iter().fold(Univariate::one(field), times_linear);
    let dot = |a: &[u64], b: &[u64]| field.dot(a, b);
    if dot(&master, values) != 0 {
        return None;
    }
    let solve = |node: &u64| {
        control::work(400 + 10 * nodes.len());
        // `digit` runs through the coefficients of master / (X - node), which vanishes at all other nodes.
        let mut digit = 0;
        let mut numerator = 0;
        let mut denominator = 0;
        for (coefficient, value) in master[1..].iter().zip(values).rev() {
            digit = field.add(coefficient, &field.mul(&digit, node));
            numerator = field.add(&numerator, &field.mul(&digit, value));
            denominator = field.add(&digit, &field.mul(&denominator, node));
        }
        Some(field.mul(&numerator, &field.inv(&field.mul(&denominator, node))?))
    };
    nodes.iter().map(solve).collect()
}

struct Interpolator<'a> {
    field: WordField,
    values: Values<'a>,
    rng: &'a mut Rng,
}

impl Interpolator<'_> {
    fn random(&mut self) -> u64 {
        self.rng.u64(2..self.field.prime())
    }

    /// The coefficients of a support in the `known` variables, with the others at `anchor`.
    fn coefficients(&mut self, support: &Support, known: &[usize], anchor: &[u64]) -> Option<Vec<u64>> {
        let mut ratios = vec![1; anchor.len()];
        let mut point = anchor.to_vec();
        for &variable in known {
            ratios[variable] = self.random();
            point[variable] = 1;
        }
        let field = &self.field;
        let slots = || support.chunk_by(|a, b| a.0 == b.0);
        if known.is_empty() {
            let values = (self.values)(&point)?;
            return Some(support.iter().map(|term| values[term.0]).collect());
        }
        // At the powers of one point, each coefficient in t gives a transposed Vandermonde system.
        let next = |_| {
            point.iter_mut().zip(&ratios).for_each(|(value, ratio)| *value = field.mul(value, ratio));
            (self.values)(&point)
        };
        let values: Vec<_> = (0..=slots().map(<[_]>::len).max()?).map(next).collect::<Option<_>>()?;
        let solve = |terms: &[(usize, Vec<i64>)]| {
            let nodes: Vec<_> = terms.iter().map(|term| monomial_at(field, &term.1, &ratios)).collect();
            transposed_vandermonde(field, &nodes, &values.iter().map(|at| at[terms[0].0]).collect::<Vec<_>>())
        };
        Some(slots().map(solve).collect::<Option<Vec<_>>>()?.concat())
    }

    /// The terms and their coefficients. `degrees` bounds the exponents, and is 0 for the variables that play no part.
    fn support(&mut self, degrees: &[i64]) -> Option<(Support, Vec<u64>)> {
        let anchor: Vec<_> = degrees.iter().map(|&degree| if degree > 0 { self.random() } else { 1 }).collect();
        let first = (self.values)(&anchor)?.into_iter().enumerate().filter(|term| term.1 != 0);
        let (mut support, mut coefficients): (Support, Vec<_>) =
            first.map(|(slot, c)| ((slot, vec![0; degrees.len()]), c)).unzip();
        let field = &self.field.clone();
        let mut known = Vec::new();
        for variable in (0..degrees.len()).filter(|&variable| degrees[variable] > 0) {
            // Interpolate each coefficient in this variable, until a new value changes none.
            let mut found: Vec<_> = coefficients.iter().map(|&c| Univariate::constant(c)).collect();
            let mut vanishing = Univariate::with_root(field, &anchor[variable]);
            let mut point = anchor.clone();
            loop {
                point[variable] = self.random();
                let at = |f: &Univariate<WordField>| f.value(field, &point[variable]);
                let unit = field.inv(&at(&vanishing))?;
                let mut has_changed = false;
                for (f, value) in found.iter_mut().zip(self.coefficients(&support, &known, &point)?) {
                    control::work(50 + 10 * vanishing.len());
                    let difference = field.mul(&field.sub(&value, &at(f)), &unit);
                    f.add_multiple(field, &vanishing, &difference, 0);
                    has_changed |= difference != 0;
                }
                if !has_changed {
                    break;
                } else if vanishing.degree() as i64 > degrees[variable] {
                    return None;
                }
                vanishing = vanishing.mul(field, &Univariate::with_root(field, &point[variable]));
            }
            // The terms of those polynomials are the new support.
            let terms = support.iter().zip(found).flat_map(|(term, f)| {
                (0..).zip(f.into_coefficients()).filter(|(_, c)| *c != 0).map(|(exponent, c)| {
                    let mut term = term.clone();
                    term.1[variable] = exponent;
                    (term, c)
                })
            });
            (support, coefficients) = terms.unzip();
            known.push(variable);
        }
        Some((support, coefficients))
    }
}

/// A factor of f without a monomial factor, from values that are the leading coefficient of f times its monic multiple.
pub fn interpolate<'a>(
    f: &Multivariate,
    grading: &Grading,
    rng: &mut Rng,
    values: impl Fn(&WordField) -> Option<Values<'a>>,
) -> Option<Multivariate> {
    let width = grading.weights.len();
    let pivot = grading.pivot;
    let degrees: Vec<_> = (0..width).map(|variable| if variable == pivot { 0 } else { f.degree(variable) }).collect();
    let all: Vec<_> = (0..width).filter(|&variable| degrees[variable] > 0).collect();
    let mut support = Support::new();
    let mut images = Images::default();
    for field in modular::random_primes(rng) {
        let Some(values) = values(&field) else { continue };
        let mut interpolator = Interpolator { field, values, rng };
        // The first prime finds the support, and later ones only its coefficients.
        let coefficients = if support.is_empty() {
            let coefficients;
            (support, coefficients) = interpolator.support(&degrees)?;
            coefficients
        } else {
            interpolator.coefficients(&support, &all, &vec![1; width])?
        };
        images.push(&interpolator.field, coefficients);
        let Some(numbers) = images.is_due().then(|| images.rationals()).flatten() else {
            // A term that the first prime divides leaves garbage, which outgrows every factor.
            let bits: usize = f.primitive().terms().map(|term| field::bits(term.1.numerator())).max()?;
            let most =
                2 * (bits + f.len() + (0..width).map(|variable| f.degree(variable) as usize).sum::<usize>()) + 200;
            if images.is_due() && images.count() * modular::PRIME_BITS > 2 * most {
                return None;
            }
            continue;
        };
        // The degree in t gives back the exponent of the pivot. Then the monomial factor is taken out.
        for (slot, row) in &mut support {
            let others: i128 = row.iter().zip(&grading.weights).map(|(&a, &b)| i128::from(a) * i128::from(b)).sum();
            row[pivot] = i64::try_from(*slot as i128 - others).ok()? * grading.weights[pivot];
        }
        let least: Vec<_> =
            (0..width).map(|variable| support.iter().map(|term| term.1[variable]).min()).collect::<Option<_>>()?;
        let rows = support.iter().flat_map(|term| term.1.iter().zip(&least).map(|(a, b)| a - b)).collect();
        return Some(Multivariate::from(Sparse::new(&Rationals, width, rows, numbers)).primitive());
    }
    None
}
