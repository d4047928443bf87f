//! The term `O(z^w)` that ends a series of a tower. It stands for any element whose valuation is at least w.

use num_rational::Rational64;

use super::puiseux::power;
use super::source::Source;
use crate::control::Result;

/// The text of a series, from that of its known terms and the valuation below which they are right.
pub fn with_order(terms: &str, z: &str, precision: Rational64) -> String {
    let order = format!("O({})", power(z, precision));
    if terms == "0" { order } else { format!("{terms} + {order}") }
}

/// The inverse of [`with_order`]. `None` for a text that does not end in such a term.
pub fn split_order<'a>(text: &'a str, z: &str) -> Result<Option<(&'a str, Rational64)>> {
    let text = text.trim_ascii_end();
    let Some(start) = text.rfind("O(") else { return Ok(None) };
    let (before, order) = text.split_at(start);
    let terms = if before.trim_ascii().is_empty() { Some("0") } else { before.trim_ascii_end().strip_suffix('+') };
    let exponent = order.split_once('^').map(|(_, exponent)| exponent.trim_matches(['(', ')']).parse().ok());
    let candidates = exponent.map_or([Some(0.into()), Some(1.into())], |exponent| [exponent, None]);
    let precision = candidates.into_iter().flatten().find(|&precision| with_order("0", z, precision) == order);
    // In a comment, the term means nothing.
    let is_read = Source::new(text, 0)?.plain.ends_with(order);
    Ok(terms.zip(precision).filter(|_| is_read))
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
                Some(("phi1 - z ", precision))
            );
            assert_eq!(split_order(&(with_order("0", "z", precision) + "\n"), "z").unwrap(), Some(("0", precision)));
        }
    }

    #[test]
    fn nothing_else_is_taken_for_an_order() {
        for text in ["z", "z*O(z)", "z + O(phi1)", "z + O(z^3/2)", "(z + O(z^2))", "z + O(z^(1/0))", "z # + O(z^2)"] {
            assert_eq!(split_order(text, "z").unwrap(), None, "{text}");
        }
    }
}
