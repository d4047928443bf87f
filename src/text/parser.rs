//! Reads Laurent polynomials.
//!
//! ```text
//! text     = [ assignment ] sum [ "=" sum ] [ ";" | ":" ]
//! sum      = product { ("+" | "-") product }
//! product  = factor { [ "*" | "/" | "//" ] factor }
//! factor   = { "+" | "-" } (number | name | [ "O" ] "(" sum ")" | "Mod" "(" sum "," sum ")") [ "^" exponent ]
//! exponent = [ "+" | "-" ] (digits | "(" [ "+" | "-" ] digits ")")
//! ```
//!
//! A divisor, and the base of a negative power, must expand to one term. The generator of an extension is a number, so
//! `1/(a + 1)` is allowed. Only a quotient may have a sum as a divisor.
//!
//! Open brackets wait on a stack in the heap, so the depth of calls does not depend on the input.

use std::mem::{replace, take};

use super::assignment::{Subject, skip_assignment};
use super::inexact::{Bounds, Inexact, Valuation, Valued};
use super::lexer::{Lexer, Token};
use super::names::{Known, check_generator, listed, quoted};
use super::number::literal_in;
use super::reserved::not_a_variable;
use super::source::Source;
use super::sum::{Base, Divisors, Quotient, Sum};
use crate::control::{self, Error, ErrorKind, Result, bail};
use crate::field::Field;
use crate::poly::{MAX_EXPONENT, Sparse};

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

/// Whether a text has a term `O(...)`.
pub fn is_inexact(text: &str) -> Result<bool> {
    if !text.contains('O') {
        return Ok(false);
    }
    let source = Source::new(text, 0)?;
    let mut lexer = Lexer::new(&source)?;
    while lexer.token != Token::End && !lexer.is_big_o() {
        lexer.advance()?;
    }
    Ok(lexer.is_big_o())
}

/// Reads the polynomial that runs from the offset `from` to the end of the text.
pub fn parse_from<F: Field>(field: &F, names: &[&str], text: &str, from: usize) -> Result<Sparse<F>> {
    Ok(Parser::new(field, names, None, &Source::new(text, from)?)?.whole()?.known)
}

/// Reads a rational function, whose divisors may be sums. Gives a numerator and a denominator.
pub fn parse_quotient<F: Field>(field: &F, names: &[&str], text: &str) -> Result<(Sparse<F>, Sparse<F>)> {
    let source = Source::new(text, 0)?;
    let mut parser = Parser::new(field, names, None, &source)?;
    let Quotient { numerator, denominator } = parser.only_statement(Divisors::Sums)?;
    let one = || Sparse::monomial(field, &control::filled(names.len(), 0), field.one());
    Ok((numerator.known, denominator.unwrap_or_else(one)))
}

/// Reads the difference of the sides of an equation, whose left side is never a name. `None` for a text without `=`.
pub fn parse_equation<F: Field>(field: &F, names: &[&str], text: &str) -> Result<Option<Sparse<F>>> {
    let source = Source::new(text, 0)?;
    if !source.plain.contains('=') {
        return Ok(None);
    }
    let mut parser = Parser::new(field, names, None, &source)?;
    let difference = parser.sides(Divisors::Terms)?.numerator.known;
    parser.lexer.finish().map(|()| Some(difference))
}

/// Reads polynomials separated by `;`. A blank text holds none, and the last may be followed by `;`.
pub fn parse_polynomials<F: Field>(field: &F, names: &[&str], text: &str) -> Result<Vec<Sparse<F>>> {
    let source = Source::new(text, 0)?;
    let mut parser = Parser::new(field, names, None, &source)?;
    let mut list = Vec::new();
    while parser.lexer.token != Token::End {
        control::grow(&mut list, 1);
        list.push(parser.statement(Divisors::Terms)?.numerator.known);
        if !parser.lexer.take(Token::Semicolon)? && parser.lexer.token != Token::End {
            return Err(parser.lexer.expected("an operator or ';'"));
        }
    }
    Ok(list)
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

/// What an open bracket holds.
enum Content<F: Field> {
    Sum,
    /// The argument of `O(...)`.
    Bound,
    /// The first argument of `Mod(a, m)`, as PARI/GP prints a residue class.
    Residue,
    /// The second argument, which follows this first one.
    Modulus(Inexact<F>),
}

/// An open bracket.
struct Bracket<'a, F: Field> {
    offset: usize,
    content: Content<F>,
    /// The sum that it interrupts.
    outer: Sum<'a, F>,
}

struct Parser<'a, F: Field> {
    field: &'a F,
    names: &'a [&'a str],
    known: Known<'a>,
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
        let known = Known::new(names, field.generator_name());
        source.check_comments(|comment| known.spells(comment.first_word))?;
        Ok(Self { field, names, known, valued, lexer: Lexer::new(source)? })
    }

    /// Reads the one polynomial that the text holds.
    fn whole(mut self) -> Result<Inexact<F>> {
        Ok(self.only_statement(Divisors::Terms)?.numerator)
    }

    /// Reads the one statement that the text holds.
    fn only_statement(&mut self, divisors: Divisors) -> Result<Quotient<F>> {
        if self.lexer.token == Token::End {
            return Err(self.lexer.syntax_error(0, "the input is empty: expected a polynomial"));
        }
        let value = self.statement(divisors)?;
        self.lexer.finish().map(|()| value)
    }

    /// Reads as far as a statement goes, and stops on the token after it.
    fn statement(&mut self, divisors: Divisors) -> Result<Quotient<F>> {
        skip_assignment(&mut self.lexer, &self.known, Subject::Polynomial)?;
        self.sides(divisors)
    }

    fn empty_sum(&self, divisors: Divisors) -> Sum<'a, F> {
        Sum::new(self.field, self.names.len(), self.valued, divisors)
    }

    /// Reads a sum, or the difference of the two sides of an equation.
    fn sides(&mut self, divisors: Divisors) -> Result<Quotient<F>> {
        let field = self.field;
        let mut sum = self.empty_sum(divisors);
        let mut open: Vec<Bracket<F>> = Vec::new();
        // Whether the `=` of an equation has passed.
        let mut is_right = false;
        loop {
            while let Token::Plus | Token::Minus = self.lexer.token {
                if self.lexer.take_sign()? {
                    sum.negate(field);
                }
            }
            let mut start = self.lexer.start;
            let content = self.take_function()?;
            if self.lexer.take(Token::Open)? {
                check_nesting(&self.lexer, start, open.len())?;
                control::grow(&mut open, 1);
                let inner =
                    self.empty_sum(if matches!(content, Content::Sum) { sum.divisors } else { Divisors::Terms });
                open.push(Bracket { offset: start, content, outer: replace(&mut sum, inner) });
                continue;
            }
            let is_digits = matches!(self.lexer.token, Token::Number(_));
            let (mut base, mut exponent) = self.atom()?;
            let mut is_number = is_digits && exponent == 1;
            // Each turn ends one factor. A closing bracket makes the sum so far the next.
            loop {
                let divides = sum.joints.divides();
                let has_next = sum.joints.advance(&mut self.lexer, take(&mut is_number), !open.is_empty())?;
                sum.apply(field, base, exponent, divides).map_err(|error| self.lexer.locate(start, error))?;
                if has_next {
                    break;
                }
                sum.end_product(field).map_err(|error| self.lexer.locate(start, error))?;
                let is_equals = open.is_empty() && !is_right && self.lexer.take(Token::Equals)?;
                is_right |= is_equals;
                if is_right && open.is_empty() {
                    sum.negate(field);
                }
                if is_equals || matches!(self.lexer.token, Token::Plus | Token::Minus) {
                    break;
                }
                if let Some(Bracket { content: content @ Content::Residue, .. }) = open.last_mut() {
                    if !self.lexer.take(Token::Comma)? {
                        return Err(self.lexer.expected("an operator or the ',' of Mod(a, m)"));
                    }
                    let residue = replace(&mut sum, self.empty_sum(Divisors::Terms)).finish(field)?;
                    *content = Content::Modulus(residue.numerator);
                    break;
                }
                let Some(bracket) = self.lexer.closes(open.pop().map(|bracket| (bracket.offset, bracket)))? else {
                    return sum.finish(field);
                };
                start = bracket.offset;
                let inner = replace(&mut sum, bracket.outer).finish(field);
                let inner = inner.map_err(|error| self.lexer.locate(start, error))?;
                let value = self.value_of(bracket.content, inner.numerator);
                base = Base::Bracket(value.map_err(|error| self.lexer.locate(start, error))?);
                exponent = self.exponent()?;
                if let Some(known) = inner.denominator {
                    let denominator = Base::Bracket(Inexact { known, unknown: Vec::new() });
                    let applied = sum.apply(field, denominator, exponent, !sum.joints.divides());
                    applied.map_err(|error| self.lexer.locate(start, error))?;
                }
            }
        }
    }

    /// Moves past the `O` of `O(` or the `Mod` of `Mod(`, and tells what a bracket that comes next holds.
    fn take_function(&mut self) -> Result<Content<F>> {
        let content = match self.valued {
            Some(_) if self.lexer.is_big_o() => Content::Bound,
            None if self.lexer.is_big_o() && self.known.get("O").is_none() => {
                return Err(self
                    .lexer
                    .syntax_error(self.lexer.start, "O(...) is not allowed: this input must be exact"));
            }
            _ if self.lexer.is_residue_class() && self.known.get("Mod").is_none() => Content::Residue,
            _ => return Ok(Content::Sum),
        };
        self.lexer.advance()?;
        Ok(content)
    }

    /// The value of a bracket that has closed after the sum `inner`.
    fn value_of(&self, content: Content<F>, inner: Inexact<F>) -> Result<Inexact<F>> {
        match (content, self.valued) {
            (Content::Bound, Some(valued)) => valued.big_o(inner),
            (Content::Modulus(residue), _) if inner.known.is_empty() && inner.unknown.is_empty() => Ok(residue),
            (Content::Modulus(_), _) => {
                bail!(Invalid, "Mod(a, m) is an element only of a field in which m is zero: choose that field")
            }
            _ => Ok(inner),
        }
    }

    /// Reads a number or a name, and its exponent.
    fn atom(&mut self) -> Result<(Base<F>, i64)> {
        if let Token::Name(word) = self.lexer.token {
            if self.lexer.known_name(&self.known)?.is_none() {
                return Err(self.lexer.syntax_error(self.lexer.start, self.unknown(word)));
            }
            self.lexer.check_no_argument()?;
        }
        if self.field.generator_name().is_some_and(|name| self.lexer.token == Token::Name(name)) {
            self.lexer.advance()?;
            let (number, exponent) = generator_power(self.field, self.exponent()?);
            return Ok((Base::Number(number), exponent));
        }
        let base = match self.lexer.token {
            Token::Number(digits) => literal_in(self.field, digits).map(Base::Number),
            Token::Name(name) => Ok(Base::Variable(self.variable(name))),
            _ => return Err(self.lexer.expected("a number, a variable or '('")),
        };
        let base = base.map_err(|error| self.lexer.locate(self.lexer.start, error))?;
        self.lexer.advance()?;
        Ok((base, self.exponent()?))
    }

    /// The position of a known name that is not the generator.
    fn variable(&self, name: &str) -> usize {
        self.known.position(name).expect("a known name is a variable or the generator")
    }

    /// Why the current word, which spells no known name, is refused.
    fn unknown(&self, word: &str) -> String {
        let variables = match self.names {
            [] => "none is allowed here".to_owned(),
            names => format!("the variables are {}", listed(names)),
        };
        if self.lexer.is_before_bracket() {
            return format!("{}, and {variables}", not_a_variable(word));
        }
        let generator = self.field.generator_name().map(|name| format!(", and the generator of the field is {name}"));
        format!("unknown variable {}: {variables}{}", quoted(word), generator.unwrap_or_default())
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
