//! GF(2^k) for k up to 64. An element is the word of its coordinates, and a product is carry-less.
//!
//! With m = x^k + t the modulus and x^k + r the quotient of x^(2k) by it, the quotient by m of h x^k + l is
//! h + (h r) / x^k (Barrett). So a remainder takes two more products, and a sum of products is reduced once.

use std::ops::Range;

use super::{Layout, Packed, TERM_COST, WordField};
use crate::control;
use crate::field::sums;
use crate::kernel::binary::{self, Carryless, Fields, with_carryless};
use crate::kernel::{COMBINED_AT_ONCE, Request, WideSum};

/// The nanoseconds to pack and to extract a coefficient of a product by Kronecker substitution, and to begin one.
const PACKING_COST: f64 = 3.0;
const CALL_COST: f64 = 80.0;

pub struct BinaryExtension {
    layout: Layout,
    degree: u32,
    /// The bits of an element.
    mask: u64,
    /// t and r.
    tail: u64,
    reciprocal: u64,
}

impl BinaryExtension {
    /// `None` if the degree is above 64.
    pub fn new(prime: &WordField, modulus: &[u64]) -> Option<Self> {
        let degree = u32::try_from(modulus.len() - 1).ok().filter(|&degree| degree <= u64::BITS)?;
        let layout = Layout { prime: prime.clone(), modulus: modulus.to_vec(), width: 1 };
        let tail = layout.pack(&modulus[..degree as usize]);
        let whole = 1 << degree | u128::from(tail);
        let mut rest = u128::from(tail) << degree;
        let mut reciprocal = 0;
        for shift in (0..degree).rev() {
            if rest >> (degree + shift) & 1 == 1 {
                rest ^= whole << shift;
                reciprocal |= 1 << shift;
            }
        }
        Some(Self { layout, degree, mask: u64::MAX >> (u64::BITS - degree), tail, reciprocal })
    }

    /// The class of a polynomial of a degree below 2k - 1.
    #[inline(always)]
    fn reduce<C: Carryless>(&self, unit: C, product: u128) -> u64 {
        let upper = |wide: u128| wide.wrapping_shr(self.degree) as u64;
        let quotient = upper(product) ^ upper(unit.mul(upper(product), self.reciprocal));
        (product ^ unit.mul(quotient, self.tail)) as u64 & self.mask
    }

    /// The nanoseconds of a product of `n` by `m` coefficients by Kronecker substitution.
    fn kronecker_cost(fields: Fields, n: usize, m: usize) -> f64 {
        CALL_COST + PACKING_COST * (n + m) as f64 + binary::cost(fields.words(n), fields.words(m))
    }

    fn mul_classical(&self, a: &[u64], b: &[u64], spans: &[Range<usize>], out: &mut Vec<u64>) {
        with_carryless!(|unit| {
            for degree in spans.iter().cloned().flatten() {
                let first = (degree + 1).saturating_sub(b.len());
                let mut sum = unit.zero();
                for (&a, &b) in a[first..].iter().zip(b[..=degree - first].iter().rev()) {
                    sum = unit.add_product(sum, a, b);
                }
                out.push(self.reduce(unit, unit.bits(sum)));
            }
        });
    }
}

impl Packed for BinaryExtension {
    fn layout(&self) -> &Layout {
        &self.layout
    }

    fn add(&self, a: u64, b: u64) -> u64 {
        a ^ b
    }

    fn sub(&self, a: u64, b: u64) -> u64 {
        a ^ b
    }

    fn mul(&self, a: u64, b: u64) -> u64 {
        with_carryless!(|unit| self.reduce(unit, unit.mul(a, b)))
    }

    /// Euclid's algorithm, one term of a quotient at a time. Each remainder is its cofactor times `a`.
    fn inv(&self, a: u64) -> u64 {
        let shift = self.degree - a.ilog2();
        let mut rests = [(self.tail ^ a << shift) & self.mask, a];
        let mut cofactors = [1 << shift, 1];
        while rests[1] != 1 {
            if rests[0].leading_zeros() > rests[1].leading_zeros() {
                rests.swap(0, 1);
                cofactors.swap(0, 1);
                continue;
            }
            let shift = rests[1].leading_zeros() - rests[0].leading_zeros();
            rests[0] ^= rests[1] << shift;
            cofactors[0] ^= cofactors[1] << shift;
        }
        cofactors[1]
    }

    fn frobenius_root(&self, a: u64) -> u64 {
        if a <= 1 { a } else { (1..self.degree).fold(a, |power, _| self.mul(power, power)) }
    }

    fn add_product(&self, sum: &mut WideSum, a: u64, b: u64) {
        sum.low ^= with_carryless!(|unit| unit.mul(a, b));
    }

    fn reduce_sum(&self, sum: WideSum) -> u64 {
        with_carryless!(|unit| self.reduce(unit, sum.low))
    }

    fn mul_spans(&self, a: &[u64], b: &[u64], spans: &[Range<usize>], out: &mut Vec<u64>) {
        let Some(request) = Request::new(spans, a.len(), b.len()) else { return };
        control::grow(out, request.count);
        let classical = TERM_COST * request.count as f64 * request.mean_terms(a.len(), b.len());
        let of_a = request.reaching(a.len(), b.len());
        let of_b = request.reaching(b.len(), a.len());
        let shift = of_a.start + of_b.start;
        let factors = [&a[of_a], &b[of_b]];
        let fields =
            Fields { stride: factors.iter().map(|factor| self.layout.extent(factor).max(1)).sum::<usize>() - 1 };
        if classical <= CALL_COST || classical <= Self::kronecker_cost(fields, factors[0].len(), factors[1].len()) {
            control::work(classical as usize + 2 * request.count);
            return self.mul_classical(a, b, spans, out);
        }
        let first = fields.pack(factors[0]);
        let product =
            if std::ptr::eq(a, b) { binary::square(&first) } else { binary::mul(&first, &fields.pack(factors[1])) };
        with_carryless!(|unit| {
            for degree in control::paced(spans.iter().cloned().flatten()) {
                out.push(self.reduce(unit, fields.get(&product, degree - shift)));
            }
        });
    }

    fn product_cost(&self, len: usize) -> f64 {
        let half = len / 2 + 1;
        let fast = Self::kronecker_cost(Fields { stride: 2 * self.degree as usize - 1 }, half, half);
        // One call of `add_product` takes as long as four terms of a loop.
        (fast.min(TERM_COST * half as f64 * half as f64) + 3.0 * len as f64) / (4.0 * TERM_COST)
    }

    fn add_scaled(&self, a: &mut [u64], b: &[u64], factor: u64) {
        control::work(2 * b.len());
        with_carryless!(|unit| {
            for (a, &b) in a.iter_mut().zip(b) {
                *a ^= self.reduce(unit, unit.mul(b, factor));
            }
        });
    }

    fn add_combination(&self, sums: &mut [u64], sources: &[u64], terms: &[(u64, usize)]) {
        with_carryless!(|unit| {
            for start in (0..sums.len()).step_by(COMBINED_AT_ONCE) {
                let mut unreduced = [unit.zero(); COMBINED_AT_ONCE];
                for &(factor, offset) in terms {
                    for (sum, &source) in unreduced.iter_mut().zip(&sources[start + offset..][..COMBINED_AT_ONCE]) {
                        *sum = unit.add_product(*sum, factor, source);
                    }
                }
                for (target, sum) in sums[start..].iter_mut().zip(unreduced) {
                    *target ^= self.reduce(unit, unit.bits(sum));
                }
            }
        });
    }

    fn combine_lanes(&self, a: &mut [u64], others: [&[u64]; 2], factors: [&[u64]; 3]) {
        with_carryless!(|unit| {
            let add_product = |sum: &mut u128, a: &u64, b: &u64| *sum ^= unit.mul(*a, *b);
            sums::combine_lanes(a, others, factors, add_product, |sum| self.reduce(unit, sum))
        });
    }
}
