//! The names of places: functions that vanish together at one place alone, and depend on no algorithm.
//!
//! The equations P and Q of the two coordinates suffice, unless other places share the point. Let F be the local factor of the
//! place, and m the least integer that no value of F at one of those passes, where P has the value 1. Then F / P^m vanishes at
//! none of them. Only m + 1 digits of F play a part.

use num_integer::div_ceil;

use crate::control::Result;
use crate::curve::{Curve, Place, Y};
use crate::field::Field;
use crate::local::place::with_exponents;
use crate::poly::Sparse;

/// The function F / P^m. At a pole of a coordinate, F is a polynomial in its inverse.
pub struct Separator<F: Field> {
    pub factor: Sparse<F>,
    pub exponent: i64,
}

impl<F: Field> Curve<F> {
    /// The local factor of a place modulo a power of its prime, as a Laurent polynomial in x and y.
    fn local_factor(&self, place: &Place<F>, digits: i64) -> Result<Sparse<F>> {
        let factor = self.with_place(place, |local| local.local_factor(digits))?.to_sparse(&self.field, 0);
        let signs =
            [place.abscissa.is_some(), place.ordinate.is_some()].map(|is_finite| if is_finite { 1 } else { -1 });
        Ok(with_exponents(&self.field, &factor, |[i, j]| [signs[0] * i, signs[1] * j]))
    }

    /// The value of a Laurent polynomial at a place, for the value 1 of its prime, rounded up.
    fn value_rounded_up(&self, place: &Place<F>, polynomial: &Sparse<F>) -> Result<i128> {
        let field = &self.field;
        let pole = -polynomial.column(Y).min().unwrap_or(0).min(0);
        let numerator = with_exponents(field, polynomial, |[i, j]| [i, j + pole]);
        let denominator = Sparse::monomial(field, &[0, pole], field.one());
        let orders = self.with_place(place, |local| Ok(local.order(&numerator)?.zip(local.order(&denominator)?)))?;
        let ramification = place.ramification as i128;
        Ok(orders.map_or(i128::MAX, |(numerator, denominator)| div_ceil(numerator - denominator, ramification)))
    }

    /// The function that tells a place from the others at its point, if there are any.
    pub fn separator(&self, place: &Place<F>) -> Result<Option<Separator<F>>> {
        if let Some(prime) = &place.abscissa
            && !self.special_primes()?.primes.contains(prime)
        {
            return Ok(None);
        }
        let mut others = self.places_above(place.abscissa.as_ref())?;
        others.retain(|other| other.ordinate == place.ordinate && other != place);
        if others.is_empty() {
            return Ok(None);
        }
        let mut digits = 2;
        loop {
            let factor = self.local_factor(place, digits)?;
            let values = others.iter().map(|other| self.value_rounded_up(other, &factor));
            let highest = values.collect::<Result<Vec<_>>>()?.into_iter().max().expect("there are others");
            if highest < digits.into() {
                let exponent = highest as i64;
                return Ok(Some(Separator { factor: self.local_factor(place, exponent + 1)?, exponent }));
            }
            digits *= 2;
        }
    }
}
