//! The degree c of the field of constants of a curve.
//!
//! A [`Sieve`] nearly always proves c = 1, over a number field modulo a prime: a curve with an absolutely irreducible
//! image is so itself. Otherwise c is the dimension of the functions without poles, which the degrees of a weak Popov form
//! of the finite basis in terms of the one at infinity show. Over a number field, that of a good reduction has the same.

use super::reduction::Reduction;
use super::shortcuts::Shortcut;
use super::sieve::Sieve;
use super::{Algorithm, Curve, components};
use crate::control::{self, Result};
use crate::field::{Field, WordField};
use crate::poly::{Bivariate, PolynomialMatrix, Univariate};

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
        let field = &self.field;
        let degree = self.degree();

        // The finite basis, over its common denominator.
        let (numerators, common) = self.integral_basis(Algorithm::Contact)?.over_one_denominator()?;
        let numerators: Vec<_> = numerators.iter().map(|numerator| Bivariate::of_sparse(field, numerator)).collect();
        let common = common.coefficient_in_y(field, 0);

        // In t = 1 / x and z = t^scaling y, times t^top, the numerators are polynomials again.
        let closure = self.at_infinity()?.closure();
        let scaling = closure.scaling() as usize;
        let reach = |(column, entry): (usize, &Univariate<F>)| entry.degree() + column * scaling;
        let top = numerators.iter().flat_map(|row| row.iter().enumerate().map(reach)).max().unwrap_or(0);

        // The element of the degree d at infinity is a monic polynomial in z over a power of t, whose exponent is a shift.
        let jumps = closure.basis(&vec![(closure.scaling(), field.one())]);
        let jump_at = |column: usize| jumps.iter().rfind(|jump| jump.numerator.len() <= column + 1);
        let coordinates_at_infinity = |row: &Bivariate<F>| {
            let mut in_t: Vec<_> =
                row.iter().enumerate().map(|(column, entry)| entry.reversed(top - column * scaling)).collect();
            for column in (0..in_t.len()).rev() {
                let Some(jump) = jump_at(column) else { break };
                let (lower, coordinate) = in_t.split_at_mut(column);
                for (entry, coefficient) in lower.iter_mut().rev().zip(jump.numerator.iter().rev().skip(1)) {
                    entry.sub_product(field, &coordinate[0], coefficient);
                }
            }
            Bivariate::new(in_t)
        };
        let in_t = PolynomialMatrix::new(degree, numerators.iter().map(coordinates_at_infinity));
        let shift: Vec<_> = (0..degree).map(|column| -jump_at(column).map_or(0, |jump| jump.exponent)).collect();

        // Back in x, a function has no pole at infinity if its row has a shifted degree of at most `bound`.
        let longest = in_t.degree();
        let bound = (longest + common.degree()) as i64 - top as i64;
        let form = in_t.map(|entry| entry.reversed(longest)).weak_popov(field, &shift);
        Ok((0..degree).map(|row| (bound + 1 - form.entry(row, row).degree() as i64 - shift[row]).max(0) as usize).sum())
    }
}
