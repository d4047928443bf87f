//! The Newton polygon of a series with roots in two coordinates, from an expansion.
//!
//! Along each edge of the cone, the initial form of the series bounds the weights of its terms from below. Once an
//! expansion has a term of that weight for both edges, all terms that it leaves out lie above the segment between those
//! two. So it shows the whole polygon.

use super::attempt::attempt;
use super::chart::{Chart, Dominant};
use super::cone::{Row, dot};
use super::initial::FORM_WORK;
use super::polytope::{Face, face_derivative};
use super::term::Conical;
use crate::control;
use crate::dalgebraic::fraction::Fraction;
use crate::poly::multivariate::Multivariate;

/// The terms that are looked at in turn, and the work that each expansion may take.
const LENS: [usize; 4] = [6, 12, 20, 32];
const EXPANSION_WORK: f64 = 1e8;

impl Chart {
    /// Settles the parts on which an expansion shows the polygon of a current series, and returns the others.
    #[inline(never)]
    pub fn expand_in_plane(mut self, series: &Conical, done: &mut Dominant) -> Vec<Self> {
        let [first, last] = self.dependencies(&series.poly).coordinates[..] else { return vec![self] };
        let Some(floors) = self.floors(series, [first, last]).filter(|_| self.is_nonzero[first]) else {
            return vec![self];
        };
        let is_whole = |face: &Face| {
            floors.iter().all(|(ray, floor)| face.iter().any(|(_, term)| dot(ray, &term.exponents) == *floor))
        };
        let mut open = vec![self];
        let mut failed = Vec::new();
        for len in LENS {
            for chart in std::mem::take(&mut open) {
                let terms = control::trial(EXPANSION_WORK, || chart.plane_terms(series, [first, last], len));
                let Some(terms) = terms else {
                    failed.push(chart);
                    continue;
                };
                let one = chart.one();
                for (chart, face) in chart.prepare(&terms.unwrap_or_default(), &one) {
                    if is_whole(&face) {
                        done.extend(chart.dominant_of_polygon(series, face, last));
                    } else {
                        open.push(chart);
                    }
                }
            }
        }
        failed.extend(open);
        failed
    }

    /// The two edges of the cone, each with a weight that no term of the series is below.
    fn floors(&self, series: &Conical, [first, last]: [usize; 2]) -> Option<[(Row, i128); 2]> {
        let rays = self.cone.projected_rays(&[first, last]);
        let steepness = |a: &&Row, b: &&Row| {
            (i128::from(a[last]) * i128::from(b[first])).cmp(&(i128::from(b[last]) * i128::from(a[first])))
        };
        let floor = |ray: &Row| {
            let weight = attempt(FORM_WORK, || self.scratch().least_weight(&series.poly, ray)).ok()??;
            Some((ray.clone(), weight + dot(ray, &series.term.exponents)))
        };
        Some([floor(rays.iter().min_by(steepness)?)?, floor(rays.iter().max_by(steepness)?)?])
    }

    /// The first terms of a series by ascending weight, as summands whose polynomials have only parameters.
    fn plane_terms(&self, series: &Conical, [first, last]: [usize; 2], len: usize) -> Option<Vec<(i64, Conical)>> {
        let weights = self.cone.inner_weights(&[first, last]);
        let mut terms = Vec::new();
        for (weight, Fraction { numerator, denominator }) in
            self.first_coefficients(&series.poly, &weights, &[last], len)?
        {
            let [(lowest, divisor)] = &denominator.coefficients(last)[..] else { return None };
            for (degree, poly) in numerator.coefficients(last) {
                let mut exponents = vec![0; self.len()];
                exponents[last] = degree - lowest;
                exponents[first] = (weight - weights[last] * exponents[last]) / weights[first];
                let term = self.term(Fraction::new(Multivariate::one(), divisor), exponents);
                terms.push((0, Conical { term: series.term.times(&term, 1), poly }));
            }
        }
        Some(terms)
    }

    /// The dominant terms of a series whose terms on the polygon are known.
    fn dominant_of_polygon(self, series: &Conical, face: Face, level: usize) -> Dominant {
        let mut done = Dominant::new();
        for (chart, face) in self.largest(face, false) {
            // The sum of the largest terms is dominant. It can vanish only after a tie, which frees the last coordinate.
            let term = chart.term(face_derivative(&face, 0), face[0].1.exponents.clone());
            for (chart, is_zero) in chart.split_parameters(&term.coefficient.numerator) {
                done.extend(if is_zero { chart.dominant(series) } else { chart.unless_zero(&term, level) });
            }
        }
        done
    }
}
