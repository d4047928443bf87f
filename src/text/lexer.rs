//! Cuts a plain text into tokens, and words into known names.

use super::names::{Indexed, Known, Spelling, continues_name, is_function, quoted, starts_name};
use super::source::Source;
use crate::control::{self, Error, ErrorKind, Result};

const SIGNS_OR_COMMENT: &str = "'--' may mean two signs or a comment: write '+' for the one, and '#' for the other";

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Token<'a> {
    /// Digits, with at most one decimal point.
    Number(&'a str),
    Name(&'a str),
    Plus,
    Minus,
    Times,
    Slash,
    /// `//`, which binds more tightly than `/` in Julia.
    DoubleSlash,
    Power,
    Open,
    Close,
    Semicolon,
    Comma,
    /// `=` or `==`.
    Equals,
    /// `:=`.
    Becomes,
    Colon,
    /// The `'` of a derivative.
    Prime,
    End,
}

impl Token<'_> {
    pub fn starts_operand(self) -> bool {
        matches!(self, Self::Name(_) | Self::Number(_) | Self::Open)
    }

    pub fn ends_operand(self) -> bool {
        matches!(self, Self::Name(_) | Self::Number(_) | Self::Close)
    }
}

/// A text and its current token.
#[derive(Clone)]
pub struct Lexer<'a> {
    source: &'a Source<'a>,
    text: &'a str,
    pub token: Token<'a>,
    /// The offset in bytes of the current token.
    pub start: usize,
    end: usize,
    /// The end of the token before it.
    previous: usize,
    /// The end of the last word that was split into names and exponents.
    word_end: usize,
}

/// The other meaning that a number has together with the text after it, in some system.
#[inline(always)]
fn other_literal(number: &str, after: &[u8]) -> Option<&'static str> {
    const SCIENTIFIC: &str = "1e5 may mean 1*10^5 or 1*e^5: write the one that is meant";
    const OTHER_BASE: &str = "0x1b, 0b11 and 0o17 may mean a number in another base or a product: write it in decimal";
    match after {
        [b'e' | b'E', b'0'..=b'9', ..] | [b'e' | b'E', b'+' | b'-', b'0'..=b'9', ..] => Some(SCIENTIFIC),
        // PARI/GP puts a space before the exponent.
        [b' ', b'E', b'0'..=b'9', ..] | [b' ', b'E', b'+' | b'-', b'0'..=b'9', ..] if number.contains('.') => {
            Some(SCIENTIFIC)
        }
        [b'x' | b'X', digit, ..] if number == "0" && digit.is_ascii_hexdigit() => Some(OTHER_BASE),
        [b'b' | b'B' | b'o' | b'O', b'0'..=b'7', ..] if number == "0" => Some(OTHER_BASE),
        [b'_', ..] => Some("1_000 may mean one number or a product: leave out the '_'"),
        _ => None,
    }
}

/// Whether a statement ends where a text starts.
fn ends_statement(text: &str) -> bool {
    matches!(text.trim_ascii_start().as_bytes(), [] | [b';' | b':', ..])
}

impl<'a> Lexer<'a> {
    /// Stands on the first token.
    pub fn new(source: &'a Source<'a>) -> Result<Self> {
        let mut lexer =
            Self { source, text: &source.plain, token: Token::End, start: 0, end: 0, previous: 0, word_end: 0 };
        lexer.advance()?;
        Ok(lexer)
    }

    /// The offset of the first byte from `from` on that is not of a class.
    fn skip(&self, from: usize, class: impl Fn(u8) -> bool) -> usize {
        from + self.text.as_bytes()[from..].iter().take_while(|&&byte| class(byte)).count()
    }

    /// The end of the number that starts at an offset.
    #[inline(always)]
    fn number_end(&self, start: usize) -> Result<usize> {
        let bytes = self.text.as_bytes();
        let mut end = self.skip(start, |byte| byte.is_ascii_digit());
        if let [b'.', b'0'..=b'9', ..] = bytes[end..] {
            end = self.skip(end + 1, |byte| byte.is_ascii_digit());
        }
        match other_literal(&self.text[start..end], &bytes[end..]) {
            Some(cause) => Err(self.syntax_error(start, cause)),
            None => Ok(end),
        }
    }

    pub fn advance(&mut self) -> Result<()> {
        let start = self.skip(self.end, |byte| byte.is_ascii_whitespace());
        let (token, end) = match self.text.as_bytes()[start..] {
            [] => (Token::End, start),
            // The digits in a word that was split are an exponent, whose sign takes no room.
            [b'0'..=b'9', ..] if start < self.word_end && self.token != Token::Power => (Token::Power, start),
            [b'0'..=b'9', ..] if start < self.word_end => {
                let end = self.skip(start, |byte| byte.is_ascii_digit());
                (Token::Number(&self.text[start..end]), end)
            }
            [b'=', b'=', ..] => (Token::Equals, start + 2),
            [b':', b'=', ..] => (Token::Becomes, start + 2),
            [b':', ..] => (Token::Colon, start + 1),
            [b'*', b'*', ..] => (Token::Power, start + 2),
            [b'^', ..] => (Token::Power, start + 1),
            [b'+', ..] => (Token::Plus, start + 1),
            [b'-', b'-', next, ..] if next == b' ' || start > self.end && starts_name(next) => {
                return Err(self.syntax_error(start, SIGNS_OR_COMMENT));
            }
            [b'-', ..] => (Token::Minus, start + 1),
            [b'*', ..] => (Token::Times, start + 1),
            [b'/', b'/', ..] => (Token::DoubleSlash, start + 2),
            [b'/', ..] => (Token::Slash, start + 1),
            [b'(' | b'{', ..] => (Token::Open, start + 1),
            [b')' | b'}', ..] => (Token::Close, start + 1),
            [b'\'', ..] => (Token::Prime, start + 1),
            [b';', ..] => (Token::Semicolon, start + 1),
            [b',', ..] => (Token::Comma, start + 1),
            [b'=', ..] => (Token::Equals, start + 1),
            [b'0'..=b'9', ..] | [b'.', b'0'..=b'9', ..] => {
                let end = self.number_end(start)?;
                (Token::Number(&self.text[start..end]), end)
            }
            [b'_', b'0'..=b'9', ..] if self.token.ends_operand() => {
                return Err(self.syntax_error(start, "an index must follow its name directly: write x_1^2"));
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
        self.previous = self.end;
        self.token = token;
        self.start = start;
        self.end = end;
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

    /// The plain text of the current token.
    pub fn spelling(&self) -> &'a str {
        &self.text[self.start..self.end]
    }

    /// The plain text between the last token and the current one.
    pub fn gap(&self) -> &'a str {
        &self.text[self.previous..self.start]
    }

    /// The text inside a round bracket that follows the current token, and all after it. LaTeX may put a group first.
    fn after_bracket(&self) -> Option<&'a str> {
        let after = self.text[self.end..].trim_ascii_start();
        after.strip_prefix('{').unwrap_or(after).trim_ascii_start().strip_prefix('(')
    }

    /// Whether a round bracket follows the current token, as it does the name of a function.
    pub fn is_before_bracket(&self) -> bool {
        self.after_bracket().is_some()
    }

    /// Whether a space follows the current token.
    pub fn is_before_space(&self) -> bool {
        self.text[self.end..].starts_with(' ')
    }

    /// Whether the statement ends after the current token.
    pub fn is_last(&self) -> bool {
        ends_statement(&self.text[self.end..])
    }

    /// Whether the rest of the statement is a space and a number in brackets, as a paper numbers its equations.
    pub fn is_equation_number(&self) -> bool {
        if self.spelling() != "(" || self.gap().is_empty() {
            return false;
        }
        let after = self.text[self.end..].trim_start_matches(|letter: char| letter.is_ascii_digit() || letter == '.');
        after.strip_prefix(')').is_some_and(ends_statement)
    }

    /// Whether a group of LaTeX follows the current token.
    pub fn is_before_group(&self) -> bool {
        self.text[self.end..].trim_ascii_start().starts_with('{')
    }

    /// Whether a bracket follows that holds one word or one whole number, with or without a minus sign.
    fn is_before_argument(&self) -> bool {
        let Some(inside) = self.after_bracket().map(str::trim_ascii_start) else { return false };
        let inside = inside.strip_prefix('-').unwrap_or(inside).trim_ascii_start();
        let is_number = inside.starts_with(|first: char| first.is_ascii_digit());
        let class = |&byte: &u8| if is_number { byte.is_ascii_digit() } else { continues_name(byte) };
        let len = inside.bytes().take_while(class).count();
        len > 0 && inside[len..].trim_ascii_start().starts_with(')')
    }

    /// The variable that the current word makes with indices in brackets after it.
    pub fn indexed(&self) -> Option<Indexed> {
        Indexed::new(self.spelling(), &self.text[self.end..])
    }

    /// Makes those indices a part of the current token.
    pub fn include_indices(&mut self, indexed: &Indexed) {
        self.end += indexed.len;
    }

    /// If the current word is a known name, or a product of such, stands on the first and gives it.
    pub fn known_name(&mut self, known: &Known<'a>) -> Result<Option<&'a str>> {
        let word = self.spelling();
        if let Some(indexed) = self.indexed()
            && known.get(word).is_none()
            && let Spelling::StartsWith { name, len } = known.spelling(&indexed.name)
            && len == indexed.name.len()
        {
            self.include_indices(&indexed);
            self.token = Token::Name(name);
            return Ok(Some(name));
        }
        match known.spelling(word) {
            Spelling::StartsWith { len, .. } if len < word.len() && self.is_before_bracket() && is_function(word) => {
                Ok(None)
            }
            Spelling::StartsWith { name, len } => {
                self.token = Token::Name(name);
                self.word_end = self.end;
                self.end = self.start + len;
                Ok(Some(name))
            }
            Spelling::Ambiguous([a, b]) => {
                let cause = format!("{} may hold the name {a} or the name {b}: write each '*'", quoted(word));
                Err(self.syntax_error(self.start, cause))
            }
            Spelling::Unknown => Ok(None),
        }
    }

    /// On a variable: refuses `x(2)` and `y(x)`.
    pub fn check_no_argument(&self) -> Result<()> {
        if self.is_before_argument() {
            let name = self.spelling();
            let cause = format!("{name}(...) may mean an index, an argument or a product: write '*' for a product");
            return Err(self.syntax_error(self.start, cause));
        }
        Ok(())
    }

    /// Moves past the `;` or `:` that ends a statement, and refuses anything further.
    pub fn finish(&mut self) -> Result<()> {
        let mut ahead = self.clone();
        if !ahead.take(Token::Semicolon)? {
            ahead.take(Token::Colon)?;
        }
        if ahead.token == Token::End { Ok(()) } else { Err(self.expected("an operator")) }
    }

    /// Whether the current token is the `O` of `O(`.
    pub fn is_big_o(&self) -> bool {
        self.token == Token::Name("O") && self.text[self.end..].trim_ascii_start().starts_with(['(', '{'])
    }

    /// Whether the current token is the `Mod` of `Mod(`.
    pub fn is_residue_class(&self) -> bool {
        self.token == Token::Name("Mod") && self.is_before_bracket()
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

    /// Says where in the original text an offset lies.
    pub fn locate(&self, offset: usize, error: Error) -> Error {
        self.source.locate(offset, error)
    }

    pub fn syntax_error(&self, offset: usize, cause: impl Into<String>) -> Error {
        self.locate(offset, Error::new(ErrorKind::Syntax, cause))
    }

    /// The error for a current token that is not what the grammar wants.
    pub fn expected(&self, wanted: &str) -> Error {
        let found = match self.token {
            Token::End => "the end of the input".to_owned(),
            _ => quoted(self.source.original(self.start..self.end)),
        };
        self.syntax_error(self.start, format!("syntax error: expected {wanted}, found {found}"))
    }
}
