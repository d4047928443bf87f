//! Parametrizations of curves of the genus 0.
//!
//! Let D be a divisor of the degree 1: a place of an odd degree, plus a multiple of K. The quotient t of two elements of L(D)
//! has one zero and one pole, so it generates the function field. The series of x and y in t at that zero give them as rational
//! functions, by Padé approximation at their known degrees.
//!
//! L(-K) maps the curve to a conic, whose lines cut out the effective divisors of the degree 2. A line through a rational point of
//! the conic gives a rational place. Without one, any line gives a place whose quadratic field has a rational place.

use super::Divisor;
use super::adjoints::coordinates;
use super::conic::rational_point;
use super::lattice::elements;
use super::series::window;
use crate::control::{self, Result, bail};
use crate::curve::shape::degree_in;
use crate::curve::{Curve, Function, Place, X};
use crate::field::{Field, Rational};
use crate::poly::{Bivariate, Echelon, PolynomialMatrix, Univariate};

/// The fibres in which a place of an odd degree is sought, over a number field.
const FIBRES: usize = 9;

/// The work that the search for a point on a conic over Q may take. Its integers may be hard to factor.
const CONIC_WORK: f64 = 2e9;

/// The answer to the search for a parametrization.
pub enum Parametrized<F: Field> {
    /// The parameter t, and the numerators and the monic denominators of x and y in it.
    By { parameter: Function<F>, coordinates: [[Univariate<F>; 2]; 2] },
    /// None was found over K. There is one over the residue field of this place of the degree 2.
    Over(Place<F>),
}

impl<F: Field> Curve<F> {
    /// The first place of the effective divisor div(h) + D.
    fn first_zero(&self, function: &Function<F>, divisor: &Divisor<F>) -> Result<Place<F>> {
        let zeros = self.divisor_of(function)?.plus(divisor, 1);
        Ok(zeros.terms().next().expect("the degree is positive").0.clone())
    }

    /// Over Q, an element of L(-K) that vanishes at a rational point, if one is found. `basis` is a basis of that space.
    fn line_through_point(&self, basis: &[Function<F>]) -> Option<Function<F>> {
        let field = &self.field;
        let pairs = [[0, 0], [0, 1], [0, 2], [1, 1], [1, 2], [2, 2]];
        let rows = coordinates(field, &pairs.map(|[i, j]| self.product(&basis[i], &basis[j])));
        let mut echelon = Echelon::new(field, rows[0].len());
        let mut relation =
            rows.into_iter().find_map(|row| echelon.insert_or_relate(row)).expect("the image is a conic");
        relation.push(field.one());
        let mut form = [const { [Rational::ZERO; 3] }; 3];
        for ([i, j], coefficient) in pairs.into_iter().zip(&relation) {
            form[i][j] = &form[i][j] + &field.lift(coefficient);
            form[j][i] = &form[j][i] + &field.lift(coefficient);
        }
        let point = rational_point(&form)?;
        let other = if point[1].is_zero() && point[0].is_zero() { 2 } else { 1 };
        let multiple = |index: usize, of: usize| {
            let factor = Univariate::constant(field.embed(&point[of]).expect("the field is Q"));
            Function::cancelled(field, basis[index].numerator.scaled(field, &factor), &basis[index].denominator)
        };
        Some(multiple(0, other).sub(field, &multiple(other, 0)))
    }

    /// A place of an odd degree if one is found, and otherwise one of the degree 2. The fibres of `hints` are tried first.
    fn odd_place(&self, hints: &[Univariate<F>]) -> Result<Place<F>> {
        let field = &self.field;
        let special = self.special_fibres()?.map(|prime| prime.cloned());

        // Over a finite field the search ends, since a curve of the genus 0 has a rational place.
        let fibres = if field.is_finite() { usize::MAX } else { FIBRES };
        let small = self.small_primes().take(fibres);
        for prime in hints.iter().cloned().map(Some).chain(special).chain(small.map(Some)) {
            if prime.as_ref().is_none_or(|prime| prime.degree() % 2 == 1)
                && let Some(place) = self.places_above(prime.as_ref())?.into_iter().find(|own| own.degree % 2 == 1)
            {
                return Ok(place);
            }
        }
        let divisor = self.canonical_divisor()?.neg();
        let basis = elements(field, &self.riemann_roch(&divisor)?);
        let line = (field.degree() == 1).then(|| control::trial(CONIC_WORK, || self.line_through_point(&basis)));
        self.first_zero(line.flatten().flatten().as_ref().unwrap_or(&basis[0]), &divisor)
    }

    /// A function of a degree, as a quotient of polynomials in a parameter that generates the field and vanishes at a place.
    fn in_parameter(
        &self,
        [parameter, function]: [&Function<F>; 2],
        zero: &Place<F>,
        degree: usize,
    ) -> Result<[Univariate<F>; 2]> {
        let field = &self.field;
        let len = 2 * degree + 1;
        let mut series = self.with_place(zero, |local| local.expansion_in(parameter, function, len as i64))?;
        let pole = -series.order.min(0);
        series.coefficients = window(&series, -pole, len);
        let rows = [Univariate::constant(field.integer(-1)), series.coefficients.converted()]
            .map(|own| Bivariate::term(own, 0));
        let approximants = PolynomialMatrix::new(1, rows).approximant_basis(field, len, &[0, 0]);
        let row = approximants.rows().iter().min_by_key(|row| row.degree_in_x()).expect("there are two rows");
        let common = row[0].gcd(field, &row[1]).scaled(field, row[1].leading());
        Ok([row[0].divided_by(field, &common), row[1].divided_by(field, &common).shifted(pole as usize)])
    }

    /// A parametrization, by way of a given place or of one that is sought first above some primes.
    pub fn parametrization(&self, given: Option<&Place<F>>, hints: &[Univariate<F>]) -> Result<Parametrized<F>> {
        let field = &self.field;
        let genus = self.function_field()?;
        if genus.genus > 0 {
            bail!(
                Invalid,
                "the curve has the genus {}, and only one of the genus 0 has a parametrization",
                genus.genus
            );
        } else if genus.constant_degree > 1 {
            let count = genus.constant_degree;
            bail!(Invalid, "the curve is reducible over the algebraic closure, with {count} components");
        }
        let place = match given {
            Some(place) if place.degree % 2 == 0 => {
                bail!(
                    Invalid,
                    "a parametrization starts from a place of an odd degree, and this has the degree {}",
                    place.degree
                )
            }
            Some(place) => place.clone(),
            None => self.odd_place(hints)?,
        };
        if place.degree == 2 {
            return Ok(Parametrized::Over(place));
        }
        let divisor = Divisor::of_place(field, &place).plus(self.canonical_divisor()?, place.degree as i64 / 2);
        let mut basis = elements(field, &self.riemann_roch(&divisor)?);
        if place.degree == 1 {
            // The parameter has its pole at the place.
            basis.retain(|own| own.numerator.len() > 1 || own.numerator.degree_in_x() + own.denominator.degree() > 0);
            basis.insert(0, Function::one(field));
        }
        let parameter = self.quotient(&basis[1], &basis[0])?;
        let zero = self.first_zero(&basis[1], &divisor)?;
        let x = self.in_parameter([&parameter, &self.abscissa()], &zero, self.degree())?;
        let y = self.in_parameter([&parameter, &self.ordinate()], &zero, degree_in(&self.f, X))?;
        Ok(Parametrized::By { parameter, coordinates: [x, y] })
    }
}
