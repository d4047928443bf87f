//! Integers modulo a large number, and polynomials over them.

use std::ops::Range;

use dashu_int::fast_div::ConstDivisor;
use dashu_int::ops::BitTest;

use super::Natural;
use super::integers::{Profile, natural, term_cost};
use crate::control;
use crate::kernel::{Request, Segmentation};

/// From this many bits on, two more products by transforms (Barrett) reduce faster than divisions do.
const BARRETT_BITS: usize = 6000;

/// The ring Z/nZ, with each element a number in `0..n`.
pub struct Residues {
    modulus: Natural,
    reduction: Reduction,
}

enum Reduction {
    Division(ConstDivisor),
    /// 2^(2k + 64) / n, for a modulus of k bits.
    Barrett(Natural),
}

/// Some coefficients of a product over Z. No factor is empty.
fn integer_product(a: &[Natural], b: &[Natural], span: Range<usize>) -> Vec<Natural> {
    let [of_a, of_b] = [a, b].map(|factor| Profile::new(factor.iter().map(Natural::as_words)));
    let spans = [span.clone()];
    let mut product = control::with_capacity(span.len());
    let cut = Segmentation::new([of_a.height, of_b.height], a.len().min(b.len()));
    match Request::new(&spans, a.len(), b.len()) {
        Some(request) if cut.cost(a.len(), b.len(), &request, false) < of_a.classical_cost(&of_b, &request) => {
            cut.mul_spans(a, b, &spans, &mut |_, words| product.push(natural(words)));
        }
        _ => product.extend(span.map(|degree| {
            let indices = (degree + 1).saturating_sub(b.len())..a.len().min(degree + 1);
            control::work(indices.len() * term_cost(of_a.height as f64 / 64.0, of_b.height as f64 / 64.0) as usize);
            indices.map(|index| &a[index] * &b[degree - index]).sum::<Natural>()
        })),
    }
    product
}

impl Residues {
    /// The modulus is at least 2.
    pub fn new(modulus: Natural) -> Self {
        control::work(10 * modulus.bit_len());
        let reduction = match modulus.bit_len() {
            ..BARRETT_BITS => Reduction::Division(ConstDivisor::new(modulus.clone())),
            bits => Reduction::Barrett((Natural::ONE << (2 * bits + 64)) / &modulus),
        };
        Self { modulus, reduction }
    }

    /// `a + b`.
    pub fn add(&self, a: Natural, b: Natural) -> Natural {
        let sum = a + b;
        control::work(10 + sum.as_words().len());
        if sum < self.modulus { sum } else { sum - &self.modulus }
    }

    /// `a - b`.
    pub fn sub(&self, a: Natural, b: Natural) -> Natural {
        control::work(10 + b.as_words().len());
        if a >= b { a - b } else { &self.modulus - b + a }
    }

    /// The units of work in one product of two residues.
    pub fn effort(&self) -> usize {
        let words = self.modulus.as_words().len() as f64;
        3 * term_cost(words, words) as usize
    }

    /// The residue of any number.
    pub fn reduce(&self, number: Natural) -> Natural {
        if number < self.modulus {
            return number;
        }
        control::work(self.effort());
        match &self.reduction {
            Reduction::Division(divisor) => number % divisor,
            _ => number % &self.modulus,
        }
    }

    /// The residues of any numbers.
    pub fn reduce_all(&self, numbers: Vec<Natural>) -> Vec<Natural> {
        let bits = self.modulus.bit_len();
        match &self.reduction {
            Reduction::Barrett(reciprocal)
                if numbers
                    .iter()
                    .map(BitTest::bit_len)
                    .max()
                    .is_some_and(|most| (bits + 256..=2 * bits + 64).contains(&most)) =>
            {
                // Each estimate of a quotient is short by at most 2.
                let times = |numbers: Vec<Natural>, factor| {
                    integer_product(&numbers, std::slice::from_ref(factor), 0..numbers.len())
                };
                let estimates = times(numbers.iter().map(|number| number >> (bits - 1)).collect(), reciprocal);
                let multiples =
                    times(estimates.into_iter().map(|estimate| estimate >> (bits + 65)).collect(), &self.modulus);
                let reduce = |(number, multiple): (Natural, Natural)| {
                    let mut rest = number - multiple;
                    while rest >= self.modulus {
                        rest -= &self.modulus;
                    }
                    rest
                };
                numbers.into_iter().zip(multiples).map(reduce).collect()
            }
            _ => numbers.into_iter().map(|number| self.reduce(number)).collect(),
        }
    }

    /// Some coefficients of a product. They lie within it, and each polynomial has a coefficient.
    pub fn mul_span(&self, a: &[Natural], b: &[Natural], span: Range<usize>) -> Vec<Natural> {
        self.reduce_all(integer_product(a, b, span))
    }

    /// `None` unless the number is a unit.
    pub fn inverse(&self, number: &Natural) -> Option<Natural> {
        control::work(20 * self.effort());
        Some(ConstDivisor::new(self.modulus.clone()).reduce(number.clone()).inv()?.residue())
    }
}
