//! Gröbner bases of small ideals over Q, by Buchberger's algorithm with his two criteria.

use std::collections::{BTreeMap, BTreeSet};

use super::Sparse;
use super::multivariate::Multivariate;
use super::order::compare;
use crate::control;
use crate::field::{Field, Rational, Rationals};

/// The exponents of the greatest term.
fn head(p: &Multivariate) -> &[i64] {
    p.terms().next_back().map_or(&[], |term| term.0)
}

fn entry(row: &[i64], variable: usize) -> i64 {
    row.get(variable).copied().unwrap_or(0)
}

fn divides(divisor: &[i64], row: &[i64]) -> bool {
    divisor.iter().enumerate().all(|(variable, &exponent)| exponent <= entry(row, variable))
}

fn monic(p: &Multivariate) -> Multivariate {
    p.scaled(&(Rational::ONE / p.leading_number()))
}

/// The remainder by monic polynomials, in the lexicographic order with later variables larger.
pub fn normal_form(p: &Multivariate, basis: &[Multivariate]) -> Multivariate {
    let divisor_of = |row: &[i64]| basis.iter().find(|divisor| divides(head(divisor), row));
    control::work(p.len() * (1 + basis.len()));
    if p.terms().all(|(row, _)| divisor_of(row).is_none()) {
        return p.clone();
    }
    let reversed = |row: &[i64]| row.iter().rev().copied().collect::<Vec<_>>();
    let mut waiting: BTreeMap<_, _> = p.terms().map(|(row, c)| (reversed(row), c.clone())).collect();
    let mut rows = Vec::new();
    let mut coefficients = Vec::new();
    while let Some((key, c)) = waiting.pop_last() {
        let row = reversed(&key);
        control::work(100 + 4 * basis.len());
        match divisor_of(&row) {
            _ if c.is_zero() => {}
            Some(divisor) => {
                for (tail, factor) in divisor.terms().rev().skip(1) {
                    control::work(200 + 4 * (Rationals.effort(&c) + Rationals.effort(factor)));
                    let key = (0..row.len()).rev().map(|at| row[at] - entry(head(divisor), at) + entry(tail, at));
                    *waiting.entry(key.collect()).or_default() -= Rationals.mul(&c, factor);
                }
            }
            None => {
                rows.extend(row);
                coefficients.push(c);
            }
        }
    }
    Sparse::new(&Rationals, p.width(), rows, coefficients).into()
}

/// Adds generators to a basis. With a `grading`, that last variable has the total degree as its exponent in each term.
fn complete(mut basis: Vec<Multivariate>, generators: &[Multivariate], grading: Option<usize>) -> Vec<Multivariate> {
    let multiple = |a: &Multivariate, b: &Multivariate| {
        let mut row: Vec<_> =
            (0..a.width().max(b.width())).map(|at| entry(head(a), at).max(entry(head(b), at))).collect();
        if let Some(grading) = grading {
            row[grading] = row[..grading].iter().sum();
        }
        row
    };
    // The pairs wait by the order of their common multiples.
    let mut pairs = BTreeSet::<(usize, Vec<i64>, [usize; 2])>::new();
    let mut open = BTreeSet::new();
    let mut generators = generators.iter();
    loop {
        let next = if let Some(generator) = generators.next() {
            generator.clone()
        } else if let Some((_, mut row, [i, j])) = pairs.pop_first() {
            row.reverse();
            open.remove(&[i, j]);
            control::work(50 * basis.len());
            let is_done = |a: usize, b: usize| a != b && !open.contains(&[a.min(b), a.max(b)]);
            if (0..basis.len()).any(|k| is_done(i, k) && is_done(j, k) && divides(head(&basis[k]), &row)) {
                continue;
            }
            let [a, b] = [&basis[i], &basis[j]].map(|p| {
                let cofactor: Vec<_> = (0..row.len()).map(|at| row[at] - entry(head(p), at)).collect();
                p * &Multivariate::monomial(&cofactor, Rational::ONE)
            });
            &a - &b
        } else {
            return basis;
        };
        let next = normal_form(&next, &basis);
        if next.is_zero() {
            continue;
        } else if next.width() == 0 {
            return vec![Multivariate::one()];
        }
        for (i, old) in basis.iter().enumerate() {
            let mut heads = head(old).iter().zip(head(&next)).take(grading.unwrap_or(usize::MAX));
            if heads.any(|(&a, &b)| a.min(b) > 0) {
                let row = multiple(old, &next);
                pairs.insert((row.len(), row.into_iter().rev().collect(), [i, basis.len()]));
                open.insert([i, basis.len()]);
            }
        }
        basis.push(monic(&next));
    }
}

/// The reduced lexicographic basis of a basis and more generators, in ascending order.
pub fn extended(basis: &[Multivariate], generators: &[Multivariate]) -> Vec<Multivariate> {
    let mut all = complete(basis.to_vec(), generators, None);
    all.sort_by(|a, b| a.width().cmp(&b.width()).then_with(|| compare(head(a), head(b))));
    let mut reduced: Vec<Multivariate> = Vec::new();
    for p in all {
        if !reduced.iter().any(|smaller| divides(head(smaller), head(&p))) {
            reduced.push(normal_form(&p, &reduced));
        }
    }
    reduced
}

/// The reduced lexicographic basis without the components on which `p` vanishes.
pub fn saturated(basis: &[Multivariate], p: &Multivariate) -> Vec<Multivariate> {
    let inverse = basis.iter().chain([p]).map(Multivariate::width).max().unwrap_or(0);
    let mut all = extended(basis, &[&(p * &Multivariate::variable(inverse, 1)) - &Multivariate::one()]);
    all.retain(|p| p.width() <= inverse);
    all
}

/// The first of a chain that lies in the ideal of some relations and of those before it. It orders by total degree.
pub fn first_dependent(relations: &[Multivariate], chain: &[Multivariate]) -> Option<usize> {
    let grading = relations.iter().chain(chain).map(Multivariate::width).max().unwrap_or(0);
    let graded = |p: &Multivariate| {
        p.mapped(grading + 1, |row, c| {
            row[grading] = row.iter().sum();
            Some(c.clone())
        })
    };
    let mut basis = complete(Vec::new(), &relations.iter().map(graded).collect::<Vec<_>>(), Some(grading));
    let mut previous = Multivariate::default();
    chain.iter().position(|p| {
        basis = complete(std::mem::take(&mut basis), &[std::mem::replace(&mut previous, graded(p))], Some(grading));
        normal_form(&previous, &basis).is_zero()
    })
}
