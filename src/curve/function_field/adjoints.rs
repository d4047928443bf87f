//! The adjoint polynomials of a plane curve of the total degree d.
//!
//! With L the divisor of the line at infinity, the adjoints of a degree up to m are, modulo f, the Riemann-Roch space of
//! K + (m - d + 3) L. Linear algebra on the monomials writes its elements as such polynomials.

use super::Divisor;
use super::lattice::elements;
use crate::control::{self, Result};
use crate::curve::shape::total_degree;
use crate::curve::{Curve, Function, X, Y};
use crate::field::{Field, Integer};
use crate::poly::{Bivariate, Echelon, Sparse, Univariate, checked_len, series::padded};

/// The coordinates over K of some functions, on their common denominator.
pub fn coordinates<F: Field>(field: &F, functions: &[Function<F>]) -> Vec<Vec<F::Elem>> {
    let common = Univariate::lcm(field, functions.iter().map(|function| &function.denominator));
    let widened = |own: &Function<F>| own.numerator.scaled(field, &common.divided_by(field, &own.denominator));
    let numerators: Vec<Bivariate<F>> = functions.iter().map(widened).collect();
    let height = numerators.iter().map(|own| own.len()).max().unwrap_or(0);
    let width = numerators.iter().map(|own| own.degree_in_x() + 1).max().unwrap_or(0);
    checked_len((height * width) as i128 * functions.len() as i128, "the linear system of the functions");
    let row =
        |own: &Bivariate<F>| (0..height).flat_map(|degree| padded(own.coefficient(degree).to_vec(), width)).collect();
    control::collected(numerators.iter().map(row))
}

impl<F: Field> Curve<F> {
    /// The divisor of the line at infinity.
    fn line_at_infinity(&self) -> Result<Divisor<F>> {
        let mut line = self.poles_of_abscissa()?;
        let ordinate = self.ordinate();
        let fibres = self.special_fibres()?;
        if !ordinate.numerator.is_zero() {
            for prime in fibres {
                line = line.lcm(&self.divisor_above(&ordinate, prime)?.neg());
            }
        }
        Ok(line)
    }

    /// A basis of the adjoint polynomials up to a total degree, modulo f. Without one it is d - 3.
    pub fn adjoints(&self, degree: Option<u64>) -> Result<Vec<Sparse<F>>> {
        let field = &self.field;
        let canonical = self.canonical_divisor()?;
        let own_degree = total_degree(&self.f);
        let degree = degree.map_or(i128::from(own_degree) - 3, i128::from);
        checked_len(degree.saturating_add(1).saturating_pow(4) / 4, "the linear system of the adjoints");
        let mut divisor = canonical.clone();
        divisor.add_multiple(&self.line_at_infinity()?, &Integer::from(degree + 3 - i128::from(own_degree)));

        // The monomials that the leading one of f does not divide are independent on the curve.
        let (leading, _) = self.f.terms().max_by_key(|(at, _)| (at[X] + at[Y], at[Y])).expect("f is not zero");
        let mut exponents: Vec<_> =
            (0..=degree as i64).flat_map(|total| (0..=total).map(move |j| [total - j, j])).collect();
        exponents.retain(|at| at[X] < leading[X] || at[Y] < leading[Y]);
        let mut functions: Vec<_> =
            exponents.iter().map(|at| self.of_sparse(&Sparse::monomial(field, at, field.one()))).collect();
        functions.extend(elements(field, &self.riemann_roch(&divisor)?));

        let rows = coordinates(field, &functions);
        let mut echelon = Echelon::new(field, rows.first().map_or(0, Vec::len));
        let relations = rows.into_iter().filter_map(|row| echelon.insert_or_relate(row));
        let polynomial = |relation: Vec<F::Elem>| {
            assert!(relation.len() == exponents.len(), "an adjoint is a polynomial");
            Sparse::new(field, 2, exponents.concat(), relation.iter().map(|own| field.neg(own)).collect())
        };
        Ok(relations.map(polynomial).collect())
    }
}
