//! The operations on series, with the precision that each needs and gives. Below, rho is the relative precision.

use super::Arithmetic;
use crate::control::{self, ErrorKind, Result, bail};
use crate::field::Field;
use crate::poly::Sparse;
use crate::poly::weighted::{Shift, Weight, Weighted, checked_weight};
use crate::tower::{Coordinates, Series};

/// Terms whose valuation is at least `least`, and which are right to some relative precision beyond it.
#[derive(Clone)]
pub struct Operand<F: Field> {
    pub terms: Weighted<F>,
    least: Weight,
}

/// A clustered divisor in the ring of some coordinates.
struct Entered<F: Field> {
    polynomial: Weighted<F>,
    /// Its valuation there.
    weight: Weight,
    /// The power of z by which it was multiplied, to be monic in the last coordinate as it is scaled there.
    scaling: Weight,
}

fn by_weight(weight: Weight) -> Shift {
    Shift { monomial: 0, weight }
}

impl<F: Field> Arithmetic<F> {
    /// The terms of a series that matter at the precision. `None` for the exact zero.
    pub(super) fn operand(&self, series: &Series<F>, role: &str) -> Result<Option<Operand<F>>> {
        series.require_tower(&self.tower)?;
        let least = series.valuation_within(self.precision).map_err(|error| error.within(role))?;
        let truncated = |least| self.tower.grading().collect(series.terms.rows(), least + self.precision);
        Ok(least.map(|least| Operand { terms: truncated(least), least }))
    }

    /// A clustered series, with its degree.
    fn divisor(&self, series: &Series<F>) -> Result<(Operand<F>, u64)> {
        series.require_tower(&self.tower)?;
        let degree = series.clustered_degree()?;
        let operand = self.operand(series, "the divisor")?.expect("a clustered series is not zero");
        Ok((operand, degree))
    }

    fn coordinates_within_limit(&self, operands: &[&Weighted<F>]) -> &dyn Coordinates<F> {
        let limit = self.tower.degree_limit();
        if operands.iter().any(|operand| operand.degree(self.tower.top) >= Some(limit)) {
            control::stop(ErrorKind::Limit, format!("a degree is past the limit of {} in this tower", limit - 1));
        }
        self.coordinates(operands)
    }

    fn zero(&self) -> Series<F> {
        Series::exact(&self.tower, Weighted::zero())
    }

    fn finished(&self, result: Operand<F>) -> Series<F> {
        Series::inexact(&self.tower, result.terms, result.least + self.precision)
    }

    /// The product to a relative precision of at most rho.
    fn product(&self, a: &Operand<F>, b: &Operand<F>, precision: Weight) -> Operand<F> {
        let least = checked_weight((a.least + b.least).into());
        let coordinates = self.coordinates_within_limit(&[&a.terms, &b.terms]);
        control::stage("multiplying");
        let first = coordinates.enter(&a.terms, a.least + precision);
        let second = (!std::ptr::eq(a, b)).then(|| coordinates.enter(&b.terms, b.least + precision));
        let product = coordinates.ring().mul(&first, second.as_ref().unwrap_or(&first), least + precision);
        Operand { terms: coordinates.leave(product, least + precision), least }
    }

    /// Right below v(a) + v(b) + rho.
    pub fn mul(&self, a: &Series<F>, b: &Series<F>) -> Result<Series<F>> {
        Ok(match (self.operand(a, "the first factor")?, self.operand(b, "the second factor")?) {
            (Some(a), Some(b)) => self.finished(self.product(&a, &b, self.precision)),
            _ => self.zero(),
        })
    }

    /// Right below n v(a) + rho, or below -n v(a) + rho for the power -n.
    pub fn pow(&self, a: &Series<F>, exponent: i64) -> Result<Series<F>> {
        if exponent == 0 {
            a.require_tower(&self.tower)?;
            return Ok(Series::exact(&self.tower, self.tower.grading().monomial(Shift::default())));
        }
        let base = if exponent < 0 { Some(self.inverted(a)?) } else { self.operand(a, "the base")? };
        let Some(base) = base else { return Ok(self.zero()) };
        let exponent = exponent.unsigned_abs();
        checked_weight(i128::from(base.least) * i128::from(exponent));
        let mut power = base.clone();
        for bit in (0..exponent.ilog2()).rev() {
            power = self.product(&power, &power, self.precision);
            if exponent >> bit & 1 == 1 {
                power = self.product(&power, &base, self.precision);
            }
        }
        Ok(self.finished(power))
    }

    /// Newton's iteration u + u (1 - a u) from the initial inverse, which doubles the relative precision.
    fn inverted(&self, a: &Series<F>) -> Result<Operand<F>> {
        let Some(operand) = self.operand(a, "the series to invert")? else { bail!(Invalid, "zero has no inverse") };
        let grading = self.tower.grading();
        let mut inverse = Operand { terms: a.initial_inverse()?.terms, least: -operand.least };
        let mut precisions = vec![self.precision];
        while let Some(&precision) = precisions.last().filter(|&&precision| precision > 1) {
            precisions.push((precision + 1) / 2);
        }
        for step in precisions.windows(2).rev() {
            let (precision, known) = (step[0], step[1]);
            let product = self.product(&operand, &inverse, precision).terms;
            let error = grading.sub(grading.monomial(Shift::default()).rows(), product.rows(), precision);
            let correction = self.product(&inverse, &Operand { terms: error, least: known }, precision - known);
            inverse.terms = grading.add(inverse.terms.rows(), correction.terms.rows(), inverse.least + precision);
        }
        Ok(inverse)
    }

    fn enter_divisor(&self, coordinates: &dyn Coordinates<F>, divisor: Operand<F>, degree: u64) -> Entered<F> {
        let weight = checked_weight(i128::from(coordinates.top_weight()) * i128::from(degree));
        let scaling = weight - divisor.least;
        let polynomial = coordinates.enter(&divisor.terms.times(by_weight(scaling)), weight + self.precision);
        Entered { polynomial, weight, scaling }
    }

    fn divide(&self, a: Operand<F>, (b, degree): (Operand<F>, u64), with_remainder: bool) -> (Series<F>, Series<F>) {
        let (bound, least) = (a.least + self.precision, a.least - b.least);
        if a.terms.degree(self.tower.top) < Some(degree) {
            return (self.finished(Operand { terms: Weighted::zero(), least }), self.finished(a));
        }
        let coordinates = self.coordinates_within_limit(&[&a.terms, &b.terms]);
        control::stage("dividing");
        let ring = coordinates.ring();
        let (dividend, b) = (coordinates.enter(&a.terms, bound), self.enter_divisor(coordinates, b, degree));
        let length =
            dividend.degree(ring.top).unwrap_or(0).saturating_sub(b.polynomial.degree(ring.top).unwrap_or(0)) + 1;
        let divisor = ring.divisor_for(&b.polynomial, length, coordinates.division_precision(&dividend, bound));
        let (quotient, remainder) = match with_remainder {
            true => ring.divide(dividend, &divisor, bound),
            false => (ring.quotient(dividend, &divisor, bound), Weighted::zero()),
        };
        let quotient = coordinates.leave(quotient, bound - b.weight).times(by_weight(b.scaling));
        let remainder = Operand { terms: coordinates.leave(remainder, bound), least: a.least };
        (self.finished(Operand { terms: quotient, least }), self.finished(remainder))
    }

    /// Euclidean division by a clustered `b`: right below v(a) - v(b) + rho, and below v(a) + rho.
    pub fn div_rem(&self, a: &Series<F>, b: &Series<F>) -> Result<(Series<F>, Series<F>)> {
        let divisor = self.divisor(b)?;
        Ok(self
            .operand(a, "the dividend")?
            .map_or_else(|| (self.zero(), self.zero()), |a| self.divide(a, divisor, true)))
    }

    /// The quotient of phi_(t+1)^(2l) by a clustered series of degree l, right below its valuation plus rho.
    pub fn pre_inverse(&self, clustered: &Series<F>) -> Result<Series<F>> {
        let divisor = self.divisor(clustered)?;
        if 2 * divisor.1 >= self.tower.degree_limit() {
            bail!(Limit, "the degree is past the limit of {} for a pre-inverse", self.tower.degree_limit() / 2 - 1);
        }
        let power = self.tower.top.power(2 * divisor.1);
        Ok(self.divide(Operand { terms: self.tower.grading().monomial(power), least: power.weight }, divisor, false).0)
    }

    /// The coefficients a_i of a = a_0 + a_1 f + a_2 f^2 + ..., each of a degree below that of the clustered `f` and
    /// right below v(a) - i v(f) + rho. They are split off by f^(2^s), the largest first.
    pub fn expand(&self, a: &Series<F>, f: &Series<F>) -> Result<Vec<Series<F>>> {
        let (f, degree) = self.divisor(f)?;
        let Some(a) = self.operand(a, "the series to expand")? else { return Ok(Vec::new()) };
        let count = (a.terms.degree(self.tower.top).unwrap_or(0) / degree + 1) as usize;
        let coordinates = self.coordinates_within_limit(&[&a.terms, &f.terms]);
        control::stage("expanding");
        let (ring, bound) = (coordinates.ring(), a.least + self.precision);
        let Entered { polynomial, weight, scaling } = self.enter_divisor(coordinates, f, degree);
        let multiple = |weight: Weight, times: usize| checked_weight(i128::from(weight) * times as i128);
        let mut powers = vec![polynomial];
        while 1 << powers.len() < count {
            let root = &powers[powers.len() - 1];
            powers.push(ring.mul(root, root, multiple(weight, 1 << powers.len()) + self.precision));
        }

        let mut parts = vec![coordinates.enter(&a.terms, bound)];
        let precision = coordinates.division_precision(&parts[0], bound);
        for (s, power) in powers.iter().enumerate().rev().filter(|&(s, _)| 1 << s < count) {
            let divisor = ring.divisor_for(power, power.degree(ring.top).unwrap_or(0), precision);
            let mut halves = control::with_capacity(2 * parts.len());
            for (index, part) in parts.into_iter().enumerate() {
                let (quotient, remainder) = ring.divide(part, &divisor, bound - multiple(weight, index << (s + 1)));
                halves.extend([remainder, quotient]);
            }
            halves.truncate(count.div_ceil(1 << s));
            parts = halves;
        }
        let mut coefficients = control::with_capacity(count);
        for (index, part) in parts.into_iter().enumerate() {
            let terms =
                coordinates.leave(part, bound - multiple(weight, index)).times(by_weight(multiple(scaling, index)));
            coefficients.push(self.finished(Operand { terms, least: a.least - multiple(weight - scaling, index) }));
        }
        Ok(coefficients)
    }

    /// A polynomial in z and x that equals `a` up to elements of a valuation of at least v(a) + rho.
    pub fn to_plain(&self, a: &Series<F>) -> Result<Sparse<F>> {
        control::stage("converting");
        let a = self.operand(a, "the series")?.unwrap_or(Operand { terms: Weighted::zero(), least: 0 });
        self.tower.to_plain(&a.terms, a.least + self.precision)
    }

    /// The value of a polynomial in z and x, right below its valuation plus rho.
    pub fn value_of_plain(&self, polynomial: &Sparse<F>) -> Result<Series<F>> {
        control::stage("converting");
        let series = match self.tower.expand_plain(polynomial, self.precision)? {
            Some(_) if polynomial.is_empty() => self.zero(),
            Some((terms, bound)) => Series::inexact(&self.tower, terms, bound),
            None => Series::new(&self.tower, polynomial)?,
        };
        Ok(self.operand(&series, "the value")?.map_or_else(|| self.zero(), |operand| self.finished(operand)))
    }
}
