//! Integers modulo p^n by their digits in base p, for p below 2^63, and polynomials over them.
//!
//! A *limb* holds as many digits as fit 63 bits, so a number is a polynomial in the base B of the limbs. A product of
//! polynomials is one in two variables, followed by carries. Reducing modulo p^n and scaling by p then only drop or move
//! digits, where a binary number would need a long division.

use smallvec::SmallVec;

use super::convolution::{Convolution, NOMINAL_WIDTH, plan, transform_work};
use super::crt::mul_add;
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
}

impl Radix {
    /// `None` unless 2 <= p < 2^63.
    pub fn new(p: u64) -> Option<Self> {
        let powers = std::iter::successors(Some(p), |power| power.checked_mul(p));
        let powers: Vec<_> = powers.take_while(|power| (2..1 << 63).contains(power)).map(Modulus::new).collect();
        (!powers.is_empty()).then_some(Self { powers })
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
        let mut copy = Limbs::from_elem(0, len.min(self.len));
        copy[..self.cut(a).len()].copy_from_slice(self.cut(a));
        copy
    }

    /// `a + b`.
    pub fn add(&self, a: &[u64], b: &[u64]) -> Limbs {
        let mut sum = self.padded(a, a.len().max(b.len()) + 1);
        let base = self.base().get();
        let mut carry = 0;
        for (limb, other) in sum.iter_mut().zip(b.iter().chain(std::iter::repeat(&0))) {
            let whole = limb.wrapping_add(*other).wrapping_add(carry);
            carry = u64::from(whole >= base);
            *limb = whole.wrapping_sub(base & carry.wrapping_neg());
        }
        self.reduced(sum)
    }

    /// `a - b`.
    pub fn sub(&self, a: &[u64], b: &[u64]) -> Limbs {
        let mut rest = self.padded(a, a.len().max(b.len()));
        let base = self.base().get();
        let mut borrow = 0;
        for (limb, other) in rest.iter_mut().zip(b.iter().chain(std::iter::repeat(&0))) {
            let taken = other.wrapping_add(borrow);
            borrow = u64::from(*limb < taken);
            *limb = limb.wrapping_add(base & borrow.wrapping_neg()).wrapping_sub(taken);
        }
        if borrow == 1 {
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
        let mut moved = Limbs::from_elem(0, zeros + a.len());
        moved[zeros..].copy_from_slice(a);
        if digits > 0 {
            let divisor = &powers[digits - 1];
            let scale = powers[powers.len() - digits - 1].get();
            let mut above = 0;
            for limb in moved[zeros.saturating_sub(1)..].iter_mut().rev() {
                let (quotient, rest) = divisor.div_rem(u128::from(*limb));
                *limb = quotient + above * scale;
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
                self.carried(used, |place| {
                    if !ready.contains(&(start + place)) {
                        ready = sums.batch(start + place..ahead.max(start + used));
                    }
                    recombined(std::array::from_fn(|i| sums.digits().get(i, start + place - ready.start)))
                })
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

/// `v0 + q0 (v1 + q1 (v2 + q2 v3))`, which lies in 0..2^160, as its upper part and its lowest word.
#[inline(always)]
fn recombined(digits: [i64; MAX_PRIMES]) -> (u128, u64) {
    let [v0, v1, v2, v3] = digits.map(i128::from);
    let [q0, q1, q2, _] = MODULI.map(i128::from);
    let upper = mul_add(q1, mul_add(q2, v3, v2), v1);
    let low = mul_add(q0, (upper as u64).into(), v0);
    (mul_add(q0, upper >> 64, low >> 64) as u128, low as u64)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn transforms_agree_with_the_definition() {
        let mut rng = fastrand::Rng::with_seed(1);
        for p in [2, 101, (1 << 31) - 1, (1 << 63) - 25] {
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
