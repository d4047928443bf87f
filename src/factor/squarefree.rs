//! Squarefree parts over a perfect field, by Yun's algorithm.
//!
//! If f is the product of the f(i)^i, then f'/f is the sum of the i f(i)'/f(i). With that fraction as y/w in lowest
//! terms, f(i) is the gcd of w and y - i w'. In characteristic p this sees the multiplicities modulo p only.
//! What is left is a p-th power, and the parts of its root give the next digits.

use super::Factor;
use crate::control;
use crate::field::Field;
use crate::poly::Univariate;

/// The product of the monic irreducible factors of each multiplicity, by ascending multiplicity. `f` is not zero.
pub fn squarefree<F: Field>(field: &F, f: &Univariate<F>) -> Vec<Factor<F>> {
    let order = f.valuation().expect("zero has no factorization");
    let mut parts = parts(field, f.shifted_down(order).monic(field));
    if order > 0 {
        match parts.iter_mut().find(|part| part.multiplicity == order) {
            Some(part) => part.polynomial = part.polynomial.shifted(1),
            None => parts.push(Factor { polynomial: Univariate::monomial(field, 1), multiplicity: order }),
        }
    }
    control::sort_by_key(&mut parts, |part| part.multiplicity);
    parts
}

/// The Y + c with f = (Y + c)^n, if there is one and the characteristic is 0 or above n. Then (Y + c) f' = n f.
fn linear_root<F: Field>(field: &F, f: &Univariate<F>) -> Option<Univariate<F>> {
    let n = f.degree();
    let p = field.characteristic();
    if !p.is_zero() && p <= n.into() {
        return None;
    }
    let times = |k: usize, a: &F::Elem| field.mul(a, &field.integer(k as i64));
    let c = field.mul(&f[n - 1], &field.inv(&field.integer(n as i64))?);
    let fits = |k: usize| {
        control::work(3 * field.effort(&f[k]));
        times(n - k, &f[k]) == field.mul(&times(k + 1, &c), &f[k + 1])
    };
    (0..n - 1).rev().all(fits).then(|| Univariate::new(vec![c, field.one()]))
}

/// The parts of a monic polynomial, in no order.
fn parts<F: Field>(field: &F, f: Univariate<F>) -> Vec<Factor<F>> {
    let degree = f.degree();
    let whole = |polynomial| vec![Factor { polynomial, multiplicity: 1 }];
    match degree {
        0 => return Vec::new(),
        1 => return whole(f),
        _ => {}
    }
    if let Some(polynomial) = linear_root(field, &f) {
        return vec![Factor { polynomial, multiplicity: degree }];
    }
    if degree == 2 && field.characteristic() != 2u8.into() {
        return whole(f);
    }
    let slope = f.derivative(field);
    let repeated = f.gcd(field, &slope);
    if repeated.is_constant() {
        return whole(f);
    }

    // Yun's loop: each round takes the part of the next multiplicity out of w.
    let mut w = f.divided_by(field, &repeated);
    let mut y = slope.divided_by(field, &repeated);
    let mut found = Vec::new();
    let mut multiplicity = 0;
    while !w.is_constant() {
        multiplicity += 1;
        y.sub_assign(field, &w.derivative(field));
        let polynomial = w.gcd(field, &y);
        if !polynomial.is_constant() {
            w = w.divided_by(field, &polynomial);
            y = y.divided_by(field, &polynomial);
            found.push(Factor { polynomial, multiplicity });
        }
    }
    if found.iter().map(|part| part.polynomial.degree() * part.multiplicity).sum::<usize>() == degree {
        return found;
    }

    // What the parts do not account for is a p-th power.
    let p = usize::try_from(field.characteristic()).expect("a p-th power is left");
    let mut power = repeated;
    for part in &found {
        power = power.divided_by(field, &part.polynomial.pow(field, part.multiplicity as u64 - 1));
    }
    let root = power.iter().step_by(p).map(|coefficient| field.frobenius_root(coefficient)).collect();
    merged(field, found, parts(field, root), p)
}

/// The parts of a b^p, from those of a and of b.
fn merged<F: Field>(field: &F, mut lower: Vec<Factor<F>>, upper: Vec<Factor<F>>, p: usize) -> Vec<Factor<F>> {
    let mut all = Vec::new();
    for mut high in upper {
        high.multiplicity *= p;
        for low in &mut lower {
            let common = low.polynomial.gcd(field, &high.polynomial);
            low.polynomial = low.polynomial.divided_by(field, &common);
            high.polynomial = high.polynomial.divided_by(field, &common);
            all.push(Factor { polynomial: common, multiplicity: low.multiplicity + high.multiplicity });
        }
        all.push(high);
    }
    all.extend(lower);
    all.retain(|part| !part.polynomial.is_constant());
    all
}
