//! Factors of a monic squarefree polynomial f over a field of q elements.
//!
//! An irreducible polynomial divides x^(q^i) - x^(q^j) exactly when its degree divides i - j. Baby steps j and giant
//! steps i so sort the factors by degree, with O(sqrt n) compositions (Kaltofen and Shoup). Where all have the degree
//! d, the trace a + a^q + ... + a^(q^(d-1)) is a constant modulo each. A quadratic character of it, or its trace to
//! GF(2), tells them apart (Cantor and Zassenhaus).

mod endomorphism;
mod in_step;
mod moduli;
mod quadratic;
mod steps;

use std::ops::ControlFlow;

use endomorphism::Endomorphism;
use fastrand::Rng;
pub use in_step::factors_of_degree;
pub use moduli::default_modulus;
use steps::by_degree;

use crate::field::{BitTest, Field, Natural};
use crate::poly::{ResidueRing, Univariate};

/// The products that a test of irreducibility may spend on small factors first, for each bit of the degree.
const EARLY_PRODUCTS: usize = 8;

/// The largest q for which g(x^q) is reduced faster than g^q is computed.
const LARGEST_INFLATION: usize = 7;

/// The product of the irreducible factors of one degree.
pub struct Block<F: Field> {
    product: Univariate<F>,
    pub degree: usize,
    /// x^q modulo a multiple of the product, if that is to be split and the degree is above 1.
    frobenius: Univariate<F>,
}

/// The number of elements of a finite field.
fn order<F: Field>(field: &F) -> Natural {
    field.order().expect("the field is finite")
}

/// The irreducible factors.
pub fn split<F: Field>(field: &F, f: &Univariate<F>) -> Vec<Univariate<F>> {
    quadratic::split(field, f)
        .unwrap_or_else(|| blocks(field, f).into_iter().flat_map(|block| block.split(field)).collect())
}

/// The blocks, by ascending degree.
pub fn blocks<F: Field>(field: &F, f: &Univariate<F>) -> Vec<Block<F>> {
    let mut blocks = Vec::new();
    let _ = by_degree(field, f, &mut |block| {
        blocks.push(block);
        ControlFlow::Continue(())
    });
    blocks
}

/// Whether there is one factor. It stops at the first that it finds.
pub fn is_irreducible<F: Field>(field: &F, f: &Univariate<F>) -> bool {
    let is_whole = |degree| if degree == f.degree() { ControlFlow::Continue(()) } else { ControlFlow::Break(()) };
    !has_small_factor(field, f) && by_degree(field, f, &mut |block| is_whole(block.degree)).is_continue()
}

/// Whether a factor of a low degree is cheap to find. Most polynomials of a high degree have one (Ben-Or).
fn has_small_factor<F: Field>(field: &F, f: &Univariate<F>) -> bool {
    let q = order(field);
    let mut reach = (EARLY_PRODUCTS * f.degree().ilog2() as usize / q.bit_len()).min(f.degree() / 8);
    if reach < 2 {
        return false;
    }
    let ring = ResidueRing::new(field, f.clone());
    // The q-th power of g is g(x^q), which modulo a sparse polynomial takes no product.
    let inflation = usize::try_from(&q).ok().filter(|&q| q <= LARGEST_INFLATION && ring.is_sparse());
    if inflation.is_some() {
        reach = (4 * reach).min(f.degree() / 4);
    }
    let x = Univariate::monomial(field, 1);
    let mut power = x.clone();
    let mut product = Univariate::one(field);
    for degree in 1..=reach {
        power = match inflation {
            Some(q) => ring.reduce(power.inflated(q)),
            None => ring.pow(&power, &q),
        };
        product = ring.mul(&product, &power.clone().sub(field, &x));
        if (degree.is_power_of_two() || degree == reach) && !f.is_coprime_to(field, &product) {
            return true;
        }
    }
    false
}

/// A product of factors of one degree that is still to be split.
struct Pending<F: Field> {
    product: Univariate<F>,
    frobenius: Univariate<F>,
    /// The trace that split off this product. It serves until it is the same constant modulo all factors.
    trace: Univariate<F>,
}

impl<F: Field> Block<F> {
    /// The number of factors.
    pub fn count(&self) -> usize {
        self.product.degree() / self.degree
    }

    /// The factors.
    pub fn split(self, field: &F) -> Vec<Univariate<F>> {
        let mut rng = Rng::with_seed(1);
        let mut factors = Vec::new();
        let mut pending = vec![Pending { product: self.product, frobenius: self.frobenius, trace: Univariate::ZERO }];
        while let Some(Pending { product, frobenius, trace }) = pending.pop() {
            if product.degree() == self.degree {
                factors.push(product);
                continue;
            }
            if let Some(pair) = quadratic::split(field, &product) {
                factors.extend(pair);
                continue;
            }
            let ring = ResidueRing::new(field, product.clone());
            let frobenius = ring.reduce(frobenius);
            let mut trace = ring.reduce(trace);
            while trace.is_constant() {
                trace = random_trace(&ring, &frobenius, self.degree, &mut rng);
            }
            // Draw separators until one vanishes modulo some of the factors, and not all.
            let part = loop {
                let part = product.gcd(field, &separator(&ring, &trace, &mut rng));
                if (1..product.degree()).contains(&part.degree()) {
                    break part;
                }
            };
            let cofactor = product.divided_by(field, &part);
            pending.push(Pending { product: cofactor, frobenius: frobenius.clone(), trace: trace.clone() });
            pending.push(Pending { product: part, frobenius, trace });
        }
        factors
    }
}

/// An element that is a constant modulo each factor of this degree.
fn random_trace<F: Field>(
    ring: &ResidueRing<F>,
    frobenius: &Univariate<F>,
    degree: usize,
    rng: &mut Rng,
) -> Univariate<F> {
    let field = &ring.field;
    if degree == 1 {
        return Univariate::monomial(field, 1);
    }
    let a: Univariate<F> = (0..ring.degree()).map(|_| field.random(rng)).collect();
    let map = Endomorphism::frobenius(ring, frobenius, degree - 1);
    (1..degree).fold(a.clone(), |sum, _| map.apply(ring, &sum).add(field, &a))
}

/// An element that is zero modulo about half of the factors on which `trace` differs.
fn separator<F: Field>(ring: &ResidueRing<F>, trace: &Univariate<F>, rng: &mut Rng) -> Univariate<F> {
    let field = &ring.field;
    let constant = field.random(rng);
    if field.characteristic() == 2u8.into() {
        let a = trace.scaled(field, &constant);
        return (1..field.degree()).fold(a.clone(), |sum, _| ring.mul(&sum, &sum).add(field, &a));
    }
    let character = ring.pow(&Univariate::constant(constant).add(field, trace), &(order(field) >> 1));
    character.sub(field, &Univariate::one(field))
}
