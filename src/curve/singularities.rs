//! The singular points of the projective curve, with conjugates together.

use super::completion::Completion;
use super::components::vertical_lines;
use super::prime::{AnyCompletion, Fibres, Prime, with_completion};
use super::projective::AffinePart;
use super::shape::total_degree;
use super::{Curve, Partials, X, Y};
use crate::control::{self, Result, bail};
use crate::factor;
use crate::field::Field;
use crate::local::place::with_exponents;
use crate::local::{Invariants, invariants};
use crate::poly::{Bivariate, Sparse, Univariate};
use crate::valued::MAX_DEGREE;

/// A set of conjugate singular points.
pub struct Singularity<F: Field> {
    /// P(x), or `None` on the line at infinity.
    pub abscissa: Option<Univariate<F>>,
    /// An equation for y at the roots of P, or at infinity a form that vanishes on the directions of the points.
    pub ordinate: Sparse<F>,
    pub degree: usize,
    pub invariants: Invariants,
}

/// The invariants of the curve of f at the points with x = 0 whose y is a root of a monic irreducible polynomial.
fn invariants_at_root<F: Field>(field: &F, f: &Sparse<F>, ordinate: &Univariate<F>) -> Result<Invariants> {
    with_completion!(&AnyCompletion::new(field, ordinate), root => invariants(&root.field, &root.taylor_shifted(f, Y)?))
}

/// The equation of a curve of a degree in the chart (1 / x, y / x), in which the line at infinity is x = 0.
fn chart_of_slopes<F: Field>(field: &F, f: &Sparse<F>, degree: i64) -> Sparse<F> {
    with_exponents(field, f, |[i, j]| [degree - i - j, j])
}

/// The equation in the chart (x / y, 1 / y), whose origin is the one point at infinity that the other chart misses.
fn vertical_chart<F: Field>(field: &F, f: &Sparse<F>, degree: i64) -> Sparse<F> {
    with_exponents(field, f, |[i, j]| [i, degree - i - j])
}

/// Fails unless a polynomial in x and y is homogeneous and of a positive degree. Returns that degree.
pub(super) fn form_degree<F: Field>(form: &Sparse<F>) -> Result<i64> {
    let degree = total_degree(form);
    if degree == 0 || form.terms().any(|(exponents, _)| exponents[X] + exponents[Y] != degree) {
        bail!(Invalid, "the directions of points at infinity are given by a homogeneous polynomial of positive degree");
    }
    Ok(degree)
}

/// A projective curve in a chart where some conjugate points at infinity have x = 0.
pub struct ChartAtInfinity<F: Field> {
    pub equation: Sparse<F>,
    /// The monic irreducible equation of the y of the points.
    pub ordinate: Univariate<F>,
}

impl<F: Field> ChartAtInfinity<F> {
    /// The chart for the points on which an irreducible form vanishes.
    pub fn new(field: &F, curve: &AffinePart<F>, form: &Sparse<F>) -> Result<Self> {
        let degree = form_degree(form)?;
        if degree > MAX_DEGREE as i64 {
            bail!(Limit, "the degree {degree} of the form is past the limit of 2^22");
        }
        let slopes = Completion::rational(field, field.one()).fibre(form).monic(field);
        if degree == 1 && slopes.is_constant() {
            let equation = vertical_chart(field, &curve.equation, curve.degree());
            return Ok(Self { equation, ordinate: Univariate::monomial(field, 1) });
        }
        if slopes.degree() as i64 != degree || !factor::is_irreducible(field, &slopes) {
            bail!(Invalid, "the form is reducible, so its points at infinity are not conjugate");
        }
        Ok(Self { equation: chart_of_slopes(field, &curve.equation, curve.degree()), ordinate: slopes })
    }
}

/// The invariants of a projective curve at the points at infinity on which an irreducible form vanishes.
pub fn invariants_at_infinity<F: Field>(field: &F, curve: &AffinePart<F>, form: &Sparse<F>) -> Result<Invariants> {
    let chart = ChartAtInfinity::new(field, curve, form)?;
    invariants_at_root(field, &chart.equation, &chart.ordinate)
}

/// The singular points of the curve of f above the prime of a completion.
fn above<F: Field, L: Field>(completion: &Completion<F, L>, f: &Sparse<F>) -> Result<Vec<Singularity<F>>> {
    let field = &completion.field;
    let partials = Partials::new(&completion.base, f);
    let fibres = Fibres { f: completion.fibre(f), by_y: completion.fibre(&partials.by_y) };
    let by_x = completion.fibre(&partials.by_x);
    if completion.prime.degree() > 1 && fibres.are_plainly_smooth(field, &by_x) {
        return Ok(Vec::new());
    }
    let common = fibres.f.gcd(field, &fibres.by_y).gcd(field, &by_x);
    if common.is_constant() {
        return Ok(Vec::new());
    }
    let local = completion.taylor_shifted(f, X)?;
    let point = |factor: factor::Factor<L>| {
        let ordinate = &factor.polynomial;
        Ok(Singularity {
            abscissa: Some(completion.prime.clone()),
            ordinate: completion.lifted(ordinate).to_sparse(&completion.base, 0),
            degree: completion.prime.degree() * ordinate.degree(),
            invariants: invariants_at_root(field, &local, ordinate)?,
        })
    };
    factor::irreducible_factors(field, &common).into_iter().map(point).collect()
}

impl<F: Field> Curve<F> {
    /// The double point of a prime that is known to have one, unless its invariants need a tree.
    fn double_point(&self, prime: &Prime<F>) -> Option<Singularity<F>> {
        let field = &self.field;
        let ordinate = prime.double_point.as_ref()?;
        let order = prime.order? as u64;
        let polynomial = prime.polynomial();
        // Except at a node, the Milnor number is larger if the characteristic divides 2 or the order. A vertical line adds a branch.
        let is_tame = order == 2 || !field.is_zero(&field.integer(2 * order as i64));
        if !is_tame || self.content.coefficient_in_y(field, 0).rem(field, polynomial).is_zero() {
            return None;
        }
        let are_conjugate = order.is_multiple_of(2) && ordinate.has_conjugate_branches(self, polynomial, order)?;
        let equation = Bivariate::new(vec![ordinate.modulo(field, polynomial)?.neg(field), Univariate::one(field)]);
        Some(Singularity {
            abscissa: Some(polynomial.clone()),
            ordinate: equation.to_sparse(field, 0),
            degree: polynomial.degree(),
            invariants: Invariants::of_double_point(order, are_conjugate),
        })
    }

    fn singularities_above(&self, prime: &Prime<F>) -> Result<Vec<Singularity<F>>> {
        match self.double_point(prime) {
            Some(point) => Ok(vec![point]),
            None => {
                with_completion!(self.completion(prime.polynomial()), completion => above(completion, &self.equation))
            }
        }
    }

    /// The affine singular points, and then those at infinity. Abscissas ascend as factors do, with x last of its degree.
    pub fn singularities(&self) -> Result<Vec<Singularity<F>>> {
        let field = &self.field;
        let f = &self.equation;
        let mut lines = vertical_lines(field, &self.content);
        if self.lines_at_infinity > 1 || lines.iter().any(|line| line.multiplicity > 1) {
            bail!(Invalid, "the polynomial has a repeated factor free of y, so its singular points are not isolated");
        }
        let index_primes = self.index_primes()?;
        lines.retain(|line| index_primes.iter().all(|prime| *prime.polynomial() != line.polynomial));
        let lines: Vec<_> = lines.iter().map(|line| Prime::new(line.polynomial.clone(), None)).collect();
        let mut primes: Vec<_> = index_primes.iter().chain(&lines).collect();
        let rank = |polynomial: &Univariate<F>| {
            (polynomial.degree(), field.is_zero(&polynomial[0]), factor::rank(field, polynomial))
        };
        control::sort_by_key(&mut primes, |prime| rank(prime.polynomial()));

        control::stage("describing the singular points");
        let mut all = Vec::new();
        for points in control::parallel(primes.len(), &|index| self.singularities_above(primes[index])) {
            all.extend(points?);
        }

        let degree = total_degree(f) + self.lines_at_infinity;
        for point in above(&Completion::rational(field, field.zero()), &chart_of_slopes(field, f, degree))? {
            let ordinate = with_exponents(field, &point.ordinate, |[_, j]| [point.degree as i64 - j, j]);
            all.push(Singularity { abscissa: None, ordinate, ..point });
        }
        let chart = vertical_chart(field, f, degree);
        if chart.terms().all(|(exponents, _)| exponents[X] + exponents[Y] > 1) {
            let ordinate = Sparse::monomial(field, &[1, 0], field.one());
            all.push(Singularity { abscissa: None, ordinate, degree: 1, invariants: invariants(field, &chart)? });
        }
        Ok(all)
    }
}
