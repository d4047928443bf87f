//! Guesses the variables of a text that comes without `--vars`.

use std::collections::BTreeSet;

use contact::{Field, Polynomial};

/// The words that are not the generator, and the letters in them. A text that cannot be read has none: its reader
/// will say why.
fn words_and_letters(field: &Field, text: &str) -> [Vec<String>; 2] {
    let mut words = BTreeSet::from_iter(Polynomial::names_in(text).unwrap_or_default());
    words.retain(|word| Some(word.as_str()) != field.generator());
    let letters = words.iter().flat_map(|word| word.chars()).filter(|letter| !letter.is_ascii_digit());
    let mut letters = BTreeSet::from_iter(letters.map(String::from));
    letters.retain(|letter| Some(letter.as_str()) != field.generator());
    [words, letters].map(Vec::from_iter)
}

fn are_usual(letters: &[String]) -> bool {
    letters.iter().all(|letter| letter == "x" || letter == "y")
}

/// x and y, or else two other names in alphabetical order. Three are for a curve that `is_projective`.
pub fn of_curve(field: &Field, text: &str, is_projective: bool) -> Vec<String> {
    let fits = |names: &Vec<String>| names.len() == 2 || is_projective && names.len() == 3;
    let [words, letters] = words_and_letters(field, text);
    let has_index = words.iter().any(|word| word.contains('_'));
    match (are_usual(&letters), fits(&letters) && !has_index) {
        (false, true) => letters,
        (false, false) if fits(&words) => words,
        _ => vec!["x".into(), "y".into()],
    }
}

/// Any number of names, in alphabetical order. Digits are exponents only in a text without `*` and `^`, as in the
/// short output of Singular.
pub fn of_polynomial(field: &Field, text: &str) -> Vec<String> {
    let [words, letters] = words_and_letters(field, text);
    let has = |class: fn(char) -> bool| words.iter().any(|word| word.contains(class));
    let is_split = if has(|c| c.is_ascii_digit()) { !text.contains(['*', '^']) } else { are_usual(&letters) };
    if is_split && !has(|c| c == '_') { letters } else { words }
}
