//! The genus.
//!
//! With ind the degree of the index of the powers of y over all places, infinity included, and c the degree of the field of
//! [constants](super::constants), c (g - 1) = -n - ind. So no basis is needed.

use super::shape::{degree_in, exchanged, total_degree};
use super::{Curve, X, cached, components};
use crate::control::{Result, bail};
use crate::field::Field;

/// The most degrees of factors that a message lists.
const LISTED: usize = 12;

/// The genus of a function field over its own constants, and the degree of those.
#[derive(Clone, Copy)]
pub struct Genus {
    pub genus: u64,
    pub constant_degree: u64,
}

impl<F: Field> Curve<F> {
    /// The genus. Fails if the curve is reducible.
    pub fn genus(&self) -> Result<Genus> {
        cached(&self.genus, || self.find_genus()).copied()
    }

    fn find_genus(&self) -> Result<Genus> {
        if self.has_vertical_line() {
            self.check_irreducible()?;
        }
        // The discriminant is cheaper in the variable of the lower degree, if the curve is separable in that.
        let partials = self.partials();
        let is_lower_in_x = partials.by_y.is_empty() || 2 * degree_in(&self.f, X) <= self.degree();
        let is_better_in_x = !partials.by_x.is_empty() && is_lower_in_x && self.index_primes.get().is_none();
        if self.degree() > 0 && !is_better_in_x {
            return self.genus_in_y();
        }
        let other = Self::new(&self.field, &exchanged(&self.field, &self.equation));
        if other.as_ref().is_ok_and(|other| !other.has_vertical_line()) {
            return other?.genus_in_y();
        }
        self.check_irreducible()?;
        other?.genus_in_y()
    }

    /// Fails with the degrees of the factors, if there are several.
    pub(super) fn check_irreducible(&self) -> Result<()> {
        let mut degrees = Vec::new();
        for factor in components(&self.field, &self.equation)? {
            degrees.extend(std::iter::repeat_n(total_degree(&factor.polynomial), factor.multiplicity.min(LISTED + 1)));
        }
        if degrees.len() <= 1 {
            return Ok(());
        }
        degrees.sort_unstable();
        let mut listed: Vec<_> = degrees.iter().take(LISTED).map(i64::to_string).collect();
        if degrees.len() > LISTED {
            listed.push("...".into());
        }
        bail!(
            Invalid,
            "the curve is reducible, and has no genus: its factors have the total degrees {}",
            listed.join(", ")
        )
    }

    fn genus_in_y(&self) -> Result<Genus> {
        let constants = self.constant_degree()? as i128;
        let degree = self.degree() as i128;
        let primes = self.indices()?.into_iter().zip(self.index_primes()?);
        let of_dedekind: i128 = primes.map(|(index, prime)| index * prime.degree() as i128).sum();
        let of_leading = i128::from(self.f.term(self.f.len() - 1).0[X]);
        let index = of_dedekind - (degree - 1) * of_leading + self.at_infinity()?.closure().index();

        let multiple = -degree - index;
        assert!(multiple % constants == 0 && multiple >= -constants, "a genus is a natural number");
        let Ok(genus) = i64::try_from(multiple / constants + 1) else {
            bail!(Limit, "the genus is past the limit of 2^63")
        };
        Ok(Genus { genus: genus as u64, constant_degree: constants as u64 })
    }
}
