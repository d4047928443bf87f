//! The complete transform of one block, fused with the pointwise product and the inverse transform.
//!
//! The recursion is of radix 4 and depth first, so a block is multiplied and transformed back while it is in the
//! cache. A leaf of at most `ROW` vectors goes layer by layer. Its last layers would pair lanes of one vector: there a
//! square tile of vectors is transposed, and the values stay in that order. Sizes are bounded in [`super::butterfly`].

use std::mem::MaybeUninit;

use super::butterfly::{Arithmetic, Points};
use super::lanes::{Lanes, MAX_WIDTH, sweep};
use super::primes::{Prime, ROW, Rows, Twiddles};
use crate::control;

/// Room for a remainder modulo `x^len - w[index]^2`. The length is a power of two, and at least a tile.
#[derive(Clone, Copy)]
pub struct Block {
    pub data: *mut f64,
    pub len: usize,
    pub index: usize,
}

impl Block {
    /// The `i`-th of `parts` equal parts.
    #[inline(always)]
    pub fn part(self, i: usize, parts: usize) -> Self {
        let len = self.len / parts;
        Self { data: self.data.wrapping_add(i * len), len, index: self.index * parts + i }
    }
}

/// What becomes of the values of a block.
#[derive(Clone, Copy)]
pub enum Action {
    /// The values are reduced and stay.
    Precompute,
    /// The values are squared and transformed back.
    Square,
    /// The values are multiplied by those at the same places in a precomputed transform, and transformed back.
    Times(*const f64),
    /// The block is not read. The values at its places in a precomputed transform are transformed back.
    Invert(*const f64),
}

/// Transforms a block and applies `action`. A block that is transformed back gains the factor `block.len`.
///
/// # Safety
/// The block is writable, and its first `filled` entries, a multiple of the width, are set; the rest count as zero.
/// The transform that the action names is set at the places of this block.
pub unsafe fn transform<L: Lanes>(lanes: L, prime: &Prime, block: Block, filled: usize, action: Action) {
    let upper_zero = filled <= block.len / 2 && block.len >= 2 * L::WIDTH;
    let read = if upper_zero { block.len / 2 } else { block.len };
    // SAFETY: the zeros complete what the first pass reads, and that pass sets the whole block.
    unsafe {
        let is_read = !matches!(action, Action::Invert(_));
        if filled < read && is_read {
            block.data.add(filled).write_bytes(0, read - filled);
        }
        if block.len <= ROW * L::WIDTH {
            return leaf(lanes, prime, block, upper_zero, action);
        }
        if is_read && upper_zero {
            long_pass::<L, FORWARD_HALF>(lanes, prime, block);
        } else if is_read {
            long_pass::<L, FORWARD>(lanes, prime, block);
        }
        for i in 0..4 {
            transform(lanes, prime, block.part(i, 4), block.len / 4, action);
        }
        if !matches!(action, Action::Precompute) {
            long_pass::<L, INVERSE>(lanes, prime, block);
        }
    }
}

const FORWARD: u8 = 0;
/// Forward, on inputs whose upper half is zero and need not be set.
const FORWARD_HALF: u8 = 1;
const INVERSE: u8 = 2;

#[inline(always)]
fn table<const KIND: u8>(prime: &Prime) -> &Twiddles {
    if KIND == INVERSE { &prime.inverse } else { &prime.forward }
}

/// One butterfly in place.
///
/// # Safety
/// The `RADIX` vectors at `data`, `stride` apart, are writable, and set as far as `KIND` reads them.
#[inline(always)]
unsafe fn butterfly<L: Lanes, const RADIX: usize, const KIND: u8>(
    modulo: Arithmetic<L>,
    data: *mut f64,
    stride: usize,
    w: &Points<L>,
) {
    let mut x = [w[0]; MAX_WIDTH];
    // SAFETY: only the vectors that the caller names are touched.
    unsafe {
        for (i, x) in x.iter_mut().enumerate().take(if KIND == FORWARD_HALF { RADIX / 2 } else { RADIX }) {
            *x = modulo.lanes.load(data.add(i.wrapping_mul(stride)));
        }
        if KIND == INVERSE {
            modulo.inverse(RADIX, &mut x, w)
        } else {
            modulo.forward(RADIX, KIND != FORWARD, &mut x, w)
        }
        for (i, &x) in x.iter().enumerate().take(RADIX) {
            modulo.lanes.store(data.add(i.wrapping_mul(stride)), x);
        }
    }
}

/// The top two layers of a block.
///
/// # Safety
/// The block is writable, and set as far as `KIND` reads it.
unsafe fn long_pass<L: Lanes, const KIND: u8>(lanes: L, prime: &Prime, block: Block) {
    lanes.enter(
        #[inline(always)]
        move || {
            let modulo = Arithmetic::new(lanes, prime);
            let table = table::<KIND>(prime);
            let quarter = block.len / 4;
            let mut w = [modulo.twiddle(table, block.index); MAX_WIDTH];
            w[1] = modulo.twiddle(table, 2 * block.index);
            w[2] = modulo.twiddle(table, 2 * block.index + 1);
            sweep(
                0..quarter,
                L::WIDTH,
                #[inline(always)]
                // SAFETY: there is one vector in each quarter of the block.
                |i| unsafe { butterfly::<L, 4, KIND>(modulo, block.data.add(i), quarter, &w) },
            );
        },
    );
}

/// A block of at most `ROW` vectors.
struct Leaf<'a, L: Lanes> {
    modulo: Arithmetic<L>,
    prime: &'a Prime,
    block: Block,
    /// Room for the twiddles that the table lacks.
    spare: *mut f64,
}

/// [`transform`] for a leaf, all of which is set, or its lower half if `upper_zero`.
#[inline(never)]
unsafe fn leaf<L: Lanes>(lanes: L, prime: &Prime, block: Block, upper_zero: bool, action: Action) {
    control::pulse(block.len * 8 / L::WIDTH);
    lanes.enter(
        #[inline(always)]
        move || {
            let mut spare = MaybeUninit::<Rows>::uninit();
            let leaf = Leaf { modulo: Arithmetic::new(lanes, prime), prime, block, spare: spare.as_mut_ptr().cast() };
            let vectors = block.len / L::WIDTH;
            let odd = vectors.trailing_zeros() % 2 == 1;
            // SAFETY: the first pass sets the whole block, and the caller vouches for the other factor.
            unsafe {
                let mut count = if odd { 2 } else { 1 };
                let is_read = !matches!(action, Action::Invert(_));
                match (odd, upper_zero) {
                    _ if !is_read => count = vectors,
                    (true, true) => leaf.pass::<2, FORWARD_HALF>(1),
                    (true, false) => leaf.pass::<2, FORWARD>(1),
                    (false, true) => {
                        leaf.pass::<4, FORWARD_HALF>(1);
                        count = 4;
                    }
                    (false, false) => {}
                }
                while count < vectors {
                    leaf.pass::<4, FORWARD>(count);
                    count *= 4;
                }
                match action {
                    Action::Precompute => return leaf.forward_tiles::<true>(),
                    Action::Square => {
                        leaf.forward_tiles::<true>();
                        leaf.inverse_tiles(block.data);
                    }
                    Action::Times(other) => {
                        leaf.forward_tiles::<false>();
                        leaf.inverse_tiles(other.add(block.index * block.len));
                    }
                    Action::Invert(values) => {
                        // These are the values of the constant 1.
                        for at in (0..block.len).step_by(L::WIDTH) {
                            lanes.store(block.data.add(at), lanes.splat(1.0));
                        }
                        leaf.inverse_tiles(values.add(block.index * block.len));
                    }
                }
                while count >= 4 {
                    count /= 4;
                    leaf.pass::<4, INVERSE>(count);
                }
                if odd {
                    leaf.pass::<2, INVERSE>(1);
                }
            }
        },
    );
}

impl<L: Lanes> Leaf<'_, L> {
    /// The twiddles of the `count` parts of the block, in `radix - 1` rows that are `ROW` apart.
    #[inline(always)]
    fn twiddles(&self, table: &Twiddles, radix: usize, count: usize) -> *const f64 {
        let first = self.block.index * count;
        let lanes = self.modulo.lanes;
        let rows = table.rows.0.as_flattened().as_ptr();
        if first < ROW {
            return rows.wrapping_add(first);
        }
        for layer in 0..radix.ilog2() {
            let factor = self.modulo.twiddle(table, first << layer);
            for row in (1 << layer) - 1..(2 << layer) - 1 {
                let mut at = row * ROW;
                while at < row * ROW + count {
                    // SAFETY: `count <= ROW`, and both the table and the spare room have seven rows.
                    unsafe { lanes.store(self.spare.add(at), self.modulo.mul(lanes.load(rows.add(at)), factor)) };
                    at += L::WIDTH;
                }
            }
        }
        self.spare
    }

    /// The top layers of each of `count` parts, which have at least `RADIX` vectors.
    #[inline(always)]
    unsafe fn pass<const RADIX: usize, const KIND: u8>(&self, count: usize) {
        let twiddles = self.twiddles(table::<KIND>(self.prime), RADIX, count);
        let lanes = self.modulo.lanes;
        let stride = (self.block.len / RADIX) >> count.trailing_zeros();
        let mut w = [lanes.splat(0.0); MAX_WIDTH];
        // SAFETY: each row has `count` twiddles, and the butterflies cover the block once.
        unsafe {
            for part in 0..count {
                for (row, w) in w.iter_mut().enumerate().take(RADIX - 1) {
                    *w = lanes.splat(twiddles.add(row * ROW).add(part).read());
                }
                let mut data = self.block.data.add(part.wrapping_mul(RADIX).wrapping_mul(stride));
                let end = data.add(stride);
                while data < end {
                    butterfly::<L, RADIX, KIND>(self.modulo, data, stride, &w);
                    data = data.add(L::WIDTH);
                }
            }
        }
    }

    /// `count` vectors that are `stride` apart.
    #[inline(always)]
    unsafe fn gather(&self, from: *const f64, stride: usize, count: usize) -> Points<L> {
        let mut x = [self.modulo.lanes.splat(0.0); MAX_WIDTH];
        for (i, x) in x.iter_mut().enumerate().take(count) {
            // SAFETY: the caller passes these vectors.
            *x = unsafe { self.modulo.lanes.load(from.add(i.wrapping_mul(stride))) };
        }
        x
    }

    /// The last layers, inside each vector.
    #[inline(always)]
    unsafe fn forward_tiles<const REDUCE: bool>(&self) {
        let lanes = self.modulo.lanes;
        let width = L::WIDTH;
        let twiddles = self.twiddles(&self.prime.forward, width, self.block.len / width);
        for tile in 0..self.block.len / (width * width) {
            let vector = tile.wrapping_mul(width);
            let first = vector.wrapping_mul(width);
            // SAFETY: the tile lies in the block, and each row has a twiddle for each vector of the block.
            unsafe {
                let data = self.block.data.add(first);
                let mut x = self.gather(data, width, width);
                lanes.transpose(&mut x);
                self.modulo.forward(width, false, &mut x, &self.gather(twiddles.add(vector), ROW, width - 1));
                for (i, &x) in x.iter().enumerate().take(width) {
                    lanes.store(data.add(i * width), if REDUCE { self.modulo.reduce(x) } else { x });
                }
            }
        }
    }

    /// The pointwise product with as many reduced values at `other`, and the first inverse layers.
    #[inline(always)]
    unsafe fn inverse_tiles(&self, other: *const f64) {
        let lanes = self.modulo.lanes;
        let width = L::WIDTH;
        let twiddles = self.twiddles(&self.prime.inverse, width, self.block.len / width);
        for tile in 0..self.block.len / (width * width) {
            let vector = tile.wrapping_mul(width);
            let first = vector.wrapping_mul(width);
            // SAFETY: the tile lies in the block and in `other`, and each row has a twiddle for each vector.
            unsafe {
                let data = self.block.data.add(first);
                let mut x = self.gather(data, width, width);
                for (i, x) in x.iter_mut().enumerate().take(width) {
                    *x = self.modulo.mul(*x, lanes.load(other.add(first).add(i * width)));
                }
                self.modulo.inverse(width, &mut x, &self.gather(twiddles.add(vector), ROW, width - 1));
                lanes.transpose(&mut x);
                for (i, &x) in x.iter().enumerate().take(width) {
                    lanes.store(data.add(i * width), x);
                }
            }
        }
    }
}
