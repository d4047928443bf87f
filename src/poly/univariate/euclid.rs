//! Euclid's sequence r(i+1) = r(i-1) mod r(i), in O(M(n) log n) operations in the field.
//!
//! The quotients that lower the degree by k depend on the top 2k coefficients only. So two recursive calls on upper
//! halves give the matrix that halves the degree: the half-gcd of Knuth and Schönhage (von zur Gathen and Gerhard,
//! Modern Computer Algebra, chapter 11). The degrees of the quotients and the leading coefficients of the divisors
//! are seen on the way, and determine the resultant.

use std::mem::take;

use super::{Division, Univariate};
use crate::control;
use crate::field::Field;

/// The number of terms of a quotient up to which they are subtracted one by one, in place.
const SHORT_QUOTIENT: usize = 12;

/// Two consecutive remainders, or their cofactors.
type Pair<F> = [Univariate<F>; 2];

/// Where the half-gcd is used.
#[derive(Clone, Copy)]
struct Crossovers {
    /// The degree from which a sequence is shortened by halves.
    start: usize,
    /// The degree below which the recursion takes one quotient at a time.
    base: usize,
}

impl Crossovers {
    /// The crossovers for a field whose `add_scaled` runs in vectors.
    const VECTORS: Self = Self { start: 600, base: 96 };
    const SCALARS: Self = Self { start: 120, base: 32 };
}

/// What the resultant needs of one division.
struct Step<F: Field> {
    /// The degree of the dividend less that of the divisor.
    drop: isize,
    /// The leading coefficient of the divisor.
    leading: F::Elem,
}

/// A sequence of remainders, at some point.
pub struct Remainders<'a, F: Field> {
    field: &'a F,
    pair: Pair<F>,
    /// The columns of the matrix that leads here from the start, as far as they are wanted.
    columns: Vec<Pair<F>>,
    /// The divisions so far, if they are wanted.
    steps: Option<Vec<Step<F>>>,
    crossovers: Crossovers,
}

impl<'a, F: Field> Remainders<'a, F> {
    /// The sequence that starts with two polynomials.
    pub fn new(field: &'a F, a: &[F::Elem], b: &[F::Elem]) -> Self {
        let crossovers = if field.degree() == 1 { Crossovers::VECTORS } else { Crossovers::SCALARS };
        Self { field, pair: [a, b].map(Univariate::of), columns: Vec::new(), steps: None, crossovers }
    }

    /// Uses the half-gcd from this degree on, and nowhere else.
    #[cfg(test)]
    pub fn with_crossover(self, degree: usize) -> Self {
        Self { crossovers: Crossovers { start: degree, base: degree }, ..self }
    }

    /// The monic greatest common divisor.
    pub fn gcd(mut self) -> Univariate<F> {
        self.run();
        take(&mut self.pair[0]).monic(self.field)
    }

    /// The inverse of the first polynomial modulo the second, unless they have a common factor.
    pub fn inverse(self) -> Option<Univariate<F>> {
        let mut sequence = self.with_cofactors(1);
        sequence.run();
        let [constant] = &sequence.pair[0][..] else { return None };
        Some(sequence.columns[0][0].scaled(sequence.field, &sequence.field.inv(constant)?))
    }

    /// The resultant of two polynomials that are not zero.
    pub fn resultant(mut self) -> F::Elem {
        let field = self.field;
        let mut degree = self.pair[0].degree();
        self.steps = Some(control::with_capacity(self.pair[1].degree() + 2));
        self.run();
        if !self.pair[0].is_constant() {
            return field.zero();
        }
        // For degrees m, n, k of a, b and a mod b: Res(a, b) = (-1)^(mn) lc(b)^(m - k) Res(b, a mod b).
        let steps = self.steps.unwrap_or_default();
        let mut product = field.one();
        for (index, step) in steps.iter().enumerate() {
            let of_divisor = degree.wrapping_add_signed(-step.drop);
            let of_remainder = steps.get(index + 1).map_or(0, |next| of_divisor.wrapping_add_signed(-next.drop));
            product = field.mul(&product, &field.pow(&step.leading, &(degree - of_remainder).into()));
            if degree & of_divisor & 1 == 1 {
                product = field.neg(&product);
            }
            degree = of_divisor;
        }
        product
    }

    /// Keeps the cofactors of the first polynomial, or of both.
    fn with_cofactors(mut self, count: usize) -> Self {
        let entry = |row, column| if row == column { Univariate::one(self.field) } else { Univariate::ZERO };
        self.columns = (0..count).map(|column| [entry(0, column), entry(1, column)]).collect();
        self
    }

    /// Whether the second remainder is not zero, and has at least this degree.
    fn reaches(&self, degree: usize) -> bool {
        self.pair[1].checked_degree() >= Some(degree)
    }

    /// Goes on until the second remainder is zero.
    fn run(&mut self) {
        while self.reaches(0) {
            self.divide();
            if self.reaches(self.crossovers.start) {
                self.reduce_top(0);
            }
        }
    }

    /// One step.
    fn divide(&mut self) {
        let field = self.field;
        let [a, b] = &mut self.pair;
        if let Some(steps) = &mut self.steps {
            steps.push(Step { drop: a.len() as isize - b.len() as isize, leading: b.leading().clone() });
        }
        if a.degree() >= b.degree() + SHORT_QUOTIENT {
            let Division { quotient, remainder } = a.div_rem(field, b);
            *a = remainder;
            for [s, t] in &mut self.columns {
                s.sub_product(field, &quotient, t);
            }
        } else if a.checked_degree() >= b.checked_degree() {
            let unit = field.neg(&field.inv(b.leading()).expect("a leading coefficient is not zero"));
            while a.checked_degree() >= b.checked_degree() {
                let shift = a.degree() - b.degree();
                let factor = field.mul(&a.coefficients.pop().unwrap_or_default(), &unit);
                control::work(20 * field.effort(&factor));
                a.update(0, |a| field.add_scaled(&mut a[shift..], &b[..b.degree()], &factor));
                for [s, t] in &mut self.columns {
                    s.add_multiple(field, t, &factor, shift);
                }
            }
        }
        self.pair.swap(0, 1);
        self.columns.iter_mut().for_each(|column| column.swap(0, 1));
    }

    /// Goes on until the degree of the second remainder is below half that which the first has now.
    fn halve(&mut self) {
        let half = self.pair[0].degree().div_ceil(2);
        if self.pair[0].degree() < self.crossovers.base {
            while self.reaches(half) {
                self.divide();
            }
        }
        if self.reaches(half) {
            self.reduce_top(half);
        }
        if self.reaches(half) {
            self.divide();
        }
        if self.reaches(half) {
            self.reduce_top(2 * half - self.pair[0].degree());
        }
    }

    /// Takes the steps that halve the quotients of the pair by x^`shift`. The first remainder has the higher degree.
    fn reduce_top(&mut self, shift: usize) {
        let field = self.field;
        let pair = self.pair.each_mut().map(|remainder| remainder.split_off(shift));
        let mut top = Self { pair, columns: Vec::new(), steps: self.steps.take(), ..*self }.with_cofactors(2);
        top.halve();
        let apply = |[a, b]: &Pair<F>| {
            [0, 1].map(|row| top.columns[0][row].mul(field, a).add(field, &top.columns[1][row].mul(field, b)))
        };
        self.columns = self.columns.iter().map(apply).collect();
        self.pair = apply(&self.pair);
        for (remainder, upper) in self.pair.iter_mut().zip(&top.pair) {
            remainder.update(shift + upper.len(), |lower| field.add_slice(&mut lower[shift..], upper));
        }
        self.steps = top.steps;
    }
}
