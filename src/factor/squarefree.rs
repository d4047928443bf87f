//! Squarefree parts over a perfect field, by Yun's algorithm.
//!
//! If f is the product of the f(i)^i, then f'/f is the sum of the i f(i)'/f(i). With that fraction as y/w in lowest
//! terms, f(i) is the gcd of w and y - i w'. In characteristic p this sees the multiplicities modulo p only.
//! What is left is a p-th power, and the parts of its root give the next digits.
//!
//! Over a number field, the gcds would be far larger than the repeated parts. So those come from their images modulo primes.

use super::Factor;
use crate::control;
use crate::field::{Cleared, Field, General};
use crate::poly::Univariate;
use crate::poly::multimodular::{self, Job, Lists, Verdict};

/// From this degree on, the parts over a number field come from their images.
const LOWEST_MODULAR_DEGREE: usize = 16;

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

/// The largest m for which f is a polynomial in x^m, if that is above 1 and a unit.
fn stride<F: Field>(field: &F, f: &Univariate<F>) -> Option<usize> {
    let mut stride = f.degree();
    for (exponent, _) in control::paced(f.iter().enumerate()).filter(|(_, coefficient)| !field.is_zero(coefficient)) {
        stride = num_integer::gcd(stride, exponent);
        if stride == 1 {
            return None;
        }
    }
    (!field.is_zero(&field.integer(stride as i64))).then_some(stride)
}

/// The part of each multiplicity from 2 on. Where there is none, it has no coefficient.
struct RepeatedParts;

impl Job for RepeatedParts {
    fn run<L: Field>(&self, field: &L, mut inputs: Lists<L>) -> Option<Lists<L>> {
        let image = inputs.pop().filter(|image| image.last().is_some_and(|leading| !field.is_zero(leading)))?;
        let mut lists = Vec::new();
        for part in squarefree(field, &Univariate::new(image)).into_iter().filter(|part| part.multiplicity > 1) {
            control::resize(&mut lists, part.multiplicity - 2, Vec::new());
            lists.push(part.polynomial.into_coefficients());
        }
        Some(lists)
    }
}

/// The parts of a monic polynomial over a number field.
///
/// If the powers of the candidates divide f, then they and the quotient reduce to the parts of an image. So they are
/// squarefree and coprime.
fn parts_by_images(field: &General, f: Univariate<General>) -> Vec<Factor<General>> {
    let judge = |lens: &[usize]| {
        let repeats: usize = lens.iter().zip(1..).map(|(len, extra)| len.saturating_sub(1) * extra).sum();
        let whole = || vec![Factor { polynomial: f.clone(), multiplicity: 1 }];
        if repeats == 0 { Verdict::Settled(whole()) } else { Verdict::Ranked(f.degree() - repeats) }
    };
    let accept = |candidates: Vec<Univariate<General>>| {
        let candidates = candidates.into_iter().zip(2..).filter(|(candidate, _)| !candidate.is_zero());
        let mut parts: Vec<_> =
            candidates.map(|(polynomial, multiplicity)| Factor { polynomial, multiplicity }).collect();
        let powers = parts.iter().map(|part| part.polynomial.pow(field, part.multiplicity as u64));
        let simple =
            f.exact_quotient(field, &powers.fold(Univariate::one(field), |product, power| product.mul(field, &power)))?;
        parts.extend((!simple.is_constant()).then_some(Factor { polynomial: simple, multiplicity: 1 }));
        Some(parts)
    };
    multimodular::reconstruct(field, &[Cleared::new(&f, field.degree())], &RepeatedParts, judge, accept)
}

/// The parts of a monic polynomial that x does not divide, in no order.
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
    if let Some(stride) = stride(field, &f) {
        let inflated = |part: Factor<F>| Factor { polynomial: part.polynomial.inflated(stride), ..part };
        return parts(field, f.iter().step_by(stride).cloned().collect()).into_iter().map(inflated).collect();
    }
    if field.is_number_field() && degree >= LOWEST_MODULAR_DEGREE {
        let retyped =
            |part: Factor<General>| Factor { polynomial: part.polynomial.converted(), multiplicity: part.multiplicity };
        return parts_by_images(&field.general(), f.converted()).into_iter().map(retyped).collect();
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
