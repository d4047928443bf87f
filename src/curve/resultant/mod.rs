//! Resultants in y of polynomials in x and y.
//!
//! Newton polygons bound the exponents of x that occur. A finite field with enough elements takes that many values
//! at [`geometric`] points, and Q takes them modulo primes up to Hadamard's bound. Small fields and number fields take
//! [`subresultants`].

mod geometric;
mod subresultants;
mod sylvester;

use std::ops::RangeInclusive;

use super::{Y, degree_in, rows};
use crate::control;
use crate::field::{self, Field, Integer, Rational};
use crate::local::place::derivative;
use crate::poly::modular::{self, Images, PRIME_BITS};
use crate::poly::{Sparse, euclid, integral};

/// A lower bound on the valuation of the resultant at x = 0, or with a `sign` of -1 at infinity: the values of b at the
/// roots of a, if nothing cancels. `None` if y divides both.
fn least_valuation<F: Field>(a: &Sparse<F>, b: &Sparse<F>, sign: i64) -> Option<i128> {
    let [of_a, of_b]: [Vec<(i128, i128)>; 2] =
        [a, b].map(|f| rows::polygon(f, sign).into_iter().map(|(at, value)| (at.into(), value.into())).collect());
    let of_side = |side: &[(i128, i128)]| {
        control::work(5 * of_b.len());
        of_b.iter().map(|(at, value)| value * (side[1].0 - side[0].0) + at * (side[0].1 - side[1].1)).min()
    };
    let at_ends = of_b.last()?.0 * of_a.last()?.1 + of_a[0].0 * of_b[0].1;
    (of_a[0].0 == 0 || of_b[0].0 == 0).then(|| at_ends + of_a.windows(2).filter_map(of_side).sum::<i128>())
}

/// The exponents of x that the resultant may have. `None` if it is evidently zero.
pub fn exponents<F: Field>(a: &Sparse<F>, b: &Sparse<F>) -> Option<RangeInclusive<i128>> {
    (!a.is_empty() && !b.is_empty()).then(|| Some(least_valuation(a, b, 1)?..=-least_valuation(a, b, -1)?))?
}

/// About the operations in a finite field that a resultant takes.
pub fn cost<F: Field>(a: &Sparse<F>, b: &Sparse<F>) -> f64 {
    let [m, n] = [a, b].map(|f| degree_in(f, Y) as f64 + 1.0);
    exponents(a, b).map_or(0.0, |range| (range.end() - range.start() + 1) as f64 * (m * n + 50.0))
}

/// The resultant as a polynomial and the exponent of a further power of x.
pub fn resultant<F: Field>(field: &F, a: &Sparse<F>, b: &Sparse<F>) -> (Vec<F::Elem>, i64) {
    let Some(range) = exponents(a, b) else { return Default::default() };
    let len = rows::checked_len(range.end() - range.start() + 1, "a resultant");
    let (least, degrees) = (i64::try_from(*range.start()).unwrap_or(i64::MAX), [a, b].map(|f| degree_in(f, Y)));
    let found = match (field.characteristic().is_zero(), field.degree()) {
        _ if degrees.contains(&0) => None,
        (false, _) => geometric::resultant(field, &[a, b].map(|f| rows::of_sparse(field, f)), least, len),
        (true, 1) => Some(by_primes(field, [a, b], least, len)),
        (true, _) => None,
    };
    match found {
        Some(quotient) => (euclid::trimmed(field, quotient), least),
        None => (subresultants::resultant(field, [a, b].map(|f| rows::of_sparse(field, f))), 0),
    }
}

fn by_primes<F: Field>(field: &F, pair: [&Sparse<F>; 2], least: i64, len: usize) -> Vec<F::Elem> {
    let degrees = pair.map(|f| degree_in(f, Y));
    let cleared = pair.map(|f| {
        let lifted = |c: &F::Elem| field.coordinates(c).first().map_or(Rational::ZERO, |c| field.prime_field().lift(c));
        field::cleared(&f.coefficients().iter().map(lifted).collect::<Vec<_>>())
    });
    // Twice the bits of the Euclidean norm in y, wherever x is on the unit circle.
    let square_bits = [0, 1].map(|index| {
        let length =
            |run: std::ops::Range<usize>| cleared[index].0[run].iter().map(|c| c * c.signum()).sum::<Integer>();
        field::bits(&rows::runs(pair[index]).map(|(_, run)| length(run).pow(2)).sum())
    });
    let bits = (degrees[1] * square_bits[0] + degrees[0] * square_bits[1]).div_ceil(2) + 1;
    let count = rows::checked_len(len as i128 * (bits / PRIME_BITS + 1) as i128, "a resultant, in words,") / len;
    let primes: Vec<_> = modular::primes().take(count).collect();
    let image = |index: usize| {
        let prime = &primes[index];
        let images = [0, 1].map(|index| {
            let image =
                Sparse::new(prime, 2, pair[index].exponents().to_vec(), modular::residues(prime, &cleared[index].0));
            euclid::padded(rows::of_sparse(prime, &image), degrees[index] + 1)
        });
        geometric::resultant(prime, &images, least, len).expect("a large field has an element of a large order")
    };
    let mut images = Images::default();
    primes.iter().zip(control::parallel(count, &image)).for_each(|(prime, image)| images.push(prime, image));
    let numbers = integral::over(images.integers(), &(cleared[0].1.pow(degrees[1]) * cleared[1].1.pow(degrees[0])));
    numbers.iter().map(|number| field.embed(number).expect("the characteristic is zero")).collect()
}

/// The discriminant of a polynomial of positive degree in y.
pub fn discriminant<F: Field>(field: &F, f: &Sparse<F>) -> Vec<F::Elem> {
    control::stage("computing the discriminant");
    let (slope, degree) = (derivative(field, f, Y), degree_in(f, Y));
    let ((quotient, least), leading) = (resultant(field, f, &slope), rows::dense_row(field, f, degree, 0));
    if quotient.is_empty() {
        return quotient;
    }
    let whole = rows::shifted(&quotient, rows::checked_len(least.into(), "the discriminant"));
    // In characteristic p the derivative may have a lower degree.
    let unsigned = match degree - 1 - degree_in(&slope, Y) {
        0 => euclid::quotient(field, &whole, &leading),
        missing => euclid::mul(field, &whole, &rows::power(field, &leading, missing as i64 - 1)),
    };
    if degree % 4 < 2 { unsigned } else { euclid::sub(field, Vec::new(), &unsigned) }
}
