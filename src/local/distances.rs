//! The distances from one root of an irreducible factor F to the others: the valuations of their differences.
//!
//! They are the slopes of the Newton polygon of F(t + T), for a root t. The keys give them if F is tame, and not if it is wild.

use num_rational::Rational64;

use super::base::Base;
use super::branch::Branch;
use super::lifting::Lifter;
use crate::control;
use crate::field::Rational;
use crate::poly::dense::Quotient;
use crate::valued::{Newton, ceiling};

impl<B: Base> Branch<B> {
    /// The valuation of the difference of one root and each other, with the number of those at that distance. They ascend.
    /// The factor is exact and separable.
    pub fn distances(&self, lifter: &Lifter<B>) -> Vec<(Rational, usize)> {
        let in_chart = if self.is_tame() { self.tame_distances() } else { self.wild_distances(lifter) };
        let scale = Rational::from(self.chart.total_scale());
        let wide = |value: Rational64| Rational::from_parts_signed((*value.numer()).into(), (*value.denom()).into());
        in_chart.into_iter().map(|(distance, count)| (wide(distance) + &scale, count)).collect()
    }

    /// The distances in the chart, from the keys: each adds its excess over the threshold of its level.
    fn tame_distances(&self) -> Vec<(Rational64, usize)> {
        let graded = &self.keys.graded;
        let mut distances = Vec::new();
        let mut distance = Rational64::ZERO;
        let mut threshold = Rational64::ZERO;
        let mut within = self.degree();
        for (level, slope) in graded.slopes().into_iter().enumerate() {
            let radix = graded.radix(level);
            distance += slope - threshold;
            threshold = slope * radix as i64;
            distances.extend((radix > 1).then_some((distance, within - within / radix)));
            within /= radix;
        }
        distances
    }

    /// The distances in the chart, as the slopes of the polygon of the Hasse derivatives of the factor at a root.
    fn wild_distances(&self, lifter: &Lifter<B>) -> Vec<(Rational64, usize)> {
        let degree = self.degree();
        let mut digits = self.loss() + 8;
        let weights = loop {
            assert!(self.digits(lifter, digits) == digits, "an exact factor has all digits");
            let ring = self.keys.ring(digits);
            let factor = ring.reduced(&self.node.polynomial());
            // The binomial coefficients of k + i over k.
            let mut binomials = control::filled(degree + 1, ring.integers.one());
            let mut weight_of_derivative = |k: usize| {
                for index in 1..=degree - k {
                    binomials[index] = ring.integers.add(&binomials[index], &binomials[index - 1]);
                }
                let term = |index: usize| ring.mul(&factor[k + index..][..1], &binomials[index..][..1]).remove(0);
                let derivative: Vec<_> = (0..=degree - k).map(term).collect();
                self.weight_within(&self.expanded(&derivative, digits), digits)
            };
            // No point whose weight is past that of the first lies on the polygon.
            match weight_of_derivative(1) {
                Some(first) => {
                    break [Some(first)].into_iter().chain((2..=degree).map(weight_of_derivative)).collect::<Vec<_>>();
                }
                None => digits *= 2,
            }
        };
        let polygon = Newton::of(weights);
        let side = |pair: &[(i64, Rational)]| {
            let length = pair[1].0 - pair[0].0;
            let drop = ceiling(&(&pair[0].1 - &pair[1].1));
            (Rational64::new(drop, length * self.keys.graded.ramification()), length as usize)
        };
        polygon.vertices().windows(2).rev().map(side).collect()
    }
}
