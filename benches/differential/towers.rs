//! Arithmetic in contact towers: each method against exact products, which are rewritten with no truncation.

use contact::{
    Arithmetic, BigUint, ErrorKind, Field, Flattening, LocalField, Method, Order, Polynomial, Rational64, Series,
    Slope, Tower,
};

use crate::algebra::{XY, finite, integer, support, widened};
use crate::case::{Case, Outcome, assume, assume_no, equal, require};
use crate::draw;
use crate::local::exact;

/// A random tower, with the weights of phi1, phi2, ... that are finite, and a relative precision.
struct Setting {
    tower: Tower,
    degrees: Vec<i64>,
    slopes: Vec<Rational64>,
    precision: Rational64,
}

/// A random term in z and the first coordinates, of a weight from `least` on. Its exponents are below `bounds`.
fn term(case: &mut Case, field: &Field, slopes: &[Rational64], bounds: &[i64], least: Rational64) -> String {
    let mut text = draw::unit(case, field);
    let mut missing = least;
    for (index, (slope, &bound)) in slopes.iter().zip(bounds).enumerate() {
        let exponent = case.rng.i64(0..bound);
        text += &format!("*phi{}^{exponent}", index + 1);
        missing -= slope * exponent;
    }
    format!("{text}*z^({})", missing.ceil().to_integer() + case.choose(&[0, 0, 0, 1, 2]))
}

impl Setting {
    /// The levels may be wild, inseparable or irregular, and the gaps narrow or wide.
    fn draw(case: &mut Case, has_last_coordinate: bool) -> Outcome<Self> {
        let field = draw::field(case);
        let height = case.rng.usize(1..=if field.characteristic() == BigUint::ZERO { 3 } else { 4 });
        let mut degrees = Vec::new();
        let mut slopes = vec![Rational64::new(case.rng.i64(0..4), case.rng.i64(1..4))];
        let mut relations = Vec::new();
        for level in 1..=height {
            let degree = if height > 2 { case.choose(&[1, 2, 2, 2, 3]) } else { case.rng.i64(1..6) };
            degrees.push(degree);
            let weight = slopes[level - 1] * degree;
            let mut relation = format!("phi{level}^{degree}");
            for _ in 0..case.rng.u32(1..6) {
                relation += &format!(" + {}", term(case, &field, &slopes, &degrees, weight));
            }
            relations.push(relation);
            let gap = Rational64::new(case.choose(&[1, 1, 1, 2, 3, 40]), case.choose(&[1, degree, 2 * weight.denom()]));
            slopes.push(weight + gap);
        }
        let mut all_slopes: Vec<_> = slopes.iter().copied().map(Slope::Finite).collect();
        if !has_last_coordinate {
            all_slopes[height] = Slope::Infinite;
            slopes.pop();
        }
        let precision = Rational64::new(case.rng.i64(1..7), case.rng.i64(1..4));
        let text = relations.join("; ");
        let listed: Vec<_> = all_slopes.iter().map(Slope::to_string).collect();
        case.note(format!("--tower '{text}' --slopes {} --prec {precision}", listed.join(",")));
        Ok(Self { tower: Tower::parse(&field, &text, &all_slopes)?, degrees, slopes, precision })
    }

    /// A sum of terms of a weight from `least` on, whose degree in the last coordinate is below `bound`.
    fn terms(&self, case: &mut Case, bound: i64, least: Rational64) -> String {
        let bounds = [&self.degrees[..], &[bound]].concat();
        let count = case.choose(&[1, 3, 6, 12]);
        let terms = (0..count).map(|_| term(case, &self.tower.field(), &self.slopes, &bounds, least));
        terms.collect::<Vec<_>>().join(" + ")
    }

    /// An exact series other than zero, with its valuation.
    fn read(&self, case: &mut Case, text: &str) -> Outcome<(Series, Rational64)> {
        case.note(text);
        let series = Series::parse(&self.tower, text)?;
        let valuation = series.valuation()?;
        assume(valuation.is_some(), "a series other than zero")?;
        Ok((series, valuation.unwrap_or_default()))
    }

    fn operand(&self, case: &mut Case, bound: i64) -> Outcome<(Series, Rational64)> {
        let least = case.rng.i64(-1..3).into();
        let text = self.terms(case, bound, least);
        self.read(case, &text)
    }

    /// An arithmetic for each method, and one with a delta-flattening.
    fn arithmetics(&self, case: &mut Case) -> Outcome<Vec<Arithmetic>> {
        let mut all = Vec::new();
        for method in [Method::Auto, Method::Elementary, Method::Plain, Method::Flattened] {
            all.push(Arithmetic::new(&self.tower, self.precision, method)?);
        }
        all.push(all[3].with_delta(case.rng.u64(2..10))?);
        Ok(all)
    }

    /// Checks that a polynomial in the coordinates has at least a valuation, once it is made canonical.
    fn check_small(&self, error: &Polynomial, weight: Rational64, claim: &str) -> Outcome {
        require(Series::new(&self.tower, error)?.valuation()?.is_none_or(|valuation| valuation >= weight), claim)
    }
}

/// The terms of a result below a weight. It must be known that far.
fn known_terms(case: &mut Case, result: &Series, weight: Rational64) -> Outcome<Polynomial> {
    case.answer(result.truncate(weight)?.to_polynomial()?)
}

/// Each method, and a flattening by itself, gives the exact product to the relative precision.
pub fn products(case: &mut Case) -> Outcome {
    let has_last_coordinate = case.rng.bool();
    let setting = Setting::draw(case, has_last_coordinate)?;
    let (a, of_a) = setting.operand(case, 3)?;
    let (b, of_b) = setting.operand(case, 3)?;
    let weight = of_a + of_b + setting.precision;
    let product = Series::new(&setting.tower, &a.to_polynomial()?.mul(&b.to_polynomial()?)?)?;
    let expected = product.truncate(weight)?.to_polynomial()?;
    for arithmetic in setting.arithmetics(case)? {
        equal(&known_terms(case, &arithmetic.mul(&a, &b)?, weight)?, &expected, "the product")?;
    }
    let flattening = Flattening::new(&setting.tower, setting.precision, None)?;
    let flat = flattening.flatten(&a)?.mul(&flattening.flatten(&b)?)?;
    equal(known_terms(case, &flat.to_series()?, weight)?, expected, "the product in a flattening")
}

/// In a generalized tower, whose relations are PHI_i = 0 at random levels, a power is the exact one to the relative precision.
pub fn powers(case: &mut Case) -> Outcome {
    let has_last_coordinate = case.rng.bool();
    let mut setting = Setting::draw(case, has_last_coordinate)?;
    let epsilons: Vec<_> = setting.tower.levels().iter().map(|level| level.epsilon && !case.one_in(3)).collect();
    let exponent = case.rng.i64(2..4);
    case.note(format!("with the epsilons {epsilons:?}, the power {exponent} of"));
    setting.tower = setting.tower.generalized(&epsilons)?;
    let (a, of_a) = setting.operand(case, 2)?;
    let weight = of_a * exponent + setting.precision;
    let power = Series::new(&setting.tower, &a.to_polynomial()?.pow(exponent as u64)?)?;
    let expected = power.truncate(weight)?.to_polynomial()?;
    for method in [Method::Auto, Method::Elementary, Method::Flattened] {
        let found = Arithmetic::new(&setting.tower, setting.precision, method)?.pow(&a, exponent)?;
        equal(&known_terms(case, &found, weight)?, &expected, "the power")?;
    }
    Ok(())
}

/// A series comes back from plain coordinates, and from its expansion in the powers of a clustered series.
pub fn conversions(case: &mut Case) -> Outcome {
    let setting = Setting::draw(case, true)?;
    let arithmetics = setting.arithmetics(case)?;
    let arithmetic = case.choose(&arithmetics);
    let (a, of_a) = setting.operand(case, 3)?;
    let terms = a.to_polynomial()?;
    let weight = of_a + setting.precision;
    if case.rng.bool() {
        let plain = case.answer(arithmetic.to_plain(&a)?)?;
        let error = widened(&plain, terms.variables())?.sub(&terms)?;
        setting.check_small(&error, weight, "the plain form stands for the series")?;
        let expected = a.truncate(weight)?.to_polynomial()?;
        return equal(
            known_terms(case, &arithmetic.from_plain(&plain)?, weight)?,
            expected,
            "the series of its plain form",
        );
    }
    let height = setting.degrees.len();
    let lower = setting.terms(case, 1, setting.slopes[height]);
    let f = setting.read(case, &format!("phi{} + {lower}", height + 1))?.0;
    let mut sum = integer(&terms, 0)?;
    for digit in arithmetic.expand(&a, &f)?.iter().rev() {
        require(digit.degree().is_none_or(|degree| degree == 0), "each coefficient is reduced")?;
        sum = sum.mul(&f.to_polynomial()?)?.add(&case.answer(digit.to_polynomial()?)?)?;
    }
    setting.check_small(&sum.sub(&terms)?, weight, "the expansion adds up to the series")
}

/// All methods give one quotient and one remainder, for which a = q b + r.
pub fn divisions(case: &mut Case) -> Outcome {
    let setting = Setting::draw(case, true)?;
    let height = setting.degrees.len();
    let degree = case.rng.i64(1..3);
    let (a, of_a) = setting.operand(case, degree + 3)?;
    let lower = setting.terms(case, degree, setting.slopes[height] * degree);
    let (b, of_b) = setting.read(case, &format!("phi{}^{degree} + {lower}", height + 1))?;
    let weight = of_a + setting.precision;
    let mut results = Vec::new();
    for arithmetic in setting.arithmetics(case)? {
        let (quotient, remainder) = arithmetic.div_rem(&a, &b)?;
        results.push((known_terms(case, &quotient, weight - of_b)?, known_terms(case, &remainder, weight)?));
        equal(&results[results.len() - 1], &results[0], "the quotient and the remainder")?;
    }
    let (quotient, remainder) = &results[0];
    require(support(remainder).iter().all(|exponents| exponents[height + 1] < degree), "the remainder is reduced")?;
    let error = quotient.mul(&b.to_polynomial()?)?.add(remainder)?.sub(&a.to_polynomial()?)?;
    setting.check_small(&error, weight, "a = q b + r")
}

/// All methods give one inverse, whose exact product with the series is 1 to the relative precision.
pub fn inverses(case: &mut Case) -> Outcome {
    let setting = Setting::draw(case, false)?;
    let least = Rational64::new(case.rng.i64(0..2), 8);
    let text = format!("{} + {}", draw::unit(case, &setting.tower.field()), setting.terms(case, 1, least));
    let (a, of_a) = if case.rng.bool() { setting.read(case, &text)? } else { setting.operand(case, 1)? };
    assume_no(ErrorKind::Invalid, a.initial_inverse(), "an initial inverse")?;
    let mut inverses = Vec::new();
    for arithmetic in setting.arithmetics(case)? {
        inverses.push(known_terms(case, &arithmetic.inverse(&a)?, setting.precision - of_a)?);
        equal(&inverses[inverses.len() - 1], &inverses[0], "the inverse")?;
    }
    let error = inverses[0].mul(&a.to_polynomial()?)?.sub(&integer(&inverses[0], 1)?)?;
    setting.check_small(&error, setting.precision, "the product with the inverse is 1")
}

/// The tower of a branch has its degree, and reads off the orders that the factorizer finds.
pub fn branches(case: &mut Case) -> Outcome {
    let field = draw::field(case);
    let text = draw::clustered(case, &field, "x", 7);
    let f = case.read(&field, XY, &text)?;
    let text = draw::nested(case, &field, "x", 4);
    let g = case.read(&field, XY, &text)?;
    let factors = exact(&LocalField::laurent(&field), &f)?.factor(0)?;
    let index = case.rng.usize(..factors.factors().len());
    let factor = &factors.factors()[index];
    let order = factors.valuations(&g, &integer(&g, 1)?)?[index];
    assume(order != Order::Infinity, "a function that is not zero on the branch")?;
    let expected = Rational64::new(case.answer(finite(order)?)?, factor.ramification as i64);
    // No term of g has a negative weight, so a tower that is known past its valuation shows that.
    let tower = factors.tower(index, expected + 1)?;
    equal(tower.degree(), factor.degree as u64, "the degree of the tower")?;
    let series = Series::new(&tower, &widened(&g, tower.height() + 2)?)?;
    equal(series.valuation()?, Some(expected), "the valuation in the tower")
}
