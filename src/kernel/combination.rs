//! Linear combinations of shifted rows of residues, with one reduction for each sum.

use super::lanes::{Lanes, Path, dispatch};
use super::modulus::{Modulus, WideSum};

/// The fewest sums that [`Modulus::add_combination`] forms together.
pub const COMBINED_AT_ONCE: usize = 8;

/// The most vectors of sums that are formed together. Their accumulators fill the registers.
const VECTORS: usize = 4;

impl Modulus {
    /// Whether [`add_combination`](Self::add_combination) applies to `len` residues, and beats one sum at a time.
    #[inline]
    pub fn combines_in_vectors(self, len: usize) -> bool {
        self.get() >> 32 == 0 && len > 2
    }

    /// [`add_combination`](Self::add_combination) for any modulus, by one sum at a time.
    #[inline(always)]
    pub fn add_combination_by_sums(&self, sums: &mut [u64], sources: &[u64], terms: &[(u64, usize)]) {
        for (index, target) in sums.iter_mut().enumerate() {
            let mut sum = WideSum { low: (*target).into(), carries: 0 };
            for &(factor, offset) in terms {
                sum.add_product(factor, sources[index.wrapping_add(offset)]);
            }
            *target = self.reduce_sum(sum);
        }
    }

    /// Adds `factor * sources[i + offset]` to each `sums[i]`, for each of fewer than 2^32 terms. There are
    /// `COMBINED_AT_ONCE` more sources than are named here. The modulus is below 2^32.
    pub fn add_combination(self, sums: &mut [u64], sources: &[u64], terms: &[(u64, usize)]) {
        dispatch!(Path::current(), |lanes| self.add_combination_in(lanes, sums, sources, terms));
    }

    #[inline(always)]
    fn add_combination_in<L: Lanes>(self, lanes: L, sums: &mut [u64], sources: &[u64], terms: &[(u64, usize)]) {
        // Four products of residues below 2^31 have their sum in a word.
        let is_short = self.get() >> 31 == 0;
        let mut start = 0;
        while start < sums.len() {
            let rest = &mut sums[start..];
            let sources = &sources[start..];
            start += match rest.len().div_ceil(L::WIDTH) {
                VECTORS.. if is_short => self.combine::<L, VECTORS, 4>(lanes, rest, sources, terms),
                2.. => self.combine::<L, 2, 1>(lanes, rest, sources, terms),
                _ => self.combine::<L, 1, 1>(lanes, rest, sources, terms),
            };
        }
    }

    /// [`add_combination`](Self::add_combination) for the first `COUNT` vectors of sums, whose length it returns. Any `GROUP`
    /// products have their sum in a word.
    #[inline(always)]
    fn combine<L: Lanes, const COUNT: usize, const GROUP: usize>(
        self,
        lanes: L,
        sums: &mut [u64],
        sources: &[u64],
        terms: &[(u64, usize)],
    ) -> usize {
        let zeros = [lanes.word(0); COUNT];
        let mut totals = Totals { lanes, wrapped: zeros, upper: zeros };
        let (groups, rest) = terms.as_chunks::<GROUP>();
        for group in groups {
            totals.add(sources, group);
        }
        for term in rest {
            totals.add(sources, &[*term]);
        }
        for ((targets, wrapped), upper) in sums.chunks_mut(L::WIDTH).zip(totals.wrapped).zip(totals.upper) {
            for ((target, wrapped), upper) in targets.iter_mut().zip(lanes.unpack(wrapped)).zip(lanes.unpack(upper)) {
                let lower = u128::from(wrapped.wrapping_sub(upper << 32)).wrapping_add(u128::from(*target));
                let sum = lower.wrapping_add(u128::from(upper) << 32);
                *target = self.reduce_pair((sum >> 64) as u64, sum as u64);
            }
        }
        COUNT * L::WIDTH
    }
}

/// Sums of words. Those of their upper halves are exact, and tell how often the whole sums have wrapped.
struct Totals<L: Lanes, const COUNT: usize> {
    lanes: L,
    wrapped: [L::W; COUNT],
    upper: [L::W; COUNT],
}

impl<L: Lanes, const COUNT: usize> Totals<L, COUNT> {
    /// Adds some multiples of the sources, whose sum is a word.
    #[inline(always)]
    fn add<const GROUP: usize>(&mut self, sources: &[u64], terms: &[(u64, usize); GROUP]) {
        let lanes = self.lanes;
        let mut sums = [lanes.word(0); COUNT];
        for &(factor, offset) in terms {
            let factor = lanes.word(factor);
            let row = &sources[offset..][..COUNT * L::WIDTH];
            for (sum, words) in sums.iter_mut().zip(row.chunks_exact(L::WIDTH)) {
                *sum = lanes.add_words(*sum, lanes.mul_halves(factor, words));
            }
        }
        for ((wrapped, upper), sum) in self.wrapped.iter_mut().zip(&mut self.upper).zip(sums) {
            *wrapped = lanes.add_words(*wrapped, sum);
            *upper = lanes.add_words(*upper, lanes.upper_halves(sum));
        }
    }
}
