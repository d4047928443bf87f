//! What the exponents of a polynomial show, and its products with powers of one variable.

use super::{Field, Polynomial, dispatch};
use crate::control::{self, Result, bail};
use crate::field::Field as _;
use crate::poly::Sparse;

impl Polynomial {
    /// A power of the variable with an index, among some variables.
    pub(crate) fn power_of(field: &Field, variables: usize, index: usize, exponent: i64) -> Self {
        let row: Vec<_> = (0..variables).map(|variable| if variable == index { exponent } else { 0 }).collect();
        dispatch!(&field.0, field => Self::wrap(field, Sparse::monomial(field, &row, field.one())))
    }

    pub(crate) fn is_zero(&self) -> bool {
        dispatch!(&*self.0, (_, terms) => terms.is_empty())
    }

    pub(crate) fn is_one(&self) -> bool {
        *self == Self::power_of(&self.field(), self.variables(), 0, 0)
    }

    /// Whether it has one term.
    pub(crate) fn is_monomial(&self) -> bool {
        dispatch!(&*self.0, (_, terms) => terms.len() == 1)
    }

    /// Whether the variable with an index occurs.
    pub(crate) fn has_variable(&self, index: usize) -> bool {
        dispatch!(&*self.0, (_, terms) => control::paced(terms.column(index)).any(|exponent| exponent != 0))
    }

    /// The polynomial with `count` variables. Fails if it has a variable that is dropped.
    pub(crate) fn in_variables(&self, count: usize) -> Result<Self> {
        if let Some(index) = (count..self.variables()).find(|&index| self.has_variable(index)) {
            bail!(
                Invalid,
                "the variable {} is not expected: the polynomial may have only the first {count}",
                index + 1
            );
        }
        Ok(dispatch!(&*self.0, (field, terms) => Self::wrap(field, terms.clone().resized(count))))
    }

    /// Multiplies some polynomials by the least power of one variable that leaves them no negative power of it.
    pub(crate) fn clear_poles(polynomials: &mut [Self], index: usize) -> Result<()> {
        let least_of = |own: &Self| dispatch!(&*own.0, (_, terms) => control::paced(terms.column(index)).min());
        let least = polynomials.iter().filter_map(least_of).fold(0, i64::min);
        for own in polynomials.iter_mut().filter(|_| least < 0) {
            *own = own.mul(&Self::power_of(&own.field(), own.variables(), index, -least))?;
        }
        Ok(())
    }
}
