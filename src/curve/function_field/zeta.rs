//! The L-polynomial of a curve over a finite field, whose full field of constants has q elements.
//!
//! Its inverse roots have the power sums S_k = q^k + 1 - N_k, where N_k [counts](super::counting) the points over the extension
//! of the degree k. Newton's identities give the coefficients up to a_g, and the functional equation the others. The last count
//! is the dearest. Without it, Weil's bound leaves about 4 q^(g/2) candidates for the class number L(1), and baby and giant steps
//! find those that kill some classes. If one is left, it gives a_g.

use std::collections::BTreeMap;

use super::logarithms::MAX_ORDER_BITS;
use super::{Class, Divisor};
use crate::control::{self, Result, bail};
use crate::curve::{Curve, Genus, Place, cached};
use crate::factor::{Rank, rank};
use crate::field::{BitTest, Field, Integer, Natural, SquareRoot, UnsignedAbs};

/// The candidates for the class number are at most 2 to this power.
const MAX_CANDIDATE_BITS: usize = 36;

/// The fibres whose places give the classes that are tried.
const FIBRES: usize = 12;

/// A step in the group takes about as long as this many points of a fibre.
const STEP_COST: usize = 1000;

/// The numbers `first` + i `step`, for i below `count`.
struct Candidates {
    first: Integer,
    step: u64,
    count: u64,
}

/// The coefficients a_0, a_1, ... of the L-polynomial, as far as some power sums give them.
fn coefficients(sums: &[Integer]) -> Vec<Integer> {
    let mut coefficients = vec![Integer::ONE];
    for degree in 1..=sums.len() {
        control::work(100 * degree);
        let sum: Integer = sums.iter().zip(coefficients.iter().rev()).map(|(a, b)| a * b).sum();
        coefficients.push(-sum / Integer::from(degree));
    }
    coefficients
}

/// All coefficients, from those up to a_g.
fn completed(mut coefficients: Vec<Integer>, q: &Integer) -> Vec<Integer> {
    let mut power = Integer::ONE;
    for index in (0..coefficients.len() - 1).rev() {
        control::work(100 + 10 * power.as_sign_words().1.len());
        power *= q;
        coefficients.push(&coefficients[index] * &power);
    }
    coefficients
}

impl<F: Field> Curve<F> {
    /// The sum of two classes, with a key that depends on it alone.
    fn keyed_sum(&self, a: &Class<F>, b: &Class<F>, base: &Place<F>) -> Result<(Class<F>, Rank)> {
        let opposite = self.opposite(self.joined(a, b)?)?;
        let key = rank(&self.field, &self.least_effective(&opposite, base)?.norm(&self.field));
        Ok((self.opposite(opposite)?, key))
    }

    /// The candidates that kill a class. Those are an arithmetic progression again.
    fn killing(&self, candidates: &Candidates, class: &Class<F>, base: &Place<F>) -> Result<Candidates> {
        let Candidates { first, step, count } = candidates;
        let zero = Class::zero(&self.field);
        let unit = self.class_multiple(class, &(*step).into())?;
        let negative = self.opposite(unit.clone())?;

        // The baby steps are -i times the unit, for i below the stride or below the order of the unit.
        let mut stride = count.isqrt() + 1;
        let mut order = None;
        let mut babies = BTreeMap::<Rank, Vec<(u64, Class<F>)>>::new();
        let mut baby = self.keyed_sum(&zero, &zero, base)?;
        for index in 0..stride {
            if index > 0 && baby.0.is_zero() {
                order = Some(index);
                break;
            }
            let next = self.keyed_sum(&baby.0, &negative, base)?;
            babies.entry(baby.1).or_default().push((index, baby.0));
            baby = next;
        }
        stride = order.unwrap_or(stride);

        let leap = self.class_multiple(&unit, &stride.into())?;
        let mut giant = self.keyed_sum(&self.class_multiple(class, first)?, &zero, base)?;
        let mut found = Vec::new();
        for start in (0..*count).step_by(stride as usize) {
            for (index, baby) in babies.get(&giant.1).into_iter().flatten() {
                let is_equal = self.opposite(self.joined(&giant.0, &self.opposite(baby.clone())?)?)?.is_zero();
                found.extend((is_equal && start + index < *count).then_some(start + index));
            }
            if found.len() > 1 {
                break;
            }
            giant = self.keyed_sum(&giant.0, &leap, base)?;
        }
        let least = *found.first().expect("the class number kills each class");
        let distance = found.get(1).map(|next| next - least);
        Ok(Candidates {
            first: first + Integer::from(least) * Integer::from(*step),
            step: step * distance.unwrap_or(1),
            count: distance.map_or(1, |distance| (count - least).div_ceil(distance)),
        })
    }

    /// The class number, if some classes leave only one of its candidates.
    fn class_number_among(&self, mut candidates: Candidates) -> Result<Option<Integer>> {
        let field = &self.field;
        control::stage("searching for the class number");
        let mut places = self.places_above(None)?;
        for prime in self.small_primes().take(FIBRES) {
            places.extend(self.places_above(Some(&prime))?);
        }
        places.sort_by_key(|place| place.degree);
        let Some((base, others)) = places.split_first().filter(|(base, _)| base.degree == 1) else { return Ok(None) };
        for place in others.iter().take(FIBRES) {
            let divisor = Divisor::of_place(field, place).plus(&Divisor::of_place(field, base), -(place.degree as i64));
            candidates = self.killing(&candidates, &self.class_of(&divisor)?, base)?;
            if candidates.count == 1 {
                return Ok(Some(candidates.first));
            }
        }
        Ok(None)
    }

    /// The coefficient a_g without the last count, from the earlier power sums. `None` if that would take longer, or fails.
    fn last_coefficient(&self, sums: &[Integer], q: &Integer, is_countable: bool) -> Result<Option<Integer>> {
        let genus = sums.len() + 1;
        let order = q.pow(genus).unsigned_abs();
        // S_g changes a_g by -S_g / g, and has at most the size 2 g q^(g/2).
        let radius = (&order * 4u8).sqrt() + 2u8;
        let steps = radius.sqrt() * 3u8 + Natural::from(6 * order.bit_len());
        if radius.bit_len() >= MAX_CANDIDATE_BITS || is_countable && steps * STEP_COST > order / genus * self.degree() {
            return Ok(None);
        }
        let central = coefficients(&[sums, &[Integer::ZERO]].concat());
        let middle = central[genus].clone();
        let number: Integer = completed(central, q).into_iter().sum();
        let count = 2 * u64::try_from(&radius).expect("it is within the limit") + 1;
        let found = self.class_number_among(Candidates { first: &number - Integer::from(radius), step: 1, count })?;
        Ok(found.map(|found| found - number + middle))
    }

    /// The coefficients of the L-polynomial over the full field of constants, from the constant term on.
    pub fn l_polynomial(&self) -> Result<&[Integer]> {
        Ok(cached(&self.kept.l_polynomial, || self.find_l_polynomial())?)
    }

    fn find_l_polynomial(&self) -> Result<Vec<Integer>> {
        let Some(order) = self.field.order() else {
            bail!(Unsupported, "a curve has a zeta function over a finite field, and this field is infinite");
        };
        let Genus { genus, constant_degree } = self.function_field()?;
        let [genus, constants] = [genus, constant_degree].map(|number| number as usize);
        let q = Integer::from(order.pow(constants));
        let is_countable = |degree: usize| degree <= MAX_ORDER_BITS && q.pow(degree) <= Integer::ONE << MAX_ORDER_BITS;
        let sum = |degree: usize| {
            Result::Ok(q.pow(degree) + Integer::ONE - Integer::from(self.points(degree * constants)? / constant_degree))
        };
        if genus == 0 {
            return Ok(vec![Integer::ONE]);
        }
        let mut sums = Vec::new();
        if genus > 1 && is_countable(1) {
            sums.push(sum(1)?);
            // A curve that attains Weil's bound has all its inverse roots equal.
            if sums[0].pow(2) == Integer::from(2 * genus).pow(2) * &q {
                let root = &sums[0] / Integer::from(2 * genus);
                let next = |last: &Integer| Some(last * &root);
                let sums: Vec<_> = std::iter::successors(Some(sums[0].clone()), next).take(genus).collect();
                return Ok(completed(coefficients(&sums), &q));
            }
        }
        if is_countable(genus - 1) {
            for degree in 2..genus {
                sums.push(sum(degree)?);
            }
            if let Some(last) = self.last_coefficient(&sums, &q, is_countable(genus))? {
                return Ok(completed([coefficients(&sums), vec![last]].concat(), &q));
            }
        }
        if !is_countable(genus) {
            bail!(Limit, "the count of the points over a field of {q}^{genus} elements is past the limit of 2^24");
        }
        sums.push(sum(genus)?);
        Ok(completed(coefficients(&sums), &q))
    }
}
