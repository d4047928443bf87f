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

    /// The constant 1 in some variables.
    pub(crate) fn one(field: &Field, variables: usize) -> Self {
        Self::power_of(field, variables, 0, 0)
    }

    /// The variable with an index, among some variables.
    pub(crate) fn variable(field: &Field, variables: usize, index: usize) -> Self {
        Self::power_of(field, variables, index, 1)
    }

    pub(crate) fn is_zero(&self) -> bool {
        dispatch!(&*self.0, (_, terms) => terms.is_empty())
    }

    pub(crate) fn is_one(&self) -> bool {
        *self == Self::one(&self.field(), self.variables())
    }

    /// Whether it is an element of the field other than zero.
    pub(crate) fn is_constant(&self) -> bool {
        self.is_monomial() && !(0..self.variables()).any(|index| self.has_variable(index))
    }

    /// Whether it has one term.
    pub(crate) fn is_monomial(&self) -> bool {
        dispatch!(&*self.0, (_, terms) => terms.len() == 1)
    }

    /// Whether the variable with an index occurs.
    pub(crate) fn has_variable(&self, index: usize) -> bool {
        dispatch!(&*self.0, (_, terms) => control::paced(terms.column(index)).any(|exponent| exponent != 0))
    }

    /// The least exponent of the variable with an index. That in zero counts as 0.
    pub(crate) fn least_exponent(&self, index: usize) -> i64 {
        dispatch!(&*self.0, (_, terms) => control::paced(terms.column(index)).min().unwrap_or(0))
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

    /// The polynomial in x and y that is left when a third variable is 1.
    pub(crate) fn in_affine_chart(&self) -> Self {
        dispatch!(&*self.0, (field, f) => {
            let exponents = control::paced(f.terms()).flat_map(|(row, _)| [row[0], row[1]]).collect();
            Self::wrap(field, Sparse::new(field, 2, exponents, control::copied(f.coefficients())))
        })
    }

    /// Multiplies some polynomials by the least power of one variable that leaves them no negative power of it.
    pub(crate) fn clear_poles(polynomials: &mut [Self], index: usize) -> Result<()> {
        let least = polynomials.iter().map(|own| own.least_exponent(index)).fold(0, i64::min);
        if least < 0 {
            for own in polynomials {
                *own = own.mul(&Self::power_of(&own.field(), own.variables(), index, -least))?;
            }
        }
        Ok(())
    }
}
