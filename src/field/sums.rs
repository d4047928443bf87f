//! The bulk operations of a [`Field`](super::Field) by their definitions, with each result one sum of products.
//!
//! Each takes the two steps of a sum as closures, so that a field can pass those that need no dispatch.

use std::ops::Range;

use crate::control;

/// Appends the coefficients in `spans` of a product. `reduce_sum` gets each sum with its number of terms.
#[inline(always)]
pub fn convolve<T, S: Default>(
    a: &[T],
    b: &[T],
    spans: &[Range<usize>],
    out: &mut Vec<T>,
    add_product: impl Fn(&mut S, &T, &T),
    reduce_sum: impl Fn(S, usize) -> T,
) {
    control::grow(out, spans.iter().map(Range::len).sum());
    for degree in spans.iter().cloned().flatten() {
        let first = (degree + 1).saturating_sub(b.len());
        let end = a.len().min(degree + 1);
        let mut sum = S::default();
        for (a, b) in a[first..end].iter().zip(b[..=degree - first].iter().rev()) {
            add_product(&mut sum, a, b);
        }
        out.push(reduce_sum(sum, end - first));
    }
}

/// [`Field::scale`](super::Field::scale), by products that each take this effort.
#[inline(always)]
pub fn scale<T>(a: &mut [T], factor: &T, effort: usize, mul: impl Fn(&T, &T) -> T) {
    control::work(2 * a.len() * effort);
    a.iter_mut().for_each(|a| *a = mul(a, factor));
}

/// [`Field::add_combination`](super::Field::add_combination). `add_reduced` adds the value of a sum to an element.
#[inline(always)]
pub fn add_combination<T, S: Default>(
    sums: &mut [T],
    sources: &[T],
    terms: &[(T, usize)],
    add_product: impl Fn(&mut S, &T, &T),
    add_reduced: impl Fn(S, &T) -> T,
) {
    for (index, target) in sums.iter_mut().enumerate() {
        let sources = &sources[index..];
        let mut sum = S::default();
        for (factor, offset) in terms {
            add_product(&mut sum, factor, &sources[*offset]);
        }
        *target = add_reduced(sum, target);
    }
}

/// [`Field::combine_lanes`](super::Field::combine_lanes).
#[inline(always)]
pub fn combine_lanes<T, S: Default>(
    a: &mut [T],
    [b, c]: [&[T]; 2],
    [of_a, of_b, of_c]: [&[T]; 3],
    add_product: impl Fn(&mut S, &T, &T),
    reduce_sum: impl Fn(S) -> T,
) {
    let lanes = of_a.len();
    for ((a, b), c) in a.chunks_mut(lanes).zip(b.chunks(lanes)).zip(c.chunks(lanes)) {
        for (lane, ((a, b), c)) in a.iter_mut().zip(b).zip(c).enumerate() {
            let mut sum = S::default();
            add_product(&mut sum, &of_a[lane], a);
            add_product(&mut sum, &of_b[lane], b);
            add_product(&mut sum, &of_c[lane], c);
            *a = reduce_sum(sum);
        }
    }
}
