//! Algebraic geometry codes: the values of a Riemann-Roch space L(G) at rational places outside G.
//!
//! Only the reduced basis is evaluated, and each further row is the last one times the values of x. At a place where a
//! denominator vanishes or a coordinate has a pole, the series of the basis give the column. The rows are independent unless
//! the degree of G reaches the length.

use super::series::{SeriesAtPlace, window};
use super::{Divisor, Span};
use crate::control::{self, Result, bail};
use crate::curve::{Curve, Place};
use crate::field::{Field, Integer, Stored};
use crate::poly::{Bivariate, Echelon, Univariate, checked_len};

/// A linear code over K.
pub struct Code<F: Field> {
    /// The place of each column.
    pub places: Vec<Place<F>>,
    /// Independent rows.
    pub generator: Vec<Vec<F::Elem>>,
}

/// The coordinates of a rational place, unless one has a pole.
fn coordinates<F: Field>(field: &F, place: &Place<F>) -> Option<[F::Elem; 2]> {
    let ordinate = place.ordinate.as_ref()?.coefficient_in_y(field, 0);
    Some([field.neg(&place.abscissa.as_ref()?[0]), field.neg(&ordinate.coefficient(0))])
}

/// The value of the function of each span at an affine point, unless a denominator vanishes there.
fn values<F: Field>(field: &F, basis: &[Span<F>], [x, y]: &[F::Elem; 2]) -> Option<Vec<F::Elem>> {
    let in_fibre =
        |numerator: &Bivariate<F>| numerator.iter().map(|row| row.value(field, x)).collect::<Univariate<F>>();
    let value = |Span { function, .. }: &Span<F>| {
        let inverse = field.inv(&function.denominator.value(field, x))?;
        Some(field.mul(&in_fibre(&function.numerator).value(field, y), &inverse))
    };
    basis.iter().map(value).collect()
}

impl<F: Field> Code<F> {
    /// Drops each row that depends on the earlier ones.
    fn keep_independent_rows(&mut self, field: &F) {
        let mut echelon = Echelon::new(field, self.places.len());
        self.generator.retain(|row| echelon.insert(control::copied(row)).is_none());
    }

    /// The orthogonal code.
    pub fn dual(&self, field: &F) -> Self {
        let length = self.places.len();
        checked_len(length as i128 * (length - self.generator.len()) as i128, "the generator matrix");
        control::stage("finding the dual code");
        let mut echelon = Echelon::new(field, length);
        for row in &self.generator {
            echelon.insert(control::copied(row));
        }
        let rows = echelon.solutions();
        Self { places: self.places.clone(), generator: rows.rows().iter().map(|row| control::copied(row)).collect() }
    }
}

impl<F: Field> Curve<F> {
    /// The places of the columns: those of `support`, or else all rational places outside the divisor.
    fn columns(&self, divisor: &Divisor<F>, support: Option<&Divisor<F>>) -> Result<Vec<Place<F>>> {
        let is_outside = |place: &Place<F>| divisor.multiplicity(&self.field, place).is_zero();
        let Some(support) = support else {
            if !self.field.is_finite() {
                bail!(Invalid, "over an infinite field, a code needs the sum of the places at which it is evaluated");
            }
            return Ok(self.places(1)?.into_iter().filter(is_outside).collect());
        };
        for (place, multiplicity) in support.terms() {
            if place.degree > 1 {
                bail!(Invalid, "a code is evaluated at rational places, and one has the degree {}", place.degree);
            } else if !multiplicity.is_one() {
                bail!(Invalid, "a code is evaluated at distinct places, and one has the multiplicity {multiplicity}");
            } else if !is_outside(place) {
                bail!(Invalid, "a place at which the code is evaluated lies in its divisor");
            }
        }
        Ok(support.terms().map(|(place, _)| place.clone()).collect())
    }

    /// The code of a divisor, at the places of `support` or else at all rational places outside the divisor.
    pub fn code(&self, divisor: &Divisor<F>, support: Option<&Divisor<F>>) -> Result<Code<F>> {
        let field = &self.field;
        self.function_field()?;
        let places = self.columns(divisor, support)?;
        let basis = self.riemann_roch(divisor)?;
        let dimension: i128 = basis.iter().map(|span| i128::from(span.count)).sum();
        checked_len(dimension * places.len().max(1) as i128, "the generator matrix");

        control::stage("evaluating the basis");

        // The first row of each span has the values of its function, where the coordinates give them.
        let mut abscissas = field.zeros(places.len());
        let mut first_rows = control::filled(basis.len(), field.zeros(places.len()));
        let mut by_series = Vec::new();
        for (column, place) in places.iter().enumerate() {
            match coordinates(field, place).and_then(|point| Some((values(field, &basis, &point)?, point))) {
                Some((values, [x, _])) => {
                    abscissas[column] = x;
                    first_rows.iter_mut().zip(values).for_each(|(row, value)| row[column] = value);
                }
                None => by_series.push(column),
            }
        }

        // Each further row is the last one times x.
        let mut generator: Vec<Vec<F::Elem>> = Vec::new();
        for (first, span) in first_rows.into_iter().zip(&basis) {
            generator.push(first);
            for _ in 1..span.count {
                control::work(places.len() * field.effort(&field.one()));
                let products = generator[generator.len() - 1].iter().zip(&abscissas).map(|(a, b)| field.mul(a, b));
                let next = control::collected(products);
                generator.push(next);
            }
        }

        // The other columns have the constant terms of the series.
        for column in by_series {
            let series =
                self.with_place(&places[column], |local| SeriesAtPlace { local, len: 1 }.of_basis(self, &basis))?;
            for (row, series) in generator.iter_mut().zip(series) {
                row[column] = Stored::from_element(window(&series, 0, 1).coefficient(0));
            }
        }

        let mut code = Code { places, generator };
        if divisor.degree() >= Integer::from(code.places.len()) {
            code.keep_independent_rows(field);
        }
        Ok(code)
    }
}
