//! Cheap proofs that a polynomial in x and y is irreducible, and that it stays so over the closure.
//!
//! The degree in y of a factor is a sum of some of the degrees of the branches above any place. The degree of the field
//! of constants divides that of every place. Newton polygons show something of both above 0 and infinity, and fibres
//! elsewhere.

use fastrand::Rng;
use num_integer::gcd;

use super::prime::{Prime, with_site};
use super::{X, Y, degree_in, rows};
use crate::field::Field;
use crate::poly::{Sparse, euclid};
use crate::{control, factor};

/// The fibres that are tried.
const FIBRES: usize = 8;

#[derive(Clone)]
pub struct Sieve {
    /// For each degree in y, whether a factor may have it.
    possible: Vec<bool>,
    /// A multiple of the degree of the constants, if the polynomial is irreducible.
    pub constants: usize,
}

impl Sieve {
    /// What holds for every polynomial with these exponents.
    pub fn new<F: Field>(f: &Sparse<F>) -> Self {
        let degree = degree_in(f, Y);
        let mut sieve = Self { possible: control::filled(degree + 1, true), constants: degree };
        for sign in [1, -1] {
            let polygon = rows::polygon(f, sign);
            let side = |ends: &[(i64, i64)]| {
                let count = gcd(ends[1].0 - ends[0].0, ends[1].1 - ends[0].1);
                (((ends[1].0 - ends[0].0) / count) as usize, count as usize)
            };
            let parts: Vec<_> = polygon.windows(2).map(side).chain([(1, polygon[0].0 as usize)]).collect();
            sieve.constants = parts.iter().fold(sieve.constants, |common, part| gcd(common, part.1));
            sieve.restrict(&parts);
        }
        sieve
    }

    /// Keeps the sums of some sizes, each of which may be taken up to so many times.
    fn restrict(&mut self, parts: &[(usize, usize)]) {
        let mut copies = control::filled(self.possible.len(), None);
        copies[0] = Some(0);
        for &(size, count) in parts {
            control::work(3 * copies.len());
            for at in 0..copies.len() {
                let before = at.checked_sub(size).and_then(|before| copies[before]).filter(|&taken| taken < count);
                copies[at] = copies[at].map(|_| 0).or(before.map(|taken| taken + 1));
            }
        }
        self.possible.iter_mut().zip(copies).for_each(|(possible, copies)| *possible &= copies.is_some());
    }

    /// Whether there is one factor that is not free of y.
    pub fn is_irreducible(&self) -> bool {
        self.possible.iter().filter(|&&possible| possible).count() == 2
    }

    /// Eisenstein's criterion at the primes other than x, for a primitive polynomial. It holds over the closure as
    /// well.
    pub fn add_eisenstein<F: Field>(&mut self, field: &F, f: &Sparse<F>) {
        let degree = degree_in(f, Y);
        let lower: Vec<_> = rows::runs(f).filter(|run| run.0 < degree).collect();
        let is_short = || lower.iter().all(|run| run.1.len() > 1) && degree_in(f, X) <= degree.saturating_mul(degree);
        if self.is_irreducible() && self.constants == 1 || lower.first().is_none_or(|run| run.0 > 0) || !is_short() {
            return;
        }
        let constant = rows::stripped_row(field, f, 0).0;
        let divisor = |common: Vec<_>, run: &(usize, _)| {
            Some(euclid::gcd(field, &common, &rows::stripped_row(field, f, run.0).0)).filter(|common| common.len() > 1)
        };
        let Some(common) = lower[1..].iter().try_fold(constant.clone(), divisor) else { return };
        let is_simple =
            |(part, multiplicity): &(Vec<_>, usize)| *multiplicity == 1 && euclid::gcd(field, part, &common).len() > 1;
        if factor::squarefree(field, &constant).iter().any(is_simple) {
            self.constants = 1;
            self.restrict(&[(degree, 1)]);
        }
    }

    /// Adds some fibres over a finite field, until `is_enough`.
    pub fn add_fibres<F: Field>(&mut self, field: &F, f: &Sparse<F>, is_enough: fn(&Self) -> bool) {
        let mut rng = Rng::with_seed(1);
        for _ in 0..FIBRES {
            if is_enough(self) {
                return;
            }
            let parts: Vec<_> = with_site!(Prime::new(field, &[field.random(&mut rng), field.one()], None), site => {
                let fibre = site.fibre(f);
                let factors = (fibre.len() == self.possible.len()).then(|| factor::irreducible_factors(&site.field, &fibre));
                factors.iter().flatten().map(|(factor, multiplicity)| (factor.len() - 1, *multiplicity)).collect()
            });
            if !parts.is_empty() {
                // A simple root is a place. Those above a multiple one may have larger degrees.
                self.constants =
                    parts.iter().filter(|part| part.1 == 1).fold(self.constants, |common, part| gcd(common, part.0));
                self.restrict(&parts);
            }
        }
    }
}
