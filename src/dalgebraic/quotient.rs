//! The field of fractions of the power series.
//!
//! A quotient keeps its denominator as a product, so that a sum takes each factor only as often as it must. A divisor
//! passes the zero test before it joins that product. A divisor that is a unit goes into the numerator.

use super::program::{Id, ONE, Powers, Program, ZERO, multiply};
use super::{DAlgebraicSeries, Stack, inquiry};
use crate::control::{Result, bail};
use crate::field::Rational;

/// A quotient of nodes of one program. It need not be in lowest terms.
#[derive(Clone, Debug)]
pub struct Quotient {
    pub numerator: Id,
    /// Closed series that are not zero and have the constant term 0, with positive exponents.
    pub denominator: Powers,
}

impl From<Id> for Quotient {
    fn from(numerator: Id) -> Self {
        Self { numerator, denominator: Powers::new() }
    }
}

/// The least product of nodes that is a multiple of each denominator.
pub fn common_denominator(quotients: &[Quotient]) -> Powers {
    let mut common = Powers::new();
    for (&factor, &count) in quotients.iter().flat_map(|quotient| &quotient.denominator) {
        let missing = count - common.get(&factor).copied().unwrap_or(0);
        multiply(&mut common, factor, missing.max(0).into());
    }
    common
}

/// The refusal of an equation whose right side has a pole at the initial value.
pub(super) fn singular<T>() -> Result<T> {
    bail!(Invalid, "a divisor has the constant term 0, so the equation is singular at its initial value")
}

/// Whether a node is zero as a series.
pub(super) fn vanishes(program: &Program, id: Id) -> bool {
    inquiry::is_zero(&DAlgebraicSeries::new(program, id), Stack::here())
}

impl Quotient {
    /// A node times a product, whose factors with negative exponents may stand in a denominator.
    pub(super) fn new(program: &mut Program, node: Id, powers: &Powers) -> Self {
        if node == ZERO {
            return ZERO.into();
        }
        let having = |sign: i64| -> Powers {
            powers.iter().map(|(&id, &count)| (id, sign * count)).filter(|&(_, count)| count > 0).collect()
        };
        let product = program.product(&having(1));
        Self { numerator: program.mul(node, product), denominator: having(-1) }
    }

    /// The node, if there is no denominator.
    pub fn node(&self) -> Option<Id> {
        self.denominator.is_empty().then_some(self.numerator)
    }

    /// The number that the quotient evidently is.
    pub fn number<'a>(&self, program: &'a Program) -> Option<&'a Rational> {
        self.node().filter(|&id| program.is_number(id)).map(|id| program.value(id))
    }

    /// The quotient in another program with the same variables.
    pub fn copied(&self, source: &Program, target: &mut Program) -> Self {
        let roots: Vec<_> = self.denominator.keys().copied().chain([self.numerator]).collect();
        let copies = target.copy(source, &roots);
        let mut denominator = Powers::new();
        for (&copy, &count) in copies.iter().zip(self.denominator.values()) {
            multiply(&mut denominator, copy, count.into());
        }
        Self { numerator: copies[roots.len() - 1], denominator }
    }

    /// Multiplies a product by a power of the denominator.
    pub(super) fn add_denominator(&self, powers: &mut Powers, exponent: i128) {
        for (&factor, &count) in &self.denominator {
            multiply(powers, factor, exponent * i128::from(count));
        }
    }

    /// The numerator for a multiple of the denominator.
    pub fn numerator_over(&self, program: &mut Program, common: &Powers) -> Id {
        let mut missing = common.clone();
        self.add_denominator(&mut missing, -1);
        Self::new(program, self.numerator, &missing).numerator
    }

    /// The sum of some quotients. In an equation, the terms with a name being defined stay clear of the denominators of
    /// the others, which must add up to a power series.
    pub fn sum(program: &mut Program, terms: &[Self]) -> Result<Self> {
        let common = common_denominator(terms);
        if !common.is_empty() && terms.iter().any(|term| program.is_open(term.numerator)) {
            let (mut open, closed): (Vec<_>, Vec<_>) =
                terms.iter().cloned().partition(|term| program.is_open(term.numerator));
            open.push(Self::sum(program, &closed)?);
            let nodes = open.iter().map(|term| term.regular(program)).collect::<Result<_>>()?;
            return Ok(program.sum(nodes).into());
        }
        let numerators = terms.iter().map(|term| term.numerator_over(program, &common)).collect();
        Ok(match program.sum(numerators) {
            ZERO => ZERO.into(),
            numerator => Self { numerator, denominator: common },
        })
    }

    pub fn opposite(&self, program: &mut Program) -> Self {
        Self { numerator: program.sub(ZERO, self.numerator), denominator: self.denominator.clone() }
    }

    pub fn sub(&self, program: &mut Program, other: &Self) -> Result<Self> {
        let opposite = other.opposite(program);
        Self::sum(program, &[self.clone(), opposite])
    }

    pub fn mul(&self, program: &mut Program, other: &Self) -> Self {
        let mut powers = Powers::new();
        self.add_denominator(&mut powers, -1);
        other.add_denominator(&mut powers, -1);
        let numerator = program.mul(self.numerator, other.numerator);
        Self::new(program, numerator, &powers)
    }

    /// The quotient by a series. Fails if that is zero.
    pub fn div(&self, program: &mut Program, divisor: &Self) -> Result<Self> {
        let factors = program.evident_factors(divisor.numerator);
        let mut powers = Powers::new();
        for (factor, count) in factors.others {
            if program.is_open(factor) {
                return singular();
            } else if !self.denominator.contains_key(&factor) && vanishes(program, factor) {
                bail!(Invalid, "division by zero: the divisor is the zero series");
            }
            multiply(&mut powers, factor, (-count).into());
        }
        self.add_denominator(&mut powers, -1);
        divisor.add_denominator(&mut powers, 1);
        let unit = program.product(&factors.units);
        let numerator = program.over(self.numerator, unit);
        Ok(Self::new(program, numerator, &powers))
    }

    /// The power with an exponent that is an integer.
    pub(super) fn integer_power(&self, program: &mut Program, exponent: i64) -> Result<Self> {
        let mut powers = Powers::new();
        self.add_denominator(&mut powers, -i128::from(exponent.abs()));
        let numerator = program.power(self.numerator, &exponent.abs().into())?;
        let power = Self::new(program, numerator, &powers);
        if exponent < 0 { Self::from(ONE).div(program, &power) } else { Ok(power) }
    }

    /// The partial derivative of a closed quotient.
    pub fn derivative(&self, program: &mut Program, variable: usize) -> Result<Self> {
        let numerator = program.derivative(self.numerator, variable);
        let mut terms = vec![Self { numerator, denominator: self.denominator.clone() }];
        for (&factor, &count) in &self.denominator {
            let slope = program.derivative(factor, variable);
            let numerator = program.scaled(slope, (-count).into());
            terms.push(self.mul(program, &Self { numerator, denominator: Powers::from([(factor, 1)]) }));
        }
        Self::sum(program, &terms)
    }
}
