//! Integers modulo p^n by their digits in base p, for p below 2^63, and polynomials over them.
//!
//! A *limb* holds as many digits as fit 63 bits, so a number is a polynomial in the base B of the limbs. A product of
//! polynomials is one in two variables, followed by carries. Reducing modulo p^n and scaling by p then only drop or move
//! digits, where a binary number would need a long division.

use std::hint::select_unpredictable;

use smallvec::SmallVec;

use super::convolution::{Convolution, NOMINAL_WIDTH, plan, transform_work};
use super::crt::Digits;
use super::lanes::Path;
use super::modulus::{Modulus, WideSum};
use super::primes::{MAX_PRIMES, MODULI, primes_needed};
use super::spans::{Request, float};
use super::truncated::Words;
use super::word_product::WordProducts;
use crate::control;

// Nanoseconds, to compare with those of `plan`.
/// A product of two limbs by the definition, and the overhead of a pair of numbers.
const LIMB_TERM: f64 = 0.8;
const NUMBER_TERM: f64 = 3.0;
/// Packing a limb for the transforms, or recombining one.
const PACKED_LIMB: f64 = 2.0;

/// The limbs of a number, from the least. The last is not zero.
pub type Limbs = SmallVec<[u64; 2]>;

/// The base p.
#[derive(Debug, PartialEq)]
pub struct Radix {
    /// p, p^2, ..., B.
    powers: Vec<Modulus>,
    /// The weight Q_i of each [mixed-radix digit](super::crt) of a product by transforms, as three limbs. The last holds all
    /// the rest, which is below 2^33 for each digit that a product needs.
    weights: [[i64; 3]; MAX_PRIMES],
}

/// Q_0 = 1, Q_1 = q_0, Q_2 = q_0 q_1, ... in a base.
fn weights_in(base: u64) -> [[i64; 3]; MAX_PRIMES] {
    let base = u128::from(base);
    let mut limbs = [1, 0, 0];
    MODULI.map(|prime| {
        let weight = limbs.map(|limb| limb as i64);
        let [low, middle, rest] = limbs.map(|limb: u128| limb.wrapping_mul(prime.into()));
        let middle = middle + low / base;
        limbs = [low % base, middle % base, rest.wrapping_add(middle / base)];
        weight
    })
}

impl Radix {
    /// `None` unless 2 <= p < 2^63.
    pub fn new(p: u64) -> Option<Self> {
        let powers = std::iter::successors(Some(p), |power| power.checked_mul(p));
        let powers: Vec<_> = powers.take_while(|power| (2..1 << 63).contains(power)).map(Modulus::new).collect();
        let weights = weights_in(powers.last()?.get());
        Some(Self { powers, weights })
    }

    /// B.
    fn base(&self) -> &Modulus {
        &self.powers[self.powers.len() - 1]
    }

    /// The number of digits that vanish before the first that does not. `None` for zero.
    pub fn valuation(&self, a: &[u64]) -> Option<usize> {
        let first = a.iter().position(|&limb| limb != 0)?;
        Some(first * self.powers.len() + self.powers.partition_point(|power| power.reduce(a[first]) == 0))
    }

    /// The digit at a position.
    pub fn digit(&self, a: &[u64], position: usize) -> u64 {
        let limb = a.get(position / self.powers.len()).unwrap_or(&0);
        let below = position % self.powers.len();
        self.powers[0].reduce(limb / below.checked_sub(1).map_or(1, |index| self.powers[index].get()))
    }

    /// The ring of the numbers with so many digits, at least 1.
    pub fn truncation(&self, digits: usize) -> Truncation<'_> {
        let width = self.powers.len();
        Truncation { radix: self, len: digits.div_ceil(width), top: &self.powers[(digits - 1) % width] }
    }
}

/// Z/p^nZ. Operands may have more digits than that.
#[derive(Clone, Copy)]
pub struct Truncation<'a> {
    radix: &'a Radix,
    /// The number of limbs.
    pub len: usize,
    /// The modulus of the last limb.
    pub top: &'a Modulus,
}

/// The sizes of the coefficients of a factor.
struct Sizes {
    /// The most limbs, and a bound on one.
    width: usize,
    largest: u64,
    /// The fraction of the coefficients that are not zero, and their mean number of limbs.
    density: f64,
    mean: f64,
}

/// The primes that a product needs whose shorter factor has `len` coefficients.
fn primes_for([a, b]: &[Sizes; 2], len: usize) -> usize {
    primes_needed(len.saturating_mul(a.width.min(b.width)), (a.largest as f64 * b.largest as f64).sqrt())
}

impl Truncation<'_> {
    /// B.
    pub fn base(&self) -> &Modulus {
        self.radix.base()
    }

    /// The class of a number with any limbs below B.
    pub fn reduced(&self, mut a: Limbs) -> Limbs {
        a.truncate(self.len);
        if let Some(last) = a.get_mut(self.len - 1) {
            *last = self.top.reduce(*last);
        }
        a.truncate(a.iter().rposition(|&limb| limb != 0).map_or(0, |last| last + 1));
        control::work(10 + 2 * a.len());
        a
    }

    fn cut<'b>(&self, a: &'b [u64]) -> &'b [u64] {
        &a[..a.len().min(self.len)]
    }

    /// A copy with zeros up to `len` limbs.
    fn padded(&self, a: &[u64], len: usize) -> Limbs {
        let mut copy = Limbs::with_capacity(len.min(self.len));
        copy.extend_from_slice(self.cut(a));
        copy.resize(len.min(self.len), 0);
        copy
    }

    /// Runs a step with a carry along some limbs, and the limbs of `b`, which are zeros past its end. Gives the last carry.
    #[inline(always)]
    fn along(limbs: &mut [u64], b: &[u64], step: impl Fn(u64, u64, bool) -> (u64, bool)) -> bool {
        let (beside, past) = limbs.split_at_mut(b.len().min(limbs.len()));
        let mut carry = false;
        for (limb, &other) in beside.iter_mut().zip(b) {
            (*limb, carry) = step(*limb, other, carry);
        }
        for limb in past {
            if !carry {
                break;
            }
            (*limb, carry) = step(*limb, 0, carry);
        }
        carry
    }

    /// `a + b`.
    pub fn add(&self, a: &[u64], b: &[u64]) -> Limbs {
        let mut sum = self.padded(a, a.len().max(b.len()) + 1);
        let base = self.base().get();
        Self::along(&mut sum, b, |limb, other, carry| {
            let whole = limb.wrapping_add(other).wrapping_add(carry.into());
            (select_unpredictable(whole >= base, whole.wrapping_sub(base), whole), whole >= base)
        });
        self.reduced(sum)
    }

    /// `a - b`.
    pub fn sub(&self, a: &[u64], b: &[u64]) -> Limbs {
        let mut rest = self.padded(a, a.len().max(b.len()));
        let base = self.base().get();
        let is_negative = Self::along(&mut rest, b, |limb, other, borrow| {
            let (left, borrow) = limb.overflowing_sub(other.wrapping_add(borrow.into()));
            (select_unpredictable(borrow, left.wrapping_add(base), left), borrow)
        });
        if is_negative {
            rest.resize(self.len, base - 1);
        }
        self.reduced(rest)
    }

    /// `a` p^`exponent`, rounded down.
    pub fn shifted(&self, a: &[u64], exponent: i64) -> Limbs {
        let powers = &self.radix.powers;
        let width = self.radix.powers.len() as i64;
        // Whole limbs move up or down, and then some digits move down.
        let limbs = -(-exponent).div_euclid(width);
        let digits = (-exponent).rem_euclid(width) as usize;
        let a = a.get((-limbs).max(0) as usize..).unwrap_or_default();
        let zeros = limbs.max(0) as usize;
        if a.is_empty() || zeros > self.len {
            return Limbs::new();
        }
        let a = &a[..a.len().min(self.len + usize::from(digits > 0) - zeros)];
        let mut moved = Limbs::with_capacity(zeros + a.len());
        moved.resize(zeros, 0);
        moved.extend_from_slice(a);
        if digits > 0 {
            let divisor = &powers[digits - 1];
            let scale = powers[powers.len() - digits - 1].get();
            let mut above = 0u64;
            for limb in moved[zeros.saturating_sub(1)..].iter_mut().rev() {
                let (quotient, rest) = divisor.div_rem_word(*limb);
                *limb = quotient.wrapping_add(above.wrapping_mul(scale));
                above = rest;
            }
        }
        self.reduced(moved)
    }

    fn sizes(&self, factor: &[Limbs]) -> Sizes {
        let mut width = 1;
        let mut largest = 0;
        let mut nonzero = 0;
        let mut limbs = 0;
        for a in factor.iter().map(|a| self.cut(a)).filter(|a| !a.is_empty()) {
            width = width.max(a.len());
            nonzero += 1;
            limbs += a.len();
            largest |= if a.len() == 1 { a[0] } else { self.base().get() };
        }
        control::work(2 * factor.len());
        let density = float(nonzero) / float(factor.len());
        let mean = float(limbs) / float(nonzero.max(1));
        Sizes { width, largest: largest.min(self.base().get()), density, mean }
    }

    /// Some coefficients of a product of polynomials. They lie within it, and each polynomial has a coefficient.
    pub fn mul_span(&self, a: &[Limbs], b: &[Limbs], span: std::ops::Range<usize>) -> Vec<Limbs> {
        let Some(request) = Request::new(std::slice::from_ref(&span), a.len(), b.len()) else { return Vec::new() };
        if self.len == 1 {
            return self.mul_words(a, b, request);
        }
        let sizes @ [of_a, of_b] = &[a, b].map(|factor| self.sizes(factor));
        let dropped = (of_a.mean + of_b.mean - 1.0 - float(self.len)).max(0.0);
        let pair = NUMBER_TERM + LIMB_TERM * (of_a.mean * of_b.mean - dropped * (dropped + 1.0) / 2.0);
        let pairs = float(request.count) * request.mean_terms(a.len(), b.len());
        let classical = pairs * (1.0 + of_a.density * of_b.density * pair);

        let stride = of_a.width + of_b.width - 1;
        let primes = primes_for(sizes, a.len().min(b.len()));
        let [n, m] = [a.len().max(b.len()), a.len().min(b.len())].map(|len| len.saturating_mul(stride));
        let transforms = || plan(NOMINAL_WIDTH, n, m, &(span.start * stride..span.end * stride), false).1;
        if n > u32::MAX as usize / 2 || classical < float(primes) * transforms() + PACKED_LIMB * float(n + m) {
            return self.mul_classical(a, b, request, stride);
        }
        self.mul_by_transforms([a, b], sizes, request, primes)
    }

    fn mul_words(&self, a: &[Limbs], b: &[Limbs], request: Request) -> Vec<Limbs> {
        let word = |a: &Limbs| a.first().map_or(0, |&limb| self.top.reduce(limb));
        let [a, b] = [a, b].map(|factor| control::collected(factor.iter().map(word)));
        let mut words = Vec::new();
        WordProducts::new(*self.top).mul_spans(&a, &b, &[request.hull], &mut words);
        control::collected(words.into_iter().map(|word| Limbs::from_buf_and_len([word, 0], usize::from(word != 0))))
    }

    fn mul_classical(&self, a: &[Limbs], b: &[Limbs], request: Request, stride: usize) -> Vec<Limbs> {
        let mut sums = control::filled(stride.min(self.len), WideSum::default());
        let mut product = control::with_capacity(request.count);
        for degree in request.hull {
            let indices = (degree + 1).saturating_sub(b.len())..a.len().min(degree + 1);
            let mut used = 0;
            control::work(indices.len());
            for (a, b) in indices.map(|index| (self.cut(&a[index]), self.cut(&b[degree - index]))) {
                if a.is_empty() || b.is_empty() {
                    continue;
                }
                let len = sums.len().min(a.len() + b.len() - 1);
                for (place, sum) in sums[..len].iter_mut().enumerate() {
                    let first = (place + 1).saturating_sub(b.len());
                    let end = a.len().min(place + 1);
                    let mut local = *sum;
                    let pairs = a[first..end].iter().zip(b[..=place - first].iter().rev());
                    pairs.for_each(|(&a, &b)| local.add_product(a, b));
                    *sum = local;
                }
                used = used.max(len);
                control::work(4 + a.len() * b.len());
            }
            product.push(self.carried(used, |place| std::mem::take(&mut sums[place]).parts()));
        }
        product
    }

    fn mul_by_transforms(
        &self,
        factors: [&[Limbs]; 2],
        sizes: &[Sizes; 2],
        request: Request,
        primes: usize,
    ) -> Vec<Limbs> {
        let stride = sizes[0].width + sizes[1].width - 1;
        let pack = |which: usize| {
            let mut packed = control::filled((factors[which].len() - 1) * stride + sizes[which].width, 0);
            for (slot, a) in packed.chunks_mut(stride).zip(factors[which]) {
                slot[..self.cut(a).len()].copy_from_slice(self.cut(a));
                control::work(stride);
            }
            packed
        };
        let first = pack(0);
        let second = (!std::ptr::eq(factors[0], factors[1])).then(|| pack(1));
        let [a, b] = [&first, second.as_ref().unwrap_or(&first)].map(|words| Words { words, p: 0 });
        let degrees = request.hull;
        let used = stride.min(self.len);
        let mut product = control::with_capacity(request.count);
        let hull = degrees.start * stride..(degrees.end - 1) * stride + used;
        control::work(transform_work(primes, a.words.len() + b.words.len()));
        // Short coefficients share a batch, and the unused places of long ones are skipped.
        let ahead = if used < 32 { usize::MAX } else { 0 };
        Convolution::of(Path::current(), primes, a, b, &Request { count: hull.len(), hull }, |sums| {
            let mut ready = 0..0;
            product.extend(degrees.map(|degree| degree * stride).map(|start| {
                let mut carries = Carries::new(self.radix);
                let mut limbs = Limbs::from_elem(0, self.len.min(used + 4));
                let mut place = 0;
                while place < used {
                    if !ready.contains(&(start + place)) {
                        ready = sums.batch(start + place..ahead.max(start + used));
                    }
                    let end = used.min(ready.end - start);
                    let first = start + place - ready.start;
                    match primes {
                        ..=3 => carries.run::<3>(sums.digits(), first, &mut limbs[place..end]),
                        _ => carries.run::<MAX_PRIMES>(sums.digits(), first, &mut limbs[place..end]),
                    }
                    place = end;
                }
                limbs[used..].fill_with(|| carries.next::<1>(|_| 0));
                control::work(8 * used);
                self.reduced(limbs)
            }));
        });
        product
    }

    /// The sum of `count` terms times the powers of B. A term is below 2^32 B^2, and comes as its upper part and its
    /// lowest word.
    #[inline(always)]
    fn carried(&self, count: usize, mut term: impl FnMut(usize) -> (u128, u64)) -> Limbs {
        let base = self.base();
        let mut carry = 0u128;
        let mut limbs = Limbs::from_elem(0, if count == 0 { 0 } else { self.len.min(count + 4) });
        for (place, limb) in limbs.iter_mut().enumerate() {
            let (upper, low) = if place < count { term(place) } else { (0, 0) };
            let low = u128::from(low) + u128::from(carry as u64);
            let (above, rest) = base.div_rem(upper + (carry >> 64) + (low >> 64));
            let (below, rest) = base.div_rem(u128::from(rest) << 64 | u128::from(low as u64));
            *limb = rest;
            carry = u128::from(above) << 64 | u128::from(below);
        }
        control::work(8 * count);
        self.reduced(limbs)
    }
}

/// Turns the terms of a product by transforms into limbs, place by place.
///
/// A term is the sum of its mixed-radix digits times their weights. With the weights in the base B, each place gets a sum
/// of a few products of a digit and a limb. That takes one division, which waits for no carry. The whole term would take
/// two, one after the other and after those of the last place.
#[derive(Clone, Copy)]
struct Carries {
    base: Modulus,
    weights: [[i64; 3]; MAX_PRIMES],
    /// What earlier terms have left for the next two places.
    pending: [i128; 2],
    /// It is below 2^54 in size.
    carry: i64,
}

impl Carries {
    /// Digits have either sign, and are below 2^48. This many times B makes the sum of a place positive.
    const BIAS: i64 = 1 << 56;

    fn new(radix: &Radix) -> Self {
        Self { base: *radix.base(), weights: radix.weights, pending: [0; 2], carry: 0 }
    }

    /// The limb at the place of a term, which has so many digits.
    #[inline(always)]
    fn next<const PRIMES: usize>(&mut self, digit: impl Fn(usize) -> i64) -> u64 {
        let mut sums = [self.pending[0].wrapping_add(digit(0).into()), self.pending[1], 0];
        for prime in 1..PRIMES {
            let digit = i128::from(digit(prime));
            // Q_1 has 49 bits, and so two limbs at most.
            for (sum, &limb) in sums.iter_mut().zip(&self.weights[prime]).take(prime + 1) {
                *sum = sum.wrapping_add(digit.wrapping_mul(limb.into()));
            }
        }
        self.pending = [sums[1], sums[2]];

        let base = i128::from(self.base.get());
        let (quotient, rest) = self.base.div_rem(sums[0].wrapping_add(base.wrapping_mul(Self::BIAS.into())) as u128);
        let carried = i128::from(rest).wrapping_add(self.carry.into());
        let excess = if base >= 1 << 54 {
            i64::from(carried >= base).wrapping_sub(i64::from(carried < 0))
        } else {
            (carried as i64).div_euclid(base as i64)
        };
        self.carry = (quotient as i64).wrapping_sub(Self::BIAS).wrapping_add(excess);
        (carried as i64).wrapping_sub(excess.wrapping_mul(base as i64)) as u64
    }

    /// Fills some limbs from the terms of a batch, from the index `first` on.
    fn run<const PRIMES: usize>(&mut self, batch: &Digits, first: usize, limbs: &mut [u64]) {
        // A copy stays in registers.
        let mut own = *self;
        for (index, limb) in limbs.iter_mut().enumerate() {
            *limb = own.next::<PRIMES>(|prime| batch.get(prime, first.wrapping_add(index)));
        }
        *self = own;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn transforms_agree_with_the_definition() {
        let mut rng = fastrand::Rng::with_seed(1);
        for p in [2, 101, (1 << 31) - 1, 3_037_000_507, (1 << 50) - 27, (1 << 63) - 25] {
            let radix = Radix::new(p).unwrap();
            crate::kernel::testing::on_every_path(|| {
                for _ in 0..20 {
                    let ring = radix.truncation(rng.usize(1..300));
                    let [a, b] = [(); 2].map(|()| {
                        let len = rng.usize(1..12);
                        let width = rng.usize(1..=ring.len);
                        let mut number = |_| (0..rng.usize(..=width)).map(|_| rng.u64(..ring.base().get())).collect();
                        (0..len).map(|degree| ring.reduced(number(degree))).collect::<Vec<_>>()
                    });
                    let len = a.len() + b.len() - 1;
                    let sizes = [&a, &b].map(|factor| ring.sizes(factor));
                    let span = rng.usize(..len)..len;
                    let request = || Request::new(std::slice::from_ref(&span), a.len(), b.len()).unwrap();
                    let primes = primes_for(&sizes, a.len().min(b.len()));
                    let fast = ring.mul_by_transforms([&a, &b], &sizes, request(), primes);
                    assert_eq!(fast, ring.mul_classical(&a, &b, request(), 2 * ring.len));
                }
            });
        }
    }

    /// The largest limbs make the largest sums. These have 2^21 terms, which is past what three primes hold.
    #[test]
    fn four_primes_hold_long_products() {
        let radix = Radix::new((1 << 63) - 25).unwrap();
        let ring = radix.truncation(2048);
        let len = 1024;
        let minus_ones = vec![ring.sub(&[], &[1]); len];
        let product = ring.mul_span(&minus_ones, &minus_ones, len - 2..len + 1);
        assert_eq!(product, [len - 1, len, len - 1].map(|count| Limbs::from_slice(&[count as u64])));
    }
}
