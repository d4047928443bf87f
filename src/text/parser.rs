//! Reads Laurent polynomials.
//!
//! ```text
//! sum      = product { ("+" | "-") product }
//! product  = factor { ("*" | "/") factor }
//! factor   = { "+" | "-" } (number | name | "(" sum ")") [ "^" exponent ]
//! exponent = [ "+" | "-" ] (digits | "(" [ "+" | "-" ] digits ")")
//! ```
//!
//! A divisor, and the base of a negative power, must expand to one term. Open brackets wait on a stack in the heap, so
//! the depth of calls does not depend on the input. Terms pile up unsorted until their bracket closes, and a product of
//! numbers and variables allocates nothing: an expanded polynomial of n terms is read in time O(n log n).

use std::mem::{replace, take};

use super::lexer::{Lexer, Token, quoted};
use super::number::{literal_in, zero_denominator};
use crate::control::{self, Error, ErrorKind, Result, bail};
use crate::field::Field;
use crate::poly::{MAX_EXPONENT, Sparse, checked_exponent, element_power};

/// The most brackets that may be open at once.
const MAX_NESTING: usize = 10_000;

/// Reads one polynomial in the named variables.
pub fn parse_polynomial<F: Field>(field: &F, names: &[&str], text: &str) -> Result<Sparse<F>> {
    parse_from(field, names, text, 0)
}

/// Reads the polynomial that runs from the offset `from` to the end of the text.
pub(super) fn parse_from<F: Field>(field: &F, names: &[&str], text: &str, from: usize) -> Result<Sparse<F>> {
    let mut parser = Parser { field, names, lexer: Lexer::new(text, from)? };
    if parser.lexer.token == Token::End {
        return Err(parser.lexer.syntax_error(from, "the input is empty: expected a polynomial"));
    }
    let polynomial = parser.polynomial()?;
    if parser.lexer.token != Token::End {
        return Err(parser.lexer.expected("an operator"));
    }
    Ok(polynomial)
}

/// Reads polynomials separated by `;`. A blank text holds none, and the last may be followed by `;`.
pub fn parse_polynomials<F: Field>(field: &F, names: &[&str], text: &str) -> Result<Vec<Sparse<F>>> {
    let mut parser = Parser { field, names, lexer: Lexer::new(text, 0)? };
    let mut list = Vec::new();
    while parser.lexer.token != Token::End {
        control::grow(&mut list, 1);
        list.push(parser.polynomial()?);
        if !parser.lexer.take(Token::Semicolon)? && parser.lexer.token != Token::End {
            return Err(parser.lexer.expected("an operator or ';'"));
        }
    }
    Ok(list)
}

fn signed_power<F: Field>(field: &F, base: F::Elem, exponent: i64) -> Result<F::Elem> {
    let size = exponent.unsigned_abs();
    let power = if size == 1 { base } else { element_power(field, &base, size)? };
    if exponent < 0 { field.inv(&power).ok_or_else(zero_denominator) } else { Ok(power) }
}

enum Base<F: Field> {
    Number(F::Elem),
    Variable(usize),
    Bracket(Sparse<F>),
}

/// A sum being read: its finished terms, and the product `scalar * monomial * expanded` that comes next.
struct Sum<F: Field> {
    exponents: Vec<i64>,
    coefficients: Vec<F::Elem>,
    scalar: F::Elem,
    monomial: Vec<i64>,
    /// The product of the brackets and the powers of numbers: the factors that can outgrow their text.
    expanded: Option<Sparse<F>>,
    /// Whether the next factor follows a `/`.
    divides: bool,
}

impl<F: Field> Sum<F> {
    fn new(field: &F, variables: usize) -> Self {
        let (scalar, monomial) = (field.one(), control::filled(variables, 0));
        Self { exponents: Vec::new(), coefficients: Vec::new(), scalar, monomial, expanded: None, divides: false }
    }

    /// Multiplies or divides the current product by `base^exponent`.
    fn apply(&mut self, field: &F, base: Base<F>, exponent: i64) -> Result<()> {
        let divides = take(&mut self.divides);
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
            Base::Bracket(sum) if sum.len() == 1 => {
                let (row, coefficient) = sum.term(0);
                row.iter().enumerate().try_for_each(|(variable, &degree)| self.shift(variable, degree, signed))?;
                self.scale(field, signed_power(field, coefficient.clone(), signed)?)
            }
            Base::Bracket(sum) if needs_unit && sum.is_empty() => Err(zero_denominator()),
            Base::Bracket(_) if needs_unit => {
                bail!(Invalid, "only a single term can be a divisor or have a negative exponent, and this is a sum")
            }
            Base::Bracket(sum) => self.multiply(field, if signed == 1 { sum } else { sum.pow(field, signed as u64)? }),
        }
    }

    fn multiply(&mut self, field: &F, factor: Sparse<F>) -> Result<()> {
        self.expanded = Some(match &self.expanded {
            Some(expanded) => expanded.mul_limited(field, &factor)?,
            None => factor,
        });
        Ok(())
    }

    fn shift(&mut self, variable: usize, degree: i64, exponent: i64) -> Result<()> {
        let total = i128::from(self.monomial[variable]) + i128::from(degree) * i128::from(exponent);
        self.monomial[variable] = checked_exponent(total)?;
        Ok(())
    }

    fn scale(&mut self, field: &F, number: F::Elem) -> Result<()> {
        self.multiply(field, Sparse::monomial(field, &control::filled(self.monomial.len(), 0), number))
    }

    /// Adds the current product to the terms, and starts the next.
    fn end_product(&mut self, field: &F) -> Result<()> {
        let (scalar, expanded) = (replace(&mut self.scalar, field.one()), self.expanded.take());
        let terms = expanded.as_ref().map_or(1, Sparse::len);
        control::grow(&mut self.exponents, terms * self.monomial.len());
        control::grow(&mut self.coefficients, terms);
        if let Some(expanded) = expanded {
            for (row, coefficient) in expanded.terms() {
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
        Ok(())
    }

    fn finish(self, field: &F) -> Sparse<F> {
        Sparse::new(field, self.monomial.len(), self.exponents, self.coefficients)
    }
}

struct Parser<'a, F: Field> {
    field: &'a F,
    names: &'a [&'a str],
    lexer: Lexer<'a>,
}

impl<F: Field> Parser<'_, F> {
    /// Reads as far as the polynomial goes, and stops on the token after it.
    fn polynomial(&mut self) -> Result<Sparse<F>> {
        let field = self.field;
        let mut sum = Sum::new(field, self.names.len());
        // For each open bracket, its offset and the sum that it interrupts.
        let mut open: Vec<(usize, Sum<F>)> = Vec::new();
        loop {
            while let Token::Plus | Token::Minus = self.lexer.token {
                if self.lexer.take_sign()? {
                    sum.scalar = field.neg(&sum.scalar);
                }
            }
            let mut start = self.lexer.start;
            if self.lexer.take(Token::Open)? {
                if open.len() == MAX_NESTING {
                    let cause = format!("brackets are nested too deeply, past the limit of {MAX_NESTING}");
                    return Err(self.lexer.locate(start, Error::new(ErrorKind::Limit, cause)));
                }
                control::grow(&mut open, 1);
                open.push((start, replace(&mut sum, Sum::new(field, self.names.len()))));
                continue;
            }
            let mut base = self.atom()?;
            // Each turn ends one factor. A closing bracket makes the sum so far the next.
            loop {
                let exponent = self.exponent()?;
                sum.apply(field, base, exponent).map_err(|error| self.lexer.locate(start, error))?;
                if let Token::Times | Token::Over = self.lexer.token {
                    sum.divides = self.lexer.token == Token::Over;
                    self.lexer.advance()?;
                    break;
                }
                sum.end_product(field).map_err(|error| self.lexer.locate(start, error))?;
                if let Token::Plus | Token::Minus = self.lexer.token {
                    break;
                }
                match (self.lexer.token, open.pop()) {
                    (Token::Close, Some((offset, outer))) => {
                        (start, base) = (offset, Base::Bracket(replace(&mut sum, outer).finish(field)));
                        self.lexer.advance()?;
                    }
                    (Token::Close, None) => {
                        return Err(self
                            .lexer
                            .syntax_error(self.lexer.start, "unbalanced bracket: ')' closes nothing"));
                    }
                    (Token::End | Token::Semicolon, Some((offset, _))) => {
                        return Err(self.lexer.syntax_error(offset, "unbalanced bracket: '(' is never closed"));
                    }
                    (_, Some(_)) => return Err(self.lexer.expected("an operator or ')'")),
                    (_, None) => return Ok(sum.finish(field)),
                }
            }
        }
    }

    fn atom(&mut self) -> Result<Base<F>> {
        let base = match self.lexer.token {
            Token::Number(digits) => literal_in(self.field, digits).map(Base::Number),
            Token::Name(name) => self.variable(name).map(Base::Variable),
            _ => return Err(self.lexer.expected("a number, a variable or '('")),
        };
        let base = base.map_err(|error| self.lexer.locate(self.lexer.start, error))?;
        self.lexer.advance()?;
        Ok(base)
    }

    fn variable(&self, name: &str) -> Result<usize> {
        control::work(self.names.len());
        if let Some(variable) = self.names.iter().position(|known| *known == name) {
            return Ok(variable);
        }
        let known = match self.names {
            [] => "none is allowed here".to_owned(),
            [first, second, _, _, _, .., last] => format!("the variables are {first}, {second}, ..., {last}"),
            names => format!("the variables are {}", names.join(", ")),
        };
        bail!(Syntax, "unknown variable {}: {known}", quoted(name))
    }

    /// Reads `^` and its exponent. Without them the exponent is 1.
    fn exponent(&mut self) -> Result<i64> {
        let lexer = &mut self.lexer;
        if !lexer.take(Token::Power)? {
            return Ok(1);
        }
        let mut is_negative = lexer.take_sign()?;
        let is_bracketed = lexer.take(Token::Open)?;
        is_negative ^= is_bracketed && lexer.take_sign()?;
        let digits = match lexer.token {
            Token::Number(digits) if !digits.contains('.') => digits,
            _ => return Err(lexer.expected("an integer exponent")),
        };
        let Some(size) = digits.parse::<i64>().ok().filter(|&size| size <= MAX_EXPONENT) else {
            let cause = format!("the exponent {} is past the limit of 2^{}", quoted(digits), MAX_EXPONENT.ilog2());
            return Err(lexer.locate(lexer.start, Error::new(ErrorKind::Limit, cause)));
        };
        lexer.advance()?;
        if is_bracketed && !lexer.take(Token::Close)? {
            return Err(lexer.expected("')' after an integer exponent"));
        }
        if lexer.token == Token::Power {
            return Err(lexer.syntax_error(lexer.start, "a^b^c may mean (a^b)^c or a^(b^c): write it with one '^'"));
        }
        Ok(if is_negative { -size } else { size })
    }
}
