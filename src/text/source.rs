//! Respells a text in the plain ASCII that the lexer reads, and finds the original of each place for messages.
//!
//! Comments, broken lines, LaTeX and the symbols of web pages end here. In the plain text, braces are the groups of
//! LaTeX, which the lexer reads as brackets. No brace closes a round bracket, and `//` is a division.

use std::borrow::Cow;
use std::ops::Range;

use super::names::{continues_name, is_function, quoted, starts_name};
use crate::control::{self, Error, ErrorKind, Result};

/// The characters that an excerpt shows on each side of its caret.
const CONTEXT: usize = 36;

/// The bytes of plain text that are passed between two reports of work.
const STRIDE: usize = 1 << 16;

const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻";
const SUBSCRIPTS: &str = "₀₁₂₃₄₅₆₇₈₉";

const DIVISION_OR_COMMENT: &str =
    "'//' after a space may mean a division or a comment: write '/' for the one, and '#' for the other";
const NOT_UNICODE: &str = "this byte is not valid text: save the input as UTF-8";

/// A text, with its plain spelling.
pub struct Source<'a> {
    original: &'a str,
    pub plain: Cow<'a, str>,
    /// The starts of the stretches of the two texts. Those of even index are copied, and the others respelled.
    anchors: Vec<Anchor>,
    comments: Vec<Comment<'a>>,
}

/// The offsets of one place in the two texts.
#[derive(Clone, Copy)]
struct Anchor {
    plain: usize,
    original: usize,
}

/// A comment `// word ...` after an operand. If the word is a variable, this may be a division instead.
pub struct Comment<'a> {
    offset: usize,
    pub first_word: &'a str,
    /// The rest of the line, after that word.
    pub rest: &'a str,
}

/// What an open bracket has begun.
#[derive(Clone, Copy, PartialEq)]
enum Bracket {
    Round,
    Group,
    Numerator,
    Denominator,
}

/// Where a text stands with respect to the dollar signs of LaTeX.
#[derive(Clone, Copy, PartialEq)]
enum Formula {
    Unmarked,
    Open,
    /// It has ended at this offset of the plain text.
    Closed(usize),
}

/// The error is the cause alone.
type Spelled = std::result::Result<(), String>;

struct Speller<'a> {
    original: &'a str,
    rest: &'a str,
    plain: Vec<u8>,
    brackets: Vec<Bracket>,
    formula: Formula,
    comments: Vec<Comment<'a>>,
}

/// The offset of the first character that is not copied as it is, or else the length.
fn plain_len(text: &str, has_open_brace: bool) -> usize {
    let bytes = text.as_bytes();
    for offset in 0..bytes.len() {
        if offset % STRIDE == STRIDE - 1 {
            control::work(2 * STRIDE);
        }
        match bytes[offset..] {
            [b'\\' | b'#' | b'{' | b'}' | b'$' | 0 | 0x80.., ..] => return offset,
            [b'/', b'/', ..] | [b'_', b'{' | 0x80.., ..] => return offset,
            [b'(' | b')', ..] if has_open_brace => return offset,
            _ => {}
        }
    }
    bytes.len()
}

/// The digit or the sign that a superscript or a subscript stands for.
fn script(alphabet: &str, letter: char) -> Option<u8> {
    alphabet.chars().position(|own| own == letter).map(|index| b"0123456789+-"[index])
}

fn ends_line(letter: char) -> bool {
    matches!(letter, '\n' | '\r' | '\u{85}' | '\u{2028}' | '\u{2029}')
}

fn ends_operand(byte: u8) -> bool {
    continues_name(byte) || byte == b')' || byte == b'}'
}

/// Whether a text starts with a number, which may have a minus sign.
fn starts_number(text: &str) -> bool {
    let unsigned = text.strip_prefix(['-', '−']).unwrap_or(text);
    matches!(unsigned.as_bytes(), [b'0'..=b'9', ..] | [b'.', b'0'..=b'9', ..])
}

/// Whether a text starts with a bracket or a number, also one with its type, as in `big(4)`.
fn starts_number_or_bracket(text: &str) -> bool {
    let after_word = text.trim_start_matches(|letter: char| letter.is_ascii_alphanumeric());
    starts_number(text)
        || text.starts_with(['(', '{', '\\', 'φ', 'ϕ'])
        || after_word.strip_prefix('(').is_some_and(starts_number)
}

impl<'a> Speller<'a> {
    /// The offset of the rest in the original.
    fn offset(&self) -> usize {
        self.original.len() - self.rest.len()
    }

    fn take(&mut self, prefix: &str) -> bool {
        self.rest.strip_prefix(prefix).map(|rest| self.rest = rest).is_some()
    }

    fn take_while(&mut self, class: impl Fn(char) -> bool) -> &'a str {
        let len = self.rest.find(|letter| !class(letter)).unwrap_or(self.rest.len());
        let taken = &self.rest[..len];
        self.rest = &self.rest[len..];
        control::work(5 * len);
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

    /// Respells the index of a name, as in `phi_1` or `x_{12}`, if there is one.
    fn index(&mut self) -> Spelled {
        let is_braced = self.take("_{");
        if is_braced || self.take("_") {
            let digits = self.take_while(|letter| letter.is_ascii_digit());
            self.put(b"_");
            self.put(digits.as_bytes());
            self.put(b" ");
            if is_braced && !self.take("}") {
                return Err("an index in braces must be a number".into());
            }
        }
        Ok(())
    }

    fn phi(&mut self) -> Spelled {
        self.put(b" phi");
        self.index()
    }

    fn open(&mut self, bracket: Bracket) {
        control::grow(&mut self.brackets, 1);
        self.brackets.push(bracket);
    }

    /// Respells an argument of `\frac`: a group, or one digit or letter.
    fn argument(&mut self, part: Bracket) -> Spelled {
        self.take_while(|letter| letter == ' ');
        self.put(if part == Bracket::Numerator { b"{{" } else { b"}/{" });
        if self.take("{") {
            self.open(part);
            return Ok(());
        }
        let Some(&letter) = self.rest.as_bytes().first().filter(|letter| letter.is_ascii_alphanumeric()) else {
            return Err("\\frac needs two arguments in braces".into());
        };
        self.put(&[letter]);
        self.rest = &self.rest[1..];
        self.close_brace(Some(part))
    }

    fn close_brace(&mut self, innermost: Option<Bracket>) -> Spelled {
        match innermost {
            Some(Bracket::Group) => self.put(b"}"),
            Some(Bracket::Numerator) => self.argument(Bracket::Denominator)?,
            Some(Bracket::Denominator) => self.put(b"}}"),
            Some(Bracket::Round) => return Err("mismatched brackets: '}' closes a '('".into()),
            None => return Err("unbalanced bracket: '}' closes nothing that '{' has opened".into()),
        }
        Ok(())
    }

    /// Whether a whole number stands before a fraction that starts with a digit.
    fn is_mixed_number(&self) -> bool {
        let mut before = self.plain.trim_ascii_end().iter().rev().peekable();
        before.peek().is_some_and(|byte| byte.is_ascii_digit())
            && before.find(|byte| !byte.is_ascii_digit()).is_none_or(|byte| b"+-*/({= ".contains(byte))
            && self.rest.trim_start_matches([' ', '{']).starts_with(char::is_numeric)
    }

    /// Respells what follows a backslash.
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
            "left" | "right" | "big" | "bigl" | "bigr" | "Big" | "Bigl" | "Bigr" => {}
            "quad" => self.put(b" "),
            "cdot" | "times" => self.put(b"*"),
            "frac" | "dfrac" | "tfrac" if self.is_mixed_number() => {
                return Err("a number before a fraction may mean a sum or a product: write the sign".into());
            }
            "frac" | "dfrac" | "tfrac" => self.argument(Bracket::Numerator)?,
            "phi" | "varphi" => self.phi()?,
            name if is_function(name) => {
                self.put(b" ");
                self.put(name.as_bytes());
            }
            name => return Err(format!("unknown command {}", quoted(&format!("\\{name}")))),
        }
        Ok(())
    }

    /// Respells `//`, which is Julia's division or Singular's comment.
    fn double_slash(&mut self) -> Spelled {
        let offset = self.offset();
        self.take("//");
        let last = self.plain.iter().rfind(|&&byte| byte != b' ' && byte != b'\t');
        let follows_operand = last.is_some_and(|&byte| ends_operand(byte));
        let follows_space = self.original[..offset].ends_with(char::is_whitespace);
        if follows_operand && !follows_space {
            self.put(b"//");
            return Ok(());
        }
        let line = self.take_while(|letter| !ends_line(letter)).trim_start();
        if follows_operand && starts_number_or_bracket(line) {
            return Err(DIVISION_OR_COMMENT.into());
        }
        if follows_operand && line.bytes().next().is_some_and(starts_name) {
            let (first_word, rest) = line.split_at(line.bytes().take_while(|&byte| continues_name(byte)).count());
            control::grow(&mut self.comments, 1);
            self.comments.push(Comment { offset, first_word, rest });
        }
        Ok(())
    }

    /// Passes `$` or `$$`, which may only stand around the whole formula.
    fn dollar(&mut self) -> Spelled {
        self.take("$");
        let is_at_start = matches!(self.plain.trim_ascii_end(), [] | [.., b'=']);
        self.formula = match self.formula {
            _ if matches!(self.rest.as_bytes(), [b'.', b'0'..=b'9', ..]) => {
                return Err("'$.1' is how Magma prints a generator without a name: give it one".into());
            }
            Formula::Unmarked if is_at_start => Formula::Open,
            Formula::Unmarked => return Err("'$' may only stand around the whole formula".into()),
            Formula::Open => Formula::Closed(self.plain.len()),
            Formula::Closed(_) => return Err("a second formula starts here".into()),
        };
        Ok(())
    }

    /// Respells what follows a root sign.
    fn root(&mut self) {
        self.put(b" sqrt");
        let digits = self.take_while(|letter| letter.is_ascii_digit());
        if !digits.is_empty() {
            self.put(format!("({digits})").as_bytes());
        }
    }

    /// Respells what starts with a special character.
    fn special(&mut self) -> Spelled {
        let letter = self.rest.chars().next().unwrap_or(' ');
        if script(SUPERSCRIPTS, letter).is_some() {
            self.put(b"^{");
            self.take_script(SUPERSCRIPTS);
            self.put(b"}");
            return Ok(());
        } else if script(SUBSCRIPTS, letter).is_some() {
            self.put(b"_");
            self.take_script(SUBSCRIPTS);
            self.put(b" ");
            return Ok(());
        } else if self.rest.starts_with("_{") {
            return self.index();
        } else if letter == '/' {
            return self.double_slash();
        }
        self.rest = &self.rest[letter.len_utf8()..];
        match letter {
            '#' => drop(self.take_while(|letter| !ends_line(letter))),
            '\\' => self.command()?,
            '$' => self.dollar()?,
            '{' => {
                self.put(b"{");
                self.open(Bracket::Group);
            }
            '}' => {
                let innermost = self.brackets.pop();
                self.close_brace(innermost)?;
            }
            '(' => {
                self.put(b"(");
                self.open(Bracket::Round);
            }
            ')' if self.brackets.pop() == Some(Bracket::Round) => self.put(b")"),
            ')' => return Err("mismatched brackets: ')' closes a '{'".into()),
            '_' => self.put(b"_"),
            '−' | '–' => self.put(b"-"),
            '′' => self.put(b"'"),
            '″' => self.put(b"''"),
            '·' | '⋅' | '∙' | '×' | '∗' => self.put(b"*"),
            'φ' | 'ϕ' => self.phi()?,
            '√' => self.root(),
            '\u{feff}' | '\u{200b}' | '\u{2060}' => {}
            // A decoder leaves the first for a byte that it cannot read, and UTF-16 without its mark has the second.
            char::REPLACEMENT_CHARACTER | '\0' => return Err(NOT_UNICODE.into()),
            _ if ends_line(letter) => self.put(b"\n"),
            _ if letter.is_whitespace() => self.put(b" "),
            _ => return Err(format!("unexpected character {}", quoted(&letter.to_string()))),
        }
        Ok(())
    }

    /// Refuses a text that ends inside braces or dollar signs, or goes on after those.
    fn finish(&self) -> Spelled {
        match self.formula {
            _ if !self.brackets.is_empty() => Err("unbalanced bracket: '{' is never closed".into()),
            Formula::Open => Err("unbalanced '$': the formula is never closed".into()),
            Formula::Closed(end) if !matches!(self.plain[end..].trim_ascii(), b"" | b";" | b":") => {
                Err("'$' may only stand around the whole formula".into())
            }
            _ => Ok(()),
        }
    }
}

impl<'a> Source<'a> {
    /// The text from the offset `from` on.
    pub fn new(original: &'a str, from: usize) -> Result<Self> {
        let rest = &original[from..];
        let anchors = vec![Anchor { plain: 0, original: from }];
        let mut source = Self { original, plain: rest.into(), anchors, comments: Vec::new() };
        let mut len = plain_len(rest, false);
        if len == rest.len() {
            return Ok(source);
        }
        let mut speller = Speller {
            original,
            rest,
            plain: Vec::new(),
            brackets: Vec::new(),
            formula: Formula::Unmarked,
            comments: Vec::new(),
        };
        loop {
            // Copy a plain stretch, and respell what follows it. Anchors before and after that lead back to the
            // original.
            control::work(20 + len % STRIDE);
            speller.put(&speller.rest.as_bytes()[..len]);
            speller.rest = &speller.rest[len..];
            let start = Anchor { plain: speller.plain.len(), original: speller.offset() };
            let is_at_end = speller.rest.is_empty();
            let outcome = if is_at_end { speller.finish() } else { speller.special() };
            outcome.map_err(|cause| source.locate_original(start.original, Error::new(ErrorKind::Syntax, cause)))?;
            if is_at_end {
                source.plain = String::from_utf8(speller.plain).expect("it is ASCII").into();
                source.comments = speller.comments;
                return Ok(source);
            }
            control::grow(&mut source.anchors, 2);
            source.anchors.push(start);
            source.anchors.push(Anchor { plain: speller.plain.len(), original: speller.offset() });
            len = plain_len(speller.rest, !speller.brackets.is_empty());
        }
    }

    /// Refuses a comment `// ...` after an operand, if it could be read as a divisor.
    pub fn check_comments(&self, is_divisor: impl Fn(&Comment) -> bool) -> Result<()> {
        for comment in &self.comments {
            control::work(20);
            if is_divisor(comment) {
                return Err(self.locate_original(comment.offset, Error::new(ErrorKind::Syntax, DIVISION_OR_COMMENT)));
            }
        }
        Ok(())
    }

    fn original_offset(&self, offset: usize) -> usize {
        let index = self.anchors.partition_point(|anchor| anchor.plain <= offset) - 1;
        let anchor = self.anchors[index];
        let is_copied = index % 2 == 0;
        anchor.original + if is_copied { offset - anchor.plain } else { 0 }
    }

    /// Where in the original a range of the plain text was made from.
    pub fn original_range(&self, range: Range<usize>) -> Range<usize> {
        self.original_offset(range.start)..self.original_offset(range.end)
    }

    /// What a range of the plain text was made from.
    pub fn original(&self, range: Range<usize>) -> &str {
        let original = self.original_range(range.clone());
        if original.is_empty() { &self.plain[range] } else { &self.original[original] }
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
        let column = left().count() + 1;
        let width = excerpt.len();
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
