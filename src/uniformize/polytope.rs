//! The Newton polytope of a sum, and the polarizations that leave one monomial of it.

use super::chart::{Cases, Chart};
use super::cone::{Row, combined, difference};
use super::term::{Conical, Term};
use crate::control;
use crate::dalgebraic::fraction::Fraction;
use crate::field::Rational;
use crate::poly::multivariate::Multivariate;

/// The dominant terms of some summands, each with its degree in an unknown.
pub type Face = Vec<(i64, Term)>;

/// The m-th derivative at X = 1 of the polynomial of a face whose terms share their monomial, where `m` is `order`.
pub fn face_derivative(face: &Face, order: i64) -> Fraction {
    face.iter().fold(Multivariate::default().into(), |sum: Fraction, (degree, term)| {
        let factor = (0..order).fold(Rational::ONE, |factor, i| factor * Rational::from(degree - i));
        sum.add(&term.coefficient.scaled(&factor))
    })
}

impl Chart {
    pub fn current_face(&self, face: &Face) -> Face {
        face.iter().map(|(degree, term)| (*degree, self.current_term(term))).collect()
    }

    /// The `prepare` of vdH, up to its polarizations: uniformizes the summands c_j w^j, for a w with the dominant term
    /// `size`. Those that are zero, or at sight off the polytope of the earlier ones, are left out.
    pub fn prepare(self, summands: &[(i64, Conical)], size: &Term) -> Cases<Face> {
        self.prepare_further(Face::new(), summands, size)
    }

    /// As [`Self::prepare`], after other summands whose dominant terms are known.
    pub fn prepare_further(self, known: Face, summands: &[(i64, Conical)], size: &Term) -> Cases<Face> {
        let mut cases = vec![(self, known)];
        for (degree, summand) in summands {
            let mut next = Vec::new();
            for (mut chart, face) in cases {
                let face = chart.current_face(&face);
                let summand = chart.current(summand);
                let shift = combined(1, &summand.term.exponents, *degree, &chart.current_term(size).exponents);
                let is_visible = |(row, _): (&[i64], _)| {
                    let row = combined(1, &chart.row_of(row), 1, &shift);
                    chart.cone.is_visible(&row, face.iter().map(|known| &known.1.exponents))
                };
                if !summand.poly.terms().any(is_visible) {
                    next.push((chart, face));
                    continue;
                }
                for (chart, term) in chart.dominant(&summand) {
                    let term = term.map(|term| (*degree, chart.product(&term, size, *degree)));
                    next.push((chart, face.iter().cloned().chain(term).collect()));
                }
            }
            cases = next;
        }
        cases
    }

    /// A monomial to polarize, unless the terms, which all lie on the polytope, share theirs. With a `principal`
    /// coordinate, whose exponents are the degrees, slopes are compared before it is touched.
    fn next_wall(&self, face: &Face, is_principal: bool) -> Option<Row> {
        let rows = || face.iter().map(|(_, term)| &term.exponents);
        let i = face.first()?.0;
        let first = &face[0].1.exponents;
        // Find a term that ties with the first somewhere in the cone, while both are the largest.
        let cell = self.cone.where_largest(first, rows());
        let others = face.iter().map(|(degree, term)| (degree - i, difference(&term.exponents, first)));
        let others: Vec<_> = others.filter(|(_, row)| row.iter().any(|&entry| entry != 0)).collect();
        let met = |(k, row): &(i64, Row)| {
            Some((*k, row.clone(), cell.on_wall(row))).filter(|found| self.cone.is_met_by(&found.2))
        };
        let (k, wall, edge) = others.iter().find_map(met)?;
        // If a third term can tie with these two, compare the slopes from the first term to the others.
        let slopes = |(j, row): &(i64, Row)| {
            let quotient = combined(k, row, -j, &wall);
            (quotient.iter().any(|&entry| entry != 0) && self.cone.is_met_by(&edge.on_wall(row))).then_some(quotient)
        };
        Some(others.iter().filter(|_| is_principal).find_map(slopes).unwrap_or(wall))
    }

    /// Polarizes until the largest terms share a monomial, and keeps those.
    pub fn largest(self, face: Face, is_principal: bool) -> Cases<Face> {
        let mut waiting = vec![(self, face)];
        let mut done = Vec::new();
        while let Some((chart, face)) = waiting.pop() {
            let mut face = chart.current_face(&face);
            let rows: Vec<_> = face.iter().map(|(_, term)| term.exponents.clone()).collect();
            face.retain(|(_, term)| chart.cone.is_visible(&term.exponents, &rows));
            control::sort_by_key(&mut face, |term| term.0);
            match chart.next_wall(&face, is_principal) {
                Some(wall) => {
                    waiting.extend(chart.polarize(&wall).into_iter().rev().map(|chart| (chart, face.clone())))
                }
                None => done.push((chart, face)),
            }
        }
        done
    }

    /// The multiplicity of 1 as a root of the polynomial of a face, and the derivative of that order as a term.
    pub fn multiplicity(self, face: &Face) -> Cases<(i64, Term)> {
        let mut waiting = vec![(self, 0)];
        let mut done = Vec::new();
        while let Some((chart, order)) = waiting.pop() {
            let derivative = face_derivative(face, order);
            for (chart, is_zero) in chart.split_parameters(&derivative.numerator) {
                if is_zero {
                    waiting.push((chart, order + 1));
                } else {
                    let term = chart.term(derivative.clone(), face[0].1.exponents.clone());
                    done.push((chart, (order, term)));
                }
            }
        }
        done
    }
}
