//! The L-polynomial of a curve over a finite field, whose full field of constants has q elements.
//!
//! Its inverse roots have the power sums S_k = q^k + 1 - N_k, where N_k [counts](super::counting) the points over the extension
//! of the degree k. Newton's identities give the coefficients up to a_g, and the functional equation the others. The last count
//! is the dearest. Without it, Weil's bound leaves about 4 q^(g/2) candidates for the class number L(1), and baby and giant steps
//! find those that kill some classes. If one is left, it gives a_g. The Cartier operator may leave only every p-th to try.

use std::collections::BTreeMap;

use super::logarithms::MAX_ORDER_BITS;
use super::{Class, Divisor};
use crate::control::{self, Result, bail};
use crate::curve::{Curve, Genus, Place, cached};
use crate::factor::{Rank, rank, squarefree};
use crate::field::{BitTest, Field, Integer, Natural, SquareRoot, UnsignedAbs};
use crate::poly::{Matrix, Univariate};

/// The candidates for the class number are at most 2 to this power.
const MAX_CANDIDATE_BITS: usize = 36;

/// The fibres whose places give the classes that are tried.
const FIBRES: usize = 24;

/// A step in the group takes about as long as this many points of a fibre.
const STEP_COST: usize = 1000;

/// A coefficient of a power, for the Cartier-Manin matrix, takes about as long as this many points.
const CARTIER_COST: usize = 5;

/// The most coefficients of that power.
const MAX_CARTIER_LEN: usize = 1 << 24;

/// The numbers `first` + i `step`, for i below `count`.
struct Candidates {
    first: Integer,
    step: u64,
    count: u64,
}

/// A class, with a key that depends on it alone.
struct Keyed<F: Field> {
    class: Class<F>,
    key: Rank,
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
    /// The sum of two classes, whose key is the norm of its reduced form at a rational place.
    fn keyed_sum(&self, a: &Class<F>, b: &Class<F>, base: &Place<F>) -> Result<Keyed<F>> {
        let opposite = self.opposite(self.joined(a, b)?)?;
        let key = rank(&self.field, &self.least_effective(&opposite, base)?.norm(&self.field));
        Ok(Keyed { class: self.opposite(opposite)?, key })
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
            if index > 0 && baby.class.is_zero() {
                order = Some(index);
                break;
            }
            let next = self.keyed_sum(&baby.class, &negative, base)?;
            babies.entry(baby.key).or_default().push((index, baby.class));
            baby = next;
        }
        stride = order.unwrap_or(stride);

        // The giant steps meet them at the candidates that kill the class. The first two give the progression.

        let leap = self.class_multiple(&unit, &stride.into())?;
        let mut giant = self.keyed_sum(&self.class_multiple(class, first)?, &zero, base)?;
        let mut found = Vec::new();
        for start in (0..*count).step_by(stride as usize) {
            for (index, baby) in babies.get(&giant.key).into_iter().flatten() {
                let is_equal = self.opposite(self.joined(&giant.class, &self.opposite(baby.clone())?)?)?.is_zero();
                found.extend((is_equal && start + index < *count).then_some(start + index));
            }
            if found.len() > 1 {
                break;
            }
            giant = self.keyed_sum(&giant.class, &leap, base)?;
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
        if candidates.count == 1 {
            return Ok(Some(candidates.first));
        }
        control::stage("searching for the class number");
        // The first rational place is the base, and a place of each further fibre gives a class.
        let mut places = self.places_above(None)?;
        let mut base = None;
        // Values of x in a subfield would give the classes of a subgroup.
        let mut rng = fastrand::Rng::with_seed(0);
        for prime in (0..FIBRES).map(|_| Univariate::with_root(field, &field.random(&mut rng))) {
            places.extend(self.places_above(Some(&prime))?);
            base = base.or_else(|| places.iter().position(|place| place.degree == 1).map(|at| places.remove(at)));
            let Some(base) = &base else { continue };
            if let Some(place) = std::mem::take(&mut places).first() {
                let divisor =
                    Divisor::of_place(field, place).plus(&Divisor::of_place(field, base), -(place.degree as i64));
                candidates = self.killing(&candidates, &self.class_of(&divisor)?, base)?;
                if candidates.count == 1 {
                    return Ok(Some(candidates.first));
                }
            }
        }
        Ok(None)
    }

    /// For a curve y^2 = D(x) over an odd prime field, the class number modulo p, unless that takes more than `most` coefficients.
    /// It is det(1 - W), where the Cartier-Manin matrix W has the coefficients of x^(i p - j) in D^((p - 1)/2).
    fn class_number_modulo_characteristic(&self, most: &Natural) -> Result<Option<(Integer, u64)>> {
        let field = &self.field;
        let Genus { genus, constant_degree } = self.genus()?;
        let is_hyperelliptic = self.degree() == 2 && constant_degree == 1 && field.degree() == 1;
        let is_cheap = |p: &usize| *p > 2 && Natural::from(*p) * genus <= most.clone().min(MAX_CARTIER_LEN.into());
        let Some(p) = usize::try_from(field.characteristic()).ok().filter(|p| is_hyperelliptic && is_cheap(p)) else {
            return Ok(None);
        };
        let genus = genus as usize;
        let [c, b, a] = [0, 1, 2].map(|degree| self.f.coefficient_in_y(field, degree));
        let discriminant = b.mul(field, &b).sub(field, &a.mul(field, &c).scaled(field, &field.integer(4)));
        let odd_parts = squarefree(field, &discriminant).into_iter().filter(|part| part.multiplicity % 2 == 1);
        let model = odd_parts.fold(Univariate::constant(discriminant.leading().clone()), |product, part| {
            product.mul(field, &part.polynomial)
        });
        let power = model.pow_truncated(field, p as u64 / 2, genus * p);
        let mut matrix = Matrix::zero(field, genus, genus);
        for i in 1..=genus {
            for (j, entry) in (1..).zip(matrix.row_mut(i - 1)) {
                let own = (i * p).checked_sub(j).map_or(field.zero(), |exponent| power.coefficient(exponent));
                *entry = field.sub(&field.integer((i == j).into()), &own);
            }
        }
        Ok(Some((field.lift(&matrix.determinant(field)).into_parts().0, p as u64)))
    }

    /// The coefficient a_g without the last count, from the earlier power sums. `None` if that would take longer, or fails.
    fn last_coefficient(&self, sums: &[Integer], q: &Integer, is_countable: bool) -> Result<Option<Integer>> {
        let genus = sums.len() + 1;
        let order = q.pow(genus).unsigned_abs();
        // S_g changes a_g by -S_g / g, and has at most the size 2 g q^(g/2).
        let radius = (&order * 4u8).sqrt() + 2u8;
        let search_cost = |candidates: Natural| (candidates.sqrt() * 2u8 + Natural::from(order.bit_len())) * STEP_COST;
        let known = self.class_number_modulo_characteristic(&(search_cost(&radius * 2u8) / CARTIER_COST))?;
        let (residue, step) = known.unwrap_or((Integer::ZERO, 1));
        let count = &radius * 2u8 / step + 1u8;
        if count.bit_len() > MAX_CANDIDATE_BITS
            || is_countable && search_cost(count.clone()) > &order / genus * self.degree()
        {
            return Ok(None);
        }
        let central = coefficients(&[sums, &[Integer::ZERO]].concat());
        let middle = central[genus].clone();
        let number: Integer = completed(central, q).into_iter().sum();
        let least = &number - Integer::from(radius);
        let first = ((residue - &least) % Integer::from(step) + Integer::from(step)) % Integer::from(step) + least;
        let count = u64::try_from(count).expect("it is within the limit");
        Ok(self.class_number_among(Candidates { first, step, count })?.map(|found| found - number + middle))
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
