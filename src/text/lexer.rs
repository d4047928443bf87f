//! Cuts a text into tokens, and turns offsets into the positions that messages give.
//!
//! Spellings end here: the parser sees one token for each meaning, however it was written.

use crate::control::{self, Error, ErrorKind, Result, bail};

/// The most characters of the input that a message repeats.
const MAX_QUOTED: usize = 40;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Token<'a> {
    /// Digits, with at most one decimal point.
    Number(&'a str),
    Name(&'a str),
    Plus,
    Minus,
    Times,
    Over,
    Power,
    Open,
    Close,
    Semicolon,
    Comma,
    Equals,
    End,
}

/// A text and its current token.
pub struct Lexer<'a> {
    text: &'a str,
    pub token: Token<'a>,
    /// The offset in bytes of the current token.
    pub start: usize,
    end: usize,
}

fn starts_name(byte: u8) -> bool {
    byte.is_ascii_alphabetic() || byte == b'_'
}

fn continues_name(byte: u8) -> bool {
    starts_name(byte) || byte.is_ascii_digit()
}

/// A piece of the input, made fit for a message of one line.
pub fn quoted(text: &str) -> String {
    let shown = |c: char| if c.is_control() { c.escape_default().to_string() } else { c.to_string() };
    let head: String = text.chars().take(MAX_QUOTED).map(shown).collect();
    format!("'{head}{}'", if text.chars().nth(MAX_QUOTED).is_some() { "..." } else { "" })
}

/// Refuses names that would not be read back as distinct variables.
pub fn check_names(names: &[&str]) -> Result<()> {
    for (index, name) in names.iter().enumerate() {
        control::work(index + name.len());
        if !name.bytes().next().is_some_and(starts_name) || !name.bytes().all(continues_name) {
            bail!(Invalid, "{} cannot name a variable: use a letter, then letters, digits or '_'", quoted(name));
        }
        if names[..index].contains(name) {
            bail!(Invalid, "two variables have the name {}", quoted(name));
        }
    }
    Ok(())
}

/// Refuses a variable that has the name of the generator of the field.
pub fn check_generator(generator: Option<&str>, names: &[&str]) -> Result<()> {
    if let Some(name) = generator.filter(|generator| names.contains(generator)) {
        bail!(Invalid, "{} names both a variable and the generator of the field: rename one", quoted(name));
    }
    Ok(())
}

impl<'a> Lexer<'a> {
    /// Stands on the first token at or after the offset `from`.
    pub fn new(text: &'a str, from: usize) -> Result<Self> {
        let mut lexer = Self { text, token: Token::End, start: from, end: from };
        lexer.advance()?;
        Ok(lexer)
    }

    /// The offset of the first byte from `from` on that is not of a class.
    fn skip(&self, from: usize, class: impl Fn(u8) -> bool) -> usize {
        from + self.text.as_bytes()[from..].iter().take_while(|&&byte| class(byte)).count()
    }

    pub fn advance(&mut self) -> Result<()> {
        let start = self.skip(self.end, |byte| byte.is_ascii_whitespace());
        let (token, end) = match self.text.as_bytes()[start..] {
            [] => (Token::End, start),
            [b'*', b'*', ..] => (Token::Power, start + 2),
            [b'^', ..] => (Token::Power, start + 1),
            [b'+', ..] => (Token::Plus, start + 1),
            [b'-', ..] => (Token::Minus, start + 1),
            [b'*', ..] => (Token::Times, start + 1),
            [b'/', ..] => (Token::Over, start + 1),
            [b'(', ..] => (Token::Open, start + 1),
            [b')', ..] => (Token::Close, start + 1),
            [b';', ..] => (Token::Semicolon, start + 1),
            [b',', ..] => (Token::Comma, start + 1),
            [b'=', ..] => (Token::Equals, start + 1),
            [b'0'..=b'9', ..] | [b'.', b'0'..=b'9', ..] => {
                let mut end = self.skip(start, |byte| byte.is_ascii_digit());
                if let [b'.', b'0'..=b'9', ..] = self.text.as_bytes()[end..] {
                    end = self.skip(end + 1, |byte| byte.is_ascii_digit());
                }
                (Token::Number(&self.text[start..end]), end)
            }
            [first, ..] if starts_name(first) => {
                let end = self.skip(start, continues_name);
                (Token::Name(&self.text[start..end]), end)
            }
            _ => {
                let character: String = self.text[start..].chars().take(1).collect();
                return Err(self.syntax_error(start, format!("unexpected character {}", quoted(&character))));
            }
        };
        control::work(20 + end - self.end);
        (self.token, self.start, self.end) = (token, start, end);
        Ok(())
    }

    /// Moves past the current token if it is this one.
    pub fn take(&mut self, token: Token) -> Result<bool> {
        let found = self.token == token;
        if found {
            self.advance()?;
        }
        Ok(found)
    }

    /// Whether the current token is the `O` of `O(`.
    pub fn is_big_o(&self) -> bool {
        matches!(self.token, Token::Name("O")) && self.text[self.end..].trim_ascii_start().starts_with('(')
    }

    /// Moves past a sign if there is one, and tells whether it was a minus.
    pub fn take_sign(&mut self) -> Result<bool> {
        Ok(!self.take(Token::Plus)? && self.take(Token::Minus)?)
    }

    /// After a sum: moves past the `)` of the innermost open bracket, which comes with its offset. `None` if none is
    /// open.
    pub fn closes<T>(&mut self, innermost: Option<(usize, T)>) -> Result<Option<T>> {
        match (self.token, innermost) {
            (Token::Close, Some((_, bracket))) => self.advance().map(|()| Some(bracket)),
            (Token::Close, None) => Err(self.syntax_error(self.start, "unbalanced bracket: ')' closes nothing")),
            (Token::End | Token::Semicolon, Some((offset, _))) => {
                Err(self.syntax_error(offset, "unbalanced bracket: '(' is never closed"))
            }
            (_, Some(_)) => Err(self.expected("an operator or ')'")),
            (_, None) => Ok(None),
        }
    }

    /// Puts the position of `offset`, in characters from 1, in front of an error.
    pub fn locate(&self, offset: usize, error: Error) -> Error {
        let before = &self.text[..offset];
        let column = before.chars().rev().take_while(|&c| c != '\n').count() + 1;
        if self.text.trim_end().contains('\n') || before.contains('\n') {
            error.within(format_args!("line {}, column {column}", before.matches('\n').count() + 1))
        } else {
            error.within(format_args!("position {column}"))
        }
    }

    pub fn syntax_error(&self, offset: usize, cause: impl Into<String>) -> Error {
        self.locate(offset, Error::new(ErrorKind::Syntax, cause))
    }

    /// The error for a current token that is not what the grammar wants.
    pub fn expected(&self, wanted: &str) -> Error {
        let found = match self.token {
            Token::End => "the end of the input".to_owned(),
            _ => quoted(&self.text[self.start..self.end]),
        };
        self.syntax_error(self.start, format!("syntax error: expected {wanted}, found {found}"))
    }
}
