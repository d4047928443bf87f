//! Respells a text in the plain ASCII that the lexer reads, and finds the original of each place for messages.
//!
//! Comments, broken lines, LaTeX and the symbols of web pages end here.

use std::borrow::Cow;
use std::ops::Range;

use super::expression::is_function;
use super::lexer::quoted;
use crate::control::{self, Error, ErrorKind, Result};

/// The characters that an excerpt shows on each side of its caret.
const CONTEXT: usize = 36;

const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻";
const SUBSCRIPTS: &str = "₀₁₂₃₄₅₆₇₈₉";

pub struct Source<'a> {
    original: &'a str,
    pub plain: Cow<'a, str>,
    /// Offsets in `plain` from which the two texts run together for a while, each with that in the original.
    anchors: Vec<[usize; 2]>,
}

/// What a closing brace ends.
#[derive(PartialEq)]
enum Brace {
    Group,
    Numerator,
    Denominator,
}

/// The error is the cause alone.
type Spelled = std::result::Result<(), String>;

struct Speller<'a> {
    rest: &'a str,
    plain: Vec<u8>,
    braces: Vec<Brace>,
    dollars: usize,
}

fn is_special(bytes: &[u8]) -> bool {
    matches!(bytes, [b'\\' | b'#' | b'{' | b'}' | b'$' | 0x80.., ..] | [b'/', b'/', ..] | [b'_', b'{' | 0x80.., ..])
}

fn script(alphabet: &str, letter: char) -> Option<u8> {
    alphabet.chars().position(|own| own == letter).map(|index| b"0123456789+-"[index])
}

impl<'a> Speller<'a> {
    fn take(&mut self, prefix: &str) -> bool {
        self.rest.strip_prefix(prefix).map(|rest| self.rest = rest).is_some()
    }

    fn take_while(&mut self, class: impl Fn(char) -> bool) -> &'a str {
        let taken;
        (taken, self.rest) = self.rest.split_at(self.rest.find(|letter| !class(letter)).unwrap_or(self.rest.len()));
        control::work(5 * taken.len());
        taken
    }

    fn put(&mut self, bytes: &[u8]) {
        control::grow(&mut self.plain, bytes.len());
        self.plain.extend_from_slice(bytes);
    }

    fn take_script(&mut self, alphabet: &str) {
        for letter in self.take_while(|letter| script(alphabet, letter).is_some()).chars() {
            self.put(script(alphabet, letter).as_slice());
        }
    }

    /// The index of a name, as in `phi_1` or `x_{12}`.
    fn index(&mut self) {
        let is_braced = self.take("_{");
        if is_braced || self.take("_") {
            let digits = self.take_while(|letter| letter.is_ascii_digit());
            self.put(b"_");
            self.put(digits.as_bytes());
            if is_braced && !self.take("}") {
                self.put(b"{");
            }
        }
    }

    fn phi(&mut self) {
        self.put(b" phi");
        self.index();
    }

    /// An argument of `\frac`: a group, or one digit or letter.
    fn argument(&mut self, part: Brace) -> Spelled {
        self.take_while(|letter| letter == ' ');
        self.put(if part == Brace::Numerator { b"((" } else { b")/(" });
        if self.take("{") {
            control::grow(&mut self.braces, 1);
            self.braces.push(part);
            return Ok(());
        }
        let Some(&letter) = self.rest.as_bytes().first().filter(|letter| letter.is_ascii_alphanumeric()) else {
            return Err("\\frac needs two arguments in braces".into());
        };
        self.put(&[letter]);
        self.rest = &self.rest[1..];
        self.close(part)
    }

    fn close(&mut self, part: Brace) -> Spelled {
        match part {
            Brace::Group => self.put(b")"),
            Brace::Numerator => self.argument(Brace::Denominator)?,
            Brace::Denominator => self.put(b"))"),
        }
        Ok(())
    }

    /// Whether a whole number stands before a fraction that starts with a digit.
    fn is_mixed_number(&self) -> bool {
        let mut before = self.plain.trim_ascii_end().iter().rev().peekable();
        before.peek().is_some_and(|byte| byte.is_ascii_digit())
            && before.find(|byte| !byte.is_ascii_digit()).is_none_or(|byte| b"+-*/(= ".contains(byte))
            && self.rest.trim_start_matches([' ', '{']).starts_with(char::is_numeric)
    }

    /// What follows a backslash.
    fn command(&mut self) -> Spelled {
        if ["\r\n", "\n", "\r"].iter().any(|end| self.take(end)) {
            // Magma indents what it has broken.
            self.take_while(|letter| letter == ' ' || letter == '\t');
            return Ok(());
        } else if [",", ";", ":", "!", " "].iter().any(|space| self.take(space)) {
            self.put(b" ");
            return Ok(());
        }
        match self.take_while(|letter| letter.is_ascii_alphabetic()) {
            "left" | "right" | "big" | "bigl" | "bigr" | "Big" | "Bigl" | "Bigr" | "quad" => self.put(b" "),
            "cdot" | "times" => self.put(b"*"),
            "frac" | "dfrac" | "tfrac" if self.is_mixed_number() => {
                return Err("a number before a fraction may mean a sum or a product: write the sign".into());
            }
            "frac" | "dfrac" | "tfrac" => self.argument(Brace::Numerator)?,
            "phi" | "varphi" => self.phi(),
            name if is_function(name) => {
                self.put(b" ");
                self.put(name.as_bytes());
            }
            name => return Err(format!("unknown command {}", quoted(&format!("\\{name}")))),
        }
        Ok(())
    }

    /// Respells what starts with a special character.
    fn special(&mut self) -> Spelled {
        let letter = self.rest.chars().next().unwrap_or(' ');
        if script(SUPERSCRIPTS, letter).is_some() {
            self.put(b"^(");
            self.take_script(SUPERSCRIPTS);
            self.put(b")");
            return Ok(());
        } else if script(SUBSCRIPTS, letter).is_some() {
            self.put(b"_");
            self.take_script(SUBSCRIPTS);
            return Ok(());
        } else if self.rest.starts_with("_{") {
            self.index();
            return Ok(());
        }
        self.rest = &self.rest[letter.len_utf8()..];
        match letter {
            '#' | '/' => drop(self.take_while(|letter| letter != '\n' && letter != '\r')),
            '\\' => self.command()?,
            '{' => {
                self.put(b"(");
                control::grow(&mut self.braces, 1);
                self.braces.push(Brace::Group);
            }
            '}' => self
                .braces
                .pop()
                .ok_or("unbalanced bracket: '}' closes nothing".into())
                .and_then(|part| self.close(part))?,
            '_' => self.put(b"_"),
            '−' | '–' => self.put(b"-"),
            '·' | '⋅' | '∙' | '×' | '∗' => self.put(b"*"),
            'φ' | 'ϕ' => self.phi(),
            '\u{feff}' | '\u{200b}' | '\u{2060}' => {}
            '\u{85}' | '\u{2028}' | '\u{2029}' => self.put(b"\n"),
            '$' => {
                self.take("$");
                self.dollars += 1;
                if self.dollars > 2 {
                    return Err("a second formula starts here".into());
                }
            }
            _ if letter.is_whitespace() => self.put(b" "),
            _ => return Err(format!("unexpected character {}", quoted(&letter.to_string()))),
        }
        Ok(())
    }
}

impl<'a> Source<'a> {
    /// The text from the offset `from` on.
    pub fn new(original: &'a str, from: usize) -> Result<Self> {
        let mut source = Self { original, plain: original[from..].into(), anchors: vec![[0, from]] };
        let mut speller = Speller { rest: &original[from..], plain: Vec::new(), braces: Vec::new(), dollars: 0 };
        loop {
            let (bytes, start) = (speller.rest.as_bytes(), original.len() - speller.rest.len());
            let len = (0..bytes.len()).find(|&at| is_special(&bytes[at..])).unwrap_or(bytes.len());
            control::work(20 + len);
            if start == from && len == bytes.len() {
                return Ok(source);
            }
            speller.put(&bytes[..len]);
            speller.rest = &speller.rest[len..];
            if speller.rest.is_empty() && speller.braces.is_empty() {
                source.plain = String::from_utf8(speller.plain).expect("it is ASCII").into();
                return Ok(source);
            }
            let before = speller.plain.len();
            let outcome = if speller.rest.is_empty() {
                Err("unbalanced bracket: '{' is never closed".into())
            } else {
                speller.special()
            };
            outcome.map_err(|cause| source.locate_original(start + len, Error::new(ErrorKind::Syntax, cause)))?;
            control::grow(&mut source.anchors, 2);
            source.anchors.extend([[before, start + len], [speller.plain.len(), original.len() - speller.rest.len()]]);
        }
    }

    fn original_offset(&self, offset: usize) -> usize {
        let index = self.anchors.partition_point(|anchor| anchor[0] <= offset) - 1;
        // Every second anchor starts something that was respelled.
        self.anchors[index][1] + if index % 2 == 0 { offset - self.anchors[index][0] } else { 0 }
    }

    /// What a range of the plain text was made from.
    pub fn original(&self, range: Range<usize>) -> &str {
        let [start, end] = [range.start, range.end].map(|offset| self.original_offset(offset));
        if start < end { &self.original[start..end] } else { &self.plain[range] }
    }

    /// Puts the position of `offset`, in characters from 1, in front of an error, and gives it an excerpt.
    pub fn locate(&self, offset: usize, error: Error) -> Error {
        self.locate_original(self.original_offset(offset), error)
    }

    fn locate_original(&self, offset: usize, error: Error) -> Error {
        let (before, after) = self.original.split_at(offset);
        let is_on_line = |letter: &char| !matches!(letter, '\n' | '\r');
        let left = || before.chars().rev().take_while(is_on_line).filter(|&letter| letter != '\u{feff}');
        let shown = |letter: char| if letter.is_control() { ' ' } else { letter };
        let mut excerpt: Vec<_> = left().take(CONTEXT).map(shown).collect();
        let (column, width) = (left().count() + 1, excerpt.len());
        excerpt.reverse();
        excerpt.extend(after.chars().take_while(is_on_line).take(CONTEXT).map(shown));
        let error = error.with_excerpt(format!("{}\n{:width$}^", String::from_iter(excerpt), ""));
        let breaks = before.matches('\n').count().max(before.matches('\r').count());
        if breaks > 0 || self.original.trim_end().contains(['\n', '\r']) {
            error.within(format_args!("line {}, column {column}", breaks + 1))
        } else {
            error.within(format_args!("position {column}"))
        }
    }
}
