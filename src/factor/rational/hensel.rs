//! Hensel's lifting of a factorization modulo p to one modulo p^k, along a tree of products.
//!
//! Each inner node has two children g and h, and cofactors with t h + s g = 1. To mend an error e in g h, g gains
//! e t mod g and h gains e s mod h; an error in the relation is mended in the same way. Each step doubles k.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::field::{Integer, Natural, WordField};
use crate::kernel::Limbs;
use crate::poly::dense::{self, Line, Monic, Quotient};
use crate::poly::{Bezout, Univariate};
use crate::valued::{PAdic, Valued};

type PAdicQuotient = <PAdic as Valued>::Quotient;
type Dense = Vec<Limbs>;

/// The monic factors of a polynomial over Z, modulo a power of p.
pub struct Lifting {
    field: PAdic,
    /// The precision of the factors, and that of the cofactors, which lags a step behind.
    digits: i64,
    cofactor_digits: i64,
    /// The leaves, then the product of each node.
    products: Vec<Dense>,
    nodes: Vec<Node>,
}

struct Node {
    children: [usize; 2],
    /// The inverse of the other child modulo each.
    cofactors: [Dense; 2],
}

fn mul(ring: &PAdicQuotient, a: &[Limbs], b: &[Limbs]) -> Dense {
    dense::mul(ring, [a, b], [Line::ZERO; 2])
}

impl Lifting {
    /// The tree of a factorization modulo p, whose factors are monic and coprime.
    pub fn new(field: &WordField, mut products: Vec<Univariate<WordField>>) -> Self {
        let adic = PAdic::new(field.prime().into());
        let ring = adic.quotient(1);
        let lifted = |a: &Univariate<WordField>| a.iter().map(|&c| ring.of_number(c.into())).collect::<Dense>();
        // Join the two products of the least degrees, until one is left.
        let mut open: BinaryHeap<_> = products.iter().map(Univariate::degree).zip(0..).map(Reverse).collect();
        let mut nodes = Vec::new();
        while let (Some(Reverse((_, first))), Some(Reverse((_, second)))) = (open.pop(), open.pop()) {
            let Bezout { of_first, of_second, .. } = products[first].bezout(field, &products[second]);
            nodes.push(Node { children: [first, second], cofactors: [&of_second, &of_first].map(lifted) });
            let product = products[first].mul(field, &products[second]);
            open.push(Reverse((product.degree(), products.len())));
            products.push(product);
        }
        let products = products.iter().map(lifted).collect();
        Self { field: adic, digits: 1, cofactor_digits: 1, products, nodes }
    }

    pub fn count(&self) -> usize {
        self.nodes.len() + 1
    }

    pub fn degree(&self, index: usize) -> usize {
        self.products[index].len() - 1
    }

    pub fn modulus(&self) -> Integer {
        self.field.natural_power(self.digits).into()
    }

    /// The product of some of the factors, of which there is at least one.
    pub fn product(&self, indices: &[usize]) -> Vec<Natural> {
        fn halves(ring: &PAdicQuotient, factors: &[Dense], indices: &[usize]) -> Dense {
            if let [index] = indices {
                return factors[*index].clone();
            }
            let (left, right) = indices.split_at(indices.len() / 2);
            mul(ring, &halves(ring, factors, left), &halves(ring, factors, right))
        }
        let ring = self.field.quotient(self.digits);
        halves(&ring, &self.products, indices).iter().map(|residue| ring.number(residue)).collect()
    }

    /// Makes the factors of `f` right to more `digits`.
    pub fn lift(&mut self, f: &[Integer], digits: i64) {
        if digits > 2 * self.digits {
            self.lift(f, (digits + 1) / 2);
        }
        let known = self.digits;
        let lagging = self.cofactor_digits;
        let [after, before, gain, catch_up] =
            [digits, known, digits - known, (known - lagging).max(1)].map(|digits| self.field.quotient(digits));
        self.digits = digits;
        self.cofactor_digits = known;
        let residue = |c: &Integer| self.field.residue(&after, &self.field.scaled(&c.clone().into(), 0), 0);
        let f: Dense = f.iter().map(residue).collect();
        let leaves = self.count();
        // The root is f made monic. From there down, each node mends its children.
        self.products[2 * leaves - 2] = dense::scale(&after, &f, &after.inverse(&f[f.len() - 1]));
        for (index, Node { children, cofactors }) in self.nodes.iter_mut().enumerate().rev() {
            let [g, h] = children.map(|child| &self.products[child][..]);
            let target = &self.products[leaves + index];
            let degree = target.len() - 1;
            let divisor = Monic::new(&before, g[..g.len() - 1].to_vec(), Line::ZERO, degree);
            let low_product = |ring, a: &[_], b: &[_]| dense::mul_span(ring, [a, b], [Line::ZERO; 2], 0..degree);
            // First the cofactors catch up with the factors, in t h + s g = 1.
            if lagging < known {
                let [t, s] = &*cofactors;
                let sum = dense::add(&before, &low_product(&before, t, h), &low_product(&before, s, g));
                let error = catch_up.shifted(&dense::sub(&before, &[before.one()], &sum), -lagging);
                let mends = mends(&catch_up, &error, &divisor, h, cofactors);
                *cofactors = [0, 1].map(|k| dense::add(&before, &cofactors[k], &before.shifted(&mends[k], lagging)));
            }
            // Then g h gains the new digits of its target.
            let error = gain.shifted(&dense::sub(&after, &target[..degree], &low_product(&after, g, h)), -known);
            for (child, mend) in children.iter().zip(mends(&gain, &error, &divisor, h, cofactors)) {
                self.products[*child] = dense::add(&after, &self.products[*child], &after.shifted(&mend, known));
            }
        }
    }
}

/// The u and v of lower degrees than g and h with u h + v g = `error`.
fn mends(
    ring: &PAdicQuotient,
    error: &[Limbs],
    g: &Monic<PAdicQuotient>,
    h: &[Limbs],
    cofactors: &[Dense; 2],
) -> [Dense; 2] {
    let [t, s, h] = [&cofactors[0], &cofactors[1], h].map(|a| ring.shifted(a, 0));
    let (quotient, u) = g.reduced(ring, error.len()).div_rem(ring, &mul(ring, error, &t), Line::ZERO);
    let low_product = |a: &[_], b: &[_]| dense::mul_span(ring, [a, b], [Line::ZERO; 2], 0..h.len() - 1);
    [u, dense::add(ring, &low_product(error, &s), &low_product(&quotient, &h))]
}
