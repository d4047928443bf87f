//! Rational Puiseux expansions of a tame branch, read off its tower.
//!
//! Take a monomial Theta of value 1/e, and let T be the uniformizer with that initial form. Then x = c T^e, and each
//! key is T to its weight times a unit U_j, where c and the U_j(0) are twists. So no extension of the residue field is
//! needed. The relations of the tower, each over T to its weight, become
//!
//! ```text
//! G_j(U_1, ..., U_j) = T^gap_j U_(j+1),    and G_k(U_1, ..., U_k) = 0 at the top.
//! ```
//!
//! Modulo T their Jacobian is triangular, with units on its diagonal where the branch is tame. So Newton's iteration
//! solves them from the constant terms, with no loss of precision however near the roots are to each other.

use num_integer::div_ceil;

use super::base::Exact;
use super::branch::Branch;
use super::units::{DenseSeries, Evaluator, GrowingInverse, Jet, Truncated};
use crate::control;
use crate::factor;
use crate::field::{Element, Field, Fractions, Gcd, General, Integer, Natural, Rational, Stored, common_multiple};
use crate::poly::{Univariate, element_power, newton_lengths};
use crate::valued::Laurent;

/// The relations of a tower in its units.
struct System {
    /// For each level, the coefficient of each product of units, by its degree.
    relations: Vec<Vec<DenseSeries>>,
    /// The degree of each key, and the weight of the next less that of its relation.
    degrees: Vec<usize>,
    gaps: Vec<i64>,
    /// T over the variable of the series.
    stretch: Element,
}

impl System {
    /// A series times T to the gap of a level.
    fn times_gap(&self, ring: Truncated, series: &DenseSeries, level: usize) -> DenseSeries {
        let shifted = ring.shifted(series, self.gaps[level]);
        if shifted.is_zero() || self.stretch == ring.field.one() {
            return shifted;
        }
        shifted.scaled(ring.field, &ring.field.pow(&self.stretch, &(self.gaps[level] as u64).into()))
    }

    /// The first unit, from the constant terms of all.
    ///
    /// Over a number field, denominators grow by about one factor with each term (Eisenstein). A product would bring them all
    /// to the square of the last, so the variable is stretched by that factor as soon as it shows.
    fn solve(mut self, ring: Truncated, initials: &[Element]) -> DenseSeries {
        let field = ring.field;
        let mut units: Vec<_> = initials.iter().map(|initial| DenseSeries::constant(initial.clone())).collect();
        let mut inverses = vec![GrowingInverse::default(); units.len()];
        let mut known = 1;
        for len in newton_lengths(1, ring.len) {
            if let Some(factor) = growth_of_denominators(field, &units[0]) {
                let of_inverses = inverses.iter_mut().map(|inverse| &mut inverse.series);
                for series in self.relations.iter_mut().flatten().chain(&mut units).chain(of_inverses) {
                    *series = series.with_variable_scaled(field, &factor);
                }
                self.stretch = field.mul(&self.stretch, &factor);
            }
            self.step(Truncated { len, ..ring }, known, &mut units, &mut inverses);
            known = len;
        }
        let first = units.swap_remove(0);
        if self.stretch == field.one() {
            first
        } else {
            first.with_variable_scaled(field, &field.inv(&self.stretch).expect("it is a unit"))
        }
    }

    /// Newton's step from `known` terms. Elimination keeps the change of each earlier unit as an affine function of the
    /// change of the next one. The inverse of each pivot goes on from that of the last step.
    fn step(&self, ring: Truncated, known: usize, units: &mut [DenseSeries], inverses: &mut [GrowingInverse]) {
        let field = ring.field;
        let half = Truncated { len: ring.len - known, ..ring };
        let evaluator = Evaluator { degrees: &self.degrees, values: ring, gradients: half };
        let mut changes: Vec<[DenseSeries; 2]> = Vec::new();
        for (level, relation) in self.relations.iter().enumerate() {
            let Jet { mut value, mut gradient } = evaluator.jet(relation, &units[..=level]);
            if let Some(next) = units.get(level + 1) {
                value.sub_assign(field, &self.times_gap(ring, next, level));
            }
            let mut error = value.split_off(known);
            let mut pivot = gradient.remove(level);
            for (partial, [constant, slope]) in gradient.iter().zip(&changes) {
                error = half.mul_add(partial, constant, &error);
                pivot = half.mul_add(partial, slope, &pivot);
            }
            let inverse = inverses[level].extend(half, &pivot);
            let constant = half.mul(&error, &inverse).neg(field);
            let slope = if level < self.gaps.len() { self.times_gap(half, &inverse, level) } else { DenseSeries::ZERO };
            for [earlier_constant, earlier_slope] in &mut changes {
                *earlier_constant = half.mul_add(earlier_slope, &constant, earlier_constant);
                *earlier_slope = half.mul(earlier_slope, &slope);
            }
            changes.push([constant, slope]);
        }
        for (unit, [change, _]) in units.iter_mut().zip(&changes) {
            unit.add_assign(field, &ring.shifted(change, known as i64));
        }
    }
}

/// A long integer by which each of the last two terms of a series has multiplied its denominator, over a proper number field.
fn growth_of_denominators(field: &General, series: &DenseSeries) -> Option<Element> {
    let [.., first, second, third] = &series[..] else { return None };
    if !field.is_number_field() || field.degree() == 1 {
        return None;
    }
    let gained = |before: &Element, after: &Element| {
        common_multiple(before.denominator().clone(), after.denominator()) / before.denominator()
    };
    let factor = gained(first, second).gcd(gained(second, third));
    (factor.as_words().len() > 1).then(|| field.of_integer(factor.into()))
}

/// An s for which c / s^e is simpler than c, if c lies in the prime field and such an s is cheap to find. Otherwise 1.
fn evident_root(field: &General, c: &Element, e: usize) -> Element {
    /// The largest e for which a root in GF(p) is sought, and the largest base of a power that is taken out of an
    /// integer.
    const SMALL: usize = 32;
    let prime = field.prime_field();
    if !field.is_number(c) || *c == field.one() || (e > SMALL && !prime.characteristic().is_zero()) {
        return field.one();
    }
    if !prime.characteristic().is_zero() {
        let binomial = Univariate::monomial(prime, e).sub(prime, &Univariate::constant(c.clone()));
        let least = factor::irreducible_factors(prime, &binomial).remove(0).polynomial;
        return if least.degree() == 1 { prime.neg(&least[0]) } else { field.one() };
    }
    let root = |mut rest: Natural| {
        let mut root = Natural::ONE;
        for base in (2..=SMALL).map(Natural::from) {
            control::work(e + 100 * rest.as_words().len());
            let count = rest.remove(&base).unwrap_or(0);
            root *= base.pow(count / e);
        }
        let whole = rest.nth_root(e);
        if whole.pow(e) == rest { root * whole } else { root }
    };
    let (numerator, denominator) = prime.lift(c).into_parts();
    let (sign, numerator) = numerator.into_parts();
    let numerator = if e % 2 == 1 { Integer::from_parts(sign, root(numerator)) } else { root(numerator).into() };
    field.embed(&Rational::from_parts(numerator, root(denominator))).expect("the prime field is Q")
}

/// A tame branch as x = `scale` T^e and a series y in T, over its residue field.
pub struct RationalPuiseux<'a, F: Field> {
    branch: &'a Branch<Laurent<F>>,
    pub scale: Element,
    /// The order of each key in T.
    pub(super) weights: Vec<i64>,
    /// The first coefficient of each key.
    pub(super) initials: Vec<Element>,
}

/// A Laurent polynomial in T.
pub type Terms = Exact<Laurent<General>>;

impl<'a, F: Field> RationalPuiseux<'a, F> {
    /// The first terms of a branch. Those of a wild one are right too, but do not go on to a Puiseux series.
    pub fn new(branch: &'a Branch<Laurent<F>>) -> Self {
        let graded = &branch.keys.graded;
        let ramification = graded.ramification();
        let theta = graded.monomial(graded.height(), 1);
        let carries = |key: Option<usize>, weight: i64| {
            graded.carries(theta.iter().enumerate().map(|(at, of)| i64::from(key == Some(at)) - weight * of).collect())
        };
        // Theta is free up to powers of the xi_j. Those that make c simplest keep the numbers small over Q.
        let free: Vec<_> = carries(None, ramification)
            .iter()
            .map(|carry| (2 * carry + ramification - 1).div_euclid(2 * ramification))
            .collect();
        let initial = |key: Option<usize>, weight: i64| {
            graded.twist(carries(key, weight).iter().zip(&free).map(|(carry, free)| carry - weight * free))
        };
        let weights = graded.key_weights();
        let field = graded.field();
        let scale = initial(None, ramification);
        let shrinking = field.inv(&evident_root(field, &scale, ramification as usize)).expect("c is a unit");
        let shrunk = |number, weight: i64| field.mul(&number, &field.pow(&shrinking, &(weight as u64).into()));
        let initials = weights.iter().enumerate().map(|(key, &weight)| shrunk(initial(Some(key), weight), weight));
        Self { branch, scale: shrunk(scale, ramification), initials: initials.collect(), weights }
    }

    pub fn field(&self) -> &General {
        self.branch.keys.graded.field()
    }

    fn ramification(&self) -> i64 {
        self.branch.keys.graded.ramification()
    }

    fn ring(&self, len: i64) -> Truncated<'_> {
        // The limit on the length of a series.
        self.branch.keys.ring(len);
        Truncated { field: self.field(), len: len.max(0) as usize }
    }

    /// c^`exponent`.
    fn scale_power(&self, exponent: i64) -> Element {
        let base = if exponent < 0 { self.field().inv(&self.scale) } else { Some(self.scale.clone()) };
        control::or_stop(element_power(self.field(), &base.expect("c is a unit"), exponent.unsigned_abs()))
    }

    /// T^`shift` times a polynomial in x with ascending exponents. No term of it has a negative exponent.
    fn substitute<'t>(
        &self,
        ring: Truncated,
        terms: impl Iterator<Item = (i64, &'t F::Elem)>,
        shift: i64,
    ) -> DenseSeries {
        let keys = &self.branch.keys;
        // The last exponent of x, and c to that power.
        let mut power = (0, self.field().one());
        let terms = terms.filter(|term| !keys.base.0.is_zero(term.1));
        let reach = div_ceil(ring.len as i64 - shift, self.ramification());
        ring.of_terms(terms.take_while(|term| term.0 < reach).map(|(exponent, coefficient)| {
            power = (exponent, self.field().mul(&power.1, &self.scale_power(exponent - power.0)));
            let coefficient = keys.graded.embed(&coefficient.clone().into_element());
            (exponent * self.ramification() + shift, self.field().mul(&coefficient, &power.1))
        }))
    }

    /// The terms of the first unit that make `len` terms of y over x to the scale of the chart.
    fn unit_len(&self, len: i64) -> i64 {
        len.saturating_sub(self.branch.chart.inner_scale * self.ramification() + self.weights.first().unwrap_or(&0))
    }

    /// The precision of the node that proves `len` terms of y over x to the scale of the chart.
    pub fn demand(&self, len: i64) -> i64 {
        match self.unit_len(len) {
            ..=0 => 0,
            len if self.weights.is_empty() => len,
            len => self.branch.demand_of_relations((len + self.ramification() - 1) / self.ramification()),
        }
    }

    /// The weight of the relation of a level: that of its leading power of the key.
    pub(super) fn relation_weight(&self, level: usize) -> i64 {
        self.weights[level] * self.branch.keys.graded.radix(level) as i64
    }

    /// For each key after the first, its weight less that of the relation that gives it.
    pub(super) fn gaps(&self) -> Vec<i64> {
        (1..self.weights.len()).map(|next| self.weights[next] - self.relation_weight(next - 1)).collect()
    }

    fn system(&self, ring: Truncated) -> System {
        let branch = self.branch;
        let graded = &branch.keys.graded;

        let relation = |level: usize| {
            let coefficients = branch.relation(level, ring.len.div_ceil(self.ramification() as usize) as i64);
            let coefficient = |(degree, series): (usize, &Univariate<F>)| {
                let weight: i64 =
                    branch.exponents(level, degree).zip(&self.weights).map(|(k, weight)| k * weight).sum();
                self.substitute(ring, (0..).zip(series.iter()), weight - self.relation_weight(level))
            };
            coefficients.iter().enumerate().map(coefficient).collect()
        };
        System {
            relations: (0..graded.height()).map(relation).collect(),
            degrees: graded.key_degrees(),
            gaps: self.gaps(),
            stretch: self.field().one(),
        }
    }

    /// `len` terms of y over x to the scale of the chart. The node has met its [demand](Self::demand).
    fn integral_root(&self, len: i64) -> DenseSeries {
        let chart = &self.branch.chart;
        let field = self.field();
        let whole = self.ring(len);
        let center = self.substitute(whole, chart.center.iter().map(|term| (term.0, &term.1)), 0);
        let ring = self.ring(self.unit_len(len));
        let first = match (ring.len, self.weights.len()) {
            (0, _) => return center,
            (_, 0) => self.substitute(ring, (0..).zip(self.branch.node.polynomial()[0].iter()), 0).neg(field),
            _ => self.system(ring).solve(ring, &self.initials).scaled(field, &self.scale_power(chart.inner_scale)),
        };
        center.add(field, &whole.shifted(&first, len - ring.len as i64))
    }

    /// x^`shift` T^`start` times a series.
    fn terms(&self, series: &DenseSeries, shift: i64, start: i64) -> Terms {
        if series.is_zero() {
            return Vec::new();
        }
        let field = self.field();
        let terms = (shift * self.ramification() + start..)
            .zip(series.scaled(field, &self.scale_power(shift)).into_coefficients());
        terms.filter(|term| !field.is_zero(&term.1)).collect()
    }

    /// The length, for [`demand`](Self::demand), of y modulo x^`precision`.
    pub fn root_len(&self, precision: i64) -> i64 {
        (precision - self.branch.chart.scale).saturating_mul(self.ramification())
    }

    /// y modulo x^`precision`.
    pub fn root(&self, precision: i64) -> Terms {
        self.terms(&self.integral_root(self.root_len(precision)), self.branch.chart.scale, 0)
    }

    /// The length, for [`demand`](Self::demand), of a quotient of two polynomials with their orders, modulo
    /// x^`precision`.
    pub fn quotient_len(&self, parts: [(&[Exact<Laurent<F>>], i64); 2], precision: i64) -> i64 {
        let cancelled = parts.map(|(part, order)| order - self.branch.least_valuation(part) * self.ramification());
        match precision * self.ramification() - (parts[0].1 - parts[1].1) {
            ..=0 => 0,
            terms => terms + cancelled[0].max(cancelled[1]),
        }
    }

    /// A quotient of two polynomials with their orders, modulo x^`precision`.
    pub fn quotient(&self, parts: [(&[Exact<Laurent<F>>], i64); 2], precision: i64) -> Terms {
        let len @ 1.. = self.quotient_len(parts, precision) else { return Vec::new() };
        let ring = self.ring(len);
        let root = self.integral_root(len);
        let scale = self.branch.chart.scale;
        let [(numerator, of_numerator), (denominator, of_denominator)] = parts.map(|(part, order)| {
            let least = self.branch.least_valuation(part);
            let mut value = DenseSeries::ZERO;
            for (degree, coefficient) in part.iter().enumerate().rev() {
                control::work(50);
                let terms = coefficient.iter().map(|term| (term.0 + scale * degree as i64 - least, &term.1));
                value = ring.mul_add(&value, &root, &self.substitute(ring, terms, 0));
            }
            (value.split_off((order - least * self.ramification()) as usize), least)
        });
        let order = parts[0].1 - parts[1].1;
        let ring = self.ring(precision * self.ramification() - order);
        let of_x = of_numerator - of_denominator;
        self.terms(&ring.mul(&numerator, &ring.inverse(&denominator)), of_x, order - of_x * self.ramification())
    }
}
