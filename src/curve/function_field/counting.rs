//! The number of points of the smooth model of a curve over an extension of its finite field.
//!
//! Outside the special fibres each root of f(x, y) is one point, and conjugate values of x have as many. If no term of f has both
//! variables, one table of the values of the terms in y counts all fibres. The special fibres have their places.

use super::logarithms::{Logarithm, Logarithms, MAX_ORDER_BITS, ONE, ZERO};
use crate::control::{self, Result, bail};
use crate::curve::{Curve, X, Y};
use crate::field::{Field, Natural};
use crate::poly::Sparse;

/// The values of x that one job takes.
const BATCH: u32 = 1 << 14;

/// The exponents of a polynomial in one variable, with their coefficients.
type Terms = Vec<(u32, Logarithm)>;

/// An extension of K.
struct Extension<'a, F: Field> {
    base: &'a F,
    /// The number of elements of K.
    order: u32,
    table: Logarithms,
    /// The image of the generator of K.
    generator: Logarithm,
}

impl<'a, F: Field> Extension<'a, F> {
    fn new(base: &'a F, degree: usize) -> Self {
        let p = u32::try_from(base.characteristic()).expect("the field is small");
        let order = p.pow(base.degree() as u32);
        let mut extension = Self { base, order, table: Logarithms::new(p, degree * base.degree()), generator: ZERO };
        if base.degree() > 1 {
            let modulus = extension.over_prime_field(&base.modulus());
            let table = &extension.table;
            let mut subfield = control::paced((0..table.units).step_by((table.units / (order - 1)) as usize));
            extension.generator = subfield.find(|&root| table.value(&modulus, root) == ZERO).expect("K is a subfield");
        }
        extension
    }

    fn over_prime_field(&self, coefficients: &[F::Elem]) -> Terms {
        let number = |own| usize::try_from(self.base.lift(own).into_parts().0).expect("the prime is small");
        (0..).zip(coefficients.iter().map(|own| self.table.integer(number(own)))).collect()
    }

    /// The terms of a polynomial that pass a test, as a polynomial in one of its variables.
    fn terms(&self, f: &Sparse<F>, variable: usize, is_kept: impl Fn(&[i64]) -> bool) -> Terms {
        // A positive exponent matters only modulo the order of the units.
        let exponent = |own: i64| if own == 0 { 0 } else { ((own - 1) % i64::from(self.table.units)) as u32 + 1 };
        let image = |own| self.table.value(&self.over_prime_field(&self.base.coordinates(own)), self.generator);
        control::paced(f.terms())
            .filter(|(at, _)| is_kept(at))
            .map(|(at, own)| (exponent(at[variable]), image(own)))
            .collect()
    }

    /// The number of conjugates of an element over K, if it is the least of them.
    fn orbit(&self, element: Logarithm) -> Option<u64> {
        let mut conjugate = element;
        for size in 1.. {
            conjugate = self.table.pow(conjugate, self.order);
            if conjugate <= element {
                return (conjugate == element).then_some(size);
            }
        }
        unreachable!("an orbit is finite")
    }

    /// For each element, and last for zero, how often a polynomial takes it.
    fn histogram(&self, terms: &Terms) -> Vec<u32> {
        let units = self.table.units;
        let mut counts = control::filled(units as usize + 1, 0);
        for point in (0..units).chain([ZERO]) {
            if let Some(size) = self.orbit(point) {
                control::work(20 + 10 * terms.len());
                let mut value = self.table.value(terms, point);
                for _ in 0..size {
                    counts[value.min(units) as usize] += 1;
                    value = self.table.pow(value, self.order);
                }
            }
        }
        counts
    }
}

impl<F: Field> Curve<F> {
    /// The number of points of the smooth model over the extension of a degree: the sum of the degrees of the places whose
    /// degree divides it.
    pub fn points(&self, degree: usize) -> Result<u64> {
        let field = &self.field;
        let Some(order) = field.order() else {
            bail!(Unsupported, "points are counted over a finite field, and this field is infinite");
        };
        if degree == 0 {
            bail!(Invalid, "the degree of an extension is at least 1");
        } else if degree > MAX_ORDER_BITS || order.pow(degree) > Natural::ONE << MAX_ORDER_BITS {
            bail!(Limit, "the count of the points over a field of {order}^{degree} elements is past the limit of 2^24");
        }
        self.function_field()?;
        control::stage("counting points");
        let extension = Extension::new(field, degree);
        let table = &extension.table;

        // The special fibres count their places.
        let mut count = 0;
        let mut special = Vec::new();
        for prime in self.special_fibres()?.filter(|prime| prime.is_none_or(|own| degree.is_multiple_of(own.degree())))
        {
            let degrees = self.places_above(prime)?.into_iter().map(|place| place.degree);
            count += degrees.filter(|&own| degree.is_multiple_of(own)).sum::<usize>() as u64;
            special.extend(prime.map(|prime| extension.terms(&Sparse::in_x(field, prime), X, |_| true)));
        }

        // Any other fibre counts its roots, from the coefficients in y or from the one table of a separated equation.
        let is_quadratic = self.degree() <= 2 && table.neg(ONE) != ONE;
        let is_separated = !is_quadratic && self.f.terms().all(|(at, _)| at[X] == 0 || at[Y] == 0);
        let histogram = is_separated.then(|| extension.histogram(&extension.terms(&self.f, Y, |at| at[Y] > 0)));
        let rows = (0..=if is_separated { 0 } else { self.degree() as i64 })
            .map(|row| extension.terms(&self.f, X, |at| at[Y] == row));
        let rows: Vec<_> = rows.collect();

        // One value of x stands for its orbit.
        let of_batch = |batch: usize| {
            let first = batch as u32 * BATCH;
            let mut fibre = Vec::new();
            let mut count = 0;
            for x in (first..table.units.min(first + BATCH)).chain((batch == 0).then_some(ZERO)) {
                let Some(size) = extension.orbit(x) else { continue };
                control::work(20 + 10 * self.f.len());
                if special.iter().all(|prime| table.value(prime, x) != ZERO) {
                    fibre.clear();
                    fibre.extend(rows.iter().map(|row| table.value(row, x)));
                    count += size
                        * match &histogram {
                            Some(counts) => u64::from(counts[table.neg(fibre[0]).min(table.units) as usize]),
                            None => table.roots(&fibre) as u64,
                        };
                }
            }
            count
        };
        Ok(count + control::parallel(table.units.div_ceil(BATCH) as usize, &of_batch).into_iter().sum::<u64>())
    }
}
