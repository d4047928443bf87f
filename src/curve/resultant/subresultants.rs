//! A resultant by the subresultant sequence of Collins and Brown, whose divisions in `K[x]` are all exact.

use crate::field::Field;
use crate::poly::{Bivariate, Univariate};

/// The remainder of c^(deg a - deg b + 1) a by b, for the leading coefficient c of b. The degree of b is positive.
fn pseudo_remainder<F: Field>(field: &F, mut a: Bivariate<F>, b: &Bivariate<F>) -> Bivariate<F> {
    let mut unused = a.degree() - b.degree() + 1;
    while a.degree() >= b.degree() {
        let shift = a.degree() - b.degree();
        let top = a.split_off(a.degree());
        a = a.scaled(field, b.leading());
        a.sub_multiple(field, &b[..b.degree()], top.leading(), shift);
        unused -= 1;
    }
    if unused == 0 { a } else { a.scaled(field, &b.leading().pow(field, unused as u64)) }
}

/// For the `index` 0, the resultant of two polynomials that are not zero. For 1, the two coefficients of the first member
/// of their sequence whose degree is at most 1.
pub fn subresultant<F: Field>(field: &F, mut a: Bivariate<F>, mut b: Bivariate<F>, index: usize) -> Vec<Univariate<F>> {
    let are_odd = |a: &Bivariate<F>, b: &Bivariate<F>| a.degree() % 2 == 1 && b.degree() % 2 == 1;
    let mut is_negative = false;
    if a.degree() < b.degree() {
        is_negative = are_odd(&a, &b);
        std::mem::swap(&mut a, &mut b);
    }
    // c^k / h^(k - 1).
    let next = |h: &Univariate<F>, c: &Univariate<F>, k: u64| match k {
        0 => h.clone(),
        _ => c.pow(field, k).divided_by(field, &h.pow(field, k - 1)),
    };
    let mut leading = Univariate::one(field);
    let mut h = Univariate::one(field);
    while b.degree() > index {
        let drop = (a.degree() - b.degree()) as u64;
        is_negative ^= are_odd(&a, &b);
        let remainder = pseudo_remainder(field, a, &b).divided_by(field, &leading.mul(field, &h.pow(field, drop)));
        a = std::mem::replace(&mut b, remainder);
        leading = a.leading().clone();
        h = next(&h, &leading, drop);
    }
    if index == 1 {
        return vec![b.coefficient(0).clone(), b.coefficient(1).clone()];
    }
    let unsigned = if b.is_zero() { Univariate::ZERO } else { next(&h, b.leading(), a.degree() as u64) };
    vec![if is_negative { unsigned.neg(field) } else { unsigned }]
}
