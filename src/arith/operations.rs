//! The operations on series, with the precision that each needs and gives. Below, rho is the relative precision.

use super::Arithmetic;
use crate::control::{self, ErrorKind, Result, bail};
use crate::field::Field;
use crate::poly::Sparse;
use crate::poly::weighted::{Shift, Weight, Weighted, checked_weight};
use crate::tower::{Approximation, Coordinates, TowerSeries};

/// A clustered series in contact coordinates.
pub struct ClusteredSeries<F: Field> {
    value: Approximation<F>,
    degree: u64,
}

/// A clustered divisor in the ring of some coordinates.
struct Entered<F: Field> {
    polynomial: Weighted<F>,
    /// Its valuation there.
    weight: Weight,
    /// The weight by which it was shifted, to be monic in the last coordinate as it is scaled there.
    scaling: Weight,
}

impl<F: Field> Arithmetic<F> {
    /// The terms of a series that matter at the precision. `None` for the exact zero.
    pub fn operand(&self, series: &TowerSeries<F>, role: &str) -> Result<Option<Approximation<F>>> {
        series.require_tower(&self.tower)?;
        let least = series.valuation_within(self.precision).map_err(|error| error.within(role))?;
        let truncated = |least| self.tower.grading().collect(series.terms.rows(), least + self.precision);
        let operand = least.map(|least| Approximation { terms: truncated(least), least });
        Ok(operand.inspect(|operand| self.check_degrees(&[&operand.terms])))
    }

    pub(super) fn divisor(&self, series: &TowerSeries<F>) -> Result<ClusteredSeries<F>> {
        series.require_tower(&self.tower)?;
        let degree = series.clustered_degree()?;
        Ok(ClusteredSeries {
            value: self.operand(series, "the divisor")?.expect("a clustered series is not zero"),
            degree,
        })
    }

    pub(super) fn check_degrees(&self, operands: &[&Weighted<F>]) {
        let limit = self.tower.degree_limit();
        if operands.iter().filter_map(|terms| self.tower.top_degree(terms)).any(|degree| degree >= limit) {
            control::stop(ErrorKind::Limit, format!("a degree is past the limit of {} in this tower", limit - 1));
        }
    }

    pub(super) fn zero(&self) -> TowerSeries<F> {
        TowerSeries::exact(&self.tower, Weighted::zero())
    }

    pub(super) fn finished(&self, result: Approximation<F>) -> TowerSeries<F> {
        TowerSeries::inexact(&self.tower, result.terms, result.least + self.precision)
    }

    pub(super) fn entered(&self, coordinates: &dyn Coordinates<F>, a: &Approximation<F>) -> Approximation<F> {
        Approximation { terms: coordinates.enter(&a.terms, a.least + self.precision), least: a.least }
    }

    pub(super) fn left(&self, coordinates: &dyn Coordinates<F>, a: Approximation<F>) -> TowerSeries<F> {
        self.finished(Approximation { terms: coordinates.leave(a.terms, a.least + self.precision), least: a.least })
    }

    /// The product to a relative precision of at most rho.
    pub(super) fn product(&self, a: &Approximation<F>, b: &Approximation<F>, precision: Weight) -> Approximation<F> {
        let least = checked_weight((a.least + b.least).into());
        self.check_degrees(&[&a.terms, &b.terms]);
        self.run(&[&a.terms, &b.terms], |coordinates| {
            control::stage("multiplying");
            let first = coordinates.enter(&a.terms, a.least + precision);
            let second = (!std::ptr::eq(a, b)).then(|| coordinates.enter(&b.terms, b.least + precision));
            let product = coordinates.ring().mul(&first, second.as_ref().unwrap_or(&first), least + precision);
            Approximation { terms: coordinates.leave(product, least + precision), least }
        })
    }

    /// The product, right below v(a) + v(b) + rho.
    pub fn mul(&self, a: &TowerSeries<F>, b: &TowerSeries<F>) -> Result<TowerSeries<F>> {
        Ok(match (self.operand(a, "the first factor")?, self.operand(b, "the second factor")?) {
            (Some(a), Some(b)) => self.finished(self.product(&a, &b, self.precision)),
            _ => self.zero(),
        })
    }

    fn enter_divisor(
        &self,
        coordinates: &dyn Coordinates<F>,
        &ClusteredSeries { ref value, degree }: &ClusteredSeries<F>,
    ) -> Entered<F> {
        let weight = checked_weight(i128::from(coordinates.top_weight()) * i128::from(degree));
        let scaling = weight - value.least;
        let polynomial = self.entered(coordinates, value).terms.times(Shift::by(scaling));
        Entered { polynomial, weight, scaling }
    }

    /// The quotient and, if asked for, the remainder. They and the dividend are in the ring of the coordinates.
    pub(super) fn divide_entered(
        &self,
        coordinates: &dyn Coordinates<F>,
        a: Approximation<F>,
        b: &ClusteredSeries<F>,
        with_remainder: bool,
    ) -> (Approximation<F>, Approximation<F>) {
        control::stage("dividing");
        let ring = coordinates.ring();
        let bound = a.least + self.precision;
        let least = checked_weight((a.least - b.value.least).into());
        let b = self.enter_divisor(coordinates, b);
        let [degree_a, degree_b] = [&a.terms, &b.polynomial].map(|terms| terms.degree(ring.top).unwrap_or(0));
        let precision = coordinates.division_precision(&a.terms, bound);
        let mut divisor = ring.divisor_for(&b.polynomial, (degree_a + 1).saturating_sub(degree_b), precision);
        divisor.expect_one_use();
        let (quotient, remainder) = match with_remainder {
            true => ring.divide(a.terms, &divisor, bound),
            false => (ring.quotient(a.terms, &divisor, bound), Weighted::zero()),
        };
        let quotient = ring.grading.collect(quotient.rows(), bound - b.weight).times(Shift::by(b.scaling));
        (Approximation { terms: quotient, least }, Approximation { terms: remainder, least: a.least })
    }

    /// Euclidean division by a clustered `b`: right below v(a) - v(b) + rho, and below v(a) + rho.
    pub fn div_rem(&self, a: &TowerSeries<F>, b: &TowerSeries<F>) -> Result<(TowerSeries<F>, TowerSeries<F>)> {
        let b = self.divisor(b)?;
        let Some(a) = self.operand(a, "the dividend")? else { return Ok((self.zero(), self.zero())) };
        if a.terms.degree(self.tower.top) < Some(b.degree) {
            return Ok((self.finished(Approximation::zero(a.least - b.value.least)), self.finished(a)));
        }
        Ok(self.run(&[&a.terms, &b.value.terms], |coordinates| {
            let (quotient, remainder) = self.divide_entered(coordinates, self.entered(coordinates, &a), &b, true);
            (self.left(coordinates, quotient), self.left(coordinates, remainder))
        }))
    }

    /// phi_(t+1)^(2l), for a divisor of degree l.
    pub(super) fn square_of_leading_term(&self, divisor: &ClusteredSeries<F>) -> Result<Approximation<F>> {
        if 2 * divisor.degree >= self.tower.degree_limit() {
            bail!(Limit, "the degree is past the limit of {} for a pre-inverse", self.tower.degree_limit() / 2 - 1);
        }
        Ok(Approximation::monomial(self.tower.grading(), self.tower.top.power(2 * divisor.degree)))
    }

    /// The quotient of phi_(t+1)^(2l) by a clustered series of degree l, right below its valuation plus rho.
    pub fn pre_inverse(&self, clustered: &TowerSeries<F>) -> Result<TowerSeries<F>> {
        let divisor = self.divisor(clustered)?;
        let power = self.square_of_leading_term(&divisor)?;
        Ok(self.run(&[&divisor.value.terms], |coordinates| {
            let (quotient, _) = self.divide_entered(coordinates, self.entered(coordinates, &power), &divisor, false);
            self.left(coordinates, quotient)
        }))
    }

    /// The coefficients a_i of a = a_0 + a_1 f + a_2 f^2 + ..., each of a degree below that of the clustered `f` and
    /// right below v(a) - i v(f) + rho. They are split off by f^(2^s), the largest first.
    pub fn expand(&self, a: &TowerSeries<F>, f: &TowerSeries<F>) -> Result<Vec<TowerSeries<F>>> {
        let f = self.divisor(f)?;
        let Some(a) = self.operand(a, "the series to expand")? else { return Ok(Vec::new()) };
        Ok(self.run(&[&a.terms, &f.value.terms], |coordinates| self.expand_in(coordinates, &a, &f)))
    }

    fn expand_in(
        &self,
        coordinates: &dyn Coordinates<F>,
        a: &Approximation<F>,
        f: &ClusteredSeries<F>,
    ) -> Vec<TowerSeries<F>> {
        let count = (a.terms.degree(self.tower.top).unwrap_or(0) / f.degree + 1) as usize;
        control::stage("expanding");
        let ring = coordinates.ring();
        let bound = a.least + self.precision;
        let Entered { polynomial, weight, scaling } = self.enter_divisor(coordinates, f);
        let multiple = |weight: Weight, times: usize| checked_weight(i128::from(weight) * times as i128);
        // The powers f^(2^s) with 2^s below the number of coefficients.
        let mut powers = vec![polynomial];
        while 1 << powers.len() < count {
            let root = &powers[powers.len() - 1];
            powers.push(ring.mul(root, root, multiple(weight, 1 << powers.len()) + self.precision));
        }

        // Each power splits every part into a remainder and a quotient.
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
        // Undo the scaling of f, and convert back.
        let mut coefficients = control::with_capacity(count);
        for (index, part) in parts.into_iter().enumerate() {
            let terms = part.times(Shift::by(multiple(scaling, index)));
            let least = a.least - multiple(weight - scaling, index);
            coefficients.push(self.left(coordinates, Approximation { terms, least }));
        }
        coefficients
    }

    /// A polynomial in z and x that equals `a` up to elements of a valuation of at least v(a) + rho.
    pub fn to_plain(&self, a: &TowerSeries<F>) -> Result<Sparse<F>> {
        control::stage("converting");
        let a = self.operand(a, "the series")?.unwrap_or(Approximation::zero(0));
        self.tower.to_plain(&a.terms, a.least + self.precision)
    }

    /// The value of a polynomial in z and x, right below its valuation plus rho.
    pub fn value_of_plain(&self, polynomial: &Sparse<F>) -> Result<TowerSeries<F>> {
        control::stage("converting");
        let series = match self.tower.expand_plain(polynomial, self.precision)? {
            Some(_) if polynomial.is_empty() => self.zero(),
            Some((terms, bound)) => TowerSeries::inexact(&self.tower, terms, bound),
            None => TowerSeries::new(&self.tower, polynomial)?,
        };
        Ok(self.operand(&series, "the value")?.map_or_else(|| self.zero(), |operand| self.finished(operand)))
    }
}
