//! The genus.
//!
//! With ind the degree of the index of the powers of y over all places, infinity included, and c the degree of the field of
//! [constants](super::constants), c (g - 1) = -n - ind. So no basis is needed.
//!
//! Over a number field the exact trees are often cheap, and need no discriminant. So they are tried for as long as the
//! discriminant would take, and then a [prime of good reduction](super::good_reduction) gives the index.

use super::shape::{degree_in, exchanged, total_degree};
use super::shortcuts::Shortcut;
use super::{Curve, X, cached, index_primes, resultant};
use crate::control::{self, Result, bail};
use crate::field::Field;

/// The most degrees of factors that a message lists.
const LISTED: usize = 12;

/// The work of finding a good prime and computing there, beyond that of the resultants.
const REDUCTION_WORK: f64 = 300_000.0;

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
        if self.lines_at_infinity > 0 {
            bail!(Invalid, "the curve is reducible, and has no genus: its last variable is a factor");
        } else if self.has_vertical_line() {
            self.check_irreducible()?;
        }
        // The discriminant is cheaper in the variable of the lower degree, if the curve is separable in that.
        let partials = self.partials();
        let is_lower_in_x = partials.by_y.is_empty() || 2 * degree_in(&self.f, X) <= self.degree();
        let is_better_in_x = !partials.by_x.is_empty() && is_lower_in_x && self.singular_fibres.get().is_none();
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
        for factor in self.components()? {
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

    /// The degree ind of the index of the powers of y, from the trees and the double points over the field itself.
    fn own_index(&self) -> Result<i128> {
        let fibres = self.singular_fibres()?;
        let others = self.indices(&fibres.others)?.into_iter().zip(&fibres.others);
        let of_others: i128 = others.map(|(index, prime)| index * prime.degree() as i128).sum();
        let of_double_points: usize =
            fibres.double_points.iter().map(|part| part.multiplicity / 2 * part.polynomial.degree()).sum();
        let of_leading = i128::from(self.f.term(self.f.len() - 1).0[X]);
        let of_finite = of_others + of_double_points as i128 - (self.degree() as i128 - 1) * of_leading;
        Ok(of_finite + self.at_infinity()?.closure().index())
    }

    /// The index, if a shortcut around the discriminant finds it.
    fn index_without_discriminant(&self) -> Result<Option<i128>> {
        if self.singular_fibres.get().is_none() {
            let Some(fibres) = index_primes::without_discriminant(self)? else { return Ok(None) };
            self.singular_fibres.get_or_init(|| Box::new(fibres));
        }
        self.own_index().map(Some)
    }

    /// The degree ind of the index of the powers of y.
    fn index(&self) -> Result<i128> {
        let field = &self.field;
        if !field.is_number_field() || self.degree() < 2 || !Shortcut::GoodReduction.is_tried(true) {
            return self.own_index();
        }
        if self.good_reduction.get().is_none() && !Shortcut::GoodReduction.is_tried(false) {
            let by_y = self.partials().by_y;
            let budget = REDUCTION_WORK + resultant::exact_cost(field, &self.f, &by_y);
            if let Some(index) = control::trial(budget, || self.index_without_discriminant()).transpose()?.flatten() {
                return Ok(index);
            }
            self.discriminant_parts()?;
            let budget = REDUCTION_WORK + resultant::cost(field, &self.f, &by_y);
            if let Some(index) = control::trial(budget, || self.own_index()) {
                return index;
            }
        }
        Shortcut::GoodReduction.note_use();
        self.good_reduction()?.own_index()
    }

    fn genus_in_y(&self) -> Result<Genus> {
        let constants = self.constant_degree()? as i128;
        let multiple = -(self.degree() as i128) - self.index()?;
        assert!(multiple % constants == 0 && multiple >= -constants, "a genus is a natural number");
        let Ok(genus) = i64::try_from(multiple / constants + 1) else {
            bail!(Limit, "the genus is past the limit of 2^63")
        };
        Ok(Genus { genus: genus as u64, constant_degree: constants as u64 })
    }
}
