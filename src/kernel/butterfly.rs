//! Butterflies of radix 2, 4 and 8 modulo one prime, and their twiddles.
//!
//! Sizes below are in units of `q`. A twiddle is a table entry or one product of two, so it is at most `0.54`. By the
//! bound in [`lanes`](super::lanes), it may multiply any `x <= 7.4`, with a result of at most `m(x) = 1/2 + 0.0675 x`.
//!
//! A forward layer maps `(x, y)` to `x ± w y`. Only the first input is reduced, to `1/2`, since every other one passes
//! through a product. From inputs of at most 2, the first entry is at most 1.14, 1.82 and 2.54 after one, two and three
//! layers, and what is multiplied stays below 3.32. So radix 2 and 4 keep the bound 2; radix 8 comes last.
//!
//! The pointwise product reduces one factor, and gives at most `1/2 + 2.54 / 16 < 0.67`.
//!
//! An inverse layer maps `(x, y)` to `(x + y, (x - y) / w)`. Radix 8 comes first: it multiplies at most `8 * 0.67`,
//! reduces its first two outputs, and the others are at most `2 m(4 * 0.67) < 1.5`. From inputs of at most 1.5, radix 2
//! and 4 multiply at most 6, reduce their first output, and the others are at most `2 m(3) < 1.5`.

use super::lanes::{LanePrime, Lanes, MAX_WIDTH};
use super::primes::{Prime, ROW, Twiddles};

/// The inputs or outputs of a butterfly. A radix below 8 leaves the last ones alone.
pub type Points<L> = [<L as Lanes>::V; MAX_WIDTH];

/// Arithmetic modulo one prime.
#[derive(Clone, Copy)]
pub struct Arithmetic<L: Lanes> {
    pub lanes: L,
    ring: LanePrime<L::V>,
}

impl<L: Lanes> Arithmetic<L> {
    #[inline(always)]
    pub fn new(lanes: L, prime: &Prime) -> Self {
        Self { lanes, ring: lanes.ring(prime) }
    }

    #[inline(always)]
    pub fn mul(self, a: L::V, b: L::V) -> L::V {
        self.lanes.mul_mod(a, b, self.ring)
    }

    #[inline(always)]
    pub fn reduce(self, a: L::V) -> L::V {
        self.lanes.reduce(a, self.ring)
    }

    /// `w[j]` in every lane, reduced.
    #[inline(always)]
    pub fn twiddle(self, table: &Twiddles, mut j: usize) -> L::V {
        let mut w = self.lanes.splat(table.rows.0[0][j % ROW]);
        for row in &table.upper {
            j /= ROW;
            if j == 0 {
                break;
            }
            w = self.reduce(self.mul(w, self.lanes.splat(row[j % ROW])));
        }
        w
    }

    #[inline(always)]
    fn split(self, x: &mut Points<L>, i: usize, j: usize, w: L::V) {
        let term = self.mul(x[j], w);
        (x[i], x[j]) = (self.lanes.add(x[i], term), self.lanes.sub(x[i], term));
    }

    #[inline(always)]
    fn join(self, x: &mut Points<L>, i: usize, j: usize, w: L::V) {
        (x[i], x[j]) = (self.lanes.add(x[i], x[j]), self.mul(self.lanes.sub(x[i], x[j]), w));
    }

    /// The forward butterfly, with twiddles in the order of [`Rows`](super::primes::Rows).
    /// If `upper_zero`, the upper half of the inputs is taken as zero.
    #[inline(always)]
    pub fn forward(self, radix: usize, upper_zero: bool, x: &mut Points<L>, w: &Points<L>) {
        let half = radix / 2;
        if radix >= 2 {
            x[0] = self.reduce(x[0]);
        }
        for i in 0..half {
            if upper_zero { x[i + half] = x[i] } else { self.split(x, i, i + half, w[0]) }
        }
        for i in 0..radix / 4 {
            self.split(x, i, i + radix / 4, w[1]);
            self.split(x, half + i, half + i + radix / 4, w[2]);
        }
        if radix == 8 {
            for i in 0..4 {
                self.split(x, 2 * i, 2 * i + 1, w[3 + i]);
            }
        }
    }

    /// `radix` times the inverse of [`forward`](Self::forward), given the inverse twiddles.
    #[inline(always)]
    pub fn inverse(self, radix: usize, x: &mut Points<L>, w: &Points<L>) {
        let half = radix / 2;
        if radix == 8 {
            for i in 0..4 {
                self.join(x, 2 * i, 2 * i + 1, w[3 + i]);
            }
        }
        for i in 0..radix / 4 {
            self.join(x, i, i + radix / 4, w[1]);
            self.join(x, half + i, half + i + radix / 4, w[2]);
        }
        for i in 0..half {
            self.join(x, i, i + half, w[0]);
        }
        if radix >= 2 {
            x[0] = self.reduce(x[0]);
        }
        if radix == 8 {
            x[1] = self.reduce(x[1]);
        }
    }
}
