//! The term `O(z^w)` that ends a series. In a tower it stands for any element whose valuation is at least w.

use num_rational::Rational64;

use super::source::Source;
use crate::control::{Error, ErrorKind, Result};

/// The text of a power with a rational exponent.
pub(super) fn power(base: &str, exponent: Rational64) -> String {
    match exponent.into_raw() {
        (0, _) => "1".to_owned(),
        (1, 1) => base.to_owned(),
        (2.., 1) => format!("{base}^{exponent}"),
        _ => format!("{base}^({exponent})"),
    }
}

/// The text of a series, from that of its known terms and the valuation below which they are right.
pub fn with_order(terms: &str, z: &str, precision: Rational64) -> String {
    let order = format!("O({})", power(z, precision));
    if terms.is_empty() || terms == "0" { order } else { format!("{terms} + {order}") }
}

/// The exponent of a power of z, such as `z^-3` or `z^(5/2)`. The text has no spaces.
fn exponent_of(power: &str, z: &str) -> Option<Rational64> {
    let exponent = match power.strip_prefix(z) {
        None => return (power == "1").then(|| 0.into()),
        Some("") => return Some(1.into()),
        Some(rest) => rest.strip_prefix('^').or(rest.strip_prefix("**"))?,
    };
    let inside = exponent.strip_prefix('(').and_then(|inside| inside.strip_suffix(')'));
    let (numerator, denominator) =
        inside.map_or((exponent, "1"), |inside| inside.split_once('/').unwrap_or((inside, "1")));
    let numerator = numerator.parse::<i64>().ok().filter(|&numerator| numerator > i64::MIN)?;
    Some(Rational64::new(numerator, denominator.parse().ok().filter(|&denominator| denominator > 0)?))
}

/// The inverse of [`with_order`]. `None` for a text without `O(`.
pub fn split_order(text: &str, z: &str) -> Result<Option<(String, Rational64)>> {
    if !text.contains("O(") {
        return Ok(None);
    }
    let source = Source::new(text, 0)?;
    let Some((before, order)) = source.plain.rsplit_once("O(") else { return Ok(None) };
    let terms = match before.trim_ascii_end() {
        "" => Some("0"),
        signed => signed.strip_suffix(['+', '-']).map(|terms| source.original(0..terms.len())),
    };
    let order: String = order.split_ascii_whitespace().collect();
    let Some((terms, precision)) = terms.zip(order.strip_suffix(')').and_then(|power| exponent_of(power, z))) else {
        let cause = format!("O(...) must be the last term of a series, and hold a power of {z}, as O({z}^(5/2)) does");
        return Err(source.locate(before.len(), Error::new(ErrorKind::Syntax, cause)));
    };
    Ok(Some((terms.to_owned(), precision)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_order_reads_back() {
        for (numerator, denominator) in [(0, 1), (1, 1), (7, 1), (-1, 1), (3, 2), (-5, 4)] {
            let precision = Rational64::new(numerator, denominator);
            assert_eq!(
                split_order(&with_order("phi1 - z", "z", precision), "z").unwrap(),
                Some(("phi1 - z ".into(), precision))
            );
            assert_eq!(
                split_order(&(with_order("0", "z", precision) + "\n"), "z").unwrap(),
                Some(("0".into(), precision))
            );
        }
    }

    #[test]
    fn an_order_has_several_spellings() {
        for text in ["1 + O(z^(4/2))", "1 - O( z**2 )", "1 + O(z^(2)) # a note"] {
            assert_eq!(split_order(text, "z").unwrap(), Some(("1 ".into(), 2.into())), "{text}");
        }
    }

    #[test]
    fn nothing_else_is_taken_for_an_order() {
        assert_eq!(split_order("z # + O(z^2)", "z").unwrap(), None);
        let huge = "z + O(z^(1/-9223372036854775808))";
        for text in ["z*O(z)", "z + O(phi1)", "z + O(z^3/2)", "(z + O(z^2))", "z + O(z^(1/0))", "z # +\n O(z)", huge] {
            assert_eq!(split_order(text, "z").unwrap_err().kind(), ErrorKind::Syntax, "{text}");
        }
    }
}
