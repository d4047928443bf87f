//! Elements of a tower, each with the precision to which it is known.

use std::sync::Arc;

use super::Tower;
use crate::control::{Error, ErrorKind, Result, bail};
use crate::field::Field;
use crate::poly::Sparse;
use crate::poly::weighted::{UNBOUNDED, Weight, Weighted, checked_weight};

/// An element of a tower in canonical form: exact, or known up to elements of a valuation of at least `bound`.
#[derive(Clone, Debug)]
pub struct TowerSeries<F: Field> {
    pub tower: Arc<Tower<F>>,
    /// All below the bound.
    pub terms: Weighted<F>,
    pub bound: Option<Weight>,
}

pub fn two_towers() -> Error {
    Error::new(ErrorKind::Invalid, "the operands belong to two different towers")
}

impl<F: Field> TowerSeries<F> {
    pub fn exact(tower: &Arc<Tower<F>>, terms: Weighted<F>) -> Self {
        Self { tower: tower.clone(), terms, bound: None }
    }

    /// The terms must be below the bound.
    pub fn inexact(tower: &Arc<Tower<F>>, terms: Weighted<F>, bound: Weight) -> Self {
        terms.valuation().map(i128::from).map(checked_weight);
        Self { tower: tower.clone(), terms, bound: Some(checked_weight(bound.into())) }
    }

    /// The value of a polynomial in z and the coordinates. It is exact unless it needs relations that are not.
    pub fn new(tower: &Arc<Tower<F>>, polynomial: &Sparse<F>) -> Result<Self> {
        let (terms, rewritten) = tower.canonical(polynomial, UNBOUNDED)?;
        let series = Self::exact(tower, terms);
        Ok(match rewritten.zip(tower.precision) {
            Some((least, precision)) => series.truncated(least + precision),
            None => series,
        })
    }

    pub fn to_sparse(&self) -> Result<Sparse<F>> {
        self.tower.sparse(&self.terms, &self.tower.variables().collect::<Vec<_>>())
    }

    pub fn require_tower(&self, tower: &Arc<Tower<F>>) -> Result<()> {
        if !Arc::ptr_eq(&self.tower, tower) {
            return Err(two_towers());
        }
        Ok(())
    }

    /// `None` for the exact zero.
    pub fn valuation(&self) -> Result<Option<Weight>> {
        match (self.terms.valuation(), self.bound) {
            (None, Some(bound)) => {
                let bound = self.tower.rational(bound);
                bail!(Precision, "the valuation is unknown: the series is zero up to its precision {bound}")
            }
            (valuation, _) => Ok(valuation),
        }
    }

    /// The valuation of a series that must be known to a relative precision.
    pub fn valuation_within(&self, precision: Weight) -> Result<Option<Weight>> {
        let valuation = self.valuation()?;
        if let Some(known) =
            self.bound.zip(valuation).map(|(bound, least)| bound - least).filter(|&known| known < precision)
        {
            let known = self.tower.rational(known);
            let needed = self.tower.rational(precision);
            bail!(Precision, "the series is known to relative precision {known}, and {needed} is needed");
        }
        Ok(valuation)
    }

    /// The degree of the known terms in the last coordinate.
    pub fn degree(&self) -> Option<u64> {
        self.tower.top_degree(&self.terms)
    }

    /// The series known only below `bound`, or below its own bound if that is less.
    pub fn truncated(&self, bound: Weight) -> Self {
        let bound = bound.min(self.bound.unwrap_or(UNBOUNDED));
        Self::inexact(&self.tower, self.tower.grading().collect(self.terms.rows(), bound), bound)
    }

    /// The terms of least weight, as an exact series.
    pub fn initial_form(&self) -> Result<Self> {
        let bound = self.valuation()?.map_or(0, |least| least + 1);
        Ok(Self::exact(&self.tower, self.tower.grading().collect(self.terms.rows(), bound)))
    }

    /// The inverse of the initial form in the graded algebra, as an exact series.
    pub fn initial_inverse(&self) -> Result<Self> {
        match self.tower.initial_inverse(&self.initial_form()?.terms) {
            Some(inverse) => Ok(Self::exact(&self.tower, inverse)),
            None => bail!(Invalid, "the series has no initial inverse: its initial form is not invertible"),
        }
    }

    /// The sum or the difference, known as far as both operands are.
    pub fn combined(&self, other: &Self, subtract: bool) -> Result<Self> {
        other.require_tower(&self.tower)?;
        let grading = self.tower.grading();
        let bound = self.bound.into_iter().chain(other.bound).min();
        let a = self.terms.rows();
        let b = other.terms.rows();
        let cut = bound.unwrap_or(UNBOUNDED);
        let terms = if subtract { grading.sub(a, b, cut) } else { grading.add(a, b, cut) };
        Ok(Self { tower: self.tower.clone(), terms, bound })
    }

    /// The degree l of a clustered series: one that is monic in the last coordinate, with no term lighter than its
    /// leading one. Terms beyond its precision are taken to have a degree below l.
    pub fn clustered_degree(&self) -> Result<u64> {
        let tower = &self.tower;
        let top = self.tower.top;
        let name = format!("phi{}", tower.height() + 1);
        if tower.closed {
            bail!(Invalid, "no divisor is clustered in a tower whose last slope is infinite");
        }
        let (Some(least), Some(degree @ 1..)) = (self.valuation()?, self.degree()) else {
            bail!(Invalid, "the divisor is not clustered: its degree in {name} must be at least 1");
        };
        let power = top.power(degree);
        let mut leading = self.terms.rows().rev().take_while(|row| top.exponent(row.monomial) == degree);
        if !leading.all(|row| {
            (row.monomial, row.weight) == (power.monomial, power.weight) && row.coefficients == [tower.field.one()]
        }) {
            bail!(Invalid, "the divisor is not clustered: it is not monic in {name}");
        }
        if least < power.weight {
            let least = tower.rational(least);
            let needed = tower.rational(power.weight);
            bail!(
                Invalid,
                "the divisor is not clustered: its valuation is {least}, below the {needed} of its leading term"
            );
        }
        Ok(degree)
    }
}
