//! Reads the rational function of the command `valuation`.

use contact::{ErrorKind, Polynomial};

use crate::place::Place;

/// The numerator and the denominator of a text that ends in a division of all that comes before. Blanks in front of the
/// denominator keep the positions of its errors.
fn fraction(text: &str) -> Option<(&str, String)> {
    let (mut depth, mut last, mut slash) = (0, '+', None);
    for (offset, c) in text.char_indices().filter(|(_, c)| !c.is_whitespace()) {
        match c {
            '(' => depth += 1,
            ')' => depth -= 1,
            '+' | '-' if depth == 0 && !"+-*/^".contains(last) => return None,
            '/' if depth == 0 => slash = Some(offset),
            '*' if depth == 0 && last != '*' && !text[offset + 1..].starts_with('*') => slash = None,
            _ => {}
        }
        last = c;
    }
    slash.map(|slash| (&text[..slash], " ".repeat(text[..=slash].chars().count()) + &text[slash + 1..]))
}

/// Its numerator and its denominator, in the local parameter of the place.
pub fn read(place: &Place, text: &str) -> contact::Result<[Polynomial; 2]> {
    let parse = |text: &str| Polynomial::parse(&place.ring.field.coefficients(), &place.ring.names(), text);
    // Only in plain text is the last slash sure to divide the whole.
    let is_plain = text.is_ascii() && !text.contains(['=', '#', '\\', '{', '$']) && !text.contains("//");
    let parts = match (parse(text), fraction(text).filter(|_| is_plain)) {
        (Ok(whole), _) => {
            let pole = whole.terms().filter_map(|(row, _)| row.last().copied()).min().unwrap_or(0).min(0);
            let names = place.ring.names();
            let power = parse(&format!("{}^{}", names[names.len() - 1], -pole))?;
            [whole.mul(&power)?, power]
        }
        (Err(error), Some((above, below))) if error.kind() == ErrorKind::Invalid => [parse(above)?, parse(&below)?],
        (Err(error), _) => return Err(error),
    };
    place.localize(parts)
}
