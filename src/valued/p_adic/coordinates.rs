//! The integers of an extension of Q_p modulo p^n, by their coordinates in the basis b^i pi^j, at the index i + f j.
//!
//! A polynomial over them is the sequence of the coordinates of its coefficients. Its product is one over the ring below, by
//! Kronecker's substitution, and two more such products reduce all its coefficients at once.

use std::ops::Range;
use std::sync::Arc;

use super::Digits;
use crate::control;
use crate::kernel::Limbs;
use crate::poly::dense::{self, Line, Quotient};

/// The monic polynomial of b or of pi, of a degree d of at least 2.
#[derive(Clone)]
pub struct Modulus {
    degree: usize,
    /// The number of coordinates of a coefficient.
    width: usize,
    /// The polynomial without its leading 1.
    tail: Vec<Limbs>,
    /// The quotient of T^(2d - 2) by it.
    pre_inverse: Vec<Limbs>,
}

impl Modulus {
    /// A `part` of each run of `period` coefficients, at the start of a run of `new_period`.
    fn recut(&self, polynomial: &[Limbs], period: usize, part: Range<usize>, new_period: usize) -> Vec<Limbs> {
        let runs = polynomial.chunks(period * self.width);
        let mut recut = control::filled(runs.len() * new_period * self.width, Limbs::new());
        for (new, old) in control::paced(recut.chunks_mut(new_period * self.width).zip(runs)) {
            new[..part.len() * self.width].clone_from_slice(&old[part.start * self.width..part.end * self.width]);
        }
        recut
    }
}

/// Z/p^n, with a root of each of some moduli.
pub struct Coordinates {
    pub numbers: Digits,
    pub moduli: Arc<Vec<Modulus>>,
}

impl Coordinates {
    /// The number of coordinates of an element.
    pub fn width(&self) -> usize {
        self.moduli.last().map_or(1, |last| last.degree * last.width)
    }

    /// The element 1.
    pub fn one(&self) -> Vec<Limbs> {
        let mut one = control::filled(self.width(), Limbs::new());
        one[0] = self.numbers.one();
        one
    }

    /// Adjoins a root of the monic polynomial with this tail.
    pub fn adjoin(&mut self, tail: Vec<Limbs>) {
        let width = self.width();
        let degree = tail.len() / width;
        if degree == 1 {
            return;
        }
        let reversed = |polynomial: &[Limbs]| polynomial.chunks(width).rev().collect::<Vec<_>>().concat();
        let series = [self.one(), reversed(&tail)].concat();
        let mut inverse = self.one();
        while inverse.len() < (degree - 1) * width {
            let span = 0..(2 * inverse.len() / width).min(degree - 1);
            let error = dense::sub(&self.numbers, &self.one(), &self.mul_span(&series, &inverse, span.clone()));
            inverse = dense::add(&self.numbers, &inverse, &self.mul_span(&inverse, &error, span));
        }
        Arc::make_mut(&mut self.moduli).push(Modulus { degree, width, tail, pre_inverse: reversed(&inverse) });
    }

    /// Some coefficients of a product of polynomials.
    pub fn mul_span(&self, a: &[Limbs], b: &[Limbs], span: Range<usize>) -> Vec<Limbs> {
        self.product(&self.moduli, a, b, span)
    }

    /// Each coefficient of a polynomial times an element.
    pub fn scale(&self, polynomial: &[Limbs], factor: &[Limbs]) -> Vec<Limbs> {
        self.mul_span(polynomial, factor, 0..polynomial.len() / self.width())
    }

    fn product(&self, moduli: &[Modulus], a: &[Limbs], b: &[Limbs], span: Range<usize>) -> Vec<Limbs> {
        let Some((modulus, below)) = moduli.split_last() else {
            return dense::mul_span(&self.numbers, [a, b], [Line::ZERO; 2], span);
        };
        let degree = modulus.degree;
        let stride = 2 * degree - 1;
        let [a, b] = [a, b].map(|factor| modulus.recut(factor, degree, 0..degree, stride));
        let product = self.product(below, &a, &b, stride * span.start..stride * span.end);

        let all = 0..stride * span.len();
        let heads = modulus.recut(&product, stride, degree..stride, stride);
        let quotients = self.product(below, &heads, &modulus.pre_inverse, all.clone());
        let quotients = modulus.recut(&quotients, stride, degree - 2..2 * degree - 3, stride);
        let multiples = self.product(below, &quotients, &modulus.tail, all);
        let [product, multiples] = [product, multiples].map(|long| modulus.recut(&long, stride, 0..degree, degree));
        dense::sub(&self.numbers, &product, &multiples)
    }

    /// The inverse of a unit, from one that is right to the order 1, by Newton's iteration up to an `order`.
    pub fn lifted_inverse(&self, unit: &[Limbs], mut inverse: Vec<Limbs>, order: i64) -> Vec<Limbs> {
        for _ in 0..(order as u64).next_power_of_two().ilog2() {
            let error = dense::sub(&self.numbers, &self.one(), &self.scale(unit, &inverse));
            inverse = dense::add(&self.numbers, &inverse, &self.scale(&inverse, &error));
        }
        inverse
    }
}
