//! The degrees that are asked of a product: what they need of the factors, and how they are collected.

use std::ops::Range;

use super::lanes::MAX_WIDTH;
use super::scratch::{Local, prefer_huge_pages};
use crate::control;

/// The most coefficients that are finished at a time.
pub const BATCH: usize = 256;

/// Ascending spans of degrees, in summary.
#[derive(Clone, Debug)]
pub struct Request {
    /// From the least degree to past the greatest.
    pub hull: Range<usize>,
    /// The number of degrees.
    pub count: usize,
}

impl Request {
    /// `None` if no degree is asked for. The spans must lie in a product of `n` by `m` coefficients.
    #[inline]
    pub fn new(spans: &[Range<usize>], n: usize, m: usize) -> Option<Self> {
        let start = spans.iter().find(|span| !span.is_empty())?.start;
        let end = spans.iter().rfind(|span| !span.is_empty())?.end;
        assert!(start < end && end < n + m, "the spans lie outside the product");
        let count = spans.iter().fold(0usize, |sum, span| sum.wrapping_add(span.end.wrapping_sub(span.start)));
        Some(Self { hull: start..end, count })
    }

    /// All of a product of `len` coefficients.
    pub fn full(len: usize) -> Self {
        Self { hull: 0..len, count: len }
    }

    /// The coefficients of a factor of length `n` that reach the hull, when the other has length `m`.
    #[inline]
    pub fn reaching(&self, n: usize, m: usize) -> Range<usize> {
        (self.hull.start + 1).saturating_sub(m)..n.min(self.hull.end)
    }

    /// The mean number of terms in a coefficient of the hull, in a product of `n` by `m` coefficients.
    #[inline]
    pub fn mean_terms(&self, n: usize, m: usize) -> f64 {
        let triangle = |side: usize| float(side) * float(side + 1);
        let below = |d: usize| triangle(d) - triangle(d.saturating_sub(n)) - triangle(d.saturating_sub(m));
        (below(self.hull.end) - below(self.hull.start)) / float(2 * self.hull.len())
    }
}

/// A length as a double, by the signed conversion, which is one instruction.
#[inline(always)]
pub fn float(len: usize) -> f64 {
    len as i64 as f64
}

/// Appends the coefficients in `spans` to `out`, from batches that `finish` computes.
///
/// `finish` is given degrees that are worth computing, and room for `BATCH + MAX_WIDTH` words. It returns the degrees
/// that it wrote there. The gaps between short spans are computed too: in vectors that is faster than skipping them.
///
/// # Safety
/// `finish` sets a word for each degree that it returns: at most `BATCH`, among them the first that it was given.
#[inline(always)]
pub unsafe fn collect(
    spans: &[Range<usize>],
    request: &Request,
    out: &mut Vec<u64>,
    mut finish: impl FnMut(Range<usize>, *mut u64) -> Range<usize>,
) {
    const LONG_SPAN: usize = 32;
    const SHORT_SPAN: usize = 4;
    control::grow(out, request.count);
    let room = &mut out.spare_capacity_mut()[..request.count];
    prefer_huge_pages(room);
    let to = room.as_mut_ptr().cast::<u64>();
    let mut written = 0;
    let mut batch = Local::<u64, { BATCH + MAX_WIDTH }>::new();
    let batch = batch.as_mut_ptr();
    let mut ready = 0..0;
    for span in spans {
        let mut degree = span.start;
        let len = span.len();
        let left = request.count - written;
        if len <= SHORT_SPAN && left >= SHORT_SPAN && degree >= ready.start && degree + len <= ready.end {
            // SAFETY: both sides have room for a copy of fixed length. What lies past the span is overwritten later.
            unsafe { to.add(written).copy_from_nonoverlapping(batch.add(degree - ready.start), SHORT_SPAN) };
            written += len;
            continue;
        }
        assert!(len == 0 || (len <= left && span.end <= request.hull.end), "the spans do not ascend");
        while degree < span.end {
            if !ready.contains(&degree) {
                ready = finish(degree..if len >= LONG_SPAN { span.end } else { request.hull.end }, batch);
            }
            let count = span.end.min(ready.end) - degree;
            // SAFETY: these degrees are set in the batch, and the span fits what is left of the room.
            unsafe { to.add(written).copy_from_nonoverlapping(batch.add(degree - ready.start), count) };
            degree += count;
            written += count;
        }
    }
    // SAFETY: that many words were written after the old ones.
    unsafe { out.set_len(out.len() + written) };
}
