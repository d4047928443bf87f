//! Between sparse polynomials in z, phi1, phi2, ... and canonical weighted series.
//!
//! A monomial that is not canonical is rewritten by phi_i^d_i = phi_(i+1) - (PHI_i - phi_i^d_i), at the lowest level
//! that needs it. Order monomials by their degree in phi_1 once every relation is substituted, and then by their
//! exponents from phi_1 upwards. Each rewriting descends in this order, so each monomial is rewritten once.

use std::collections::BTreeMap;

use super::Tower;
use crate::control::{self, Result, bail};
use crate::field::Field;
use crate::poly::Sparse;
use crate::poly::weighted::{
    Factor, MAX_WEIGHT, Row, Shift, Style, UNBOUNDED, Variable, Weight, Weighted, checked_weight,
};

/// The monomials still to be looked at, each with its coefficient: a series in z, with the weights of the whole terms.
type Pending<F> = BTreeMap<(u128, Vec<u64>), Weighted<F>>;

impl<F: Field> Tower<F> {
    /// The degree in phi_1 of a monomial, once every relation is substituted.
    pub(super) fn plain_degree(&self, exponents: &[u64]) -> u128 {
        let degree = |level: usize| self.levels.get(level).map_or(0, |level| u128::from(level.degree));
        exponents.iter().enumerate().rev().fold(0, |above, (level, &k)| above * degree(level) + u128::from(k))
    }

    /// The lowest level whose exponent reaches its degree.
    fn first_excess(&self, exponents: &[u64]) -> Option<usize> {
        self.levels.iter().zip(exponents).position(|(level, &exponent)| exponent >= level.degree)
    }

    /// The monomial with these exponents of the coordinates.
    fn pack(&self, exponents: &[u64]) -> u64 {
        self.variables().zip(exponents).map(|(variable, exponent)| exponent << variable.shift).sum()
    }

    /// The degree in the last coordinate that an operand must stay below.
    pub fn degree_limit(&self) -> u64 {
        self.top.capacity() / 2
    }

    /// Checks a term, writes its exponents of the coordinates, and returns its weight. `None` if it is zero.
    fn read_term(&self, term: &[i64], exponents: &mut [u64]) -> Result<Option<Weight>> {
        let last = self.height() + 1;
        exponents.fill(0);
        for (index, &exponent) in term.iter().enumerate().skip(1).filter(|&(_, &exponent)| exponent != 0) {
            if index > last {
                bail!(Invalid, "the variable phi{index} is not in this tower, whose last coordinate is phi{last}");
            } else if exponent < 0 {
                bail!(Invalid, "the variable phi{index} has a negative exponent");
            }
            exponents[index - 1] = exponent as u64;
        }
        if self.closed && exponents[last - 1] > 0 {
            return Ok(None);
        }
        if self.plain_degree(exponents) >= u128::from(self.degree_limit()) * u128::from(self.degree()) {
            let limit = u128::from(self.degree_limit()) * u128::from(self.degree()) - 1;
            bail!(
                Limit,
                "with the relations substituted, a term has a degree in phi1 past the limit of {limit} in this tower"
            );
        }
        let of_z = i128::from(term.first().copied().unwrap_or(0)) * i128::from(self.unit);
        let weights = self.variables().zip(exponents).map(|(x, k)| i128::from(x.weight) * i128::from(*k));
        Ok(Some(checked_weight(of_z + weights.sum::<i128>())))
    }

    /// The canonical form of a polynomial, right below `bound`, and the least weight of a term that was rewritten.
    /// Relations that are known to a precision are used to that precision.
    pub fn canonical(&self, polynomial: &Sparse<F>, bound: Weight) -> Result<(Weighted<F>, Option<Weight>)> {
        let grading = self.grading();
        let mut exponents = vec![0; self.height() + 1];
        let mut ready = control::with_capacity(polynomial.len());
        let mut excessive = BTreeMap::<_, Vec<_>>::new();
        // Successive terms mostly differ in their power of z alone.
        let mut last: Option<(&[i64], Weight, u64)> = None;
        control::work(10 * polynomial.len());
        for (term, coefficient) in polynomial.terms() {
            if let Some((other, weight, monomial)) = last.filter(|(other, ..)| other[1..].iter().eq(&term[1..])) {
                let weight =
                    checked_weight(i128::from(weight) + i128::from(term[0] - other[0]) * i128::from(self.unit));
                ready.push((Shift { monomial, weight }, coefficient));
                continue;
            }
            control::work(10 * exponents.len());
            let Some(weight) = self.read_term(term, &mut exponents)? else { continue };
            if self.first_excess(&exponents).is_none() {
                let monomial = self.pack(&exponents);
                ready.push((Shift { monomial, weight }, coefficient));
                last = Some((term, weight, monomial));
            } else {
                let key = (self.plain_degree(&exponents), exponents.clone());
                excessive.entry(key).or_default().push((Shift::by(weight), coefficient));
            }
        }
        // The canonical terms are done, and the others are rewritten.
        let ready = grading.collect_terms(ready);
        let pending: Pending<F> =
            excessive.into_iter().map(|(key, terms)| (key, grading.collect_terms(terms))).collect();
        let Some(least) = pending.values().filter_map(Weighted::valuation).min() else { return Ok((ready, None)) };
        let bound = self.precision.map_or(bound, |precision| bound.min(least + precision));
        Ok((grading.add(ready.rows(), self.rewritten(pending, bound).rows(), bound), Some(least)))
    }

    /// The canonical form of the pending monomials below `bound`. The largest is rewritten first.
    fn rewritten(&self, mut pending: Pending<F>, bound: Weight) -> Weighted<F> {
        let grading = self.grading();
        // A variable that does not occur: products need one.
        let only_z = [Variable { shift: 0, bits: 1, weight: 0 }];
        let mut done = Vec::new();
        while let Some(((_, mut exponents), coefficient)) = pending.pop_last() {
            let Some(index) = self.first_excess(&exponents) else {
                control::grow(&mut done, 1);
                done.push((self.pack(&exponents), coefficient));
                continue;
            };
            if coefficient.is_zero() {
                continue;
            }
            coefficient.rows().for_each(|row| _ = checked_weight(row.weight.into()));
            let level = &self.levels[index];
            exponents[index] -= level.degree;
            let mut subtract = |exponents: Vec<u64>, summand: &Weighted<F>| {
                control::work(300);
                let sum = pending.entry((self.plain_degree(&exponents), exponents)).or_insert_with(Weighted::zero);
                *sum = grading.sub(sum.rows(), summand.rows(), bound);
            };
            // phi_i^d_i gives way to minus the other terms of PHI_i, and to phi_(i+1) if the level carries.
            let nominal = level.weight();
            for row in level.polynomial.rows().filter(|row| level.variable.exponent(row.monomial) < level.degree) {
                let factor = Factor::new([Row { monomial: 0, weight: row.weight - nominal, ..row }].into_iter());
                let product = grading.product(&only_z, ((&coefficient).into(), factor), 0..1, bound, Style::Fast);
                subtract(
                    self.variables().zip(&exponents).map(|(x, k)| k + x.exponent(row.monomial)).collect(),
                    &product,
                );
            }
            if level.carries {
                exponents[index + 1] += 1;
                subtract(exponents, &grading.neg(&coefficient).times(Shift::by(self.gap(index))));
            }
        }
        // Among canonical monomials, the order of rewriting is that of a series.
        let rows = done
            .iter()
            .rev()
            .flat_map(|(monomial, series)| series.rows().map(|row| Row { monomial: *monomial, ..row }));
        grading.collect(rows.inspect(|row| _ = checked_weight(row.weight.into())), UNBOUNDED)
    }

    /// A series as a polynomial in z and `variables`, which must be all that occur in it.
    pub fn sparse(&self, series: &Weighted<F>, variables: &[Variable]) -> Result<Sparse<F>> {
        let mut exponents = control::with_capacity(series.size() * (variables.len() + 1));
        let mut coefficients = control::with_capacity(series.size());
        for row in series.rows() {
            let powers = variables.iter().map(|x| x.exponent(row.monomial) as i64);
            let weight: i128 = powers.clone().zip(variables).map(|(k, x)| i128::from(k) * i128::from(x.weight)).sum();
            let of_z = i128::from(row.weight) - weight;
            if of_z.abs() > 2 * i128::from(MAX_WEIGHT) {
                bail!(Limit, "an exponent of z times the common denominator of the slopes is past the limit of 2^59");
            }
            control::work(row.coefficients.len() * (variables.len() + self.field.effort(&row.coefficients[0])));
            for (power, coefficient) in (of_z as i64 / self.unit..).zip(row.coefficients) {
                if !self.field.is_zero(coefficient) {
                    exponents.push(power);
                    exponents.extend(powers.clone());
                    coefficients.push(coefficient.clone());
                }
            }
        }
        Ok(Sparse::new(&self.field, variables.len() + 1, exponents, coefficients))
    }
}
