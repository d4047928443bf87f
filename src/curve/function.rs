//! The elements of `K(x)[y]/(f)`, which is the function field if the curve is irreducible.

use super::shape::degree_in;
use super::{Curve, X, Y};
use crate::control::{self, Result, bail};
use crate::field::Field;
use crate::local::place::with_exponents;
use crate::poly::{Bivariate, PolynomialMatrix, Sparse, Univariate, binary_digits, checked_len, element_power};

/// A function in its one normal form.
#[derive(Clone, PartialEq)]
pub struct Function<F: Field> {
    /// Of a lower degree in y than the curve.
    pub numerator: Bivariate<F>,
    /// A monic polynomial in x, which has no factor in common with the numerator.
    pub denominator: Univariate<F>,
}

impl<F: Field> Function<F> {
    /// A quotient in lowest terms. The degree of the numerator is low enough, and the denominator is not zero.
    pub(super) fn cancelled(field: &F, mut numerator: Bivariate<F>, denominator: &Univariate<F>) -> Self {
        let mut common = denominator.clone().monic(field);
        for coefficient in numerator.iter().rev() {
            if common.is_constant() {
                break;
            }
            common = common.gcd(field, coefficient);
        }
        let common = common.scaled(field, denominator.leading());
        if common != Univariate::one(field) {
            numerator = numerator.divided_by(field, &common);
        }
        Self { numerator, denominator: denominator.divided_by(field, &common) }
    }

    /// The constant 1.
    pub(super) fn one(field: &F) -> Self {
        Self { numerator: Bivariate::monomial(field, 0), denominator: Univariate::one(field) }
    }

    /// The product with a power of x.
    pub fn shifted(&self, field: &F, exponent: usize) -> Self {
        Self::cancelled(field, self.numerator.map(|coefficient| coefficient.shifted(exponent)), &self.denominator)
    }

    /// The negative.
    pub fn neg(&self, field: &F) -> Self {
        Self {
            numerator: self.numerator.map(|coefficient| coefficient.neg(field)),
            denominator: self.denominator.clone(),
        }
    }

    /// The difference.
    pub fn sub(&self, field: &F, other: &Self) -> Self {
        let common = self.denominator.gcd(field, &other.denominator);
        let own_factor = other.denominator.divided_by(field, &common);
        let mut numerator = self.numerator.scaled(field, &own_factor);
        numerator.sub_multiple(field, &other.numerator, &self.denominator.divided_by(field, &common), 0);
        Self::cancelled(field, numerator, &self.denominator.mul(field, &own_factor))
    }
}

impl<F: Field> Curve<F> {
    /// Fails unless the curve has functions of the form that is kept.
    pub(super) fn check_function_field(&self) -> Result<()> {
        if self.degree() == 0 {
            bail!(Invalid, "the polynomial is free of y, and its curve has no function field over K(x)");
        }
        Ok(())
    }

    /// The normal form of a polynomial over a polynomial in x, by pseudo-division. That is quadratic in its degree in y.
    pub(super) fn reduced(&self, mut numerator: Bivariate<F>, mut denominator: Univariate<F>) -> Function<F> {
        let field = &self.field;
        if numerator.len() > self.degree() {
            let f = Bivariate::of_sparse(field, &self.f);
            while numerator.len() > f.degree() {
                // The part of the leading coefficient of f that does not divide that of the numerator goes to the denominator.
                let mut factor = f.leading().divided_by(field, &f.leading().gcd(field, numerator.leading()));
                if !factor.is_constant() {
                    numerator = numerator.scaled(field, &factor);
                    denominator = denominator.mul(field, &factor);
                }
                factor = numerator.leading().divided_by(field, f.leading());
                let exponent = numerator.degree() - f.degree();
                numerator.sub_multiple(field, &f, &factor, exponent);
            }
        }
        Function::cancelled(field, numerator, &denominator)
    }

    /// The function of a polynomial of any degree, by halves. `squares` has the powers y^(2^k) for 2^k up to that degree.
    fn of_polynomial(&self, mut polynomial: Bivariate<F>, squares: &[Function<F>]) -> Function<F> {
        if polynomial.len() <= 2 * self.degree() {
            return self.reduced(polynomial, Univariate::one(&self.field));
        }
        let doublings = polynomial.degree().ilog2() as usize;
        let upper = self.of_polynomial(polynomial.split_off(1 << doublings), squares);
        let upper = self.product(&upper, &squares[doublings]).neg(&self.field);
        self.of_polynomial(polynomial, squares).sub(&self.field, &upper)
    }

    /// The function of a polynomial in x and y with no negative exponent.
    pub(super) fn of_sparse(&self, polynomial: &Sparse<F>) -> Function<F> {
        let field = &self.field;
        let degree = checked_len(polynomial.column(Y).max().unwrap_or(0).into(), "a dense form of the function");
        let mut squares = Vec::new();
        if degree >= 2 * self.degree() {
            squares.push(self.reduced(Bivariate::monomial(field, 1), Univariate::one(field)));
            for last in 0..degree.ilog2() as usize {
                squares.push(self.product(&squares[last], &squares[last]));
            }
        }
        self.of_polynomial(Bivariate::of_sparse(field, polynomial), &squares)
    }

    /// The functions of two Laurent polynomials, times the least monomial that leaves them no negative exponent.
    pub(super) fn without_poles(&self, parts: [&Sparse<F>; 2]) -> [Function<F>; 2] {
        let least = [X, Y].map(|axis| parts.iter().flat_map(|part| part.column(axis)).fold(0, i64::min));
        parts.map(|part| self.of_sparse(&with_exponents(&self.field, part, |[i, j]| [i - least[X], j - least[Y]])))
    }

    /// The function of a quotient of Laurent polynomials in x and y. Fails if the denominator is zero on a component.
    pub fn function(&self, numerator: &Sparse<F>, denominator: &Sparse<F>) -> Result<Function<F>> {
        self.check_function_field()?;
        let [numerator, denominator] = self.without_poles([numerator, denominator]);
        self.quotient(&numerator, &denominator)
    }

    /// The product of two functions.
    pub fn product(&self, a: &Function<F>, b: &Function<F>) -> Function<F> {
        let field = &self.field;
        let order = a.numerator.degree_in_x() + b.numerator.degree_in_x() + 1;
        checked_len(order as i128 * (a.numerator.len() + b.numerator.len()) as i128, "a product of functions");
        let numerator = a.numerator.mul_truncated(field, &b.numerator, order, 0..usize::MAX);
        self.reduced(numerator, a.denominator.mul(field, &b.denominator))
    }

    /// The inverse of a function, from the linear relation over `K[x]` between 1 and its products with the powers of y.
    fn inverse(&self, a: &Function<F>) -> Result<Function<F>> {
        let field = &self.field;
        let degree = self.degree();
        if a.numerator.is_zero() {
            bail!(Invalid, "the denominator is zero on the curve");
        }
        if a.numerator.degree() == 0 {
            return Ok(Function::cancelled(field, Bivariate::term(a.denominator.clone(), 0), &a.numerator[0]));
        }
        let mut multiples = vec![Function { numerator: a.numerator.clone(), denominator: Univariate::one(field) }];
        while multiples.len() < degree {
            let last = &multiples[multiples.len() - 1];
            let next = self.reduced(last.numerator.shifted(1), last.denominator.clone());
            control::push(&mut multiples, next);
        }
        let rows = multiples.iter().map(|multiple| multiple.numerator.clone()).chain([Bivariate::monomial(field, 0)]);
        let relations = PolynomialMatrix::new(degree, rows).kernel(field, &control::filled(degree + 1, 0));
        let Some(relation) = relations.rows().iter().find(|relation| relation.degree() == degree) else {
            bail!(Invalid, "the denominator is zero on a component of the curve, which is reducible");
        };
        let in_y = |(factor, multiple): (&Univariate<F>, &Function<F>)| factor.mul(field, &multiple.denominator);
        let numerator: Bivariate<F> = relation.iter().zip(&multiples).map(in_y).collect();
        Ok(Function::cancelled(field, numerator.scaled(field, &a.denominator), &relation[degree].neg(field)))
    }

    /// The quotient of two functions. Fails if the second is zero on a component.
    pub fn quotient(&self, a: &Function<F>, b: &Function<F>) -> Result<Function<F>> {
        Ok(self.product(a, &self.inverse(b)?))
    }

    /// A power of a function. Fails for a negative power of one that is zero on a component.
    pub fn power(&self, a: &Function<F>, exponent: i64) -> Result<Function<F>> {
        let base = if exponent < 0 { &self.inverse(a)? } else { a };
        let exponent = exponent.unsigned_abs();
        let in_x = base.numerator.degree_in_x().max(base.denominator.degree());
        // A power of y grows in its degree or in its numbers, unless y is a constant of a finite field.
        let is_y_bounded = self.field.is_finite() && degree_in(&self.f, X) == 0;
        let growth = in_x.max(usize::from(base.numerator.degree() > 0 && !is_y_bounded));
        checked_len(i128::from(exponent) * growth as i128, "a power of the function");
        if base.numerator.len() == 1 && in_x == 0 {
            let constant = element_power(&self.field, &base.numerator[0][0], exponent)?;
            return Ok(Function { numerator: Bivariate::term(Univariate::constant(constant), 0), ..base.clone() });
        }
        let mut power = Function::one(&self.field);
        for is_set in binary_digits(exponent) {
            power = self.product(&power, &power);
            if is_set {
                power = self.product(&power, base);
            }
        }
        Ok(power)
    }
}
