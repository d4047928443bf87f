//! Prints the first terms of a power series for people, by ascending degree.

use super::order::with_order;
use super::print_polynomial;
use super::puiseux::append;
use crate::control;
use crate::field::Field;
use crate::poly::Sparse;

/// The text of the terms of a total degree below `order`, such as `x^(-1) - 1/3*x + O(x^3)` or `1 + x - y + O(x, y)^2`.
pub fn print_power_series<F: Field>(field: &F, names: &[&str], terms: &Sparse<F>, order: i64) -> String {
    let mut sorted = control::collected(0..terms.len());
    control::sort_by_key(&mut sorted, |&index| (terms.term(index).0.iter().sum::<i64>(), index));
    let mut sum = String::new();
    for index in sorted {
        let (row, coefficient) = terms.term(index);
        let term = print_polynomial(field, names, &Sparse::monomial(field, row, coefficient.clone()));
        control::check_memory(term.len());
        append(&mut sum, &term, &[]);
    }
    if let [name] = names {
        return with_order(if sum.is_empty() { "0" } else { &sum }, name, order.into());
    }
    append(&mut sum, &format!("O({})^{order}", names.join(", ")), &[]);
    sum
}
