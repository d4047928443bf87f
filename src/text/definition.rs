//! Reads the initial values and the differential equations that define some series.
//!
//! ```text
//! definition = statement { (";" | ",") statement }
//! statement  = name { "'" } "(" "0" { "," "0" } ")" "=" sum
//!            | ("d" "/" ("d" variable) name | ("d" name) "/" ("d" variable) | sum) "=" sum
//! ```
//!
//! The statements may come in any order. Each initial value makes a generator, so that an equation of the order n is a
//! system of n. The slopes that no initial value gives are unknown, and each equation must be linear in one of them.

use super::expression::{NamedSeries, Reader};
use super::lexer::{Lexer, Token};
use super::names::{quoted, starts_name};
use super::source::Source;
use crate::control::{self, Error, ErrorKind, Result, bail};
use crate::dalgebraic::program::{Id, Program};
use crate::dalgebraic::quotient::Quotient;
use crate::field::Rational;

/// The most initial values in one definition.
const MAX_GENERATORS: usize = 64;

const INITIAL_VALUE: &str = "an initial value such as f(0) = 1";

/// A name with some primes.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Derivative<'a> {
    pub name: &'a str,
    order: usize,
}

impl Derivative<'_> {
    fn spelled(self) -> String {
        format!("{}{}", self.name, "'".repeat(self.order))
    }
}

/// A slope that an equation must give.
struct Unknown<'a> {
    of: Derivative<'a>,
    generator: Id,
    variable: usize,
    /// The leaf that stands for it until then.
    leaf: Id,
}

/// A lexer at the start of each statement.
pub(super) fn statements<'a>(mut lexer: Lexer<'a>) -> Result<Vec<Lexer<'a>>> {
    let mut starts = Vec::new();
    let mut is_at_start = true;
    let mut depth = 0;
    while lexer.token != Token::End {
        let separates = lexer.token == Token::Semicolon || lexer.token == Token::Comma && depth == 0;
        if is_at_start && !separates {
            control::push(&mut starts, lexer.clone());
        }
        is_at_start = separates;
        depth += i64::from(lexer.token == Token::Open) - i64::from(lexer.token == Token::Close);
        lexer.advance()?;
    }
    Ok(starts)
}

/// If a statement gives an initial value: what it is the value of, and a lexer on the first argument.
pub(super) fn initial_head<'a>(start: &Lexer<'a>) -> Result<Option<(Derivative<'a>, Lexer<'a>)>> {
    let mut lexer = start.clone();
    let Token::Name(name) = lexer.token else { return Ok(None) };
    lexer.advance()?;
    let mut order = 0;
    while lexer.take(Token::Prime)? {
        order += 1;
    }
    if !lexer.take(Token::Open)? {
        return Ok(None);
    }
    let mut ahead = lexer.clone();
    while let Token::Number(_) | Token::Comma = ahead.token {
        ahead.advance()?;
    }
    let is_value = ahead.take(Token::Close)? && ahead.token == Token::Equals;
    Ok(is_value.then_some((Derivative { name, order }, lexer)))
}

/// The left side `d/dx F` or `dF/dx`.
pub(super) struct Leibniz<'a> {
    /// The words `d` or `dF`, and `dx`.
    pub words: [&'a str; 2],
    /// A lexer on the token after them.
    after: Lexer<'a>,
}

impl<'a> Leibniz<'a> {
    /// The one that starts a statement, if there is one.
    pub fn at(start: &Lexer<'a>) -> Result<Option<Self>> {
        let mut after = start.clone();
        let Token::Name(first) = after.token else { return Ok(None) };
        after.advance()?;
        let has_slash = after.take(Token::Slash)?;
        let Token::Name(second) = after.token else { return Ok(None) };
        after.advance()?;
        let is_differential = matches!(second.as_bytes(), [b'd', initial, ..] if starts_name(*initial));
        let is_derivative = has_slash && first.starts_with('d') && is_differential;
        Ok(is_derivative.then_some(Self { words: [first, second], after }))
    }
}

impl<'a> Reader<'a> {
    fn end_statement(&self) -> Result<()> {
        match self.lexer.token {
            Token::Semicolon | Token::Comma | Token::End => Ok(()),
            _ => Err(self.lexer.expected("an operator or ';'")),
        }
    }

    /// Reads `0) = value`.
    fn initial_value(&mut self) -> Result<Rational> {
        self.expect(Token::Number("0"), INITIAL_VALUE)?;
        while self.lexer.take(Token::Comma)? {
            self.expect(Token::Number("0"), INITIAL_VALUE)?;
        }
        self.expect(Token::Close, INITIAL_VALUE)?;
        self.expect(Token::Equals, INITIAL_VALUE)?;
        let start = self.lexer.start;
        let value = self.sum()?;
        self.end_statement()?;
        value.number(self.program).cloned().ok_or_else(|| {
            self.lexer.locate(start, Error::new(ErrorKind::Invalid, "an initial value must be a rational constant"))
        })
    }

    /// Reads the left side of an equation.
    fn left_side(&mut self) -> Result<Quotient> {
        let Some(Leibniz { words: [first, second], after }) = Leibniz::at(&self.lexer)? else { return self.sum() };
        let start = self.lexer.start;
        self.lexer = after;
        let Some(variable) = self.variable(&second[1..]) else {
            return Err(self.lexer.syntax_error(start, format!("expected d and a variable, found {}", quoted(second))));
        };
        let name = match (&first[1..], self.lexer.token) {
            ("", Token::Name(name)) => self.lexer.advance().map(|()| name)?,
            ("", _) => return Err(self.lexer.expected("the name being defined")),
            (name, _) => name,
        };
        self.skip_variables()?;
        let series = self.named(name).and_then(|series| self.derivative(&series, variable));
        series.map_err(|error| self.lexer.locate(start, error))
    }

    /// How a message names an unknown slope.
    fn shown(&self, unknown: &Unknown) -> String {
        match unknown.of.order {
            0 => format!("d/d{} {}", self.names[unknown.variable].0, unknown.of.name),
            _ => unknown.of.spelled() + "'",
        }
    }

    /// Solves an equation for the one unknown slope in it, which then is unknown no more.
    fn solve(&mut self, sides: [Quotient; 2], unknowns: &mut Vec<Unknown>) -> Result<()> {
        let sides = [sides[0].regular(self.program)?, sides[1].regular(self.program)?];
        let used = sides.map(|side| self.program.missing(side, |_| false));
        let is_used = |unknown: &Unknown| used.iter().any(|nodes| nodes.binary_search(&unknown.leaf).is_ok());
        let unknown = match Vec::from_iter((0..unknowns.len()).filter(|&index| is_used(&unknowns[index])))[..] {
            [index] => unknowns.remove(index),
            [] => bail!(
                Invalid,
                "this equation gives no new derivative: there are two equations for one, or an initial value too many"
            ),
            [first, second, ..] => {
                let [first, second] = [first, second].map(|index| self.shown(&unknowns[index]));
                bail!(Invalid, "this equation has both {first} and {second}: each needs an equation of its own")
            }
        };
        let [Some([a, b]), Some([c, d])] = sides.map(|side| self.program.linear_parts(side, unknown.leaf)) else {
            bail!(Invalid, "the equation must be linear in {}", self.shown(&unknown));
        };
        // The equation is a + b w = c + d w.
        let dividend = Quotient::from(self.program.sub(c, a));
        let divisor = Quotient::from(self.program.sub(b, d));
        let slope = dividend.div(self.program, &divisor)?.regular(self.program)?;
        self.slopes.insert((unknown.generator, unknown.variable), slope);
        Ok(())
    }

    /// Makes a generator of each initial value. Gives the generators, and their unknown slopes.
    fn declare(&mut self, values: &[(Derivative<'a>, Rational)]) -> Result<(Vec<Id>, Vec<Unknown<'a>>)> {
        let generators: Vec<_> = values.iter().map(|(_, value)| self.program.unknown(value.clone())).collect();
        let position = |wanted: Derivative| values.iter().position(|(own, _)| *own == wanted);
        let mut unknowns = Vec::new();
        for (index, (&(of, _), &generator)) in values.iter().zip(&generators).enumerate() {
            if position(of) != Some(index) {
                bail!(Invalid, "there are two values for {}(0)", of.spelled());
            } else if of.order == 0 {
                self.add_name(of.name, generator)?;
            } else if self.program.variables > 1 {
                bail!(Invalid, "{} needs one variable: in several, each equation is of the first order", of.spelled());
            } else if let lower = (Derivative { order: of.order - 1, ..of })
                && position(lower).is_none()
            {
                bail!(Invalid, "the initial value {}(0) is missing", lower.spelled());
            }
            if let Some(next) = position(Derivative { order: of.order + 1, ..of }) {
                self.slopes.insert((generator, 0), generators[next]);
                continue;
            }
            for variable in 0..self.program.variables {
                let leaf = self.program.unknown(Rational::ZERO);
                self.slopes.insert((generator, variable), leaf);
                unknowns.push(Unknown { of, generator, variable, leaf });
            }
        }
        Ok((generators, unknowns))
    }
}

/// Gives the new names, with primes for derivatives, and their generators. The equations of these have a solution.
pub fn parse_definition(program: &mut Program, names: &NamedSeries, text: &str) -> Result<Vec<(String, Quotient)>> {
    let source = Source::new(text, 0)?;
    let mut reader = Reader::new(program, names, &source)?;
    let start = reader.lexer.clone();
    let mut values = Vec::new();
    let mut equations = Vec::new();
    for statement in statements(start.clone())? {
        let Some((of, arguments)) = initial_head(&statement)? else {
            control::push(&mut equations, statement);
            continue;
        };
        if values.len().max(of.order) >= MAX_GENERATORS {
            bail!(Limit, "a definition has at most {MAX_GENERATORS} initial values");
        }
        reader.lexer = arguments;
        values.push((of, reader.initial_value()?));
    }
    if values.is_empty() {
        return Err(start.expected(INITIAL_VALUE));
    }
    let (generators, mut unknowns) = reader.declare(&values)?;
    reader.check_comments(&source)?;

    for equation in equations {
        let offset = equation.start;
        reader.lexer = equation;
        let left = reader.left_side()?;
        reader.expect(Token::Equals, "an equation such as f' = ... or d/dx f = ...")?;
        let right = reader.sum()?;
        reader.end_statement()?;
        reader.solve([left, right], &mut unknowns).map_err(|error| reader.lexer.locate(offset, error))?;
    }
    if let Some(unknown) = unknowns.first() {
        bail!(Invalid, "the equation for {} is missing: each name needs one in each variable", reader.shown(unknown));
    }

    let Reader { program, slopes, .. } = reader;
    for &generator in &generators {
        let own = (0..program.variables).map(|variable| slopes[&(generator, variable)]);
        program.set_slopes(generator, &own.collect::<Vec<_>>());
    }
    for ((Derivative { name, .. }, _), &generator) in values.iter().zip(&generators) {
        if let Some([x, y]) = program.incompatibility(generator).map(|pair| pair.map(|variable| &names[variable].0)) {
            bail!(
                Invalid,
                "the equations for d/d{x} {name} and d/d{y} {name} are not compatible: no series with this initial value solves both"
            );
        }
    }
    Ok(values.iter().zip(generators).map(|((of, _), generator)| (of.spelled(), generator.into())).collect())
}
