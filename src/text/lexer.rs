//! Cuts a plain text into tokens.

use super::source::Source;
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
    /// `=` or `==`.
    Equals,
    /// `:=`.
    Becomes,
    Colon,
    End,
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

/// A name, and the bytes that spell it.
type Piece<'a> = (&'a str, usize);

/// The first name of a word that is a product of known names, such as `xy` or `x2y3`. Digits are exponents unless a
/// known name has one, and then `x_2` spells `x2`. `Err` has two names with which it could go on.
fn first_piece<'a>(word: &str, known: &[&'a str]) -> std::result::Result<Option<Piece<'a>>, [&'a str; 2]> {
    let has_exponents = !known.iter().any(|name| name.bytes().any(|byte| byte.is_ascii_digit()));
    let (mut rest, mut first) = (word, None);
    while !rest.is_empty() {
        control::work(10 * known.len());
        let piece = |&name: &&'a str| {
            let (stem, index) = name.split_at(name.trim_end_matches(char::is_numeric).len());
            let indexed =
                || rest.strip_prefix(stem)?.strip_prefix('_')?.strip_prefix(index).filter(|_| !index.is_empty());
            let after = rest.strip_prefix(name).or_else(indexed)?;
            let is_whole = !after.starts_with(char::is_numeric) || has_exponents && !after.starts_with('0');
            is_whole.then_some((name, rest.len() - after.len()))
        };
        let mut pieces = known.iter().filter_map(piece);
        let Some(piece) = pieces.next() else { return Ok(None) };
        if let Some(other) = pieces.next() {
            return Err([piece.0, other.0]);
        }
        first = first.or(Some(piece));
        rest = rest[piece.1..].trim_start_matches(char::is_numeric);
    }
    Ok(first)
}

/// Whether a word looks like a short monomial that starts with one of some letters, as `y2z` does.
fn may_be_monomial(word: &str, is_letter: impl Fn(&str) -> bool) -> bool {
    word.bytes().filter(u8::is_ascii_alphabetic).count() <= 3 && !word.contains('_') && is_letter(&word[..1])
}

/// The distinct words of a text in the order of their first use, without a name that it is assigned to.
pub fn names_in(text: &str) -> Result<Vec<String>> {
    let source = Source::new(text, 0)?;
    let (mut lexer, mut seen, mut names) = (Lexer::new(&source)?, std::collections::BTreeSet::new(), Vec::new());
    let mut after = lexer.clone();
    if let (Token::Name(target), true) = (lexer.token, after.skip_assignment(&["x", "y"])?) {
        let (left, right) = after.text.split_at(after.start);
        let is_used = may_be_monomial(target, |letter| right.contains(letter))
            || right.split(|letter: char| !continues_name(letter as u8)).any(|word| word == target);
        lexer = if is_used && !left.contains([':', '(']) && target != "poly" { lexer } else { after };
    }
    while lexer.token != Token::End {
        if let Token::Name(name) = lexer.token
            && !lexer.is_big_o()
            && seen.insert(name)
        {
            control::grow(&mut names, 1);
            names.push(name.to_owned());
        }
        lexer.advance()?;
    }
    Ok(names)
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

    pub fn advance(&mut self) -> Result<()> {
        let start = self.skip(self.end, |byte| byte.is_ascii_whitespace());
        let (token, end) = match self.text.as_bytes()[start..] {
            [] => (Token::End, start),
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
        (self.token, self.start, self.end, self.previous) = (token, start, end, self.end);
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

    /// If the current word is a product of known names, stands on the first, and gives it.
    pub fn split_word(&mut self, known: &[&'a str]) -> Result<Option<&'a str>> {
        let word = &self.text[self.start..self.end];
        let first = first_piece(word, known).map_err(|[a, b]| {
            self.syntax_error(
                self.start,
                format!("{} may hold the name {a} or the name {b}: write each '*'", quoted(word)),
            )
        })?;
        if let Some((name, len)) = first {
            (self.token, self.word_end, self.end) = (Token::Name(name), self.end, self.start + len);
        }
        Ok(first.map(|piece| piece.0))
    }

    /// Moves past `f =`, `f(x, y) :=`, `poly f =` and the like, and tells whether it did. With a variable on its left,
    /// `=` is that of an equation.
    pub fn skip_assignment(&mut self, known: &[&'a str]) -> Result<bool> {
        let mut ahead = self.clone();
        let is_declared = !known.contains(&"poly") && ahead.take(Token::Name("poly"))?;
        let Token::Name(name) = ahead.token else { return Ok(false) };
        ahead.advance()?;
        if ahead.take(Token::Open)? {
            while let Token::Name(_) | Token::Comma = ahead.token {
                ahead.advance()?;
            }
            if !ahead.take(Token::Close)? {
                return Ok(false);
            }
        }
        let is_variable = known.contains(&name)
            || first_piece(name, known) != Ok(None)
            || may_be_monomial(name, |letter| known.contains(&letter));
        let is_assigned = ahead.token == Token::Becomes
            || &ahead.text[ahead.start..ahead.end] == "=" && (is_declared || !is_variable);
        if is_assigned {
            ahead.advance()?;
            *self = ahead;
        }
        Ok(is_assigned)
    }

    /// After a factor: whether another follows with no sign between them. `is_after_divisor` makes that ambiguous.
    pub fn is_beside(&self, is_in_brackets: bool, is_after_divisor: bool) -> Result<bool> {
        if !matches!(self.token, Token::Name(_) | Token::Number(_) | Token::Open) {
            return Ok(false);
        }
        let (before, after) = (self.text.as_bytes()[self.previous - 1], &self.text.as_bytes()[self.start..]);
        let is_scientific =
            matches!(after, [b'e' | b'E', b'0'..=b'9', ..] | [b'e' | b'E', b'+' | b'-', b'0'..=b'9', ..]);
        let cause = if !is_in_brackets && self.text[self.previous..self.start].contains(['\n', '\r', '\x0c']) {
            "syntax error: expected an operator. This line and the one before are two inputs"
        } else if matches!(self.token, Token::Number(_)) {
            "expected an operator: this number may be a factor, an exponent or more digits"
        } else if is_scientific && before.is_ascii_digit() && self.previous == self.start && self.start >= self.word_end
        {
            "1e5 may mean 1*10^5 or 1*e^5: write the one that is meant"
        } else if is_after_divisor {
            "a/bc may mean (a/b)*c or a/(b*c): add brackets"
        } else {
            return Ok(true);
        };
        Err(self.syntax_error(self.start, cause))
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
