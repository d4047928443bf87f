//! Spells the texts that the library prints in LaTeX.

use crate::control;

/// The units of work in spelling one number, word or sign.
const TOKEN_WORK: usize = 30;

/// The names of Greek letters and of functions that are commands of LaTeX.
const COMMANDS: [&str; 40] = [
    "alpha", "beta", "gamma", "delta", "epsilon", "zeta", "eta", "theta", "iota", "kappa", "lambda", "mu", "nu", "xi",
    "pi", "rho", "sigma", "tau", "upsilon", "chi", "psi", "omega", "Gamma", "Delta", "Theta", "Lambda", "Xi", "Pi",
    "Sigma", "Phi", "Psi", "Omega", "exp", "log", "sin", "cos", "tan", "sinh", "cosh", "tanh",
];

/// The length of the start of a text that is of one class.
fn run_len(text: &str, class: impl Fn(char) -> bool) -> usize {
    text.find(|letter| !class(letter)).unwrap_or(text.len())
}

fn leading_digits(text: &str) -> &str {
    &text[..run_len(text, |letter| letter.is_ascii_digit())]
}

/// A name with its index below the line. The index is what follows the first `_`, or else the final digits.
fn name(word: &str) -> String {
    let by_digits = || word.split_at(word.trim_end_matches(|letter: char| letter.is_ascii_digit()).len());
    let by_underscore = word.split_once('_').filter(|(stem, index)| !stem.is_empty() && !index.is_empty());
    let (stem, index) = by_underscore.unwrap_or_else(by_digits);
    let spelled = |part: &str| match part {
        "phi" => "\\varphi".to_owned(),
        "inf" | "infinity" => "\\infty".to_owned(),
        _ if COMMANDS.contains(&part) => format!("\\{part}"),
        _ if part.len() == 1 && part != "_" || leading_digits(part) == part => part.to_owned(),
        _ => format!("\\mathrm{{{}}}", part.replace('_', "\\_")),
    };
    if index.is_empty() { spelled(stem) } else { format!("{}_{{{}}}", spelled(stem), spelled(index)) }
}

/// The text inside a bracket with no other in it, if one starts the text.
fn bracketed(text: &str) -> Option<&str> {
    text.strip_prefix('(')?.split_once(')').map(|(inside, _)| inside).filter(|inside| !inside.contains('('))
}

/// The spelling of the word that starts a text, and the length that it stands for.
fn word(text: &str) -> (String, usize) {
    let word = &text[..run_len(text, |letter| letter.is_ascii_alphanumeric() || letter == '_')];
    let after = &text[word.len()..];
    match bracketed(after) {
        Some(inside) if word == "sqrt" => (format!("\\sqrt{{{}}}", to_latex(inside)), word.len() + inside.len() + 2),
        // Two words in a row are prose.
        _ if after.strip_prefix(' ').is_some_and(|next| next.starts_with(char::is_alphabetic)) => {
            (name(word) + "\\ ", word.len() + 1)
        }
        _ => (name(word), word.len()),
    }
}

/// An expression with braces around exponents and indices, and `\frac` for a quotient of two numbers. Commas outside all
/// brackets part equations.
pub fn to_latex(text: &str) -> String {
    let mut out = String::new();
    let mut rest = text;
    let mut depth = 0;
    while let Some(first) = rest.chars().next() {
        control::work(TOKEN_WORK);
        let next = &rest[first.len_utf8()..];
        let opens = "([<".contains(first) && !rest.starts_with("<< ");
        depth += i32::from(opens) - i32::from(")]>".contains(first));
        let (piece, used) = match first {
            '*' if leading_digits(next).is_empty() => (" ".to_owned(), 1),
            '*' => (" \\cdot ".to_owned(), 1),
            '^' => match bracketed(next) {
                Some(exponent) => (format!("^{{{exponent}}}"), exponent.len() + 3),
                None => {
                    let exponent = &next[..run_len(next, |letter| letter.is_ascii_alphanumeric())];
                    (format!("^{{{exponent}}}"), exponent.len() + 1)
                }
            },
            '0'..='9' => {
                let number = leading_digits(rest);
                match rest[number.len()..].strip_prefix('/').map(leading_digits) {
                    None | Some("") => (number.to_owned(), number.len()),
                    Some(divisor) => (format!("\\frac{{{number}}}{{{divisor}}}"), number.len() + 1 + divisor.len()),
                }
            }
            'a'..='z' | 'A'..='Z' | '_' => word(rest),
            ',' if depth == 0 && next.starts_with(' ') => (", \\quad".to_owned(), 1),
            '<' if next.starts_with('=') => ("\\le".to_owned(), 2),
            '<' if next.starts_with(' ') => ("<".to_owned(), 1),
            '<' if next.starts_with("< ") => ("\\ll".to_owned(), 2),
            '!' if next.starts_with("= ") => ("\\neq".to_owned(), 2),
            '~' if next.starts_with(' ') => ("\\sim".to_owned(), 1),
            '.' if next.starts_with("..") => ("\\cdots".to_owned(), 3),
            '<' => ("\\langle ".to_owned(), 1),
            '>' => (" \\rangle".to_owned(), 1),
            '%' | '&' | '#' | '$' | '{' | '}' => (format!("\\{first}"), 1),
            _ => (first.to_string(), first.len_utf8()),
        };
        out += &piece;
        rest = &rest[used..];
    }
    out
}
