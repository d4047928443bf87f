//! Prints a Puiseux series for people, in ascending fractional powers.

use num_rational::Rational64;

use super::print_polynomial;
use crate::control;
use crate::field::Field;
use crate::poly::Sparse;

/// The text of a series in b and T, where x = c T^`ramification`, modulo x^`precision`. `inverse_scale` spells 1 / c.
pub fn print_puiseux<F: Field>(
    field: &F,
    [b, x]: [&str; 2],
    series: &Sparse<F>,
    inverse_scale: &str,
    ramification: usize,
    precision: i64,
) -> String {
    let base = match times(inverse_scale, x) {
        base if base == x => base,
        base => format!("({base})"),
    };
    let mut sum = String::new();
    for (exponent, coefficient) in coefficient_texts(field, series, b) {
        let exponent = Rational64::new(exponent, ramification as i64);
        append(&mut sum, &times(&coefficient, &power(&base, exponent)));
    }
    append(&mut sum, &format!("O({})", power(x, precision.into())));
    sum
}

/// Each exponent of T, with the text of its coefficient.
fn coefficient_texts<F: Field>(field: &F, series: &Sparse<F>, b: &str) -> Vec<(i64, String)> {
    let mut texts = control::with_capacity(series.len());
    let mut coefficient = Sparse::zero(1);
    for (index, (at, number)) in series.terms().enumerate() {
        coefficient.push(field, &at[..1], number.clone());
        if index + 1 == series.len() || series.term(index + 1).0[1] != at[1] {
            texts.push((at[1], print_polynomial(field, &[b], &coefficient)));
            coefficient = Sparse::zero(1);
        }
    }
    texts
}

pub(super) fn power(base: &str, exponent: Rational64) -> String {
    match exponent.into_raw() {
        (0, _) => "1".to_owned(),
        (1, 1) => base.to_owned(),
        (2.., 1) => format!("{base}^{exponent}"),
        _ => format!("{base}^({exponent})"),
    }
}

fn times(coefficient: &str, power: &str) -> String {
    match (coefficient, power) {
        (_, "1") => coefficient.to_owned(),
        ("1", _) => power.to_owned(),
        ("-1", _) => format!("-{power}"),
        _ if coefficient.contains(' ') => format!("({coefficient})*{power}"),
        _ => format!("{coefficient}*{power}"),
    }
}

pub(super) fn append(sum: &mut String, term: &str) {
    control::work(20 + term.len());
    sum.extend(match term.strip_prefix('-') {
        _ if sum.is_empty() => ["", term],
        Some(size) => [" - ", size],
        None => [" + ", term],
    });
}
