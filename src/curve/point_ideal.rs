//! The points on which some polynomials vanish, by the two equations that name a set of conjugate points.
//!
//! The common zeros of a and b are those of their gcd, and those of the two cofactors. The latter lie above the roots of
//! a resultant. So one pass over the generators leaves finitely many fibres, in each of which a gcd gives the values of y.

use super::components::components;
use super::prime::{AnyCompletion, with_completion};
use super::projective::AffinePart;
use super::resultant::resultant;
use super::shape::{degree_in, total_degree};
use super::{Completion, Y};
use crate::control::{Error, ErrorKind, Result, bail};
use crate::factor::{irreducible_factors, plane};
use crate::field::Field;
use crate::poly::{Sparse, Univariate};

/// A set of conjugate points.
pub struct Point<F: Field> {
    /// The irreducible equation of x, or `None` on the line at infinity.
    pub abscissa: Option<Univariate<F>>,
    /// An equation for y at the roots of that, or at infinity a form that vanishes on the directions of the points.
    pub ordinate: Sparse<F>,
}

fn not_finite() -> Error {
    Error::new(ErrorKind::Invalid, "the equations vanish on a whole curve, and give no point")
}

/// A polynomial that vanishes at the x of each common zero of two polynomials that are coprime over K(x), apart from 0.
fn eliminant<F: Field>(field: &F, a: &Sparse<F>, b: &Sparse<F>) -> Univariate<F> {
    match [a, b].into_iter().find(|f| degree_in(f, Y) == 0) {
        Some(free_of_y) => free_of_y.coefficient_in_y(field, 0),
        None => resultant(field, a, b).rest,
    }
}

/// Primes among which are all those below a common zero of some polynomials, none of which is zero.
fn fibres<F: Field>(field: &F, generators: &[&Sparse<F>]) -> Result<Vec<Univariate<F>>> {
    let mut primes = vec![Univariate::monomial(field, 1)];
    let mut common = (*generators.first().ok_or_else(not_finite)?).clone();
    for generator in &generators[1..] {
        let gcd = plane::gcd(field, &common, generator);
        let [a, b] = [&common, generator].map(|f| plane::exact_quotient(field, f, &gcd));
        for factor in irreducible_factors(field, &eliminant(field, &a, &b)) {
            if !primes.contains(&factor.polynomial) {
                primes.push(factor.polynomial);
            }
        }
        common = gcd;
    }
    if total_degree(&common) > 0 { Err(not_finite()) } else { Ok(primes) }
}

/// The common zeros of some polynomials above the prime of a completion.
fn above<F: Field, L: Field>(completion: &Completion<F, L>, generators: &[&Sparse<F>]) -> Result<Vec<Point<F>>> {
    let field = &completion.field;
    let common = generators.iter().fold(Univariate::ZERO, |gcd, f| gcd.gcd(field, &completion.fibre(f)));
    if common.is_zero() {
        return Err(not_finite());
    }
    let point = |ordinate: &Univariate<L>| Point {
        abscissa: Some(completion.prime.clone()),
        ordinate: completion.lifted(ordinate).to_sparse(&completion.base, 0),
    };
    Ok(irreducible_factors(field, &common).iter().map(|factor| point(&factor.polynomial)).collect())
}

/// The common zeros of some projective curves on the line at infinity.
fn at_infinity<F: Field>(field: &F, curves: &[AffinePart<F>]) -> Result<Vec<Point<F>>> {
    let forms: Vec<_> = curves.iter().map(|curve| curve.form_at_infinity(field)).collect();
    let first = forms.iter().find(|form| !form.is_empty()).ok_or_else(not_finite)?;
    let factors = components(field, first)?.into_iter().map(|component| component.polynomial);
    let common = factors.filter(|factor| forms.iter().all(|form| plane::quotient(field, form, factor).is_some()));
    Ok(common.map(|ordinate| Point { abscissa: None, ordinate }).collect())
}

/// The one set of conjugate points on which some polynomials vanish. They are in x and y, or homogeneous in three
/// variables, and have no negative exponent.
pub fn point_of_ideal<F: Field>(field: &F, generators: &[&Sparse<F>]) -> Result<Point<F>> {
    let nonzero = generators.iter().filter(|f| !f.is_empty());
    let curves = nonzero.map(|f| AffinePart::new(field, f)).collect::<Result<Vec<_>>>()?;
    let equations: Vec<_> = curves.iter().map(|curve| &curve.equation).collect();
    let mut points = Vec::new();
    for prime in fibres(field, &equations)? {
        points.extend(with_completion!(&AnyCompletion::new(field, &prime), fibre => above(fibre, &equations))?);
    }
    if generators[0].variables() == 3 {
        points.extend(at_infinity(field, &curves)?);
    }
    match points.len() {
        0 => bail!(Invalid, "the equations have no common zero"),
        1 => Ok(points.remove(0)),
        count => bail!(Invalid, "the equations vanish on {count} sets of conjugate points: give the ideal of one"),
    }
}
