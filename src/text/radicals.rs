//! Finds the square roots of rational numbers in a text: `I`, `sqrt(2)`, `\sqrt{2}`, `√2` and `2^(1/2)`.

use std::ops::Range;

use super::assignment::Head;
use super::lexer::{Lexer, Token};
use super::number::literal;
use super::source::Source;
use crate::control::{self, Result};
use crate::field::Rational;

/// A square root of a rational number. That of a negative number is I times a positive root.
pub struct Radical {
    /// Where it stands in the text.
    pub range: Range<usize>,
    pub radicand: Rational,
    /// Whether it is spelled `I`.
    pub is_letter: bool,
}

/// Moves past a number, or a fraction of two.
fn take_fraction(lexer: &mut Lexer) -> Result<Option<Rational>> {
    let Token::Number(digits) = lexer.token else { return Ok(None) };
    let numerator = literal(digits)?;
    lexer.advance()?;
    if !lexer.take(Token::Slash)? && !lexer.take(Token::DoubleSlash)? {
        return Ok(Some(numerator));
    }
    let Token::Number(digits) = lexer.token else { return Ok(None) };
    let denominator = literal(digits)?;
    lexer.advance()?;
    Ok((!denominator.is_zero()).then(|| numerator / denominator))
}

/// Moves onto the bracket that closes a rational number in brackets.
fn bracketed_number(lexer: &mut Lexer) -> Result<Option<Rational>> {
    if !lexer.take(Token::Open)? {
        return Ok(None);
    }
    let is_negative = lexer.take_sign()?;
    let number = take_fraction(lexer)?.filter(|_| lexer.token == Token::Close);
    Ok(number.map(|number| if is_negative { -number } else { number }))
}

/// If `sqrt(n)` or `n^(1/2)` starts at the current token, moves onto its last bracket and gives n.
fn take_root(lexer: &mut Lexer) -> Result<Option<Rational>> {
    let mut ahead = lexer.clone();
    ahead.advance()?;
    let radicand = match lexer.token {
        Token::Name("sqrt") => bracketed_number(&mut ahead)?,
        Token::Number(digits) if ahead.take(Token::Power)? => {
            let is_half = bracketed_number(&mut ahead)?.is_some_and(|exponent| (exponent.clone() + exponent).is_one());
            let mut after = ahead.clone();
            after.advance()?;
            (is_half && after.token != Token::Power).then(|| literal(digits)).transpose()?
        }
        _ => None,
    };
    if radicand.is_some() {
        *lexer = ahead;
    }
    Ok(radicand)
}

/// The radicals of a text. `I` is none if it only names the text, or stands with its neighbour `H` or `J`.
pub fn radicals_in(text: &str) -> Result<Vec<Radical>> {
    if !["I", "sqrt", "√", "1/2)", "1/2}", "1//2)"].iter().any(|sign| text.contains(sign)) {
        return Ok(Vec::new());
    }
    let source = Source::new(text, 0)?;
    let mut lexer = Lexer::new(&source)?;
    let names_text = Head::at(&lexer)?.is_some_and(|head| head.name == "I");
    let mut radicals = Vec::new();
    let mut has_neighbour = false;
    let mut previous = Token::End;
    while lexer.token != Token::End {
        let start = lexer.start;
        has_neighbour |= matches!(lexer.token, Token::Name(word) if word.contains(['H', 'J']));
        let is_letter = lexer.token == Token::Name("I");
        let radicand = match previous {
            _ if is_letter => Some(Rational::NEG_ONE),
            Token::Power => None,
            _ => take_root(&mut lexer)?,
        };
        if let Some(radicand) = radicand {
            let range = source.original_range(start..lexer.start + lexer.spelling().len());
            control::push(&mut radicals, Radical { range, radicand, is_letter });
        }
        previous = lexer.token;
        lexer.advance()?;
    }
    if has_neighbour || names_text && radicals.iter().filter(|radical| radical.is_letter).count() == 1 {
        radicals.retain(|radical| !radical.is_letter);
    }
    Ok(radicals)
}
