//! Expansions in keys by divisions by the keys and their repeated squares, for Q_p and its extensions.

use super::base::{Base, Digits, KeyBasis, Poly};
use super::ring::TruncatedRing;
use crate::control;

/// A power 2^s of a key. It splits each block of `period` coefficients in runs of twice its degree.
struct Cut<D> {
    power: Vec<D>,
    period: usize,
}

impl<D> Cut<D> {
    /// The runs that reach the degree of the power.
    fn runs<'a>(&self, coefficients: &'a mut [D]) -> impl Iterator<Item = &'a mut [D]> + use<'a, D> {
        let degree = self.power.len() - 1;
        let runs = coefficients.chunks_mut(self.period).flat_map(move |block| block.chunks_mut(2 * degree));
        runs.filter(move |run| run.len() > degree)
    }
}

/// The cuts of a polynomial with `len` coefficients, by ascending degree.
fn cuts<B: Base>(ring: &TruncatedRing<B>, basis: &KeyBasis<B>, len: usize) -> Vec<Cut<Digits<B>>> {
    let mut cuts = Vec::new();
    let periods = basis.keys[1..].iter().map(|key| key.len() - 1).chain([len]);
    for (key, period) in basis.keys.iter().zip(periods) {
        let square = |power: &Vec<Digits<B>>| (2 * (power.len() - 1) < period).then(|| ring.mul(power, power));
        cuts.extend(std::iter::successors(Some(ring.reduced(key)), square).map(|power| Cut { power, period }));
    }
    cuts
}

/// [`Base::expand`].
pub fn expand<B: Base>(base: &B, basis: &KeyBasis<B>, polynomial: &[Digits<B>]) -> Poly<B> {
    let ring = TruncatedRing::new(base, basis.precision);
    let mut coefficients = control::copied(polynomial);
    for cut in cuts(&ring, basis, polynomial.len()).iter().rev() {
        let degree = cut.power.len() - 1;
        let divisor = ring.divisor(&cut.power, degree.min(cut.period - degree));
        for run in cut.runs(&mut coefficients).filter(|run| !ring.is_zero(&run[degree..])) {
            let (quotient, remainder) = ring.div_rem(run, &divisor);
            run.iter_mut().zip(remainder.into_iter().chain(quotient)).for_each(|(old, new)| *old = new);
        }
    }
    coefficients
}

/// [`Base::collapse`].
pub fn collapse<B: Base>(base: &B, basis: &KeyBasis<B>, expansion: &[Digits<B>]) -> Poly<B> {
    let ring = TruncatedRing::new(base, basis.precision);
    let mut coefficients = control::copied(expansion);
    for cut in cuts(&ring, basis, expansion.len()) {
        for run in cut.runs(&mut coefficients) {
            let (low, high) = run.split_at(cut.power.len() - 1);
            let sum = ring.add(low, &ring.mul(high, &cut.power));
            control::work(10 * run.len());
            run.iter_mut().zip(sum).for_each(|(old, new)| *old = new);
        }
    }
    coefficients
}
