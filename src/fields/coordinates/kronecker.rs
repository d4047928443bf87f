//! Products of polynomials over an extension, as one product over the prime field (Kronecker substitution).
//!
//! The width of a polynomial is the most coordinates in a coefficient. With factors of widths v and w, the variable
//! becomes a^(v + w - 1), so that the products of coefficients do not overlap. Factors over the prime field have
//! width 1, and cost what they cost there.

use std::ops::Range;

use once_cell::race::OnceBox;

use super::storage::Prime;
use super::{Extension, OVERHEAD};
use crate::control;
use crate::field::{Arithmetic, Element};
use crate::kernel::Request;

/// Up to this many terms in all, packing costs more than it saves.
const TINY_PRODUCT: usize = 12;

fn width<P: Prime>(a: &[Element]) -> usize {
    a.iter().map(|a| P::coordinates_of(a).len()).max().unwrap_or(0).max(1)
}

/// The coordinates of `a`, `stride` apart. The last coefficient takes `width` places.
fn pack<P: Prime>(prime: &P, a: &[Element], width: usize, stride: usize) -> Vec<P::Elem> {
    let mut packed = prime.zeros((a.len() - 1).saturating_mul(stride).saturating_add(width));
    for (places, a) in packed.chunks_mut(stride).zip(a) {
        control::work(OVERHEAD + stride);
        places.iter_mut().zip(P::coordinates_of(a)).for_each(|(place, coordinate)| place.clone_from(coordinate));
    }
    packed
}

/// Appends the coefficients in `spans`, which `multiply` gives in packed form.
fn unpack<P: Prime>(
    field: &Extension<P>,
    stride: usize,
    spans: &[Range<usize>],
    out: &mut Vec<Element>,
    multiply: impl FnOnce(&[Range<usize>], &mut Vec<P::Elem>),
) {
    let stretched = control::collected(spans.iter().map(|span| span.start * stride..span.end * stride));
    let mut packed = Vec::new();
    multiply(&stretched, &mut packed);
    control::grow(out, packed.len() / stride);
    for product in packed.chunks_mut(stride) {
        let coefficient = if stride <= field.degree() {
            field.collect(product.iter_mut().map(std::mem::take))
        } else {
            field.reduce(product)
        };
        control::work(field.effort(&coefficient));
        out.push(coefficient);
    }
}

fn is_tiny(request: &Request, a_len: usize, b_len: usize) -> bool {
    let shorter = a_len.min(b_len);
    shorter == 0 || request.count.saturating_mul(shorter) <= TINY_PRODUCT
}

/// [`Arithmetic::mul_spans`].
pub fn mul_spans<P: Prime>(
    field: &Extension<P>,
    a: &[Element],
    b: &[Element],
    spans: &[Range<usize>],
    out: &mut Vec<Element>,
) {
    let Some(request) = Request::new(spans, a.len(), b.len()) else { return };
    let [a, b] = [a, b].map(|factor| &factor[..factor.len().min(request.hull.end)]);
    if is_tiny(&request, a.len(), b.len()) {
        return field.mul_classical(a, b, spans, out);
    }
    let prime = &field.prime;
    let [a_width, b_width] = [a, b].map(width::<P>);
    let stride = a_width + b_width - 1;
    unpack(field, stride, spans, out, |spans, product| {
        let first = pack(prime, a, a_width, stride);
        let second = (!std::ptr::eq(a, b)).then(|| pack(prime, b, b_width, stride));
        prime.mul_spans(&first, second.as_ref().unwrap_or(&first), spans, product);
    });
}

/// A factor made ready for many products. The stride depends on the other factor, so each form is made on demand.
pub struct PrecomputedFactor<P: Prime> {
    coefficients: Vec<Element>,
    width: usize,
    other_len: usize,
    /// For other factors of width 1, and for those of any width.
    packed: [OnceBox<P::Precomputed>; 2],
}

impl<P: Prime> PrecomputedFactor<P> {
    pub fn new(field: &Extension<P>, b: &[Element], other_len: usize) -> Self {
        let mut coefficients = control::with_capacity(b.len());
        coefficients.extend(b.iter().inspect(|b| control::work(field.effort(b))).cloned());
        Self { coefficients, width: width::<P>(b), other_len: other_len.max(1), packed: Default::default() }
    }

    /// [`Arithmetic::mul_precomputed_spans`].
    pub fn mul_spans(&self, field: &Extension<P>, a: &[Element], spans: &[Range<usize>], out: &mut Vec<Element>) {
        let prime = &field.prime;
        let b = &self.coefficients[..];
        let Some(request) = Request::new(spans, a.len(), b.len()) else { return };
        let needed = width::<P>(a);
        let a_width = if needed == 1 { 1 } else { field.degree() };
        let stride = a_width + self.width - 1;
        // A precomputed transform saves a third of the time, and a narrow factor may save more.
        if is_tiny(&request, a.len(), b.len()) || 3 * (needed + self.width - 1) < 2 * stride {
            return mul_spans(field, a, b, spans, out);
        }
        let precomputed = self.packed[usize::from(a_width > 1)].get_or_init(|| {
            let other_len = (self.other_len - 1).saturating_mul(stride).saturating_add(a_width);
            Box::new(prime.precompute(&pack(prime, b, self.width, stride), other_len))
        });
        unpack(field, stride, spans, out, |spans, product| {
            prime.mul_precomputed_spans(&pack(prime, a, a_width, stride), precomputed, spans, product);
        });
    }
}
