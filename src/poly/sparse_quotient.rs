//! Exact division of sparse polynomials.
//!
//! The terms of the quotient come from the least up. A heap holds the next product of each with a term of the divisor
//! (Johnson's method), so the remainder is never stored.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use smallvec::SmallVec;

use super::{Progression, Sparse};
use crate::control;
use crate::field::Field;

/// Exponents from the last variable to the first, which compare as monomials do.
type Key = SmallVec<[i64; 8]>;

impl<F: Field> Sparse<F> {
    /// The Laurent polynomial `self / divisor`, if there is one. The divisor is not zero.
    pub fn exact_quotient(&self, field: &F, divisor: &Self) -> Option<Self> {
        let variables = self.variables();
        let mut quotient = Self::zero(self.variables());
        if self.is_empty() {
            return Some(quotient);
        }
        // The exponents of a quotient lie in these ranges, so a division that is not exact ends too.
        let range = |variable| {
            let [a, b] = [self, divisor].map(|f| Progression::of(f, variable));
            Some(a.least - b.least..=a.most() - b.most()).filter(|range| !range.is_empty())
        };
        let ranges: Vec<_> = (0..variables).map(range).collect::<Option<_>>()?;
        let least = divisor.term(0).0;
        let inverse = field.inv(divisor.term(0).1)?;
        let product = |quotient: &Self, i: usize, j: usize| {
            let key: Key = quotient.term(i).0.iter().zip(divisor.term(j).0).rev().map(|(a, b)| a + b).collect();
            Reverse((key, i, j))
        };
        // The quotient grows from its least term. The heap has, for each of its terms, the next product with a term of
        // the divisor.
        let mut heap = BinaryHeap::new();
        let mut terms = self.terms().map(|(row, c)| (row.iter().rev().copied().collect::<Key>(), c)).peekable();
        loop {
            let of_heap = heap.peek().map(|Reverse((key, _, _))| key);
            let Some(key) = terms.peek().map(|term| &term.0).into_iter().chain(of_heap).min().cloned() else {
                return Some(quotient);
            };
            let mut sum = F::Sum::default();
            while heap.peek().is_some_and(|Reverse((next, _, _))| *next == key) {
                let Reverse((_, i, j)) = heap.pop()?;
                let a = quotient.term(i).1;
                let b = divisor.term(j).1;
                control::work(60 + 10 * variables + field.effort(a));
                field.add_product(&mut sum, a, b);
                heap.extend((j + 1 < divisor.len()).then(|| product(&quotient, i, j + 1)));
            }
            // What the products leave of the dividend at this monomial gives the next term.
            let own = terms.next_if(|term| term.0 == key).map_or(field.zero(), |term| term.1.clone());
            let rest = field.sub(&own, &field.reduce_sum(sum));
            if !field.is_zero(&rest) {
                let row: Key = key.iter().rev().zip(least).map(|(a, b)| a - b).collect();
                if !row.iter().zip(&ranges).all(|(exponent, range)| range.contains(exponent)) {
                    return None;
                }
                quotient.push(field, &row, field.mul(&rest, &inverse));
                heap.extend((divisor.len() > 1).then(|| product(&quotient, quotient.len() - 1, 1)));
            }
        }
    }
}
