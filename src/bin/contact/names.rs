//! The names of variables: those of `--vars`, or else a guess from the text.

use std::collections::BTreeSet;

use contact::{Field, Function, Polynomial};

/// Those in a list such as `x, y`.
pub fn listed(list: &str) -> Vec<String> {
    list.split(',').map(|name| name.trim().to_owned()).collect()
}

pub fn borrowed(names: &[String]) -> Vec<&str> {
    names.iter().map(String::as_str).collect()
}

/// The words that are neither the generator nor a function, and the letters in them. A text that cannot be read has
/// none: its reader will say why.
fn words_and_letters(field: &Field, text: &str) -> [Vec<String>; 2] {
    let mut words = BTreeSet::from_iter(Polynomial::names_in(text).unwrap_or_default());
    words
        .retain(|word| Some(word.as_str()) != field.generator() && word != "sqrt" && word.parse::<Function>().is_err());
    let letters = words.iter().flat_map(|word| word.chars()).filter(|letter| !letter.is_ascii_digit());
    let mut letters = BTreeSet::from_iter(letters.map(String::from));
    letters.retain(|letter| Some(letter.as_str()) != field.generator());
    [words, letters].map(Vec::from_iter)
}

/// Whether a text is like the short output of Singular, with no sign of a product or a power outside `O(...)`.
fn is_short(text: &str) -> bool {
    let code =
        text.split(['\n', '\r']).filter_map(|line| line.split('#').next()?.split("//").next()?.split("O(").next());
    code.flat_map(str::chars)
        .all(|c| c.is_ascii() && !"*^\\_".contains(c) || c.is_whitespace() || "\u{feff}−".contains(c))
}

fn has_digit(word: &str) -> bool {
    word.contains(|letter: char| letter.is_ascii_digit())
}

fn are_usual(letters: &[String]) -> bool {
    letters.iter().all(|letter| letter == "x" || letter == "y")
}

/// x and y, or else two other names in alphabetical order. Three are for a curve that `is_projective`.
pub fn of_curve(field: &Field, text: &str, is_projective: bool) -> Vec<String> {
    let fits = |names: &Vec<String>| names.len() == 2 || is_projective && names.len() == 3;
    let [mut words, mut letters] = words_and_letters(field, text);
    if letters.len() == 1 && !are_usual(&letters) {
        // A curve has two variables, so `w2 = z5 + 1` is an equation.
        [words, letters] = words_and_letters(field, &text.replacen('=', "==", 1));
    }
    let are_numbered = words.iter().all(|word| has_digit(word)) && !is_short(text);
    if are_numbered && fits(&words) && (letters.len() == 1 || letters.contains(&"_".into())) {
        words
    } else if !are_usual(&letters) && fits(&letters) && !letters.contains(&"_".into()) {
        letters
    } else if !are_usual(&letters) && fits(&words) && !words.iter().any(|word| has_digit(word) || word.len() == 1) {
        words
    } else {
        vec!["x".into(), "y".into()]
    }
}

/// Any number of names, in alphabetical order. Digits are exponents only in a short text, and a word is a product if
/// its letters are x, y, the generator or words themselves.
pub fn of_polynomial(field: &Field, text: &str) -> Vec<String> {
    let [words, letters] = words_and_letters(field, text);
    if words.iter().any(|word| has_digit(word)) && is_short(text) {
        return letters;
    }
    let is_name = |letter: &String| ["x", "y"].contains(&letter.as_str()) || words.contains(letter);
    let pieces = |word: &String| {
        let mut own: Vec<_> = word.chars().map(String::from).collect();
        own.retain(|letter| Some(letter.as_str()) != field.generator());
        if own.iter().all(is_name) { own } else { vec![word.clone()] }
    };
    Vec::from_iter(BTreeSet::from_iter(words.iter().flat_map(pieces)))
}
