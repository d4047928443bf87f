//! A resultant from its values at x = 1, q, q^2, ...
//!
//! With C(k) = k (k - 1) / 2, the product i j is C(i + j) - C(i) - C(j). So the values of a polynomial at these points
//! are the middle of one product (Bluestein). Lagrange's formula is another such evaluation and a product, since the
//! polynomial with these roots has q-binomial coefficients. The [values](sylvester) come as fractions, and all their
//! inversions are done as one.

use fastrand::Rng;

use super::sylvester;
use crate::control;
use crate::field::Field;
use crate::poly::forms::Row;
use crate::poly::univariate;

/// The elements that are tried for q.
const TRIES: usize = 20;

/// The points whose values are held at once, at least.
const BLOCK: usize = 512;

/// A coefficient with at most this many terms is evaluated term by term.
const FEW_TERMS: usize = 3;

/// The first `len` of the products 1, f(0), f(0) f(1), ... with f(k) = `first` `ratio`^k.
fn products<F: Field>(field: &F, mut first: F::Elem, ratio: &F::Elem, len: usize) -> Vec<F::Elem> {
    let (mut all, mut product) = (control::with_capacity(len), field.one());
    for _ in 0..len {
        control::work(4 * field.effort(ratio));
        all.push(product.clone());
        (product, first) = (field.mul(&product, &first), field.mul(&first, ratio));
    }
    all
}

fn invert_all<F: Field>(field: &F, units: &mut [F::Elem]) {
    let (mut before, mut product) = (control::with_capacity(units.len()), field.one());
    for unit in &*units {
        control::work(8 * field.effort(unit));
        before.push(product.clone());
        product = field.mul(&product, unit);
    }
    let mut inverse = field.inv(&product).expect("none is zero");
    for (unit, before) in units.iter_mut().zip(before).rev() {
        (*unit, inverse) = (field.mul(&inverse, &before), field.mul(&inverse, unit));
    }
}

struct Points<'a, F: Field> {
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
    fn new(field: &'a F, count: usize, len: usize) -> Option<Self> {
        let mut rng = Rng::with_seed(1);
        let attempt = |_| {
            let (q, mut factorials) = (field.random(&mut rng), vec![field.one()]);
            let (inverse, mut power) = (field.inv(&q)?, q.clone());
            control::grow(&mut factorials, count);
            for k in 0..count {
                control::work(4 * field.effort(&q));
                factorials
                    .push((power != field.one()).then(|| field.mul(&factorials[k], &field.sub(&power, &field.one())))?);
                power = field.mul(&power, &q);
            }
            let (len, one) = (len.max(count), field.one());
            let (chirp, unchirp) = (products(field, one.clone(), &q, count + len), products(field, one, &inverse, len));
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
        univariate::mul_span(
            field,
            prepared,
            &self.chirp[points.start..points.end + degree],
            degree..degree + points.len(),
        )
    }

    /// The polynomial with the values `numerators[i]` / `denominators[i]`.
    fn interpolate(&self, numerators: &[F::Elem], mut denominators: Vec<F::Elem>) -> Vec<F::Elem> {
        let (field, count, mut inverses) = (self.field, numerators.len(), self.factorials.clone());
        invert_all(field, &mut inverses);
        invert_all(field, &mut denominators);
        let product = |factors: &[&F::Elem], sign: usize| {
            control::work(4 * factors.len() * field.effort(factors[0]));
            let product = factors[1..].iter().fold(factors[0].clone(), |product, factor| field.mul(&product, factor));
            if sign % 2 == 1 { field.neg(&product) } else { product }
        };
        // The values over the derivative of the polynomial M of the points, their moments, and M reversed.
        let weight = |i: usize, k: usize| {
            product(&[&numerators[i], &denominators[i], &inverses[i], &inverses[k], &self.chirp[k]], k)
        };
        let weights: Vec<_> = (0..count).map(|i| weight(i, count - 1 - i)).collect();
        let moments = self.values(&self.prepared(&weights), 0..count);
        let moments: Vec<_> =
            moments.iter().zip(&self.unchirp).map(|(moment, factor)| field.mul(moment, factor)).collect();
        let scale = field.mul(&self.factorials[count], &self.unchirp[count - 1]);
        let reversed: Vec<_> =
            (0..count).map(|k| product(&[&scale, &self.chirp[k], &inverses[k], &inverses[count - k]], k)).collect();
        let mut polynomial = univariate::mul_truncated(field, &reversed, &moments, count);
        polynomial.reverse();
        polynomial
    }
}

/// The resultant over x^`least`, which has at most `count` coefficients. The degrees in y are those of the lengths.
/// `None` if the field is too small.
pub fn resultant<F: Field>(field: &F, pair: &[Row<F>; 2], least: i64, count: usize) -> Option<Vec<F::Elem>> {
    let len = pair.iter().flatten().map(Vec::len).max().unwrap_or(0);
    let (points, block) = (Points::new(field, count, len)?, BLOCK.max(len));
    let prepared: [Row<F>; 2] = pair.each_ref().map(|rows| rows.iter().map(|row| points.prepared(row)).collect());
    let of_block = |index: usize| {
        let range = index * block..count.min((index + 1) * block);
        let values: [Row<F>; 2] =
            prepared.each_ref().map(|rows| rows.iter().map(|row| points.values(row, range.clone())).collect());
        sylvester::determinants(field, &values, range.len())
    };
    // Both polynomials came times q^C(i), and x^least is to be taken out.
    let ratio = field.pow(&points.q, &(pair[0].len() + pair[1].len() - 2).into());
    let excess = products(field, field.pow(&points.q, &(least as usize).into()), &ratio, count);
    let values = control::parallel(count.div_ceil(block), &of_block).into_iter().flatten().zip(excess);
    let (numerators, denominators): (Vec<_>, _) =
        values.map(|([above, below], excess)| (above, field.mul(&below, &excess))).unzip();
    Some(points.interpolate(&numerators, denominators))
}
