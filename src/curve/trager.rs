//! Trager's algorithm, after section 3 of Abelard, "On the complexity of computing integral bases of function fields".
//!
//! Let V be an order, and Q the product of the primes at which it may still grow. Its radical J at Q is the kernel
//! modulo Q of the trace form, here in Popov form. The next order is U / Q, with U the u in J for which u J lies in Q
//! J. That too is a kernel modulo Q, of products that are known modulo Q^2. A prime is dropped once a round gains
//! nothing at it, or its square stops dividing the discriminant.
//!
//! An element is the row of its coefficients in z, over the common denominator D of V.

use super::rows;
use super::triangular::Triangular;
use crate::field::Field;
use crate::poly::euclid;
use crate::poly::forms::{self, Row};

/// The traces of 1, z, ..., z^(2n - 2) modulo a polynomial, by Newton's identities.
fn power_sums<F: Field>(field: &F, g: &[Vec<F::Elem>], modulus: &[F::Elem]) -> Row<F> {
    let degree = g.len() - 1;
    let mut sums = vec![vec![field.integer(degree as i64)]];
    for k in 1..2 * degree - 1 {
        let first =
            degree.checked_sub(k).map_or(Vec::new(), |at| euclid::scaled(field, &g[at], &field.integer(-(k as i64))));
        let terms = g[..degree].iter().rev().zip(sums[1..].iter().rev()).map(|(c, sum)| euclid::mul(field, c, sum));
        sums.push(forms::rem(field, terms.fold(first, |sum, term| euclid::sub(field, sum, &term)), modulus));
    }
    sums
}

/// The coordinates modulo `modulus` of an element of the module of a triangular matrix.
fn coordinates<F: Field>(field: &F, element: &[Vec<F::Elem>], basis: &[Row<F>], modulus: &[F::Elem]) -> Row<F> {
    let mut row = euclid::padded(element.to_vec(), basis.len());
    for (column, other) in basis.iter().enumerate().rev() {
        let quotient = euclid::quotient(field, &row[column], &other[column]);
        forms::subtract(field, &mut row[..column], &quotient, other);
        row[column] = forms::rem(field, quotient, modulus);
    }
    row
}

/// The idealizer of the radical at `q`.
fn enlarged<F: Field>(field: &F, g: &[Vec<F::Elem>], order: &Triangular<F>, q: &[F::Elem]) -> Triangular<F> {
    let degree = g.len() - 1;
    let (basis, common) = order.matrix(field, degree);
    let (square, next_common) = (euclid::mul(field, &common, &common), euclid::mul(field, q, &common));
    let modulus = euclid::mul(field, &next_common, &next_common);
    let sums = power_sums(field, g, &modulus);
    let hankel: Vec<_> = sums.windows(degree).map(<[_]>::to_vec).collect();
    let traces_with = |element: &Row<F>| {
        let with_powers = forms::combination(field, element, &hankel, degree);
        let trace = |other: &Row<F>| {
            let terms = other.iter().zip(&with_powers).map(|(a, b)| euclid::mul(field, a, b));
            euclid::quotient(field, &terms.fold(Vec::new(), |sum, term| euclid::add(field, sum, &term)), &square)
        };
        basis.iter().map(trace).collect()
    };
    let radical = forms::kernel(field, &basis.iter().map(traces_with).collect::<Vec<_>>(), q);
    let triangular: Vec<_> = radical.iter().map(|row| forms::combination(field, row, &basis, row.len())).collect();

    // The multiples of Q in V lie in U, and ask nothing of it.
    let outside = |combinations: Vec<Row<F>>, elements: &[Row<F>]| -> Vec<_> {
        let combined = combinations.iter().map(|row| forms::combination(field, row, elements, degree));
        let in_order = combined.map(|element| coordinates(field, &element, &basis, q));
        let kept = in_order.filter(|row| row.iter().any(|entry| !entry.is_empty()));
        kept.map(|row| forms::combination(field, &row, &basis, degree)).collect()
    };
    let generators = outside(forms::popov(field, radical), &basis);
    let mut candidates = generators.clone();
    for generator in &generators {
        let in_radical = |candidate: &Row<F>| {
            let product = rows::mul_mod(field, [candidate, generator], g, &modulus);
            let product: Row<F> = product.iter().map(|entry| euclid::quotient(field, entry, &common)).collect();
            coordinates(field, &product, &triangular, q)
        };
        let kernel = forms::kernel(field, &candidates.iter().map(in_radical).collect::<Vec<_>>(), q);
        candidates = outside(kernel, &candidates);
    }
    candidates.extend(basis.iter().map(|element| forms::times(field, element, q)));
    Triangular::of_matrix(field, &forms::hermite(field, candidates, degree, &next_common), &next_common)
}

/// The basis for a monic polynomial g that is maximal at some primes, and the valuation of its index at each. A prime
/// comes with the valuation of the discriminant of g, if that is known.
pub fn basis<F: Field>(
    field: &F,
    g: &[Vec<F::Elem>],
    primes: &[(&[F::Elem], Option<i128>)],
) -> (Triangular<F>, Vec<i128>) {
    let (mut order, mut indices) = (Triangular(Vec::new()), vec![0; primes.len()]);
    let mut open: Vec<_> = (0..primes.len()).collect();
    while !open.is_empty() {
        let q = open.iter().fold(vec![field.one()], |product, &at| euclid::mul(field, &product, primes[at].0));
        let next = enlarged(field, g, &order, &q);
        let gain = |degree| {
            euclid::quotient(field, &next.element(field, degree).denominator, &order.element(field, degree).denominator)
        };
        let gains: Vec<_> = (0..g.len() - 1).map(gain).collect();
        open.retain(|&at| {
            let gained =
                gains.iter().filter(|gain| euclid::exact_quotient(field, gain, primes[at].0).is_some()).count();
            indices[at] += gained as i128;
            gained > 0 && primes[at].1.is_none_or(|valuation| valuation - 2 * indices[at] > 1)
        });
        order = next;
    }
    (order, indices)
}
