//! Van der Hoeven's truncated Fourier transform: a product of `points` coefficients from only `points` values.
//!
//! The first `points` values of a transform of `size` fill one complete block for each bit of `points`. [`descend`]
//! computes the remainders for these blocks and has each multiplied. [`ascend`] recovers the product from them, using
//! that its coefficients from `points` on are zero. A value does not depend on `size`, so a precomputed transform
//! serves all shorter ones. With `points = size` the product is cyclic.
//!
//! A block of length `2h` holds `2h` times its remainder. If `X`, `Y` are its halves and `L`, `R` its two parts, then
//! `2L = X + wY` and `2R = X - wY`, and any two of the four give the others. In units of `q`, the recovered entries are
//! at most 1.5, as in [`super::butterfly`]; those passed down as known are at most `1.5 + m(2.2) < 2.2`.

use super::butterfly::Arithmetic;
use super::lanes::{Lanes, Path, dispatch, sweep};
use super::primes::{MAX_DEPTH, Prime};
use super::transform::{Action, Block, transform};
use crate::control::{ErrorKind, stop};

/// Lengths are rounded up to this fraction of the size, since shorter blocks cost more than they save.
const STEPS: usize = 32;

/// A transform of `size`, a power of two, cut to `points > size / 2` values, a whole number of tiles.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Shape {
    size: usize,
    points: usize,
}

impl Shape {
    /// The shortest with at least `len` points, for vectors of `width` lanes.
    #[inline]
    pub fn covering(width: usize, len: usize) -> Self {
        let tile = width * width;
        let size = len.max(tile).checked_next_power_of_two().filter(|size| size.ilog2() <= MAX_DEPTH);
        let Some(size) = size else {
            stop(ErrorKind::Limit, format!("a product needs {len} points, and the limit is 2^{MAX_DEPTH}"))
        };
        let step = tile.max(size / STEPS);
        Self { size, points: (len.max(1) + step - 1) & !(step - 1) }
    }

    /// The shortest complete one with at least `len` points.
    #[inline]
    pub fn cyclic(width: usize, len: usize) -> Self {
        let size = Self::covering(width, len).size;
        Self { size, points: size }
    }

    pub fn size(self) -> usize {
        self.size
    }

    pub fn points(self) -> usize {
        self.points
    }
}

/// The coefficients of a factor.
#[derive(Clone, Copy)]
pub struct Words<'a> {
    pub words: &'a [u64],
    /// A word above `p/2` stands for itself less `p`. With `p = 0` the words are signed integers.
    pub p: u64,
}

/// Leaves at `data` the `shape.points` values of `input` if the action keeps them, and else that many coefficients of
/// the product modulo `x^size - 1`, times `size`. Unless the shape is cyclic, the product must fit that length.
///
/// # Safety
/// `data` has room for `shape.size` doubles, and the shape was made for this path. The transform that
/// the action names has at least `shape.points` values, and lies outside that room.
pub unsafe fn apply(path: Path, prime: &Prime, input: Words, data: *mut f64, shape: Shape, action: Action) {
    // SAFETY: the contract is the same.
    dispatch!(path, |lanes| unsafe { apply_in(lanes, prime, input, data, shape, action) })
}

#[inline(always)]
unsafe fn apply_in<L: Lanes>(lanes: L, prime: &Prime, input: Words, data: *mut f64, shape: Shape, action: Action) {
    let Words { words, p } = input;
    let ring = lanes.ring(prime);
    assert!(words.len() <= shape.size);
    let block = Block { data, len: shape.size, index: 0 };
    // SAFETY: the input, padded to whole vectors, fits the room. `descend` sets the points that `ascend` reads.
    unsafe {
        let narrow = (1..=1 << 50).contains(&p);
        sweep(
            0..words.len(),
            L::WIDTH,
            #[inline(always)]
            |i| {
                let rest = words.get_unchecked(i..);
                let x = if narrow { lanes.narrow_words(rest, p) } else { lanes.wide_words(rest, p, ring) };
                lanes.store(data.add(i), x);
            },
        );
        let filled = words.len().next_multiple_of(L::WIDTH);
        if shape.points == shape.size {
            return transform(lanes, prime, block, filled, action);
        }
        descend(lanes, prime, block, filled, shape.points, action);
        if !matches!(action, Action::Precompute) {
            ascend(lanes, prime, block, shape.points, true);
        }
    }
}

/// Replaces the vectors at each position of a range in the two halves of a block. The body sees pointers to them.
macro_rules! pairs {
    ($block:expr, $range:expr, |$x:ident, $y:ident| $body:expr) => {
        sweep(
            $range,
            L::WIDTH,
            #[inline(always)]
            |i| {
                let $x = $block.data.add(i);
                let $y = $block.data.add($block.len / 2).add(i);
                $body
            },
        )
    };
}

/// Applies [`transform`], whose contract it shares, to the complete blocks that make up the first `points` values.
#[inline(always)]
unsafe fn descend<L: Lanes>(
    lanes: L,
    prime: &Prime,
    mut block: Block,
    mut filled: usize,
    mut points: usize,
    action: Action,
) {
    let modulo = Arithmetic::new(lanes, prime);
    // SAFETY: an upper entry is read only below `filled`, and each part is set as far as its own `filled`.
    unsafe {
        while points < block.len {
            let half = block.len / 2;
            let w = modulo.twiddle(&prime.forward, block.index);
            let both = filled.saturating_sub(half);
            filled -= both;
            if points <= half {
                pairs!(block, 0..both, |x, y| {
                    lanes.store(x, lanes.add(modulo.reduce(lanes.load(x)), modulo.mul(lanes.load(y), w)))
                });
                block = block.part(0, 2);
                continue;
            }
            pairs!(block, 0..both, |x, y| {
                let first = modulo.reduce(lanes.load(x));
                let term = modulo.mul(lanes.load(y), w);
                lanes.store(x, lanes.add(first, term));
                lanes.store(y, lanes.sub(first, term));
            });
            pairs!(block, both..filled, |x, y| lanes.store(y, lanes.load(x)));
            transform(lanes, prime, block.part(0, 2), filled, action);
            block = block.part(1, 2);
            points -= half;
        }
        transform(lanes, prime, block, filled, action);
    }
}

/// Recovers the first `points` entries of a block, from its complete blocks and its entries from `points` on.
///
/// # Safety
/// The block is writable and set. If `zero_tail`, then `points > len / 2` and only that many entries need be set.
unsafe fn ascend<L: Lanes>(lanes: L, prime: &Prime, block: Block, points: usize, zero_tail: bool) {
    if points == 0 {
        return;
    }
    lanes.enter(
        #[inline(always)]
        move || {
            let modulo = Arithmetic::new(lanes, prime);
            let half = block.len / 2;
            let w = modulo.twiddle(&prime.forward, block.index);
            // SAFETY: all positions lie in the block, and each part is set before it is passed on.
            unsafe {
                if points < half {
                    let one_half = lanes.splat((1.0 - prime.value) / 2.0);
                    pairs!(block, points..half, |x, y| {
                        lanes.store(x, modulo.mul(lanes.add(lanes.load(x), modulo.mul(lanes.load(y), w)), one_half))
                    });
                    ascend(lanes, prime, block.part(0, 2), points, false);
                    return pairs!(block, 0..points, |x, y| {
                        let twice = lanes.add(lanes.load(x), lanes.load(x));
                        lanes.store(x, modulo.reduce(lanes.sub(twice, modulo.mul(lanes.load(y), w))));
                    });
                }
                pairs!(block, points - half..half, |x, y| {
                    let left = lanes.load(x);
                    let right = if zero_tail { left } else { lanes.sub(left, modulo.mul(lanes.load(y), w)) };
                    lanes.store(x, modulo.reduce(lanes.add(left, right)));
                    lanes.store(y, right);
                });
                ascend(lanes, prime, block.part(1, 2), points - half, false);
                let inverse = modulo.twiddle(&prime.inverse, block.index);
                pairs!(block, 0..points - half, |x, y| {
                    let left = lanes.load(x);
                    let right = lanes.load(y);
                    lanes.store(x, modulo.reduce(lanes.add(left, right)));
                    lanes.store(y, modulo.mul(lanes.sub(left, right), inverse));
                });
            }
        },
    );
}
