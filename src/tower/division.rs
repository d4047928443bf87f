//! Euclidean division by a clustered polynomial, and pre-inverses: sections 3.4 to 3.7 of HL.
//!
//! Let F be monic of degree l in the top variable x, with no term lighter than x^l. Its pre-inverse of length k is
//! G_k = x^(l+k) quo F, monic of degree k. If A has degree below l + k, then
//!
//! ```text
//! A quo F = (G_k (A quo x^l)) quo x^k                                  (Lemma 3.15)
//! ```
//!
//! and a longer A is divided k coefficients at a time. With k = 1 that is Algorithm 3.2. Products of coefficients carry
//! into the next power of x, so G_1 is not x less the second coefficient of F: it takes a division one level down.

use std::ops::Range;

use once_cell::race::OnceBox;

use super::TriangularRing;
use crate::field::Field;
use crate::poly::weighted::{
    Factor, KeptTransforms, Rows, SHORTEST_TRANSFORMED_ROW, Style, UNBOUNDED, Weight, Weighted,
};

/// With classical products, a pre-inverse shorter than this grows by one coefficient at a time (Lemma 3.8), and a
/// quotient shorter than this is found by Algorithm 3.2.
const NEWTON_CROSSOVER: u64 = 4;

/// At the lowest level, a divisor with fewer terms than this, or with long rows, mostly does without its pre-inverse.
const LONG_DIVISION_TERMS: usize = 48;

/// A clustered polynomial, with a pre-inverse that is computed when it is first needed, in the ring that divides.
#[derive(Debug)]
pub struct ClusteredModulus<F: Field> {
    pub degree: u64,
    /// The polynomial without its leading term.
    pub tail: Weighted<F>,
    transforms: KeptTransforms<F>,
    /// The length and the relative precision of the pre-inverse.
    block: u64,
    precision: Weight,
    inverse: OnceBox<PreInverse<F>>,
}

impl<F: Field> ClusteredModulus<F> {
    /// Halves the pre-inverse, which is not computed yet. In a single division, two rounds cost less than the last
    /// Newton step (Karp and Markstein).
    pub fn expect_one_use(&mut self) {
        self.block = self.block.div_ceil(2);
    }
}

/// G_k, without its leading term.
#[derive(Debug)]
struct PreInverse<F: Field> {
    length: u64,
    tail: Weighted<F>,
    transforms: KeptTransforms<F>,
}

impl<F: Field> PreInverse<F> {
    fn new(length: u64, tail: Weighted<F>) -> Self {
        Self { length, tail, transforms: KeptTransforms::default() }
    }
}

impl<F: Field> TriangularRing<'_, F> {
    /// The rows whose degree in the top variable lies in a range.
    fn in_degrees(self, series: &Weighted<F>, degrees: Range<u64>) -> impl Rows<'_, F> {
        let top = self.top;
        series.rows().filter(move |row| degrees.contains(&top.exponent(row.monomial)))
    }

    /// Prepares a clustered polynomial for quotients of `block` coefficients at a time, to a relative precision.
    pub fn divisor(self, polynomial: &Weighted<F>, block: u64, precision: Weight) -> ClusteredModulus<F> {
        let degree = polynomial.degree(self.top).unwrap_or(0);
        let tail = self.grading.collect(self.in_degrees(polynomial, 0..degree), UNBOUNDED);
        ClusteredModulus {
            degree,
            tail,
            transforms: KeptTransforms::default(),
            block,
            precision,
            inverse: OnceBox::new(),
        }
    }

    /// Computes the pre-inverse now, if divisions are likely to need it.
    pub fn prepare(self, divisor: &ClusteredModulus<F>) {
        let terms = divisor.tail.size();
        let has_long_rows = terms as f64 >= SHORTEST_TRANSFORMED_ROW * divisor.degree as f64;
        if !self.relations.is_empty() || terms >= LONG_DIVISION_TERMS && !has_long_rows {
            self.pre_inverse(divisor);
        }
    }

    /// The pre-inverse of a divisor, which the first call computes from G_1 by Newton's steps.
    fn pre_inverse(self, divisor: &ClusteredModulus<F>) -> &PreInverse<F> {
        divisor.inverse.get_or_init(|| {
            let mut lengths = vec![divisor.block];
            while let Some(&length) = lengths.last().filter(|&&length| length > 2) {
                let one_by_one = self.style == Style::Classical && length < NEWTON_CROSSOVER;
                lengths.push(if one_by_one { length - 1 } else { length.div_ceil(2) });
            }
            let first = PreInverse::new(1, self.first_coefficient(divisor));
            let lengths = lengths.into_iter().rev().filter(|&length| length > 1);
            Box::new(lengths.fold(first, |inverse, length| self.lengthened(divisor, &inverse, length)))
        })
    }

    /// A divisor for one division, whose quotient has `length` coefficients.
    pub fn divisor_for(self, polynomial: &Weighted<F>, length: u64, precision: Weight) -> ClusteredModulus<F> {
        let one_by_one = self.style == Style::Classical && length < NEWTON_CROSSOVER;
        self.divisor(polynomial, if one_by_one { 1 } else { length.max(1) }, precision)
    }

    /// G_1 - x, by Lemma 3.7. With c the second coefficient and x = PHI, the polynomial of the last relation,
    /// x^2 quo (x + c) is x - c + c^2 quo (PHI + c). The last quotient is heavier than c by the gap.
    fn first_coefficient(
        self,
        &ClusteredModulus { degree, ref tail, precision, .. }: &ClusteredModulus<F>,
    ) -> Weighted<F> {
        let grading = self.grading;
        let bound = self.top.weight + precision;
        let power = self.top.power(degree - 1);
        let c = grading.collect(self.in_degrees(tail, degree - 1..degree).map(|row| row.over(power)), bound);
        let Some((last, below)) = self.last().filter(|(last, _)| last.carry.is_some()) else { return grading.neg(&c) };

        let leading = last.variable.power(last.divisor.degree);
        let bound_below = bound + leading.weight;
        let square = below.mul_degrees((&c).into(), (&c).into(), last.divisor.degree..u64::MAX, bound_below);
        let Some(least) = square.valuation() else { return grading.neg(&c) };
        let tail_below = grading.add(last.divisor.tail.rows(), c.rows(), UNBOUNDED);
        let shifted = grading.add(tail_below.rows(), grading.monomial(leading).rows(), UNBOUNDED);
        let divisor = below.divisor_for(&shifted, last.divisor.degree, bound_below - least);
        grading.sub(below.quotient(square, &divisor, bound_below).rows(), c.rows(), bound)
    }

    /// Newton's step from G_k to G_K, for K <= 2k (Lemma 3.13, with the sign corrected): if F G_k = x^(l+k) + E, then
    /// G_K = x^(K-k) G_k - (x^(K-k) E) quo F, and G_k is long enough for that quotient.
    fn lengthened(self, divisor: &ClusteredModulus<F>, inverse: &PreInverse<F>, length: u64) -> PreInverse<F> {
        let grading = self.grading;
        let top = self.top;
        let degree = divisor.degree;
        let added = length - inverse.length;
        let bound = top.weight_of(degree + inverse.length) + divisor.precision;
        // The leading term of F takes no part in degrees below l.
        let whole = grading.add(inverse.tail.rows(), grading.monomial(top.power(inverse.length)).rows(), UNBOUNDED);
        let error =
            self.mul_degrees((&divisor.tail).into(), (&whole).into(), degree.saturating_sub(added)..degree, bound);

        let raise = top.power(added);
        let lower = top.power(degree);
        let bound = top.weight_of(length) + divisor.precision;
        let correction = self.quotient_of_head(error.rows().map(|row| row.times(raise).over(lower)), inverse, bound);
        PreInverse::new(length, grading.sub(inverse.tail.rows().map(|row| row.times(raise)), correction.rows(), bound))
    }

    /// (x^l head) quo F below `bound`, for a canonical batch `head` of no more coefficients than the pre-inverse.
    fn quotient_of_head<'a>(
        self,
        head: impl Rows<'a, F> + Clone,
        inverse: &PreInverse<F>,
        bound: Weight,
    ) -> Weighted<F> {
        let power = self.top.power(inverse.length);
        let degrees = inverse.length..u64::MAX;
        let tail = Factor::fixed(&inverse.tail, &inverse.transforms);
        let product = self.mul_degrees(Factor::new(head.clone()), tail, degrees, bound + power.weight);
        self.grading.add(head, product.rows().map(|row| row.over(power)), bound)
    }

    /// The quotient and the remainder of a batch of sums of products, all of whose terms are below `bound`.
    /// The quotient is right below `bound` less the weight of x^l.
    pub fn divide(
        self,
        dividend: Weighted<F>,
        divisor: &ClusteredModulus<F>,
        bound: Weight,
    ) -> (Weighted<F>, Weighted<F>) {
        self.divide_down_to(dividend, divisor, bound, true)
    }

    /// The quotient of [`divide`](Self::divide) alone.
    pub fn quotient(self, dividend: Weighted<F>, divisor: &ClusteredModulus<F>, bound: Weight) -> Weighted<F> {
        self.divide_down_to(dividend, divisor, bound, false).0
    }

    /// The quotient, a block of coefficients at a time from the top, and the remainder. Without `with_remainder`, the
    /// last subtraction is skipped and the second result means nothing.
    fn divide_down_to(
        self,
        mut rest: Weighted<F>,
        divisor: &ClusteredModulus<F>,
        bound: Weight,
        with_remainder: bool,
    ) -> (Weighted<F>, Weighted<F>) {
        let grading = self.grading;
        let top = self.top;
        let degree = divisor.degree;
        if self.relations.is_empty()
            && let Some(results) = grading.long_division(top, &rest, (degree, &divisor.tail), bound)
        {
            return results;
        }
        let mut quotient = Weighted::zero();
        // The true rest has a degree below `end`. Only its terms below that are kept, so a carry into `end` is void.
        let mut end = u64::MAX;
        loop {
            let reduced = self.is_reduced(&rest);
            let carry = if reduced { 0 } else { self.carry() };
            end = end.min(rest.degree(top).map_or(0, |degree| degree + 1 + carry));
            if end <= degree {
                let remainder = self.reduce(rest, bound);
                return (
                    quotient,
                    if carry == 0 { remainder } else { remainder.filtered(|at| top.exponent(at) < degree) },
                );
            }

            // The head is reduced now, with the coefficient that carries into it. The others wait until they are due.
            let start = degree.max(end.saturating_sub(divisor.block));
            let due = (!reduced)
                .then(|| self.reduce(grading.collect(self.in_degrees(&rest, start - carry..end), bound), bound));
            // The head times the pre-inverse gives the next block of the quotient.
            let offset = top.power(start);
            let place = top.power(start - degree);
            let source = due.as_ref().unwrap_or(&rest);
            let head = source.rows().filter(|row| (start..end).contains(&top.exponent(row.monomial)));
            let head = head.map(|row| row.over(offset));
            let bound_of_part = bound - offset.weight;
            let part = match head.clone().all(|row| top.exponent(row.monomial) + self.carry() == 0) {
                // Nothing reaches the quotient but the leading term of the pre-inverse.
                true => grading.collect(head, bound_of_part),
                false => self.quotient_of_head(head, self.pre_inverse(divisor), bound_of_part),
            };
            let part = part.times(place);

            // Take that block times the divisor from the rest.
            let finished = start == degree && !with_remainder;
            if !finished {
                let tail = Factor::fixed(&divisor.tail, &divisor.transforms);
                let mut multiple = self.unreduced((&part).into(), tail, 0..start, bound);
                if let Some(due) = due.as_ref().filter(|_| carry > 0) {
                    multiple = grading.sub(multiple.rows(), self.in_degrees(due, start - 1..start), bound);
                }
                rest = grading.sub(self.in_degrees(&rest, 0..start - carry), multiple.rows(), bound);
            }
            quotient = if quotient.is_zero() { part } else { grading.add(part.rows(), quotient.rows(), UNBOUNDED) };
            if finished {
                return (quotient, Weighted::zero());
            }
            end = start;
        }
    }
}
