//! K((x)) as a base of the factorizer. Its expansions are the conversions of a contact tower.

use super::base::{Base, Exact, ExactGcds, KeyBasis, Part, Poly, TruncatedIntegers};
use super::hensel::{Inverse, rough_steps};
use super::keys::InductiveValuation;
use crate::control;
use crate::factor::plane;
use crate::field::{Element, Field, General, Stored};
use crate::poly::{Sparse, Univariate};
use crate::tower::PlainKeys;
use crate::valued::{Laurent, Valued};

impl<F: Field> Laurent<F> {
    fn plain_keys<'a>(&'a self, basis: &'a KeyBasis<Self>, len: usize) -> PlainKeys<'a, F> {
        PlainKeys::new(&self.0, &basis.keys, basis.slope, len, basis.precision)
    }

    /// The polynomial over the least power of x in it, and the exponent of that.
    fn primitive(&self, coefficients: &[Exact<Self>]) -> (Sparse<F>, i64) {
        let least = coefficients.iter().filter_map(|coefficient| self.valuation(coefficient)).min().unwrap_or(0);
        (self.to_sparse(coefficients, -least), least)
    }

    fn x_derivative(&self, a: &[Univariate<F>]) -> Poly<Self> {
        a.iter().map(|series| series.derivative(&self.0)).collect()
    }

    /// The sum of c^(1/p) x^i y^j over the terms c x^(p i + `classes[0]`) y^(p j + `classes[1]`).
    fn root_of_terms(&self, a: &[Univariate<F>], p: usize, classes: [usize; 2]) -> Poly<Self> {
        let root = |series: &Univariate<F>| {
            control::work(10 + series.len());
            series.iter().skip(classes[0]).step_by(p).map(|coefficient| self.0.frobenius_root(coefficient)).collect()
        };
        a.iter().skip(classes[1]).step_by(p).map(root).collect()
    }
}

impl<F: Field> Base for Laurent<F> {
    type Valued = Self;

    fn valued(&self) -> &Self {
        self
    }

    fn residue_field(&self) -> General {
        self.0.general()
    }

    fn leading_digit(&self, a: &Univariate<F>, valuation: i64) -> Element {
        a[valuation as usize].clone().into_element()
    }

    fn unit(&self, digit: &Element) -> Univariate<F> {
        Univariate::constant(Stored::from_element(digit.clone()))
    }

    fn last_exponent(&self, a: &Exact<Self>) -> Option<i64> {
        Some(a.last().map_or(0, |term| term.0))
    }

    fn times_integer(&self, _: &TruncatedIntegers<Self>, a: &Univariate<F>, factor: usize) -> Univariate<F> {
        a.scaled(&self.0, &self.0.integer(factor as i64))
    }

    fn expand(&self, basis: &KeyBasis<Self>, polynomial: &[Univariate<F>]) -> Poly<Self> {
        self.plain_keys(basis, polynomial.len()).expand(polynomial)
    }

    fn collapse(&self, basis: &KeyBasis<Self>, expansion: &[Univariate<F>]) -> Poly<Self> {
        self.plain_keys(basis, expansion.len()).collapse(expansion)
    }

    /// With q the power of p in the exponent l, (key + d)^l has the coefficient (l / q) d^q at key^(l - q). A p-th root
    /// modulo the key is taken by Cartier's operator: d key_y is the root of the terms of key^(p - 1) d^p key_y whose
    /// exponents are 0 in x and -1 in y, modulo p. The same holds with x and y exchanged, and the derivative is chosen
    /// that loses fewer digits.
    fn wild_shift(
        &self,
        keys: &InductiveValuation<Self>,
        key: &[Univariate<F>],
        expansion: &[Univariate<F>],
        digits: i64,
    ) -> Option<Poly<Self>> {
        let graded = &keys.graded;
        let degree = key.len() - 1;
        let exponent = (expansion.len() - 1) / degree;
        let p = usize::try_from(self.0.characteristic()).ok()?;
        let mut power = std::iter::successors(Some(1), |q| exponent.is_multiple_of(q * p).then(|| q * p)).last()?;

        let of_y = graded.slopes().first().map_or(0, |slope| (slope * graded.ramification()).to_integer());
        let derivatives = [
            (keys.ring(digits).derivative(self, key), of_y, [0, p - 1]),
            (self.x_derivative(key), graded.ramification(), [p - 1, 0]),
        ];
        let known = |(derivative, of_variable, classes): (Poly<Self>, i64, [usize; 2])| {
            let (weight, residue) = keys.initial(&derivative[..degree], digits)?;
            Some((weight + if degree == 1 { 0 } else { of_variable }, weight, residue, derivative, classes))
        };
        let usable = derivatives.into_iter().take(degree.min(2)).filter_map(known);
        let (_, weight, residue, derivative, classes) = usable.min_by_key(|choice| choice.0)?;
        let terms = graded.inverse(weight, &residue);
        let initial = |shift, bound| keys.assemble(None, &terms, shift, bound);
        let mut inverse = Inverse::new((weight, graded.ramification()).into(), graded.loss(), initial);
        let wanted = |power: usize| digits * power as i64 + inverse.denominator;
        let first = wanted(power / p);
        let last = wanted(1) - digits;
        inverse.lift(self, key, &derivative, rough_steps(graded.ramification()), first);

        let coefficient = &expansion[(exponent - power) * degree..][..degree];
        let coefficient = keys.collapse(None, coefficient, digits * power as i64);
        let mut root = keys.ring(digits * power as i64).over_integer(self, &coefficient, exponent / power);
        let ring = keys.ring(first * p as i64);
        let multiplier = ring.mul(&ring.power(&ring.reduced(key), p - 1, usize::MAX), &ring.reduced(&derivative));
        while power > 1 {
            power /= p;
            let digits = digits * power as i64 + last;
            let ring = keys.ring(digits * p as i64);
            let numerator = self.root_of_terms(&ring.mul(&ring.reduced(&multiplier), &ring.reduced(&root)), p, classes);
            let ring = keys.ring(digits);
            let divisor = ring.divisor(key, numerator.len().max(degree));
            let product = ring.mul_mod(&ring.rem(&numerator, &divisor), &ring.reduced(&inverse.numerator), &divisor);
            root = keys.ring(digits - last).shifted(&product, -inverse.denominator);
        }
        Some(root)
    }
}

impl<F: Field> ExactGcds for Laurent<F> {
    fn squarefree(&self, polynomial: &[Exact<Self>]) -> Vec<Part<Exact<Self>>> {
        let part = |plane::Part { polynomial, multiplicity, separable }| Part {
            coefficients: self.of_sparse(&polynomial, 0),
            multiplicity,
            separable,
        };
        plane::squarefree(&self.0, &self.primitive(polynomial).0).into_iter().map(part).collect()
    }

    fn common_factor(&self, a: &[Exact<Self>], b: &[Exact<Self>]) -> [Vec<Exact<Self>>; 3] {
        let [a, b] = [a, b].map(|polynomial| self.primitive(polynomial));
        let common = plane::gcd(&self.0, &a.0, &b.0);
        let [a, b] =
            [a, b].map(|(multiple, shift)| self.of_sparse(&plane::exact_quotient(&self.0, &multiple, &common), shift));
        [self.of_sparse(&common, 0), a, b]
    }
}
