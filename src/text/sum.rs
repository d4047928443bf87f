//! The value of a sum of products, built up a factor at a time while a polynomial is read.
//!
//! Terms pile up unsorted until the sum ends, and a product of numbers and variables allocates nothing. So an expanded
//! polynomial of n terms is read in time O(n log n).

use std::mem::replace;

use super::inexact::{Bounds, Inexact, Valued, keep_least, pile_product};
use super::number::zero_denominator;
use super::product::Joints;
use crate::control::{self, Result, bail};
use crate::field::Field;
use crate::poly::{Sparse, checked_exponent, element_power};

fn signed_power<F: Field>(field: &F, base: F::Elem, exponent: i64) -> Result<F::Elem> {
    let size = exponent.unsigned_abs();
    let power = if size == 1 { base } else { element_power(field, &base, size)? };
    if exponent < 0 { field.inv(&power).ok_or_else(zero_denominator) } else { Ok(power) }
}

/// A factor without its exponent.
pub enum Base<F: Field> {
    Number(F::Elem),
    Variable(usize),
    Bracket(Inexact<F>),
}

/// What may divide, or have a negative exponent.
#[derive(Clone, Copy, PartialEq)]
pub enum Divisors {
    Terms,
    /// Also exact sums.
    Sums,
}

/// The value of a sum.
pub struct Quotient<F: Field> {
    pub numerator: Inexact<F>,
    /// The product of the divisors that are sums, if there are any.
    pub denominator: Option<Sparse<F>>,
}

/// A sum being read: its finished terms, and the product `scalar * monomial * expanded` that comes next.
pub struct Sum<'a, F: Field> {
    valued: Option<&'a Valued<'a, F>>,
    exponents: Vec<i64>,
    coefficients: Vec<F::Elem>,
    unknown: Bounds,
    scalar: F::Elem,
    monomial: Vec<i64>,
    /// The product of the brackets and the powers of numbers: the factors that can outgrow their text.
    expanded: Option<Inexact<F>>,
    pub joints: Joints,
    pub divisors: Divisors,
    /// The product of the divisors that are sums, in the product that comes next.
    denominator: Option<Sparse<F>>,
    /// The finished products that had such divisors. Those with the same denominator are added up.
    fractions: Vec<Fraction<F>>,
}

struct Fraction<F: Field> {
    numerator: Sparse<F>,
    denominator: Sparse<F>,
}

impl<'a, F: Field> Sum<'a, F> {
    pub fn new(field: &F, variables: usize, valued: Option<&'a Valued<'a, F>>, divisors: Divisors) -> Self {
        Self {
            valued,
            exponents: Vec::new(),
            coefficients: Vec::new(),
            unknown: Vec::new(),
            scalar: field.one(),
            monomial: control::filled(variables, 0),
            expanded: None,
            joints: Joints::default(),
            divisors,
            denominator: None,
            fractions: Vec::new(),
        }
    }

    fn valued(&self) -> &'a Valued<'a, F> {
        self.valued.expect("an unknown part is read only with a valuation")
    }

    /// Changes the sign of the current product.
    pub fn negate(&mut self, field: &F) {
        self.scalar = field.neg(&self.scalar);
    }

    /// Multiplies or divides the current product by `base^exponent`.
    #[inline(always)]
    pub fn apply(&mut self, field: &F, base: Base<F>, exponent: i64, divides: bool) -> Result<()> {
        let signed = if divides { -exponent } else { exponent };
        // Both the base of a negative power and a divisor must be units, even where the two signs cancel.
        let needs_unit = exponent < 0 || signed < 0;
        match base {
            Base::Variable(variable) => self.shift(variable, 1, signed),
            Base::Number(number) if needs_unit && field.is_zero(&number) => Err(zero_denominator()),
            Base::Number(number) if signed.abs() == 1 => {
                self.scalar = field.mul(&self.scalar, &signed_power(field, number, signed)?);
                control::work(field.effort(&self.scalar));
                Ok(())
            }
            Base::Number(number) => self.scale(field, signed_power(field, number, signed)?),
            Base::Bracket(sum) if !sum.unknown.is_empty() => {
                if needs_unit {
                    bail!(Invalid, "a divisor, or the base of a negative power, must be exact: this has O(...)");
                }
                self.multiply(field, if signed == 1 { sum } else { self.valued().pow(field, &sum, signed as u64)? })
            }
            Base::Bracket(Inexact { known: sum, .. }) if sum.len() == 1 => {
                let (row, coefficient) = sum.term(0);
                row.iter().enumerate().try_for_each(|(variable, &degree)| self.shift(variable, degree, signed))?;
                self.scale(field, signed_power(field, coefficient.clone(), signed)?)
            }
            Base::Bracket(sum) if needs_unit && sum.known.is_empty() => Err(zero_denominator()),
            Base::Bracket(_) if needs_unit && self.divisors == Divisors::Terms => {
                bail!(Invalid, "only a single term can be a divisor or have a negative exponent, and this is a sum")
            }
            Base::Bracket(sum) if signed < 0 => self.divide(field, sum.known.pow(field, signed.unsigned_abs())?),
            Base::Bracket(sum) if signed == 1 => self.multiply(field, sum),
            Base::Bracket(sum) => self.multiply(field, Inexact { known: sum.known.pow(field, signed as u64)?, ..sum }),
        }
    }

    fn multiply(&mut self, field: &F, factor: Inexact<F>) -> Result<()> {
        self.expanded = Some(match (&self.expanded, self.valued) {
            (Some(expanded), Some(valued)) => valued.mul(field, expanded, &factor)?,
            (Some(expanded), None) => Inexact { known: expanded.known.mul_limited(field, &factor.known)?, ..factor },
            (None, _) => factor,
        });
        Ok(())
    }

    fn divide(&mut self, field: &F, divisor: Sparse<F>) -> Result<()> {
        self.denominator = Some(match &self.denominator {
            Some(denominator) => denominator.mul_limited(field, &divisor)?,
            None => divisor,
        });
        Ok(())
    }

    fn shift(&mut self, variable: usize, degree: i64, exponent: i64) -> Result<()> {
        let total = i128::from(self.monomial[variable]) + i128::from(degree) * i128::from(exponent);
        self.monomial[variable] = checked_exponent(total)?;
        Ok(())
    }

    fn scale(&mut self, field: &F, number: F::Elem) -> Result<()> {
        let known = Sparse::monomial(field, &control::filled(self.monomial.len(), 0), number);
        self.multiply(field, Inexact { known, unknown: Vec::new() })
    }

    /// Adds the current product to the terms, and starts the next.
    pub fn end_product(&mut self, field: &F) -> Result<()> {
        let first_term = self.coefficients.len();
        let scalar = replace(&mut self.scalar, field.one());
        let expanded = self.expanded.take();
        let terms = expanded.as_ref().map_or(1, |expanded| expanded.known.len());
        control::grow(&mut self.exponents, terms * self.monomial.len());
        control::grow(&mut self.coefficients, terms);
        if let Some(expanded) = expanded {
            if !expanded.unknown.is_empty() && !field.is_zero(&scalar) {
                let point = self.valued().point(&self.monomial, &scalar);
                pile_product(&mut self.unknown, &[point], &expanded.unknown)?;
            }
            for (row, coefficient) in expanded.known.terms() {
                for (exponent, shift) in row.iter().zip(&self.monomial) {
                    self.exponents.push(checked_exponent((exponent + shift).into())?);
                }
                let product = field.mul(coefficient, &scalar);
                control::work(row.len() + field.effort(&product));
                self.coefficients.push(product);
            }
        } else {
            control::work(self.monomial.len());
            self.exponents.extend_from_slice(&self.monomial);
            self.coefficients.push(scalar);
        }
        self.monomial.fill(0);
        if let Some(denominator) = self.denominator.take() {
            let variables = self.monomial.len();
            let exponents = self.exponents.split_off(first_term * variables);
            let numerator = Sparse::new(field, variables, exponents, self.coefficients.split_off(first_term));
            control::work(self.fractions.len() * (10 + denominator.len()));
            match self.fractions.iter_mut().find(|fraction| fraction.denominator == denominator) {
                Some(fraction) => fraction.numerator = fraction.numerator.add(field, &numerator),
                None => control::push(&mut self.fractions, Fraction { numerator, denominator }),
            }
        }
        Ok(())
    }

    /// The sum, over the product of its distinct denominators.
    pub fn finish(mut self, field: &F) -> Result<Quotient<F>> {
        keep_least(&mut self.unknown);
        let mut known = Sparse::new(field, self.monomial.len(), self.exponents, self.coefficients);
        let mut common: Option<Sparse<F>> = None;
        for Fraction { numerator, denominator } in self.fractions {
            known = known.mul_limited(field, &denominator)?;
            let over_common = |f: Sparse<F>| match &common {
                Some(common) => common.mul_limited(field, &f),
                None => Ok(f),
            };
            known = known.add(field, &over_common(numerator)?);
            common = Some(over_common(denominator)?);
        }
        Ok(Quotient { numerator: Inexact { known, unknown: self.unknown }, denominator: common })
    }
}
