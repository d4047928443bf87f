//! Reads power series and their quotients.
//!
//! ```text
//! sum     = product { ("+" | "-") product }
//! product = factor { [ "*" | "/" | "//" ] factor }
//! factor  = { "+" | "-" } atom { "'" } [ "^" { "+" | "-" } atom ]
//! atom    = number | name | [ function ] "(" sum ")" | "diff" "(" sum { "," variable [ "," number ] } ")"
//! ```
//!
//! Open brackets wait in the heap, as in the reader of polynomials.

use std::mem::{replace, take};

use super::assignment::{Subject, skip_assignment};
use super::lexer::{Lexer, Token};
use super::names::{Known, is_function, quoted};
use super::number::literal;
use super::parser::check_nesting;
use super::product::Joints;
use super::source::Source;
use crate::control::{self, Error, Result, bail};
use crate::dalgebraic::program::{Id, Map, Program, ZERO};
use crate::dalgebraic::quotient::Quotient;
use crate::field::Rational;

/// The variables in order, and then the other names, each with its node.
pub type Names = [(String, Id)];

/// The variables in order, and then the other names, each with its series.
pub type NamedSeries = [(String, Quotient)];

/// The names of the function that differentiates.
pub(super) const DERIVATIVES: [&str; 3] = ["diff", "deriv", "Derivative"];

/// A sum being read.
#[derive(Default)]
struct Sum {
    terms: Vec<Quotient>,
    product: Option<Quotient>,
    joints: Joints,
    is_negative: bool,
    power: Option<Power>,
}

/// A factor whose exponent comes next.
struct Power {
    base: Quotient,
    offset: usize,
    /// The sign of the exponent so far.
    is_negative: bool,
}

fn known_names<'a>(names: &[(&'a str, Quotient)]) -> Known<'a> {
    Known::new(&Vec::from_iter(names.iter().map(|&(name, _)| name)), None)
}

pub(super) struct Reader<'a> {
    pub program: &'a mut Program,
    pub names: Vec<(&'a str, Quotient)>,
    known: Known<'a>,
    pub lexer: Lexer<'a>,
    /// The slopes of the generators that are being defined, by generator and variable.
    pub slopes: Map<(Id, usize), Id>,
}

impl<'a> Reader<'a> {
    pub fn new(program: &'a mut Program, names: &'a NamedSeries, source: &'a Source<'a>) -> Result<Self> {
        let names: Vec<_> = names.iter().map(|(name, series)| (name.as_str(), series.clone())).collect();
        Ok(Self { program, known: known_names(&names), names, lexer: Lexer::new(source)?, slopes: Map::default() })
    }

    /// Refuses a comment `// ...` that starts like an expression.
    pub fn check_comments(&self, source: &Source) -> Result<()> {
        source.check_comments(|comment| {
            let is_call = is_function(comment.first_word) && comment.rest.trim_start().starts_with('(');
            is_call || self.known.spells(comment.first_word)
        })
    }

    /// Stands on the first name of a word that is a product, and tells whether a bracket after it would be a call.
    fn is_call(&mut self, word: &str) -> Result<bool> {
        if is_function(word) || DERIVATIVES.contains(&word) && self.known.get(word).is_none() {
            return Ok(true);
        }
        let name = self.lexer.known_name(&self.known)?;
        // A defined name before a bracket looks like a call, which is refused unless it is at the variables.
        let is_variable = name.is_some_and(|name| self.variable(name).is_some());
        if is_variable {
            self.lexer.check_no_argument()?;
        }
        Ok(!is_variable)
    }

    pub fn named(&self, name: &str) -> Result<Quotient> {
        control::work(self.names.len());
        let known = || self.names.iter().take(12).map(|&(name, _)| name).collect::<Vec<_>>().join(", ");
        match self.names.iter().find(|&&(known, _)| known == name) {
            Some((_, series)) => Ok(series.clone()),
            None if is_function(name) || DERIVATIVES.contains(&name) => {
                bail!(Syntax, "{name} needs an argument in brackets")
            }
            None => bail!(Syntax, "unknown name {}: the variables and the defined names are {}", quoted(name), known()),
        }
    }

    /// Makes the name of a generator known.
    pub fn add_name(&mut self, name: &'a str, generator: Id) -> Result<()> {
        if self.named(name).is_ok() {
            bail!(Invalid, "{} names a variable or an earlier series already", quoted(name));
        }
        self.names.push((name, generator.into()));
        self.known = known_names(&self.names);
        Ok(())
    }

    /// The number of the variable with a name.
    pub fn variable(&self, name: &str) -> Option<usize> {
        self.names[..self.program.variables].iter().position(|&(variable, _)| variable == name)
    }

    /// Moves past a bracket that lists the variables in order, as in `F(x, y)`.
    pub fn skip_variables(&mut self) -> Result<()> {
        let mut ahead = self.lexer.clone();
        let mut separator = Token::Open;
        for &(variable, _) in &self.names[..self.program.variables] {
            if !ahead.take(replace(&mut separator, Token::Comma))? || !ahead.take(Token::Name(variable))? {
                return Ok(());
            }
        }
        if ahead.take(Token::Close)? {
            self.lexer = ahead;
        }
        Ok(())
    }

    /// A partial derivative. Of the series that are being defined, only a generator has one.
    pub fn derivative(&mut self, series: &Quotient, variable: usize) -> Result<Quotient> {
        if let Some(&slope) = series.node().and_then(|node| self.slopes.get(&(node, variable))) {
            return Ok(slope.into());
        } else if !self.slopes.is_empty() && self.program.is_open(series.numerator) {
            bail!(
                Invalid,
                "an equation may differentiate a name being defined, and only once more than its initial values do: \
                 f'' needs f(0) and f'(0)"
            );
        }
        series.derivative(self.program, variable)
    }

    /// The derivative in the only variable.
    fn ordinary_derivative(&mut self, series: &Quotient) -> Result<Quotient> {
        if self.program.variables > 1 {
            let variable = self.names[0].0;
            bail!(Invalid, "in several variables a derivative must name its own, as diff(f, {variable}) does");
        }
        self.derivative(series, 0)
    }

    /// Reads the primes after an atom, and gives its derivative of that order.
    fn primed(&mut self, mut atom: Quotient) -> Result<Quotient> {
        while self.lexer.token == Token::Prime {
            atom = self.ordinary_derivative(&atom).map_err(|error| self.lexer.locate(self.lexer.start, error))?;
            self.lexer.advance()?;
        }
        self.skip_variables()?;
        if self.lexer.token == Token::Open {
            let cause = "a bracket after a derivative may mean an argument or a factor: write '*' for a product";
            return Err(self.lexer.syntax_error(self.lexer.start, cause));
        }
        Ok(atom)
    }

    /// Reads what follows the first argument of `diff`, and gives the derivative.
    fn differentiated(&mut self, mut series: Quotient) -> Result<Quotient> {
        let start = self.lexer.start;
        if self.lexer.token == Token::Close {
            return self.ordinary_derivative(&series).map_err(|error| self.lexer.locate(start, error));
        }
        while self.lexer.take(Token::Comma)? {
            let name = if let Token::Name(_) = self.lexer.token { self.lexer.known_name(&self.known)? } else { None };
            let variable =
                name.and_then(|name| self.variable(name)).ok_or_else(|| self.lexer.expected("a variable"))?;
            self.lexer.advance()?;
            let mut order = 1u16;
            let mut ahead = self.lexer.clone();
            if ahead.take(Token::Comma)?
                && let Token::Number(digits) = ahead.token
            {
                order = digits.parse().map_err(|_| ahead.expected("an order from 0 to 65535"))?;
                ahead.advance()?;
                self.lexer = ahead;
            }
            for _ in 0..order {
                series = self.derivative(&series, variable).map_err(|error| self.lexer.locate(start, error))?;
            }
        }
        Ok(series)
    }

    fn called(&mut self, function: Option<&str>, argument: Quotient) -> Result<Quotient> {
        match function {
            None => Ok(argument),
            Some(name) if DERIVATIVES.contains(&name) => Ok(argument),
            Some("sqrt") => argument.rational_power(self.program, &Rational::from_parts(1.into(), 2u8.into())),
            Some(name) if !is_function(name) && self.named(name).is_ok() => {
                bail!(Syntax, "unknown function: {name} is a series, and takes no argument but the variables in order")
            }
            Some(name) => {
                argument.apply(self.program, name.parse().map_err(|error: Error| error.within(quoted(name)))?)
            }
        }
    }

    /// Joins an atom, which may be an exponent, to the product.
    fn join(&mut self, sum: &mut Sum, mut atom: Quotient, divides: bool) -> Result<()> {
        if let Some(Power { base, is_negative, .. }) = sum.power.take() {
            let exponent = if is_negative { atom.opposite(self.program) } else { atom };
            atom = base.pow(self.program, &exponent)?;
        }
        sum.product = Some(match sum.product.take() {
            Some(product) if divides => product.div(self.program, &atom)?,
            Some(product) => product.mul(self.program, &atom),
            None => atom,
        });
        Ok(())
    }

    /// Reads as far as the sum goes, and stops on the token after it.
    pub fn sum(&mut self) -> Result<Quotient> {
        // For each open bracket: its offset, its function, and the sum that it interrupts.
        let mut open: Vec<(usize, Option<&str>, Sum)> = Vec::new();
        let mut sum = Sum::default();
        loop {
            while let Token::Plus | Token::Minus = self.lexer.token {
                *sum.power.as_mut().map_or(&mut sum.is_negative, |power| &mut power.is_negative) ^=
                    self.lexer.take_sign()?;
            }
            let is_call = if let Token::Name(word) = self.lexer.token { self.is_call(word)? } else { false };
            let mut start = self.lexer.start;
            let token = self.lexer.token;
            if !matches!(token, Token::Number(_) | Token::Name(_) | Token::Open) {
                return Err(self.lexer.expected("a number, a name or '('"));
            }
            self.lexer.advance()?;
            if let Token::Name(name) = token
                && is_call
                && !is_function(name)
                && self.known.get(name).is_some()
            {
                self.skip_variables()?;
            }
            let atom = match token {
                Token::Number(digits) => literal(digits).map(|number| self.program.number(number).into()),
                Token::Name(name) if !is_call || self.lexer.token != Token::Open => self.named(name),
                _ => {
                    let function =
                        if let Token::Name(name) = token { self.lexer.advance().map(|()| Some(name))? } else { None };
                    check_nesting(&self.lexer, start, open.len())?;
                    control::grow(&mut open, 1);
                    open.push((start, function, take(&mut sum)));
                    continue;
                }
            };
            let mut atom = atom.map_err(|error| self.lexer.locate(start, error))?;
            let mut is_number = matches!(token, Token::Number(_));
            // Each turn ends one atom. A closing bracket makes the sum so far the next.
            loop {
                if self.lexer.token == Token::Prime {
                    if is_number || sum.power.is_some() {
                        let cause = "a prime must follow a name or a bracket that is no exponent: write (f^2)' or f'^2";
                        return Err(self.lexer.syntax_error(self.lexer.start, cause));
                    }
                    atom = self.primed(atom)?;
                }
                if self.lexer.token == Token::Power && sum.power.is_some() {
                    return Err(self
                        .lexer
                        .syntax_error(self.lexer.start, "a^b^c may mean (a^b)^c or a^(b^c): add brackets"));
                } else if self.lexer.take(Token::Power)? {
                    sum.power = Some(Power { base: atom, offset: start, is_negative: false });
                    break;
                }
                start = sum.power.as_ref().map_or(start, |power| power.offset);
                let is_bare = take(&mut is_number) && sum.power.is_none();
                let divides = sum.joints.divides();
                let has_next = sum.joints.advance(&mut self.lexer, is_bare, !open.is_empty())?;
                self.join(&mut sum, atom, divides).map_err(|error| self.lexer.locate(start, error))?;
                if has_next {
                    break;
                }
                let product = sum.product.take().unwrap_or(ZERO.into());
                control::grow(&mut sum.terms, 1);
                sum.terms.push(if take(&mut sum.is_negative) { product.opposite(self.program) } else { product });
                if let Token::Plus | Token::Minus = self.lexer.token {
                    break;
                }
                let mut inner =
                    Quotient::sum(self.program, &sum.terms).map_err(|error| self.lexer.locate(start, error))?;
                if let Some((_, Some(function), _)) = open.last()
                    && DERIVATIVES.contains(function)
                {
                    inner = self.differentiated(inner)?;
                }
                let Some((offset, function, outer)) =
                    self.lexer.closes(open.pop().map(|bracket| (bracket.0, bracket)))?
                else {
                    return Ok(inner);
                };
                sum = outer;
                start = offset;
                atom = self.called(function, inner).map_err(|error| self.lexer.locate(offset, error))?;
            }
        }
    }

    pub fn expect(&mut self, token: Token, wanted: &str) -> Result<()> {
        if self.lexer.take(token)? { Ok(()) } else { Err(self.lexer.expected(wanted)) }
    }
}

/// Reads an expression, or the difference of the sides of an equation.
pub fn parse_series(program: &mut Program, names: &NamedSeries, text: &str) -> Result<Quotient> {
    let source = Source::new(text, 0)?;
    let mut reader = Reader::new(program, names, &source)?;
    reader.check_comments(&source)?;
    skip_assignment(&mut reader.lexer, &reader.known, Subject::Series)?;
    let mut series = reader.sum()?;
    if reader.lexer.take(Token::Equals)? {
        let right = reader.sum()?;
        series = series.sub(reader.program, &right)?;
    }
    reader.lexer.finish().map(|()| series)
}
