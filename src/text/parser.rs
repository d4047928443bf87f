//! Reads Laurent polynomials.
//!
//! ```text
//! text     = [ assignment ] sum [ "=" sum ] [ ";" | ":" ]
//! sum      = product { ("+" | "-") product }
//! product  = factor { [ "*" | "/" ] factor }
//! factor   = { "+" | "-" } (number | name | [ "O" ] "(" sum ")") [ "^" exponent ]
//! exponent = [ "+" | "-" ] (digits | "(" [ "+" | "-" ] digits ")")
//! ```
//!
//! A divisor, and the base of a negative power, must expand to one term. The generator of an extension is a number, so
//! `1/(a + 1)` is allowed.
//!
//! Open brackets wait on a stack in the heap, so the depth of calls does not depend on the input. Terms pile up
//! unsorted until their bracket closes, and a product of numbers and variables allocates nothing: an expanded
//! polynomial of n terms is read in time O(n log n).

use std::mem::{replace, take};

use super::inexact::{Bounds, Inexact, Valuation, Valued, keep_least, pile_product};
use super::lexer::{Lexer, Token, check_generator, quoted};
use super::number::{literal_in, zero_denominator};
use super::source::Source;
use crate::control::{self, Error, ErrorKind, Result, bail};
use crate::field::Field;
use crate::poly::{MAX_EXPONENT, Sparse, checked_exponent, element_power};

/// The most brackets that may be open at once.
const MAX_NESTING: usize = 10_000;

/// Refuses a further bracket at `offset`, if too many are open.
pub(super) fn check_nesting(lexer: &Lexer, offset: usize, open: usize) -> Result<()> {
    let cause = || format!("brackets are nested too deeply, past the limit of {MAX_NESTING}");
    if open < MAX_NESTING { Ok(()) } else { Err(lexer.locate(offset, Error::new(ErrorKind::Limit, cause()))) }
}

/// Reads one polynomial in the named variables.
pub fn parse_polynomial<F: Field>(field: &F, names: &[&str], text: &str) -> Result<Sparse<F>> {
    parse_from(field, names, text, 0)
}

/// Reads a polynomial in which `O(t)` stands for the term t times any integral element, another at each occurrence.
///
/// Returns the known terms and, for each degree in the last variable that has an unknown part, a lower bound on the
/// valuation of that part, by ascending degree. `valuation` gives that of a term, and must add up over products.
/// `is_modulus` tells whether a number may be the coefficient of t: over Q_p a power of p, and over K((x)) any.
pub fn parse_inexact<F: Field>(
    field: &F,
    names: &[&str],
    text: &str,
    valuation: Valuation<F>,
    is_modulus: &dyn Fn(&F::Elem) -> bool,
) -> Result<(Sparse<F>, Bounds)> {
    let valued = Some(&Valued { valuation, is_modulus });
    let Inexact { known, unknown } = Parser::new(field, names, valued, &Source::new(text, 0)?)?.whole()?;
    Ok((known, unknown))
}

/// Reads the polynomial that runs from the offset `from` to the end of the text.
pub fn parse_from<F: Field>(field: &F, names: &[&str], text: &str, from: usize) -> Result<Sparse<F>> {
    Ok(Parser::new(field, names, None, &Source::new(text, from)?)?.whole()?.known)
}

/// Reads polynomials separated by `;`. A blank text holds none, and the last may be followed by `;`.
pub fn parse_polynomials<F: Field>(field: &F, names: &[&str], text: &str) -> Result<Vec<Sparse<F>>> {
    let source = Source::new(text, 0)?;
    let mut parser = Parser::new(field, names, None, &source)?;
    let mut list = Vec::new();
    while parser.lexer.token != Token::End {
        control::grow(&mut list, 1);
        list.push(parser.polynomial()?.known);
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

/// A power of the generator, as a number and its exponent. An element of the basis takes no product.
fn generator_power<F: Field>(field: &F, exponent: i64) -> (F::Elem, i64) {
    if field.degree() == 1 {
        return (field.neg(&field.element(&field.modulus()[..1])), exponent);
    }
    let (power, left) =
        if (0..field.degree() as i64).contains(&exponent) { (exponent as usize, 1) } else { (1, exponent) };
    let mut coordinates = field.prime_field().zeros(power + 1);
    coordinates[power] = field.prime_field().one();
    (field.element(&coordinates), left)
}

enum Base<F: Field> {
    Number(F::Elem),
    Variable(usize),
    Bracket(Inexact<F>),
}

/// A sum being read: its finished terms, and the product `scalar * monomial * expanded` that comes next.
struct Sum<'a, F: Field> {
    valued: Option<&'a Valued<'a, F>>,
    exponents: Vec<i64>,
    coefficients: Vec<F::Elem>,
    unknown: Bounds,
    scalar: F::Elem,
    monomial: Vec<i64>,
    /// The product of the brackets and the powers of numbers: the factors that can outgrow their text.
    expanded: Option<Inexact<F>>,
    /// Whether the next factor follows a `/`.
    divides: bool,
}

impl<'a, F: Field> Sum<'a, F> {
    fn new(field: &F, variables: usize, valued: Option<&'a Valued<'a, F>>) -> Self {
        let (scalar, monomial) = (field.one(), control::filled(variables, 0));
        let (exponents, coefficients, unknown) = Default::default();
        Self { valued, exponents, coefficients, unknown, scalar, monomial, expanded: None, divides: false }
    }

    fn valued(&self) -> &'a Valued<'a, F> {
        self.valued.expect("an unknown part is read only with a valuation")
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
            Base::Bracket(_) if needs_unit => {
                bail!(Invalid, "only a single term can be a divisor or have a negative exponent, and this is a sum")
            }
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
    fn end_product(&mut self, field: &F) -> Result<()> {
        let (scalar, expanded) = (replace(&mut self.scalar, field.one()), self.expanded.take());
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
        Ok(())
    }

    fn finish(mut self, field: &F) -> Inexact<F> {
        keep_least(&mut self.unknown);
        let known = Sparse::new(field, self.monomial.len(), self.exponents, self.coefficients);
        Inexact { known, unknown: self.unknown }
    }
}

struct Parser<'a, F: Field> {
    field: &'a F,
    names: &'a [&'a str],
    /// Those and the generator.
    known: Vec<&'a str>,
    /// `None` where the text must be exact.
    valued: Option<&'a Valued<'a, F>>,
    lexer: Lexer<'a>,
}

impl<'a, F: Field> Parser<'a, F> {
    fn new(
        field: &'a F,
        names: &'a [&'a str],
        valued: Option<&'a Valued<'a, F>>,
        source: &'a Source<'a>,
    ) -> Result<Self> {
        check_generator(field.generator_name(), names)?;
        let known = names.iter().copied().chain(field.generator_name()).collect();
        Ok(Self { field, names, known, valued, lexer: Lexer::new(source)? })
    }

    /// Reads the one polynomial that the text holds.
    fn whole(mut self) -> Result<Inexact<F>> {
        if self.lexer.token == Token::End {
            return Err(self.lexer.syntax_error(0, "the input is empty: expected a polynomial"));
        }
        let polynomial = self.polynomial()?;
        self.lexer.finish().map(|()| polynomial)
    }

    /// Reads as far as the polynomial goes, and stops on the token after it.
    fn polynomial(&mut self) -> Result<Inexact<F>> {
        let field = self.field;
        let mut sum = Sum::new(field, self.names.len(), self.valued);
        // For each open bracket, its offset, whether it follows an `O`, and the sum that it interrupts.
        let mut open: Vec<(usize, bool, Sum<F>)> = Vec::new();
        // Whether the `=` of an equation has passed, and whether the last factor was a bare number that multiplies.
        let (mut is_right, mut was_number) = (false, false);
        self.lexer.skip_assignment(&self.known)?;
        loop {
            while let Token::Plus | Token::Minus = self.lexer.token {
                if self.lexer.take_sign()? {
                    sum.scalar = field.neg(&sum.scalar);
                }
            }
            let mut start = self.lexer.start;
            let is_big_o = self.lexer.is_big_o() && self.take_big_o()?;
            if self.lexer.take(Token::Open)? {
                check_nesting(&self.lexer, start, open.len())?;
                control::grow(&mut open, 1);
                open.push((start, is_big_o, replace(&mut sum, Sum::new(field, self.names.len(), self.valued))));
                was_number = false;
                continue;
            }
            let is_digits = matches!(self.lexer.token, Token::Number(_));
            let (mut base, mut exponent) = self.atom()?;
            let mut is_number = is_digits && exponent == 1;
            // Each turn ends one factor. A closing bracket makes the sum so far the next.
            loop {
                // 1/2x is x/2.
                let is_fraction = was_number && is_number && matches!(self.lexer.token, Token::Name(_));
                let is_beside = self.lexer.is_beside(!open.is_empty(), sum.divides && !is_fraction)?;
                was_number = take(&mut is_number) && !sum.divides;
                sum.apply(field, base, exponent).map_err(|error| self.lexer.locate(start, error))?;
                sum.divides = !is_beside && self.lexer.take(Token::Over)?;
                if is_beside || sum.divides || self.lexer.take(Token::Times)? {
                    break;
                }
                sum.end_product(field).map_err(|error| self.lexer.locate(start, error))?;
                let is_equals = open.is_empty() && !is_right && self.lexer.take(Token::Equals)?;
                is_right |= is_equals;
                if is_right && open.is_empty() {
                    sum.scalar = field.neg(&sum.scalar);
                }
                if is_equals || matches!(self.lexer.token, Token::Plus | Token::Minus) {
                    break;
                }
                let Some((offset, is_big_o, outer)) =
                    self.lexer.closes(open.pop().map(|bracket| (bracket.0, bracket)))?
                else {
                    return Ok(sum.finish(field));
                };
                let mut inner = replace(&mut sum, outer).finish(field);
                if is_big_o {
                    inner = sum.valued().big_o(inner).map_err(|error| self.lexer.locate(offset, error))?;
                }
                (start, base, exponent) = (offset, Base::Bracket(inner), self.exponent()?);
            }
        }
    }

    /// Moves past the `O` of `O(`, unless the text is exact and that is a variable.
    fn take_big_o(&mut self) -> Result<bool> {
        match self.valued {
            Some(_) => self.lexer.advance().map(|()| true),
            None if self.names.contains(&"O") => Ok(false),
            None => Err(self.lexer.syntax_error(self.lexer.start, "O(...) is not allowed: this input must be exact")),
        }
    }

    /// Reads a number or a name, and its exponent.
    fn atom(&mut self) -> Result<(Base<F>, i64)> {
        if let Token::Name(word) = self.lexer.token
            && !self.known.contains(&word)
        {
            self.lexer.split_word(&self.known)?;
        }
        if self.field.generator_name().is_some_and(|name| self.lexer.token == Token::Name(name)) {
            self.lexer.advance()?;
            let (number, exponent) = generator_power(self.field, self.exponent()?);
            return Ok((Base::Number(number), exponent));
        }
        let base = match self.lexer.token {
            Token::Number(digits) => literal_in(self.field, digits).map(Base::Number),
            Token::Name(name) => self.variable(name).map(Base::Variable),
            _ => return Err(self.lexer.expected("a number, a variable or '('")),
        };
        let base = base.map_err(|error| self.lexer.locate(self.lexer.start, error))?;
        self.lexer.advance()?;
        Ok((base, self.exponent()?))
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
        let generator = self.field.generator_name().map(|name| format!(", and the generator of the field is {name}"));
        bail!(Syntax, "unknown variable {}: {known}{}", quoted(name), generator.unwrap_or_default())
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
