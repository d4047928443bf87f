//! Reads a divisor: an integer combination of places and of the divisors of functions, such as `3*(0, 1) - div(x/y)`.
//!
//! The functions and the coordinates inside it are left as texts, for the reader of polynomials.

use super::words::names_infinity;
use crate::control::{self, Error, ErrorKind, Result};
use crate::field::{BitTest, Integer, UnsignedAbs};

/// The most brackets around a part of a divisor.
const MAX_DEPTH: usize = 100;

/// The most bits of a multiplicity.
const MAX_BITS: usize = 1 << 20;

/// A divisor that is no sum or multiple.
pub enum DivisorAtom<'a> {
    /// The only place at which some functions all vanish.
    Place(Vec<&'a str>),
    /// The only place with two coordinates, each of which may be `inf`.
    Point([&'a str; 2]),
    /// The only place with three homogeneous coordinates.
    Projective([&'a str; 3]),
    /// The only pole of x.
    Infinity,
    Principal(&'a str),
    Zeros(&'a str),
    Poles(&'a str),
    Canonical,
    Gcd(Vec<DivisorTerms<'a>>),
    Lcm(Vec<DivisorTerms<'a>>),
}

/// A multiple of an atom, with the text of that atom.
pub struct DivisorTerm<'a> {
    pub multiplicity: Integer,
    pub atom: DivisorAtom<'a>,
    pub text: &'a str,
}

pub type DivisorTerms<'a> = Vec<DivisorTerm<'a>>;

/// The value of a part of the text.
enum Operand<'a> {
    Number(Integer),
    Divisor(DivisorTerms<'a>),
}

/// A part of a text that is being read.
struct Reader<'a> {
    whole: &'a str,
    rest: &'a str,
    depth: usize,
}

/// The parts of a text between some separators outside all brackets.
pub fn split_outside_brackets<'a>(text: &'a str, separators: &str) -> Vec<&'a str> {
    control::work(text.len());
    let mut depth = 0;
    let is_separator = |letter: char| {
        depth += i32::from("([{".contains(letter)) - i32::from(")]}".contains(letter));
        depth == 0 && separators.contains(letter)
    };
    text.split(is_separator).map(str::trim).collect()
}

impl<'a> Reader<'a> {
    fn error(&self, kind: ErrorKind, cause: &str) -> Error {
        let offset = self.rest.as_ptr().addr() - self.whole.as_ptr().addr();
        Error::new(kind, format!("at character {}: {cause}", self.whole[..offset].chars().count() + 1))
    }

    fn syntax(&self, cause: &str) -> Error {
        self.error(ErrorKind::Syntax, cause)
    }

    /// Passes one of some signs, if it comes next.
    fn take(&mut self, signs: &[&str]) -> bool {
        self.rest = self.rest.trim_start();
        signs.iter().find_map(|sign| self.rest.strip_prefix(sign)).map(|rest| self.rest = rest).is_some()
    }

    fn take_while(&mut self, is_part: fn(char) -> bool) -> &'a str {
        let (taken, rest) = self.rest.split_at(self.rest.find(|letter| !is_part(letter)).unwrap_or(self.rest.len()));
        self.rest = rest;
        taken
    }

    /// Passes a pair of brackets, and returns what is inside.
    fn bracket(&mut self) -> Result<&'a str> {
        self.rest = self.rest.trim_start();
        if !self.rest.starts_with('(') {
            return Err(self.syntax("expected '('"));
        }
        let mut depth = 0;
        let closes = |letter: char| {
            depth += i32::from(letter == '(') - i32::from(letter == ')');
            depth == 0
        };
        let end = self.rest.find(closes).ok_or_else(|| self.syntax("unbalanced bracket: '(' is never closed"))?;
        control::work(end);
        let inside = &self.rest[1..end];
        self.rest = &self.rest[end + 1..];
        Ok(inside)
    }

    /// The value of the text inside a bracket.
    fn inner(&self, text: &'a str) -> Result<Operand<'a>> {
        if self.depth == MAX_DEPTH {
            return Err(self.error(ErrorKind::Limit, "the brackets are past the limit of 100 deep"));
        }
        Self { whole: self.whole, rest: text, depth: self.depth + 1 }.sum()
    }

    /// The terms of an operand. The only number that is a divisor is 0.
    fn terms(&self, operand: Operand<'a>) -> Result<DivisorTerms<'a>> {
        match operand {
            Operand::Divisor(terms) => Ok(terms),
            Operand::Number(number) if number.is_zero() => Ok(Vec::new()),
            Operand::Number(_) => Err(self.syntax("a number is no divisor: multiply a place by it, as in 3*(0, 1)")),
        }
    }

    /// The atom that starts with a word.
    fn named(&mut self) -> Result<DivisorAtom<'a>> {
        let start = self.rest;
        let word = self.take_while(|letter| letter.is_alphabetic() || letter == '∞');
        let operands = |reader: &mut Self| {
            let texts = split_outside_brackets(reader.bracket()?, ",");
            texts.into_iter().map(|text| reader.terms(reader.inner(text)?)).collect::<Result<Vec<_>>>()
        };
        Ok(match word {
            "K" => DivisorAtom::Canonical,
            _ if names_infinity(word) => DivisorAtom::Infinity,
            "place" => DivisorAtom::Place(split_outside_brackets(self.bracket()?, ",")),
            "div" => DivisorAtom::Principal(self.bracket()?),
            "zeros" => DivisorAtom::Zeros(self.bracket()?),
            "poles" => DivisorAtom::Poles(self.bracket()?),
            "gcd" => DivisorAtom::Gcd(operands(self)?),
            "lcm" => DivisorAtom::Lcm(operands(self)?),
            _ => {
                self.rest = start;
                return Err(
                    self.syntax("expected a point such as (0, 1), inf, K, place, div, zeros, poles, gcd or lcm")
                );
            }
        })
    }

    fn primary(&mut self) -> Result<Operand<'a>> {
        control::work(100);
        self.rest = self.rest.trim_start();
        let start = self.rest;
        let atom = if start.starts_with(|letter: char| letter.is_ascii_digit()) {
            let digits = self.take_while(|letter| letter.is_ascii_digit());
            self.check_bits(digits.len().saturating_mul(3))?;
            return Ok(Operand::Number(digits.parse().expect("these are digits")));
        } else if start.starts_with('(') {
            let inside = self.bracket()?;
            match (&split_outside_brackets(inside, ",")[..], &split_outside_brackets(inside, ":")[..]) {
                ([_], [_]) => return self.inner(inside),
                (&[a, b], [_]) => DivisorAtom::Point([a, b]),
                (&[a, b, c], [_]) | ([_], &[a, b, c]) => DivisorAtom::Projective([a, b, c]),
                _ => {
                    return Err(self.syntax("a point has two coordinates such as (0, 1), or three such as (0 : 1 : 0)"));
                }
            }
        } else {
            self.named()?
        };
        let text = &start[..start.len() - self.rest.len()];
        Ok(Operand::Divisor(vec![DivisorTerm { multiplicity: Integer::ONE, atom, text }]))
    }

    fn check_bits(&self, bits: usize) -> Result<()> {
        if bits > MAX_BITS {
            return Err(self.error(ErrorKind::Limit, "a multiplicity is past the limit of 2^20 bits"));
        }
        control::work(bits);
        Ok(())
    }

    fn power(&mut self) -> Result<Operand<'a>> {
        let base = self.primary()?;
        if !self.take(&["^", "**"]) {
            return Ok(base);
        }
        match (base, self.primary()?) {
            (Operand::Number(base), Operand::Number(exponent)) if exponent >= Integer::ZERO => {
                let exponent = usize::try_from(exponent).unwrap_or(usize::MAX);
                self.check_bits((&base).unsigned_abs().bit_len().saturating_sub(1).max(1).saturating_mul(exponent))?;
                Ok(Operand::Number(base.pow(exponent)))
            }
            _ => Err(self.syntax("only a number has a power, and its exponent is a natural number")),
        }
    }

    fn multiple(&self, factor: &Integer, operand: Operand<'a>) -> Result<Operand<'a>> {
        let product = |own: &Integer| {
            self.check_bits(
                own.unsigned_abs().bit_len() + factor.unsigned_abs().bit_len() - usize::from(!own.is_zero()),
            )?;
            Result::Ok(own * factor)
        };
        Ok(match operand {
            Operand::Number(number) => Operand::Number(product(&number)?),
            Operand::Divisor(mut terms) => {
                for term in &mut terms {
                    term.multiplicity = product(&term.multiplicity)?;
                }
                Operand::Divisor(terms)
            }
        })
    }

    fn product(&mut self) -> Result<Operand<'a>> {
        let mut product = self.power()?;
        loop {
            let has_sign = self.take(&["*", "·"]);
            let is_implied = self.rest.starts_with(|letter: char| letter == '(' || letter.is_alphabetic());
            if !has_sign && !is_implied {
                return Ok(product);
            }
            product = match (product, self.power()?) {
                (Operand::Number(factor), other @ Operand::Divisor(_)) => self.multiple(&factor, other)?,
                (other, Operand::Number(factor)) if has_sign => self.multiple(&factor, other)?,
                _ => return Err(self.syntax("a divisor has only multiples by integers: is a + or a * missing?")),
            };
        }
    }

    /// The value of all of the rest.
    fn sum(&mut self) -> Result<Operand<'a>> {
        let mut sum = None;
        loop {
            let has_plus = self.take(&["+"]);
            let is_negative = self.take(&["-", "−"]);
            let has_sign = has_plus || is_negative;
            if !has_sign && let Some(sum) = sum {
                return if self.rest.is_empty() { Ok(sum) } else { Err(self.syntax("expected + or -")) };
            }
            let term = self.product()?;
            let term = if is_negative { self.multiple(&Integer::NEG_ONE, term)? } else { term };
            sum = Some(match (sum, term) {
                (None, term) => term,
                (Some(Operand::Number(a)), Operand::Number(b)) => Operand::Number(a + b),
                (Some(a), b) => {
                    let mut terms = self.terms(a)?;
                    control::extend(&mut terms, self.terms(b)?.into_iter());
                    Operand::Divisor(terms)
                }
            });
        }
    }
}

/// The terms of the text of a divisor.
pub fn parse_divisor(text: &str) -> Result<DivisorTerms<'_>> {
    let mut reader = Reader { whole: text, rest: text, depth: 0 };
    let sum = reader.sum()?;
    reader.terms(sum)
}
