//! Euclid's algorithm over `GF(p)[a]/(m)`, the image of a number field modulo a prime.
//!
//! That ring is a product of fields. While every divisor has a unit for its leading coefficient, the algorithm runs
//! in all of them at once. Otherwise it gives up, which happens for finitely many primes.
//! A polynomial is one vector, with `deg m` coordinates for each coefficient.

use crate::control;
use crate::field::{Field, WordField};
use crate::kernel::WideSum;
use crate::poly::series::{padded, significant};
use crate::poly::{Remainders, Univariate};

pub struct Algebra {
    pub prime: WordField,
    /// Monic.
    pub modulus: Univariate<WordField>,
}

/// What the sequence of remainders of two polynomials tells.
struct Outcome {
    /// Monic.
    gcd: Vec<u64>,
    cofactor: Vec<u64>,
    resultant: Vec<u64>,
}

impl Algebra {
    pub fn degree(&self) -> usize {
        self.modulus.degree()
    }

    /// The monic gcd. No argument of these functions is zero, or ends in a zero coefficient.
    pub fn gcd(&self, a: &[u64], b: &[u64]) -> Option<Vec<u64>> {
        if self.degree() == 1 {
            return Some(Remainders::new(&self.prime, a, b).gcd().into_coefficients());
        }
        Some(self.run(a, b, false)?.gcd)
    }

    /// The inverse of `a` modulo the other polynomial, and their resultant.
    pub fn inverse_and_resultant(&self, a: &[u64], modulus: &[u64]) -> Option<(Vec<u64>, Vec<u64>)> {
        if self.degree() == 1 {
            let inverse = Remainders::new(&self.prime, a, modulus).inverse()?;
            return Some((inverse.into_coefficients(), self.resultant(a, modulus)?));
        }
        self.run(a, modulus, true).filter(|end| end.gcd.len() == self.degree()).map(|end| (end.cofactor, end.resultant))
    }

    /// The determinant of Sylvester's matrix.
    pub fn resultant(&self, a: &[u64], b: &[u64]) -> Option<Vec<u64>> {
        if self.degree() == 1 {
            return Some(vec![Remainders::new(&self.prime, a, b).resultant()]);
        }
        Some(self.run(a, b, false)?.resultant)
    }

    /// Adds `factor * b` to `a`, coefficient by coefficient.
    fn add_scaled(&self, a: &mut [u64], b: &[u64], factor: &[u64]) {
        let prime = &self.prime;
        let degree = self.degree();
        let mut matrix = prime.zeros(degree * degree);
        let mut column = control::copied(factor);
        for power in 0..degree {
            matrix[power..].iter_mut().step_by(degree).zip(&column).for_each(|(entry, value)| *entry = *value);
            column.rotate_right(1);
            let carry = prime.neg(&std::mem::take(&mut column[0]));
            prime.add_scaled(&mut column, &self.modulus[..degree], &carry);
        }
        for (a, b) in a.chunks_exact_mut(degree).zip(b.chunks_exact(degree)) {
            control::work(matrix.len());
            for (a, row) in a.iter_mut().zip(matrix.chunks_exact(degree)) {
                let mut sum = WideSum::default();
                row.iter().zip(b).for_each(|(entry, b)| sum.add_product(*entry, *b));
                *a = prime.add(a, &prime.reduce_sum(sum));
            }
        }
    }

    /// The product of a polynomial and an element.
    pub fn scaled(&self, a: &[u64], factor: &[u64]) -> Vec<u64> {
        let mut product = self.prime.zeros(a.len());
        self.add_scaled(&mut product, a, factor);
        product
    }

    /// Runs Euclid's algorithm, unless a divisor has no unit for its leading coefficient.
    fn run(&self, a: &[u64], b: &[u64], with_cofactor: bool) -> Option<Outcome> {
        let prime = &self.prime;
        let d = self.degree();
        let negated = |element: &[u64]| element.iter().map(|coordinate| prime.neg(coordinate)).collect::<Vec<_>>();
        let mut a = control::copied(a);
        let mut b = control::copied(b);
        let mut resultant = padded(vec![1], d);
        // The cofactors of the first polynomial in a and in b.
        let mut s = if with_cofactor { resultant.clone() } else { Vec::new() };
        let mut t = Vec::new();
        loop {
            let m = a.len() / d - 1;
            let n = b.len() / d - 1;
            let (lower, leading) = b.split_at(n * d);
            let unit = padded(Remainders::new(prime, leading, &self.modulus).inverse()?.into_coefficients(), d);
            let minus_unit = negated(&unit);
            while a.len() >= b.len() {
                let shift = a.len() - b.len();
                let factor = self.scaled(&a.split_off(a.len() - d), &minus_unit);
                self.add_scaled(&mut a[shift..], lower, &factor);
                a.truncate(significant(&a).len().next_multiple_of(d));
                if !t.is_empty() {
                    s = padded(s, shift + t.len());
                    self.add_scaled(&mut s[shift..], &t, &factor);
                }
            }
            for _ in (a.len() / d).saturating_sub(1)..m {
                resultant = self.scaled(&resultant, leading);
            }
            if a.is_empty() {
                let resultant = if n == 0 { resultant } else { Vec::new() };
                return Some(Outcome { gcd: self.scaled(&b, &unit), cofactor: self.scaled(&t, &unit), resultant });
            }
            if m & n & 1 == 1 {
                resultant = negated(&resultant);
            }
            std::mem::swap(&mut a, &mut b);
            std::mem::swap(&mut s, &mut t);
        }
    }
}
