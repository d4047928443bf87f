//! The degree c of the field of constants of a curve.
//!
//! A [`Sieve`] nearly always proves c = 1, over a number field modulo a prime: a curve with an absolutely irreducible
//! image is so itself. Otherwise c is the dimension of the functions without poles, which is a Riemann-Roch space.
//! Over a number field, that of a good reduction has the same.

use super::reduction::Reduction;
use super::shortcuts::Shortcut;
use super::sieve::Sieve;
use super::{Curve, Divisor, components};
use crate::control::{self, Result};
use crate::field::{Field, WordField};

/// The primes modulo which an absolutely irreducible image is sought.
const IMAGES: usize = 3;

fn is_settled(sieve: &Sieve) -> bool {
    sieve.is_irreducible() && sieve.constants == 1
}

impl<F: Field> Curve<F> {
    /// c. Fails if the curve is reducible.
    pub(super) fn constant_degree(&self) -> Result<usize> {
        control::stage("proving the curve irreducible");
        let field = &self.field;
        let mut sieve = Sieve::new(&self.f);
        sieve.add_eisenstein(field, &self.f);
        if field.is_finite() {
            sieve.add_fibres(field, &self.f, is_settled);
        }
        if is_settled(&sieve) || field.is_number_field() && self.has_absolutely_irreducible_image(&sieve)? {
            return Ok(1);
        }
        if !sieve.is_irreducible() {
            self.check_irreducible()?;
        }
        if sieve.constants == 1 {
            return Ok(1);
        } else if field.is_number_field() && Shortcut::GoodReduction.is_tried(true) {
            return self.good_reduction()?.functions_without_poles();
        }
        self.functions_without_poles()
    }

    /// Whether a few primes show one. The sieve has what holds modulo each prime at which no term vanishes.
    fn has_absolutely_irreducible_image(&self, sieve: &Sieve) -> Result<bool> {
        // Small primes factor faster, and these seldom divide a coefficient.
        let primes = (1000.max(8 * self.f.len() as u64)..).filter_map(WordField::new);
        for (reduction, [image]) in Reduction::keeping(&self.field, [&self.f], primes).take(IMAGES) {
            let mut sieve = sieve.clone();
            sieve.add_fibres(&reduction.field, &image, is_settled);
            if sieve.constants != 1 {
                continue;
            }
            if sieve.is_irreducible()
                || matches!(&components(&reduction.field, &image)?[..], [only] if only.multiplicity == 1)
            {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// The dimension over K of the functions that are integral over both `K[x]` and `K[1 / x]`.
    fn functions_without_poles(&self) -> Result<usize> {
        Ok(self.lattice(&Divisor::default())?.dimension() as usize)
    }
}
