//! GF(p^k) for an odd p, with the k coordinates as the digits of one word, of w = 64 / k bits each.
//!
//! The field is small enough for this if k (p - 1)^2 + p <= 2^w. The product of two words then has the 2k - 1
//! coefficients of the product of the polynomials as its digits, with no carry. All digits of a word are reduced modulo
//! p at once, and a table of k - 1 powers of the generator brings the degree down. Nothing of the size of the field is
//! prepared, so it also serves as a residue field that is used once.

use std::ops::Range;

use super::{Layout, Packed, TERM_COST, WordField};
use crate::control;
use crate::field::{Field, sums};
use crate::kernel::{LANES, Request, WideSum};

/// The largest k, which is that of p = 3.
const MAX_DEGREE: usize = 10;

/// The nanoseconds to reduce a sum of products.
const SETTLE_COST: f64 = 6.0;

pub struct Digits {
    layout: Layout,
    p: u64,
    /// The word whose digits are all 1.
    ones: u64,
    /// All bits of the digits of even rank.
    even_digits: u64,
    /// 2^w / p, rounded down.
    reciprocal: u64,
    /// The products that can be added to an element before a digit overflows.
    capacity: u64,
    /// The powers k to 2k - 2 of the generator.
    high_powers: Vec<u64>,
    /// The p-th powers of the powers 0 to k - 1 of the generator.
    conjugates: Vec<u64>,
}

impl Digits {
    /// The products that can be added to an element of GF(p^`degree`) before a digit overflows. `None` if it is none.
    pub fn capacity(p: u64, degree: usize) -> Option<u64> {
        if degree > MAX_DEGREE || p >> 16 != 0 {
            return None;
        }
        let room = (1u64 << (u64::BITS / degree as u32)).checked_sub(p)?;
        Some(room / (degree as u64 * (p - 1).pow(2))).filter(|&capacity| capacity > 0)
    }

    /// `None` if the field is too large.
    pub fn new(prime: &WordField, modulus: &[u64]) -> Option<Self> {
        let p = prime.prime();
        let degree = modulus.len() - 1;
        let capacity = Self::capacity(p, degree)?;
        let width = u64::BITS / degree as u32;
        let layout = Layout { prime: prime.clone(), modulus: modulus.to_vec(), width };
        let ones = layout.pack(&[1; MAX_DEGREE][..degree]);
        let even_digits = (0..degree as u32).step_by(2).map(|rank| !(u64::MAX << width) << (rank * width)).sum();
        let tail = layout.pack(&modulus[..degree]);
        let reciprocal = (1 << width) / p;
        let mut field =
            Self { layout, p, ones, even_digits, reciprocal, capacity, high_powers: Vec::new(), conjugates: vec![1] };

        // A product with the generator needs only the first of the high powers.
        let generator = 1 << width;
        field.high_powers.push(field.sub(0, tail));
        for rank in 1..degree - 1 {
            field.high_powers.push(field.mul(field.high_powers[rank - 1], generator));
        }
        let mut conjugate = generator;
        for bit in (0..p.ilog2()).rev() {
            conjugate = field.mul(conjugate, conjugate);
            if p >> bit & 1 == 1 {
                conjugate = field.mul(conjugate, generator);
            }
        }
        for rank in 1..degree {
            field.conjugates.push(field.mul(field.conjugates[rank - 1], conjugate));
        }
        Some(field)
    }

    /// Reduces digits that are below 2p.
    #[inline(always)]
    fn fold(&self, a: u64) -> u64 {
        let top = self.layout.width.wrapping_sub(1);
        let raised = a.wrapping_add(self.ones.wrapping_shl(top)).wrapping_sub(self.ones.wrapping_mul(self.p));
        a.wrapping_sub((raised.wrapping_shr(top) & self.ones).wrapping_mul(self.p))
    }

    /// Reduces any k digits. Every other one is taken at a time, so that its product with the reciprocal has room.
    #[inline(always)]
    fn reduce_digits(&self, a: u64) -> u64 {
        let width = self.layout.width;
        let quotients = |digits: u64| {
            let scaled = u128::from(digits & self.even_digits).wrapping_mul(self.reciprocal.into());
            (scaled >> (width % 64)) as u64 & self.even_digits
        };
        let quotients = quotients(a) | quotients(a.wrapping_shr(width)).wrapping_shl(width);
        self.fold(a.wrapping_sub(quotients.wrapping_mul(self.p)))
    }

    /// `start`, plus each of the reduced `digits` times its element of the `basis`.
    #[inline(always)]
    fn combine(&self, start: u64, mut digits: u64, basis: &[u64]) -> u64 {
        let width = self.layout.width;
        let mut sum = start;
        for element in basis {
            sum = sum.wrapping_add((digits & !u64::MAX.wrapping_shl(width)).wrapping_mul(*element));
            digits = digits.wrapping_shr(width);
        }
        self.reduce_digits(sum)
    }

    /// The bits of k digits.
    #[inline(always)]
    fn bits(&self) -> u32 {
        self.layout.width.wrapping_mul(self.layout.degree() as u32)
    }

    /// The first k digits of a polynomial with 2k - 1, and the others, all reduced modulo p.
    #[inline(always)]
    fn reduce_halves(&self, product: u128) -> [u64; 2] {
        let lower = self.reduce_digits(product as u64 & u64::MAX.wrapping_shr(u64::BITS.wrapping_sub(self.bits())));
        [lower, self.reduce_digits(product.wrapping_shr(self.bits()) as u64)]
    }

    /// The class of a polynomial with 2k - 1 digits.
    #[inline(always)]
    fn reduce(&self, product: u128) -> u64 {
        let [lower, upper] = self.reduce_halves(product);
        self.combine(lower, upper, &self.high_powers)
    }

    /// `a^p`.
    fn frobenius(&self, a: u64) -> u64 {
        self.combine(0, a, &self.conjugates)
    }

    /// The nanoseconds of one term of a product by the definition.
    fn term_cost(&self) -> f64 {
        0.9 + SETTLE_COST / self.capacity as f64
    }

    /// The nanoseconds of a product with `len` coefficients by Kronecker substitution.
    fn kronecker_cost(&self, stride: usize, len: usize) -> f64 {
        let coordinates = len.saturating_mul(stride);
        60.0 + TERM_COST * self.layout.prime.product_cost(coordinates) + 1.5 * coordinates as f64
    }

    /// The coordinates of a polynomial, `stride` apart. The last coefficient takes `extent` places.
    fn spread(&self, a: &[u64], extent: usize, stride: usize) -> Vec<u64> {
        let width = self.layout.width;
        let mut coordinates = control::filled((a.len() - 1).saturating_mul(stride) + extent, 0);
        for (places, &coefficient) in control::paced(coordinates.chunks_mut(stride).zip(a)) {
            let mut digits = coefficient;
            for place in &mut places[..extent] {
                *place = digits & !u64::MAX.wrapping_shl(width);
                digits = digits.wrapping_shr(width);
            }
        }
        coordinates
    }

    /// [`Packed::mul_spans`] as one product over GF(p). The factors have at most `extents` coordinates.
    fn mul_kronecker(&self, [a, b]: [&[u64]; 2], extents: [usize; 2], spans: &[Range<usize>], out: &mut Vec<u64>) {
        let stride = extents[0] + extents[1] - 1;
        let first = self.spread(a, extents[0], stride);
        let second = (!std::ptr::eq(a, b)).then(|| self.spread(b, extents[1], stride));
        let stretched = control::collected(spans.iter().map(|span| span.start * stride..span.end * stride));
        let mut product = Vec::new();
        self.layout.prime.mul_spans(&first, second.as_ref().unwrap_or(&first), &stretched, &mut product);
        let coefficient = |coordinates: &[u64]| {
            let (lower, upper) = coordinates.split_at(stride.min(self.layout.degree()));
            let terms = upper.iter().zip(&self.high_powers).map(|(digit, power)| digit.wrapping_mul(*power));
            self.reduce_digits(terms.fold(self.layout.pack(lower), u64::wrapping_add))
        };
        control::extend(out, product.chunks(stride).map(coefficient));
    }
}

impl Packed for Digits {
    fn layout(&self) -> &Layout {
        &self.layout
    }

    #[inline]
    fn add(&self, a: u64, b: u64) -> u64 {
        self.fold(a.wrapping_add(b))
    }

    #[inline]
    fn sub(&self, a: u64, b: u64) -> u64 {
        self.fold(a.wrapping_add(self.ones.wrapping_mul(self.p)).wrapping_sub(b))
    }

    #[inline]
    fn mul(&self, a: u64, b: u64) -> u64 {
        self.reduce(u128::from(a).wrapping_mul(b.into()))
    }

    /// The product of the other conjugates, over the norm.
    fn inv(&self, a: u64) -> u64 {
        let mut conjugate = self.frobenius(a);
        let mut others = conjugate;
        for _ in 2..self.layout.degree() {
            conjugate = self.frobenius(conjugate);
            others = self.mul(others, conjugate);
        }
        let inverse_norm = self.layout.prime.inv(&self.mul(a, others)).expect("a norm is not zero");
        self.reduce_digits(others * inverse_norm)
    }

    fn frobenius_root(&self, a: u64) -> u64 {
        (1..self.layout.degree()).fold(a, |conjugate, _| self.frobenius(conjugate))
    }

    /// The carries of the sum count its products.
    #[inline]
    fn add_product(&self, sum: &mut WideSum, a: u64, b: u64) {
        if sum.carries == self.capacity {
            let [lower, upper] = self.reduce_halves(sum.low);
            *sum = WideSum { low: u128::from(upper).wrapping_shl(self.bits()) | u128::from(lower), carries: 0 };
        }
        sum.low = sum.low.wrapping_add(u128::from(a).wrapping_mul(b.into()));
        sum.carries = sum.carries.wrapping_add(1);
    }

    #[inline]
    fn reduce_sum(&self, sum: WideSum) -> u64 {
        self.reduce(sum.low)
    }

    fn mul_spans(&self, a: &[u64], b: &[u64], spans: &[Range<usize>], out: &mut Vec<u64>) {
        let Some(request) = Request::new(spans, a.len(), b.len()) else { return };
        let factors = [a, b].map(|factor| &factor[..factor.len().min(request.hull.end)]);
        let extents = factors.map(|factor| self.layout.extent(factor).max(1));
        if extents == [1, 1] {
            return self.layout.prime.mul_spans(a, b, spans, out);
        }
        let classical = self.term_cost() * request.count as f64 * request.mean_terms(a.len(), b.len());
        let len = factors[0].len() + factors[1].len();
        if classical > 200.0 && classical > self.kronecker_cost(extents[0] + extents[1] - 1, len) {
            return self.mul_kronecker(factors, extents, spans, out);
        }
        control::work(classical as usize + SETTLE_COST as usize * request.count);
        sums::convolve(a, b, spans, out, |sum, a, b| self.add_product(sum, *a, *b), |sum, _| self.reduce_sum(sum));
    }

    fn product_cost(&self, len: usize) -> f64 {
        let half = (len / 2 + 1) as f64;
        let fast = self.kronecker_cost(2 * self.layout.degree() - 1, len);
        // One call of `add_product` takes a nanosecond more than a term of a loop.
        (fast.min(self.term_cost() * half * half) + SETTLE_COST * len as f64) / (self.term_cost() + 1.0)
    }

    fn add_scaled(&self, a: &mut [u64], b: &[u64], factor: u64) {
        control::work(SETTLE_COST as usize * b.len());
        let degree = self.layout.degree();
        if b.len() < 2 * degree {
            return a.iter_mut().zip(b).for_each(|(a, &b)| *a = self.add(*a, self.mul(b, factor)));
        }
        // The product is linear in the digits of `b`, and needs one reduction in place of three.
        let mut multiples = [factor; MAX_DEGREE];
        for rank in 1..degree {
            multiples[rank] = self.mul(multiples[rank - 1], 1 << self.layout.width);
        }
        a.iter_mut().zip(b).for_each(|(a, &b)| *a = self.combine(*a, b, &multiples[..degree]));
    }

    fn add_combination(&self, sums: &mut [u64], sources: &[u64], terms: &[(u64, usize)]) {
        let add_product = |sum: &mut WideSum, a: &u64, b: &u64| self.add_product(sum, *a, *b);
        sums::add_combination(sums, sources, terms, add_product, |sum, a| self.add(*a, self.reduce_sum(sum)));
    }

    fn combine_lanes(&self, a: &mut [u64], others: [&[u64]; 2], factors: [&[u64]; 3]) {
        if self.layout.degree() == 2
            && let [Ok(x), Ok(y), Ok(z)] = factors.map(<[u64; LANES]>::try_from)
        {
            let maps =
                [x, y, z].map(|factors| [factors, factors.map(|factor| self.mul(factor, 1 << self.layout.width))]);
            return self.layout.prime.word_modulus().combine_pairs(a, others, maps);
        }
        let add_product = |sum: &mut WideSum, a: &u64, b: &u64| self.add_product(sum, *a, *b);
        sums::combine_lanes(a, others, factors, add_product, |sum| self.reduce_sum(sum));
    }
}
