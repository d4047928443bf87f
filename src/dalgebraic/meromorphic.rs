//! A quotient of power series with its program, and the questions about it.

use super::program::{Id, Program};
use super::quotient::{Quotient, vanishes};
use super::{DAlgebraicSeries, Obstacle, Term};
use crate::control::{self, Error, ErrorKind, Result, bail};
use crate::field::Rationals;
use crate::poly::Sparse;

/// A quotient, with the part of a program that it needs. In one variable it is a Laurent series.
#[derive(Clone)]
pub struct Meromorphic {
    pub program: Program,
    pub quotient: Quotient,
}

/// The product of some terms and a monomial.
fn shifted(terms: &Sparse<Rationals>, shift: &[i64]) -> Sparse<Rationals> {
    let mut rows = control::copied(terms.exponents());
    control::work(rows.len());
    rows.iter_mut().zip(shift.iter().cycle()).for_each(|(exponent, shift)| *exponent += shift);
    Sparse::new(&Rationals, terms.variables(), rows, control::collected(terms.coefficients().iter().cloned()))
}

impl Meromorphic {
    pub fn new(source: &Program, quotient: &Quotient) -> Self {
        let mut program = Program::new(source.variables);
        Self { quotient: quotient.copied(source, &mut program), program }
    }

    /// The numerator, which is zero exactly if the quotient is.
    pub fn numerator(&self) -> DAlgebraicSeries {
        DAlgebraicSeries::new(&self.program, self.quotient.numerator)
    }

    /// The least term, the last variable being the most significant. `None` for zero.
    pub fn first_term(&self) -> Option<Term> {
        control::stage("seeking the first term");
        self.quotient.first_term(&self.program)
    }

    /// The terms of a total degree below `order`. The denominator must be a monomial, once all else has cancelled.
    pub fn expand(&self, order: u64) -> Result<Sparse<Rationals>> {
        if self.quotient.node().is_some() {
            return self.numerator().expand(order);
        }
        let mut program = self.program.clone();
        if program.variables == 1 {
            let quotient = self.quotient.cancelled(&mut program);
            return expand_in_one_variable(program, &quotient, order);
        }
        let (series, exponents) = self.quotient.over_monomial(&mut program).map_err(|obstacle| match obstacle {
            Obstacle::Pole => Error::new(
                ErrorKind::Invalid,
                "the quotient has no expansion: in several variables only a monomial may remain as its denominator",
            ),
            Obstacle::Unproved => obstacle.refusal("a quotient to expand, times some monomial,"),
        })?;
        let len = exponents.iter().fold(order, |len, &exponent| len.saturating_add(exponent as u64));
        let terms = DAlgebraicSeries::new(&program, series).expand(len)?;
        Ok(shifted(&terms, &Vec::from_iter(exponents.iter().map(|exponent| -exponent))))
    }

    /// The quotient at which one variable is 0, by L'Hopital's rule. Fails at a pole.
    pub fn at_zero(&self, variable: usize) -> Result<Self> {
        let mut source = self.program.clone();
        let quotient = self.quotient.cancelled(&mut source);
        let mut parts: [Id; 2] = [quotient.numerator, source.product(&quotient.denominator)];
        loop {
            let (mut program, copies) = source.at_zero(&parts, variable);
            if !vanishes(&program, copies[1]) {
                let restriction = Quotient::from(copies[0]).div(&mut program, &copies[1].into())?;
                return Ok(Self::new(&program, &restriction));
            } else if !vanishes(&program, copies[0]) {
                bail!(Invalid, "the series has a pole where the variable {variable} is 0");
            }
            parts = parts.map(|part| source.derivative(part, variable));
        }
    }
}

/// The terms below an order of a Laurent series, by one division of the expansions of its two parts.
fn expand_in_one_variable(mut program: Program, quotient: &Quotient, order: u64) -> Result<Sparse<Rationals>> {
    let denominator = program.product(&quotient.denominator);
    let denominator = DAlgebraicSeries::new(&program, denominator);
    let pole = denominator.first_term().expect("a divisor is not zero").exponents[0];
    let len = order.saturating_add(pole as u64);
    let dividend = DAlgebraicSeries::new(&program, quotient.numerator).expand(len)?;
    let Some(valuation) = dividend.column(0).next() else { return Ok(dividend) };
    let count = len - valuation as u64;
    let divisor = shifted(&denominator.expand(pole as u64 + count)?, &[-pole]);
    let inverse = divisor.inverse_truncated(&Rationals, &[count])?;
    let terms = shifted(&dividend, &[-valuation]).mul_truncated(&Rationals, &inverse, &[count])?;
    Ok(shifted(&terms, &[valuation - pole]))
}
