//! What the curves need of a sparse polynomial in x and y: its degrees, its Newton polygons and its content.

use std::ops::Range;

use super::{X, Y};
use crate::control::{self, Result, bail};
use crate::factor::plane;
use crate::field::Field;
use crate::local::place::with_exponents;
use crate::poly::{Sparse, Univariate};
use crate::valued::{MAX_DEGREE, Newton, ceiling};

/// One of the two points of the x-line that the exponents of a polynomial see.
#[derive(Clone, Copy)]
pub enum End {
    Zero,
    Infinity,
}

/// A vertex of a Newton polygon.
#[derive(Clone, Copy)]
pub struct Vertex {
    /// The exponent of y.
    pub degree: i64,
    /// The valuation of its coefficient.
    pub value: i64,
}

/// A polynomial in x, as a power of x times one that x does not divide.
pub struct Stripped<F: Field> {
    pub rest: Univariate<F>,
    pub order: i64,
}

/// A polynomial as the product of its factors free of y, and of the others.
pub struct ContentSplit<F: Field> {
    /// A monic polynomial in x.
    pub content: Sparse<F>,
    pub primitive: Sparse<F>,
}

/// The degree in one variable. That of zero counts as 0.
pub fn degree_in<F: Field>(f: &Sparse<F>, variable: usize) -> usize {
    f.column(variable).max().unwrap_or(0) as usize
}

/// The total degree. That of zero counts as 0.
pub fn total_degree<F: Field>(f: &Sparse<F>) -> i64 {
    f.terms().map(|(exponents, _)| exponents[X] + exponents[Y]).max().unwrap_or(0)
}

/// f(y, x).
pub fn exchanged<F: Field>(field: &F, f: &Sparse<F>) -> Sparse<F> {
    with_exponents(field, f, |[i, j]| [j, i])
}

/// The vertices of the Newton polygon at a point, by ascending degree.
pub fn polygon<F: Field>(f: &Sparse<F>, end: End) -> Vec<Vertex> {
    let points = f.rows().map(|row| {
        let value = match end {
            End::Zero => f.term(row.terms.start).0[X],
            End::Infinity => -f.term(row.terms.end - 1).0[X],
        };
        (row.degree as i64, value.into())
    });
    Newton::hull(points)
        .vertices()
        .iter()
        .map(|(degree, value)| Vertex { degree: *degree, value: ceiling(value) })
        .collect()
}

/// The coefficient of y^`degree`. Zero has the order 0.
pub fn stripped_coefficient<F: Field>(field: &F, f: &Sparse<F>, degree: usize) -> Stripped<F> {
    let Some(row) = f.rows().find(|row| row.degree == degree) else {
        return Stripped { rest: Univariate::ZERO, order: 0 };
    };
    let order = f.term(row.terms.start).0[X];
    Stripped { rest: f.dense_terms(field, row.terms, order), order }
}

/// The polynomial without its factors free of y, and with the leading coefficient 1.
pub fn primitive_part<F: Field>(field: &F, f: &Sparse<F>) -> Sparse<F> {
    plane::gcd(field, f, &Sparse::zero(2))
}

/// The largest factor of f that is a monic polynomial in x, in that one variable. f may have negative exponents.
///
/// The gcd runs over the coefficients in y from the shortest, and its limit on degrees holds for those that it reaches
/// before it is 1.
pub fn content<F: Field>(field: &F, f: &Sparse<F>) -> Result<Sparse<F>> {
    let Some(order) = f.column(X).min() else { bail!(Invalid, "the polynomial is zero, and has no content") };
    let x_degree = |term: usize| f.term(term).0[X];

    // Each coefficient in y is a run of terms, which ascend in x.
    let mut runs = Vec::new();
    for row in control::paced(f.rows()) {
        control::push(&mut runs, row.terms);
    }
    let span = |run: &Range<usize>| x_degree(run.end - 1) - x_degree(run.start);
    control::sort_by_key(&mut runs, span);

    // The gcd of the coefficients, each without its power of x.
    let mut gcd = Univariate::ZERO;
    for run in runs {
        if span(&run) > MAX_DEGREE as i64 {
            bail!(Limit, "the degree {} is past the limit of 2^22", span(&run));
        }
        let least = x_degree(run.start);
        gcd = gcd.gcd(field, &f.dense_terms(field, run, least));
        if gcd.is_constant() {
            break;
        }
    }
    Sparse::in_x(field, &gcd).resized(1).mul(field, &Sparse::monomial(field, &[order.max(0)], field.one()))
}

/// The content of a polynomial that is not zero, and the rest.
pub fn split_content<F: Field>(field: &F, f: &Sparse<F>) -> ContentSplit<F> {
    let leading_row = |f: &Sparse<F>| {
        let start = f.rows().last().map_or(0, |row| row.terms.start);
        Sparse::new(field, 2, f.exponents()[2 * start..].to_vec(), f.coefficients()[start..].to_vec())
    };
    let scaled = |f: &Sparse<F>, factor: &F::Elem| {
        let mut coefficients = Univariate::of(f.coefficients()).scaled(field, factor).into_coefficients();
        field.normalize(&mut coefficients);
        Sparse::new(field, 2, f.exponents().to_vec(), coefficients)
    };
    let primitive = primitive_part(field, f);
    let content = plane::exact_quotient(field, &leading_row(f), &leading_row(&primitive));
    let leading = &content.coefficients()[content.len() - 1];
    let unit = field.inv(leading).expect("a term is not zero");
    ContentSplit { content: scaled(&content, &unit), primitive: scaled(&primitive, leading) }
}
