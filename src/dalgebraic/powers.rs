//! Powers of quotients: roots of series without a constant term, and exponents that are series.
//!
//! The root of u is the series that is positive wherever u is, near 0. So x^3 has the cube root x and x^4 the square root
//! x^2, while the square root of x^2, which is x on one side and -x on the other, is refused.

use super::divisibility::Factored;
use super::functions::{Function, shown};
use super::program::{Id, Powers, Program, ZERO, multiply};
use super::quotient::{Quotient, vanishes};
use crate::control::{Result, bail};
use crate::field::Rational;
use crate::poly::MAX_EXPONENT;

impl Quotient {
    /// A power with a rational exponent.
    pub fn rational_power(&self, program: &mut Program, exponent: &Rational) -> Result<Self> {
        if let Some(unit) = self.node().filter(|&id| !program.value(id).is_zero()) {
            return program.power(unit, exponent).map(Self::from);
        }
        let parts = i64::try_from(exponent.numerator()).ok().zip(i64::try_from(exponent.denominator()).ok());
        let Some((size, index)) = parts.filter(|(size, _)| size.unsigned_abs() <= MAX_EXPONENT as u64) else {
            bail!(Limit, "the exponent is past the limit of 2^60");
        };
        if index == 1 {
            self.integer_power(program, size)
        } else {
            self.root(program, index)?.integer_power(program, size)
        }
    }

    /// The root of an index above 1.
    fn root(&self, program: &mut Program, index: i64) -> Result<Self> {
        program.check_closed(self.numerator)?;
        if vanishes(program, self.numerator) {
            return Ok(ZERO.into());
        }
        let mut evident = program.evident_factors(self.numerator);
        self.add_denominator(&mut evident.others, -1);
        let Factored { units, factors, primes } = Factored::new(program, &evident.others);
        let units = [program.product(&evident.units), program.product(&units)];
        let mut unit = program.mul(units[0], units[1]);

        let mut powers = Powers::new();
        for (&factor, &count) in &factors {
            if count % index == 0 {
                multiply(&mut powers, factor, (count / index).into());
            } else if factors.keys().all(|factor| primes.contains_key(factor)) {
                bail!(
                    Invalid,
                    "the root of the index {index} is no quotient of power series: the radicand has the constant term 0 \
                     or a pole, and a factor with the exponent {count}, which is no multiple of {index}"
                );
            } else {
                bail!(
                    Unsupported,
                    "a root of the index {index} needs a radicand with a constant term, or one that is found to be a unit \
                     times such a power"
                );
            }
        }
        let changes_sign = powers.values().any(|count| count % 2 != 0);
        if changes_sign && index % 2 == 0 {
            bail!(
                Invalid,
                "this even root of a series without a constant term has two readings, as sqrt(x^2) is x or -x: take the \
                 factor out, as in x*sqrt(1 + x)"
            );
        }
        // An odd root that changes its sign is the real one.
        let is_negative = changes_sign && *program.value(unit) < Rational::ZERO;
        if is_negative {
            unit = program.sub(ZERO, unit);
        }
        let root = program.power(unit, &(Rational::ONE / Rational::from(index)))?;
        let root = if is_negative { program.sub(ZERO, root) } else { root };
        Ok(Self::new(program, root, &powers))
    }

    /// The power u^v. Unless v is a number, it is exp(v log u).
    pub fn pow(&self, program: &mut Program, exponent: &Self) -> Result<Self> {
        if let Some(number) = exponent.number(program).cloned() {
            return self.rational_power(program, &number);
        }
        let base = self.argument(program, "the base of a power whose exponent is no rational constant")?;
        if !program.value(base).is_one() {
            let found = shown(program.value(base));
            bail!(
                Invalid,
                "a power whose exponent is no rational constant needs a base with the constant term 1, and has {found}"
            );
        }
        let logarithm = Self::from(base).apply(program, Function::Log)?;
        let product = exponent.mul(program, &logarithm).argument(program, "v*log(u) in a power u^v")?;
        if !program.value(product).is_zero() {
            let found = shown(program.value(product));
            bail!(Invalid, "v*log(u) in a power u^v must have the constant term 0, and has {found}");
        }
        Self::from(product).apply(program, Function::Exp)
    }

    /// The node of a `subject` that must be a closed power series.
    pub(super) fn argument(&self, program: &mut Program, subject: &str) -> Result<Id> {
        program.check_closed(self.numerator)?;
        self.power_series(program).map_err(|obstacle| obstacle.refusal(subject))
    }
}
