//! The graded algebra of a Mac Lane valuation: residues of homogeneous elements, and their lifts.
//!
//! Level j has a key phi_j of value gamma_j, which multiplies the common denominator of the values by r_j. A *weight*
//! at some height is a value times the product of the r_j up to there. Each weight w has one *reduced monomial*
//! M(w) = pi^a phi_1^k1 phi_2^k2 ... with 0 <= k_j < r_j, and the residue of a homogeneous element of weight w is that
//! of its quotient by M(w). The residue of xi_j = phi_j^r_j / M(r_j gamma_j) generates the residue field of level j
//! over the one below. Any monomial is a reduced one times powers of the xi_j, its *carries*; their residue is its
//! *twist*.

use num_integer::Integer as _;
use num_rational::Rational64;

use crate::control;
use crate::extension::Adjoined;
use crate::field::{Element, Field, General};

/// A key with its value, above some levels.
#[derive(Clone, Copy, Debug)]
pub struct Step {
    /// The degree of the key in y.
    pub degree: usize,
    /// The weight of the key at its own height. It is prime to the ramification.
    pub weight: i64,
    /// The factor by which the key multiplies the common denominator of the values.
    pub ramification: i64,
}

impl Step {
    /// The exponent of the key in the reduced monomial of a weight.
    fn exponent(self, weight: i64) -> i64 {
        let inverse = self.weight.extended_gcd(&self.ramification).x;
        (weight.rem_euclid(self.ramification) * inverse).rem_euclid(self.ramification)
    }

    /// The weight, one level down, of the coefficient of a power of the key in a homogeneous element.
    fn below(self, weight: i64, exponent: i64) -> i64 {
        (weight - exponent * self.weight) / self.ramification
    }
}

/// A key with its value, and the extension of the residue field that it brings.
#[derive(Clone)]
pub struct Level {
    pub step: Step,
    /// Its root is the residue of xi.
    pub residues: Adjoined,
}

/// A digit times pi^`exponent` times the product of keys of degree `index`.
pub struct Term {
    pub index: usize,
    pub exponent: i64,
    pub digit: Element,
}

/// The levels of a valuation, on the polynomials whose degree is below that of the next key.
#[derive(Clone)]
pub struct GradedAlgebra {
    pub base: General,
    pub levels: Vec<Level>,
}

impl GradedAlgebra {
    /// The number of levels.
    pub fn height(&self) -> usize {
        self.levels.len()
    }

    fn field_at(&self, height: usize) -> &General {
        height.checked_sub(1).map_or(&self.base, |top| &self.levels[top].residues.field)
    }

    /// The residue field of the last level.
    pub fn field(&self) -> &General {
        self.field_at(self.height())
    }

    /// The image of a residue of the base in the last field.
    pub fn embed(&self, digit: &Element) -> Element {
        self.levels.iter().fold(digit.clone(), |digit, level| level.residues.embed(&digit))
    }

    /// The weight of pi: the ramification index.
    pub fn ramification(&self) -> i64 {
        self.levels.iter().map(|level| level.step.ramification).product()
    }

    /// The degree of the next key over that of the key of a level.
    pub fn radix(&self, level: usize) -> usize {
        let Level { step, residues } = &self.levels[level];
        step.ramification as usize * residues.minimal_polynomial().degree()
    }

    /// The degree in y of the next key.
    pub fn degree(&self) -> usize {
        (0..self.height()).map(|level| self.radix(level)).product()
    }

    /// The value of the key of each level.
    pub fn slopes(&self) -> Vec<Rational64> {
        let slope = |ramification: &mut i64, level: &Level| {
            *ramification *= level.step.ramification;
            Some(Rational64::new(level.step.weight, *ramification))
        };
        self.levels.iter().scan(1, slope).collect()
    }

    /// The weight of the key of each level, at the full height.
    pub fn key_weights(&self) -> Vec<i64> {
        let ramification = self.ramification();
        self.slopes().iter().map(|slope| (slope * ramification).to_integer()).collect()
    }

    /// The degree in y of the key of each level.
    pub fn key_degrees(&self) -> Vec<usize> {
        self.levels.iter().map(|level| level.step.degree).collect()
    }

    /// The value of the key of a step above all levels.
    pub fn slope(&self, step: Step) -> Rational64 {
        Rational64::new(step.weight, self.ramification() * step.ramification)
    }

    /// The value that the next key has at least: that of its leading power of the last key.
    pub fn threshold(&self) -> Rational64 {
        self.slopes().last().map_or(0.into(), |slope| slope * self.radix(self.height() - 1) as i64)
    }

    /// The largest value of a product of keys.
    pub fn loss(&self) -> Rational64 {
        self.slopes().iter().enumerate().map(|(level, slope)| slope * (self.radix(level) as i64 - 1)).sum()
    }

    /// The weight of the product of keys of each degree.
    pub fn weights(&self) -> Vec<i64> {
        let mut weights = control::filled(self.degree(), 0);
        control::work(2 * weights.len());
        for (index, (level, weight)) in self.levels.iter().zip(self.key_weights()).enumerate() {
            let degree = level.step.degree;
            (degree..degree * self.radix(index)).for_each(|at| weights[at] = weights[at - degree] + weight);
        }
        weights
    }

    /// The exponents of the keys in the reduced monomial of a weight at some height.
    pub fn monomial(&self, height: usize, mut weight: i64) -> Vec<i64> {
        let mut exponents = vec![0; height];
        for (exponent, level) in exponents.iter_mut().zip(&self.levels).rev() {
            *exponent = level.step.exponent(weight);
            weight = level.step.below(weight, *exponent);
        }
        exponents
    }

    /// The carries of the monomial with these exponents of the first keys.
    pub fn carries(&self, mut exponents: Vec<i64>) -> Vec<i64> {
        control::work(20 + 30 * exponents.len() * exponents.len());
        for height in (0..exponents.len()).rev() {
            let step = self.levels[height].step;
            let carry = exponents[height].div_euclid(step.ramification);
            exponents[height] = carry;
            exponents.iter_mut().zip(self.monomial(height, step.weight)).for_each(|(sum, of)| *sum += carry * of);
        }
        exponents
    }

    /// The residue of a product of powers of the first xi_j.
    pub fn twist(&self, carries: impl IntoIterator<Item = i64>) -> Element {
        self.levels.iter().zip(carries).fold(self.base.one(), |twist, (Level { residues, .. }, carry)| {
            let field = &residues.field;
            let twist = residues.embed(&twist);
            if carry == 0 {
                return twist;
            }
            let root = if carry < 0 { field.inv(&residues.root) } else { Some(residues.root.clone()) };
            field.mul(&twist, &field.pow(&root.expect("xi is a unit"), &carry.unsigned_abs().into()))
        })
    }

    /// The carries of M(`weight`) M(`other`)^`power`, at some height.
    fn carries_of_product(&self, height: usize, weight: i64, other: i64, power: i64) -> Vec<i64> {
        let pairs = self.monomial(height, weight).into_iter().zip(self.monomial(height, other));
        self.carries(pairs.map(|(first, second)| first + power * second).collect())
    }

    /// The residue of a homogeneous element, whose terms ascend. Their indices count modulo the degree of the next key.
    pub fn residue(&self, weight: i64, terms: &[Term]) -> Element {
        self.residue_at(self.height(), weight, terms)
    }

    fn residue_at(&self, height: usize, weight: i64, terms: &[Term]) -> Element {
        let Some(below) = height.checked_sub(1) else { return terms[0].digit.clone() };
        let Level { step, residues } = &self.levels[below];
        residues.join(&self.residual_at(below, *step, self.radix(below), weight, terms))
    }

    /// The R for which a homogeneous polynomial in the key of a step is M(`weight`) R(xi).
    pub fn residual(&self, step: Step, weight: i64, terms: &[Term]) -> Vec<Element> {
        self.residual_at(self.height(), step, usize::MAX, weight, terms)
    }

    fn residual_at(&self, height: usize, step: Step, radix: usize, weight: i64, terms: &[Term]) -> Vec<Element> {
        let field = self.field_at(height);
        let exponent = |term: &Term| (term.index / step.degree % radix) as i64;
        let mut residual = field.zeros(terms.last().map_or(0, |last| exponent(last) / step.ramification + 1) as usize);
        for terms in terms.chunk_by(|a, b| exponent(a) == exponent(b)) {
            let power = exponent(&terms[0]) / step.ramification;
            let weight = step.below(weight, exponent(&terms[0]));
            let twist = self.twist(self.carries_of_product(height, weight, step.weight, power));
            residual[power as usize] = field.mul(&self.residue_at(height, weight, terms), &twist);
        }
        residual
    }

    /// The homogeneous inverse of the element with this weight and residue, which is not zero.
    pub fn inverse(&self, weight: i64, residue: &Element) -> Vec<Term> {
        let field = self.field();
        let mut terms = Vec::new();
        let twist = self.twist(self.carries_of_product(self.height(), weight, -weight, 1));
        let inverse = field.inv(&field.mul(residue, &twist)).expect("a residue is not zero");
        self.lift_at(self.height(), -weight, &inverse, 0, &mut terms);
        terms
    }

    /// The homogeneous polynomial M(r gamma)^`power` R(xi) in the key of a step. It is monic if R is, of that degree.
    pub fn lift(&self, step: Step, power: i64, residual: &[Element]) -> Vec<Term> {
        let field = self.field();
        let mut terms = Vec::new();
        let twist = self.twist(self.carries_of_product(self.height(), 0, step.weight, power));
        let residual: Vec<_> = residual.iter().map(|coefficient| field.mul(coefficient, &twist)).collect();
        self.lift_residual(self.height(), step, power * step.weight * step.ramification, &residual, 0, &mut terms);
        terms
    }

    fn lift_at(&self, height: usize, weight: i64, residue: &Element, index: usize, terms: &mut Vec<Term>) {
        let Some(below) = height.checked_sub(1) else {
            control::grow(terms, 1);
            return terms.push(Term { index, exponent: weight, digit: residue.clone() });
        };
        let Level { step, residues } = &self.levels[below];
        self.lift_residual(below, *step, weight, &residues.split(residue), index, terms);
    }

    fn lift_residual(
        &self,
        height: usize,
        step: Step,
        weight: i64,
        residual: &[Element],
        index: usize,
        terms: &mut Vec<Term>,
    ) {
        let field = self.field_at(height);
        for (power, coefficient) in (0..).zip(residual).filter(|(_, coefficient)| !field.is_zero(coefficient)) {
            let exponent = step.exponent(weight) + power * step.ramification;
            let weight = step.below(weight, exponent);
            let carries = self.carries_of_product(height, weight, step.weight, power);
            let residue = field.mul(coefficient, &self.twist(carries.into_iter().map(|carry| -carry)));
            self.lift_at(height, weight, &residue, index + exponent as usize * step.degree, terms);
        }
    }
}
