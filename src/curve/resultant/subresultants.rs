//! A resultant by the subresultant sequence of Collins and Brown, whose divisions in `K[x]` are all exact.

use super::super::rows::power;
use crate::field::Field;
use crate::poly::euclid;
use crate::poly::forms::{self, Row};

/// The remainder of c^(deg a - deg b + 1) a by b, for the leading coefficient c of b.
fn pseudo_remainder<F: Field>(field: &F, mut a: Row<F>, b: &[Vec<F::Elem>]) -> Row<F> {
    let (leading, tail) = b.split_last().expect("the divisor is not zero");
    let mut unused = 0;
    while a.len() > tail.len() {
        let (top, start) = (a.pop().unwrap_or_default(), a.len() - tail.len());
        if top.is_empty() {
            unused += 1;
            continue;
        }
        a = forms::times(field, &a, leading);
        forms::subtract(field, &mut a[start..], &top, tail);
    }
    a.truncate(a.iter().rposition(|row| !row.is_empty()).map_or(0, |last| last + 1));
    if unused == 0 { a } else { forms::times(field, &a, &power(field, leading, unused)) }
}

/// Neither polynomial is zero.
pub fn resultant<F: Field>(field: &F, [mut a, mut b]: [Row<F>; 2]) -> Vec<F::Elem> {
    let are_odd = |a: &Row<F>, b: &Row<F>| a.len().is_multiple_of(2) && b.len().is_multiple_of(2);
    let mut is_negative = a.len() < b.len() && are_odd(&a, &b);
    if a.len() < b.len() {
        std::mem::swap(&mut a, &mut b);
    }
    // c^k / h^(k - 1).
    let next = |h: &[F::Elem], c: &[F::Elem], k: i64| match k {
        0 => h.to_vec(),
        1 => c.to_vec(),
        _ => euclid::quotient(field, &power(field, c, k), &power(field, h, k - 1)),
    };
    let (mut leading, mut h) = (vec![field.one()], vec![field.one()]);
    while b.len() > 1 {
        let drop = (a.len() - b.len()) as i64;
        is_negative ^= are_odd(&a, &b);
        let (rest, divisor) = (pseudo_remainder(field, a, &b), euclid::mul(field, &leading, &power(field, &h, drop)));
        a = std::mem::replace(&mut b, rest.iter().map(|row| euclid::quotient(field, row, &divisor)).collect());
        leading = a[a.len() - 1].clone();
        h = next(&h, &leading, drop);
    }
    let unsigned = b.first().map_or(Vec::new(), |last| next(&h, last, a.len() as i64 - 1));
    if is_negative { euclid::sub(field, Vec::new(), &unsigned) } else { unsigned }
}
