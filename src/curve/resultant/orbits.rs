//! A subresultant over a finite field K with too few points, from its values in an extension E of the degree k.
//!
//! The value at a point gives those at its conjugates. So it takes a k-th of the points, s q^i for a random s, if their
//! orbits are whole and apart. With N the polynomial of all those orbits, Lagrange's formula for R / N is the trace of
//! the sum over the points themselves.

use fastrand::Rng;

use super::geometric::{self, Points, invert_all, longest, of_moments, products};
use super::request::Request;
use crate::control;
use crate::extension::Adjoined;
use crate::factor;
use crate::field::{Field, General, Natural, Stored, WordField, converted};
use crate::poly::Univariate;

/// The elements that are tried for s.
const TRIES: usize = 12;

/// The operations that building an extension of the degree k costs, over k^2.
const BUILDING_COST: f64 = 3000.0;

/// An extension E of K, in the instance that suits it.
struct Extension<'a, F: Field, E: Field> {
    base: &'a F,
    field: E,
    adjoined: &'a Adjoined,
}

/// The polynomial at s x.
fn scaled<E: Field>(field: &E, polynomial: &[E::Elem], s: &E::Elem) -> Vec<E::Elem> {
    let powers = products(field, s.clone(), &field.one(), polynomial.len());
    control::collected(polynomial.iter().zip(&powers).map(|(coefficient, power)| field.mul(coefficient, power)))
}

impl<F: Field, E: Field> Extension<'_, F, E> {
    fn degree(&self) -> usize {
        self.adjoined.minimal_polynomial().degree()
    }

    fn embedded(&self, polynomial: &Univariate<F>) -> Univariate<E> {
        let image =
            |coefficient: &F::Elem| E::Elem::from_element(self.adjoined.embed(&coefficient.clone().into_element()));
        control::paced(polynomial.iter()).map(image).collect()
    }

    /// The coordinates of an element over K.
    fn coordinates(&self, element: &E::Elem) -> Vec<F::Elem> {
        control::work(50 + 10 * self.degree());
        converted(&self.adjoined.split(&element.clone().into_element()))
    }

    /// Some elements of E that lie in K.
    fn restricted(&self, elements: &[E::Elem]) -> Vec<F::Elem> {
        elements.iter().map(|element| self.coordinates(element).swap_remove(0)).collect()
    }

    /// The product of the conjugates of a polynomial, by doubling their number.
    fn norm(&self, polynomial: &Univariate<E>) -> Univariate<E> {
        let field = &self.field;
        let q = self.base.order().expect("the field is finite");
        let conjugate = |of: &Univariate<E>, times: usize| -> Univariate<E> {
            let exponent = q.pow(times);
            of.iter().map(|coefficient| field.pow(coefficient, &exponent)).collect()
        };
        let mut norm = polynomial.clone();
        for bit in (0..self.degree().ilog2()).rev() {
            norm = norm.mul(field, &conjugate(&norm, self.degree() >> (bit + 1)));
            if self.degree() >> bit & 1 == 1 {
                norm = norm.mul(field, &conjugate(polynomial, (self.degree() >> bit) - 1));
            }
        }
        norm
    }

    /// The subresultant from one point of each orbit. `None` if no s keeps the orbits apart.
    fn by_orbits(&self, pair: [&[Univariate<F>]; 2], request: Request) -> Option<Vec<Univariate<F>>> {
        let field = &self.field;
        let count = request.count.div_ceil(self.degree());
        let total = count * self.degree();
        let points = Points::new(field, count, longest(pair).max(total + 1))?;
        let reversed = points.vanishing().reversed;

        // The orbits are whole and apart where N' does not vanish.
        let mut rng = Rng::with_seed(2);
        let attempt = |_| {
            let s = Some(field.random(&mut rng)).filter(|s| !field.is_zero(s))?;
            let norm = self.norm(&Univariate::new(scaled(field, &reversed, &s))).reversed(total);
            let slopes = points.plain_values(&scaled(field, &norm.derivative(field), &s), count);
            slopes.iter().all(|slope| !field.is_zero(slope)).then_some((s, norm, slopes))
        };
        let (s, norm, mut weights) = (0..TRIES).find_map(attempt)?;
        let excess = field.pow(&s, &(request.order as usize).into());
        weights.iter_mut().for_each(|weight| *weight = field.mul(weight, &excess));
        invert_all(field, &mut weights);

        let at_s = |row: &Univariate<F>| Univariate::new(scaled(field, &self.embedded(row), &s));
        let [a, b] = pair.map(|rows| rows.iter().map(at_s).collect::<Vec<_>>());
        let reversed = self.restricted(&norm.reversed(total));
        let traces = self.adjoined.minimal_polynomial().converted::<F>().power_sums(self.base, self.degree());
        let interpolated = |values: Vec<E::Elem>| {
            let moments = scaled(field, &points.plain_values(&values, total), &s);
            let moments: Vec<_> =
                moments.iter().map(|moment| self.base.dot(&self.coordinates(moment), &traces)).collect();
            of_moments(self.base, &reversed, &moments)
        };
        Some(points.weighted_values([&a, &b], request, &weights).into_iter().map(interpolated).collect())
    }

    /// The subresultant by orbits, or else from as many points of E as it has coefficients.
    fn subresultant(
        &self,
        pair: [&[Univariate<F>]; 2],
        request: Request,
        has_orbits: bool,
    ) -> Option<Vec<Univariate<F>>> {
        if let Some(found) = has_orbits.then(|| self.by_orbits(pair, request)).flatten() {
            return Some(found);
        }
        let [a, b] = pair.map(|rows| rows.iter().map(|row| self.embedded(row)).collect::<Vec<_>>());
        let over_extension = geometric::subresultant(&self.field, [&a, &b], request)?;
        Some(over_extension.iter().map(|coefficient| Univariate::new(self.restricted(coefficient))).collect())
    }
}

/// The coefficients in y of a subresultant over a finite field. `cost` is its number of operations in a large one.
pub fn subresultant<F: Field>(
    field: &F,
    pair: [&[Univariate<F>]; 2],
    request: Request,
    cost: f64,
) -> Vec<Univariate<F>> {
    let q = field.order().expect("the field is finite");
    let p = u64::try_from(field.characteristic()).unwrap_or(u64::MAX);
    let is_packed = |degree: &usize| WordField::packs(p, degree * field.degree());
    let has_points = |degree: &usize| q.pow(*degree) > Natural::from(2 * request.count);
    // Two orbits meet for some of the s, each of which a pair of points rules out. In the degree 2 few pairs do.
    let has_orbits = |degree: &usize| match request.count.div_ceil(*degree) {
        count if *degree == 2 => Natural::from(4 * count) <= &q * 3u8,
        count => Natural::from(count).pow(2) * *degree <= q.pow(*degree),
    };

    // In a word, a higher degree takes fewer points at the same cost each. Outside a word, all costs far more.
    let worthwhile = (cost / BUILDING_COST).cbrt() as usize;
    let packed = || (2..).take_while(is_packed);
    let with_orbits =
        packed().filter(has_orbits).reduce(|best, degree| if degree <= worthwhile { degree } else { best });
    let in_word = with_orbits.or_else(|| packed().find(has_points));
    let first = in_word.or_else(|| (2..).find(has_orbits)).expect("a large extension has orbits");
    let attempt = |degree: usize| {
        let adjoined = &factor::finite_extension(&field.general(), degree);
        let has_orbits = has_orbits(&degree);
        match WordField::of_general(&adjoined.field) {
            Some(word) => Extension { base: field, field: word, adjoined }.subresultant(pair, request, has_orbits),
            None => Extension::<F, General> { base: field, field: adjoined.field.clone(), adjoined }
                .subresultant(pair, request, has_orbits),
        }
    };
    (first..).find_map(attempt).expect("a large extension has points")
}
