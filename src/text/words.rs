//! What the spelling of a word shows by itself: its letters, its indices, and whether it looks like a monomial.

/// A longer word is no product of names. Each of its pieces is found by a pass over the rest.
pub const LONGEST_PRODUCT: usize = 512;

const GREEK: [&str; 24] = [
    "alpha", "beta", "gamma", "delta", "epsilon", "zeta", "eta", "theta", "iota", "kappa", "lambda", "mu", "nu", "xi",
    "omicron", "pi", "rho", "sigma", "tau", "upsilon", "phi", "chi", "psi", "omega",
];

pub fn has_digit(word: &str) -> bool {
    word.bytes().any(|byte| byte.is_ascii_digit())
}

/// The letters of a word, each as a name.
pub fn letters(word: &str) -> impl Iterator<Item = &str> + Clone {
    word.matches(|letter: char| letter.is_ascii_alphabetic())
}

/// A name without its index: `x` for `x12` and for `x_1_2`.
pub fn stem(name: &str) -> &str {
    name.trim_end_matches(|letter: char| letter.is_ascii_digit() || letter == '_')
}

/// Whether a letter is one of s to z, in either case, which people take for variables.
pub fn is_late_letter(letter: &str) -> bool {
    matches!(letter.to_ascii_lowercase().as_bytes(), [b's'..=b'z'])
}

/// Whether digits after a letter can be its exponent. No system prints `x0`, `x1` or `x02` for a power.
pub fn is_exponent(digits: &str) -> bool {
    !digits.starts_with('0') && digits != "1"
}

/// Whether a word has the shape of a product of distinct letters with exponents, as `xy` and `x2y3` have.
pub fn has_monomial_shape(word: &str) -> bool {
    let is_distinct = |(offset, letter): (usize, &str)| !word[..offset].contains(letter);
    !word.contains('_')
        && word.match_indices(|letter: char| letter.is_ascii_alphabetic()).all(is_distinct)
        && word.split(|letter: char| letter.is_ascii_alphabetic()).all(is_exponent)
}

pub fn has_index(name: &str) -> bool {
    name.ends_with(|last: char| last.is_ascii_digit())
}

/// Whether a word is the name of a Greek letter, in any case, with or without an index.
pub fn is_greek(word: &str) -> bool {
    let stem = stem(word);
    GREEK.iter().any(|name| name.eq_ignore_ascii_case(stem))
}

/// The place among the variables that a name keeps: 0 for x and 1 for y, in either case.
pub fn role(name: &str) -> Option<usize> {
    ["x", "y"].iter().position(|letter| letter.eq_ignore_ascii_case(name))
}

/// The letters of a word, each with its index: `a_1` and `x` for `a_1x`. A word such as `u_a` is one piece.
pub fn pieces(word: &str) -> Vec<&str> {
    if word.len() > LONGEST_PRODUCT || word.split('_').skip(1).any(|part| !part.starts_with(char::is_numeric)) {
        return vec![word];
    }
    let mut pieces = Vec::new();
    let mut rest = word;
    while !rest.is_empty() {
        let len = rest[1..].find(char::is_alphabetic).map_or(rest.len(), |offset| offset + 1);
        pieces.push(&rest[..len]);
        rest = &rest[len..];
    }
    pieces
}

/// Whether a text is a word for infinity, in any case.
pub fn names_infinity(text: &str) -> bool {
    ["inf", "infinity", "oo", "∞"].iter().any(|word| text.trim().eq_ignore_ascii_case(word))
}
