//! Dense polynomials in one variable.
//!
//! A polynomial never ends in a zero, so zero has no coefficient and `==` compares values. The field is an argument of
//! each operation. Sums, products and [`division`] are the same for all fields. Gcds, inverses, resultants and exact
//! quotients are the [algorithms](crate::field::Algorithms) that the field owns, most of which end in [`euclid`].

mod division;
mod euclid;
#[cfg(test)]
mod tests;

use std::ops::Deref;

pub use division::Division;
pub use euclid::Remainders;

use super::binary_digits;
use super::series::{self, product_len, significant};
use crate::control::{self, ErrorKind};
use crate::field::{Field, Stored};

/// The most coefficients of a dense polynomial whose size an exponent decides.
const MAX_LEN: i128 = 1 << 26;

/// A number of coefficients. Stops the call past the limit, with a message that names `what`.
pub fn checked_len(len: i128, what: &str) -> usize {
    if len > MAX_LEN {
        control::stop(ErrorKind::Limit, format!("{what} would have {len} coefficients, past the limit of 2^26"));
    }
    len as usize
}

/// A polynomial in x. It dereferences to its coefficients, from degree 0 up. The default is zero.
#[derive(Clone, Debug, PartialEq)]
pub struct Univariate<F: Field> {
    coefficients: Vec<F::Elem>,
}

/// The relation `gcd = of_first a + of_second b`, with a monic gcd and cofactors of least degree.
pub struct Bezout<F: Field> {
    pub gcd: Univariate<F>,
    pub of_first: Univariate<F>,
    pub of_second: Univariate<F>,
}

impl<F: Field> Default for Univariate<F> {
    fn default() -> Self {
        Self::ZERO
    }
}

impl<F: Field> Deref for Univariate<F> {
    type Target = [F::Elem];

    #[inline]
    fn deref(&self) -> &[F::Elem] {
        &self.coefficients
    }
}

impl<F: Field> FromIterator<F::Elem> for Univariate<F> {
    fn from_iter<I: IntoIterator<Item = F::Elem>>(coefficients: I) -> Self {
        Self::new(coefficients.into_iter().collect())
    }
}

// ---- Making and reading ----
impl<F: Field> Univariate<F> {
    /// The zero polynomial.
    pub const ZERO: Self = Self { coefficients: Vec::new() };

    /// The polynomial with these coefficients, which may end in zeros.
    #[inline]
    pub fn new(coefficients: Vec<F::Elem>) -> Self {
        let mut polynomial = Self { coefficients };
        polynomial.trim();
        polynomial
    }

    /// The polynomial with a copy of these coefficients, which may end in zeros.
    pub fn of(coefficients: &[F::Elem]) -> Self {
        Self { coefficients: control::copied(significant(coefficients)) }
    }

    /// A constant.
    pub fn constant(value: F::Elem) -> Self {
        Self::new(vec![value])
    }

    /// The constant 1.
    pub fn one(field: &F) -> Self {
        Self::constant(field.one())
    }

    /// x^`degree`. Stops the call past the limit on lengths.
    pub fn monomial(field: &F, degree: usize) -> Self {
        let mut coefficients = field.zeros(checked_len(degree as i128, "a power of x") + 1);
        coefficients[degree] = field.one();
        Self { coefficients }
    }

    /// x - `root`.
    pub fn with_root(field: &F, root: &F::Elem) -> Self {
        Self { coefficients: vec![field.neg(root), field.one()] }
    }

    /// The same polynomial over another type for its field.
    pub fn converted<G: Field>(&self) -> Univariate<G> {
        Univariate { coefficients: crate::field::converted(self) }
    }

    /// The coefficients, by a move.
    pub fn into_coefficients(self) -> Vec<F::Elem> {
        self.coefficients
    }

    /// Whether this is zero.
    #[inline]
    pub fn is_zero(&self) -> bool {
        self.coefficients.is_empty()
    }

    /// Whether this is a constant, which may be zero.
    #[inline]
    pub fn is_constant(&self) -> bool {
        self.coefficients.len() <= 1
    }

    /// The degree. That of zero counts as 0.
    #[inline]
    pub fn degree(&self) -> usize {
        self.coefficients.len().saturating_sub(1)
    }

    /// The degree, or `None` for zero, which compares below all degrees.
    #[inline]
    pub fn checked_degree(&self) -> Option<usize> {
        self.coefficients.len().checked_sub(1)
    }

    /// The exponent of the lowest term, or `None` for zero.
    #[inline]
    pub fn valuation(&self) -> Option<usize> {
        self.iter().position(|coefficient| !coefficient.is_zero())
    }

    /// The leading coefficient of a polynomial that is not zero.
    #[inline]
    pub fn leading(&self) -> &F::Elem {
        self.last().expect("zero has no leading coefficient")
    }

    /// The coefficient of x^`degree`, for any degree.
    #[inline]
    pub fn coefficient(&self, degree: usize) -> F::Elem {
        self.get(degree).cloned().unwrap_or_default()
    }

    #[inline]
    fn trim(&mut self) {
        self.coefficients.truncate(significant(&self.coefficients).len());
    }

    /// Lets `change` work on the coefficients, of which there are then at least `len`.
    #[inline]
    pub fn update(&mut self, len: usize, change: impl FnOnce(&mut [F::Elem])) {
        if self.coefficients.len() < len {
            control::resize(&mut self.coefficients, len, F::Elem::default());
        }
        change(&mut self.coefficients);
        self.trim();
    }
}

// ---- Moving the coefficients ----
impl<F: Field> Univariate<F> {
    /// The product with x^`exponent`.
    pub fn shifted(&self, exponent: usize) -> Self {
        if self.is_zero() {
            return Self::ZERO;
        }
        let mut coefficients = control::filled(exponent.saturating_add(self.len()), F::Elem::default());
        control::work(coefficients.len());
        coefficients[exponent..].clone_from_slice(self);
        Self { coefficients }
    }

    /// The quotient by x^`exponent`, without the remainder.
    pub fn shifted_down(&self, exponent: usize) -> Self {
        Self::of(self.get(exponent..).unwrap_or_default())
    }

    /// The remainder modulo x^`order`.
    pub fn truncated(&self, order: usize) -> Self {
        Self::of(&self[..order.min(self.len())])
    }

    /// Keeps the remainder modulo x^`order`, and returns the quotient.
    pub fn split_off(&mut self, order: usize) -> Self {
        let coefficients = self.coefficients.split_off(order.min(self.len()));
        self.trim();
        Self { coefficients }
    }

    /// f(x^`exponent`), for a positive exponent.
    pub fn inflated(&self, exponent: usize) -> Self {
        let mut coefficients = control::filled(self.degree().saturating_mul(exponent) + 1, F::Elem::default());
        coefficients.iter_mut().step_by(exponent).zip(self.iter()).for_each(|(place, own)| place.clone_from(own));
        Self::new(coefficients)
    }

    /// x^`degree` f(1 / x), for at least the degree of f.
    pub fn reversed(&self, degree: usize) -> Self {
        let mut coefficients =
            series::padded(control::copied(self), checked_len(degree as i128 + 1, "a polynomial in x"));
        coefficients.reverse();
        Self::new(coefficients)
    }
}

// ---- Sums and products ----
impl<F: Field> Univariate<F> {
    /// Adds `other`.
    pub fn add_assign(&mut self, field: &F, other: &Self) {
        self.update(other.len(), |own| field.add_slice(own, other));
    }

    /// Subtracts `other`.
    pub fn sub_assign(&mut self, field: &F, other: &Self) {
        self.update(other.len(), |own| field.sub_slice(own, other));
    }

    /// Adds `factor` x^`exponent` times `other`.
    pub fn add_multiple(&mut self, field: &F, other: &Self, factor: &F::Elem, exponent: usize) {
        if !other.is_zero() {
            self.update(exponent + other.len(), |own| field.add_scaled(&mut own[exponent..], other, factor));
        }
    }

    /// Subtracts `a b`.
    pub fn sub_product(&mut self, field: &F, a: &Self, b: &Self) {
        match (&a[..], &b[..]) {
            ([], _) | (_, []) => {}
            ([factor], _) => self.add_multiple(field, b, &field.neg(factor), 0),
            _ => self.sub_assign(field, &a.mul(field, b)),
        }
    }

    /// The sum.
    pub fn add(mut self, field: &F, other: &Self) -> Self {
        self.add_assign(field, other);
        self
    }

    /// The difference.
    pub fn sub(mut self, field: &F, other: &Self) -> Self {
        self.sub_assign(field, other);
        self
    }

    /// The negative.
    pub fn neg(&self, field: &F) -> Self {
        Self::ZERO.sub(field, self)
    }

    /// The product with a constant.
    pub fn scaled(&self, field: &F, factor: &F::Elem) -> Self {
        let mut product = Self::ZERO;
        product.add_multiple(field, self, factor, 0);
        product
    }

    /// The multiple with the leading coefficient 1, or zero.
    pub fn monic(self, field: &F) -> Self {
        match self.last().filter(|&leading| *leading != field.one()).and_then(|leading| field.inv(leading)) {
            Some(unit) => self.scaled(field, &unit),
            None => self,
        }
    }

    /// The product.
    pub fn mul(&self, field: &F, other: &Self) -> Self {
        self.mul_truncated(field, other, usize::MAX)
    }

    /// The product modulo x^`order`.
    pub fn mul_truncated(&self, field: &F, other: &Self, order: usize) -> Self {
        Self::new(series::mul_span(field, self, other, 0..order.min(product_len(self.len(), other.len()))))
    }

    /// A power. Stops the call past the limit on lengths.
    pub fn pow(&self, field: &F, exponent: u64) -> Self {
        let degree = checked_len(i128::from(exponent) * self.degree() as i128, "a power of a polynomial in x");
        if !self.is_zero() && self.valuation() == self.checked_degree() {
            return Self::constant(field.pow(self.leading(), &exponent.into())).shifted(degree);
        }
        self.pow_truncated(field, exponent, usize::MAX)
    }

    /// A power modulo x^`order`, for a positive order.
    pub fn pow_truncated(&self, field: &F, exponent: u64, order: usize) -> Self {
        if exponent == 0 {
            return Self::one(field);
        }
        let mut power = self.truncated(order);
        for is_set in binary_digits(exponent).skip(1) {
            power = power.mul_truncated(field, &power, order);
            if is_set {
                power = power.mul_truncated(field, self, order);
            }
        }
        power
    }

    /// The inverse modulo x^`order`, unless the constant term is zero.
    pub fn inverse_series(&self, field: &F, order: usize) -> Option<Self> {
        series::inverse(field, self, if self.is_constant() { order.min(1) } else { order }).map(Self::new)
    }

    /// The derivative.
    pub fn derivative(&self, field: &F) -> Self {
        let slope = |(degree, coefficient): (usize, &F::Elem)| {
            control::work(field.effort(coefficient));
            field.mul(coefficient, &field.integer(degree as i64))
        };
        Self::new(control::collected(self.iter().enumerate().skip(1).map(slope)))
    }

    /// The value at a point.
    pub fn value(&self, field: &F, point: &F::Elem) -> F::Elem {
        let mut value = field.zero();
        for coefficient in self.iter().rev() {
            control::work(4 * field.effort(&value));
            value = field.add(&field.mul(&value, point), coefficient);
        }
        value
    }

    /// The polynomial at `factor` times its variable.
    pub fn with_variable_scaled(&self, field: &F, factor: &F::Elem) -> Self {
        let powers = std::iter::successors(Some(field.one()), |power| Some(field.mul(power, factor)));
        control::paced(self.iter()).zip(powers).map(|(coefficient, power)| field.mul(coefficient, &power)).collect()
    }

    /// f(x + `shift`), by Horner's rule.
    pub fn taylor_shift(&self, field: &F, shift: &F::Elem) -> Self {
        if shift.is_zero() {
            return self.clone();
        }
        let mut sum = Self::ZERO;
        for coefficient in self.iter().rev() {
            let mut next = sum.shifted(1);
            next.update(1, |own| own[0] = coefficient.clone());
            next.add_multiple(field, &sum, shift, 0);
            sum = next;
        }
        sum
    }

    /// The sums of the k-th powers of the roots, for k below `count`: the expansion of f' / f at infinity.
    pub fn power_sums(&self, field: &F, count: usize) -> Vec<F::Elem> {
        let reciprocal = series::inverse(field, &self.reversed(self.degree()), count).expect("f is not zero");
        series::mul_span(field, &self.derivative(field).reversed(self.degree() - 1), &reciprocal, 0..count)
    }
}

// ---- What the field owns ----
impl<F: Field> Univariate<F> {
    /// The quotient by a polynomial that is not zero, if it leaves no remainder.
    pub fn exact_quotient(&self, field: &F, divisor: &Self) -> Option<Self> {
        if divisor.is_constant() {
            let unit = field.inv(divisor.leading())?;
            return Some(if unit == field.one() { self.clone() } else { self.scaled(field, &unit) });
        }
        if self.degree() < divisor.degree() {
            return self.is_zero().then_some(Self::ZERO);
        }
        field.algorithms().exact_quotient(field, self, divisor).map(Self::new)
    }

    /// The quotient by a polynomial that divides this one.
    pub fn divided_by(&self, field: &F, divisor: &Self) -> Self {
        self.exact_quotient(field, divisor).expect("the division is exact")
    }

    /// The monic greatest common divisor. That of two zeros is zero.
    pub fn gcd(&self, field: &F, other: &Self) -> Self {
        match (self.checked_degree(), other.checked_degree()) {
            (None, _) => other.clone().monic(field),
            (_, None) => self.clone().monic(field),
            (Some(0), _) | (_, Some(0)) => Self::one(field),
            _ => Self::new(field.algorithms().gcd(field, self, other)),
        }
    }

    /// The least common multiple of some monic polynomials.
    pub fn lcm<'a>(field: &F, polynomials: impl IntoIterator<Item = &'a Self>) -> Self {
        let mut multiple = Self::one(field);
        for polynomial in polynomials {
            multiple = multiple.mul(field, &polynomial.divided_by(field, &multiple.gcd(field, polynomial)));
        }
        multiple
    }

    /// An upper bound on the degree of the gcd, which is nearly always sharp. Over a number field it takes one prime,
    /// and no exact gcd.
    pub fn gcd_degree_bound(&self, field: &F, other: &Self) -> usize {
        if self.is_constant() || other.is_constant() {
            return self.gcd(field, other).degree();
        }
        field.algorithms().gcd_degree_bound(field, self, other)
    }

    /// Whether the gcd is 1.
    pub fn is_coprime_to(&self, field: &F, other: &Self) -> bool {
        self.gcd(field, other).checked_degree() == Some(0)
    }

    /// Whether the polynomial is not zero, and has no multiple root.
    pub fn is_squarefree(&self, field: &F) -> bool {
        self.is_coprime_to(field, &self.derivative(field))
    }

    /// The inverse modulo a polynomial of positive degree, unless they have a common factor.
    pub fn inverse_mod(&self, field: &F, modulus: &Self) -> Option<Self> {
        if self.is_constant() {
            return field.inv(self.first()?).map(Self::constant);
        }
        field.algorithms().inverse_mod(field, self, modulus).map(Self::new)
    }

    /// The Bezout relation with a polynomial that is not zero.
    pub fn bezout(&self, field: &F, other: &Self) -> Bezout<F> {
        let gcd = self.gcd(field, other);
        let first = self.divided_by(field, &gcd);
        let second = other.divided_by(field, &gcd);
        let of_first = if second.is_constant() {
            Self::ZERO
        } else {
            first.inverse_mod(field, &second).expect("they are coprime")
        };
        let of_second = Self::one(field).sub(field, &of_first.mul(field, &first)).divided_by(field, &second);
        Bezout { gcd, of_first, of_second }
    }

    /// The determinant of Sylvester's matrix: `lc(self)^deg(other)` times the values of `other` at the roots of `self`.
    /// It is 0 if either polynomial is zero.
    pub fn resultant(&self, field: &F, other: &Self) -> F::Elem {
        if self.is_zero() || other.is_zero() { field.zero() } else { field.algorithms().resultant(field, self, other) }
    }
}
