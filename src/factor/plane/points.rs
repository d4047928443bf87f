//! Proofs that a resultant in y is not zero, from its value at one point.
//!
//! A ring map from the coefficients to a finite field that keeps the degree in y of one polynomial keeps the degree of
//! each of its factors. So coprime images prove coprime polynomials. The map gives x a value, in an extension if the
//! field is small, and in characteristic 0 it also reduces modulo a prime. The resultant has at most about twice as
//! many roots as the dense form has coefficients, so in a field well above that size most points are good.

use fastrand::Rng;

use super::grid::{self, Grid, Shape};
use super::{X, Y};
use crate::control;
use crate::factor::{finite_extension, irreducible_factors};
use crate::field::{BitTest, Field, General, Natural, Owner, Stored, WordField, converted};
use crate::poly::{Sparse, Univariate, modular};

/// The points that are drawn from a small field before it is extended.
const SMALL_FIELD_DRAWS: usize = 4;

/// With up to this many bits in the size of the dense form, the gcd costs less than an extension of the field.
const EXTENSION_CROSSOVER_BITS: usize = 8;

/// With more bits than this in the size of the dense form, the gcd is slow enough to be worth many points.
const PERSISTENCE_CROSSOVER_BITS: usize = 18;

/// Whether a point shows that two polynomials, not zero, share no factor over K(x) but a power of y.
pub fn are_coprime<F: Field>(field: &F, a: &Sparse<F>, b: &Sparse<F>) -> bool {
    let [first, second] = [a, b].map(Shape::of);
    Claim { grid: Grid::of([&first, &second]), first, second: Some(second) }.is_proved(field)
}

/// Whether a point shows that the roots of `f` other than 0 are simple.
pub fn is_separable<F: Field>(field: &F, f: &Sparse<F>) -> bool {
    let first = Shape::of(f);
    let grid = Grid::of([&first]);
    // If g is separable and g(0) is not zero, so is g(y^k), unless the characteristic divides k.
    !field.is_zero(&field.integer(grid.steps[Y])) && Claim { grid, first, second: None }.is_proved(field)
}

/// The claim that two polynomials on a grid are coprime. Without a second one, it is the derivative of the first.
struct Claim<'a, F: Field> {
    grid: Grid,
    first: Shape<'a, F>,
    second: Option<Shape<'a, F>>,
}

impl<F: Field> Claim<'_, F> {
    fn shapes(&self) -> impl Iterator<Item = &Shape<'_, F>> {
        std::iter::once(&self.first).chain(&self.second)
    }

    /// Whether one of a few points proves the claim.
    fn is_proved(&self, field: &F) -> bool {
        let bits = |axis| self.shapes().map(|shape| self.grid.len(shape, axis).ilog2() as usize + 1).max().unwrap_or(0);
        let dense_bits = bits(X) + bits(Y);
        let draws = if dense_bits > PERSISTENCE_CROSSOVER_BITS { 4 } else { 1 };
        let mut rng = Rng::with_seed(0);
        let Some(order) = field.order() else {
            return field.is_number_field()
                && modular::primes().take(draws).any(|prime| self.holds_modulo(field, &prime, &mut rng));
        };
        // Over a finite field, try its own points first.
        let ample = Natural::ONE << (dense_bits + 3);
        let mut points = Vec::new();
        for _ in 0..if order < ample { SMALL_FIELD_DRAWS } else { draws } {
            // Curves are often singular at x = 0.
            let point = std::iter::repeat_with(|| field.random(&mut rng)).find(|point| !field.is_zero(point));
            let point = point.filter(|point| !points.contains(point)).unwrap_or_default();
            if !points.contains(&point) && self.holds_at(field, &point, |c| Some(c.clone())) {
                return true;
            }
            points.push(point);
        }
        if order >= ample || dense_bits <= EXTENSION_CROSSOVER_BITS {
            return false;
        }
        // The field is too small to have enough good points, so draw from an extension.
        let base = field.general();
        let larger = finite_extension(&base, (dense_bits + 3).div_ceil(order.bit_len() - 1).max(2));
        let embed = |c: &F::Elem| Some(larger.embed(&c.clone().into_element()));
        (0..draws).any(|_| self.holds_at(&larger.field, &larger.field.random(&mut rng), embed))
    }

    /// Whether the claim holds over a number field at a random point, modulo a prime ideal above `prime`.
    fn holds_modulo(&self, field: &F, prime: &WordField, rng: &mut Rng) -> bool {
        let reduce = |number: &_| prime.embed(&field.prime_field().lift(number));
        if field.degree() == 1 {
            return self.holds_at(prime, &prime.random(rng), |c| reduce(field.coordinates(c).first()?));
        }
        let reduce_all = |numbers: &[_]| numbers.iter().map(reduce).collect::<Option<Vec<_>>>();
        let Some(modulus) = reduce_all(&field.modulus()) else { return false };
        let factors = irreducible_factors(prime, &Univariate::new(modulus));
        let residues = prime.general().extension(&factors[0].polynomial.converted::<General>());
        let point = prime.random(rng).into_element();
        self.holds_at(&residues, &point, |c| Some(residues.residue(&converted(&reduce_all(&field.coordinates(c))?))))
    }

    /// Whether the images at a point prove the claim. `map` takes a coefficient to `target`, if it has an image there.
    fn holds_at<T: Field>(&self, target: &T, point: &T::Elem, map: impl Fn(&F::Elem) -> Option<T::Elem>) -> bool {
        let most = self.shapes().map(|shape| self.grid.len(shape, X) - 1).max().unwrap_or(0);
        let powers = Powers::new(target, point, most, self.shapes().map(|shape| shape.polynomial.len()).sum());
        let value = |shape: &Shape<F>| {
            let place = |exponents: &[i64], axis| self.grid.place(exponents[axis], shape.least(axis), axis);
            let f = shape.polynomial;
            let mut value = grid::room_for(target, self.grid.len(shape, Y).into());
            for row in f.rows().map(|row| row.terms) {
                let degree = place(f.term(row.start).0, Y);
                let mut sum = T::Sum::default();
                control::work(row.len() * (8 + powers.tables.len()) * target.effort(point));
                for (exponents, coefficient) in row.map(|term| f.term(term)) {
                    powers.add_multiple(target, &mut sum, &map(coefficient)?, place(exponents, X));
                }
                value[degree] = target.reduce_sum(sum);
            }
            Some(Univariate::new(value))
        };
        let Some(values) = self.shapes().map(value).collect::<Option<Vec<_>>>() else { return false };
        let keeps_degree = |(shape, value): (&Shape<F>, &Univariate<T>)| value.len() as u64 == self.grid.len(shape, Y);
        let are_coprime = || match &values[..] {
            [a, b] => a.is_coprime_to(target, b),
            _ => values[0].is_squarefree(target),
        };
        self.shapes().zip(&values).any(keeps_degree) && are_coprime()
    }
}

/// The powers of a point, by the digits of their exponents.
struct Powers<T: Field> {
    digit_bits: u32,
    /// For each place, the power for each digit.
    tables: Vec<Vec<T::Elem>>,
}

impl<T: Field> Powers<T> {
    /// The powers with exponents up to `most`, in tables that cost no more than `uses` uses of them.
    fn new(field: &T, point: &T::Elem, most: u64, uses: usize) -> Self {
        let bits = most.max(1).ilog2() + 1;
        let places = bits.div_ceil(uses.ilog2() + 1);
        let digit_bits = bits.div_ceil(places);
        let mut base = point.clone();
        let table = |_| {
            let mut table = control::with_capacity(1 << digit_bits);
            let mut power = field.one();
            for _ in 0..1u64 << digit_bits {
                control::work(4 * field.effort(&base));
                let next = field.mul(&power, &base);
                table.push(std::mem::replace(&mut power, next));
            }
            base = power;
            table
        };
        Self { digit_bits, tables: (0..places).map(table).collect() }
    }

    /// Adds `factor` times a power to `sum`.
    #[inline]
    fn add_multiple(&self, field: &T, sum: &mut T::Sum, factor: &T::Elem, exponent: usize) {
        let digit = |place: usize| exponent >> (place as u32 * self.digit_bits) & ((1 << self.digit_bits) - 1);
        let mut upper = (1..self.tables.len()).map(|place| &self.tables[place][digit(place)]);
        let scaled = upper.next().map(|first| upper.fold(field.mul(factor, first), |a, b| field.mul(&a, b)));
        field.add_product(sum, scaled.as_ref().unwrap_or(factor), &self.tables[0][digit(0)]);
    }
}
