//! Tells an assignment such as `f = ...`, whose left side is dropped, from an equation.
//!
//! The left side is dropped only where it can be nothing but a name for the right side. Where it could also be a term
//! in further variables, the text is refused.

use super::lexer::{Lexer, Token};
use super::names::{Known, is_function, quoted};
use super::survey::{Style, Survey};
use super::words::{has_digit, has_index, has_monomial_shape, is_greek, is_late_letter, letters, pieces, role, stem};
use crate::control::Result;

/// The letters that usually name a polynomial, alone or as in `f2` and `fx`.
const POLYNOMIAL_LETTERS: &str = "fghFGH";

/// The words that usually name a polynomial, whatever its variables are.
const POLYNOMIAL_WORDS: [&str; 5] = ["eq", "eqn", "expr", "pol", "poly"];

/// One variable among so few letters makes a word look like a monomial. Of more letters, half must be variables.
const FEW_LETTERS: usize = 3;

/// Functions of other systems, in lower case. No polynomial is named after one.
const FOREIGN_FUNCTIONS: [&str; 20] = [
    "abs", "arg", "cbrt", "ceil", "conj", "cot", "coth", "csc", "csch", "erf", "floor", "gcd", "im", "ln", "max",
    "min", "re", "sec", "sech", "sign",
];

/// No function has a longer name.
const LONGEST_FUNCTION: usize = 8;

/// What the right side of an assignment is.
#[derive(Clone, Copy, PartialEq)]
pub enum Subject {
    Polynomial,
    Series,
}

/// What the left side of a statement is.
#[derive(Clone, Copy, PartialEq)]
pub enum LeftSide {
    /// A name for the right side.
    Name,
    /// A side of an equation.
    Equation,
    /// A name, or a side of an equation in names that are not known.
    Doubt,
}

/// The start of a statement that has the form of an assignment: `f =`, `f(x, y) :=`, `poly f =`.
pub struct Head<'a> {
    pub name: &'a str,
    pub offset: usize,
    pub has_arguments: bool,
    /// Whether `:=` or a declaration rules out an equation.
    pub is_certain: bool,
    /// A lexer that stands on the first token of the right side.
    pub right: Lexer<'a>,
}

impl<'a> Head<'a> {
    /// The head at the current token, if there is one.
    pub fn at(lexer: &Lexer<'a>) -> Result<Option<Self>> {
        let mut right = lexer.clone();
        let Token::Name(mut name) = right.token else { return Ok(None) };
        let mut offset = right.start;
        right.advance()?;
        let mut is_certain = false;
        if let ("poly", Token::Name(declared)) = (name, right.token) {
            name = declared;
            offset = right.start;
            is_certain = true;
            right.advance()?;
        }
        let has_arguments = right.take(Token::Open)?;
        if has_arguments {
            while let Token::Name(_) | Token::Comma = right.token {
                right.advance()?;
            }
            if !right.take(Token::Close)? {
                return Ok(None);
            }
        }
        match right.spelling() {
            ":=" => is_certain = true,
            "=" => {}
            _ => return Ok(None),
        }
        right.advance()?;
        Ok(Some(Self { name, offset, has_arguments, is_certain, right }))
    }

    /// What this left side is, given the known names and the words of the right side.
    pub fn meaning(&self, known: &Known, right: &Survey, subject: Subject) -> LeftSide {
        let is_used = known.spells(self.name) || right.words.iter().any(|word| word.text == self.name);
        if is_used || self.may_be_call(subject) {
            LeftSide::Equation
        } else if self.is_certain {
            LeftSide::Name
        } else if self.is_set_to_zero() || self.may_be_glued_call(known) || self.may_be_term(known, right.style) {
            LeftSide::Doubt
        } else {
            LeftSide::Name
        }
    }

    fn is_set_to_zero(&self) -> bool {
        let is_zero = |digits: &str| digits.trim_matches(['0', '.']).is_empty();
        matches!(self.right.token, Token::Number(digits) if is_zero(digits)) && self.right.is_last()
    }

    /// Whether this may be the value of a function that is known here or elsewhere. A series has too many of those to
    /// list, so only a letter may name it, and not Lambert's W.
    fn may_be_call(&self, subject: Subject) -> bool {
        let is_letter = stem(self.name).len() == 1 && self.name != "W";
        let is_unlisted = subject == Subject::Series && !is_letter && !self.is_certain;
        self.has_arguments && (is_any_function(self.name) || is_unlisted)
    }

    /// Whether the name may be a function and its argument without brackets, as `cosx` and `sin2x` are.
    fn may_be_glued_call(&self, known: &Known) -> bool {
        (1..self.name.len().min(LONGEST_FUNCTION + 1)).any(|len| {
            let (function, argument) = self.name.split_at(len);
            let variables = argument.trim_start_matches(char::is_numeric);
            is_any_function(function) && (variables.is_empty() || known.spells(variables))
        })
    }

    /// Whether the name may be a monomial in the known variables and further ones, beside a right side of this style.
    fn may_be_term(&self, known: &Known, style: Style) -> bool {
        let variables = known.variables();
        if self.has_arguments || self.name.len() == 1 || POLYNOMIAL_WORDS.contains(&stem(self.name)) {
            return false;
        }
        let pieces = pieces(self.name);
        let is_indexed_product = pieces.len() > 1 && pieces.iter().all(|piece| has_index(piece));
        if is_indexed_product || has_family_among(self.name, variables) {
            return true;
        }
        if style.is_long && self.starts_like_polynomial() && !variables.contains(&&self.name[..1]) {
            return false;
        }
        let is_variable = |piece: &str| {
            let is_usual = pieces.len() > 1 && ["x", "y"].contains(&piece);
            is_usual || variables.contains(&stem(piece)) || has_family_among(piece, variables)
        };
        let shared = pieces.iter().filter(|piece| is_variable(piece)).count();
        if shared > 0 && (pieces.len() <= FEW_LETTERS || 2 * shared >= pieces.len()) {
            return true;
        }
        if !has_monomial_shape(self.name) || is_greek(self.name) {
            return false;
        }
        let is_short_form = has_digit(self.name) && !style.is_long && pieces.len() <= FEW_LETTERS;
        // Who calls no variable x or y may use any letters, as in `PV = T^2`.
        let has_free_letters = variables.iter().all(|name| name.len() == 1 && role(name).is_none());
        is_short_form || are_neighbours(self.name) || pieces.len() == 2 && has_free_letters
    }

    /// Whether the name starts with a letter that usually names a polynomial.
    pub fn starts_like_polynomial(&self) -> bool {
        POLYNOMIAL_LETTERS.contains(&self.name[..1])
    }
}

/// Whether a word names a function here or in another system, in any case.
fn is_any_function(word: &str) -> bool {
    let word = word.to_ascii_lowercase();
    is_function(&word) || FOREIGN_FUNCTIONS.contains(&word.as_str())
}

/// Whether the letters of a word are chosen as variables are: from s to z, or as several that nearly follow each other.
fn are_neighbours(word: &str) -> bool {
    let mut codes: Vec<_> = word.to_ascii_lowercase().bytes().filter(u8::is_ascii_alphabetic).collect();
    codes.sort_unstable();
    let is_run = matches!(codes[..], [first, .., last] if usize::from(last - first) <= codes.len() + 1);
    is_run || letters(word).all(is_late_letter)
}

/// Whether a name is numbered as one of some variables is, like `x1` beside `x2` or `y1`.
pub fn has_family_among(name: &str, variables: &[&str]) -> bool {
    let is_akin = |other: &str| stem(other) == stem(name) || is_late_letter(stem(other)) && is_late_letter(stem(name));
    has_index(name) && variables.iter().any(|other| has_index(other) && is_akin(other))
}

/// Moves past the head of an assignment. Stays where the statement is an equation, or has no head.
pub fn skip_assignment<'a>(lexer: &mut Lexer<'a>, known: &Known<'a>, subject: Subject) -> Result<()> {
    if lexer.token == Token::Name("poly") && known.get("poly").is_some() {
        return Ok(());
    }
    let Some(head) = Head::at(lexer)? else { return Ok(()) };
    let right = Survey::new(&head.right, Token::Semicolon, known.generator)?;
    let cause = match head.meaning(known, &right, subject) {
        LeftSide::Name => {
            *lexer = head.right;
            return Ok(());
        }
        LeftSide::Equation if !head.is_certain => return Ok(()),
        LeftSide::Equation => "has a meaning here, and cannot be assigned to: write an equation with '='",
        LeftSide::Doubt => {
            "may mean a name for the right side, or a term of an equation: write ':=' for the one, and for the other \
             name each variable and put each argument in brackets"
        }
    };
    Err(lexer.syntax_error(head.offset, format!("{} {cause}", quoted(head.name))))
}
