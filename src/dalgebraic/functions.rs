//! The built-in functions. Each is rational in a generator f with df = g(u, f) du, for its argument u.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt;
use std::str::FromStr;

use super::program::{Id, Kind, Node, ONE, Program, ZERO};
use super::quotient::{Quotient, vanishes};
use crate::control::{self, Error, ErrorKind, Result, bail};
use crate::field::{self, BitTest, Natural, Rational, Rationals, UnsignedAbs};
use crate::poly::{MAX_EXPONENT, element_power};

/// A larger power of a unit is a generator, since it would expand to a huge polynomial.
const LARGEST_EXPANDED_POWER: u64 = 256;

/// A function of a power series. The argument needs the constant term 0, and that of `Log` the constant term 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[allow(missing_docs)]
pub enum Function {
    Exp,
    Log,
    Sin,
    Cos,
    Tan,
    Sinh,
    Cosh,
    Tanh,
    Asin,
    Atan,
    Asinh,
    Atanh,
    /// The W with W exp(W) equal to the argument.
    LambertW,
    Sec,
    Csc,
    Cot,
    /// sin(u)/u, which is 1 at u = 0.
    Sinc,
    Sech,
    Csch,
    Coth,
    /// sinh(u)/u, which is 1 at u = 0.
    Sinhc,
}

/// The number of functions. Their own names come first in [`NAMES`], and the aliases after them.
const FUNCTIONS: usize = 21;

const NAMES: [(&str, Function); 29] = [
    ("exp", Function::Exp),
    ("log", Function::Log),
    ("sin", Function::Sin),
    ("cos", Function::Cos),
    ("tan", Function::Tan),
    ("sinh", Function::Sinh),
    ("cosh", Function::Cosh),
    ("tanh", Function::Tanh),
    ("asin", Function::Asin),
    ("atan", Function::Atan),
    ("asinh", Function::Asinh),
    ("atanh", Function::Atanh),
    ("lambertw", Function::LambertW),
    ("sec", Function::Sec),
    ("csc", Function::Csc),
    ("cot", Function::Cot),
    ("sinc", Function::Sinc),
    ("sech", Function::Sech),
    ("csch", Function::Csch),
    ("coth", Function::Coth),
    ("sinhc", Function::Sinhc),
    ("cosec", Function::Csc),
    ("cotan", Function::Cot),
    ("ln", Function::Log),
    ("arcsin", Function::Asin),
    ("arctan", Function::Atan),
    ("arcsinh", Function::Asinh),
    ("arctanh", Function::Atanh),
    ("LambertW", Function::LambertW),
];

impl fmt::Display for Function {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(NAMES.iter().find(|name| name.1 == *self).map_or("", |name| name.0))
    }
}

impl FromStr for Function {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        NAMES.iter().find(|known| known.0 == name).map(|known| known.1).ok_or_else(|| {
            let names: Vec<_> = NAMES[..FUNCTIONS].iter().map(|name| name.0).collect();
            Error::new(ErrorKind::Syntax, format!("unknown function: there are sqrt, {}", names.join(", ")))
        })
    }
}

/// A number for a message, which a long one would swamp.
pub(super) fn shown(number: &Rational) -> String {
    let is_short = field::bits(number.numerator()) + number.denominator().bit_len() < 128;
    if is_short { number.to_string() } else { "a long number".into() }
}

fn exact_root(number: &Natural, index: &Natural) -> Option<Natural> {
    if number.is_one() {
        return Some(Natural::ONE);
    }
    control::work(20 * number.as_words().len().pow(2));
    let index = usize::try_from(index).ok().filter(|&index| index < number.bit_len())?;
    Some(number.nth_root(index)).filter(|root| root.pow(index) == *number)
}

impl Program {
    /// The generator of a kind at u, which has the constant term `value`.
    pub fn call(&mut self, kind: &Kind, u: Id, value: Rational) -> Id {
        let node = Node::Call(kind.clone(), u);
        if let Some(known) = self.find(&node) {
            return known;
        } else if self.is_number(u) {
            return self.number(value);
        }
        let f = self.push(node, value);
        let u_square = self.mul(u, u);
        let f_square = self.mul(f, f);
        let plus = self.add(ONE, u_square);
        let minus = self.sub(ONE, u_square);
        let root = Kind::Power(Rational::from_parts(1.into(), 2u8.into()));
        // The derivative g(u, f) of the generator by its argument.
        let (numerator, denominator) = match kind {
            Kind::Exp => (f, ONE),
            Kind::Tan => (self.add(ONE, f_square), ONE),
            Kind::Log => (ONE, u),
            Kind::Atan => (ONE, plus),
            Kind::Atanh => (ONE, minus),
            Kind::Asin => (ONE, self.call(&root, minus, Rational::ONE)),
            Kind::Asinh => (ONE, self.call(&root, plus, Rational::ONE)),
            Kind::Power(exponent) => (self.scaled(f, exponent.clone()), u),
            Kind::Lambert => {
                let w = self.mul(u, f);
                (self.sub(ZERO, f_square), self.add(ONE, w))
            }
        };
        // The slopes, by the chain rule.
        let count = self.variables;
        let slope = |variable| {
            let inner = self.derivative(u, variable);
            let product = self.mul(numerator, inner);
            self.over(product, denominator)
        };
        let slopes: Vec<_> = (0..count).map(slope).collect();
        self.set_slopes(f, &slopes);
        f
    }

    /// The sine and the cosine of twice the argument of a tangent.
    fn circular(&mut self, tangent: Id) -> [Id; 2] {
        let square = self.mul(tangent, tangent);
        let twice = self.scaled(tangent, 2.into());
        let plus = self.add(ONE, square);
        let minus = self.sub(ONE, square);
        [self.over(twice, plus), self.over(minus, plus)]
    }

    /// The hyperbolic sine and cosine of the argument of an exponential.
    fn hyperbolic(&mut self, exponential: Id) -> [Id; 2] {
        let square = self.mul(exponential, exponential);
        let twice = self.scaled(exponential, 2.into());
        [self.sub(square, ONE), self.add(square, ONE)].map(|numerator| self.over(numerator, twice))
    }

    /// The derivative of a circular or hyperbolic sine or cosine, which takes three products less than by the rule for a
    /// quotient.
    pub(super) fn sine_derivative(&mut self, quotient: Id, variable: usize) -> Option<Id> {
        let parts = self.operands(self.operands(quotient)?[1])?;
        let candidates = [Some(parts[0]), Some(parts[1]), self.operands(parts[1]).map(|square| square[0])];
        let rule = |generator: Id| {
            let (argument, [sine, cosine], factors) = match *self.node(generator) {
                Node::Call(Kind::Tan, half) => (half, self.circular(generator), [2, -2]),
                Node::Call(Kind::Exp, argument) => (argument, self.hyperbolic(generator), [1, 1]),
                _ => return None,
            };
            let index = [sine, cosine].iter().position(|&function| function == quotient)?;
            Some((argument, [cosine, sine][index], factors[index]))
        };
        let (argument, other, factor) = candidates.into_iter().flatten().find_map(rule)?;
        let inner = self.derivative(argument, variable);
        let inner = self.scaled(inner, factor.into());
        Some(self.mul(other, inner))
    }

    /// A copy of the program, with each sine and cosine below a root as a generator. Such a pair has a linear equation.
    pub fn with_sines_as_generators(&self, root: Id) -> Self {
        let mut program = self.clone();
        let mut slopes = BTreeMap::new();
        let mut seen = BTreeSet::new();
        let mut roots = vec![root];
        while !roots.is_empty() {
            for id in program.needed(&std::mem::take(&mut roots), true) {
                if !matches!(program.node(id), Node::Quotient(..)) || !seen.insert(id) {
                    continue;
                }
                let own: Option<Vec<_>> = (0..self.variables).map(|at| program.sine_derivative(id, at)).collect();
                if let Some(own) = own {
                    roots.extend(&own);
                    slopes.insert(id, own);
                }
            }
        }
        slopes.into_iter().for_each(|(id, slopes)| program.redefine(id, &slopes));
        program
    }

    /// Whether a node uses a generator that has no slopes yet.
    pub fn is_open(&self, u: Id) -> bool {
        let is_open = |&id: &Id| matches!(self.node(id), Node::Defined(_)) && self.slopes(id).count() < self.variables;
        self.missing(u, |_| false).iter().any(is_open)
    }

    pub(super) fn check_closed(&self, u: Id) -> Result<()> {
        if self.is_open(u) {
            bail!(Invalid, "a function is applied to the name being defined: an equation must be rational in it");
        }
        Ok(())
    }

    /// The numerator and the denominator of a function of u, which has the constant term that the function needs.
    fn function_parts(&mut self, function: Function, u: Id) -> [Id; 2] {
        use Function::*;
        let half = Rational::from_parts(1.into(), 2u8.into());
        let argument = if matches!(function, Sin | Cos | Sec | Csc | Sinc) { self.scaled(u, half) } else { u };
        let (kind, value) = match function {
            Exp | Sinh | Cosh | Tanh | Sech | Csch | Coth | Sinhc => (Kind::Exp, 1),
            Sin | Cos | Tan | Sec | Csc | Cot | Sinc => (Kind::Tan, 0),
            Log => (Kind::Log, 0),
            Asin => (Kind::Asin, 0),
            Atan => (Kind::Atan, 0),
            Asinh => (Kind::Asinh, 0),
            Atanh => (Kind::Atanh, 0),
            LambertW => (Kind::Lambert, 1),
        };
        let f = self.call(&kind, argument, value.into());
        let square = self.mul(f, f);
        match function {
            Sin | Cos => [self.circular(f)[usize::from(function == Cos)], ONE],
            Csc | Sec => [ONE, self.circular(f)[usize::from(function == Sec)]],
            Sinh | Cosh => [self.hyperbolic(f)[usize::from(function == Cosh)], ONE],
            Csch | Sech => [ONE, self.hyperbolic(f)[usize::from(function == Sech)]],
            Sinc => [self.circular(f)[0], u],
            Sinhc => [self.hyperbolic(f)[0], u],
            Cot => [ONE, f],
            Tanh => [self.sub(square, ONE), self.add(square, ONE)],
            Coth => [self.add(square, ONE), self.sub(square, ONE)],
            LambertW => [self.mul(u, f), ONE],
            Exp | Log | Tan | Asin | Atan | Asinh | Atanh => [f, ONE],
        }
    }

    /// A rational power of u. For a fraction, it is a power of the root with a positive constant term.
    pub fn power(&mut self, u: Id, exponent: &Rational) -> Result<Id> {
        let index = exponent.denominator();
        let is_negative = *exponent < Rational::ZERO;
        let Some(size) =
            u64::try_from(exponent.numerator().unsigned_abs()).ok().filter(|&size| size <= MAX_EXPONENT as u64)
        else {
            bail!(Limit, "the exponent is past the limit of 2^60");
        };
        let mut root = self.value(u).clone();
        if !exponent.is_int() {
            self.check_closed(u)?;
            let roots = || {
                Some([
                    exact_root(&Natural::try_from(root.numerator().clone()).ok()?, index)?,
                    exact_root(root.denominator(), index)?,
                ])
            };
            let Some([numerator, denominator]) = roots() else {
                let index = shown(&index.clone().into());
                let found = shown(&root);
                bail!(
                    Invalid,
                    "a root of the index {index} needs a constant term that is such a power of a positive rational number, and has {found}"
                );
            };
            root = Rational::from_parts(numerator.into(), denominator);
        }
        let value = element_power(&Rationals, &root, size)?;
        // A large power of a unit is a generator of its own. Any other is a product of copies of u, or of its root.
        let power = if size > LARGEST_EXPANDED_POWER && !root.is_zero() && !self.is_open(u) {
            self.call(&Kind::Power(Rational::from_parts(size.into(), index.clone())), u, value)
        } else if exponent.is_int() {
            self.pow(u, size)
        } else {
            let root = self.call(&Kind::Power(Rational::from_parts(1.into(), index.clone())), u, root);
            self.pow(root, size)
        };
        if is_negative { self.div(ONE, power) } else { Ok(power) }
    }
}

impl Quotient {
    /// A function of the quotient. Fails unless that is a power series with the constant term that the function needs.
    pub fn apply(&self, program: &mut Program, function: Function) -> Result<Self> {
        let u = self.argument(program, &format!("the argument of {function}"))?;
        let wanted = Rational::from(u8::from(function == Function::Log));
        if *program.value(u) != wanted {
            let found = shown(program.value(u));
            bail!(Invalid, "the argument of {function} must have the constant term {wanted}, and has {found}");
        } else if matches!(function, Function::Sinc | Function::Sinhc) && vanishes(program, u) {
            return Ok(ONE.into());
        }
        let [numerator, denominator] = program.function_parts(function, u);
        Self::from(numerator).div(program, &denominator.into())
    }
}
