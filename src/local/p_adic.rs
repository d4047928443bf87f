//! Q_p as a base of the factorizer. Its expansions divide by the keys and their repeated squares.

use super::base::{Base, Exact, KeyBasis, Part, Poly};
use super::keys::InductiveValuation;
use super::ring::TruncatedRing;
use crate::field::{Element, Field, General, Rational, Rationals};
use crate::kernel::Limbs;
use crate::poly::Univariate;
use crate::valued::{PAdic, Valued};
use crate::{control, factor};

/// Q_p with its residue field.
#[derive(Clone)]
pub struct Adic {
    pub field: PAdic,
    pub residues: General,
}

/// A power 2^s of a key. It splits each block of `period` coefficients in runs of twice its degree.
struct Cut {
    power: Vec<Limbs>,
    period: usize,
}

impl Cut {
    /// The runs that reach the degree of the power.
    fn runs<'a>(&self, coefficients: &'a mut [Limbs]) -> impl Iterator<Item = &'a mut [Limbs]> + use<'a> {
        let degree = self.power.len() - 1;
        let runs = coefficients.chunks_mut(self.period).flat_map(move |block| block.chunks_mut(2 * degree));
        runs.filter(move |run| run.len() > degree)
    }
}

impl Adic {
    /// By ascending degree.
    fn cuts(&self, ring: &TruncatedRing<Self>, basis: &KeyBasis<Self>, len: usize) -> Vec<Cut> {
        let mut cuts = Vec::new();
        let periods = basis.keys[1..].iter().map(|key| key.len() - 1).chain([len]);
        for (key, period) in basis.keys.iter().zip(periods) {
            let square = |power: &Vec<Limbs>| (2 * (power.len() - 1) < period).then(|| ring.mul(power, power));
            cuts.extend(std::iter::successors(Some(ring.reduced(key)), square).map(|power| Cut { power, period }));
        }
        cuts
    }

    fn rationals(&self, polynomial: &[Exact<Self>]) -> Univariate<Rationals> {
        let numbers = polynomial.iter().map(|coefficient| self.field.rational(coefficient, 0));
        Univariate::new(control::collected(numbers))
    }

    pub fn exacts(&self, polynomial: &[Rational]) -> Vec<Exact<Self>> {
        control::collected(polynomial.iter().map(|coefficient| self.field.scaled(coefficient, 0)))
    }
}

impl Base for Adic {
    type Valued = PAdic;

    fn valued(&self) -> &PAdic {
        &self.field
    }

    fn residue_field(&self) -> General {
        self.residues.clone()
    }

    fn leading_digit(&self, a: &Limbs, valuation: i64) -> Element {
        self.residues.of_integer(self.field.leading_digit(a, valuation).into())
    }

    fn unit(&self, digit: &Element) -> Limbs {
        self.field.quotient(1).of_number(self.residues.lift(digit).into_parts().0.into_parts().1)
    }

    fn last_exponent(&self, _: &Exact<Self>) -> Option<i64> {
        None
    }

    fn times_integer(&self, ring: &TruncatedRing<Self>, a: &Limbs, factor: usize) -> Limbs {
        ring.integers.mul(a, &ring.integers.of_number(factor.into()))
    }

    fn expand(&self, basis: &KeyBasis<Self>, polynomial: &[Limbs]) -> Poly<Self> {
        let ring = TruncatedRing::new(self, basis.precision);
        let mut coefficients = control::copied(polynomial);
        for cut in self.cuts(&ring, basis, polynomial.len()).iter().rev() {
            let degree = cut.power.len() - 1;
            let divisor = ring.divisor(&cut.power, degree.min(cut.period - degree));
            for run in cut.runs(&mut coefficients).filter(|run| !ring.is_zero(&run[degree..])) {
                let (quotient, remainder) = ring.div_rem(run, &divisor);
                run.iter_mut().zip(remainder.into_iter().chain(quotient)).for_each(|(old, new)| *old = new);
            }
        }
        coefficients
    }

    fn collapse(&self, basis: &KeyBasis<Self>, expansion: &[Limbs]) -> Poly<Self> {
        let ring = TruncatedRing::new(self, basis.precision);
        let mut coefficients = control::copied(expansion);
        for cut in self.cuts(&ring, basis, expansion.len()) {
            for run in cut.runs(&mut coefficients) {
                let (low, high) = run.split_at(cut.power.len() - 1);
                let sum = ring.add(low, &ring.mul(high, &cut.power));
                control::work(10 * run.len());
                run.iter_mut().zip(sum).for_each(|(old, new)| *old = new);
            }
        }
        coefficients
    }

    /// The coefficient of key^(l - 1) over l: the mean of the key at the roots. It lies within v(l) digits of the best.
    fn wild_shift(
        &self,
        keys: &InductiveValuation<Self>,
        key: &[Limbs],
        expansion: &[Limbs],
        digits: i64,
    ) -> Option<Poly<Self>> {
        let degree = key.len() - 1;
        let ring = keys.ring(digits);
        let exponent = (expansion.len() - 1) / degree;
        let lost = self.field.valuation(&self.field.scaled(&exponent.into(), 0))?;
        let sum = keys.collapse(None, &expansion[(exponent - 1) * degree..][..degree], digits + lost);
        let unit = exponent / usize::try_from(self.field.natural_power(lost)).ok()?;
        Some(ring.over_integer(self, &ring.shifted(&sum, -lost), unit))
    }

    fn squarefree(&self, polynomial: &[Exact<Self>]) -> Vec<Part<Exact<Self>>> {
        let part = |factor::Factor { polynomial, multiplicity }| Part {
            coefficients: self.exacts(&polynomial),
            multiplicity,
            separable: true,
        };
        factor::squarefree(&Rationals, &self.rationals(polynomial)).into_iter().map(part).collect()
    }

    fn common_factor(&self, a: &[Exact<Self>], b: &[Exact<Self>]) -> [Vec<Exact<Self>>; 3] {
        let [a, b] = [a, b].map(|polynomial| self.rationals(polynomial));
        let common = a.gcd(&Rationals, &b);
        let [a, b] = [a, b].map(|multiple| multiple.divided_by(&Rationals, &common));
        [common, a, b].map(|polynomial| self.exacts(&polynomial))
    }
}
