//! Squarefree decomposition in every characteristic.
//!
//! For a derivation D, write f = prod g^m, c = f / gcd(f, Df) and d = Df / gcd(f, Df). Then c holds each g for which
//! m Dg is not zero, and gcd(c, d - i Dc) those among them with m = i in the field (Yun). In characteristic p, d/dy so
//! finds the separable factors with their multiplicities modulo p. In what they leave, d/dx finds the inseparable
//! ones, since K is perfect. What remains is a p-th power, whose root gives the further digits of the multiplicities.

use super::{X, Y, cofactors, degree, exact_quotient, mapped, over_term, points, power_of_y};
use crate::field::Field;
use crate::poly::Sparse;

/// A product of distinct irreducible factors of a polynomial.
#[derive(Clone, Debug, PartialEq)]
pub struct Part<F: Field> {
    /// Of positive degree in y.
    pub polynomial: Sparse<F>,
    /// The multiplicity of each of the factors.
    pub multiplicity: usize,
    /// Whether the factors are separable in y. Otherwise each is a polynomial in x and y^p.
    pub separable: bool,
}

/// Parts that are coprime in pairs, and whose powers multiply to `f` up to a factor in K(x). Factors free of y are
/// dropped, and y has a part of its own, the first. The limit is that of [`gcd`](super::gcd).
///
/// The parts are primitive over `K[x]`, with one exception: a polynomial whose factors are all separable or all
/// inseparable, and all of one multiplicity p^k or 1, may keep its factors free of y. So a squarefree `f` that y does
/// not divide comes back as it is.
pub fn squarefree<F: Field>(field: &F, f: &Sparse<F>) -> Vec<Part<F>> {
    let order = f.column(Y).next().unwrap_or(0);
    if order == 0 {
        return parts(field, f.clone());
    }
    let y = Part { polynomial: power_of_y(field, 1), multiplicity: order as usize, separable: true };
    std::iter::once(y).chain(parts(field, over_term(field, f, [0, order], &field.one()))).collect()
}

/// The parts of a polynomial that y does not divide. The depth of the recursion is logarithmic in the degree.
fn parts<F: Field>(field: &F, mut f: Sparse<F>) -> Vec<Part<F>> {
    let mut found = Vec::new();
    for variable in [Y, X] {
        if degree(&f) > 0 {
            f = take_parts(field, f, variable, &mut found);
        }
    }
    if degree(&f) == 0 {
        return found;
    }
    // What both derivatives leave is a p-th power.
    let p = i64::try_from(field.characteristic()).expect("the characteristic divides the degree");
    let root = mapped(field, &f, |exponents, c| (exponents.map(|exponent| exponent / p), field.frobenius_root(c)));
    let mut deeper = parts(field, root);
    deeper.iter_mut().for_each(|part| part.multiplicity *= p as usize);
    merged(field, found, deeper)
}

fn derivative<F: Field>(field: &F, f: &Sparse<F>, variable: usize) -> Sparse<F> {
    mapped(field, f, |mut exponents, c| {
        exponents[variable] -= 1;
        (exponents, field.mul(c, &field.integer(exponents[variable] + 1)))
    })
}

/// Appends the parts that the derivative in a variable shows, with their multiplicities modulo p. Returns `f` without
/// those powers of them, up to a factor in K(x): its derivative is zero, if it has any y.
fn take_parts<F: Field>(field: &F, f: Sparse<F>, variable: usize, found: &mut Vec<Part<F>>) -> Sparse<F> {
    let separable = variable == Y;
    let one = power_of_y(field, 0);
    if separable && points::is_separable(field, &f) {
        found.push(Part { polynomial: f, multiplicity: 1, separable });
        return one;
    }
    let slope = derivative(field, &f, variable);
    if slope.is_empty() {
        return f;
    }
    let [common, mut c, mut d] = cofactors(field, &f, &slope, || !separable && points::are_coprime(field, &f, &slope));
    if degree(&common) == 0 {
        found.push(Part { polynomial: f, multiplicity: 1, separable });
        return one;
    }
    // Yun's loop: each round takes the part of the next multiplicity out of c.
    let start = found.len();
    let mut left = degree(&f);
    let mut multiplicity = 0;
    while degree(&c) > 0 {
        multiplicity += 1;
        let difference = d.sub(field, &derivative(field, &c, variable));
        let polynomial = c;
        let [polynomial, rest, next] =
            cofactors(field, &polynomial, &difference, || points::are_coprime(field, &polynomial, &difference));
        c = rest;
        d = next;
        if degree(&polynomial) > 0 {
            left -= degree(&polynomial) * multiplicity as i64;
            found.push(Part { polynomial, multiplicity, separable });
        }
    }
    if left == 0 {
        return one;
    }
    let powers = found[start..].iter().flat_map(|part| (1..part.multiplicity).map(|_| &part.polynomial));
    powers.fold(common, |rest, part| exact_quotient(field, &rest, part))
}

/// The parts of a product, from those of its two factors.
fn merged<F: Field>(field: &F, mut first: Vec<Part<F>>, mut second: Vec<Part<F>>) -> Vec<Part<F>> {
    let mut shared = Vec::new();
    for a in &mut first {
        for b in second.iter_mut().filter(|b| b.separable == a.separable) {
            let of_a = &a.polynomial;
            let of_b = &b.polynomial;
            let [polynomial, of_a, of_b] = cofactors(field, of_a, of_b, || points::are_coprime(field, of_a, of_b));
            a.polynomial = of_a;
            b.polynomial = of_b;
            shared.push(Part { polynomial, multiplicity: a.multiplicity + b.multiplicity, separable: a.separable });
        }
    }
    first.into_iter().chain(second).chain(shared).filter(|part| degree(&part.polynomial) > 0).collect()
}
