//! Squarefree parts over a perfect field, by Yun's algorithm.
//!
//! If f is the product of the f(i)^i, then f'/f is the sum of the i f(i)'/f(i). With that fraction as y/w in lowest
//! terms, f(i) is the gcd of w and y - i w'. In characteristic p this sees the multiplicities modulo p only.
//! What is left is a p-th power, and the parts of its root give the next digits.

use super::Factors;
use crate::control;
use crate::field::Field;
use crate::poly::euclid::{derivative, gcd, monic, mul, quotient, sub};

/// The product of the monic irreducible factors of each multiplicity, by ascending multiplicity. `f` is not zero.
pub fn squarefree<F: Field>(field: &F, f: &[F::Elem]) -> Factors<F> {
    let mut f = monic(field, f);
    let order = f.iter().position(|c| !field.is_zero(c)).expect("zero has no factorization");
    f.drain(..order);
    let mut parts = parts(field, f);
    if order > 0 {
        match parts.iter_mut().find(|(_, multiplicity)| *multiplicity == order) {
            Some((part, _)) => part.insert(0, field.zero()),
            None => parts.push((vec![field.zero(), field.one()], order)),
        }
    }
    parts.sort_by_key(|(_, multiplicity)| *multiplicity);
    parts
}

/// The c with f = (Y + c)^n, if there is one and the characteristic is 0 or above n. Then (Y + c) f' = n f.
fn pure_power<F: Field>(field: &F, f: &[F::Elem]) -> Option<F::Elem> {
    let (n, p) = (f.len() - 1, field.characteristic());
    if !p.is_zero() && p <= n.into() {
        return None;
    }
    let times = |k: usize, a: &F::Elem| field.mul(a, &field.integer(k as i64));
    let c = field.mul(&f[n - 1], &field.inv(&field.integer(n as i64))?);
    let fits = |k: usize| {
        control::work(3 * field.effort(&f[k]));
        times(n - k, &f[k]) == field.mul(&times(k + 1, &c), &f[k + 1])
    };
    (0..n - 1).rev().all(fits).then_some(c)
}

fn parts<F: Field>(field: &F, f: Vec<F::Elem>) -> Factors<F> {
    if f.len() <= 2 {
        return if f.len() == 2 { vec![(f, 1)] } else { Vec::new() };
    }
    if let Some(c) = pure_power(field, &f) {
        return vec![(vec![c, field.one()], f.len() - 1)];
    }
    if f.len() == 3 && field.characteristic() != 2u8.into() {
        return vec![(f, 1)];
    }
    let slope = derivative(field, &f);
    let repeated = gcd(field, &f, &slope);
    if repeated.len() == 1 {
        return vec![(f, 1)];
    }
    let (mut w, mut y) = (quotient(field, &f, &repeated), quotient(field, &slope, &repeated));
    let (mut found, mut multiplicity) = (Vec::new(), 0);
    while w.len() > 1 {
        (y, multiplicity) = (sub(field, y, &derivative(field, &w)), multiplicity + 1);
        let part = gcd(field, &w, &y);
        if part.len() > 1 {
            (w, y) = (quotient(field, &w, &part), quotient(field, &y, &part));
            found.push((part, multiplicity));
        }
    }
    if found.iter().map(|(part, multiplicity)| (part.len() - 1) * multiplicity).sum::<usize>() == f.len() - 1 {
        return found;
    }
    let p = usize::try_from(field.characteristic()).expect("a p-th power is left");
    let rest =
        found.iter().fold(repeated, |rest, (part, times)| quotient(field, &rest, &power(field, part, times - 1)));
    let root = rest.iter().step_by(p).map(|c| field.frobenius_root(c)).collect();
    merged(field, found, parts(field, root), p)
}

fn power<F: Field>(field: &F, base: &[F::Elem], exponent: usize) -> Vec<F::Elem> {
    (0..usize::BITS - exponent.leading_zeros()).rev().fold(vec![field.one()], |power, bit| {
        let square = mul(field, &power, &power);
        if exponent >> bit & 1 == 1 { mul(field, &square, base) } else { square }
    })
}

/// The parts of a b^p, from those of a and of b.
fn merged<F: Field>(field: &F, mut lower: Factors<F>, upper: Factors<F>, p: usize) -> Factors<F> {
    let mut all = Vec::new();
    for (mut b, high) in upper {
        for (a, low) in &mut lower {
            let common = gcd(field, a, &b);
            (*a, b) = (quotient(field, a, &common), quotient(field, &b, &common));
            all.push((common, *low + p * high));
        }
        all.push((b, p * high));
    }
    all.extend(lower);
    all.retain(|(part, _)| part.len() > 1);
    all
}
