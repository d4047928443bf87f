//! Weights that turn a polynomial in several variables into one in t whose leading coefficient is a monomial.
//!
//! Each variable is multiplied by t to its weight. The *pivot* has the weight 1 or -1 and is then set to 1, which is an
//! invertible change of monomials. No factor is free of t, so there are no contents, and factors can be made monic.

use fastrand::Rng;

use crate::control::{self, ErrorKind};
use crate::field::{Field, WordField};
use crate::poly::multivariate::Multivariate;

/// The largest degree in t.
const MAX_SPAN: i128 = 1 << 24;

/// The random weights that are tried once some serve.
const TRIES: usize = 12;

pub struct Grading {
    pub weights: Vec<i64>,
    pub pivot: usize,
    /// The exponents of the leading coefficient, without the pivot.
    pub top: Vec<i64>,
}

fn degrees<'a>(weights: &'a [i64], f: &'a Multivariate) -> impl Iterator<Item = i128> + Clone + 'a {
    control::work(3 * f.len() * (1 + f.width()));
    f.terms().map(move |(row, _)| row.iter().zip(weights).map(|(&a, &b)| i128::from(a) * i128::from(b)).sum())
}

fn span(weights: &[i64], f: &Multivariate) -> i128 {
    degrees(weights, f).max().unwrap_or(0) - degrees(weights, f).min().unwrap_or(0)
}

impl Grading {
    /// Weights under which f has one heaviest term, and under which it and `other` have small degrees. f is no
    /// monomial.
    pub fn new(f: &Multivariate, other: &Multivariate, rng: &mut Rng) -> Self {
        let width = f.width().max(other.width());
        let used: Vec<_> = (0..f.width()).filter(|&variable| f.degree(variable) > 0).collect();
        let mut best: Option<(i128, Self)> = None;
        for attempt in 0.. {
            // Each variable is first tried alone, with both signs. Then come random weights of a growing size.
            let is_random = attempt >= 2 * used.len();
            if is_random && best.as_ref().is_some_and(|best| best.0 < 16 || attempt >= 2 * used.len() + TRIES) {
                break;
            }
            let pivot = used[attempt / 2 % used.len()];
            let mut weights = vec![0; width];
            let range = 1 + attempt.saturating_sub(2 * used.len()) as i64 / 8;
            if is_random {
                used.iter().for_each(|&variable| weights[variable] = rng.i64(-range..=range));
            }
            weights[pivot] = if attempt % 2 == 0 { 1 } else { -1 };
            let most = degrees(&weights, f).max();
            let cost = span(&weights, f).max(span(&weights, other));
            let heaviest: Vec<_> =
                degrees(&weights, f).zip(f.terms()).filter(|term| Some(term.0) == most).take(2).collect();
            if let [(_, (row, _))] = heaviest[..]
                && best.as_ref().is_none_or(|best| cost < best.0)
            {
                let mut top = row.to_vec();
                top[pivot] = 0;
                best = Some((cost, Self { weights, pivot, top }));
            }
        }
        let (cost, grading) = best.expect("the search ends with weights");
        control::work(usize::try_from(cost.min(1 << 40) * 16).unwrap_or(usize::MAX));
        if cost > MAX_SPAN {
            control::stop(
                ErrorKind::Limit,
                format!("this needs a dense polynomial of the degree {cost}, past the limit of 2^24"),
            );
        }
        grading
    }

    /// The degree in t of each term, the least being 0.
    pub fn slots(&self, f: &Multivariate) -> Vec<usize> {
        let least = degrees(&self.weights, f).min().unwrap_or(0);
        degrees(&self.weights, f).map(|degree| (degree - least) as usize).collect()
    }

    pub fn span(&self, f: &Multivariate) -> usize {
        span(&self.weights, f) as usize
    }
}

pub fn monomial_at(field: &WordField, row: &[i64], point: &[u64]) -> u64 {
    let mut product = 1;
    for (mut exponent, mut square) in row.iter().copied().zip(point.iter().copied()).filter(|factor| factor.1 != 1) {
        while exponent > 0 {
            product = if exponent & 1 == 1 { field.mul(&product, &square) } else { product };
            exponent >>= 1;
            square = if exponent > 0 { field.mul(&square, &square) } else { square };
        }
    }
    product
}

/// A polynomial modulo a prime.
pub struct Image<'a> {
    /// The exponents, the coefficient and the degree in t.
    pub terms: Vec<(&'a [i64], u64, usize)>,
    pub span: usize,
}

impl<'a> Image<'a> {
    /// `None` if a term is lost.
    pub fn new(field: &WordField, grading: &Grading, f: &'a Multivariate) -> Option<Self> {
        let term = |((row, c), slot)| Some((row, field.embed(c).filter(|&c| c != 0)?, slot));
        Some(Self { terms: f.terms().zip(grading.slots(f)).map(term).collect::<Option<_>>()?, span: grading.span(f) })
    }

    /// The polynomial in t at a point, whose pivot is 1.
    pub fn at(&self, field: &WordField, point: &[u64]) -> Vec<u64> {
        let mut dense = field.zeros(self.span + 1);
        for (row, c, slot) in &self.terms {
            control::work(10 + 12 * row.len());
            dense[*slot] = field.add(&dense[*slot], &field.mul(c, &monomial_at(field, row, point)));
        }
        dense
    }
}
