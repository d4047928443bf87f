//! An image modulo a prime that has the genus and the number of components of a curve over a number field.
//!
//! Let the prime exceed the degree of f in y, so that all ramification is tame. Let it keep every term of f, bring no factor
//! free of y, and keep the degree and the number of distinct roots of the discriminant. Then the branch points of the map x
//! stay apart, infinity included, and the cover is étale away from them. By Abhyankar's lemma its normalization is smooth at
//! that prime. So both fibres have the same Euler characteristic, and as many components over the closure. Nothing is
//! factored or lifted over the number field.

use super::reduction::Reduction;
use super::{Curve, cached};
use crate::control::{self, Result};
use crate::factor::Factor;
use crate::field::{Field, WordField};
use crate::poly::{Sparse, Univariate};

/// Where the primes start. Small ones compute fast, and few of these are bad by chance.
pub(super) const FIRST_PRIME: u64 = 1 << 14;

impl<F: Field> Curve<F> {
    /// The image of the curve at its first good prime, over a number field.
    pub(super) fn good_reduction(&self) -> Result<&Curve<WordField>> {
        let first = FIRST_PRIME.max(self.degree() as u64 + 1);
        cached(&self.good_reduction, || {
            control::stage("looking for a good prime");
            for (reduction, f) in Reduction::all(&self.field, &self.f, first) {
                if let Some(curve) = self.image_if_good(&reduction, &f)? {
                    return Ok(curve);
                }
            }
            unreachable!("finitely many primes are bad")
        })
    }

    /// The curve of the image of f, if the prime is good. That exceeds the degree in y, and keeps every term.
    pub(super) fn image_if_good(
        &self,
        reduction: &Reduction,
        f: &Sparse<WordField>,
    ) -> Result<Option<Curve<WordField>>> {
        let prime = &reduction.field;
        let discriminant = self.discriminant()?;
        let image = |polynomial: &Univariate<F>| reduction.images(&self.field, polynomial).map(Univariate::new);
        let times_part = |product: Univariate<_>, part: &Factor<F>| Some(product.mul(prime, &image(&part.polynomial)?));
        let radical = self.discriminant_parts()?.iter().try_fold(Univariate::one(prime), times_part);
        let Some(own) = image(discriminant).filter(|own| own.len() == discriminant.len()) else { return Ok(None) };
        if !radical.is_some_and(|radical| radical.is_squarefree(prime)) {
            return Ok(None);
        }
        // A factor free of y would change the discriminant of the curve.
        let curve = Curve::new(prime, f)?;
        curve.discriminant.get_or_init(|| Box::new(own));
        Ok((!curve.has_vertical_line()).then_some(curve))
    }
}
