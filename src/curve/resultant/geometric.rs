//! A subresultant from its values at x = 1, q, q^2, ...
//!
//! With C(k) = k (k - 1) / 2, the product i j is C(i + j) - C(i) - C(j). So the values of a polynomial at these points
//! are the middle of one product (Bluestein). Lagrange's formula is another such evaluation and a product, since the
//! polynomial with these roots has q-binomial coefficients. The [values](sylvester) come as fractions, and all their
//! inversions are done as one.

use fastrand::Rng;

use super::request::Request;
use super::sylvester::{self, Determinant, Values};
use crate::control;
use crate::field::Field;
use crate::poly::{Univariate, series};

/// The elements that are tried for q.
const TRIES: usize = 20;

/// The points whose values are held at once, at least.
const BLOCK: usize = 512;

/// A coefficient with at most this many terms is evaluated term by term.
const FEW_TERMS: usize = 3;

/// The first `len` of the products 1, f(0), f(0) f(1), ... with f(k) = `first` `ratio`^k.
pub(super) fn products<F: Field>(field: &F, mut first: F::Elem, ratio: &F::Elem, len: usize) -> Vec<F::Elem> {
    let mut all = control::with_capacity(len);
    let mut product = field.one();
    for _ in 0..len {
        control::work(4 * field.effort(ratio));
        all.push(product.clone());
        product = field.mul(&product, &first);
        first = field.mul(&first, ratio);
    }
    all
}

/// Replaces each unit by its inverse, with one inversion.
pub(super) fn invert_all<F: Field>(field: &F, units: &mut [F::Elem]) {
    let mut before = control::with_capacity(units.len());
    let mut product = field.one();
    for unit in &*units {
        control::work(8 * field.effort(unit));
        before.push(product.clone());
        product = field.mul(&product, unit);
    }
    let mut inverse = field.inv(&product).expect("none is zero");
    for (unit, before) in units.iter_mut().zip(before).rev() {
        let of_earlier = field.mul(&inverse, unit);
        *unit = field.mul(&inverse, &before);
        inverse = of_earlier;
    }
}

/// The points 1, q, q^2, ...
pub(super) struct Points<'a, F: Field> {
    field: &'a F,
    q: F::Elem,
    /// q^C(k), and q^-C(k).
    chirp: Vec<F::Elem>,
    unchirp: Vec<F::Elem>,
    /// The products (q - 1) (q^2 - 1) ... (q^k - 1), for k up to the number of points.
    factorials: Vec<F::Elem>,
}

impl<'a, F: Field> Points<'a, F> {
    /// `count` points, for polynomials with up to `len` coefficients. `None` if the field seems too small.
    pub fn new(field: &'a F, count: usize, len: usize) -> Option<Self> {
        let mut rng = Rng::with_seed(1);
        let attempt = |_| {
            let q = field.random(&mut rng);
            let inverse = field.inv(&q)?;
            let mut factorials = control::with_capacity(count + 1);
            factorials.push(field.one());
            let mut power = q.clone();
            for k in 0..count {
                if power == field.one() {
                    return None;
                }
                control::work(4 * field.effort(&q));
                factorials.push(field.mul(&factorials[k], &field.sub(&power, &field.one())));
                power = field.mul(&power, &q);
            }
            let len = len.max(count);
            let chirp = products(field, field.one(), &q, count + len);
            let unchirp = products(field, field.one(), &inverse, len);
            Some(Self { field, q, chirp, unchirp, factorials })
        };
        (0..TRIES).find_map(attempt)
    }

    /// The coefficients as [`values`](Self::values) takes them.
    fn prepared(&self, polynomial: &[F::Elem]) -> Vec<F::Elem> {
        control::work(4 * polynomial.len());
        polynomial.iter().zip(&self.unchirp).rev().map(|(c, factor)| self.field.mul(c, factor)).collect()
    }

    /// The values at some points i, each times q^C(i).
    fn values(&self, prepared: &[F::Elem], points: std::ops::Range<usize>) -> Vec<F::Elem> {
        let field = self.field;
        let terms = prepared.iter().rev().enumerate().filter(|term| !field.is_zero(term.1));
        if terms.clone().nth(FEW_TERMS).is_none() {
            let mut values = field.zeros(points.len());
            terms.for_each(|(at, c)| field.add_scaled(&mut values, &self.chirp[at..][points.clone()], c));
            return values;
        }
        let degree = prepared.len() - 1;
        series::mul_span(field, prepared, &self.chirp[points.start..points.end + degree], degree..degree + points.len())
    }

    fn count(&self) -> usize {
        self.factorials.len() - 1
    }

    /// The values of a polynomial at the first `count` powers of q.
    pub fn plain_values(&self, polynomial: &[F::Elem], count: usize) -> Vec<F::Elem> {
        let values = self.values(&self.prepared(polynomial), 0..count);
        control::collected(values.iter().zip(&self.unchirp).map(|(value, factor)| self.field.mul(value, factor)))
    }

    /// The product of some elements, times -1 to a power.
    fn signed_product(&self, factors: &[&F::Elem], sign: usize) -> F::Elem {
        let field = self.field;
        control::work(4 * factors.len() * field.effort(factors[0]));
        let product = factors[1..].iter().fold(factors[0].clone(), |product, factor| field.mul(&product, factor));
        if sign % 2 == 1 { field.neg(&product) } else { product }
    }

    /// The polynomial whose roots are the points.
    pub fn vanishing(&self) -> Vanishing<F> {
        let count = self.count();
        let mut inverses = self.factorials.clone();
        invert_all(self.field, &mut inverses);
        let coefficient = |k: usize| {
            self.signed_product(&[&self.factorials[count], &self.chirp[k], &inverses[k], &inverses[count - k]], k)
        };
        let weight = |i: usize| {
            let k = count - 1 - i;
            self.signed_product(&[&self.unchirp[count - 1], &self.chirp[k], &inverses[i], &inverses[k]], k)
        };
        Vanishing { reversed: (0..=count).map(coefficient).collect(), weights: (0..count).map(weight).collect() }
    }

    /// Each coefficient of a subresultant over x^`order`, at each point and times its weight.
    pub fn weighted_values(
        &self,
        pair: [&[Univariate<F>]; 2],
        request: Request,
        weights: &[F::Elem],
    ) -> Vec<Vec<F::Elem>> {
        let field = self.field;
        let count = self.count();
        let block = BLOCK.max(longest(pair));
        let prepared = pair.map(|rows| rows.iter().map(|row| self.prepared(row)).collect::<Vec<_>>());
        let of_block = |index: usize| {
            let range = index * block..count.min((index + 1) * block);
            let values: [Values<F>; 2] =
                prepared.each_ref().map(|rows| rows.iter().map(|row| self.values(row, range.clone())).collect());
            sylvester::determinants(field, &values, request.index, range.len())
        };
        let determinants: Vec<_> = control::parallel(count.div_ceil(block), &of_block).into_iter().flatten().collect();

        // Each row of Sylvester's matrix came times q^C(i), and x^order is to be taken out.
        let ratio = field.pow(&self.q, &(pair[0].len() + pair[1].len() - 2 - 2 * request.index).into());
        let mut factors = products(field, field.pow(&self.q, &(request.order as usize).into()), &ratio, count);
        for (factor, Determinant { denominator, .. }) in control::paced(factors.iter_mut().zip(&determinants)) {
            *factor = field.mul(factor, denominator);
        }
        invert_all(field, &mut factors);
        let value = |degree: usize, i: usize| {
            self.signed_product(&[&determinants[i].numerators[degree], &factors[i], &weights[i]], 0)
        };
        (0..=request.index).map(|degree| (0..count).map(|i| value(degree, i)).collect()).collect()
    }
}

/// The polynomial M whose roots are some points.
pub(super) struct Vanishing<F: Field> {
    /// Its coefficients, from the leading 1 down.
    pub reversed: Vec<F::Elem>,
    /// 1 / M' at each point.
    pub weights: Vec<F::Elem>,
}

/// The most coefficients in x of a coefficient in y.
pub(super) fn longest<F: Field>(pair: [&[Univariate<F>]; 2]) -> usize {
    pair.iter().copied().flatten().map(|coefficient| coefficient.len()).max().unwrap_or(0)
}

/// The polynomial R for which R / M is the sum of the `moments[j]` / x^(j + 1), where M has their number as its degree.
pub(super) fn of_moments<F: Field>(field: &F, reversed: &[F::Elem], moments: &[F::Elem]) -> Univariate<F> {
    let mut polynomial = series::mul_span(field, reversed, moments, 0..moments.len());
    polynomial.reverse();
    Univariate::new(polynomial)
}

/// The coefficients in y of a subresultant. The polynomials are given by their coefficients in y, whose number decides
/// their degree. `None` if the field is too small.
pub fn subresultant<F: Field>(field: &F, pair: [&[Univariate<F>]; 2], request: Request) -> Option<Vec<Univariate<F>>> {
    if field.order().is_some_and(|order| order <= (request.count + 1).into()) {
        return None;
    }
    let points = Points::new(field, request.count, longest(pair))?;
    let Vanishing { reversed, weights } = points.vanishing();
    let interpolated = |values: Vec<_>| of_moments(field, &reversed, &points.plain_values(&values, request.count));
    Some(points.weighted_values(pair, request, &weights).into_iter().map(interpolated).collect())
}
