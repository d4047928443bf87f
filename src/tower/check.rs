//! Making a tower from its polynomials and slopes: the checks, and the inference of slopes.

use std::fmt;

use num_rational::{Ratio, Rational64};

use super::{Level, Tower, exponent_bits};
use crate::control::{self, Result, bail};
use crate::field::Field;
use crate::poly::Sparse;
use crate::poly::weighted::{MAX_UNIT, Shift, Variable, checked_weight};

/// The bits of a monomial that the levels may take. The last coordinate has 16 at least.
const LEVEL_BITS: u32 = 46;
/// The bits that the levels and the last coordinate may take together.
const MONOMIAL_BITS: u32 = 62;
/// The most bits of the last coordinate.
const TOP_BITS: u32 = 25;

/// Each level takes a bit at least.
pub const MAX_HEIGHT: usize = LEVEL_BITS as usize;

/// The weight of a coordinate, beside z of weight 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Slope {
    /// A rational weight.
    Finite(Rational64),
    /// Allowed for the last coordinate only, which it makes zero.
    Infinite,
}

impl fmt::Display for Slope {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Finite(value) => value.fmt(out),
            Self::Infinite => out.write_str("inf"),
        }
    }
}

/// The degree of PHI_`number` in its own coordinate, once its shape is checked.
fn checked_degree<F: Field>(field: &F, polynomial: &Sparse<F>, number: usize, degrees: &[u64]) -> Result<u64> {
    control::work(polynomial.len() * polynomial.variables());
    for (exponents, _) in polynomial.terms() {
        for (index, &exponent) in exponents.iter().enumerate().skip(1).filter(|&(_, &exponent)| exponent != 0) {
            if index > number {
                bail!(Invalid, "the variable phi{index} belongs to a later level");
            } else if exponent < 0 {
                bail!(Invalid, "the variable phi{index} has a negative exponent");
            } else if let Some(degree) = degrees.get(index - 1).filter(|&&degree| exponent as u64 >= degree) {
                bail!(Invalid, "the polynomial is not reduced: its degree in phi{index} must be below {degree}");
            }
        }
    }
    let own = |exponents: &[i64]| exponents.get(number).copied().unwrap_or(0);
    let degree = polynomial.terms().map(|(exponents, _)| own(exponents)).max().unwrap_or(0);
    if degree == 0 {
        bail!(Invalid, "the polynomial must be monic of degree at least 1 in phi{number}");
    }
    let mut leading = polynomial.terms().filter(|(exponents, _)| own(exponents) == degree);
    if !leading.all(|(exponents, c)| *c == field.one() && exponents[..number].iter().all(|&exponent| exponent == 0)) {
        bail!(Invalid, "the polynomial is not monic in phi{number}");
    }
    Ok(degree as u64)
}

/// The slopes found so far, over their common denominator.
struct Weights {
    unit: i64,
    of_coordinates: Vec<i64>,
}

impl Weights {
    /// The weight of a monomial in z and the coordinates that have a slope.
    fn of(&self, exponents: &[i64]) -> i64 {
        let weights = std::iter::once(&self.unit).chain(&self.of_coordinates);
        checked_weight(exponents.iter().zip(weights).map(|(&k, &weight)| i128::from(k) * i128::from(weight)).sum())
    }

    /// The largest slope of the next coordinate at which no term weighs less than the leading one.
    fn inferred<F: Field>(&self, polynomial: &Sparse<F>, degree: u64) -> Option<Ratio<i128>> {
        let number = self.of_coordinates.len() + 1;
        let others = polynomial.terms().filter(|(exponents, _)| exponents[number] as u64 != degree);
        let slopes = others.map(|(k, _)| (i128::from(self.of(k)), i128::from(degree) - i128::from(k[number])));
        let (weight, steps) = slopes.min_by(|a, b| (a.0 * b.1).cmp(&(b.0 * a.1)))?;
        Some(Ratio::new(weight, steps * i128::from(self.unit)))
    }

    /// Adds the slope of the next coordinate. The one before it, if any, has degree `degree_below`.
    fn push(&mut self, slope: Ratio<i128>, degree_below: u64) -> Result<()> {
        let number = self.of_coordinates.len() + 1;
        let least = self.of_coordinates.last().map(|&below| i128::from(below) * i128::from(degree_below));
        match least.map(|least| Ratio::new(least, self.unit.into())) {
            None if slope < 0.into() => bail!(Invalid, "the slope of phi1 is {slope}, and must not be negative"),
            Some(least) if slope <= least => {
                let below = number - 1;
                bail!(
                    Invalid,
                    "the slope of phi{number} is {slope}, and must exceed {least}, the weight of PHI_{below}"
                )
            }
            _ => {}
        }
        let unit = num_integer::lcm(self.unit.into(), *slope.denom());
        if unit > MAX_UNIT.into() {
            bail!(Limit, "the common denominator of the slopes is {unit}, past the limit of 2^30");
        }
        let factor = unit / i128::from(self.unit);
        self.of_coordinates.iter_mut().for_each(|weight| *weight = checked_weight(i128::from(*weight) * factor));
        self.of_coordinates.push(checked_weight(slope.numer() * (unit / slope.denom())));
        self.unit = unit as i64;
        Ok(())
    }
}

fn widened(value: Rational64) -> Ratio<i128> {
    Ratio::new((*value.numer()).into(), (*value.denom()).into())
}

/// The slope of a level, from the one given, if any, and the largest that its polynomial allows.
fn chosen_slope(number: usize, given: Option<Slope>, largest: Option<Ratio<i128>>) -> Result<Ratio<i128>> {
    match (given, largest) {
        (None, Some(largest)) => Ok(largest),
        (None, None) => bail!(Invalid, "the slope of phi{number} cannot be inferred from one term: give every slope"),
        (Some(Slope::Infinite), _) => bail!(Invalid, "only the last slope may be infinite"),
        (Some(Slope::Finite(given)), Some(largest)) if widened(given) > largest => {
            bail!(Invalid, "the slope {given} of phi{number} is too large: the polynomial allows at most {largest}")
        }
        (Some(Slope::Finite(given)), _) => Ok(widened(given)),
    }
}

impl<F: Field> Tower<F> {
    /// The tower of these polynomials in z, phi1, phi2, ... `slopes` has every slope, or the last one alone.
    pub fn new(field: &F, polynomials: &[&Sparse<F>], slopes: &[Slope]) -> Result<Self> {
        let height = polynomials.len();
        let (last, given) = match slopes.split_last() {
            Some((last, given)) if given.is_empty() || given.len() == height => (*last, given),
            _ => bail!(
                Invalid,
                "a tower of height {height} takes {} slopes or the last slope alone, not {}",
                height + 1,
                slopes.len()
            ),
        };

        // Check the shape of each polynomial, and give its coordinate a field of bits.
        let mut degrees = Vec::new();
        let mut shifts = vec![0];
        for (index, polynomial) in polynomials.iter().enumerate() {
            let at_level = |error: control::Error| error.within(format_args!("level {}", index + 1));
            degrees.push(checked_degree(field, polynomial, index + 1, &degrees).map_err(at_level)?);
            shifts.push(shifts[index] + exponent_bits(degrees[index]));
            if shifts[index + 1] > LEVEL_BITS {
                bail!(
                    Limit,
                    "level {}: the tower is past the limit on size: the sum of 1 + log2(degree), rounded up, over its \
                     levels may be {LEVEL_BITS}",
                    index + 1
                );
            }
        }

        // Infer or check the slopes, from the first level up.
        let mut weights = Weights { unit: 1, of_coordinates: Vec::new() };
        let degree_below = |index: usize| index.checked_sub(1).map_or(0, |below| degrees[below]);
        for (index, polynomial) in polynomials.iter().enumerate() {
            chosen_slope(index + 1, given.get(index).copied(), weights.inferred(polynomial, degrees[index]))
                .and_then(|slope| weights.push(slope, degree_below(index)))
                .map_err(|error| error.within(format_args!("level {}", index + 1)))?;
        }
        match last {
            Slope::Finite(slope) => {
                weights.push(widened(slope), degree_below(height)).map_err(|error| error.within("the last slope"))?
            }
            Slope::Infinite => {
                let below = weights.of_coordinates.last().copied().unwrap_or(0);
                weights.of_coordinates.push(checked_weight(i128::from(below) * i128::from(degree_below(height))));
            }
        }

        // With all weights known, store each polynomial as a weighted series.
        shifts.push(MONOMIAL_BITS.min(shifts[height] + TOP_BITS));
        let variable = |i: usize| Variable {
            shift: shifts[i],
            bits: shifts[i + 1] - shifts[i],
            weight: weights.of_coordinates[i],
        };
        let closed = last == Slope::Infinite;
        let mut tower = Self {
            field: field.clone(),
            unit: weights.unit,
            levels: Vec::new(),
            top: variable(height),
            closed,
            precision: None,
        };
        for (index, polynomial) in polynomials.iter().enumerate() {
            let monomial = |k: &[i64]| (0..=index).map(|i| (k[i + 1] as u64) << shifts[i]).sum();
            let mut terms = control::with_capacity(polynomial.len());
            terms.extend(polynomial.terms().map(|(k, c)| (Shift { monomial: monomial(k), weight: weights.of(k) }, c)));
            let polynomial = tower.grading().collect_terms(terms);
            let carries = !closed || index + 1 < height;
            tower.levels.push(Level { variable: variable(index), degree: degrees[index], polynomial, carries });
        }
        Ok(tower)
    }
}
