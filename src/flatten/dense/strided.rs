//! Truncated Laurent series in T over the residue algebra, which skip the exponents that they do not have.
//!
//! A coordinate of a low level is a series in a high power of T, until the gaps above it add up to the precision. So is
//! every polynomial in such coordinates. Each operation finds that *stride* in its result, and the next works at it.

use std::borrow::Cow;

use num_integer::{div_ceil, gcd};

use super::algebra::ResidueAlgebra;
use crate::control;
use crate::field::Field;
use crate::flatten::elimination::Truncating;
use crate::poly::series::{mul_span, padded};
use crate::poly::weighted::Weight;
use crate::poly::{Univariate, binary_digits};

/// An operation that adds a slice to another, or subtracts it.
type Combine<F> = fn(&F, &mut [<F as Field>::Elem], &[<F as Field>::Elem]);

/// The terms at the exponents `start`, `start + stride`, ... The first and the last are not zero.
#[derive(Clone, Debug)]
pub struct Strided<F: Field> {
    pub start: Weight,
    /// 0 for a single term.
    pub stride: Weight,
    /// f for each exponent.
    pub coefficients: Vec<F::Elem>,
}

impl<F: Field> Strided<F> {
    pub const ZERO: Self = Self { start: 0, stride: 0, coefficients: Vec::new() };

    pub fn is_zero(&self) -> bool {
        self.coefficients.is_empty()
    }

    /// The stride of the terms within a span of the first.
    pub fn stride_within(&self, span: Weight) -> Weight {
        if self.stride < span { self.stride } else { 0 }
    }
}

/// A series that is a factor of many products.
pub struct FixedFactor<F: Field> {
    pub series: Strided<F>,
    /// The transform at the stride of the series, with the length of what was transformed.
    transform: Option<(F::Precomputed, usize)>,
}

impl<F: Field> ResidueAlgebra<F> {
    /// The series with these coefficients, at the largest stride that it has.
    pub fn series(&self, start: Weight, stride: Weight, mut coefficients: Vec<F::Elem>) -> Strided<F> {
        let degree = self.degree;
        let is_present = |coefficient: &F::Elem| !self.field.is_zero(coefficient);
        let Some(last) = coefficients.iter().rposition(is_present) else { return Strided::ZERO };
        coefficients.truncate((last / degree + 1) * degree);
        let elements = coefficients.chunks_exact(degree).enumerate();
        let mut present = elements.filter(|(_, element)| element.iter().any(is_present)).map(|(position, _)| position);
        let first = present.next().unwrap_or(0);
        let mut spacing = 0;
        for position in present {
            spacing = gcd(spacing, position - first);
            if spacing == 1 {
                break;
            }
        }
        control::work(20 + coefficients.len() / 4);
        if spacing > 1 {
            let kept = coefficients.chunks_exact(degree).skip(first).step_by(spacing);
            coefficients = kept.flatten().cloned().collect();
        } else {
            coefficients.drain(..first * degree);
        }
        Strided { start: start + first as Weight * stride, stride: spacing as Weight * stride, coefficients }
    }

    /// An element of R times a power of T.
    pub fn term(&self, coefficient: &Univariate<F>, exponent: Weight) -> Strided<F> {
        self.series(exponent, 0, padded(coefficient.to_vec(), self.degree))
    }

    /// The coefficients within a positive span of the first, at a stride that divides theirs. Each exponent gets `width`
    /// places, and the last no more than it fills.
    pub fn spread<'a>(&self, a: &'a Strided<F>, span: Weight, stride: Weight, width: usize) -> Cow<'a, [F::Elem]> {
        let degree = self.degree;
        let count = if a.stride == 0 { 1 } else { div_ceil(span, a.stride) as usize };
        let kept = &a.coefficients[..a.coefficients.len().min(count.saturating_mul(degree))];
        let pitch = (a.stride / stride) as usize * width;
        if pitch == degree || kept.len() <= degree {
            return Cow::Borrowed(kept);
        }
        let mut spread = self.field.zeros((kept.len() / degree - 1) * pitch + degree);
        for (place, element) in spread.chunks_mut(pitch).zip(kept.chunks_exact(degree)) {
            match element {
                [only] => place[0] = only.clone(),
                all => place[..degree].clone_from_slice(all),
            }
        }
        control::work(kept.len());
        Cow::Owned(spread)
    }

    /// The places of an exponent in a product by Kronecker substitution.
    fn product_width(&self) -> usize {
        2 * self.degree - 1
    }

    /// The sum of a series and a multiple of another, which `combine` adds to a slice.
    fn combined(&self, [a, b]: [&Strided<F>; 2], bound: Weight, combine: Combine<F>) -> Strided<F> {
        let parts = [(a, F::add_slice as Combine<F>), (b, combine)];
        let parts = || parts.iter().filter(|(part, _)| !part.is_zero() && part.start < bound);
        let Some(start) = parts().map(|(part, _)| part.start).min() else { return Strided::ZERO };
        let strides = parts().map(|(part, _)| gcd(part.start - start, part.stride_within(bound - part.start)));
        let stride = strides.fold(0, gcd).max(1);
        let mut sum = Vec::new();
        for (part, add) in parts() {
            let offset = ((part.start - start) / stride) as usize * self.degree;
            let coefficients = self.spread(part, bound - part.start, stride, self.degree);
            sum = padded(sum, offset + coefficients.len());
            add(&self.field, &mut sum[offset..], &coefficients);
        }
        self.series(start, stride, sum)
    }

    /// A series times a power of z.
    pub fn times_z(&self, mut a: Strided<F>, exponent: Weight) -> Strided<F> {
        self.scale(&mut a.coefficients, -exponent);
        a.start += exponent * self.ramification;
        a
    }

    /// A series as a factor of products to a relative precision.
    pub fn fixed_factor(&self, series: Strided<F>, precision: Weight) -> FixedFactor<F> {
        let stride = series.stride_within(precision);
        let transform = (stride > 0).then(|| {
            let spread = self.spread(&series, precision, stride, self.product_width());
            let other_len = div_ceil(precision, stride) as usize * self.product_width();
            (self.field.precompute(&spread, other_len), spread.len())
        });
        FixedFactor { series, transform }
    }

    /// The product below `bound`, which is within the precision of the fixed factor.
    pub fn product_by_fixed(&self, a: &Strided<F>, b: &FixedFactor<F>, bound: Weight) -> Strided<F> {
        let start = a.start + b.series.start;
        let span = bound - start;
        let stride = b.series.stride;
        let applies = !a.is_zero() && span > stride && gcd(a.stride_within(span), stride) == stride;
        let Some((transform, len)) = b.transform.as_ref().filter(|_| applies) else {
            return self.product(a, &b.series, bound);
        };
        let a = self.spread(a, span, stride, self.product_width());
        let wanted = 0..(div_ceil(span, stride) as usize * self.product_width()).min(a.len() + len - 1);
        let mut product = Vec::new();
        self.field.mul_precomputed_spans(&a, transform, &[wanted], &mut product);
        self.series(start, stride, self.reduced(product))
    }

    /// A positive power, to a relative precision.
    pub fn pow(&self, base: &Strided<F>, exponent: usize, precision: Weight) -> Strided<F> {
        let mut power = base.clone();
        for is_set in binary_digits(exponent as u64).skip(1) {
            power = self.product(&power, &power, 2 * power.start + precision);
            if is_set {
                power = self.product(&power, base, power.start + base.start + precision);
            }
        }
        power
    }
}

impl<F: Field> Truncating for ResidueAlgebra<F> {
    type Element = Strided<F>;

    fn sum(&self, a: &Strided<F>, b: &Strided<F>, bound: Weight) -> Strided<F> {
        self.combined([a, b], bound, F::add_slice)
    }

    fn difference(&self, a: &Strided<F>, b: &Strided<F>, bound: Weight) -> Strided<F> {
        self.combined([a, b], bound, F::sub_slice)
    }

    fn product(&self, a: &Strided<F>, b: &Strided<F>, bound: Weight) -> Strided<F> {
        let start = a.start + b.start;
        let span = bound - start;
        if a.is_zero() || b.is_zero() || span <= 0 {
            return Strided::ZERO;
        }
        let stride = gcd(a.stride_within(span), b.stride_within(span)).max(1);
        let [a, b] = [a, b].map(|factor| self.spread(factor, span, stride, self.product_width()));
        let len = (div_ceil(span, stride) as usize * self.product_width()).min(a.len() + b.len() - 1);
        self.series(start, stride, self.reduced(mul_span(&self.field, &a, &b, 0..len)))
    }
}
